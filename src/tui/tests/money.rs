//! The total, the budget, the price list and a catalogue's table, by key.

use super::driver::{Driver, plain_config};
use crate::model::Decimal;
use crate::tui::worker::Opening;

/// The number of the first line that has the text.
#[track_caller]
fn line_of(screen: &Driver, text: &str) -> usize {
    let lines = screen.lines();
    let place = lines.iter().position(|line| line.contains(text));
    place.unwrap_or_else(|| panic!("no {text} in\n{}", lines.join("\n")))
}

/// Row `n` costs `$1,000 - n`, and every third is red.
fn catalogue() -> Driver {
    let mut text = String::from("name,colour,price,kg");
    for column in 0..10 {
        text += &format!(",feature{column}");
    }
    for row in 0..600 {
        let colour = ["red", "blue", "green"][row % 3];
        text += &format!("\nlamp{row},{colour},${},{} kg", 1000 - row, row % 50 + 1);
        for column in 0..10 {
            text += [",yes", ",no"][(row >> column) % 2];
        }
    }

    let mut screen = Driver::open(Opening::Pasted(text));
    // To say in which units the columns are compared takes no pop-up.
    assert!(!screen.app.has_popup());
    screen.rest();
    screen
}

#[test]
fn the_budget_is_set_changed_and_cleared_by_key() {
    let mut screen = Driver::open(Opening::named("pc"));
    screen.enter("blots\n");
    screen.assert_shows("is not an amount");

    screen.press("esc");
    screen.enter("b1,200\n");
    assert_eq!(line_of(&screen, " of €1,200 ▕"), 0);
    screen.enter("b€900\n");
    assert_eq!(screen.decisions(), ["post price <= 900"]);

    screen.press("b backspace enter");
    assert!(screen.decisions().is_empty());
}

#[test]
fn each_difference_is_what_taking_the_value_then_changes() {
    let mut screen = Driver::open(Opening::named("pc"));
    screen.enter(":set purpose gaming\n:budget 1200\n");
    screen.rest();
    let document = screen.document().unwrap();
    let model = document.model().clone();
    let foretold = document.facts().totals.clone();
    assert!(foretold.len() > 10);
    assert!(
        foretold
            .keys()
            .any(|&value| model.name(model.owner(value)) == "purpose")
    );

    for (value, total) in foretold {
        let name = model.name(model.owner(value));
        screen.enter(&format!(":set {name} {}\n", model.show_value(value)));
        let amount = screen.document().unwrap().shop().amount;
        assert_eq!(amount.map(Decimal::rank), Some(total.rank()), "{name}");
        screen.press("u");
    }
}

#[test]
fn an_alternative_shows_the_difference_of_replacing_the_chosen_one() {
    let model =
        "features\n\tCar\n\t\talternative\n\t\t\tPetrol {price 20}\n\t\t\tElectric {price 50.5}";
    let mut screen = Driver::open(Opening::Pasted(model.into()));
    screen.enter(":set Electric true\n");
    screen.rest();
    screen.assert_shows("price 50.50");
    screen.assert_shows("Petrol -30.50");
    assert!(!screen.text().contains("Electric -"));
}

#[test]
fn raising_the_budget_is_the_first_way_out() {
    let mut screen = Driver::open(Opening::named("pc"));
    screen.enter(":budget 1200\n:why card flagship\n");
    screen.assert_shows("1 raise the budget to €");
    screen.press("1");
    assert_eq!(screen.decisions().len(), 2);
    assert_eq!(screen.decisions()[1], "set card flagship");
}

#[test]
fn the_price_list_keeps_its_total_in_view() {
    let mut screen = Driver::with(Opening::named("pc"), plain_config());
    screen.enter(":set purpose learning\n:set disks 2\n:budget 5000\n");
    for (columns, rows) in [(80, 24), (40, 12)] {
        screen.resize(columns, rows);
        screen.press("$");
        assert!(line_of(&screen, "Total  ") < line_of(&screen, "under the budget"));
        screen.press("end");
        line_of(&screen, "Case  ");
        screen.press("esc");
    }
}

#[test]
fn the_cheapest_matches_stand_under_the_facets() {
    let mut screen = catalogue();
    screen.assert_shows("$401 to $1000");
    screen.assert_shows("(200)");

    screen.enter(":set colour red\n");
    screen.rest();
    let heading = line_of(&screen, "200 matches, cheapest first");
    for (place, price) in ["$403 ", "$406 ", "$409 "].into_iter().enumerate() {
        assert!(screen.lines()[heading + 2 + place].contains(price));
    }

    screen.press("tab down enter enter");
    assert_eq!(screen.decisions()[1], "set name lamp594");
}

#[test]
fn the_table_sorts_both_ways_and_keeps_the_name_and_the_order_in_view() {
    let mut screen = catalogue();
    screen.press("tab right space space");
    for _ in 0..12 {
        screen.press("right");
    }
    screen.rest();

    let header = line_of(&screen, "kg ↓");
    let lines = screen.lines();
    assert!(lines[header].contains("name") && lines[header].contains("feature9"));
    assert!(lines[header + 1].contains("lamp599 ") && lines[header + 1].contains("50 kg"));

    screen.enter(":pick 2\n");
    assert_eq!(screen.decisions(), ["set name lamp549"]);
}

#[test]
fn a_column_of_numbers_is_narrowed_by_typing_its_bounds() {
    let mut screen = catalogue();
    screen.press("down down enter");
    screen.enter("$500");
    screen.press("tab");
    screen.enter("502\n");
    screen.rest();

    assert_eq!(
        screen.decisions(),
        ["post price >= 500", "post price <= 502"]
    );
    screen.assert_shows("3 of 600 products");
    for name in ["lamp498", "lamp499", "lamp500"] {
        screen.assert_shows(name);
    }
}

#[test]
fn wide_and_long_names_leave_the_price_in_view_at_any_size() {
    let long = "自転車 e\u{301}\u{1b}[2J".repeat(9);
    let text = format!("名前,{long},price\n{long}1,🚲,$5\n{long}2,{long},$1234567.89\nx,,n/a\n");
    let mut screen = Driver::with(Opening::Pasted(text), plain_config());
    screen.press("esc");

    for (columns, rows) in [(40, 12), (40, 16), (80, 24), (160, 50)] {
        screen.resize(columns, rows);
        screen.rest();
        // What a key does may depend on what the background work has found by then.
        for key in "tab left left end right right < esc enter esc $ esc b esc left home".split(' ')
        {
            screen.press(key);
            screen.rest();
        }
        assert!(!screen.app.has_popup(), "{}", screen.lines().join("\n"));

        let heading = line_of(&screen, "cheapest first");
        let dearest = &screen.lines()[heading + 3];
        assert!(
            dearest.contains("$1234567.89"),
            "{}",
            screen.lines().join("\n")
        );
        screen.press("esc");
    }
}
