//! The real program in a pseudo-terminal.
#![cfg(unix)]

use std::path::Path;

use crate::common::VIABLE;
use crate::common::terminal::Terminal;

fn open(home: &Path, model: &str, text: &str) -> Terminal {
    let mut terminal = Terminal::start(VIABLE.as_ref(), home, &[model], (80, 24));
    terminal.press("", text);
    terminal
}

/// Whether one line of the screen holds both texts.
fn has_line(screen: &vt100::Screen, name: &str, text: &str) -> bool {
    let contents = screen.contents();
    contents
        .lines()
        .any(|line| line.contains(name) && line.contains(text))
}

#[test]
fn the_bike_is_configured_and_its_first_decision_retracted() {
    let home = tempfile::tempdir().unwrap();
    let mut bike = open(home.path(), "bike", " left");
    bike.press("jjj\r", "titanium");
    bike.press("G\r", "You chose frame = carbon");
    bike.press("jh\r", "You chose size = S");
    bike.press("/rack\r", "frame = carbon");
    bike.until("the rack forced", |screen| {
        has_line(screen, "[ ] rack", "forced")
    });
    bike.press("\tk\r", "You took back frame = carbon");
    bike.until("the rack open again", |screen| {
        has_line(screen, "[ ] rack", "") && !has_line(screen, "[ ] rack", "forced")
    });
    bike.press("\x1b", "");
    bike.until("the panes left", |screen| {
        !screen.contents().contains("leave the panes")
    });
    bike.press(":decisions\r", "2  size = S");
    assert!(!bike.screen().contents().contains("1  frame"));

    bike.press("q", "");
    bike.until_restored();
    assert!(bike.child.wait().unwrap().success());
}

#[test]
fn the_work_comes_back_after_any_way_of_dying() {
    for signal in ["KILL", "TERM", "HUP", "Ctrl-C"] {
        let home = tempfile::tempdir().unwrap();
        let mut first = open(home.path(), "map", "ways left");
        first.press("\r", "You chose Venezuela = red");
        first.press("jx:post Peru != Chile\r", "You chose Peru != Chile");
        if signal == "Ctrl-C" {
            first.press("\x03", "")
        } else {
            first.signal(signal)
        }
        first.child.wait().unwrap();
        if signal != "KILL" {
            first.until_restored();
        }
        let mut second = open(home.path(), "map", "interrupted");
        second.press("\r", "Your choices");
        second.press(":decisions\r", "3  Peru != Chile");
        let contents = second.screen().contents();
        assert!(contents.contains("1  Venezuela = red"), "{contents}");
        assert!(contents.contains("2  Guyana != yellow"), "{contents}");
    }
}

#[test]
fn two_instances_keep_separate_journals() {
    let home = tempfile::tempdir().unwrap();
    let mut first = open(home.path(), "map", "ways left");
    first.press("\r", "You chose Venezuela = red");
    let mut second = open(home.path(), "map", "ways left");
    second.press("l\r", "You chose Venezuela = yellow");
    second.press("j\r", "You chose Guyana = ");
    drop((first, second));
    let mut third = Terminal::start(VIABLE.as_ref(), home.path(), &[], (80, 24));
    third.press("", "1 step, just now, interrupted");
    third.press("", "2 steps, just now, interrupted");
}

#[test]
fn suspending_gives_the_terminal_back_and_resuming_redraws() {
    let home = tempfile::tempdir().unwrap();
    let mut map = open(home.path(), "map", "ways left");
    map.press("\x1a", "");
    map.until_restored();
    map.until("the screen again", |screen| {
        map.signal("CONT");
        screen.alternate_screen()
    });
    map.press("\r", "You chose Venezuela = red");
}

#[test]
fn a_sudoku_and_a_magic_square_are_set_from_empty_to_unique() {
    let home = tempfile::tempdir().unwrap();
    let mut sudoku = open(home.path(), "sudoku:9", "0 clues, 81 open");
    sudoku.press("5l3j", "2 clues");
    sudoku.press(" l V/thermo\r", "Added thermometer at r2c2");
    sudoku.press("F", "· unique ·");
    sudoku.press("pt", "Look at");
    let mut magic = open(home.path(), "magic:4", "7,040 solutions");
    magic.press("16l3l2l13", "4 clues");
    magic.press("jhhh5l10l11", "· unique ·");
}

#[test]
fn a_file_is_replaced_only_after_asking_and_its_content_is_kept() {
    let home = tempfile::tempdir().unwrap();
    let read = |name: &str| std::fs::read_to_string(home.path().join(name)).unwrap();
    std::fs::write(home.path().join("notes.md"), "my notes").unwrap();
    let mut map = open(home.path(), "map", "ways left");
    // The second enter comes before the question, and is no answer to it.
    map.press(":export markdown notes.md\r\r", "Replace the file?");
    assert_eq!(read("notes.md"), "my notes");
    // Choosing another name starts from this one.
    map.press("2", "File: notes.md");
    map.press("\r", "Replace the file?");
    map.press("\r", "kept in notes.md.1.bak");
    assert!(read("notes.md").contains("Venezuela"));
    assert_eq!(read("notes.md.1.bak"), "my notes");
}

#[test]
fn escape_abandons_a_read_that_never_ends() {
    let home = tempfile::tempdir().unwrap();
    let pipe = home.path().join("pipe");
    let made = std::process::Command::new("mkfifo").arg(pipe).status();
    assert!(made.unwrap().success());

    let mut map = open(home.path(), "map", "ways left");
    map.press(":open pipe\r", "esc cancels");
    map.press("\x1b", "Opening was cancelled");
    map.press(":import pipe\r", "esc cancels");
    map.press("\x1b", "Nothing has changed");
    map.press("\r", "You chose Venezuela = red");
}
