//! Reloading: the work crosses to another version of its model by name, and back.

use std::path::PathBuf;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::base::random::{RngExt, pick};
use crate::document::Document;
use crate::testing::{random, rounds};

const FRAME: &str = r#"(name: "frame", domain: Of(["steel", "carbon"]))"#;
const RACK: &str = r#"(name: "rack", domain: Bool)"#;
const BELL: &str = r#"(name: "bell", domain: Bool)"#;
const NO_RACK: &str = r#"(name: "no rack", rule: "frame == carbon => !rack")"#;
const NEVER: &str = r#"(name: "never", rule: "rack & !rack")"#;

fn model(variables: &[&str], rules: &[&str]) -> String {
    let (variables, rules) = (variables.join(",\n"), rules.join(",\n"));
    format!("(variables: [\n{variables}],\nconstraints: [\n{rules}])")
}

struct Work {
    folder: TempDir,
    document: Document,
}

impl Work {
    fn on(text: &str) -> Work {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("model.ron");
        std::fs::write(&file, text).unwrap();
        let document = Document::open(file.to_str().unwrap()).unwrap();
        Work { folder, document }
    }

    fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn run(&mut self, line: &str) -> Value {
        let json = match self.document.run(line) {
            Ok(answer) => answer.to_json(),
            Err(refusal) => refusal.to_json(),
        };
        serde_json::from_str(&json).unwrap()
    }

    fn reload(&mut self, text: &str) -> Value {
        std::fs::write(self.file("model.ron"), text).unwrap();
        self.run("reload")
    }

    fn ids(&self) -> Vec<u64> {
        let decisions = self.document.decisions();
        decisions.into_iter().map(|(id, _)| id).collect()
    }

    fn state(&mut self) -> [Value; 3] {
        ["domains", "decisions", "rules"].map(|line| self.run(line))
    }
}

#[test]
fn a_decision_goes_aside_and_comes_back_with_its_id() {
    let mut work = Work::on(&model(&[FRAME, RACK], &[]));
    work.run("set frame carbon");
    work.run("set rack true");

    let answer = work.reload(&model(&[BELL, RACK, FRAME], &[NO_RACK]));
    assert_eq!(answer["removed"], json!({"rack": ["true"]}));
    assert_eq!(
        answer["restored"],
        json!({"bell": ["false", "true"], "rack": ["false"]})
    );
    assert_eq!(answer["aside"][0]["id"], 2);
    assert_eq!(work.ids(), [1]);

    let answer = work.reload(&model(&[RACK, FRAME], &[]));
    assert_eq!(
        answer["removed"],
        json!({"bell": ["false", "true"], "rack": ["false"]})
    );
    assert_eq!(
        (&answer["aside"], &answer["returned"]),
        (&json!([]), &json!([2]))
    );
    assert_eq!(work.ids(), [1, 2]);
}

#[test]
fn a_faulty_file_changes_nothing_and_an_unchanged_one_is_no_step() {
    let text = model(&[FRAME, RACK], &[NO_RACK]);
    let mut work = Work::on(&text);
    work.run("set frame carbon");
    let before = work.state();

    let answer = work.reload(&text.replace("!rack", "!rak"));
    assert!(
        answer["error"].as_str().unwrap().contains("model.ron:5:"),
        "{answer}"
    );
    assert_eq!(work.state(), before);

    assert_eq!(work.reload(&text)["aside"], json!([]));
    work.run("undo");
    assert!(work.ids().is_empty());
}

#[test]
fn a_contradictory_model_is_mended_while_it_is_open() {
    let mut work = Work::on(&model(&[FRAME, RACK], &[NEVER]));
    assert_eq!(work.run("domains")["ok"], false);
    work.reload(&model(&[FRAME, RACK], &[]));
    work.run("set rack true");

    let answer = work.reload(&model(&[FRAME, RACK], &[NEVER]));
    assert!(
        answer["notices"][0]
            .as_str()
            .unwrap()
            .contains("no solution")
    );
    assert_eq!(
        work.run("check")["findings"][0]["constraints"],
        json!(["never"])
    );

    work.reload(&model(&[FRAME, RACK], &[NO_RACK]));
    assert_eq!(work.run("domains")["domains"]["frame"], json!(["steel"]));
}

#[test]
fn saved_work_reloads_its_model_and_the_tables_of_that() {
    let table = r#"(table: (variables: ["frame", "rack"], file: "fits.csv"))"#;
    let mut work = Work::on(&model(&[FRAME, RACK], &[]));
    std::fs::write(
        work.file("fits.csv"),
        "frame,rack\nsteel,true\ncarbon,true\n",
    )
    .unwrap();
    work.run("set frame carbon");
    work.reload(&model(&[FRAME, RACK], &[table]));

    let saved = work.file("work.ron");
    work.run(&format!("save {saved:?}"));
    work.document = Document::open(saved.to_str().unwrap()).unwrap();
    let unchanged = work.document.run("reload").unwrap().to_string();
    assert_eq!(unchanged, "model.ron has not changed");

    std::fs::write(
        work.file("fits.csv"),
        "frame,rack\nsteel,true\ncarbon,false\n",
    )
    .unwrap();
    assert_eq!(work.run("reload")["restored"], json!({"rack": ["false"]}));

    work.run("undo");
    work.run("undo");
    assert!(work.ids().is_empty());
}

#[test]
fn a_bundled_example_is_reloaded_once_it_has_a_copy() {
    let mut work = Work::on(&model(&[RACK], &[]));
    work.document = Document::open("bike").unwrap();
    work.run("set frame carbon");
    assert!(
        work.run("reload")["error"]
            .as_str()
            .unwrap()
            .contains("copy FILE")
    );

    let copy = work.file("model.ron");
    work.run(&format!("copy {copy:?}"));
    assert_eq!(work.reload(&model(&[FRAME], &[]))["ok"], true);
    assert_eq!(work.ids(), [1]);
}

#[test]
fn any_reload_is_undone_and_redone_exactly() {
    let soft = r#"(name: "plain", rule: "!rack", soft: true)"#;
    let versions = [
        model(&[FRAME, RACK], &[]),
        model(&[RACK, BELL, FRAME], &[NO_RACK]),
        model(&[BELL, RACK], &[soft]),
        model(&[FRAME, RACK, BELL], &[soft, NO_RACK]),
        model(&[RACK, r#"(name: "frame", domain: Int(1, 5000))"#], &[]),
        model(&[RACK], &[NEVER]),
    ];
    let steps = [
        "set frame carbon",
        "set rack true",
        "exclude bell true",
        "post rack | bell",
        "undo",
        "redo",
        "rule off plain",
        "rule off \"no rack\"",
        "level ac",
        "changes",
        "diff",
        "complete",
    ];

    for seed in 0..rounds(8) {
        let mut random = random(seed);
        let mut work = Work::on(&versions[0]);
        for round in 0..6 {
            for _ in 0..random.random_range(0..4) {
                work.run(pick::<&str>(&mut random, &steps));
            }
            let before = work.state();
            let text = format!("// {round}\n{}", pick(&mut random, &versions));
            assert_eq!(work.reload(&text)["ok"], true);
            let after = work.state();

            work.run("undo");
            assert_eq!(work.state(), before, "seed {seed}");
            work.run("redo");
            assert_eq!(work.state(), after, "seed {seed}");
        }
    }
}
