//! Arc consistency on long tables and on variables of many values. With one rule, it leaves just the
//! values of solutions.

use std::sync::Arc;

use super::maintainer;
use crate::base::CancelToken;
use crate::base::limits::LISTED_VALUES;
use crate::base::random::RngExt;
use crate::engine::catalogue::tests::catalogue_model;
use crate::model::{Constraint, Domain, Expr, Model, Op, VarId, Variable};
use crate::testing::*;

/// Bounds variables and takes that back at random, and compares each step with brute force.
fn walk(model: &Arc<Model>, seed: u64) {
    let all = solutions(model, &rules(model));
    let mut maintainer = maintainer(model, "ac");
    let mut random = random(seed);
    let mut standing = Vec::new();

    for _ in 0..10 {
        let mut next = standing.clone();
        if !next.is_empty() && random.random_bool(0.4) {
            next.remove(0);
        } else {
            let var = some_var(&mut random, model);
            let (least, greatest) = model.domain(var).bounds();
            let low = random.random_range(least..=greatest);
            let range = Expr::Var(var).between(low, random.random_range(low..=greatest));
            next.push(Arc::new(Constraint::new("", range)));
        }

        let left = satisfying(model, &all, &next);
        let outcome = maintainer.move_to(&next, &CancelToken::unlimited());
        assert_eq!(outcome.unwrap().is_ok(), !left.is_empty(), "seed {seed}");
        if left.is_empty() {
            continue;
        }
        standing = next;

        let domains = maintainer.store().domains();
        assert_eq!(domains.present, used_values(model, &left), "seed {seed}");
        for (&var, &bounds) in model.ranged().iter().zip(&domains.bounds) {
            let column = || left.iter().map(|tuple| tuple[var]);
            let attained = (column().min().unwrap(), column().max().unwrap());
            assert_eq!(bounds, attained, "seed {seed}");
        }
    }
}

#[test]
fn a_scanned_table_keeps_the_values_and_bounds_of_its_live_rows() {
    let mut with_ranges = 0;
    for seed in 0..rounds(60) {
        let mut model = Arc::unwrap_or_clone(catalogue_model(seed));
        model.constraints.truncate(1);
        with_ranges += usize::from(!model.ranged().is_empty());
        walk(&Arc::new(model), seed);
    }
    assert!(with_ranges > 20, "only {with_ranges}");
}

#[test]
fn values_that_borrow_supports_are_those_that_have_one() {
    for seed in 0..12 {
        let mut model = Model::titled("test");
        for (name, size) in [("price", LISTED_VALUES + 6), ("a", 4), ("b", 3)] {
            let variable = Variable::new(name, Domain::one_to(size));
            model.add_variable(variable).unwrap();
        }

        let [price, a, b] = [0, 1, 2].map(|index| Expr::Var(VarId::new(index)));
        let rule = match seed % 3 {
            0 => price.at_most(a.times(200).plus(b)),
            1 => Expr::any([a.equals(b), price.below(300)]),
            _ => Op::Mod.of([price, 40.into()]).equals(a.times(b)),
        };
        model.add_rule("rule", rule).unwrap();
        walk(&Arc::new(model), seed);
    }
}
