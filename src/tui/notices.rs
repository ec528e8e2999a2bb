//! Shows what was skipped or guessed, on opening or by a command, and keeps it to be read again.

use super::app::App;
use super::menu::Menu;
use crate::base::text::{counted, printable};

/// A notice goes in the status line if it fits there on a screen of 80 columns.
const STATUS_CHARS: usize = 78;

pub fn menu(occasion: &str, notices: &[String]) -> Menu {
    let mut text = String::new();
    for (number, notice) in (1..).zip(notices) {
        // The leading space makes the lines that wrap hang under the first.
        text += &format!(" {number:>2}. {}\n", printable(notice));
    }
    Menu::new(
        format!("{occasion}: {}", counted(notices.len(), "notice")),
        &text,
        [],
    )
}

impl App {
    pub(super) fn show_all_notices(&mut self) {
        if self.notices.is_empty() {
            self.say("There is no notice: nothing was skipped or guessed.");
        } else {
            self.menu = Some(menu("So far", &self.notices));
        }
    }

    /// Shows a command's notices, after its answer has been shown.
    pub(super) fn remark(&mut self, notices: &[String]) {
        self.notices.extend_from_slice(notices);
        match notices {
            [] => {}
            [only] if only.chars().count() <= STATUS_CHARS && self.menu.is_none() => {
                self.warn(only)
            }
            _ => self.menu = Some(menu("This step", notices).before(self.menu.take())),
        }
    }
}
