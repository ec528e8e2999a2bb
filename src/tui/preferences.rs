//! What the user switches with a key, and finds so on the next run. It is kept in the state folder,
//! since the file of settings is the user's own to write.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::base::text::failure_in_words;
use crate::document::{Durability, Refusal, write_safely};

const FILE_NAME: &str = "preferences.json";

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// A player is not shown the digits that break a rule.
    pub hides_clashes: bool,
}

impl Preferences {
    /// A file that cannot be read gives the usual ones.
    pub fn kept_in(folder: Option<&Path>) -> Preferences {
        let text = folder.and_then(|own| std::fs::read_to_string(own.join(FILE_NAME)).ok());
        serde_json::from_str(&text.unwrap_or_default()).unwrap_or_default()
    }

    pub fn keep_in(&self, folder: &Path) -> Result<(), Refusal> {
        let text = serde_json::to_string_pretty(self).map_err(|error| error.to_string())?;
        std::fs::create_dir_all(folder).map_err(failure_in_words)?;
        write_safely(&folder.join(FILE_NAME), &text, Durability::Cached)
    }
}
