//! A player's commands, a puzzle's caption, and how saved work holds them.

use std::fs;

use viable::Document;

/// Its one solution has the rows 1234, 3412, 2143 and 4321.
const PUZZLE: &str = "1..4.4....4.43.1";

fn after(model: &str, script: &str) -> Document {
    let mut document = Document::open(model).unwrap();
    for line in script.lines() {
        document.run(line).unwrap();
    }
    document
}

fn say(document: &mut Document, line: &str) -> String {
    match document.run(line) {
        Ok(answer) => answer.to_string(),
        Err(refusal) => refusal.to_string(),
    }
}

fn saved(document: &mut Document) -> String {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("w.ron");
    document.run(&format!("save {:?}", file)).unwrap();
    fs::read_to_string(file).unwrap()
}

/// As saved work spells them.
fn notes(document: &mut Document) -> String {
    let text = saved(document);
    let mut lines = text.lines().map(str::trim);
    let line = lines.find_map(|line| line.strip_prefix("notes: ")).unwrap();
    line.trim_end_matches(',').replace('"', "")
}

#[test]
fn a_mark_goes_into_all_cells_or_out_of_all_and_passes_over_clues() {
    let mut puzzle = after(PUZZLE, "mark r1c2 2\nmark r1c1 r1c2 r1c3 2");
    assert_eq!(
        notes(&mut puzzle),
        "{r1c2: (marks: [2]), r1c3: (marks: [2])}"
    );

    puzzle.run("mark r1c1 r1c2 r1c3 2").unwrap();
    assert_eq!(notes(&mut puzzle), "{}");
    puzzle.run("undo").unwrap();
    assert_eq!(
        notes(&mut puzzle),
        "{r1c2: (marks: [2]), r1c3: (marks: [2])}"
    );

    assert_eq!(
        say(&mut puzzle, "corner r1c1 2"),
        "r1c1 holds a clue; write in an empty cell"
    );
    assert!(puzzle.run("corner r1c2 5").is_err() && puzzle.run("colour r1c2 10").is_err());
    assert_eq!(say(&mut puzzle, "colour r1c1 9"), "colour 9 in r1c1");
}

#[test]
fn a_digit_leaves_the_marks_of_its_peers_by_any_rule_until_it_is_undone() {
    let script = "variant add anti-knight\nmark r1c6 r2c3 r3c2 r6c6 4\ncorner r6c1 4";
    let mut puzzle = after("sudoku:6", script);
    let before = notes(&mut puzzle);

    puzzle.run("enter r1c1 4").unwrap();
    assert_eq!(notes(&mut puzzle), "{r1c1: (entry: 4), r6c6: (marks: [4])}");
    puzzle.run("undo").unwrap();
    assert_eq!(notes(&mut puzzle), before);
}

#[test]
fn a_hint_clears_marks_in_the_same_step() {
    // Whichever cell the hint fills, the other loses that digit's mark.
    let mut puzzle = after("..34341221434321", "mark r1c1 r1c2 1\nmark r1c1 r1c2 2");
    let before = notes(&mut puzzle);

    puzzle.run("hint apply").unwrap();
    let with_hint = notes(&mut puzzle);
    let has = |note| with_hint.contains(note);
    assert!(
        has("r1c1: (marks: [1])") || has("r1c2: (marks: [2])"),
        "{with_hint}"
    );
    puzzle.run("undo").unwrap();
    assert_eq!(notes(&mut puzzle), before);
}

#[test]
fn filling_marks_what_no_peer_holds_and_only_narrows_earlier_marks() {
    let mut puzzle = after(PUZZLE, "fill r1c1 r1c2 r1c3");
    assert_eq!(
        notes(&mut puzzle),
        "{r1c2: (marks: [2]), r1c3: (marks: [2, 3])}"
    );

    let mut puzzle = after(PUZZLE, "mark r1c3 3\nmark r1c3 4\nfill r1c3");
    assert_eq!(notes(&mut puzzle), "{r1c3: (marks: [3])}");
}

#[test]
fn erasing_goes_by_layer() {
    let script = "colour r1c2 1\ncorner r1c2 3\nmark r1c2 2\nenter r1c2 2";
    let mut puzzle = after(PUZZLE, script);
    for left in [
        "{r1c2: (marks: [2], corner: [3], colours: [1])}",
        "{r1c2: (corner: [3], colours: [1])}",
        "{r1c2: (colours: [1])}",
        "{}",
    ] {
        puzzle.run("erase r1c2").unwrap();
        assert_eq!(notes(&mut puzzle), left);
    }

    let mut puzzle = after(
        PUZZLE,
        &format!("{script}\nerase colour\nenter r1c2\nenter r1c2"),
    );
    assert_eq!(notes(&mut puzzle), "{}");
    assert_eq!(
        notes(&mut after(PUZZLE, &format!("{script}\nrestart"))),
        "{}"
    );
}

#[test]
fn clashes_are_judged_by_one_rule_and_the_visible_digits() {
    let rules = "variant add thermometer r1c1 r2c2 r3c3\nvariant add killer 10 r6c4 r6c5 r6c6";
    let mut puzzle = after("sudoku:6", rules);
    for (digits, told) in [
        ("enter r1c1 2\nenter r3c3 4", "Nothing clashes."),
        ("enter r4c1 r4c6 5", "5 repeats in row 4: r4c1 and r4c6."),
        (
            "enter r1c1 4\nenter r2c2 3",
            "r1c1 and r2c2 break \"thermometer at r1c1\".",
        ),
        (
            "enter r1c1 3\nenter r3c3 4",
            "r1c1 and r3c3 break \"thermometer at r1c1\".",
        ),
        (
            "enter r6c4 6\nenter r6c5 5",
            "r6c4 and r6c5 break \"killer 10 at r6c4\".",
        ),
    ] {
        for line in digits.lines() {
            puzzle.run(line).unwrap();
        }
        assert_eq!(say(&mut puzzle, "clashes"), told);
        puzzle.run("restart").unwrap();
    }

    // It is wrong, but no digit in view says so.
    assert_eq!(
        say(&mut after(PUZZLE, "enter r1c3 2"), "clashes"),
        "Nothing clashes."
    );
}

#[test]
fn the_caption_is_undone_saved_and_exported() {
    let script = "variant add thermometer r1c1 r1c2\ntitle Up <hill>\nauthor Ann\nruleset auto";
    let mut puzzle = after("sudoku:4", script);
    let rules = say(&mut puzzle, "ruleset");
    assert!(rules.starts_with("Place 1 to 4") && rules.contains("\nThermometer: "));

    let link = say(&mut puzzle, "export link");
    for text in [saved(&mut puzzle), link] {
        let mut again = Document::from_text(&text).unwrap();
        assert_eq!(again.title(), "Up <hill>");
        assert_eq!(say(&mut again, "author"), "Ann");
        assert!(say(&mut again, "ruleset").contains("Thermometer: "));
    }

    for _ in 0..3 {
        puzzle.run("undo").unwrap();
    }
    assert_eq!(puzzle.title(), "Sudoku 4x4");
    assert_eq!(say(&mut puzzle, "author"), "The puzzle has no author.");
}

#[test]
fn work_is_saved_in_the_oldest_version_that_holds_it() {
    for (script, version) in [
        (
            "variant add killer 3 r1c1 r1c2\nmark r2c1 3\nenter r3c3 1",
            1,
        ),
        ("corner r1c1 1", 4),
        ("colour r1c1 1\nundo", 4),
        ("author Ann", 4),
        ("variant add zipper r1c1 r1c2 r1c3", 4),
        ("variant add own r1c1 r1c2 : a < b\nvariant remove 1", 4),
    ] {
        let text = saved(&mut after("sudoku:4", script));
        assert!(text.contains(&format!("version: {version},")), "{text}");
    }
}

#[test]
fn work_in_the_fourth_version_opens_whole() {
    let text = include_str!("../saved/puzzle-4.ron");
    let mut puzzle = Document::from_text(text).unwrap();
    assert_eq!(saved(&mut puzzle), text.replace("\r\n", "\n"));

    puzzle.run("undo").unwrap();
    assert_eq!(
        notes(&mut puzzle),
        "{r1c1: (colours: [2, 7]), r2c1: (marks: [3])}"
    );
    puzzle.run("undo").unwrap();
    assert_eq!(puzzle.title(), "Sudoku 4x4");
}

#[test]
fn no_notice_quotes_a_solution() {
    let solution: String = (0..81)
        .map(|cell| ((cell / 9 * 3 + cell / 27 + cell) % 9 + 1).to_string())
        .collect();
    let grid = format!("...{}", &solution[3..]);
    let link = format!("https://example.org/killer?grid={grid}&answer={solution}");

    let told = Document::from_text(&link).unwrap().notices().join(" ");
    assert!(
        told.contains("answer=") && !told.contains(&solution),
        "{told}"
    );
}

#[test]
fn the_bundled_puzzles_are_unique() {
    for name in ["sampler", "cold-storage"] {
        let mut puzzle = Document::load(name).unwrap();
        assert!(puzzle.run("export solved-line").is_ok());
        assert!(puzzle.notices().is_empty());
    }
}

#[test]
fn the_rules_text_tells_only_of_the_numbers_that_the_grid_has() {
    let mut puzzle = after("sudoku:4", "variant add black r1c1 r1c2\nruleset auto");
    assert!(say(&mut puzzle, "ruleset").ends_with("one digit is twice the other."));
}
