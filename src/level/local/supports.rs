//! The check of one sub-instance, in which each value of the target variables needs a support.
//!
//! The last support of each value is kept as its *residue*, and is tried first the next time
//! (Lecoutre and Hemery, "A study of residual supports in arc consistency", 2007). Residues need no
//! undoing.

use std::sync::Arc;

use super::check::Check;
use super::context::{Context, Purpose};
use super::observer::{RemovalCause, SupportSource};
use super::small_search::{self, Found};
use super::sub_solver::SubSolver;
use super::support::{Support, Verdict, is_valid, place_of};
use super::wide::{self, Donors};
use super::{scan, single};
use crate::base::Stopped;
use crate::level::hypergraph::Hyperedge;
use crate::level::reason::{Halt, Reason};
use crate::model::{Constraint, Model, ValueId, VarId};

/// The posted rules that a check's removals rest on.
#[derive(Clone, Copy)]
pub enum PostedBlame {
    /// Those among its own constraints.
    Own,
    /// All, since one elsewhere may be why the sub-instance is this large.
    All,
}

pub struct SupportCheck {
    rules: Vec<Arc<Hyperedge>>,
    /// Sorted.
    vars: Vec<VarId>,
    targets: Vec<VarId>,
    blame: PostedBlame,
    /// A slot for each value of each target, in order. If they have none, one slot for any support.
    /// They stay empty if some variable is ranged, since a support then does not tell all.
    residues: Vec<Option<Support>>,
    /// Made when the cheap ways first fail, and used for every search from then on.
    solver: Option<Box<SubSolver>>,
    /// The ranged variables on which every other check is a plain bound.
    sole_reader_of: Vec<VarId>,
}

impl Check for SupportCheck {
    fn variables(&self) -> &[VarId] {
        &self.vars
    }

    fn rules(&self) -> &[Arc<Hyperedge>] {
        &self.rules
    }

    fn is_cheap(&self) -> bool {
        self.rules.len() <= 1
    }

    fn note_sole_reader(&mut self, var: VarId) {
        self.sole_reader_of.push(var);
    }

    fn revise(&mut self, context: &mut Context) -> Result<(), Halt> {
        if let [rule] = &self.rules[..]
            && scan::suits(context.model(), &rule.constraint)
            && scan::revise(context, &rule.constraint, &self.targets)?
        {
            return Ok(());
        }
        if let Some(unsupported) = self.unsupported_in_one_pass(context) {
            return self.remove_all(context, &unsupported);
        }
        if let [rule] = &self.rules[..]
            && self.vars == rule.scope()
            && !self.targets.is_empty()
            && wide::suits(context.model(), &rule.constraint)
        {
            return self.revise_by_lending(context, &rule.constraint.clone());
        }
        self.revise_values(context)?;
        self.revise_bounds(context)
    }
}

impl SupportCheck {
    pub fn new(
        rules: Vec<Arc<Hyperedge>>,
        vars: Vec<VarId>,
        targets: Vec<VarId>,
        blame: PostedBlame,
    ) -> Self {
        SupportCheck {
            rules,
            vars,
            targets,
            blame,
            residues: Vec::new(),
            solver: None,
            sole_reader_of: Vec::new(),
        }
    }

    /// Arc consistency on one rule.
    pub fn of_rule(rule: &Arc<Hyperedge>, blame: PostedBlame) -> Self {
        let scope = rule.scope();
        SupportCheck::new(vec![rule.clone()], scope.to_vec(), scope.to_vec(), blame)
    }

    fn posted(&self, context: &Context) -> Reason {
        match self.blame {
            PostedBlame::Own => Reason::of(self.rules.iter().filter_map(|rule| rule.tag)),
            PostedBlame::All => context.posted.clone(),
        }
    }

    /// What the other variables have lost is why a value has no support. With `None`, why none
    /// exists.
    fn reason(&self, context: &Context, value: Option<ValueId>) -> Reason {
        let owner = value.map(|value| context.model().owner(value));
        let others = self.vars.iter().copied().filter(|&var| Some(var) != owner);
        let mut reason = context.store.reason_for_losses(others);
        reason.unite(&self.posted(context));
        reason
    }

    /// `None` unless it is arc consistency on one rule that can be enumerated. An observer is to be
    /// shown each support, which this does not find.
    fn unsupported_in_one_pass(&self, context: &mut Context) -> Option<Vec<ValueId>> {
        let [rule] = &self.rules[..] else {
            return None;
        };
        let arity = rule.scope().len();
        if self.targets.len() != arity || self.vars.len() != arity || context.is_observed() {
            return None;
        }
        context.counters.checks += 1;
        let relation = rule.relation(context.problem);
        single::unsupported(
            context.model(),
            relation,
            &self.vars,
            context.store.present(),
        )
    }

    /// All reasons are found before any value goes, so that none rests on another of these
    /// removals.
    fn remove_all(&self, context: &mut Context, unsupported: &[ValueId]) -> Result<(), Halt> {
        let model = context.model();
        let by_variable = || unsupported.chunk_by(|&a, &b| model.owner(a) == model.owner(b));
        let reason = |values: &[ValueId]| self.reason(context, Some(values[0]));
        let reasons: Vec<_> = by_variable().map(reason).collect();

        for (values, reason) in by_variable().zip(reasons) {
            for &value in values {
                context.remove(value, reason.clone(), RemovalCause::NoSupport)?;
            }
        }
        Ok(())
    }

    /// Searches only for the values that can borrow no support. The first that has none takes along
    /// all that the solver rules out by propagation.
    fn revise_by_lending(&mut self, context: &mut Context, rule: &Constraint) -> Result<(), Halt> {
        let mut donors = Donors::new(context, &self.vars);
        for var in self.targets.clone() {
            for value in context.doubted_values(var) {
                context.counters.checks += 1;
                if !context.store.has(value) || donors.support(context, rule, value) {
                    continue;
                }
                let posted = self.posted(context);
                let solver = self.solver(context)?;
                match solver.search(context, Some(value), &posted)? {
                    Verdict::Supported(support) => donors.add(&support),
                    Verdict::Refuted(reason) => {
                        let others = solver.ruled_out(context, var)?;
                        context.remove(value, reason, RemovalCause::NoSupport)?;
                        let reason = self.reason(context, Some(value));
                        for other in others.into_iter().filter(|&other| other != value) {
                            context.remove(other, reason.clone(), RemovalCause::NoSupport)?;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn revise_values(&mut self, context: &mut Context) -> Result<(), Halt> {
        let model = context.model();
        let value_count: usize = self
            .targets
            .iter()
            .map(|&var| model.value_ids(var).len())
            .sum();
        self.residues.resize(value_count.max(1), None);

        let mut first_slot = 0;
        for at in 0..self.targets.len() {
            context.cancel.check()?;
            let var = self.targets[at];
            let values = model.value_ids(var);
            for value in context.doubted_values(var) {
                self.revise_value(context, value, first_slot + values.position_of(value))?;
            }
            first_slot += values.len();
        }

        // With no value to test, the sub-instance must still have a solution.
        if value_count == 0
            && let Err(reason) = self.find_support(context, None, 0)?
        {
            return Err(Halt::Wipeout(reason));
        }
        Ok(())
    }

    fn revise_value(
        &mut self,
        context: &mut Context,
        value: ValueId,
        slot: usize,
    ) -> Result<(), Halt> {
        match self.find_support(context, Some(value), slot)? {
            Ok(how) => {
                let support = self.residues[slot].as_deref().unwrap_or_default();
                context.note_support(value, support, how);
                Ok(())
            }
            Err(reason) => context.remove(value, reason, RemovalCause::NoSupport),
        }
    }

    fn revise_bounds(&mut self, context: &mut Context) -> Result<(), Halt> {
        for at in 0..self.targets.len() {
            let var = self.targets[at];
            // While a value is only tried, a bound matters only if another rule can fail by it.
            let is_needless =
                || context.purpose == Purpose::Probing && self.sole_reader_of.contains(&var);
            if context.model().domain(var).is_ranged() && !is_needless() {
                let posted = self.posted(context);
                self.solver(context)?.tighten(context, var, &posted)?;
            }
        }
        Ok(())
    }

    /// Finds a support that has `value`, or with `None` any, and leaves it in `slot`. It tries the
    /// cheapest way first, and returns the one that worked or the reason why none can.
    fn find_support(
        &mut self,
        context: &mut Context,
        value: Option<ValueId>,
        slot: usize,
    ) -> Result<Result<SupportSource, Reason>, Stopped> {
        context.counters.checks += 1;
        if let Some(residue) = &self.residues[slot] {
            if is_valid(residue, context.store) {
                return Ok(Ok(SupportSource::Residue));
            }
            if let Some(repaired) = small_search::repair(context, &self.rules, &self.vars, residue)
            {
                self.keep(context.model(), repaired, slot);
                return Ok(Ok(SupportSource::Repair));
            }
        }
        if let Some(solver) = &self.solver
            && solver.has_kept_support(context.store, value)
        {
            return Ok(Ok(SupportSource::Residue));
        }

        match self.search(context, value)? {
            Verdict::Supported(support) => {
                self.keep(context.model(), support, slot);
                Ok(Ok(SupportSource::Search))
            }
            Verdict::Refuted(reason) => Ok(Err(reason)),
        }
    }

    fn search(
        &mut self,
        context: &mut Context,
        value: Option<ValueId>,
    ) -> Result<Verdict, Stopped> {
        context.counters.searches += 1;
        if self.solver.is_none() && self.is_all_listed(context.model()) {
            match small_search::search(context, &self.rules, &self.vars, value) {
                Found::Support(support) => return Ok(Verdict::Supported(support)),
                Found::Nothing => return Ok(Verdict::Refuted(self.reason(context, value))),
                Found::TooHard => {}
            }
        }
        let posted = self.posted(context);
        self.solver(context)?.search(context, value, &posted)
    }

    fn solver(&mut self, context: &Context) -> Result<&mut SubSolver, Stopped> {
        let solver = match self.solver.take() {
            Some(solver) => solver,
            None => Box::new(SubSolver::new(&self.rules, &self.vars, context)?),
        };
        Ok(self.solver.insert(solver))
    }

    fn is_all_listed(&self, model: &Model) -> bool {
        model.ranged().is_empty() || self.vars.iter().all(|&var| !model.domain(var).is_ranged())
    }

    /// Makes a support the residue of `slot`, and of every target's value in it.
    fn keep(&mut self, model: &Model, support: Support, slot: usize) {
        if !self.is_all_listed(model) {
            return;
        }
        let mut first_slot = 0;
        for &var in &self.targets {
            let values = model.value_ids(var);
            let value = support[place_of(var, &self.vars)];
            self.residues[first_slot + values.position_of(value)] = Some(support.clone());
            first_slot += values.len();
        }
        self.residues[slot] = Some(support);
    }
}
