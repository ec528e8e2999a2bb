//! Ranged variables that are no totals, with the rules that tie them together.
//!
//! An island has a small learning solver of its own. The listed variables in its rules are its
//! *shore*. All that the circuit need know is which tuples of the shore the island cannot go with.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::base::{CancelToken, Stopped};
use crate::engine::catalogue::Extent;
use crate::engine::count::classes::{Class, classes, membership};
use crate::engine::tuning::{ISLAND_SEARCH, KEPT_BOUNDS, MOST_ISLAND_VARIABLES, MOST_SHORE_TUPLES};
use crate::engine::{Assumption, Budget, Instance, Lit, Minimisation, Outcome, Problem};
use crate::model::{Expr, Solution, ValueId, VarId};

pub struct Island {
    /// Rising.
    pub ranged: Vec<VarId>,
    pub rules: Vec<Expr>,
    /// Rules on the shore alone, which say just when the island has a solution.
    pub projection: Vec<Expr>,
    shore: BTreeMap<VarId, Vec<Class>>,
    /// Before any search.
    instance: Instance,
    /// By the classes that were ruled out, the extremes if all others went together.
    known: Mutex<FxHashMap<Vec<ValueId>, Arc<[Extreme]>>>,
}

/// The least value of a ranged variable, or of its negation.
#[derive(Clone)]
struct Extreme {
    bound: i64,
    /// The classes of the shore in a solution that attains it.
    shore: Vec<Class>,
}

/// Says whether the rest of the model has a solution with a value of each class.
pub type Admits<'a> = dyn Fn(&[Class]) -> Result<bool, Stopped> + 'a;

/// The variables and the rules of an island that is yet to be made.
#[derive(Clone, Default, PartialEq)]
pub struct Group {
    pub ranged: Vec<VarId>,
    pub rules: Vec<Expr>,
}

impl Group {
    /// Adds a rule to the groups, and joins those that it ties.
    pub fn add_rule(groups: &mut Vec<Group>, rule: Expr) {
        let scope = rule.scope();
        let is_tied = |group: &mut Group| group.ranged.iter().any(|var| scope.contains(var));
        let mut joined = Group::default();
        for group in groups.extract_if(.., is_tied) {
            joined.ranged.extend(group.ranged);
            joined.rules.extend(group.rules);
        }
        joined.ranged.sort_unstable();
        joined.rules.push(rule);
        groups.push(joined);
    }
}

impl Island {
    /// `None` if it is too large, too hard, or tied to too many listed variables.
    pub fn new(
        problem: &Problem,
        Group { ranged, rules }: Group,
        cancel: &CancelToken,
    ) -> Result<Option<Island>, Stopped> {
        let is_table =
            |rule: &Expr| matches!(rule, Expr::Table(_, table) if Problem::shares(table));
        if ranged.len() > MOST_ISLAND_VARIABLES || rules.iter().any(is_table) {
            return Ok(None);
        }
        let shore = classes(&problem.model, &rules);
        let tuples = shore.values().map(Vec::len).fold(1, usize::saturating_mul);
        if tuples > MOST_SHORE_TUPLES {
            return Ok(None);
        }

        let instance = Instance::empty(problem).lowering(cancel, |instance| {
            for &var in &ranged {
                instance.int_of(var);
            }
            for &var in shore.keys() {
                instance.value_lits(var);
            }
            for rule in &rules {
                instance.add(rule);
            }
        })?;
        let mut island = Island {
            projection: Vec::new(),
            known: Mutex::default(),
            ranged,
            rules,
            shore,
            instance,
        };
        Ok(island.project(tuples, cancel)?.then_some(island))
    }

    /// Tries each tuple of classes that no core has ruled out yet. False if that is too hard.
    fn project(&mut self, tuples: usize, cancel: &CancelToken) -> Result<bool, Stopped> {
        let mut instance = self.instance.clone();
        let mut cores = Vec::<Vec<&Class>>::new();
        for mut number in 0..tuples {
            let mut tuple = Vec::new();
            for classes in self.shore.values() {
                tuple.push(&classes[number % classes.len()]);
                number /= classes.len();
            }
            if cores
                .iter()
                .any(|core| core.iter().all(|class| tuple.contains(class)))
            {
                continue;
            }

            let lits: Vec<_> = tuple
                .iter()
                .map(|class| instance.value_lit(class[0]))
                .collect();
            instance.solver.assume(&Assumption::numbered(lits));
            let work = ISLAND_SEARCH.saturating_sub(instance.solver.work());
            match instance.solver.solve(&[], Budget { work, cancel })? {
                Outcome::Found => {}
                Outcome::Refuted(core) => cores.push(core.iter().map(|at| tuple[at]).collect()),
                Outcome::Unknown => return Ok(false),
            }
        }

        let model = &instance.problem.model;
        let avoids = |class: &&Class| membership(model, class).negated();
        let nogoods = cores.iter().map(|core| Expr::any(core.iter().map(avoids)));
        self.projection = nogoods.collect();
        Ok(true)
    }

    /// The least and the greatest value of each ranged variable. The model must have a solution.
    pub fn extents(
        &self,
        is_viable: impl Fn(ValueId) -> bool,
        admits: &Admits,
        cancel: &CancelToken,
    ) -> Result<Vec<Extent>, Stopped> {
        let classes = self.shore.values().flatten();
        let dead = classes.filter(|class| !class.iter().any(|&value| is_viable(value)));
        let ruled_out: Vec<_> = dead.flatten().copied().collect();

        let mut extremes = self.hopeful_extremes(&ruled_out, cancel)?.to_vec();
        for (side, extreme) in extremes.iter_mut().enumerate() {
            if self.shore.len() < 2 || admits(&extreme.shore)? {
                continue;
            }
            let mut instance = self.without(&ruled_out);
            loop {
                forbid(&mut instance, &extreme.shore);
                *extreme = self.extreme(&mut instance, side, cancel)?;
                if admits(&extreme.shore)? {
                    break;
                }
            }
        }
        let pairs = self.ranged.iter().zip(extremes.chunks(2));
        Ok(pairs
            .map(|(&var, sides)| Extent::of_sides(var, sides[0].bound, sides[1].bound))
            .collect())
    }

    fn hopeful_extremes(
        &self,
        ruled_out: &[ValueId],
        cancel: &CancelToken,
    ) -> Result<Arc<[Extreme]>, Stopped> {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(extremes) = known().get(ruled_out) {
            return Ok(extremes.clone());
        }

        let mut instance = self.without(ruled_out);
        let mut extremes = Vec::new();
        for side in 0..2 * self.ranged.len() {
            extremes.push(self.extreme(&mut instance, side, cancel)?);
        }
        let extremes: Arc<[Extreme]> = extremes.into();

        let mut known = known();
        if known.len() == KEPT_BOUNDS {
            known.clear();
        }
        known.insert(ruled_out.to_vec(), extremes.clone());
        Ok(extremes)
    }

    fn without(&self, values: &[ValueId]) -> Instance {
        let mut instance = self.instance.clone();
        for &value in values {
            let lit = instance.value_lit(value);
            instance.solver.add_clause([!lit]);
        }
        instance
    }

    /// Sides go in pairs: a ranged variable, and then its negation.
    fn extreme(
        &self,
        instance: &mut Instance,
        side: usize,
        cancel: &CancelToken,
    ) -> Result<Extreme, Stopped> {
        let var = self.ranged[side / 2];
        let int = instance.int_of(var);
        let int = if side.is_multiple_of(2) { int } else { -int };
        if instance.solver.solve(&[], cancel)? != Outcome::Found {
            return Err(Stopped);
        }

        let mut best = instance.solution();
        let minimisation = Minimisation {
            int,
            lower_bound: i64::MIN,
            best: instance.int_value(int),
            tolerance: instance.problem.model.domain(var).tolerance(),
        };
        let least = instance.minimise(minimisation, cancel.into(), |better, _| best = better)?;
        Ok(Extreme {
            bound: least.bound,
            shore: self.classes_in(&best),
        })
    }

    fn classes_in(&self, solution: &Solution) -> Vec<Class> {
        let model = &self.instance.problem.model;
        let is_taken = |&value: &ValueId| solution[model.owner(value)] == model.value(value);
        let classes = self.shore.values().flatten();
        classes
            .filter(|class| class.iter().any(is_taken))
            .cloned()
            .collect()
    }
}

/// Some variable must have a value outside its class.
fn forbid(instance: &mut Instance, classes: &[Class]) {
    let model = instance.model();
    let mut escapes = Vec::<Lit>::new();
    for class in classes {
        for value in model.value_ids(model.owner(class[0])) {
            if class.binary_search(&value).is_err() {
                escapes.push(instance.value_lit(value));
            }
        }
    }
    instance.solver.add_clause(escapes);
}
