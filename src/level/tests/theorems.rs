//! The order of the levels, from section 4.1 of Debruyne and Bessière.

use std::sync::Arc;

use super::{closure, network};
use crate::model::Model;
use crate::testing::model_from;

/// Whether `strong` removes all that `weak` does.
fn covers(model: &Arc<Model>, strong: &str, weak: &str) -> bool {
    match (closure(model, strong), closure(model, weak)) {
        (Some(strong), Some(weak)) => strong.without(&weak).next().is_none(),
        (strong, _) => strong.is_none(),
    }
}

fn is_connected(model: &Model) -> bool {
    let grow = |reached: Vec<usize>, _| {
        model
            .constraints
            .iter()
            .filter(|rule| rule.scope.iter().any(|var| reached.contains(var)))
            .flat_map(|rule| rule.scope.clone())
            .collect()
    };
    let reached = model.vars().fold(vec![0], grow);
    model.vars().all(|var| reached.contains(&var))
}

#[test]
fn each_level_removes_at_least_what_the_theorems_say_and_sometimes_more() {
    let models: Vec<_> = (0..300)
        .map(|seed| network(6, [0.5, 0.8][seed as usize % 2], 0.25 + (seed % 3) as f64 * 0.1, seed))
        .filter(|model| is_connected(model))
        .collect();
    for (strong, weak) in
        [("rpc", "ac"), ("pic", "rpc"), ("sac", "pic"), ("nic", "pic"), ("srpc", "sac"), ("spc", "sac")]
    {
        assert!(models.iter().all(|model| covers(model, strong, weak)), "{strong} must cover {weak}");
        assert!(models.iter().any(|model| !covers(model, weak, strong)), "{strong} must be stronger than {weak}");
    }
}

fn graph(sizes: &[i64], rules: &[String]) -> Arc<Model> {
    let variables: String =
        sizes.iter().enumerate().map(|(at, size)| format!("(name: \"x{at}\", domain: Int(1, {size})),")).collect();
    let rules: String = rules.iter().map(|rule| format!("(rule: \"{rule}\"),")).collect();
    model_from(&format!("(variables: [{variables}], constraints: [{rules}])"))
}

/// One more variable than colours, all different.
fn clique(colours: usize) -> Arc<Model> {
    let rules: Vec<_> = (0..=colours).flat_map(|a| (0..a).map(move |b| format!("x{a} != x{b}"))).collect();
    graph(&vec![colours as i64; colours + 1], &rules)
}

#[test]
fn incomparable_levels_each_have_a_network_of_their_own() {
    let ring = graph(&[2; 5], &(0..5).map(|at| format!("x{at} != x{}", (at + 1) % 5)).collect::<Vec<_>>());
    for singleton in ["sac", "srpc", "spc"] {
        assert!(!covers(&ring, "nic", singleton), "no neighbourhood holds the odd ring");
        assert!(!covers(&clique(4), singleton, "nic"), "five in four colours look fine three at a time");
    }
    assert!(!covers(&clique(3), "spc", "srpc"));
    // Path consistency ties x0 to x1 round one ring, and apart round another, under either value of x2.
    // A singleton test of x0 or x1 would see that, so each is hidden behind a choice of two values.
    let witness = (0..4000).map(|seed| network(8, 0.5, 0.25, seed)).find(|model| !covers(model, "srpc", "spc"));
    assert!(witness.is_some() || !covers(&two_rings(), "srpc", "spc"));
}

/// x0 = 1 needs x1 and x2 in the same half of their values one way round, and in opposite halves the other.
fn two_rings() -> Arc<Model> {
    let rules = ["x1 == x3", "x3 == x4", "x4 == x2", "x1 == x5", "x5 == x6", "x6 != x2 | x6 == 3", "x0 == 2 | x1 != 3"];
    graph(&[2, 3, 3, 3, 3, 3, 3], &rules.map(String::from))
}
