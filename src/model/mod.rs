//! Variables, domains and constraints under their author's names. Nothing here solves.

mod builder;
pub mod domain;
mod eval;
mod expr;
pub mod number;
mod reading;
mod relation;
mod values;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

pub use domain::{Domain, ValueType};
pub use expr::{Expr, Op};
pub use number::Decimal;
pub use reading::Reading;
pub use relation::{ANY, Automaton, Table};

/// A variable's place in its model.
pub type VarId = usize;
/// A listed value's place among those of all variables. A variable's values are consecutive.
pub type ValueId = usize;

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub domain: Domain,
    pub group: String,
    pub help: String,
    /// The feature above this one. It always comes earlier in the model.
    pub parent: Option<VarId>,
    pub default: Option<i64>,
    /// Named numbers, such as a price, with one for each listed value.
    pub numbers: BTreeMap<String, Vec<Decimal>>,
    pub reading: Reading,
    /// Other spellings by which a symbolic value may be named.
    pub aliases: BTreeMap<String, i64>,
}

impl Variable {
    pub fn new(name: impl Into<String>, domain: Domain) -> Self {
        Variable {
            name: name.into(),
            domain,
            group: String::new(),
            help: String::new(),
            parent: None,
            default: None,
            numbers: BTreeMap::new(),
            reading: Reading::Spelled,
            aliases: BTreeMap::new(),
        }
    }
}

/// One rule as its author wrote it, whatever it is lowered to.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub name: String,
    /// The rule's source or a description, and empty if the name says it all.
    pub text: String,
    pub expr: Expr,
    pub scope: Vec<VarId>,
    /// A soft rule is kept as a decision is, not as part of the model.
    pub soft: bool,
    pub priority: i64,
}

impl Constraint {
    pub fn new(name: impl Into<String>, expr: Expr) -> Self {
        Constraint {
            name: name.into(),
            text: String::new(),
            scope: expr.scope(),
            expr,
            soft: false,
            priority: 0,
        }
    }

    /// The name in quotes, followed by the text if that adds to it.
    pub fn described(&self) -> String {
        match self.text.as_str() {
            text if text.is_empty() || text == self.name => format!("\"{}\"", self.name),
            text => format!("\"{}\" ({text})", self.name),
        }
    }
}

/// A number to optimise: `expr / denominator`.
#[derive(Clone, Debug, PartialEq)]
pub struct Objective {
    pub expr: Expr,
    pub denominator: i64,
    pub maximize: bool,
}

/// Variables laid out in rows. `None` is a gap.
#[derive(Clone, Debug)]
pub enum Grid {
    Cells {
        columns: usize,
        cells: Vec<Option<VarId>>,
    },
    /// A variable for each row, whose value picks the column.
    Board(Vec<VarId>),
}

/// A level that a model names for itself.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum NamedLevel {
    /// A text in the level language.
    Is(String),
    /// Sub-instances, each a list of constraint names.
    Sets(Vec<Vec<String>>),
}

/// A constraint problem: variables, their domains, and named rules. It never changes once it is read.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(crate) title: String,
    pub(crate) about: String,
    pub(crate) variables: Vec<Variable>,
    pub(crate) constraints: Vec<Arc<Constraint>>,
    pub(crate) objective: Option<Objective>,
    pub(crate) grid: Option<Grid>,
    pub(crate) levels: BTreeMap<String, NamedLevel>,
    pub(crate) is_feature_model: bool,
    /// What the reader guessed or left out, as sentences for the user.
    pub(crate) notices: Vec<String>,
    /// The other files that the model was read from, such as imports and tables.
    pub(crate) files: Vec<std::path::PathBuf>,
    symbols: Vec<String>,
    symbol_codes: FxHashMap<String, i64>,
    var_ids: FxHashMap<String, VarId>,
    first_value: Vec<ValueId>,
    owner: Vec<u32>,
    ranged: Vec<VarId>,
    load: builder::Load,
}

impl Model {
    /// The names of the variables, in declared order.
    pub fn variable_names(&self) -> impl Iterator<Item = &str> {
        self.variables.iter().map(|variable| variable.name.as_str())
    }

    /// The names of the rules, in declared order. They are distinct.
    pub fn rule_names(&self) -> impl Iterator<Item = &str> {
        self.constraints
            .iter()
            .map(|constraint| constraint.name.as_str())
    }

    pub(crate) fn vars(&self) -> Range<VarId> {
        0..self.variables.len()
    }

    pub(crate) fn name(&self, var: VarId) -> &str {
        &self.variables[var].name
    }

    #[inline]
    pub(crate) fn domain(&self, var: VarId) -> &Domain {
        &self.variables[var].domain
    }

    pub(crate) fn ranged(&self) -> &[VarId] {
        &self.ranged
    }

    pub(crate) fn has_reals(&self) -> bool {
        self.ranged.iter().any(|&var| self.domain(var).is_real())
    }

    pub(crate) fn value_count(&self) -> usize {
        self.owner.len()
    }

    /// Empty for a ranged variable.
    #[inline]
    pub(crate) fn value_ids(&self, var: VarId) -> Range<ValueId> {
        self.first_value[var]
            ..self
                .first_value
                .get(var + 1)
                .copied()
                .unwrap_or(self.owner.len())
    }

    #[inline]
    pub(crate) fn value_id(&self, var: VarId, value: i64) -> Option<ValueId> {
        Some(self.first_value[var] + self.domain(var).position(value)?)
    }

    #[inline]
    pub(crate) fn owner(&self, value: ValueId) -> VarId {
        self.owner[value] as VarId
    }

    #[inline]
    pub(crate) fn value(&self, value: ValueId) -> i64 {
        let var = self.owner(value);
        self.domain(var).listed()[value - self.first_value[var]]
    }

    /// The rules that hold unless they are switched off.
    pub(crate) fn hard_rules(&self) -> impl Iterator<Item = &Arc<Constraint>> {
        self.constraints
            .iter()
            .filter(|constraint| !constraint.soft)
    }

    /// The number of tuples over `vars`, or `u64::MAX` if it is more.
    pub(crate) fn tuple_count(&self, vars: &[VarId]) -> u64 {
        vars.iter().fold(1, |count, &var| {
            count.saturating_mul(self.domain(var).size())
        })
    }

    /// Calls `visit` with each tuple of values of the listed variables `vars`, the last one fastest.
    pub(crate) fn for_each_tuple(&self, vars: &[VarId], mut visit: impl FnMut(&[i64])) {
        let mut positions = vec![0; vars.len()];
        let mut tuple: Vec<_> = vars
            .iter()
            .map(|&var| self.domain(var).listed()[0])
            .collect();
        loop {
            visit(&tuple);
            let carried = (0..vars.len()).rev().all(|at| {
                let listed = self.domain(vars[at]).listed();
                positions[at] = (positions[at] + 1) % listed.len();
                tuple[at] = listed[positions[at]];
                positions[at] == 0
            });
            if carried {
                return;
            }
        }
    }

    /// The tuples that satisfy an exact rule over its sorted, listed, non-empty `scope`.
    pub(crate) fn tabulate(&self, expr: &Expr, scope: &[VarId]) -> Table {
        let mut cells = Vec::new();
        self.for_each_tuple(scope, |tuple| {
            if self.holds(expr, &|var| {
                tuple[scope.partition_point(|&other| other < var)]
            }) {
                cells.extend(tuple);
            }
        });
        Table {
            arity: scope.len(),
            cells,
            supports: true,
        }
    }
}
