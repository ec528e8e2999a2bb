//! Steps that the engine finds: by one rule, by one assumption, or by the smallest contradiction.

use std::sync::Arc;

use super::{Hint, Technique, Tutor};
use crate::base::text::{first_few, in_words};
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Advisor, Rulebook};
use crate::engine::{Outcome, Problem};
use crate::level::{Consistency, Maintainer};
use crate::model::{Constraint, Expr};
use crate::puzzle::{Cell, CellSlice, Clue, Mask, PerCell, Puzzle, bit, digits, only_digit};

/// The false candidates whose explanations are compared.
const CONTRADICTIONS: usize = 6;

/// One rule that is more than a group of different digits, kept arc consistent by itself.
pub struct RuleCheck {
    rule: Arc<Constraint>,
    maintainer: Option<Maintainer>,
    /// The candidates of its cells when it last found nothing to remove.
    idle_on: Vec<Mask>,
}

fn restriction(cell: Cell, mask: Mask) -> Arc<Constraint> {
    Arc::new(Constraint::new(
        "",
        Expr::Var(cell.var()).within(digits(mask).map(|digit| (digit, digit))),
    ))
}

impl RuleCheck {
    pub fn all(puzzle: &Puzzle, problem: &Problem) -> Vec<RuleCheck> {
        let others = &problem.model.constraints.raw[puzzle.distinct_groups().len()..];
        others
            .iter()
            .map(|rule| RuleCheck {
                rule: rule.clone(),
                maintainer: None,
                idle_on: Vec::new(),
            })
            .collect()
    }

    fn losses(
        &mut self,
        problem: &Problem,
        candidates: &CellSlice<Mask>,
        cancel: &CancelToken,
    ) -> Result<Vec<(Cell, Mask)>, Stopped> {
        let scope = self.rule.scope.iter().map(|&var| Cell::of(var));
        let model = &problem.model;
        let masks: Vec<_> = scope.clone().map(|cell| candidates[cell]).collect();
        if masks == self.idle_on {
            return Ok(Vec::new());
        }
        let maintainer = self.maintainer.get_or_insert_with(|| {
            Maintainer::new(
                problem,
                std::slice::from_ref(&self.rule),
                &Consistency::ac(),
            )
        });
        let given: Vec<_> = scope
            .clone()
            .map(|cell| restriction(cell, candidates[cell]))
            .collect();
        let seen = maintainer.visit(&given, cancel, |store, _| {
            let lost = scope.clone().map(|cell| {
                (
                    cell,
                    candidates[cell] & !store.present().window(model.value_ids(cell.var())),
                )
            });
            lost.filter(|&(_, lost)| lost != 0).collect::<Vec<_>>()
        });
        let losses = seen?.unwrap_or_default();
        self.idle_on = if losses.is_empty() { masks } else { Vec::new() };
        Ok(losses)
    }
}

impl Tutor {
    /// The resistance of a puzzle on which assumptions get stuck.
    pub const UNYIELDING: usize = 10_000;

    pub(super) fn one_rule(&mut self, cancel: &CancelToken) -> Result<Option<Hint>, Stopped> {
        let (board, mut first) = (&self.board, None);
        for check in &mut self.rules {
            let remove =
                check.losses(&self.propagator.instance.problem, &board.candidates, cancel)?;
            let place = remove.iter().find_map(|&(cell, mask)| {
                Some((cell, only_digit(board.candidates[cell] & !mask)?))
            });
            let rule = check.rule.described();
            let name = |cell| board.puzzle.name(cell);
            let hint = |technique, text, remove| Hint {
                technique,
                place_to_look: format!("\"{}\"", check.rule.name),
                cells: check.rule.scope.iter().map(|&var| Cell::of(var)).collect(),
                text,
                place,
                remove,
            };
            if let Some((cell, digit)) = place {
                return Ok(Some(hint(
                    Technique::RuleSingle,
                    format!("By {rule}, {} must be {digit}.", name(cell)),
                    Vec::new(),
                )));
            }
            if first.is_none() && !remove.is_empty() {
                let losses = remove.iter().map(|&(cell, mask)| {
                    format!("{} loses {}", name(cell), in_words(digits(mask)))
                });
                first = Some(hint(
                    Technique::OneRule,
                    format!("By {rule}, {}.", losses.collect::<Vec<_>>().join("; ")),
                    remove,
                ));
            }
        }
        Ok(first)
    }

    /// The candidates that propagation refutes, each with the length of its chain.
    fn refuted(&mut self, cancel: &CancelToken) -> Result<Vec<(usize, Clue)>, Stopped> {
        let mut refuted = Vec::new();
        self.propagator.assume_candidates(&self.board.candidates);
        for clue in self.board.open_candidates() {
            let lit = self.propagator.lit(clue);
            let solver = &mut self.propagator.instance.solver;
            refuted.extend(solver.probe(lit, cancel)?.map(|length| (length, clue)));
        }
        Ok(refuted)
    }

    /// Removes all that one assumption refutes, and says how many that was.
    pub(super) fn strike_refuted(&mut self, cancel: &CancelToken) -> Result<usize, Stopped> {
        let refuted = self.refuted(cancel)?;
        for &(_, (cell, digit)) in refuted.iter() {
            self.board.candidates[cell] &= !bit(digit);
        }
        Ok(refuted.len())
    }

    /// How long a puzzle holds out against assumptions: more for each round, and more for a first
    /// round that removes little.
    pub fn resistance(
        &mut self,
        cells: &CellSlice<Mask>,
        cancel: &CancelToken,
    ) -> Result<usize, Stopped> {
        self.board.start(
            cells,
            &cells
                .iter()
                .map(|mask| mask.is_power_of_two())
                .collect::<PerCell<_>>(),
        );
        let mut resistance = 0;
        while self.strike_refuted(cancel)? > 0 {
            resistance += self
                .board
                .candidates
                .iter()
                .map(|mask| mask.count_ones() as usize - 1)
                .sum::<usize>();
        }
        let solved = self
            .board
            .candidates
            .iter()
            .all(|mask| mask.is_power_of_two());
        Ok(if solved {
            resistance.min(Tutor::UNYIELDING - 1)
        } else {
            Tutor::UNYIELDING
        })
    }

    fn removal(
        &self,
        technique: Technique,
        (cell, digit): Clue,
        cells: Vec<Cell>,
        argument: String,
    ) -> Hint {
        let name = self.board.puzzle.name(cell);
        let text = format!("If {name} were {digit}, {argument}. So remove {digit} from {name}.");
        Hint {
            technique,
            place_to_look: name,
            cells,
            text,
            place: None,
            remove: vec![(cell, bit(digit))],
        }
    }

    pub(super) fn assumption(&mut self, cancel: &CancelToken) -> Result<Option<Hint>, Stopped> {
        let Some((_, clue)) = self.refuted(cancel)?.into_iter().min() else {
            return Ok(None);
        };
        let mut board = self.board.clone();
        let mut chain = vec![clue];
        board.write(clue);
        while let Some(next) = board
            .single()
            .filter(|_| board.dead_end().is_none())
            .and_then(|single| single.place)
        {
            board.write(next);
            chain.push(next);
        }
        let forced = first_few(
            chain[1..]
                .iter()
                .map(|&(cell, digit)| format!("{} = {digit}", board.puzzle.name(cell))),
            8,
        );
        let argument = match board.dead_end() {
            Some(end) if forced.is_empty() => format!("then {end}"),
            Some(end) => format!("singles would give {forced}, and then {end}"),
            None => "following each rule in turn would leave a cell with no candidate".into(),
        };
        Ok(Some(self.removal(
            Technique::Assumption,
            clue,
            chain.iter().map(|&(cell, _)| cell).collect(),
            argument,
        )))
    }

    /// Takes the false candidates that the engine refutes soonest, and the one with the fewest rules.
    pub(super) fn contradiction(&mut self, cancel: &CancelToken) -> Result<Option<Hint>, Stopped> {
        let mut setter = self.propagator.clone();
        let mut false_ones = Vec::new();
        setter.assume_candidates(&self.board.candidates);
        let mut open = self.board.open_candidates();
        open.sort_by_key(|&(cell, _)| self.board.candidates[cell].count_ones());
        for clue in open {
            let lit = setter.lit(clue);
            let before = setter.instance.solver.conflicts;
            if false_ones.len() < 4 * CONTRADICTIONS
                && setter.instance.solver.solve(&[lit], cancel)? != Outcome::Found
            {
                false_ones.push((setter.instance.solver.conflicts - before, clue));
            }
        }
        false_ones.sort_unstable();
        let mut advisor = Advisor::new(&Rulebook::new(setter.instance.problem.clone(), &[]));
        let given: Vec<_> = self
            .board
            .puzzle
            .cells()
            .map(|cell| restriction(cell, self.board.candidates[cell]))
            .collect();
        let mut best: Option<(Vec<Arc<Constraint>>, Clue)> = None;
        for &(_, (cell, digit)) in false_ones.iter().take(CONTRADICTIONS) {
            let rules = advisor
                .rules_against(
                    &[&given[..], &[restriction(cell, bit(digit))]].concat(),
                    cancel,
                )?
                .unwrap_or_default();
            best = best
                .filter(|(fewest, _)| fewest.len() <= rules.len())
                .or(Some((rules, (cell, digit))));
        }
        Ok(best.map(|(rules, clue)| {
            let argument = format!(
                "no choice of candidates would satisfy {}",
                first_few(rules.iter().map(|rule| &rule.name), 12)
            );
            let cells = rules
                .iter()
                .flat_map(|rule| &rule.scope)
                .map(|&var| Cell::of(var))
                .filter(|&cell| self.board.open(cell) != 0);
            self.removal(Technique::Contradiction, clue, cells.collect(), argument)
        }))
    }
}
