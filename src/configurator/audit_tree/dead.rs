//! Traces each option that can never be on to a first cause, by reading the tree and with no search.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::finding::{DeadCause, DeadGroup};
use super::settled::Settled;
use crate::configurator::account::{Dependency, Fixed, deciding_atom, settled_value};
use crate::model::VarId;
use crate::model::kconfig::{
    Condition, EntryId, Kconfig, Link, Operand, Select, SymbolId, Tristate, Value,
};

/// By the ranks of their causes, and then the largest first.
pub fn dead_groups(kconfig: &Kconfig, settled: Settled) -> Vec<DeadGroup> {
    let mut tracer = Tracer {
        kconfig,
        settled,
        causes: FxHashMap::default(),
    };

    let mut by_cause: FxHashMap<DeadCause, Vec<VarId>> = FxHashMap::default();
    for (var, &symbol) in kconfig.symbols.iter_enumerated() {
        if tracer.is_dead(symbol) {
            let cause = tracer.cause(symbol);
            let cause = tracer.command_behind(cause).unwrap_or(cause);
            by_cause.entry(cause).or_default().push(var);
        }
    }

    let groups = by_cause
        .into_iter()
        .map(|(cause, vars)| DeadGroup { cause, vars });
    let mut groups = Vec::from_iter(groups);
    groups.sort_by_key(|own| (own.cause.rank(), Reverse(own.vars.len()), own.cause));
    groups
}

/// What a look at one dead symbol shows.
enum Lead {
    Cause(DeadCause),
    /// It is dead because this one is.
    Follows(SymbolId),
}

struct Tracer<'a> {
    kconfig: &'a Kconfig,
    settled: Settled,
    causes: FxHashMap<SymbolId, DeadCause>,
}

impl Tracer<'_> {
    fn is_dead(&self, symbol: SymbolId) -> bool {
        self.settled.get(&symbol) == Some(&Value::OFF)
    }

    fn cause(&mut self, symbol: SymbolId) -> DeadCause {
        let mut trail = vec![symbol];
        let cause = loop {
            let last = trail[trail.len() - 1];
            if let Some(&known) = self.causes.get(&last) {
                break known;
            }
            match self.lead(last) {
                Lead::Cause(cause) => break cause,
                // The members of a choice may name each other.
                Lead::Follows(next) if trail.contains(&next) => {
                    break DeadCause::Contradiction(last);
                }
                Lead::Follows(next) => trail.push(next),
            }
        };

        self.causes
            .extend(trail.into_iter().map(|own| (own, cause)));
        cause
    }

    /// The command that was not run, if a contradiction is only that of selecting what is dead by it.
    fn command_behind(&mut self, cause: DeadCause) -> Option<DeadCause> {
        let kconfig = self.kconfig;
        let mut causes = vec![cause];
        let mut seen = FxHashSet::default();
        while let Some(cause) = causes.pop() {
            let symbol = match cause {
                DeadCause::Fixed(Fixed::Probe(_)) => return Some(cause),
                DeadCause::Contradiction(symbol) if seen.insert(symbol) => symbol,
                _ => continue,
            };

            let entries = kconfig.definitions(symbol).iter();
            for select in entries.flat_map(|&entry| &kconfig.entry(entry).selects) {
                if self.is_dead(select.target) && select.condition.iter().all(|own| self.is_on(own))
                {
                    causes.push(self.cause(select.target));
                }
            }
        }
        None
    }

    fn lead(&self, symbol: SymbolId) -> Lead {
        let kconfig = self.kconfig;
        let definitions = kconfig.definitions(symbol).iter().copied();
        let live = Vec::from_iter(definitions.filter(|&own| self.unmet(own).is_none()));
        if let (Some(unmet), []) = (self.unmet(kconfig.home(symbol)), &live[..]) {
            return self.blame(symbol, &unmet.condition);
        }

        // Each thing that could turn it on is either in vain, with a lead, or shows a contradiction.
        let mut leads = Vec::new();
        for &entry in &live {
            let own = kconfig.entry(entry);
            if own.prompt.is_some() {
                let mut needs = Dependency::of_prompt(kconfig, entry).into_iter();
                let unmet = needs.find(|need| self.is_off(&need.condition));
                leads.push(unmet.map(|need| self.blame(symbol, &need.condition)));
            }
            for default in &own.defaults {
                let mut parts = default.condition.iter().chain([&default.value]);
                let unmet = parts.find(|part| self.is_off(part));
                leads.push(unmet.map(|part| self.blame(symbol, part)));
                if default.condition.iter().all(|own| self.is_on(own)) {
                    break;
                }
            }
        }
        for &link in kconfig.selected_by(symbol) {
            leads.push(self.lead_of_link(symbol, link, kconfig.select(link)));
        }
        for &link in kconfig.implied_by(symbol) {
            leads.push(self.lead_of_link(symbol, link, kconfig.imply(link)));
        }

        match leads.into_iter().collect::<Option<Vec<_>>>() {
            Some(leads) => {
                let first = leads.into_iter().next();
                first.unwrap_or(Lead::Cause(DeadCause::Unselected(symbol)))
            }
            None => Lead::Cause(DeadCause::Contradiction(symbol)),
        }
    }

    /// `None` if the line may apply.
    fn lead_of_link(&self, target: SymbolId, link: Link, line: &Select) -> Option<Lead> {
        if self.is_dead(link.source) {
            return Some(Lead::Follows(link.source));
        }
        if let Some(condition) = line.condition.as_ref().filter(|own| self.is_off(own)) {
            return Some(self.blame(target, condition));
        }
        Some(self.blame(target, &self.unmet(link.entry)?.condition))
    }

    fn value(&self, condition: &Condition) -> Option<Tristate> {
        settled_value(self.kconfig, condition, &|own| {
            self.settled.get(&own).cloned()
        })
    }

    fn is_off(&self, condition: &Condition) -> bool {
        self.value(condition) == Some(Tristate::No)
    }

    fn is_on(&self, condition: &Condition) -> bool {
        self.value(condition).is_some_and(Tristate::is_on)
    }

    /// A dependency of the entry, or of a modal choice around it, that is never met.
    fn unmet(&self, entry: EntryId) -> Option<Dependency> {
        let kconfig = self.kconfig;
        let mut needs = Dependency::all_of(kconfig, entry);
        if kconfig.has_modal_choices() {
            for block in kconfig.blocks(entry) {
                if kconfig.choice_at(block).is_some() {
                    needs.extend(Dependency::all_of(kconfig, block));
                    needs.extend(Dependency::of_prompt(kconfig, block));
                }
            }
        }
        needs.into_iter().find(|need| self.is_off(&need.condition))
    }

    /// The condition must be one of `owner` that is always `n`.
    fn blame(&self, owner: SymbolId, condition: &Condition) -> Lead {
        let kconfig = self.kconfig;
        let atom = deciding_atom(kconfig, condition, &|own| self.settled.get(&own).cloned());
        if let Some(fixed) = Fixed::of_atom(kconfig, atom) {
            return Lead::Cause(DeadCause::Fixed(fixed));
        }

        let mut variable = None;
        atom.visit_operands(&mut |operand| {
            if let Operand::Symbol(own) = *operand
                && kconfig.kind(own).is_some()
            {
                variable.get_or_insert(own);
            }
        });
        match variable {
            Some(symbol) if self.is_dead(symbol) => Lead::Follows(symbol),
            Some(symbol) => Lead::Cause(match command_giving(kconfig, symbol) {
                Some(command) => DeadCause::Fixed(command),
                None => DeadCause::Settled(symbol),
            }),
            None => Lead::Cause(DeadCause::Constant(owner)),
        }
    }
}

/// The command that was not run, if a default of the symbol is its answer.
fn command_giving(kconfig: &Kconfig, symbol: SymbolId) -> Option<Fixed> {
    let entries = kconfig.definitions(symbol).iter();
    entries
        .flat_map(|&entry| &kconfig.entry(entry).defaults)
        .flat_map(|default| Fixed::all_in(kconfig, &default.value))
        .find(|fixed| matches!(fixed, Fixed::Probe(_)))
}
