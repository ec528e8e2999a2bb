//! Restoring against the engine, and against what the paper says of it.

use std::sync::Arc;

use super::{Intervals, Probe, RUN_LENGTH, Restoration, Solvers, Stages, run};
use crate::Document;
use crate::base::CancelToken;
use crate::classroom::gic::Setup;
use crate::classroom::scenario::{gic_maintainer, random_run};
use crate::classroom::tracer::Tracer;
use crate::classroom::witness::Searcher;
use crate::configurator::{Decision, DecisionId, Rulebook};
use crate::engine::Problem;
use crate::format::expression;
use crate::model::{Domain, Model, Variable};
use crate::testing::{clausal_model, decision, mixed_or_ranged_model, random, rounds};

const METHODS: [Restoration; 4] = [
    Restoration::Recompute,
    Restoration::LastLevel,
    Restoration::Halving,
    Restoration::Reasons,
];

fn book_of(model: &Arc<Model>) -> Rulebook {
    Rulebook::new(Problem::new(model.clone()), &[])
}

fn restored(method: Restoration, book: &Rulebook, decisions: &[Decision]) -> Tracer {
    let mut tracer = Tracer::unwatched(book.model(), &CancelToken::unlimited());
    run(method, Setup::default(), book, decisions, &mut tracer).unwrap();
    tracer
}

/// Theorems 7 and 8, for decisions of every kind.
#[test]
fn intervals_rebuild_every_stage_whichever_decision_goes() {
    let cancel = CancelToken::unlimited();
    let mut searches = 0;

    for seed in 0..rounds(18) {
        let model = match seed % 3 {
            0 => clausal_model(seed),
            _ => mixed_or_ranged_model(seed),
        };
        let book = book_of(&model);
        let mut maintainer = gic_maintainer(&book);
        let mut stages_of = |own: &[Decision]| Stages::taken_by(&mut maintainer, own, &cancel);

        let mut random = random(seed);
        let mut decisions = Vec::new();
        for id in 1..=6 {
            decisions.push(decision(&mut random, &model, id));
            if stages_of(&decisions).unwrap().is_none() {
                decisions.pop();
            }
        }
        let Some(old) = stages_of(&decisions).unwrap() else {
            continue;
        };

        let solvers = &mut Solvers::new(&book, Searcher::default(), &cancel).unwrap();
        for level in 1..=decisions.len() {
            let mut remaining = decisions.clone();
            remaining.remove(level - 1);
            let wanted = stages_of(&remaining).unwrap().unwrap();

            for probe in [Probe::Last, Probe::Middle] {
                let tracer = &mut Tracer::unwatched(&model, &cancel);
                let intervals = Intervals::new(&model, &old, level, solvers, tracer).unwrap();
                let restored = intervals.restore(probe).unwrap();
                assert_eq!(restored.stages, wanted, "seed {seed}, level {level}");

                let levels = decisions.len() - level + 1;
                let each = match probe {
                    Probe::Last => levels - 1,
                    Probe::Middle => levels.next_power_of_two().ilog2() as usize,
                };
                assert!(tracer.counters.searches as usize <= restored.left_to_search * each);
                searches += tracer.counters.searches;
            }

            if level == 1 {
                for method in METHODS {
                    let left = restored(method, &book, &decisions).domains.present;
                    assert_eq!(&left, wanted.last_domains(), "{method:?}, seed {seed}");
                }
            }
        }
    }
    assert!(searches > 30);
}

/// The network of Theorem 4, on a graph in which all vertices are joined.
fn colouring_network(vertices: usize) -> Rulebook {
    let mut model = Model::titled("");
    let y = Variable::new("y", Domain::numbers([(0, 1)], 0).unwrap());
    model.add_variable(y).unwrap();

    for i in 0..vertices {
        let x = Variable::new(format!("x{i}"), Domain::numbers([(0, 3)], 0).unwrap());
        model.add_variable(x).unwrap();

        let mut rules = vec![format!("x{i} == 0 <=> y == 0")];
        rules.extend((0..i).map(|j| format!("x{i} != x{j} | (x{i} == 0 & x{j} == 0)")));
        for text in rules {
            let rule = expression::rule(&model, &text).unwrap();
            model.add_rule(text, rule).unwrap();
        }
    }
    book_of(&Arc::new(model))
}

#[test]
fn a_retraction_decides_whether_a_graph_has_three_colours() {
    for (vertices, has_three_colours) in [(3, true), (4, false)] {
        let book = colouring_network(vertices);
        let y = book.model().vars().next().unwrap();
        let one = book.model().value_id(y, 1).unwrap();

        for method in METHODS {
            let tracer = restored(method, &book, &[Decision::set(DecisionId::new(1), y, 0)]);
            assert_eq!(tracer.domains.present.contains(one), has_three_colours);
        }
    }
}

/// The paper's Table 8, and its reason to test the last level first.
#[test]
fn intervals_need_the_fewest_searches_when_they_test_the_last_level_first() {
    let book = book_of(Document::load("bike").unwrap().model());
    let mut maintainer = gic_maintainer(&book);

    let mut totals = [0; 4];
    for seed in 0..5 {
        let cancel = CancelToken::unlimited();
        let decisions = random_run(&mut maintainer, RUN_LENGTH, seed, &cancel).unwrap();
        for (total, method) in totals.iter_mut().zip(METHODS) {
            *total += restored(method, &book, &decisions).counters.searches;
        }
    }

    let [recompute, last_level, halving, reasons] = totals;
    assert!(2 * last_level < recompute, "{totals:?}");
    assert!(last_level < halving, "{totals:?}");
    assert!(reasons <= last_level, "{totals:?}");
}
