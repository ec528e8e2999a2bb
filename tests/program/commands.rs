//! The command line and the command language, as a script sees them.

use std::path::Path;

use crate::common::{VIABLE, answers, viable};
use serde_json::{Value, json};

const CITY: &str = r#"(variables: [(name: "frame", domain: Of(["steel", "alu", "carbon"])), (name: "gears", domain: Int(1, 4)), (name: "rack", domain: Bool)],
    constraints: [(name: "carbon takes no rack", rule: "frame == carbon => !rack"), (rule: "rack => gears >= 3")])"#;

fn run(model: &str, script: &str) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("model"), model).unwrap();
    answers(folder.path(), "model", script)
}

#[test]
fn the_papers_example_loses_two_from_both() {
    let model =
        r#"(variables: [(name: "x1", domain: Int(1, 3)), (name: "x2", domain: Int(1, 3))])"#;
    assert_eq!(
        run(model, "post x1 * x2 == 3")[1]["removed"],
        json!({"x1": ["2"], "x2": ["2"]})
    );
}

#[test]
fn decisions_are_replaced_refused_explained_forced_and_undone() {
    let script = "set frame steel\n\n# a comment\nset frame carbon\nset rack true\nexclude rack true\nwhy rack true\nset gears 1\n\
                  repairs rack true\nforce rack true\nundo\ndecisions\nredo\nretract 4\ncount\nretract 4";
    let replies = run(CITY, script);
    assert_eq!(
        (&replies[2]["id"], &replies[2]["restored"]),
        (&json!(2), &json!({"frame": ["carbon"]}))
    );
    assert_eq!(
        [
            &replies[3]["conflict"],
            &replies[4]["conflict"],
            &replies[5]["decisions"]
        ],
        [&json!([2]); 3]
    );
    assert_eq!(replies[5]["constraints"], json!(["carbon takes no rack"]));
    assert_eq!(
        (
            &replies[7]["repairs"],
            &replies[8]["retracted"],
            &replies[8]["id"]
        ),
        (&json!([[2, 3]]), &json!([2, 3]), &json!(4))
    );
    assert_eq!(
        replies[10]["decisions"],
        json!([{"id": 2, "text": "set frame carbon"}, {"id": 3, "text": "set gears 1"}])
    );
    assert_eq!(
        (&replies[13], &replies[14]["ok"]),
        (
            &json!({"ok": true, "count": "16", "exact": true}),
            &json!(false)
        )
    );
}

#[test]
fn a_stronger_level_that_finds_a_dead_end_changes_nothing() {
    let replies = answers(
        Path::new("."),
        "ladder",
        "level ac\nset maths 1\nset French 1\nlevel gic\ndomains",
    );
    assert_eq!(
        (&replies[4]["conflict"], &replies[5]["domains"]["maths"]),
        (&json!([1]), &json!(["1"]))
    );
}

#[test]
fn the_map_has_dead_ends_under_arc_consistency_and_the_zebra_one_solution() {
    for (level, has_dead_ends) in [("ac", true), ("gic", false)] {
        let line = format!("lab deadends map --level {level} --runs 30 --seed 5 --csv");
        let (_, report, _) = viable(Path::new("."), &Vec::from_iter(line.split(' ')), "");
        let conflicts = report.lines().nth(1).unwrap().split(',').nth(1).unwrap();
        assert_eq!(conflicts != "0", has_dead_ends, "{report}");
    }
    assert_eq!(viable(Path::new("."), &["count", "zebra"], "").1, "1\n");
}

#[test]
fn the_textbook_problems_have_the_solutions_that_they_claim() {
    for (name, count) in [
        ("australia", 18),
        ("money", 1),
        ("crossword", 1),
        ("schedule", 6),
    ] {
        let counted = viable(Path::new("."), &["count", name], "").1;
        assert_eq!(counted, format!("{count}\n"), "{name}");
    }
}

#[test]
fn a_contradictory_model_names_its_rules_and_can_be_relaxed() {
    let model = r#"(variables: [(name: "a", domain: Int(1, 3))],
        constraints: [(rule: "a > 1"), (name: "low", rule: "a < 3", soft: true, priority: 2), (name: "odd", rule: "a != 2")])"#;
    let replies = run(
        model,
        "rule off odd\nrepairs a 3\nundo\nrule off low\ndomains",
    );
    assert_eq!(
        (&replies[0]["constraints"], &replies[0]["conflict"]),
        (&json!(["a > 1", "odd"]), &json!([1]))
    );
    assert_eq!(
        (&replies[2]["repairs"], &replies[5]["domains"]),
        (&json!([[1]]), &json!({"a": ["3"]}))
    );
}

#[test]
fn ranged_variables_have_exact_bounds_and_offer_their_nearest_values() {
    let model = r#"(variables: [(name: "size", domain: Of(["s", "l"]), numbers: {"price": {"s": 19.99, "l": 2500000.5}}),
        (name: "n", domain: Int(1, 3)), (name: "price", domain: Decimal(0, 1000000000, 2))], constraints: [(rule: "price == n * size.price")])"#;
    let replies = run(
        model,
        "set price 100\npost price <= 50\nwhy price max\ncomplete maximize price",
    );
    assert_eq!(
        (&replies[0]["bounds"], &replies[1]["nearest"]),
        (
            &json!({"price": [19.99, 7500001.5]}),
            &json!(["59.97", "2500000.50"])
        )
    );
    assert_eq!(replies[2]["removed"], json!({"size": ["l"], "n": ["3"]}));
    assert_eq!(
        (&replies[3]["decisions"], &replies[4]["cost"]),
        (&json!([1]), &json!(39.98))
    );
}

#[test]
fn a_line_meets_a_circle_within_a_thousandth() {
    let model = r#"(variables: [(name: "x", domain: Real(-10.0, 10.0)), (name: "y", domain: Real(-10.0, 10.0))],
        constraints: [(rule: "x*x + y*y == 25"), (rule: "y == x + 1")])"#;
    let replies = run(model, "post x >= 0\nretract 1\npost y - x >= 1.01");
    for (reply, (low, high)) in replies.iter().zip([(-4.0, 3.0), (3.0, 3.0), (-4.0, 3.0)]) {
        let [below, above] = [0, 1].map(|side| reply["bounds"]["x"][side].as_f64().unwrap());
        assert!(
            low - 0.001 <= below && below <= low && high <= above && above <= high + 0.001,
            "{reply}"
        );
    }
    assert_eq!(replies[3]["ok"], false);
}

#[test]
fn exports_keep_text_as_text() {
    let replies = run(
        "name,note\n=1+1,a|<b>\n",
        "export csv\nexport markdown\nexport json",
    );
    let text = |at: usize| replies[at]["text"].as_str().unwrap();
    assert!(text(1).contains("name,'=1+1,forced") && text(2).contains("a\\|&lt;b&gt;"));
    assert_eq!(
        serde_json::from_str::<Value>(text(3)).unwrap()["configuration"]["note"],
        "a|<b>"
    );
}

#[test]
fn a_featureide_configuration_goes_out_and_comes_back() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("m.uvl"),
        "features\n\tR\n\t\talternative\n\t\t\tA\n\t\t\t\"B & C\"",
    )
    .unwrap();
    answers(
        folder.path(),
        "m.uvl",
        "set \"B & C\" false\nexport featureide c.xml",
    );
    assert_eq!(
        answers(folder.path(), "m.uvl", "import c.xml\ndecisions")[2]["decisions"],
        json!([{"id": 1, "text": "set \"B & C\" false"}])
    );
}

#[test]
fn the_exit_status_tells_what_happened() {
    let here = Path::new(".");
    let status = |arguments: &[&str], input: &str| viable(here, arguments, input).0;
    assert_eq!(
        [
            status(&["solve", "zebra"], ""),
            status(&["solve", "queens:3"], ""),
            status(&["run", "map"], "set Peru pink")
        ],
        [0, 1, 1]
    );
    assert_eq!(
        [
            status(&["count", "nothing"], ""),
            status(&["count", "sudoku:9", "--timeout", "0.1"], "")
        ],
        [2, 3]
    );
    assert!(viable(here, &["run", "bikr", "--json"], "").1.starts_with(
        r#"{"ok":false,"error":"bikr: there is no such file or example; did you mean"#
    ));
    assert!(viable(here, &["bike"], "").2.contains("viable run"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    use std::process::{Command, Stdio};
    let mut child = Command::new(VIABLE)
        .args(["generate", "sudoku:4", "--count", "99999999"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn every_lesson_plays_through() {
    let (status, played, complaint) = viable(Path::new("."), &["lessons", "--play"], "");
    assert!(status == 0 && played.lines().count() >= 6, "{complaint}");
}

#[test]
fn a_solution_is_not_adopted_against_a_newer_decision() {
    for newer in [
        "set frame carbon",
        "exclude frame steel",
        "post frame != steel",
    ] {
        let replies = run(
            CITY,
            &format!("set frame steel\ncomplete\nretract 1\n{newer}\nadopt\ndecisions"),
        );
        assert!(
            replies[5]["error"]
                .as_str()
                .unwrap()
                .contains("found before"),
            "{}",
            replies[5]
        );
        assert_eq!(replies[6]["decisions"], json!([{"id": 2, "text": newer}]));
    }
}

#[test]
fn one_solution_after_another_can_be_adopted_and_undone() {
    let replies = run(CITY, "solutions 2\nadopt 1\nundo\nadopt 2\ndomains");
    for (name, value) in replies[1]["solutions"][1].as_object().unwrap() {
        assert_eq!(replies[5]["domains"][name], json!([value]));
    }
}

#[test]
fn a_repair_is_not_taken_after_a_newer_decision() {
    let replies = run(
        CITY,
        "set frame carbon\nrepairs rack true\nset gears 4\nrepair 1",
    );
    assert_eq!(
        (&replies[2]["repairs"], &replies[4]["ok"]),
        (&json!([[1]]), &json!(false))
    );
}

#[test]
fn every_subcommand_gives_the_notices_on_standard_error_and_in_its_first_line() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("model"), CITY).unwrap();
    answers(folder, "model", "set frame alu\nsave work");
    std::fs::write(folder.join("model"), CITY.replace("\"alu\", ", "")).unwrap();
    for call in [
        "run work",
        "solve work",
        "count work",
        "check work",
        "compare work --level ac",
        "trace work",
        "lab search work",
    ] {
        let arguments: Vec<_> = call.split(' ').chain(["--json"]).collect();
        let (_, printed, message) = viable(folder, &arguments, "count");
        let lines: Vec<Value> = printed
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect();
        let notice = lines[0]["notices"][0]
            .as_str()
            .unwrap_or_else(|| panic!("{call}: {printed}"));
        assert!(
            notice.contains("set frame alu") && message.matches(notice).count() == 1,
            "{call}: {message}"
        );
        assert!(
            lines[1..].iter().all(|line| line.get("notices").is_none()),
            "{call}"
        );
    }
    assert!(
        viable(folder, &["convert", "work"], "")
            .2
            .contains("set frame alu")
    );
}

/// The pipe stays open and empty, so only the timeout can end the reading.
#[cfg(unix)]
#[test]
fn the_timeout_ends_a_read_that_never_would() {
    use std::process::{Command, Stdio};
    for call in ["count /dev/stdin", "solve -", "run zebra"] {
        let mut child = Command::new(VIABLE)
            .args(call.split(' ').chain(["--json", "--timeout", "0.1"]))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let pipe = child.stdin.take();
        // Closing it in the end makes a failure of what would be a hang.
        std::thread::spawn(move || {
            std::thread::sleep(std::time::Duration::from_secs(30));
            drop(pipe);
        });
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(3), "{call}");
        let last = String::from_utf8(output.stdout)
            .unwrap()
            .lines()
            .last()
            .unwrap()
            .to_string();
        assert!(
            serde_json::from_str::<Value>(&last).unwrap().is_object(),
            "{call}"
        );
    }
}

#[test]
fn nested_quotients_of_small_decimals_are_not_taken_for_an_overflow() {
    let text = r#"(
        variables: [
            (name: "a", domain: Decimal(-0.5, 9.5, 2)),
            (name: "b", domain: Ints([-3, 0, 6])),
        ],
        constraints: [(rule: "ratio(b / (b - a), (a + 7.25) / (1.25 + a)) + a == 0.5 - 0.34")],
    )"#;
    let mut document = viable::Document::from_text(text).unwrap();
    document.run("set b 0").unwrap();
    let left = document
        .values("a")
        .or(document.bounds("a").map(|(low, high)| vec![low, high]));
    assert!(left.unwrap().iter().all(|value| value == "0.16"));
}
