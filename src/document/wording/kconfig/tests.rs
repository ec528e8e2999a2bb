//! What a script is told about a small tree.

use serde_json::{Value, json};

use crate::document::Document;

fn tree() -> Document {
    Document::from_text(include_str!("tests.kconfig")).unwrap()
}

/// The last line's answer or refusal, with single spaces and the file called `K`.
fn said(script: &str) -> String {
    let mut tree = tree();
    let mut text = String::new();
    for line in script.split("; ") {
        text = match tree.run(line) {
            Ok(answer) => answer.to_string(),
            Err(refusal) => refusal.to_string(),
        };
    }
    Vec::from_iter(text.split_whitespace())
        .join(" ")
        .replace("model:", "K:")
}

#[track_caller]
fn assert_says(script: &str, wanted: &str) {
    let text = said(script);
    assert!(text.contains(wanted), "{script}: {text}");
}

fn answer(tree: &mut Document, line: &str) -> Value {
    serde_json::from_str(&tree.run(line).unwrap().to_json()).unwrap()
}

#[test]
fn a_chain_leads_from_the_question_to_the_decision() {
    let direct = "E1000 depends on PCI (K:20), which you turned off";
    assert_says("set PCI n; why E1000 y", direct);
    assert_says("set PCI n; set E1000 m", direct);
    assert_says(
        "set NET n; why E1000 y",
        "depends on NET (through the \"if\" at K:16), which",
    );
    assert_says(
        "set E1000 m; why PCI n",
        "PCI is needed by E1000 (K:20), which you set to m",
    );
    assert_says(
        "set PCI n; why HAS_DMA y",
        "has no prompt, and is turned on only by a select from BRIDGE BRIDGE depends on PCI (K:71)",
    );
    assert_says(
        "set E1000 y; set EXT4 y; why CRC32 n",
        "CRC32 is selected by E1000 and EXT4",
    );
}

#[test]
fn what_can_never_be_on_says_why() {
    assert_says("why TEGRA_I2C y", "TEGRA_I2C can never be y in this tree");
    assert_says(
        "why TEGRA_I2C y",
        "on ARCH_TEGRA (K:56), which this tree does not define",
    );
    assert_says(
        "why FANCY y",
        "that command was not run, and counts as n (--shell",
    );
}

#[test]
fn a_long_chain_is_cut_and_still_ends_at_the_decision() {
    let mut text = String::from("config S0\n\tbool \"first\"\n");
    for own in 1..30 {
        text += &format!(
            "config S{own}\n\tbool \"next\"\n\tdepends on S{}\n",
            own - 1
        );
    }
    let mut tree = Document::from_text(&text).unwrap();
    tree.run("set S0 n").unwrap();

    let cut = tree.run("why S29 y").unwrap().to_string();
    let lines = Vec::from_iter(cut.lines());
    assert!(
        lines.len() <= 10 && lines[1].contains("S29 depends on S28"),
        "{cut}"
    );
    assert!(
        cut.contains("22 more lines") && cut.contains("which you turned off"),
        "{cut}"
    );
    assert_eq!(
        answer(&mut tree, "steps S29 y")["steps"]
            .as_array()
            .unwrap()
            .len(),
        29
    );
}

#[test]
fn a_bad_value_is_told_what_is_expected() {
    assert_says("set CPUS 99", "CPUS has the range 1 to 64 (K:76)");
    assert_says(
        "set CPUS many",
        "it is an int, which takes a decimal number",
    );
    assert_says("set PCI m", "it is a bool, which takes y or n");
    assert_eq!(said("set CPUS 12"), "1: CPUS = 12");
}

#[test]
fn a_viable_value_is_accounted_for() {
    assert_says(
        "why E1000 y",
        "E1000 is n: it depends on NET (through the \"if\" at K:16), which is off.",
    );
    assert_says("why E1000 y", "CRC32 n -> y selected by E1000");
    assert_says("why CPUS 12", "CPUS is 8: that is its default (K:77).");
}

#[test]
fn changes_put_the_prompts_first_and_give_each_cause() {
    assert_eq!(
        said("set E1000 m; changes"),
        "E1000 = m changed 2 other options Prompts that change: NET n -> y \"Networking\" \
         Following: CRC32 n -> m selected by E1000"
    );
    assert_says(
        "set E1000 m; undo; changes",
        "CRC32 m -> n no longer selected by E1000",
    );
    assert_says("set E1000 m; diff", "Yours: E1000 n -> m");
    assert_eq!(
        said("set PCI n; changes"),
        "PCI = n changed no other option"
    );
}

#[test]
fn a_way_is_taken_as_one_step() {
    let mut tree = tree();
    let ways = answer(&mut tree, "ways MODEM y");
    let titles = ways["ways"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| &own["text"]);
    assert_eq!(
        Vec::from_iter(titles),
        ["turn on NET and UART", "turn on NET and USB"]
    );
    assert!(tree.run("way 3").is_err());

    tree.run("way 2").unwrap();
    let solution = &answer(&mut tree, "complete")["solution"];
    assert_eq!(
        [&solution["MODEM"], &solution["USB"], &solution["UART"]],
        ["y", "y", "n"]
    );
    assert!(tree.run("way 1").is_err());
    tree.run("undo").unwrap();
    assert!(tree.decisions().is_empty());

    let refusal = Document::open("bike")
        .unwrap()
        .run("ways rack true")
        .unwrap_err();
    assert!(
        refusal
            .to_string()
            .starts_with("ways is for Kconfig trees;")
    );
}

#[test]
fn a_description_has_values_and_keeps_lists() {
    assert_says("describe E1000", "menuconfig hides it: it needs NET");
    assert_says("describe E1000", "NET [=n] (K:16) <- not met");

    let text = tree().run("describe E1000").unwrap().to_string();
    assert!(
        text.contains("A driver for the cards of one maker:\n"),
        "{text}"
    );
    assert!(text.contains("- the old ones\n"), "{text}");
    assert_eq!(
        answer(&mut tree(), "describe CPUS")["range"],
        json!(["1", "64"])
    );
}

#[test]
fn check_puts_contradictions_first_and_its_json_has_every_option() {
    assert!(said("check").starts_with("dead: ODD, by a contradiction"));
    assert_says(
        "check",
        "DOCK selects PHY (K:85) PHY depends on USB (K:81) shown by CONFIG_DOCK=y",
    );

    let found = answer(&mut tree(), "check");
    let subjects = found["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| &own["subject"]);
    assert_eq!(
        Vec::from_iter(subjects),
        ["ODD", "DOCK selects PHY", "TEGRA_DMA", "TEGRA_I2C", "FANCY"]
    );
}

#[test]
fn other_commands_know_switches() {
    assert_says(
        "post !EXT4; post PCI == n | EXT4; filter changed",
        "PCI = n",
    );
    assert_eq!(said("toggle EXT4"), "1: EXT4 = y");
    assert_says("count", "at least");
}
