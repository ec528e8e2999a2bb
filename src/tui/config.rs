//! The user's settings, and what the environment says about the terminal.

use std::collections::BTreeMap;
use std::path::PathBuf;

use etcetera::BaseStrategy;
use serde::Deserialize;

use super::bad_setting::BadSetting;
use super::keymap::{Action, Keymap};
use super::theme::{Charset, Colours, Role, Theme};
use crate::base::platform::terminal::HAS_LOCALE;
use crate::base::{Fault, InputError};
use crate::format::Source;
use crate::format::native::parse_ron;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Settings {
    keys: BTreeMap<Action, Vec<String>>,
    theme: BTreeMap<Role, String>,
    ascii: Option<bool>,
    paper: Option<bool>,
    mouse: Option<bool>,
}

pub struct Config {
    pub keymap: Keymap,
    pub theme: Theme,
    pub mouse: bool,
    /// Where work is journalled. `None` if the user has no home.
    pub journal: Option<PathBuf>,
}

fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

fn colours_of_terminal() -> Colours {
    let name = variable("TERM").unwrap_or_default();
    let is_basic = ["linux", "ansi", "cons25", "xterm-color"].contains(&name.as_str())
        || name.starts_with("vt")
        || name.ends_with("-16color");

    if variable("NO_COLOR").is_some() {
        Colours::None
    } else if is_basic && variable("COLORTERM").is_none() {
        Colours::Basic
    } else {
        Colours::Shown
    }
}

fn charset_of_terminal() -> Charset {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
        .into_iter()
        .find_map(variable);
    let locale = locale.unwrap_or_default().to_lowercase().replace('-', "");
    if HAS_LOCALE && !locale.contains("utf8") {
        Charset::Ascii
    } else {
        Charset::Unicode
    }
}

impl Config {
    pub fn load() -> Result<Config, InputError> {
        let mut source = Source::new("config.ron", "()");
        let mut journal = None;
        if let Ok(folders) = etcetera::choose_base_strategy() {
            let file = folders.config_dir().join("viable/config.ron");
            if file.exists() {
                source = Source::open(&file)?;
            }
            let state = folders.state_dir().unwrap_or(folders.data_dir());
            journal = Some(state.join("viable"));
        }

        let config = Config::read(&source, colours_of_terminal(), charset_of_terminal())?;
        Ok(Config { journal, ..config })
    }

    /// `charset` holds unless the settings name one.
    pub fn read(source: &Source, colours: Colours, charset: Charset) -> Result<Config, InputError> {
        let settings: Settings = parse_ron(&source.text).map_err(|fault| source.locate(fault))?;
        let charset = match settings.ascii {
            Some(true) => Charset::Ascii,
            Some(false) => Charset::Unicode,
            None => charset,
        };
        let colours = match (colours, settings.paper) {
            (Colours::None, _) | (_, None) => colours,
            (_, Some(true)) => Colours::Shown,
            (_, Some(false)) => Colours::Basic,
        };

        let locate = |bad: BadSetting| {
            let place = source.text.find(&bad.word).unwrap_or(0);
            source.locate(Fault::new(place, bad.message))
        };
        Ok(Config {
            keymap: Keymap::new(&settings.keys).map_err(locate)?,
            theme: Theme::new(&settings.theme, colours, charset).map_err(locate)?,
            mouse: settings.mouse.unwrap_or(true),
            journal: None,
        })
    }
}
