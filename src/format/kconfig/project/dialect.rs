//! Whose tree it is, and how its own `conf` program behaves.
//!
//! Stable series take back single changes, so the program's sources count for more than a version.

use std::path::Path;

use super::makefile::{Makefile, text_of};
use crate::model::kconfig::{Choices, Dialect, Family, OutOfRange, Unset};

/// Where trees keep the sources of `conf`.
const TOOL_FOLDERS: [&str; 5] = [
    "scripts/kconfig",
    "support/kconfig",
    "scripts/config",
    "tools/kconfig",
    "kconfig",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// From Linux 4.18 on: `$(...)` is a macro.
    Macros,
    /// `$(...)` is text, and `$NAME` in a path or title is the value of a symbol.
    Older,
    /// As with macros, until the files show otherwise.
    Unsure,
}

pub fn family(root: &Path, makefile: &Makefile, top: &str) -> Family {
    let defines = |name: &str| {
        let mut lines = top.lines();
        lines.any(|line| line.split_whitespace().eq(["config", name]))
    };
    let has = |path: &str| root.join(path).exists();

    if defines("BR2_HAVE_DOT_CONFIG") || makefile.value("BR2_VERSION").is_some() {
        Family::Buildroot
    } else if defines("HAVE_DOT_CONFIG") && (has("applets") || has("libbb")) {
        Family::BusyBox
    } else if has("arch") && has("init/Kconfig") && makefile.release().is_some() {
        Family::Linux
    } else {
        Family::Other
    }
}

pub fn older(family: Family) -> Dialect {
    Dialect {
        family,
        choices: Choices::Modal,
        out_of_range: OutOfRange::Dropped,
        unset: Unset::Blank,
        own_prefix: None,
    }
}

pub fn of(root: &Path, makefile: &Makefile, family: Family) -> (Dialect, Syntax) {
    let mut folders = TOOL_FOLDERS.iter().map(|own| root.join(own));
    let tools = folders.find(|folder| folder.join("symbol.c").is_file());

    let changes = match (tools, family, makefile.release()) {
        (Some(folder), ..) => Changes::in_sources(&folder),
        (None, Family::Linux, Some(release)) => Changes::up_to(release),
        (None, Family::Buildroot | Family::BusyBox, _) => Changes::default(),
        (None, ..) => return (Dialect::default(), Syntax::Unsure),
    };

    let mut dialect = older(family);
    if changes.has_plain_choices {
        dialect.choices = Choices::Plain;
    }
    if changes.clamps {
        dialect.out_of_range = OutOfRange::Clamped;
    }
    if changes.has_zero_default {
        dialect.unset = Unset::Zero;
    }
    match changes.has_macros {
        true => (dialect, Syntax::Macros),
        false => (dialect, Syntax::Older),
    }
}

/// Which of Linux's changes to `conf` a tree has.
#[derive(Default)]
struct Changes {
    has_macros: bool,
    has_zero_default: bool,
    has_plain_choices: bool,
    clamps: bool,
}

impl Changes {
    fn in_sources(folder: &Path) -> Changes {
        let symbols = text_of(&folder.join("symbol.c"));
        let loading = text_of(&folder.join("confdata.c"));
        Changes {
            has_macros: folder.join("preprocess.c").is_file(),
            has_zero_default: symbols.contains("\"0x0\""),
            has_plain_choices: symbols.contains("sym_calc_choice(struct menu"),
            clamps: !loading.contains("sym_string_within_range"),
        }
    }

    fn up_to(release: [u32; 2]) -> Changes {
        Changes {
            has_macros: release >= [4, 18],
            has_zero_default: release >= [6, 8],
            has_plain_choices: release >= [6, 11],
            clamps: release >= [6, 11],
        }
    }
}
