//! The keys that apply and the commands, from their tables. Choosing one does it, so the help is the
//! command palette too.

use super::menu::{Item, Menu};
use crate::document::COMMANDS;
use crate::tui::component::Intent;
use crate::tui::keymap::{Action, Binding, Keymap, Scope};

const GRID_LEGEND: &str = "Digits fill a cell.  [5] your choice   ·7· seven values are left";

const PUZZLE_LEGEND: &str = "\
Digits fill a cell. A given is bold, and a forced digit is in italics.
1-479 the candidates 1 to 4, 7 and 9   1246… more than fit   ¹² corner marks";

const LIST_LEGEND: &str = "\
[x] on   [ ] off   (•) one of several   ▸ folded, with what is in it
‹proposed› gives way to any choice   yours   forced by your choices
included, unavailable, fixed: by the model   ~ruled out   unproved?
(could switch to)   underlined: would go   doomed!
+45 would change the total so much   (12) products match with it";

const KCONFIG_LEGEND: &str = "\
[*] <*> built in   <M> module   [ ] < > off   (X) the pick   ▸ a menu
-*- selected   {M} selected as a module at least   (17) its value
hidden: not in menuconfig, but you can ask for it   never: it cannot be on
yours: you decided it   forced: by your decisions   always: by the tree";

const CLASSROOM_LEGEND: &str = "\
The sentence on top says what the algorithm has just done. In the tree:
› where it stands   ● assigned   ○ still to try   ~ pruned, so never tried
✗ failed   ✓ a solution   ▸ done, and folded   · skipped by a jump   ◆ kept";

const PRACTICE_LEGEND: &str = "\
● assigned   ! clashes   × has just gone   ~ ruled out on this branch
The arc x → y keeps a value of x only if some value of y goes with it.";

const QUESTION_LEGEND: &str = "[x] you say that it goes   ✓ it does   ✗ you were wrong about it";

/// On a tree, a key is listed once, and only if it has a use there.
fn is_listed(binding: &Binding, keymap: &Keymap, scopes: &[Scope]) -> bool {
    if !scopes.contains(&Scope::Kconfig) {
        return true;
    }
    let mut narrower = keymap
        .within(scopes)
        .take_while(|own| own.scope != binding.scope);
    binding.action.suits_kconfig()
        && binding.action != Action::Reveal
        && keymap.is_reachable(scopes, binding.action)
        && narrower.all(|own| own.action != binding.action)
}

fn command(word: &str, usage: &str, meaning: &str) -> Item {
    let detail = format!("{usage}  {meaning}");
    Item::new(word, Intent::EditLine(format!("{word} "))).detail(detail.trim_start())
}

pub fn menu(keymap: &Keymap, scopes: &[Scope]) -> Menu {
    let mut items = Vec::new();
    for &scope in scopes {
        items.push(Item::heading(format!("{scope:?}")));
        for binding in keymap.within(&[scope]) {
            if !is_listed(binding, keymap, scopes) {
                continue;
            }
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
        command("practice", "[ac3|bt|fc|mac]", "be the algorithm"),
    ]);

    if scopes.contains(&Scope::Kconfig) {
        items.push(command(
            "hidden",
            "",
            "show the hidden options, or leave them out",
        ));
        items.push(command(
            "commands",
            "",
            "say whether the tree may run its commands",
        ));
    }

    let legend = if scopes.contains(&Scope::Classroom) {
        CLASSROOM_LEGEND
    } else if scopes.contains(&Scope::Practice) {
        PRACTICE_LEGEND
    } else if scopes.contains(&Scope::Question) {
        QUESTION_LEGEND
    } else if scopes.contains(&Scope::Puzzle) {
        PUZZLE_LEGEND
    } else if scopes.contains(&Scope::Grid) {
        GRID_LEGEND
    } else if scopes.contains(&Scope::Kconfig) {
        KCONFIG_LEGEND
    } else {
        LIST_LEGEND
    };
    Menu::new("Help").text(legend).items(items)
}
