//! What a first session meets at 80x24: quitting, rows that hide values, facets, lists and prompts.

use super::driver::{Driver, config};
use crate::Document;
use crate::tui::worker::{Ending, Opening};

fn open(opening: Opening) -> Driver {
    let mut screen = Driver::open(opening);
    screen.rest();
    screen
}

fn pc() -> Driver {
    open(Opening::named("pc"))
}

fn laptops() -> Driver {
    let mut text = String::from(
        "Model,Brand,Screen (in),RAM (GB),Storage (GB),Resolution class,Keyboard layout,Weight (kg),OS,Price\n",
    );
    for row in 0..240 {
        let brand = ["Dune", "Elm", "Heron"][row % 3];
        let screen = ["11.6", "13.3", "14", "15.6", "17.3"][row % 5];
        let (memory, storage) = (4 << (row % 4), 128 << (row % 7));
        let system = ["Linux", "Windows"][row / 7 % 2];
        let (weight, price) = (row % 11, 300 + memory * 20 + row);
        text += &format!(
            "L-{row:05},{brand},{screen},{memory},{storage},r{},k{},1.{weight:02},{system},${price}\n",
            row % 2,
            row % 3
        );
    }
    let mut screen = Driver::open(Opening::Pasted(text));
    screen.press("esc");
    screen.rest();
    screen
}

/// The first line that has the text, with single spaces.
#[track_caller]
fn line_with(screen: &mut Driver, text: &str) -> String {
    screen.rest();
    let lines = screen.lines();
    let line = lines.iter().find(|line| line.contains(text));
    let line = line.unwrap_or_else(|| panic!("no {text} in\n{}", lines.join("\n")));
    Vec::from_iter(line.split_whitespace()).join(" ")
}

#[track_caller]
fn assert_line(screen: &mut Driver, text: &str, wanted: &str) {
    let line = line_with(screen, text);
    assert!(
        line.contains(wanted),
        "no {wanted} in\n{}",
        screen.lines().join("\n")
    );
}

#[test]
fn work_that_was_quit_is_said_to_be_kept_and_is_mentioned_on_opening() {
    let folder = tempfile::tempdir().unwrap();
    let open = || {
        let mut settings = config("()");
        settings.journal = Some(folder.path().into());
        Driver::with(Opening::named("bike"), settings)
    };

    let mut first = open();
    assert!(first.app.parting_words().is_none());
    first.enter(":set frame carbon\n");
    assert!(first.app.parting_words().unwrap().contains("Recent work"));
    first.app.store().worker.finish(Ending::Clean);
    first.rest();

    let mut second = open();
    assert!(!second.app.has_popup());
    second.assert_shows("Your earlier work is kept (1 step, ");
    second.press("o enter");
    assert_eq!(second.decisions(), ["set frame carbon"]);
    assert!(second.app.parting_words().is_some());
}

#[test]
fn the_key_that_quits_only_closes_a_product_a_price_list_or_the_picker() {
    let mut screen = laptops();
    for keys in ["enter tab", "$", "F", "tab enter"] {
        screen.press(keys);
        screen.assert_shows("esc close");
        screen.press("q");
        assert!(!screen.text().contains("esc close"), "{keys}");
        assert!(!screen.app.has_effects(), "{keys}");
    }
}

#[test]
fn enter_opens_the_picker_wherever_values_are_hidden_and_right_never_does() {
    let mut screen = pc();
    screen.enter(":set purpose gaming\n:budget 1200\n/card\n");
    screen.rest();
    screen.press("enter");
    assert_eq!(screen.decisions().len(), 2);
    screen.press("enter");
    assert_eq!(screen.decisions()[2], "set card entry");

    let mut screen = pc();
    screen.press("right right right right");
    assert_line(&mut screen, "├ purpose", "learning");
    screen.press("down space");
    assert_eq!(screen.decisions(), ["set quiet true"]);
}

#[test]
fn a_row_shows_the_next_value_and_no_removed_one_in_its_place() {
    let mut screen = pc();
    assert_line(&mut screen, "├ purpose", "‹office› gaming");
    assert_line(&mut screen, "├ card", "‹entry› middle");

    screen.enter(":set purpose gaming\n:budget 1200\n:set card middle\n/card\n");
    let row = line_with(&mut screen, "├ card");
    assert!(!row.contains("none") && !row.contains("more"), "{row}");
    assert!(row.contains("(entry)"), "{row}");

    screen.press("enter");
    assert_line(&mut screen, "~flagship", "~flagship │");
}

#[test]
fn a_row_marks_the_values_that_it_skips() {
    let mut screen = open(Opening::Pasted(
        r#"(variables: [(name: "n", domain: Int(1, 20), default: 1)])"#.into(),
    ));
    screen.resize(40, 12);
    for _ in 0..14 {
        screen.press("right");
    }
    assert_line(&mut screen, "‹1›", "‹1› … 1");
}

#[test]
fn facets_say_how_they_are_narrowed_and_recommend_no_product() {
    let mut screen = laptops();
    assert_line(&mut screen, " Model  ", "Model any of 240");
    assert!(!line_with(&mut screen, " Price  ").contains('‹'));

    screen.press("down >");
    screen.assert_shows("Brand is not a number");
    screen.press("x down down");
    assert_line(&mut screen, " Brand  ", "not Dune");
    screen.assert_shows("> at least");

    screen.enter(">16\n:budget 700\n");
    assert_line(&mut screen, " RAM (GB)  ", "16 GB or more");

    screen.enter(":set OS Linux\n/OS\n");
    assert_line(&mut screen, " OS  ", "•Linux (");
    assert!(!screen.text().contains("(Windows)"));
}

#[test]
fn a_comparison_sends_an_amount_to_its_own_bound() {
    let mut screen = laptops();
    screen.enter("/Weight\n\n<=1.05\n");
    assert_eq!(screen.decisions().len(), 1);
    assert!(screen.decisions()[0].ends_with("<= 1.05"));

    screen.enter("b>=500\n");
    screen.assert_shows("Only \"at most\" can be set here.");
}

#[test]
fn the_table_keeps_narrowed_columns_and_points_at_the_hidden_ones() {
    let mut screen = laptops();
    screen.enter(":set OS Linux\n:range \"Weight (kg)\" to 1.05\n");
    screen.press("tab");
    let header = line_with(&mut screen, "Price ↑");
    assert!(header.contains("Weight (kg) OS"), "{header}");
    assert_line(&mut screen, "more column", "←");
    screen.assert_shows("left other columns");
}

#[test]
fn the_table_marks_the_proposed_product() {
    let mut screen = laptops();
    screen.enter(":propose best\n");
    assert_line(&mut screen, "L-00000", "‹L-00000›");
}

#[test]
fn the_price_list_names_the_parts_that_cost_nothing() {
    let mut pc = Document::open("pc").unwrap();
    pc.run("set purpose gaming").unwrap();
    pc.run("set quiet true").unwrap();
    let mut text = |line: &str| pc.run(line).unwrap().to_string();

    let markdown = text("export prices-markdown");
    for line in [
        "| Part | Choice | Price |",
        "| **Needs** | |  |",
        "| purpose | gaming |  |",
        "| quiet | yes |  |",
        "| memory type | DDR4 |  |",
    ] {
        assert!(markdown.contains(line), "{markdown}");
    }
    assert!(!markdown.contains("overclock") && !markdown.contains("| price"));
    assert!(text("export prices").contains("Board,memory,16,40,€,memory,16 GB"));
    assert!(!pc.run("prices").unwrap().to_json().contains("gaming"));
}

#[test]
fn a_catalogue_of_switches_exports_its_matches_first() {
    let text = "name,a,b,c\nx,yes,no,no\ny,no,yes,no\nz,no,no,yes\n";
    let mut screen = open(Opening::Pasted(text.into()));
    screen.press("esc e enter");
    screen.assert_shows("Export: Matching products");
}

#[test]
fn completions_are_whole_words() {
    let mut screen = pc();
    screen.enter(":set ");
    let hints = line_with(&mut screen, "purpose  quiet");
    let model = screen.document().unwrap().model();
    let words = hints.strip_suffix(" …").unwrap();
    assert!(
        words.split(' ').all(|word| model.var(word).is_some()),
        "{hints}"
    );
}

#[test]
fn a_kind_of_rule_is_found_by_what_setters_call_it() {
    for (typed, kind) in [
        ("kropki", "white dot"),
        ("ratio", "black dot"),
        ("windoku", "extra region"),
    ] {
        let mut screen = Driver::open(Opening::named("sudoku:4"));
        screen.press("shift-right V");
        screen.enter(typed);
        screen.assert_shows(kind);
    }
}

#[test]
fn a_unique_puzzle_says_so_when_a_clue_is_asked_for() {
    let mut screen = Driver::open(Opening::named("sudoku:4"));
    screen.press("F");
    for key in ["N", "F"] {
        screen.press(key);
        screen.assert_shows("The puzzle is unique already");
    }
}

#[test]
fn the_findings_leave_out_the_amounts_that_a_total_never_has() {
    let model = r#"(variables: [(name: "tea", domain: Bool), (name: "price", domain: Int(0, 99))],
        constraints: [(rule: "price == 3 * tea")])"#;
    let mut screen = Driver::open(Opening::Pasted(model.into()));
    screen.press("K");
    screen.run_until(|own| {
        own.document()
            .unwrap()
            .findings
            .as_ref()
            .unwrap()
            .is_complete
    });
    screen.assert_shows("0 findings");
}
