//! The textbook algorithms against brute force and against the engine.

use std::sync::Arc;

use super::search::Search;
use super::*;
use crate::Document;
use crate::configurator::rules_of;
use crate::engine::Problem;
use crate::model::Model;
use crate::testing::*;

fn given(model: &Arc<Model>, algorithm: Algorithm, seed: u64) -> Demonstration {
    let book = Rulebook::new(Problem::new(model.clone()), &[]);
    let ordering = Ordering::ALL[seed as usize % 4].0;
    Demonstration {
        algorithm,
        book,
        decisions: Vec::new(),
        level: Consistency::ac(),
        ordering,
        seed,
    }
}

fn steps(example: &str, word: &str) -> Vec<Step> {
    let model = Document::load(example).unwrap().model().clone();
    given(&model, Algorithm::parse(word).unwrap(), 0)
        .stream(&CancelToken::unlimited())
        .steps
        .iter()
        .collect()
}

#[test]
fn every_search_finds_a_solution_exactly_when_there_is_one() {
    for seed in 0..300 {
        let model = if seed % 3 == 0 {
            clausal_model(seed)
        } else {
            mixed_model(seed, seed % 3 == 1)
        };
        let all = solutions(&model, &rules(&model));
        for (algorithm, word, _) in ALGORITHMS {
            let given = given(&model, algorithm, seed);
            let mut stage = Stage::quiet(&model, &CancelToken::unlimited());
            let fits: Option<bool> = match algorithm {
                Algorithm::Search(method) => {
                    Search::new(&given, &mut method.maintainer(&given.book), &mut stage)
                        .run(method)
                        .unwrap()
                        .map(|values| {
                            all.iter().any(|tuple| {
                                values
                                    .iter()
                                    .all(|&value| tuple[model.owner(value)] == model.value(value))
                            })
                        })
                }
                Algorithm::Split { dynamic } => splitting::run(&given, dynamic, &mut stage)
                    .unwrap()
                    .map(|ends| all.contains(&ends.iter().map(|end| end.0).collect())),
                _ => continue,
            };
            assert_eq!(
                fits,
                (!all.is_empty()).then_some(true),
                "{word}, seed {seed}"
            );
        }
    }
}

#[test]
fn every_gic_and_restoration_algorithm_gives_the_engines_domains() {
    let cancel = CancelToken::unlimited();
    for seed in 0..200 {
        let model = if seed % 2 == 0 {
            clausal_model(seed)
        } else {
            mixed_model(seed, false)
        };
        let book = given(&model, Algorithm::Level, seed).book;
        let (mut maintainer, run) = (
            gic::maintainer(&book),
            gic::random_run(&mut gic::maintainer(&book), 5, seed, &cancel).unwrap(),
        );
        for (algorithm, word, _) in ALGORITHMS.into_iter().filter(|_| !run.is_empty()) {
            let mut stage = Stage::quiet(&model, &cancel);
            let standing = match algorithm {
                Algorithm::Gic(version) => {
                    gic::run(version, &book, &run, &mut stage).map(|_| &run[..])
                }
                Algorithm::Restore(method) => {
                    restore::run(method, &book, &run, &mut stage).map(|_| &run[1..])
                }
                _ => continue,
            };
            maintainer
                .move_to(&rules_of(standing.unwrap()), &cancel)
                .unwrap()
                .unwrap();
            assert_eq!(
                stage.domains.present,
                *maintainer.store().present(),
                "{word}, seed {seed}"
            );
        }
    }
}

#[test]
fn dynamic_backtracking_leaves_a_solved_subproblem_untouched() {
    let tries_of_b3 = |word| {
        steps("islands", word)
            .iter()
            .filter(|step| step.sentence.starts_with("Try b3 = 3"))
            .count()
    };
    assert!(tries_of_b3("bt") > 10 && tries_of_b3("cbj") > 1);
    assert_eq!(tries_of_b3("dbt"), 1);
    assert!(
        steps("islands", "dbt")
            .iter()
            .any(|step| step.sentence.starts_with("Take back a1"))
    );
    assert!(
        !steps("islands", "dbt")
            .iter()
            .any(|step| step.sentence.starts_with("Take back b")
                && step.sentence.contains("because of a"))
    );
}

#[test]
fn dynamic_splitting_does_not_thrash_on_the_other_island() {
    assert!(steps("circles", "split").len() > 20 * steps("circles", "dynamic-split").len());
}

#[test]
fn each_removal_of_a_level_is_one_step() {
    let steps = steps("ladder", "level");
    let removals: Vec<_> = steps
        .iter()
        .filter(|step| step.kind == StepKind::Removal)
        .map(|step| &step.sentence[..9])
        .collect();
    assert_eq!(removals, ["music = 1", "drama = 2"]);
    assert_eq!(steps.last().unwrap().kind, StepKind::End);
}
