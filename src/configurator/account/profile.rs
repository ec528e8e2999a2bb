//! All that menuconfig's help tells of a symbol, in one configuration.

use super::origin::{Dependency, Origin};
#[cfg(feature = "terminal")]
use crate::model::kconfig::{Condition, Operand};
use crate::model::kconfig::{
    DefaultValue, EntryId, Evaluation, Location, Range, Select, SymbolId, Tristate,
};

/// A `select` or an `imply`, seen from one of its ends.
#[derive(Clone, Copy)]
pub struct Tie<'a> {
    /// The symbol at the other end.
    pub symbol: SymbolId,
    pub line: &'a Select,
    /// Whether it asks anything of its target.
    pub is_active: bool,
}

pub struct Definition {
    pub location: Location,
    pub needs: Vec<Dependency>,
    /// What its prompt needs beyond those.
    pub prompt_needs: Vec<Dependency>,
}

/// It costs only the symbol's own lines and links.
pub struct Profile<'a> {
    pub evaluation: &'a Evaluation,
    pub symbol: SymbolId,
    pub definitions: Vec<Definition>,
    /// In these four, the active ones come first.
    pub selected_by: Vec<Tie<'a>>,
    pub implied_by: Vec<Tie<'a>>,
    pub selects: Vec<Tie<'a>>,
    pub implies: Vec<Tie<'a>>,
    /// The ones that apply.
    pub range: Option<&'a Range>,
    pub default: Option<&'a DefaultValue>,
    /// `None` while its value is up to its prompt.
    pub imposed: Option<Origin>,
}

impl<'a> Profile<'a> {
    pub fn of(evaluation: &'a Evaluation, symbol: SymbolId) -> Profile<'a> {
        let kconfig = &*evaluation.kconfig;
        let mut profile = Profile {
            evaluation,
            symbol,
            definitions: Vec::new(),
            selected_by: Vec::new(),
            implied_by: Vec::new(),
            selects: Vec::new(),
            implies: Vec::new(),
            range: evaluation.range(symbol),
            default: evaluation.default(symbol).map(|(own, _)| own),
            imposed: Origin::imposed(evaluation, symbol),
        };
        let tie = |other, source: SymbolId, entry: EntryId, line: &'a Select| Tie {
            symbol: other,
            line,
            is_active: evaluation.value(source).tristate().is_on()
                && evaluation.applies(entry, &line.condition).is_on(),
        };

        for &entry in kconfig.definitions(symbol) {
            let own = kconfig.entry(entry);
            profile.definitions.push(Definition {
                location: own.location,
                needs: Dependency::all_of(kconfig, entry),
                prompt_needs: Dependency::of_prompt(kconfig, entry),
            });
            let outward = |line: &'a Select| tie(line.target, symbol, entry, line);
            profile.selects.extend(own.selects.iter().map(outward));
            profile.implies.extend(own.implies.iter().map(outward));
        }
        for &link in kconfig.selected_by(symbol) {
            let inward = tie(link.source, link.source, link.entry, kconfig.select(link));
            profile.selected_by.push(inward);
        }
        for &link in kconfig.implied_by(symbol) {
            let inward = tie(link.source, link.source, link.entry, kconfig.imply(link));
            profile.implied_by.push(inward);
        }

        for ties in [
            &mut profile.selected_by,
            &mut profile.implied_by,
            &mut profile.selects,
            &mut profile.implies,
        ] {
            ties.sort_by_key(|own| !own.is_active);
        }
        profile
    }

    /// The definition at which menuconfig shows it, or else its home.
    pub fn shown_at(&self) -> EntryId {
        let kconfig = &self.evaluation.kconfig;
        let mut definitions = kconfig.definitions(self.symbol).iter().copied();
        let visible = definitions.find(|&own| self.evaluation.prompt_visibility(own).is_on());
        visible.unwrap_or(kconfig.home(self.symbol))
    }

    pub fn prompt(&self) -> Option<&'a str> {
        let prompt = self
            .evaluation
            .kconfig
            .entry(self.shown_at())
            .prompt
            .as_ref();
        Some(&prompt?.text)
    }

    /// Whether menuconfig would hide it.
    pub fn is_hidden(&self) -> bool {
        !self.evaluation.visibility(self.symbol).is_on()
    }

    pub fn is_met(&self, need: &Dependency) -> bool {
        self.evaluation.judge(&need.condition) != Tristate::No
    }

    /// The symbols in a condition that are variables, each once.
    #[cfg(feature = "terminal")]
    pub fn symbols_in(&self, condition: &Condition) -> Vec<SymbolId> {
        let mut symbols = Vec::new();
        condition.visit_operands(&mut |operand| {
            if let Operand::Symbol(own) = *operand
                && self.evaluation.kconfig.kind(own).is_some()
                && !symbols.contains(&own)
            {
                symbols.push(own);
            }
        });
        symbols
    }
}
