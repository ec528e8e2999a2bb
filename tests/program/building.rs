//! From an old configuration to a build, and through an editor, with the real program.

use crate::common::viable;

const BOX: &str = "features\n Box\n  optional\n   LS\n   WGET\n   NET\nconstraints\n WGET => NET\n";

#[test]
fn every_subcommand_takes_a_start_and_says_what_is_stale() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("box.uvl"), BOX).unwrap();
    std::fs::write(folder.path().join("old"), "CONFIG_LS=y\nCONFIG_GONE=y\n").unwrap();

    for call in [
        "run",
        "solve",
        "count",
        "check",
        "compare",
        "convert",
        "trace",
        "lab search",
    ] {
        let mut arguments = Vec::from_iter(call.split(' '));
        arguments.extend(["box.uvl", "--from", "old"]);
        let (status, _, messages) = viable(folder.path(), &arguments, "");
        assert!(
            status == 0 && messages.contains("CONFIG_GONE"),
            "{call}: {messages}"
        );
    }
    assert_eq!(
        viable(folder.path(), &["solve", "box.uvl", "--from", "none"], "").0,
        2
    );
}

#[test]
fn solve_exports_the_nearest_with_a_start_and_the_best_without() {
    let folder = tempfile::tempdir().unwrap();
    let solve = |more: &[&str]| {
        let arguments = [&["solve", "m.ron", "--export", "list"], more].concat();
        let (status, text, _) = viable(folder.path(), &arguments, "");
        (status, text)
    };
    let model = r#"(variables: [(name: "a", domain: Bool), (name: "b", domain: Bool)],
                    constraints: [(rule: "!a | !b")], maximize: "2 * a + b")"#;
    for (name, text) in [
        ("m.ron", model),
        ("old", "b\n"),
        ("both", "CONFIG_a=y\nCONFIG_b=y\n"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }

    assert_eq!(solve(&[]), (0, "a\n".into()));
    assert_eq!(solve(&["--from", "old"]), (0, "b\n".into()));
    assert_eq!(solve(&["--config", "both"]), (1, String::new()));
}

/// The editor is a script that asks for a word at the terminal, and puts it in the model.
#[cfg(unix)]
#[test]
fn the_editor_gets_the_terminal_and_the_model_is_reloaded_after_it() {
    use crate::common::VIABLE;
    use crate::common::terminal::Terminal;

    let home = tempfile::tempdir().unwrap();
    let name = "my $(box) 'model'.uvl";
    let script = "echo \"at $1\"; read word; printf ' %s\\n' \"$word\" >> \"$2\"";
    std::fs::write(home.path().join(name), BOX).unwrap();
    std::fs::write(home.path().join("edit.sh"), script).unwrap();

    let arguments = ["EDITOR=/bin/sh edit.sh", VIABLE, name];
    let mut screen = Terminal::start("/usr/bin/env".as_ref(), home.path(), &arguments, (80, 24));
    screen.press("", "WGET");
    screen.press("gE", "at +2");
    screen.until_restored();

    screen.press("LS => NOT\r", "line 9");
    screen.press("E", "at +9");
    screen.press("\x03", "The editor /bin/sh ended");
    std::fs::write(home.path().join(name), BOX.replace("LS", "CAT")).unwrap();
    screen.press("", "CAT");

    screen.press("q", "");
    assert!(screen.child.wait().unwrap().success());
}
