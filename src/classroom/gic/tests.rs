//! GIC1 to GIC4 against brute force, and against what their paper says of them.

use std::sync::Arc;

use super::{Ending, Filtering, Gic, GicVersion, Setup};
use crate::Document;
use crate::base::CancelToken;
use crate::classroom::scenario::{gic_maintainer, random_run};
use crate::classroom::tracer::Tracer;
use crate::classroom::witness::{ArcConsistency, Searcher};
use crate::classroom::{ALGORITHMS, Algorithm, Demonstration, Grain, Step, StepKind};
use crate::configurator::{Decision, DecisionId, Rulebook};
use crate::engine::{Assumption, Instance, Outcome, Problem};
use crate::format::generated::Network;
use crate::level::Consistency;
use crate::model::{Domain, Expr, Model, ValueSet, VarId, Variable};
use crate::testing::{
    decision, mixed_or_ranged_model, random, rounds, rules, solutions, used_values,
};

const VERSIONS: [GicVersion; 4] = [
    GicVersion::Naive,
    GicVersion::Stamps,
    GicVersion::Residues,
    GicVersion::Table,
];

fn book_of(model: &Arc<Model>) -> Rulebook {
    Rulebook::new(Problem::new(model.clone()), &[])
}

fn example(name: &str) -> Rulebook {
    book_of(Document::load(name).unwrap().model())
}

/// Variables x1, x2 and so on, each from 1 to 3.
fn network(variables: usize, rules: &[&str]) -> Rulebook {
    let mut model = Model::titled("");
    for number in 1..=variables {
        let variable = Variable::new(format!("x{number}"), Domain::one_to(3));
        model.add_variable(variable).unwrap();
    }
    for text in rules {
        let rule: Expr = crate::format::expression::rule(&model, text).unwrap();
        model.add_rule(*text, rule).unwrap();
    }
    book_of(&Arc::new(model))
}

fn set(var: usize, value: i64) -> Decision {
    Decision::set(DecisionId::new(1), VarId::new(var - 1), value)
}

/// What one round left and cost.
struct Measured {
    ending: Ending,
    left: ValueSet,
    searches: u64,
    checks: u64,
}

fn measured(
    version: GicVersion,
    setup: Setup,
    book: &Rulebook,
    decisions: &[Decision],
) -> Vec<Measured> {
    let cancel = CancelToken::unlimited();
    let mut gic = Gic::new(version, setup, book, &cancel).unwrap();
    let mut tracer = Tracer::unwatched(book.model(), &cancel);

    let mut rounds = Vec::new();
    for taken in 0..=decisions.len() {
        tracer.counters = Default::default();
        let ending = gic.enforce(&decisions[..taken], &mut tracer).unwrap();
        rounds.push(Measured {
            ending,
            left: tracer.domains.present.clone(),
            searches: tracer.counters.searches,
            checks: tracer.counters.checks,
        });
        if ending == Ending::NoSolution {
            break;
        }
    }
    rounds
}

fn searches(version: GicVersion, book: &Rulebook, decisions: &[Decision]) -> Vec<u64> {
    let rounds = measured(version, Setup::default(), book, decisions);
    rounds.iter().map(|round| round.searches).collect()
}

fn steps(book: &Rulebook, algorithm: Algorithm, decisions: &[Decision]) -> Vec<Step> {
    let demonstration = Demonstration {
        grain: Grain::Check,
        decisions: decisions.to_vec(),
        ..Demonstration::new(algorithm, book.clone(), Consistency::gic())
    };
    let stream = demonstration.stream(&CancelToken::unlimited());
    stream.steps.iter().collect()
}

#[test]
fn every_round_leaves_the_values_of_the_solutions() {
    for seed in 0..rounds(36) {
        let model = mixed_or_ranged_model(seed);
        if model.value_count() == 0 {
            continue;
        }
        let book = book_of(&model);
        let mut random = random(seed);
        let decisions: Vec<_> = (1..=3)
            .map(|id| decision(&mut random, &model, id))
            .collect();
        let setup = Setup {
            searcher: Searcher::ALL[seed as usize % 3],
            filtering: [Filtering::ArcConsistency, Filtering::Nothing][seed as usize / 6 % 2],
        };

        let mut in_force = rules(&model);
        let mut wanted = vec![solutions(&model, &in_force)];
        for decision in &decisions {
            in_force.push(decision.rule.expr.clone());
            wanted.push(solutions(&model, &in_force));
        }

        for version in VERSIONS {
            for (round, all) in measured(version, setup, &book, &decisions)
                .iter()
                .zip(&wanted)
            {
                let context = format!("{version:?}, seed {seed}");
                let has_ended = round.ending == Ending::NoSolution;
                assert_eq!(has_ended, all.is_empty(), "{context}");
                if !has_ended {
                    assert_eq!(round.left, used_values(&model, all), "{context}");
                }
            }
        }
    }
}

#[test]
fn the_papers_two_examples_come_out_as_it_says() {
    let minimal = network(2, &["x1 * x2 == 3"]);
    let not_minimal = network(3, &["x1 + x2 == 4", "x2 + x3 == 4", "abs(x1 - x3) <= 1"]);

    for version in VERSIONS {
        let left = |book: &Rulebook| -> Vec<_> {
            let round = &measured(version, Setup::default(), book, &[])[0];
            let values = round.left.iter();
            values.map(|value| book.model().value(value)).collect()
        };
        assert_eq!(left(&minimal), [1, 3, 1, 3]);
        assert_eq!(left(&not_minimal), [1, 2, 3, 1, 2, 3, 1, 2, 3]);
    }
}

/// With n = 4 and d = 3: nd searches for GIC1, d for the others, and none to maintain GIC3 and
/// GIC4.
#[test]
fn each_version_reaches_the_papers_best_case() {
    let all_equal = network(4, &["x1 == x2", "x2 == x3", "x3 == x4"]);
    let counts = VERSIONS.map(|version| searches(version, &all_equal, &[set(4, 2)]));
    assert_eq!(counts, [[12, 3], [3, 1], [3, 0], [3, 0]]);

    // Only x1's values were searched for, so only they have residues. The table serves them all.
    let counts = VERSIONS.map(|version| searches(version, &all_equal, &[set(1, 2)])[1]);
    assert_eq!(counts, [3, 1, 1, 0]);
}

#[test]
fn gic4_looks_only_at_the_variables_that_have_changed() {
    let free = network(6, &[]);
    let setup = Setup {
        searcher: Searcher::MacInOrder,
        ..Setup::default()
    };
    let rounds = measured(GicVersion::Table, setup, &free, &[set(6, 1)]);

    // Each search added a solution, and each solution has one value to look up.
    assert_eq!(rounds[0].searches, 13);
    assert_eq!(rounds[1].checks, 13);
}

#[test]
fn what_arc_consistency_removes_costs_no_search() {
    let chain = network(3, &["x1 < x2", "x2 < x3"]);
    let unfiltered = Setup {
        filtering: Filtering::Nothing,
        ..Setup::default()
    };

    assert_eq!(searches(GicVersion::Table, &chain, &[]), [1]);
    let round = &measured(GicVersion::Table, unfiltered, &chain, &[])[0];
    assert_eq!(round.searches, 1 + 6);
}

#[test]
fn each_version_needs_fewer_searches_than_the_last() {
    let bike = example("bike");
    let mut maintainer = gic_maintainer(&bike);
    let run = random_run(&mut maintainer, 6, 0, &CancelToken::unlimited()).unwrap();

    let totals = VERSIONS.map(|version| searches(version, &bike, &run)[1..].iter().sum::<u64>());
    assert!(
        totals.is_sorted_by(|more, fewer| more > fewer),
        "{totals:?}"
    );
}

#[test]
fn on_tight_tables_the_searches_maintain_arc_consistency() {
    let cancel = CancelToken::unlimited();
    for seed in 0..10 {
        let shape = Network::parse(&format!("6,10,0.6,0.7,{seed}")).unwrap();
        let model = Arc::new(shape.model().unwrap());
        let book = book_of(&model);
        let mut instance = Instance::build(&book.problem, book.exprs(), &cancel).unwrap();
        let lits = instance.all_value_lits();
        let mut arc_consistency = ArcConsistency::new(&book);

        for value in model.values() {
            let (var, number) = (model.owner(value), model.value(value));
            arc_consistency.reset();
            arc_consistency.take(&Decision::set(DecisionId::new(1), var, number));
            let wanted = arc_consistency.enforce(&cancel).unwrap();

            let solver = &mut instance.solver;
            solver.assume(&[Assumption::new(lits[value], 0)]);
            let holds = solver.settle(&cancel).unwrap() == Outcome::Found;
            let left = ValueSet::by(model.value_count(), |own| !solver.is_true(!lits[own]));
            assert_eq!(holds.then_some(&left), wanted, "seed {seed}");
        }
    }
}

#[test]
fn a_search_that_mac_gives_up_is_still_answered() {
    let mut pigeons = Model::titled("");
    for number in 0..8 {
        let variable = Variable::new(format!("x{number}"), Domain::one_to(7));
        pigeons.add_variable(variable).unwrap();
        for other in 0..number {
            let rule = Expr::Var(VarId::new(number)).differs(Expr::Var(VarId::new(other)));
            pigeons.add_rule(format!("{number} {other}"), rule).unwrap();
        }
    }

    let book = book_of(&Arc::new(pigeons));
    let round = &measured(GicVersion::Stamps, Setup::default(), &book, &[])[0];
    assert_eq!(round.ending, Ending::NoSolution);
}

#[test]
fn a_step_shows_what_its_sentence_says() {
    let is_ours = |algorithm| matches!(algorithm, Algorithm::Gic(_) | Algorithm::Restore(_));
    let books = [example("ladder"), example("australia")];

    for info in ALGORITHMS.iter().filter(|info| is_ours(info.algorithm)) {
        let listing = info.algorithm.listing();
        for line in listing {
            assert!(line.0.len() <= 36, "{line:?}");
            assert_eq!(listing.iter().filter(|&other| other == line).count(), 1);
        }

        for book in &books {
            let steps = steps(book, info.algorithm, &[]);
            assert_eq!(steps.last().unwrap().kind, StepKind::End);

            for step in &steps {
                let context = format!("{}: {}", info.word, step.sentence);
                assert!(listing.contains(&step.line.unwrap()), "{context}");
                assert!(!step.panels.is_empty(), "{context}");

                let is_left = |&value: &_| step.domains.present.contains(value);
                assert!(!step.removed.iter().any(is_left), "{context}");
                assert!(step.assigned.iter().all(is_left), "{context}");
                if step.sentence.contains("finds a solution") {
                    assert_eq!(step.support.len(), book.model().vars().len(), "{context}");
                    assert!(step.support.contains(&step.value.unwrap()), "{context}");
                    assert!(step.support.iter().all(is_left), "{context}");
                }
            }
        }
    }
}

#[test]
fn a_dead_end_is_called_one() {
    let steps = steps(
        &example("queens:4"),
        Algorithm::Gic(GicVersion::Table),
        &[set(1, 1)],
    );
    let last = steps.last().unwrap();
    assert!(
        last.sentence
            .starts_with("No solution keeps these decisions")
    );
    assert_eq!(last.domains.present.count(), 0);
}
