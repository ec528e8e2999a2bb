//! The standing decisions and the domains that a level leaves under them.

use std::sync::Arc;

use super::advisor::Advisor;
use super::decision::{Choice, Decision, rules_of};
use super::explain::Explanation;
use super::mus::{Core, Oracle, minimal_among};
#[cfg(feature = "terminal")]
use super::proposal::Aim;
use super::repairs::Repairs;
use super::rulebook::Rulebook;
use crate::base::{CancelToken, Stopped};
use crate::level::{Consistency, Domains, Maintainer};
use crate::model::{Constraint, Expr, Model, ValueId, ValueSet, VarId};

/// It is told whole lists of decisions, and works out for itself what was added and what retracted.
pub struct Reasoner {
    pub book: Rulebook,
    pub level: Consistency,
    /// Oldest first.
    decisions: Vec<Decision>,
    /// Built when first needed, since counting and solving need none.
    maintainer: Option<Maintainer>,
    /// Built when first needed, since most steps need none.
    advisor: Option<Advisor>,
    /// While the rules and decisions are contradictory, no value is shown.
    clash: Option<Explanation>,
}

/// The viable values of a ranged variable on either side of one that is not.
#[derive(Clone, Copy, Debug)]
pub struct Nearest {
    pub var: VarId,
    pub below: Option<i64>,
    pub above: Option<i64>,
}

impl Reasoner {
    /// Nothing is propagated until [`Reasoner::decide`] or [`Reasoner::impose`].
    pub fn new(book: Rulebook, level: Consistency, decisions: Vec<Decision>) -> Self {
        Reasoner {
            book,
            level,
            decisions,
            maintainer: None,
            advisor: None,
            clash: None,
        }
    }

    pub fn model(&self) -> &Arc<Model> {
        self.book.model()
    }

    pub fn decisions(&self) -> &[Decision] {
        &self.decisions
    }

    /// Replaces the decisions of a reasoner that has not yet propagated them.
    pub fn assume(&mut self, decisions: Vec<Decision>) {
        self.decisions = decisions;
    }

    pub fn clash(&self) -> Option<&Explanation> {
        self.clash.as_ref()
    }

    pub fn domains(&self) -> Domains {
        match &self.maintainer {
            Some(maintainer) if self.clash.is_none() => Domains {
                typed: self.typed_values(),
                ..maintainer.store().domains()
            },
            _ => Domains {
                present: ValueSet::empty(self.model().value_count()),
                ..Domains::default()
            },
        }
    }

    fn typed_values(&self) -> Vec<(VarId, i64)> {
        let mut typed = Vec::new();
        for decision in &self.decisions {
            if let Choice::Set(var, value) = decision.choice
                && self.model().domain(var).is_open()
            {
                typed.push((var, value));
            }
        }
        typed.sort_unstable();
        typed
    }

    fn maintainer(&mut self) -> &mut Maintainer {
        let build = || Maintainer::new(&self.book.problem, &self.book.rules, &self.level);
        self.maintainer.get_or_insert_with(build)
    }

    /// Starts from what another has proved, as far as that holds. Nothing may be propagated yet.
    pub fn inherit(&mut self, old: &Reasoner) {
        if let Some(theirs) = &old.maintainer {
            self.maintainer().inherit(theirs);
        }
    }

    pub fn advisor(&mut self) -> &mut Advisor {
        self.advisor.get_or_insert_with(|| Advisor::new(&self.book))
    }

    /// Lets the nearest of the level's witnesses serve as the proposal, where a search for a nearer
    /// solution takes too long.
    #[cfg(feature = "terminal")]
    pub fn propose_a_witness(&mut self, aim: &Aim) {
        if let (Some(maintainer), Some(advisor)) = (&self.maintainer, &mut self.advisor) {
            advisor.make_do_with(maintainer.witnesses(), aim, &self.decisions);
        }
    }

    /// Moves to these decisions. Returns false, and changes nothing, if they empty a domain.
    pub fn decide(
        &mut self,
        decisions: &[Decision],
        cancel: &CancelToken,
    ) -> Result<bool, Stopped> {
        let outcome = self.maintainer().move_to(&rules_of(decisions), cancel)?;
        if outcome.is_err() {
            return Ok(false);
        }
        self.decisions = decisions.to_vec();
        self.clash = None;
        Ok(true)
    }

    /// Moves to these decisions even if they are contradictory, and then keeps what clashes.
    pub fn impose(&mut self, decisions: &[Decision], cancel: &CancelToken) -> Result<(), Stopped> {
        if !self.decide(decisions, cancel)? {
            cancel.announce("no solution; finding out why");
            self.clash = Some(self.explain_conflict(decisions, &[], cancel)?);
            self.decisions = decisions.to_vec();
        }
        Ok(())
    }

    /// The domains under other decisions. `None` if they empty one.
    pub fn preview(
        &mut self,
        decisions: &[Decision],
        cancel: &CancelToken,
    ) -> Result<Option<Domains>, Stopped> {
        self.domains_under(&rules_of(decisions), cancel)
    }

    fn domains_under(
        &mut self,
        rules: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Domains>, Stopped> {
        let seen = self
            .maintainer()
            .visit(rules, cancel, |store, _| store.domains())?;
        Ok(seen.ok())
    }

    /// The values that a decided variable could take instead, with every other decision kept.
    pub fn alternatives(
        &mut self,
        var: VarId,
        cancel: &CancelToken,
    ) -> Result<Vec<ValueId>, Stopped> {
        let mut others = self.decisions.clone();
        others.retain(|decision| !decision.sets(var));
        Ok(match self.preview(&others, cancel)? {
            Some(domains) => domains.values(self.model(), var).collect(),
            None => Vec::new(),
        })
    }

    /// The values of a ranged variable, viable under `others`, that lie nearest to `value`.
    pub fn nearest(
        &mut self,
        others: &[Decision],
        var: VarId,
        value: i64,
        cancel: &CancelToken,
    ) -> Result<Nearest, Stopped> {
        let model = self.model().clone();
        let mut bounds_between = |from: i64, to: i64| {
            let mut rules = rules_of(others);
            let range = Expr::Var(var).between(from, to);
            rules.push(Arc::new(Constraint::new("", range)));
            let domains = self.domains_under(&rules, cancel)?;
            Ok(domains.and_then(|domains| domains.bounds_of(&model, var)))
        };

        let (least, most) = model.domain(var).bounds();
        Ok(Nearest {
            var,
            below: bounds_between(least, value - 1)?.map(|(_, high)| high),
            above: bounds_between(value + 1, most)?.map(|(low, _)| low),
        })
    }

    /// Why `decisions` and `supposed` empty a domain.
    pub fn explain_conflict(
        &mut self,
        decisions: &[Decision],
        supposed: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Explanation, Stopped> {
        let explanation = self.explain(decisions, supposed, &[], cancel)?;
        Ok(explanation.unwrap_or_default())
    }

    /// Why a variable can take no value in these ranges. `None` if the level has not ruled them out.
    pub fn why_not(
        &mut self,
        var: VarId,
        ranges: &[(i64, i64)],
        cancel: &CancelToken,
    ) -> Result<Option<Explanation>, Stopped> {
        let model = self.model();
        let in_ranges = Expr::Var(var).within(ranges.iter().copied());
        let is_denied = |&value: &ValueId| model.holds(&in_ranges, &|_| model.value(value));
        let gone: Vec<_> = model.value_ids(var).filter(is_denied).collect();

        let supposed = Arc::new(Constraint::new("", in_ranges));
        self.explain(&self.decisions.clone(), &[supposed], &gone, cancel)
    }

    /// The ways to make room, among `decisions`, for all that is `wanted`.
    pub fn repairs(
        &mut self,
        decisions: &[Decision],
        wanted: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Repairs, Stopped> {
        let mut oracle = self.oracle(decisions, wanted, &[], cancel)?;
        Repairs::search(decisions, &mut oracle, cancel)
    }

    fn explain(
        &mut self,
        decisions: &[Decision],
        supposed: &[Arc<Constraint>],
        gone: &[ValueId],
        cancel: &CancelToken,
    ) -> Result<Option<Explanation>, Stopped> {
        let mut oracle = self.oracle(decisions, supposed, gone, cancel)?;
        let Some(core) = minimal_among(decisions.len(), &mut oracle)? else {
            return Ok(None);
        };
        drop(oracle);
        let explanation = self
            .advisor()
            .with_rules(decisions, core, supposed, cancel)?;
        Ok(Some(explanation))
    }

    /// Refutes by the current level: under `gic` by search, and otherwise by its closure. `gone` has the
    /// values that `given` asks for, if it only asks for listed values.
    fn oracle<'a>(
        &'a mut self,
        decisions: &'a [Decision],
        given: &'a [Arc<Constraint>],
        gone: &'a [ValueId],
        cancel: &'a CancelToken,
    ) -> Result<Box<Oracle<'a>>, Stopped> {
        if self.level.is_global() {
            return self.advisor().oracle(&rules_of(decisions), given, cancel);
        }
        // To impose values would refute more than the level removed, so their removal is looked for.
        let given = if gone.is_empty() { given } else { &[] };
        let maintainer = self.maintainer();
        let cancel = cancel.unwatched();

        Ok(Box::new(move |chosen| {
            let chosen_rules = chosen.iter().map(|&at| &decisions[at].rule);
            let rules: Vec<_> = chosen_rules.chain(given).cloned().collect();
            let Some(blamed) = blamed_by_closure(maintainer, &rules, gone, &cancel)? else {
                return Ok(None);
            };
            let places = blamed.into_iter().filter(|&at| at < chosen.len());
            Ok(Some(places.map(|at| chosen[at]).collect()))
        }))
    }
}

/// The rising places of the `rules` whose closure empties a domain, or removes all of some values.
fn blamed_by_closure(
    maintainer: &mut Maintainer,
    rules: &[Arc<Constraint>],
    values: &[ValueId],
    cancel: &CancelToken,
) -> Result<Option<Core>, Stopped> {
    let seen = maintainer.visit(rules, cancel, |store, named_by| {
        if values.is_empty() || values.iter().any(|&value| store.has(value)) {
            return None;
        }
        Some(named_by(&store.reason_for_all(values)))
    })?;
    Ok(match seen {
        Ok(behind_removals) => behind_removals,
        Err(behind_wipeout) => Some(behind_wipeout),
    })
}
