//! The one table of named commands and their keys, `assets/keys.ron`, with the user's changes.
//! Dispatch, help, the footer and the manual's table all read it.

use std::collections::BTreeMap;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::Action;
use super::scope::Scope;
use crate::format::native::parse_ron;
use crate::tui::bad_setting::BadSetting;

pub struct Binding {
    pub scope: Scope,
    pub action: Action,
    pub keys: Vec<String>,
    /// Its word in the footer, and empty if it is not shown there.
    pub label: String,
    pub help: String,
}

impl Binding {
    fn is_pressed(&self, pressed: KeyEvent) -> bool {
        let mut keys = self.keys.iter().filter_map(|key| parse_key(key));
        keys.any(|key| key.code == pressed.code && key.modifiers == pressed.modifiers)
    }
}

pub struct Keymap {
    bindings: Vec<Binding>,
}

const NAMED: [(&str, KeyCode); 14] = [
    ("enter", KeyCode::Enter),
    ("esc", KeyCode::Esc),
    ("tab", KeyCode::Tab),
    ("space", KeyCode::Char(' ')),
    ("backspace", KeyCode::Backspace),
    ("delete", KeyCode::Delete),
    ("up", KeyCode::Up),
    ("down", KeyCode::Down),
    ("left", KeyCode::Left),
    ("right", KeyCode::Right),
    ("home", KeyCode::Home),
    ("end", KeyCode::End),
    ("pageup", KeyCode::PageUp),
    ("pagedown", KeyCode::PageDown),
];

/// Reads `x`, `enter`, `f2`, `ctrl-r`, `alt-left` or `shift-up`.
pub fn parse_key(text: &str) -> Option<KeyEvent> {
    for (prefix, modifier) in [
        ("ctrl-", KeyModifiers::CONTROL),
        ("alt-", KeyModifiers::ALT),
        ("shift-", KeyModifiers::SHIFT),
    ] {
        if let Some(key) = text.strip_prefix(prefix).and_then(parse_key) {
            return Some(KeyEvent::new(key.code, key.modifiers | modifier));
        }
    }

    let code = if let Some(&(_, code)) = NAMED.iter().find(|&&(name, _)| name == text) {
        code
    } else if let Ok(character) = text.parse() {
        KeyCode::Char(character)
    } else {
        KeyCode::F(text.strip_prefix('f')?.parse().ok()?)
    };
    Some(code.into())
}

fn default_bindings() -> Vec<Binding> {
    let rows: Vec<(Scope, Action, Vec<String>, String, String)> =
        parse_ron(include_str!("../../../assets/keys.ron")).expect("the built-in table is valid");

    let mut bindings = Vec::new();
    for (scope, action, keys, label, help) in rows {
        bindings.push(Binding {
            scope,
            action,
            keys,
            label,
            help,
        });
    }
    bindings
}

impl Keymap {
    /// `changes` are the keys that the user's settings give to actions.
    pub fn new(changes: &BTreeMap<Action, Vec<String>>) -> Result<Keymap, BadSetting> {
        for key in changes.values().flatten() {
            if parse_key(key).is_none() {
                let complaint =
                    "is not a key: write a character, f1, ctrl-x, alt-x or a name such as enter";
                return Err(BadSetting::new(key, complaint));
            }
        }

        let mut bindings = default_bindings();
        // A key that the user gives to one action leaves every other that could take it first, or at once.
        for place in 0..bindings.len() {
            let Some(keys) = changes.get(&bindings[place].action) else {
                continue;
            };
            let scope = bindings[place].scope;
            for other in &mut bindings {
                let competes = other.scope == scope || other.scope.lies_within(scope);
                if competes && !changes.contains_key(&other.action) {
                    other.keys.retain(|key| !keys.contains(key));
                }
            }
            bindings[place].keys.clone_from(keys);
        }
        Ok(Keymap { bindings })
    }

    #[cfg(test)]
    pub fn bindings(&self) -> &[Binding] {
        &self.bindings
    }

    /// The bindings of these scopes, narrowest first.
    pub fn within<'a>(&'a self, scopes: &'a [Scope]) -> impl Iterator<Item = &'a Binding> {
        scopes.iter().flat_map(|&scope| {
            let all = self.bindings.iter();
            all.filter(move |binding| binding.scope == scope)
        })
    }

    /// Shift counts only where a binding names it.
    pub fn action(&self, scopes: &[Scope], pressed: KeyEvent) -> Option<Action> {
        let unshifted = KeyEvent::new(pressed.code, pressed.modifiers - KeyModifiers::SHIFT);
        let find = |key| self.within(scopes).find(|binding| binding.is_pressed(key));
        let binding = find(pressed).or_else(|| find(unshifted))?;
        Some(binding.action)
    }

    /// Whether the action's first key leads to it in these scopes.
    pub fn is_reachable(&self, scopes: &[Scope], action: Action) -> bool {
        parse_key(self.key(action)).is_some_and(|key| self.action(scopes, key) == Some(action))
    }

    /// The first key of an action, to name in a message.
    pub fn key(&self, action: Action) -> &str {
        self.bindings
            .iter()
            .find(|binding| binding.action == action)
            .and_then(|binding| binding.keys.first())
            .map_or("(no key)", String::as_str)
    }
}
