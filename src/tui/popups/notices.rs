//! What was skipped or guessed, on opening or by a command.

use super::menu::Menu;
use crate::base::text::{counted, printable};

pub fn menu(occasion: &str, notices: &[String]) -> Menu {
    let mut text = String::new();
    for (number, notice) in (1..).zip(notices) {
        // The leading space makes the lines that wrap hang under the first.
        text += &format!(" {number:>2}. {}\n", printable(notice));
    }
    Menu::new(format!("{occasion}: {}", counted(notices.len(), "notice"))).text(&text)
}
