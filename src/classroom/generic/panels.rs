//! The generic algorithm's lists, as a step's panels.

use crate::base::text::{counted, first_few, join};
use crate::classroom::step::{PanelKind, Step};
use crate::classroom::sub_instance::names;
use crate::level::local::generic::{AssignmentId, InstanceId, Seeker, Support, Triple, View};
use crate::model::{Model, ValueId, VarId};

/// The values of a tuple, and the entries of a list, that one line shows.
const SHOWN_VALUES: usize = 8;
const SHOWN_ENTRIES: usize = 3;

pub struct Panels<'a> {
    pub model: &'a Model,
    pub view: &'a View<'a>,
    /// How many triples at the front of the SSL came with their pair. The rest have lost a support.
    pub fresh: usize,
    /// A triple that has left the SSL, but whose turn the step comes before.
    pub next: Option<Triple>,
}

impl Panels<'_> {
    /// The SSL and the CL, and between them the lists of one sub-instance.
    pub fn added_to(&self, step: Step, instance: Option<InstanceId>) -> Step {
        let mut step = step.showing(PanelKind::SeekingSupport, self.ssl());
        if let Some(id) = instance {
            step = step
                .showing(PanelKind::SupportedValues, self.svl(id))
                .showing(PanelKind::SupportedAssignments, self.sal(id))
                .showing(PanelKind::LeastSupports, self.msa(id));
        }
        step.showing(PanelKind::Checking, self.cl())
    }

    pub fn with_sil(&self, step: Step, var: VarId) -> Step {
        let instances = self.view.lists.sil.get(&var).into_iter().flatten();
        let step = step
            .showing(PanelKind::SeekingSupport, self.ssl())
            .showing(PanelKind::SubInstances, instances.map(|&id| self.scope(id)));
        step.showing(PanelKind::Checking, self.cl())
    }

    fn scope(&self, id: InstanceId) -> String {
        let vars = &self.view.instances[id].vars;
        listed(vars.iter().map(|&var| self.model.name(var)), SHOWN_ENTRIES)
    }

    fn cl(&self) -> impl Iterator<Item = String> {
        self.view.lists.cl.iter().map(|pair| {
            let scope = self.scope(pair.instance);
            if pair.targets.is_empty() {
                format!("{scope} must have a solution")
            } else if *pair.targets == self.view.instances[pair.instance].vars {
                scope
            } else {
                format!("{} in {scope}", names(self.model, &pair.targets))
            }
        })
    }

    fn ssl(&self) -> impl Iterator<Item = String> {
        let triples = self.next.iter().chain(&self.view.lists.ssl);
        triples.enumerate().map(|(place, triple)| {
            let seeker = seeker(self.model, triple.seeker);
            let scope = self.scope(triple.instance);
            if place < self.fresh {
                format!("{seeker} in {scope}")
            } else {
                format!("{seeker} in {scope}: support lost")
            }
        })
    }

    /// The newest first.
    fn svl(&self, id: InstanceId) -> impl Iterator<Item = String> {
        let lists = self.view.lists;
        let within = &lists.within[id];

        let assignments = within.assignments.iter().rev().filter_map(move |&id| {
            let assignment = lists.assignments[id].as_ref()?;
            let seekers = assignment.svl.iter().map(|&own| seeker(self.model, own));
            let tuple = tuple(self.model, &assignment.values);
            let svl = first_few(seekers, SHOWN_ENTRIES);
            Some(format!("{} {tuple} for {svl}", number(id)))
        });
        let subdomains = within.subdomains.iter().rev().map(|subdomain| {
            let values = counted(subdomain.values.count(), "value");
            format!("{values} for {}", seeker(self.model, subdomain.seeker))
        });
        assignments.chain(subdomains)
    }

    fn values(&self, id: InstanceId) -> impl Iterator<Item = ValueId> {
        let vars = self.view.instances[id].vars.iter();
        vars.flat_map(|&var| self.view.store.values(var))
    }

    fn sal(&self, id: InstanceId) -> impl Iterator<Item = String> {
        self.values(id).filter_map(move |value| {
            let own = self.view.lists.within[id].of(self.model, &self.view.instances[id], value);
            let numbers = first_few(own.sal.iter().map(|&id| number(id)), SHOWN_VALUES);
            (!own.sal.is_empty()).then(|| format!("{}: {numbers}", self.model.show_pair(value)))
        })
    }

    fn msa(&self, id: InstanceId) -> impl Iterator<Item = String> {
        self.values(id).filter_map(move |value| {
            let own = self.view.lists.within[id].of(self.model, &self.view.instances[id], value);
            let least = support(self.model, own.msa.as_ref()?);
            Some(format!("{}: {least}", self.model.show_pair(value)))
        })
    }
}

pub fn number(id: AssignmentId) -> String {
    format!("#{}", id.index() + 1)
}

pub fn seeker(model: &Model, seeker: Seeker) -> String {
    match seeker {
        Seeker::Value(value) => model.show_pair(value),
        Seeker::Bounds(var) => format!("the range of {}", model.name(var)),
        Seeker::Instance => "the sub-instance".into(),
    }
}

pub fn support(model: &Model, support: &Support) -> String {
    match support {
        Support::Assignment(values) => tuple(model, values),
        Support::Subdomain(values) => counted(values.count(), "value"),
    }
}

fn tuple(model: &Model, values: &[ValueId]) -> String {
    let shown = values.iter().map(|&value| model.show_value(value));
    listed(shown, SHOWN_VALUES)
}

/// "(a, b, c)", or "(a, b, +7)" if there are more than `most`.
fn listed<T: ToString>(items: impl ExactSizeIterator<Item = T>, most: usize) -> String {
    let more = items.len().saturating_sub(most);
    let mut shown: Vec<_> = items.take(most).map(|item| item.to_string()).collect();
    if more > 0 {
        shown.push(format!("+{more}"));
    }
    format!("({})", join(shown, ", "))
}
