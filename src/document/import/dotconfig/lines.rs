//! The lines of a `.config`, a defconfig or a fragment, and the values that they give to symbols.

use std::borrow::Cow;
use std::path::PathBuf;

use rustc_hash::FxHashMap;

use crate::base::error::offset_in;
use crate::base::text::nearest;
use crate::document::export::symbols::is_identifier_character;
use crate::document::reply::{Notice, NumberedLine, Slip, TreeNotice};
use crate::format::Source;
use crate::model::kconfig::{Choices, Dialect, Kconfig, Kind, Tristate, Value};
use crate::model::{Model, VarId};

/// A near name is looked for only if no more than this many are unknown. More are no slips.
const MOST_SLIPS: usize = 3;
/// Characters: by how many a slip may differ from the name that was meant.
const MOST_EDITS: usize = 2;

pub struct Lines<'a> {
    source: &'a Source,
    purpose: Purpose,
    list: Vec<Line<'a>>,
    /// Each is a part of the source's text.
    slips: Vec<(Slip, &'a str)>,
    /// The byte offsets of those that are neither statements nor comments.
    pub unread: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// Tools write it, and it is read as they read it.
    Start,
    /// People write it, and mean something by each line.
    Fragment,
}

struct Line<'a> {
    whole: &'a str,
    /// Without the prefix.
    name: &'a str,
    form: Form,
    /// Without quotes and escapes.
    text: Cow<'a, str>,
    /// Whether anything follows the closing quote.
    has_tail: bool,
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
        Lines::read(source, dialect, Purpose::Start)
    }

    /// Like [`Lines::of`], but a line may be indented.
    pub fn of_fragment(source: &'a Source, dialect: &Dialect) -> Option<Lines<'a>> {
        Lines::read(source, dialect, Purpose::Fragment)
    }

    fn read(source: &'a Source, dialect: &Dialect, purpose: Purpose) -> Option<Lines<'a>> {
        let (mut list, mut slips, mut unread) = (Vec::new(), Vec::new(), Vec::new());
        for whole in source.text.lines().map(str::trim_end) {
            let bare = whole.trim_start();
            let is_indented = bare.len() < whole.len();
            match Line::parse(bare, dialect) {
                Some(line) if !is_indented => list.push(line),
                Some(line) if purpose == Purpose::Fragment => {
                    list.push(line);
                    slips.push((Slip::Indented, bare));
                }
                _ if is_nearly_unset(bare, dialect) => slips.push((Slip::NearlyUnset, whole)),
                _ if bare.is_empty() || bare.starts_with('#') => {}
                _ => unread.push(offset_in(&source.text, whole)),
            }
        }

        let is_blank = list.is_empty() && slips.is_empty();
        let is_mostly_so = !is_blank && list.len() >= unread.len();
        is_mostly_so.then_some(Lines {
            source,
            purpose,
            list,
            slips,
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
        let mut slips = self.slips.clone();
        for line in &self.list {
            let Some(var) = model.var(line.name) else {
                unknown.push(line.name.to_string());
                continue;
            };
            let kind = kconfig.kind(kconfig.symbols[var]).unwrap_or(Kind::String);
            match line.value(kind) {
                Some(value) => {
                    slips.extend(line.has_tail.then_some((Slip::AfterQuote, line.whole)));
                    let line = line.whole;
                    assignments.push(Assignment { var, value, line });
                }
                None if line.says_nothing() && self.purpose == Purpose::Start => {}
                None if line.says_nothing() => slips.push((Slip::NoValue, line.whole)),
                None if kind.is_too_large(&line.text) => slips.push((Slip::TooLarge, line.whole)),
                None => invalid.push(line.whole.to_string()),
            }
        }

        let file = || PathBuf::from(&self.source.name);
        if !unknown.is_empty() {
            let mut meant = match unknown.len() {
                ..=MOST_SLIPS => unknown
                    .iter()
                    .filter_map(|name| near_name(model, name))
                    .collect(),
                _ => Vec::new(),
            };
            meant.sort_unstable();
            meant.dedup();
            let notice = TreeNotice::UnknownSymbols {
                file: file(),
                names: unknown,
                meant,
                #[cfg(feature = "terminal")]
                is_trees_own: is_defconfig_of(&kconfig.tree.root, self.source),
            };
            notices.push(notice.into());
        }
        if !invalid.is_empty() {
            let (file, lines) = (file(), invalid);
            notices.push(TreeNotice::InvalidValues { file, lines }.into());
        }
        notices.extend(self.notices_of(slips));
        assignments
    }

    /// One for each kind of slip.
    fn notices_of(&self, mut slips: Vec<(Slip, &str)>) -> Vec<Notice> {
        slips.sort_by_key(|&(slip, _)| slip);

        let mut notices = Vec::new();
        for alike in slips.chunk_by(|one, other| one.0 == other.0) {
            let texts = alike.iter().map(|&(_, text)| text);
            let offset = |text| offset_in(&self.source.text, text);
            let numbers = self
                .source
                .line_numbers(&Vec::from_iter(texts.clone().map(offset)));
            let lines = texts.zip(numbers).map(|(text, number)| NumberedLine {
                number,
                text: text.into(),
            });
            notices.push(Notice::Tree(TreeNotice::Slips {
                file: PathBuf::from(&self.source.name),
                slip: alike[0].0,
                lines: lines.collect(),
            }));
        }
        notices
    }
}

/// Whether it is a comment that a reader would take for `# NAME is not set`.
fn is_nearly_unset(line: &str, dialect: &Dialect) -> bool {
    const ENDINGS: [&str; 5] = ["is not set", "not set", "isn't set", "is unset", "unset"];

    let Some(comment) = line.strip_prefix('#') else {
        return false;
    };
    let mut words = comment.split_whitespace();
    // Where there is no prefix, only its underscore tells a name from a word.
    let is_name = |word: &str| word.starts_with(dialect.prefix()) && word.contains('_');
    if !words.next().is_some_and(is_name) {
        return false;
    }

    let rest = Vec::from_iter(words).join(" ").to_lowercase();
    ENDINGS.iter().any(|ending| rest.starts_with(ending))
}

/// Whether it is a defconfig in one of the tree's folders of configurations.
#[cfg(feature = "terminal")]
fn is_defconfig_of(root: &std::path::Path, source: &Source) -> bool {
    let Some(file) = source.path.as_ref().and_then(|own| own.canonicalize().ok()) else {
        return false;
    };
    let below = file.strip_prefix(root).ok().filter(|_| root.is_absolute());
    source.name.ends_with("defconfig")
        && below.is_some_and(|own| own.iter().any(|part| part == "configs"))
}

fn near_name(model: &Model, name: &str) -> Option<String> {
    let is_as_long = |own: &&str| own.len().abs_diff(name.len()) <= MOST_EDITS;
    let (edits, near) = nearest(name, model.variable_names().filter(is_as_long))?;
    (edits <= MOST_EDITS.min(name.len() / 3)).then(|| near.into())
}

impl<'a> Line<'a> {
    fn parse(whole: &'a str, dialect: &Dialect) -> Option<Line<'a>> {
        let mut has_tail = false;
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
                Some((text, tail)) => {
                    has_tail = !tail.is_empty();
                    (name, Form::Quoted, text.into())
                }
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
            has_tail,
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

/// The text, and what follows its closing quote. A backslash makes the next character stand for
/// itself.
fn unquoted(spelled: &str) -> Option<(String, &str)> {
    let mut characters = spelled.strip_prefix('"')?.chars();
    let mut text = String::new();
    loop {
        match characters.next()? {
            '"' => return Some((text, characters.as_str())),
            '\\' => text.push(characters.next()?),
            other => text.push(other),
        }
    }
}
