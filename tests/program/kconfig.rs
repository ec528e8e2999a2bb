//! Kconfig trees on the command line: opening them, their starts, fragments, exports and saving.

use std::fs;
use std::path::Path;

use crate::common::{answers, viable};
use serde_json::{Value, json};
use tempfile::TempDir;
use viable::{Document, OpenOptions};

const LAMP: &str = r#"
mainmenu "Lamp"

config MODULES
	bool "Modules"
	modules
	default y

config NAME
	string "Name"
	default "desk"

menu "Light"

config LEVEL
	int "Brightness"
	range 1 100
	default 50

config BASE
	hex "Address"
	default 0x100

choice
	prompt "Fading"
	default FAST
config SLOW
	bool "Slow"
config FAST
	bool "Fast"
config NONE
	bool "None"
endchoice

endmenu

config BUS
	tristate "Bus"

comment "The radio needs the bus"
	depends on !BUS

source "radio/Kconfig"
"#;

const RADIO: &str = r#"
config RADIO
	tristate "Radio"
	depends on BUS
	select CRC

config CHANNEL
	int "Channel"
	depends on RADIO
	range 1 3
	default 2

config CRC
	tristate

config REVISION
	int
	default 4
"#;

const DEFAULTS: &str = r#"#
# Automatically generated file; DO NOT EDIT.
# Lamp
#
CONFIG_MODULES=y
CONFIG_NAME="desk"

#
# Light
#
CONFIG_LEVEL=50
CONFIG_BASE=0x100
# CONFIG_SLOW is not set
CONFIG_FAST=y
# CONFIG_NONE is not set
# end of Light

# CONFIG_BUS is not set

#
# The radio needs the bus
#
CONFIG_REVISION=4
"#;

/// Its command leaves a mark, where the test puts a file's name for `MARK`.
const PROBED: &str = r#"
config HAS_TOOL
	def_bool $(shell,touch MARK; echo y)

config FANCY
	bool "Fancy"
	depends on HAS_TOOL
"#;

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    fn lamp() -> Folder {
        Folder::with(&[("lamp/Kconfig", LAMP), ("lamp/radio/Kconfig", RADIO)])
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn write(&self, name: &str, text: &str) {
        let file = self.path().join(name);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    fn has(&self, name: &str) -> bool {
        self.path().join(name).exists()
    }

    fn call(&self, arguments: &str) -> (i32, String, String) {
        viable(self.path(), &Vec::from_iter(arguments.split(' ')), "")
    }

    /// The opening line, and then an answer for each command.
    fn run(&self, arguments: &str, script: &str) -> Vec<Value> {
        let arguments = format!("run {arguments} --json");
        let (_, printed, _) = viable(self.path(), &Vec::from_iter(arguments.split(' ')), script);
        printed
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}

#[test]
fn a_folder_or_its_top_file_opens_and_nothing_is_written() {
    let folder = Folder::lamp();
    for model in ["lamp", "lamp/Kconfig"] {
        let outcome = folder.call(&format!("solve {model} --export config"));
        assert_eq!(outcome, (0, DEFAULTS.into(), String::new()));
    }
    assert_eq!(fs::read_dir(folder.path().join("lamp")).unwrap().count(), 2);

    let (status, _, message) = folder.call("run .");
    assert!(
        status == 2 && message.contains("no Kconfig or Config.in"),
        "{message}"
    );
}

#[test]
fn the_trees_own_config_is_the_start_and_a_fixed_point_needs_no_remark() {
    let folder = Folder::lamp();
    let config = DEFAULTS.replace("=50", "=37").replace("0x100", "1F");
    folder.write("lamp/.config", &config);

    let (_, printed, message) = folder.call("solve lamp --export config");
    assert_eq!(printed, config);
    assert_eq!(message, "The start is the tree's lamp/.config.\n");
}

#[test]
fn a_start_is_read_as_conf_reads_it() {
    let folder = Folder::lamp();
    let lines = [
        "CONFIG_LEVEL=10",
        "CONFIG_LEVEL=20",
        "CONFIG_NONE=y",
        "CONFIG_SLOW=y",
        "CONFIG_MODULES=n",
        r#"CONFIG_NAME="a \"b\" \\ \n""#,
        "CONFIG_bus=y",
        "CONFIG_BASE=zz",
        "CONFIG_RADIO=y",
        "CONFIG_REVISION=3",
    ];
    folder.write("start", &lines.join("\n"));

    let (_, printed, message) = folder.call("solve lamp --from start --export defconfig");
    let expected = [
        "# CONFIG_MODULES is not set",
        r#"CONFIG_NAME="a \"b\" \\ n""#,
        "CONFIG_LEVEL=20",
        "CONFIG_SLOW=y",
    ];
    assert_eq!(Vec::from_iter(printed.lines()), expected);
    for part in [
        "not have: bus.",
        "CONFIG_BASE=zz",
        "RADIO = y becomes n",
        "changes REVISION",
    ] {
        assert!(message.contains(part), "{part}: {message}");
    }
}

#[test]
fn a_fragment_brings_its_dependencies_along_and_the_later_file_wins() {
    let folder = Folder::lamp();
    folder.write("one", "CONFIG_LEVEL=500\nCONFIG_SLOW=y\nCONFIG_RADIO=y\n");
    folder.write("two", "CONFIG_LEVEL=7\nCONFIG_NONE=y\nCONFIG_RADIOS=y\n");

    let (status, printed, message) =
        folder.call("solve lamp --config one --config two --export fragment");
    assert_eq!(status, 0, "{message}");
    assert_eq!(
        printed,
        "CONFIG_LEVEL=7\nCONFIG_NONE=y\nCONFIG_BUS=y\nCONFIG_RADIO=y\n"
    );
    for part in [
        "not have: RADIOS. It has RADIO.",
        "earlier line for LEVEL and SLOW",
        "too: BUS = y.",
    ] {
        assert!(message.contains(part), "{part}: {message}");
    }
}

#[test]
fn lines_that_clash_are_cited_with_the_trees_reason() {
    let folder = Folder::lamp();
    folder.write("one", "CONFIG_LEVEL=9\nCONFIG_RADIO=m\n");
    folder.write("two", "# CONFIG_BUS is not set\n");
    folder.write("three", "CONFIG_REVISION=5\n");

    let (status, printed, message) =
        folder.call("solve lamp --config one --config two --export config");
    assert_eq!((status, printed.as_str()), (1, ""));
    for part in [
        "CONFIG_RADIO=m (one:2)",
        "is not set (two:1)",
        "radio/Kconfig:4",
    ] {
        assert!(message.contains(part), "{part}: {message}");
    }
    assert!(!message.contains("LEVEL"), "{message}");

    let (status, _, message) = folder.call("solve lamp --config three");
    assert!(status == 1 && message.contains("(three:1)"), "{message}");
}

#[test]
fn the_header_defines_what_is_on() {
    let folder = Folder::lamp();
    let replies = answers(
        folder.path(),
        "lamp",
        "set BUS m\nset BASE 2f\nexport header",
    );
    let header = replies[3]["text"].as_str().unwrap();
    let expected = [
        "#define CONFIG_MODULES 1",
        "#define CONFIG_NAME \"desk\"",
        "#define CONFIG_LEVEL 50",
        "#define CONFIG_BASE 0x2f",
        "#define CONFIG_FAST 1",
        "#define CONFIG_BUS_MODULE 1",
        "#define CONFIG_REVISION 4",
    ];
    assert_eq!(Vec::from_iter(header.lines().skip(4)), expected);
}

#[test]
fn every_export_that_can_be_a_start_gives_the_configuration_back() {
    let folder = Folder::lamp();
    let steps = "set RADIO m\nset LEVEL 37\nset BASE 0x2f\nset NAME \"a b\"\nset SLOW y";
    for format in ["config", "defconfig", "header", "json", "csv", "markdown"] {
        let script = format!("{steps}\nexport {format} as-{format}\nexport config");
        let there = answers(folder.path(), "lamp", &script);
        let back = folder.run(&format!("lamp --from as-{format}"), "export config");
        assert_eq!(back[1]["text"], there[7]["text"], "{format}");
    }
}

#[test]
fn a_placeholder_is_pointed_out() {
    let tree =
        "config PATH\n\tstring \"Path\"\nconfig USE\n\tbool \"Use\"\n\tdepends on PATH != \"\"\n";
    let folder = Folder::with(&[("Kconfig", tree)]);
    let script = "set USE y\nexport config\nset PATH /etc\nexport config";
    let replies = answers(folder.path(), ".", script);
    assert!(
        replies[2]["notices"][0]
            .as_str()
            .unwrap()
            .contains("needed in PATH")
    );
    assert_eq!(replies[4]["notices"], Value::Null);
}

#[test]
fn save_writes_the_config_and_keeps_the_old_one() {
    let folder = Folder::lamp();
    answers(folder.path(), "lamp", "save");
    assert_eq!(folder.read("lamp/.config"), DEFAULTS);
    assert!(!folder.has("lamp/.config.old"));

    // The second save changes nothing, so it leaves the older file where it is.
    answers(folder.path(), "lamp", "set LEVEL 9\nsave\nsave");
    assert_eq!(folder.read("lamp/.config"), DEFAULTS.replace("=50", "=9"));
    assert_eq!(folder.read("lamp/.config.old"), DEFAULTS);

    let script = "save lamp/Kconfig\nexport config lamp/radio/Kconfig";
    let replies = answers(folder.path(), "lamp", script);
    assert_eq!([&replies[1]["ok"], &replies[2]["ok"]], [false, false]);
    assert_eq!(folder.read("lamp/radio/Kconfig"), RADIO);
}

#[test]
fn kconfig_config_names_the_trees_own_file() {
    let folder = Folder::lamp();
    folder.write("lamp/other", "CONFIG_LEVEL=8\n");
    let output = std::process::Command::new(crate::common::VIABLE)
        .args(["solve", "lamp", "--export", "defconfig"])
        .env("KCONFIG_CONFIG", "other")
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert_eq!(output.stdout, b"CONFIG_LEVEL=8\n");
}

#[test]
fn saved_work_finds_its_tree_and_outlives_a_reload() {
    let folder = Folder::lamp();
    folder.write("old.ron", include_str!("../saved/tree-3.ron"));
    let replies = answers(folder.path(), "old.ron", "save new.ron\nexport defconfig");
    assert!(folder.read("new.ron").contains("version: 3"));
    let expected =
        "CONFIG_NAME=\"hall\"\nCONFIG_LEVEL=37\nCONFIG_SLOW=y\nCONFIG_BUS=m\nCONFIG_RADIO=m";
    assert_eq!(replies[2]["text"], expected);

    let mut lamp = Document::open(folder.path().join("new.ron").to_str().unwrap()).unwrap();
    folder.write(
        "lamp/radio/Kconfig",
        &RADIO.replace("range 1 3", "range 1 4"),
    );
    lamp.run("reload").unwrap();
    assert_eq!(lamp.values("CHANNEL").unwrap(), ["1", "2", "3", "4"]);
    assert_eq!(lamp.run("export defconfig").unwrap().to_string(), expected);
}

#[test]
fn numbers_are_listed_if_they_are_few_and_else_have_bounds() {
    let folder = Folder::lamp();
    let script = "set LEVEL 37\nset LEVEL 38\nset BASE 0x20\nset NAME hall\ndomains";
    let replies = answers(folder.path(), "lamp", script);

    let levels: Vec<_> = (1..=100).map(|level| level.to_string()).collect();
    assert_eq!(replies[0]["domains"]["LEVEL"], json!(levels));
    assert_eq!(replies[0]["domains"]["BASE"], Value::Null);
    assert_eq!(replies[0]["bounds"], json!({"BASE": [0, u64::MAX]}));

    assert_eq!(replies[1]["removed"]["LEVEL"].as_array().unwrap().len(), 99);
    assert_eq!(replies[2]["removed"], json!({"LEVEL": ["37"]}));
    assert_eq!(replies[2]["restored"], json!({"LEVEL": ["38"]}));
    assert_eq!(replies[3]["removed"], json!({}));
    assert_eq!(replies[3]["bounds"], json!({"BASE": [32, 32]}));
    assert_eq!(replies[5]["domains"]["NAME"], json!(["hall"]));
}

#[cfg(unix)]
#[test]
fn commands_run_only_with_leave_which_saved_work_cannot_give() {
    let folder = Folder::with(&[]);
    let mark = folder.path().join("ran");
    folder.write("Kconfig", &PROBED.replace("MARK", mark.to_str().unwrap()));
    let unasked = folder.run(".", "");
    assert_eq!(unasked[0]["domains"]["FANCY"], json!(["n"]));
    assert!(
        unasked[0]["notices"][0]
            .as_str()
            .unwrap()
            .contains("\"no\". --shell")
    );
    assert!(!folder.has("ran"));

    let asked = folder.run(". --shell", "set FANCY y\nsave\nsave work.ron");
    assert_eq!(asked[0]["notices"], Value::Null);
    fs::remove_file(mark).unwrap();

    let resumed = folder.run("work.ron", "reload");
    assert_eq!(resumed[0]["domains"]["FANCY"], json!(["n"]));
    let inferred = folder.run(".", "");
    assert_eq!(inferred[0]["domains"]["FANCY"], json!(["n", "y"]));
    assert!(
        inferred[0]["notices"][1]
            .as_str()
            .unwrap()
            .contains("taken from .config")
    );
    assert!(!folder.has("ran"));
}

#[test]
fn what_commands_would_answer_follows_a_new_start() {
    let whole = "CONFIG_HAS_TOOL=y\nCONFIG_FANCY=y\n";
    let folder = Folder::with(&[("Kconfig", PROBED), ("whole", whole)]);
    let script = "from whole\nexport defconfig\nsave work.ron\nundo\ndomains\nexport defconfig";
    let replies = folder.run(".", script);
    assert_eq!(replies[2]["text"], "CONFIG_FANCY=y");
    assert_eq!(replies[5]["domains"]["FANCY"], json!(["n"]));
    assert_eq!(replies[6]["text"], "");
    assert_eq!(
        folder.run("work.ron", "export defconfig")[1]["text"],
        "CONFIG_FANCY=y"
    );
}

fn two_architectures() -> Folder {
    let top =
        "mainmenu \"Linux/$(ARCH) Kernel Configuration\"\nsource \"arch/$(SRCARCH)/Kconfig\"\n";
    Folder::with(&[
        ("linux/Kconfig", top),
        ("linux/arch/one/Kconfig", "config ONE\n\tbool \"One\"\n"),
        ("linux/arch/two/Kconfig", "config TWO\n\tbool \"Two\"\n"),
        ("linux/arch/two/configs/defconfig", "CONFIG_TWO=y\n"),
    ])
}

#[test]
fn the_architecture_is_that_of_the_flag_or_else_of_the_start() {
    let folder = two_architectures();
    let (_, printed, message) =
        folder.call("solve linux --from arch/two/configs/defconfig --export config");
    assert!(
        printed.ends_with("CONFIG_TWO=y\n") && message.contains("opened for two"),
        "{message}"
    );

    folder.write("linux/.config", &printed);
    assert_eq!(
        folder.run("linux", "")[0]["domains"],
        json!({"TWO": ["n", "y"]})
    );
    let other = folder.run("linux --arch one", "save work.ron");
    assert!(
        other[0]["notices"][1]
            .as_str()
            .unwrap()
            .contains("made for two")
    );
    assert_eq!(
        folder.run("work.ron", "")[0]["domains"],
        json!({"ONE": ["n", "y"]})
    );
}

#[test]
fn the_flags_of_a_tree_are_remarked_on_for_another_model() {
    let (status, _, message) = Folder::with(&[]).call("count queens:4 --arch arm --shell");
    assert_eq!(status, 0);
    assert!(
        message.contains("--arch is for") && message.contains("--shell is for"),
        "{message}"
    );
}

#[test]
fn the_library_opens_a_text_and_takes_options() {
    let mut radio = Document::from_text(&format!("config BUS\n\tbool \"Bus\"\n{RADIO}")).unwrap();
    radio.run("set RADIO y").unwrap();
    assert_eq!(radio.values("BUS").unwrap(), ["y"]);
    assert!(radio.run("save").is_err());

    let folder = two_architectures();
    let options = OpenOptions::new().arch("two").from("defconfig");
    let mut linux =
        Document::load_with(folder.path().join("linux").to_str().unwrap(), &options).unwrap();
    assert_eq!(
        linux.run("export defconfig").unwrap().to_string(),
        "CONFIG_TWO=y"
    );
}

#[test]
fn the_example_has_a_hidden_option_and_a_dead_one() {
    let mut firmware = Document::open("firmware").unwrap();
    assert!(firmware.notices().is_empty());
    assert_eq!(firmware.values("SKY_CAMERA").unwrap(), ["n"]);
    firmware.run("set MODEM y").unwrap();
    let fragment = firmware.run("export fragment").unwrap().to_string();
    assert_eq!(fragment, "CONFIG_UART=y\nCONFIG_NET=y\nCONFIG_MODEM=y");
}

const OVERREACHING: &str = r#"
config A
	bool "a"
	select B
config B
	bool "b"
	depends on C
config C
	bool "c"
"#;

fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part}: {text}");
    }
}

#[test]
fn the_mending_of_a_start_is_told_and_counts_as_a_difference() {
    let folder = Folder::with(&[("t/Kconfig", OVERREACHING), ("start", "CONFIG_A=y\n")]);
    let fault = "B is selected by A beyond its dependency on C (Kconfig:7)";
    let notice = format!("In start, {fault}. The proposal mends that with C = y.");

    let arguments = ["run", "t", "--from", "start"];
    let (_, printed, message) = viable(folder.path(), &arguments, "diff\nwhy C y");
    assert_has(&message, &[&notice]);
    let why = format!("C is y: it had to change, as at the start {fault}.");
    assert_has(&printed, &["C  n -> y", &why]);

    let replies = folder.run("t", "from start\ncomplete");
    assert_eq!(replies[1]["notices"], json!([notice]));
    assert_eq!(replies[2]["changes"], json!({"C": ["n", "y"]}));
}

#[test]
fn texts_keep_the_bytes_that_they_were_read_from() {
    let folder = Folder::with(&[("t/Kconfig", "")]);
    let tree = b"config S\n\tstring \"s\"\nconfig D\n\tstring \"d\"\n\tdefault \"th\xe9\"\n\
                 config T\n\tstring \"t\"\n";
    fs::write(folder.path().join("t/Kconfig"), tree).unwrap();
    fs::write(folder.path().join("t/.config"), b"CONFIG_S=\"caf\xe9\"\n").unwrap();
    let bytes = |name: &str| fs::read(folder.path().join(name)).unwrap();

    answers(
        folder.path(),
        "t",
        "set T é\nsave\nsave\nexport defconfig d",
    );
    let lines = b"CONFIG_S=\"caf\xe9\"\nCONFIG_D=\"th\xe9\"\nCONFIG_T=\"\xc3\xa9\"\n";
    assert!(bytes("t/.config").ends_with(lines));
    assert!(bytes("d").starts_with(b"CONFIG_S=\"caf\xe9\"\n"));

    // Read again, the file of two encodings is left alone.
    answers(folder.path(), "t", "save");
    assert!(bytes("t/.config").ends_with(lines));
    assert_eq!(bytes("t/.config.old"), b"CONFIG_S=\"caf\xe9\"\n");
}

#[test]
fn each_near_miss_in_a_fragment_is_cited() {
    let folder = Folder::lamp();
    let lines = [
        "#CONFIG_MODULES is not set",
        "# CONFIG_FAST not set",
        "CONFIG_LEVEL=",
        r#"CONFIG_NAME="a"b""#,
        "  CONFIG_BUS=y",
        "CONFIG_BASE=0x10000000000000000",
        "# CONFIG_RADIO=y",
        "CONFIG_RADIOO=y",
        "CONFIG_RADI=y",
    ];
    folder.write("f", &lines.join("\n"));

    let (status, printed, message) = folder.call("solve lamp --config f --export fragment");
    assert_eq!(
        (status, &*printed),
        (0, "CONFIG_NAME=\"a\"\nCONFIG_BUS=y\n")
    );
    let parts = [
        "comment: line 1 (#CONFIG_MODULES is not set) and line 2 (",
        "want of a value: line 3 (",
        "closing quote is ignored: line 4 (",
        "line 5 (CONFIG_BUS=y)",
        "too large for viable's 64 bits: line 6 (",
        "It has RADIO.",
    ];
    assert_has(&message, &parts);
    assert!(!message.contains("line 7"), "{message}");
}

#[test]
fn what_selects_an_option_that_needs_a_command_is_dead_by_that_command() {
    let tree = "config VERSION\n\tstring\n\tdefault \"$(shell,echo 9)\"\n\
                config NEW\n\tbool \"new\"\n\tdepends on VERSION = \"9\"\n\
                config OLD\n\tbool \"old\"\n\tselect NEW\n\
                config OLDER\n\tbool \"older\"\n\tselect OLD\n";
    let (_, printed, _) = Folder::with(&[("t/Kconfig", tree)]).call("check t");
    assert_has(&printed, &["3 options, by a command that was not run"]);
    assert!(!printed.contains("contradiction"), "{printed}");
}

#[test]
fn a_count_that_is_only_a_lower_bound_is_not_printed_as_the_count() {
    let (status, printed, message) = Folder::lamp().call("count lamp");
    assert!(status != 0 && printed.is_empty(), "{printed}");
    assert_has(&message, &["count as one; there are at least "]);

    let folder = Folder::with(&[("t/Kconfig", OVERREACHING)]);
    assert_eq!(folder.call("count t"), (0, "4\n".into(), String::new()));
}

#[test]
fn a_menu_that_is_visible_if_m_has_its_title_while_modules_are_off() {
    let tree = "config MODULES\n\tbool \"m\"\n\tmodules\n\
                menu \"Extras\"\n\tvisible if m\nconfig A\n\tbool \"a\"\nendmenu\n";
    let (_, printed, _) = Folder::with(&[("t/Kconfig", tree)]).call("solve t --export config");
    assert_has(&printed, &["# Extras\n#\n# end of Extras"]);
}

#[test]
fn mistakes_in_values_and_starts_are_named_for_what_they_are() {
    let folder = Folder::lamp();
    let script = "set LEVEL 99999999999999999999\nsave work";
    let (_, _, message) = viable(folder.path(), &["run", "lamp"], script);
    assert_has(&message, &["too large"]);

    for flag in ["--from", "--config"] {
        let (_, _, message) = folder.call(&format!("solve lamp {flag} work"));
        assert_has(&message, &["this is saved work, not a configuration"]);
    }

    folder.write("start", "CONFIG_BUS=y\nCONFIG_RADIO=y\nwhat\nnot\n");
    let (_, _, message) = folder.call("solve lamp --from start");
    assert_has(&message, &["those are skipped: lines 3 and 4."]);
}

#[cfg(unix)]
#[test]
fn what_a_command_rules_out_is_blamed_on_the_tools() {
    let folder = tempfile::tempdir().unwrap();
    let tree = "config TOOL\n\tint\n\tdefault $(shell,echo 0)\n\
        config BTF\n\tbool \"BTF\"\n\tdepends on TOOL >= 116\n";
    std::fs::write(folder.path().join("Kconfig"), tree).unwrap();

    let (_, answer, _) = viable(folder.path(), &["run", ".", "--shell"], "why BTF y");
    assert!(
        answer.contains("BTF can never be y with this machine's tools"),
        "{answer}"
    );
    assert!(
        answer.contains("a command on that line gave this answer"),
        "{answer}"
    );
}
