//! Conjoins a small rule into a circuit, without compiling again.
//!
//! Where an "and" gate parts the rule's variables, its inputs are replaced by an "or" over the
//! rule's [cubes](super::cubes), with a copy of those inputs conditioned on each. The cubes exclude
//! each other, so the result is again a d-DNNF. Gates that mention none of the rule's variables are
//! shared, so only the components that the rule touches grow.

use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Gate, GateKind};
use super::cubes::{Cube, conjuncts, cubes};
use crate::base::{CancelToken, IdRange, IdVec, Stopped};
use crate::engine::tuning::{CONJOINED_GROWTH, CONJOINED_WIRES, MOST_WIRES};
use crate::model::{Expr, Model, ValueSet, VarId};

/// A set of the rule's variables, by their places in its scope. [`cubes`] keeps them few enough.
type Mentions = u64;

/// What has become of each gate of the old circuit. `None` stands for false.
type Images = IdVec<Gate, Option<Gate>>;

impl Circuit {
    /// The most wires that conjoining may bring this circuit to.
    pub fn room_to_grow(&self) -> usize {
        (CONJOINED_WIRES + CONJOINED_GROWTH * self.wire_count()).min(MOST_WIRES)
    }

    /// The solutions that keep the rule. `None` if it is not small, or they need more wires.
    pub fn conjoined(
        &self,
        model: &Model,
        rule: &Expr,
        most_wires: usize,
        cancel: &CancelToken,
    ) -> Result<Option<Circuit>, Stopped> {
        let pieces = conjuncts(rule);
        let all_cubes: Option<Vec<_>> = pieces.iter().map(|piece| cubes(model, piece)).collect();
        let Some(all_cubes) = all_cubes else {
            return Ok(None);
        };

        let mut circuit = self.clone();
        for cubes in all_cubes {
            cancel.check()?;
            match Conjunction::new(&circuit, model, &cubes).finish(most_wires) {
                Some(next) => circuit = next,
                None => return Ok(None),
            }
        }
        Ok(Some(circuit))
    }
}

struct Conjunction<'a> {
    old: &'a Circuit,
    model: &'a Model,
    cubes: &'a [Cube],
    /// The old circuit, with the new gates after it.
    grown: Circuit,
    /// The new gates, so that none is made twice.
    made: FxHashMap<(GateKind, Vec<Gate>), Gate>,
    mentions: IdVec<Gate, Mentions>,
    whole_scope: Mentions,
}

impl<'a> Conjunction<'a> {
    fn new(old: &'a Circuit, model: &'a Model, cubes: &'a [Cube]) -> Self {
        let classes = cubes.iter().flatten();
        let mut scope: Vec<VarId> = classes.map(|class| model.owner(class[0])).collect();
        scope.sort_unstable();
        scope.dedup();

        let mut mentions = IdVec::from(vec![0; old.value_count]);
        let mut whole_scope = 0;
        for (place, &var) in scope.iter().enumerate() {
            whole_scope |= 1 << place;
            for value in model.value_ids(var) {
                mentions[Gate::of_value(value)] = 1 << place;
            }
        }
        for gate in old.inner_gates() {
            let inputs = old.inputs(gate).iter();
            mentions.push(inputs.fold(0, |all, &input| all | mentions[input]));
        }

        Conjunction {
            grown: old.clone(),
            made: FxHashMap::default(),
            old,
            model,
            cubes,
            mentions,
            whole_scope,
        }
    }

    fn finish(mut self, most_wires: usize) -> Option<Circuit> {
        if self.whole_scope == 0 {
            let always_holds = !self.cubes.is_empty();
            return Some(if always_holds {
                self.grown
            } else {
                self.old.rooted_at(None)
            });
        }

        // For each gate that parts the scope, its cases so far.
        let mut cases = FxHashMap::<Gate, Vec<Gate>>::default();
        let mut images = self.unchanged();
        for cube in self.cubes {
            self.condition_on(cube, &mut images, &mut cases);
            if self.grown.wire_count() > self.old.wire_count() + most_wires {
                return None;
            }
        }

        let mut images = self.unchanged();
        self.forbid_where_no_cube_allows(&mut images);
        for gate in self.old.inner_gates() {
            if self.parts_the_scope(gate) {
                let own_cases = cases.remove(&gate).unwrap_or_default();
                images[gate] = self.with_cases(gate, own_cases);
            } else if self.mentions[gate] == self.whole_scope {
                images[gate] = self.rebuilt(gate, &images);
            }
        }
        let circuit = self.grown.rooted_at(images[self.old.root()]);
        (circuit.wire_count() <= most_wires).then_some(circuit)
    }

    fn unchanged(&self) -> Images {
        IdRange::first(self.old.gate_count()).map(Some).collect()
    }

    /// Whether it is an "and" gate with the whole scope, which none of its inputs has.
    fn parts_the_scope(&self, gate: Gate) -> bool {
        let has_all = |gate: &Gate| self.mentions[*gate] == self.whole_scope;
        has_all(&gate)
            && self.old.kind(gate) == GateKind::And
            && !self.old.inputs(gate).iter().any(has_all)
    }

    fn allowed_by(&self, cube: &Cube) -> ValueSet {
        let mut allowed = ValueSet::full(self.old.value_count);
        for class in cube {
            for value in self.model.value_ids(self.model.owner(class[0])) {
                allowed.set(value, class.binary_search(&value).is_ok());
            }
        }
        allowed
    }

    /// No gate parts a scope of one variable, so such a rule acts on the values themselves.
    fn forbid_where_no_cube_allows(&self, images: &mut Images) {
        let mut allowed = ValueSet::empty(self.old.value_count);
        for cube in self.cubes {
            allowed.unite(&self.allowed_by(cube));
        }
        self.set_leaves(&allowed, images);
    }

    fn set_leaves(&self, allowed: &ValueSet, images: &mut Images) {
        for value in self.model.values() {
            let leaf = Gate::of_value(value);
            images[leaf] = allowed.contains(value).then_some(leaf);
        }
    }

    /// Conditions the gates that have some of the scope, and adds a case to those that part it.
    fn condition_on(
        &mut self,
        cube: &Cube,
        images: &mut Images,
        cases: &mut FxHashMap<Gate, Vec<Gate>>,
    ) {
        self.set_leaves(&self.allowed_by(cube), images);
        for gate in self.old.inner_gates() {
            if self.parts_the_scope(gate) {
                let inputs = self.old.inputs(gate).iter();
                let touched = inputs.filter(|&&input| self.mentions[input] != 0);
                if let Some(conditioned) = touched.map(|&input| images[input]).collect() {
                    let case = self.make(GateKind::And, conditioned);
                    cases.entry(gate).or_default().extend(case);
                }
            } else if ![0, self.whole_scope].contains(&self.mentions[gate]) {
                images[gate] = self.rebuilt(gate, images);
            }
        }
    }

    /// The gate's untouched inputs, and one of the cases of the others.
    fn with_cases(&mut self, gate: Gate, cases: Vec<Gate>) -> Option<Gate> {
        let mut inputs = self.old.inputs(gate).to_vec();
        inputs.retain(|&input| self.mentions[input] == 0);
        inputs.push(self.make(GateKind::Or, cases)?);
        self.make(GateKind::And, inputs)
    }

    /// The same kind of gate, over the images of its inputs.
    fn rebuilt(&mut self, gate: Gate, images: &Images) -> Option<Gate> {
        let inputs = self.old.inputs(gate);
        if inputs.iter().all(|&input| images[input] == Some(input)) {
            return Some(gate);
        }
        let new_inputs = inputs.iter().map(|&input| images[input]);
        match self.old.kind(gate) {
            GateKind::Or => self.make(GateKind::Or, new_inputs.flatten().collect()),
            _ => self.make(GateKind::And, new_inputs.collect::<Option<_>>()?),
        }
    }

    fn make(&mut self, kind: GateKind, inputs: Vec<Gate>) -> Option<Gate> {
        let key = (kind, inputs);
        if let Some(&known) = self.made.get(&key) {
            return Some(known);
        }
        let gate = match kind {
            GateKind::Or => self.grown.or(&key.1)?,
            _ => self.grown.and(&key.1),
        };
        self.made.insert(key, gate);
        Some(gate)
    }
}
