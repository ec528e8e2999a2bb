//! The author's files: the model, all that it includes from outside the library, and its data.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::compiler::library_folder;
use super::outline::{Declared, Item, ItemKind, Outline};
use crate::base::{Fault, InputError};
use crate::format::Source;
use crate::format::flatzinc::authorship::Place;

pub struct Texts {
    /// The first is the model's own.
    pub all: Vec<Text>,
}

pub struct Text {
    /// As errors call it.
    pub name: String,
    /// Absolute. `None` if the text came from no regular file.
    pub file: Option<PathBuf>,
    pub role: Role,
    /// That of data has its text, and no tokens or items.
    pub outline: Outline,
    line_starts: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Model,
    Included,
    Data,
    JsonData,
}

/// An item, and the place of the text that it is in.
#[derive(Clone, Copy)]
pub struct Stated<'a> {
    pub text: usize,
    pub outline: &'a Outline,
    pub item: &'a Item,
}

/// One of the author's variables, and the item that declares it.
#[derive(Clone, Copy)]
pub struct Authored<'a> {
    pub declared: &'a Declared,
    pub stated: Stated<'a>,
}

impl Stated<'_> {
    pub fn place(&self) -> Place {
        Place {
            text: self.text,
            byte: self.outline.start_of(self.item),
        }
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.outline.mentions(self.item.tokens.clone(), word)
    }

    /// Its text on one line, without a constraint's keyword and name.
    pub fn source(&self) -> String {
        let tokens = self.outline.bare(self.item.tokens.clone());
        self.outline.line_of(tokens, |_| None)
    }
}

impl Text {
    fn new(source: &Source, role: Role) -> Text {
        let outline = match role {
            Role::Model | Role::Included => Outline::of(&source.text),
            Role::Data | Role::JsonData => Outline {
                text: source.text.clone(),
                ..Outline::of("")
            },
        };
        let ends = source.text.match_indices('\n').map(|(at, _)| at + 1);
        let file = source.path.as_ref().filter(|path| path.is_file());

        Text {
            name: source.name.clone(),
            file: file.and_then(|path| path.canonicalize().ok()),
            role,
            outline,
            line_starts: std::iter::once(0).chain(ends).collect(),
        }
    }

    /// The byte of a character, whose line and column are counted from 1.
    pub fn byte_at(&self, line: usize, column: usize) -> usize {
        let text = &self.outline.text;
        let Some(&start) = self.line_starts.get(line.saturating_sub(1)) else {
            return text.len();
        };
        let found = text[start..].char_indices().nth(column.saturating_sub(1));
        found.map_or(text.len(), |(at, _)| start + at)
    }
}

impl Texts {
    /// Every file is opened through `model`, which so learns what it was read from.
    pub fn gather(model: &Source, data: &[PathBuf]) -> Result<Texts, InputError> {
        let mut texts = Texts { all: Vec::new() };
        texts.add_model(model, Role::Model)?;

        for file in data {
            let absolute = std::path::absolute(file).unwrap_or(file.clone());
            let opened = model.open_beside(&absolute.to_string_lossy());
            let mut source =
                opened.map_err(|own| InputError::new(file.display(), own.message()))?;
            source.name = file.display().to_string();

            if source.has_extension("mzn") {
                texts.add_model(&source, Role::Model)?;
            } else if source.text.trim_start().starts_with('{') {
                texts.all.push(Text::new(&source, Role::JsonData));
            } else {
                texts.all.push(Text::new(&source, Role::Data));
            }
        }
        Ok(texts)
    }

    /// Adds a text, and then those that it includes. The compiler will tell of any that is missing.
    fn add_model(&mut self, source: &Source, role: Role) -> Result<(), InputError> {
        let text = Text::new(source, role);
        if text.file.is_some() && self.all.iter().any(|own| own.file == text.file) {
            return Ok(());
        }

        let mut names = Vec::new();
        for item in &text.outline.items {
            if let ItemKind::Include(name) = &item.kind {
                names.push(name.clone());
            }
        }
        self.all.push(text);

        let folder = source.path.as_deref().and_then(Path::parent);
        for name in names {
            // The compiler looks in its library before it looks beside the model.
            let is_in_library = || library_folder().is_some_and(|own| own.join(&name).is_file());
            if folder.unwrap_or(Path::new("")).join(&name).is_file()
                && (Path::new(&name).is_absolute() || !is_in_library())
            {
                self.add_model(&source.open_beside(&name)?, Role::Included)?;
            }
        }
        Ok(())
    }

    pub fn items(&self) -> impl Iterator<Item = Stated<'_>> {
        self.all.iter().enumerate().flat_map(|(text, own)| {
            let outline = &own.outline;
            outline.items.iter().map(move |item| Stated {
                text,
                outline,
                item,
            })
        })
    }

    pub fn item_at(&self, place: Place) -> Option<Stated<'_>> {
        let outline = &self.all[place.text].outline;
        Some(Stated {
            text: place.text,
            outline,
            item: &outline.items[outline.item_at(place.byte)?],
        })
    }

    /// In declared order.
    pub fn variables(&self) -> Vec<Authored<'_>> {
        let mut variables = Vec::new();
        for stated in self.items() {
            if let ItemKind::Variable(declared) = &stated.item.kind {
                variables.push(Authored { declared, stated });
            }
        }
        variables
    }

    pub fn enums(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for stated in self.items() {
            if let ItemKind::Enum(name) = &stated.item.kind {
                names.push(name.as_str());
            }
        }
        names
    }

    /// The bytes of an item, with its semicolon if it has one.
    fn bytes_of(stated: Stated) -> Range<usize> {
        let tokens = &stated.outline.tokens;
        let last = stated.item.tokens.end.min(tokens.len() - 1);
        stated.place().byte..tokens[last].span.end
    }

    /// The model and all that it includes as one text, with no constraint item and no goal.
    pub fn without_constraints(&self) -> String {
        let is_gathered = |name: &str| {
            let name = Path::new(name).file_name();
            let included = self.all.iter().filter(|own| own.role == Role::Included);
            included
                .map(|own| Path::new(&own.name).file_name())
                .any(|own| own == name)
        };

        let mut text = String::new();
        for stated in self.items() {
            match &stated.item.kind {
                ItemKind::Constraint | ItemKind::Solve => {}
                ItemKind::Include(name) if is_gathered(name) => {}
                _ => {
                    text += stated.outline.text[Texts::bytes_of(stated)].trim_end_matches(';');
                    text += ";\n";
                }
            }
        }
        text
    }

    /// `queens.mzn:12`.
    pub fn cite(&self, place: Place) -> String {
        let text = &self.all[place.text];
        let line = text.line_starts.partition_point(|&own| own <= place.byte);
        let name = Path::new(&text.name).file_name().unwrap_or_default();
        format!("{}:{line}", name.to_string_lossy())
    }

    /// An error at a place, or else in the model as a whole.
    pub fn error(&self, place: Option<Place>, message: impl Into<String>) -> InputError {
        match place {
            Some(Place { text, byte }) => {
                let text = &self.all[text];
                Fault::new(byte, message).locate(&text.name, &text.outline.text)
            }
            None => InputError::new(&self.all[0].name, message.into()),
        }
    }
}
