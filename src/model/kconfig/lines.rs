//! Evaluating some lines, adding to them, and finding those that lead to a given configuration.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::evaluation::Evaluation;
use super::structure::{ChoiceId, Kconfig, Unit, UnitId};
use super::tree::SymbolId;
use super::value::{Tristate, Value};
use crate::base::IdVec;

impl Evaluation {
    /// The configuration that a start with these lines gives.
    pub fn new(
        kconfig: &Arc<Kconfig>,
        lines: impl IntoIterator<Item = (SymbolId, Value)>,
    ) -> Evaluation {
        let mut evaluation = Evaluation::blank(kconfig);
        for (symbol, value) in lines {
            evaluation.stated[symbol] = Some(value);
        }
        for &unit in &kconfig.order.units {
            evaluation.settle(unit);
        }
        evaluation
    }

    pub(super) fn settle(&mut self, unit: Unit) {
        match unit {
            Unit::Symbol(symbol) => self.put(symbol, self.state_of(symbol)),
            Unit::Choice(choice) => self.settle_choice(choice),
        }
    }

    /// The lines that are added to the start, in the order of the variables.
    pub fn added_lines(&self) -> impl Iterator<Item = (SymbolId, &Value)> {
        let symbols = self.kconfig.symbols.iter();
        symbols.filter_map(|&symbol| Some((symbol, self.added[symbol].as_ref()?)))
    }

    /// Adds these lines, or takes them away for `None`. It costs only what changes.
    pub fn amend(&mut self, lines: impl IntoIterator<Item = (SymbolId, Option<Value>)>) {
        let mut stale = BTreeSet::new();
        for (symbol, value) in lines {
            self.added[symbol] = value;
            stale.extend(self.kconfig.order.of_symbol[symbol]);
        }
        self.refresh(stale);
    }

    /// The symbols whose lines another start has otherwise.
    pub(super) fn differences<'a>(
        &'a self,
        stated: &'a IdVec<SymbolId, Option<Value>>,
    ) -> impl Iterator<Item = SymbolId> + 'a {
        let differs = |&symbol: &SymbolId| self.stated[symbol] != stated[symbol];
        stated.keys().filter(differs)
    }

    /// Moves to another start. It costs only what changes.
    pub(super) fn restate(&mut self, stated: IdVec<SymbolId, Option<Value>>) {
        let of_symbol = &self.kconfig.order.of_symbol;
        let stale = self.differences(&stated).filter_map(|own| of_symbol[own]);
        let stale = stale.collect();
        self.stated = stated;
        self.refresh(stale);
    }

    fn refresh(&mut self, mut stale: BTreeSet<UnitId>) {
        let kconfig = self.kconfig.clone();
        while let Some(place) = stale.pop_first() {
            let unit = kconfig.order.units[place];
            let before = self.outputs(unit);
            self.settle(unit);
            if self.outputs(unit) != before {
                stale.extend(&kconfig.order.readers[place]);
            }
        }
    }

    /// All that other units can read of it.
    fn outputs(&self, unit: Unit) -> Vec<Value> {
        match unit {
            Unit::Symbol(symbol) => vec![self.value(symbol).clone()],
            Unit::Choice(choice) => {
                let members = self.kconfig.choices[choice].members.iter();
                let values = members.map(|&member| self.value(member).clone());
                values.chain([Value::Switch(self.modes[choice])]).collect()
            }
        }
    }

    /// Adds a line for each visible symbol that would not otherwise be as `target` has it. If the
    /// target is a solution, it is then reached, and no line of those could be left out.
    pub fn steer(&mut self, target: &impl Fn(SymbolId) -> Value) {
        let kconfig = self.kconfig.clone();
        for &unit in &kconfig.order.units {
            self.settle(unit);
            match unit {
                Unit::Symbol(symbol) if self.visibility(symbol).is_on() => {
                    let wanted = target(symbol);
                    if *self.value(symbol) != wanted {
                        self.added[symbol] = Some(wanted);
                        self.settle(unit);
                    }
                }
                Unit::Symbol(_) => {}
                Unit::Choice(choice) => self.steer_choice(choice, target),
            }
        }
    }

    /// States every member, and then takes back what is not needed, the members that are off first.
    fn steer_choice(&mut self, choice: ChoiceId, target: &impl Fn(SymbolId) -> Value) {
        let mut members = self.kconfig.choices[choice].members.clone();
        let is_reached = |evaluation: &Evaluation| {
            let mut members = evaluation.kconfig.choices[choice].members.iter();
            members.all(|&member| *evaluation.value(member) == target(member))
        };
        if is_reached(self) {
            return;
        }

        members.retain(|&member| self.added[member].as_ref() != Some(&target(member)));
        members.sort_by_key(|&member| target(member).tristate() != Tristate::No);
        for &member in &members {
            self.added[member] = Some(target(member));
        }
        for &member in &members {
            let line = self.added[member].take();
            self.settle_choice(choice);
            if !is_reached(self) {
                self.added[member] = line;
            }
        }
        self.settle_choice(choice);
    }
}
