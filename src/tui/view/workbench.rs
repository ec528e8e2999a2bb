//! An open document: its variables, its decisions, and what is under the cursor.

use ratatui::layout::{Constraint, Layout, Rect};

use super::scene::Scene;
use super::text::{fit, wrap};
use super::{Hit, Pen, grid, list, scrolled, take_row};
use crate::base::text::join;
use crate::document::PuzzleState;
use crate::puzzle::{Shape, Symmetry};
use crate::tui::app::Job;
use crate::tui::bench::Bench;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::Role;

/// A narrower screen shows the side panes only while the decisions have the focus.
const TWO_COLUMNS: u16 = 72;

type Paragraphs = Vec<(Role, String)>;

fn decisions(pen: &mut Pen, area: Rect, bench: &Bench, keymap: &Keymap) {
    let snapshot = &bench.snapshot;
    let title = if bench.snapshot.puzzle_state.is_some() {
        "Clues"
    } else {
        "Decisions"
    };
    let mut area = pen.pane(area, title, bench.decision.is_some());
    if snapshot.decisions.is_empty() && snapshot.aside.is_empty() {
        let how = if bench.snapshot.puzzle_state.is_some() {
            "Type a digit to place one.".into()
        } else {
            format!("Point at a value and press {}.", keymap.key(Action::Set))
        };
        pen.paragraph(&mut area, Role::Faint, &format!("None yet. {how}"));
    }
    let count = snapshot.decisions.len() + snapshot.aside.len();
    let first = scrolled(
        count,
        bench.decision.unwrap_or(count.saturating_sub(1)),
        area.height.into(),
        count,
    );
    let digits = snapshot
        .decisions
        .last()
        .map_or(1, |last| last.id.to_string().len());
    for (at, decision) in snapshot
        .decisions
        .iter()
        .enumerate()
        .skip(first)
        .take(area.height.into())
    {
        let mut line = take_row(&mut area);
        pen.clickable(line, Hit::Decision(at));
        pen.write(
            &mut line,
            Role::Faint,
            format!("{:>digits$}  ", decision.id),
        );
        if decision.priority != 0 {
            pen.write_right(&mut line, Role::Faint, &format!("{:+}", decision.priority));
        }
        let shown = fit(&decision.shown(bench.model()), line.width.into());
        pen.write(
            &mut line,
            if bench.decision == Some(at) {
                Role::Cursor
            } else {
                Role::Plain
            },
            shown,
        );
    }
    for aside in &snapshot.aside {
        pen.write(
            &mut take_row(&mut area),
            Role::Warning,
            format!("{:>digits$}  aside: {}", aside.id, aside.text),
        );
    }
}

fn about_puzzle(bench: &Bench, studio: &PuzzleState, keymap: &Keymap) -> Paragraphs {
    let easel = &bench.easel;
    let mut text = Paragraphs::new();
    if let Some((hint, told)) = &easel.hint {
        let parts = [
            format!("Look at {}.", hint.place_to_look),
            format!("Technique: {}.", hint.technique.name()),
            hint.text.clone(),
        ];
        text.extend(
            parts
                .into_iter()
                .take((*told).into())
                .map(|part| (Role::Mark, part)),
        );
        text.push((
            Role::Faint,
            format!(
                "{} {}.",
                keymap.key(Action::Hint),
                if *told < 3 {
                    "tells more"
                } else {
                    "takes the step"
                }
            ),
        ));
    } else if easel.playing {
        let mode = match (easel.pencil, &easel.auto_marks) {
            (false, _) => "Digits are written in.",
            (_, None) => "Digits are pencil marks.",
            _ => "Digits strike marks out.",
        };
        text.push((Role::Plain, mode.into()));
        if matches!(bench.facts.marks, Some(None)) {
            text.push((
                Role::Warning,
                "The marks have run out: something is wrong.".into(),
            ));
        }
    }
    let struck = &studio.notes[bench.cell].struck;
    if easel.playing && !struck.is_empty() {
        text.push((
            Role::Plain,
            format!("Ruled out here: {}", join(struck, " ")),
        ));
    }
    if !easel.playing {
        let finishers: Vec<_> = bench
            .facts
            .finishers
            .iter()
            .flatten()
            .filter(|&&(cell, _)| cell == bench.cell)
            .map(|&(_, digit)| digit)
            .collect();
        if !finishers.is_empty() {
            text.push((
                Role::Mark,
                format!("* Unique at once with {}.", join(finishers, " or ")),
            ));
        }
        let is_spare = bench
            .facts
            .redundant
            .iter()
            .flatten()
            .any(|&cell| cell == bench.cell);
        if is_spare {
            text.push((Role::Mark, "( ) This clue is redundant.".into()));
        }
        if studio.symmetry != Symmetry::None {
            text.push((Role::Faint, format!("Symmetry: {}", studio.symmetry.word())));
        }
    }
    let here = studio.puzzle.variants.iter().filter(|variant| {
        variant.rule.info().shape == Shape::Grid || variant.cells.contains(&bench.cell)
    });
    text.extend(here.map(|variant| {
        (
            Role::Plain,
            format!("{}: {}", variant.label(), variant.rule.info().meaning),
        )
    }));
    text
}

fn about(bench: &Bench, scene: &Scene, keymap: &Keymap) -> Paragraphs {
    let model = bench.model();
    let mut text = Paragraphs::new();
    let Some(var) = bench.var() else {
        return vec![(Role::Plain, model.about.clone())];
    };
    let variable = &model.variables[var];
    let key = |action| keymap.key(action);
    text.extend(
        list::forced_by(scene, var)
            .filter(|_| bench.in_grid && !bench.easel.playing)
            .map(|note| (Role::Faint, format!("Forced: {note}."))),
    );
    text.extend(
        bench
            .snapshot
            .puzzle_state
            .iter()
            .flat_map(|studio| about_puzzle(bench, studio, keymap)),
    );
    text.push((Role::Plain, variable.help.clone()));
    let ancestors: Vec<_> =
        std::iter::successors(variable.parent, |&parent| model.variables[parent].parent).collect();
    if !ancestors.is_empty() {
        text.push((
            Role::Faint,
            format!(
                "In {}",
                join(
                    ancestors.iter().rev().map(|&parent| model.name(parent)),
                    " › "
                )
            ),
        ));
    }
    if let Some(value) = bench.value() {
        let own = variable.numbers.iter().map(|(name, numbers)| {
            format!("{name} {}", numbers[value - model.value_ids(var).start])
        });
        if !variable.numbers.is_empty() {
            text.push((
                Role::Faint,
                format!("{}: {}", model.show_value(value), join(own, ", ")),
            ));
        }
        let best = bench.facts.best.get(&value).zip(model.objective.as_ref());
        text.extend(best.map(|(&cost, goal)| {
            (
                Role::Faint,
                format!(
                    "With it, the total is at {} {}.",
                    if goal.maximize { "most" } else { "least" },
                    goal.cost(model, cost)
                ),
            )
        }));
    } else if variable.domain.is_ranged() {
        text.push((
            Role::Faint,
            format!(
                "{} types a value, {} and {} a bound.",
                key(Action::Set),
                key(Action::AtLeast),
                key(Action::AtMost)
            ),
        ));
        if variable.domain.is_real() {
            text.push((
                Role::Faint,
                "The bounds enclose every solution; not all between them is one.".into(),
            ));
        }
    }
    let is_unknown = bench.shares && bench.facts.count.as_ref().is_none_or(|tally| !tally.exact);
    if is_unknown {
        text.push((
            Role::Faint,
            "Shares are unknown until the count is exact.".into(),
        ));
    }
    if bench.snapshot.decisions.is_empty() {
        text.push((Role::Faint, model.about.clone()));
    }
    text
}

/// Values that need more than `list_width` are listed here too.
fn side(pen: &mut Pen, area: Rect, list_width: u16, bench: &Bench, scene: &Scene, keymap: &Keymap) {
    let text = about(bench, scene, keymap);
    let columns = area.width.saturating_sub(2);
    let is_cut = |var| list::rows_needed(pen, scene, var, list_width) > 1;
    let listed = bench.var().filter(|&var| {
        if bench.in_grid {
            !bench.easel.playing
        } else {
            is_cut(var)
        }
    });
    let value_rows = listed.map_or(0, |var| list::rows_needed(pen, scene, var, columns));
    let needed = text
        .iter()
        .map(|(_, paragraph)| wrap(paragraph, columns.into()).len() as u16)
        .sum::<u16>()
        + value_rows
        + 2;
    let height = if bench.easel.playing {
        area.height
    } else {
        needed.max(area.height / 3).min(area.height * 2 / 3)
    };
    let [upper, lower] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(area);
    if !upper.is_empty() {
        decisions(pen, upper, bench, keymap);
    }
    let mut inner = pen.pane(
        lower,
        fit(
            bench.var().map_or("", |var| bench.model().name(var)),
            columns.saturating_sub(2).into(),
        )
        .trim_end(),
        false,
    );
    if let Some(var) = listed {
        list::wrapped_values(pen, &mut inner, scene, var);
    }
    for (role, paragraph) in text.iter() {
        pen.paragraph(&mut inner, *role, paragraph);
    }
}

pub fn draw(pen: &mut Pen, area: Rect, bench: &mut Bench, job: Option<&Job>, keymap: &Keymap) {
    let wants_side = bench.decision.is_some() || bench.easel.hint.is_some();
    let grid_width = bench
        .snapshot
        .puzzle_state
        .as_ref()
        .filter(|_| bench.in_grid)
        .map_or(0, |studio| 5 * studio.puzzle.size as u16 + 1);
    let needs_all = |width: u16| (width * 7 / 10 + 1..=width).contains(&grid_width);
    let side_width = match area.width {
        width if width < TWO_COLUMNS || needs_all(width) => u16::from(wants_side) * width / 2,
        width => (width * 3 / 10).min(44),
    };
    let [main, aside] =
        Layout::horizontal([Constraint::Fill(1), Constraint::Length(side_width)]).areas(area);
    let height = usize::from(main.height.saturating_sub(2));
    // A jump out of sight lands in the middle, where its neighbours show.
    if !(bench.scroll.saturating_sub(2)..bench.scroll + height + 2).contains(&bench.row) {
        bench.scroll = bench.row.saturating_sub(height / 2);
    }
    bench.scroll = scrolled(bench.scroll, bench.row, height, bench.rows.len());
    let scene = Scene::of_bench(bench, job);
    let visible = match bench.grid() {
        Some(own) => grid::draw(
            pen,
            main,
            &scene,
            own,
            bench
                .snapshot
                .puzzle_state
                .as_ref()
                .map(|studio| &studio.puzzle),
        ),
        None => {
            let scrolls = bench.rows.len() + 2 > main.height.into();
            let place = if scrolls {
                format!(
                    ", {} of {}",
                    bench.var().map_or(0, |var| var + 1),
                    bench.model().variables.len()
                )
            } else {
                String::new()
            };
            let title = format!(
                "{}{place}",
                if bench.hide_settled {
                    "Open variables"
                } else {
                    "Variables"
                }
            );
            let inner = pen.pane(main, &title, bench.decision.is_none());
            list::draw(pen, inner, &scene, &bench.rows, bench.scroll)
        }
    };
    if !aside.is_empty() {
        side(pen, aside, main.width * 6 / 10, bench, &scene, keymap);
    }
    bench.visible = visible;
}
