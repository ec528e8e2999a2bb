//! How readers fill a model. Each addition is checked against the limits, so a model that exists
//! can be solved without overflow.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::places::Offset;
use super::{Constraint, Domain, Expr, Model, Objective, PerVar, VarId, Variable};
use crate::base::limits;

impl Model {
    pub(crate) fn titled(title: impl Into<String>) -> Self {
        Model {
            title: title.into(),
            ..Model::default()
        }
    }

    /// The code of a symbol. One spelling has one code throughout the model.
    pub(crate) fn intern(&mut self, symbol: &str) -> i64 {
        self.symbols.intern(symbol) as i64
    }

    pub(crate) fn symbol_domain<S: AsRef<str>>(&mut self, symbols: &[S]) -> Result<Domain, String> {
        let codes: Vec<_> = symbols
            .iter()
            .map(|symbol| self.intern(symbol.as_ref()))
            .collect();
        let mut sorted = codes.clone();
        sorted.sort_unstable();
        match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(format!(
                "the value \"{}\" is listed twice",
                self.symbol(pair[0])
            )),
            None => Domain::symbols(codes),
        }
    }

    pub(crate) fn add_variable(&mut self, variable: Variable) -> Result<VarId, String> {
        let var = self.variables.next_key();
        let listed = variable.domain.listed().len();
        if var.index() >= limits::VARIABLES {
            return Err(format!(
                "the model passes the limit of {} variables",
                limits::VARIABLES
            ));
        }
        if self.owner.len() + listed > limits::VALUES {
            return Err(format!(
                "the model passes the limit of {} listed values",
                limits::VALUES
            ));
        }
        if variable.name.is_empty() {
            return Err("a variable needs a name".into());
        }
        if self.var_ids.insert(variable.name.clone(), var).is_some() {
            return Err(format!("\"{}\" is declared twice", variable.name));
        }
        self.first_value.push(self.owner.next_key());
        self.owner.extend(std::iter::repeat_n(var, listed));
        if listed == 0 {
            self.ranged.push(var);
        }
        self.variables.push(variable);
        Ok(var)
    }

    /// Lets `var` be found under a further name, which is never shown. Declare all variables first.
    pub(crate) fn add_alias(&mut self, alias: impl Into<String>, var: VarId) {
        self.var_ids.entry(alias.into()).or_insert(var);
    }

    pub(crate) fn label_value(
        &mut self,
        var: VarId,
        value: i64,
        label: &str,
    ) -> Result<(), String> {
        let label = label.trim();
        if label.is_empty() {
            let (name, shown) = (self.name(var), self.show(var, value));
            return Err(format!("the label of {name} = {shown} is empty"));
        }
        self.variables[var].value_labels.insert(value, label.into());
        Ok(())
    }

    pub(crate) fn check_arithmetic(&self, expr: &Expr) -> Result<(), String> {
        let overflow = || {
            format!(
                "the arithmetic could overflow: a result may pass ±{}",
                limits::MAGNITUDE
            )
        };
        self.magnitude(expr).map(drop).ok_or_else(overflow)
    }

    /// Refuses, before they are built, `terms` more terms than the model has room for.
    pub(crate) fn room_for(&self, terms: usize) -> Result<(), String> {
        if self.load.terms.saturating_add(terms) > limits::TERMS {
            return Err(format!(
                "the rules pass the limit of {} terms",
                limits::TERMS
            ));
        }
        Ok(())
    }

    pub(crate) fn add_constraint(&mut self, constraint: Constraint) -> Result<(), String> {
        self.check_arithmetic(&constraint.expr)?;
        let size = constraint.expr.size();
        self.room_for(size)?;
        self.load.terms += size;
        constraint.expr.visit(&mut |node| {
            if let Expr::Table(_, table) = node
                && self.load.tables.insert(Arc::as_ptr(table).addr())
            {
                self.load.cells += table.cells.len();
            }
        });
        if self.load.cells > limits::TABLE_CELLS {
            return Err(format!(
                "the tables pass the limit of {} cells",
                limits::TABLE_CELLS
            ));
        }
        if matches!(constraint.expr, Expr::Automaton(..))
            && constraint.scope.iter().any(|&v| self.domain(v).is_ranged())
        {
            return Err(format!(
                "an automaton takes variables of at most {} values",
                limits::LISTED_VALUES
            ));
        }
        self.constraints.push(Arc::new(constraint));
        Ok(())
    }

    pub(crate) fn add_rule(&mut self, name: impl Into<String>, expr: Expr) -> Result<(), String> {
        self.add_constraint(Constraint::new(name, expr))
    }

    /// All that was added since the last such call is stated at this byte of the model's own text.
    pub(crate) fn stated_at(&mut self, byte: usize) {
        self.stated_in(0, byte);
    }

    /// The same for one of several texts, which are counted as they are added to the places.
    pub(crate) fn stated_in(&mut self, text: usize, byte: usize) {
        let offset = Offset { text, byte };
        self.places.variables.resize(self.variables.len(), offset);
        self.places.rules.resize(self.constraints.len(), offset);
    }

    /// The same for what no text states.
    pub(crate) fn stated_nowhere(&mut self) {
        self.stated_in(usize::MAX, 0);
    }

    /// The same for what the declaration of a variable states, as a feature's does its parent.
    pub(crate) fn stated_with(&mut self, var: Option<VarId>) {
        if let Some(&Offset { text, byte }) = var.and_then(|var| self.places.variables.get(var)) {
            self.stated_in(text, byte);
        }
    }

    pub(crate) fn set_objective(&mut self, objective: Objective) -> Result<(), String> {
        self.check_arithmetic(&objective.expr)?;
        self.objective = Some(objective);
        Ok(())
    }

    /// Numbers the rules that share a name, since commands and saved work name a rule to mean it.
    pub(crate) fn finished(mut self) -> Self {
        let mut uses: FxHashMap<String, usize> = FxHashMap::default();
        for constraint in &mut self.constraints {
            while let Some(count) = uses.get_mut(&constraint.name) {
                *count += 1;
                Arc::make_mut(constraint).name += &format!(" ({count})");
            }
            uses.insert(constraint.name.clone(), 1);
        }
        self
    }

    /// The model with only the variables that `keep` marks, which must include all that are mentioned.
    /// Also returns each old variable's new id.
    pub(crate) fn retaining(
        mut self,
        keep: &PerVar<bool>,
    ) -> Result<(Self, PerVar<Option<VarId>>), String> {
        let variables = std::mem::take(&mut self.variables);
        self.var_ids.clear();
        self.first_value.clear();
        self.owner.clear();
        self.ranged.clear();
        let offsets = self.places.variables.iter().zip(keep);
        let kept = offsets.filter(|(_, is_kept)| **is_kept);
        self.places.variables = kept.map(|(&offset, _)| offset).collect();

        let mut new = PerVar::with_capacity(keep.len());
        for (variable, &is_kept) in variables.into_iter().zip(keep) {
            new.push(if is_kept {
                Some(self.add_variable(variable)?)
            } else {
                None
            });
        }
        for constraint in self.constraints.iter_mut().map(Arc::make_mut) {
            constraint.expr.renumber(&new);
            constraint.scope = constraint.expr.scope();
        }
        if let Some(objective) = &mut self.objective {
            objective.expr.renumber(&new);
        }
        Ok((self, new))
    }
}
