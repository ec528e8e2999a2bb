//! The variables that macros, `option env` and commands see.

use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::path::PathBuf;

#[derive(Clone, Debug, Hash)]
pub enum Setting {
    Text(String),
    /// What this command prints.
    Command(String),
}

#[derive(Clone, Debug, Default)]
pub struct Environment {
    settings: BTreeMap<String, Setting>,
    /// The names that stand for a Makefile's.
    exported: BTreeSet<String>,
}

impl Environment {
    pub fn inherited() -> Environment {
        let mut environment = Environment::default();
        for (name, value) in env::vars_os() {
            if let (Some(name), Some(value)) = (name.to_str(), value.to_str()) {
                let setting = Setting::Text(value.to_string());
                environment.settings.insert(name.to_string(), setting);
            }
        }
        environment
    }

    pub fn get(&self, name: &str) -> Option<&Setting> {
        self.settings.get(name)
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        match self.get(name)? {
            Setting::Text(text) => Some(text),
            Setting::Command(_) => None,
        }
    }

    /// As `make` has it, a variable that is empty is not set.
    pub fn filled(&self, name: &str) -> Option<&str> {
        self.text(name).filter(|text| !text.is_empty())
    }

    pub fn export(&mut self, name: &str, text: impl Into<String>) {
        self.put(name, Setting::Text(text.into()));
    }

    pub fn export_unless_set(&mut self, name: &str, text: &str) {
        if self.get(name).is_none() {
            self.export(name, text);
        }
    }

    pub fn export_output(&mut self, name: &str, command: String) {
        self.put(name, Setting::Command(command));
    }

    fn put(&mut self, name: &str, setting: Setting) {
        self.settings.insert(name.to_string(), setting);
        self.exported.insert(name.to_string());
    }

    pub fn remove(&mut self, name: &str) {
        self.settings.remove(name);
    }

    pub fn is_exported(&self, name: &str) -> bool {
        self.exported.contains(name)
    }

    /// What a command is given.
    pub fn texts(&self) -> impl Iterator<Item = (&str, &str)> {
        let names = self.settings.keys();
        names.filter_map(|name| Some((name.as_str(), self.text(name)?)))
    }

    /// The file that a shell would run for this name.
    pub fn find_program(&self, name: &str) -> Option<PathBuf> {
        let folders = env::split_paths(self.text("PATH").unwrap_or_default());
        let mut files = folders.map(|folder| folder.join(name));
        files.find(|file| file.is_file())
    }
}
