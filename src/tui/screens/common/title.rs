//! The top line of a document's screens: its title, how things stand, and whether it is saved.

use num_bigint::BigUint;
use ratatui::layout::Rect;

use crate::base::text::{counted, grouped};
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::text::{cut, width};
use crate::tui::widgets::{Painter, Phrase, Target};

/// In columns: what the title always gets, and what it keeps rather than show what is only useful.
const LEAST_FOR_TITLE: usize = 8;
const ENOUGH_FOR_TITLE: usize = 16;
/// In columns.
const WIDEST_AUTHOR: usize = 24;
/// In columns: what must be left over for a spare fact to be shown.
const SPARE_ROOM: usize = 64;

/// Where the line is short, the later give way first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Essential,
    Important,
    Useful,
    Spare,
}

pub struct TitleFact {
    /// What parts it from the one before.
    separator: &'static str,
    phrase: Phrase,
    need: Need,
    /// What a click on it does.
    action: Option<Action>,
}

impl TitleFact {
    pub fn after(separator: &'static str, need: Need, phrase: Phrase) -> TitleFact {
        TitleFact {
            separator,
            phrase,
            need,
            action: None,
        }
    }

    pub fn spaced(need: Need, phrase: Phrase) -> TitleFact {
        TitleFact::after("   ", need, phrase)
    }

    pub fn keyed(self, action: Action) -> TitleFact {
        let action = Some(action);
        TitleFact { action, ..self }
    }

    fn width(&self) -> usize {
        width(self.separator) + width(&self.phrase.text)
    }
}

impl From<Phrase> for TitleFact {
    fn from(phrase: Phrase) -> TitleFact {
        TitleFact::after(" · ", Need::Important, phrase)
    }
}

/// What is known of the number of solutions.
pub enum Count {
    Opening,
    None,
    One,
    Exactly(BigUint),
    AtLeast(BigUint),
    /// Solutions over reals cannot be counted.
    Enclosed,
    Unknown,
}

impl Count {
    pub fn of(document: &OpenDocument) -> Count {
        let snapshot = document.snapshot();
        let model = document.model();
        let is_proved = snapshot.level.is_global() && !model.has_reals();

        if document.is_opening() {
            return Count::Opening;
        }
        if snapshot.clash.is_some() {
            return Count::None;
        }
        if is_proved && document.settled_count() == model.shown().len() {
            return Count::One;
        }

        let tally = document.facts().count.as_ref();
        let mut count = tally.map_or(BigUint::ZERO, |tally| tally.solutions.clone());
        let is_exact = tally.is_some_and(|tally| tally.exact);
        if is_proved && !is_exact {
            // Under gic, an open variable alone proves two solutions.
            count = count.max(BigUint::from(2_u8));
        }

        match (is_exact, u8::try_from(&count)) {
            (true, Ok(0)) => Count::None,
            (true, Ok(1)) => Count::One,
            (true, _) => Count::Exactly(count),
            (false, _) if model.has_reals() => Count::Enclosed,
            (false, Ok(0)) => Count::Unknown,
            (false, _) => Count::AtLeast(count),
        }
    }
}

/// The level unless it is the usual one, and how many solutions a puzzle has left.
pub fn level_and_solutions(document: &OpenDocument) -> Vec<Phrase> {
    let level = &document.snapshot().level;
    let mut facts = Vec::new();
    if level.name != "gic" {
        facts.push(Phrase::new(Role::Plain, &level.name));
    }
    if !level.is_global() {
        facts.push(Phrase::new(Role::Warning, "dead ends possible"));
    }

    let solutions = |count: BigUint| match grouped(&count.to_string()) {
        digits if digits == "1" => "1 solution".into(),
        digits => format!("{digits} solutions"),
    };
    facts.push(match Count::of(document) {
        Count::Opening => Phrase::new(Role::Pending, "opening"),
        Count::None => Phrase::new(Role::Warning, "no solution"),
        Count::One => Phrase::new(Role::Chosen, "unique"),
        Count::Exactly(count) => Phrase::new(Role::Plain, solutions(count)),
        Count::AtLeast(count) if count == BigUint::from(1_u8) => {
            Phrase::new(Role::Plain, "solvable")
        }
        // The bound tells only how far the count has come.
        Count::AtLeast(_) => Phrase::new(Role::Plain, "many solutions"),
        Count::Enclosed | Count::Unknown => Phrase::new(Role::Pending, "count unknown"),
    });
    facts
}

/// Draws the title, then the screen's own `facts`, then those that every screen tells.
pub fn draw(painter: &mut Painter, mut line: Rect, store: &Store, own: Vec<impl Into<TitleFact>>) {
    let Some(snapshot) = store.snapshot() else {
        return;
    };
    let mut facts: Vec<TitleFact> = own.into_iter().map(Into::into).collect();
    if let Some(state) = &snapshot.puzzle_state {
        if !state.caption.author.is_empty() {
            let author = Phrase::new(Role::Plain, cut(&state.caption.author, WIDEST_AUTHOR));
            facts.insert(
                0,
                TitleFact::after(" by ", Need::Useful, author).keyed(Action::Caption),
            );
        }

        // A player has them in the legend.
        let need = if store.play.hides_answer() {
            Need::Useful
        } else {
            Need::Important
        };
        for variant in &state.puzzle.variants {
            if variant.cells.is_empty() {
                let name = Phrase::new(Role::Mark, variant.label());
                facts.push(TitleFact::after(" · ", need, name));
            }
        }
    }
    if store.is_behind_file() {
        let key = store.keymap().key(Action::Reload);
        let warning = Phrase::new(
            Role::Warning,
            format!("not the file's model: {key} reloads"),
        );
        facts.insert(
            0,
            TitleFact::spaced(Need::Essential, warning).keyed(Action::Reload),
        );
    }
    if !snapshot.off.is_empty() {
        let off = format!("{} off", counted(snapshot.off.len(), "rule"));
        facts.push(TitleFact::spaced(
            Need::Important,
            Phrase::new(Role::Warning, off),
        ));
    }

    // Work that has no file is kept by the journal, so it is not nagged about.
    let needs_saving = snapshot.file.is_some() || store.journal_fault.is_some();
    if snapshot.unsaved && needs_saving {
        painter.write_right(&mut line, Role::Faint, " unsaved ");
    } else if snapshot.file.is_some() && snapshot.evaluation.is_none() {
        // A tree's file may not exist yet, or hold another start.
        painter.write_right(&mut line, Role::Faint, " saved ");
    }

    let title_width = 1 + width(&snapshot.title);
    let wanted = title_width.min(ENOUGH_FOR_TITLE) + width_within(&facts, Need::Useful);
    draw_notice_count(painter, &mut line, store, wanted);

    let room = usize::from(line.width);
    leave_out(&mut facts, title_width, room);
    let for_title = room.saturating_sub(width_within(&facts, Need::Spare));
    let for_title = for_title.max(LEAST_FOR_TITLE);

    let title = format!(" {}", snapshot.title);
    painter.write(&mut line, Role::Title, cut(&title, for_title));
    for fact in facts {
        painter.write(&mut line, Role::Faint, fact.separator);
        let covered = painter.write(&mut line, fact.phrase.role, fact.phrase.text);
        if let Some(action) = fact.action {
            painter.clickable(covered, Target::Key(action));
        }
    }
}

/// The width of the facts that are needed at least so much.
fn width_within(facts: &[TitleFact], need: Need) -> usize {
    let needed = facts.iter().filter(|fact| fact.need <= need);
    needed.map(TitleFact::width).sum()
}

/// Drops the least needed facts, the last first, until the rest leave the title its share.
fn leave_out(facts: &mut Vec<TitleFact>, title_width: usize, room: usize) {
    let shares = [
        (Need::Spare, title_width + SPARE_ROOM),
        (Need::Useful, title_width.min(ENOUGH_FOR_TITLE)),
        (Need::Important, title_width.min(LEAST_FOR_TITLE)),
        (Need::Essential, title_width.min(LEAST_FOR_TITLE)),
    ];
    for (need, share) in shares {
        while width_within(facts, Need::Spare) + share > room
            && facts.len() > 1
            && let Some(last) = facts.iter().rposition(|fact| fact.need == need)
        {
            facts.remove(last);
        }
    }
}

/// Takes its room off the end of `line`. It is only a number if the rest, which `wanted` so many
/// columns, would else go short.
fn draw_notice_count(painter: &mut Painter, line: &mut Rect, store: &Store, wanted: usize) {
    let count = store.notices.all().len();
    if count == 0 {
        return;
    }
    let (role, mark) = if store.notices.want_reading() {
        (Role::Warning, "!")
    } else {
        (Role::Faint, "")
    };

    let whole = *line;
    let key = store.keymap().key(Action::Notices);
    let mut text = format!(" {key}: {}{mark}", counted(count, "notice"));
    if wanted + width(&text) >= usize::from(line.width) {
        text = format!("{key}:{count}{mark}");
    }
    painter.write_right(line, role, &text);

    let covered = Rect {
        x: line.right(),
        width: whole.width - line.width,
        ..whole
    };
    painter.clickable(covered, Target::Key(Action::Notices));
}
