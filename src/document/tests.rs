//! Stale requests, explanations as data, and the edit that replaces a model.

use std::sync::Arc;

use super::edit::{Edit, OnConflict, Replacement};
use super::reply::{Cause, Label, Reply};
use super::request::{Operation, Reliance, Request};
use super::state::Document;
use super::{Answer, Refusal};
use crate::base::CancelToken;
use crate::configurator::{Claim, ProofStep};
use crate::engine::Problem;
use crate::format::{self, Source};

const DESK: &str = r#"(
    variables: [
        (name: "wood", domain: Of(["oak", "pine"])),
        (name: "legs", domain: Int(3, 5)),
        (name: "lamp", domain: Bool),
    ],
    constraints: [
        (name: "pine is weak", rule: "wood == pine => legs >= 4"),
        (name: "even", rule: "legs != 5"),
        (name: "light", rule: "lamp", soft: true),
    ],
)"#;

/// Every id differs. The lamp has gone, and there is a new wood and a new soft rule.
const NEW_DESK: &str = r#"(
    variables: [
        (name: "legs", domain: Int(2, 5)),
        (name: "wood", domain: Of(["ash", "pine", "oak"])),
    ],
    constraints: [
        (name: "even", rule: "legs != 5"),
        (name: "light", rule: "legs == 2", soft: true),
        (name: "steady", rule: "legs > 2", soft: true),
        (name: "pine is weak", rule: "wood == pine => legs >= 4"),
    ],
)"#;

fn after(mut document: Document, lines: &[&str]) -> Document {
    for line in lines {
        document.run(line).unwrap();
    }
    document
}

fn desk_after(lines: &[&str]) -> Document {
    after(Document::from_text(DESK).unwrap(), lines)
}

fn request(document: &Document, line: &str) -> Request {
    let operation = document.snapshot().resolve(&line.parse().unwrap());
    Request::new(operation.unwrap(), document.stamp)
}

fn perform(document: &mut Document, request: &Request) -> Result<Answer, Refusal> {
    document.perform(request, &CancelToken::unlimited())
}

fn is_stale(document: &mut Document, request: &Request) -> bool {
    let outcome = perform(document, request);
    outcome.is_err_and(|refusal| matches!(refusal.cause(), Cause::Stale))
}

fn replace_model(document: &mut Document, text: &str) -> Result<Answer, Refusal> {
    let model = Arc::new(format::read(&Source::new("new", text)).unwrap());
    let mut edit = Edit::new(Label::Recorded("replace".into()));
    edit.replacement = Some(Replacement::by(Problem::new(model.clone())));
    let applied = document.apply(&edit, OnConflict::Refuse, &CancelToken::unlimited())?;
    Ok(Answer {
        reply: Reply::Changed(applied.change),
        model,
        notices: Vec::new(),
    })
}

fn commands(document: &Document) -> Vec<String> {
    let decisions = document.decisions().into_iter();
    decisions.map(|(id, text)| format!("{id} {text}")).collect()
}

#[test]
fn a_request_is_stale_only_if_what_it_relies_on_has_changed() {
    let mut desk = desk_after(&["set wood pine"]);
    let by_name = request(&desk, "set legs 4");
    let by_number = request(&desk, "retract 2");
    let mut by_last = by_number.clone();
    by_last.reliance = Reliance::LastDecision {
        var: desk.model().var("wood").unwrap(),
        decision: desk.reasoner.decisions()[1].id,
    };

    assert!(!is_stale(&mut desk, &by_name));
    assert!(is_stale(&mut desk, &by_number));
    assert!(desk.is_current(&by_last));

    desk.run("set wood oak").unwrap();
    assert!(is_stale(&mut desk, &by_last));
    assert!(is_stale(&mut desk_after(&[]), &by_name));
    assert_eq!(
        commands(&desk),
        ["1 rule on light", "3 set legs 4", "4 set wood oak"]
    );
}

#[test]
fn a_new_cage_keeps_the_ids_of_cells_but_not_those_of_rules() {
    let mut sudoku = Document::open("sudoku:4").unwrap();
    let on_cell = request(&sudoku, "set r1c1 1");
    let on_rule = request(&sudoku, "rule off row 1");

    sudoku.run("variant add killer 3 r1c1 r1c2").unwrap();
    assert!(is_stale(&mut sudoku, &on_rule));
    assert!(!is_stale(&mut sudoku, &on_cell));
    assert_eq!(sudoku.values("r1c2").unwrap(), ["2"]);
}

#[test]
fn an_explanation_is_data_down_to_its_values() {
    let mut desk = desk_after(&["set wood pine"]);
    let Reply::Why(why) = desk.run("steps legs 3").unwrap().reply else {
        panic!("no explanation");
    };

    let var = desk.model().var("legs").unwrap();
    assert_eq!(why.claim, Claim::Removed { var, value: 3 });
    assert_eq!(why.explanation.rule_names(), ["pine is weak"]);
    let [
        ProofStep::Decided(decision),
        ProofStep::Denied(claim),
        ProofStep::Narrowed(last),
    ] = &why.steps[..]
    else {
        panic!("{:?}", why.steps);
    };
    assert!(decision.sets(desk.model().var("wood").unwrap()));
    assert_eq!(*claim, why.claim);
    assert!(last.left.is_empty());
}

#[test]
fn replacing_the_model_carries_the_work_by_name() {
    let mut desk = desk_after(&[
        "rule off light",
        "rule off even",
        "set lamp false",
        "set wood oak",
        "set wood pine",
        "level ac",
    ]);
    let old_request = request(&desk, "set legs 4");
    let answer = replace_model(&mut desk, NEW_DESK).unwrap();

    assert_eq!(commands(&desk), ["4 set wood pine", "5 rule on steady"]);
    assert_eq!(desk.aside[0].text, "set lamp false");
    assert_eq!(desk.off, ["even"]);
    assert_eq!(desk.reasoner.level.name, "ac");
    assert_eq!(desk.values("legs").unwrap(), ["4", "5"]);
    assert!(answer.removed().is_empty() && answer.restored().is_empty());
    assert!(is_stale(&mut desk, &old_request));

    let desk = after(desk, &["undo", "undo"]);
    assert_eq!(commands(&desk), ["3 set wood oak", "5 rule on steady"]);
    assert_eq!(desk.values("wood").unwrap(), ["oak"]);
}

#[test]
fn a_refused_replacement_changes_nothing() {
    let mut desk = desk_after(&["set wood oak", "set legs 3"]);
    let (before, retract) = (commands(&desk), request(&desk, "retract 2"));

    let stricter = DESK.replace("wood == pine", "wood == oak");
    let refusal = replace_model(&mut desk, &stricter).unwrap_err();
    assert_eq!(refusal.conflict().unwrap(), [2, 3]);
    assert_eq!(commands(&desk), before);
    assert!(desk.is_current(&retract));

    let undo = Request::new(Operation::Undo, desk.stamp);
    perform(&mut desk, &undo).unwrap();
    assert_eq!(desk.values("legs").unwrap(), ["3", "4"]);
}
