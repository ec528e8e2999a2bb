//! The order of the levels, from section 4.1 of Debruyne and Bessière.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{closure, network};
use crate::model::{Model, VarId};
use crate::testing::{model_from, rounds};

/// Whether `strong` removes all that `weak` does.
fn covers(model: &Arc<Model>, strong: &str, weak: &str) -> bool {
    match (closure(model, strong), closure(model, weak)) {
        (Some(strong), Some(weak)) => strong.without(&weak).next().is_none(),
        (strong, _) => strong.is_none(),
    }
}

fn is_connected(model: &Model) -> bool {
    let mut reached = BTreeSet::from([VarId::new(0)]);
    for _ in model.vars() {
        for rule in &model.constraints {
            if rule.scope.iter().any(|var| reached.contains(var)) {
                reached.extend(&rule.scope);
            }
        }
    }
    reached.len() == model.variables.len()
}

#[test]
fn each_level_removes_at_least_what_the_theorems_say_and_sometimes_more() {
    let models: Vec<_> = (0..rounds(60))
        .map(|seed| {
            let density = [0.5, 0.8][seed as usize % 2];
            let tightness = 0.25 + (seed % 3) as f64 * 0.1;
            network(6, density, tightness, seed)
        })
        .filter(|model| is_connected(model))
        .chain([two_useless_supports(), two_refuted_pairs(), clique(3)])
        .collect();
    for (strong, weak) in [
        ("rpc", "ac"),
        ("pic", "rpc"),
        ("sac", "pic"),
        ("nic", "pic"),
        ("srpc", "sac"),
        ("spc", "sac"),
    ] {
        assert!(
            models.iter().all(|model| covers(model, strong, weak)),
            "{strong} must cover {weak}"
        );
        assert!(
            models.iter().any(|model| !covers(model, weak, strong)),
            "{strong} must be stronger than {weak}"
        );
    }
}

fn graph(sizes: &[i64], rules: &[String]) -> Arc<Model> {
    let variables: String = sizes
        .iter()
        .enumerate()
        .map(|(at, size)| format!("(name: \"x{at}\", domain: Int(1, {size})),"))
        .collect();
    let rules: String = rules
        .iter()
        .map(|rule| format!("(rule: \"{rule}\"),"))
        .collect();
    model_from(&format!(
        "(variables: [{variables}], constraints: [{rules}])"
    ))
}

/// One more variable than colours, all different.
fn clique(colours: usize) -> Arc<Model> {
    let rules: Vec<_> = (0..=colours)
        .flat_map(|a| (0..a).map(move |b| format!("x{a} != x{b}")))
        .collect();
    graph(&vec![colours as i64; colours + 1], &rules)
}

#[test]
fn incomparable_levels_each_have_a_network_of_their_own() {
    let ring = graph(
        &[2; 5],
        &(0..5)
            .map(|at| format!("x{at} != x{}", (at + 1) % 5))
            .collect::<Vec<_>>(),
    );
    for singleton in ["sac", "srpc", "spc"] {
        assert!(
            !covers(&ring, "nic", singleton),
            "no neighbourhood holds the odd ring"
        );
        assert!(
            !covers(&clique(4), singleton, "nic"),
            "five in four colours look fine three at a time"
        );
    }
    assert!(!covers(&clique(3), "spc", "srpc"));
    assert!(!covers(&two_refuted_pairs(), "srpc", "spc"));
}

/// x0 = 1 has two supports in x1 and two in x2, but no two of them go together.
fn two_useless_supports() -> Arc<Model> {
    graph(
        &[2, 3, 3],
        &[
            "x0 == 2 | x1 != 3",
            "x0 == 2 | x2 != 3",
            "x1 == 3 | x2 == 3",
        ]
        .map(String::from),
    )
}

/// The same, but each clash of x1 with x2 passes through a variable of its own. Taking x0 = 1 shows
/// none of them, while path consistency remembers that neither x1 = 1 nor x1 = 2 goes with it.
fn two_refuted_pairs() -> Arc<Model> {
    let mut rules = vec![
        "x0 == 2 | x1 != 3".to_string(),
        "x0 == 2 | x2 != 3".to_string(),
    ];
    for (between, (first, second)) in (3..).zip([(1, 1), (1, 2), (2, 1), (2, 2)]) {
        rules.push(format!("x1 == {first} => x{between} == 1"));
        rules.push(format!("x{between} == 1 => x2 != {second}"));
    }
    graph(&[2, 3, 3, 2, 2, 2, 2], &rules)
}
