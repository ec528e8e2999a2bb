//! Watching an algorithm: its tree, its pseudo-code, going back, two side by side, and exports.

use super::driver::{Driver, plain_config};
use super::recorder::Recorder;
use crate::tui::worker::Opening;

fn watching(model: &str, algorithms: &str) -> Recorder {
    let mut screen = Recorder::named(model);
    screen.run(&format!("watch {algorithms}"));
    screen
}

fn text(screen: &Recorder) -> String {
    let picture = screen.picture();
    let (text, _styles) = picture.split_once("styles:").unwrap();
    text.trim_start_matches("text:\n").into()
}

/// The counters and the sentence, which together name a step.
fn top(screen: &Recorder) -> Vec<String> {
    text(screen).lines().take(2).map(String::from).collect()
}

#[track_caller]
fn assert_shows(screen: &Recorder, wanted: &[&str]) {
    let text = text(screen);
    for part in wanted {
        assert!(text.contains(part), "no {part} in\n{text}");
    }
}

#[test]
fn the_tree_tells_failed_pruned_and_open_values_apart() {
    let mut screen = watching("queens:4", "mac");
    screen.press("G");
    let rows = [
        "✗ q1 = 1  q4 has no value",
        "~ q2 = 1, 2, 3",
        "✓ q4 = 3  solution",
    ];
    screen.resize((120, 36));
    assert_shows(&screen, &rows);
    assert_shows(&screen, &["○ q1 = 3, 4", "✗ failed ○ open ~ pruned"]);
    assert_shows(&screen, &["▸   if all are assigned"]);
}

#[test]
fn searches_stop_at_each_solution_and_can_run_past_them_all() {
    let mut screen = watching("queens:4", "bt");
    assert_shows(screen.press("G"), &["26 nodes", "solution 1"]);
    assert_shows(screen.press("G"), &["solution 2"]);

    screen.press("g + + + + + space");
    assert_shows(&screen, &["26 nodes", "solution 1"]);
    assert_shows(screen.press("A"), &["60 nodes", "2 solutions", "Ended"]);
}

#[test]
fn a_backjump_is_an_arrow_and_dynamic_backtracking_keeps_nodes() {
    let mut screen = watching("islands", "cbj dbt");
    screen.resize((120, 50)).press("tab tab G");
    assert_shows(
        &screen,
        &["a1 = 1 ←─", " jump ", "skipped", "◆ b1 = 1  kept"],
    );
}

#[test]
fn a_node_is_chosen_by_keys_or_by_a_click() {
    let mut screen = watching("queens:4", "bt");
    let first_node = top(screen.press("l"));

    screen.press("G pageup pageup pageup pageup down");
    assert_shows(&screen, &["go back to this node"]);
    assert_eq!(top(screen.press("enter")), first_node);

    screen.press("G tab tab").click("q1 = 1");
    assert_eq!(top(&screen), first_node);
}

#[test]
fn a_finished_branch_folds_and_unfolds() {
    let mut screen = watching("queens:5", "bt");
    screen.press("A tab tab");
    assert_shows(&screen, &["▸ q1 = 1", "2 solutions"]);
    assert_shows(screen.press("down z"), &["▾ q1 = 1", "✗ q2 = 1, 2"]);
    assert_shows(screen.click("▾ q1 = 1"), &["▸ q1 = 1"]);

    // The first `esc` only puts the cursor away.
    assert_shows(screen.press("esc"), &["Search tree", "right step"]);
}

#[test]
fn going_back_does_not_end_with_the_steps_at_hand() {
    let mut screen = watching("queens:7", "bt");
    let earlier = top(screen.press("G"));
    screen.press("A tab tab");
    assert_shows(&screen, &["3,584 nodes"]);

    screen.click("q1 = 1");
    assert_shows(&screen, &["Step 2 "]);
    assert_eq!(top(screen.press("G")), earlier);

    // After a change of size, no earlier step is at hand.
    let before = top(screen.press("h"));
    screen.press("l S S S h");
    assert_eq!(top(&screen), before);
}

#[test]
fn the_size_of_a_step_changes_in_place() {
    let mut screen = watching("queens:4", "fc");
    let node = top(screen.press("l l"));

    assert_shows(screen.press("S"), &["a step is a revision"]);
    assert_eq!(top(&screen), node);
    assert_shows(screen.press("h"), &["Revise"]);

    let revision = top(&screen);
    assert_shows(screen.press("S S S"), &["a step is a node"]);
    assert_eq!(top(&screen), revision);
    assert_eq!(top(screen.press("l")), node);
}

#[test]
fn the_quicker_of_two_waits_at_the_solution_and_going_back_retraces_both() {
    let mut screen = watching("queens:4", "bt mac");
    let counters = |screen: &Recorder| text(screen).lines().nth(2).unwrap().to_string();
    let early = counters(screen.press("l l"));

    assert_shows(screen.press("G"), &["26 nodes", "5 nodes", "waits"]);
    assert_shows(screen.press("h h"), &["5 nodes", "waits"]);
    while counters(&screen)[..9] != early[..9] {
        screen.press("h");
    }
    assert_eq!(counters(&screen), early);
}

#[test]
fn orders_are_chosen_from_the_menu_or_named_in_the_word() {
    let mut screen = watching("australia", "fc");
    assert_shows(
        screen.press("O 3 O 7 l l"),
        &["order: degree, lcv", "SA = red"],
    );
    assert_shows(screen.press("O 5 R"), &["Seed 1"]);

    screen.run("watch fc:declared fc:degree").press("l l");
    assert_shows(&screen, &["● WA = red", "● SA = red"]);
    assert_shows(screen.run("watch fc:best"), &["mrv"]);
}

#[test]
fn every_pane_fits_every_size_also_under_a_lesson() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("lesson.ron");
    let words = "A page of text. ".repeat(22);
    let page = format!(r#"(text: "{words}", model: "queens:4", watch: ["bt", "cbj"])"#);
    std::fs::write(&file, format!(r#"(title: "Two", pages: [{page}])"#)).unwrap();

    let mut screen = Recorder::named(file.to_str().unwrap());
    screen.press("G");
    assert_eq!(text(&screen).matches("✓ q4 = 3").count(), 2);

    for algorithms in ["cbj", "ac3", "bt mac"] {
        let mut screen = watching("queens:4", algorithms);
        screen.press("l l l");
        for size in [(40, 12), (75, 13), (80, 24), (130, 20)] {
            screen.resize(size);
            for _ in 0..5 {
                assert_shows(screen.press("tab"), &["╭", "╯"]);
            }
        }
    }
}

#[test]
fn the_tree_is_legible_in_ascii() {
    let mut screen = Driver::with(Opening::named("queens:4"), plain_config());
    screen.enter(":watch mac\n");
    screen.press("tab tab G");
    screen.run_until(|screen| screen.text().contains("solution 1"));
    for row in ["! q1 = 1", "* q1 = 2", "~ q2 = 1, 2, 3", "o q1 = 3, 4"] {
        screen.assert_shows(row);
    }
}

#[test]
fn an_export_asks_before_it_replaces_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("tree.dot");
    let name = file.to_str().unwrap();
    let written = || std::fs::read_to_string(&file).unwrap();

    let mut screen = watching("queens:4", "fc");
    screen.press("l e down");
    assert_shows(&screen, &["The tree so far", "digraph"]);
    screen.press("enter").write(name).press("enter");
    let so_far = written();
    assert!(so_far.contains("digraph"));

    screen.press("G e down enter").write(name).press("enter");
    assert_shows(&screen, &["Replace the file?"]);
    assert_eq!(written(), so_far);
    screen.press("1");
    assert!(written().len() > so_far.len());

    assert_shows(screen.press("e c"), &["clipboard", "Search tree"]);
}
