//! Kconfig's three-valued expressions as truths: that one is at least `m`, and that it is `y`.

use super::encoder::Encoder;
use super::logic::{FALSE, TRUE, all, any, not, truth};
use crate::model::kconfig::{
    ChoiceId, Condition, EntryId, Kind, Need, Operand, SymbolId, Term, Tristate,
};
use crate::model::{Expr, ValueType, VarId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AtLeast {
    Module,
    Yes,
}

impl AtLeast {
    /// `!a` reaches one level just when `a` does not reach the other.
    fn mirrored(self) -> AtLeast {
        match self {
            AtLeast::Module => AtLeast::Yes,
            AtLeast::Yes => AtLeast::Module,
        }
    }
}

/// The values that one side of a comparison can have.
pub struct Side<'a> {
    /// `None` for a constant, which has one value.
    var: Option<VarId>,
    terms: Vec<Term<'a>>,
}

impl<'a> Side<'a> {
    pub fn constant(text: &'a str) -> Self {
        Side {
            var: None,
            terms: vec![Term::constant(text)],
        }
    }
}

impl<'a> Encoder<'a> {
    /// Any symbol but a switch counts as `n`.
    pub fn symbol(&self, symbol: SymbolId, level: AtLeast) -> Expr {
        let Some(var) = self.kconfig.var(symbol).map(Expr::Var) else {
            return FALSE;
        };
        match (self.kconfig.kind(symbol), level) {
            (Some(Kind::Bool), _) => var,
            (Some(Kind::Tristate), AtLeast::Module) => var.differs(code(Tristate::No)),
            (Some(Kind::Tristate), AtLeast::Yes) => var.equals(code(Tristate::Yes)),
            _ => FALSE,
        }
    }

    pub fn is_module(&self, symbol: SymbolId) -> Expr {
        match (self.kconfig.var(symbol), self.kconfig.kind(symbol)) {
            (Some(var), Some(Kind::Tristate)) => Expr::Var(var).equals(code(Tristate::Module)),
            _ => FALSE,
        }
    }

    pub fn has_modules(&self) -> Expr {
        let modules = self.kconfig.tree.modules;
        modules.map_or(FALSE, |symbol| self.symbol(symbol, AtLeast::Module))
    }

    /// A `depends on` or an `if`, where `m` is `n` while modules are off.
    pub fn condition(&self, condition: &'a Condition, level: AtLeast) -> Expr {
        self.expression(condition, level, &self.has_modules())
    }

    /// The value of a default.
    pub fn value(&self, value: &'a Condition, level: AtLeast) -> Expr {
        self.expression(value, level, &TRUE)
    }

    /// `m_is_on` says when the constant `m` is more than `n`.
    fn expression(&self, condition: &'a Condition, level: AtLeast, m_is_on: &Expr) -> Expr {
        let of_part = |part| self.expression(part, level, m_is_on);
        match condition {
            Condition::Is(Operand::Symbol(symbol)) => self.symbol(*symbol, level),
            Condition::Is(constant) => {
                match self.kconfig.constant(constant).and_then(Tristate::spelled) {
                    Some(Tristate::Yes) => TRUE,
                    Some(Tristate::Module) if level == AtLeast::Module => m_is_on.clone(),
                    _ => FALSE,
                }
            }
            Condition::Compare(left, relation, right) => {
                let (left, right) = (self.side(left), self.side(right));
                self.relation(&left, &right, |one, other| one.is(*relation, other))
            }
            Condition::Not(inner) => not(self.expression(inner, level.mirrored(), m_is_on)),
            Condition::All(parts) => all(parts.iter().map(of_part)),
            Condition::Any(parts) => any(parts.iter().map(of_part)),
        }
    }

    /// An `if` that may be missing.
    pub fn proviso(&self, condition: &'a Option<Condition>, level: AtLeast) -> Expr {
        all(condition.iter().map(|own| self.condition(own, level)))
    }

    pub fn need(&self, need: Need<'a>, level: AtLeast) -> Expr {
        match need {
            Need::Stated { requirement, .. } => self.condition(&requirement.condition, level),
            Need::Mode(choice) => self.mode(choice, level),
            Need::WholeMode(choice) => self.mode(choice, AtLeast::Yes),
        }
    }

    pub fn dependencies(&self, entry: EntryId, level: AtLeast) -> Expr {
        all(self.kconfig.needs(entry).map(|need| self.need(need, level)))
    }

    /// That the entry has a prompt, and that this is visible once the entry's dependencies are met.
    pub fn prompt(&self, entry: EntryId, level: AtLeast) -> Expr {
        if self.kconfig.entry(entry).prompt.is_none() {
            return FALSE;
        }
        let conditions = self.kconfig.prompt_conditions(entry);
        all(conditions.map(|own| self.condition(own, level)))
    }

    fn prompt_visibility(&self, entry: EntryId, level: AtLeast) -> Expr {
        match self.prompt(entry, level) {
            FALSE => FALSE,
            prompt => all([prompt, self.dependencies(entry, level)]),
        }
    }

    pub fn visibility(&self, symbol: SymbolId, level: AtLeast) -> Expr {
        let definitions = self.kconfig.definitions(symbol).iter();
        let prompts = any(definitions.map(|&entry| self.prompt_visibility(entry, level)));

        // A prompt outside its modal choice does not free a member from that.
        match self.within {
            Some(choice) if self.kconfig.definitions(symbol).len() > 1 => {
                all([prompts, self.mode(choice, AtLeast::Module)])
            }
            _ => prompts,
        }
    }

    fn mode(&self, id: ChoiceId, level: AtLeast) -> Expr {
        let choice = &self.kconfig.choices[id];
        let is_tristate = choice.kind == Kind::Tristate;
        if self.within == Some(id) {
            let needed = if is_tristate { level } else { AtLeast::Module };
            return self.prompt_visibility(choice.entry, needed);
        }

        let by_members = any(choice.members.iter().map(|&own| self.symbol(own, level)));
        if is_tristate && !choice.is_optional && level == AtLeast::Module {
            let is_visible = self.prompt_visibility(choice.entry, level);
            return any([by_members, all([is_visible, self.has_modules()])]);
        }
        by_members
    }

    pub fn side(&self, operand: &'a Operand) -> Side<'a> {
        match (self.kconfig.constant(operand), operand) {
            (None, Operand::Symbol(symbol)) => self.side_of(*symbol),
            (text, _) => Side::constant(text.unwrap_or_default()),
        }
    }

    /// The symbol must be a variable.
    pub fn side_of(&self, symbol: SymbolId) -> Side<'a> {
        let kind = self.kconfig.kind(symbol);
        let texts: Vec<&str> = match (self.kconfig.samples.get(&symbol), kind) {
            (Some(samples), _) => samples.list.iter().map(|own| &*own.text).collect(),
            (None, Some(Kind::Bool)) => vec![Tristate::No.letter(), Tristate::Yes.letter()],
            (None, _) => Tristate::ALL.map(Tristate::letter).into(),
        };
        Side {
            var: self.kconfig.var(symbol),
            terms: texts.into_iter().map(|text| Term { kind, text }).collect(),
        }
    }

    /// That the values of two sides pass a test.
    pub fn relation(&self, left: &Side, right: &Side, test: impl Fn(Term, Term) -> bool) -> Expr {
        if let [only] = right.terms[..] {
            return self.among(left, |_, own| test(own, only));
        }

        any(left.terms.iter().enumerate().map(|(place, &one)| {
            let has_it = self.among(left, |own, _| own == place);
            all([has_it, self.among(right, |_, other| test(one, other))])
        }))
    }

    /// That a side has a value that is wanted, by its place or its text.
    pub fn among(&self, side: &Side, is_wanted: impl Fn(usize, Term) -> bool) -> Expr {
        let Some(var) = side.var else {
            return truth(is_wanted(0, side.terms[0]));
        };
        let domain = self.model.domain(var);
        let (mut wanted, mut others) = (Vec::new(), Vec::new());
        for (place, (&code, &term)) in domain.listed().iter().zip(&side.terms).enumerate() {
            if is_wanted(place, term) {
                wanted.push(code);
            } else {
                others.push(code);
            }
        }

        let var = Expr::Var(var);
        match (&wanted[..], &others[..]) {
            ([], _) => FALSE,
            (_, []) => TRUE,
            ([0], _) if domain.kind == ValueType::Bool => not(var),
            _ if domain.kind == ValueType::Bool => var,
            (&[only], _) => var.equals(Expr::Symbol(only)),
            (_, &[only]) => var.differs(Expr::Symbol(only)),
            _ => var.within(wanted.into_iter().map(|code| (code, code))),
        }
    }
}

fn code(state: Tristate) -> Expr {
    Expr::Symbol(state as i64)
}
