//! What `make olddefconfig` makes of some lines of a `.config`: each symbol's value, and whether it
//! is visible. The rules are those of `sym_calc_value` in `scripts/kconfig/symbol.c`.

use std::sync::Arc;

use super::structure::{ChoiceId, Kconfig, Link, Need};
use super::tree::{
    Condition, DefaultValue, EntryId, EntryKind, Family, Kind, Operand, OutOfRange, ProbeId, Range,
    Select, SymbolId,
};
use super::value::{Term, Tristate, Value};
use crate::base::IdVec;

/// Why a configuration is no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// The symbol is selected beyond what it depends on.
    UnmetDependency,
    /// It would change when it is read back: its default is more than its prompt allows, or its range
    /// is empty.
    Unstable,
}

/// A value that a `.config` states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Line {
    pub value: Value,
    /// Whether it comes after those of the start, as a fragment's do. In a choice, the last wins.
    pub is_added: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct State {
    pub value: Value,
    pub visibility: Tristate,
    pub is_written: bool,
    pub flaw: Option<Flaw>,
}

impl State {
    pub const HIDDEN: State = State {
        value: Value::OFF,
        visibility: Tristate::No,
        is_written: false,
        flaw: None,
    };
}

#[derive(Clone)]
pub struct Evaluation {
    pub kconfig: Arc<Kconfig>,
    pub(super) answers: IdVec<ProbeId, Arc<str>>,
    /// The lines of the start.
    pub(super) stated: IdVec<SymbolId, Option<Value>>,
    /// The lines that are added to them.
    pub(super) added: IdVec<SymbolId, Option<Value>>,
    pub(super) states: IdVec<SymbolId, State>,
    pub(super) modes: IdVec<ChoiceId, Tristate>,
    pub(super) flaw_count: usize,
}

/// Where an expression stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Here `m` is `n` while modules are off.
    Condition,
    Value,
}

impl Evaluation {
    /// No symbol is worked out yet.
    pub(super) fn blank(kconfig: &Arc<Kconfig>) -> Evaluation {
        let count = kconfig.tree.symbols.len();
        Evaluation {
            answers: kconfig.answers.clone(),
            stated: vec![None; count].into(),
            added: vec![None; count].into(),
            states: vec![State::HIDDEN; count].into(),
            modes: vec![Tristate::No; kconfig.choices.len()].into(),
            flaw_count: 0,
            kconfig: kconfig.clone(),
        }
    }

    pub fn value(&self, symbol: SymbolId) -> &Value {
        &self.states[symbol].value
    }

    /// The most that a user may make it. With `n`, menuconfig hides it.
    pub fn visibility(&self, symbol: SymbolId) -> Tristate {
        self.states[symbol].visibility
    }

    /// Whether `.config` has a line for it.
    pub fn is_written(&self, symbol: SymbolId) -> bool {
        self.states[symbol].is_written && !self.kconfig.tree.symbols[symbol].is_unwritten
    }

    pub fn flaw(&self, symbol: SymbolId) -> Option<Flaw> {
        self.states[symbol].flaw
    }

    pub fn flaw_count(&self) -> usize {
        self.flaw_count
    }

    pub fn is_solution(&self) -> bool {
        self.flaw_count == 0
    }

    pub fn has_modules(&self) -> bool {
        let modules = self.kconfig.tree.modules;
        modules.is_some_and(|symbol| self.value(symbol).tristate().is_on())
    }

    pub(super) fn line(&self, symbol: SymbolId) -> Option<Line> {
        let is_added = self.added[symbol].is_some();
        let value = self.added[symbol].as_ref().or(self.stated[symbol].as_ref());
        let value = value?.clone();
        Some(Line { value, is_added })
    }

    pub fn term<'a>(&'a self, operand: &'a Operand) -> Term<'a> {
        match operand {
            Operand::Symbol(symbol) => match self.kconfig.kind(*symbol) {
                kind @ Some(_) => Term {
                    kind,
                    text: self.value(*symbol).text(),
                },
                None => Term::constant(self.kconfig.name(*symbol)),
            },
            Operand::Constant(text) => Term::constant(text),
            Operand::Probe(probe) => Term::constant(&self.answers[*probe]),
        }
    }

    /// The value of a `depends on` or an `if`.
    pub fn judge(&self, condition: &Condition) -> Tristate {
        self.calculate(condition, Role::Condition)
    }

    fn calculate(&self, condition: &Condition, role: Role) -> Tristate {
        let of_part = |part| self.calculate(part, role);
        match condition {
            Condition::Is(Operand::Symbol(symbol)) => self.value(*symbol).tristate(),
            Condition::Is(constant) => match Tristate::spelled(self.term(constant).text) {
                Some(Tristate::Module) if role == Role::Condition && !self.has_modules() => {
                    Tristate::No
                }
                spelled => spelled.unwrap_or(Tristate::No),
            },
            Condition::Compare(left, relation, right) => {
                self.term(left).is(*relation, self.term(right)).into()
            }
            Condition::Not(inner) => !of_part(inner),
            Condition::All(parts) => least(parts.iter().map(of_part)),
            Condition::Any(parts) => greatest(parts.iter().map(of_part)),
        }
    }

    pub fn judge_need(&self, need: Need) -> Tristate {
        match need {
            Need::Stated { requirement, .. } => self.judge(&requirement.condition),
            Need::Mode(choice) => self.modes[choice],
            Need::WholeMode(choice) => (self.modes[choice] == Tristate::Yes).into(),
        }
    }

    /// With those that it inherits.
    pub fn dependencies(&self, entry: EntryId) -> Tristate {
        least(self.kconfig.needs(entry).map(|need| self.judge_need(need)))
    }

    /// How far a property with this `if` applies.
    pub fn applies(&self, entry: EntryId, condition: &Option<Condition>) -> Tristate {
        match least(condition.iter().map(|own| self.judge(own))) {
            Tristate::No => Tristate::No,
            own => own.min(self.dependencies(entry)),
        }
    }

    /// Of the prompt of a symbol, a choice, a menu or a comment. It is `n` if there is none.
    pub fn prompt_visibility(&self, id: EntryId) -> Tristate {
        let entry = self.kconfig.entry(id);
        let dependencies = match entry.prompt {
            Some(_) => self.dependencies(id),
            None => Tristate::No,
        };
        let own = match entry.kind {
            _ if dependencies == Tristate::No => return Tristate::No,
            // A menu's `visible if` hides its own title and the prompts in it, and no other title.
            // For the title, `m` holds even while modules are off.
            EntryKind::Menu | EntryKind::Comment => {
                let conditions = entry.visible_if.iter();
                least(conditions.map(|own| self.calculate(&own.condition, Role::Value)))
            }
            _ => {
                let conditions = self.kconfig.prompt_conditions(id);
                least(conditions.map(|own| self.judge(own)))
            }
        };
        own.min(dependencies)
    }

    /// What one `select` or `imply` asks of its target.
    pub fn asked_by(&self, link: Link, select: &Select) -> Tristate {
        match self.value(link.source).tristate() {
            Tristate::No => Tristate::No,
            source => source.min(self.applies(link.entry, &select.condition)),
        }
    }

    /// The least that its selectors make it.
    pub fn selected(&self, symbol: SymbolId) -> Tristate {
        let links = self.kconfig.selected_by(symbol).iter();
        let asked = links.map(|&link| self.asked_by(link, self.kconfig.select(link)));
        self.promoted(self.kconfig.kind(symbol), greatest(asked))
    }

    /// The most that may be selected or implied.
    pub fn allowed(&self, symbol: SymbolId) -> Tristate {
        let definitions = self.kconfig.dependent_definitions(symbol);
        let allowed = definitions.map(|entry| self.dependencies(entry)).max();
        self.promoted(self.kconfig.kind(symbol), allowed.unwrap_or(Tristate::Yes))
    }

    /// `m` counts as `y` for all but a tristate, and while modules are off.
    pub(super) fn promoted(&self, kind: Option<Kind>, state: Tristate) -> Tristate {
        if state == Tristate::Module && !(kind == Some(Kind::Tristate) && self.has_modules()) {
            Tristate::Yes
        } else {
            state
        }
    }

    /// The first that applies, and how far it does.
    pub fn default(&self, symbol: SymbolId) -> Option<(&DefaultValue, Tristate)> {
        for &entry in self.kconfig.definitions(symbol) {
            for default in &self.kconfig.entry(entry).defaults {
                let extent = self.applies(entry, &default.condition);
                if extent.is_on() {
                    return Some((default, extent));
                }
            }
        }
        None
    }

    /// The first that applies.
    pub fn range(&self, symbol: SymbolId) -> Option<&Range> {
        self.kconfig.definitions(symbol).iter().find_map(|&entry| {
            let mut ranges = self.kconfig.entry(entry).ranges.iter();
            ranges.find(|range| self.applies(entry, &range.condition).is_on())
        })
    }

    pub(super) fn prompts_visibility(&self, symbol: SymbolId) -> Tristate {
        let definitions = self.kconfig.definitions(symbol).iter();
        greatest(definitions.map(|&entry| self.prompt_visibility(entry)))
    }

    /// A symbol that no choice picks, once all its inputs are worked out.
    pub(super) fn state_of(&self, symbol: SymbolId) -> State {
        let kind = self.kconfig.kind(symbol);
        let visibility = self.promoted(kind, self.prompts_visibility(symbol));
        match kind {
            Some(kind) if !kind.is_switch() => self.text_state(symbol, kind, visibility),
            _ => self.switch_state(symbol, visibility),
        }
    }

    pub(super) fn switch_state(&self, symbol: SymbolId, visibility: Tristate) -> State {
        let selected = self.selected(symbol);
        let mut is_written = visibility.is_on() || selected.is_on();

        let own = match self.line(symbol) {
            Some(line) if visibility.is_on() => line.value.tristate().min(visibility),
            _ => {
                let default = match self.default(symbol) {
                    Some((default, extent)) => {
                        self.calculate(&default.value, Role::Value).min(extent)
                    }
                    None => Tristate::No,
                };
                let links = self.kconfig.implied_by(symbol).iter();
                let asked = links.map(|&link| self.asked_by(link, self.kconfig.imply(link)));
                let implied = greatest(asked);

                is_written |= default.is_on() || implied.is_on();
                match implied {
                    Tristate::No => default,
                    _ => default.max(implied).min(self.allowed(symbol)),
                }
            }
        };

        let value = self.promoted(self.kconfig.kind(symbol), own.max(selected));
        let flaw = if selected.is_on() && selected > self.allowed(symbol) {
            Some(Flaw::UnmetDependency)
        } else if visibility.is_on() && value > visibility.max(selected) {
            Some(Flaw::Unstable)
        } else {
            None
        };
        State {
            value: Value::Switch(value),
            visibility,
            is_written,
            flaw,
        }
    }

    fn text_state(&self, symbol: SymbolId, kind: Kind, visibility: Tristate) -> State {
        let dialect = &self.kconfig.tree.dialect;
        let line = self.line(symbol).filter(|line| {
            let is_dropped = dialect.out_of_range == OutOfRange::Dropped
                && self.bound_passed(symbol, kind, line.value.text()).is_some();
            visibility.is_on() && !is_dropped && kind.read(line.value.text()).is_some()
        });

        let default = self.default(symbol).and_then(|(own, _)| match &own.value {
            Condition::Is(operand) => Some(self.copied(operand, kind)),
            _ => None,
        });
        let text = match &line {
            Some(line) => line.value.text(),
            None => default.unwrap_or(kind.unset_text(dialect.unset)),
        };
        let text = self.bound_passed(symbol, kind, text).unwrap_or(text);
        let has_no_room = visibility.is_on() && self.bound_passed(symbol, kind, text).is_some();
        State {
            value: Value::Text(text.into()),
            visibility,
            is_written: visibility.is_on() || default.is_some(),
            flaw: has_no_room.then_some(Flaw::Unstable),
        }
    }

    /// Whether `savedefconfig` writes its line, by the rules of `conf_write_defconfig`.
    pub fn departs_from_default(&self, symbol: SymbolId) -> bool {
        let (kind, selected) = (self.kconfig.kind(symbol), self.selected(symbol));
        if !self.is_written(symbol) || self.visibility(symbol) <= selected {
            return false;
        }

        let (value, default) = (self.value(symbol), self.default(symbol));
        if let Some(kind) = kind.filter(|kind| !kind.is_switch()) {
            let dialect = &self.kconfig.tree.dialect;
            let text = match default.map(|(own, _)| &own.value) {
                Some(Condition::Is(operand)) => self.copied(operand, kind),
                _ => kind.unset_text(dialect.unset),
            };
            let bound = self.bound_passed(symbol, kind, text);
            let bound = bound.filter(|_| dialect.family != Family::Buildroot);
            return value.text() != bound.unwrap_or(text);
        }

        let choice = self.kconfig.choice_of(symbol);
        let is_usual_pick = choice
            .map(|own| &self.kconfig.choices[own])
            .is_some_and(|own| {
                !own.is_optional
                    && kind == Some(Kind::Bool)
                    && self.default_pick(own) == Some(symbol)
            });
        let default =
            default.map(|(own, extent)| self.calculate(&own.value, Role::Value).min(extent));
        let links = self.kconfig.implied_by(symbol).iter();
        let implied = links.map(|&link| self.asked_by(link, self.kconfig.imply(link)));
        let unasked = greatest(implied.chain(default).chain([selected]));

        value.tristate() != self.promoted(kind, unasked)
            && !(is_usual_pick && value.tristate().is_on())
    }

    /// The text that a default gives. A switch gives `n`, whatever its value.
    fn copied<'a>(&'a self, operand: &'a Operand, kind: Kind) -> &'a str {
        match operand {
            Operand::Symbol(symbol) if self.kconfig.is_switch(*symbol) => Tristate::No.letter(),
            Operand::Probe(probe) if self.answers[*probe].is_empty() => {
                kind.unset_text(self.kconfig.tree.dialect.unset)
            }
            _ => self.term(operand).text,
        }
    }

    /// The end of its range that a number lies beyond.
    fn bound_passed(&self, symbol: SymbolId, kind: Kind, text: &str) -> Option<&str> {
        let range = self.range(symbol).filter(|_| kind != Kind::String)?;
        let number = kind.number(text).unwrap_or(0);
        let (low, high) = (self.term(&range.low), self.term(&range.high));
        if number < low.as_bound(kind) {
            Some(low.text)
        } else if number > high.as_bound(kind) {
            Some(high.text)
        } else {
            None
        }
    }

    pub(super) fn put(&mut self, symbol: SymbolId, state: State) {
        self.flaw_count += usize::from(state.flaw.is_some());
        let old = std::mem::replace(&mut self.states[symbol], state);
        self.flaw_count -= usize::from(old.flaw.is_some());
    }
}

/// `y` if there are none. It stops at the first `n`.
fn least(states: impl Iterator<Item = Tristate>) -> Tristate {
    let mut least = Tristate::Yes;
    for state in states {
        least = least.min(state);
        if least == Tristate::No {
            break;
        }
    }
    least
}

fn greatest(states: impl Iterator<Item = Tristate>) -> Tristate {
    !least(states.map(|state| !state))
}
