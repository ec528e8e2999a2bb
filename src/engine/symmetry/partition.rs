//! Disjoint sets of numbers, by union-find with path halving (Tarjan and van Leeuwen, 1984).

pub struct Partition {
    parents: Vec<u32>,
}

impl Partition {
    pub fn discrete(count: usize) -> Partition {
        Partition {
            parents: (0..count as u32).collect(),
        }
    }

    /// The least member of a number's set.
    pub fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] as usize != member {
            self.parents[member] = self.parents[self.parents[member] as usize];
            member = self.parents[member] as usize;
        }
        member
    }

    pub fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b)] = a.min(b) as u32;
    }
}
