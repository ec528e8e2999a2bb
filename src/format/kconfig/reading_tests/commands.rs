//! Commands: skipped, run and cached.

use std::os::unix::fs::PermissionsExt;

use super::*;

const PROBES: &str = r#"try = $(shell,echo $(1) >> $(LOG); echo $(2))
first := $(try,first,4)
$(error-if,$(try,guard,n),never)
$(shell,true)
config A
	def_bool $(try,a,y) && $(try,b,n)
config B
	def_bool $(try,a,y)
config C
	def_int $(try,c,$(first)2)
config D
	string "Made by $(try,d,us)"
	default "<$(shell,printf 'a\nb\n\n'; cat; echo c >&2; false)>"
"#;

impl Folder {
    fn with_log(self) -> Folder {
        let log = self.outer.path().join("log");
        self.with("LOG", log.to_str().unwrap())
    }

    /// What has been logged since the last call, sorted.
    fn take_log(&self) -> String {
        let file = self.outer.path().join("log");
        let log = fs::read_to_string(&file).unwrap_or_default();
        fs::write(file, "").unwrap();

        let mut lines: Vec<_> = log.lines().collect();
        lines.sort();
        lines.join(" ")
    }

    fn write_program(&self, name: &str, script: &str) {
        let path = self.write(name, format!("#!/bin/sh\n{script}\n"));
        fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    }
}

#[test]
fn without_leave_nothing_runs_and_words_become_probes() {
    let folder = one_file(PROBES).with_log();
    let tree = folder.read();
    assert_eq!(folder.take_log(), "");

    assert_eq!(default(&tree, "A"), "({$(try,a,y)} && {$(try,b,n)})");
    assert_eq!(default(&tree, "B"), "{$(try,a,y)}");
    assert_eq!(tree.probes.len(), 4);
    assert_eq!(
        entry(&tree, "D").prompt.as_ref().unwrap().text,
        "Made by $(try,d,us)"
    );
}

#[test]
fn one_spelling_of_two_commands_is_two_probes() {
    let part = |flag| format!("x := {flag}\nconfig {flag}\n\tdef_bool $(shell,test $(x))\n");
    let tree = one_file(&(part("A") + &part("B"))).read();
    assert_eq!(tree.probes.raw, ["$(shell,test $(x))"; 2]);
}

#[test]
fn with_leave_each_command_runs_once_and_may_feed_another() {
    let folder = one_file(PROBES).with_log().with_shell();
    for _ in 0..2 {
        let tree = folder.read();
        assert_eq!(folder.take_log(), "a b c d first guard");

        assert_eq!(default(&tree, "A"), "('y' && 'n')");
        assert_eq!(default(&tree, "C"), "42");
        assert_eq!(default(&tree, "D"), "'<a b>'");
        assert!(tree.probes.is_empty());

        let mut lines: Vec<_> = tree.commanded.iter().map(|own| own.line).collect();
        lines.sort();
        assert_eq!(lines, [6, 8, 10, 12, 13]);
    }
}

#[test]
fn commands_run_side_by_side() {
    // Neither ends before the other has started.
    let text = "meet = $(shell,touch $(1); until [ -e $(2) ]; do sleep 0.01; done; echo y)\n\
                config A\n\tdef_bool $(meet,a,b) && $(meet,b,a)\n";
    assert_eq!(
        default(&one_file(text).with_shell().read(), "A"),
        "('y' && 'y')"
    );
}

#[test]
fn commands_find_the_files_of_the_tree_and_leave_none_in_it() {
    let top = "source \"$(shell,touch made; cat sub/name)\"\n";
    let folder = Folder::of(&[
        ("Kconfig", top),
        ("sub/name", "sub/Kconfig\n"),
        (
            "sub/Kconfig",
            "config A\n\tdef_string \"$(shell,cat $(srctree)/sub/name)\"\n",
        ),
    ]);
    let folder = folder.with_shell();
    assert_eq!(default(&folder.read(), "A"), "'sub/Kconfig'");
    assert_eq!(fs::read_dir(folder.root()).unwrap().count(), 2);
    assert!(folder.root().join("sub/name").exists());
}

#[test]
fn a_command_may_refuse_the_tree_and_its_output_is_cut() {
    let error = one_file("$(error-if,$(shell,echo y),no $(shell,echo cc))\n")
        .with_shell()
        .error();
    assert!(error.starts_with("Kconfig:1:1: no cc"), "{error}");

    let tree = one_file("config A\n\tdef_string \"$(shell,yes abc)\"\n")
        .with_shell()
        .read();
    assert_eq!(default(&tree, "A").len(), 4095 + 2);
}

#[test]
fn the_answers_of_a_toolchain_are_kept_until_it_or_a_script_changes() {
    let text = "config A\n\tdef_int $(shell,$(CC) flag)\n\
                config B\n\tdef_int $(shell,sh $(srctree)/scripts/ask.sh $(CC))\n\
                config C\n\tdef_bool $(shell,echo other >> $(LOG); echo y)\n";
    let folder = small_linux(text).with_log().with_shell();
    let compiler = |answer: &str| {
        let script = format!("[ $1 = --version ] || echo $1 >> $LOG; echo {answer}");
        folder.write_program("../bin/gcc", &script);
    };
    let opens = |answer: &str, log: &str| {
        assert_eq!(default(&folder.read(), "A"), answer);
        assert_eq!(folder.take_log(), log);
    };
    compiler("1");
    folder.write("scripts/ask.sh", "$1 script # with least.sh");
    opens("1", "flag other script");
    opens("1", "other");

    folder.write("scripts/least.sh", "# changed");
    opens("1", "other script");
    compiler("22");
    opens("22", "flag other script");

    let cache = folder.outer.path().join("cache/viable/kconfig");
    for file in fs::read_dir(&cache).unwrap().flatten() {
        let text = fs::read_to_string(file.path()).unwrap();
        fs::write(file.path(), text.replace("\"22\"", "\"23\"")).unwrap();
    }
    opens("22", "flag other script");

    fs::remove_dir_all(&cache).unwrap();
    fs::write(&cache, "in the way").unwrap();
    opens("22", "flag other script");
}
