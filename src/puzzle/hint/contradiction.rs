//! The last resort, when no single assumption fails: a search.
//!
//! Searches with a small budget of work come first, for a candidate that is quick to refute. If none
//! is, a whole cell is settled, however long that takes.

use super::assumption::ruling_out;
use super::board::Board;
use super::deduction::{Elimination, Hint, Side};
use super::phrases::{all_of, one_of};
use super::technique::{Rating, Technique};
use crate::base::{CancelToken, Stopped};
use crate::engine::{Budget, Outcome};
use crate::model::Solution;
use crate::puzzle::{Cell, Clue, Setter};

/// The candidates that get a short search, from the cells that have the fewest.
const SEARCHED_CANDIDATES: usize = 16;
/// Work: what each gets, in each round.
const ROUNDS: [u64; 2] = [40_000, 200_000];
const SHORT_SEARCH: Rating = Rating(100);
const LONG_SEARCH: Rating = Rating(110);

/// Answers whether a candidate is in a solution. No answer depends on what it has learnt from earlier
/// ones, so it may serve a whole path.
pub struct Searcher {
    setter: Setter,
    solutions: Vec<Solution>,
}

/// `pristine` has neither searched nor propagated. `None` if every candidate is in a solution.
pub fn find(
    pristine: &Setter,
    searcher: &mut Option<Searcher>,
    board: &Board,
    cancel: &CancelToken,
) -> Result<Option<Hint>, Stopped> {
    let mut candidates = board.open_candidates();
    candidates.sort_by_key(|candidate| board.candidates[candidate.cell].count_ones());

    let first = &candidates[..candidates.len().min(SEARCHED_CANDIDATES)];
    if let Some(hint) = by_short_search(pristine, first, board, cancel)? {
        return Ok(Some(hint));
    }

    let searcher = searcher.get_or_insert_with(|| Searcher {
        setter: pristine.clone(),
        solutions: Vec::new(),
    });
    searcher.start(board);
    for of_cell in candidates.chunk_by(|one, other| one.cell == other.cell) {
        let mut digits = 0;
        for &candidate in of_cell {
            if !searcher.is_in_a_solution(candidate, cancel)? {
                digits |= board.digits.bit(candidate.digit);
            }
        }
        if digits != 0 {
            let cell = of_cell[0].cell;
            return Ok(Some(settling(board, Elimination { cell, digits })));
        }
    }
    Ok(None)
}

fn by_short_search(
    pristine: &Setter,
    candidates: &[Clue],
    board: &Board,
    cancel: &CancelToken,
) -> Result<Option<Hint>, Stopped> {
    let mut setter = pristine.clone();
    setter.assume_candidates(&board.candidates);

    let mut doubted = candidates.to_vec();
    for work in ROUNDS {
        for candidate in std::mem::take(&mut doubted) {
            let lit = setter.lit(candidate);
            match setter
                .instance
                .solver
                .solve(&[lit], Budget { work, cancel })?
            {
                Outcome::Found => {}
                Outcome::Unknown => doubted.push(candidate),
                Outcome::Refuted(_) => {
                    return explained(pristine, candidate, board, cancel).map(Some);
                }
            }
        }
    }
    Ok(None)
}

/// Looks for a second cell in which every digit fails once the false candidate is assumed.
fn explained(
    pristine: &Setter,
    candidate: Clue,
    board: &Board,
    cancel: &CancelToken,
) -> Result<Hint, Stopped> {
    let mut supposed = board.clone();
    supposed.write(candidate);
    let mut setter = pristine.clone();
    setter.assume_candidates(&supposed.candidates);

    let is_open = |cell: &Cell| supposed.open(*cell) != 0;
    let mut cells: Vec<_> = board.puzzle.cells().filter(is_open).collect();
    cells.sort_by_key(|&cell| supposed.open(cell).count_ones());
    for cell in cells {
        let digits = supposed.open(cell);
        if !all_fail(&mut setter, board, Elimination { cell, digits }, cancel)? {
            continue;
        }

        let argument = format!(
            ", {} would be {}, and singles lead each of those to a dead end",
            board.puzzle.name(cell),
            one_of(board, digits)
        );
        let mut hint = ruling_out(board, Technique::Contradiction, candidate, &argument);
        hint.rating = (hint.rating).raised((digits.count_ones() as usize).saturating_sub(2), 4);
        hint.cells.push(cell);
        hint.marks = board.marked(&[cell], digits, Side::Second);
        return Ok(hint);
    }

    let argument = ", every way to go on would fail, as a short search shows";
    Ok(Hint {
        rating: SHORT_SEARCH,
        ..ruling_out(board, Technique::Contradiction, candidate, argument)
    })
}

/// Whether propagation refutes each of these candidates.
fn all_fail(
    setter: &mut Setter,
    board: &Board,
    Elimination { cell, digits }: Elimination,
    cancel: &CancelToken,
) -> Result<bool, Stopped> {
    for digit in board.digits.of(digits) {
        let lit = setter.lit(Clue { cell, digit });
        if setter.instance.solver.probe(lit, cancel)?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn settling(board: &Board, lost: Elimination) -> Hint {
    let cell = lost.cell;
    let name = board.puzzle.name(cell);
    let argument = format!(
        "No short argument was found. A full search finds no solution in which {name} is {}",
        one_of(board, lost.digits)
    );

    let mut hint = Hint {
        rating: LONG_SEARCH,
        cells: vec![cell],
        ..Hint::new(Technique::Contradiction, name, String::new())
    };
    if let Some(digit) = board.digits.only(board.candidates[cell] & !lost.digits) {
        hint.text = format!("{argument}, so it is {digit}.");
        hint.place = Some(Clue { cell, digit });
    } else {
        hint.text = format!("{argument}, so remove {}.", all_of(board, lost.digits));
        hint.remove = vec![lost];
    }
    hint
}

impl Searcher {
    fn start(&mut self, board: &Board) {
        self.setter.assume_candidates(&board.candidates);
        self.solutions.retain(|solution| {
            let mut cells = board.candidates.iter_enumerated();
            cells.all(|(cell, mask)| mask & board.digits.bit(solution[cell.var()]) != 0)
        });
    }

    fn is_in_a_solution(&mut self, candidate: Clue, cancel: &CancelToken) -> Result<bool, Stopped> {
        let has_it = |solution: &Solution| solution[candidate.cell.var()] == candidate.digit;
        if self.solutions.iter().any(has_it) {
            return Ok(true);
        }

        let lit = self.setter.lit(candidate);
        let Some(solution) = self.setter.any_solution(&[lit], cancel)? else {
            return Ok(false);
        };
        self.solutions.push(solution);
        Ok(true)
    }
}
