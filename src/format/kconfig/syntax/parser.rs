//! Statements: entries, and the blocks that they open and close.

use std::path::PathBuf;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::expression::expression;
use super::lexer::{KEYWORDS, Lexer};
use super::line::{Line, Token, TokenKind};
use super::macros::Macros;
use super::properties::{Property, PropertyReader, take_title};
use crate::base::error::fault;
use crate::base::limits::{DEPTH, VARIABLES};
use crate::base::text::{did_you_mean, with_commas};
use crate::base::{Fault, InputError};
use crate::format::kconfig::file::FileText;
use crate::format::kconfig::project::{Project, Syntax};
use crate::format::kconfig::shell::Shell;
use crate::format::kconfig::sources::Sources;
use crate::model::kconfig::{
    Entry, EntryId, EntryKind, Family, Location, Prompt, Requirement, Tree,
};

/// The `source` lines that an error names, at each end of a longer chain.
const CHAIN_ENDS: usize = 4;

pub struct Parsed {
    pub tree: Result<Tree, InputError>,
    /// Whether what was read looks older than macros, and has nothing that can only be one.
    pub seems_older: bool,
}

pub fn parse(project: &Project, sources: &mut Sources, shell: &mut Shell) -> Parsed {
    let top = sources.top();
    let mut parser = Parser {
        project,
        sources,
        macros: Macros::new(&project.environment, shell),
        builder: Builder::default(),
        blocks: Vec::new(),
        current: None,
        chain: Vec::new(),
        open_files: Vec::new(),
        choice_names: FxHashSet::default(),
        files_read: 0,
        bytes_read: 0,
    };

    let outcome = parser.read_file(&top);
    let has_older_sign = parser.builder.has_older_forms || top.parts[0].ends_with("Config.in");
    Parsed {
        seems_older: has_older_sign && !parser.macros.are_evident,
        tree: outcome.map(|()| parser.finish()),
    }
}

pub(super) struct Parser<'a> {
    pub project: &'a Project,
    pub sources: &'a mut Sources,
    pub macros: Macros<'a>,
    pub builder: Builder,
    blocks: Vec<Block>,
    /// The entry that a property would belong to.
    pub current: Option<EntryId>,
    /// The `source` lines that lead to the file that is being read.
    pub chain: Vec<Location>,
    pub open_files: Vec<PathBuf>,
    choice_names: FxHashSet<String>,
    pub files_read: usize,
    pub bytes_read: usize,
}

struct Block {
    entry: EntryId,
    keyword: &'static str,
    /// Its offset in its file, and the length of the chain that leads there.
    at: usize,
    file_depth: usize,
}

/// An error is located in the file where it arises, and then only passed up.
pub(super) enum Failure {
    Here(Fault),
    Below(InputError),
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Failure {
        Failure::Here(fault)
    }
}

impl Parser<'_> {
    pub(super) fn read_file(&mut self, file: &FileText) -> Result<(), InputError> {
        let name: Rc<str> = file.parts[0].to_string_lossy().into();
        let outer = std::mem::replace(&mut self.macros.file, name);
        self.open_files.push(file.parts[0].clone());
        self.builder.digest(&file.text);

        self.current = None;
        match self.read_statements(file) {
            Ok(()) => {}
            Err(Failure::Below(error)) => return Err(error),
            Err(Failure::Here(mut fault)) => {
                fault.message += &self.chain_in_words();
                return Err(file.locate(fault, |part| self.sources.shown(part)));
            }
        }
        self.current = None;

        self.open_files.pop();
        self.macros.file = outer;
        Ok(())
    }

    fn chain_in_words(&self) -> String {
        let places = self.chain.iter().rev();
        let mut places: Vec<_> = places.map(|&own| self.builder.place(own)).collect();
        if places.len() > 2 * CHAIN_ENDS + 1 {
            let middle = CHAIN_ENDS..places.len() - CHAIN_ENDS;
            let summary = format!("{} more", middle.len());
            places.splice(middle, [summary]);
        }
        match places.is_empty() {
            true => String::new(),
            false => format!(" (sourced from {})", places.join(", from ")),
        }
    }

    fn read_statements(&mut self, file: &FileText) -> Result<(), Failure> {
        let mut ids = Vec::new();
        for part in &file.parts {
            ids.push(self.builder.file(part));
        }

        let mut lexer = Lexer::new(file, self.project.syntax);
        let mut line = Line::default();
        loop {
            lexer.read_line(&mut line, &mut self.macros)?;
            if line.tokens.is_empty() {
                break;
            }
            for token in &line.tokens {
                if token.kind != TokenKind::Word && token.text != token.spelling {
                    self.builder.digest(&token.text);
                }
            }

            let origin = file.origin(line.number);
            let location = Location {
                file: ids[origin.part],
                line: origin.line,
            };
            self.statement(&mut line, location, &mut lexer)?;
        }

        match self.blocks.last() {
            Some(Block {
                keyword,
                at,
                file_depth,
                ..
            }) if *file_depth == self.chain.len() => {
                let message = format!("this `{keyword}` has no `end{keyword}` in its file");
                Err(Fault::new(*at, message).into())
            }
            _ => Ok(()),
        }
    }

    fn statement(
        &mut self,
        line: &mut Line,
        location: Location,
        lexer: &mut Lexer,
    ) -> Result<(), Failure> {
        // No macro gives a keyword, so commands that stand alone are there to print nothing.
        if line.tokens[0].kind == TokenKind::Expanded && line.tokens.iter().all(Token::is_probe) {
            return Ok(());
        }
        let word = line.tokens[0].clone();
        if word.kind != TokenKind::Word {
            return Err(line.expected("a keyword").into());
        }
        line.next = 1;

        if let Some(property) = Property::named(&word.text) {
            let entry = self.entry_for(property, &word)?;
            let mut reader = PropertyReader {
                builder: &mut self.builder,
                macros: &mut self.macros,
                entry,
                location,
            };
            reader.read(property, &word, line)?;
            line.finish()?;
            self.note_commands(location);
            if property == Property::Help {
                self.builder.tree.entries[entry].help = lexer.read_help();
            }
        } else if matches!(&*word.text, "source" | "rsource" | "osource" | "orsource") {
            self.source(&word, line, location)?;
        } else {
            self.entry(&word, line, location)?;
            line.finish()?;
            self.note_commands(location);
        }
        Ok(())
    }

    fn note_commands(&mut self, location: Location) {
        if self.macros.is_commanded {
            self.builder.tree.commanded.insert(location);
        }
    }

    fn entry_for(&self, property: Property, word: &Token) -> Result<EntryId, Fault> {
        let name = &word.text;
        let Some(entry) = self.current else {
            fault!(
                word.at,
                "`{name}` has no entry before it that it could belong to"
            );
        };
        let kind = self.builder.tree.entries[entry].kind;
        if !property.suits(kind) {
            fault!(word.at, "a `{}` cannot have `{name}`", keyword_of(kind));
        }
        Ok(entry)
    }

    /// Any statement but a property or a `source`.
    fn entry(&mut self, word: &Token, line: &mut Line, location: Location) -> Result<(), Fault> {
        self.current = None;
        match &*word.text {
            keyword @ ("config" | "menuconfig") => {
                let symbol = self.builder.take_symbol(line)?;
                let kind = match keyword {
                    "config" => EntryKind::Config(symbol),
                    _ => EntryKind::MenuConfig(symbol),
                };
                let entry = self.add(kind, word.at, location)?;
                self.builder.tree.symbols[symbol].definitions.push(entry);
            }
            keyword @ ("menu" | "comment") => {
                let kind = match keyword {
                    "menu" => EntryKind::Menu,
                    _ => EntryKind::Comment,
                };
                let entry = self.add(kind, word.at, location)?;
                self.builder.tree.entries[entry].prompt = Some(Prompt {
                    text: take_title(line)?,
                    condition: None,
                    location,
                });
            }
            "choice" => self.choice(word, line, location)?,
            "if" => {
                let condition = expression(line, &mut self.builder)?;
                let entry = self.add(EntryKind::If, word.at, location)?;
                self.builder.tree.entries[entry].depends.push(Requirement {
                    condition,
                    location,
                });
                self.current = None;
            }
            "endmenu" | "endchoice" | "endif" => self.close(word)?,
            "mainmenu" => self.builder.tree.title = take_title(line)?,
            other => {
                let advice = did_you_mean(other, KEYWORDS);
                fault!(word.at, "{} is not a keyword{advice}", word.shown());
            }
        }
        Ok(())
    }

    fn choice(&mut self, word: &Token, line: &mut Line, location: Location) -> Result<(), Fault> {
        // A name serves only to continue a choice elsewhere.
        if line.peek().is_some() {
            let token = line.take("the name of the choice")?;
            let name = token.known()?;
            if !self.choice_names.insert(name.to_string()) {
                fault!(token.at, "a second `choice {name}` is not supported");
            }
        }

        let kind = EntryKind::Choice {
            kind: None,
            is_optional: false,
        };
        self.add(kind, word.at, location)?;
        Ok(())
    }

    /// Adds an entry, and opens its block if it has one.
    fn add(&mut self, kind: EntryKind, at: usize, location: Location) -> Result<EntryId, Fault> {
        let entries = &mut self.builder.tree.entries;
        if entries.len() == VARIABLES {
            let most = with_commas(&VARIABLES.to_string());
            fault!(at, "the tree has more than {most} entries");
        }
        let block = self.blocks.last().map(|block| block.entry);
        let entry = entries.push_and_get_key(Entry::new(kind, location, block));
        self.current = Some(entry);

        let keyword = keyword_of(kind);
        if !matches!(keyword, "menu" | "choice" | "if") {
            return Ok(entry);
        }
        if kind != EntryKind::If && self.blocks.iter().any(|own| own.keyword == "choice") {
            fault!(at, "a `{keyword}` cannot stand in a `choice`");
        }
        if self.blocks.len() == DEPTH {
            fault!(at, "blocks are nested more than {DEPTH} deep");
        }
        self.blocks.push(Block {
            entry,
            keyword,
            at,
            file_depth: self.chain.len(),
        });
        Ok(entry)
    }

    fn close(&mut self, word: &Token) -> Result<(), Fault> {
        let wanted = &word.text["end".len()..];
        let Some(block) = self.blocks.pop() else {
            fault!(word.at, "this `end{wanted}` has no `{wanted}` before it");
        };

        let (keyword, entry) = (block.keyword, &self.builder.tree.entries[block.entry]);
        let place = || self.builder.place(entry.location);
        if block.file_depth != self.chain.len() {
            let place = place();
            fault!(
                word.at,
                "this `end{wanted}` has no `{wanted}` in its file; the `{keyword}` at {place} \
                 must end in its own"
            );
        }
        if keyword != wanted {
            let place = place();
            fault!(
                word.at,
                "expected `end{keyword}` for the `{keyword}` at {place}, and found `end{wanted}`"
            );
        }
        Ok(())
    }

    fn finish(mut self) -> Tree {
        // A title may name symbols that are defined after it.
        let title = std::mem::take(&mut self.builder.tree.title);
        self.builder.tree.title = self.with_symbols(&title, 0).unwrap_or(title);

        let project = self.project;
        let family = project.dialect.family;
        self.builder.tree.dialect = project.dialect.clone();
        self.builder.tree.root = project.root.clone().unwrap_or_default();
        if project.syntax == Syntax::Unsure {
            self.builder.infer_choices();
        }

        // Before `option modules`, the name alone made the symbol.
        if project.syntax == Syntax::Older && family != Family::Buildroot {
            let named = self.builder.find("MODULES");
            let tree = &mut self.builder.tree;
            let named = named.filter(|&own| tree.symbols[own].kind.is_some());
            tree.modules = tree.modules.or(named);
        }

        if family == Family::Linux || self.macros.has_read_arch {
            self.builder.tree.arch = project.arch.clone();
        } else if project.is_arch_asked_for {
            let notice = "--arch is ignored, as this tree's files do not ask for an architecture";
            self.macros.remarks.notice(notice.to_string());
        }
        self.builder.finish(self.macros.remarks)
    }
}

fn keyword_of(kind: EntryKind) -> &'static str {
    match kind {
        EntryKind::Config(_) => "config",
        EntryKind::MenuConfig(_) => "menuconfig",
        EntryKind::Menu => "menu",
        EntryKind::Choice { .. } => "choice",
        EntryKind::Comment => "comment",
        EntryKind::If => "if",
    }
}
