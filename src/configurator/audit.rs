//! What a model's author needs to know: dead values, forced values and redundant rules. These are the
//! anomalies of feature-model analysis (Benavides, Segura and Ruiz-Cortés, 2010), for any model.

use std::sync::Arc;

use super::advisor::Advisor;
use super::audit_rows::{causes_of_death, is_implied, without};
use super::audit_tree::{TreeFinding, audit_tree, settled_symbols};
use super::mus::fewest_rules;
use super::rulebook::Rulebook;
use crate::base::{CancelToken, Stopped};
use crate::engine::catalogue::Catalogue;
use crate::engine::{Assumption, Instance, Lit, Outcome};
use crate::level::{Consistency, Domains};
use crate::model::{Constraint, Expr, Model, Table, ValueId, VarId};

/// Work: negated rules pile up and slow the searches down, so the solver starts afresh after this much.
const WORK_BEFORE_RESTART: u64 = 200_000_000;

#[derive(Clone)]
pub enum Anomaly {
    Contradiction,
    Dead(ValueId),
    Forced(VarId, i64),
    /// The least and the greatest value that a ranged variable really takes.
    Narrower(VarId, (i64, i64)),
    /// The other rules imply it. Two rules that imply each other are both listed.
    Redundant(Arc<Constraint>),
    /// It has its own causes. A tree gets no other kind, but for a contradiction.
    InTree(Arc<TreeFinding>),
}

#[derive(Clone)]
pub struct Finding {
    pub anomaly: Anomaly,
    /// A minimal set of the rules behind it.
    pub rules: Vec<Arc<Constraint>>,
}

/// Hears each finding, with a minimal set of the rules behind it.
pub type Report<'a> = dyn FnMut(Anomaly, Vec<Arc<Constraint>>) + 'a;

pub fn audit(book: &Rulebook, cancel: &CancelToken, report: &mut Report) -> Result<(), Stopped> {
    let model = book.model();
    if let Some(kconfig) = model.kconfig()
        && let Some(settled) = settled_symbols(book, kconfig, cancel)?
    {
        let mut report = |finding| report(Anomaly::InTree(Arc::new(finding)), Vec::new());
        return audit_tree(book, kconfig, settled, cancel, &mut report);
    }

    let domains = book.try_level(&Consistency::gic(), &[], cancel)?.domains;
    let findings: Vec<_> = match &domains {
        Some(domains) => model
            .shown()
            .flat_map(|var| about(model, domains, var))
            .collect(),
        None => vec![Anomaly::Contradiction],
    };

    let catalogue = Catalogue::answering(&book.problem, &book.rules, &[], cancel)?;
    let mut graveyards = Vec::new();
    if let Some(catalogue) = &catalogue {
        let dead = findings.iter().filter_map(Anomaly::dead_value).collect();
        graveyards = causes_of_death(catalogue, &book.rules, dead, cancel)?;
    }

    let mut advisor = Advisor::new(book);
    for finding in findings {
        if let Some(value) = finding.dead_value()
            && let Some(own) = graveyards
                .iter()
                .find(|own| own.values.binary_search(&value).is_ok())
        {
            report(finding, own.rules.clone());
            continue;
        }
        let denial = Arc::new(Constraint::new("", finding.denial(model)));
        let rules = advisor.rules_against(&[denial], cancel)?;
        report(finding, rules.unwrap_or_default().rules);
    }

    match (domains, catalogue) {
        (None, _) => Ok(()),
        (Some(_), None) => find_redundant_rules(book, cancel, report),
        (Some(_), Some(catalogue)) => find_redundant_in_rows(book, &catalogue, cancel, report),
    }
}

/// What the rules take from a variable's declared domain.
fn about(model: &Model, domains: &Domains, var: VarId) -> Vec<Anomaly> {
    let declared = model.domain(var);
    if declared.size() == 1 {
        return Vec::new();
    }
    if let Some(only) = domains.only_value(model, var) {
        return vec![Anomaly::Forced(var, only)];
    }
    if let Some(bounds) = domains.bounds_of(model, var)
        && bounds != declared.bounds()
    {
        return vec![Anomaly::Narrower(var, bounds)];
    }
    let is_dead = |&value: &ValueId| !domains.present.contains(value);
    model
        .value_ids(var)
        .filter(is_dead)
        .map(Anomaly::Dead)
        .collect()
}

impl Anomaly {
    fn dead_value(&self) -> Option<ValueId> {
        match self {
            Anomaly::Dead(value) => Some(*value),
            _ => None,
        }
    }

    /// What would hold if the finding were false. The rules behind it are those that contradict this.
    fn denial(&self, model: &Model) -> Expr {
        let outside = |var, low, high| Expr::Var(var).between(low, high).negated();
        match *self {
            Anomaly::Contradiction | Anomaly::InTree(_) => Expr::Const(1),
            Anomaly::Dead(value) => Expr::Var(model.owner(value)).equals(model.value(value)),
            Anomaly::Forced(var, only) => outside(var, only, only),
            Anomaly::Narrower(var, (low, high)) => outside(var, low, high),
            Anomaly::Redundant(ref rule) => negation(&rule.expr),
        }
    }
}

/// A table is negated as a table, which propagates better than a negated test.
fn negation(rule: &Expr) -> Expr {
    let Expr::Table(vars, table) = rule else {
        return rule.clone().negated();
    };
    let complement = Table {
        arity: table.arity,
        cells: table.cells.clone(),
        supports: !table.supports,
    };
    Expr::Table(vars.clone(), Arc::new(complement))
}

fn find_redundant_in_rows(
    book: &Rulebook,
    catalogue: &Catalogue,
    cancel: &CancelToken,
    report: &mut Report,
) -> Result<(), Stopped> {
    for (at, rule) in book.rules.iter().enumerate() {
        cancel.report(at, book.rules.len());
        let others = without(&book.rules, rule);
        let denial = Arc::new(Constraint::new("", negation(&rule.expr)));
        if is_implied(catalogue, &others, &denial, cancel)? {
            let implying = fewest_rules(&book.problem, &others, &[denial], cancel)?.rules;
            report(Anomaly::Redundant(rule.clone()), implying);
        }
    }
    Ok(())
}

/// A rule is redundant if no solution of the others breaks it.
fn find_redundant_rules(
    book: &Rulebook,
    cancel: &CancelToken,
    report: &mut Report,
) -> Result<(), Stopped> {
    let rules = &book.rules;
    let (pristine, selectors) = Instance::guarded(&book.problem, book.exprs(), cancel)?;
    let selectors = Assumption::numbered(selectors);
    let mut instance = pristine.clone();

    for (at, rule) in rules.iter().enumerate() {
        cancel.report(at, rules.len());
        if instance.solver.work() > WORK_BEFORE_RESTART {
            instance = pristine.clone();
        }

        let denial = negation(&rule.expr);
        let mut is_broken = Lit::TRUE;
        instance = instance.lowering(cancel, |instance| is_broken = instance.selector(&denial))?;
        let others = [&selectors[..at], &selectors[at + 1..]].concat();
        instance.solver.assume(&others);
        cancel.check()?;

        if let Outcome::Refuted(core) = instance.solver.solve(&[is_broken], cancel)? {
            let suspects: Vec<_> = core.iter().map(|other| rules[other].clone()).collect();
            let denial = Arc::new(Constraint::new("", denial));
            let implying = fewest_rules(&book.problem, &suspects, &[denial], cancel)?.rules;
            report(Anomaly::Redundant(rule.clone()), implying);
        }
        instance.solver.add_clause([!is_broken]);
    }
    Ok(())
}
