//! The small phrases that the others are made of.

use crate::base::text::{first_few, quoted};
use crate::configurator::account::Dependency;
use crate::configurator::{Choice, Decision};
use crate::model::kconfig::{Condition, EntryKind, Kconfig, Kind, Link, Location};
use crate::model::{Model, VarId};

/// More symbols than this are counted, and not named.
pub const NAMED: usize = 3;

/// `PCI (drivers/net/Kconfig:42)`.
pub fn placed(kconfig: &Kconfig, text: impl AsRef<str>, location: Location) -> String {
    format!("{} ({})", text.as_ref(), kconfig.show_location(location))
}

/// As [`placed`], and if the line is not the option's own, `NET (through the "if" at Kconfig:16)`.
pub fn placed_need(kconfig: &Kconfig, text: impl AsRef<str>, need: &Dependency) -> String {
    let block = match need.block.map(|own| kconfig.entry(own).kind) {
        None => return placed(kconfig, text, need.location),
        Some(EntryKind::If) => "\"if\"",
        Some(EntryKind::Choice { .. }) => "choice",
        Some(_) => "menu",
    };
    let place = kconfig.show_location(need.location);
    format!("{} (through the {block} at {place})", text.as_ref())
}

/// ` if PCI`, or nothing.
pub fn proviso(kconfig: &Kconfig, condition: &Option<Condition>) -> String {
    match condition {
        Some(condition) => format!(" if {}", kconfig.show(condition)),
        None => String::new(),
    }
}

/// `A, B, C and 9 more`.
pub fn sources(kconfig: &Kconfig, links: &[Link]) -> String {
    let mut names = Vec::from_iter(links.iter().map(|link| kconfig.name(link.source)));
    names.dedup();
    first_few(names, NAMED)
}

/// As `.config` has it, so a text is in quotes.
pub fn value(model: &Model, var: VarId, code: i64) -> String {
    let kind = model.kconfig().and_then(|own| own.kind(own.symbols[var]));
    match kind {
        Some(Kind::String) => quoted(&model.show(var, code)),
        _ => model.show(var, code).into(),
    }
}

/// `turned off` and the like: what a decision did, with `object` in its place.
pub fn deed(model: &Model, decision: &Decision, object: &str) -> String {
    let Choice::Set(var, code) = decision.choice else {
        return format!("asked for {}", decision.shown(model));
    };

    let is_switch = !model.domain(var).is_open();
    let words = match &*value(model, var, code) {
        "n" if is_switch => format!("turned off {object}"),
        "y" if is_switch => format!("turned on {object}"),
        other if object.is_empty() => format!("set to {other}"),
        other => format!("set {object} to {other}"),
    };
    words.trim_end().into()
}

/// `on x86`, or `in this tree`.
pub fn setting(kconfig: &Kconfig) -> String {
    match &kconfig.tree.arch {
        Some(arch) => format!("on {arch}"),
        None => "in this tree".into(),
    }
}

/// Who leaves a symbol undefined.
pub fn definer(kconfig: &Kconfig) -> &'static str {
    match kconfig.tree.arch {
        Some(_) => "this architecture",
        None => "this tree",
    }
}
