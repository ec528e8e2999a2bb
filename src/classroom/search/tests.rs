//! The searches against brute force, and their counts against plain programs that share no code
//! with them.

mod plain;
mod plain_dynamic;

use std::sync::Arc;

use super::{Goal, SearchAlgorithm, SearchTask};
use crate::Document;
use crate::base::CancelToken;
use crate::classroom::network::Network;
use crate::classroom::step::Statistics;
use crate::classroom::tracer::Tracer;
use crate::classroom::{
    Algorithm, Demonstration, Grain, NodeState, Ordering, Step, StepKind, Tree, ValueOrdering,
    min_conflicts, propagation,
};
use crate::configurator::Rulebook;
use crate::engine::Problem;
use crate::format::generated;
use crate::level::{Consistency, Maintainer};
use crate::model::{Model, ValueId};
use crate::testing::{clausal_model, mixed_model, rounds, rules, solutions};

const WORKING: [SearchAlgorithm; 6] = [
    SearchAlgorithm::Backtracking,
    SearchAlgorithm::ForwardChecking,
    SearchAlgorithm::Mac,
    SearchAlgorithm::Backjumping,
    SearchAlgorithm::Dynamic,
    SearchAlgorithm::DynamicMac,
];

fn book(model: &Arc<Model>) -> Rulebook {
    Rulebook::new(Problem::new(model.clone()), &[])
}

fn task(book: &Rulebook) -> SearchTask<'_> {
    SearchTask {
        book,
        decisions: &[],
        ordering: Ordering::Declared,
        value_ordering: ValueOrdering::Declared,
        goal: Goal::FirstSolution,
        seed: 0,
        most_nodes: 1_000_000,
    }
}

fn tracer(model: &Arc<Model>) -> Tracer {
    Tracer::unwatched(model, &CancelToken::unlimited())
}

fn counters(method: SearchAlgorithm, task: SearchTask) -> Statistics {
    let mut tracer = tracer(task.book.model());
    super::run(method, task, &mut tracer).unwrap();
    tracer.counters
}

fn example(name: &str) -> Arc<Model> {
    Document::load(name).unwrap().model().clone()
}

fn random_network(seed: u64) -> Arc<Model> {
    let shape = generated::Network {
        variables: 7,
        values: 3,
        density: 0.5,
        tightness: 0.3 + 0.1 * (seed % 2) as f64,
        seed,
    };
    Arc::new(shape.model().unwrap().finished())
}

fn watch(model: &str, word: &str, adjust: impl FnOnce(&mut Demonstration)) -> (Vec<Step>, Tree) {
    let algorithm = Algorithm::parse(word).unwrap();
    let mut run = Demonstration::new(algorithm, book(&example(model)), Consistency::ac());
    adjust(&mut run);

    let stream = run.stream(&CancelToken::unlimited());
    let steps = stream.steps.iter().collect();
    let tree = stream.tree.lock().unwrap().clone();
    (steps, tree)
}

#[test]
fn each_search_visits_the_nodes_of_its_plain_twin() {
    let mut models = vec![
        example("queens:6"),
        example("islands"),
        example("ladder"),
        example("oversight"),
    ];
    models.extend((0..40).map(random_network));

    for model in models {
        let csp = plain::Csp::of(&model);
        let book = book(&model);
        let wanted = [
            csp.bt(),
            csp.fc(),
            csp.mac(),
            csp.cbj(),
            csp.dbt(),
            plain_dynamic::dbt_mac(&csp),
        ];
        for (method, wanted) in WORKING.into_iter().zip(wanted) {
            let nodes = counters(method, task(&book)).nodes;
            assert_eq!(nodes, wanted, "{method:?} on {}", model.title);
        }
    }
}

#[test]
fn dynamic_backtracking_with_propagation_chooses_among_arc_consistent_values() {
    let mut names = vec!["queens:6".to_string(), "islands".into()];
    names.extend((0..rounds(5)).map(|seed| format!("random:8,3,0.45,0.33,{seed}")));

    for name in names {
        let model = example(&name);
        let csp = plain::Csp::of(&model);
        let (steps, _) = watch(&name, "dbt-mac", |run| {
            run.grain = Grain::Revision;
            run.goal = Goal::AllSolutions;
        });

        for step in steps.iter().filter(|step| step.kind == StepKind::Choice) {
            let domains: Vec<Vec<_>> = (model.vars())
                .map(|var| {
                    step.domains
                        .values(&model, var)
                        .map(|own| model.position(own))
                        .collect()
                })
                .collect();
            assert_eq!(csp.arc_consistent(domains.clone()), Some(domains), "{name}");
        }
    }
}

#[test]
fn backjumping_saves_nodes_on_eight_queens() {
    let book = book(&example("queens:8"));
    assert_eq!(
        counters(SearchAlgorithm::Backtracking, task(&book)).nodes,
        876
    );
    assert_eq!(
        counters(SearchAlgorithm::Backjumping, task(&book)).nodes,
        765
    );
}

#[test]
fn every_search_finds_each_solution_once_under_every_heuristic() {
    for seed in 0..rounds(12) {
        let model = match seed % 3 {
            0 => clausal_model(seed),
            1 => mixed_model(seed),
            _ => random_network(seed),
        };
        if !model.ranged().is_empty() {
            continue;
        }

        let wanted = solutions(&model, &rules(&model)).len() as u64;
        let book = book(&model);
        let task = SearchTask {
            ordering: Ordering::ALL[seed as usize % Ordering::ALL.len()],
            value_ordering: ValueOrdering::ALL[seed as usize % 2],
            goal: Goal::AllSolutions,
            seed,
            ..task(&book)
        };
        for method in WORKING {
            let findings = super::run(method, task, &mut tracer(&model)).unwrap();
            assert_eq!(findings.solutions, wanted, "{method:?}, seed {seed}");
        }
    }
}

#[test]
fn the_first_version_stops_only_where_it_has_accepted_a_dead_end() {
    let mut failures = 0;
    for seed in 0..rounds(60) {
        let name = format!("random:8,3,0.45,0.33,{seed}");
        let model = example(&name);
        let all = solutions(&model, &rules(&model));
        let (steps, _) = watch(&name, "dbt-first", |run| run.goal = Goal::AllSolutions);
        let last = steps.last().unwrap();

        if last.sentence.starts_with("Here it fails") {
            failures += 1;
            let csp = plain::Csp::of(&model);
            let domains = (model.vars())
                .map(|var| {
                    last.domains
                        .values(&model, var)
                        .map(|own| model.position(own))
                        .collect()
                })
                .collect();
            assert_eq!(csp.arc_consistent(domains), None, "{name}");
        } else {
            let found = steps.iter().filter(|step| step.kind == StepKind::Solution);
            assert_eq!(found.count(), all.len(), "{name}");
        }
    }
    assert!(failures > 0);
}

#[test]
fn the_first_version_misses_what_the_final_one_finds() {
    let (first, _) = watch("oversight", "dbt-first", |_| {});
    let sentence = &first.last().unwrap().sentence;
    assert!(
        sentence.contains("accepts a = 2. But c = 1 has no support in b"),
        "{sentence}"
    );

    let (last, _) = watch("oversight", "dbt-mac", |_| {});
    assert!(
        last.iter()
            .any(|step| step.sentence == "Propagate that: c loses 1.")
    );
    assert!(
        last.last()
            .unwrap()
            .sentence
            .ends_with("this is a solution.")
    );
}

#[test]
fn ac3_reaches_the_products_closure_on_binary_networks() {
    for seed in 0..rounds(12) {
        let model = random_network(seed);
        let book = book(&model);
        let found = propagation::run(&Network::new(&book, &[]), &mut tracer(&model)).unwrap();

        let mut product = Maintainer::new(&book.problem, &book.rules, &Consistency::ac());
        let outcome = product.move_to(&[], &CancelToken::unlimited()).unwrap();
        let wanted = outcome.is_ok().then(|| product.store().present().clone());
        assert_eq!(found, wanted, "seed {seed}");
    }
}

#[test]
fn the_queue_says_why_an_arc_came_back() {
    let (steps, _) = watch("crossword", "ac3", |_| {});
    let mut lines = steps
        .iter()
        .flat_map(|step| &step.panels)
        .flat_map(|panel| &panel.lines);
    assert!(lines.any(|line| line.contains(" → ") && line.contains(" lost ")));
}

#[test]
fn min_conflicts_returns_only_solutions_and_never_denies_that_there_is_one() {
    let model = example("queens:8");
    let book = book(&model);
    let mut solved = 0;
    for seed in 0..5 {
        let task = SearchTask {
            seed,
            ..task(&book)
        };
        if let Some(values) = min_conflicts::run(task, &mut tracer(&model)).unwrap() {
            let number = |value: ValueId| model.value(value);
            let mut rules = book.rules.iter();
            assert!(rules.all(|rule| model.holds(&rule.expr, &|var| number(values[var.index()]))));
            solved += 1;
        }
    }
    assert!(solved >= 3);

    let (steps, _) = watch("queens:3", "min-conflicts", |run| {
        run.grain = Grain::Solution
    });
    assert!(steps.last().unwrap().sentence.contains("unknown"));
}

#[test]
fn the_heuristics_pick_as_the_textbook_does_on_australia() {
    let (steps, _) = watch("australia", "fc", |run| run.ordering = Ordering::MrvDegree);
    let first = steps
        .iter()
        .find(|step| step.kind == StepKind::Choice)
        .unwrap();
    assert!(first.sentence.starts_with("Pick SA"), "{}", first.sentence);

    // With WA red and NT green, blue for Q would leave SA nothing.
    let model = example("australia");
    let value = |name: &str, colour: &str| {
        let var = model.var(name).unwrap();
        model
            .value_id(var, model.find_value(var, colour).unwrap())
            .unwrap()
    };
    let network = Network::new(&book(&model), &[]);
    let assigned = [value("WA", "red"), value("NT", "green")];
    let mut present = network.start().clone();
    present.retain(|own| {
        let has_rival = |&other: &ValueId| other != own && model.owner(other) == model.owner(own);
        !assigned.iter().any(has_rival)
    });

    let ruled_out = |colour| {
        let (is_assigned, cancel) = (network.owners(&assigned), CancelToken::unlimited());
        network
            .values_ruled_out(value("Q", colour), &present, &is_assigned, &cancel)
            .unwrap()
    };
    assert_eq!((ruled_out("red"), ruled_out("blue")), (1, 2));
}

#[test]
fn the_tree_has_a_node_for_each_assignment() {
    for word in ["bt", "fc", "mac"] {
        let (steps, tree) = watch("queens:6", word, |run| run.goal = Goal::AllSolutions);
        let last = steps.last().unwrap();

        let mut states = Vec::new();
        let mut waiting = vec![Tree::root()];
        while let Some(node) = waiting.pop() {
            for (child, state) in tree.children_at(node, last.moment) {
                states.push(state);
                waiting.push(child);
            }
        }

        let count = |wanted| states.iter().filter(|&&state| state == wanted).count() as u64;
        assert_eq!(count(NodeState::Solution), 4);
        assert_eq!(count(NodeState::Failed), last.counters.conflicts);
        assert_eq!(
            states.len() as u64 - count(NodeState::Pruned),
            last.counters.nodes
        );
    }
}

#[test]
fn a_coarser_grain_and_a_later_start_only_leave_steps_out() {
    let (fine, _) = watch("queens:4", "mac", |run| run.grain = Grain::Check);
    let from = fine[fine.len() / 2].moment;
    let (coarse, _) = watch("queens:4", "mac", |run| run.from = from);

    let told = |step: &Step| (step.moment, step.sentence.clone(), step.domains.clone());
    let wanted = fine
        .iter()
        .filter(|step| step.grain >= Grain::Node && step.moment >= from);
    assert_eq!(
        coarse.iter().map(told).collect::<Vec<_>>(),
        wanted.map(told).collect::<Vec<_>>()
    );
}

#[test]
fn solutions_that_differ_only_in_hidden_variables_count_once() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("between.fzn");
    let text = "var 1..4: a :: output_var; var 1..4: b :: output_var;
                var 1..4: m :: var_is_introduced;
                constraint int_le(a, m); constraint int_le(m, b); constraint int_ne(m, 2);
                solve satisfy;";
    std::fs::write(&file, text).unwrap();

    let (steps, _) = watch(file.to_str().unwrap(), "bt", |run| {
        run.goal = Goal::AllSolutions
    });
    assert!(
        steps[0].sentence.contains("loses 2"),
        "{}",
        steps[0].sentence
    );
    assert!(
        steps
            .last()
            .unwrap()
            .sentence
            .ends_with("9 solutions in all.")
    );
}
