//! The one table of keys. Dispatch, help, the footer and the manual's table all read it.

use std::collections::BTreeMap;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use serde::Deserialize;

use crate::format::native::parse_ron;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Scope {
    Everywhere,
    Menu,
    /// Any open document.
    Work,
    /// A document whose values are on show, which is any but a puzzle in play.
    Configuring,
    List,
    Grid,
    Decisions,
    Setting,
    Playing,
    Classroom,
    Lesson,
}

impl Scope {
    /// Whether `wider` can be in force together with this scope, and is asked after it.
    fn lies_within(self, wider: Scope) -> bool {
        use Scope::*;
        match wider {
            Everywhere => self != Menu,
            Work => matches!(
                self,
                Configuring | List | Grid | Decisions | Setting | Playing | Lesson
            ),
            Configuring => matches!(self, List | Grid | Decisions | Setting | Lesson),
            _ => false,
        }
    }
}

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Action {
    Up, Down, Left, Right, PageUp, PageDown, First, Last, Cancel, Line, Help, Quit, Suspend,
    Choose, Filter,
    Set, Exclude, Retract, Why, Repairs, Force, Reveal, AtLeast, AtMost, Post, NextOpen, Search, Shares, Doomed,
    Complete, Level, Compare, Rules, View, Watch, Pane,
    Undo, Redo, Save, Export, Open, Notices,
    Fold, FoldAll, HideSettled, PreviousValue, NextValue, RetractEntry, Raise, Lower,
    Select, Variants, Suggest, Finish, Minimise, Symmetry, Pattern, Grade, Play,
    Hint, Pencil, Erase, Check, AutoMarks, StopPlaying,
    Forward, Back, Run, Seek, Faster, Slower, Picture, Algorithm, Beside, Ordering,
    NextPage, PreviousPage, Try,
}

pub struct Binding {
    pub scope: Scope,
    pub action: Action,
    pub keys: Vec<String>,
    /// Its word in the footer, and empty if it is not shown there.
    pub label: String,
    pub help: String,
}

pub struct Keymap(pub Vec<Binding>);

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

/// Reads `x`, `enter`, `f2`, `ctrl-r` or `alt-left`.
pub fn parse_key(text: &str) -> Option<KeyEvent> {
    for (prefix, modifier) in [
        ("ctrl-", KeyModifiers::CONTROL),
        ("alt-", KeyModifiers::ALT),
    ] {
        if let Some(key) = text.strip_prefix(prefix).and_then(parse_key) {
            return Some(KeyEvent::new(key.code, key.modifiers | modifier));
        }
    }
    let named = NAMED
        .iter()
        .find(|&&(name, _)| name == text)
        .map(|&(_, code)| code);
    let function = || text.strip_prefix('f')?.parse().ok().map(KeyCode::F);
    named
        .or_else(|| text.parse().ok().map(KeyCode::Char))
        .or_else(function)
        .map(KeyEvent::from)
}

impl Keymap {
    pub fn new(changes: &BTreeMap<Action, Vec<String>>) -> Result<Keymap, String> {
        if let Some(odd) = changes
            .values()
            .flatten()
            .find(|key| parse_key(key).is_none())
        {
            return Err(format!(
                "\"{odd}\" is not a key: write a character, f1, ctrl-x, alt-x or a name such as enter"
            ));
        }
        let table: Vec<(Scope, Action, Vec<String>, String, String)> =
            parse_ron(include_str!("../../assets/keys.ron")).map_err(|fault| fault.message)?;
        // A key that the user gives to one action leaves every other that could take it first, or at once.
        let is_taken = |scope: Scope, key: &String| {
            let mut given = table
                .iter()
                .filter(|entry| changes.get(&entry.1).is_some_and(|keys| keys.contains(key)));
            given.any(|entry| entry.0 == scope || scope.lies_within(entry.0))
        };
        let binding =
            |(scope, action, keys, label, help): (Scope, Action, Vec<String>, String, String)| {
                let keys = changes.get(&action).cloned().unwrap_or_else(|| {
                    keys.into_iter()
                        .filter(|key| !is_taken(scope, key))
                        .collect()
                });
                Binding {
                    scope,
                    action,
                    keys,
                    label,
                    help,
                }
            };
        Ok(Keymap(table.iter().cloned().map(binding).collect()))
    }

    /// The bindings of these scopes, narrowest first.
    pub fn within<'a>(&'a self, scopes: &'a [Scope]) -> impl Iterator<Item = &'a Binding> {
        scopes
            .iter()
            .flat_map(|&scope| self.0.iter().filter(move |binding| binding.scope == scope))
    }

    pub fn action(&self, scopes: &[Scope], pressed: KeyEvent) -> Option<Action> {
        let matches = |key: KeyEvent| {
            key.code == pressed.code && key.modifiers == pressed.modifiers - KeyModifiers::SHIFT
        };
        self.within(scopes)
            .find(|binding| {
                binding
                    .keys
                    .iter()
                    .filter_map(|key| parse_key(key))
                    .any(matches)
            })
            .map(|binding| binding.action)
    }

    /// The first key of an action, to name in a message.
    pub fn key(&self, action: Action) -> &str {
        self.0
            .iter()
            .find(|binding| binding.action == action)
            .and_then(|binding| binding.keys.first())
            .map_or("(no key)", String::as_str)
    }
}
