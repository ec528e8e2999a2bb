//! What each page of the help lists.

use crate::document::COMMANDS;
use crate::tui::component::Intent;
use crate::tui::guide::{Topic, with_keys};
use crate::tui::keymap::{Action, Binding, Scope};
use crate::tui::popups::{Item, Menu};
use crate::tui::store::Store;

/// As many as a newcomer takes in at a glance.
const MOST_KEYS: usize = 10;

/// The commands of the interface itself, each with what follows its word and what it does.
const OWN_COMMANDS: [(&str, &str, &str); 5] = [
    ("open", "MODEL", "open something else"),
    ("edit", "", "open the model in your editor"),
    ("notices", "", "read what was skipped or guessed"),
    (
        "watch",
        "ALGORITHM [ALGORITHM]",
        "watch one or two algorithms",
    ),
    ("practice", "[ac3|bt|fc|mac]", "be the algorithm"),
];
const TREE_COMMANDS: [(&str, &str, &str); 2] = [
    ("hidden", "", "show the hidden options, or leave them out"),
    ("commands", "", "say whether the tree may run its commands"),
];

pub struct Pages<'a> {
    pub store: &'a Store,
    /// Those of the screen that is asked about.
    pub scopes: &'a [Scope],
}

impl Pages<'_> {
    fn topic(&self) -> Topic {
        Topic::of(self.scopes, self.store)
    }

    /// Whether its key leads to it here, and the open model gives it something to do.
    fn has_use(&self, action: Action) -> bool {
        let shop = self.store.document.as_ref().map(|own| own.shop());
        let suits_model = match action {
            _ if self.scopes.contains(&Scope::Kconfig) => action.suits_kconfig(),
            Action::Budget | Action::Prices => shop.is_some_and(|own| own.total.is_some()),
            _ => true,
        };
        suits_model && self.store.keymap().is_reachable(self.scopes, action)
    }

    fn key(&self, action: Action, meaning: &str) -> Item {
        Item::new(self.store.keymap().key(action), Intent::Act(action)).detail(meaning)
    }

    pub fn first_keys(&self) -> Menu {
        let keymap = self.store.keymap();
        let guide = self.topic().guide();
        let of_lesson = keymap.within(&[Scope::Lesson]);
        let of_lesson = of_lesson.filter(|binding| binding.action != Action::ReadPage);
        let of_lesson = of_lesson.map(|binding| (binding.action, &binding.help));
        let of_screen = guide.keys.iter().map(|(action, words)| (*action, words));

        let mut items = Vec::new();
        for (action, meaning) in of_lesson.chain(of_screen) {
            if self.has_use(action) && items.len() < MOST_KEYS {
                items.push(self.key(action, meaning));
            }
        }
        Menu::new(format!("Help on {}", guide.title)).glossary(items)
    }

    /// `None` if the screen has none.
    pub fn signs(&self) -> Option<Menu> {
        let items = self.sign_items();
        (!items.is_empty()).then(|| Menu::new("What the signs mean").glossary(items))
    }

    fn sign_items(&self) -> Vec<Item> {
        let mut items = Vec::new();
        for (sign, meaning) in &self.topic().guide().signs {
            let meaning = with_keys(meaning, self.store.keymap());
            items.push(Item::new(sign, Intent::Several(Vec::new())).detail(meaning));
        }
        items
    }

    pub fn everything(&self) -> Menu {
        let mut items = vec![Item::heading("Keys")];
        let mut listed = Vec::new();
        for Binding { action, help, .. } in self.store.keymap().within(self.scopes) {
            // The narrowest scope says best what an action does here.
            if self.has_use(*action) && !listed.contains(action) {
                listed.push(*action);
                items.push(self.key(*action, help));
            }
        }

        items.push(Item::heading("Commands"));
        let mut commands = Vec::from(OWN_COMMANDS);
        if self.scopes.contains(&Scope::Kconfig) {
            commands.extend(TREE_COMMANDS);
        }
        commands.extend(
            COMMANDS
                .iter()
                .map(|own| (own.word, own.usage, own.meaning)),
        );
        for (word, usage, meaning) in commands {
            let detail = match usage {
                "" => meaning.into(),
                _ => format!("{meaning}: {word} {usage}"),
            };
            let line = Intent::EditLine(format!("{word} "));
            items.push(Item::new(format!(":{word}"), line).detail(detail));
        }

        let signs = self.sign_items();
        if !signs.is_empty() {
            items.push(Item::heading("Signs"));
            items.extend(signs);
        }
        Menu::new("All keys and commands")
            .glossary(items)
            .searching()
    }
}
