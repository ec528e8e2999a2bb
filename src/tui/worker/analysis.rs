//! Works out facts about a snapshot, on threads that the document's requests never wait for.

use std::sync::Arc;

use super::facets::FacetedMatches;
use super::facts::{Fact, Obstacle, Questions};
use super::host::PROPOSING;
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Advisor, Decision, DecisionId, Measure, Order, ProductTable};
use crate::document::{Offer, PuzzleState, Snapshot};
use crate::engine::Budget;
use crate::level::Consistency;
use crate::model::{Expr, ValueId, VarId};
use crate::puzzle::hint::{SolvePath, Tutor};
use crate::puzzle::review::Draft;
use crate::puzzle::{Cell, Clue};

/// Counting first gets a moment, for a quick "at least", and then its whole budget.
const COUNTING: [u64; 2] = [20_000_000, crate::document::COUNTING / 2];
/// A puzzle with more candidates than this is far from unique, and none is tested for making it so.
const MOST_CANDIDATES: usize = 5_000;

pub struct Analysis<'a> {
    pub snapshot: &'a Snapshot,
    pub cancel: &'a CancelToken,
    /// Is given each fact as it is found.
    pub report: &'a dyn Fn(Fact),
}

impl Analysis<'_> {
    pub fn count(&self) -> Result<(), Stopped> {
        let Snapshot {
            book, decisions, ..
        } = self.snapshot;
        for work in COUNTING {
            let budget = Budget {
                work,
                cancel: self.cancel,
            };
            let tally = book.count(decisions, budget)?;
            let is_exact = tally.exact;
            (self.report)(Fact::Count(tally));
            if is_exact {
                break;
            }
        }
        Ok(())
    }

    /// `kept` is the advisor of earlier questions, which serves for as long as the rules stay.
    pub fn answer(&self, kept: &mut Option<Advisor>, questions: &Questions) -> Result<(), Stopped> {
        let book = &self.snapshot.book;
        kept.take_if(|advisor| !Arc::ptr_eq(&advisor.book.rules, &book.rules));
        let advisor = kept.get_or_insert_with(|| Advisor::new(book));

        if let Some(draft) = &questions.numbers {
            self.try_numbers(draft)?;
        }
        if questions.matches {
            self.find_matches(advisor, questions.order)?;
        }
        if let Some(level) = questions.marks {
            self.find_marks(level)?;
        }
        if questions.viable {
            self.find_viable()?;
        }
        for &var in &questions.forced {
            self.find_what_forces(advisor, var)?;
        }
        if let Some(value) = questions.obstacle {
            self.find_obstacle(advisor, value)?;
        }
        if !questions.priced.is_empty() {
            self.find_totals(advisor, &questions.priced)?;
        }
        if questions.review {
            self.list_few_solutions()?;
        }
        if questions.clues {
            self.judge_clues(advisor)?;
        }
        if questions.path {
            (self.report)(Fact::Path(self.path(advisor)?.map(Arc::new)));
        }
        if questions.review {
            self.find_spare_variants()?;
        }
        Ok(())
    }

    fn find_marks(&self, level: &str) -> Result<(), Stopped> {
        let Some(state) = &self.snapshot.puzzle_state else {
            return Ok(());
        };
        let (cells, written) = state.position(&self.snapshot.decisions);
        let mut played = Vec::new();
        for (cell, &mask) in cells.iter_enumerated() {
            if written[cell] || mask != state.puzzle.all_digits() {
                played.push(Decision::keep(
                    DecisionId::UNNUMBERED,
                    cell.var(),
                    state.puzzle.digit_set().of(mask).collect(),
                ));
            }
        }

        let model = self.snapshot.model();
        let level = Consistency::parse(level, model, &Default::default()).map_err(|_| Stopped)?;
        // Forward checking sees a placed digit only through rules on two cells.
        let book = if level.name == Consistency::fc().name {
            self.snapshot.book.in_pairs()
        } else {
            self.snapshot.book.clone()
        };

        let trial = book.try_level(&level, &played, self.cancel)?;
        (self.report)(Fact::Marks(trial.domains.into()));
        Ok(())
    }

    fn find_viable(&self) -> Result<(), Stopped> {
        let Snapshot {
            book, decisions, ..
        } = self.snapshot;
        let trial = book.try_level(&Consistency::gic(), decisions, self.cancel)?;
        (self.report)(Fact::Viable(trial.domains.into()));
        Ok(())
    }

    /// The decisions that the value would replace are left out.
    fn find_obstacle(&self, advisor: &mut Advisor, value: ValueId) -> Result<(), Stopped> {
        let model = self.snapshot.model();
        let var = model.owner(value);
        let wanted = Decision::set(DecisionId::UNNUMBERED, var, model.value(value));
        let mut others = self.snapshot.decisions.clone();
        others.retain(|decision| !decision.yields_to(model, var, model.value(value)));

        let rules = [wanted.rule.clone()];
        let Some(explanation) = advisor.explain(&others, &rules, self.cancel)? else {
            return Ok(());
        };
        let repairs = advisor.repairs(&others, &rules, self.cancel)?;
        let mut offer = Offer::new(wanted, repairs, others.clone());
        offer.over_budget = advisor.over_budget(&others, &others, &rules, None, self.cancel)?;

        let obstacle = Box::new(Obstacle { explanation, offer });
        (self.report)(Fact::Obstacle { value, obstacle });
        Ok(())
    }

    fn find_what_forces(&self, advisor: &mut Advisor, var: VarId) -> Result<(), Stopped> {
        let snapshot = self.snapshot;
        let Some(only) = snapshot.domains.only_value(snapshot.model(), var) else {
            return Ok(());
        };
        let otherwise = Expr::Var(var).between(only, only).negated();
        if let Some(decisions) = advisor.culprits(&snapshot.decisions, otherwise, self.cancel)? {
            (self.report)(Fact::ForcedBy { var, decisions });
        }
        Ok(())
    }

    fn find_totals(&self, advisor: &mut Advisor, values: &[ValueId]) -> Result<(), Stopped> {
        let model = self.snapshot.model();
        let Some(measure) = Measure::total(model) else {
            return Ok(());
        };

        let Snapshot { decisions, aim, .. } = self.snapshot;
        for &value in values {
            // One that takes too long is left without a figure, and the others go on.
            let budget = Budget {
                work: PROPOSING,
                cancel: self.cancel,
            };
            let after = advisor.decisions_after_taking(value, decisions, Some(aim), budget);
            let proposal = advisor.propose(aim, &after, budget);
            self.cancel.check()?;
            if let Ok(Some(proposal)) = proposal
                && let Some(total) = measure.of(model, &proposal)
            {
                (self.report)(Fact::Total { value, total });
            }
        }
        Ok(())
    }

    fn find_matches(&self, advisor: &mut Advisor, order: Option<Order>) -> Result<(), Stopped> {
        let Some(table) = ProductTable::of(&self.snapshot.book).map(Arc::new) else {
            return Ok(());
        };
        let decisions = &self.snapshot.decisions;
        let found = FacetedMatches::find(advisor, &table, decisions, order, self.cancel)?;
        (self.report)(Fact::Matches(found.map(Arc::new)));
        Ok(())
    }

    fn try_numbers(&self, draft: &Draft) -> Result<(), Stopped> {
        let Some(review) = self.snapshot.review() else {
            return Ok(());
        };
        review.try_numbers(draft, self.cancel, |number, leaves| {
            let draft = draft.clone();
            (self.report)(Fact::Number {
                draft,
                number,
                leaves,
            });
        })?;
        (self.report)(Fact::NumbersTried(draft.clone()));
        Ok(())
    }

    fn list_few_solutions(&self) -> Result<(), Stopped> {
        if let Some(review) = self.snapshot.review()
            && let Some(solutions) = review.few_solutions(self.cancel)?
        {
            (self.report)(Fact::FewSolutions(Arc::new(solutions)));
        }
        Ok(())
    }

    fn find_spare_variants(&self) -> Result<(), Stopped> {
        if let Some(review) = self.snapshot.review() {
            review.find_spare_variants(self.cancel, |place| {
                (self.report)(Fact::SpareVariant(place))
            })?;
        }
        (self.report)(Fact::Reviewed);
        Ok(())
    }

    /// The puzzle must have a solution. Hints count on all its rules, so it has no path while some are
    /// switched off.
    fn path(&self, advisor: &Advisor) -> Result<Option<SolvePath>, Stopped> {
        let Snapshot {
            decisions,
            off,
            puzzle_state,
            ..
        } = self.snapshot;
        let Some(state) = puzzle_state.as_ref().filter(|_| off.is_empty()) else {
            return Ok(None);
        };

        let (cells, written) = PuzzleState::new(state.puzzle.clone()).position(decisions);
        let mut tutor = Tutor::new(&state.puzzle, state.setter(advisor, decisions));
        tutor.path(&cells, &written, self.cancel).map(Some)
    }

    fn judge_clues(&self, advisor: &mut Advisor) -> Result<(), Stopped> {
        let Snapshot {
            decisions, domains, ..
        } = self.snapshot;
        let Some(state) = &self.snapshot.puzzle_state else {
            return Ok(());
        };
        let mut setter = state.setter(advisor, decisions);
        let clues = PuzzleState::clues(decisions);
        (self.report)(Fact::Redundant(setter.redundant(&clues, self.cancel)?));

        let model = self.snapshot.model();
        let mut candidates = Vec::new();
        for value in domains.present.iter() {
            let var = model.owner(value);
            if domains.only_value(model, var).is_none() {
                candidates.push(Clue {
                    cell: Cell::of(var),
                    digit: model.value(value),
                });
            }
        }
        if candidates.len() > MOST_CANDIDATES {
            candidates.clear();
        }

        let finishers = setter.finishers(&clues, &candidates, self.cancel)?;
        (self.report)(Fact::Finishers(finishers));
        Ok(())
    }
}
