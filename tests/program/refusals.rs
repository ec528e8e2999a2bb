//! Each refusal has its documented code, and says what to do next.

use std::collections::BTreeSet;

use crate::common::{answers, viable};

/// A model, a script, the code of its last answer, and the advice in that.
const CASES: [(&str, &str, &str, &str); 19] = [
    ("map", "from nowhere", "bad_input", "check its name"),
    (
        "sudoku:4",
        "variant add qqqqqq",
        "bad_input",
        "the variants are killer",
    ),
    (
        "map",
        "set Peru red\nset Chile red",
        "conflict",
        "\"repairs Chile red\" lists",
    ),
    (
        "queens:4",
        "set q1 1",
        "conflict",
        "No decision is to blame",
    ),
    ("queens:3", "", "no_solution", "mend or remove a rule"),
    (
        "map",
        "set Atlantis red",
        "unknown_name",
        "\"find WORD\" searches",
    ),
    (
        "map",
        "set Pery red",
        "unknown_name",
        "did you mean \"Peru\"?",
    ),
    (
        "map",
        "retract 7",
        "unknown_name",
        "\"decisions\" lists the ids",
    ),
    ("map", "set Peru", "usage", "usage: set VAR VALUE"),
    ("map", "xyzzy", "usage", "\"help\" lists them"),
    ("map", "post Peru ==", "bad_input", "^"),
    ("no-such-thing-at-all", "", "bad_input", "browse for one"),
    (
        "map",
        "hint",
        "not_applicable",
        "open one, such as sudoku:9",
    ),
    (
        "map",
        "toggle Peru",
        "not_applicable",
        "use \"set VAR VALUE\"",
    ),
    (
        "map",
        "repair 1",
        "not_now",
        "\"repairs VAR VALUE\" lists them",
    ),
    ("sudoku:4", "grade", "not_now", "\"finish\" adds clues"),
    (
        "map",
        "save a.ron\nexport csv a.ron",
        "protected_file",
        "choose another name",
    ),
    (
        "map",
        "save no/folder.ron",
        "cannot_write",
        "nothing is lost",
    ),
    (
        "sudoku:4",
        "pattern r1c1\nfinish",
        "too_hard",
        "allow more cells",
    ),
];

#[test]
fn each_refusal_has_a_documented_code_and_a_next_step() {
    let folder = tempfile::tempdir().unwrap();
    let mut seen = BTreeSet::new();
    for (model, script, code, advice) in CASES {
        let refusal = answers(folder.path(), model, script).pop().unwrap();
        assert_eq!(refusal["code"], code, "{refusal}");
        assert!(
            refusal["error"].as_str().unwrap().contains(advice),
            "{refusal}"
        );
        seen.insert(code);
    }

    let arguments = ["count", "queens:40", "--json", "--timeout", "0"];
    let (_, stopped, _) = viable(folder.path(), &arguments, "");
    assert!(stopped.contains(r#""code":"stopped""#), "{stopped}");
    seen.insert("stopped");

    let page = include_str!("../../docs/scripting.md");
    let table = page.split_once("| `code` |").unwrap().1;
    let rows = table.lines().skip(2).take_while(|row| row.starts_with('|'));
    let documented = rows.map(|row| row.split('`').nth(1).unwrap());
    assert_eq!(BTreeSet::from_iter(documented), seen);
}

#[test]
fn a_puzzle_with_no_solution_has_the_code_too() {
    let folder = tempfile::tempdir().unwrap();
    let (_, answer, _) = viable(
        folder.path(),
        &["solve", "-", "--json"],
        "12.....3.......4\n12..3....4..4...\n",
    );
    assert!(answer.contains(r#""code":"no_solution""#), "{answer}");
}

#[test]
fn the_library_tells_the_code() {
    let mut map = viable::Document::open("map").unwrap();
    assert_eq!(map.run("undo").unwrap_err().code(), "not_now");
}
