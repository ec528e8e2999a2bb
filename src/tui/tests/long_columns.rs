//! A catalogue's column of very many names.

use super::driver::Driver;
use crate::tui::worker::Opening;

#[test]
fn any_name_of_a_long_column_can_be_found_and_chosen() {
    let mut text = String::from("name,colour\n");
    for row in (0..30_000).rev() {
        text += &format!("lamp{row},{}\n", ["red", "blue"][row % 2]);
    }
    let mut screen = Driver::open(Opening::Pasted(text));
    screen.enter("/lamp7\n\n");
    assert_eq!(screen.decisions(), ["set name lamp7"]);
}

#[test]
fn the_names_that_a_step_removes_do_not_hide_the_one_that_is_left() {
    let mut text = String::from("size,name\n");
    for row in 0..200 {
        text += &format!("s{row},lamp{row}\n");
    }
    let mut screen = Driver::open(Opening::Pasted(text));
    screen.enter(":set size s150\n");
    screen.assert_shows("lamp150");
}

#[test]
fn finding_offers_the_names_that_remain_before_those_that_are_removed() {
    let mut text = String::from("name,colour\n");
    for row in 0..30_000 {
        text += &format!("lamp{row},{}\n", if row == 29_000 { "blue" } else { "red" });
    }
    let mut screen = Driver::open(Opening::Pasted(text));
    screen.enter(":set colour blue\n");
    screen.enter("/lamp");
    screen.assert_shows("name = lamp29000");
    screen.assert_shows("removed");
}
