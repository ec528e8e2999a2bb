//! Figures 2 to 7, with a function for each of the paper's, under its name. Where the paper returns
//! false from a whole run, these return [`Ending::Inconsistent`].
//!
//! They differ from the print in one place, at [`Run::local_consistency_enforcing`]. What the paper
//! does not cover, which is inner levels and ranged variables, stands at the end.

use std::sync::Arc;

use smallvec::smallvec;

use super::lists::{Assignment, AssignmentId, InstanceLists, Lists, Seeker, Subdomain, Triple};
use super::method::{Support, values_left};
use super::plan::{Ending, Inner, InstanceId, Pair, Plan, Tester};
use super::watcher::{Event, Loss, View, Watcher};
use crate::level::local::context::Context;
use crate::level::reason::Reason;
use crate::level::store::DomainStore;
use crate::model::{ValueId, ValueSet, VarId};

/// Triples: how many are taken between two looks at the cancel token.
const POLL_TRIPLES: usize = 64;

/// Narrows the context's store to the closure of the level whose plan this is.
pub fn local_consistency_enforcing(
    plan: &mut Plan,
    context: &mut Context,
    watcher: Option<&mut dyn Watcher>,
) -> Result<(), Ending> {
    let mut run = Run {
        plan,
        context,
        watcher,
        lists: Lists::default(),
        dormant: Vec::new(),
    };
    run.local_consistency_enforcing()
}

struct Run<'r, 'c, 'w> {
    plan: &'r mut Plan,
    context: &'r mut Context<'c>,
    watcher: Option<&'w mut dyn Watcher>,
    lists: Lists,
    /// The pairs that wait for more of their variables to be decided.
    dormant: Vec<Pair>,
}

impl Run<'_, '_, '_> {
    /// Figure 2. As printed, it tests a pair with no variables once, so a later removal can leave
    /// that sub-instance with no solution, against Definition 4. Here the sub-instance seeks a
    /// support as a value does, and so seeks again when it loses it.
    fn local_consistency_enforcing(&mut self) -> Result<(), Ending> {
        self.init_cl();
        self.tell(Event::Initialised)?;

        while let Some(pair) = self.lists.cl.pop_front() {
            if pair.targets.is_empty() {
                self.seek(Seeker::Instance, pair.instance);
            } else {
                self.init_ssl(&pair);
            }
            self.tell(Event::Picked(&pair))?;
            self.seek_supports()?;

            if self.lists.cl.is_empty() {
                self.wake_dormant_pairs();
            }
        }
        Ok(())
    }

    /// Figure 3.
    fn seek_supports(&mut self) -> Result<(), Ending> {
        let mut taken = 0;
        while let Some(triple) = self.lists.ssl.pop_front() {
            if taken % POLL_TRIPLES == 0 {
                self.context.cancel.check()?;
            }
            taken += 1;

            let Seeker::Value(value) = triple.seeker else {
                self.seek_without_value(triple)?;
                continue;
            };
            if !self.context.store.has(value) {
                self.tell(Event::Skipped(triple))?;
                continue;
            }

            self.tell(Event::Seeking(triple))?;
            if !self.seek_inferred_support(triple, value)?
                && !self.seek_next_support(triple, Some(value))?
            {
                let domain_is_left = self.context.store.remove(value, Reason::default());
                self.tell(Event::Removed(triple))?;
                domain_is_left?;
                self.add_ssl(Loss::Value(value))?;
            }
        }
        self.tell(Event::Settled)
    }

    /// Figure 4.
    fn seek_inferred_support(&mut self, triple: Triple, value: ValueId) -> Result<bool, Ending> {
        let instance = &self.plan.instances[triple.instance];
        let own = self.lists.within[triple.instance].of(self.context.model(), instance, value);
        let Some(&id) = own.sal.last() else {
            return Ok(false);
        };

        if let Some(assignment) = &mut self.lists.assignments[id] {
            assignment.svl.push(triple.seeker);
        }
        self.tell(Event::Inferred(triple, id))?;
        Ok(true)
    }

    /// Figure 5. With no value, any solution of the sub-instance will do.
    fn seek_next_support(
        &mut self,
        triple: Triple,
        value: Option<ValueId>,
    ) -> Result<bool, Ending> {
        let msa = self.msa(triple.instance, value).take();
        let found = self.search(triple.instance, value, msa.as_ref())?;

        match &found {
            Some(Support::Assignment(values)) => self.record_assignment(triple, values),
            Some(Support::Subdomain(values)) => self.record_subdomain(triple, values.clone()),
            None => {}
        }
        let resumes = match &self.plan.testers[triple.instance] {
            Tester::Alone(method) => method.resumes(),
            Tester::Nested(_) => true,
        };
        if resumes {
            *self.msa(triple.instance, value) = found.clone().or(msa.clone());
        }

        self.tell(Event::Searched {
            triple,
            from: msa.as_ref().filter(|_| resumes),
            found: found.as_ref(),
        })?;
        Ok(found.is_some())
    }

    /// The part of Figure 5 that fills the SAL of each value, and starts the SVL.
    fn record_assignment(&mut self, triple: Triple, values: &Arc<[ValueId]>) {
        let id = self.lists.assignments.push_and_get_key(Some(Assignment {
            values: values.clone(),
            svl: smallvec![triple.seeker],
        }));

        let model = self.context.model();
        let instance = &self.plan.instances[triple.instance];
        let within = &mut self.lists.within[triple.instance];
        for &value in values.iter() {
            within.of_mut(model, instance, value).sal.push(id);
        }
        within.assignments.push(id);
    }

    fn search(
        &mut self,
        id: InstanceId,
        value: Option<ValueId>,
        msa: Option<&Support>,
    ) -> Result<Option<Support>, Ending> {
        self.context.counters.searches += 1;
        let instance = &self.plan.instances[id];
        match &mut self.plan.testers[id] {
            Tester::Alone(method) => {
                Ok(method.search(self.context, &instance.rules, &instance.vars, value, msa)?)
            }
            Tester::Nested(inner) => {
                let subdomain = |store: &DomainStore| values_left(store, &instance.vars);
                let found = inner_closure(inner, self.context, value, msa, subdomain)?;
                Ok(found.map(Support::Subdomain))
            }
        }
    }

    /// Figure 6.
    fn init_cl(&mut self) {
        self.dormant = self.plan.pairs.clone();
        self.wake_dormant_pairs();
        self.init_sil_sal();
    }

    /// Figure 6. Every SIL starts empty.
    fn init_sil_sal(&mut self) {
        for (id, instance) in self.plan.instances.iter_enumerated() {
            for &var in &instance.vars {
                self.lists.sil.entry(var).or_default().push(id);
            }
            let empty = InstanceLists::new(self.context.model(), instance);
            self.lists.within.push(empty);
        }
    }

    /// Figure 6.
    fn init_ssl(&mut self, pair: &Pair) {
        let model = self.context.model();
        for &var in pair.targets.iter() {
            for value in model.value_ids(var) {
                if self.context.store.has(value) {
                    self.seek(Seeker::Value(value), pair.instance);
                    *self.msa(pair.instance, Some(value)) = None;
                }
            }
            if model.domain(var).is_ranged() {
                self.seek(Seeker::Bounds(var), pair.instance);
            }
        }
    }

    /// Figure 7. A bound that moves takes every support in its variable's sub-instances.
    fn add_ssl(&mut self, loss: Loss) -> Result<(), Ending> {
        let model = self.context.model();
        let var = match loss {
            Loss::Value(value) => model.owner(value),
            Loss::Bound(var) => var,
        };
        let waiting = self.lists.ssl.len();
        let mut supports = 0;

        for id in self.lists.sil[&var].clone() {
            let instance = &self.plan.instances[id];
            let within = &mut self.lists.within[id];
            let broken = match loss {
                Loss::Value(value) => within.of(model, instance, value).sal.clone(),
                Loss::Bound(_) => within.assignments.drain(..).collect(),
            };
            for assignment in broken {
                supports += usize::from(self.remove_assignment(id, assignment));
            }
            supports += self.remove_subdomains(id, loss);
        }

        self.tell(Event::Reopened {
            loss,
            supports,
            triples: self.lists.ssl.len() - waiting,
        })
    }

    /// The body of Figure 7's loop. It returns false if the assignment had gone before.
    fn remove_assignment(&mut self, instance: InstanceId, id: AssignmentId) -> bool {
        let Some(assignment) = self.lists.assignments[id].take() else {
            return false;
        };

        let model = self.context.model();
        let within = &mut self.lists.within[instance];
        for &value in assignment.values.iter() {
            let own = within.of_mut(model, &self.plan.instances[instance], value);
            own.sal.retain(|other| *other != id);
        }
        for seeker in assignment.svl {
            self.seek(seeker, instance);
        }
        true
    }

    fn seek(&mut self, seeker: Seeker, instance: InstanceId) {
        self.lists.ssl.push_back(Triple { seeker, instance });
    }

    fn msa(&mut self, id: InstanceId, value: Option<ValueId>) -> &mut Option<Support> {
        self.lists.within[id].msa(self.context.model(), &self.plan.instances[id], value)
    }

    #[inline]
    fn tell(&mut self, event: Event) -> Result<(), Ending> {
        let Some(watcher) = &mut self.watcher else {
            return Ok(());
        };
        let view = View {
            store: self.context.store,
            counters: *self.context.counters,
            instances: &self.plan.instances,
            lists: &self.lists,
        };
        Ok(watcher.see(event, &view)?)
    }
}

/// Beyond the figures.
impl Run<'_, '_, '_> {
    /// A ranged variable is decided once its bounds meet, so a pair may come to count during a run.
    fn wake_dormant_pairs(&mut self) {
        for pair in std::mem::take(&mut self.dormant) {
            let vars = &self.plan.instances[pair.instance].vars;
            match pair.trigger {
                Some(trigger) if !trigger.is_met(vars, self.context) => self.dormant.push(pair),
                _ => self.lists.cl.push_back(pair),
            }
        }
    }

    fn seek_without_value(&mut self, triple: Triple) -> Result<(), Ending> {
        self.tell(Event::Seeking(triple))?;
        if let Seeker::Bounds(var) = triple.seeker {
            return self.seek_bounds(triple, var);
        }
        if !self.seek_next_support(triple, None)? {
            return Err(Ending::Inconsistent);
        }
        Ok(())
    }

    /// Moves both bounds to where they have supports. They rely on all that the sub-instance has.
    fn seek_bounds(&mut self, triple: Triple, var: VarId) -> Result<(), Ending> {
        let before = self.context.store.range(var);
        let has_supports = self.tighten(triple.instance, var);
        if has_supports == Err(Ending::Inconsistent) {
            self.tell(Event::Searched {
                triple,
                from: None,
                found: None,
            })?;
        }
        has_supports?;

        let has_moved = self.context.store.range(var) != before;
        self.tell(Event::Bounded { triple, has_moved })?;
        if has_moved {
            self.add_ssl(Loss::Bound(var))?;
        }
        let vars = &self.plan.instances[triple.instance].vars;
        self.record_subdomain(triple, values_left(self.context.store, vars));
        Ok(())
    }

    fn tighten(&mut self, id: InstanceId, var: VarId) -> Result<(), Ending> {
        let instance = &self.plan.instances[id];
        let inner = match &mut self.plan.testers[id] {
            Tester::Nested(inner) => inner,
            Tester::Alone(method) => {
                return Ok(method.tighten(self.context, &instance.rules, &instance.vars, var)?);
            }
        };

        let bounds = |store: &DomainStore| {
            let sides = store.sides(var);
            Vec::from_iter(sides.map(|side| store.bound(side).clone()))
        };
        let bounds = inner_closure(inner, self.context, None, None, bounds)?;
        let bounds = bounds.ok_or(Ending::Inconsistent)?;
        for (side, bound) in self.context.store.sides(var).zip(bounds) {
            self.context.store.raise(side, bound)?;
        }
        Ok(())
    }

    fn record_subdomain(&mut self, triple: Triple, values: Arc<ValueSet>) {
        let seeker = triple.seeker;
        let within = &mut self.lists.within[triple.instance];
        within.subdomains.push(Subdomain { seeker, values });
    }

    /// Figure 7 for the sub-domains. It returns how many have gone.
    fn remove_subdomains(&mut self, instance: InstanceId, loss: Loss) -> usize {
        let is_broken = |subdomain: &mut Subdomain| match loss {
            Loss::Value(value) => subdomain.values.contains(value),
            Loss::Bound(_) => true,
        };

        let subdomains = &mut self.lists.within[instance].subdomains;
        let before = subdomains.len();
        for Subdomain { seeker, .. } in subdomains.extract_if(.., is_broken) {
            self.lists.ssl.push_back(Triple { seeker, instance });
        }
        before - subdomains.len()
    }
}

/// Definition 6: takes the value, enforces the inner level by this same algorithm, has `look` read
/// the closure, and undoes it all. Closures only shrink, so it resumes from the last, which is `msa`.
fn inner_closure<T>(
    inner: &mut Inner,
    context: &mut Context,
    value: Option<ValueId>,
    msa: Option<&Support>,
    look: impl FnOnce(&DomainStore) -> T,
) -> Result<Option<T>, Ending> {
    let model = context.model();
    let checkpoint = context.store.checkpoint();
    let taken = value.map(|value| model.owner(value));
    let newly_decided = taken.filter(|var| !context.decided.contains_key(var));
    if let Some(var) = newly_decided {
        context.decided.insert(var, Reason::default());
    }

    let is_open = |other: ValueId| match msa {
        Some(Support::Subdomain(last)) => last.contains(other),
        _ => Some(other) == value || Some(model.owner(other)) != taken,
    };
    let outcome = close_within(inner, context, is_open).map(|()| look(context.store));

    if let Some(var) = newly_decided {
        context.decided.remove(&var);
    }
    context.store.roll_back(checkpoint);
    match outcome {
        Ok(seen) => Ok(Some(seen)),
        Err(Ending::Inconsistent) => Ok(None),
        Err(ending) => Err(ending),
    }
}

fn close_within(
    inner: &mut Inner,
    context: &mut Context,
    is_open: impl Fn(ValueId) -> bool,
) -> Result<(), Ending> {
    for &var in inner.variables() {
        for value in context.model().value_ids(var) {
            if !is_open(value) {
                context.store.remove(value, Reason::default())?;
            }
        }
    }
    local_consistency_enforcing(inner.plan(context.cancel)?, context, None)
}
