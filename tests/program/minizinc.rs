//! MiniZinc models, with recordings in place of the compiler. `RECORD=1` makes those anew, and
//! `.ci/minizinc.py` checks the same models with the compiler itself.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

const MODELS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/minizinc");
const WEEK: &str = "timetable.mzn --data week.dzn";

/// A copy of the models, and an empty folder for temporary files.
struct Folder {
    root: TempDir,
    compiler: PathBuf,
}

struct Ran {
    status: i32,
    printed: String,
    message: String,
}

impl Folder {
    fn new() -> Folder {
        let root = tempfile::tempdir().unwrap();
        fs::create_dir(root.path().join("temporary")).unwrap();
        for entry in fs::read_dir(MODELS).unwrap().flatten() {
            if entry.path().is_file() {
                fs::copy(entry.path(), root.path().join(entry.file_name())).unwrap();
            }
        }
        let compiler = Path::new(MODELS).join("recorded/minizinc");
        Folder { root, compiler }
    }

    fn file(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    fn call(&self, arguments: &str, input: &str) -> Ran {
        let mut command = Command::new(crate::common::VIABLE);
        command
            .args(arguments.split(' '))
            .current_dir(&self.root)
            .env("MINIZINC", &self.compiler)
            .env("TMPDIR", self.file("temporary"));
        let (status, printed, message) = crate::common::outcome(&mut command, input);

        let left = fs::read_dir(self.file("temporary")).unwrap().count();
        assert_eq!(left, 0, "{arguments} leaves files behind");
        Ran {
            status,
            printed,
            message,
        }
    }

    /// The opening line, and then an answer for each command.
    fn answers(&self, model: &str, script: &str) -> Vec<Value> {
        let ran = self.call(&format!("run {model} --json"), script);
        let lines = ran.printed.lines();
        lines
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    fn count(&self, model: &str) -> String {
        let ran = self.call(&format!("count {model}"), "");
        ran.printed.trim().to_string() + &ran.message
    }
}

#[track_caller]
fn assert_says(text: impl ToString, part: &str) {
    let text = text.to_string();
    assert!(text.contains(part), "{text}");
}

#[test]
fn enums_name_values_and_indices_whatever_the_output_mentions() {
    let folder = Folder::new();
    let answers = folder.answers(WEEK, "describe period[art]\ndescribe room[art]");
    let rooms = json!(["hall", "studio", "lab"]);
    let domains = json!({
        "period[maths]": ["1", "2"],
        "period[art]": ["2", "3", "4"],
        "period[music]": ["2", "3", "4"],
        "room[maths]": rooms,
        "room[art]": ["hall", "studio"],
        "room[music]": rooms,
    });

    assert_eq!(answers[0]["domains"], domains);
    assert_eq!(answers[1]["help"], "When each lesson is held.");
    assert_eq!(answers[2]["help"], "Where it is held");
    assert_eq!(folder.count(WEEK), "114");
}

#[test]
fn why_names_the_authors_constraint_and_its_line() {
    let script = "why room[art] lab\nwhy period[art] 1\nset period[art] 3\nwhy period[music] 3";
    let answers = Folder::new().answers(WEEK, script);

    assert_eq!(answers[1]["constraints"], json!(["room[art] != lab"]));
    assert_says(&answers[1]["text"], "timetable.mzn:13");
    assert_eq!(
        answers[2]["constraints"],
        json!(["period[maths] < period[art]"])
    );
    assert_says(&answers[2]["text"], "timetable.mzn:15");
    assert_eq!(answers[4]["constraints"], json!(["one lesson at a time"]));
    assert_says(
        &answers[4]["text"],
        "all_different(period), timetable.mzn:12",
    );
}

#[test]
fn what_the_compiler_merges_or_fixes_still_shows_and_is_explained() {
    let answers = Folder::new().answers("folded.mzn", "why right 9\nwhy area 5");
    let domains = &answers[0]["domains"];

    assert_eq!(domains["left"], json!(["4", "5"]));
    assert_eq!(domains["right"], domains["left"]);
    assert_eq!(domains["width"], domains["left"]);
    assert_eq!(domains["depth"], json!(["2", "3"]));
    assert_eq!(domains["unused"], json!(["1", "2", "3"]));
    assert_eq!(domains["settled"], json!(["2"]));
    assert_eq!(answers[1]["constraints"], json!(["level"]));
    assert_says(&answers[2]["text"], "folded.mzn:12");
}

#[test]
fn sets_and_optional_variables_are_counted_and_local_ones_are_not() {
    let folder = Folder::new();
    let domains = &folder.answers("kinds.mzn", "")[0]["domains"];

    assert_eq!(domains["snack"], json!(["<>", "apple", "blood orange"]));
    assert_eq!(folder.count("kinds.mzn"), "24");
}

#[test]
fn a_two_dimensional_array_is_a_grid_and_globals_arrive_whole() {
    let folder = Folder::new();
    let answers = folder.answers("square.mzn", "describe cell[1,3]");

    assert_says(&answers[1]["rules"], "all_different(cell[1, ..])");
    assert_says(&answers[1]["rules"], "all_different(cell[.., 3])");
    assert_says(
        folder.call("convert square.mzn --to ron", "").printed,
        "grid",
    );
}

#[test]
fn a_rule_that_is_indexed_by_data_names_its_variables() {
    let script = "set shift[amy] 2\nwhy shift[bob] 2\nwhy shift[cy] 3";
    let answers = Folder::new().answers("pairs.mzn", script);
    let apart = "shift[pair[2,1]] + 2 <= shift[pair[2,2]] on shift[amy] and shift[cy]";

    assert_eq!(
        answers[2]["constraints"],
        json!(["shift[amy] != shift[bob]"])
    );
    assert_says(&answers[2]["text"], "pairs.mzn:6");
    assert_eq!(answers[3]["constraints"], json!([apart]));
}

#[test]
fn an_objective_is_no_rule_and_a_maximum_is_no_cost() {
    let folder = Folder::new();
    let converted = folder.call("convert pairs.mzn --to ron", "").printed;

    assert_says(&converted, "maximize: ");
    assert!(!converted.contains("solve maximize"), "{converted}");
    assert_says(
        folder.call("solve pairs.mzn", "").printed,
        "Cost 25, optimal.",
    );
    assert_says(
        folder.call("solve pairs.mzn --json", "").printed,
        "\"cost\":25",
    );
}

#[test]
fn local_variables_have_their_authors_names() {
    let converted = Folder::new()
        .call("convert locals.mzn --to ron", "")
        .printed;

    for name in [
        "middle",
        "spare for i = 1",
        "spare for i = 2",
        "entry 2 of step",
    ] {
        assert_says(&converted, &format!("(name: \"{name}\", domain"));
    }
    assert_says(&converted, "(name: \"middle#");
    assert!(!converted.contains("X_INTRODUCED"), "{converted}");
}

#[test]
fn data_may_follow_the_model_with_no_flag() {
    let folder = Folder::new();

    assert_eq!(folder.count("timetable.mzn week.dzn"), "114");
    assert_says(folder.count("timetable.mzn --json week.dzn"), "114");
    assert_eq!(
        folder.count("timetable.mzn short.json"),
        folder.count("timetable.mzn --data short.json")
    );
    assert_says(
        folder
            .call("convert timetable.mzn week.dzn --to ron", "")
            .printed,
        "period[art]",
    );
}

#[test]
fn flatzinc_that_starts_with_large_floats_is_no_puzzle() {
    let folder = Folder::new();
    // A spreadsheet writes a Sudoku's 81 digits much like this float.
    let text = "array [1..3] of float: c = [0.5,1e+100,1.0];
        var 1..3: x :: output_var;
        solve maximize x;";
    fs::write(folder.file("flat"), text).unwrap();

    assert_eq!(folder.count("flat"), "3");
    assert_says(folder.call("solve flat", "").printed, "Cost 3, optimal.");
}

#[test]
fn a_contradiction_that_the_compiler_finds_is_named() {
    let folder = Folder::new();
    let answers = folder.answers("impossible.mzn", "");

    assert_eq!(answers[0]["constraints"], json!(["too much"]));
    assert_eq!(folder.count("impossible.mzn"), "0");
}

#[test]
fn faults_have_their_place_and_say_what_to_do() {
    let mut folder = Folder::new();
    let missing = folder.call("count timetable.mzn", "");
    assert_eq!(missing.status, 2);
    assert_says(
        &missing.message,
        "timetable.mzn:6:1: the parameter periods has no value",
    );
    assert_says(&missing.message, "--data week.dzn");

    assert_says(
        folder.count("faulty.mzn"),
        "faulty.mzn:2:16: syntax error, unexpected ';'",
    );
    assert_says(folder.count("timetable.mzn --data none.dzn"), "none.dzn: ");
    assert_says(folder.count("week.dzn"), "give this with --data");
    assert_says(
        folder.count("queens:4 --data week.dzn"),
        "--data is for a MiniZinc model",
    );

    folder.compiler = folder.file("nothing");
    assert_says(folder.count(WEEK), "apt install minizinc");
}

#[test]
fn saved_work_and_reloading_keep_the_data() {
    let folder = Folder::new();
    let script = "set room[art] hall\nreload\nsave week.dzn\nsave work.ron";
    let answers = folder.answers(WEEK, script);
    let are_ok: Vec<_> = answers.iter().map(|own| own["ok"] == true).collect();

    assert_eq!(are_ok, [true, true, true, false, true]);
    assert_eq!(folder.count("work.ron"), "57");
    assert_eq!(folder.count("work.ron --data short.json"), "15");

    fs::write(
        folder.file("old.ron"),
        include_str!("../saved/timetable-5.ron"),
    )
    .unwrap();
    assert_eq!(folder.count("old.ron"), "57");
}

#[test]
fn a_timeout_ends_the_compiler() {
    let folder = Folder::new();
    fs::write(folder.file("endless.mzn"), "var bool: b;").unwrap();
    assert_eq!(folder.call("count endless.mzn --timeout 1", "").status, 3);

    // On a busy machine, the time may run out before the compiler has started.
    if let Ok(process) = fs::read_to_string(folder.file("compiler.pid")) {
        let asking = format!("kill -0 {process}");
        let asked = Command::new("sh").args(["-c", &asking]).output().unwrap();
        assert!(!asked.status.success());
    }
}

#[test]
fn as_a_solver_it_prints_the_standard_form() {
    let folder = Folder::new();
    let solve = |flags: &str, rest: &str| {
        let text = format!("var 1..2: x :: output_var;\nvar 1..3: other;\n{rest}\n");
        fs::write(folder.file("m.fzn"), text).unwrap();
        let ran = folder.call(&format!("minizinc solve {flags} m.fzn"), "");
        assert_eq!(ran.status, 0, "{}", ran.message);
        ran.printed
    };

    let all = solve("-a -f -r 7 -p 2", "solve satisfy;");
    assert_eq!(all.matches("----------\n").count(), 2);
    assert!(
        all.contains("x = 1;") && all.ends_with("==========\n"),
        "{all}"
    );
    assert!(solve("-n 1", "solve satisfy;").ends_with(";\n----------\n"));

    let best = "x = 2;\n----------\n==========\n";
    assert_eq!(solve("-f", "solve maximize x;"), best);
    assert!(solve("-i", "solve maximize x;").ends_with(best));

    let none = solve("-s", "constraint int_lt(2, x);\nsolve satisfy;");
    assert!(
        none.starts_with("=====UNSATISFIABLE=====\n%%%mzn-stat"),
        "{none}"
    );
}

#[test]
fn installing_writes_a_configuration_that_names_this_program() {
    let folder = Folder::new();
    assert_says(
        folder.call("minizinc install", "").printed,
        "solvers/viable.msc",
    );

    let text = fs::read_to_string(folder.file("solvers/viable.msc")).unwrap();
    let configuration: Value = serde_json::from_str(&text).unwrap();
    assert!(Path::new(configuration["executable"][0].as_str().unwrap()).is_file());

    let count = |folder: PathBuf| fs::read_dir(folder).unwrap().count();
    let checked_in = Path::new(MODELS).join("../../assets/minizinc/viable");
    assert_eq!(count(folder.file("solvers/viable")), count(checked_in));
}
