//! The textbook algorithms against brute force and against the engine.

use std::sync::Arc;

use super::tracer::Tracer;
use super::{ALGORITHMS, Algorithm, Demonstration, Grain, Ordering, Step, StepKind};
use super::{gic, restore, scenario, search, splitting};
use crate::Document;
use crate::base::CancelToken;
use crate::configurator::{Rulebook, rules_of};
use crate::engine::Problem;
use crate::level::Consistency;
use crate::model::{Model, Solution};
use crate::testing::{clausal_model, mixed_model, ranged_model, rounds, rules, solutions};

/// The seed picks the ordering too.
fn demonstration(model: &Arc<Model>, algorithm: Algorithm, seed: u64) -> Demonstration {
    let book = Rulebook::new(Problem::new(model.clone()), &[]);
    Demonstration {
        ordering: Ordering::ALL[seed as usize % Ordering::ALL.len()],
        seed,
        ..Demonstration::new(algorithm, book, Consistency::ac())
    }
}

fn steps(example: &str, word: &str) -> Vec<Step> {
    let model = Document::load(example).unwrap().model().clone();
    let algorithm = Algorithm::parse(word).unwrap();

    let stream = demonstration(&model, algorithm, 0).stream(&CancelToken::unlimited());
    stream.steps.iter().collect()
}

fn sentences_starting(start: &str, steps: &[Step]) -> Vec<String> {
    let sentences = steps.iter().map(|step| step.sentence.clone());
    sentences
        .filter(|sentence| sentence.starts_with(start))
        .collect()
}

#[test]
fn every_search_finds_a_solution_exactly_when_there_is_one() {
    for seed in 0..rounds(60) {
        let model = match seed % 3 {
            0 => clausal_model(seed),
            1 => ranged_model(seed),
            _ => mixed_model(seed),
        };
        let all = solutions(&model, &rules(&model));

        for info in ALGORITHMS {
            let given = demonstration(&model, info.algorithm, seed);
            let book = &given.book;
            let tracer = &mut Tracer::unwatched(&model, &CancelToken::unlimited());

            let found_is_solution = match info.algorithm {
                Algorithm::Search(method) => {
                    let found = search::run(method, given.search_task(), tracer).unwrap();
                    if found.has_gone_wrong {
                        continue;
                    }
                    found.first.map(|values| {
                        all.iter().any(|solution| {
                            let has = |&value| solution[model.owner(value)] == model.value(value);
                            values.iter().all(has)
                        })
                    })
                }
                Algorithm::Split(way) => {
                    let found = splitting::run(way, book, &[], tracer);
                    found.unwrap().map(|intervals| {
                        let corner: Solution = intervals.iter().map(|own| own.low).collect();
                        all.contains(&corner)
                    })
                }
                _ => continue,
            };

            let wanted = if all.is_empty() { None } else { Some(true) };
            assert_eq!(found_is_solution, wanted, "{}, seed {seed}", info.word);
        }
    }
}

#[test]
fn every_gic_and_restoration_algorithm_gives_the_engines_domains() {
    let cancel = CancelToken::unlimited();
    for seed in 0..rounds(40) {
        let model = match seed % 2 {
            0 => clausal_model(seed),
            _ => mixed_model(seed),
        };
        let book = Rulebook::new(Problem::new(model.clone()), &[]);
        let mut maintainer = scenario::gic_maintainer(&book);

        let run = scenario::random_run(&mut maintainer, 5, seed, &cancel).unwrap();
        if run.is_empty() {
            continue;
        }

        for info in ALGORITHMS {
            let mut tracer = Tracer::unwatched(&model, &cancel);
            let standing = match info.algorithm {
                Algorithm::Gic(version) => {
                    gic::run(version, &book, &run, &mut tracer).unwrap();
                    &run[..]
                }
                Algorithm::Restore(method) => {
                    restore::run(method, gic::Setup::default(), &book, &run, &mut tracer).unwrap();
                    &run[1..]
                }
                _ => continue,
            };

            let outcome = maintainer.move_to(&rules_of(standing), &cancel).unwrap();
            assert!(outcome.is_ok());
            let wanted = maintainer.store().present();
            assert_eq!(
                &tracer.domains.present, wanted,
                "{}, seed {seed}",
                info.word
            );
        }
    }
}

#[test]
fn dynamic_backtracking_leaves_a_solved_subproblem_untouched() {
    let tries_of_b3 = |word| sentences_starting("Try b3 = 3", &steps("islands", word)).len();
    assert!(tries_of_b3("bt") > 10);
    assert!(tries_of_b3("cbj") > 1);
    assert_eq!(tries_of_b3("dbt"), 1);

    let steps = steps("islands", "dbt");
    assert!(!sentences_starting("Take back a1", &steps).is_empty());
    for sentence in sentences_starting("Take back b", &steps) {
        assert!(
            !sentence.contains("while a") && !sentence.contains("and a"),
            "{sentence}"
        );
    }
}

#[test]
fn dynamic_splitting_does_not_thrash_on_the_other_island() {
    let chronological = steps("circles", "split").len();
    let dynamic = steps("circles", "dynamic-split").len();
    assert!(chronological > 20 * dynamic);
}

#[test]
fn each_removal_of_a_level_is_one_step() {
    let steps = steps("ladder", "level");
    let removals: Vec<_> = steps
        .iter()
        .filter(|step| step.kind == StepKind::Removal && step.value.is_some())
        .map(|step| &step.sentence[..9])
        .collect();

    assert_eq!(removals, ["music = 1", "drama = 2"]);
    assert_eq!(steps.last().unwrap().kind, StepKind::End);
}

#[test]
fn every_step_runs_a_line_of_its_listing() {
    for info in ALGORITHMS {
        let listing = info.algorithm.listing();
        for (at, line) in listing.iter().enumerate() {
            assert!(line.0.chars().count() <= 36, "{line:?} is too wide");
            assert!(
                line.0.is_empty() || !listing[..at].contains(line),
                "{line:?} stands twice"
            );
        }

        for example in ["australia", "queens:3", "queens:4"] {
            let model = Document::load(example).unwrap().model().clone();
            let mut run = demonstration(&model, info.algorithm, 0);
            run.grain = Grain::Check;

            let stream = run.stream(&CancelToken::unlimited());
            for step in stream.steps.iter().take(500) {
                let is_listed = step.line.is_none_or(|line| listing.contains(&line));
                assert!(is_listed, "{}: {:?}", info.word, step.line);
            }
        }
    }
}
