//! How a model's variables and values are spelled and declared in XCSP3.

use super::form::Form;
use super::identifiers::{Array, Identifiers};
use super::symbols::symbolic_vars;
use crate::base::text::join;
use crate::format::xml::escape;
use crate::model::{ANY, Model, PerVar, ValueType, VarId};

pub struct Spelling<'a> {
    model: &'a Model,
    identifiers: Identifiers,
    /// Whether a variable's values are written as symbols rather than numbered.
    is_symbolic: PerVar<bool>,
}

impl<'a> Spelling<'a> {
    pub fn new(model: &'a Model, forms: &[&Form], in_objective: &[VarId]) -> Self {
        let identifiers = Identifiers::of(model);
        let is_symbolic = symbolic_vars(model, forms, in_objective, &identifiers.of_symbols);
        Spelling {
            model,
            identifiers,
            is_symbolic,
        }
    }

    pub fn id(&self, var: VarId) -> &str {
        &self.identifiers.of_vars[var]
    }

    pub fn is_symbolic(&self, var: VarId) -> bool {
        self.is_symbolic[var]
    }

    pub fn value(&self, var: VarId, value: i64) -> String {
        if value == ANY {
            "*".into()
        } else if self.is_symbolic(var) {
            self.identifiers.of_symbols[value as usize].clone()
        } else {
            value.to_string()
        }
    }

    /// The lines inside `<variables>`. An array stands where its first cell does.
    pub fn declarations(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for var in self.model.vars() {
            // Only the cells of arrays have brackets in their identifiers.
            let Some((array_id, _)) = self.id(var).split_once('[') else {
                lines.push(self.var_declaration(var));
                continue;
            };
            let array = &self.identifiers.arrays[array_id];
            if array.cells[0].var == var {
                lines.extend(self.array_declaration(array_id, array));
            }
        }
        lines
    }

    fn var_declaration(&self, var: VarId) -> String {
        let mut attributes = format!("id=\"{}\"", self.id(var));
        if self.is_symbolic(var) {
            attributes += " type=\"symbolic\"";
        }
        if let Some(note) = self.note(var) {
            attributes += &format!(" note=\"{}\"", escape(&note));
        }
        format!("<var {attributes}> {} </var>", self.domain(var))
    }

    fn array_declaration(&self, id: &str, array: &Array) -> Vec<String> {
        let sizes = join(array.sizes(), "][");
        let mut lines = vec![format!("<array id=\"{id}\" size=\"[{sizes}]\">")];
        for cell in &array.cells {
            lines.push(format!(
                "  <domain for=\"{}\"> {} </domain>",
                self.id(cell.var),
                self.domain(cell.var)
            ));
        }
        lines.push("</array>".into());
        lines
    }

    fn domain(&self, var: VarId) -> String {
        let domain = self.model.domain(var);
        if self.is_symbolic(var) {
            let symbols = domain.listed().iter().map(|&code| self.value(var, code));
            return join(symbols, " ");
        }

        let range = |&(low, high): &(i64, i64)| {
            if low == high {
                low.to_string()
            } else {
                format!("{low}..{high}")
            }
        };
        join(domain.ranges().iter().map(range), " ")
    }

    /// The name if it was rewritten, and the symbols if they were numbered.
    fn note(&self, var: VarId) -> Option<String> {
        let name = self.model.name(var);
        let domain = self.model.domain(var);

        if domain.kind == ValueType::Symbol && !self.is_symbolic(var) {
            let entry = |&code: &i64| format!("{code} = {}", self.model.symbol(code));
            let key = join(domain.listed().iter().map(entry), ", ");
            Some(format!("{name}: {key}"))
        } else if self.id(var) != name {
            Some(name.to_string())
        } else {
            None
        }
    }
}
