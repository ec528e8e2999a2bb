//! The rule of 45. A house holds each digit once, so its total is known, and so is that of several
//! rows or columns. Set against the sums that lie on them, that gives the total of the *innies*, the
//! cells that those sums leave over, less that of the *outies*, their cells that stick out.

use super::board::Board;
use super::deduction::{Elimination, Hint, Side};
use super::phrases::removal;
use super::rule_check::RuleCheck;
use super::sums::Sum;
use super::technique::Technique;
use crate::base::text::{capitalised, counted, in_words, join};
use crate::puzzle::{Cell, CellSet, Clue, Mask, PuzzleKind};

/// No more innies and outies than this may be open, nor have more ways to be filled.
const MOST_OPEN_CELLS: usize = 4;
const MOST_WAYS: u64 = 10_000;
/// More sums than this are only counted, by their kinds.
const MOST_SUMS_NAMED: usize = 3;

/// One house, or several rows or columns side by side.
struct Area {
    name: String,
    cells: CellSet,
    houses: i64,
}

/// Which of the sums that touch an area are set against it.
#[derive(Clone, Copy)]
enum Taken {
    WhollyInside,
    All,
    MostlyInside,
}

/// The innies less the outies come to the area's total less that of the sums.
pub struct Equation {
    area: String,
    houses: i64,
    totals: Vec<i64>,
    /// What each of the sums is called.
    subjects: Vec<String>,
    variants: Vec<usize>,
    innies: Vec<Cell>,
    outies: Vec<Cell>,
}

/// All that the puzzle's sums give, whatever the position.
pub fn equations(board: &Board, checks: &[RuleCheck]) -> Vec<Equation> {
    // Where sums overlap, cages come before the others.
    let mut sums: Vec<_> = checks.iter().filter(|check| check.sum.is_some()).collect();
    sums.sort_by_key(|check| !check.says_all_differ());
    if sums.is_empty() || board.puzzle.kind != PuzzleKind::Sudoku {
        return Vec::new();
    }

    let mut equations: Vec<Equation> = Vec::new();
    for area in areas(board) {
        let first = equations.len();
        for taken in [Taken::WhollyInside, Taken::All, Taken::MostlyInside] {
            let equation = Equation::new(board, &area, &sums, taken);
            let is_known = |other: &Equation| other.variants == equation.variants;
            if !equation.totals.is_empty() && !equations[first..].iter().any(is_known) {
                equations.push(equation);
            }
        }
    }
    equations
}

/// The smallest first.
fn areas(board: &Board) -> Vec<Area> {
    let (size, count) = (board.puzzle.size, board.puzzle.cells().len());

    let mut areas = Vec::new();
    for house in board.houses.iter().rev() {
        areas.push(Area {
            name: house.name.clone(),
            cells: CellSet::of(count, house.cells.iter().copied()),
            houses: 1,
        });
    }
    for width in 2..size {
        for (word, lines) in ["rows", "columns"].iter().zip(board.houses.chunks(size)) {
            for (first, band) in (1..).zip(lines.windows(width)) {
                let link = if width == 2 { "and" } else { "to" };
                let cells = band.iter().flat_map(|line| line.cells.iter().copied());
                areas.push(Area {
                    name: format!("{word} {first} {link} {}", first + width - 1),
                    cells: CellSet::of(count, cells),
                    houses: width as i64,
                });
            }
        }
    }
    areas
}

/// Of the equations that remove a candidate, the first with the fewest open cells.
pub fn find(equations: &[Equation], board: &Board) -> Option<Hint> {
    for count in 1..=MOST_OPEN_CELLS {
        for equation in equations {
            let cells = equation.innies.iter().chain(&equation.outies);
            if cells.filter(|&&cell| !board.written[cell]).count() == count
                && let Some(hint) = equation.hint(board)
            {
                return Some(hint);
            }
        }
    }
    None
}

/// An open innie, which counts 1, or outie, which counts -1.
#[derive(Clone, Copy)]
struct Term {
    cell: Cell,
    sign: i64,
}

impl Equation {
    fn new(board: &Board, area: &Area, sums: &[&RuleCheck], taken: Taken) -> Equation {
        let mut covered = CellSet::empty(board.puzzle.cells().len());
        let (mut totals, mut variants) = (Vec::new(), Vec::new());
        let mut subjects = Vec::new();
        for check in sums {
            let Some(Sum { cells, total }) = &check.sum else {
                continue;
            };
            let inside = cells
                .iter()
                .filter(|&&cell| area.cells.contains(cell))
                .count();
            let is_taken = match taken {
                Taken::WhollyInside => inside == cells.len(),
                Taken::All => inside > 0,
                Taken::MostlyInside => 2 * inside > cells.len(),
            };
            if !is_taken || cells.iter().any(|&cell| covered.contains(cell)) {
                continue;
            }

            for &cell in cells {
                covered.insert(cell);
            }
            totals.push(*total);
            subjects.push(check.subject.clone());
            variants.extend(check.variant);
        }

        Equation {
            area: area.name.clone(),
            houses: area.houses,
            totals,
            subjects,
            variants,
            innies: area.cells.without(&covered).collect(),
            outies: covered.without(&area.cells).collect(),
        }
    }

    fn hint(&self, board: &Board) -> Option<Hint> {
        let mut terms = Vec::new();
        let mut lacking = self.houses * board.digits.total() - self.totals.iter().sum::<i64>();
        for (cells, sign) in [(&self.innies, 1), (&self.outies, -1)] {
            for &cell in cells {
                if board.written[cell] {
                    lacking -= sign * board.digits.only(board.candidates[cell])?;
                } else {
                    terms.push(Term { cell, sign });
                }
            }
        }
        let ways = terms.iter().map(|term| board.open(term.cell).count_ones());
        if ways.map(u64::from).product::<u64>() > MOST_WAYS {
            return None;
        }

        let mut supported = vec![0; terms.len()];
        support(board, &terms, lacking, &mut Vec::new(), &mut supported);
        let mut remove = Vec::new();
        let mut marks = Vec::new();
        for (&Term { cell, sign }, &kept) in terms.iter().zip(&supported) {
            let digits = board.open(cell) & !kept;
            if digits != 0 {
                remove.push(Elimination { cell, digits });
            }
            let side = if sign > 0 { Side::First } else { Side::Second };
            marks.extend(board.marked(&[cell], kept, side));
        }
        if remove.is_empty() {
            return None;
        }

        let arithmetic = self.arithmetic(board, &terms, lacking);
        let mut hint = Hint {
            cells: terms.iter().map(|term| term.cell).collect(),
            marks,
            variants: self.variants.clone(),
            ..Hint::new(Technique::RuleOf45, self.area.clone(), String::new())
        };
        if let [Term { cell, sign }] = terms[..] {
            let digit = sign * lacking;
            hint.place = Some(Clue { cell, digit });
            hint.text = format!("{arithmetic}.");
        } else {
            hint.text = format!("{arithmetic}: {}.", removal(board, &remove));
            hint.remove = remove;
        }
        Some(hint)
    }

    /// The sums by name, or "4 killer cages and 1 little killer".
    fn sums_in_words(&self, board: &Board) -> String {
        if self.subjects.len() <= MOST_SUMS_NAMED {
            return in_words(&self.subjects);
        }

        let variants = self
            .variants
            .iter()
            .map(|&place| &board.puzzle.variants[place]);
        let mut kinds = Vec::from_iter(variants.map(|variant| variant.rule.kind().name));
        kinds.sort_unstable();
        let alike = kinds.chunk_by(|one, next| one == next);
        in_words(alike.map(|run| counted(run.len(), run[0])))
    }

    /// "Box 1 adds up to 45. Inside it is the 38 killer cage at r1c1, which takes 38. That leaves
    /// r3c3 = 7".
    fn arithmetic(&self, board: &Board, terms: &[Term], lacking: i64) -> String {
        let total = board.digits.total();
        let (whole, pronoun) = match self.houses {
            1 => (format!("adds up to {total}"), "it"),
            houses => {
                let all = houses * total;
                (format!("add up to {houses} x {total} = {all}"), "them")
            }
        };
        let place = if self.outies.is_empty() {
            "Inside"
        } else {
            "Overlapping"
        };
        let names = self.sums_in_words(board);
        let sums = match self.totals[..] {
            [only] => format!("is {names}, which takes {only}"),
            _ => format!(
                "are {names}, which take {} = {}",
                join(&self.totals, " + "),
                self.totals.iter().sum::<i64>()
            ),
        };
        let area = capitalised(&self.area);
        let mut text = format!("{area} {whole}. {place} {pronoun} {sums}.");

        for (cells, what) in [
            (&self.innies, "left over"),
            (&self.outies, "that stick out"),
        ] {
            let written = cells.iter().filter(|&&cell| board.written[cell]);
            let digits = written.filter_map(|&cell| board.digits.only(board.candidates[cell]));
            let known: i64 = digits.sum();
            if known != 0 {
                text += &format!(" The placed digits {what} make {known}.");
            }
        }

        let named = |sign: i64| {
            let own = terms.iter().filter(|term| term.sign == sign);
            join(own.map(|term| board.puzzle.name(term.cell)), " + ")
        };
        let (innies, outies) = (named(1), named(-1));
        let equation = match lacking {
            _ if outies.is_empty() => format!("That leaves {innies} = {lacking}"),
            _ if innies.is_empty() => format!("So outside, {outies} = {}", -lacking),
            0 => format!("So {innies} inside = {outies} outside"),
            1.. => format!("So {innies} inside = {outies} outside + {lacking}"),
            _ => format!("So {innies} inside = {outies} outside - {}", -lacking),
        };
        format!("{text} {equation}")
    }
}

/// Tries each way to go on from the digits `chosen`, and notes those of the ways that add up.
fn support(
    board: &Board,
    terms: &[Term],
    lacking: i64,
    chosen: &mut Vec<i64>,
    supported: &mut [Mask],
) {
    let Some(&Term { cell, sign }) = terms.get(chosen.len()) else {
        if lacking == 0 {
            for (mask, &digit) in supported.iter_mut().zip(chosen.iter()) {
                *mask |= board.digits.bit(digit);
            }
        }
        return;
    };

    for digit in board.digits.of(board.open(cell)) {
        let mut earlier = terms.iter().zip(chosen.iter());
        if earlier.any(|(term, &own)| own == digit && board.sees(term.cell, cell)) {
            continue;
        }
        chosen.push(digit);
        support(board, terms, lacking - sign * digit, chosen, supported);
        chosen.pop();
    }
}
