//! The constraints that take their variables as a word of a language: `<regular>` and `<mdd>`.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::base::Fault;
use crate::base::error::fault;
use crate::format::Placed;
use crate::format::xcsp::tables::{CellKind, cell};
use crate::format::xcsp::version3::element::Element;
use crate::format::xcsp::version3::lists::words;
use crate::model::{Automaton, Expr, Transition, VarId};

pub fn regular(constraint: Element) -> Result<Expr, Fault> {
    let mut graph = Graph::read(constraint)?;
    let starts = graph.states_in(constraint.child("start")?)?;
    let accepting = graph.states_in(constraint.child("final")?)?;
    graph.into_automaton(constraint, &starts, accepting)
}

/// A decision diagram is an automaton that starts at its root and accepts at its terminal.
pub fn mdd(constraint: Element) -> Result<Expr, Fault> {
    let graph = Graph::read(constraint)?;
    let states = 0..graph.numbers.len();

    let mut is_entered = vec![false; states.len()];
    let mut is_left = vec![false; states.len()];
    for transition in &graph.transitions {
        is_left[transition.from] = true;
        is_entered[transition.to] = true;
    }

    let roots: Vec<_> = states.clone().filter(|&own| !is_entered[own]).collect();
    let terminals = states.filter(|&own| !is_left[own]).collect();
    graph.into_automaton(constraint, &roots, terminals)
}

/// The `<list>` and the `<transitions>`, which both constraints have.
struct Graph {
    scope: Vec<VarId>,
    /// States are numbered as their names are first met.
    numbers: FxHashMap<String, usize>,
    transitions: Vec<Transition>,
}

impl Graph {
    fn read(constraint: Element) -> Result<Graph, Fault> {
        let model = constraint.model();
        let mut graph = Graph {
            scope: constraint.child("list")?.vars()?,
            numbers: FxHashMap::default(),
            transitions: Vec::new(),
        };
        let kind = CellKind::of(model, graph.scope[0]);

        let listing = constraint.child("transitions")?;
        for tuple in listing.tuples()? {
            let [from, value, to] = &tuple[..] else {
                fault!(listing.at(), "a transition is (state,value,state)")
            };
            if value == "*" {
                fault!(listing.at(), "* in a transition is not supported");
            }

            let transition = Transition {
                from: graph.state(from),
                value: cell(model, value, kind).at(listing.at())?,
                to: graph.state(to),
            };
            graph.transitions.push(transition);
        }
        Ok(graph)
    }

    fn state(&mut self, name: &str) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(name.to_string()).or_insert(next)
    }

    fn states_in(&mut self, list: Element) -> Result<Vec<usize>, Fault> {
        let mut states = Vec::new();
        for name in words(&list.text()?) {
            states.push(self.state(name));
        }
        Ok(states)
    }

    fn into_automaton(
        self,
        constraint: Element,
        starts: &[usize],
        accepting: Vec<usize>,
    ) -> Result<Expr, Fault> {
        let &[start] = starts else {
            fault!(
                constraint.at(),
                "<{}> needs exactly one start",
                constraint.tag()
            )
        };
        let automaton = Automaton::new(start, accepting, self.transitions);
        Ok(Expr::Automaton(self.scope, Arc::new(automaton)))
    }
}
