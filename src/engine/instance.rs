//! A model's variables and some of its rules, inside one solver.
//!
//! This file encodes variables and reads solutions back. `lower` adds the methods that encode
//! rules.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::lower::Memo;
use super::{Int, Lit, Problem, Solver};
use crate::base::{CancelToken, Pacer, Stopped};
use crate::model::{Expr, Model, PerValue, Solution, ValueId, VarId};

/// How the solver holds a variable of the model.
#[derive(Clone)]
pub(super) enum Encoding {
    /// A literal for each value, in declared order. Exactly one is true.
    Listed(Arc<[Lit]>),
    /// A lazy integer.
    Ranged(Int),
}

/// A solver whose solutions are those of the rules that were added to it.
#[derive(Clone)]
pub struct Instance {
    pub solver: Solver,
    pub problem: Problem,
    encodings: FxHashMap<VarId, Encoding>,
    pub(super) memo: Memo,
    /// Set while a new instance is lowered. See [`Instance::lowering`].
    pub(super) pacer: Option<Pacer>,
}

impl Instance {
    /// Holds no rule, and gets each variable when it is first mentioned.
    pub fn empty(problem: &Problem) -> Self {
        Instance {
            solver: Solver::new(),
            problem: problem.clone(),
            encodings: Default::default(),
            memo: Memo::default(),
            pacer: None,
        }
    }

    /// Holds every variable, and these rules.
    pub fn with_rules<'a>(problem: &Problem, rules: impl IntoIterator<Item = &'a Expr>) -> Self {
        let mut instance = Instance::empty(problem);
        instance.add_model(rules);
        instance
    }

    /// [`Instance::with_rules`], for a model that may be large.
    pub fn build<'a>(
        problem: &Problem,
        rules: impl IntoIterator<Item = &'a Expr>,
        cancel: &CancelToken,
    ) -> Result<Self, Stopped> {
        Instance::empty(problem).lowering(cancel, |instance| instance.add_model(rules))
    }

    /// Holds each rule under a selector of its own, and gives the selectors.
    pub fn guarded<'a>(
        problem: &Problem,
        rules: impl IntoIterator<Item = &'a Expr>,
        cancel: &CancelToken,
    ) -> Result<(Self, Vec<Lit>), Stopped> {
        let mut selectors = Vec::new();
        let instance = Instance::empty(problem).lowering(cancel, |instance| {
            for rule in rules {
                selectors.push(instance.selector(rule));
            }
        })?;
        Ok((instance, selectors))
    }

    /// Lets `lower` add rules. Once it is cancelled, lowering skips all that is left, even within
    /// one rule. What it has made by then means nothing, and so is dropped here.
    pub fn lowering(
        mut self,
        cancel: &CancelToken,
        lower: impl FnOnce(&mut Instance),
    ) -> Result<Self, Stopped> {
        self.pacer = Some(Pacer::new(cancel));
        lower(&mut self);
        self.pacer = None;
        cancel.check()?;
        Ok(self)
    }

    /// Counts `ticks` of the pacer, and says whether what is being lowered will be dropped.
    pub(super) fn is_stopped(&mut self, ticks: usize) -> bool {
        match &mut self.pacer {
            Some(pacer) => pacer.tick(ticks).is_err(),
            None => false,
        }
    }

    fn add_model<'a>(&mut self, rules: impl IntoIterator<Item = &'a Expr>) {
        self.encodings.reserve(self.problem.model.variables.len());
        for var in self.problem.model.vars() {
            if self.is_stopped(self.problem.model.value_ids(var).len()) {
                return;
            }
            self.encoding(var);
        }
        for rule in rules {
            self.add(rule);
        }
    }

    pub(super) fn model(&self) -> Arc<Model> {
        self.problem.model.clone()
    }

    pub(super) fn encoding(&mut self, var: VarId) -> &Encoding {
        if !self.encodings.contains_key(&var) {
            let encoding = self.encode(var);
            self.encodings.insert(var, encoding);
        }
        &self.encodings[&var]
    }

    pub(super) fn known_encoding(&self, var: VarId) -> Option<&Encoding> {
        self.encodings.get(&var)
    }

    fn encode(&mut self, var: VarId) -> Encoding {
        let domain = self.problem.model.domain(var).clone();
        if !domain.is_ranged() {
            return Encoding::Listed(self.one_of(domain.listed().len()).into());
        }

        let (low, high) = domain.bounds();
        let int = self.solver.edit().lazy_int(low, high);
        for pair in domain.ranges().windows(2) {
            let (_, before_hole) = pair[0];
            let (after_hole, _) = pair[1];
            let enters = self.solver.state.at_least(int, before_hole + 1);
            let leaves = self.solver.state.at_least(int, after_hole);
            self.solver.add_clause([!enters, leaves]);
        }
        Encoding::Ranged(int)
    }

    /// The literals of a variable's values, and none if it is ranged.
    pub fn value_lits(&mut self, var: VarId) -> Arc<[Lit]> {
        match self.encoding(var) {
            Encoding::Listed(lits) => lits.clone(),
            Encoding::Ranged(_) => Arc::new([]),
        }
    }

    pub fn value_lit(&mut self, value: ValueId) -> Lit {
        let var = self.problem.model.owner(value);
        let position = self.problem.model.position(value);
        self.value_lits(var)[position]
    }

    /// The literal of every listed value of the model.
    pub fn all_value_lits(&mut self) -> PerValue<Lit> {
        let mut lits = Vec::with_capacity(self.problem.model.value_count());
        for var in self.problem.model.vars() {
            lits.extend_from_slice(&self.value_lits(var));
        }
        lits.into()
    }

    /// The variable's value in the solution just found. One that the instance lacks takes its
    /// least.
    pub fn value_of(&self, var: VarId) -> i64 {
        let domain = self.problem.model.domain(var);
        match self.encodings.get(&var) {
            Some(Encoding::Ranged(int)) => self.int_value(*int),
            Some(Encoding::Listed(lits)) => {
                let taken = lits.iter().position(|&lit| self.solver.is_true(lit));
                domain.listed()[taken.unwrap_or(0)]
            }
            None => domain.bounds().0,
        }
    }

    /// Its value in the solution just found. Between searches, its lower bound.
    pub fn int_value(&self, int: Int) -> i64 {
        self.solver.state.low(int)
    }

    pub fn solution(&self) -> Solution {
        let vars = self.problem.model.vars();
        vars.map(|var| self.value_of(var)).collect()
    }

    /// Adds a rule for good.
    pub fn add(&mut self, rule: &Expr) {
        self.solver.edit();
        self.enforce(rule, true, &[]);
    }

    /// A literal under which the rule holds.
    pub fn selector(&mut self, rule: &Expr) -> Lit {
        self.solver.edit();
        let selector = self.solver.new_lit();
        self.enforce(rule, true, &[!selector]);
        selector
    }

    /// Literals that together impose the rule. A choice among one variable's values needs no new
    /// ones.
    pub fn assumptions(&mut self, rule: &Expr, scope: &[VarId]) -> Vec<Lit> {
        if let [var] = *scope
            && let Some(allowed) = self.problem.model.allowed(rule, var)
        {
            return choice_lits(&self.value_lits(var), &allowed);
        }
        if let Some(&known) = self.memo.selectors.get(rule) {
            return vec![known];
        }
        let selector = self.selector(rule);
        self.memo.selectors.insert(rule.clone(), selector);
        vec![selector]
    }

    /// The literal `int >= value`, to assume.
    pub fn at_least(&mut self, int: Int, value: i64) -> Lit {
        self.solver.edit().at_least(int, value)
    }

    /// The integer of a variable.
    pub fn int_of(&mut self, var: VarId) -> Int {
        let (int, _always_defined) = self.int(&Expr::Var(var));
        int
    }

    /// The expression as one integer, and the literal under which it has a value.
    pub fn int(&mut self, expr: &Expr) -> (Int, Lit) {
        if let Expr::Var(var) = expr
            && let Encoding::Ranged(int) = self.encoding(*var)
        {
            return (*int, Lit::TRUE);
        }
        self.solver.edit();
        let mut defined = Vec::new();
        let int = self.integer(expr, &mut defined);
        (int, self.and(defined))
    }
}

/// The literal of the one value that is allowed, or else the negations of all that are not.
fn choice_lits(lits: &[Lit], allowed: &[bool]) -> Vec<Lit> {
    let mut taken = Vec::new();
    let mut refused = Vec::new();
    for (&lit, &is_allowed) in lits.iter().zip(allowed) {
        if is_allowed {
            taken.push(lit);
        } else {
            refused.push(!lit);
        }
    }
    if taken.len() == 1 { taken } else { refused }
}
