//! The user's settings, and what the environment says about the terminal.

use std::collections::BTreeMap;
use std::path::PathBuf;

use etcetera::BaseStrategy;
use serde::Deserialize;

use super::keymap::{Action, Keymap};
use super::theme::{Role, Theme};
use crate::base::{Fault, InputError};
use crate::format::Source;
use crate::format::native::parse_ron;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Settings {
    keys: BTreeMap<Action, Vec<String>>,
    theme: BTreeMap<Role, String>,
    ascii: Option<bool>,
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

impl Config {
    pub fn load() -> Result<Config, InputError> {
        let folders = etcetera::choose_base_strategy().ok();
        let file = folders
            .as_ref()
            .map(|folders| folders.config_dir().join("viable/config.ron"))
            .filter(|file| file.exists());
        let source = file.map_or(Ok(Source::new("config.ron", "()")), |file| {
            Source::open(&file)
        })?;
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .into_iter()
            .find_map(variable)
            .unwrap_or_default()
            .to_lowercase();
        let mut config = Config::read(
            &source,
            variable("NO_COLOR").is_none(),
            cfg!(unix) && !locale.replace('-', "").contains("utf8"),
        )?;
        config.journal = folders.map(|folders| {
            folders
                .state_dir()
                .unwrap_or(folders.data_dir())
                .join("viable")
        });
        Ok(config)
    }

    pub fn read(source: &Source, colour: bool, ascii: bool) -> Result<Config, InputError> {
        let settings: Settings = parse_ron(&source.text).map_err(|fault| source.locate(fault))?;
        let place = |message: String| {
            let at = message
                .split('"')
                .nth(1)
                .and_then(|word| source.text.find(word))
                .unwrap_or(0);
            source.locate(Fault::new(at, message))
        };
        Ok(Config {
            keymap: Keymap::new(&settings.keys).map_err(place)?,
            theme: Theme::new(&settings.theme, colour, settings.ascii.unwrap_or(ascii))
                .map_err(place)?,
            mouse: settings.mouse.unwrap_or(true),
            journal: None,
        })
    }
}
