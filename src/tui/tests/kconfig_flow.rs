//! Saving, resuming and asking on a Kconfig tree: nothing is lost unseen, and nothing is a dead end.

use std::path::PathBuf;

use tempfile::TempDir;

use super::driver::{Driver, config};
use crate::document::OpenOptions;
use crate::tui::worker::{Ending, Opening};

const TREE: &str = r#"mainmenu "Flow"
config BUS
	tristate "The bus"
	select SUM
	help
	  It carries all the cards.
config DISK
	bool "A disk"
config NET
	bool "Networking"
	default y
config MANY
	bool "Many processors"
config CPUS
	int "Processors"
	range 2 8192 if MANY
	range 2 512
	default 64
config MODULES
	bool "Modules"
	modules
	default y
config SUM
	tristate
config DEAD
	bool "Never"
	depends on MISSING
"#;

struct Folder {
    scratch: TempDir,
    tree: PathBuf,
}

impl Folder {
    fn new() -> Folder {
        let scratch = tempfile::tempdir().unwrap();
        let tree = scratch.path().canonicalize().unwrap().join("first");
        std::fs::create_dir_all(tree.join("configs")).unwrap();

        let mut text = TREE.to_string();
        for number in 1..=4 {
            text +=
                &format!("config P{number}\n\tbool \"Protocol\"\n\tdefault y\n\tdepends on NET\n");
        }
        std::fs::write(tree.join("Kconfig"), text).unwrap();
        Folder { scratch, tree }
    }

    fn open_as(&self, opening: Opening) -> Driver {
        let mut settings = config("()");
        settings.journal = Some(self.scratch.path().join("state"));
        Driver::with(opening, settings)
    }

    fn open(&self) -> Driver {
        self.open_as(Opening::named(self.tree.to_str().unwrap()))
    }

    fn after(&self, keys: &str) {
        let mut screen = self.open();
        screen.press(keys);
        screen.app.store().worker.finish(Ending::Clean);
    }

    fn resume(&self) -> Driver {
        let mut screen = self.open();
        screen.press("o enter");
        screen
    }

    fn config(&self) -> String {
        std::fs::read_to_string(self.tree.join(".config")).unwrap()
    }
}

/// The screen's words, without the borders and the breaks of lines.
fn words(screen: &Driver) -> String {
    let text = screen.text().replace('│', " ");
    Vec::from_iter(text.split_whitespace()).join(" ")
}

fn is_unsaved(screen: &Driver) -> bool {
    screen.lines()[0].contains("unsaved")
}

#[test]
fn resumed_work_tells_of_later_changes_to_the_config_and_can_keep_them() {
    let folder = Folder::new();
    folder.after("y s");
    let changed = folder
        .config()
        .replace("# CONFIG_DISK is not set", "CONFIG_DISK=y");
    std::fs::write(folder.tree.join(".config"), &changed).unwrap();

    let mut screen = folder.resume();
    screen.resize(300, 24);
    screen.draw();
    for wanted in ["neither", ":from", "DISK"] {
        screen.assert_shows(wanted);
    }
    screen.press("esc s");
    screen.assert_shows("made elsewhere");
    screen.assert_shows("1 option:");
    screen.assert_shows("DISK");
    assert_eq!(folder.config(), changed);

    screen.press("3");
    assert!(!is_unsaved(&screen));
    screen.press("m s");
    assert!(folder.config().contains("CONFIG_BUS=m") && folder.config().contains("CONFIG_DISK=y"));
}

#[test]
fn resumed_work_knows_what_it_saved_itself() {
    let folder = Folder::new();
    folder.after("m s y");
    let mut screen = folder.resume();
    assert!(!screen.app.has_popup() && is_unsaved(&screen));
    screen.press("s");
    assert!(folder.config().contains("CONFIG_BUS=y"));
}

#[test]
fn work_is_saved_just_when_the_config_holds_it() {
    let folder = Folder::new();
    assert!(is_unsaved(&folder.open()));
    folder.after("y s");

    let mut screen = folder.resume();
    assert_eq!(screen.decisions(), ["set BUS y"]);
    assert!(!is_unsaved(&screen) && !screen.app.has_popup());
    screen.press("m");
    assert!(is_unsaved(&screen));
    screen.press("u q");
    assert!(!is_unsaved(&screen) && !screen.app.has_popup());
}

#[test]
fn the_start_menu_points_at_the_offered_work_and_names_each_folder() {
    let mut folder = Folder::new();
    folder.after("y");
    let (first, second) = (folder.tree.clone(), folder.tree.with_file_name("second"));
    std::fs::create_dir(&second).unwrap();
    std::fs::copy(first.join("Kconfig"), second.join("Kconfig")).unwrap();
    folder.tree = second;
    folder.after("m");

    folder.tree = first;
    let mut screen = folder.open();
    screen.press("o");
    screen.assert_shows("first  ");
    screen.assert_shows("second  ");
    screen.press("enter");
    assert_eq!(screen.decisions(), ["set BUS y"]);
}

#[test]
fn turning_off_many_options_shows_them_first() {
    for key in ["n", "space"] {
        let folder = Folder::new();
        let mut screen = folder.open();
        screen.press(&format!("down down {key}"));
        screen.assert_shows("P4");
        assert!(screen.app.has_popup() && screen.decisions().is_empty());
        screen.press("enter");
        assert_eq!(screen.decisions(), ["set NET n"]);
    }
}

#[test]
fn a_number_beyond_its_present_range_leads_to_the_ways_or_the_widest_range() {
    let folder = Folder::new();
    let mut screen = folder.open();
    screen.enter("/CPUS\n\n9000\n");
    screen.assert_shows("9000 cannot be had");
    assert!(words(&screen).contains("from 2 to 8192"));

    screen.press("ctrl-u");
    screen.enter("1024\n");
    screen.assert_shows("MANY");
    assert!(screen.app.has_popup() && screen.decisions().is_empty());
    screen.press("enter");
    assert_eq!(screen.decisions(), ["set CPUS 1024"]);
}

#[test]
fn h_shows_the_whole_help_and_the_footer_names_it() {
    let folder = Folder::new();
    let mut screen = folder.open();
    assert!(screen.lines()[23].contains("h about"));
    screen.press("h");
    for wanted in [
        "CONFIG_BUS",
        "It carries all the cards.",
        "Selects",
        "SUM [=n]",
    ] {
        screen.assert_shows(wanted);
    }
    screen.press("q");
    assert!(!screen.app.has_popup());
}

#[test]
fn a_hit_can_be_asked_for_as_a_module() {
    let folder = Folder::new();
    let mut screen = folder.open();
    screen.enter("/BUS");
    screen.assert_shows("alt-m as a module");
    screen.press("alt-m");
    assert_eq!(screen.decisions(), ["set BUS m"]);
}

#[test]
fn refusals_offer_neither_editing_nor_forcing() {
    let folder = Folder::new();
    let mut screen = folder.open();
    screen.enter("/DEAD\ny");
    assert!(screen.app.has_popup() && !screen.text().contains("edit the rule"));

    screen.press("esc");
    screen.enter(":set NET n\n");
    screen.enter("/P1\ny");
    screen.assert_shows("give up NET = n");
    assert!(!screen.text().contains("force it"));
}

#[test]
fn a_stale_name_opens_a_pop_up_unless_it_is_in_the_trees_own_defconfig() {
    let folder = Folder::new();
    for (name, is_told) in [("configs/board_defconfig", false), ("my_defconfig", true)] {
        let file = folder.tree.join(name);
        std::fs::write(&file, "CONFIG_DISK=y\nCONFIG_LONG_GONE=y\n").unwrap();
        let screen = folder.open_as(Opening::Model {
            name: folder.tree.to_str().unwrap().into(),
            level: None,
            options: OpenOptions::new().from(file),
            config: Vec::new(),
        });
        assert_eq!(screen.app.has_popup(), is_told, "{name}");
    }
}
