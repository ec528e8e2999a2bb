//! Numbers and texts of a Kconfig tree that bound, copy or are compared with each other.

use viable::Document;

const BOUNDED: &str = "config A\n\tint \"a\"\n\tdefault 50\nconfig B\n\tint \"b\"\n\trange 0 A\n";

fn after(tree: &str, commands: &[&str]) -> Document {
    let mut document = Document::from_text(tree).unwrap();
    for command in commands {
        document.run(command).unwrap();
    }
    document
}

fn lines(document: &mut Document) -> Vec<String> {
    let text = document.run("export config").unwrap().to_string();
    let lines = text.lines().filter_map(|line| line.strip_prefix("CONFIG_"));
    lines.map(String::from).collect()
}

#[test]
fn a_number_stays_within_a_bound_that_was_typed() {
    let mut document = after(BOUNDED, &["set A 10"]);
    let refusal = document.run("set B 11").err().unwrap().to_string();
    assert!(refusal.contains("range"), "{refusal}");

    document.run("set B 7").unwrap();
    assert_eq!(lines(&mut document), ["A=10", "B=7"]);

    document.run("force B 11").unwrap();
    assert_eq!(document.decisions(), [(3, "set B 11".to_string())]);
    assert_eq!(lines(&mut document), ["A=50", "B=11"]);

    document.run("undo").unwrap();
    assert_eq!(lines(&mut document), ["A=10", "B=7"]);
}

#[test]
fn a_bound_rises_to_a_number_that_is_asked_for() {
    assert_eq!(lines(&mut after(BOUNDED, &["set B 77"])), ["A=77", "B=77"]);
}

#[test]
fn a_hidden_copy_is_freed_by_its_prompt() {
    let tree = "config OWN\n\tbool \"own\"\nconfig A\n\tstring \"a\"\n\
                config B\n\tstring \"b\" if OWN\n\tdefault A\n";
    let mut document = after(tree, &["set A left", "set B right"]);
    assert_eq!(lines(&mut document), ["OWN=y", "A=\"left\"", "B=\"right\""]);
    assert!(document.run("set OWN n").is_err());
}

#[test]
fn a_condition_on_two_numbers_follows_both() {
    let tree = "config A\n\tint \"a\"\nconfig B\n\tint \"b\"\n\
                config RISES\n\tdef_bool A > 5 && A < B\n";
    for (b, rises) in [("1001", "y"), ("1000", "n"), ("999", "n")] {
        let document = after(tree, &["set A 1000", &format!("set B {b}")]);
        assert_eq!(document.values("RISES").unwrap(), [rises]);
    }
    let mut asked = after(tree, &["set RISES y"]);
    assert_eq!(lines(&mut asked), ["A=6", "B=7", "RISES=y"]);
}

#[test]
fn typed_bounds_hold_in_saved_work_and_in_fragments() {
    let folder = tempfile::tempdir().unwrap();
    let (work, fragment) = (folder.path().join("work"), folder.path().join("wanted"));

    after(BOUNDED, &["set A 10", &format!("save {}", work.display())]);
    let mut resumed = Document::open(work.to_str().unwrap()).unwrap();
    assert!(resumed.run("set B 11").is_err());

    std::fs::write(&fragment, "CONFIG_A=10\nCONFIG_B=11\n").unwrap();
    let import = format!("import {}", fragment.display());
    let refusal = after(BOUNDED, &[]).run(&import).err().unwrap().to_string();
    assert!(
        refusal.contains("CONFIG_A=10") && refusal.contains("CONFIG_B=11"),
        "{refusal}"
    );
}
