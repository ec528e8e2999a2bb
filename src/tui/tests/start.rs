//! The start screen, and browsing for a file.

use std::path::MAIN_SEPARATOR;

use crossterm::event::Event;
use tempfile::TempDir;

use super::driver::Driver;
use super::models::TREE;
use crate::tui::worker::Opening;

/// The browser, in a folder with some files and a Kconfig tree.
fn browsing(opening: Opening, keys: &str) -> (TempDir, Driver) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("kernel")).unwrap();
    for (name, text) in [
        ("kernel/Kconfig", "config BUS\n\tbool \"The bus\"\n"),
        ("模型 one.uvl", TREE),
        ("broken.ron", "(variables: 1)"),
        (".config", "CONFIG_D=y\n"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }

    let mut screen = Driver::open(opening);
    screen.press(keys);
    let path = format!("{}{MAIN_SEPARATOR}", folder.path().display());
    screen.send(Event::Paste(path));
    (folder, screen)
}

fn title(screen: &Driver) -> &str {
    &screen.document().unwrap().snapshot().title
}

#[test]
fn each_job_leads_to_something_to_work_on() {
    for (keys, shown) in [
        ("1 enter", "Options"),
        ("down enter enter", "Sudoku 9x9"),
        ("3 enter", "Lesson 1"),
    ] {
        let mut screen = Driver::open(Opening::Start);
        screen.press(keys);
        screen.assert_shows(shown);
    }
}

#[test]
fn a_file_is_opened_by_a_part_of_its_name() {
    let (_folder, mut screen) = browsing(Opening::Start, "o");
    screen.assert_shows("a feature model");
    assert!(!screen.text().contains(".config"));

    screen.enter("ONE\n");
    assert!(screen.document().unwrap().model().var("D").is_some());
}

#[test]
fn a_folder_is_entered_and_left_and_its_tree_is_offered_first() {
    let (_folder, mut screen) = browsing(Opening::Start, "4");
    screen.assert_shows("has a Kconfig tree");
    screen.press("enter");
    screen.assert_shows("› Configure this Kconfig tree");
    screen.press("left");
    screen.assert_shows("› kernel");

    screen.press("right enter");
    screen.assert_shows("The bus");
}

#[test]
fn a_faulty_file_is_refused_and_the_start_screen_comes_back() {
    let (_folder, mut screen) = browsing(Opening::Start, "o");
    screen.enter("bro\n");
    screen.assert_shows("It cannot be opened");
    screen.press("esc");
    screen.assert_shows("Teach or learn");
}

#[test]
fn a_name_that_is_no_file_may_be_a_model() {
    let (_folder, mut screen) = browsing(Opening::Start, "o");
    screen.enter("queens:4\n");
    assert_eq!(title(&screen), "4 queens");
}

#[test]
fn a_starting_configuration_is_browsed_for_among_the_hidden_files() {
    let (_folder, mut screen) = browsing(Opening::Pasted(TREE.into()), "o 5");
    screen.enter("config\n");
    let snapshot = screen.document().unwrap().snapshot();
    assert_eq!(
        snapshot.current(snapshot.model().var("D").unwrap()),
        Some(1)
    );
}
