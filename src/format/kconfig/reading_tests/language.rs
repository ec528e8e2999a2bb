//! Entries, properties, help and macros.

use super::*;
use crate::format::Source;
use crate::format::kconfig::{is_kconfig, model_of, read_tree_from};
use crate::model::kconfig::{EntryId, EntryKind, Kind};

pub const EVERYTHING: &str = r#"mainmenu "Kiln $(empty)controller"
twice = $(1)$(1)
config MODULES
	bool "Modules" # a remark
	modules
menu 'Heat "zones"'
	depends on !COLD
	visible if EXPERT
menuconfig HEATER
	tristate
	prompt "  Heater \"A\"" if POWER >= 0x10
	depends on A || !B = m && \
		(C || "y")
	def_tristate m if A
	select RELAY if B
	imply FAN
	help
	  Warms the kiln.

	    Indented.
if HEATER
config LIMIT
	int "Limit"
	range -5 TOP if A
	default $(twice,4)
comment "Hot"
	depends on LIMIT > 9
endif
choice
	prompt "Probe"
	default K
config J
	bool "J"
config K
	bool "K"
endchoice
endmenu
"#;

#[test]
fn each_entry_has_its_own_properties_and_its_block() {
    let tree = one_file(EVERYTHING).read();
    assert_eq!(tree.title, "Kiln controller");
    assert_eq!(tree.notices, [""; 0]);
    assert_eq!(defined(&tree), ["MODULES", "HEATER", "LIMIT", "J", "K"]);
    assert_eq!(tree.modules, entry(&tree, "MODULES").symbol());

    let menu = &tree.entries[EntryId::new(1)];
    assert_eq!(menu.prompt.as_ref().unwrap().text, "Heat \"zones\"");
    assert_eq!(show(&tree, &menu.depends[0].condition), "!COLD");
    assert_eq!(show(&tree, &menu.visible_if[0].condition), "EXPERT");

    let heater = entry(&tree, "HEATER");
    let prompt = heater.prompt.as_ref().unwrap();
    assert!(matches!(heater.kind, EntryKind::MenuConfig(_)));
    assert_eq!(prompt.text, "Heater \"A\"");
    assert_eq!(
        show(&tree, prompt.condition.as_ref().unwrap()),
        "(POWER >= 0x10)"
    );
    assert_eq!(
        show(&tree, &heater.depends[0].condition),
        "(A || (!(B = 'm') && (C || 'y')))"
    );
    assert_eq!(place(&tree, heater.depends[0].location), "Kconfig:12");
    assert_eq!(place(&tree, heater.defaults[0].location), "Kconfig:14");
    assert_eq!(tree.symbols[heater.selects[0].target].name, "RELAY");
    assert_eq!(tree.symbols[heater.implies[0].target].name, "FAN");
    assert_eq!(heater.help, "Warms the kiln.\n\n  Indented.");

    let limit = entry(&tree, "LIMIT");
    assert_eq!(place(&tree, limit.location), "Kconfig:22");
    assert_eq!(tree.entries[limit.block.unwrap()].kind, EntryKind::If);
    assert_eq!(
        show(&tree, &Condition::Is(limit.ranges[0].low.clone())),
        "-5"
    );
    assert_eq!(default(&tree, "LIMIT"), "44");

    let choice = &tree.entries[entry(&tree, "J").block.unwrap()];
    assert_eq!(show(&tree, &choice.defaults[0].value), "K");
    assert_eq!(choice.block, Some(EntryId::new(1)));
}

#[test]
fn help_ends_where_its_indentation_does() {
    let text = "config A\n\tbool\n\thelp\n\n\t  One. \n          # Two $(x\n\t\tThree\n \n\
                \tdefault y\nconfig B\n bool\n help\n\nconfig C\n bool\n help\n  Last";
    let tree = one_file(text).read();
    assert_eq!(entry(&tree, "A").help, "One.\n# Two $(x\n      Three");
    assert_eq!(default(&tree, "A"), "'y'");
    assert_eq!(entry(&tree, "B").help, "");
    assert_eq!(entry(&tree, "C").help, "Last");
    assert_eq!(entry(&tree, "C").location.line, 14);
}

#[test]
fn macros_are_lazy_or_immediate_and_take_arguments() {
    let cases = [
        (
            "x = 1\nlazy = $(x)\nnow := $(x)\nx = 2",
            "$(lazy)$(now)",
            "21",
        ),
        (
            "a = $(x)\nb := $(x)\na += $(x)\nb += $(x)\nx = 1",
            "$(a)|$(b)",
            "1 1| ",
        ),
        ("new += $(x)\nx := 3", "$(new)", "3"),
        ("f = <$(2)|$(1)|$(3)>", "$(f,(a,b), c)", "< c|(a,b)|>"),
        ("c := ,\nf = [$(1)]", "$(f,a$(c)b)", "[a,b]"),
        ("a := b\n$(a)c := deep # kept", "$($(a)c)", "deep # kept"),
        (
            "d := $",
            "$(d)(PLACE) $PLACE ${PLACE} \\$(PLACE)",
            "$(PLACE) $PLACE ${PLACE} $(PLACE)",
        ),
        ("q := \"", "$(q)$(PLACE)$(UNSET)$(PLACE,1)", "\"shed"),
        ("PLACE := barn", "$(PLACE)", "barn"),
        ("here = $(filename):$(lineno)", "$(here)", "Kconfig:4"),
    ];
    for (lines, reference, expected) in cases {
        let text = format!("{lines}\nconfig A\n\tstring\n\tdefault \"{reference}\"\n");
        let tree = one_file(&text).with("PLACE", "shed").read();
        assert_eq!(default(&tree, "A"), format!("'{expected}'"), "{text}");
    }
}

#[test]
fn a_word_may_vanish_and_a_tree_may_speak() {
    let text = "$(info,hello)\n$(warning-if,y,careful)\n$(warning-if,n,no)\n$(error-if,n,no)\n\
                s := B\nconfig A_$(s)\n\tdef_bool $(nothing) C$(s)\n";
    let tree = one_file(text).read();
    assert_eq!(default(&tree, "A_B"), "CB");
    assert_eq!(tree.notices, ["hello", "Kconfig:2: careful"]);
}

#[test]
fn what_conf_only_warns_of_makes_one_notice() {
    let text = "config A\n\tbool \"One\"\n\tint\n\tprompt \"Two\nconfig B\nconfig C;\n\tbool\n";
    let tree = one_file(text).read();
    let first = entry(&tree, "A");
    assert_eq!(tree.symbols[first.symbol().unwrap()].kind, Some(Kind::Bool));
    assert_eq!(first.prompt.as_ref().unwrap().text, "Two");
    assert_eq!(
        tree.notices,
        ["Kconfig:3: A is given a second type, and keeps its first (and 4 more warnings)"]
    );
}

#[test]
fn a_dependency_with_a_condition_holds_unless_that_is_n() {
    let tree = one_file("config A\n\tbool\n\tdepends on B if C && !(D || E = 1)\n").read();
    assert_eq!(
        show(&tree, &entry(&tree, "A").depends[0].condition),
        "(B || ((C = 'n') || ((D = 'y') || (E = 1))))"
    );
}

#[test]
fn a_transitional_symbol_has_the_value_of_the_start() {
    let text = "config OLD\n\tbool\n\ttransitional\nconfig NEW\n\tbool \"New\"\n\tdefault OLD\n";
    let model = model_of(one_file(text).read(), |name| (name == "OLD").then_some("y")).unwrap();
    let tree = &model.kconfig().unwrap().tree;
    assert_eq!(default(tree, "OLD"), "'y'");
    assert!(tree.symbols[tree.transitional[0]].is_unwritten);
}

#[test]
fn sources_start_from_the_root_or_from_their_file_and_may_be_patterns() {
    let inner = "rsource \"../c/*/Kconfig\"\norsource \"none\"\nsource \"b/Kconfig\"\n";
    let folder = Folder::of(&[
        (
            "Kconfig",
            "source \"a/Kconfig\"\nosource \"none*\"\nsource \"$(srctree)/./b/Kconfig\"\n",
        ),
        ("a/Kconfig", inner),
        ("b/Kconfig", "config B\n\tbool"),
        ("c/2/Kconfig", "config TWO\n\tdef_int 2\n"),
        ("c/1/Kconfig", "config ONE\n\tdef_string \"1\"\n"),
    ]);
    let tree = folder.read();
    assert_eq!(defined(&tree), ["ONE", "TWO", "B", "B"]);
    assert_eq!(place(&tree, entry(&tree, "TWO").location), "c/2/Kconfig:1");
    assert_eq!(tree.files.len(), 5);

    assert_eq!(folder.read().digest, tree.digest);
    folder.write("b/Kconfig", "config B\n\ttristate");
    assert_ne!(folder.read().digest, tree.digest);
}

#[test]
fn a_text_with_no_folder_is_read_but_sources_nothing() {
    let read = |text| read_tree_from(&Source::new("kiln", text), &TreeOptions::default());
    assert_eq!(defined(&read(EVERYTHING).unwrap()).len(), 5);

    let error = read("source \"/etc/hostname\"\n").unwrap_err();
    assert!(error.message().contains("in no folder"), "{error}");
}

#[test]
fn only_kconfig_files_are_taken_for_one() {
    let own = [
        EVERYTHING,
        "# A remark\r\n\r\nconfig A\r\n\tbool\r\n",
        "source \"arch/Kconfig\"\n",
        "cc := gcc\nmenu \"A\"\nendmenu\n",
    ];
    let others = [
        "",
        "CONFIG_A=y\n# CONFIG_B is not set\n",
        "features\n\tconfig\n\t\toptional\n\t\t\tconfig A\n",
        "c config A\np cnf 1 1\n1 0\n",
        "config,price\nconfig A,3\n",
        "menu,price\nsoup,3\n",
        "source ~/.profile\n",
        "(title: \"config A\")",
    ];
    for text in own {
        assert!(is_kconfig(text), "{text}");
    }
    for text in others {
        assert!(!is_kconfig(text), "{text}");
    }
}
