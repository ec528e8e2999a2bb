//! What each screen tells a newcomer, from `assets/guides.ron`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::keymap::{Action, Keymap, Scope};
use super::store::Store;
use crate::format::native::parse_ron;

/// A screen, as its user thinks of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Topic {
    Start,
    Configuring,
    Catalogue,
    Grid,
    Kconfig,
    Setting,
    Drafting,
    Playing,
    Path,
    Classroom,
    Practice,
    Question,
}

#[derive(Deserialize)]
pub struct Guide {
    pub title: String,
    /// Empty on a screen whose status line always says what to do next.
    #[serde(default)]
    pub welcome: String,
    /// The most needed first.
    pub keys: Vec<(Action, String)>,
    /// Each with its meaning.
    #[serde(default)]
    pub signs: Vec<(String, String)>,
}

pub static GUIDES: LazyLock<BTreeMap<Topic, Guide>> = LazyLock::new(|| {
    parse_ron(include_str!("../../assets/guides.ron")).expect("the built-in table is valid")
});

impl Topic {
    /// `scopes` are those of the screen on show, narrowest first.
    pub fn of(scopes: &[Scope], store: &Store) -> Topic {
        for scope in scopes {
            return match scope {
                Scope::Kconfig => Topic::Kconfig,
                Scope::Grid => Topic::Grid,
                Scope::Setting => Topic::Setting,
                Scope::Drafting => Topic::Drafting,
                Scope::Playing => Topic::Playing,
                Scope::Path => Topic::Path,
                Scope::Classroom => Topic::Classroom,
                Scope::Practice => Topic::Practice,
                Scope::Question => Topic::Question,
                Scope::Configuring if store.has_products() => Topic::Catalogue,
                Scope::Configuring => Topic::Configuring,
                _ => continue,
            };
        }
        Topic::Start
    }

    pub fn guide(self) -> &'static Guide {
        &GUIDES[&self]
    }
}

/// Puts the user's key in the place of each `{Action}`.
pub fn with_keys(text: &str, keymap: &Keymap) -> String {
    let mut filled = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('{')
        && let Some((name, after)) = after.split_once('}')
        && let Ok(action) = parse_ron::<Action>(name)
    {
        filled += before;
        filled += keymap.key(action);
        rest = after;
    }
    filled + rest
}
