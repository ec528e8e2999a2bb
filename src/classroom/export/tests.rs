//! What the exports of a run hold.

use super::{Extent, Format, export};
use crate::Document;
use crate::base::CancelToken;
use crate::classroom::{Demonstration, Moment, Ordering};

fn demonstration(model: &str, word: &str) -> Demonstration {
    let snapshot = Document::load(model).unwrap().snapshot();
    snapshot.demonstration(word, Ordering::Declared).unwrap()
}

fn exported(demonstration: &Demonstration, format: Format, extent: Extent) -> String {
    let cancel = CancelToken::unlimited();
    export(demonstration, format, extent, &cancel).unwrap().text
}

#[test]
fn the_table_has_a_row_for_each_step_with_its_domains() {
    let text = exported(
        &demonstration("queens:4", "fc"),
        Format::Markdown,
        Extent::Steps(2),
    );
    let rows: Vec<_> = text.lines().filter(|line| line.starts_with('|')).collect();

    assert_eq!(rows.len(), 4);
    assert_eq!(rows[0], "| Step | What happens | q1 | q2 | q3 | q4 |");
    assert!(rows[3].ends_with("| **1** | ~~1~~ ~~2~~ 3 4 | ~~1~~ 2 ~~3~~ 4 | ~~1~~ 2 3 ~~4~~ |"));
}

#[test]
fn a_tree_has_its_failures_its_jumps_and_its_solution() {
    let forward = exported(&demonstration("queens:4", "fc"), Format::Dot, Extent::Whole);
    assert!(
        forward.contains(r#"label="q2 = 3\nq3 is empty""#),
        "{forward}"
    );
    assert!(forward.contains(r#"label="q2 = 1 and 2\npruned""#));
    assert_eq!(forward.matches("\\nsolution").count(), 1);

    let jumping = demonstration("islands", "cbj");
    let jumps = exported(&jumping, Format::Dot, Extent::Whole)
        .matches("label=jump")
        .count();
    assert_eq!(jumps, 2);

    let picture = exported(&jumping, Format::Svg, Extent::Whole);
    assert!(roxmltree::Document::parse(&picture).is_ok());
    assert_eq!(picture.matches("marker-end").count(), jumps);
}

#[test]
fn a_tree_is_drawn_as_it_stood() {
    let text = exported(
        &demonstration("queens:4", "bt"),
        Format::Dot,
        Extent::UpTo(Moment(0)),
    );
    assert!(text.contains("start") && !text.contains("q1"));
}

#[test]
fn a_long_run_is_cut_and_says_so() {
    let run = demonstration("queens:12", "bt");
    let cut = export(
        &run,
        Format::Markdown,
        Extent::Whole,
        &CancelToken::unlimited(),
    )
    .unwrap();
    assert!(cut.text.ends_with(&cut.notice.unwrap()));
}

#[test]
fn names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("odd.ron");
    let model = r#"(title: "<b>", variables: [(name: "a|\"<i>\\", domain: Of(["*x*", "y"]))])"#;
    std::fs::write(&file, model).unwrap();
    let run = demonstration(file.to_str().unwrap(), "bt");

    let table = exported(&run, Format::Markdown, Extent::Whole);
    assert!(!table.contains("a|") && !table.contains("<i>") && !table.contains(" *x*"));
    assert!(exported(&run, Format::Dot, Extent::Whole).contains(r#"a|\"<i>\\ = *x*"#));

    let picture = exported(&run, Format::Svg, Extent::Whole);
    assert!(roxmltree::Document::parse(&picture).is_ok() && !picture.contains("<i>"));
}
