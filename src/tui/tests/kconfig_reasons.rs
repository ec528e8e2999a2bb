//! A tree's reasons are whole, in order and to the point, on a screen of the usual size.

use super::driver::Driver;
use crate::document::Document;
use crate::tui::widgets::text::wrap;
use crate::tui::worker::Opening;

const SOUND: &str = r#"mainmenu "A tree with a title that is far too long for a pane"
menu "Sound"
config SOUND
	bool "Sound cards"
if SOUND
config COMPRESSION_HELPER
	bool
config CODEC
	bool "A codec"
	depends on SOUND && MIXER
config PLATFORM_WITH_A_VERY_LONG_NAME
	bool
	select COMPRESSION_HELPER
config PLATFORM_WITH_A_VERY_LONG_NAME_ACPI
	bool "A platform"
	default y
	select PLATFORM_WITH_A_VERY_LONG_NAME
config MIXER
	bool "A mixer"
	default y
endif
endmenu
"#;

const NUMBERS: &str = r#"config MOST
	bool "As many as can be"
config SMALL
	bool "Small"
config USUAL
	int
	default 2 if SMALL && !MOST
	default 8192 if MOST
	default 64
config CPUS
	int "Processors" if !MOST
	default USUAL
config A
	bool "a"
config N
	int "n"
	range 1 10 if A
	range 5 100
	default 7
config H
	hex "h"
	default 0x20
	depends on A
config BIG
	bool "big"
	depends on N > 50
"#;

/// The last line's answer or refusal.
fn said(tree: &str, script: &str) -> String {
    let mut tree = Document::from_text(tree).unwrap();
    let mut text = String::new();
    for line in script.split("; ") {
        text = match tree.run(line) {
            Ok(answer) => answer.to_string(),
            Err(refusal) => refusal.to_string(),
        };
    }
    text
}

#[track_caller]
fn assert_says(tree: &str, script: &str, wanted: &str) {
    let text = said(tree, script);
    assert!(text.contains(wanted), "{script}: {text}");
}

fn open(tree: &str) -> Driver {
    let mut screen = Driver::open(Opening::Pasted(tree.into()));
    screen.resize(80, 24);
    screen
}

#[test]
fn what_comes_along_is_whole_and_follows_its_cause() {
    let mut screen = open(SOUND);
    screen.enter(":ways CODEC y");
    screen.press("enter");
    let text = screen.text();
    let place = |wanted| {
        text.find(wanted)
            .unwrap_or_else(|| panic!("no {wanted} in\n{text}"))
    };
    assert!(place("can be turned off") < place("selected by PLATFORM_WITH_A_VERY_LONG_NAME_ACPI"));
    assert!(place("selected by PLATFORM_WITH_A_VERY_LONG_NAME_ACPI") < place("COMPRESSION_HELPER"));

    // The codec needs the mixer, so that default is no offer.
    assert_eq!(text.matches("can be turned off").count(), 1, "{text}");

    screen.press("enter");
    screen.assert_shows("COMPRESSION_HELPER=y");
    assert!(!screen.text().contains("=y sel"), "{}", screen.text());
}

#[test]
fn a_number_is_told_by_the_line_that_would_apply() {
    let reason = "MOST hides the prompt of CPUS (model:11), so it takes 8192 from the default of \
                  USUAL for MOST (model:8)";
    for script in [
        "set CPUS 128; set MOST y",
        "set CPUS 128; why MOST y",
        "set MOST y; set CPUS 128",
        "set MOST y; why CPUS 8192",
    ] {
        assert_says(NUMBERS, script, reason);
        assert!(!said(NUMBERS, script).contains("SMALL"));
    }
    assert_says(
        NUMBERS,
        "set A y; set MOST y; why CPUS 8192",
        "That is because you turned on MOST.",
    );
    assert_says(
        NUMBERS,
        "set A y; why CPUS 64",
        "No choice of yours sets it.",
    );

    assert_says(
        NUMBERS,
        "set BIG y; set H 0x30",
        "depends on A, and has no value without that\n",
    );
    assert_says(
        NUMBERS,
        "set A y; set N 50",
        "N has the range 1 to 10 if A (model:17);",
    );
    assert_says(NUMBERS, "set N 500", "or else 5 to 100");
}

#[test]
fn a_way_leads_with_what_matters_most_and_counts_the_rest() {
    let mut tree = String::from("config SUM\n\tbool \"Sums\"\nconfig EXPERT\n\tbool \"Expert\"\n");
    tree += "config TABLES\n\tbool \"Tables\" if EXPERT\n\tdefault y\n\tselect SUM\n";
    for name in ["FIRST", "SECOND", "THIRD", "FOURTH", "POWER"] {
        tree += &format!("config {name}_DRIVER\n\tbool \"It\"\n\tdefault y\n\tselect SUM\n");
    }
    tree += "config FAN\n\tdef_bool y\n\tdepends on POWER_DRIVER\n";
    assert_says(&tree, "ways SUM n", "1. turn off POWER_DRIVER, ");
    assert_says(&tree, "ways SUM n", "and 3 more, and turn on EXPERT");
}

#[test]
fn a_choice_tells_what_it_brought_and_whose_line_holds_it() {
    assert_says(
        SOUND,
        "set CODEC y; why CODEC y",
        "That brought along SOUND=y",
    );
    assert_says(NUMBERS, "set A y; why A y", "That brought along H=0x20.");
    assert_says(
        SOUND,
        "set MIXER y; why SOUND n",
        "SOUND is needed by MIXER (through the \"if\" at model:5), which you turned on",
    );
    assert_says(SOUND, "describe CODEC", "it needs SOUND and MIXER");
}

#[test]
fn a_place_breaks_between_its_parts() {
    let place = "Defined at: sound/soc/codecs/Kconfig:2350";
    assert_eq!(
        wrap(place, 28),
        ["Defined at: sound/soc/", "codecs/Kconfig:2350"]
    );
    assert_eq!(wrap("Kconfig:2350", 10), ["Kconfig", ":2350"]);
    assert_eq!(
        wrap(place, 30),
        ["Defined at:", "sound/soc/codecs/Kconfig:2350"]
    );
}

#[test]
fn the_pane_of_a_menu_has_its_title() {
    let screen = open(SOUND);
    screen.assert_shows("╭ Sound ─");
}

#[test]
fn the_counter_of_differences_leaves_out_headings() {
    let mut tree = String::from("config ALL\n\tbool \"All\"\n");
    for own in 0..29 {
        tree += &format!("config PART{own}\n\tdef_bool ALL\n");
    }
    let mut screen = open(&tree);
    screen.enter(":set ALL y");
    screen.press("enter");
    screen.press("D");
    screen.assert_shows("30 differences");
    screen.assert_shows(" 1 of 30 ");
}
