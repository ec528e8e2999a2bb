//! Exporting, and writing a model while it is open.

use std::path::PathBuf;

use tempfile::TempDir;

use super::driver::{Driver, config};
use super::models::{CLASH, TREE, WIDE_NAMES};
use super::random_input::random_event;
use crate::base::random::{RngExt, pick};
use crate::document::examples::EXAMPLES;
use crate::testing::{random, rounds};
use crate::tui::keymap::Action;
use crate::tui::worker::{Effect, Message, Opening};

const CART: &str = r#"(
    variables: [
        (name: "frame", domain: Of(["steel", "carbon"])),
        (name: "rack", domain: Bool),
        (name: "bell", domain: Bool),
    ],
    constraints: [
        (name: "no rack", rule: "frame == carbon => !rack"),
        (name: "be heard", rule: "bell"),
    ],
)"#;

struct Author {
    _folder: TempDir,
    file: PathBuf,
    screen: Driver,
}

impl Author {
    fn of(name: &str, text: &str) -> Author {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().canonicalize().unwrap().join(name);
        std::fs::write(&file, text).unwrap();
        Author {
            screen: Driver::open(Opening::named(file.to_str().unwrap())),
            _folder: folder,
            file,
        }
    }

    /// Renames over the file as an editor does, and waits until the screen shows some words.
    fn save(&mut self, text: &str, awaited: &str) {
        let draft = self.file.with_extension("draft");
        std::fs::write(&draft, text).unwrap();
        std::fs::rename(draft, &self.file).unwrap();
        self.screen.run_until(|own| own.text().contains(awaited));
        self.screen.settle();
    }

    /// The line at which these keys open the editor.
    fn edited_line(&mut self, keys: &str) -> usize {
        self.screen.press(keys);
        match &self.screen.app.take_effects()[..] {
            [Effect::Edit { file, line }] if *file == self.file => *line,
            _ => panic!("no editor: {}", self.screen.text()),
        }
    }
}

#[test]
fn a_changed_file_is_reloaded_and_the_cursor_stays_by_name() {
    let mut author = Author::of("cart.ron", CART);
    author.screen.enter(":set frame carbon\n");
    assert_eq!(author.edited_line("down E"), 4);

    let longer = CART.replace(
        "variables: [\n",
        "variables: [\n(name: \"lamp\", domain: Bool),\n",
    );
    author.save(&longer, "lamp");
    assert_eq!(author.screen.decisions(), ["set frame carbon"]);
    assert_eq!(author.edited_line("E"), 5);

    author.screen.press("u");
    assert_eq!(author.screen.document().unwrap().model().variables.len(), 3);
    author
        .screen
        .assert_shows("not the file's model: f5 reloads");
    author.screen.press("f5");
    author.screen.assert_shows("Reloaded cart.ron; added lamp");
    assert!(!author.screen.text().contains("not the file's"));
}

#[test]
fn a_notice_warns_until_it_is_read_and_goes_once_it_is_put_right() {
    let mut author = Author::of("cart.ron", CART);
    author.screen.enter(":set frame carbon\n");
    author.save(&CART.replace("carbon", "alloy"), "removed frame = carbon");
    author.screen.assert_shows("i: 1 notice!");
    author.screen.press("i esc");
    author.screen.assert_shows("i: 1 notice");
    assert!(!author.screen.text().contains("notice!"));

    author.save(CART, "yours again");
    assert!(!author.screen.text().contains("notice"));

    author.save(
        &CART.replace("rule: \"bell", "rule: \"!bell & bell"),
        "No solution",
    );
    assert!(!author.screen.text().contains("priority"));
    author.screen.assert_shows("1 notice");
    author.save(CART, "way");
    assert!(!author.screen.text().contains("notice"));
}

#[test]
fn a_fault_stays_in_view_until_it_is_mended() {
    let mut author = Author::of("cart.ron", CART);
    author.save(&CART.replace("!rack", "!rak"), "Fault in cart.ron, line 8");
    author.screen.enter(":set frame carbon\n");
    author.screen.assert_shows("did you mean \"rack\"");
    assert_eq!(author.edited_line("E"), 8);

    author.save(&CART.replace("!rack", "rack"), "Reloaded cart.ron");
    assert!(!author.screen.text().contains("Fault"));
}

#[test]
fn a_contradiction_leads_to_its_rule_and_closes_once_it_is_mended() {
    let mut author = Author::of(
        "cart.ron",
        &CART.replace("\"bell\"),", "\"bell & !bell\"),"),
    );
    assert!(author.screen.app.has_popup());
    assert_eq!(author.edited_line("E"), 9);

    author.save(CART, "Reloaded cart.ron");
    assert!(!author.screen.app.has_popup());
    assert_eq!(author.edited_line("R E"), 8);
    assert_eq!(author.edited_line("/ h e a r d ctrl-e"), 9);
}

#[test]
fn findings_are_links_and_are_found_again_after_a_reload() {
    let mut author = Author::of("cart.ron", CART);
    author.screen.press("K");
    author
        .screen
        .run_until(|own| own.text().contains("1 finding"));
    author.screen.assert_shows("included: bell");
    assert!(!author.screen.text().contains("exclude"));
    assert_eq!(author.edited_line("E"), 5);
    assert_eq!(author.edited_line("down E"), 9);

    author.save(
        &CART.replace("rule: \"bell\"", "rule: \"bell | rack\""),
        "0 findings",
    );
    author.screen.press("K");
    assert!(!author.screen.text().contains("findings"));
}

#[test]
fn each_text_format_knows_the_lines_of_its_variables_and_rules() {
    let rows = "[true, true],\n".repeat(200);
    let long_table = format!(
        "(constraints: [(table: (variables: [\"a\", \"b\"], allowed: [\n{rows}]))],\n\
         variables: [(name: \"a\", domain: Bool),\n(name: \"b\", domain: Bool)])"
    );
    for (text, variable, rule) in [
        (long_table.as_str(), 204, 1),
        (
            "features\n\ta\n\t\toptional\n\t\t\tb\nconstraints\n\ta => b",
            4,
            6,
        ),
        ("c 1 a\nc 2 b\np cnf 2 2\n1 0\n-1 2 0", 2, 5),
        (
            "<featureModel><struct>\n<and name=\"a\">\n<feature name=\"b\"/></and></struct>\n\
             <constraints>\n<rule><var>b</var></rule></constraints></featureModel>",
            3,
            5,
        ),
        (
            "<instance format=\"XCSP3\" type=\"CSP\"><variables>\n<array id=\"x\" size=\"[3]\">0 1</array>\n\
             <var id=\"b\">0 1</var></variables>\n<constraints>\n<intension>ne(b,x[1])</intension>\n\
             </constraints></instance>",
            3,
            5,
        ),
    ] {
        let model = crate::format::read(&crate::format::Source::new("model", text)).unwrap();
        let last_rule = model.constraints.keys().next_back().unwrap();
        let of_variable = model.places.of_variable(model.var("b").unwrap()).unwrap();
        let of_rule = model.places.of_rule(last_rule).unwrap();
        assert_eq!((of_variable.line, of_rule.line), (variable, rule), "{text}");
    }
}

#[test]
fn an_example_is_copied_before_it_is_edited() {
    let mut author = Author::of("copy.ron", CART);
    std::fs::remove_file(&author.file).unwrap();
    author.screen = Driver::open(Opening::named("bike"));
    author.screen.press("E enter");
    author.screen.assert_shows("Copy the model");

    author.screen.press("esc");
    author
        .screen
        .type_ahead(&format!(":copy {:?}", author.file));
    let line = author.edited_line("enter");
    let text = std::fs::read_to_string(&author.file).unwrap();
    let name = author.screen.document().unwrap().model().variables.raw[0]
        .name
        .clone();
    assert!(text.lines().nth(line - 1).unwrap().contains(&name));
}

#[test]
fn an_export_is_previewed_and_its_file_is_suggested() {
    let mut author = Author::of("cart.ron", CART);
    author.screen.press("e");
    author
        .screen
        .run_until(|own| own.text().contains("CONFIG_bell=y"));
    author.screen.press("down");
    author
        .screen
        .run_until(|own| own.text().contains("#define CONFIG_bell 1"));

    author.screen.press("enter");
    author.screen.assert_shows("File: autoconf.h");
}

#[test]
fn any_model_can_take_the_place_of_any_other_under_any_keys() {
    let grid = CART.replace(
        "constraints:",
        "grid: [[\"frame\", \"rack\"], [\"\", \"bell\"]], constraints:",
    );
    let catalogue = "name,frame,price\nA,steel,300\nB,carbon,900\nC,steel,450\n";
    let readable = [
        CART,
        &grid,
        catalogue,
        TREE,
        CLASH,
        WIDE_NAMES,
        EXAMPLES[0].text,
    ];
    let events = rounds(50);

    let mut keys = Vec::new();
    for binding in config("()").keymap.bindings() {
        if !matches!(binding.action, Action::Open | Action::Line) {
            keys.extend_from_slice(&binding.keys);
        }
    }

    for seed in 0..3 {
        let mut random = random(seed);
        let mut author = Author::of("model", CART);
        for _ in 0..events {
            let screen = &mut author.screen;
            // Nothing may be written into the folder that the tests run in.
            if screen.app.typed_line().is_some() || screen.app.asks_for_file() {
                screen.press("esc");
            }
            let event = random_event(&mut random, &keys);
            if !event.is_paste() {
                screen.app.handle(Message::Input(event));
            }

            if random.random_range(0..12) == 0 {
                let text = *pick(&mut random, &readable);
                let is_faulty = random.random_range(0..5) == 0;
                let draft = author.file.with_extension("draft");
                std::fs::write(&draft, if is_faulty { "(variables: [" } else { text }).unwrap();
                std::fs::rename(draft, &author.file).unwrap();
                screen.app.handle(Message::FilesChanged);
                let (columns, rows) = *pick(&mut random, &[(40, 12), (80, 24), (160, 50)]);
                screen.resize(columns, rows);
            }
            screen.settle();
            assert!(
                screen
                    .app
                    .take_effects()
                    .iter()
                    .all(|own| !matches!(own, Effect::Fail(_)))
            );
        }
    }
}
