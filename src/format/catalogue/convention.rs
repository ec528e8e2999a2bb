//! Settles whether `1.299` is a fraction or a thousand and more.

use super::amount::{Amount, Evidence, Mark};
use super::{units, vocabulary};

/// What the cells of a column, or of a whole file, tell of the decimal mark.
#[derive(Clone, Copy, Default)]
pub struct Clues {
    proved: Marks,
    doubtful: Marks,
    /// Some whole number has three digits, as those just under a thousand do.
    has_hundreds: bool,
    /// Some whole number has four digits or more, with nothing between them.
    has_ungrouped: bool,
    has_currency: bool,
}

#[derive(Clone, Copy, Default)]
struct Marks {
    point: bool,
    comma: bool,
}

impl Marks {
    fn add(&mut self, mark: Mark) {
        self.point |= mark == Mark::Point;
        self.comma |= mark == Mark::Comma;
    }

    fn any(self) -> bool {
        self.point || self.comma
    }

    fn only(self) -> Option<Mark> {
        match (self.point, self.comma) {
            (true, false) => Some(Mark::Point),
            (false, true) => Some(Mark::Comma),
            _ => None,
        }
    }
}

pub enum Verdict {
    /// No cell is in doubt, or the column itself removes the doubt.
    Certain(Mark),
    /// With the reason.
    Guessed(Mark, &'static str),
    Unclear,
}

impl Clues {
    pub fn add(&mut self, amount: &Amount) {
        match amount.evidence {
            Evidence::Proves(mark) => self.proved.add(mark),
            Evidence::Doubtful(mark) => self.doubtful.add(mark),
            Evidence::Whole => {
                self.has_hundreds |= amount.digits.len() == 3;
                self.has_ungrouped |= amount.digits.len() > 3;
            }
        }

        if !self.has_currency && !amount.unit.is_empty() {
            self.has_currency = units::currency(amount.unit).is_some();
        }
    }

    /// Takes in what another column proves.
    pub fn join(&mut self, column: &Clues) {
        self.proved.point |= column.proved.point;
        self.proved.comma |= column.proved.comma;
    }

    /// Asks the column, then the file's other columns, and then what is usual.
    pub fn verdict(&self, header: &str, file: &Clues, delimiter: Option<u8>) -> Verdict {
        if !self.doubtful.any() {
            return Verdict::Certain(if self.proved.comma {
                Mark::Comma
            } else {
                Mark::Point
            });
        }
        if self.proved.any() {
            return match self.proved.only() {
                Some(mark) => Verdict::Certain(mark),
                None => Verdict::Unclear,
            };
        }
        if let Some(mark) = file.proved.only() {
            return Verdict::Guessed(mark, "by the decimal mark of the other columns");
        }
        match self.doubtful.only() {
            Some(sign) => self.usual_meaning(sign, header, delimiter),
            None => Verdict::Unclear,
        }
    }

    /// What is likely when no cell proves anything, and each doubtful one has this `sign`.
    fn usual_meaning(&self, sign: Mark, header: &str, delimiter: Option<u8>) -> Verdict {
        let is_money = self.has_currency || vocabulary::names_money(header);
        let passes_a_thousand = self.has_hundreds && !self.has_ungrouped;

        match (sign, delimiter) {
            _ if is_money && passes_a_thousand => {
                Verdict::Guessed(sign.other(), "as it is a price among hundreds")
            }
            (_, Some(b',')) => {
                Verdict::Guessed(Mark::Point, "as is usual where commas separate the cells")
            }
            (_, Some(b';')) if passes_a_thousand == (sign == Mark::Point) => Verdict::Guessed(
                Mark::Comma,
                "as is usual where semicolons separate the cells",
            ),
            (_, Some(b';')) => Verdict::Unclear,
            (Mark::Point, _) if !passes_a_thousand => {
                Verdict::Guessed(Mark::Point, "as nothing suggests thousands")
            }
            (Mark::Comma, _) if passes_a_thousand => {
                Verdict::Guessed(Mark::Point, "as it stands among hundreds")
            }
            _ => Verdict::Unclear,
        }
    }
}
