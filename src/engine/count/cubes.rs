//! A small rule as a few cases that exclude each other. Each is a *cube*: some values for each of
//! some variables. They are the paths to "true" in a decision tree of the rule.

use std::cell::Cell;
use std::collections::BTreeMap;

use super::classes::{Class, classes};
use crate::engine::tuning::{MOST_CUBE_TERMS, MOST_CUBES};
use crate::model::{Expr, Model, Op, VarId};

/// It holds when, for each of these classes, its variable has a value in it.
pub type Cube = Vec<Class>;

/// `None` if the rule has too many cases, or is not on listed variables alone.
pub fn cubes(model: &Model, rule: &Expr) -> Option<Vec<Cube>> {
    let scope = rule.scope();
    if scope.len() > MOST_CUBES || !model.is_tabulable(rule, &scope) {
        return None;
    }
    let mut tree = DecisionTree {
        model,
        rule,
        classes: &classes(model, [rule]),
        path: BTreeMap::new(),
        nodes_left: MOST_CUBE_TERMS / rule.size(),
    };
    tree.cubes_below()
}

/// The smallest rules that together say the same, as far as "and" and "not" show them.
pub fn conjuncts(rule: &Expr) -> Vec<Expr> {
    match rule {
        Expr::Call(Op::And, parts) => parts.iter().flat_map(conjuncts).collect(),
        Expr::Call(Op::Not, denied) if matches!(denied[0], Expr::Call(Op::Or, _)) => {
            let denial = |part: &Expr| conjuncts(&part.clone().negated());
            denied[0].children().iter().flat_map(denial).collect()
        }
        _ => vec![rule.clone()],
    }
}

/// What a path of the tree says about a rule.
#[derive(Clone, Copy)]
enum Verdict {
    Settled(bool),
    Awaits(VarId),
}

struct DecisionTree<'a> {
    model: &'a Model,
    rule: &'a Expr,
    classes: &'a BTreeMap<VarId, Vec<Class>>,
    /// One value stands for the class that each variable was given.
    path: BTreeMap<VarId, i64>,
    nodes_left: usize,
}

/// The values of a variable that lead to the same cubes.
struct Branch {
    values: Class,
    cubes: Vec<Cube>,
}

impl DecisionTree<'_> {
    fn cubes_below(&mut self) -> Option<Vec<Cube>> {
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        let var = match self.verdict(self.rule) {
            Verdict::Settled(true) => return Some(vec![Cube::new()]),
            Verdict::Settled(false) => return Some(Vec::new()),
            Verdict::Awaits(var) => var,
        };

        let mut branches = self.branches_on(var)?;
        if branches.len() == 1 {
            return branches.pop().map(|only| only.cubes);
        }
        let mut cubes = Vec::new();
        for mut branch in branches {
            branch.values.sort_unstable();
            for mut cube in branch.cubes {
                cube.push(branch.values.clone());
                cubes.push(cube);
            }
        }
        (cubes.len() <= MOST_CUBES).then_some(cubes)
    }

    fn branches_on(&mut self, var: VarId) -> Option<Vec<Branch>> {
        let mut branches = Vec::<Branch>::new();
        for class in &self.classes[&var] {
            self.path.insert(var, self.model.value(class[0]));
            let cubes = self.cubes_below()?;
            match branches.iter_mut().find(|branch| branch.cubes == cubes) {
                Some(alike) => alike.values.extend(class),
                None => branches.push(Branch {
                    values: class.clone(),
                    cubes,
                }),
            }
        }
        self.path.remove(&var);
        Some(branches)
    }

    fn verdict(&self, rule: &Expr) -> Verdict {
        match rule {
            Expr::Call(Op::Not, denied) => match self.verdict(&denied[0]) {
                Verdict::Settled(holds) => Verdict::Settled(!holds),
                open => open,
            },
            Expr::Call(op @ (Op::And | Op::Or), parts) => {
                let decisive = *op == Op::Or;
                let mut verdict = Verdict::Settled(!decisive);
                for part in parts {
                    match (self.verdict(part), verdict) {
                        (Verdict::Settled(holds), _) if holds == decisive => {
                            return Verdict::Settled(decisive);
                        }
                        (open @ Verdict::Awaits(_), Verdict::Settled(_)) => verdict = open,
                        _ => {}
                    }
                }
                verdict
            }
            _ => self.verdict_by_evaluation(rule),
        }
    }

    /// The result counts only if it read no variable that is off the path.
    fn verdict_by_evaluation(&self, rule: &Expr) -> Verdict {
        let awaited = Cell::new(None);
        let value_of = |var| match self.path.get(&var) {
            Some(&value) => value,
            None => {
                awaited.set(awaited.get().or(Some(var)));
                self.model.domain(var).listed()[0]
            }
        };
        let holds = self.model.holds(rule, &value_of);
        match awaited.get() {
            Some(var) => Verdict::Awaits(var),
            None => Verdict::Settled(holds),
        }
    }
}
