//! The keys that apply and the commands, from their tables. Choosing one does it, so the help is the
//! command palette too.

use super::menu::{Item, Menu};
use crate::document::COMMANDS;
use crate::tui::component::Intent;
use crate::tui::keymap::{Keymap, Scope};

const GRID_LEGEND: &str = "\
Digits fill a cell.  [5] clue   (5) redundant clue   =5 your digit
·7· seven candidates   * one of them makes it unique   + in the pattern";

const LIST_LEGEND: &str = "\
[x] on   [ ] off   (•) one of several   ▸ folded, with what is in it
‹proposed› gives way to any choice   yours   forced by your choices
included, unavailable, fixed: by the model   ~ruled out   unproved?
(could switch to)   underlined: would go   doomed!
+45 would change the total so much   (12) products match with it";

fn command(word: &str, usage: &str, meaning: &str) -> Item {
    let detail = format!("{usage}  {meaning}");
    Item::new(word, Intent::EditLine(format!("{word} "))).detail(detail.trim_start())
}

pub fn menu(keymap: &Keymap, scopes: &[Scope]) -> Menu {
    let mut items = Vec::new();
    for &scope in scopes {
        items.push(Item::heading(format!("{scope:?}")));
        for binding in keymap.within(&[scope]) {
            let key = binding.keys.first().cloned().unwrap_or_default();
            items.push(Item::new(key, Intent::Act(binding.action)).detail(&binding.help));
        }
    }

    items.push(Item::heading("Commands, after :"));
    for info in COMMANDS {
        items.push(command(info.word, info.usage, info.meaning));
    }
    items.extend([
        command("open", "MODEL", "open something else"),
        command("edit", "", "open the model in your editor"),
        command("notices", "", "read the notices again"),
        command(
            "watch",
            "ALGORITHM [ALGORITHM]",
            "watch one or two algorithms",
        ),
    ]);

    let shows_grid = scopes.contains(&Scope::Grid) || scopes.contains(&Scope::Playing);
    let legend = if shows_grid { GRID_LEGEND } else { LIST_LEGEND };
    Menu::new("Help").text(legend).items(items)
}
