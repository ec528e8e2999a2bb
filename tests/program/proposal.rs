//! The proposal as a script sees it: it stays near the start, comes back, and is saved.

use std::fs;
use std::path::Path;

use crate::common::{answers, viable};
use serde_json::{Value, json};

/// The answers to a script, on `bike` from the dearest bicycle.
fn from_the_dearest(folder: &Path, script: &str) -> Vec<Value> {
    let dearest = &answers(folder, "bike", "complete maximize price")[1];
    fs::write(folder.join("old.json"), dearest.to_string()).unwrap();

    let arguments = ["run", "bike", "--from", "old.json", "--json"];
    let (_, printed, _) = viable(folder, &arguments, script);
    let lines = printed.lines().skip(1);
    lines
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn a_start_that_holds_is_the_proposal() {
    let folder = tempfile::tempdir().unwrap();
    let replies = from_the_dearest(folder.path(), "complete\ndecisions");
    let old = fs::read_to_string(folder.path().join("old.json")).unwrap();
    let old: Value = serde_json::from_str(&old).unwrap();

    assert_eq!(replies[0]["solution"], old["solution"]);
    assert_eq!(replies[0]["changes"], json!({}));
    assert_eq!(replies[1]["decisions"], json!([]));
}

#[test]
fn retracting_in_any_order_brings_the_old_values_back() {
    let folder = tempfile::tempdir().unwrap();
    let script = "complete\nset fork rigid\ncomplete\nset frame steel\ncomplete\n\
                  retract 1\nset fork rigid\nretract 2\ncomplete\nretract 3\ncomplete";
    let replies = from_the_dearest(folder.path(), script);

    assert_ne!(replies[2], replies[0]);
    assert_eq!(replies[4]["changes"]["frame"][1], "steel");
    assert_eq!(replies[8], replies[2]);
    assert_eq!(replies[10], replies[0]);
}

#[test]
fn switching_the_proposal_makes_no_decision_and_can_be_undone() {
    let folder = tempfile::tempdir().unwrap();
    let script = "complete\npropose best\ncomplete\ncomplete minimize price\n\
                  set fork air\ncomplete\nundo\nundo\ncomplete\ndecisions";
    let replies = from_the_dearest(folder.path(), script);

    assert_eq!(replies[2]["solution"], replies[3]["solution"]);
    assert_eq!(replies[5]["solution"]["price"], "1025");
    assert_eq!(replies[8], replies[0]);
    assert_eq!(replies[9]["decisions"], json!([]));
}

#[test]
fn one_of_several_solutions_becomes_the_proposal() {
    let folder = tempfile::tempdir().unwrap();
    let script = "solutions 3\npropose 2\ncomplete\ndecisions\npropose 9\npropose best\npropose up";
    let replies = answers(folder.path(), "map", script);

    assert_eq!(replies[3]["solution"], replies[1]["solutions"][1]);
    assert_eq!(replies[4]["decisions"], json!([]));
    for (refusal, cause) in replies[5..]
        .iter()
        .zip(["no such solution", "no objective", "nearest"])
    {
        assert!(
            refusal["error"].as_str().unwrap().contains(cause),
            "{refusal}"
        );
    }
}

#[test]
fn the_start_and_the_aim_are_saved_with_the_work() {
    let folder = tempfile::tempdir().unwrap();
    let state = "complete\nundo\ncomplete\nundo\ncomplete";
    let script = format!("set rack true\nsolutions 2\npropose 2\nsave w.ron\n{state}");
    let before = from_the_dearest(folder.path(), &script);

    fs::remove_file(folder.path().join("old.json")).unwrap();
    assert_eq!(answers(folder.path(), "w.ron", state)[1..], before[4..]);
}

#[test]
fn work_without_an_aim_is_saved_in_the_first_version() {
    let folder = tempfile::tempdir().unwrap();
    let script = "set rack true\ncomplete\nsave plain.ron\npropose best\nsave best.ron";
    answers(folder.path(), "bike", script);

    let text = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(text("plain.ron").contains("version: 1"));
    assert!(text("best.ron").contains("version: 2"));
}

#[test]
fn work_in_the_second_version_opens_whole() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("w.ron"),
        include_str!("../saved/queens-2.ron"),
    )
    .unwrap();
    let script = "complete\nundo\ncomplete\nundo\ncomplete\ndecisions";
    let replies = answers(folder.path(), "w.ron", script);

    let first_queen = [1, 3, 5].map(|place| &replies[place]["solution"]["q1"]);
    assert_eq!(first_queen, ["2", "2", "4"]);
    assert_eq!(replies[5]["changes"], json!({}));
    assert_eq!(replies[6]["decisions"][0]["text"], "exclude q1 5");
}

#[test]
fn solving_from_a_start_tells_its_cost_and_whether_that_is_the_best() {
    let folder = tempfile::tempdir().unwrap();
    for (goal, cost, is_optimal) in [("minimize", 665, true), ("maximize", 6405, false)] {
        let start = &answers(folder.path(), "bike", &format!("complete {goal} price"))[1];
        fs::write(folder.path().join("old.json"), start.to_string()).unwrap();

        let arguments = ["solve", "bike", "--from", "old.json", "--json"];
        let (status, printed, _) = viable(folder.path(), &arguments, "");
        let found: Value = serde_json::from_str(&printed).unwrap();
        assert_eq!((status, &found["solution"]), (0, &start["solution"]));
        assert_eq!(
            json!([found["cost"], found["optimal"]]),
            json!([cost, is_optimal])
        );
    }
}

#[test]
fn a_list_with_nothing_on_is_read_back_so() {
    let folder = tempfile::tempdir().unwrap();
    let model = r#"(variables: [(name: "s", domain: Of(["p", "q"]), default: "p"), (name: "a", domain: Bool)],
        constraints: [(rule: "s == p => a")])"#;
    fs::write(folder.path().join("m.ron"), model).unwrap();

    let script = "set a false\nexport list on.txt\nretract 1\nfrom on.txt\ncomplete";
    assert_eq!(
        answers(folder.path(), "m.ron", script)[5]["solution"]["a"],
        "false"
    );
}
