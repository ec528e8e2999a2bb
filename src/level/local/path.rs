//! The levels outside the framework, which look at pairs of values: `rpc`, `maxrpc` and `spc`.

use std::collections::{BTreeMap, BTreeSet};

use std::sync::Arc;

use super::relation::{Matrix, Relation, word_of};
use super::{Context, Event};
use crate::base::bits::ones;
use crate::base::{CancelToken, IdRange, Stopped};
use crate::engine::Problem;
use crate::level::Halt;
use crate::level::hypergraph::{Hyperedge, Hypergraph};
use crate::level::layer::Path;
use crate::level::reason::Reason;
use crate::model::{PerValue, ValueId, ValueSet, VarId};

pub fn is_binary(network: &Hypergraph, rule: &Hyperedge) -> bool {
    rule.scope().len() == 2 && matches!(rule.relation(&network.problem), Relation::Binary(_))
}

/// All the constraints on one pair of variables, taken together.
pub struct Link {
    pub rules: Vec<Arc<Hyperedge>>,
    /// The pair, and then each variable that is linked to both.
    pub vars: Vec<VarId>,
    kind: Path,
    /// From the first variable to the second, and back.
    matrices: [Arc<Matrix>; 2],
    /// For each third variable, the matrices to it from the first and from the second.
    thirds: Vec<[Arc<Matrix>; 2]>,
}

pub fn links(
    problem: &Problem,
    binary: &[Arc<Hyperedge>],
    kind: Path,
    cancel: &CancelToken,
) -> Result<Vec<Link>, Stopped> {
    let mut arcs: BTreeMap<VarId, BTreeMap<VarId, Arc<Matrix>>> = BTreeMap::new();
    let mut pairs: BTreeMap<[VarId; 2], Vec<Arc<Hyperedge>>> = BTreeMap::new();
    for rule in binary {
        let (Relation::Binary(matrices), &[a, b]) = (rule.relation(problem), rule.scope()) else {
            continue;
        };
        pairs.entry([a, b]).or_default().push(rule.clone());
        for ((from, to), matrix) in [(a, b), (b, a)].into_iter().zip(matrices) {
            let known = arcs.entry(from).or_default().entry(to);
            known
                .and_modify(|known| Arc::make_mut(known).intersect(matrix))
                .or_insert_with(|| Arc::new(matrix.clone()));
        }
    }
    let link = |([a, b], rules): ([VarId; 2], Vec<Arc<Hyperedge>>)| {
        let (from_a, from_b) = (&arcs[&a], &arcs[&b]);
        let fewer = if from_a.len() < from_b.len() {
            from_a
        } else {
            from_b
        };
        let third = |&third: &VarId| {
            Some((
                third,
                [from_a.get(&third)?.clone(), from_b.get(&third)?.clone()],
            ))
        };
        let (others, thirds): (Vec<_>, _) = fewer
            .keys()
            .filter(|_| kind != Path::Strong)
            .filter_map(third)
            .unzip();
        cancel.check().map(|()| Link {
            rules,
            vars: [vec![a, b], others].concat(),
            kind,
            matrices: [from_a[&b].clone(), from_b[&a].clone()],
            thirds,
        })
    };
    pairs.into_iter().map(link).collect()
}

/// The positions, among `values`, that are present and in the row.
fn partners<'a>(
    row: &'a [u64],
    present: &'a ValueSet,
    values: IdRange<ValueId>,
) -> impl Iterator<Item = usize> + 'a {
    let word = move |(at, word): (usize, &u64)| {
        ones(word & word_of(present, &values, at)).map(move |bit| 64 * at + bit)
    };
    row.iter().enumerate().flat_map(word)
}

fn reason(context: &Context, vars: &[VarId]) -> Reason {
    let mut reason = context.store.losses(vars.iter().copied());
    reason.unite(&context.posted);
    reason
}

impl Link {
    pub fn revise(&self, context: &mut Context) -> Result<(), Halt> {
        let model = &context.problem.model;
        for side in 0..2 {
            let own = model.value_ids(self.vars[side]);
            let other = model.value_ids(self.vars[1 - side]);
            for value in context.suspects(self.vars[side]) {
                let present = context.store.present();
                let position = own.position_of(value);
                let extends = |partner: &usize| {
                    self.thirds.iter().zip(&self.vars[2..]).all(|(to, &third)| {
                        let rows = to[side]
                            .row(position)
                            .iter()
                            .zip(to[1 - side].row(*partner));
                        let values = model.value_ids(third);
                        rows.enumerate()
                            .any(|(at, (a, b))| a & b & word_of(present, &values, at) != 0)
                    })
                };
                let supports =
                    || partners(self.matrices[side].row(position), present, other.clone());
                let excused = self.kind == Path::Restricted && supports().nth(1).is_some();
                let support = supports().find(|partner| excused || extends(partner));
                let why = if supports().next().is_none() {
                    "it has no support"
                } else {
                    "no support of it extends to every third variable"
                };
                context.counters.checks += 1;
                match support {
                    Some(partner) => {
                        let how = if excused {
                            "it has two supports"
                        } else {
                            "a support extends to every third variable"
                        };
                        context.tell(Event::Supported {
                            value,
                            support: &[value, other.at(partner)],
                            how,
                        });
                    }
                    None => context.remove(value, reason(context, &self.vars), why)?,
                }
            }
        }
        Ok(())
    }
}

/// The pairs that it rules out are not kept, so a retraction has none to restore.
pub struct StrongPath {
    pub rules: Vec<Arc<Hyperedge>>,
    pub vars: Vec<VarId>,
    links: Vec<Link>,
}

impl StrongPath {
    pub fn new(links: Vec<Link>, rules: Vec<Arc<Hyperedge>>) -> Self {
        let vars = BTreeSet::from_iter(links.iter().flat_map(|link| &link.vars).copied());
        StrongPath {
            rules,
            vars: vars.into_iter().collect(),
            links,
        }
    }

    /// For each value, the values that may go with it. In its own variable, that is itself.
    fn pairs(&self, context: &Context) -> Result<PerValue<ValueSet>, Stopped> {
        let store = &context.store;
        let model = &context.problem.model;
        let mut pairs = PerValue::from(vec![ValueSet::default(); model.value_count()]);
        for value in self.vars.iter().flat_map(|&var| store.values(var)) {
            context.cancel.check()?;
            pairs[value] = store.present().clone();
            for other in model.value_ids(model.owner(value)) {
                pairs[value].set(other, other == value);
            }
        }
        for (link, side) in self.links.iter().flat_map(|link| [(link, 0), (link, 1)]) {
            let own = model.value_ids(link.vars[side]);
            let other = model.value_ids(link.vars[1 - side]);
            for value in store.values(link.vars[side]) {
                let barred = other.clone().filter(|&partner| {
                    !link.matrices[side].allows(own.position_of(value), other.position_of(partner))
                });
                for partner in barred {
                    pairs[value].remove(partner);
                }
            }
        }
        Ok(pairs)
    }

    pub fn revise(&self, context: &mut Context) -> Result<(), Halt> {
        let model = &context.problem.model;
        let mut pairs = self.pairs(context)?;
        let why = reason(context, &self.vars);
        let values: Vec<_> = self
            .vars
            .iter()
            .flat_map(|&var| context.store.values(var))
            .collect();
        let mut changed = true;
        let mut reachable = ValueSet::default();
        let mut through = ValueSet::empty(model.value_count());
        while std::mem::take(&mut changed) {
            for (done, &value) in values.iter().enumerate() {
                if !context.store.has(value) {
                    continue;
                }
                context.cancel.check()?;
                context.cancel.report(done, values.len());
                // A partner stays only if, in every third variable, some value goes with both.
                reachable.clone_from(&pairs[value]);
                for &third in &self.vars {
                    through.clear();
                    for middle in reachable.within(model.value_ids(third)) {
                        through.unite(&pairs[middle]);
                    }
                    reachable.intersect(&through);
                    context.counters.checks += 1;
                }
                for partner in pairs[value]
                    .clone()
                    .without(&reachable)
                    .filter(|&partner| self.vars.binary_search(&model.owner(partner)).is_ok())
                {
                    pairs[value].remove(partner);
                    pairs[partner].remove(value);
                    changed = true;
                }
                if !reachable.contains(value) {
                    context.remove(
                        value,
                        why.clone(),
                        "no pair with it extends to every third variable",
                    )?;
                }
            }
        }
        Ok(())
    }
}
