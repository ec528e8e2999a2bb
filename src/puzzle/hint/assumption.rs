//! An assumption that fails. The engine finds the candidates that propagation refutes, as a SAT
//! solver probes for failed literals, and a `trial` finds the words for the quickest.

use super::board::Board;
use super::deduction::{Elimination, Hint, Marked, Side};
use super::phrases::one_of;
use super::rule_check::RuleCheck;
use super::technique::{Rating, Technique};
use super::trial::{self, Consequence, DeadEnd, Refutation};
use crate::base::text::{counted, in_words, join};
use crate::base::{CancelToken, Stopped};
use crate::puzzle::{Clue, Setter};

/// So many of the false candidates get a trial, and the one with the fewest consequences is told.
const TRIED_CANDIDATES: usize = 5;
/// The consequences that a hint lists.
const LISTED_CONSEQUENCES: usize = 8;
/// Chains cannot pass through a variant rule. An assumption that does, with no more consequences than
/// this, is easier than they are, and is rated from `SHORT`.
const MOST_OF_A_SHORT_ONE: usize = 2;
const SHORT: Rating = Rating(55);
/// The tenths that its consequences can add to a longer one.
const MOST_RAISE: u16 = 18;

/// A false candidate. They sort cheapest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Refuted {
    /// The literals that propagation assigned.
    cost: usize,
    pub candidate: Clue,
}

/// The candidates that propagation refutes.
pub fn by_propagation(
    propagator: &mut Setter,
    board: &Board,
    cancel: &CancelToken,
) -> Result<Vec<Refuted>, Stopped> {
    propagator.assume_candidates(&board.candidates);

    let mut refuted = Vec::new();
    for candidate in board.open_candidates() {
        let lit = propagator.lit(candidate);
        if let Some(cost) = propagator.instance.solver.probe(lit, cancel)? {
            refuted.push(Refuted { cost, candidate });
        }
    }
    Ok(refuted)
}

pub fn find(
    mut propagator: Setter,
    checks: &mut [RuleCheck],
    board: &Board,
    cancel: &CancelToken,
) -> Result<Option<Hint>, Stopped> {
    let mut refuted = by_propagation(&mut propagator, board, cancel)?;
    refuted.sort_unstable();
    refuted.truncate(TRIED_CANDIDATES);

    let mut shortest = None;
    let mut fewest = usize::MAX;
    for &Refuted { candidate, .. } in &refuted {
        if let Some(refutation) = trial::refute(board, checks, candidate, fewest - 1, cancel)?
            && refutation.consequences.len() < fewest
        {
            fewest = refutation.consequences.len();
            shortest = Some(told(board, checks, candidate, &refutation));
        }
        if fewest <= 1 {
            break;
        }
    }

    // A trial does not know the rules that were posted beside the puzzle's own.
    let untold = |own: &Refuted| {
        let argument = ", following each rule in turn would leave a cell with no candidate";
        let mut hint = ruling_out(board, Technique::Assumption, own.candidate, argument);
        hint.rating = hint.rating.raised(own.cost, MOST_RAISE);
        hint
    };
    Ok(shortest.or_else(|| refuted.first().map(untold)))
}

/// `argument` goes on from "If r1c1 were 5".
pub fn ruling_out(board: &Board, technique: Technique, candidate: Clue, argument: &str) -> Hint {
    let Clue { cell, digit } = candidate;
    let name = board.puzzle.name(cell);
    let text = format!("If {name} were {digit}{argument}. So remove {digit} from {name}.");
    Hint {
        cells: vec![cell],
        remove: vec![Elimination {
            cell,
            digits: board.digits.bit(digit),
        }],
        ..Hint::new(technique, name, text)
    }
}

fn told(board: &Board, checks: &[RuleCheck], candidate: Clue, refutation: &Refutation) -> Hint {
    let count = refutation.consequences.len();
    let listed = &refutation.consequences[..count.min(LISTED_CONSEQUENCES)];
    let by_rule =
        listed.chunk_by(|&one, &next| check_of(one).is_some() && check_of(one) == check_of(next));

    let mut steps = Vec::new();
    for run in by_rule {
        let effects = in_words(run.iter().map(|&own| effect(board, own)));
        steps.push(match check_of(run[0]) {
            Some(check) => format!("by {}, {effects}", checks[check].subject),
            None => effects,
        });
    }

    let end = match refutation.dead_end {
        DeadEnd::NoCandidate(cell) => format!("{} has no candidate", board.puzzle.name(cell)),
        DeadEnd::NoPlace { digit, house } => {
            format!("{digit} has no place in {}", board.houses[house].name)
        }
        DeadEnd::BrokenRule { check } => format!("{} cannot be kept", checks[check].subject),
    };
    steps.push(match count {
        0 => end,
        1..=LISTED_CONSEQUENCES => format!("and then {end}"),
        _ => {
            let more = counted(count - LISTED_CONSEQUENCES, "more step");
            format!("and after {more}, {end}")
        }
    });

    let argument = format!(": {}", join(steps, "; "));
    let mut hint = ruling_out(board, Technique::Assumption, candidate, &argument);
    draw(&mut hint, board, checks, refutation);
    hint.rating = if count <= MOST_OF_A_SHORT_ONE && !hint.variants.is_empty() {
        SHORT.raised(count, MOST_RAISE)
    } else {
        hint.rating
            .raised(count.saturating_sub(MOST_OF_A_SHORT_ONE), MOST_RAISE)
    };
    hint
}

fn check_of(consequence: Consequence) -> Option<usize> {
    match consequence {
        Consequence::Removal { check, .. } => Some(check),
        _ => None,
    }
}

fn effect(board: &Board, consequence: Consequence) -> String {
    let is = |clue: Clue| format!("{} is {}", board.puzzle.name(clue.cell), clue.digit);
    match consequence {
        Consequence::NakedSingle(clue) => is(clue),
        Consequence::HiddenSingle { clue, house } => {
            format!("{} (only place in {})", is(clue), board.houses[house].name)
        }
        Consequence::Removal { lost, .. } => format!(
            "{} is not {}",
            board.puzzle.name(lost.cell),
            one_of(board, lost.digits),
        ),
    }
}

fn draw(hint: &mut Hint, board: &Board, checks: &[RuleCheck], refutation: &Refutation) {
    for &consequence in &refutation.consequences {
        let mark = match consequence {
            Consequence::NakedSingle(clue) | Consequence::HiddenSingle { clue, .. } => Marked {
                cell: clue.cell,
                digits: board.digits.bit(clue.digit),
                side: Side::First,
            },
            Consequence::Removal { lost, check } => {
                hint.variants.extend(checks[check].variant);
                Marked {
                    cell: lost.cell,
                    digits: lost.digits,
                    side: Side::Second,
                }
            }
        };
        hint.cells.push(mark.cell);
        hint.marks.push(mark);
    }

    match refutation.dead_end {
        DeadEnd::NoCandidate(cell) => hint.cells.push(cell),
        DeadEnd::NoPlace { digit, house } => {
            let places = board.places(&board.houses[house].cells, digit);
            let marks = board.marked(&places, board.digits.bit(digit), Side::Second);
            hint.marks.extend(marks);
            hint.cells.extend(places);
        }
        DeadEnd::BrokenRule { check } => {
            hint.cells.extend(&checks[check].cells);
            hint.variants.extend(checks[check].variant);
        }
    }
}
