//! The model itself, and the look-ups between its variables, values and rules.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::constraint::{Constraint, Objective};
use super::domain::Domain;
use super::expr::Expr;
use super::kconfig::{Kconfig, RecentEvaluations};
use super::places::Places;
use super::sketch::Sketch;
use super::variable::Variable;
use crate::base::ids::{PerRule, PerValue, PerVar, Solution, ValueId, VarId};
use crate::base::{IdRange, Symbols};

/// Variables laid out in rows. `None` is a gap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Grid {
    Cells {
        columns: usize,
        cells: Vec<Option<VarId>>,
    },
    /// A variable for each row, whose value picks the column.
    Board(Vec<VarId>),
}

/// The names of a grid's rows and columns.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "terminal"), allow(dead_code))]
pub struct Headings {
    /// From the top, with one empty row of the grid between each and the next.
    pub blocks: Vec<Block>,
}

/// The rows of a grid that hold one array.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "terminal"), allow(dead_code))]
pub struct Block {
    pub title: String,
    pub rows: Vec<String>,
    pub columns: Vec<String>,
}

/// A level that a model names for itself.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum NamedLevel {
    /// A text in the level language.
    Is(String),
    /// Sub-instances, each a list of constraint names.
    Sets(Vec<Vec<String>>),
}

/// The last variables of a model, which a compiler introduced. They never show, and solutions that
/// differ only in them count as one.
#[derive(Clone, Copy, Debug)]
pub struct Hidden {
    pub count: usize,
    /// Whether the model's rules, if all hold, make each a function of the variables that show.
    pub are_determined: bool,
}

impl Default for Hidden {
    fn default() -> Self {
        Hidden {
            count: 0,
            are_determined: true,
        }
    }
}

/// A constraint problem: variables, their domains, and named rules. It never changes once it is
/// read.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(crate) title: String,
    pub(crate) about: String,
    pub(crate) variables: PerVar<Variable>,
    pub(crate) constraints: PerRule<Arc<Constraint>>,
    pub(crate) objective: Option<Objective>,
    pub(crate) grid: Option<Grid>,
    pub(crate) headings: Option<Headings>,
    pub(crate) sketch: Option<Sketch>,
    pub(crate) levels: BTreeMap<String, NamedLevel>,
    pub(crate) is_feature_model: bool,
    /// Whether each rule's text names its line, so that an explanation should always give it.
    pub(crate) cites_lines: bool,
    pub(crate) hidden: Hidden,
    /// Whether some variable had no bounds, so that the file may have solutions that this lacks.
    pub(crate) has_assumed_bounds: bool,
    /// What the reader guessed or left out, as sentences for the user.
    pub(crate) notices: Vec<String>,
    /// Those of the notices that ask nothing of the user.
    pub(crate) routine_notices: Vec<String>,
    /// The other files that the model was read from, such as imports and tables.
    pub(crate) files: Vec<std::path::PathBuf>,
    /// A hash of all the text that it was read from.
    pub(crate) digest: u64,
    pub(crate) places: Places,
    pub(crate) kconfig: Option<Arc<Kconfig>>,
    pub(super) evaluations: RecentEvaluations,
    pub(super) symbols: Symbols,
    /// The texts that open domains have been given so far. It only grows, so a code keeps its
    /// meaning.
    pub(super) variants: Arc<Mutex<Symbols>>,
    pub(super) var_ids: FxHashMap<String, VarId>,
    pub(super) first_value: PerVar<ValueId>,
    pub(super) owner: PerValue<VarId>,
    pub(super) ranged: Vec<VarId>,
    pub(super) load: Load,
    #[cfg(feature = "terminal")]
    pub(super) common_prefix: std::sync::OnceLock<String>,
}

/// What the rules so far count toward the limits.
#[derive(Clone, Debug, Default)]
pub(super) struct Load {
    pub terms: usize,
    pub cells: usize,
    /// The addresses of the tables counted. One that rules share is stored once, and so counts
    /// once.
    pub tables: FxHashSet<usize>,
}

impl Model {
    /// The names of the variables, in declared order.
    pub fn variable_names(&self) -> impl Iterator<Item = &str> {
        self.shown().map(|var| self.name(var))
    }

    /// The names of the rules, in declared order. They are distinct.
    pub fn rule_names(&self) -> impl Iterator<Item = &str> {
        self.constraints
            .iter()
            .map(|constraint| constraint.name.as_str())
    }

    pub(crate) fn vars(&self) -> IdRange<VarId> {
        IdRange::first(self.variables.len())
    }

    /// The variables that are not hidden.
    pub(crate) fn shown(&self) -> IdRange<VarId> {
        IdRange::first(self.variables.len() - self.hidden.count)
    }

    pub(crate) fn is_hidden(&self, var: VarId) -> bool {
        var.index() >= self.shown().len()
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

    /// The first of [`Model::ranged`], which are not hidden.
    pub(crate) fn shown_ranged(&self) -> &[VarId] {
        &self.ranged[..self.ranged.partition_point(|&var| !self.is_hidden(var))]
    }

    pub(crate) fn has_reals(&self) -> bool {
        self.ranged.iter().any(|&var| self.domain(var).is_real())
    }

    pub(crate) fn value_count(&self) -> usize {
        self.owner.len()
    }

    /// The listed values of all variables.
    pub(crate) fn values(&self) -> IdRange<ValueId> {
        IdRange::first(self.value_count())
    }

    /// The listed values of the variables that are not hidden.
    pub(crate) fn shown_values(&self) -> IdRange<ValueId> {
        let first_hidden = self.first_value.get(VarId::new(self.shown().len()));
        IdRange::first(first_hidden.map_or(self.value_count(), |value| value.index()))
    }

    /// The rule that some variable that shows has another value than in this solution.
    pub(crate) fn differs_from(&self, solution: &Solution) -> Expr {
        let differs = |var| {
            Expr::Var(var)
                .between(solution[var], solution[var])
                .negated()
        };
        Expr::any(self.shown().map(differs))
    }

    /// Empty for a ranged variable.
    #[inline]
    pub(crate) fn value_ids(&self, var: VarId) -> IdRange<ValueId> {
        let next = self.first_value.get(VarId::new(var.index() + 1));
        let end = next.copied().unwrap_or(self.owner.next_key());
        IdRange::from(self.first_value[var]..end)
    }

    #[inline]
    pub(crate) fn value_id(&self, var: VarId, value: i64) -> Option<ValueId> {
        let position = self.domain(var).position(value)?;
        Some(ValueId::new(self.first_value[var].index() + position))
    }

    #[inline]
    pub(crate) fn owner(&self, value: ValueId) -> VarId {
        self.owner[value]
    }

    #[inline]
    pub(crate) fn value(&self, value: ValueId) -> i64 {
        self.domain(self.owner(value)).listed()[self.position(value)]
    }

    /// Where a value stands among those of its own variable.
    #[inline]
    pub(crate) fn position(&self, value: ValueId) -> usize {
        value.index() - self.first_value[self.owner(value)].index()
    }

    /// The listed values that a solution has.
    pub(crate) fn values_in<'a>(&'a self, solution: &'a Solution) -> impl Iterator<Item = ValueId> {
        self.vars()
            .filter_map(|var| self.value_id(var, solution[var]))
    }

    /// The rules that hold unless they are switched off.
    pub(crate) fn hard_rules(&self) -> impl Iterator<Item = &Arc<Constraint>> {
        self.constraints
            .iter()
            .filter(|constraint| !constraint.soft)
    }
}
