//! The commands that tell what a step did, what differs from the start, and what a variable is.

use serde_json::{Value, json};
use viable::Document;

fn ask(document: &mut Document, line: &str) -> Value {
    serde_json::from_str(&document.run(line).unwrap().to_json()).unwrap()
}

fn entry<'a>(list: &'a Value, variable: &str) -> &'a Value {
    let mut entries = list.as_array().unwrap().iter();
    entries.find(|own| own["variable"] == variable).unwrap()
}

#[test]
fn describe_gives_the_best_total_with_each_value() {
    let mut bike = Document::open("bike").unwrap();
    let fork = ask(&mut bike, "describe fork");
    assert_eq!(fork["totals"]["air"], 1025);
    assert_eq!(fork["group"], "Chassis");
    assert_eq!(
        entry(&fork["needed_by"], "rear_shock")["own"],
        json!(["air"])
    );

    let panniers = ask(&mut bike, "describe panniers");
    assert_eq!(
        entry(&panniers["needs"], "rack")["rule"],
        "panniers hang on the rack"
    );
    assert_eq!(entry(&panniers["excludes"], "child_seat")["always"], true);
}

#[test]
fn changes_lists_just_what_moved_in_the_proposal_and_that_first() {
    let mut bike = Document::open("bike").unwrap();
    assert_eq!(ask(&mut bike, "changes")["effects"], json!([]));

    for (step, subject) in [
        ("set frame carbon", "frame"),
        ("set motor mid", "motor"),
        ("retract 1", ""),
        ("undo", ""),
        ("rule off a motor needs a battery", ""),
        ("propose best", ""),
    ] {
        let before = ask(&mut bike, "complete")["solution"].take();
        bike.run(step).unwrap();
        let effects = ask(&mut bike, "changes")["effects"].take();
        let after = ask(&mut bike, "complete")["solution"].take();

        let all = before.as_object().unwrap().iter();
        let moved =
            Vec::from_iter(all.filter(|(name, old)| *name != subject && after[name] != **old));
        assert!(!moved.is_empty(), "{step}");
        for &(name, old) in &moved {
            assert_eq!(entry(&effects, name)["from"], *old, "{step}");
            assert_eq!(entry(&effects, name)["to"], after[name], "{step}");
        }

        let rest = &effects.as_array().unwrap()[moved.len()..];
        assert!(rest.iter().all(|own| own.get("from").is_none()), "{step}");
    }
}

#[test]
fn diff_names_the_decision_behind_each_difference() {
    let mut bike = Document::open("bike").unwrap();
    bike.run("set motor mid").unwrap();
    bike.run("set panniers true").unwrap();

    let diff = ask(&mut bike, "diff");
    assert_eq!(entry(&diff["yours"], "motor")["from"], "none");
    assert_eq!(
        entry(&diff["following"], "battery")["decisions"],
        json!([1])
    );
    assert_eq!(entry(&diff["following"], "rack")["decisions"], json!([2]));
    assert_eq!(
        entry(&diff["following"], "price")["decisions"],
        json!([1, 2])
    );
}

#[test]
fn a_puzzle_keeps_its_answer() {
    let mut sudoku = Document::open("sudoku:4").unwrap();
    sudoku.run("set r1c1 1").unwrap();
    assert!(sudoku.run("diff").is_err());

    let effects = ask(&mut sudoku, "changes")["effects"].take();
    assert_eq!(effects.as_array().unwrap().len(), 7);
    assert_eq!(entry(&effects, "r1c2")["kind"], "removed");
}
