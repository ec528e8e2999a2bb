//! Families, their environments, and the older forms of the language.

use super::*;
use crate::format::kconfig::model_of;
use crate::model::kconfig::{Choices, Dialect, Family, OutOfRange, Unset};

pub const OLDER: &str = r#"mainmenu "Roots $VERSION"
config VERSION
	string
	option env="BR2_VERSION_FULL"
config LIST
	string
	option defconfig_list
	default "$(TOPDIR)/dl"
config A
	boolean Unquoted
	option allnoconfig_y
	requires B
	depends C = a/b.c
	---help---
	  Text.
choice NAMED
	tristate "Pick"
	optional
config D
	prompt "D"
endchoice
"#;

fn buildroot() -> Folder {
    let top = r#"config BR2_HAVE_DOT_CONFIG
	def_bool y
config BASE
	string
	option env="BASE_DIR"
source "$BASE/.br2-external.in.paths"
source "$BASE/.br2-external.in.menus"
config GCC
	string
	option env="HOST_GCC_VERSION"
config GCC_AT_LEAST_9
	bool
	default y if GCC = "9"
config GCC_AT_LEAST_10
	bool
	default y if GCC = "10"
	select GCC_AT_LEAST_9
source more/Config.in
"#;
    Folder::of(&[
        ("Config.in", top),
        ("more/Config.in", OLDER),
        ("Makefile", "export BR2_VERSION := 2031.02\n"),
    ])
}

#[test]
fn buildroot_has_its_environment_and_no_macros() {
    let tree = buildroot().read();
    assert_eq!(tree.dialect.family, Family::Buildroot);
    assert_eq!(tree.dialect.prefix(), "");
    assert_eq!(tree.title, "Roots 2031.02");
    assert_eq!(
        tree.notices,
        ["no br2-external tree is read, as output/ names none"]
    );

    assert_eq!(default(&tree, "LIST"), "'$(TOPDIR)/dl'");
    let asked = default(&tree, "GCC");
    assert!(
        asked.starts_with("{$(shell,") && asked.contains(" --version | "),
        "{asked}"
    );
    assert!(tree.symbols[entry(&tree, "VERSION").symbol().unwrap()].is_unwritten);

    let older = entry(&tree, "A");
    assert_eq!(older.prompt.as_ref().unwrap().text, "Unquoted");
    assert_eq!(show(&tree, &older.depends[1].condition), "(C = a/b.c)");
    assert_eq!(older.help, "Text.");
}

#[test]
fn the_host_compiler_of_buildroot_is_inferred_from_the_start() {
    let stated = |name: &str| name.starts_with("GCC_AT_LEAST").then_some("y");
    let model = model_of(buildroot().read(), stated).unwrap();
    assert_eq!(model.kconfig().unwrap().answers.raw, ["10".into()]);
}

#[test]
fn external_trees_are_read_or_asked_for() {
    let folder = buildroot().with("BR2_EXTERNAL", "../board");
    assert!(folder.error().contains("`make list-defconfigs`"));

    let board = folder.write("../board/Config.in", "config BOARD\n\tbool \"Board\"\n");
    let paths = format!(
        "config AT\n\tstring\n\tdefault {:?}\n",
        board.parent().unwrap()
    );
    folder.write("output/.br2-external.in.paths", paths);
    folder.write(
        "output/.br2-external.in.menus",
        "source \"$AT/Config.in\"\n",
    );
    let tree = folder.read();
    assert!(defined(&tree).contains(&"BOARD"));
    assert_eq!(tree.notices, [""; 0]);
}

#[test]
fn the_files_of_busybox_are_made_in_memory_and_point_at_their_sources() {
    let folder = Folder::of(&[
        (
            "Config.in",
            "config HAVE_DOT_CONFIG\n\tbool\nsource libbb/Config.in\n",
        ),
        (
            "libbb/Config.src",
            "menu \"Tools\"\nINSERT\nconfig LAST\n\tbool\nendmenu\n",
        ),
        (
            "libbb/a.c",
            "/* a */\n//config:config A\n//config:\tbool \"a\"\nint a;\n",
        ),
        ("libbb/Z.c", "//config:config Z\n//config:\tbool\n"),
        ("libbb/plain.c", "int b;\n"),
    ]);
    let tree = folder.read();
    assert_eq!(tree.dialect.family, Family::BusyBox);
    assert_eq!(defined(&tree), ["HAVE_DOT_CONFIG", "Z", "A", "LAST"]);
    assert_eq!(place(&tree, entry(&tree, "A").location), "libbb/a.c:2");
    assert_eq!(
        place(&tree, entry(&tree, "LAST").location),
        "libbb/Config.src:3"
    );
    assert!(!folder.root().join("libbb/Config.in").exists());

    folder.write("libbb/a.c", "\n\n//config:config A B\n");
    assert!(
        folder
            .error()
            .starts_with("libbb/a.c:3:19: expected the end")
    );
}

#[test]
fn latin_1_and_the_line_ends_of_windows_are_read() {
    let folder = one_file("source \"b\"\r\n");
    folder.write(
        "b",
        b"config A\r\n\tbool \"Caf\xe9\" \\\r\n if B\r\n\thelp\r\n\t  Hot.\r\n",
    );
    let tree = folder.read();
    assert_eq!(entry(&tree, "A").prompt.as_ref().unwrap().text, "Caf\u{e9}");
    assert_eq!(entry(&tree, "A").help, "Hot.");
    assert_eq!(tree.notices, [""; 0]);
}

#[test]
fn a_tree_with_no_tools_is_modern_unless_its_files_show_otherwise() {
    let choice = |lines: &str| format!("choice\n\tprompt \"A\"\n{lines}\nendchoice\n");
    let plain = one_file(&choice("config B\n\tbool \"B\"")).read();
    assert_eq!(plain.dialect, Dialect::default());
    for lines in ["\toptional", "config B\n\ttristate \"B\""] {
        let dialect = one_file(&choice(lines)).read().dialect;
        assert_eq!(
            (dialect.choices, dialect.unset),
            (Choices::Modal, Unset::Zero)
        );
    }

    let older = one_file(OLDER).with("BR2_VERSION_FULL", "1").read();
    assert_eq!(default(&older, "LIST"), "'$(TOPDIR)/dl'");
    assert_eq!(older.dialect.unset, Unset::Blank);

    let prefixed = one_file(OLDER).with("CONFIG_", "CT_").read();
    assert_eq!(prefixed.dialect.prefix(), "CT_");
}

#[test]
fn the_sources_of_conf_count_for_more_than_the_version() {
    let folder = small_linux("").with("CONFIG_", "CT_");
    let modern = Dialect {
        family: Family::Linux,
        ..Dialect::default()
    };
    assert_eq!(folder.read().dialect, modern);

    folder.write("scripts/kconfig/preprocess.c", "");
    folder.write("scripts/kconfig/symbol.c", "\"0x0\"");
    folder.write("scripts/kconfig/confdata.c", "sym_string_within_range");
    let stable = Dialect {
        choices: Choices::Modal,
        out_of_range: OutOfRange::Dropped,
        ..modern
    };
    assert_eq!(folder.read().dialect, stable);
}

#[test]
fn the_architecture_is_the_one_asked_for_or_that_of_the_environment() {
    let tree = small_linux("")
        .with("ARCH", "arm64")
        .with_arch("i386")
        .read();
    assert_eq!(tree.title, "Linux/i386 6.12.3-rc1");
    assert_eq!(
        (tree.arch.as_deref(), defined(&tree)),
        (Some("i386"), vec!["X86"])
    );

    let mut folder = small_linux("").with("ARCH", "um").with("SUBARCH", "arm64");
    folder.options.arch = None;
    assert_eq!(defined(&folder.read()), ["ARM64"]);

    let error = small_linux("").with_arch("aarch64").error();
    assert!(
        error.ends_with("it has arm64, i386, um, x86 and x86_64; did you mean arm64?"),
        "{error}"
    );

    let tree = one_file("config A\n\tbool\n").with_arch("x86").read();
    assert_eq!(tree.arch, None);
    assert!(tree.notices[0].starts_with("--arch is ignored"));
}

#[test]
fn the_tools_are_those_that_make_would_take() {
    let tools = |variables: &[(&str, &str)]| {
        let mut folder = small_linux("config A\n\tdef_string \"$(CC) $(LD) $(CLANG_FLAGS)\"\n");
        let clang = "CLANG_TARGET_FLAGS_x86\t:= x86_64-linux-gnu\nCLANG_FLAGS += -Werror=x\n";
        folder.write("scripts/Makefile.clang", clang);
        for (name, text) in variables {
            folder = folder.with(name, text);
        }
        default(&folder.read(), "A")
    };
    assert_eq!(tools(&[("CC", "tcc")]), "'gcc ld '");
    assert_eq!(tools(&[("CROSS_COMPILE", "z80-")]), "'z80-gcc z80-ld '");
    assert_eq!(
        tools(&[("LLVM", "-19")]),
        "'clang-19 ld.lld-19 --target=x86_64-linux-gnu -fintegrated-as -Werror=x'"
    );
}
