//! What a tree's explanations learn from proposals with a decision more or less.

use crate::base::CancelToken;
use crate::configurator::{Choice, Decision, Explanation};
use crate::document::refusal::Refusal;
use crate::document::reply::Circumstance;
use crate::document::state::Document;
use crate::model::{Solution, VarId};

/// So many of the latest decisions are tried as the cause of a value, since each costs a proposal.
const MOST_SUSPECTS: usize = 8;

fn set_by(decision: &Decision) -> Option<VarId> {
    match decision.choice {
        Choice::Set(var, _) => Some(var),
        _ => None,
    }
}

impl Document {
    /// Where a number or a text cannot have the value that is given to it, leaves in the chain only
    /// the default and the range that it would have otherwise.
    pub(super) fn narrow_chain(
        &mut self,
        explanation: &mut Explanation,
        wanted: Option<&Decision>,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let model = self.model().clone();
        let Some(kconfig) = model.kconfig() else {
            return Ok(());
        };
        let mut given = Vec::from_iter(wanted.into_iter().chain(&explanation.decisions).cloned());
        let is_at_stake = |&var: &VarId| {
            let symbol = kconfig.symbols[var];
            !kconfig.is_switch(symbol) && explanation.chain.has_lines_of(symbol)
        };
        let Some(var) = given.iter().filter_map(set_by).find(is_at_stake) else {
            return Ok(());
        };

        // If the tree alone rules the value out, each of its lines is a part of the reason.
        given.retain(|own| !own.sets(var));
        if given.is_empty() {
            return Ok(());
        }

        let mut all = self.reasoner.decisions().to_vec();
        all.retain(|own| !own.sets(var));
        all.extend(wanted.filter(|own| !own.sets(var)).cloned());
        let advisor = self.reasoner.advisor();
        let mut supposed = advisor.propose(&self.aim, &all, cancel)?;
        if supposed.is_none() {
            supposed = advisor.propose(&self.aim, &given, cancel)?;
        }
        let Some(evaluation) = supposed.and_then(|own| model.evaluation(|var| Some(own[var])))
        else {
            return Ok(());
        };

        let number = kconfig.symbols[var];
        explanation.chain.narrow_to(&evaluation, number);
        let causes = given.iter().map(|own| Some(kconfig.symbols[set_by(own)?]));
        if let Some(causes) = causes.collect::<Option<Vec<_>>>() {
            explanation.chain.cut_to_hiding(number, &causes);
        }
        Ok(())
    }

    /// `None` unless a decision sets this option of a tree, and that changes others.
    pub(super) fn brought_along(
        &mut self,
        var: VarId,
        cancel: &CancelToken,
    ) -> Result<Option<Circumstance>, Refusal> {
        let mut others = self.reasoner.decisions().to_vec();
        others.retain(|own| !own.sets(var));
        if !self.is_tree() || others.len() == self.reasoner.decisions().len() {
            return Ok(None);
        }

        let current = self.settle_proposal(cancel)?;
        let without = self
            .reasoner
            .advisor()
            .propose(&self.aim, &others, cancel)?;
        let Some((without, current)) = without.zip(current) else {
            return Ok(None);
        };
        let shifts = self.shifts_between([&without, &current], Some(var));
        Ok((!shifts.is_empty()).then_some(Circumstance::Brought(shifts)))
    }

    /// Of the latest decisions, those without which the option would have another value. `None` if
    /// it has the start's.
    pub(super) fn decisions_behind(
        &mut self,
        var: VarId,
        current: &Solution,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<Decision>>, Refusal> {
        let standing = self.reasoner.decisions().to_vec();
        let at_start = self.snapshot().start_value(var);
        if standing.is_empty() || at_start == Some(current[var]) {
            return Ok(None);
        }

        let mut behind = Vec::new();
        for place in standing.len().saturating_sub(MOST_SUSPECTS)..standing.len() {
            let mut others = standing.clone();
            let suspect = others.remove(place);
            let without = self
                .reasoner
                .advisor()
                .propose(&self.aim, &others, cancel)?;
            if without.is_some_and(|own| own[var] != current[var]) {
                behind.push(suspect);
            }
        }
        Ok((at_start.is_some() || !behind.is_empty()).then_some(behind))
    }
}
