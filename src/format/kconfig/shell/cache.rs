//! The answers of Linux's compiler probes, kept between runs in one file for each toolchain.
//!
//! A cache that cannot be read, is damaged or cannot be written counts as empty.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;

use crate::base::platform::HOME_VARIABLE;
use crate::format::kconfig::project::{Environment, Setting, text_of};

/// The variables that name the programs whose answers are kept.
const TOOLS: [&str; 6] = ["CC", "LD", "AR", "NM", "OBJCOPY", "RUSTC"];

/// Beside what the Makefile exports, these change what the tools do.
const INFLUENCES: [&str; 9] = [
    "PATH",
    "COMPILER_PATH",
    "GCC_EXEC_PREFIX",
    "CPATH",
    "C_INCLUDE_PATH",
    "LIBRARY_PATH",
    "LD_LIBRARY_PATH",
    "CCC_OVERRIDE_OPTIONS",
    "RUSTUP_TOOLCHAIN",
];

pub struct Cache {
    file: PathBuf,
    root: PathBuf,
    tools: Vec<String>,
    answers: BTreeMap<String, String>,
    is_changed: bool,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    checksum: u64,
    answers: BTreeMap<String, String>,
}

/// These run every time, since a wrapper such as ccache or rustup hides which file is the compiler.
pub fn version_commands(environment: &Environment) -> Vec<String> {
    let mut commands = Vec::new();
    for name in ["CC_VERSION_TEXT", "RUSTC_VERSION_TEXT"] {
        if let Some(Setting::Command(command)) = environment.get(name) {
            commands.push(command.clone());
        }
    }
    commands
}

impl Cache {
    /// `versions` is what came of [`version_commands`]. `None` if the user has no cache folder.
    pub fn open(root: &Path, environment: &Environment, versions: &impl Hash) -> Option<Cache> {
        let folder = match environment.filled("XDG_CACHE_HOME").map(Path::new) {
            Some(folder) if folder.is_absolute() => folder.to_path_buf(),
            _ => Path::new(environment.filled(HOME_VARIABLE)?).join(".cache"),
        };
        let tools = TOOLS.iter().filter_map(|name| environment.filled(name));
        let tools: Vec<String> = tools.map(String::from).collect();

        let cross = environment.text("CROSS_COMPILE").unwrap_or_default();
        let assemblers = [format!("{cross}as"), "as".to_string()];
        let programs = tools.iter().chain(&assemblers);
        let programs: Vec<_> = programs.map(|own| identity(own, environment)).collect();

        let has_say = |name: &str| environment.is_exported(name) || INFLUENCES.contains(&name);
        let variables = environment.texts().filter(|(name, _)| has_say(name));
        let variables: Vec<_> = variables.collect();

        let toolchain = hash_of(&(versions, programs, variables));
        let file = folder.join(format!("viable/kconfig/{toolchain:016x}.json"));
        let stored = serde_json::from_str::<Stored>(&text_of(&file)).ok();
        let stored = stored.filter(|own| own.checksum == hash_of(&own.answers));
        Some(Cache {
            file,
            root: root.to_path_buf(),
            tools,
            answers: stored.map(|own| own.answers).unwrap_or_default(),
            is_changed: false,
        })
    }

    pub fn get(&self, command: &str) -> Option<String> {
        self.answers.get(&self.key(command)?).cloned()
    }

    pub fn put(&mut self, command: &str, answer: &str) {
        if let Some(key) = self.key(command) {
            self.answers.insert(key, answer.to_string());
            self.is_changed = true;
        }
    }

    /// The command and a hash of the scripts that it runs. It has none unless it asks one of the
    /// tools, or if it asks whether programs link, which rests on the libraries that are installed.
    fn key(&self, command: &str) -> Option<String> {
        let is_tool = |word: &str| self.tools.iter().any(|tool| tool == word);
        if !words(command).any(|word| word == "$CC" || is_tool(word))
            || command.contains("can-link")
        {
            return None;
        }

        let mut scripts = Vec::new();
        for word in words(command).filter(|word| word.contains('/') && !is_tool(word)) {
            let path = self.root.join(word);
            let script = text_of(&path);
            for inner in words(&script).filter(|inner| inner.ends_with(".sh")) {
                let name = inner.rsplit('/').next().unwrap_or(inner);
                scripts.push(text_of(&path.with_file_name(name)));
            }
            scripts.push(script);
        }
        Some(format!("{:016x} {command}", hash_of(&scripts)))
    }

    pub fn save(&mut self) {
        if std::mem::take(&mut self.is_changed) {
            let _ = self.write();
        }
    }

    /// In one step, since another process may be reading.
    fn write(&self) -> io::Result<()> {
        let folder = self.file.parent().unwrap_or(&self.file);
        fs::create_dir_all(folder)?;

        let stored = Stored {
            checksum: hash_of(&self.answers),
            answers: self.answers.clone(),
        };
        let draft = NamedTempFile::new_in(folder)?;
        fs::write(&draft, serde_json::to_vec_pretty(&stored)?)?;
        draft.persist(&self.file)?;
        Ok(())
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || "\"'=;|&(){}<>".contains(c))
}

#[derive(Hash)]
struct Identity {
    path: PathBuf,
    bytes: u64,
    modified: Option<SystemTime>,
}

fn identity(program: &str, environment: &Environment) -> Option<Identity> {
    let path = environment.find_program(program)?.canonicalize().ok()?;
    let metadata = path.metadata().ok()?;
    Some(Identity {
        path,
        bytes: metadata.len(),
        modified: metadata.modified().ok(),
    })
}

fn hash_of(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
