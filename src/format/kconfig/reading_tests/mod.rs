//! Reading small trees, each in a folder and an environment of its own.

#[cfg(unix)]
mod commands;
mod dialects;
mod errors;
mod language;
mod mutation;

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use super::options::{Commands, TreeOptions};
use super::project::Environment;
use super::read::{open_top, read_in};
use crate::base::InputError;
use crate::model::kconfig::{Condition, Entry, Location, Operand, Tree};

struct Folder {
    /// Holds the tree, and beside it the cache and any programs.
    outer: TempDir,
    environment: Environment,
    options: TreeOptions,
}

impl Folder {
    fn of(files: &[(&str, &str)]) -> Folder {
        let outer = tempfile::tempdir().unwrap();
        let mut environment = Environment::default();
        let place = outer.path().display();
        environment.export("PATH", format!("{place}/bin:/usr/bin:/bin"));
        environment.export("XDG_CACHE_HOME", format!("{place}/cache"));

        let folder = Folder {
            outer,
            environment,
            options: TreeOptions::default(),
        };
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    fn root(&self) -> PathBuf {
        self.outer.path().join("tree")
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.root().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    }

    fn with(mut self, name: &str, text: &str) -> Folder {
        self.environment.export(name, text);
        self
    }

    fn with_arch(mut self, arch: &str) -> Folder {
        self.options.arch = Some(arch.to_string());
        self
    }

    fn with_shell(mut self) -> Folder {
        self.options.commands = Commands::Run;
        self
    }

    fn try_read(&self) -> Result<Tree, InputError> {
        let top = open_top(&self.root())?;
        read_in(self.environment.clone(), &top, &self.options)
    }

    fn read(&self) -> Tree {
        self.try_read().unwrap_or_else(|error| panic!("{error}"))
    }

    /// With paths relative to the root.
    fn error(&self) -> String {
        let error = self.try_read().map(|_| ()).unwrap_err().to_string();
        error.replace(&format!("{}/", self.root().display()), "")
    }
}

fn one_file(text: &str) -> Folder {
    Folder::of(&[("Kconfig", text)])
}

/// The least that passes for Linux, with `text` as its `init/Kconfig`.
fn small_linux(text: &str) -> Folder {
    let top = "mainmenu \"Linux/$(ARCH) $(KERNELVERSION)\"\nsource \"init/Kconfig\"\n\
               source \"arch/$(SRCARCH)/Kconfig\"\n";
    let makefile = "VERSION = 6\nPATCHLEVEL = 12\nSUBLEVEL = 3\nEXTRAVERSION = -rc1\n";
    let folder = Folder::of(&[
        ("Kconfig", top),
        ("Makefile", makefile),
        ("init/Kconfig", text),
        ("arch/x86/Kconfig", "config X86\n\tdef_bool y\n"),
        ("arch/arm64/Kconfig", "config ARM64\n\tdef_bool y\n"),
        (
            "arch/um/Kconfig",
            "source \"arch/$(HEADER_ARCH)/Kconfig\"\n",
        ),
    ]);
    folder.with_arch("x86")
}

/// Its first definition.
fn entry<'a>(tree: &'a Tree, name: &str) -> &'a Entry {
    let symbol = tree.symbols.iter().find(|own| own.name == name);
    &tree.entries[symbol.unwrap_or_else(|| panic!("no {name}")).definitions[0]]
}

fn defined(tree: &Tree) -> Vec<&str> {
    let symbols = tree.entries.iter().filter_map(Entry::symbol);
    symbols.map(|own| tree.symbols[own].name.as_str()).collect()
}

fn default(tree: &Tree, name: &str) -> String {
    show(tree, &entry(tree, name).defaults[0].value)
}

fn place(tree: &Tree, location: Location) -> String {
    format!("{}:{}", tree.files[location.file].display(), location.line)
}

/// With every bracket, constants in quotes and probes in braces.
fn show(tree: &Tree, condition: &Condition) -> String {
    let operand = |operand: &Operand| match operand {
        Operand::Symbol(symbol) => tree.symbols[*symbol].name.clone(),
        Operand::Constant(text) => format!("'{text}'"),
        Operand::Probe(probe) => format!("{{{}}}", tree.probes[*probe]),
    };
    let joined = |parts: &[Condition], sign| {
        let parts: Vec<_> = parts.iter().map(|own| show(tree, own)).collect();
        format!("({})", parts.join(sign))
    };
    match condition {
        Condition::Is(own) => operand(own),
        Condition::Compare(left, relation, right) => {
            format!("({} {} {})", operand(left), relation.sign(), operand(right))
        }
        Condition::Not(inner) => format!("!{}", show(tree, inner)),
        Condition::All(parts) => joined(parts, " && "),
        Condition::Any(parts) => joined(parts, " || "),
    }
}
