//! How a model's variables and values are spelled and declared in XCSP3.

use std::collections::{BTreeMap, BTreeSet};

use super::forms::Form;
use super::symbols::symbolic_vars;
use crate::base::text::join;
use crate::format::xml::escape;
use crate::model::{ANY, Model, PerVar, ValueType, VarId};

/// The keywords of XCSP3, the two truths, and the name of ACE's own variables.
const RESERVED: &str = "abs acos add and asin atan card convex cos cosh diff dist div djoint E eq exp fdiv fmod ge \
    gt hull if iff imp in inter le ln log lt max min mod mul ne neg not notin nroot or others PI pow sdiff set sin \
    sinh sqr sqrt sub subseq subset supseq supset tan tanh union xor true false aux_gb";

pub struct Spelling<'a> {
    model: &'a Model,
    pub ids: PerVar<String>,
    /// By variable: whether its values are written as symbols rather than numbered.
    symbolic: PerVar<bool>,
    symbols: Vec<String>,
    /// The cells of each array, with their indices.
    arrays: BTreeMap<String, Vec<(VarId, Vec<usize>)>>,
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// `x[2][0]` as its array and its indices.
fn array_cell(name: &str) -> Option<(&str, Vec<usize>)> {
    let (id, rest) = name
        .strip_suffix(']')?
        .split_once('[')
        .filter(|(id, _)| is_identifier(id))?;
    let index = |text: &str| {
        text.parse()
            .ok()
            .filter(|index: &usize| index.to_string() == text && *index < 100_000)
    };
    Some((id, rest.split("][").map(index).collect::<Option<_>>()?))
}

fn identifier(name: &str, taken: &mut BTreeSet<String>) -> String {
    let mut id = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if !is_identifier(&id) {
        id.insert(0, 'v');
    }
    // Numbers start past those taken, so that many names with one spelling need no long search.
    let numbered = (taken.len()..).map(|number| format!("{id}_{number}"));
    let id = [id.clone(), format!("{id}_")]
        .into_iter()
        .chain(numbered)
        .find(|id| !taken.contains(id))
        .unwrap_or_default();
    taken.insert(id.clone());
    id
}

fn sizes(cells: &[(VarId, Vec<usize>)]) -> impl Iterator<Item = usize> {
    (0..cells[0].1.len()).map(|at| {
        cells
            .iter()
            .map(|(_, indices)| indices[at] + 1)
            .max()
            .unwrap_or(1)
    })
}

impl<'a> Spelling<'a> {
    pub fn new(model: &'a Model, forms: &[&Form], objective: &[VarId]) -> Self {
        let mut arrays: BTreeMap<String, Vec<_>> = BTreeMap::new();
        for var in model
            .vars()
            .filter(|&var| model.domain(var).kind != ValueType::Symbol)
        {
            if let Some((id, indices)) = array_cell(model.name(var)) {
                arrays.entry(id.into()).or_default().push((var, indices));
            }
        }
        arrays.retain(|id, cells| {
            let regular = cells
                .iter()
                .all(|(_, indices)| indices.len() == cells[0].1.len());
            let is_reserved = RESERVED.split(' ').any(|word| word == id);
            regular
                && !is_reserved
                && model.var(id).is_none()
                && sizes(cells).fold(1usize, usize::saturating_mul) <= 100 * cells.len()
        });
        let mut taken: BTreeSet<_> = arrays
            .keys()
            .cloned()
            .chain(RESERVED.split(' ').map(String::from))
            .collect();
        let mut ids = PerVar::from(vec![String::new(); model.variables.len()]);
        // Names that can stay are claimed first, so that a rewritten one never displaces them.
        for var in model.vars() {
            let name = model.name(var);
            let in_array = array_cell(name).is_some_and(|(id, _)| arrays.contains_key(id));
            if in_array && model.domain(var).kind != ValueType::Symbol
                || is_identifier(name) && taken.insert(name.into())
            {
                ids[var] = name.into();
            }
        }
        for var in model.vars() {
            if ids[var].is_empty() {
                ids[var] = identifier(model.name(var), &mut taken);
            }
        }
        let symbols: Vec<_> = model
            .symbols()
            .iter()
            .map(|symbol| identifier(symbol, &mut taken))
            .collect();
        let symbolic = symbolic_vars(model, forms, objective, &symbols);
        Spelling {
            model,
            ids,
            symbolic,
            symbols,
            arrays,
        }
    }

    pub fn is_symbolic(&self, var: VarId) -> bool {
        self.symbolic[var]
    }

    pub fn value(&self, var: VarId, value: i64) -> String {
        match value {
            ANY => "*".into(),
            _ if self.symbolic[var] => self.symbols[value as usize].clone(),
            _ => value.to_string(),
        }
    }

    pub fn domain(&self, var: VarId) -> String {
        let domain = self.model.domain(var);
        if self.symbolic[var] {
            return join(
                domain.listed().iter().map(|&code| self.value(var, code)),
                " ",
            );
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
    fn note(&self, var: VarId) -> String {
        let name = self.model.name(var);
        let domain = self.model.domain(var);
        if domain.kind == ValueType::Symbol && !self.symbolic[var] {
            let key = domain
                .listed()
                .iter()
                .map(|&code| format!("{code} = {}", self.model.symbol(code)));
            return format!(
                " note=\"{}\"",
                escape(&format!("{name}: {}", join(key, ", ")))
            );
        }
        if self.ids[var] == name {
            String::new()
        } else {
            format!(" note=\"{}\"", escape(name))
        }
    }

    pub fn declarations(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for var in self.model.vars() {
            let id = &self.ids[var];
            if let Some((array, cells)) = id
                .split_once('[')
                .and_then(|(array, _)| self.arrays.get_key_value(array))
            {
                if cells[0].0 == var {
                    lines.push(format!(
                        "    <array id=\"{array}\" size=\"[{}]\">",
                        join(sizes(cells), "][")
                    ));
                    lines.extend(cells.iter().map(|&(var, _)| {
                        format!(
                            "      <domain for=\"{}\"> {} </domain>",
                            self.ids[var],
                            self.domain(var)
                        )
                    }));
                    lines.push("    </array>".into());
                }
                continue;
            }
            let kind = if self.symbolic[var] {
                " type=\"symbolic\""
            } else {
                ""
            };
            let note = self.note(var);
            lines.push(format!(
                "    <var id=\"{id}\"{kind}{note}> {} </var>",
                self.domain(var)
            ));
        }
        lines
    }
}
