//! The variables that show: which they are, what they are called, and how a solver prints them.
//!
//! Each cell of an output gets a slot of its own, even one that is a constant or another's alias.

use rustc_hash::FxHashSet;

use super::authorship::{Authorship, Enum, Look};
use super::draft::{Draft, Item, Kind};
use super::scope::Scope;
use super::syntax::{Declaration, Program, Term};
use super::value::{Float, Value};
use crate::base::Fault;
use crate::base::text::join;
use crate::format::Placed;
use crate::model::{Expr, Model, Solution, ValueType, VarId};

/// What the compiler starts its own names with.
const INTRODUCED: &str = "X_INTRODUCED_";

/// A variable or an array that shows.
#[derive(Clone, Debug)]
pub struct Output {
    /// As the FlatZinc has it.
    pub name: String,
    /// The first and the last index of each dimension, and none unless it is an array.
    pub(super) indices: Vec<(i64, i64)>,
    pub(super) cells: Vec<Cell>,
    pub(super) look: Look,
    pub(super) declaration: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Cell {
    Single(VarId),
    /// Each element that it may have, and the truth that it does.
    Set(Vec<(i64, VarId)>),
}

/// A slot that shows, and its name.
pub(super) struct Named {
    pub slot: VarId,
    pub name: String,
}

impl Output {
    /// Its line in the output of a FlatZinc solver, such as `x = array1d(1..2, [4, 7]);`.
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub fn written(&self, model: &Model, solution: &Solution) -> String {
        let cells = self.cells.iter().map(|cell| match cell {
            Cell::Single(var) => self.written_value(model, *var, solution[*var]),
            Cell::Set(members) => {
                let present = members.iter().filter(|(_, var)| solution[*var] != 0);
                let elements = present.map(|(element, _)| element.to_string());
                format!("{{{}}}", join(elements, ", "))
            }
        });
        let cells = join(cells, ", ");

        let Output { name, indices, .. } = self;
        if indices.is_empty() {
            return format!("{name} = {cells};");
        }
        let ranges = join(
            indices.iter().map(|(low, high)| format!("{low}..{high}")),
            ", ",
        );
        format!("{name} = array{}d({ranges}, [{cells}]);", indices.len())
    }

    fn written_value(&self, model: &Model, var: VarId, value: i64) -> String {
        let shown = model.show(var, value);
        match (model.domain(var).kind, &self.look.values) {
            (ValueType::Symbol, Some(names)) => {
                let before = names.iter().take_while(|&name| *name != shown);
                (before.count() + 1).to_string()
            }
            (ValueType::Real { .. }, _) if !shown.contains('.') => format!("{shown}.0"),
            _ => shown.into_owned(),
        }
    }

    pub(super) fn title(&self) -> &str {
        self.look.name.as_deref().unwrap_or(&self.name)
    }

    /// Its slots in order, as `x`, `x[2,1]` or `3 in x[2]`.
    pub(super) fn named_slots(&self) -> Vec<Named> {
        let mut named = Vec::new();
        for (place, cell) in self.cells.iter().enumerate() {
            let name = self.cell_name(place);
            match cell {
                Cell::Single(slot) => named.push(Named { slot: *slot, name }),
                Cell::Set(members) => {
                    for &(element, slot) in members {
                        let element = spelled(element, self.look.values.as_ref());
                        let name = format!("{element} in {name}");
                        named.push(Named { slot, name });
                    }
                }
            }
        }
        named
    }

    fn cell_name(&self, place: usize) -> String {
        if self.indices.is_empty() {
            return self.title().into();
        }

        let mut rest = place as i64;
        let mut indices = Vec::new();
        for (dimension, &(low, high)) in self.indices.iter().enumerate().rev() {
            let names = self.look.indices.get(dimension).and_then(Option::as_ref);
            indices.push(spelled(low + rest % (high - low + 1), names));
            rest /= high - low + 1;
        }
        indices.reverse();
        format!("{}[{}]", self.title(), indices.join(","))
    }

    /// Gives each slot the id of its variable.
    pub(super) fn renumber(&mut self, var_of: impl Fn(VarId) -> VarId) {
        for cell in &mut self.cells {
            match cell {
                Cell::Single(slot) => *slot = var_of(*slot),
                Cell::Set(members) => {
                    for (_, slot) in members {
                        *slot = var_of(*slot);
                    }
                }
            }
        }
    }
}

pub(super) fn name_in(names: &Enum, value: i64) -> Option<&String> {
    names.get(usize::try_from(value - 1).ok()?)
}

fn spelled(value: i64, names: Option<&Enum>) -> String {
    match names.and_then(|names| name_in(names, value)) {
        Some(name) => name.clone(),
        None => value.to_string(),
    }
}

/// The outputs of a program, in the author's order. Their slots are marked as shown.
pub(super) fn choose(
    program: &Program,
    scope: &Scope,
    authorship: &Authorship,
    draft: &mut Draft,
) -> Result<Vec<Output>, Fault> {
    let mut outputs = Vec::new();
    for place in shown_declarations(program, scope) {
        let own = &program.declarations[place];
        draft.item = Item::Declaration(place);
        let entries = scope.named(own.name).at(own.at)?.entries();

        let mut cells = Vec::with_capacity(entries.len());
        for entry in entries {
            cells.push(cell_of(entry, draft).at(own.at)?);
        }
        outputs.push(Output {
            name: own.name.into(),
            indices: indices_of(own).at(own.at)?,
            cells,
            look: authorship.looks.get(own.name).cloned().unwrap_or_default(),
            declaration: place,
        });
    }

    outputs.sort_by_key(|output| {
        let place = output.look.place.map(|own| (own.text, own.byte));
        (place.is_none(), place)
    });
    Ok(outputs)
}

/// Those that are marked for output. If none is, the variables that the compiler did not introduce.
fn shown_declarations(program: &Program, scope: &Scope) -> Vec<usize> {
    let declarations = &program.declarations;
    let such_that = |test: &dyn Fn(&Declaration) -> bool| {
        Vec::from_iter((0..declarations.len()).filter(|&place| test(&declarations[place])))
    };

    let marked = such_that(&|own| {
        own.annotations.has("output_var") || own.annotations.argument("output_array").is_some()
    });
    if !marked.is_empty() {
        return marked;
    }

    let is_authors = |own: &Declaration| {
        let is_function = own.name.starts_with(INTRODUCED) && own.annotations.has("is_defined_var");
        own.is_var && !own.annotations.has("var_is_introduced") && !is_function
    };
    let is_authors_array = |own: &Declaration| {
        own.length.is_some() && is_authors(own) && !own.name.starts_with(INTRODUCED)
    };
    let slots_of = |own: &Declaration| {
        let entries = scope.named(own.name).map_or(&[][..], Value::entries);
        Vec::from_iter(entries.iter().flat_map(Value::slots))
    };

    // An array gives the cells that have only the compiler's names better ones.
    let is_nameless =
        |term: &Term| !matches!(term, Term::Name(name) if !name.starts_with(INTRODUCED));
    let names_cells = |own: &Declaration| match &own.value {
        _ if !is_authors_array(own) => false,
        Some(Term::Array(entries)) => entries.iter().all(is_nameless),
        other => other.is_none(),
    };
    let arrays = declarations.iter().filter(|own| names_cells(own));
    let in_arrays = FxHashSet::from_iter(arrays.flat_map(slots_of));

    such_that(&|own| match own.length {
        Some(_) => names_cells(own),
        None => is_authors(own) && !slots_of(own).iter().any(|slot| in_arrays.contains(slot)),
    })
}

fn indices_of(own: &Declaration) -> Result<Vec<(i64, i64)>, String> {
    let Some(length) = own.length else {
        return Ok(Vec::new());
    };
    let Some(annotation) = own.annotations.argument("output_array") else {
        return Ok(vec![(1, length as i64)]);
    };

    let misfit = || format!("the output_array of {} does not fit its length", own.name);
    let Term::Array(sets) = annotation else {
        return Err(misfit());
    };
    let mut indices = Vec::new();
    let mut cells = 1i64;
    for set in sets {
        let (low, high) = match set {
            Term::Range(low, high) => (*low, *high),
            Term::Set(ranges) if ranges.len() <= 1 => ranges.first().copied().unwrap_or((1, 0)),
            _ => return Err(misfit()),
        };
        cells = cells.saturating_mul((high - low + 1).max(0));
        indices.push((low, high));
    }

    if indices.is_empty() || cells != length as i64 {
        return Err(misfit());
    }
    Ok(indices)
}

fn cell_of(value: &Value, draft: &mut Draft) -> Result<Cell, String> {
    let slot = match *value {
        Value::Bool(ref truth) => shown_truth(truth, draft)?,
        Value::Int(Expr::Const(own)) => shown_new(Kind::Int(Some(vec![(own, own)])), draft)?,
        Value::Float(Float::Fixed(own)) => shown_new(Kind::Float(Some((own, own))), draft)?,
        Value::Int(Expr::Var(slot)) | Value::Float(Float::Slot(slot)) => shown_slot(slot, draft)?,
        Value::Set(ref set) => {
            let mut members = Vec::new();
            for element in set.universe()? {
                members.push((element, shown_truth(&set.has(element), draft)?));
            }
            return Ok(Cell::Set(members));
        }
        Value::Int(_) | Value::Array(_) => return Err("this cannot be an output".into()),
    };
    Ok(Cell::Single(slot))
}

fn shown_new(kind: Kind, draft: &mut Draft) -> Result<VarId, String> {
    let slot = draft.add_slot(kind)?;
    draft.slots[slot].is_shown = true;
    Ok(slot)
}

/// The slot itself, or a copy if it shows already.
fn shown_slot(slot: VarId, draft: &mut Draft) -> Result<VarId, String> {
    if !std::mem::replace(&mut draft.slots[slot].is_shown, true) {
        return Ok(slot);
    }
    let copy = shown_new(draft.slots[slot].kind.clone(), draft)?;
    draft.require(Expr::Var(copy).equals(Expr::Var(slot)))?;
    Ok(copy)
}

fn shown_truth(truth: &Expr, draft: &mut Draft) -> Result<VarId, String> {
    if let Expr::Var(slot) = *truth {
        return shown_slot(slot, draft);
    }
    let slot = shown_new(Kind::Bool, draft)?;
    draft.require(Expr::Var(slot).equals(truth.clone()))?;
    Ok(slot)
}
