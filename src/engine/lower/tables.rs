//! Tables and automata as clauses, on which unit propagation removes every unsupported value.
//!
//! Most become a [`Diagram`], encoded as in Abío, Gange, Mayer-Eichberger and Stuckey, "On CNF
//! encodings of decision diagrams", 2016. Two variables get the support encoding of Gent, "Arc
//! consistency in SAT", 2002.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::engine::diagram::{Diagram, Edge, Layer};
use crate::engine::{Instance, Lit};
use crate::model::{ANY, Automaton, Table, Transition, VarId};

/// The value literals of each variable of a scope.
type Columns = [Arc<[Lit]>];

/// Whether a clause for each forbidden row is the better form. On two variables that takes few
/// rows.
fn suits_nogoods(table: &Table, columns: &Columns) -> bool {
    match columns {
        _ if table.supports => false,
        [first, second] => table.rows().len() <= first.len().max(second.len()),
        _ => true,
    }
}

impl Instance {
    fn columns(&mut self, vars: &[VarId]) -> Vec<Arc<[Lit]>> {
        let mut columns = Vec::with_capacity(vars.len());
        for &var in vars {
            columns.push(self.value_lits(var));
        }
        columns
    }

    pub(super) fn enforce_table(&mut self, vars: &[VarId], table: &Arc<Table>, unless: &[Lit]) {
        let model = self.model();
        if vars.iter().any(|&var| model.domain(var).is_ranged()) {
            return self.enforce(&table.spelled_out(vars), true, unless);
        }
        let columns = self.columns(vars);
        if suits_nogoods(table, &columns) {
            return self.enforce_nogoods(vars, &columns, table, unless);
        }

        let cancel = match &self.pacer {
            Some(pacer) => pacer.cancel().clone(),
            None => CancelToken::unlimited(),
        };
        match self.problem.diagram(vars, table, &cancel) {
            Ok(Some(diagram)) => self.enforce_diagram(&columns, &diagram, unless),
            Ok(None) => self.enforce(&table.spelled_out(vars), true, unless),
            Err(Stopped) => {}
        }
    }

    fn enforce_nogoods(
        &mut self,
        vars: &[VarId],
        columns: &Columns,
        table: &Table,
        unless: &[Lit],
    ) {
        let model = self.model();
        for row in table.rows() {
            if self.is_stopped(row.len()) {
                return;
            }
            let differs = |at: usize| match model.domain(vars[at]).position(row[at]) {
                Some(position) => !columns[at][position],
                None => Lit::TRUE,
            };
            let named = (0..vars.len()).filter(|&at| row[at] != ANY);
            self.clause(named.map(differs), unless);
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
        let columns = self.columns(vars);
        match Diagram::of_automaton(automaton, &domains) {
            Some(diagram) if !vars.is_empty() => self.enforce_diagram(&columns, &diagram, unless),
            _ => {
                let accepts = self.automaton_literal(vars, automaton);
                self.clause([accepts], unless);
            }
        }
    }

    /// After each variable, a literal for each state says that the word so far reaches it.
    pub(super) fn automaton_literal(&mut self, vars: &[VarId], automaton: &Automaton) -> Lit {
        let model = self.model();
        let mut reached = BTreeMap::from([(automaton.start, Lit::TRUE)]);
        for &var in vars {
            let lits = self.value_lits(var);
            if self.is_stopped(automaton.transitions().len()) {
                return Lit::TRUE;
            }

            let mut arrivals = BTreeMap::<usize, Vec<Lit>>::new();
            for &Transition { from, value, to } in automaton.transitions() {
                if let Some(&is_there) = reached.get(&from)
                    && let Some(position) = model.domain(var).position(value)
                {
                    let taken = self.and(vec![is_there, lits[position]]);
                    arrivals.entry(to).or_default().push(taken);
                }
            }
            reached.clear();
            for (state, ways) in arrivals {
                reached.insert(state, self.or(ways));
            }
        }
        let accepting = automaton.accepting.iter();
        self.or(accepting.filter_map(|state| reached.get(state).copied()))
    }

    /// A literal for each node says that the assignment's path passes it.
    fn enforce_diagram(&mut self, columns: &Columns, diagram: &Diagram, unless: &[Lit]) {
        if diagram.layers[0].is_empty() {
            return self.clause([], unless);
        }
        if let [first, second] = columns {
            return self.enforce_binary(first, second, diagram, unless);
        }

        let guard = self.guard(unless);
        let mut nodes = vec![guard];
        for (depth, (layer, lits)) in diagram.layers.iter().zip(columns).enumerate() {
            let width_below = diagram.layers.get(depth + 1).map_or(1, Vec::len);
            let mut arrivals = vec![Vec::new(); width_below];
            let Ok(supports) = self.encode_layer(layer, &nodes, lits, &mut arrivals) else {
                return;
            };
            for (&lit, supports) in lits.iter().zip(&supports) {
                self.clause([!lit, !guard], supports);
            }

            nodes.clear();
            for ways in arrivals {
                // Every path passes the only node of a layer.
                nodes.push(if width_below == 1 {
                    guard
                } else {
                    self.or(ways)
                });
            }
        }
    }

    /// Gives a literal to each *branch*: all the edges from one node to one child. It adds those to
    /// the children's `arrivals`, and returns for each value the branches that have it.
    fn encode_layer(
        &mut self,
        layer: &Layer,
        nodes: &[Lit],
        lits: &[Lit],
        arrivals: &mut [Vec<Lit>],
    ) -> Result<Vec<Vec<Lit>>, Stopped> {
        let mut supports = vec![Vec::new(); lits.len()];
        for (edges, &node) in layer.iter().zip(nodes) {
            let mut edges = edges.clone();
            edges.sort_by_key(Edge::child);

            let mut departures = Vec::new();
            for branch in edges.chunk_by(|a, b| a.child() == b.child()) {
                if self.is_stopped(branch.len()) {
                    return Err(Stopped);
                }
                let has_value = self.branch_values(branch, lits);
                let is_only_branch = branch.len() == edges.len();
                let taken = if is_only_branch {
                    node
                } else {
                    self.and(vec![node, has_value])
                };

                departures.push(if taken == node { has_value } else { taken });
                arrivals[branch[0].child()].push(taken);
                for edge in branch {
                    supports[edge.position()].push(taken);
                }
            }
            self.clause([!node], &departures);
        }
        Ok(supports)
    }

    /// Whether the variable has the value of one of these edges.
    fn branch_values(&mut self, branch: &[Edge], lits: &[Lit]) -> Lit {
        if let [only] = branch {
            return lits[only.position()];
        }
        let is_in_branch = |position| {
            branch
                .binary_search_by_key(&position, Edge::position)
                .is_ok()
        };
        self.member_literal(lits, is_in_branch)
    }

    fn enforce_binary(&mut self, first: &[Lit], second: &[Lit], diagram: &Diagram, unless: &[Lit]) {
        let mut supports_of_first = vec![Vec::new(); first.len()];
        let mut supports_of_second = vec![Vec::new(); second.len()];
        for upper in &diagram.layers[0][0] {
            for lower in &diagram.layers[1][upper.child()] {
                supports_of_first[upper.position()].push(lower.position());
                supports_of_second[lower.position()].push(upper.position());
            }
        }
        self.enforce_supports(first, &supports_of_first, second, unless);
        self.enforce_supports(second, &supports_of_second, first, unless);
    }

    /// Each value needs one of its supports among `others`. If at most two of those are not
    /// supports, it forbids them instead, by binary clauses.
    fn enforce_supports(
        &mut self,
        lits: &[Lit],
        supports: &[Vec<usize>],
        others: &[Lit],
        unless: &[Lit],
    ) {
        for (&lit, supports) in lits.iter().zip(supports) {
            if self.is_stopped(others.len()) {
                return;
            }
            if supports.len() + 2 < others.len() || supports.len() <= 1 {
                let supporting = supports.iter().map(|&position| others[position]);
                self.clause(supporting.chain([!lit]), unless);
                continue;
            }
            for (position, &other) in others.iter().enumerate() {
                if supports.binary_search(&position).is_err() {
                    self.clause([!lit, !other], unless);
                }
            }
        }
    }
}
