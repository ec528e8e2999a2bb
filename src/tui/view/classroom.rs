//! One algorithm's step, or two side by side.

use ratatui::layout::{Constraint, Layout, Rect};

use super::scene::Scene;
use super::text::fit;
use super::{Pen, graph, grid, list, scrolled, take_row, take_rows};
use crate::base::text::{counted, first_few};
use crate::classroom::{Step, StepKind};
use crate::tui::class::{Class, Motion, Picture};
use crate::tui::rows::Row;
use crate::tui::theme::Role;

fn counters(step: &Step, brief: bool) -> String {
    let own = step.counters;
    let all = [
        (own.checks, "check"),
        (own.searches, "search"),
        (own.nodes, "node"),
        (own.backtracks, "backtrack"),
    ];
    let shown = all
        .into_iter()
        .filter(|counter| !brief || counter.0 > 0 || counter.1 == "check")
        .map(|(count, name)| counted(count as usize, name));
    shown
        .collect::<Vec<_>>()
        .join(if brief { " " } else { " · " })
}

fn records(pen: &mut Pen, mut area: Rect, step: &Step, with_rules: bool) {
    if with_rules && !step.rules.is_empty() {
        pen.write(&mut take_row(&mut area), Role::Heading, "Constraints");
        let mut room = Rect {
            height: area.height / 3,
            ..area
        };
        pen.paragraph(
            &mut room,
            Role::Mark,
            &first_few(step.rules.iter().map(|rule| &rule.name), 4),
        );
        let used = room.y - area.y;
        take_rows(&mut area, used);
    }
    pen.write(&mut take_row(&mut area), Role::Heading, step.heading);
    let skipped = if step.heading.starts_with("Branch") {
        step.panel.len().saturating_sub(area.height.into())
    } else {
        0
    };
    for line in step.panel.iter().skip(skipped) {
        pen.write_clipped(&mut take_row(&mut area), Role::Plain, line);
    }
}

pub fn draw(pen: &mut Pen, mut top: Rect, body: Rect, class: &mut Class) {
    let state = match class.motion {
        Motion::Paused => "paused".into(),
        Motion::Playing => format!("playing, {} a second", class.steps_a_second()),
        _ => "running".into(),
    };
    pen.write_right(&mut top, Role::Faint, "esc leaves");
    pen.write(&mut top, Role::Title, format!(" {}", class.model.title));
    pen.write(
        &mut top,
        Role::Plain,
        format!(
            " · {} order · {state}",
            format!("{:?}", class.ordering).to_lowercase()
        ),
    );
    let columns = Layout::horizontal(class.players.iter().map(|_| Constraint::Fill(1))).split(body);
    let paired = class.players.len() > 1;
    for (player, &area) in class.players.iter_mut().zip(columns.iter()) {
        let Some((number, step)) = player.step(class.shown.saturating_sub(1)) else {
            let mut inner = pen.pane(area, &player.title, false);
            pen.paragraph(&mut inner, Role::Pending, "Preparing the first step.");
            continue;
        };
        let mut inner = pen.pane(
            area,
            fit(
                &format!("{} · {number}", player.title),
                (area.width as usize).saturating_sub(4),
            )
            .trim_end(),
            true,
        );
        // A grid needs all the height, so its words go beside it.
        let beside = (class.picture == Picture::Grid && !paired).then(|| {
            let [picture, words] = Layout::horizontal([Constraint::Fill(5), Constraint::Fill(3)])
                .spacing(1)
                .areas(inner);
            inner = words;
            picture
        });
        let rows = if beside.is_some() {
            5
        } else {
            2 + u16::from(paired)
        };
        let role = [
            (StepKind::Failure, Role::Warning),
            (StepKind::End, Role::Chosen),
        ]
        .into_iter()
        .find(|&(kind, _)| kind == step.kind)
        .map_or(Role::Title, |(_, role)| role);
        pen.paragraph(&mut take_rows(&mut inner, rows), role, &step.sentence);
        pen.paragraph(&mut inner, Role::Faint, &counters(step, paired));
        let stacked = paired && (inner.height >= 14 || inner.width < 34);
        let layout = if stacked {
            Layout::vertical([Constraint::Fill(3), Constraint::Fill(2)])
        } else {
            Layout::horizontal([
                Constraint::Fill(6),
                Constraint::Fill(if paired { 5 } else { 3 }),
            ])
            .spacing(1)
        };
        let [picture, panel] =
            beside.map_or_else(|| layout.areas(inner), |picture| [picture, inner]);
        let scene = Scene::of_step(&class.model, step);
        let in_hand = step
            .value
            .map(|value| class.model.owner(value))
            .or(step.variables.first().copied());
        let place = in_hand.map(|var| {
            class
                .rows
                .partition_point(|row| row.var() < var || *row == Row::Group(var))
        });
        let scroll = place.map_or(player.scroll, |place| {
            scrolled(
                player.scroll,
                place,
                picture.height.into(),
                class.rows.len(),
            )
        });
        match (class.picture, &class.model.grid) {
            (Picture::Graph, _) => graph::draw(pen, picture, &scene, &class.rules, in_hand),
            (Picture::Grid, Some(own)) => {
                drop(grid::draw(pen, picture, &scene, own, class.puzzle.as_ref()))
            }
            _ => drop(list::draw(pen, picture, &scene, &class.rows, scroll)),
        }
        records(pen, panel, step, !paired);
        player.scroll = scroll;
    }
}
