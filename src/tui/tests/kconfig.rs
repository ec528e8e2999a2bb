//! Configuring a Kconfig tree by key.

use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::driver::{Driver, config};
use crate::tui::worker::{Effect, Ending, Opening};

const SMALL: &str = r#"mainmenu "Small"
config MODULES
	bool "Modules"
	modules
	default y
config BUS
	tristate "The bus"
config CARD
	tristate "A card"
	depends on BUS
	select SUM
config SUM
	tristate "Checksums"
config BASE
	hex "Base address"
	range 0x10 0xff
	default 0x20
config NAME
	string "Its name"
	default "box"
menu "First place"
	visible if BUS
config TWICE
	bool "Here"
endmenu
menu "Second place"
config TWICE
	bool "There"
endmenu
"#;

/// Its command leaves a file behind, so that a test can tell whether it has run.
const WITH_COMMAND: &str = r#"mainmenu "Probing"
config HAS_TOOL
	def_bool $(shell,touch MARK && echo y)
config TOOL
	bool "Use the tool"
	depends on HAS_TOOL
config OTHER
	bool "Another option"
"#;

fn firmware() -> Driver {
    Driver::open(Opening::named("firmware"))
}

fn small() -> Driver {
    Driver::open(Opening::Pasted(SMALL.into()))
}

fn folder_with(text: &str) -> (TempDir, PathBuf) {
    let scratch = tempfile::tempdir().unwrap();
    let tree = scratch.path().canonicalize().unwrap().join("tree");
    std::fs::create_dir(&tree).unwrap();
    let mark = scratch.path().join("ran");
    let text = text.replace("MARK", mark.to_str().unwrap());
    std::fs::write(tree.join("Kconfig"), text).unwrap();
    (scratch, tree)
}

/// Its state folder lies beside the tree.
fn open_beside(tree: &Path, opening: Opening) -> Driver {
    let mut settings = config("()");
    settings.journal = Some(tree.with_file_name("state"));
    Driver::with(opening, settings)
}

fn open_folder(tree: &Path) -> Driver {
    open_beside(tree, Opening::named(tree.to_str().unwrap()))
}

impl Driver {
    fn find(&mut self, typed: &str) {
        self.enter(&format!("/{typed}\n"));
    }

    /// The part of the list's row that has this text.
    #[track_caller]
    fn row(&self, text: &str) -> String {
        let lines = self.lines();
        let mut rows = lines[2..]
            .iter()
            .map(|line| line.chars().take(48).collect());
        let found = rows.find(|row: &String| row.starts_with('│') && row.contains(text));
        found.unwrap_or_else(|| panic!("no row with {text} in\n{}", lines.join("\n")))
    }

    fn value(&self, name: &str) -> String {
        let snapshot = self.document().unwrap().snapshot();
        let var = snapshot.model().var(name).unwrap();
        let value = snapshot.current(var).unwrap();
        snapshot.model().show(var, value).into()
    }

    fn has_quit(&mut self) -> bool {
        matches!(self.app.take_effects()[..], [Effect::Quit(_)])
    }
}

#[test]
fn a_tree_opens_folded_and_its_menus_open_and_close() {
    let mut screen = firmware();
    screen.assert_shows("Main menu");
    screen.assert_shows("no changes");
    screen.row("(garden) Name of the station");
    screen.row("▸ [*] Sensors");
    assert!(screen.row("▸ Buses").contains("+2 hidden"));
    assert!(!screen.text().contains("I2C") && !screen.text().contains("ways left"));

    screen.press("down down down down enter");
    screen.assert_shows("╭ Buses ");
    assert!(screen.row("<*> I2C").contains('›'));
    screen.row("*** USB needs a Heron or a Condor ***");
    assert!(!screen.text().contains("USB host"));

    screen.press("esc");
    assert!(screen.row("▸ Buses").contains('›'));
}

#[test]
fn a_main_menu_of_twenty_entries_fits_the_smallest_usual_screen() {
    let option = |number| format!("config O{number}\n\tbool \"Option {number}\"\n");
    let text = String::from_iter((1..=20).map(option));
    let mut screen = Driver::open(Opening::Pasted(text));
    screen.press("down");
    screen.row("[ ] Option 1 ");
    screen.row("[ ] Option 20 ");
}

#[test]
fn a_hidden_symbol_that_is_on_heads_the_visible_ones_below_it() {
    let text = "config EXPERT\n\tbool \"Expert\"\nconfig PLAIN\n\tbool \"Plain\"\n\
        menuconfig BLOCK\n\tbool \"Block layer\" if EXPERT\n\tdefault y\n\
        config DISK\n\tbool \"Disk\"\n\tdepends on BLOCK\n";
    let screen = Driver::open(Opening::Pasted(text.into()));
    assert!(!screen.row("▸ -*- Block layer").contains("hidden"));
}

#[test]
fn deep_and_long_prompts_can_be_told_apart() {
    let mut text = String::from_iter((1..=9).map(|level| format!("menu \"Level {level}\"\n")));
    for chip in 10..60 {
        let prompt = format!("Consolidated Microelectronics of Somewhere chip {chip}");
        text += &format!("config CHIP_{chip}\n\tbool \"{prompt}\"\n");
    }
    let mut screen = Driver::open(Opening::Pasted(text + &"endmenu\n".repeat(9)));
    screen.find("CHIP_35");
    screen.assert_shows("Level 8 › Level 9");
    assert!(screen.row("chip 35").starts_with("│›  ├ [ ] Consolidated"));
}

#[test]
fn hidden_and_dead_options_show_on_request_and_say_so() {
    let mut screen = firmware();
    screen.find("THERMOMETER");
    assert!(!screen.text().contains("Sky camera"));
    screen.press("z");
    screen.find("SKY_CAMERA");
    assert!(screen.row("Sky camera").contains("never"));
    assert!(screen.row("Lightning detector").contains("hidden"));

    screen.press("y");
    screen.assert_shows("HAS_CAMERA_PORT");
    assert!(screen.app.has_popup() && screen.decisions().is_empty());
    screen.press("esc z");
    assert!(!screen.text().contains("Lightning detector"));
}

#[test]
fn y_m_n_and_space_work_as_in_menuconfig() {
    let mut screen = small();
    screen.press("m");
    screen.assert_shows("MODULES is a bool");

    screen.press("down space");
    assert!(screen.row("<M> The bus").contains("yours"));
    screen.press("space");
    screen.row("<*> The bus");
    screen.press("space");
    assert!(screen.decisions().is_empty());

    screen.press("y down m");
    screen.row("{M} Checksums");
    screen.press("y");
    assert!(screen.row("-*- Checksums").contains("forced"));
    screen.press("n");
    assert!(!screen.app.has_popup());
    assert_eq!(screen.decisions(), ["set BUS y", "set CARD n"]);
}

#[test]
fn a_pick_replaces_the_earlier_one_and_shows_in_the_heading() {
    let mut screen = firmware();
    screen.find("BOARD_HERON");
    screen.press("space down y");
    assert_eq!(screen.decisions(), ["set BOARD_CONDOR y"]);
    screen.row("( ) Heron");
    screen.row("(X) Condor");
    screen.row("Board  (Condor");

    screen.press("up enter");
    assert!(screen.row("▸ Board  (Heron").contains('›'));
}

#[test]
fn a_hidden_option_shows_its_ways_before_it_is_taken() {
    let mut screen = firmware();
    screen.enter("/config_modem");
    screen.press("tab");
    screen.assert_shows("To have MODEM = y");
    screen.assert_shows("must change");
    screen.assert_shows("TCP");
    screen.press("esc");
    assert!(screen.decisions().is_empty());

    screen.press("m enter");
    assert_eq!(screen.decisions(), ["set MODEM m"]);
    assert_eq!([screen.value("NET"), screen.value("USB")], ["y", "n"]);

    screen.press("u m down enter");
    assert_eq!([screen.value("MODEM"), screen.value("UART")], ["m", "n"]);
    assert_ne!(screen.value("USB"), "n");
}

#[test]
fn turning_off_a_selected_option_shows_the_selectors_that_go() {
    let mut screen = firmware();
    screen.find("CRC8");
    screen.press("n");
    screen.assert_shows("is selected by other options");
    screen.assert_shows("HYGROMETER");
    screen.press("enter");
    assert_eq!(
        [screen.value("CRC8"), screen.value("HYGROMETER")],
        ["n", "n"]
    );
}

#[test]
fn a_value_that_decisions_rule_out_leads_to_the_repairs() {
    let mut screen = small();
    screen.press("down n");
    screen.find("CARD");
    screen.press("y");
    screen.assert_shows("give up BUS = n");
    screen.press("enter");
    assert_eq!(screen.decisions(), ["set CARD y"]);
}

#[test]
fn keys_typed_ahead_follow_each_other_and_never_take_a_way() {
    let mut screen = small();
    screen.enter("j  ");
    assert_eq!(screen.decisions(), ["set BUS y"]);

    let mut screen = small();
    screen.enter("/CARD\ny\nkk ");
    screen.assert_shows("To have CARD = y");
    assert!(screen.decisions().is_empty());
}

#[test]
fn numbers_and_texts_are_checked_in_their_prompt() {
    let mut screen = small();
    screen.find("BASE");
    screen.enter("\n");
    screen.assert_shows("from 0x10 to 0xff. It is 0x20");
    for wrong in ["100", "zz"] {
        screen.press("ctrl-u");
        screen.enter(&format!("{wrong}\n"));
        screen.assert_shows("That is not a hexadecimal number from");
    }
    screen.press("ctrl-u");
    screen.enter("4a\n");
    assert!(screen.row("(0x4a) Base address").contains("yours"));

    screen.enter("j\n no. 2\n");
    screen.row("(box no. 2) Its name");
}

#[test]
fn search_puts_the_name_first_and_tells_where_each_hit_is() {
    let mut screen = firmware();
    screen.enter("/CONFIG_USB");
    let lines = screen.lines();
    assert!(lines[3].contains("< > USB  USB host") && lines[3].contains("hidden"));
    assert!(lines[4].contains("Buses"));
    let place = |name| lines.iter().position(|line| line.contains(name)).unwrap();
    assert!(place("BOARD_CONDOR") < place("[ ] HAS_USB"));
    assert!(place("[ ] HAS_USB") < place("MODEM"));

    screen.press("esc");
    screen.enter("/cloud cover");
    screen.assert_shows("SKY_CAMERA");
    screen.assert_shows("never");
}

#[test]
fn a_symbol_with_two_prompts_is_found_at_the_visible_one() {
    let mut screen = small();
    screen.find("TWICE");
    assert!(screen.row("[ ] There").contains('›'));
    assert!(!screen.text().contains("▸ First place") && !screen.text().contains("[ ] Here"));
}

#[test]
fn a_filter_lists_what_passes_under_its_menus() {
    let mut screen = firmware();
    screen.enter("/SOLAR\ny");
    screen.enter(":filter changed\n");
    screen.assert_shows("Options: changed (2)");
    screen.row("Analogue inputs");
    screen.press("esc");
    screen.row("Sleep between readings");
}

#[test]
fn a_key_that_the_user_has_bound_keeps_its_meaning() {
    let settings = config(r#"(keys: {Down: ["n"]})"#);
    let mut screen = Driver::with(Opening::Pasted(SMALL.into()), settings);
    screen.press("n y");
    assert_eq!(screen.decisions(), ["set BUS y"]);
}

#[test]
fn saving_keeps_the_old_file_and_quitting_offers_to_save() {
    let (_scratch, tree) = folder_with(SMALL);
    let read = |name: &str| std::fs::read_to_string(tree.join(name)).unwrap();
    let mut screen = open_folder(&tree);
    screen.resize(200, 24);
    screen.press("down m s y s");
    screen.assert_shows(".config.old");
    assert!(read(".config").contains("CONFIG_BUS=y"));
    assert!(read(".config.old").contains("CONFIG_BUS=m"));

    screen.enter("nq");
    screen.assert_shows("Save the configuration?");
    assert!(!screen.has_quit());
    screen.press("enter");
    assert!(screen.has_quit() && read(".config").contains("# CONFIG_BUS is not set"));

    screen.enter("msq");
    assert!(screen.has_quit() && read(".config").contains("CONFIG_BUS=m"));
}

#[cfg(unix)]
#[test]
fn commands_run_only_after_a_question_that_is_asked_once() {
    let (_scratch, tree) = folder_with(WITH_COMMAND);
    let mark = tree.with_file_name("ran");
    let mut screen = open_folder(&tree);
    screen.assert_shows("Run this tree's commands?");
    screen.assert_shows("touch");
    assert!(screen.document().is_none());
    screen.press("2");
    assert_eq!(screen.value("HAS_TOOL"), "n");

    let mut screen = open_folder(&tree);
    assert!(screen.document().is_some() && !mark.exists());
    screen.enter(":commands\n");
    screen.press("1");
    assert_eq!(screen.value("HAS_TOOL"), "y");
    assert!(mark.exists());

    let top = tree.join("Kconfig");
    let mut screen = open_beside(&tree, Opening::named(top.to_str().unwrap()));
    screen.row("Use the tool");
    screen.enter(":commands\n");
    screen.press("2");
    assert_eq!(screen.value("HAS_TOOL"), "n");
    assert_eq!(tree.read_dir().unwrap().count(), 1);
}

#[test]
fn the_start_screen_opens_a_folder_and_resumes_work_on_it() {
    let (_scratch, tree) = folder_with(SMALL);
    let start = || open_beside(&tree, Opening::Start);
    let mut screen = start();
    screen.enter(&format!(":open {}/\n", tree.display()));
    screen.press("down y");
    screen.app.store().worker.finish(Ending::Clean);

    let mut screen = start();
    screen.press("G enter");
    assert_eq!(screen.decisions(), ["set BUS y"]);
    screen.row("<*> The bus");
}
