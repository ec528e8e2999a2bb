//! A model, with the compressed tables that all its solvers share.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::diagram::Diagram;
use crate::base::{CancelToken, Stopped};
use crate::model::{Domain, Model, Table, VarId};

/// Smaller tables are quicker to compress again than to look up, and narrow ones up to a larger size.
const SHARED_CELLS: usize = 256;
const SHARED_NARROW_CELLS: usize = 20_000;

/// One table, compressed over one list of domains.
struct Compressed {
    /// Holding the table keeps its address its own.
    _table: Arc<Table>,
    domains: Vec<Domain>,
    diagram: Option<Arc<Diagram>>,
}

#[derive(Clone)]
pub struct Problem {
    pub model: Arc<Model>,
    /// By the table's address.
    compressed: Arc<Mutex<FxHashMap<usize, Vec<Compressed>>>>,
}

impl Problem {
    pub fn new(model: Arc<Model>) -> Self {
        Problem {
            model,
            compressed: Arc::default(),
        }
    }

    fn compressed(&self) -> MutexGuard<'_, FxHashMap<usize, Vec<Compressed>>> {
        self.compressed
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether the table's diagram is kept once it is made.
    pub fn shares(table: &Table) -> bool {
        table.cells.len()
            >= if table.arity <= 3 {
                SHARED_NARROW_CELLS
            } else {
                SHARED_CELLS
            }
    }

    /// `None` if the diagram would be far larger than the table. Rules that share a table, on variables
    /// with the same domains, share one diagram.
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
        if let Some(entries) = self.compressed().get(&address)
            && let Some(known) = entries
                .iter()
                .find(|entry| entry.domains.iter().eq(domains.iter().copied()))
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
