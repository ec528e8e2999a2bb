//! `gic` on small variant grids against brute force: posted rules, reasons, ranged variables beside
//! a grid, and what a maintainer inherits.

use std::sync::Arc;

use super::provers::{check_closure, maintainer_with};
use crate::base::CancelToken;
use crate::base::random::RngExt;
use crate::level::global::provers::{self, Provers};
use crate::level::reason::Reason;
use crate::model::{Constraint, Domain, Expr, VarId, Variable};
use crate::testing::grids::{grid_model, latin_square, variant_rule};
use crate::testing::*;

fn posted(rule: Expr) -> Arc<Constraint> {
    Arc::new(Constraint::new("", rule))
}

fn cell(index: usize) -> Expr {
    Expr::Var(VarId::new(index))
}

fn walk(seed: u64, provers: Provers) {
    let model = grid_model(seed);
    let all = solutions(&model, &rules(&model));
    let mut maintainer = maintainer_with(&model, &model.constraints.raw, provers);
    let mut random = random(seed);
    let mut standing: Vec<Arc<Constraint>> = Vec::new();

    for id in 1..=8 {
        let mut next = standing.clone();
        match random.random_range(0..4) {
            0 if !next.is_empty() => drop(next.remove(random.random_range(0..standing.len()))),
            1 => next.push(posted(variant_rule(&mut random, &model, all.first()))),
            _ => next.push(decision(&mut random, &model, id).rule),
        }
        match maintainer
            .move_to(&next, &CancelToken::unlimited())
            .unwrap()
        {
            Ok(()) => {
                standing = next;
                check_closure(&maintainer, &all, &standing, seed);
            }
            Err(conflict) => {
                let named = Vec::from_iter(conflict.iter().map(|&at| next[at].clone()));
                assert!(satisfying(&model, &all, &named).is_empty(), "seed {seed}");
            }
        }
    }
}

#[test]
fn bit_set_search_with_symmetry_settles_grids_under_posted_rules() {
    for seed in (0..rounds(36)).filter(|seed| seed % 4 != 1 || seed % 32 == 1) {
        walk(seed, provers::by_bitset_search());
    }
}

#[test]
fn a_removal_names_only_the_decisions_that_it_rests_on() {
    let model = Arc::new(latin_square(4));
    let mut maintainer =
        maintainer_with(&model, &model.constraints.raw, provers::by_bitset_search());
    let decisions = [
        cell(0).equals(1),
        cell(5).equals(2),
        cell(14).plus(cell(15)).equals(7),
    ]
    .map(posted);
    maintainer
        .move_to(&decisions, &CancelToken::unlimited())
        .unwrap()
        .unwrap();

    let named = |index, digit| {
        let value = model.value_id(VarId::new(index), digit).unwrap();
        assert!(!maintainer.store().has(value));
        assert_ne!(*maintainer.store().reason(value), Reason::AnyDecision);
        maintainer.named_by(maintainer.store().reason(value))
    };
    assert_eq!(named(3, 1), [0]);
    assert_eq!(named(7, 2), [1]);
    assert_eq!(named(12, 4), [2]);
}

#[test]
fn a_ranged_variable_leaves_the_grid_to_bit_set_search() {
    let mut model = latin_square(4);
    let domain = Domain::numbers([(0, 7)], 0).unwrap().forced_into_ranged();
    let total = model.add_variable(Variable::new("total", domain)).unwrap();
    model
        .add_rule("total", cell(0).plus(cell(5)).equals(Expr::Var(total)))
        .unwrap();
    let model = Arc::new(model);
    let all = solutions(&model, &rules(&model));

    let mut provers = provers::by_bitset_search();
    provers.extend(provers::sufficient());
    let mut maintainer = maintainer_with(&model, &model.constraints.raw, provers);
    let decisions = [cell(0).equals(4), cell(6).below(cell(5)), cell(9).equals(2)].map(posted);
    for count in [0, 1, 2, 3, 1] {
        maintainer
            .move_to(&decisions[..count], &CancelToken::unlimited())
            .unwrap()
            .unwrap();
        check_closure(&maintainer, &all, &decisions[..count], 0);
    }
}

#[test]
fn what_is_inherited_holds_whether_rules_come_or_go() {
    let cancel = CancelToken::unlimited();
    let mut spared = 0;
    for seed in (0..rounds(120)).filter(|seed| seed % 4 > 1) {
        let model = grid_model(seed);
        let more = &model.constraints.raw[..];
        let fewer = &more[..more.len() - 1];
        let mut random = random(seed);
        let decisions = [1, 2, 3].map(|id| decision(&mut random, &model, id).rule);

        for (before, after) in [(fewer, more), (more, fewer)] {
            let mut old = maintainer_with(&model, before, provers::by_bitset_search());
            let _ = old.move_to(&decisions, &cancel).unwrap();
            let mut fresh = maintainer_with(&model, after, provers::by_bitset_search());
            let mut heir = maintainer_with(&model, after, provers::by_bitset_search());
            heir.inherit(&old);

            // One decision is gone, so the others have new tags.
            let kept = &decisions[1..];
            let all = solutions(
                &model,
                &Vec::from_iter(after.iter().map(|rule| rule.expr.clone())),
            );
            let is_accepted = heir.move_to(kept, &cancel).unwrap().is_ok();
            assert_eq!(
                is_accepted,
                fresh.move_to(kept, &cancel).unwrap().is_ok(),
                "seed {seed}"
            );
            if is_accepted {
                check_closure(&heir, &all, kept, seed);
                spared += usize::from(heir.counters().searches < fresh.counters().searches);
            }
        }
    }
    assert!(spared > 5, "only {spared}");
}
