//! The names of the list, measured once, so that its columns stand still while it scrolls.

use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use super::control::Control;
use crate::model::prefix::{SEPARATORS, SHORTEST_PREFIX};
use crate::model::{Model, ValueType, VarId};
use crate::tui::widgets::tree::Tree;

/// The columns of one level of the tree.
pub const INDENT: usize = 2;
/// Only the words of variables with at most so many are compared.
const FEW_WORDS: usize = 64;

pub struct Names {
    /// What nearly all names start with, such as `CONFIG_`. It may be empty.
    pub prefix: String,
    /// With their indents and prefixes: the widest of all, and of those that values follow.
    pub widest: usize,
    pub widest_before_values: usize,
    pub widest_heading: usize,
    /// The words that are values of several variables.
    shared_words: FxHashSet<i64>,
}

impl Names {
    pub fn new(model: &Model, tree: &Tree) -> Names {
        let mut names = Names {
            prefix: model.common_prefix().into(),
            widest: 0,
            widest_before_values: 0,
            widest_heading: 0,
            shared_words: shared_words(model),
        };
        for var in model.shown() {
            let indent = INDENT * tree.nodes[tree.node_of(var)].depth;
            let width = indent + model.label(var).width();
            names.widest_heading = names.widest_heading.max(model.variables[var].group.width());
            names.widest = names.widest.max(width);
            if !Control::of(model, var).is_on_or_off() {
                names.widest_before_values = names.widest_before_values.max(width);
            }
        }
        names
    }

    /// The label or name without the common prefix, if it has that.
    pub fn stem<'a>(&self, model: &'a Model, var: VarId) -> Option<&'a str> {
        let stem = model.label(var).strip_prefix(&self.prefix)?;
        (!self.prefix.is_empty() && !stem.is_empty()).then_some(stem)
    }

    pub fn short<'a>(&self, model: &'a Model, var: VarId) -> &'a str {
        self.stem(model, var).unwrap_or(model.label(var))
    }

    /// A bare number, or a word such as `none` that other variables have too, needs its variable's name.
    pub fn speaks_for_itself(&self, model: &Model, var: VarId, value: i64) -> bool {
        let variable = &model.variables[var];
        let is_own_word = variable.domain.kind == ValueType::Symbol
            && !self.shared_words.contains(&value)
            && model.symbol(value).contains(char::is_alphabetic);
        is_own_word || !variable.unit.is_empty() || variable.value_labels.contains_key(&value)
    }
}

/// A feature's name without the words at its start that repeat its parent's.
pub fn after_parent(model: &Model, var: VarId) -> Option<&str> {
    let variable = &model.variables[var];
    let parent = model.name(variable.parent.filter(|_| variable.label.is_empty())?);
    let repeats = |&end: &usize| parent.starts_with(&variable.name[..end]);

    let ends = variable.name.match_indices(SEPARATORS).map(|(end, _)| end);
    let end = ends.take_while(repeats).last()?;
    let rest = &variable.name[end + 1..];
    (end >= SHORTEST_PREFIX && !rest.is_empty()).then_some(rest)
}

fn shared_words(model: &Model) -> FxHashSet<i64> {
    let mut seen = FxHashSet::default();
    let mut shared = FxHashSet::default();
    for domain in model.shown().map(|var| model.domain(var)) {
        if domain.kind == ValueType::Symbol && domain.listed().len() <= FEW_WORDS {
            for &word in domain.listed() {
                if !seen.insert(word) {
                    shared.insert(word);
                }
            }
        }
    }
    shared
}
