//! The values of a variable that some rules cannot tell apart. A rule such as `engine == diesel`
//! sees two classes, however many engines there are.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::model::{Expr, Model, ValueId, VarId};

/// Some of one listed variable's values, in rising order.
pub type Class = Vec<ValueId>;

/// The classes of each listed variable that the rules mention.
pub fn classes<'a>(
    model: &Model,
    rules: impl IntoIterator<Item = &'a Expr>,
) -> BTreeMap<VarId, Vec<Class>> {
    let mut views = BTreeMap::new();
    for rule in rules {
        find_views(model, rule, &mut views);
    }
    let split = |(var, views): (VarId, Vec<Expr>)| (var, split_by(model, var, &views));
    views.into_iter().map(split).collect()
}

/// The rule that a variable has one of these values.
pub fn membership(model: &Model, class: &[ValueId]) -> Expr {
    let points = class.iter().map(|&value| model.value(value));
    Expr::Var(model.owner(class[0])).within(points.map(|point| (point, point)))
}

/// A rule sees a variable only through the largest terms that mention nothing else.
fn find_views(model: &Model, expr: &Expr, views: &mut BTreeMap<VarId, Vec<Expr>>) {
    if let Some(var) = expr.only_var()
        && model.is_tabulable(expr, &[var])
    {
        views.entry(var).or_default().push(expr.clone());
        return;
    }
    if let Expr::Table(vars, _) | Expr::Automaton(vars, _) = expr {
        for &var in vars {
            find_views(model, &Expr::Var(var), views);
        }
    }
    for child in expr.children() {
        find_views(model, child, views);
    }
}

fn split_by(model: &Model, var: VarId, views: &[Expr]) -> Vec<Class> {
    let mut classes = Vec::<Class>::new();
    let mut places = FxHashMap::default();
    for value in model.value_ids(var) {
        let seen = |view| model.evaluate(view, &|_| model.value(value));
        let appearance: Vec<_> = views.iter().map(seen).collect();
        let place = *places.entry(appearance).or_insert(classes.len());
        if place == classes.len() {
            classes.push(Vec::new());
        }
        classes[place].push(value);
    }
    classes
}
