//! DIMACS as people and tools write it.

use crate::Document;
use crate::format::{Source, read};
use crate::testing::{model_from, rules, solutions};

/// Three variables and two clauses, with four solutions.
const FORMULA: &str = "p cnf 3 2\n1 2 0\n-2 -3 0\n";

fn names(comments: &str) -> Vec<String> {
    model_from(&format!("{comments}\n{FORMULA}"))
        .variable_names()
        .map(String::from)
        .collect()
}

#[test]
fn a_remark_is_not_a_name() {
    for (comments, wanted) in [
        ("c 3 variables\nc 2 clauses", ["1", "2", "3"]),
        ("c 3 Vars.\nc 2 clauses follow", ["1", "2", "3"]),
        ("c 3 variables, 2 clauses", ["1", "2", "3"]),
        ("c 3 pigeons\nc 2 holes", ["1", "2", "3"]),
        ("c 3 variables\nc 1 a\nc 2 b", ["a", "b", "3"]),
        (
            "c 3 variables\nc 2 clauses\nc 1 a\nc 2 b\nc 3 c",
            ["a", "b", "c"],
        ),
        ("c 1 a\nc 2 of them are free", ["a", "2", "3"]),
    ] {
        assert_eq!(names(comments), wanted, "{comments}");
        assert!(
            model_from(&format!("{comments}\n{FORMULA}")).notices[0].contains("remarks"),
            "{comments}"
        );
    }
}

#[test]
fn a_name_may_look_like_a_remark() {
    assert_eq!(
        names("c 1 types\nc 2 loops\nc 3 variables"),
        ["types", "loops", "variables"]
    );
    assert_eq!(names("c 1 graph\nc 2 edges"), ["graph", "edges", "3"]);
    assert_eq!(
        names("c 1 front light\nc 2 rear light\nc 3$ bell"),
        ["front light", "rear light", "bell"]
    );
}

#[test]
fn of_twins_the_first_keeps_the_name() {
    assert_eq!(names("c 1 tmp\nc 2 tmp\nc 3 tmp"), ["tmp", "2", "3"]);
    assert_eq!(names("c 1 3"), ["1", "2", "3"]);
    assert_eq!(names("c 1 2\nc 2 3"), ["1", "2", "3"]);
    assert_eq!(names("c 1 2\nc 2 1"), ["2", "1", "3"]);
    assert!(
        model_from(&format!("c 1 tmp\nc 3 tmp\n{FORMULA}")).notices[0]
            .ends_with("the same name: 3.")
    );
}

#[test]
fn a_comment_may_follow_a_clause_or_the_header() {
    for text in [
        "p cnf 3 2\n1 2 0 c 3 0 is no clause\n-2 -3 0",
        "p cnf 3 2 c by hand\n1 2 0 % one\n-2 -3 0 # two",
        "p cnf 3 2\n1 c to be continued\n2 0 // one\n-2 -3 0 comment\n\x1a",
    ] {
        let model = model_from(text);
        assert_eq!(
            (solutions(&model, &rules(&model)).len(), model.notices.len()),
            (4, 0),
            "{text}"
        );
    }
    let error = read(&Source::new("file", "p cnf 3 1\n1 c2 0")).unwrap_err();
    assert!(error.message().contains("expected a literal"), "{error}");
}

#[test]
fn what_is_guessed_or_left_out_is_said() {
    for (text, words) in [
        ("p cnf 2 1\n1 0\n2 0", "the file has 2"),
        ("p cnf 2 1\n1 2", "does not end in 0"),
        ("p cnf 2 1\n1 0\n%\n2 0", "what follows it"),
        ("c ind 1 0\np cnf 2 1\n1 0", "project"),
    ] {
        assert!(model_from(text).notices[0].contains(words), "{text}");
    }
    assert!(model_from("p cnf 2 1\n1 0\n%\n0\n").notices.is_empty());
}

#[test]
fn a_named_variable_answers_to_its_number_too() {
    let mut document = Document::from_text(&format!("c 2 bell\n{FORMULA}")).unwrap();
    document.run("set 2 true").unwrap();
    assert_eq!(document.decisions(), [(1, "set bell true".into())]);
}

#[test]
fn saved_work_that_took_a_remark_for_a_name_opens_whole() {
    let saved = format!(
        r#"(kind: "viable saved work", version: 1, title: "f", level: "gic", next_id: 3,
            decisions: [(id: 1, text: "set variables true"), (id: 2, text: "post !clauses")],
            undo: [(label: "variables = true", retract: [1]), (label: "!clauses", retract: [2])],
            model: Embedded({:?}))"#,
        format!("c 3 variables\nc 2 clauses\n{FORMULA}")
    );
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work.ron");
    std::fs::write(&file, saved).unwrap();
    let mut document = Document::open(file.to_str().unwrap()).unwrap();
    for step in ["undo", "undo", "redo", "redo"] {
        document.run(step).unwrap();
    }
    assert_eq!(
        document.decisions(),
        [(1, "set 3 true".into()), (2, "post !clauses".into())]
    );
    assert_eq!(document.values("1").unwrap(), ["true"]);
}
