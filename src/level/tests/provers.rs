//! `gic` against brute force: with all its provers, and with each of them alone.

use std::sync::Arc;

use super::{changed, network};
use crate::base::CancelToken;
use crate::engine::catalogue::tests::catalogue_model;
use crate::engine::{Problem, Solution};
use crate::level::global::provers::{self, Provers};
use crate::level::{Consistency, Maintainer};
use crate::model::{Constraint, Expr, Model, VarId};
use crate::testing::*;

const STEPS: usize = 14;

pub fn maintainer_with(
    model: &Arc<Model>,
    rules: &[Arc<Constraint>],
    provers: Provers,
) -> Maintainer {
    let gic = Consistency::parse("gic", model, &Default::default()).unwrap();
    let problem = Problem::new(model.clone());
    Maintainer::with_provers(&problem, rules, &gic, provers)
}

fn model_for(seed: u64) -> Arc<Model> {
    match seed % 4 {
        3 if seed % 8 == 7 => catalogue_model(seed),
        0 => clausal_model(seed),
        1 => network(6, 0.6, 0.3, seed),
        2 => ranged_model(seed),
        _ => mixed_model(seed),
    }
}

/// Makes and retracts random decisions, and checks each step. It returns how many steps the provers
/// settled: a short list may leave a step open, which must then change nothing.
fn walk(seed: u64, provers: Provers) -> usize {
    let model = model_for(seed);
    let mut in_force = model.constraints.raw.clone();
    // A rule that is switched off stays in the model, where no prover may look for it.
    if seed.is_multiple_of(3) {
        in_force.pop();
    }
    let exprs: Vec<_> = in_force.iter().map(|rule| rule.expr.clone()).collect();
    let all = solutions(&model, &exprs);
    let mut maintainer = maintainer_with(&model, &in_force, provers);
    let mut random = random(seed);
    let mut standing = Vec::new();
    let mut settled = 0;

    for _ in 0..STEPS {
        let next = changed(&mut random, &model, &standing);
        let before = maintainer.store().domains();
        let Ok(outcome) = maintainer.move_to(&next, &CancelToken::unlimited()) else {
            assert_eq!(maintainer.store().domains(), before, "seed {seed}");
            continue;
        };
        settled += 1;
        match outcome {
            Ok(()) => {
                standing = next;
                check_closure(&maintainer, &all, &standing, seed);
            }
            Err(conflict) => {
                let named = at_positions(&next, conflict);
                assert!(satisfying(&model, &all, &named).is_empty(), "seed {seed}");
            }
        }
    }
    settled
}

fn at_positions(decisions: &[Arc<Constraint>], positions: Vec<usize>) -> Vec<Arc<Constraint>> {
    positions.iter().map(|&at| decisions[at].clone()).collect()
}

/// The values and bounds are those of the solutions, and each reason is enough to remove its value.
pub fn check_closure(
    maintainer: &Maintainer,
    all: &[Solution],
    standing: &[Arc<Constraint>],
    seed: u64,
) {
    let store = maintainer.store();
    let model = &store.model;
    let left = satisfying(model, all, standing);
    assert_eq!(*store.present(), used_values(model, &left), "seed {seed}");

    for (&var, &bounds) in model.ranged().iter().zip(&store.domains().bounds) {
        let column = || left.iter().map(|tuple| tuple[var]);
        let attained = (column().min().unwrap(), column().max().unwrap());
        assert_eq!(bounds, attained, "seed {seed}");
    }

    for value in model.values().filter(|&value| !store.has(value)) {
        let named = at_positions(standing, maintainer.named_by(store.reason(value)));
        let used = used_values(model, &satisfying(model, all, &named));
        assert!(!used.contains(value), "seed {seed}");
    }
}

#[test]
fn gic_keeps_exactly_the_values_and_bounds_of_solutions() {
    for seed in 0..rounds(60) {
        assert_eq!(walk(seed, provers::all()), STEPS, "seed {seed}");
    }
}

#[test]
fn each_prover_alone_is_right_in_all_that_it_settles() {
    for place in 0..provers::all().len() {
        for seed in 0..rounds(24) {
            walk(seed, vec![provers::all().remove(place)]);
        }
    }
}

#[test]
fn each_prover_is_right_with_search_to_finish_what_it_leaves() {
    for place in 0..provers::all().len() {
        for seed in 200..200 + rounds(24) {
            let mut list = vec![provers::all().remove(place)];
            list.extend(provers::sufficient());
            assert_eq!(walk(seed, list), STEPS, "prover {place}, seed {seed}");
        }
    }
}

#[test]
fn several_provers_can_do_without_any_other() {
    let settles_a_walk =
        |place: &usize| (0..8).any(|seed| walk(seed, vec![provers::all().remove(*place)]) == STEPS);
    let independent = (0..provers::all().len()).filter(settles_a_walk).count();
    assert!(independent >= 5, "only {independent}");
}

#[test]
fn patches_alone_settle_models_of_clauses() {
    let mut settled = 0;
    for seed in (0..rounds(240)).step_by(4) {
        settled += walk(seed, vec![provers::patches_at_any_cost()]);
    }
    assert!(settled > 40 * STEPS, "only {settled} steps");
}

#[test]
fn live_rows_alone_settle_catalogues() {
    // At every third seed the walk switches a rule off, which may be the table.
    for seed in (7..1200_u64)
        .step_by(8)
        .filter(|seed| !seed.is_multiple_of(3))
    {
        assert_eq!(
            walk(seed, vec![provers::all().remove(0)]),
            STEPS,
            "seed {seed}"
        );
    }
}

#[test]
fn with_no_prover_nothing_is_shown_as_viable() {
    assert_eq!(walk(1, Vec::new()), 0);
}

#[test]
fn a_retraction_searches_only_for_values_whose_reason_names_it() {
    let text = r#"(variables: [(name: "a", domain: Int(1, 9)), (name: "b", domain: Int(1, 9)),
                               (name: "c", domain: Int(1, 9)), (name: "d", domain: Int(1, 9))],
                   constraints: [(rule: "a + b == 10"), (rule: "c * d <= 40")])"#;
    let model = model_from(text);
    let cancel = CancelToken::unlimited();
    let mut maintainer = maintainer_with(&model, &model.constraints.raw, provers::sufficient());
    let decisions = [
        Expr::Var(VarId::new(0)).within([(3, 3)]),
        Expr::Var(VarId::new(2)).within([(9, 9)]).negated(),
        Expr::Var(VarId::new(0)).below(8),
    ]
    .map(|rule| Arc::new(Constraint::new("", rule)));
    maintainer.move_to(&decisions, &cancel).unwrap().unwrap();
    let mut searches_for = |standing: &[Arc<Constraint>]| {
        let before = maintainer.counters().searches;
        maintainer.move_to(standing, &cancel).unwrap().unwrap();
        maintainer.counters().searches - before
    };
    assert_eq!(
        searches_for(&decisions[..2]),
        0,
        "no reason names the redundant decision"
    );
    assert_eq!(
        searches_for(&decisions[..1]),
        1,
        "one value comes back, and the 16 that a removed are not looked at"
    );
}
