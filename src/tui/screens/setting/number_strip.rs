//! The numbers that a draft could take, each with what it is known to leave.

use ratatui::layout::Rect;

use crate::puzzle::review::{Draft, Leaves};
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{scrolled, take_row};
use crate::tui::widgets::{Painter, Phrase, Target};

struct Candidate {
    number: i64,
    /// `None` until it is proved.
    leaves: Option<Leaves>,
}

impl Candidate {
    fn is_possible(&self) -> bool {
        self.leaves.is_some_and(Leaves::is_possible)
    }

    fn sign(&self) -> Phrase {
        match self.leaves {
            Some(Leaves::One) => Phrase::new(Role::Chosen, "*"),
            Some(Leaves::Several | Leaves::AtLeastOne) => Phrase::new(Role::Title, " "),
            Some(Leaves::NoSolution) => Phrase::new(Role::Faint, "×"),
            None => Phrase::new(Role::Pending, "?"),
        }
    }
}

pub struct NumberStrip {
    /// In rising order.
    candidates: Vec<Candidate>,
    /// No more will be found.
    is_final: bool,
}

impl NumberStrip {
    /// `numbers` are the draft's sensible ones.
    pub fn new(draft: &Draft, numbers: &[i64], document: &OpenDocument) -> NumberStrip {
        let known = document.facts().numbers_of(draft);
        let candidate = |&number: &i64| Candidate {
            number,
            leaves: known.and_then(|known| known.get(&number).copied()),
        };
        NumberStrip {
            candidates: numbers.iter().map(candidate).collect(),
            is_final: document.facts().has_tried_numbers(draft),
        }
    }

    /// The next number that is proved possible, going round at the end.
    pub fn after(&self, current: Option<i64>) -> Option<i64> {
        let possible = self.possible();
        let later = possible.iter().find(|&&own| Some(own) > current);
        later.or(possible.first()).copied()
    }

    pub fn before(&self, current: Option<i64>) -> Option<i64> {
        let possible = self.possible();
        let earlier = possible.iter().rfind(|&&own| Some(own) < current);
        earlier.or(possible.last()).copied()
    }

    fn possible(&self) -> Vec<i64> {
        let possible = self.candidates.iter().filter(|own| own.is_possible());
        possible.map(|own| own.number).collect()
    }

    /// What is known of the number that is typed, or else of all.
    pub fn verdict(&self, typed: Option<i64>) -> Phrase {
        let (Some(first), Some(last)) = (self.candidates.first(), self.candidates.last()) else {
            return Phrase::new(Role::Faint, "Its numbers are not tried here.");
        };
        let Some(number) = typed else {
            return self.summary();
        };
        let Some(candidate) = self.candidates.iter().find(|own| own.number == number) else {
            let text = format!("It runs from {} to {}.", first.number, last.number);
            return Phrase::new(Role::Faint, text);
        };

        let (role, what) = match candidate.leaves {
            Some(Leaves::One) => (Role::Chosen, "makes it unique"),
            Some(Leaves::Several) => (Role::Plain, "leaves several solutions"),
            Some(Leaves::AtLeastOne) => (Role::Plain, "leaves a solution"),
            Some(Leaves::NoSolution) => (Role::Warning, "leaves no solution"),
            None if self.is_final => (Role::Pending, "is too hard to tell"),
            None => (Role::Pending, "is still being checked"),
        };
        Phrase::new(role, format!("{number} {what}."))
    }

    fn summary(&self) -> Phrase {
        let is_settled = self.candidates.iter().all(|own| own.leaves.is_some());
        let of_all = format!("{} of {}", self.possible().len(), self.candidates.len());
        if is_settled {
            Phrase::new(Role::Plain, format!("Possible: {of_all}."))
        } else {
            Phrase::new(Role::Pending, format!("Possible so far: {of_all}."))
        }
    }

    /// A click's target is the number's place among the sensible ones.
    pub fn draw(&self, painter: &mut Painter, area: &mut Rect, typed: Option<i64>) {
        let Some(last) = self.candidates.last() else {
            return;
        };
        let digits = last.number.to_string().len();
        let per_row = ((usize::from(area.width) + 1) / (digits + 2)).max(1);
        let rows = self.candidates.len().div_ceil(per_row);

        let legend = self.legend();
        let room = usize::from(area.height);
        let height = room.saturating_sub(legend.len()).max(room / 2).min(rows);
        let shown = typed.or(self.after(None));
        let wanted = self
            .candidates
            .partition_point(|own| Some(own.number) < shown);
        let first = scrolled(0, wanted / per_row, height, rows);

        for row in first..first + height {
            let mut line = take_row(area);
            let in_row = self.candidates.iter().enumerate().skip(row * per_row);
            for (place, candidate) in in_row.take(per_row) {
                let sign = candidate.sign();
                let role = if typed == Some(candidate.number) {
                    Role::Cursor
                } else {
                    sign.role
                };
                let text = format!("{:digits$}{}", candidate.number, sign.text);
                let covered = painter.write(&mut line, role, text);
                painter.clickable(covered, Target::Item(place));
                painter.write(&mut line, Role::Plain, " ");
            }
        }
        for text in legend {
            painter.paragraph(area, Role::Faint, text);
        }
    }

    /// For the signs that are in use.
    fn legend(&self) -> Vec<&'static str> {
        let meanings = [
            (Some(Leaves::One), "* makes it unique"),
            (Some(Leaves::NoSolution), "× no solution"),
            (None, "? not known"),
        ];
        let mut legend = Vec::new();
        for (leaves, meaning) in meanings {
            if self.candidates.iter().any(|own| own.leaves == leaves) {
                legend.push(meaning);
            }
        }
        legend
    }
}
