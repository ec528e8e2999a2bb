//! What is refused, where, and within which limits.

use super::*;

#[test]
fn an_error_has_its_place_its_line_and_the_chain_of_sources() {
    let folder = Folder::of(&[
        ("Kconfig", "\nsource \"a/Kconfig\"\n"),
        ("a/Kconfig", "source \"b/Kconfig\"\n"),
        ("b/Kconfig", "config A\n  bool\n  defualt y\n"),
    ]);
    assert_eq!(
        folder.error(),
        "b/Kconfig:3:3: `defualt` is not a keyword; did you mean \"default\"? \
         (sourced from a/Kconfig:1, from Kconfig:2)\n    defualt y\n    ^"
    );
}

#[test]
fn each_fault_is_named() {
    let cases = [
        (
            "config\n",
            "1:7: expected the name of a symbol before the end",
        ),
        ("config \"A\"\n", "1:8: expected a name without quotes"),
        ("config y\n", "1:8: y is a value"),
        (
            "config A B\n",
            "1:10: expected the end of the line, and found `B`",
        ),
        ("bool \"A\"\n", "1:1: `bool` has no entry before it"),
        (
            "menu \"A\"\nselect B\nendmenu\n",
            "2:1: a `menu` cannot have `select`",
        ),
        ("config A\ndepends on (B\n", "2:14: expected `)`"),
        (
            "config A\ndefault $(none)\n",
            "`$(none)` expands to nothing",
        ),
        (
            "config A\noption colour\n",
            "2:8: `option colour` is not supported",
        ),
        ("configdefault A\n", "1:1: `configdefault` is not a keyword"),
        (
            "config A\nmodules\nconfig B\nmodules\n",
            "4:1: only one symbol",
        ),
        ("menu \"A\"\n", "1:1: this `menu` has no `endmenu`"),
        ("endif\n", "1:1: this `endif` has no `if`"),
        (
            "if A\nendmenu\n",
            "2:1: expected `endif` for the `if` at Kconfig:1",
        ),
        (
            "choice\nmenu \"A\"\n",
            "2:1: a `menu` cannot stand in a `choice`",
        ),
        (
            "choice A\nendchoice\nchoice A\n",
            "3:8: a second `choice A`",
        ),
        ("source \"gone\"\n", "1:8: there is no file gone"),
        ("source \".\"\n", "it is not a regular file"),
        (
            "source \"./Kconfig\"\n",
            "1:8: the `source` lines form a cycle",
        ),
        ("$(error-if,y,too old)\n", "1:1: too old"),
        ("$(shell,a,b)\n", "1:1: `shell` takes 1 argument, and has 2"),
        ("x := $(y\n", "1:6: a `$(` has no `)`"),
        (
            "x = $(y)\ny = $(x)\n$(x)\n",
            "3:1: the variable x refers to itself",
        ),
        (
            "f = $(f,1)\n$(f,1)\n",
            "2:1: macros are nested more than 200 deep",
        ),
        ("source \"$(shell,echo a)\"\n", "only with --shell"),
        ("config $(shell,echo A)\n", "only with --shell"),
    ];
    for (text, expected) in cases {
        let error = one_file(text).error();
        assert!(error.contains(expected), "{text}\n{error}");
    }
}

#[test]
fn a_block_ends_in_the_file_where_it_began() {
    let folder = Folder::of(&[("Kconfig", "if A\nsource \"b\"\n"), ("b", "endif\n")]);
    assert!(
        folder
            .error()
            .starts_with("b:1:1: this `endif` has no `if` in its file")
    );

    let folder = Folder::of(&[("Kconfig", "source \"b\"\nendif\n"), ("b", "if A\n")]);
    assert!(
        folder
            .error()
            .starts_with("b:1:1: this `if` has no `endif` in its file")
    );
}

#[test]
fn depth_and_size_are_limited() {
    let doubling = |sign: &str, first: &str| {
        let lines = (1..60).map(|own| format!("v{own} {sign} $(v{0})$(v{0})\n", own - 1));
        format!("v0 = {first}\n{}$(v59)\n", lines.collect::<String>())
    };
    let cases = [
        ("if A\n".repeat(300), "blocks are nested more than 200"),
        (
            format!("if {}A\n", "!(".repeat(5000)),
            "nested more than 200",
        ),
        (
            format!("{}{}\n", "$(".repeat(300), ")".repeat(300)),
            "nested more than 200",
        ),
        (doubling(":=", "x"), "expands to more than 1 MiB"),
        (doubling("=", ""), "more than 256 MiB in all"),
    ];
    for (text, expected) in cases {
        let error = one_file(&text).error();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn sources_are_limited_in_depth_and_number() {
    let folder = one_file("source \"0\"\n");
    for own in 0..300 {
        folder.write(&own.to_string(), format!("source \"{}\"\n", own + 1));
    }
    let error = folder.error();
    assert!(error.contains("nested more than 200 deep"), "{error}");
    assert!(error.contains("from 192 more, from 2:1"), "{error}");

    for own in 0..40 {
        folder.write(
            &own.to_string(),
            format!("source \"{}\"\n", own + 1).repeat(2),
        );
    }
    folder.write("40", "");
    assert!(folder.error().contains("more than 100,000 times"));
}

#[cfg(unix)]
#[test]
fn a_pipe_or_a_device_is_not_opened() {
    let folder = one_file("source \"pipe\"\n");
    let mut make = std::process::Command::new("mkfifo");
    assert!(
        make.arg(folder.root().join("pipe"))
            .status()
            .unwrap()
            .success()
    );
    assert!(
        folder
            .error()
            .contains("pipe cannot be sourced: it is not a regular file")
    );

    let error = one_file("source \"/dev/zero\"\n").error();
    assert!(error.contains("it is not a regular file"), "{error}");
}

#[test]
fn a_folder_inside_a_tree_points_to_the_top() {
    let folder = Folder::of(&[
        ("net/Kconfig", "source \"net/ip/Kconfig\"\n"),
        ("net/ip/Kconfig", ""),
    ]);
    let top = open_top(&folder.root().join("net")).unwrap();
    let error = read_in(Environment::default(), &top, &folder.options).unwrap_err();
    assert!(
        error.message().ends_with("tree, where the tree starts"),
        "{error}"
    );
}
