//! Symmetries against brute force.

use rustc_hash::FxHashSet;

use super::variables::permutations;
use super::{Pinned, Symmetries};
use crate::base::CancelToken;
use crate::base::random::RngExt;
use crate::model::{Expr, Model};
use crate::testing::grids::{grid_model, latin_square};
use crate::testing::*;

fn symmetries_of(model: &Model) -> Option<Symmetries> {
    Symmetries::find(model, &rules(model), &CancelToken::unlimited()).unwrap()
}

#[test]
fn each_permutation_maps_solutions_to_solutions() {
    let mut checked = 0;
    for seed in 0..rounds(120) {
        let model = if seed < 200 {
            grid_model(seed)
        } else {
            mixed_model(seed)
        };
        let rules = rules(&model);
        let all = solutions(&model, &rules);
        let known = FxHashSet::from_iter(&all);
        let rules: Vec<&Expr> = rules.iter().collect();
        for permutation in permutations(&model, &rules, &CancelToken::unlimited()).unwrap() {
            for solution in all.iter().take(200) {
                let mut image = solution.clone();
                for own in &permutation.moves {
                    image[own.to] = solution[own.from];
                }
                assert!(known.contains(&image), "seed {seed}");
            }
            checked += 1;
        }
    }
    assert!(checked > 300, "only {checked}");
}

#[test]
fn the_values_of_an_orbit_stand_or_fall_together_under_decisions() {
    let mut linked = 0;
    for seed in 0..rounds(180) {
        let model = if seed < 300 {
            grid_model(seed)
        } else {
            mixed_model(seed)
        };
        let Some(symmetries) = symmetries_of(&model) else {
            continue;
        };
        let mut random = random(seed);
        let count = random.random_range(0..3);
        let decisions =
            Vec::from_iter((1..=count).map(|id| decision(&mut random, &model, id).rule));
        let forbidden = Vec::from_iter(decisions.iter().map(|rule| match rule.scope[..] {
            [var] => model.forbidden(&rule.expr, var),
            _ => None,
        }));
        let pinned = decisions
            .iter()
            .zip(&forbidden)
            .map(|(rule, forbids)| Pinned {
                vars: &rule.scope,
                forbids: forbids.as_deref(),
            });
        let Some(orbits) = symmetries.orbits(&model, pinned) else {
            continue;
        };

        let left = satisfying(&model, &solutions(&model, &rules(&model)), &decisions);
        let used = used_values(&model, &left);
        for (value, &first) in orbits.iter_enumerated() {
            assert_eq!(used.contains(value), used.contains(first), "seed {seed}");
            linked += usize::from(value != first);
        }
    }
    assert!(linked > 1000, "only {linked}");
}

#[test]
fn an_empty_latin_square_has_one_orbit() {
    let model = latin_square(7);
    let orbits = symmetries_of(&model).unwrap().orbits(&model, []).unwrap();
    assert_eq!(FxHashSet::from_iter(orbits).len(), 1);
}
