//! Which variable to decide next: the one most recently in a conflict (variable move-to-front).

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Link {
    newer: u32,
    older: u32,
    stamp: i64,
}

#[derive(Clone)]
pub struct Order {
    links: Vec<Link>,
    newest: u32,
    oldest: u32,
    /// Every variable newer than this one is assigned.
    cursor: u32,
}

impl Order {
    /// Holds variable 0.
    pub fn new() -> Self {
        Order {
            links: vec![Link {
                newer: NONE,
                older: NONE,
                stamp: 0,
            }],
            newest: 0,
            oldest: 0,
            cursor: 0,
        }
    }

    /// The new variable is decided last.
    pub fn add(&mut self) {
        let var = self.links.len() as u32;
        let last = &mut self.links[self.oldest as usize];
        last.older = var;
        let stamp = last.stamp - 1;
        self.links.push(Link {
            newer: self.oldest,
            older: NONE,
            stamp,
        });
        self.oldest = var;
    }

    /// Moves assigned variables to the front, keeping their order.
    pub fn bump(&mut self, vars: &mut [u32]) {
        vars.sort_unstable_by_key(|&var| self.links[var as usize].stamp);
        for &var in vars.iter() {
            let Link { newer, older, .. } = self.links[var as usize];
            if newer == NONE {
                continue;
            }
            if self.cursor == var {
                self.cursor = newer;
            }
            self.links[newer as usize].older = older;
            match older {
                NONE => self.oldest = newer,
                _ => self.links[older as usize].newer = newer,
            }
            let stamp = self.links[self.newest as usize].stamp + 1;
            self.links[self.newest as usize].newer = var;
            self.links[var as usize] = Link {
                newer: NONE,
                older: self.newest,
                stamp,
            };
            self.newest = var;
        }
    }

    /// Called after backtracking, when any variable may be open again.
    pub fn rewind(&mut self) {
        self.cursor = self.newest;
    }

    #[inline]
    pub fn next(&mut self, is_open: impl Fn(usize) -> bool) -> Option<usize> {
        while !is_open(self.cursor as usize) {
            match self.links[self.cursor as usize].older {
                NONE => return None,
                older => self.cursor = older,
            }
        }
        Some(self.cursor as usize)
    }
}
