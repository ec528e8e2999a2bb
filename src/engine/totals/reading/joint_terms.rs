//! Gives each term of a total that lies on several listed variables, such as `seats * seat.price`,
//! a listed variable of its own, whose values can carry weights.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::linear::{Reader, summands};
use crate::engine::tuning::TABLE_TUPLES;
use crate::model::{Constraint, Domain, Expr, Model, Op, Table, Variable};

/// A reader for the sums in these equations, and the rules that define its further variables.
pub fn reader_for(model: &Arc<Model>, rules: &[Expr]) -> (Reader, Vec<Arc<Constraint>>) {
    let mut terms = Vec::new();
    for rule in rules {
        if let Expr::Call(Op::Eq, sides) = rule {
            for side in sides {
                find_joint_terms(model, side, &mut terms);
            }
        }
    }

    let mut extended = model.clone();
    let mut joint_terms = FxHashMap::default();
    let mut definitions = Vec::new();
    for term in terms {
        if !joint_terms.contains_key(term)
            && let Some((domain, table)) = tabulated(model, term)
            // No model has a name that starts with a control character.
            && let name = format!("\0{}", joint_terms.len())
            && let Ok(var) = Arc::make_mut(&mut extended).add_variable(Variable::new(name, domain))
        {
            let scope = [term.scope(), vec![var]].concat();
            let definition = Expr::Table(scope, Arc::new(table));
            definitions.push(Arc::new(Constraint::new("", definition)));
            joint_terms.insert(term.clone(), var);
        }
    }

    let reader = Reader {
        model: extended,
        joint_terms,
        totals: Default::default(),
    };
    (reader, definitions)
}

fn find_joint_terms<'a>(model: &Model, term: &'a Expr, found: &mut Vec<&'a Expr>) {
    if let Some(parts) = summands(term) {
        for (_, part) in parts {
            find_joint_terms(model, part, found);
        }
        return;
    }
    let scope = term.scope();
    if scope.len() > 1
        && model.is_tabulable(term, &scope)
        && model.tuple_count(&scope) <= TABLE_TUPLES
    {
        found.push(term);
    }
}

/// The term's values, and each tuple of its variables followed by its value there. `None` if it can
/// lack a value, or has too many to list.
fn tabulated(model: &Model, term: &Expr) -> Option<(Domain, Table)> {
    let scope = term.scope();
    let mut cells = Vec::new();
    let mut results = Vec::new();
    model.for_each_tuple(&scope, |tuple| {
        let value_of = |var| tuple[scope.partition_point(|&other| other < var)];
        let result = model.evaluate(term, &value_of);
        cells.extend(tuple.iter().copied().chain(result));
        results.push(result.map(|result| (result, result)));
    });

    let points: Vec<_> = results.into_iter().collect::<Option<_>>()?;
    let domain = Domain::numbers(points, 0).ok()?;
    let table = Table {
        arity: scope.len() + 1,
        cells,
        supports: true,
    };
    (!domain.is_ranged()).then_some((domain, table))
}
