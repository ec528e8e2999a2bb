//! Dynamic backtracking with propagation once more, plainly. Which explanation a value gets depends
//! on the order of the queue, so that order is the same: first in, first out, by pairs.

use std::collections::{BTreeSet, VecDeque};

use super::plain::Csp;

type Explanation = BTreeSet<usize>;

#[derive(Clone)]
struct Absence {
    var: usize,
    value: usize,
    explanation: Explanation,
}

struct Run<'a> {
    csp: &'a Csp,
    assigned: Vec<(usize, usize)>,
    gone: Vec<Absence>,
    forbidden: Vec<Absence>,
    queue: VecDeque<(usize, usize)>,
}

/// The number of assignments that it tries up to its first solution.
pub fn dbt_mac(csp: &Csp) -> u64 {
    let mut run = Run {
        csp,
        assigned: Vec::new(),
        gone: Vec::new(),
        forbidden: Vec::new(),
        queue: csp
            .pairs
            .iter()
            .flat_map(|&(x, y)| [(x, y), (y, x)])
            .collect(),
    };
    if run.propagate().is_some() {
        return 0;
    }

    let mut nodes = 0;
    while let Some(x) = (0..csp.sizes.len()).find(|&x| !run.is_assigned(x)) {
        nodes += 1;
        run.assigned.push((x, run.values(x)[0]));
        run.apply_constraints();
        for y in run.neighbours(x) {
            if !run.is_assigned(y) {
                run.push(y, x);
            }
        }

        if let Some(conflict) = run.propagate()
            && !run.repair(conflict)
        {
            break;
        }
    }
    nodes
}

impl Run<'_> {
    fn is_assigned(&self, x: usize) -> bool {
        self.assigned.iter().any(|&(own, _)| own == x)
    }

    fn values(&self, x: usize) -> Vec<usize> {
        let is_gone = |a| self.gone.iter().any(|own| (own.var, own.value) == (x, a));
        (0..self.csp.sizes[x]).filter(|&a| !is_gone(a)).collect()
    }

    fn neighbours(&self, x: usize) -> Vec<usize> {
        let pairs = self.csp.pairs.iter().filter(|&&(y, z)| x == y || x == z);
        pairs.map(|&(y, z)| y + z - x).collect()
    }

    fn push(&mut self, x: usize, y: usize) {
        if !self.queue.contains(&(x, y)) {
            self.queue.push_back((x, y));
        }
    }

    fn remove(&mut self, var: usize, value: usize, explanation: Explanation) {
        if self.values(var).contains(&value) {
            self.gone.push(Absence {
                var,
                value,
                explanation,
            });
        }
    }

    fn explain(&self, x: usize, counts: impl Fn(usize) -> bool) -> Explanation {
        let gone = self
            .gone
            .iter()
            .filter(|own| own.var == x && counts(own.value));
        gone.flat_map(|own| own.explanation.clone()).collect()
    }

    fn apply_constraints(&mut self) {
        for (x, a) in self.assigned.clone() {
            for b in (0..self.csp.sizes[x]).filter(|&b| b != a) {
                self.remove(x, b, Explanation::from([x]));
            }
        }
        for own in self.forbidden.clone() {
            self.remove(own.var, own.value, own.explanation);
        }
    }

    /// The explanation of a contradiction, if there is one.
    fn propagate(&mut self) -> Option<Explanation> {
        loop {
            if let Some(x) = (0..self.csp.sizes.len()).find(|&x| self.values(x).is_empty()) {
                return Some(self.explain(x, |_| true));
            }

            let (x, y) = self.queue.pop_front()?;
            let before = self.gone.len();
            for a in self.values(x) {
                if self.values(y).iter().all(|&b| self.csp.clash(x, a, y, b)) {
                    self.remove(x, a, self.explain(y, |b| !self.csp.clash(x, a, y, b)));
                }
            }
            if self.gone.len() > before {
                for z in self.neighbours(x).into_iter().filter(|&z| z != y) {
                    self.push(z, x);
                }
            }
        }
    }

    /// Whether the search can go on.
    fn repair(&mut self, mut conflict: Explanation) -> bool {
        let Some(latest) = self
            .assigned
            .iter()
            .rposition(|(x, _)| conflict.contains(x))
        else {
            return false;
        };
        let (var, value) = self.assigned.remove(latest);
        conflict.remove(&var);

        let before = self.gone.clone();
        self.gone.retain(|own| !own.explanation.contains(&var));
        self.forbidden.retain(|own| !own.explanation.contains(&var));
        self.apply_constraints();
        for own in before {
            if self.values(own.var).contains(&own.value) {
                for y in self.neighbours(own.var) {
                    self.push(own.var, y);
                }
            }
        }
        if !self.propagate().is_none_or(|next| self.repair(next)) {
            return false;
        }

        if !conflict.iter().all(|&x| self.is_assigned(x)) {
            return true;
        }
        self.forbidden.push(Absence {
            var,
            value,
            explanation: conflict,
        });
        self.apply_constraints();
        for y in self.neighbours(var) {
            self.push(y, var);
        }
        self.propagate().is_none_or(|next| self.repair(next))
    }
}
