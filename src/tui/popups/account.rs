//! Why an option of a Kconfig tree is as it is, and what differs from the start there.

use super::menu::{Item, Menu};
use crate::base::text::counted;
use crate::configurator::Explanation;
use crate::configurator::account::{Origin, Shift};
use crate::document::wording::kconfig::{self, Length};
use crate::document::wording::plain;
use crate::document::{Account, Operation};
use crate::model::Model;
use crate::tui::component::{Context, Intent};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;

/// The most changes that are listed under a value that is asked about.
const MOST_CHANGES: usize = 8;

/// The claim, and each step of the chain after `bullet`.
pub fn chain(
    model: &Model,
    claim: &str,
    explanation: &Explanation,
    length: Length,
    bullet: &str,
) -> Vec<Phrase> {
    let reasons = kconfig::reasons(model, explanation, length);
    let mut text = vec![Phrase::new(
        Role::Title,
        format!("{}.", reasons.heading(claim)),
    )];
    for line in reasons.lines() {
        text.push(Phrase::new(Role::Plain, format!("{bullet}{line}")));
    }
    text
}

pub fn account(model: &Model, account: &Account) -> Menu {
    let mut text = vec![
        Phrase::new(Role::Title, kconfig::account_opening(model, account)),
        Phrase::new(Role::Plain, kconfig::prospect(model, account)),
    ];
    for shift in account.shifts.iter().take(MOST_CHANGES) {
        let (name, to) = (
            model.name(shift.var),
            kconfig::shown(model, shift.var, shift.to),
        );
        let cause = kconfig::cause(model, shift);
        text.push(Phrase::new(
            Role::Plain,
            format!("   • {name} = {to}: {cause}"),
        ));
    }
    if let Some(more @ 1..) = account.shifts.len().checked_sub(MOST_CHANGES) {
        text.push(Phrase::new(Role::Faint, format!("     and {more} more")));
    }

    let (var, value) = (account.var, account.asked);
    let mut items = Vec::new();
    if value != account.current {
        let label = format!("take {}", plain::setting(model, var, value));
        items.push(Item::run(label, Operation::Take { var, value }));
        if account.shifts.iter().any(Shift::is_prompt) {
            items.push(Item::run(
                "see the ways to have it",
                Operation::Ways { var, value },
            ));
        }
    } else if account.origin != Origin::Chosen {
        items.push(Item::run(
            "make it your choice",
            Operation::Set { var, value },
        ));
    }
    Menu::new("Why").phrases(text).items(items)
}

pub fn show_differences(model: &Model, shifts: &[Shift], context: &mut Context) {
    let start = context
        .store
        .snapshot()
        .and_then(|own| own.aim.start.as_ref());
    let start = start.map_or("the defaults", |own| &own.source);
    if shifts.is_empty() {
        return context.say(format!("Nothing differs from {start}."));
    }

    let heading = |shift: &Shift| match shift.origin {
        Origin::Chosen => "Yours",
        Origin::Prompt => "Prompts that had to change",
        _ => "Following from those",
    };
    let mut items = Vec::new();
    for group in shifts.chunk_by(|one, other| heading(one) == heading(other)) {
        items.push(Item::heading(heading(&group[0])));
        items.extend(group.iter().map(|shift| difference(model, shift)));
    }

    let title = format!("{} from {start}", counted(shifts.len(), "difference"));
    context.show_popup(Menu::new(title).closed_by_quit().items(items));
}

fn difference(model: &Model, shift: &Shift) -> Item {
    let var = shift.var;
    let remark = match shift.is_prompt() {
        true => model.variables[var].label.clone(),
        false => kconfig::cause(model, shift),
    };
    let detail = format!("{}  {remark}", kconfig::movement(model, shift));
    Item::new(model.name(var), Intent::PointAt { var, value: None }).detail(detail)
}
