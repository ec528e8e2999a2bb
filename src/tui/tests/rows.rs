//! The list: check boxes, radio buttons, folds, the picker, filters and the search.

use super::driver::{Driver, config};
use super::recorder::{Counting, Recorder};
use crate::Document;
use crate::format::native;
use crate::tui::worker::Opening;

const PHONE: &str = "features
\tPhone
\t\tmandatory
\t\t\tScreen
\t\t\t\talternative
\t\t\t\t\tBasic
\t\t\t\t\tSharp
\t\toptional
\t\t\tGPS
\t\t\tCamera
constraints
\tCamera => Sharp";

const LAMP: &str = r#"(variables: [
    (name: "shade", label: "Shade", group: "Looks", domain: Of(["paper", "glass"]), default: "glass",
     labels: {"glass": "blown glass"}, help: "Paper scorches near a hot bulb."),
    (name: "w", label: "Bulb", group: "Light", domain: Ints([5, 40]), unit: "W", default: 5),
    (name: "dimmer", group: "Light", domain: Bool),
    (name: "plug", group: "Light", domain: Bool),
    (name: "price", domain: Int(0, 9000), unit: "€")],
    constraints: [(rule: "shade == paper => w < 40 & !dimmer"), (rule: "plug"), (rule: "price == 1000 + w")])"#;

fn open(text: &str) -> Driver {
    Driver::open(Opening::Pasted(text.into()))
}

/// The line of the list that has the cursor, with single spaces.
fn cursor_row(screen: &Driver) -> String {
    let lines = screen
        .buffer()
        .content
        .chunks(screen.buffer().area.width.into());
    let mut with_pointer = lines.filter(|line| line[1].symbol() == "›");
    let line = with_pointer.next().expect("no row has the cursor");
    let text = String::from_iter(line[2..].iter().map(|cell| cell.symbol()));
    let own = text
        .split("││")
        .next()
        .unwrap()
        .trim_matches(['│', '├', '└', ' ']);
    Vec::from_iter(own.split_whitespace()).join(" ")
}

fn options(count: usize, name: impl Fn(usize) -> String) -> String {
    let mut text = String::from("features\n\tRoot\n\t\toptional\n");
    for number in 0..count {
        text += &format!("\t\t\t{}\n", name(number));
    }
    text
}

#[test]
fn rows_speak_in_labels_and_units_and_the_cursor_arrives_on_the_current_value() {
    let mut screen = open(LAMP);
    assert_eq!(cursor_row(&screen), "Shade paper ‹blown glass›");
    screen.assert_shows("‹5 W›");
    screen.assert_shows("‹€1,005›");
    screen.assert_shows("€1,040");

    screen.press("enter");
    assert_eq!(screen.decisions(), ["set shade glass"]);
    assert!(cursor_row(&screen).ends_with("blown glass yours"));
}

#[test]
fn toggling_twice_leaves_no_decision_even_when_typed_ahead() {
    let mut screen = open(LAMP);
    screen.press("j j space");
    assert_eq!(cursor_row(&screen), "[x] dimmer yours");
    screen.press("space");
    assert_eq!(cursor_row(&screen), "[ ] dimmer");

    screen.enter("   ");
    assert_eq!(screen.decisions(), ["set dimmer true"]);
}

#[test]
fn a_forced_box_says_so_and_taking_it_offers_the_repairs() {
    let mut screen = open(LAMP);
    screen.press("h enter j j");
    assert_eq!(cursor_row(&screen), "[ ] dimmer forced");

    screen.press("space 1");
    assert_eq!(screen.decisions(), ["set dimmer true"]);
    screen.press("j");
    assert_eq!(cursor_row(&screen), "[x] plug included");
}

#[test]
fn a_switch_from_a_chosen_value_is_previewed() {
    let mut screen = Recorder::with(Opening::Pasted(LAMP.into()), "()", Counting::Ignored);
    assert!(
        screen
            .press("enter")
            .picture()
            .contains("You chose Shade = blown glass")
    );

    let picture = screen.press("h").picture();
    assert!(picture.contains("If Shade = paper"), "{picture}");
    assert!(picture.contains("(paper)"), "{picture}");
}

#[test]
fn a_removed_value_can_be_reached_in_its_row_and_taken_with_a_repair() {
    let mut screen = open(LAMP);
    screen.press("h enter j");
    assert_eq!(cursor_row(&screen), "Bulb 5 W ~40 W forced");

    screen.press("l enter 1");
    assert_eq!(screen.decisions(), ["set w 40"]);
}

#[test]
fn a_radio_button_replaces_the_chosen_one_in_one_step_and_asks_about_anything_else() {
    let mut screen = open(PHONE);
    screen.press("j j space j");
    assert_eq!(cursor_row(&screen), "( ) Sharp");
    screen.press("space");
    assert_eq!(screen.decisions(), ["set Sharp true"]);
    assert_eq!(cursor_row(&screen), "(•) Sharp yours");

    screen.press("u");
    assert_eq!(screen.decisions(), ["set Basic true"]);

    screen.press("U G space k k k space");
    assert!(screen.app.has_popup());
    assert_eq!(screen.decisions(), ["set Sharp true", "set Camera true"]);
}

#[test]
fn labels_units_and_alternatives_survive_the_native_writer() {
    for text in [PHONE, LAMP] {
        let first = Document::from_text(text).unwrap().snapshot();
        let again = Document::from_text(&native::write(first.model()))
            .unwrap()
            .snapshot();
        for (one, other) in first.model().variables.iter().zip(&again.model().variables) {
            assert_eq!((&one.label, &one.unit), (&other.label, &other.unit));
            assert_eq!(one.value_labels, other.value_labels);
            assert_eq!(one.one_of, other.one_of);
        }
    }
}

#[test]
fn left_and_right_work_the_tree_and_a_fold_sums_itself_up() {
    let mut screen = open(PHONE);
    screen.press("l l j space h h");
    assert_eq!(cursor_row(&screen), "▸ [x] Screen Sharp 1 yours");

    screen.press("l l");
    assert_eq!(cursor_row(&screen), "( ) Basic");
    screen.press("z");
    assert!(cursor_row(&screen).starts_with("▸ [x] Screen"));
}

#[test]
fn a_large_tree_opens_on_its_top_and_a_search_unfolds_to_each_hit() {
    let part = |number| {
        let leaves = (0..20).map(|leaf| format!("\n\t\t\t\t\tleaf_{number}_{leaf}"));
        format!(
            "Part{number}\n\t\t\t\toptional{}",
            String::from_iter(leaves)
        )
    };
    let mut screen = open(&options(5, part));
    screen.assert_shows("▸ [ ] Part4");
    screen.assert_shows("0 of 20 on");

    screen.enter("/_19\n");
    assert_eq!(cursor_row(&screen), "[ ] leaf_0_19");
    screen.press("ctrl-n");
    assert_eq!(cursor_row(&screen), "[ ] leaf_1_19");
    screen.press("ctrl-p ctrl-p");
    assert_eq!(cursor_row(&screen), "[ ] leaf_4_19");
    screen.assert_shows("Hit 5 of 5");
}

#[test]
fn another_model_keeps_the_folds_and_the_cursor_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("phone.uvl");
    std::fs::write(&file, PHONE).unwrap();
    let mut screen = Driver::open(Opening::named(file.to_str().unwrap()));
    screen.press("j z j");

    std::fs::write(&file, PHONE.replace("\t\t\tGPS", "\t\t\tRadio\n\t\t\tGPS")).unwrap();
    screen.enter(":reload\n");
    screen.assert_shows("[ ] Radio");
    screen.assert_shows("▸ [x] Screen");
    assert_eq!(cursor_row(&screen), "[ ] GPS");
}

#[test]
fn a_common_prefix_goes_before_a_name_is_cut_at_its_end() {
    let name = |number| format!("CONFIG_OPTION{number}_{}", "LONG".repeat(number * 2));
    let screen = open(&options(12, name));
    screen.assert_shows("[ ] OPTION1_LONGLONG ");
    screen.assert_shows("[ ] OPTION11_LONGLONG");
    screen.assert_shows("CONFIG_…");
}

#[test]
fn the_picker_searches_a_long_column_and_shows_removed_values_apart() {
    let mut text = String::from("name,colour\n");
    for row in 0..3000 {
        text += &format!("lamp{row},{}\n", ["red", "blue"][row % 2]);
    }
    let mut screen = open(&text);
    screen.enter(":set colour red\n");
    assert!(cursor_row(&screen).ends_with("any of 1,500"));

    screen.enter("\nlamp299");
    screen.assert_shows("lamp2998");
    screen.assert_shows("Ruled out (6)");

    screen.enter("9\n");
    screen.press("1");
    assert_eq!(screen.decisions(), ["set name lamp2999"]);
}

#[test]
fn the_search_covers_labels_and_help_and_counts_every_hit() {
    let mut screen = open(LAMP);
    screen.enter("G/scorches\n");
    assert!(cursor_row(&screen).starts_with("Shade"));
    screen.enter(":find bulb\n\n");
    assert!(cursor_row(&screen).starts_with("Bulb"));

    let mut screen = open(&options(1200, |number| format!("item{number}")));
    screen.enter("/item");
    screen.assert_shows("1 of 1,200");
}

#[test]
fn filters_are_named_and_say_when_they_are_empty() {
    let mut screen = open(LAMP);
    screen.press("F 3");
    screen.assert_shows("Options: yours (0)");
    screen.assert_shows("You have chosen nothing yet");

    screen.enter(":set shade paper\n");
    screen.assert_shows("Options: yours (1)");
    screen.enter(":filter changed\n");
    assert!(cursor_row(&screen).starts_with("Shade"));
    screen.enter(":filter forced\n");
    screen.assert_shows("Options: forced (4)");
    screen.press("H");
    screen.assert_shows("Nothing is open");
    screen.press("esc");
    screen.assert_shows("[x] plug");
}

#[test]
fn a_settled_value_stays_in_view_among_the_removed_ones() {
    let mut screen = open(
        r#"(variables: [(name: "n", domain: Int(1, 500))], constraints: [(rule: "n == 444")])"#,
    );
    screen.press("a");
    assert_eq!(cursor_row(&screen), "n 444 499 out fixed");
}

#[test]
fn a_bound_is_prompted_with_its_range_and_no_unrelated_word() {
    let mut screen = open(LAMP);
    screen.press("G <");
    screen.assert_shows("Type a number: price can go from 1005 to 1040.");
}

#[test]
fn a_released_setting_that_folds_with_space_still_does() {
    let settings = config(r#"(keys: {Fold: ["space"], Undo: ["F"]})"#);
    let mut screen = Driver::with(Opening::Pasted(LAMP.into()), settings);
    screen.press("enter F space");
    assert!(screen.decisions().is_empty());
    assert_eq!(cursor_row(&screen), "▸ Looks blown glass");
}

#[test]
fn a_click_on_a_box_toggles_it_and_a_long_status_is_whole() {
    let mut screen = Recorder::with(Opening::Pasted(LAMP.into()), "()", Counting::Ignored);
    assert!(screen.click("[ ]").picture().contains("[x] dimmer"));

    screen.resize((40, 12)).run("filter mine");
    assert!(screen.picture().contains("forced"));
}

#[test]
fn scripts_toggle_find_and_filter() {
    let mut lamp = Document::from_text(LAMP).unwrap();
    let mut json = |line: &str| lamp.run(line).map(|answer| answer.to_json());
    json("set Bulb \"40 W\"").unwrap();
    json("toggle dimmer").unwrap();
    json("toggle dimmer").unwrap();

    let yours = r#"{"ok":true,"found":[{"variable":"w","value":"40"}]}"#;
    assert_eq!(json("filter yours").unwrap(), yours);
    let blown = r#"{"ok":true,"found":[{"variable":"shade","value":"glass"}]}"#;
    assert_eq!(json("find blown").unwrap(), blown);
    assert!(json("toggle plug").unwrap_err().conflict().is_some());
    assert!(json("toggle shade").is_err());
}
