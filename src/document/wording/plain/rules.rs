//! Rules, and the conditions in them.

use super::decisions::value;
use crate::base::text::{counted, first_few, in_words, join};
use crate::document::wording::{conditions, description};
use crate::format::expression::print_rule;
use crate::model::relations::{Clause, Condition, Meaning, Relation};
use crate::model::{Constraint, Expr, Model, Naming, VarId};

/// A rule with no name is put in words if it has no more variables and clauses than these.
const SPOKEN_VARIABLES: usize = 6;
const SPOKEN_CLAUSES: usize = 4;
/// Bytes: a rule that cannot be put in words goes by its formula, if that is no longer.
const SHORT_FORMULA: usize = 40;
/// The most terms of a rule that is printed.
const PRINTED_TERMS: usize = 200;
/// The most variables that name a rule.
const NAMED: usize = 3;

/// Its name, or if its author gave it none, what it says: `rack needs gears = 3 or more`.
pub fn rule(model: &Model, rule: &Constraint) -> String {
    if rule.naming == Naming::Given {
        return rule.name.clone();
    }
    spoken(model, rule).unwrap_or_else(|| {
        let labels = rule.scope.iter().map(|&var| model.short_label(var));
        let mentions = |&var: &VarId| rule.name.contains(model.name(var));
        if rule.name.len() <= SHORT_FORMULA && rule.scope.iter().all(mentions) {
            rule.name.clone()
        } else {
            format!("a rule on {}", first_few(labels, NAMED))
        }
    })
}

fn spoken(model: &Model, rule: &Constraint) -> Option<String> {
    if rule.scope.len() > SPOKEN_VARIABLES {
        return None;
    }
    let meaning = Meaning::of(model, &rule.expr);
    let count = meaning.clauses.len() + meaning.rivals.len();
    if !meaning.is_whole || !(1..=SPOKEN_CLAUSES).contains(&count) {
        return None;
    }

    let mut sentences = Vec::new();
    let share_a_need = |one: &Clause, other: &Clause| {
        one.premises == other.premises && one.conclusions.len() == 1 && other.conclusions.len() == 1
    };
    for alike in meaning.clauses.chunk_by(share_a_need) {
        sentences.push(clauses(model, alike)?);
    }
    for rivals in &meaning.rivals {
        sentences.push(format!("at most one of {}", in_words(each(model, rivals))));
    }
    Some(join(sentences, "; "))
}

/// Clauses that have the same premises. `None` for the clause that nothing satisfies.
fn clauses(model: &Model, alike: &[Clause]) -> Option<String> {
    let premises = each(model, &alike[0].premises);
    let alternatives = |clause: &Clause| join(each(model, &clause.conclusions), " or ");
    let needed = in_words(alike.iter().map(alternatives));

    Some(match (&premises[..], alike[0].conclusions.is_empty()) {
        ([], true) => return None,
        ([], false) => format!("there must be {needed}"),
        ([only], true) => format!("there cannot be {only}"),
        ([first @ .., last], true) => format!("{} excludes {last}", join(first, " with ")),
        (_, false) => format!("{} needs {needed}", join(premises, " with ")),
    })
}

fn each(model: &Model, all: &[Condition]) -> Vec<String> {
    all.iter().map(|&own| condition(model, own)).collect()
}

/// The rule as its author wrote or described it.
pub fn formula(model: &Model, rule: &Constraint) -> String {
    if !rule.text.is_empty() {
        return rule.text.clone();
    }
    if let Expr::Table(_, table) = &rule.expr {
        let kind = if table.supports {
            "allowed combination"
        } else {
            "forbidden combination"
        };
        return format!("a table of {}", counted(table.rows().count(), kind));
    }

    let mut is_printable = rule.expr.size() <= PRINTED_TERMS;
    if is_printable {
        let is_listing = |node: &Expr| matches!(node, Expr::Table(..) | Expr::Automaton(..));
        rule.expr
            .visit(&mut |node| is_printable &= !is_listing(node));
    }
    match rule.naming {
        Naming::Derived => rule.name.clone(),
        Naming::Given if is_printable => print_rule(model, &rule.expr),
        Naming::Given => format!("a formula on {}", counted(rule.scope.len(), "variable")),
    }
}

/// `cores = 6 or more`.
pub fn condition(model: &Model, own: Condition) -> String {
    let word = |code| value(model, own.var, code);
    conditions::condition(model, own, model.short_label(own.var), &word)
}

/// How firmly a relation holds, unless it always does.
pub fn firmness(relation: &Relation) -> Option<String> {
    description::qualification(relation, None)
}

/// When and how firmly a relation holds, unless it always does.
pub fn qualification(model: &Model, relation: &Relation) -> Option<String> {
    let word = |code| value(model, relation.own.var, code);
    description::qualification(relation, conditions::passing(model, relation.own, &word))
}
