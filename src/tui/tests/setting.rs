//! Setting a puzzle by keys and by the mouse: selecting, rules and their numbers, clashes and repairs.

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::driver::{Driver, plain_config};
use crate::base::text::join;
use crate::puzzle::{Puzzle, rule_kinds};
use crate::tui::widgets::Target;
use crate::tui::worker::Opening;

const DOWN: MouseEventKind = MouseEventKind::Down(MouseButton::Left);
const DRAG: MouseEventKind = MouseEventKind::Drag(MouseButton::Left);
const UP: MouseEventKind = MouseEventKind::Up(MouseButton::Left);

fn grid(spec: &str, commands: &[&str]) -> Driver {
    let mut screen = Driver::open(Opening::named(spec));
    for command in commands {
        screen.enter(&format!(":{command}\n"));
    }
    screen
}

fn puzzle(screen: &Driver) -> &Puzzle {
    &screen.document().unwrap().puzzle_state().unwrap().puzzle
}

fn rules(screen: &Driver) -> Vec<String> {
    let puzzle = puzzle(screen);
    puzzle.variants.iter().map(|own| own.text(puzzle)).collect()
}

/// The words of the side column, whichever way they wrap.
fn side(screen: &Driver) -> String {
    let mut words = Vec::new();
    for line in screen.lines() {
        let mut parts = line.trim_end().rsplit('│');
        if parts.next() == Some("") {
            words.extend(parts.next().unwrap().split_whitespace().map(String::from));
        }
    }
    join(words, " ")
}

#[track_caller]
fn assert_side(screen: &mut Driver, wanted: &str) {
    screen.rest();
    let side = side(screen);
    assert!(side.contains(wanted), "no {wanted} in {side}");
}

fn point(screen: &mut Driver, kind: MouseEventKind, modifiers: KeyModifiers, target: Target) {
    let frame = &screen.app.store().last_frame;
    let mut positions = Rect::new(0, 0, 80, 24).positions();
    let found = positions.find(|&position| frame.target_at(position) == Some(target));
    let Position { x, y } = found.expect("the target is on screen");
    screen.send(Event::Mouse(MouseEvent {
        kind,
        column: x,
        row: y,
        modifiers,
    }));
}

fn cell(screen: &Driver, name: &str) -> Target {
    Target::Variable(puzzle(screen).cell(name).unwrap().var())
}

fn drag(screen: &mut Driver, names: &[&str]) {
    for (step, name) in names.iter().enumerate() {
        let kind = if step == 0 { DOWN } else { DRAG };
        point(screen, kind, KeyModifiers::NONE, cell(screen, name));
    }
    point(screen, UP, KeyModifiers::NONE, cell(screen, names[0]));
}

#[test]
fn an_empty_grid_tells_how_to_begin() {
    let mut screen = grid("sudoku:4", &[]);
    assert_side(&mut screen, "Select cells with shift and arrows");
    screen.assert_shows("select cells with shift-arrows, then V.");
}

#[test]
fn the_walk_through_of_the_manual_sets_a_unique_puzzle() {
    let mut screen = grid("sudoku:4", &[]);
    screen.press("shift-right 3 enter");
    screen.press("down down shift-down shift-right V 2");
    screen.rest();
    screen.assert_shows("2 solutions");

    screen.press("right shift-up V 1");
    assert_side(&mut screen, "4* 5*");
    screen.press("right enter");
    screen.assert_shows("unique");
    assert_eq!(
        rules(&screen),
        [
            "killer 3 r1c1 r1c2",
            "thermometer r3c2 r4c2 r4c3",
            "killer 4 r4c4 r3c4"
        ]
    );
}

#[test]
fn a_candidate_is_previewed_once_it_is_pointed_at() {
    let mut screen = grid("sudoku:4", &["set r4c4 1"]);
    screen.press("esc");
    screen.rest();
    screen.assert_shows("F adds clues until it is unique.");
    screen.press(".");
    screen.rest();
    screen.assert_shows("r1c1 = 2 would");
}

#[test]
fn a_step_back_gives_a_cell_up_and_a_corner_can_be_cut() {
    let mut screen = grid("sudoku:6", &[]);
    screen.press("shift-right shift-right shift-left shift-down \\ shift-right V 2");
    assert_eq!(rules(&screen), ["thermometer r1c1 r2c2 r2c3"]);

    screen.press("j b pagedown l enter");
    assert_eq!(rules(&screen)[1], "thermometer r3c3 r4c4 r4c5");
}

#[test]
fn the_mouse_draws_cages_one_after_another() {
    let mut screen = grid("sudoku:4", &[]);
    drag(&mut screen, &["r1c1", "r1c4", "r1c3"]);
    screen.press("6");
    drag(&mut screen, &["r3c1", "r4c1"]);
    let third = cell(&screen, "r4c2");
    point(&mut screen, DOWN, KeyModifiers::CONTROL, third);
    screen.press("9 enter");
    assert_eq!(
        rules(&screen),
        ["killer 6 r1c1 r1c2 r1c3", "killer 9 r3c1 r4c1 r4c2"]
    );
}

#[test]
fn the_kind_may_come_before_the_cells() {
    let mut screen = grid("sudoku:4", &[]);
    screen.enter("Vrenb\n");
    screen.press("shift-down shift-down enter l V 1 shift-right 5 enter");
    assert_eq!(
        rules(&screen),
        ["renban r1c1 r2c1 r3c1", "killer 5 r3c2 r3c3"]
    );
}

#[test]
fn a_line_with_a_gap_is_refused_by_its_cells() {
    let mut screen = grid("sudoku:4", &[]);
    screen.press("space l l space V 2");
    screen.assert_shows("A line's cells must touch, and r1c1 and r1c3 do not.");
    assert!(rules(&screen).is_empty());
}

#[test]
fn the_arrows_offer_only_numbers_that_leave_a_solution() {
    let mut screen = grid("sudoku:4", &["set r1c1 4"]);
    screen.press("shift-right enter");
    assert_side(&mut screen, "3× 4× 5 6 7");

    screen.press("right");
    assert_side(&mut screen, "5 leaves several solutions.");
    screen.press("left");
    assert_side(&mut screen, "Sum: 7_");
    screen.press("4");
    assert_side(&mut screen, "4 leaves no solution.");
}

#[test]
fn no_number_is_possible_before_it_is_proved() {
    let mut screen = grid("sudoku:4", &[]);
    screen.press("shift-right");
    screen.type_ahead("\nl");
    screen.draw();
    assert!(side(&screen).contains("Sum: _ Possible so far: 0 of 5. 3? 4? 5? 6? 7?"));
}

#[test]
fn a_rule_is_changed_moved_and_deleted_in_one_step_each() {
    let mut screen = grid("sudoku:4", &["variant add killer 3 r1c1 r1c2"]);
    let steps = [
        ("c 7 enter", "killer 7 r1c1 r1c2"),
        ("m j k k j enter", "killer 7 r2c1 r2c2"),
        ("B shift-down enter enter", "killer 7 r2c1 r2c2 r3c2"),
        ("c V 2", "thermometer r2c1 r2c2 r3c2"),
        ("c tab enter", "thermometer r3c2 r2c2 r2c1"),
    ];
    for (keys, rule) in steps {
        screen.press(keys);
        assert_eq!(rules(&screen), [rule], "after {keys}");
    }
    screen.press("X");
    assert!(rules(&screen).is_empty());

    for (_, rule) in steps.into_iter().rev() {
        screen.press("u");
        assert_eq!(rules(&screen), [rule]);
    }
}

#[test]
fn a_key_goes_round_the_rules_on_a_cell_and_the_list_reaches_all() {
    let commands = [
        "variant add killer 3 r1c1 r1c2",
        "variant add thermometer r1c1 r2c1",
        "variant add odd r4c4",
    ];
    let mut screen = grid("sudoku:4", &commands);
    screen.press("O");
    screen.assert_shows("Killer cage 3 at r1c1");
    screen.press("X");
    assert_eq!(rules(&screen), ["thermometer r1c1 r2c1", "odd r4c4"]);

    screen.press("A j enter backspace");
    assert_eq!(rules(&screen), ["thermometer r1c1 r2c1"]);
    screen.press("A X");
    assert!(rules(&screen).is_empty());
}

#[test]
fn an_outside_clue_starts_at_the_nearest_edge_and_turns() {
    let mut screen = grid("sudoku:4", &[]);
    screen.enter("jVsandw\n");
    assert_side(&mut screen, "It looks right from r2c1.");
    screen.press("tab");
    assert_side(&mut screen, "It looks down from r1c1.");
    screen.press("5 enter m l enter");
    assert_eq!(rules(&screen), ["sandwich 5 r1c2 r2c2 r3c2 r4c2"]);
}

#[test]
fn a_quadruple_takes_its_digits_one_by_one() {
    let mut screen = grid("sudoku:4", &[]);
    screen.press("l shift-right shift-down shift-left");
    screen.enter("Vquad\n123");
    screen.press("backspace 1 enter");
    assert_eq!(rules(&screen), ["quadruple 1 2 1 r1c2 r1c3 r2c2 r2c3"]);
}

#[test]
fn a_rule_on_the_whole_grid_is_a_switch() {
    let mut screen = grid("sudoku:6", &[]);
    screen.enter("Vanti-kn\nVanti-kn");
    assert_eq!(rules(&screen), ["anti-knight"]);
    assert_side(&mut screen, "[x] anti-knight");
    screen.press("enter");
    assert!(rules(&screen).is_empty());
}

#[test]
fn a_magic_square_takes_other_numbers_in_place_of_the_last() {
    let mut screen = grid("magic:3", &[]);
    screen.enter("Vother\n11..18");
    assert_side(&mut screen, "these are 8");
    screen.press("backspace 9 enter");
    assert_eq!(puzzle(&screen).digit_set().lowest(), 11);

    screen.enter("Vother\n");
    screen.press("ctrl-u");
    screen.enter("0..8\n");
    assert_eq!(rules(&screen).len(), 1);
    assert_eq!(puzzle(&screen).digit_set().lowest(), 0);
}

#[test]
fn an_expression_is_checked_as_it_is_typed() {
    let mut screen = grid("sudoku:4", &[]);
    screen.press("shift-right");
    screen.enter("Vown\na * q\n");
    assert_side(&mut screen, "a=r1c1 b=r1c2");
    assert!(rules(&screen).is_empty());

    screen.press("backspace");
    screen.enter("b == 12\n");
    assert_eq!(rules(&screen), ["own r1c1 r1c2 : a * b == 12"]);
}

#[test]
fn a_rule_that_clashes_is_repaired_or_given_another_number() {
    let mut screen = grid("sudoku:4", &["set r1c1 4"]);
    screen.press("shift-right 3 enter");
    assert_side(
        &mut screen,
        "Killer cage 3 at r1c1 leaves no solution. It clashes with r1c1 = 4",
    );
    assert!(!screen.app.has_popup());

    screen.press("backspace 5 enter");
    assert_eq!(rules(&screen), ["killer 5 r1c1 r1c2"]);

    screen.press("c 3 enter");
    assert_side(&mut screen, "2 remove r1c1 = 4");
    screen.press("2");
    assert_eq!(rules(&screen), ["killer 3 r1c1 r1c2"]);
    assert!(screen.decisions().is_empty());
}

#[test]
fn a_refused_digit_and_why_name_the_rules_behind_them() {
    let mut screen = grid(
        "sudoku:4",
        &["variant add killer 3 r1c1 r1c2", "set r1c2 2"],
    );
    screen.press("w");
    assert_side(
        &mut screen,
        "r1c1 must be 1. That follows from killer cage 3 at r1c1 and r1c2 = 2.",
    );

    screen.press("esc 2");
    assert_side(&mut screen, "r1c1 cannot be 2.");
    screen.press("1");
    assert_eq!(screen.decisions(), ["set r1c1 2"]);
}

#[test]
fn cells_that_lie_apart_get_and_lose_a_clue_in_one_step() {
    let mut screen = grid("sudoku:4", &[]);
    screen.press("space j l l space 3");
    assert_eq!(screen.decisions(), ["set r1c1 3", "set r2c3 3"]);
    screen.press("ctrl-a backspace");
    assert!(screen.decisions().is_empty());
    screen.press("u");
    assert_eq!(screen.decisions().len(), 2);
    screen.press("u");
    assert!(screen.decisions().is_empty());
}

#[test]
fn the_side_tells_of_spare_rules_and_of_the_last_two_solutions() {
    let mut screen = grid("sudoku:4", &["variant add killer 10 r1c1 r1c2 r1c3 r1c4"]);
    screen.press("1 l 2 l 3 l 4 j 2 h 1 h 4 h 3 j 2 l l 4");
    assert_side(&mut screen, "The two solutions differ in the 4 lit cells.");
    assert_side(&mut screen, "1 rule (faded).");
}

#[test]
fn a_second_enter_on_a_refused_number_gives_nothing_up() {
    let mut screen = grid("sudoku:4", &[]);
    screen.press("shift-right 3 enter down shift-left V 1 3 enter");
    assert_side(&mut screen, "1 try another number, such as 7");
    assert_side(&mut screen, "2 remove killer cage 3");
    assert!(!screen.text().contains("w in full"));

    screen.press("enter 7 enter");
    assert_eq!(rules(&screen), ["killer 3 r1c1 r1c2", "killer 7 r2c2 r2c1"]);
}

#[test]
fn what_is_not_needed_is_counted_and_named_when_it_is_dropped() {
    let mut screen = grid("sudoku:4", &[]);
    screen.press("shift-right shift-right shift-right 1 0 enter");
    assert_side(
        &mut screen,
        "This killer cage is not needed. Not needed: 1 rule (faded).",
    );

    screen.press("X F M");
    let document = screen.document().unwrap();
    let forced = puzzle(&screen)
        .cells()
        .find(|cell| !document.is_chosen(cell.var()))
        .unwrap();
    let digit = document.snapshot().current(forced.var()).unwrap();
    let name = puzzle(&screen).name(forced);

    screen.enter(&format!(":set {name} {digit}\n"));
    assert_side(&mut screen, "(~).");
    screen.press("M");
    screen.assert_shows("Dropped ");
    assert!(
        screen
            .lines()
            .iter()
            .any(|line| line.contains("Dropped") && line.contains(" = "))
    );
}

#[test]
fn the_title_and_the_status_speak_of_clues() {
    let mut screen = grid("sudoku:9", &[]);
    screen.press("3");
    screen.assert_shows("Added the clue r1c1 = 3.");
    screen.assert_shows("many solutions");
    assert!(!screen.text().contains("gic"));

    screen.press("backspace");
    screen.assert_shows("Removed the clue r1c1 = 3.");
}

#[test]
fn the_side_is_brief_and_marks_what_it_cuts() {
    let mut screen = grid("sudoku:4", &[]);
    assert_side(&mut screen, "1 (72) 2 (72)");
    screen.press("1 l 2 l 3 l");
    assert_side(&mut screen, "It follows from 3 clues; w shows them.");

    for rule in ["renban", "thermometer", "killer", "nabner"] {
        screen.enter(&format!(":variant add {rule} r2c4 r1c4\n"));
        screen.press("esc");
    }
    screen.resize(80, 18);
    assert_side(&mut screen, "…");
    assert_eq!(screen.text().matches("press I for").count(), 2);
}

#[test]
fn refused_numbers_stay_in_their_prompt() {
    let mut screen = grid("magic:3", &[]);
    screen.enter("Vother\n");
    assert_side(&mut screen, "1 3 5 7 9 11 13 15 17");
    screen.enter("1 2 3 4 5 6 7 8 12\n");
    assert_side(&mut screen, "Its 9 numbers: 1 2 3 4 5 6 7 8 12");
    assert!(rules(&screen).is_empty());

    screen.press("backspace backspace 9 enter");
    assert_eq!(rules(&screen).len(), 1);
}

#[test]
fn an_outside_clue_tells_how_to_add_another() {
    let mut screen = grid("sudoku:4", &[]);
    screen.enter("Vsandw\n5\n");
    screen.assert_shows("For another, go to its edge and press V.");
}

#[test]
fn an_export_asks_for_the_file_alone_and_warns_of_dropped_rules() {
    let mut screen = grid(
        "sudoku:4",
        &["title Warm", "variant add killer 3 r1c1 r1c2"],
    );
    screen.press("e up");
    screen.assert_shows("Only digits");
    screen.press("down");
    assert!(!screen.text().contains("Only digits"));

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("my link.txt");
    screen.press("enter");
    screen.assert_shows("File: warm-link.txt");
    screen.press("ctrl-u");
    screen.enter(&format!("{}\n", file.display()));
    assert!(
        std::fs::read_to_string(file)
            .unwrap()
            .starts_with("https://")
    );

    let mut screen = grid("magic:3", &[]);
    screen.press("e");
    screen.assert_shows("Picture");
    assert!(!screen.text().contains("SudokuPad"));
}

#[test]
fn every_kind_can_be_tried_on_any_cells_in_a_small_window() {
    for selecting in [
        "esc",
        "space",
        "shift-right",
        "shift-right shift-down shift-left",
    ] {
        let mut screen = Driver::with(Opening::named("sudoku:4"), plain_config());
        screen.resize(40, 12);
        screen.press(selecting);
        screen.press("V");
        for _ in rule_kinds() {
            screen.press("down");
            screen.assert_shows("esc close");
        }
    }
}
