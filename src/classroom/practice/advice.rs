//! What the heuristics would do: as a hint before a move, and as a remark after it.

use super::attempt::{Attempt, Move, Standing};
use super::method::{Method, Strategy};
use super::phrases::{self, LISTED};
use super::position::Position;
use crate::base::text::{counted, first_few};
use crate::base::{CancelToken, Stopped};
use crate::classroom::network::Network;
use crate::classroom::ordering::{Ordering, ValueOrdering};
use crate::model::{PerVar, ValueId, ValueSet, VarId};

/// What the heuristics measure at one node.
pub struct Measures<'a> {
    network: &'a Network,
    present: &'a ValueSet,
    is_assigned: PerVar<bool>,
}

impl<'a> Measures<'a> {
    pub fn new(network: &'a Network, present: &'a ValueSet, assigned: &[ValueId]) -> Measures<'a> {
        Measures {
            network,
            present,
            is_assigned: network.owners(assigned),
        }
    }

    fn at(network: &'a Network, position: &'a Position) -> Measures<'a> {
        Measures::new(network, &position.present, &position.assigned)
    }

    pub fn unassigned(&self) -> Vec<VarId> {
        let vars = self.network.vars();
        vars.filter(|&var| !self.is_assigned[var]).collect()
    }

    pub fn best_variables(&self, ordering: Ordering) -> Vec<VarId> {
        self.network
            .best_variables(ordering, self.present, &self.is_assigned)
    }

    fn remaining(&self, var: VarId) -> Vec<ValueId> {
        self.network
            .remaining_values(var, self.present, &self.is_assigned)
    }

    fn degree(&self, var: VarId) -> usize {
        self.network.degree(var, &self.is_assigned)
    }

    fn ruled_out(&self, value: ValueId, cancel: &CancelToken) -> Result<usize, Stopped> {
        self.network
            .values_ruled_out(value, self.present, &self.is_assigned, cancel)
    }

    /// LCV puts the values that clash with an assignment last.
    fn best_value(
        &self,
        var: VarId,
        ordering: ValueOrdering,
        cancel: &CancelToken,
    ) -> Result<Option<ValueId>, Stopped> {
        let mut ranked = Vec::new();
        if ordering == ValueOrdering::Lcv {
            for value in self.remaining(var) {
                ranked.push((self.ruled_out(value, cancel)?, value));
            }
        }
        let least = ranked.into_iter().min().map(|(_, value)| value);
        Ok(least.or_else(|| self.network.values(var, self.present).next()))
    }

    /// "2 values left, and 3 constraints with unassigned variables".
    pub fn describe(&self, var: VarId, ordering: Ordering) -> String {
        let remaining = format!("{} left", counted(self.remaining(var).len(), "value"));
        let degree = counted(self.degree(var), "constraint");
        match ordering {
            Ordering::Degree => format!("{degree} with unassigned variables"),
            Ordering::MrvDegree => format!("{remaining}, and {degree} with unassigned variables"),
            _ => remaining,
        }
    }

    /// Why the ordering ranks `best` before `other`.
    fn preference(&self, best: VarId, other: VarId, ordering: Ordering) -> String {
        let model = self.network.model();
        let (name, other_name) = (model.name(best), model.name(other));
        let (least, own) = (self.remaining(best).len(), self.remaining(other).len());
        if ordering != Ordering::Degree && least < own {
            let left = counted(least, "value");
            return format!(
                "MRV would pick {name}, with {left} left against {other_name}'s {own}."
            );
        }
        format!(
            "Degree would pick {name}, with {} on unassigned variables against {other_name}'s {}.",
            counted(self.degree(best), "constraint"),
            self.degree(other)
        )
    }

    /// The names of the others that the ordering ranks first, if there are any.
    pub fn tied_with(&self, var: VarId, ordering: Ordering) -> Option<String> {
        let mut tied = self.best_variables(ordering);
        tied.retain(|&own| own != var);
        let names = tied.iter().map(|&own| self.network.model().name(own));
        (!tied.is_empty()).then(|| first_few(names, LISTED))
    }

    /// Why the ordering picks the first of the variables that it ranks first.
    fn merit(&self, var: VarId, ordering: Ordering) -> String {
        let name = self.network.model().name(var);
        let remaining = counted(self.remaining(var).len(), "value");
        let by_mrv = format!("by MRV ({remaining} left)");
        let degree = counted(self.degree(var), "constraint");
        let by_degree = format!("by degree ({degree} with unassigned variables)");
        let tied = self.tied_with(var, ordering);

        let measure = match ordering {
            Ordering::Declared | Ordering::Random => return format!("{name} is the next variable"),
            _ if self.unassigned().len() == 1 => return format!("{name} is the last variable"),
            Ordering::Degree => by_degree,
            Ordering::MrvDegree if tied.is_some() => format!("{by_mrv} and {by_degree}"),
            Ordering::MrvDegree if self.tied_with(var, Ordering::Mrv).is_some() => {
                return format!("{name} ties {by_mrv} and wins {by_degree}");
            }
            Ordering::Mrv | Ordering::MrvDegree => by_mrv,
        };
        match tied {
            Some(others) => format!("{name} is listed first in a tie with {others} {measure}"),
            None => format!("{name} wins {measure}"),
        }
    }

    /// Why LCV picks the first of the values that it ranks first.
    fn value_merit(&self, value: ValueId, cancel: &CancelToken) -> Result<String, Stopped> {
        let model = self.network.model();
        let fewest = self.ruled_out(value, cancel)?;
        let mut tied = Vec::new();
        for own in self.remaining(model.owner(value)) {
            if own != value && self.ruled_out(own, cancel)? == fewest {
                tied.push(own);
            }
        }

        let fewest = counted(fewest, "value");
        Ok(match tied.is_empty() {
            true => format!("wins by LCV (it rules out {fewest})"),
            false => format!(
                "is listed first in a tie with {} by LCV (each rules out {fewest})",
                phrases::values(model, &tied)
            ),
        })
    }
}

impl Attempt {
    /// The algorithm's own next move. `None` at a solution, and once all is searched.
    pub fn suggestion(
        &self,
        strategy: Strategy,
        cancel: &CancelToken,
    ) -> Result<Option<Move>, Stopped> {
        match self.standing() {
            Standing::Solved | Standing::Searched(_) => return Ok(None),
            Standing::DeadEnd(_) => return Ok(Some(Move::Backtrack)),
            Standing::Open | Standing::ArcConsistent => {}
        }

        // The values of one variable are tried in turn, with no work between them.
        if self.method == Method::Ac3
            && self.branching().is_none()
            && let Some(oldest) = self.position().queue().front()
        {
            return Ok(Some(Move::Revise(oldest.arc)));
        }

        let measures = Measures::at(self.network(), self.position());
        let best = || measures.best_variables(strategy.variables).first().copied();
        let Some(var) = self.branching().or_else(best) else {
            return Ok(None);
        };
        let value = measures.best_value(var, strategy.values, cancel)?;
        Ok(value.map(Move::Assign))
    }

    /// Names the one choice that going back takes back.
    fn hint_to_go_back(&self) -> String {
        let Standing::DeadEnd(failure) = self.standing() else {
            return "Go back.".into();
        };
        let mut hint = format!(
            "Take back {}, since {}.",
            phrases::part(self.task.model(), self.latest_choice()),
            self.failure_in_words(failure)
        );
        if self.depth() > 1 {
            hint += " What you chose before it stays.";
        }
        hint
    }

    /// The suggestion, with its reason.
    pub fn hint(
        &self,
        suggestion: Move,
        strategy: Strategy,
        cancel: &CancelToken,
    ) -> Result<String, Stopped> {
        let (network, model) = (self.network(), self.task.model());
        let value = match suggestion {
            Move::Backtrack => return Ok(self.hint_to_go_back()),
            Move::Revise(arc) => {
                let arc = network.show_arc(arc);
                return Ok(format!(
                    "Revise {arc}. Any arc would do, and AC-3 takes the oldest."
                ));
            }
            Move::Assign(value) | Move::Split(value) => value,
        };

        let var = model.owner(value);
        let measures = Measures::at(network, self.position());
        let of_variable = match self.branching() {
            Some(_) => format!("{} has values still to try", model.name(var)),
            None => measures.merit(var, strategy.variables),
        };
        let of_value = match (strategy.values, measures.remaining(var).len()) {
            (ValueOrdering::Lcv, 1) => "is the one value that fits".into(),
            (ValueOrdering::Lcv, 2..) => measures.value_merit(value, cancel)?,
            _ => "is the first value left".into(),
        };
        Ok(format!(
            "Try {}: {of_variable}, and {} {of_value}.",
            model.show_pair(value),
            model.show_value(value)
        ))
    }

    /// How the latest move compares with the heuristics' own, if it was a choice that they make too.
    pub fn remark(
        &self,
        strategy: Strategy,
        cancel: &CancelToken,
    ) -> Result<Option<String>, Stopped> {
        let (Some(before), Some(&value)) = (self.parent_position(), self.outcome.entered.first())
        else {
            return Ok(None);
        };
        if strategy == Strategy::IN_ORDER {
            return Ok(None);
        }

        let model = self.task.model();
        let var = model.owner(value);
        let measures = Measures::at(self.network(), before);
        let best = measures.best_variables(strategy.variables);
        let is_ranked = !matches!(strategy.variables, Ordering::Declared | Ordering::Random);
        if is_ranked && !best.contains(&var) && !self.outcome.is_retry {
            let preference = |&best| measures.preference(best, var, strategy.variables);
            return Ok(best.first().map(preference));
        }
        if self.outcome.entered.len() > 1 {
            return Ok(None);
        }

        if strategy.values == ValueOrdering::Lcv
            && let Some(least) = measures.best_value(var, strategy.values, cancel)?
        {
            let fewest = measures.ruled_out(least, cancel)?;
            let own = measures.ruled_out(value, cancel)?;
            if fewest < own {
                return Ok(Some(format!(
                    "LCV would try {} first, which rules out {} of the neighbours, not {own}.",
                    model.show_value(least),
                    counted(fewest, "value")
                )));
            }
        }

        let is_as_good =
            is_ranked && !self.outcome.is_retry && measures.remaining(var).contains(&value);
        Ok(is_as_good.then(|| "The heuristics have no better choice.".into()))
    }
}
