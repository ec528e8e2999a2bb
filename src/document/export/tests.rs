//! What is exported for a build has the forms of Kconfig, and every format is read back as a start.

use std::path::Path;

use crate::base::CancelToken;
use crate::base::random::{RngExt, pick};
use crate::document::{Document, Reply};
use crate::model::{Domain, Model, Variable};
use crate::testing::{random, rounds};

const KERNEL: &str = r#"(
    title: "Tiny",
    variables: [
        (name: "NET", domain: Bool),
        (name: "CONFIG_WIFI", domain: Bool),
        (name: "DEBUG", domain: Bool, default: true),
        (name: "USB", domain: Of(["n", "m", "y"]), default: "n"),
        (name: "HZ", domain: Ints([100, 250, 1000]), default: 250),
        (name: "HOST", domain: Of(["none", "a \"b\" \\c"]), default: "none"),
    ],
    constraints: [(name: "wifi needs net", rule: "CONFIG_WIFI => NET")],
)"#;

/// Texts that some format would obey, or confuse with each other.
const AWKWARD: [&str; 30] = [
    "a",
    "A",
    "a b",
    "a_b",
    "a-b",
    "a\nb",
    "a\tb",
    " a",
    "a ",
    "CONFIG_a",
    "a_MODULE",
    "\"a\"",
    "a\\",
    "*/ x /*",
    "??/",
    "???=",
    "# a is not set",
    "=1+1",
    "'=1+1",
    "a | b",
    "a, b",
    "<b>&amp;",
    "日本",
    "中国",
    "\u{1b}[2J",
    "\u{202e}7",
    "{",
    "y",
    "x (proposed)",
    "variable,value,state",
];

fn kernel(steps: &[&str]) -> Document {
    let mut document = Document::from_text(KERNEL).unwrap();
    for step in steps {
        document.run(step).unwrap();
    }
    document
}

fn export(document: &mut Document, format: &str) -> String {
    match document.run(&format!("export {format}")).unwrap().reply {
        Reply::ExportContent(content) => content,
        _ => panic!("no content"),
    }
}

/// The notices.
fn start(document: &mut Document, text: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("old");
    std::fs::write(&file, text).unwrap();
    let answer = document.run(&format!("from {file:?}"));
    answer
        .unwrap_or_else(|refusal| panic!("{refusal}\n{text}"))
        .notices
}

fn proposal(document: &mut Document) -> Vec<i64> {
    let proposal = document.proposal(&CancelToken::unlimited()).unwrap();
    proposal.iter().copied().collect()
}

/// A model of awkward names and values, with some defaults and implications.
fn awkward_model(seed: u64) -> Model {
    let mut random = random(seed);
    let mut model = Model::titled(*pick(&mut random, &AWKWARD));
    let are_all_bool = seed.is_multiple_of(3);
    let mut switches = Vec::new();
    for name in AWKWARD {
        if random.random_range(0..3) == 0 {
            continue;
        }
        let domain = match random.random_range(0..5) {
            _ if are_all_bool => Domain::boolean(),
            0 => model.symbol_domain(&AWKWARD).unwrap(),
            1 => model.symbol_domain(&["n", "m", "y"]).unwrap(),
            2 => Domain::numbers([(-3, 12)], random.random_range(0..2)).unwrap(),
            _ => Domain::boolean(),
        };
        let default = Some(*pick(&mut random, domain.listed())).filter(|_| random.random());
        let is_switch = domain == Domain::boolean();
        let variable = Variable {
            default,
            ..Variable::new(name, domain)
        };
        let var = model.add_variable(variable).unwrap();
        if is_switch {
            switches.push(crate::model::Expr::Var(var));
        }
    }

    for number in 0..switches.len() {
        let (from, to) = (pick(&mut random, &switches), pick(&mut random, &switches));
        let rule = from.clone().implies(to.clone());
        model.add_rule(format!("rule {number}"), rule).unwrap();
    }
    model
}

fn decide_at_random(document: &mut Document, seed: u64) {
    let mut random = random(seed);
    let model = document.model().clone();
    for var in model.vars() {
        let value = model.show(var, *pick(&mut random, model.domain(var).listed()));
        let command = crate::Command::Set(model.name(var).into(), value.into());
        if random.random_range(0..3) == 0 {
            document.execute(&command, &CancelToken::unlimited()).ok();
        }
    }
}

#[test]
fn the_forms_are_those_of_kconfig() {
    let steps = [
        "set CONFIG_WIFI true",
        "set DEBUG false",
        "set USB m",
        r#"set HOST "a \"b\" \\c""#,
    ];
    let mut kernel = kernel(&steps);
    assert_eq!(
        export(&mut kernel, "config"),
        "#\n# Configuration of Tiny, written by viable\n#\nCONFIG_NET=y\nCONFIG_WIFI=y\n\
         # CONFIG_DEBUG is not set\nCONFIG_USB=m\nCONFIG_HZ=250\nCONFIG_HOST=\"a \\\"b\\\" \\\\c\""
    );
    assert_eq!(
        export(&mut kernel, "header"),
        "/*\n * Configuration of Tiny, written by viable\n */\n#define CONFIG_NET 1\n\
         #define CONFIG_WIFI 1\n#define CONFIG_USB_MODULE 1\n#define CONFIG_HZ 250\n\
         #define CONFIG_HOST \"a \\\"b\\\" \\\\c\""
    );
    assert_eq!(export(&mut kernel, "list"), "NET\nCONFIG_WIFI");
    assert!(!export(&mut kernel, "defconfig").contains("HZ"));
}

#[test]
fn a_fragment_has_only_what_differs_from_the_start() {
    let mut kernel = kernel(&[]);
    start(
        &mut kernel,
        "# CONFIG_NET is not set\nCONFIG_HZ=0x64\nCONFIG_USB=y",
    );
    assert_eq!(export(&mut kernel, "fragment"), "");

    kernel.run("set CONFIG_WIFI true").unwrap();
    assert_eq!(
        export(&mut kernel, "fragment"),
        "CONFIG_NET=y\nCONFIG_WIFI=y"
    );
    assert!(export(&mut kernel, "defconfig").ends_with("CONFIG_USB=y\nCONFIG_HZ=100"));
}

#[test]
fn every_format_is_read_back_as_the_same_proposal() {
    for seed in 0..rounds(18) {
        let fresh = || Document::from(awkward_model(seed));
        let mut document = fresh();
        decide_at_random(&mut document, seed);
        let wanted = proposal(&mut document);

        let mut texts = vec![document.run("complete").unwrap().to_json()];
        let mut formats = vec!["config", "defconfig", "header", "json", "csv", "markdown"];
        if seed.is_multiple_of(3) {
            formats.extend(["list", "featureide"]);
        }
        texts.extend(formats.iter().map(|format| export(&mut document, format)));

        for text in texts.iter().filter(|text| !text.is_empty()) {
            let mut again = fresh();
            assert_eq!(start(&mut again, text), [""; 0], "seed {seed}\n{text}");
            assert_eq!(proposal(&mut again), wanted, "seed {seed}\n{text}");
        }

        // A fragment is read after the start that it adds to, be that whole or not.
        let old = &texts[1 + seed as usize % 2];
        let mut next = fresh();
        start(&mut next, old);
        decide_at_random(&mut next, seed + 1000);
        let both = format!("{old}\n{}", export(&mut next, "fragment"));
        let mut again = fresh();
        start(&mut again, &both);
        assert_eq!(
            proposal(&mut again),
            proposal(&mut next),
            "seed {seed}\n{both}"
        );
    }
}

/// Rust links with `cc` there, so it is installed.
#[cfg(target_os = "linux")]
#[test]
fn a_header_compiles_and_its_strings_keep_their_lengths() {
    use super::symbols::{Symbols, is_switch};
    use crate::model::ValueType;

    let folder = tempfile::tempdir().unwrap();
    let mut files = Vec::new();
    for seed in 0..rounds(8) {
        let mut document = Document::from(awkward_model(seed));
        decide_at_random(&mut document, seed);
        let (model, values) = (document.model().clone(), proposal(&mut document));
        let symbols = Symbols::new(&model);

        let mut program = export(&mut document, "header") + "\nint x;\n";
        for var in model.vars() {
            if model.domain(var).kind == ValueType::Symbol && !is_switch(&model, var) {
                let size = model.symbol(values[var.index()]).len() + 1;
                program += &format!(
                    "_Static_assert(sizeof({}) == {size}, \"\");\n",
                    symbols.of[var]
                );
            }
        }
        files.push(folder.path().join(format!("{seed}.c")));
        std::fs::write(&files[seed as usize], program).unwrap();
    }

    let flags = ["-std=c11", "-Wall", "-Werror", "-pedantic", "-fsyntax-only"];
    let compiled = std::process::Command::new("cc")
        .args(flags)
        .args(files)
        .output()
        .unwrap();
    assert!(
        compiled.status.success(),
        "{}",
        String::from_utf8_lossy(&compiled.stderr)
    );
}

#[test]
fn what_a_start_cannot_give_is_said() {
    let mut kernel = kernel(&[]);
    let text = "CONFIG_GONE=y\nCONFIG_HZ=300\nCONFIG_WIFI=y\n# CONFIG_NET is not set\nnonsense\n";
    let notices = start(&mut kernel, text).join("\n");
    for words in [
        "\"CONFIG_GONE\"",
        "CONFIG_HZ = 300",
        "line 5",
        "do not let 1 value",
    ] {
        assert!(notices.contains(words), "{words} in {notices}");
    }
    assert!(kernel.decisions().is_empty());
}

#[test]
fn a_prefix_is_matched_on_either_side() {
    for text in [
        "CONFIG_NET=y\nCONFIG_WIFI=y",
        "NET=y\nWIFI=y",
        "sep=;\nvariable;value;state\nNET;TRUE;forced\nWIFI;TRUE;chosen",
        "BR2_NET=y\nBR2_WIFI=y",
        "CONFIG_NET\nWIFI\nDEBUG",
        "{\"WIFI\": true, \"CONFIG_NET\": \"y\"}",
        "#ifndef G\n#define G\n#define CONFIG_NET 1 /* on */\n#define CONFIG_WIFI\n#define CONFIG_DEBUG 1\n#endif",
    ] {
        let mut kernel = kernel(&[]);
        start(&mut kernel, text);
        assert_eq!(
            export(&mut kernel, "list"),
            "NET\nCONFIG_WIFI\nDEBUG",
            "{text}"
        );
    }
}

#[test]
fn a_start_is_one_step_that_can_be_undone() {
    let mut kernel = kernel(&[]);
    start(&mut kernel, "CONFIG_NET=y");
    kernel.run("undo").unwrap();
    assert_eq!(export(&mut kernel, "list"), "DEBUG");
}

#[test]
fn the_start_is_replaced_only_by_a_configuration_and_with_a_backup() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join(".config");
    std::fs::write(&file, "CONFIG_NET=y\n").unwrap();
    let read = |file: &Path| std::fs::read_to_string(file).unwrap();

    let mut kernel = kernel(&[&format!("from {file:?}"), "set HZ 100"]);
    for command in ["export fragment", "save", "copy"] {
        assert!(
            kernel.run(&format!("{command} {file:?}")).is_err(),
            "{command}"
        );
    }
    kernel.run(&format!("export config {file:?}")).unwrap();
    assert!(read(&file).contains("CONFIG_HZ=100\n"));
    assert_eq!(read(&folder.path().join(".config.1.bak")), "CONFIG_NET=y\n");
}

#[test]
fn the_lines_of_a_fragment_that_clash_are_named() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("wanted");
    std::fs::write(
        &file,
        "CONFIG_WIFI=y\nCONFIG_HZ=100\n# CONFIG_NET is not set\n",
    )
    .unwrap();

    let refusal = kernel(&[]).run(&format!("import {file:?}")).unwrap_err();
    let text = refusal.to_string();
    assert!(
        text.starts_with("CONFIG_WIFI=y (line 1) and # CONFIG_NET is not set (line 3) of"),
        "{text}"
    );
    assert!(
        text.contains("wifi needs net") && !text.contains("HZ"),
        "{text}"
    );
    assert_eq!(refusal.conflict(), Some(Vec::new()));
}
