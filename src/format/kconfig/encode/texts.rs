//! The rules of a number or a text, over its samples.

use super::conditions::{AtLeast, Side};
use super::encoder::Encoder;
use super::logic::{Case, TRUE, all, any, first_of, implies, not};
use crate::model::Expr;
use crate::model::kconfig::{Condition, Kind, Operand, Statement, SymbolId, Term, Tristate};

/// A number or a text whose rules are being made.
struct Subject<'a> {
    symbol: SymbolId,
    kind: Kind,
    side: Side<'a>,
    ranges: Vec<Bounds<'a>>,
}

struct Bounds<'a> {
    when: Expr,
    low: Side<'a>,
    high: Side<'a>,
}

impl<'a> Encoder<'a> {
    pub fn add_text(&mut self, symbol: SymbolId) -> Result<(), String> {
        let kind = self.kconfig.kind(symbol).unwrap_or(Kind::String);
        let subject = Subject {
            symbol,
            kind,
            side: self.side_of(symbol),
            ranges: self.ranges(symbol, kind),
        };

        // A user can give only what is valid for the kind. Anything else is the default's doing.
        let is_valid = self.among(&subject.side, |_, own| kind.read(own.text).is_some());
        let is_free = all([self.visibility(symbol, AtLeast::Module), is_valid]);
        let defaulted = implies(not(is_free.clone()), self.has_default(&subject));
        let in_range = implies(is_free, self.is_in_range(&subject));

        let name = self.kconfig.name(symbol);
        let rule = self.rule_of(symbol, Statement::Defaulted(symbol), defaulted);
        self.add(rule, || {
            format!("{name} has its default while it is hidden")
        })?;
        let rule = self.rule_of(symbol, Statement::InRange(symbol), in_range);
        self.add(rule, || format!("{name} lies in its range"))
    }

    fn ranges(&self, symbol: SymbolId, kind: Kind) -> Vec<Bounds<'a>> {
        let mut ranges = Vec::new();
        if kind == Kind::String {
            return ranges;
        }

        for &entry in self.kconfig.definitions(symbol) {
            for range in &self.kconfig.entry(entry).ranges {
                ranges.push(Bounds {
                    when: all([
                        self.proviso(&range.condition, AtLeast::Module),
                        self.dependencies(entry, AtLeast::Module),
                    ]),
                    low: self.side(&range.low),
                    high: self.side(&range.high),
                });
            }
        }
        ranges
    }

    fn is_in_range(&self, subject: &Subject) -> Expr {
        let case = |bounds: &Bounds| Case {
            when: bounds.when.clone(),
            then: all(self.passes(subject, &subject.side, bounds).map(not)),
        };
        first_of(&Vec::from_iter(subject.ranges.iter().map(case)), TRUE)
    }

    /// That a value lies below the range, and that it lies above it.
    fn passes(&self, subject: &Subject, value: &Side, bounds: &Bounds) -> [Expr; 2] {
        let kind = subject.kind;
        let number = |term: Term| kind.number(term.text).unwrap_or(0);
        [
            self.relation(value, &bounds.low, |own, low| {
                number(own) < low.as_bound(kind)
            }),
            self.relation(value, &bounds.high, |own, high| {
                number(own) > high.as_bound(kind)
            }),
        ]
    }

    fn has_default(&self, subject: &Subject) -> Expr {
        let kconfig = self.kconfig;
        let unset = subject.kind.unset_text(kconfig.tree.dialect.unset);

        let mut cases = Vec::new();
        for &entry in kconfig.definitions(subject.symbol) {
            let dependencies = self.dependencies(entry, AtLeast::Module);
            for default in &kconfig.entry(entry).defaults {
                let value = match &default.value {
                    Condition::Is(Operand::Symbol(own)) if kconfig.is_switch(*own) => {
                        Side::constant(Tristate::No.letter())
                    }
                    Condition::Is(Operand::Probe(own)) if kconfig.answers[*own].is_empty() => {
                        Side::constant(unset)
                    }
                    Condition::Is(operand) => self.side(operand),
                    _ => Side::constant(unset),
                };
                let proviso = self.proviso(&default.condition, AtLeast::Module);
                cases.push(Case {
                    when: all([proviso, dependencies.clone()]),
                    then: self.is_clamped(subject, &value),
                });
            }
        }
        first_of(&cases, self.is_clamped(subject, &Side::constant(unset)))
    }

    /// That the subject has a value, or the end of its range that this value lies beyond.
    fn is_clamped(&self, subject: &Subject, value: &Side) -> Expr {
        let has =
            |side: &Side| self.relation(&subject.side, side, |own, other| own.text == other.text);

        let mut cases = Vec::new();
        for bounds in &subject.ranges {
            let [is_below, is_above] = self.passes(subject, value, bounds);
            let otherwise = any([
                all([is_above.clone(), has(&bounds.high)]),
                all([not(is_above), has(value)]),
            ]);
            cases.push(Case {
                when: bounds.when.clone(),
                then: any([
                    all([is_below.clone(), has(&bounds.low)]),
                    all([not(is_below), otherwise]),
                ]),
            });
        }
        first_of(&cases, has(value))
    }
}
