//! All that differs from the start: what the user chose, and what followed from each choice.

use super::menu::{Item, Menu};
use crate::base::text::counted;
use crate::document::wording::plain;
use crate::document::{Departure, Ground, Snapshot};
use crate::model::Model;
use crate::tui::component::{Context, Intent};

struct Group<'a> {
    heading: String,
    departures: Vec<&'a Departure>,
}

pub fn show(snapshot: &Snapshot, departures: &[Departure], context: &mut Context) {
    let start = match &snapshot.aim.start {
        Some(start) => &start.source,
        None => "the start",
    };
    if departures.is_empty() {
        return context.say(format!("Nothing differs from {start}."));
    }

    let model = snapshot.model();
    let mut items = Vec::new();
    for group in groups(model, departures) {
        items.push(Item::heading(group.heading));
        items.extend(group.departures.iter().map(|own| item(model, own)));
    }

    let title = format!("{} from {start}", counted(departures.len(), "difference"));
    context.show_popup(Menu::new(title).closed_by_quit().items(items));
}

/// The user's own come first, and then those of each ground as it first appears.
fn groups<'a>(model: &Model, departures: &'a [Departure]) -> Vec<Group<'a>> {
    let mut ordered = Vec::from_iter(departures);
    ordered.sort_by_key(|own| {
        let is_total = model.domain(own.var).is_ranged();
        (own.ground != Ground::Yours, is_total)
    });

    let mut groups: Vec<Group> = Vec::new();
    for departure in ordered {
        let is_its_own = |group: &&mut Group| group.departures[0].ground == departure.ground;
        if let Some(group) = groups.iter_mut().find(is_its_own) {
            group.departures.push(departure);
            continue;
        }

        let heading = match &departure.ground {
            Ground::Yours => "Yours".into(),
            ground => format!("Because of {}", plain::ground(model, ground)),
        };
        groups.push(Group {
            heading,
            departures: vec![departure],
        });
    }
    groups
}

fn item(model: &Model, departure: &Departure) -> Item {
    let Departure { var, from, to, .. } = *departure;
    let (from, to) = (plain::value(model, var, from), plain::value(model, var, to));
    let link = Intent::PointAt { var, value: None };
    Item::new(model.label(var), link).detail(format!("{to}, was {from}"))
}
