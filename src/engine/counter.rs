//! A sequential counter (Sinz, "Towards an optimal CNF encoding of Boolean cardinality
//! constraints", 2005), made one level at a time as a search by cores asks for more.

use super::{Lit, Solver};

#[derive(Clone)]
pub struct Counter {
    inputs: Vec<Lit>,
    /// At place `i` of level `k`: more than `k` of the inputs up to `i` are true.
    levels: Vec<Vec<Lit>>,
}

impl Counter {
    pub fn new(inputs: Vec<Lit>) -> Counter {
        Counter {
            inputs,
            levels: Vec::new(),
        }
    }

    /// Whether it has more than `count` inputs.
    pub fn can_exceed(&self, count: usize) -> bool {
        count < self.inputs.len()
    }

    /// A literal that is true if more than `count` of the inputs are.
    pub fn exceeds(&mut self, count: usize, solver: &mut Solver) -> Lit {
        while self.levels.len() <= count {
            let mut level = Vec::<Lit>::with_capacity(self.inputs.len());
            for (at, &input) in self.inputs.iter().enumerate() {
                if at < self.levels.len() {
                    level.push(Lit::FALSE);
                    continue;
                }
                let own = solver.new_lit();
                let one_fewer = self.levels.last().map_or(Lit::TRUE, |below| below[at - 1]);
                solver.add_clause([!input, !one_fewer, own]);
                solver.add_clause([!level.last().copied().unwrap_or(Lit::FALSE), own]);
                level.push(own);
            }
            self.levels.push(level);
        }
        self.levels[count][self.inputs.len() - 1]
    }
}
