//! The rules and their clauses by variable. It is built once for a model, and a look-up then costs
//! only what it finds.

use rustc_hash::FxHashSet;

use super::condition::Condition;
use super::statements::{Clause, Meaning};
use crate::model::{Model, PerVar, RuleId, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RelationKind {
    Needs,
    Excludes,
    NeededBy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Firmness {
    Always,
    /// Something else would meet the need too.
    OneOfSeveral,
    /// It holds only while further conditions are met.
    Sometimes,
}

/// What one rule says of a variable and another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Relation {
    pub kind: RelationKind,
    /// The variable's own values that need, exclude or are needed.
    pub own: Condition,
    pub other: Condition,
    pub firmness: Firmness,
    pub rule: RuleId,
}

enum Statement {
    Clause(Clause),
    Rivals(Vec<Condition>),
}

impl Statement {
    fn conditions(&self) -> impl Iterator<Item = &Condition> {
        let (first, second) = match self {
            Statement::Clause(clause) => (&clause.premises[..], &clause.conclusions[..]),
            Statement::Rivals(rivals) => (&rivals[..], &[][..]),
        };
        first.iter().chain(second)
    }
}

struct Stated {
    rule: RuleId,
    statement: Statement,
}

pub struct CrossReference {
    rules: PerVar<Vec<RuleId>>,
    statements: Vec<Stated>,
    /// Places in `statements`.
    statements_on: PerVar<Vec<usize>>,
}

impl CrossReference {
    pub fn new(model: &Model) -> CrossReference {
        let count = model.variables.len();
        let mut index = CrossReference {
            rules: vec![Vec::new(); count].into(),
            statements: Vec::new(),
            statements_on: vec![Vec::new(); count].into(),
        };

        for (rule, constraint) in model.constraints.iter_enumerated() {
            for &var in &constraint.scope {
                index.rules[var].push(rule);
            }
            // A soft rule may be given up, so it makes no need.
            if constraint.soft || constraint.scope.len() < 2 {
                continue;
            }

            let meaning = Meaning::of(model, &constraint.expr);
            for clause in meaning.clauses {
                index.add(rule, Statement::Clause(clause));
            }
            for rivals in meaning.rivals {
                index.add(rule, Statement::Rivals(rivals));
            }
        }
        index
    }

    fn add(&mut self, rule: RuleId, statement: Statement) {
        let place = self.statements.len();
        for condition in statement.conditions() {
            let places = &mut self.statements_on[condition.var];
            if places.last() != Some(&place) {
                places.push(place);
            }
        }
        self.statements.push(Stated { rule, statement });
    }

    /// The rules that mention a variable, in declared order.
    pub fn rules_on(&self, var: VarId) -> &[RuleId] {
        &self.rules[var]
    }

    /// Each relation once, the firmest first. The rules that are named in `off` make none.
    pub fn relations(&self, model: &Model, var: VarId, off: &[String]) -> Vec<Relation> {
        let mut relations = Vec::new();
        for &place in &self.statements_on[var] {
            let stated = &self.statements[place];
            if !off.contains(&model.constraints[stated.rule].name) {
                stated.relate(var, &mut relations);
            }
        }
        relations.sort_by_key(|relation| relation.firmness);

        let mut seen = FxHashSet::default();
        let mut distinct = Vec::new();
        for relation in relations {
            if seen.insert((relation.kind, relation.own, relation.other)) {
                distinct.push(relation);
            }
        }
        distinct
    }
}

impl Stated {
    fn relate(&self, var: VarId, relations: &mut Vec<Relation>) {
        let mut pair = |kind, firmness, owns: &[Condition], others: &[Condition]| {
            for &own in owns.iter().filter(|own| own.var == var) {
                for &other in others.iter().filter(|other| other.var != var) {
                    relations.push(Relation {
                        kind,
                        own,
                        other,
                        firmness,
                        rule: self.rule,
                    });
                }
            }
        };

        let Clause {
            premises,
            conclusions,
        } = match &self.statement {
            Statement::Clause(clause) => clause,
            Statement::Rivals(rivals) => {
                return pair(RelationKind::Excludes, Firmness::Always, rivals, rivals);
            }
        };

        let firmness = match (premises.len(), conclusions.len()) {
            (2, 0) | (1, 1) => Firmness::Always,
            (1, _) => Firmness::OneOfSeveral,
            _ => Firmness::Sometimes,
        };
        if conclusions.is_empty() {
            pair(RelationKind::Excludes, firmness, premises, premises);
        } else {
            pair(RelationKind::Needs, firmness, premises, conclusions);
            pair(RelationKind::NeededBy, firmness, conclusions, premises);
        }
    }
}
