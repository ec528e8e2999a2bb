//! The top line of a document's screens: its title, how things stand, and whether it is saved.

use num_bigint::BigUint;
use ratatui::layout::Rect;

use crate::base::text::{counted, grouped};
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::text::{shorten, width};
use crate::tui::widgets::{Painter, Phrase, Target};

const SEPARATOR: &str = " · ";
/// In columns: what the title always gets, and what it shares with the word "saved".
const LEAST_FOR_TITLE: usize = 12;
const LEAST_FOR_TITLE_AND_SAVED: usize = 20;

/// The level, and how many solutions are left.
pub fn level_and_solutions(document: &OpenDocument) -> Vec<Phrase> {
    let level = &document.snapshot().level;
    let mut facts = vec![Phrase::new(Role::Plain, &level.name)];
    if !level.is_global() {
        facts.push(Phrase::new(Role::Warning, "dead ends possible"));
    }
    facts.push(solutions(document));
    facts
}

fn solutions(document: &OpenDocument) -> Phrase {
    let snapshot = document.snapshot();
    let model = document.model();
    let none = Phrase::new(Role::Warning, "no solution");
    let one = match document.puzzle_state() {
        Some(_) => Phrase::new(Role::Chosen, "unique"),
        None => Phrase::new(Role::Chosen, "1 solution"),
    };
    let is_proved = snapshot.level.is_global() && !model.has_reals();

    if document.is_opening() {
        return Phrase::new(Role::Pending, "opening");
    }
    if snapshot.clash.is_some() {
        return none;
    }
    if is_proved && document.settled_count() == model.variables.len() {
        return one;
    }

    let tally = document.facts().count.as_ref();
    let mut count = tally.map_or(BigUint::ZERO, |tally| tally.solutions.clone());
    let is_exact = tally.is_some_and(|tally| tally.exact);
    if is_proved && !is_exact {
        // Under gic, an open variable alone proves two solutions.
        count = count.max(BigUint::from(2_u8));
    }

    let digits = grouped(&count.to_string());
    match (is_exact, u8::try_from(&count)) {
        (true, Ok(0)) => none,
        (true, Ok(1)) => one,
        (true, _) => Phrase::new(Role::Plain, format!("{digits} solutions")),
        (false, _) if model.has_reals() => Phrase::new(Role::Plain, "reals are enclosed"),
        (false, Ok(0)) => Phrase::new(Role::Pending, "count unknown"),
        (false, Ok(1)) => Phrase::new(Role::Plain, "at least 1 solution"),
        (false, _) => Phrase::new(Role::Plain, format!("at least {digits} solutions")),
    }
}

/// Draws the title, then the screen's own `facts`, then those that every screen tells.
pub fn draw(painter: &mut Painter, mut line: Rect, store: &Store, mut facts: Vec<Phrase>) {
    let Some(snapshot) = store.snapshot() else {
        return;
    };
    if let Some(state) = &snapshot.puzzle_state {
        for variant in &state.puzzle.variants {
            if variant.cells.is_empty() {
                facts.push(Phrase::new(Role::Mark, variant.label()));
            }
        }
    }
    if !snapshot.off.is_empty() {
        let off = format!("{} off", counted(snapshot.off.len(), "rule"));
        facts.push(Phrase::new(Role::Warning, off));
    }

    draw_notice_count(painter, &mut line, store);

    let width_of = |fact: &Phrase| width(SEPARATOR) + width(&fact.text);
    let facts_width: usize = facts.iter().map(width_of).sum();
    // Work that has no file is kept by the journal, so it is not nagged about.
    let needs_saving = snapshot.file.is_some() || store.journal_fault.is_some();
    if facts_width + LEAST_FOR_TITLE_AND_SAVED <= usize::from(line.width) {
        if snapshot.unsaved && needs_saving {
            painter.write_right(&mut line, Role::Faint, "unsaved");
        } else if snapshot.file.is_some() {
            painter.write_right(&mut line, Role::Faint, "saved");
        }
    }

    let room = usize::from(line.width).saturating_sub(facts_width + 1);
    let title = shorten(&snapshot.title, room.max(LEAST_FOR_TITLE));
    painter.write(&mut line, Role::Title, format!(" {title}"));
    for fact in facts {
        painter.write(&mut line, Role::Faint, SEPARATOR);
        painter.write(&mut line, fact.role, fact.text);
    }
}

/// Takes its room off the end of `line`.
fn draw_notice_count(painter: &mut Painter, line: &mut Rect, store: &Store) {
    if store.notices.is_empty() {
        return;
    }
    let whole = *line;
    let key = store.keymap().key(Action::Notices);
    let count = counted(store.notices.len(), "notice");
    painter.write_right(line, Role::Warning, &format!(" {key}: {count}"));

    let covered = Rect {
        x: line.right(),
        width: whole.width - line.width,
        ..whole
    };
    painter.clickable(covered, Target::Key(Action::Notices));
}
