//! Where a model's files state its variables and rules, so that an editor can be opened there.

use std::path::PathBuf;

use crate::base::ids::{PerRule, PerVar};
#[cfg(feature = "terminal")]
use crate::base::ids::{RuleId, VarId};

#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "terminal"), allow(dead_code))]
pub(super) struct Offset {
    /// Its place among the texts.
    pub text: usize,
    pub byte: usize,
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "terminal"), allow(dead_code))]
struct Text {
    file: Option<PathBuf>,
    /// `None` if offsets in it count lines, from 0.
    line_ends: Option<Vec<usize>>,
}

/// A reader that knows no places leaves it empty.
#[derive(Clone, Debug, Default)]
pub struct Places {
    /// The first is the model's own.
    texts: Vec<Text>,
    pub(super) variables: PerVar<Offset>,
    pub(super) rules: PerRule<Offset>,
}

#[cfg(feature = "terminal")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// `None` if the text came from no file.
    pub file: Option<PathBuf>,
    /// Counted from 1.
    pub line: usize,
}

impl Places {
    /// Adds a text that the offsets refer to.
    pub fn add_text(&mut self, file: Option<PathBuf>, text: &str) {
        let line_ends = text.match_indices('\n').map(|(at, _)| at).collect();
        let line_ends = Some(line_ends);
        self.texts.push(Text { file, line_ends });
    }

    /// Adds a file whose offsets count lines.
    pub fn add_lines(&mut self, file: PathBuf) {
        let (file, line_ends) = (Some(file), None);
        self.texts.push(Text { file, line_ends });
    }

    /// Whether there are offsets, and no text for them yet.
    pub fn lack_text(&self) -> bool {
        self.texts.is_empty() && !(self.variables.is_empty() && self.rules.is_empty())
    }

    #[cfg(feature = "terminal")]
    pub fn of_variable(&self, var: VarId) -> Option<Place> {
        self.at(*self.variables.get(var)?)
    }

    #[cfg(feature = "terminal")]
    pub fn of_rule(&self, rule: RuleId) -> Option<Place> {
        self.at(*self.rules.get(rule)?)
    }

    #[cfg(feature = "terminal")]
    fn at(&self, offset: Offset) -> Option<Place> {
        let text = self.texts.get(offset.text)?;
        let lines_before = match &text.line_ends {
            Some(ends) => ends.partition_point(|&end| end < offset.byte),
            None => offset.byte,
        };
        Some(Place {
            file: text.file.clone(),
            line: lines_before + 1,
        })
    }
}
