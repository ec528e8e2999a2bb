//! A tree, with all that follows from it whatever the configuration.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::menus;
use super::samples::Samples;
use super::statement::Statement;
use super::tree::{
    Choices, Condition, Entry, EntryId, EntryKind, Kind, Operand, ProbeId, Relation, Requirement,
    Select, SymbolId, Tree,
};
use super::value::{Term, Value};
use crate::base::ids::{PerRule, PerVar, VarId};
use crate::base::{IdVec, id_type};

id_type! {
    pub struct ChoiceId;
}

id_type! {
    /// A place in the order of evaluation.
    pub struct UnitId;
}

#[derive(Clone, Debug)]
pub struct Choice {
    pub entry: EntryId,
    pub kind: Kind,
    pub is_optional: bool,
    pub members: Vec<SymbolId>,
}

/// A `select` or an `imply`, as its target sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    /// The symbol that selects or implies.
    pub source: SymbolId,
    /// The definition that says so.
    pub entry: EntryId,
    /// Its place among that entry's `selects` or `implies`.
    pub index: usize,
}

/// One of the things that an entry depends on.
#[derive(Clone, Copy, Debug)]
pub enum Need<'a> {
    /// The `index`-th `depends on` of `entry`, which is the entry itself or a block around it.
    Stated {
        entry: EntryId,
        index: usize,
        requirement: &'a Requirement,
    },
    /// The mode of the modal choice around it.
    Mode(ChoiceId),
    /// That this mode is `y`, as a bool in a tristate choice needs.
    WholeMode(ChoiceId),
}

/// What is worked out at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Symbol(SymbolId),
    /// With all its members.
    Choice(ChoiceId),
}

/// Each unit comes after all those that it reads.
#[derive(Clone, Debug, Default)]
pub struct Order {
    pub units: IdVec<UnitId, Unit>,
    pub readers: IdVec<UnitId, Vec<UnitId>>,
    /// `None` for a symbol with no kind.
    pub of_symbol: IdVec<SymbolId, Option<UnitId>>,
}

#[derive(Clone, Debug, Default)]
struct Ties {
    var: Option<VarId>,
    choice: Option<ChoiceId>,
    selected_by: Vec<Link>,
    implied_by: Vec<Link>,
}

#[derive(Clone, Debug)]
pub struct Kconfig {
    pub tree: Tree,
    pub choices: IdVec<ChoiceId, Choice>,
    /// Each symbol that has a kind is a variable. They are in the order of their homes.
    pub symbols: PerVar<SymbolId>,
    /// What is taken for each probe.
    pub answers: IdVec<ProbeId, Arc<str>>,
    /// Texts that decisions have given, which count among the constants of their symbols.
    pub named: Vec<(SymbolId, Arc<str>)>,
    /// For each number and text.
    pub samples: FxHashMap<SymbolId, Arc<Samples>>,
    /// The numbers that have too many values to list, in order.
    pub ranged: Vec<VarId>,
    pub statements: PerRule<Statement>,
    pub(super) order: Order,
    ties: IdVec<SymbolId, Ties>,
    parents: IdVec<EntryId, Option<EntryId>>,
    choice_at: FxHashMap<EntryId, ChoiceId>,
}

impl Kconfig {
    /// It has no order, samples or statements yet.
    pub(super) fn unordered(tree: Tree) -> Kconfig {
        let mut kconfig = Kconfig {
            choices: IdVec::new(),
            symbols: PerVar::new(),
            answers: tree.probes.iter().map(|_| Arc::from("")).collect(),
            named: Vec::new(),
            samples: FxHashMap::default(),
            ranged: Vec::new(),
            statements: PerRule::new(),
            order: Order::default(),
            ties: vec![Ties::default(); tree.symbols.len()].into(),
            parents: menus::parents(&tree),
            choice_at: FxHashMap::default(),
            tree,
        };
        kconfig.gather_choices();
        kconfig.number_variables();
        kconfig.gather_links();
        kconfig
    }

    fn gather_choices(&mut self) {
        let mut stated_kinds = IdVec::<ChoiceId, _>::new();
        for (id, entry) in self.tree.entries.iter_enumerated() {
            if let EntryKind::Choice { kind, is_optional } = entry.kind {
                stated_kinds.push(kind);
                let choice = self.choices.push_and_get_key(Choice {
                    entry: id,
                    kind: Kind::Bool,
                    is_optional,
                    members: Vec::new(),
                });
                self.choice_at.insert(id, choice);
            }

            if let Some(symbol) = entry.symbol()
                && let Some(choice) = self.choice_around(id)
                && self.ties[symbol].choice.is_none()
                && self.kind(symbol).is_none_or(Kind::is_switch)
            {
                self.ties[symbol].choice = Some(choice);
                self.choices[choice].members.push(symbol);
            }
        }

        let symbols = &mut self.tree.symbols;
        for (choice, stated) in self.choices.iter_mut().zip(stated_kinds) {
            let first = choice.members.iter().find_map(|&own| symbols[own].kind);
            let is_modal = self.tree.dialect.choices == Choices::Modal;
            if is_modal && stated.or(first) == Some(Kind::Tristate) {
                choice.kind = Kind::Tristate;
            }
            for &member in &choice.members {
                symbols[member].kind.get_or_insert(choice.kind);
            }
        }
    }

    /// In a modal choice, what stands below a member is no member.
    fn choice_around(&self, entry: EntryId) -> Option<ChoiceId> {
        let above = match self.tree.dialect.choices {
            Choices::Plain => self
                .blocks(entry)
                .find(|&block| self.entry(block).kind != EntryKind::If)?,
            Choices::Modal => self.parent(entry)?,
        };
        self.choice_at(above)
    }

    fn number_variables(&mut self) {
        for (id, entry) in self.tree.entries.iter_enumerated() {
            if let Some(symbol) = entry.symbol()
                && self.kind(symbol).is_some()
                && self.home(symbol) == id
            {
                self.ties[symbol].var = Some(self.symbols.push_and_get_key(symbol));
            }
        }
    }

    /// Only switches select, and nothing selects a member of a choice.
    fn gather_links(&mut self) {
        for (entry, own) in self.tree.entries.iter_enumerated() {
            let Some(source) = own.symbol().filter(|&source| self.is_switch(source)) else {
                continue;
            };
            for (index, select) in own.selects.iter().enumerate() {
                if self.can_be_selected(select.target) {
                    self.ties[select.target].selected_by.push(Link {
                        source,
                        entry,
                        index,
                    });
                }
            }
            for (index, imply) in own.implies.iter().enumerate() {
                if self.can_be_selected(imply.target) {
                    self.ties[imply.target].implied_by.push(Link {
                        source,
                        entry,
                        index,
                    });
                }
            }
        }
    }

    fn can_be_selected(&self, symbol: SymbolId) -> bool {
        self.is_switch(symbol) && self.choice_of(symbol).is_none()
    }

    pub fn entry(&self, entry: EntryId) -> &Entry {
        &self.tree.entries[entry]
    }

    pub fn name(&self, symbol: SymbolId) -> &str {
        &self.tree.symbols[symbol].name
    }

    pub fn kind(&self, symbol: SymbolId) -> Option<Kind> {
        self.tree.symbols[symbol].kind
    }

    pub fn is_switch(&self, symbol: SymbolId) -> bool {
        self.kind(symbol).is_some_and(Kind::is_switch)
    }

    pub fn var(&self, symbol: SymbolId) -> Option<VarId> {
        self.ties[symbol].var
    }

    /// Its place in the order of evaluation, which is after all that its value rests on.
    pub fn turn(&self, symbol: SymbolId) -> Option<UnitId> {
        self.order.of_symbol[symbol]
    }

    pub fn definitions(&self, symbol: SymbolId) -> &[EntryId] {
        &self.tree.symbols[symbol].definitions
    }

    /// The first definition that has a prompt, or else the first. The symbol must have one.
    pub fn home(&self, symbol: SymbolId) -> EntryId {
        let definitions = self.definitions(symbol);
        let has_prompt = |&&own: &&EntryId| self.entry(own).prompt.is_some();
        *definitions
            .iter()
            .find(has_prompt)
            .unwrap_or(&definitions[0])
    }

    pub fn has_prompt(&self, symbol: SymbolId) -> bool {
        let mut definitions = self.definitions(symbol).iter();
        definitions.any(|&own| self.entry(own).prompt.is_some())
    }

    /// The menu, choice or symbol that menuconfig shows it below. That has a prompt.
    pub fn parent(&self, entry: EntryId) -> Option<EntryId> {
        self.parents[entry]
    }

    /// The blocks around it, innermost first.
    pub fn blocks(&self, entry: EntryId) -> impl Iterator<Item = EntryId> {
        std::iter::successors(self.entry(entry).block, |&block| self.entry(block).block)
    }

    /// The choice that it is a member of.
    pub fn choice_of(&self, symbol: SymbolId) -> Option<ChoiceId> {
        self.ties[symbol].choice
    }

    /// The choice that this entry opens.
    pub fn choice_at(&self, entry: EntryId) -> Option<ChoiceId> {
        match self.entry(entry).kind {
            EntryKind::Choice { .. } => self.choice_at.get(&entry).copied(),
            _ => None,
        }
    }

    pub fn has_modal_choices(&self) -> bool {
        self.tree.dialect.choices == Choices::Modal
    }

    pub fn selected_by(&self, symbol: SymbolId) -> &[Link] {
        &self.ties[symbol].selected_by
    }

    pub fn implied_by(&self, symbol: SymbolId) -> &[Link] {
        &self.ties[symbol].implied_by
    }

    pub fn select(&self, link: Link) -> &Select {
        &self.entry(link.entry).selects[link.index]
    }

    pub fn imply(&self, link: Link) -> &Select {
        &self.entry(link.entry).implies[link.index]
    }

    /// All that an entry depends on: its own lines, and then those of the blocks around it. The
    /// mode of a modal choice stands for that choice's needs.
    pub fn needs(&self, entry: EntryId) -> impl Iterator<Item = Need<'_>> {
        let is_modal = |block| self.has_modal_choices() && self.choice_at(block).is_some();
        let inherited = self
            .blocks(entry)
            .take_while(move |&block| !is_modal(block));
        let stated = std::iter::once(entry).chain(inherited).flat_map(|entry| {
            let requirements = self.entry(entry).depends.iter().enumerate();
            requirements.map(move |(index, requirement)| Need::Stated {
                entry,
                index,
                requirement,
            })
        });
        stated.chain(self.mode_needed(entry))
    }

    fn mode_needed(&self, entry: EntryId) -> Option<Need<'_>> {
        if !self.has_modal_choices() {
            return None;
        }

        let choice = self.blocks(entry).find_map(|block| self.choice_at(block))?;
        let is_bool_member =
            |own| self.choice_of(own) == Some(choice) && self.kind(own) == Some(Kind::Bool);
        Some(if self.entry(entry).symbol().is_some_and(is_bool_member) {
            Need::WholeMode(choice)
        } else {
            Need::Mode(choice)
        })
    }

    /// The definitions that a `select` is judged against. One that depends on nothing counts for
    /// nothing there, and not as `y`.
    pub fn dependent_definitions(&self, symbol: SymbolId) -> impl Iterator<Item = EntryId> {
        let definitions = self.definitions(symbol).iter().copied();
        definitions.filter(|&entry| self.needs(entry).next().is_some())
    }

    /// What the prompt of a symbol or a choice needs beyond the entry's dependencies: its own `if`,
    /// and the `visible if` of the menus around it.
    pub fn prompt_conditions(&self, entry: EntryId) -> impl Iterator<Item = &Condition> {
        let prompt = self.entry(entry).prompt.iter();
        let of_menus = self
            .blocks(entry)
            .flat_map(|own| &self.entry(own).visible_if);
        prompt
            .flat_map(|own| &own.condition)
            .chain(of_menus.map(|own| &own.condition))
    }

    /// Whether two values of a symbol are equal, or one number in two spellings.
    pub fn are_same(&self, symbol: SymbolId, one: &Value, other: &Value) -> bool {
        let kind = self.kind(symbol);
        let term = |text| Term { kind, text };
        one == other || term(one.text()).is(Relation::Equal, term(other.text()))
    }

    /// The text of an operand that is no variable.
    pub fn constant<'a>(&'a self, operand: &'a Operand) -> Option<&'a str> {
        match operand {
            Operand::Symbol(symbol) if self.kind(*symbol).is_some() => None,
            Operand::Symbol(symbol) => Some(self.name(*symbol)),
            Operand::Constant(text) => Some(text),
            Operand::Probe(probe) => Some(&self.answers[*probe]),
        }
    }
}
