//! Explanations, repairs, completions and audits against brute force.

use std::cmp::Reverse;
use std::sync::Arc;

use super::audit::{Finding, audit};
use super::*;
use crate::base::random::RngExt;
use crate::model::Objective;
use crate::testing::*;

/// A configurator under a few accepted decisions, and all the model's solutions.
fn scene(seed: u64, level: Consistency) -> Option<(Configurator, Vec<Vec<i64>>)> {
    let model = if seed.is_multiple_of(2) {
        clausal_model(seed)
    } else {
        mixed_model(seed, false)
    };
    let all = solutions(&model, &rules(&model));
    let mut random = random(seed);
    let mut configurator = Configurator::new(
        Rulebook::new(Problem::new(model.clone()), &[]),
        level,
        Vec::new(),
    );
    for id in 1..=7 {
        let decision = Decision {
            priority: random.random_range(0..3) / 2,
            ..decision(&mut random, &model, id)
        };
        configurator
            .decide(
                &[configurator.decisions(), &[decision]].concat(),
                &CancelToken::unlimited(),
            )
            .unwrap();
    }
    (!configurator.decisions().is_empty()).then_some((configurator, all))
}

fn removed(configurator: &Configurator) -> Vec<Decision> {
    let model = configurator.model();
    let domains = configurator.domains();
    (0..model.value_count())
        .filter(|&value| !domains.present.contains(value))
        .map(|value| Decision::set(99, model.owner(value), model.value(value)))
        .collect()
}

fn without<T: Clone>(items: &[T], at: usize) -> Vec<T> {
    [&items[..at], &items[at + 1..]].concat()
}

#[test]
fn each_explanation_is_sufficient_and_minimal() {
    for (mut configurator, all) in (0..200).filter_map(|seed| scene(seed, Consistency::gic())) {
        let model = configurator.model().clone();
        for wanted in removed(&configurator) {
            let (var, value) = wanted
                .named()
                .map(|(var, values)| (var, values[0]))
                .unwrap();
            let why = configurator
                .why_not(var, &[(value, value)], &CancelToken::unlimited())
                .unwrap()
                .unwrap();
            let given = [&why.decisions[..], &[wanted]].concat();
            let cited: Vec<_> = why.rules.iter().map(|rule| rule.expr.clone()).collect();
            let possible = |rules: &[Expr]| {
                !satisfying(&model, &solutions(&model, rules), &rules_of(&given)).is_empty()
            };
            assert!(!possible(&cited));
            assert!((0..cited.len()).all(|at| possible(&without(&cited, at))));
            assert!(
                (0..why.decisions.len()).all(|at| !satisfying(
                    &model,
                    &all,
                    &rules_of(&without(&given, at))
                )
                .is_empty())
            );
            assert!(
                !why.steps(&configurator.book.problem, None, &CancelToken::unlimited())
                    .unwrap()
                    .is_empty()
            );
        }
    }
}

#[test]
fn repairs_are_the_best_minimal_sets_at_any_level() {
    for seed in 0..240 {
        let Some((mut configurator, all)) = scene(
            seed,
            if seed % 3 == 0 {
                Consistency::ac()
            } else {
                Consistency::gic()
            },
        ) else {
            continue;
        };
        let model = configurator.model().clone();
        let standing = configurator.decisions().to_vec();
        let cancel = CancelToken::unlimited();
        let members = |set: u32, inside: bool| {
            standing
                .iter()
                .enumerate()
                .filter(move |(at, _)| (set >> at & 1 == 1) == inside)
                .map(|pair| pair.1)
        };
        for wanted in removed(&configurator).into_iter().take(3) {
            let mut works = |set: &u32| {
                let kept: Vec<_> = members(*set, false)
                    .cloned()
                    .chain([wanted.clone()])
                    .collect();
                if seed % 3 == 0 {
                    configurator.preview(&kept, &cancel).unwrap().is_some()
                } else {
                    !satisfying(&model, &all, &rules_of(&kept)).is_empty()
                }
            };
            let working: Vec<_> = (0..1 << standing.len()).filter(&mut works).collect();
            let mut minimal: Vec<_> = working
                .iter()
                .copied()
                .filter(|&set| {
                    working
                        .iter()
                        .all(|&other| other == set || other & !set != 0)
                })
                .collect();
            minimal.sort_by_key(|&set| {
                (
                    members(set, true).filter(|own| own.priority == 1).count(),
                    set.count_ones(),
                    Reverse(set),
                )
            });
            let best: Vec<Vec<_>> = minimal
                .iter()
                .take(10)
                .map(|&set| members(set, true).map(|own| own.id).collect())
                .collect();
            assert_eq!(
                configurator
                    .repairs(&standing, std::slice::from_ref(&wanted.rule), &cancel)
                    .unwrap()
                    .lists,
                best,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn counts_completions_and_costs_agree_with_brute_force() {
    for (mut configurator, all) in (0..200).filter_map(|seed| scene(seed, Consistency::gic())) {
        let model = configurator.model().clone();
        let cancel = CancelToken::unlimited();
        let standing = configurator.decisions()[..1].to_vec();
        let values = Vec::from_iter(0..model.value_count());
        let left = satisfying(&model, &all, &rules_of(&standing));
        assert_eq!(
            configurator
                .book
                .count(&standing, (&cancel).into())
                .unwrap()
                .solutions,
            left.len().into()
        );
        let mut varied = configurator
            .advisor()
            .varied(&standing, 5, &cancel)
            .unwrap();
        varied.sort();
        varied.dedup();
        assert!(
            varied.len() == left.len().min(5)
                && varied.iter().all(|solution| left.contains(solution))
        );
        let goal = Objective {
            expr: Expr::sum(model.vars().map(Expr::Var)),
            denominator: 1,
            maximize: true,
        };
        let best = |keep: &dyn Fn(&&Vec<i64>) -> bool| {
            left.iter()
                .filter(keep)
                .map(|tuple| tuple.iter().sum::<i64>())
                .max()
        };
        assert_eq!(
            configurator
                .advisor()
                .complete(&standing, Some(&goal), &cancel)
                .unwrap()
                .unwrap()
                .cost,
            best(&|_| true)
        );
        let mut costs = vec![None; values.len()];
        configurator
            .advisor()
            .best_with(&standing, &goal, &values, &cancel, |value, cost| {
                costs[value] = Some(cost)
            })
            .unwrap();
        assert!(
            values.iter().all(|&value| costs[value]
                == best(&|tuple| tuple[model.owner(value)] == model.value(value)))
        );
    }
}

#[test]
fn the_audit_finds_exactly_the_redundant_rules() {
    for model in (0..100)
        .map(clausal_model)
        .filter(|model| !solutions(model, &rules(model)).is_empty())
    {
        let (all, mut found) = (rules(&model), Vec::new());
        let mut note = |finding, _| {
            found.extend(if let Finding::Redundant(rule) = finding {
                Some(rule)
            } else {
                None
            })
        };
        audit(
            &Rulebook::new(Problem::new(model.clone()), &[]),
            &CancelToken::unlimited(),
            &mut note,
        )
        .unwrap();
        for (at, rule) in model.constraints.iter().enumerate() {
            let is_redundant = solutions(&model, &without(&all, at)) == solutions(&model, &all);
            assert_eq!(found.iter().any(|own| Arc::ptr_eq(own, rule)), is_redundant);
        }
    }
}
