//! The lines that follow an entry's first: types, prompts, defaults, dependencies and the rest.

use super::builder::Builder;
use super::expression::{expression, guard, only_if};
use super::line::{Line, Token, TokenKind};
use super::macros::Macros;
use crate::base::Fault;
use crate::base::error::fault;
use crate::model::kconfig::{
    Condition, DefaultValue, Entry, EntryId, EntryKind, Kind, Location, Operand, Prompt, Range,
    Requirement, Select, SymbolId,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Property {
    Type(Kind),
    TypedDefault(Kind),
    Prompt,
    Default,
    Depends,
    Select,
    Imply,
    Range,
    Visible,
    Help,
    Modules,
    Optional,
    Transitional,
    Option,
}

impl Property {
    pub fn named(word: &str) -> Option<Property> {
        Some(match word {
            "bool" | "boolean" => Property::Type(Kind::Bool),
            "tristate" => Property::Type(Kind::Tristate),
            "int" => Property::Type(Kind::Int),
            "hex" => Property::Type(Kind::Hex),
            "string" => Property::Type(Kind::String),
            "def_bool" | "def_boolean" => Property::TypedDefault(Kind::Bool),
            "def_tristate" => Property::TypedDefault(Kind::Tristate),
            "def_int" => Property::TypedDefault(Kind::Int),
            "def_hex" => Property::TypedDefault(Kind::Hex),
            "def_string" => Property::TypedDefault(Kind::String),
            "prompt" => Property::Prompt,
            "default" => Property::Default,
            "depends" | "requires" => Property::Depends,
            "select" | "enable" => Property::Select,
            "imply" => Property::Imply,
            "range" => Property::Range,
            "visible" => Property::Visible,
            "modules" => Property::Modules,
            "optional" => Property::Optional,
            "transitional" => Property::Transitional,
            "option" => Property::Option,
            _ if word.trim_matches('-') == "help" => Property::Help,
            _ => return None,
        })
    }

    pub fn suits(self, kind: EntryKind) -> bool {
        use Property::{Default, Depends, Help, Optional, Prompt, Type, Visible};
        match kind {
            EntryKind::Config(_) | EntryKind::MenuConfig(_) => !matches!(self, Visible | Optional),
            EntryKind::Choice { .. } => match self {
                Type(kind) => kind.is_switch(),
                other => matches!(other, Prompt | Default | Depends | Help | Optional),
            },
            EntryKind::Menu => matches!(self, Depends | Visible),
            EntryKind::Comment => self == Depends,
            EntryKind::If => false,
        }
    }
}

/// Reads one property into an entry that it suits.
pub struct PropertyReader<'r, 'a> {
    pub builder: &'r mut Builder,
    pub macros: &'r mut Macros<'a>,
    pub entry: EntryId,
    pub location: Location,
}

impl PropertyReader<'_, '_> {
    fn entry(&mut self) -> &mut Entry {
        &mut self.builder.tree.entries[self.entry]
    }

    fn warn(&mut self, text: &str) {
        let place = self.builder.place(self.location);
        self.macros.remarks.warn(&place, text);
    }

    /// The text of a help is the lexer's to read.
    pub fn read(&mut self, property: Property, word: &Token, line: &mut Line) -> Result<(), Fault> {
        let location = self.location;
        let is_older = matches!(
            &*word.text,
            "boolean" | "def_boolean" | "requires" | "enable"
        );
        self.builder.has_older_forms |= is_older;

        match property {
            Property::Type(kind) => {
                self.set_kind(kind);
                if line.peek().is_some() {
                    self.prompt(line)?;
                }
            }
            Property::TypedDefault(kind) => {
                self.set_kind(kind);
                self.default(line)?;
            }
            Property::Prompt => self.prompt(line)?,
            Property::Default => self.default(line)?,
            Property::Depends => self.depends(line)?,
            Property::Select => {
                let select = self.select(line)?;
                self.entry().selects.push(select);
            }
            Property::Imply => {
                let imply = self.select(line)?;
                self.entry().implies.push(imply);
            }
            Property::Range => {
                let range = Range {
                    low: self.builder.take_operand(line)?,
                    high: self.builder.take_operand(line)?,
                    condition: guard(line, self.builder)?,
                    location,
                };
                self.entry().ranges.push(range);
            }
            Property::Visible => {
                if let Some(condition) = guard(line, self.builder)? {
                    let requirement = Requirement {
                        condition,
                        location,
                    };
                    self.entry().visible_if.push(requirement);
                }
            }
            Property::Help if !self.entry().help.is_empty() => {
                self.warn("a second help replaces the first");
            }
            Property::Help => {}
            Property::Optional => {
                if let EntryKind::Choice { is_optional, .. } = &mut self.entry().kind {
                    *is_optional = true;
                }
            }
            Property::Modules | Property::Transitional | Property::Option => {
                if let Some(symbol) = self.entry().symbol() {
                    self.flag(symbol, word, line)?;
                }
            }
        }
        Ok(())
    }

    fn set_kind(&mut self, wanted: Kind) {
        let tree = &mut self.builder.tree;
        let (kind, name) = match &mut tree.entries[self.entry].kind {
            EntryKind::Choice { kind, .. } => (kind, "the choice"),
            EntryKind::Config(symbol) | EntryKind::MenuConfig(symbol) => {
                let symbol = &mut tree.symbols[*symbol];
                (&mut symbol.kind, symbol.name.as_str())
            }
            _ => return,
        };
        if *kind.get_or_insert(wanted) != wanted {
            let text = format!("{name} is given a second type, and keeps its first");
            self.warn(&text);
        }
    }

    fn prompt(&mut self, line: &mut Line) -> Result<(), Fault> {
        let prompt = Prompt {
            text: take_title(line)?,
            condition: guard(line, self.builder)?,
            location: self.location,
        };
        let Some(earlier) = self.entry().prompt.take() else {
            self.entry().prompt = Some(prompt);
            return Ok(());
        };

        // The last is shown, and the symbol can be set wherever either could be seen.
        self.warn("a second prompt replaces the first");
        let condition = match (earlier.condition, prompt.condition) {
            (Some(Condition::Any(mut parts)), Some(last)) => {
                parts.push(last);
                Some(Condition::Any(parts))
            }
            (Some(first), Some(last)) => Some(Condition::Any(vec![first, last])),
            _ => None,
        };
        self.entry().prompt = Some(Prompt {
            condition,
            ..prompt
        });
        Ok(())
    }

    fn default(&mut self, line: &mut Line) -> Result<(), Fault> {
        let value = match self.entry().kind {
            EntryKind::Choice { .. } if !line.peek().is_some_and(is_letter) => {
                Condition::Is(Operand::Symbol(self.builder.take_symbol(line)?))
            }
            _ => expression(line, self.builder)?,
        };
        let default = DefaultValue {
            value,
            condition: guard(line, self.builder)?,
            location: self.location,
        };

        // A choice's default names a member. Some trees have `default y`, which does nothing.
        let is_member = matches!(default.value, Condition::Is(Operand::Symbol(_)));
        if is_member || self.entry().symbol().is_some() {
            self.entry().defaults.push(default);
        }
        Ok(())
    }

    fn depends(&mut self, line: &mut Line) -> Result<(), Fault> {
        self.builder.has_older_forms |= !line.eat("on");
        let mut condition = expression(line, self.builder)?;
        if let Some(guard) = guard(line, self.builder)? {
            condition = only_if(condition, guard);
        }

        let location = self.location;
        self.entry().depends.push(Requirement {
            condition,
            location,
        });
        Ok(())
    }

    fn select(&mut self, line: &mut Line) -> Result<Select, Fault> {
        Ok(Select {
            target: self.builder.take_symbol(line)?,
            condition: guard(line, self.builder)?,
            location: self.location,
        })
    }

    /// `modules`, `transitional`, or `option` and the words after it.
    fn flag(&mut self, symbol: SymbolId, word: &Token, line: &mut Line) -> Result<(), Fault> {
        if word.is("modules") {
            return self.set_modules(symbol, word.at);
        }
        if word.is("transitional") {
            self.builder.tree.symbols[symbol].is_unwritten = true;
            self.builder.tree.transitional.push(symbol);
            return Ok(());
        }

        while line.peek().is_some() {
            let option = line.take("the name of an option")?;
            match option.readable() {
                "modules" => self.set_modules(symbol, option.at)?,
                "defconfig_list" => self.builder.tree.symbols[symbol].is_unwritten = true,
                "allnoconfig_y" => {}
                "env" => self.take_from_environment(symbol, line)?,
                _ => fault!(option.at, "`option {}` is not supported", option.spelling),
            }
        }
        Ok(())
    }

    fn set_modules(&mut self, symbol: SymbolId, at: usize) -> Result<(), Fault> {
        let tree = &mut self.builder.tree;
        let first = *tree.modules.get_or_insert(symbol);
        if first != symbol {
            let name = &tree.symbols[first].name;
            fault!(at, "only one symbol may have `modules`, and {name} has it");
        }
        Ok(())
    }

    fn take_from_environment(&mut self, symbol: SymbolId, line: &mut Line) -> Result<(), Fault> {
        self.builder.has_older_forms = true;
        if !line.eat("=") {
            return Err(line.expected("`=`"));
        }
        let token = line.take("the name of a variable")?;
        let name = token.known()?;
        self.builder.tree.symbols[symbol].is_unwritten = true;

        let setting = self.macros.setting(name);
        let Some(text) = setting.map_err(|message| Fault::new(token.at, message))? else {
            self.warn(&format!("the environment has no variable {name}"));
            return Ok(());
        };
        self.builder.digest(&text);
        let spelling = self.macros.spelling_of(name);
        let default = DefaultValue {
            value: Condition::Is(self.builder.text_operand(&text, &spelling)),
            condition: None,
            location: self.location,
        };
        self.entry().defaults.push(default);
        Ok(())
    }
}

fn is_letter(token: &Token) -> bool {
    token.kind == TokenKind::Word && matches!(token.spelling, "n" | "m" | "y")
}

/// A prompt, or the text of a menu or comment. The older dialects let one word go unquoted.
pub fn take_title(line: &mut Line) -> Result<String, Fault> {
    let token = line.take("a text in quotes")?;
    Ok(token.readable().trim_start().to_string())
}
