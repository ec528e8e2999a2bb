//! Follows the generic algorithm's events, and sends a step for each check and each revision.

use super::panels::Panels;
use super::words::{Revision, Words, variable_of};
use crate::base::Stopped;
use crate::classroom::grain::Grain;
use crate::classroom::sub_instance::emptied;
use crate::classroom::tracer::Tracer;
use crate::level::local::generic::{Event, Seeker, Support, Triple, View, Watcher};
use crate::model::Model;

pub struct Narrator<'a> {
    model: &'a Model,
    tracer: &'a mut Tracer,
    /// How many triples of the SSL came with their pair.
    fresh: usize,
    revision: Option<Revision>,
    /// Where the last search that failed had resumed from.
    resumed_from: Option<Support>,
}

impl Watcher for Narrator<'_> {
    fn see(&mut self, event: Event, view: &View) -> Result<(), Stopped> {
        self.before(event, view)?;

        let words = Words {
            model: self.model,
            view,
        };
        let panels = self.panels(view, None);
        let resumed_from = self.resumed_from.as_ref();
        let is_a_step = match event {
            Event::Seeking(_) | Event::Settled => false,
            // The removal that follows tells of it.
            Event::Searched { triple, found, .. } => {
                found.is_some() || !matches!(triple.seeker, Seeker::Value(_))
            }
            _ => true,
        };
        if is_a_step {
            let step = || words.step(event, resumed_from, &panels);
            // A sub-instance with no solution ends its revision, and the run.
            let grain = match event {
                Event::Searched { found: None, .. } => Grain::Revision,
                _ => Grain::Check,
            };
            self.tracer.emit_at(grain, step)?;
        }

        self.after(event, view)
    }
}

impl<'a> Narrator<'a> {
    pub fn new(model: &'a Model, tracer: &'a mut Tracer) -> Self {
        Narrator {
            model,
            tracer,
            fresh: 0,
            revision: None,
            resumed_from: None,
        }
    }

    fn panels<'v>(&self, view: &'v View, next: Option<Triple>) -> Panels<'v>
    where
        'a: 'v,
    {
        Panels {
            model: self.model,
            view,
            fresh: self.fresh,
            next,
        }
    }

    /// Keeps its own records and the tracer's up to date, and sums up a revision that has ended.
    fn before(&mut self, event: Event, view: &View) -> Result<(), Stopped> {
        self.tracer.counters.checks = view.counters.checks;
        self.tracer.counters.searches = view.counters.searches;

        match event {
            Event::Initialised | Event::Removed(_) | Event::Bounded { .. } => {
                self.tracer.domains = view.store.domains();
            }
            Event::Picked(_) => self.fresh = view.lists.ssl.len(),
            Event::Seeking(triple) | Event::Skipped(triple) => {
                let is_elsewhere = |own: &Revision| own.instance != triple.instance;
                if self.revision.as_ref().is_some_and(is_elsewhere) {
                    self.sum_up(view, Some(triple))?;
                }
                self.fresh = self.fresh.saturating_sub(1);
            }
            Event::Searched { from, .. } => self.resumed_from = from.cloned(),
            Event::Settled => self.sum_up(view, None)?,
            Event::Inferred(..) | Event::Reopened { .. } => {}
        }
        Ok(())
    }

    /// Counts the event in its revision.
    fn after(&mut self, event: Event, view: &View) -> Result<(), Stopped> {
        if let Event::Seeking(triple) = event {
            self.revision.get_or_insert_with(|| Revision {
                instance: triple.instance,
                tested: variable_of(self.model, triple.seeker),
                before: view.store.domains(),
                searched: 0,
                inferred: 0,
                reopened: 0,
            });
        }
        let Some(revision) = &mut self.revision else {
            return Ok(());
        };

        match event {
            Event::Searched { .. } | Event::Bounded { .. } => revision.searched += 1,
            Event::Inferred(..) => revision.inferred += 1,
            Event::Reopened { triples, .. } => revision.reopened += triples,
            Event::Removed(triple) => {
                let vars = &view.instances[triple.instance].vars;
                if emptied(self.model, &self.tracer.domains, vars).is_some() {
                    self.sum_up(view, None)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn sum_up(&mut self, view: &View, next: Option<Triple>) -> Result<(), Stopped> {
        let Some(revision) = self.revision.take() else {
            return Ok(());
        };
        let words = Words {
            model: self.model,
            view,
        };
        self.tracer.emit_at(Grain::Revision, || {
            let step = words.summary(&revision, &self.tracer.domains);
            let panels = self.panels(view, next);
            panels.added_to(step, Some(revision.instance))
        })
    }
}
