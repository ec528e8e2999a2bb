//! The parts of a tree's conditions that no configuration can change. The rules have these folded
//! away, so they are read from the tree.

use crate::model::kconfig::{
    Condition, Kconfig, Kind, Operand, ProbeId, SymbolId, Term, Tristate, Value,
};

/// Gives the value of each symbol that is known to have only one.
pub type Known<'a> = dyn Fn(SymbolId) -> Option<Value> + 'a;

/// What stands in a condition where a variable might.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fixed {
    Undefined(SymbolId),
    /// A command that was not run.
    Probe(ProbeId),
}

impl Fixed {
    /// Those in a condition, each once. A word that is only compared with is a plain constant.
    pub fn all_in(kconfig: &Kconfig, condition: &Condition) -> Vec<Fixed> {
        let mut all = Vec::new();
        condition.visit_atoms(&mut |atom| {
            let found = Fixed::of_atom(kconfig, atom);
            all.extend(found.filter(|own| !all.contains(own)));
        });
        all
    }

    pub fn of_atom(kconfig: &Kconfig, atom: &Condition) -> Option<Fixed> {
        let (Condition::Is(first) | Condition::Compare(first, ..)) = atom else {
            return None;
        };
        match (first, atom) {
            (&Operand::Probe(probe), _) | (_, &Condition::Compare(_, _, Operand::Probe(probe))) => {
                Some(Fixed::Probe(probe))
            }
            (&Operand::Symbol(symbol), _) if kconfig.kind(symbol).is_none() => {
                let is_number = Kind::String.number(kconfig.name(symbol)).is_some();
                (!is_number).then_some(Fixed::Undefined(symbol))
            }
            _ => None,
        }
    }
}

/// The value that a condition has whatever the unknown symbols are, if its form shows one.
pub fn settled_value(kconfig: &Kconfig, condition: &Condition, known: &Known) -> Option<Tristate> {
    let of_part = |part| settled_value(kconfig, part, known);
    match condition {
        Condition::Is(Operand::Symbol(symbol)) if kconfig.is_switch(*symbol) => {
            Some(known(*symbol)?.tristate())
        }
        Condition::Is(Operand::Symbol(_)) => Some(Tristate::No),
        Condition::Is(constant) => match kconfig.constant(constant).and_then(Tristate::spelled) {
            // It is `n` while modules are off.
            Some(Tristate::Module) => None,
            spelled => Some(spelled.unwrap_or(Tristate::No)),
        },
        Condition::Compare(left, relation, right) => {
            let (left, right) = (side(kconfig, left, known)?, side(kconfig, right, known)?);
            Some(left.term().is(*relation, right.term()).into())
        }
        Condition::Not(inner) => Some(!of_part(inner)?),
        Condition::All(parts) => least(parts.iter().map(of_part)),
        Condition::Any(parts) => {
            let negated = parts.iter().map(|part| Some(!of_part(part)?));
            Some(!least(negated)?)
        }
    }
}

fn least(states: impl Iterator<Item = Option<Tristate>>) -> Option<Tristate> {
    let mut least = Some(Tristate::Yes);
    for state in states {
        if state == Some(Tristate::No) {
            return state;
        }
        least = least.zip(state).map(|(one, other)| one.min(other));
    }
    least
}

/// A side of a comparison, whose value is known.
struct Side {
    kind: Option<Kind>,
    text: String,
}

impl Side {
    fn term(&self) -> Term<'_> {
        Term {
            kind: self.kind,
            text: &self.text,
        }
    }
}

fn side(kconfig: &Kconfig, operand: &Operand, known: &Known) -> Option<Side> {
    Some(match (kconfig.constant(operand), operand) {
        (None, Operand::Symbol(symbol)) => Side {
            kind: kconfig.kind(*symbol),
            text: known(*symbol)?.text().into(),
        },
        (text, _) => Side {
            kind: Term::constant(text?).kind,
            text: text?.into(),
        },
    })
}

/// The first lone operand or comparison that gives a settled condition its value.
pub fn deciding_atom<'a>(kconfig: &Kconfig, whole: &'a Condition, known: &Known) -> &'a Condition {
    match whole {
        Condition::Is(_) | Condition::Compare(..) => whole,
        Condition::Not(inner) => deciding_atom(kconfig, inner, known),
        Condition::All(parts) | Condition::Any(parts) => {
            let value = settled_value(kconfig, whole, known);
            let decides = |part: &&Condition| settled_value(kconfig, part, known) == value;
            deciding_atom(
                kconfig,
                parts.iter().find(decides).unwrap_or(&parts[0]),
                known,
            )
        }
    }
}
