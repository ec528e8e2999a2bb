//! The side panes, and the pop-ups that explain.

use super::models::TREE;
use super::recorder::Recorder;

const KIT: &str = r#"(
    variables: [
        (name: "lens", domain: Of(["fixed", "zoom", "tele"]), default: "fixed", help: "It bends light."),
        (name: "tripod", label: "Stand", domain: Bool, default: false),
        (name: "bag", domain: Of(["pouch", "satchel", "rucksack"]), default: "pouch",
            labels: {"rucksack": "Backpack"}),
        (name: "strap", domain: Bool, default: false),
    ],
    constraints: [
        (name: "a long lens shakes", rule: "lens == tele => tripod"),
        (name: "a tripod needs room", rule: "tripod => bag != pouch"),
        (rule: "strap => bag == rucksack"),
    ],
)"#;

/// Three variables that must differ, with two values each. `ac` removes nothing.
const PIGEONS: &str = r#"(
    variables: [(name: "a", domain: Int(1, 2)), (name: "b", domain: Int(1, 2)), (name: "c", domain: Int(1, 2))],
    constraints: [(name: "ab", rule: "a != b"), (name: "bc", rule: "b != c"), (name: "ac", rule: "a != c", soft: true)],
)"#;

fn kit() -> Recorder {
    let mut screen = Recorder::pasted(KIT);
    screen.resize((160, 50));
    screen
}

/// The picture, with each run of spaces as one.
fn words(screen: &Recorder) -> String {
    let picture = screen.picture();
    Vec::from_iter(picture.split(' ').filter(|word| !word.is_empty())).join(" ")
}

#[track_caller]
fn assert_shows(screen: &Recorder, wanted: &str) {
    let picture = screen.picture();
    assert!(words(screen).contains(wanted), "no {wanted} in\n{picture}");
}

#[track_caller]
fn assert_lacks(screen: &Recorder, unwanted: &str) {
    let picture = screen.picture();
    assert!(
        !words(screen).contains(unwanted),
        "{unwanted} in\n{picture}"
    );
}

#[test]
fn a_step_is_foretold_and_then_told() {
    let mut screen = kit();
    screen.press("l l");
    assert_shows(&screen, "If lens = tele");
    assert_shows(&screen, "Stand would be on");
    assert_lacks(&screen, "changed");

    screen.press("enter");
    assert_shows(&screen, "lens = tele turned on Stand");
    assert_shows(&screen, "Stand turned on");
    assert_shows(&screen, "bag pouch gone, now satchel");
    assert_lacks(&screen, "would be");

    assert_shows(screen.press("]"), "╭ bag ");
    assert_shows(screen.press("]"), "╭ Stand ");
    assert_shows(screen.press("["), "╭ bag ");
}

#[test]
fn a_summary_leads_with_what_moves() {
    let mut screen = kit();
    assert_shows(
        screen.press("l l"),
        "lens = tele would turn on Stand and change bag to satchel",
    );
    assert_shows(
        screen.press("enter"),
        "You chose lens = tele; also turned on Stand, changed bag to satchel",
    );
    assert_lacks(&screen, "ruled out");

    let mut screen = kit();
    screen.run("set tripod false");
    assert_shows(&screen, "You chose Stand = off; 1 value ruled out");
    assert_shows(&screen, "Stand = off narrowed lens");
}

#[test]
fn a_choice_that_comes_back_is_not_called_forced() {
    let mut screen = kit();
    screen.run("set strap true").run("retract 1").press("u");
    assert_shows(&screen, "strap on, yours again");
}

#[test]
fn links_are_those_of_the_value_under_the_cursor() {
    let mut screen = kit();
    assert_lacks(&screen, "→ Stand");
    assert_shows(screen.press("l l"), "tele needs");
    assert_shows(&screen, "→ Stand");
    assert_lacks(&screen, "(if ");
}

#[test]
fn a_long_message_leaves_the_borders_whole() {
    let mut screen = Recorder::pasted(KIT);
    screen.resize((40, 12)).run("set lens tele");
    assert_shows(&screen, "satchel\n");
    assert_shows(&screen, "╯");
}

#[test]
fn a_chosen_check_box_previews_its_toggle() {
    let mut screen = kit();
    screen.press("G space");
    assert_shows(&screen, "If strap = off");
    assert_shows(&screen, "bag would be pouch");
}

#[test]
fn a_radio_button_previews_replacing_its_rival() {
    let mut screen = Recorder::pasted(TREE);
    screen.resize((160, 50)).run("set B true");
    screen.press("/").write("C").press("enter");
    assert_shows(&screen, "If C = on");
    assert_shows(&screen, "B would be off");
    assert_lacks(&screen, "cannot");
}

#[test]
fn links_lead_on_and_back() {
    let mut screen = kit();
    assert_shows(screen.press("l l I enter"), "╭ Stand ");
    assert_shows(&screen, "Name: tripod");
    assert_shows(&screen, "→ lens = tele");
    assert_lacks(&screen, "=>");
    assert_shows(screen.press("ctrl-f"), "lens == tele => tripod");

    screen.click("a tripod needs room");
    assert_shows(&screen, "╭ Rule ");
    assert_shows(screen.press("j enter"), "╭ bag ");
    assert_shows(&screen, "strap needs bag = Backpack");

    assert_shows(screen.press("ctrl-o"), "╭ Rule ");
    assert_shows(screen.press("ctrl-o"), "╭ Stand ");
    assert_shows(screen.press("ctrl-o"), "╭ lens ");
    assert_shows(screen.press("ctrl-o"), "no link or jump");
}

#[test]
fn the_pane_says_why_a_value_is_out_and_takes_a_way_out() {
    let mut screen = kit();
    screen.run("set lens tele").press("j");
    assert_shows(&screen, "It cannot be off: you chose lens = tele.");
    assert_shows(&screen, "1 give up lens = tele");

    screen.press("1");
    assert_shows(&screen, "Stand = off changed");
    assert_lacks(&screen, "╭ Why ");
}

#[test]
fn why_and_repairs_are_one_popup_without_ids() {
    let mut screen = kit();
    screen.run("set lens tele").run("why bag pouch");
    let why = screen.picture();
    assert_shows(&screen, "bag cannot be pouch: you chose lens = tele.");
    assert_shows(&screen, "• a long lens shakes");
    assert_shows(&screen, "1 give up lens = tele");
    assert_lacks(&screen, "(1)");
    assert_lacks(&screen, "=>");
    assert_shows(screen.press("ctrl-f"), "tripod => bag != pouch");

    screen.press("esc").run("repairs bag pouch");
    assert_eq!(screen.picture(), why);
    assert_shows(screen.press("1"), "bag = pouch turned off Stand");
}

#[test]
fn a_proposed_value_says_why_it_moved() {
    let mut screen = kit();
    screen.run("set lens tele").press("j j w");
    assert_shows(&screen, "bag = satchel is only proposed.");
    assert_shows(
        &screen,
        "It was pouch at the start, and moved because of lens = tele.",
    );
}

#[test]
fn a_weak_level_calls_nothing_possible_without_a_solution() {
    let mut screen = Recorder::pasted(PIGEONS);
    screen.press("esc").run("level ac").press("w");
    assert_shows(&screen, "There is no solution");
    assert_lacks(&screen, "is possible");
}

#[test]
fn differences_are_split_by_their_cause() {
    let mut screen = kit();
    assert_shows(screen.press("D"), "Nothing differs");

    screen.run("set lens tele").run("set strap true").press("D");
    assert_shows(&screen, "4 differences");
    assert_shows(&screen, "Yours");
    assert_shows(&screen, "Because of lens = tele");
    assert_shows(screen.press("j j enter"), "╭ Stand ");
}

#[test]
fn with_nothing_to_tell_the_list_takes_the_width() {
    let bare = r#"(variables: [(name: "a", domain: Bool), (name: "b", domain: Bool)])"#;
    assert_lacks(&Recorder::pasted(bare), "╮╭");
    assert_shows(&kit(), "╮╭");
}

#[test]
fn on_a_narrow_screen_a_pane_takes_the_place_of_the_list() {
    let mut screen = Recorder::pasted(KIT);
    screen.resize((40, 12));
    assert_lacks(&screen, "It bends light.");
    assert_shows(screen.press("l l tab"), "It bends light.");
    assert_shows(screen.press("enter"), "Options");
}

#[test]
fn in_a_short_column_the_step_and_the_preview_take_turns() {
    let mut screen = Recorder::pasted(KIT);
    screen.run("set strap true");
    assert_shows(&screen, "Changed bag to Backpack");
    assert_lacks(&screen, "Your choices");

    assert_shows(screen.press("l l"), "If lens = tele");
    assert_lacks(&screen, "Changed bag");
    assert_shows(screen.press("]"), "Changed bag to Backpack");
    assert_shows(screen.press("tab"), "Your choices");
}
