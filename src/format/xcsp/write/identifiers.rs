//! Turns the names of variables and symbols into distinct XCSP3 identifiers, and finds the arrays
//! among names such as `x[2][0]`.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Model, PerVar, ValueType, VarId};

/// The keywords of XCSP3, the two truths, and the name of ACE's own variables.
const RESERVED: &str = "abs acos add and asin atan card convex cos cosh diff dist div djoint E eq \
    exp fdiv fmod ge gt hull if iff imp in inter le ln log lt max min mod mul ne neg not notin \
    nroot or others PI pow sdiff set sin sinh sqr sqrt sub subseq subset supseq supset tan tanh \
    union xor true false aux_gb";

/// A name with a higher index is no array's cell.
const INDEX_LIMIT: usize = 100_000;
/// An array may have this many cells for each that is a variable.
const MOST_SPARSITY: usize = 100;

pub struct Identifiers {
    pub of_vars: PerVar<String>,
    /// By the symbol's code.
    pub of_symbols: Vec<String>,
    pub arrays: BTreeMap<String, Array>,
}

#[derive(Default)]
pub struct Array {
    /// In the model's order. There is at least one.
    pub cells: Vec<ArrayCell>,
}

pub struct ArrayCell {
    pub var: VarId,
    indices: Vec<usize>,
}

impl Array {
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![1; self.cells[0].indices.len()];
        for cell in &self.cells {
            for (size, index) in sizes.iter_mut().zip(&cell.indices) {
                *size = (*size).max(index + 1);
            }
        }
        sizes
    }

    /// Whether its cells agree on the number of dimensions, and are not too sparse.
    fn is_regular(&self) -> bool {
        let sizes = self.sizes();
        let capacity = sizes.iter().copied().fold(1, usize::saturating_mul);
        let has_all_indices = |cell: &ArrayCell| cell.indices.len() == sizes.len();
        self.cells.iter().all(has_all_indices) && capacity <= MOST_SPARSITY * self.cells.len()
    }
}

impl Identifiers {
    pub fn of(model: &Model) -> Identifiers {
        let arrays = arrays_of(model);
        let mut taken: BTreeSet<_> = RESERVED.split(' ').map(String::from).collect();
        taken.extend(arrays.keys().cloned());

        // Names that can stay are claimed first, so that a rewritten one never displaces them.
        let mut of_vars = PerVar::from(vec![String::new(); model.variables.len()]);
        for cell in arrays.values().flat_map(|array| &array.cells) {
            of_vars[cell.var] = model.name(cell.var).into();
        }
        for var in model.vars() {
            let name = model.name(var);
            if is_identifier(name) && taken.insert(name.into()) {
                of_vars[var] = name.into();
            }
        }
        for var in model.vars() {
            if of_vars[var].is_empty() {
                of_vars[var] = claim(model.name(var), &mut taken);
            }
        }

        let mut of_symbols = Vec::new();
        for symbol in model.symbols().iter() {
            of_symbols.push(claim(symbol, &mut taken));
        }

        Identifiers {
            of_vars,
            of_symbols,
            arrays,
        }
    }
}

fn arrays_of(model: &Model) -> BTreeMap<String, Array> {
    let mut arrays: BTreeMap<String, Array> = BTreeMap::new();
    for var in model.vars() {
        if model.domain(var).kind != ValueType::Symbol
            && let Some((id, indices)) = split_subscript(model.name(var))
        {
            let array = arrays.entry(id.into()).or_default();
            array.cells.push(ArrayCell { var, indices });
        }
    }

    arrays.retain(|id, array| {
        let is_reserved = RESERVED.split(' ').any(|word| word == id);
        array.is_regular() && !is_reserved && model.var(id).is_none()
    });
    arrays
}

/// `x[2][0]` as its array and its indices.
fn split_subscript(name: &str) -> Option<(&str, Vec<usize>)> {
    let (id, subscript) = name.strip_suffix(']')?.split_once('[')?;
    if !is_identifier(id) {
        return None;
    }

    let mut indices = Vec::new();
    for spelled in subscript.split("][") {
        let index: usize = spelled.parse().ok()?;
        if index >= INDEX_LIMIT || index.to_string() != spelled {
            return None;
        }
        indices.push(index);
    }
    Some((id, indices))
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Takes the free identifier that is most like the name.
fn claim(name: &str, taken: &mut BTreeSet<String>) -> String {
    let mut stem = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if !is_identifier(&stem) {
        stem.insert(0, 'v');
    }

    let mut id = stem.clone();
    if taken.contains(&id) {
        id.push('_');
    }
    // Numbers start past those taken, so that many names with one spelling need no long search.
    let mut number = taken.len();
    while taken.contains(&id) {
        id = format!("{stem}_{number}");
        number += 1;
    }

    taken.insert(id.clone());
    id
}
