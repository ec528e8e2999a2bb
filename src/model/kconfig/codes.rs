//! Between Kconfig's values and the numbers that a model has for them.
//!
//! A bool is 0 or 1, and a tristate 0, 1 or 2. A number or a text has an open domain: its samples
//! are the listed values, and any other text is a variant of the sample that stands for it.

use std::sync::{Arc, PoisonError};

use super::evaluation::Evaluation;
use super::structure::Kconfig;
use super::tree::Kind;
use super::value::{Tristate, Value};
use crate::model::csp::Model;
use crate::model::domain::{ValueType, variant_number, variant_of};
use crate::model::{Solution, VarId};

impl Model {
    /// The tree that it was read from, if any.
    pub(crate) fn kconfig(&self) -> Option<&Arc<Kconfig>> {
        self.kconfig.as_ref()
    }

    /// An empty model in which the codes of this one show as they do here.
    pub(crate) fn with_same_spellings(&self) -> Model {
        Model {
            symbols: self.symbols.clone(),
            variants: self.variants.clone(),
            ..Model::default()
        }
    }

    /// The model must be a tree's.
    pub(crate) fn kconfig_value(&self, var: VarId, code: i64) -> Value {
        let domain = self.domain(var);
        if domain.is_open() {
            Value::Text(self.open_text(code))
        } else if domain.kind == ValueType::Bool {
            Value::Switch((code != 0).into())
        } else {
            Value::Switch(Tristate::ALL[code as usize])
        }
    }

    fn open_text(&self, code: i64) -> Arc<str> {
        let Some(number) = variant_number(code) else {
            return self.symbol(code).into();
        };
        let variants = self.variants.lock().unwrap_or_else(PoisonError::into_inner);
        variants[number].into()
    }

    /// The model must be a tree's. `None` for a text that no sample stands for, which the symbol
    /// can then never have.
    pub(crate) fn kconfig_code(&self, var: VarId, value: &Value) -> Option<i64> {
        let domain = self.domain(var);
        let text = match value {
            Value::Switch(state) if domain.kind == ValueType::Bool => {
                return Some(state.is_on().into());
            }
            Value::Switch(state) => return Some(*state as i64),
            Value::Text(text) => text,
        };

        let kconfig = self.kconfig()?;
        let position = kconfig.samples.get(&kconfig.symbols[var])?.position(text)?;
        let sample = domain.listed()[position];
        if self.symbol(sample) == &**text {
            return Some(sample);
        }
        let mut variants = self.variants.lock().unwrap_or_else(PoisonError::into_inner);
        Some(variant_of(sample, variants.intern(text)))
    }

    /// Reads a value as `.config` has it, without quotes. A bool may also be `true` or `false`.
    pub(in crate::model) fn read_kconfig_value(&self, var: VarId, text: &str) -> Option<i64> {
        let kconfig = self.kconfig()?;
        let kind = kconfig.kind(kconfig.symbols[var])?;
        if let Some(value) = kind.read(text) {
            return self.kconfig_code(var, &value);
        }

        match kind {
            Kind::Bool => Some(text.parse::<bool>().ok()?.into()),
            Kind::Tristate => None,
            _ => self
                .symbol_code(text)
                .filter(|&code| self.domain(var).contains(code)),
        }
    }

    /// What a `.config` with these values gives. `None` unless the model is a tree's.
    pub(crate) fn evaluation(&self, stated: impl Fn(VarId) -> Option<i64>) -> Option<Evaluation> {
        let kconfig = self.kconfig()?;
        let line = |symbol| {
            let var = kconfig.var(symbol)?;
            Some(self.kconfig_value(var, stated(var)?))
        };
        let lines = kconfig.tree.symbols.keys().map(line).collect();
        Some(self.evaluations.evaluate(kconfig, lines))
    }

    /// The value of one variable in an evaluation of the model's tree.
    pub(crate) fn evaluated(&self, evaluation: &Evaluation, var: VarId) -> i64 {
        let value = evaluation.value(evaluation.kconfig.symbols[var]);
        let code = self.kconfig_code(var, value);
        code.unwrap_or_else(|| self.domain(var).listed()[0])
    }

    pub(crate) fn solution_of(&self, evaluation: &Evaluation) -> Solution {
        let value_of = |var| self.evaluated(evaluation, var);
        self.vars().map(value_of).collect()
    }

    /// The fewest lines that lead from a start to a solution, with the values in the solution. With
    /// no start they are its `defconfig`. Empty unless the model is a tree's.
    pub(crate) fn lines_between(
        &self,
        stated: impl Fn(VarId) -> Option<i64>,
        solution: &Solution,
    ) -> Vec<VarId> {
        let Some(mut evaluation) = self.evaluation(stated) else {
            return Vec::new();
        };
        self.steer(&mut evaluation, solution);

        let lines = evaluation.added_lines();
        lines
            .filter_map(|(symbol, _)| evaluation.kconfig.var(symbol))
            .collect()
    }

    /// [`Evaluation::steer`], toward a solution of this model.
    pub(crate) fn steer(&self, evaluation: &mut Evaluation, solution: &Solution) {
        let kconfig = evaluation.kconfig.clone();
        evaluation.steer(&|symbol| match kconfig.var(symbol) {
            Some(var) => self.kconfig_value(var, solution[var]),
            None => Value::OFF,
        });
    }
}
