//! The tables and filters that earlier questions have made, shared by all that ask about one model.
//! A step thus scans only for its new rule. What is kept never bears on an answer.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use rustc_hash::FxHashMap;

use super::filter::Filter;
use super::rows::Rows;
use super::tuning::CACHE_BYTES;
use crate::base::Stopped;
use crate::model::{Constraint, VarId};

/// Bytes: an entry, beside what it holds.
const ENTRY_BYTES: usize = 512;

/// Names a value by its address, which no other can take while this lives.
pub struct Identity<T>(Weak<T>);

impl<T> Identity<T> {
    pub fn of(value: &Arc<T>) -> Self {
        Identity(Arc::downgrade(value))
    }

    fn is_alive(&self) -> bool {
        self.0.strong_count() > 0
    }
}

impl<T> PartialEq for Identity<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

impl<T> Eq for Identity<T> {}

impl<T> Hash for Identity<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.as_ptr().hash(state);
    }
}

/// What something was made from.
#[derive(PartialEq, Eq, Hash)]
pub enum Recipe {
    Free(VarId),
    Table(Identity<Constraint>),
    Join {
        tables: Vec<Identity<Rows>>,
        rule: Identity<Constraint>,
        most_cells: usize,
    },
    Filter {
        table: Identity<Rows>,
        rule: Identity<Constraint>,
    },
}

impl Recipe {
    /// Whether it can still be asked for.
    fn is_alive(&self) -> bool {
        match self {
            Recipe::Free(_) => true,
            Recipe::Table(rule) => rule.is_alive(),
            Recipe::Join { tables, rule, .. } => {
                rule.is_alive() && tables.iter().all(Identity::is_alive)
            }
            Recipe::Filter { table, rule } => table.is_alive() && rule.is_alive(),
        }
    }
}

#[derive(Clone)]
enum Made {
    /// `None` if it was too large.
    Rows(Option<Arc<Rows>>),
    Filter(Arc<Filter>),
}

struct Entry {
    made: Made,
    bytes: usize,
    /// The number of the last question that used it.
    used_by: u64,
}

#[derive(Default)]
struct Entries {
    by_recipe: FxHashMap<Recipe, Entry>,
    questions: u64,
}

/// Its clones share one store.
#[derive(Clone, Default)]
pub struct Cache(Arc<Mutex<Entries>>);

impl Cache {
    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Forgets what cannot be asked for again, and then the longest unused until the rest fits.
    pub(super) fn begin_question(&self) {
        let Entries {
            by_recipe,
            questions,
        } = &mut *self.entries();
        by_recipe.retain(|recipe, _| recipe.is_alive());

        while by_recipe.values().map(|own| own.bytes).sum::<usize>() > CACHE_BYTES
            && let Some(oldest) = by_recipe.values().map(|own| own.used_by).min()
            && oldest < *questions
        {
            by_recipe.retain(|_, entry| entry.used_by > oldest);
        }
        *questions += 1;
    }

    pub(super) fn rows(
        &self,
        recipe: Recipe,
        make: impl FnOnce() -> Result<Option<Rows>, Stopped>,
    ) -> Result<Option<Arc<Rows>>, Stopped> {
        if let Some(Made::Rows(known)) = self.find(&recipe) {
            return Ok(known);
        }
        let rows = make()?.map(Arc::new);
        let bytes = rows.as_deref().map_or(0, Rows::bytes);
        self.keep(recipe, Made::Rows(rows.clone()), bytes);
        Ok(rows)
    }

    pub(super) fn filter(
        &self,
        recipe: Recipe,
        make: impl FnOnce() -> Result<Filter, Stopped>,
    ) -> Result<Arc<Filter>, Stopped> {
        if let Some(Made::Filter(known)) = self.find(&recipe) {
            return Ok(known);
        }
        let filter = Arc::new(make()?);
        self.keep(recipe, Made::Filter(filter.clone()), filter.bytes());
        Ok(filter)
    }

    fn find(&self, recipe: &Recipe) -> Option<Made> {
        let entries = &mut *self.entries();
        let entry = entries.by_recipe.get_mut(recipe)?;
        entry.used_by = entries.questions;
        Some(entry.made.clone())
    }

    fn keep(&self, recipe: Recipe, made: Made, bytes: usize) {
        let entries = &mut *self.entries();
        let entry = Entry {
            made,
            bytes: ENTRY_BYTES + bytes,
            used_by: entries.questions,
        };
        entries.by_recipe.insert(recipe, entry);
    }
}
