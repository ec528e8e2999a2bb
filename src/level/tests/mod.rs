//! Each level against a plain reading of its definition.

mod big_tables;
mod definitions;
#[cfg(feature = "terminal")]
mod generic;
mod grids;
mod provers;
mod theorems;
mod user_levels;

use std::sync::Arc;
use std::time::Duration;

use super::{Consistency, Maintainer};
use crate::base::CancelToken;
use crate::base::random::{Random, RngExt, pick};
use crate::engine::Problem;
use crate::format::generated::Network;
use crate::model::{Constraint, Model, ValueSet};
use crate::testing::*;

fn maintainer(model: &Arc<Model>, level: &str) -> Maintainer {
    let level = Consistency::parse(level, model, &Default::default()).unwrap();
    Maintainer::new(&Problem::new(model.clone()), &model.constraints.raw, &level)
}

/// `None` if a domain is emptied.
fn closure(model: &Arc<Model>, level: &str) -> Option<ValueSet> {
    let mut maintainer = maintainer(model, level);
    let outcome = maintainer.move_to(&[], &CancelToken::unlimited()).unwrap();
    outcome
        .is_ok()
        .then(|| maintainer.store().present().clone())
}

fn network(variables: usize, density: f64, tightness: f64, seed: u64) -> Arc<Model> {
    let network = Network {
        variables,
        values: 3,
        density,
        tightness,
        seed,
    };
    Arc::new(network.model().unwrap())
}

/// The standing decisions with one more, one less, or one replaced.
fn changed(
    random: &mut Random,
    model: &Model,
    standing: &[Arc<Constraint>],
) -> Vec<Arc<Constraint>> {
    let mut next = standing.to_vec();
    if !next.is_empty() && random.random_bool(0.45) {
        next.remove(random.random_range(0..next.len()));
    }
    if next.len() == standing.len() || random.random_bool(0.2) {
        next.push(decision(random, model, 0).rule);
    }
    next
}

const LEVELS: [&str; 30] = [
    "none",
    "fc",
    "ac",
    "2-inverse",
    "pic",
    "4-inverse",
    "nic",
    "2-lnic",
    "3-nic",
    "3-nic[by=domain]",
    "3-nic[by=arity]",
    "3-nic[by=tightness]",
    "rpc",
    "maxrpc",
    "spc",
    "sac",
    "spic",
    "srpc",
    "gc-fc",
    "nic-ac",
    "gc-nic",
    "pic-nic-ac",
    "ac+nic[arity<=2]",
    "gc[tightness>=0.4]",
    "nic[size<=11]",
    "nic[check]",
    "gc[check]+fc",
    "sac[arity<=2]",
    "(ac+nic)-ac",
    "gc-(ac[arity<=2]+nic[check])",
];

#[test]
fn every_route_ends_in_the_closure_that_the_definition_gives() {
    for seed in 0..LEVELS.len() as u64 * rounds(4) {
        let level = LEVELS[seed as usize % LEVELS.len()];
        let round = seed as usize / LEVELS.len();
        let model = if round.is_multiple_of(3) {
            mixed_model(seed)
        } else {
            network(5, 0.6, [0.25, 0.4][round % 2], seed)
        };
        let mut maintainer = maintainer(&model, level);
        let mut random = random(seed);
        let mut standing = Vec::new();
        for step in 0..8 {
            let next = if step == 0 {
                Vec::new()
            } else {
                changed(&mut random, &model, &standing)
            };
            let accepted = maintainer
                .move_to(&next, &CancelToken::unlimited())
                .unwrap()
                .is_ok();
            let got = accepted.then(|| maintainer.store().present().clone());
            assert_eq!(
                got,
                definitions::closure(&model, level, &next),
                "{level}, seed {seed}, step {step}"
            );
            if accepted {
                standing = next;
            }
        }
    }
}

#[test]
fn a_planted_real_solution_is_never_lost() {
    for seed in 0..rounds(2) {
        let mut random = random(seed);
        let [x, y] = [0; 2].map(|_| f64::from(random.random_range(-16..16)) / 4.0);
        let facts = [
            format!("x * x + y * y == {}", x * x + y * y),
            format!("x - 2 * y == {}", x - 2.0 * y),
            format!("x * y <= {}", x * y),
            format!("abs(x) + sqrt(y * y) >= {}", x.abs() + y.abs()),
            format!("x >= {x}"),
            format!("max(x, y) / 3 <= {} / 3", x.max(y)),
        ];
        let model = model_from(
            r#"(variables: [(name: "x", domain: Real(-5, 5)), (name: "y", domain: Real(-5, 5))])"#,
        );
        let mut maintainer = maintainer(&model, ["gic", "ac"][seed as usize % 2]);
        let mut standing = Vec::new();
        for _ in 0..5 {
            if standing.len() == 2 {
                standing.remove(random.random_range(0..2));
            }
            let fact = pick(&mut random, &facts);
            standing.push(Arc::new(Constraint::new(
                fact,
                crate::format::expression::rule(&model, fact).unwrap(),
            )));
            assert!(
                maintainer
                    .move_to(&standing, &CancelToken::unlimited())
                    .unwrap()
                    .is_ok(),
                "seed {seed}: {fact}"
            );
            for (var, planted) in model.vars().zip([x, y]) {
                let (low, high) =
                    model.show_bounds(var, maintainer.store().domains().bounds[var.index()]);
                assert!(
                    low.parse::<f64>().unwrap() <= planted && planted <= high.parse().unwrap(),
                    "seed {seed}: {fact}"
                );
            }
        }
    }
}

#[test]
fn a_mistyped_level_gets_its_place_and_the_nearest_name() {
    let model = network(3, 1.0, 0.1, 0);
    for (text, column, advice) in [
        ("ac+nci", 4, "\"nic\""),
        ("3-invers", 3, "\"inverse\""),
        ("ac[arty<=2]", 4, "\"arity\""),
        ("rpc-ac", 1, "no sub-instances"),
    ] {
        let error = Consistency::parse(text, &model, &Default::default())
            .err()
            .unwrap();
        assert_eq!(error.position(), Some((1, column)), "{text}");
        assert!(error.message().contains(advice), "{error}");
    }
}

#[test]
fn an_enormous_level_can_be_stopped_and_changes_nothing() {
    let model = network(200, 0.3, 0.1, 0);
    // The second has a filter that drops every sub-instance.
    for level in ["7-inverse", "7-inverse[size<=1]"] {
        let mut maintainer = maintainer(&model, level);
        let cancel = CancelToken::within(Duration::from_millis(50));
        assert!(maintainer.move_to(&[], &cancel).is_err());
        assert_eq!(maintainer.store().present().count(), model.value_count());
    }
}
