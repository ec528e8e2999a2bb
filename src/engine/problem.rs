//! A model, with the compressed tables that all its solvers share.
//!
//! A model has many solvers: for its level, for explanations, for counts, and one for each hard
//! sub-instance. A large table is compressed once for them all.

use std::any::Any;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::catalogue::Cache;
use super::count::Circuit;
use super::diagram::Diagram;
use super::memo::Memo;
use super::tuning::{NARROW_ARITY, SHARED_CELLS, SHARED_NARROW_CELLS};
use crate::base::{CancelToken, Stopped};
use crate::model::relations::CrossReference;
use crate::model::{Constraint, Domain, Model, Table, VarId};

/// One table, compressed over one list of domains.
struct Compressed {
    /// Holding the table keeps its address its own.
    _table: Arc<Table>,
    domains: Vec<Domain>,
    diagram: Option<Arc<Diagram>>,
}

/// Some rules, which equal only the very same ones.
struct Rules(Vec<Arc<Constraint>>);

impl PartialEq for Rules {
    fn eq(&self, other: &Self) -> bool {
        let addresses = |rules: &Rules| rules.0.iter().map(Arc::as_ptr).collect::<Vec<_>>();
        addresses(self) == addresses(other)
    }
}

/// All the solutions of some rules.
struct Compiled {
    rules: Rules,
    circuit: Arc<Circuit>,
}

#[derive(Clone)]
pub struct Problem {
    pub model: Arc<Model>,
    cross_reference: Arc<OnceLock<CrossReference>>,
    /// By the table's address.
    compressed: Arc<Mutex<FxHashMap<usize, Vec<Compressed>>>>,
    pub(super) catalogues: Cache,
    compiled: Arc<Mutex<Option<Compiled>>>,
    derived: Arc<Memo<Rules, Option<Arc<dyn Any + Send + Sync>>>>,
}

impl Problem {
    pub fn new(model: Arc<Model>) -> Self {
        Problem {
            model,
            cross_reference: Arc::default(),
            compressed: Arc::default(),
            catalogues: Cache::default(),
            compiled: Arc::default(),
            derived: Arc::default(),
        }
    }

    /// The model's rules by variable. The first to ask builds it.
    pub fn cross_reference(&self) -> &CrossReference {
        let build = || CrossReference::new(&self.model);
        self.cross_reference.get_or_init(build)
    }

    /// One that shares only the compressed tables, so that what is derived from this may hold it.
    pub(super) fn for_model(&self, model: &Arc<Model>) -> Problem {
        Problem {
            compressed: self.compressed.clone(),
            ..Problem::new(model.clone())
        }
    }

    /// What `make` gives for these rules, which all who share the problem then share too.
    pub(super) fn derived<T: Any + Send + Sync>(
        &self,
        rules: &[Arc<Constraint>],
        make: impl FnOnce() -> Result<Option<T>, Stopped>,
    ) -> Result<Option<Arc<T>>, Stopped> {
        let erased = || Ok(make()?.map(|made| Arc::new(made) as Arc<dyn Any + Send + Sync>));
        let derived = self.derived.get_or_make(Rules(rules.to_vec()), erased)?;
        Ok(derived.and_then(|derived| derived.downcast().ok()))
    }

    /// Lets all who share the problem use a circuit of all the solutions of these rules.
    pub fn share_circuit(&self, rules: &[Arc<Constraint>], circuit: Arc<Circuit>) {
        let rules = Rules(rules.to_vec());
        *self.compiled.lock().unwrap_or_else(PoisonError::into_inner) =
            Some(Compiled { rules, circuit });
    }

    /// The circuit that was last shared, if it is of these rules.
    pub fn shared_circuit(&self, rules: &[Arc<Constraint>]) -> Option<Arc<Circuit>> {
        let compiled = self.compiled.lock().unwrap_or_else(PoisonError::into_inner);
        let compiled = compiled.as_ref()?;
        (compiled.rules == Rules(rules.to_vec())).then(|| compiled.circuit.clone())
    }

    fn compressed(&self) -> MutexGuard<'_, FxHashMap<usize, Vec<Compressed>>> {
        self.compressed
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether the table's diagram is kept once it is made.
    pub fn shares(table: &Table) -> bool {
        let least = if table.arity <= NARROW_ARITY {
            SHARED_NARROW_CELLS
        } else {
            SHARED_CELLS
        };
        table.cells.len() >= least
    }

    /// `None` if the diagram would be far larger than the table. Rules that share a table, on
    /// variables with the same domains, share one diagram.
    pub fn diagram(
        &self,
        vars: &[VarId],
        table: &Arc<Table>,
        cancel: &CancelToken,
    ) -> Result<Option<Arc<Diagram>>, Stopped> {
        let domains: Vec<_> = vars.iter().map(|&var| self.model.domain(var)).collect();
        if !Problem::shares(table) {
            return Ok(Diagram::of_table(table, &domains, cancel)?.map(Arc::new));
        }

        let address = Arc::as_ptr(table) as usize;
        let has_same_domains =
            |entry: &&Compressed| entry.domains.iter().eq(domains.iter().copied());
        if let Some(entries) = self.compressed().get(&address)
            && let Some(known) = entries.iter().find(has_same_domains)
        {
            return Ok(known.diagram.clone());
        }

        let diagram = Diagram::of_table(table, &domains, cancel)?.map(Arc::new);
        let domains = domains.into_iter().cloned().collect();
        let entry = Compressed {
            _table: table.clone(),
            domains,
            diagram: diagram.clone(),
        };
        self.compressed().entry(address).or_default().push(entry);
        Ok(diagram)
    }
}
