//! What the commands that were not run must have answered, to judge by a `.config` that they made.

use std::sync::Arc;

use super::evaluation::Evaluation;
use super::order::Input;
use super::structure::{Kconfig, Unit};
use super::tree::{Condition, Operand, ProbeId, Relation, SymbolId};
use super::value::{Tristate, Value};
use crate::base::IdVec;

/// Probes: every answer is tried for this many on one symbol, and any more stay as they are.
const MOST_AT_ONCE: usize = 8;

/// A probe says no, unless the start has a line that only a yes explains. `stated` gives the text of
/// a symbol's line.
pub fn infer_answers<'a>(
    kconfig: &Arc<Kconfig>,
    stated: impl Fn(&str) -> Option<&'a str>,
) -> IdVec<ProbeId, Arc<str>> {
    let mut evaluation = Evaluation::blank(kconfig);
    if kconfig.tree.probes.is_empty() {
        return evaluation.answers;
    }
    for (id, symbol) in kconfig.tree.symbols.iter_enumerated() {
        let line = stated(&symbol.name).zip(symbol.kind);
        evaluation.stated[id] = line.and_then(|(text, kind)| kind.read(text));
    }

    // An answer of yes can change what came before it, so the passes go on until none is added.
    loop {
        let before = evaluation.answers.clone();
        for &unit in &kconfig.order.units {
            evaluation.settle(unit);
            if !evaluation.fits_start(unit) {
                evaluation.answer_for(unit);
            }
            if !evaluation.fits_start(unit) {
                evaluation.answer_through_unwritten(unit);
            }
        }
        if evaluation.answers == before {
            return before;
        }
    }
}

impl Evaluation {
    /// Whether it comes out as the start has it. A hidden symbol that is off has no line there.
    fn fits_start(&self, unit: Unit) -> bool {
        let fits = |&symbol: &SymbolId| match &self.stated[symbol] {
            Some(value) => self.is_written(symbol) && self.value(symbol) == value,
            None => true,
        };
        match unit {
            Unit::Symbol(symbol) => fits(&symbol) && self.flaw(symbol).is_none(),
            Unit::Choice(choice) => self.kconfig.choices[choice].members.iter().all(fits),
        }
    }

    /// Answers as few of the unit's open probes as make it fit, if any do.
    fn answer_for(&mut self, unit: Unit) {
        let kconfig = self.kconfig.clone();
        let mut open = Vec::new();
        for input in kconfig.inputs(unit) {
            if let Input::Operand(&Operand::Probe(probe)) = input
                && self.answers[probe].is_empty()
                && !open.contains(&probe)
            {
                open.push(probe);
            }
        }
        open.truncate(MOST_AT_ONCE);

        let mut subsets: Vec<u32> = (1..1 << open.len()).collect();
        subsets.sort_by_key(|subset| subset.count_ones());
        // The empty subset comes last, to put things back.
        for subset in subsets.into_iter().chain([0]) {
            for (place, &probe) in open.iter().enumerate() {
                self.answers[probe] = match subset >> place & 1 {
                    0 => "".into(),
                    _ => self.likely_answer(unit, probe),
                };
            }
            self.settle(unit);
            if self.fits_start(unit) {
                return;
            }
        }
    }

    /// An unwritten symbol, such as the version of Buildroot's host compiler, shows only in those
    /// with a `default ... if SYMBOL = "text"`. Takes such a text, if that makes the unit fit.
    fn answer_through_unwritten(&mut self, unit: Unit) {
        let Unit::Symbol(symbol) = unit else {
            return;
        };
        let kconfig = self.kconfig.clone();
        let defaults = |symbol| {
            let definitions = kconfig.definitions(symbol).iter();
            definitions.flat_map(|&entry| &kconfig.entry(entry).defaults)
        };

        let conditions = defaults(symbol).filter_map(|own| own.condition.as_ref());
        for condition in conditions.flat_map(Condition::conjuncts) {
            if let Condition::Compare(Operand::Symbol(source), Relation::Equal, text) = condition
                && let Operand::Constant(text) = text
                && kconfig.tree.symbols[*source].is_unwritten
                && let Some(first) = defaults(*source).next()
                && let Condition::Is(Operand::Probe(probe)) = first.value
                && self.answers[probe].is_empty()
            {
                for answer in [text.clone(), "".into()] {
                    self.answers[probe] = answer;
                    self.settle(Unit::Symbol(*source));
                    self.settle(unit);
                    if self.fits_start(unit) {
                        return;
                    }
                }
            }
        }
    }

    /// The stated text, if the probe is a default of that number or text. Otherwise `y`.
    fn likely_answer(&self, unit: Unit, probe: ProbeId) -> Arc<str> {
        if let Unit::Symbol(symbol) = unit
            && let Some(Value::Text(text)) = &self.stated[symbol]
        {
            let definitions = self.kconfig.definitions(symbol).iter();
            let mut defaults = definitions.flat_map(|&entry| &self.kconfig.entry(entry).defaults);
            if defaults.any(|own| own.value == Condition::Is(Operand::Probe(probe))) {
                return text.clone();
            }
        }
        Tristate::Yes.letter().into()
    }
}
