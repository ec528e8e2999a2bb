//! The tree as it grows: its symbols, files and probes, each with one id, and its digest.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::line::{Line, Token, TokenKind};
use super::remarks::Remarks;
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::TERMS;
use crate::base::text::with_commas;
use crate::format::kconfig::shell::rests_on_command;
use crate::model::kconfig::{
    Choices, Condition, Entry, EntryKind, FileId, Kind, Location, Operand, ProbeId, Symbol,
    SymbolId, Tree,
};

/// How many symbols a `$NAME` is followed through.
const MOST_ALIASES: usize = 16;

#[derive(Default)]
pub struct Builder {
    pub tree: Tree,
    symbols: FxHashMap<String, SymbolId>,
    files: FxHashMap<PathBuf, FileId>,
    probes: FxHashMap<String, ProbeId>,
    constants: FxHashMap<String, Arc<str>>,
    operands: usize,
    hasher: DefaultHasher,
    /// Whether the files have something that was gone when macros came.
    pub has_older_forms: bool,
}

/// Why a `$NAME` has no text while the files are read.
pub enum Unsettled {
    Probe,
    Configurable,
}

impl Builder {
    /// Adds to the digest.
    pub fn digest(&mut self, text: &str) {
        text.hash(&mut self.hasher);
    }

    pub fn file(&mut self, path: &Path) -> FileId {
        let files = &mut self.tree.files;
        let known = self.files.entry(path.to_path_buf());
        *known.or_insert_with(|| files.push_and_get_key(path.to_path_buf()))
    }

    pub fn place(&self, location: Location) -> String {
        let file = self.tree.files[location.file].display();
        format!("{file}:{}", location.line)
    }

    pub fn find(&self, name: &str) -> Option<SymbolId> {
        self.symbols.get(name).copied()
    }

    fn symbol(&mut self, name: &str) -> SymbolId {
        if let Some(symbol) = self.find(name) {
            return symbol;
        }
        let symbol = self.tree.symbols.push_and_get_key(Symbol {
            name: name.to_string(),
            kind: None,
            definitions: Vec::new(),
            is_unwritten: false,
        });
        self.symbols.insert(name.to_string(), symbol);
        symbol
    }

    /// Takes the name of a symbol that is defined or selected.
    pub fn take_symbol(&mut self, line: &mut Line) -> Result<SymbolId, Fault> {
        if line.peek().is_some_and(|own| own.kind == TokenKind::Quoted) {
            return Err(line.expected("a name without quotes"));
        }
        let token = line.take("the name of a symbol")?;
        match token.known()? {
            name @ ("n" | "m" | "y") => fault!(token.at, "{name} is a value, and not a symbol"),
            name => Ok(self.symbol(name)),
        }
    }

    pub fn take_operand(&mut self, line: &mut Line) -> Result<Operand, Fault> {
        let token = line.take("a symbol or a value")?;
        self.operands += 1;
        if self.operands > TERMS {
            let most = with_commas(&TERMS.to_string());
            fault!(token.at, "the tree has more than {most} operands");
        }
        Ok(self.operand(&token))
    }

    fn operand(&mut self, token: &Token) -> Operand {
        let is_value = matches!(&*token.text, "n" | "m" | "y");
        if token.kind == TokenKind::Quoted || is_value || token.is_probe() {
            self.text_operand(&token.text, token.spelling)
        } else {
            Operand::Symbol(self.symbol(&token.text))
        }
    }

    /// A constant, or a probe that is shown as `spelling`.
    pub fn text_operand(&mut self, text: &str, spelling: &str) -> Operand {
        if rests_on_command(text) {
            let probes = &mut self.tree.probes;
            let known = self.probes.entry(text.to_string());
            let probe = known.or_insert_with(|| probes.push_and_get_key(spelling.to_string()));
            return Operand::Probe(*probe);
        }

        if let Some(constant) = self.constants.get(text) {
            return Operand::Constant(constant.clone());
        }
        let constant: Arc<str> = text.into();
        self.constants.insert(text.to_string(), constant.clone());
        Operand::Constant(constant)
    }

    /// The text of a symbol before any configuration is loaded, if no condition has a say in it.
    pub fn fixed_text(&self, mut symbol: SymbolId) -> Result<&str, Unsettled> {
        for _ in 0..MOST_ALIASES {
            let own = &self.tree.symbols[symbol];
            if own.definitions.is_empty() {
                return Ok(&own.name);
            }
            let mut entries = own.definitions.iter().map(|&id| &self.tree.entries[id]);
            let Some(entry) = entries.find(|entry| !entry.defaults.is_empty()) else {
                return Ok("");
            };

            let first = &entry.defaults[0];
            match &first.value {
                _ if first.condition.is_some() || !entry.depends.is_empty() => break,
                Condition::Is(Operand::Constant(text)) => return Ok(text),
                Condition::Is(Operand::Probe(_)) => return Err(Unsettled::Probe),
                Condition::Is(Operand::Symbol(next)) => symbol = *next,
                _ => break,
            }
        }
        Err(Unsettled::Configurable)
    }

    /// Whether the entry stands in a choice, with nothing but `if`s between.
    fn is_in_choice(&self, entry: &Entry) -> bool {
        let entries = &self.tree.entries;
        let blocks = std::iter::successors(entry.block, |&block| entries[block].block);
        let mut kinds = blocks.map(|block| entries[block].kind);
        let nearest = kinds.find(|kind| *kind != EntryKind::If);
        matches!(nearest, Some(EntryKind::Choice { .. }))
    }

    /// For a tree with no tools of its own: its choices are modal if one of them needs that.
    pub fn infer_choices(&mut self) {
        let needs_mode = |entry: &Entry| match (entry.kind, entry.symbol()) {
            (EntryKind::Choice { kind, is_optional }, _) => {
                is_optional || kind == Some(Kind::Tristate)
            }
            (_, Some(symbol)) => {
                let kind = self.tree.symbols[symbol].kind;
                kind.is_some_and(|own| own != Kind::Bool) && self.is_in_choice(entry)
            }
            _ => false,
        };
        if self.tree.entries.iter().any(needs_mode) {
            self.tree.dialect.choices = Choices::Modal;
        }
    }

    pub fn finish(mut self, mut remarks: Remarks) -> Tree {
        for symbol in self.tree.symbols.iter().filter(|own| own.kind.is_none()) {
            let mut entries = symbol.definitions.iter().map(|&id| &self.tree.entries[id]);
            if let Some(first) = entries.clone().next()
                && !entries.any(|entry| self.is_in_choice(entry))
            {
                let text = format!("{} has no type, and is left out", symbol.name);
                remarks.warn(&self.place(first.location), &text);
            }
        }

        let dialect = format!("{:?}", self.tree.dialect);
        self.digest(&dialect);
        self.tree.digest = self.hasher.finish();
        self.tree.notices = remarks.into_notices();
        self.tree
    }
}
