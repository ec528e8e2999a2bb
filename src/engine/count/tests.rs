//! Counts against brute force: with all the provers, and with each of them alone.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::provers::{self, Provers};
use super::question::Counted;
use super::{Tally, count_by};
use crate::base::CancelToken;
use crate::engine::Problem;
use crate::testing::*;

/// Counts a random model. An exact count and its shares must be right, and any other a lower bound.
fn checked_count(seed: u64, provers: Provers) -> Tally {
    let model = match seed % 3 {
        0 => mixed_model(seed),
        1 => ranged_model(seed),
        _ => clausal_model(seed),
    };
    let wanted = solutions(&model, &rules(&model));
    let problem = Problem::new(model.clone());
    let vars: Vec<_> = model.vars().collect();
    let cancel = CancelToken::unlimited();
    let tally = count_by(
        provers,
        &problem,
        Counted::All(&vars),
        rules(&model),
        (&cancel).into(),
    )
    .unwrap();

    if !tally.exact {
        assert!(tally.solutions <= wanted.len().into(), "seed {seed}");
        return tally;
    }
    assert_eq!(tally.solutions, wanted.len().into(), "seed {seed}");
    if wanted.is_empty() {
        return tally;
    }
    for value in model.values() {
        let (var, number) = (model.owner(value), model.value(value));
        let uses = wanted.iter().filter(|tuple| tuple[var] == number).count();
        let share = uses as f32 / wanted.len() as f32;
        assert!((tally.shares[value] - share).abs() < 1e-4, "seed {seed}");
    }
    tally
}

#[test]
fn counts_and_shares_agree_with_brute_force() {
    for seed in 0..rounds(300) {
        assert!(checked_count(seed, provers::all()).exact, "seed {seed}");
    }
}

#[test]
fn each_prover_alone_counts_right() {
    let mut exact = 0;
    for place in 0..provers::all().len() {
        for seed in 0..rounds(60) {
            let alone = vec![provers::all().remove(place)];
            exact += usize::from(checked_count(seed, alone).exact);
        }
    }
    // Two provers take on any model, and bit-set listing those with no ranged variable.
    assert!(exact > 140, "only {exact}");
}

#[test]
fn solutions_that_differ_only_in_hidden_variables_count_as_one() {
    let cancel = CancelToken::unlimited();
    let mut exact = 0;
    for seed in 0..rounds(80) {
        let mut model = Arc::unwrap_or_clone(mixed_or_ranged_model(seed));
        let shown = 1 + seed as usize / 2 % model.variables.len();
        model.hidden.count = model.variables.len() - shown;

        let all = solutions(&model, &rules(&model));
        let wanted = BTreeSet::from_iter(all.iter().map(|solution| &solution.raw[..shown]));
        let problem = Problem::new(Arc::new(model));
        for prover in provers::all() {
            let (rules, budget) = (rules(&problem.model), (&cancel).into());
            let tally = count_by(vec![prover], &problem, Counted::Shown, rules, budget).unwrap();
            if tally.exact {
                assert_eq!(tally.solutions, wanted.len().into(), "seed {seed}");
                exact += 1;
            }
        }
    }
    assert!(exact >= 160, "only {exact}");
}
