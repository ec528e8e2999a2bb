//! Finds the `select`s that can ask more of their target than its dependencies allow.
//!
//! The model's rules forbid that, so one solver holds each target's dependencies under a *guard*.
//! A guard may be false only while a `select` of its target is a *breach*. Propagation alone shows
//! most breaches to be impossible, which fixes their guards and so settles more. Each that is left
//! takes a search, in which only what the same option selects may have unmet dependencies.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::finding::TreeFinding;
use super::witness::Witnesses;
use crate::base::{CancelToken, Stopped};
use crate::engine::{Assumption, Budget, Instance, Lit, Outcome, Problem, Steering};
use crate::model::kconfig::{Kconfig, Kind, Link, Statement, SymbolId, Tristate, Value};
use crate::model::{Expr, Model, ValueType};

/// Work: a search that needs more, which is about half a second, leaves its `select` unknown.
const SEARCH_WORK: u64 = 200_000_000;
/// Conflicts: after this many, a search for a witness no longer keeps to the defaults.
const PATIENCE: usize = 100;

/// A symbol that is selected, and that depends on something.
#[derive(Default)]
struct Target<'a> {
    needs: Vec<&'a Expr>,
    /// Its own `select`s, which need not apply while its dependencies are unmet.
    consequences: Vec<&'a Expr>,
    selects: Vec<(Link, &'a Expr)>,
}

/// A `select`, with a literal for each level at which it could be a breach.
struct Suspect {
    link: Link,
    target: SymbolId,
    breaches: Vec<Lit>,
}

struct Guard {
    target: SymbolId,
    lit: Lit,
}

struct Checker<'a> {
    kconfig: &'a Kconfig,
    instance: Instance,
    guards: Vec<Guard>,
    cancel: &'a CancelToken,
}

pub fn check_selects(
    problem: &Problem,
    kconfig: &Kconfig,
    cancel: &CancelToken,
    report: &mut dyn FnMut(TreeFinding),
) -> Result<(), Stopped> {
    let model = &*problem.model;
    let (mut guards, mut suspects) = (Vec::new(), Vec::new());
    let instance = Instance::build(problem, [], cancel)?.lowering(cancel, |instance| {
        (guards, suspects) = lower(instance, model, kconfig);
    })?;
    let mut checker = Checker {
        kconfig,
        instance,
        guards,
        cancel,
    };
    checker.clear_by_propagation(&mut suspects)?;

    let Some(witnesses) = Witnesses::new(model) else {
        return Ok(());
    };
    let defaults = model.values_in(&witnesses.defaults);
    let defaults = Vec::from_iter(defaults.map(|id| checker.instance.value_lit(id)));
    for (place, suspect) in suspects.iter().enumerate() {
        cancel.report(place, suspects.len());
        if let Some(finding) = checker.judge(suspect, &witnesses, &defaults)? {
            report(finding);
        }
    }
    Ok(())
}

fn targets<'a>(model: &'a Model, kconfig: &Kconfig) -> BTreeMap<SymbolId, Target<'a>> {
    let mut targets: BTreeMap<SymbolId, Target> = BTreeMap::new();
    for (rule, &statement) in model.constraints.iter().zip(&kconfig.statements) {
        if let Some(symbol) = dependent(statement) {
            targets.entry(symbol).or_default().needs.push(&rule.expr);
        } else if let Some(link) = link_of(kconfig, statement) {
            let target = targets.entry(kconfig.select(link).target).or_default();
            target.selects.push((link, &rule.expr));
            targets
                .entry(link.source)
                .or_default()
                .consequences
                .push(&rule.expr);
        }
    }
    targets.retain(|_, own| !own.needs.is_empty() && !own.selects.is_empty());
    targets
}

/// The symbol that a statement bounds by its dependencies.
fn dependent(statement: Statement) -> Option<SymbolId> {
    match statement {
        Statement::Depends { symbol, .. }
        | Statement::DependsOnChoice { symbol, .. }
        | Statement::DependsOnAny(symbol)
        | Statement::SelectedWithin(symbol) => Some(symbol),
        _ => None,
    }
}

fn link_of(kconfig: &Kconfig, statement: Statement) -> Option<Link> {
    let Statement::Selects { entry, index } = statement else {
        return None;
    };
    Some(Link {
        source: kconfig.entry(entry).symbol()?,
        entry,
        index,
    })
}

/// Adds all the rules, the guards and the breaches.
fn lower(instance: &mut Instance, model: &Model, kconfig: &Kconfig) -> (Vec<Guard>, Vec<Suspect>) {
    let targets = targets(model, kconfig);
    let (mut guards, mut suspects) = (Vec::new(), Vec::new());
    for (&symbol, target) in &targets {
        let rules = target.needs.iter().chain(&target.consequences);
        let lit = instance.selector(&Expr::all(rules.map(|&own| own.clone())));
        let own = suspects_of(instance, model, kconfig, symbol, target);

        let breaches = own
            .iter()
            .flat_map(|suspect| suspect.breaches.iter().copied());
        instance.solver.add_clause(breaches.chain([lit]));
        guards.push(Guard {
            target: symbol,
            lit,
        });
        suspects.extend(own);
    }

    let guard_of: FxHashMap<_, _> = guards.iter().map(|own| (own.target, own.lit)).collect();
    for (rule, &statement) in model.constraints.iter().zip(&kconfig.statements) {
        let source = link_of(kconfig, statement).map(|link| link.source);
        if dependent(statement)
            .or(source)
            .is_some_and(|own| targets.contains_key(&own))
        {
            continue;
        }

        // An `imply` need not apply either while its source's dependencies are unmet.
        let mut escapes = Vec::new();
        if let Statement::Defaulted(symbol) = statement {
            let impliers = kconfig.implied_by(symbol).iter();
            escapes.extend(impliers.filter_map(|link| Some(!*guard_of.get(&link.source)?)));
        }
        if escapes.is_empty() {
            instance.add(&rule.expr);
        } else {
            escapes.push(instance.selector(&rule.expr));
            instance.solver.add_clause(escapes);
        }
    }
    (guards, suspects)
}

/// A `select` asks for a level if its rule fails with the target just below that. The dependencies
/// do not allow the level if their rules fail with the target at it.
fn suspects_of(
    instance: &mut Instance,
    model: &Model,
    kconfig: &Kconfig,
    symbol: SymbolId,
    target: &Target,
) -> Vec<Suspect> {
    let states: &[Tristate] = match kconfig.kind(symbol) {
        Some(Kind::Tristate) => &Tristate::ALL,
        _ => &[Tristate::No, Tristate::Yes],
    };
    let fails_at = |rule: &Expr, state| with_value(model, kconfig, rule, symbol, state).negated();
    let needs = Expr::all(target.needs.iter().map(|&own| own.clone()));

    let suspect = |&(link, _): &(Link, &Expr)| Suspect {
        link,
        target: symbol,
        breaches: Vec::new(),
    };
    let mut suspects = Vec::from_iter(target.selects.iter().map(suspect));
    for pair in states.windows(2) {
        let is_unmet = instance.selector(&fails_at(&needs, pair[1]));
        for (suspect, (_, rule)) in suspects.iter_mut().zip(&target.selects) {
            let breach = instance.selector(&fails_at(rule, pair[0]));
            instance.solver.add_clause([!breach, is_unmet]);
            suspect.breaches.push(breach);
        }
    }
    suspects
}

fn with_value(
    model: &Model,
    kconfig: &Kconfig,
    rule: &Expr,
    symbol: SymbolId,
    state: Tristate,
) -> Expr {
    let mut rule = rule.clone();
    let Some(var) = kconfig.var(symbol) else {
        return rule;
    };

    let code = model.kconfig_code(var, &Value::Switch(state)).unwrap_or(0);
    let is_bool = model.domain(var).kind == ValueType::Bool;
    rule.rewrite(&mut |node| {
        let is_atom =
            *node == Expr::Var(var) && is_bool || node.children().contains(&Expr::Var(var));
        if is_atom && node.only_var() == Some(var) {
            *node = Expr::Const(model.holds(node, &|_| code).into());
        }
    });
    rule
}

impl Checker<'_> {
    /// Leaves the suspects, and the guards, that propagation does not settle.
    fn clear_by_propagation(&mut self, suspects: &mut Vec<Suspect>) -> Result<(), Stopped> {
        let solver = &mut self.instance.solver;
        let mut has_progressed = true;
        while has_progressed {
            has_progressed = false;
            for suspect in suspects.iter_mut() {
                for breach in std::mem::take(&mut suspect.breaches) {
                    if solver.probe(breach, self.cancel)?.is_some() {
                        solver.add_clause([!breach]);
                        has_progressed = true;
                    } else {
                        suspect.breaches.push(breach);
                    }
                }
            }
            suspects.retain(|suspect| !suspect.breaches.is_empty());
        }

        solver.settle(self.cancel)?;
        self.guards.retain(|guard| !solver.is_true(guard.lit));
        Ok(())
    }

    /// `None` if the `select` is safe.
    fn judge(
        &mut self,
        suspect: &Suspect,
        witnesses: &Witnesses,
        defaults: &[Lit],
    ) -> Result<Option<TreeFinding>, Stopped> {
        let budget = Budget {
            work: SEARCH_WORK,
            cancel: self.cancel,
        };

        let mut verdict = None;
        for &breach in &suspect.breaches {
            match self.search(suspect, breach, budget)? {
                Outcome::Refuted(_) => continue,
                Outcome::Unknown => {}
                Outcome::Found => {
                    let mut solutions = vec![self.instance.solution()];
                    let steering = Steering::new(defaults, PATIENCE);
                    if self.instance.solver.steer(&[breach], steering, budget)? == Outcome::Found {
                        solutions.insert(0, self.instance.solution());
                    }

                    let mut shown = solutions.iter();
                    if let Some(found) = shown.find_map(|own| witnesses.show(suspect.link, own)) {
                        return Ok(Some(found));
                    }
                }
            }
            verdict = Some(TreeFinding::UnknownSelect(suspect.link));
        }
        Ok(verdict)
    }

    /// Lifts the target's guard, and then any that stand in the way and belong to other targets of
    /// the same option. Otherwise two `select`s that break one dependency would hide each other.
    fn search(
        &mut self,
        suspect: &Suspect,
        breach: Lit,
        budget: Budget,
    ) -> Result<Outcome, Stopped> {
        let mut lifted = vec![suspect.target];
        loop {
            let guards = self.guards.iter().enumerate();
            let kept = guards.filter(|(_, guard)| !lifted.contains(&guard.target));
            let assumptions = Vec::from_iter(kept.map(|(tag, own)| Assumption::new(own.lit, tag)));
            self.instance.solver.assume(&assumptions);

            let outcome = self.instance.solver.solve(&[breach], budget)?;
            let Outcome::Refuted(core) = &outcome else {
                return Ok(outcome);
            };

            let count = lifted.len();
            for target in core.iter().map(|tag| self.guards[tag].target) {
                let mut links = self.kconfig.selected_by(target).iter();
                if links.any(|link| link.source == suspect.link.source) {
                    lifted.push(target);
                }
            }
            if lifted.len() == count {
                return Ok(outcome);
            }
        }
    }
}
