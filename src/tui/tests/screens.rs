//! Pins every screen, pane and pop-up. After a change that is meant, `INSTA_UPDATE=always cargo test`
//! writes the pictures again, and `git diff` shows what has moved.

use super::models::{CLASH, WIDE_NAMES};
use super::recorder::{Counting, Recorder};
use crate::document::lesson::Lesson;
use crate::tui::worker::Opening;

const CAMERA: &str = r#"(
    title: "Camera kit",
    about: "A body, a lens and what goes with them.",
    variables: [
        (name: "body", group: "Camera", domain: Of(["compact", "mirrorless", "reflex"]), default: "compact",
            help: "The part that holds the sensor.", numbers: {"price": {"compact": 300, "mirrorless": 900, "reflex": 700}}),
        (name: "lens", group: "Camera", domain: Of(["fixed", "zoom", "tele"]), default: "fixed",
            numbers: {"price": {"zoom": 250, "tele": 800}}),
        (name: "tripod", group: "Extras", domain: Bool, default: false, numbers: {"price": {true: 120}}),
        (name: "bag", group: "Extras", domain: Of(["pouch", "satchel", "rucksack"]), default: "pouch",
            numbers: {"price": {"satchel": 40, "rucksack": 90}}),
        (name: "cards", group: "Extras", domain: Int(1, 8), default: 1),
        (name: "price", group: "Total", domain: Int(0, 20000), help: "The sum of all parts."),
    ],
    constraints: [
        (name: "the price is the sum of the parts", rule: "price == total(price)"),
        (name: "a compact has its lens built in", rule: "body == compact <=> lens == fixed"),
        (name: "a long lens shakes", rule: "lens == tele => tripod"),
        (name: "a tripod needs room", rule: "tripod => bag == rucksack"),
    ],
    minimize: "price",
)"#;

const PHONE: &str = "features
\tPhone
\t\tmandatory
\t\t\tScreen
\t\t\t\talternative
\t\t\t\t\tBasic
\t\t\t\t\tColour
\t\t\t\t\tSharp
\t\toptional
\t\t\tGPS
\t\t\tMedia
\t\t\t\tor
\t\t\t\t\tCamera
\t\t\t\t\tMusic
constraints
\tCamera => Sharp
\tGPS => !Basic";

const TWO_WAYS: &str = r#"(variables: [(name: "a", domain: Bool), (name: "b", domain: Bool)],
    constraints: [(rule: "a")])"#;

const STALE_WORK: &str = r#"(kind: "viable saved work", version: 1, title: "", level: "gic", next_id: 2,
    decisions: [(id: 1, text: "set bishop 1")], model: Named("queens:4"))"#;

const SUDOKU: &str =
    "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";

fn uncounted(name: &str) -> Recorder {
    Recorder::with(Opening::named(name), "()", Counting::Ignored)
}

fn lesson(name: &str, page: usize) -> Recorder {
    Recorder::open(Opening::Lesson(Lesson::open(name).unwrap(), page))
}

#[test]
fn the_start_screen() {
    let mut screen = Recorder::open(Opening::Start);
    screen.pin_both("start");
    screen.press("1").pin("start_products");
    screen.press("esc 2").pin("start_puzzles");
    screen.press("esc 3").pin("start_classroom");
    screen.press("esc /").write("col").pin("start_filtered");
    screen.press("esc ?").pin("start_help");
    screen.press("esc :").pin("start_prompt");
    screen.press("esc").run("open no-such-model");
    screen.pin("start_cannot_open");
    screen.press("esc 1 enter o").pin("start_over_work");
}

#[test]
fn a_long_list_with_prices() {
    let mut screen = uncounted("bike");
    screen.pin_both("configure_bike");
    screen.run("set frame carbon").pin("configure_bike_changed");
    screen.press("G").pin("configure_bike_scrolled");
}

#[test]
fn the_list_and_its_preview() {
    let mut screen = Recorder::pasted(CAMERA);
    screen.pin("configure_list");
    screen.press("j l l").pin("configure_preview");
    screen.press("enter").pin_both("configure_decided");
    screen.press("j a").pin("configure_revealed");
    screen.press("a j j x %").pin("configure_shares");
    screen.press("% H").pin("configure_open_only");
    screen.press("H z").pin("configure_folded");
    screen.press("z tab k +").pin("configure_decisions");
    screen.resize((60, 20)).pin("configure_decisions");
    screen.press("enter esc").pin("configure_restored");
    screen.resize((39, 12)).pin("too_small");
}

#[test]
fn the_mouse() {
    let mut screen = Recorder::pasted(CAMERA);
    screen.click("tele").click("tele").click("Extras");
    screen
        .press("tab")
        .click("lens = tele")
        .pin("configure_clicked");
}

#[test]
fn a_feature_tree() {
    let mut screen = Recorder::pasted(PHONE);
    screen.run("set Camera true").press("j j j j");
    screen.pin_both("configure_tree");
    screen.press("Z").pin("configure_tree_folded");
    screen.press("e").pin("menu_export");
}

#[test]
fn ranged_values() {
    let mut screen = Recorder::pasted(CAMERA);
    screen.press("G l <").pin("prompt_bound");
    screen.write("1000").press("enter").pin("configure_range");
    screen.press("w").pin("why_bound");
    screen.press("esc enter").write("500").press("enter");
    screen.pin("refusal_nearest");

    uncounted("shelf").press("j j j").pin("configure_reals");
}

#[test]
fn explanations_and_repairs() {
    let mut screen = Recorder::pasted(CAMERA);
    screen.run("set lens tele").press("j j j a h");
    screen.press("w").pin_both("why");
    screen.press("w").pin("why_steps");
    screen.press("esc r").pin("repairs");
    screen.press("esc enter").pin("refusal_conflict");
    screen.press("f").pin("configure_forced");
    screen.run("set bag suitcase").pin("refusal_short");
    screen.run("post bag ==").pin("refusal_excerpt");
}

#[test]
fn menus() {
    let mut screen = Recorder::pasted(CAMERA);
    screen.press("/").write("ruck").pin("find");
    screen.press("enter").pin("find_jumped");
    screen.press("?").pin_both("help");
    screen.press("G").pin("help_commands");
    screen.press("esc L").pin("menu_level");
    screen.press("esc R j j enter").pin("menu_rules");
    screen.press("esc c").pin("menu_complete");
    screen.press("esc W").pin("menu_watch");
    screen.press("esc").run("domains").pin("answer_table");
}

#[test]
fn solutions() {
    let mut screen = Recorder::pasted(CAMERA);
    screen
        .run("set cards 2")
        .run("complete maximize price")
        .pin("completion");
    screen.press("enter").pin("configure_proposed");

    let mut screen = Recorder::pasted(TWO_WAYS);
    screen.run("set b true").press("c 2").pin("solutions");
}

#[test]
fn the_command_line() {
    let mut screen = Recorder::pasted(CAMERA);
    screen.press(":").write("re").pin("prompt_commands");
    screen.press("esc :").write("set bag ").press("tab tab");
    screen.pin("prompt_values");
    screen.press("esc =").pin("prompt_usage");
    screen.press("esc s").pin("save_prompt");
}

#[test]
fn a_weak_level() {
    let mut screen = Recorder::named("ladder");
    screen.run("level ac").press("!").pin("configure_doomed");
}

#[test]
fn notices() {
    let mut screen = Recorder::pasted(STALE_WORK);
    screen.pin("notices_on_opening");
    screen.press("esc").pin("notices_counted");
    screen.press("i").pin("notices_again");
}

#[test]
fn the_question_before_overwriting() {
    // The path is as long on every machine, so that the lines break alike.
    let stand_in = format!("{:->72}", "notes.md");
    let folder = tempfile::tempdir().unwrap();
    let path = format!("{:x<72}", folder.path().join("x").display().to_string());
    std::fs::write(&path, "my notes").unwrap();

    let mut screen = Recorder::pasted(TWO_WAYS);
    screen.mask(&path, &stand_in);
    screen.run(&format!("export markdown {path}"));
    screen.pin("overwrite_question");
}

#[test]
fn a_contradiction() {
    let mut screen = Recorder::pasted(CLASH);
    screen.pin("contradiction");
    screen.press("esc").pin("contradiction_closed");
    screen.press("enter 1").pin("contradiction_mended");
}

#[test]
fn wide_names_and_ascii() {
    Recorder::pasted(WIDE_NAMES).pin("configure_wide_names");

    let opening = Opening::Pasted(PHONE.into());
    let mut screen = Recorder::with(opening, "(ascii: true)", Counting::Awaited);
    screen.run("set GPS true").pin("configure_ascii");
}

#[test]
fn boards_and_grids() {
    let mut screen = Recorder::named("queens:6");
    screen.pin("board");
    screen.press("l enter j").pin_both("board_decided");
    screen.press("v").pin("board_as_list");

    let mut screen = uncounted("magic:4");
    screen.press("1 6 l 1").pin_both("magic_square");
}

#[test]
fn setting_a_sudoku() {
    let mut screen = Recorder::named("sudoku:4");
    screen.pin("setting_empty");
    screen.press("1 l 2 l 3 l 4 j 1 j .").pin_both("setting");
    screen.press("S").pin("menu_symmetry");
    screen.press("2 space h space").pin("setting_selection");
    screen.press("V").pin("menu_variants");
    screen.press("esc P").pin("setting_pattern");
    screen.press("V").pin("menu_variants_of_the_grid");
    screen.press("esc v").pin("setting_as_list");
    screen.paste(SUDOKU).pin("pasted_puzzle");

    uncounted("sudoku:9").press("5 l").pin_both("setting_nine");
}

#[test]
fn a_suggested_clue() {
    let mut screen = Recorder::pasted("1234\n3412\n2.4.\n4.2.");
    screen.press("p 2 j j l space P N").pin("suggestion");
}

#[test]
fn variant_rules() {
    let mut screen = Recorder::pasted(SUDOKU);
    screen.press("p 2");
    for rule in [
        "killer 13 r1c3 r2c3 r2c2",
        "killer r5c5 r6c5",
        "thermometer r3c4 r3c5 r2c6",
        "arrow r7c4 r8c4 r8c5",
        "sandwich 0 r2c1 r2c2",
        "odd r4c2",
        "even r4c7",
        "white r1c8 r1c9",
        "black r9c4 r8c4",
        "renban r9c1 r9c2 r9c3",
        "whisper r6c3 r6c4",
        "quadruple r5c7 r5c8 r6c7 r6c8 7 9",
    ] {
        screen.run(&format!("variant add {rule}")).press("esc");
    }
    screen.press("j j j j j l l l l");
    screen.pin_both("setting_variants");
    screen.press("p").pin_both("playing_variants");

    let mut screen = Recorder::named("sudoku:4");
    screen.run("variant add diagonals").pin("setting_diagonals");
}

#[test]
fn playing_a_sudoku() {
    let mut screen = Recorder::pasted(SUDOKU);
    screen.pin_both("playing");
    screen.press("l l 1 l m 2 6 K").pin("playing_mistake");
    screen.press("h d t").pin("playing_hint");
    screen.press("t t").pin_both("playing_hint_in_full");
    screen.press("t a").pin("menu_auto_marks");
    screen.press("2 1").pin_both("playing_auto_marks");
    screen.press("?").pin("playing_help");
    screen.press("esc h p 2 D").pin("setting_graded");
}

#[test]
fn a_file_of_puzzles() {
    Recorder::pasted(&format!("{SUDOKU}\n{SUDOKU}")).pin("menu_puzzles");
}

#[test]
fn lessons() {
    let mut screen = lesson("levels", 0);
    screen.pin_both("lesson");
    screen.press("T").pin("lesson_tried");
    lesson("arcs", 4)
        .press("l l n")
        .pin_both("lesson_propagation");

    let mut screen = lesson("thrashing", 3);
    screen.press("n n n").pin_both("lesson_two_searches");

    let mut screen = lesson("splitting", 2);
    screen.press("l l l").pin("lesson_splitting");

    lesson("setting", 1).pin("lesson_setting");
}

#[test]
fn the_classroom() {
    let mut screen = Recorder::named("queens:5");
    screen.run("level none").run("watch mac");
    screen.press("n n l").pin_both("classroom_board");
    screen.press("v").pin_both("classroom_graph");
    screen.press("v").pin("classroom_list");
    screen.press("O").pin("menu_ordering");
    screen.press("2 b").pin("menu_beside");
    screen.press("/").write("dbt").press("enter G");
    screen.pin("classroom_ended");
    screen.press("esc").pin("classroom_left");

    let mut screen = Recorder::named("sudoku:4");
    screen
        .run("level none")
        .press("1 l 2")
        .run("watch level:ac");
    screen.press("n").pin("classroom_grid");

    let mut screen = Recorder::named("ladder");
    screen.run("watch gic2").press("l l l").pin("classroom_gic");

    let mut screen = Recorder::pasted(PHONE);
    screen.run("set Camera true").run("set GPS true");
    screen.run("watch reasons").press("l");
    screen.pin("classroom_restoration");
}
