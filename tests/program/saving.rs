//! Saved work resumes exactly, and is never lost.

use std::fs;
use std::path::Path;

use crate::common::{answers, viable};
use serde_json::{Value, json};

const MODEL: &str = r#"(variables: [(name: "a", domain: Int(1, 3)), (name: "b", domain: Of(["x", "y z"])), (name: "c", domain: Int(1, 3))],
    constraints: [(name: "order", rule: "a <= c")])"#;
const STATE: &str = "decisions\nrules\nredo\nundo\nundo\nundo\nundo\ndomains\nset c 3";

#[test]
fn work_resumes_exactly_after_its_folder_has_moved() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("old/work")).unwrap();
    fs::write(folder.path().join("old/m.ron"), MODEL).unwrap();
    let steps = "set b \"y z\"\nexclude a 1\npost a + c != 4\npriority 2 5\nrule off order\nlevel ac\nretract 1\nundo\nsave work/w.ron";
    let before = answers(
        &folder.path().join("old"),
        "m.ron",
        &format!("{steps}\n{STATE}"),
    );
    fs::rename(folder.path().join("old"), folder.path().join("new")).unwrap();
    assert_eq!(
        answers(folder.path(), "new/work/w.ron", STATE)[1..],
        before[10..]
    );
}

#[test]
fn decisions_that_no_longer_hold_are_kept_aside_until_they_do_again() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, model) = (folder.path(), folder.path().join("m.ron"));
    fs::write(&model, MODEL).unwrap();
    answers(
        folder,
        "m.ron",
        "set a 2\nset b x\nset c 3\npriority 3 1\nsave w.ron",
    );
    fs::write(
        &model,
        MODEL.replace("\"x\", ", "").replace("a <= c", "a >= c"),
    )
    .unwrap();
    let changed = answers(folder, "w.ron", "decisions\nsave\nundo");
    assert_eq!(
        (
            changed[1]["decisions"].as_array().unwrap().len(),
            changed[1]["aside"].as_array().unwrap().len()
        ),
        (1, 2)
    );
    assert_eq!(changed[3]["removed"], json!({}));
    fs::write(&model, MODEL).unwrap();
    assert_eq!(
        answers(folder, "w.ron", "decisions")[1]["decisions"]
            .as_array()
            .unwrap()
            .len(),
        3
    );
}

#[test]
fn a_failed_save_keeps_the_work_and_every_other_file() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let newer = include_str!("../saved/bike-1.ron").replace("version: 1", "version: 99");
    fs::write(folder.join("m.ron"), MODEL)
        .and(fs::write(folder.join("newer.ron"), &newer))
        .unwrap();
    let full = if cfg!(target_os = "linux") {
        "/dev/full"
    } else {
        "."
    };
    let replies = answers(
        folder,
        "m.ron",
        &format!(
            "set a 2\nsave m.ron\nsave newer.ron\nsave missing/w.ron\nsave {full}\nsave w.ron"
        ),
    );
    assert_eq!(
        replies[2..]
            .iter()
            .map(|reply| reply["ok"] == true)
            .collect::<Vec<_>>(),
        [false, false, false, false, true]
    );
    let (status, _, message) = viable(folder, &["run", "newer.ron"], "");
    assert!(status == 2 && message.contains("newer.ron") && message.contains("version 99"));
    assert_eq!(
        ["m.ron", "newer.ron"].map(|file| fs::read_to_string(folder.join(file)).unwrap()),
        [MODEL, &newer]
    );
}

/// These files stay for good: every later release must open them whole.
#[test]
fn format_version_1_opens() {
    let bike = answers(
        Path::new("tests/saved"),
        "bike-1.ron",
        "decisions\nredo\nundo\nundo",
    );
    let standing = json!([{"id": 1, "text": "set frame carbon", "priority": 2}, {"id": 2, "text": "exclude size XS"}, {"id": 3, "text": "post price <= 2500"}]);
    assert_eq!(
        (&bike[1]["decisions"], &bike[2]["removed"]["tubeless"]),
        (&standing, &json!(["false"]))
    );
    assert!(bike[0]["domains"]["rack"] == json!(["false", "true"]) && bike[4]["ok"] == true);
    let puzzle = answers(
        Path::new("tests/saved"),
        "puzzle-1.ron",
        "variant\nmistakes\nsuggest",
    );
    assert_eq!(
        (&puzzle[1]["text"], &puzzle[2]["mistakes"]),
        (&json!("1  killer 3 r1c1 r1c2"), &json!(["r1c2"]))
    );
    assert_eq!(
        puzzle[3]["clues"]
            .as_object()
            .unwrap()
            .keys()
            .collect::<Vec<_>>(),
        ["r4c4"]
    );
}

#[cfg(unix)]
#[test]
fn a_file_that_fails_is_named_with_the_cause_in_words() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("plain"), "").unwrap();
    let script = "save missing/work.ron\nsave .\nsave plain/work.ron\n";
    let (_, _, errors) = viable(folder.path(), &["run", "zebra"], script);
    assert_eq!(
        errors.lines().collect::<Vec<_>>(),
        [
            "error: cannot write missing/work.ron: there is no such file or folder; nothing is lost, so choose another place",
            "error: cannot write .: it is a folder; nothing is lost, so choose another place",
            "error: cannot write plain/work.ron: not a directory; nothing is lost, so choose another place",
        ]
    );
    assert_eq!(
        viable(folder.path(), &["solve", "."], "").2,
        "error: .: it is a folder, and has no Kconfig or Config.in; name a file in it\n"
    );
}

/// Saves the work after `steps`, changes the model, and runs `script` on the work.
fn after_a_change(steps: &str, (old, new): (&str, &str), script: &str) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("m.ron");
    fs::write(&model, MODEL).unwrap();
    answers(folder.path(), "m.ron", &format!("{steps}\nsave w.ron"));
    assert!(MODEL.contains(old));
    fs::write(&model, MODEL.replace(old, new)).unwrap();
    answers(folder.path(), "w.ron", script)
}

#[test]
fn undo_passes_over_steps_on_a_variable_that_has_gone() {
    let replies = after_a_change(
        "set a 2\nset b x\nretract 2",
        ("\"b\"", "\"d\""),
        "undo\ndecisions\nundo\nredo\ndecisions",
    );
    assert_eq!(
        replies[1]["notices"].as_array().unwrap().len(),
        2,
        "{}",
        replies[1]
    );
    assert_eq!(
        (&replies[2]["decisions"], &replies[3]["ok"]),
        (&json!([]), &json!(false))
    );
    assert_eq!(
        replies[5]["decisions"],
        json!([{"id": 1, "text": "set a 2"}])
    );
}

#[test]
fn redo_passes_over_a_value_or_a_rule_that_has_gone() {
    for (step, change) in [
        ("set b x", ("\"x\"", "\"w\"")),
        ("rule off order", ("\"order\"", "\"rank\"")),
    ] {
        let replies = after_a_change(
            &format!("{step}\nset a 2\nundo\nundo"),
            change,
            "redo\ndomains",
        );
        assert!(
            replies[1]["notices"][0]
                .as_str()
                .unwrap()
                .contains("no longer applies"),
            "{}",
            replies[1]
        );
        assert_eq!(replies[2]["domains"]["a"], json!(["2"]));
    }
}

#[test]
fn undo_does_not_bring_back_a_decision_that_the_rules_now_forbid() {
    let replies = after_a_change("set a 3\nset a 1", ("a <= c", "a < c"), "undo\ndomains");
    assert!(
        replies[1]["notices"][0].as_str().unwrap().contains("order"),
        "{}",
        replies[1]
    );
    assert_eq!(replies[2]["domains"]["a"], json!(["1", "2"]));
}

#[test]
fn comments_and_the_order_of_fields_hide_neither_the_kind_nor_the_version() {
    let folder = tempfile::tempdir().unwrap();
    let work = include_str!("../saved/bike-1.ron");
    let open = |text: String| {
        fs::write(folder.path().join("w.ron"), text).unwrap();
        viable(folder.path(), &["run", "w.ron"], "decisions")
    };
    let kind = "kind: \"viable saved work\",";
    for text in [
        format!("// version 2 of mine\n{work}"),
        work.replacen('(', "( /* red, green, blue */", 1),
        work.replacen(kind, "", 1)
            .replacen("next_id", &format!("{kind} next_id"), 1),
    ] {
        let (status, printed, message) = open(text);
        assert!(status == 0 && printed.contains("carbon"), "{message}");
    }
    let newer = format!(
        "// version 1 of mine\n{}",
        work.replacen("version: 1", "version: 9", 1)
    );
    assert!(open(newer).2.contains("format version 9"));
    let model = MODEL.replacen('(', "(title: \"a kind of viable saved work\", ", 1);
    assert_eq!(open(model).0, 0);
}
