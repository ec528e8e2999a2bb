//! The last resorts, which show that one candidate leads to a contradiction: by propagation alone,
//! as a SAT solver probes for failed literals, or else by search.

use std::sync::Arc;

use super::board::Board;
use super::deduction::Elimination;
use super::one_rule::restriction;
use super::{Hint, Technique, singles};
use crate::base::text::first_few;
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Advisor, Rulebook};
use crate::engine::Outcome;
use crate::model::Constraint;
use crate::puzzle::{Cell, Clue, Setter};

/// The false candidates that search refutes, and how many of the cheapest are then explained.
const SEARCHED_CANDIDATES: usize = 24;
const EXPLAINED_CANDIDATES: usize = 6;
/// The forced digits, and the rules, that a hint lists.
const LISTED_DIGITS: usize = 8;
const LISTED_RULES: usize = 12;

/// A false candidate. They sort cheapest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Refuted {
    /// The literals that propagation assigned, or the conflicts that search met.
    cost: u64,
    pub candidate: Clue,
}

/// A false candidate, and a minimal set of rules against it.
struct Explained {
    candidate: Clue,
    rules: Vec<Arc<Constraint>>,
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
        if let Some(assigned) = propagator.instance.solver.probe(lit, cancel)? {
            let cost = assigned as u64;
            refuted.push(Refuted { cost, candidate });
        }
    }
    Ok(refuted)
}

/// Removes the candidate that propagation refutes soonest, and words the chain as singles if it
/// can.
pub fn assumption(
    propagator: &mut Setter,
    board: &Board,
    cancel: &CancelToken,
) -> Result<Option<Hint>, Stopped> {
    let refuted = by_propagation(propagator, board, cancel)?;
    let Some(Refuted { candidate, .. }) = refuted.into_iter().min() else {
        return Ok(None);
    };

    let mut supposed = board.clone();
    supposed.write(candidate);
    let forced = write_singles(&mut supposed);

    let shown = |clue: &Clue| format!("{} = {}", board.puzzle.name(clue.cell), clue.digit);
    let argument = match supposed.dead_end() {
        Some(end) if forced.is_empty() => format!("then {end}"),
        Some(end) => {
            let chain = first_few(forced.iter().map(shown), LISTED_DIGITS);
            format!("singles would give {chain}, and then {end}")
        }
        None => "following each rule in turn would leave a cell with no candidate".into(),
    };

    let mut cells = vec![candidate.cell];
    cells.extend(forced.iter().map(|clue| clue.cell));
    let hint = removal(board, Technique::Assumption, candidate, cells, &argument);
    Ok(Some(hint))
}

/// Writes singles until none is left or a dead end shows, and returns them.
fn write_singles(board: &mut Board) -> Vec<Clue> {
    let mut written = Vec::new();
    while board.dead_end().is_none()
        && let Some(single) = singles::find(board)
        && let Some(clue) = single.place
    {
        board.write(clue);
        written.push(clue);
    }
    written
}

/// Of the candidates that search refutes soonest, removes the one that takes the fewest rules.
pub fn contradiction(
    propagator: &Setter,
    board: &Board,
    cancel: &CancelToken,
) -> Result<Option<Hint>, Stopped> {
    let mut refuted = by_search(propagator.clone(), board, cancel)?;
    refuted.sort_unstable();
    refuted.truncate(EXPLAINED_CANDIDATES);

    let mut advisor = Advisor::new(&Rulebook::new(propagator.instance.problem.clone(), &[]));
    let position: Vec<_> = board
        .candidates
        .iter_enumerated()
        .map(|(cell, &mask)| restriction(board, cell, mask))
        .collect();

    let mut explained = Vec::new();
    for Refuted { candidate, .. } in refuted {
        let mut supposed = position.clone();
        supposed.push(restriction(
            board,
            candidate.cell,
            board.digits.bit(candidate.digit),
        ));
        let rules = advisor
            .rules_against(&supposed, cancel)?
            .unwrap_or_default()
            .rules;
        explained.push(Explained { candidate, rules });
    }
    let Some(shortest) = explained.into_iter().min_by_key(|own| own.rules.len()) else {
        return Ok(None);
    };

    let names = first_few(shortest.rules.iter().map(|rule| &rule.name), LISTED_RULES);
    let argument = format!("no choice of candidates would satisfy {names}");
    let open_cells = shortest
        .rules
        .iter()
        .flat_map(|rule| &rule.scope)
        .map(|&var| Cell::of(var))
        .filter(|&cell| board.open(cell) != 0)
        .collect();
    Ok(Some(removal(
        board,
        Technique::Contradiction,
        shortest.candidate,
        open_cells,
        &argument,
    )))
}

/// Some false candidates, from the cells that have the fewest candidates.
fn by_search(
    mut setter: Setter,
    board: &Board,
    cancel: &CancelToken,
) -> Result<Vec<Refuted>, Stopped> {
    setter.assume_candidates(&board.candidates);
    let mut candidates = board.open_candidates();
    candidates.sort_by_key(|candidate| board.candidates[candidate.cell].count_ones());

    let mut refuted = Vec::new();
    for candidate in candidates {
        if refuted.len() == SEARCHED_CANDIDATES {
            break;
        }

        let lit = setter.lit(candidate);
        let solver = &mut setter.instance.solver;
        let conflicts_before = solver.conflicts;
        if solver.solve(&[lit], cancel)? != Outcome::Found {
            let cost = solver.conflicts - conflicts_before;
            refuted.push(Refuted { cost, candidate });
        }
    }
    Ok(refuted)
}

fn removal(
    board: &Board,
    technique: Technique,
    Clue { cell, digit }: Clue,
    cells: Vec<Cell>,
    argument: &str,
) -> Hint {
    let name = board.puzzle.name(cell);
    Hint {
        technique,
        text: format!("If {name} were {digit}, {argument}. So remove {digit} from {name}."),
        place_to_look: name,
        cells,
        place: None,
        remove: vec![Elimination {
            cell,
            digits: board.digits.bit(digit),
        }],
    }
}
