//! The lines of a `.config`, a defconfig or a fragment, and the values that they give to symbols.

use std::borrow::Cow;
use std::path::PathBuf;

use rustc_hash::FxHashMap;

use crate::base::error::offset_in;
use crate::base::text::nearest;
use crate::document::export::symbols::is_identifier_character;
use crate::document::reply::{Notice, TreeNotice};
use crate::format::Source;
use crate::model::kconfig::{Choices, Dialect, Kconfig, Kind, Tristate, Value};
use crate::model::{Model, VarId};

/// A near name is looked for only if no more than this many are unknown. More are no slips.
const MOST_SLIPS: usize = 3;
/// Characters: by how many a slip may differ from the name that was meant.
const MOST_EDITS: usize = 2;

pub struct Lines<'a> {
    source: &'a Source,
    list: Vec<Line<'a>>,
    /// The byte offsets of those that are neither statements nor comments.
    pub unread: Vec<usize>,
}

struct Line<'a> {
    whole: &'a str,
    /// Without the prefix.
    name: &'a str,
    form: Form,
    /// Without quotes and escapes.
    text: Cow<'a, str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    NotSet,
    Bare,
    Quoted,
}

/// A line that gives a symbol a valid value.
pub struct Assignment<'a> {
    pub var: VarId,
    pub value: Value,
    /// A part of the source's text.
    pub line: &'a str,
}

impl<'a> Lines<'a> {
    /// `None` if the text is not mostly such lines.
    pub fn of(source: &'a Source, dialect: &Dialect) -> Option<Lines<'a>> {
        let (mut list, mut unread) = (Vec::new(), Vec::new());
        for whole in source.text.lines().map(str::trim_end) {
            let bare = whole.trim_start();
            match Line::parse(whole, dialect) {
                Some(line) => list.push(line),
                None if bare.is_empty() || bare.starts_with('#') => {}
                None => unread.push(offset_in(&source.text, whole)),
            }
        }

        let is_mostly_so = !list.is_empty() && list.len() >= unread.len();
        is_mostly_so.then_some(Lines {
            source,
            list,
            unread,
        })
    }

    /// The text of the last line for each name.
    pub fn by_name(&self) -> FxHashMap<&str, &str> {
        self.list.iter().map(|own| (own.name, &*own.text)).collect()
    }

    /// In the order of the file. What the tree has no place for is added to the notices.
    pub fn assignments(
        &self,
        model: &Model,
        kconfig: &Kconfig,
        notices: &mut Vec<Notice>,
    ) -> Vec<Assignment<'a>> {
        let mut assignments = Vec::new();
        let (mut unknown, mut invalid) = (Vec::new(), Vec::new());
        for line in &self.list {
            let Some(var) = model.var(line.name) else {
                unknown.push(line.name.to_string());
                continue;
            };
            let kind = kconfig.kind(kconfig.symbols[var]).unwrap_or(Kind::String);
            match line.value(kind) {
                Some(value) => assignments.push(Assignment {
                    var,
                    value,
                    line: line.whole,
                }),
                None if line.says_nothing() => {}
                None => invalid.push(line.whole.to_string()),
            }
        }

        let file = || PathBuf::from(&self.source.name);
        if !unknown.is_empty() {
            let meant = match unknown.len() {
                ..=MOST_SLIPS => unknown
                    .iter()
                    .filter_map(|name| near_name(model, name))
                    .collect(),
                _ => Vec::new(),
            };
            let (file, names) = (file(), unknown);
            notices.push(TreeNotice::UnknownSymbols { file, names, meant }.into());
        }
        if !invalid.is_empty() {
            let (file, lines) = (file(), invalid);
            notices.push(TreeNotice::InvalidValues { file, lines }.into());
        }
        assignments
    }
}

fn near_name(model: &Model, name: &str) -> Option<String> {
    let is_as_long = |own: &&str| own.len().abs_diff(name.len()) <= MOST_EDITS;
    let (edits, near) = nearest(name, model.variable_names().filter(is_as_long))?;
    (edits <= MOST_EDITS.min(name.len() / 3)).then(|| near.into())
}

impl<'a> Line<'a> {
    fn parse(whole: &'a str, dialect: &Dialect) -> Option<Line<'a>> {
        let (name, form, text) = if let Some(comment) = whole.strip_prefix("# ") {
            let (name, rest) = comment.split_once(' ')?;
            // The older programs look no further than these words.
            let after = rest.strip_prefix("is not set")?;
            if !after.is_empty() && dialect.choices == Choices::Plain {
                return None;
            }
            (name, Form::NotSet, Tristate::No.letter().into())
        } else {
            let (name, spelled) = whole.split_once('=')?;
            match unquoted(spelled) {
                Some(text) => (name, Form::Quoted, text.into()),
                None => (name, Form::Bare, spelled.into()),
            }
        };

        let name = name.strip_prefix(dialect.prefix())?;
        let is_name =
            !name.is_empty() && name.chars().all(|c| is_identifier_character(c) || c == '-');
        is_name.then_some(Line {
            whole,
            name,
            form,
            text,
        })
    }

    /// Of a switch's value, only the first letter counts.
    fn value(&self, kind: Kind) -> Option<Value> {
        match (kind, self.form) {
            (Kind::Bool | Kind::Tristate, Form::NotSet | Form::Bare) => {
                kind.read(self.text.get(..1)?)
            }
            (Kind::Int | Kind::Hex, Form::Bare) | (Kind::String, Form::Quoted) => {
                kind.read(&self.text)
            }
            _ => None,
        }
    }

    /// As for a number or a text that has no value.
    fn says_nothing(&self) -> bool {
        self.form == Form::NotSet || (self.form == Form::Bare && self.text.is_empty())
    }
}

/// A backslash makes the next character stand for itself. What follows the last quote is ignored.
fn unquoted(spelled: &str) -> Option<String> {
    let mut characters = spelled.strip_prefix('"')?.chars();
    let mut text = String::new();
    loop {
        match characters.next()? {
            '"' => return Some(text),
            '\\' => text.push(characters.next()?),
            other => text.push(other),
        }
    }
}
