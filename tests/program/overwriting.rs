//! No write destroys the only copy of anything.

use std::fs;
use std::path::Path;

use crate::common::{answers, viable};
use serde_json::{Value, json};
use tempfile::TempDir;

const MODEL: &str = r#"(variables: [(name: "a", domain: Int(1, 3)), (name: "b", domain: Bool)])"#;
const TABLE: &str = r#"(variables: [(name: "a", domain: Int(1, 3)), (name: "b", domain: Bool)],
    constraints: [(table: (file: "parts.csv"))])"#;

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn read(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join(name)).unwrap()
}

fn names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

fn accepted(replies: &[Value]) -> Vec<bool> {
    replies[1..]
        .iter()
        .map(|reply| reply["ok"] == true)
        .collect()
}

#[test]
fn an_export_keeps_each_old_content_beside_the_file_once() {
    let folder = folder_with(&[("m.ron", MODEL), ("notes.md", "my notes")]);
    let folder = folder.path();
    let script = "export markdown notes.md\nexport markdown notes.md\nset a 2\nexport markdown notes.md\n\
                  undo\nexport markdown notes.md\nredo\nexport markdown notes.md";
    let replies = answers(folder, "m.ron", script);
    assert_eq!(accepted(&replies), [true; 8]);
    assert_eq!(
        replies[1]["notices"],
        json!(["What notes.md held before is kept in notes.md.1.bak."])
    );
    assert_eq!(replies[2].get("notices"), None);
    assert_eq!(
        names(folder),
        [
            "m.ron",
            "notes.md",
            "notes.md.1.bak",
            "notes.md.2.bak",
            "notes.md.3.bak"
        ]
    );
    assert_eq!(read(folder, "notes.md.1.bak"), "my notes");
    assert!(
        read(folder, "notes.md").contains("chosen")
            && !read(folder, "notes.md.2.bak").contains("chosen")
    );
}

#[test]
fn saving_keeps_other_work_but_not_its_own_earlier_state() {
    let folder = folder_with(&[("m.ron", MODEL)]);
    let folder = folder.path();
    answers(folder, "map", "set Peru red\nsave w.ron");
    let other = read(folder, "w.ron");
    assert_eq!(
        accepted(&answers(folder, "m.ron", "save w.ron\nset a 1\nsave")),
        [true; 3]
    );
    assert_eq!(
        accepted(&answers(folder, "w.ron", "set b true\nsave")),
        [true; 2]
    );
    assert_eq!(names(folder), ["m.ron", "w.ron", "w.ron.1.bak"]);
    assert_eq!(read(folder, "w.ron.1.bak"), other);
}

#[test]
fn saving_keeps_what_was_written_into_the_file_by_hand() {
    let folder = folder_with(&[("m.ron", MODEL)]);
    let folder = folder.path();
    answers(folder, "m.ron", "set a 1\nsave w.ron");
    let annotated = format!("// for the shop\n{}", read(folder, "w.ron"));
    fs::write(folder.join("w.ron"), &annotated).unwrap();
    answers(folder, "w.ron", "set b true\nsave");
    assert_eq!(read(folder, "w.ron.1.bak"), annotated);
}

#[test]
fn converting_spares_the_model_under_saved_work_and_keeps_any_other_file() {
    let folder = folder_with(&[("m.ron", MODEL), ("notes.ron", "my notes")]);
    let folder = folder.path();
    answers(folder, "m.ron", "set a 1\nsave w.ron");
    let work = read(folder, "w.ron");
    for target in ["m.ron", "./w.ron"] {
        let (status, _, message) = viable(folder, &["convert", "w.ron", target], "");
        assert!(status == 2 && message.contains(target), "{message}");
    }
    assert_eq!(
        [read(folder, "m.ron"), read(folder, "w.ron")],
        [MODEL, &work]
    );
    let (status, _, message) = viable(folder, &["convert", "w.ron", "notes.ron"], "");
    assert!(
        status == 0 && message.contains("notes.ron.1.bak"),
        "{message}"
    );
    assert_eq!(read(folder, "notes.ron.1.bak"), "my notes");
    assert_eq!(viable(folder, &["count", "notes.ron"], "").1, "2\n");
}

#[test]
fn files_that_were_read_or_referred_to_are_refused() {
    let files = [
        ("table.ron", TABLE),
        ("parts.csv", "a,b\n1,true\n2,false\n"),
        (
            "main.uvl",
            "imports\n\tpart\nfeatures\n\tR\n\t\toptional\n\t\t\tpart.P\n\t\t\tQ\n",
        ),
        ("part.uvl", "features\n\tP\n"),
        (
            "choices.xml",
            "<configuration>\n<feature manual=\"selected\" name=\"Q\"/>\n</configuration>\n",
        ),
        ("puzzle.txt", "1...\n..2.\n....\n...3\n"),
    ];
    let folder = folder_with(&files);
    let folder = folder.path();
    for (model, source) in [
        ("table.ron", "parts.csv"),
        ("main.uvl", "part.uvl"),
        ("puzzle.txt", "puzzle.txt"),
    ] {
        let replies = answers(
            folder,
            model,
            &format!("export csv {source}\nsave {source}"),
        );
        assert_eq!(accepted(&replies), [false; 2], "{replies:?}");
        assert_eq!(
            viable(folder, &["convert", model, source], "").0,
            2,
            "{model}"
        );
    }
    assert_eq!(
        viable(
            folder,
            &["run", "main.uvl", "--config", "choices.xml"],
            "export csv choices.xml"
        )
        .0,
        1
    );
    assert_eq!(names(folder).len(), files.len());
    for (name, text) in files {
        assert_eq!(read(folder, name), text);
    }
}

#[test]
fn an_export_that_was_imported_can_be_written_again() {
    let folder = folder_with(&[("m.ron", MODEL)]);
    let folder = folder.path();
    answers(folder, "m.ron", "set a 1\nexport json c.json");
    let first = read(folder, "c.json");
    assert_eq!(
        accepted(&answers(
            folder,
            "m.ron",
            "import c.json\nset b true\nexport json c.json"
        )),
        [true; 3]
    );
    assert_eq!(read(folder, "c.json.1.bak"), first);
}

#[cfg(unix)]
#[test]
fn a_link_is_the_file_that_it_leads_to() {
    use std::os::unix::fs::symlink;
    let folder = folder_with(&[("m.ron", MODEL), ("notes.txt", "my notes")]);
    let folder = folder.path();
    symlink("m.ron", folder.join("soft")).unwrap();
    fs::hard_link(folder.join("m.ron"), folder.join("hard")).unwrap();
    symlink("notes.txt", folder.join("latest")).unwrap();
    let replies = answers(
        folder,
        "m.ron",
        "export csv soft\nexport csv hard\nexport csv latest",
    );
    assert_eq!(accepted(&replies), [false, false, true]);
    assert_eq!(
        [read(folder, "m.ron"), read(folder, "notes.txt.1.bak")],
        [MODEL, "my notes"]
    );
    assert!(
        folder.join("latest").is_symlink() && read(folder, "notes.txt").starts_with("variable")
    );
}
