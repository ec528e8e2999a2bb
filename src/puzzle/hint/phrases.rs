//! Sets of digits and of eliminations, in as few words as they take.

use super::board::Board;
use super::deduction::Elimination;
use crate::base::text::{counted, in_words, join};
use crate::puzzle::{Cell, Mask};

/// So many digits in a row are told as a run.
const SHORTEST_RUN: usize = 3;
/// A sentence lists no more sets of lost digits than this. The grid shows them all.
const MOST_LOSSES_LISTED: usize = 3;

/// "1 to 4", "7" and "9".
fn runs(board: &Board, mask: Mask) -> Vec<String> {
    let digits: Vec<_> = board.digits.of(mask).collect();

    let mut words = Vec::new();
    for run in digits.chunk_by(|low, high| low + 1 == *high) {
        if run.len() >= SHORTEST_RUN {
            words.push(format!("{} to {}", run[0], run[run.len() - 1]));
        } else {
            words.extend(run.iter().map(i64::to_string));
        }
    }
    words
}

/// "1 to 4, 7 and 9".
pub fn all_of(board: &Board, mask: Mask) -> String {
    in_words(runs(board, mask))
}

/// "1 to 4, 7 or 9".
pub fn one_of(board: &Board, mask: Mask) -> String {
    alternatives(runs(board, mask))
}

/// "a, b or c".
pub fn alternatives(mut words: Vec<String>) -> String {
    let last = words.pop().unwrap_or_default();
    if words.is_empty() {
        last
    } else {
        format!("{} or {last}", join(words, ", "))
    }
}

/// "r1c1 is 4 or 5", or "r1c1 is not 9" if that is shorter.
pub fn standing(board: &Board, cell: Cell) -> String {
    let name = board.puzzle.name(cell);
    let left = board.candidates[cell];
    let gone = board.puzzle.all_digits() & !left;
    if gone.count_ones() < left.count_ones() {
        format!("{name} is not {}", one_of(board, gone))
    } else {
        format!("{name} is {}", one_of(board, left))
    }
}

/// "remove 1 from r1c1 and r1c2; 8 and 9 from r1c3".
pub fn removal(board: &Board, remove: &[Elimination]) -> String {
    let mut told = Vec::new();
    let mut parts = Vec::new();
    for &Elimination { digits, .. } in remove {
        if told.contains(&digits) {
            continue;
        }
        if told.len() == MOST_LOSSES_LISTED {
            let untold = remove.iter().filter(|lost| !told.contains(&lost.digits));
            parts.push(format!(
                "and others from {}",
                counted(untold.count(), "more cell")
            ));
            break;
        }
        told.push(digits);

        let alike = remove.iter().filter(|other| other.digits == digits);
        let cells: Vec<_> = alike.map(|other| other.cell).collect();
        let (digits, cells) = (all_of(board, digits), board.names(&cells));
        parts.push(format!("{digits} from {cells}"));
    }
    format!("remove {}", join(parts, "; "))
}
