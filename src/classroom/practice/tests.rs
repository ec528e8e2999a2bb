//! Attempts, questions and exercises, held against brute force.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::time::Duration;

use super::outlook::Outlook;
use super::*;
use crate::base::CancelToken;
use crate::base::random::{RngExt, pick, seeded};
use crate::classroom::{Algorithm, Demonstration, Grain, Ordering, StepKind};
use crate::document::Document;
use crate::format::Source;
use crate::level::Consistency;
use crate::model::{Constraint, Model, ValueId, ValueSet};
use crate::testing::rounds;

fn unlimited() -> CancelToken {
    CancelToken::unlimited()
}

fn task_of(document: &Document) -> Rc<Task> {
    Rc::new(Task::new(&document.snapshot().book, &[]).unwrap())
}

fn task(name: &str) -> Rc<Task> {
    task_of(&Document::load(name).unwrap())
}

fn attempt(name: &str, method: Method, moves: &[&str]) -> Attempt {
    let brief = Brief {
        moves: moves.iter().map(|&own| own.into()).collect(),
        ..Brief::of(method)
    };
    brief.begin(task(name), &unlimited()).unwrap()
}

fn holds(model: &Model, rule: &Constraint, values: &[ValueId]) -> bool {
    let number_of = |var| {
        let own = values.iter().find(|&&own| model.owner(own) == var);
        model.value(*own.unwrap())
    };
    model.holds(&rule.expr, &number_of)
}

fn all_solutions(task: &Task) -> BTreeSet<Vec<ValueId>> {
    let model = task.model();
    let mut rows = vec![Vec::new()];
    for var in model.vars() {
        let extended = |row: &Vec<ValueId>| {
            let values = model.value_ids(var);
            values
                .map(|own| [&row[..], &[own]].concat())
                .collect::<Vec<_>>()
        };
        rows = rows.iter().flat_map(extended).collect();
    }
    rows.retain(|row| task.book.rules.iter().all(|rule| holds(model, rule, row)));
    rows.into_iter().collect()
}

#[test]
fn any_moves_at_all_end_with_just_the_solutions() {
    for seed in 0..rounds(5) {
        let task = task(&format!("random:4,3,0.8,0.4,{seed}"));
        let solutions = all_solutions(&task);
        let values: Vec<_> = task.network.start().iter().collect();
        let arcs: Vec<_> = task.network.arcs().collect();
        let mut random = seeded(seed, 0);
        let method = Method::ALL[seed as usize % 4];
        let mut attempt = Attempt::start(task, method, &unlimited()).unwrap();

        while attempt.is_open() || attempt.parent_position().is_some() {
            let next = match random.random_range(0..8) {
                0 => Move::Backtrack,
                1 => Move::Split(*pick(&mut random, &values)),
                2 => Move::Revise(*pick(&mut random, &arcs)),
                3 | 4 => Move::Assign(*pick(&mut random, &values)),
                _ => {
                    let suggestion = attempt.suggestion(Strategy::HEURISTICS, &unlimited());
                    suggestion.unwrap().unwrap_or(Move::Backtrack)
                }
            };
            let mut after = attempt.clone();
            if after.play(next, &unlimited()).is_ok() {
                assert!(!after.account().is_empty());
                attempt = after;
            }
        }
        assert_eq!(*attempt.solutions(), solutions, "seed {seed}");
    }
}

#[test]
fn giving_branches_up_proves_nothing() {
    let moves = ["q1 = 1", "back", "q1 = 2", "back", "q1 = 3", "back"];
    let attempt = attempt("queens:3", Method::Backtracking, &moves);
    assert_eq!(attempt.standing(), Standing::Open);
    assert_eq!(attempt.position().present.count(), 9);
    assert!(attempt.account().contains("proves nothing"));
}

#[test]
fn a_move_is_compared_with_the_heuristics() {
    let remark = |moves: &[&str]| {
        let attempt = attempt("australia", Method::ForwardChecking, moves);
        attempt
            .remark(Strategy::HEURISTICS, &unlimited())
            .unwrap()
            .unwrap()
    };
    assert!(remark(&["T = red"]).starts_with("Degree would pick SA, with 5"));
    assert!(remark(&["WA = red", "T = red"]).starts_with("MRV would pick SA, with 2"));
    assert!(remark(&["SA = red"]).contains("no better"));

    let attempt = attempt("queens:4", Method::ForwardChecking, &["q1 = 1", "q2 = 3"]);
    let remark = attempt.remark(Strategy::HEURISTICS, &unlimited()).unwrap();
    assert!(remark.unwrap().starts_with("LCV would try 4"));
}

fn run_of(task: &Task, word: &str) -> Demonstration {
    let algorithm = Algorithm::parse(word).unwrap();
    Demonstration::new(algorithm, task.book.clone(), Consistency::ac())
}

#[test]
fn a_rival_in_order_does_the_work_of_the_algorithm_itself() {
    for method in [Method::Backtracking, Method::ForwardChecking] {
        let task = task("queens:6");
        let stream = run_of(&task, method.word()).stream(&unlimited());
        let last = stream.steps.iter().find(|own| own.kind == StepKind::End);
        let counters = last.unwrap().counters;

        let score = Rival::play(task, method, Strategy::IN_ORDER, &unlimited())
            .unwrap()
            .score;
        assert_eq!(score.nodes as u64, counters.nodes);
        assert_eq!(score.backtracks as u64, counters.backtracks);
    }
}

fn questions(run: &Demonstration, topic: Topic) -> Vec<Question> {
    let mut quiz = Quiz::start(run, None, Some(topic)).unwrap();
    let mut questions = Vec::new();
    loop {
        match quiz.next(Duration::from_secs(1)) {
            Next::Posed(posed) => questions.push(posed.question),
            Next::NotYet => {}
            Next::Ended(_) => return questions,
        }
    }
}

/// Whether some binary rule that `applies` has no partner for the value among those present.
fn lacks_support(
    task: &Task,
    value: ValueId,
    present: &ValueSet,
    applies: impl Fn(ValueId) -> bool,
) -> bool {
    let model = task.model();
    let var = model.owner(value);
    let mut rules = task
        .book
        .rules
        .iter()
        .filter(|rule| rule.scope.contains(&var));
    rules.any(|rule| {
        let other = *rule.scope.iter().find(|&&own| own != var).unwrap();
        let mut partners = present.within(model.value_ids(other));
        model.value_ids(other).any(&applies)
            && !partners.any(|own| holds(model, rule, &[value, own]))
    })
}

/// What the question's inference leaves, by the definitions.
fn left_by(task: &Task, word: &str, question: &Question) -> ValueSet {
    let scene = &question.scene;
    let applies = |other: ValueId| match (&scene.revising, word) {
        (Some(revising), _) => revising.against == [task.model().owner(other)],
        (None, "fc") => question.prompt.contains(&task.model().show_pair(other)),
        (None, _) => true,
    };

    let mut present = scene.domains.present.clone();
    loop {
        let before = present.clone();
        present.retain(|value| !lacks_support(task, value, &before, applies));
        if present == before || scene.revising.is_some() || word == "fc" {
            return present;
        }
    }
}

#[test]
fn the_values_that_go_are_marked_as_the_definitions_have_them() {
    for (word, grain) in [
        ("fc", Grain::Node),
        ("mac", Grain::Node),
        ("dbt-mac", Grain::Node),
        ("mac", Grain::Revision),
        ("ac3", Grain::Check),
    ] {
        let mut asked = 0;
        for seed in 0..8 {
            let task = task(&format!("random:5,3,0.6,0.35,{seed}"));
            let run = Demonstration {
                grain,
                ..run_of(&task, word)
            };
            for question in questions(&run, Topic::Values) {
                asked += 1;
                let left = left_by(&task, word, &question);
                let goes = |&place: &usize| match question.choices[place].subject {
                    Subject::Value(value) => !left.contains(value),
                    _ => unreachable!(),
                };
                let answer: BTreeSet<_> = (0..question.choices.len()).filter(goes).collect();
                assert!(
                    question.mark(&answer).is_right,
                    "{word}: {}",
                    question.prompt
                );

                for (place, choice) in question.choices.iter().enumerate() {
                    let marking = question.mark(&(&answer ^ &BTreeSet::from([place])));
                    assert!(!marking.is_right && marking.explained == [place]);
                    let verb = if goes(&place) { " goes: " } else { " stays: " };
                    assert!(choice.reason.contains(verb), "{}", choice.reason);
                }
            }
        }
        assert!(asked >= 3, "{word} asks {asked}");
    }
}

#[test]
fn no_solution_is_jumped_over_by_a_right_answer() {
    let mut long_jumps = 0;
    for seed in 0..12 {
        let task = task(&format!("random:5,3,0.5,0.45,{seed}"));
        let solutions = all_solutions(&task);
        for question in questions(&run_of(&task, "cbj"), Topic::Jump) {
            let &[target] = &Vec::from_iter(question.right_answer())[..] else {
                panic!("{}", question.prompt);
            };
            let kept = &question.scene.assigned[..=target];
            assert!(!solutions.iter().any(|own| own.starts_with(kept)));
            long_jumps += usize::from(target + 1 < question.choices.len());
        }
    }
    assert!(long_jumps > 0);
}

#[test]
fn any_variable_that_ties_is_a_right_answer() {
    let run = Demonstration {
        ordering: Ordering::Mrv,
        ..run_of(&task("australia"), "fc")
    };
    let question = &questions(&run, Topic::Variable)[0];
    let is_right = |&place: &usize| question.mark(&[place].into()).is_right;
    let right = (0..question.choices.len()).filter(is_right);
    let names: Vec<_> = right.map(|place| &question.choices[place].label).collect();
    assert_eq!(names, ["NT", "SA"]);
}

#[test]
fn an_exercise_is_the_same_for_its_seed_and_its_key_is_true() {
    for kind in ExerciseKind::ALL {
        let exercise = |seed| Exercise::new(kind, seed, &unlimited()).unwrap();
        let (first, again, other) = (exercise(1), exercise(1), exercise(2));
        assert_eq!(first.sheet() + &first.key(), again.sheet() + &again.key());
        assert_ne!(first.rules(), other.rules());

        for exercise in [first, other] {
            let source = Source::new("exercise.ron", &exercise.model_text());
            let task = task_of(&Document::from_source(&source).unwrap());
            let solutions = all_solutions(&task);
            let key = exercise.key();
            let is_named = |own: &Vec<_>| key.contains(&phrases::pairs(task.model(), own));
            let is_true = match (solutions.first(), kind) {
                (None, _) => key.contains("finds none"),
                (Some(_), ExerciseKind::Heuristics) => solutions.iter().any(is_named),
                (Some(first), _) => is_named(first),
            };
            assert!(is_true, "{}{key}", exercise.sheet());
        }
    }
}

#[test]
fn arc_consistency_promises_a_solution_only_where_there_is_one() {
    let (mut promised, mut doubted) = (0, 0);
    for seed in 0..rounds(12) {
        let task = task(&format!("random:5,3,0.6,0.45,{seed}"));
        let attempt = Attempt::start(task.clone(), Method::Mac, &unlimited()).unwrap();
        if attempt.standing() != Standing::ArcConsistent {
            continue;
        }
        if attempt.outlook() != Outlook::Solvable {
            doubted += 1;
            continue;
        }

        promised += 1;
        let used: BTreeSet<_> = all_solutions(&task).into_iter().flatten().collect();
        let left: BTreeSet<_> = attempt.position().present.iter().collect();
        assert_eq!(used, left, "seed {seed}");
    }
    assert!(promised > 0 && doubted > 0, "{promised} and {doubted}");
}

#[test]
fn two_wide_rules_on_one_pair_are_a_cycle() {
    let model = r#"(
        variables: [
            (name: "x", domain: Int(0, 1)), (name: "y", domain: Int(0, 1)),
            (name: "u", domain: Int(0, 0)), (name: "v", domain: Int(0, 0)),
        ],
        constraints: [(rule: "x + u == y"), (rule: "x + v != y")],
    )"#;
    let task = task_of(&Document::from_source(&Source::new("wide.ron", model)).unwrap());
    assert!(all_solutions(&task).is_empty());
    let attempt = Attempt::start(task, Method::Mac, &unlimited()).unwrap();
    assert!(attempt.verdict().unwrap().contains("x and y form a cycle"));
}

#[test]
fn a_key_says_whether_arc_consistency_proves_a_solution() {
    let mut promises = BTreeSet::new();
    for seed in 0..20 {
        let exercise = Exercise::new(ExerciseKind::Ac3, seed, &unlimited()).unwrap();
        let source = Source::new("exercise.ron", &exercise.model_text());
        let task = task_of(&Document::from_source(&source).unwrap());
        if exercise.key().contains("There must be a solution") {
            assert!(!all_solutions(&task).is_empty(), "seed {seed}");
            promises.insert(seed);
        }
    }
    assert!(promises.is_superset(&[3, 11, 14, 15].into()));
    assert!(promises.len() < 20);
}

fn hint(name: &str, method: Method, moves: &[&str]) -> String {
    let (attempt, strategy) = (attempt(name, method, moves), Strategy::HEURISTICS);
    let next = attempt.suggestion(strategy, &unlimited()).unwrap().unwrap();
    attempt.hint(next, strategy, &unlimited()).unwrap()
}

#[test]
fn a_hint_tells_a_tie_from_a_win() {
    let hint = |moves: &[&str]| hint("australia", Method::ForwardChecking, moves);
    let first = hint(&[]);
    assert!(first.contains("SA ties by MRV (3 values left) and wins by degree"));
    assert!(first.contains("red is listed first in a tie with green and blue by LCV"));
    assert!(hint(&["SA = red"]).contains("NT is listed first in a tie with Q and NSW"));
    assert!(hint(&["WA = red", "NT = green"]).contains("SA wins by MRV (1 value left)"));
}

#[test]
fn going_back_names_what_is_taken_back_and_why() {
    let hint = hint("australia", Method::Backtracking, &["WA = red", "NT = red"]);
    assert!(hint.starts_with("Take back NT = red, since") && hint.ends_with("stays."));

    let mut moves = vec!["q1 = 2", "q2 = 4", "q3 = 1", "q4 = 3"];
    let mut account_after = |more: &[&'static str]| {
        moves.extend(more);
        attempt("queens:4", Method::Backtracking, &moves).account()
    };
    assert_eq!(
        account_after(&["q4 = 2", "back"]),
        "Take back q4 = 2, which clashed."
    );
    let account = account_after(&["q4 = 1", "q4 = 4", "back", "back"]);
    assert!(account.contains("q3 = 1, whose solutions have all been found"));
}

#[test]
fn a_mark_that_names_no_value_is_refused() {
    let task = task("australia");
    let marks = |text| ron::from_str::<Marks>(text).unwrap();
    let on = |text| marks(text).on(task.model(), &Default::default());
    let step = on(r#"(supports: ["WA = red"], clashing: ["Q = red", "V = red"])"#).unwrap();
    assert_eq!((step.support.len(), step.culprits.len()), (1, 2));

    let fault = on(r#"(supports: ["WA = pink"])"#).err().unwrap();
    assert!(fault.starts_with("\"WA = pink\" cannot be marked"));
}
