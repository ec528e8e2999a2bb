//! Tables and automata as clauses, on which unit propagation removes every unsupported value.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::engine::diagram::Diagram;
use crate::engine::{Instance, Lit};
use crate::model::{ANY, Automaton, Table, Transition, VarId};

impl Instance {
    pub(super) fn enforce_table(&mut self, vars: &[VarId], table: &Arc<Table>, unless: &[Lit]) {
        let model = self.model();
        if vars.iter().any(|&var| model.domain(var).is_ranged()) {
            return self.enforce(&table.spelled_out(vars), true, unless);
        }
        let lits: Vec<_> = vars.iter().map(|&var| self.value_lits(var)).collect();
        let sparse = !table.supports
            && (vars.len() != 2 || table.rows().len() <= lits[0].len().max(lits[1].len()));
        if sparse {
            for row in table.rows() {
                if self.is_stopped(row.len()) {
                    return;
                }
                let named = (0..vars.len()).filter(|&at| row[at] != ANY);
                let differs = |at: usize| {
                    model
                        .domain(vars[at])
                        .position(row[at])
                        .map_or(Lit::TRUE, |p| !lits[at][p])
                };
                self.clause(named.map(differs), unless);
            }
            return;
        }
        let cancel = self
            .pacer
            .as_ref()
            .map_or_else(CancelToken::unlimited, |pacer| pacer.cancel().clone());
        match self.problem.diagram(vars, table, &cancel) {
            Ok(Some(diagram)) => self.enforce_diagram(&lits, &diagram, unless),
            Ok(None) => self.enforce(&table.spelled_out(vars), true, unless),
            Err(Stopped) => {}
        }
    }

    pub(super) fn enforce_automaton(
        &mut self,
        vars: &[VarId],
        automaton: &Automaton,
        unless: &[Lit],
    ) {
        let model = self.model();
        let domains: Vec<_> = vars.iter().map(|&var| model.domain(var)).collect();
        let lits: Vec<_> = vars.iter().map(|&var| self.value_lits(var)).collect();
        match Diagram::of_automaton(automaton, &domains).filter(|_| !vars.is_empty()) {
            Some(diagram) => self.enforce_diagram(&lits, &diagram, unless),
            None => {
                let accepts = self.automaton_literal(vars, automaton);
                self.clause([accepts], unless);
            }
        }
    }

    pub(super) fn automaton_literal(&mut self, vars: &[VarId], automaton: &Automaton) -> Lit {
        let model = self.model();
        let mut reached = BTreeMap::from([(automaton.start, Lit::TRUE)]);
        for &var in vars {
            let lits = self.value_lits(var);
            if self.is_stopped(automaton.transitions().len()) {
                return Lit::TRUE;
            }
            let mut ways = BTreeMap::<usize, Vec<Lit>>::new();
            for &Transition { from, value, to } in automaton.transitions() {
                if let (Some(&there), Some(at)) =
                    (reached.get(&from), model.domain(var).position(value))
                {
                    ways.entry(to)
                        .or_default()
                        .push(self.and(vec![there, lits[at]]));
                }
            }
            reached = ways
                .into_iter()
                .map(|(state, ways)| (state, self.or(ways)))
                .collect();
        }
        self.or(automaton
            .accepting
            .iter()
            .filter_map(|state| reached.get(state).copied()))
    }

    /// A literal for each node and each branch says that the assignment's path takes it.
    fn enforce_diagram(&mut self, lits: &[Arc<[Lit]>], diagram: &Diagram, unless: &[Lit]) {
        if diagram.layers[0].is_empty() {
            return self.clause([], unless);
        }
        if let [first, second] = lits {
            return self.enforce_pairs([first, second], diagram, unless);
        }
        let guard = self.guard(unless);
        let mut nodes = vec![guard];
        for (depth, (layer, lits)) in diagram.layers.iter().zip(lits).enumerate() {
            let mut arrivals = vec![Vec::new(); diagram.layers.get(depth + 1).map_or(1, Vec::len)];
            let mut supports = vec![Vec::new(); lits.len()];
            for (edges, &node) in layer.iter().zip(&nodes) {
                let mut edges = edges.clone();
                edges.sort_by_key(|&(_, child)| child);
                let mut departures = Vec::new();
                for branch in edges.chunk_by(|a, b| a.1 == b.1) {
                    if self.is_stopped(branch.len()) {
                        return;
                    }
                    let values = match branch {
                        [(only, _)] => lits[*only as usize],
                        _ => self.set_literal(lits, |at| {
                            branch
                                .binary_search_by_key(&(at as u32), |&(position, _)| position)
                                .is_ok()
                        }),
                    };
                    let taken = if branch.len() == edges.len() {
                        node
                    } else {
                        self.and(vec![node, values])
                    };
                    departures.push(if taken == node { values } else { taken });
                    arrivals[branch[0].1 as usize].push(taken);
                    for edge in branch.iter() {
                        supports[edge.0 as usize].push(taken);
                    }
                }
                self.clause([!node], &departures);
            }
            for (&lit, supports) in lits.iter().zip(&supports) {
                self.clause([!lit, !guard], supports);
            }
            nodes = match arrivals.len() {
                1 => vec![guard],
                _ => arrivals.into_iter().map(|ways| self.or(ways)).collect(),
            };
        }
    }

    /// On two variables, a value needs one of its partners, or shuns the others if they are fewer.
    fn enforce_pairs(&mut self, lits: [&[Lit]; 2], diagram: &Diagram, unless: &[Lit]) {
        let mut partners = lits.map(|lits| vec![Vec::new(); lits.len()]);
        for &(first, node) in &diagram.layers[0][0] {
            for &(second, _) in &diagram.layers[1][node as usize] {
                partners[0][first as usize].push(second as usize);
                partners[1][second as usize].push(first as usize);
            }
        }
        for side in 0..2 {
            let others = lits[1 - side];
            for (&lit, partners) in lits[side].iter().zip(&partners[side]) {
                if self.is_stopped(others.len()) {
                    return;
                }
                if partners.len() + 2 < others.len() || partners.len() <= 1 {
                    self.clause(partners.iter().map(|&at| others[at]).chain([!lit]), unless);
                    continue;
                }
                let shunned = (0..others.len()).filter(|at| partners.binary_search(at).is_err());
                for at in shunned {
                    self.clause([!lit, !others[at]], unless);
                }
            }
        }
    }
}
