//! Values that can be swapped throughout a solution (Freuder, "Eliminating interchangeable values
//! in constraint satisfaction problems", 1991, has the idea for one variable).
//!
//! A *family* is a set of variables that rules compare only with each other, and only for being
//! equal or not. Two of its values can be swapped unless some rule on one variable tells them apart.

use rustc_hash::FxHashMap;

use super::canonical::own_vars;
use super::partition::Partition;
use crate::model::{Expr, Model, Op, PerVar, VarId};

#[derive(Clone)]
pub struct Interchange {
    /// By variable: the first of its family.
    pub families: PerVar<VarId>,
    /// By the first of a family, and then by position of a value: the first position that it can be
    /// swapped with. It is empty if none can be swapped.
    pub classes: PerVar<Vec<usize>>,
}

/// What the rules do with the variables.
struct Uses<'a> {
    model: &'a Model,
    compared: Partition,
    /// Variables whose values matter as numbers.
    counted: Vec<VarId>,
    /// Terms on one variable.
    tests: Vec<(VarId, &'a Expr)>,
}

impl<'a> Uses<'a> {
    fn add(&mut self, expr: &'a Expr) {
        if let Some(var) = expr.only_var() {
            self.tests.push((var, expr));
            return;
        }
        if let Expr::Call(Op::AllDifferent | Op::Eq | Op::Ne, args) = expr
            && args.iter().all(|arg| matches!(arg, Expr::Var(_)))
        {
            for pair in expr.scope().windows(2) {
                self.compared.unite(pair[0].index(), pair[1].index());
                if self.model.domain(pair[0]) != self.model.domain(pair[1]) {
                    self.counted.push(pair[0]);
                }
            }
            return;
        }
        self.counted.extend(own_vars(expr));
        for child in expr.children() {
            self.add(child);
        }
    }
}

impl Interchange {
    pub fn new(model: &Model, rules: &[&Expr]) -> Interchange {
        let mut uses = Uses {
            model,
            compared: Partition::discrete(model.variables.len()),
            counted: Vec::new(),
            tests: Vec::new(),
        };
        for rule in rules {
            uses.add(rule);
        }

        let mut interchange = Interchange {
            families: PerVar::new(),
            classes: PerVar::new(),
        };
        for var in model.vars() {
            let first = VarId::new(uses.compared.find(var.index()));
            let value_count = if first == var {
                model.value_ids(var).len()
            } else {
                0
            };
            interchange.families.push(first);
            interchange.classes.push(vec![0; value_count]);
        }
        for var in uses.counted {
            interchange.freeze(var);
        }
        for (var, test) in uses.tests {
            if !model.is_exact(test) {
                interchange.freeze(var);
            }
            let listed = model.domain(var).listed();
            interchange.tell_apart(var, |at| model.evaluate(test, &|_| listed[at]));
        }
        interchange
    }

    /// No two values of the variable's family can be swapped.
    pub fn freeze(&mut self, var: VarId) {
        self.classes[self.families[var]].clear();
    }

    /// Two values of the variable's family can be swapped only if `mark` gives their positions the
    /// same.
    pub fn tell_apart<T: std::hash::Hash + Eq>(&mut self, var: VarId, mark: impl Fn(usize) -> T) {
        let classes = &mut self.classes[self.families[var]];
        let mut firsts = FxHashMap::default();
        for (at, class) in classes.iter_mut().enumerate() {
            *class = *firsts.entry((*class, mark(at))).or_insert(at);
        }
        if firsts.len() == classes.len() {
            classes.clear();
        }
    }

    pub fn is_trivial(&self) -> bool {
        self.classes.iter().all(|classes| classes.len() <= 1)
    }
}
