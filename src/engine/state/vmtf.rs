//! The order of branching: variable move-to-front, which decides the variable most recently in a
//! conflict. The queue with stamps is that of Biere and Fröhlich, "Evaluating CDCL variable scoring
//! schemes", 2015.

use crate::engine::lit::{BoolVar, Lit, PerBoolVar};

/// The end of the list. An `Option` would make a link half as large again.
const NONE: BoolVar = BoolVar::new(u32::MAX as usize);

#[derive(Clone, Copy)]
struct Link {
    newer: BoolVar,
    older: BoolVar,
    /// Stamps rise from the oldest variable to the newest.
    stamp: i64,
}

/// A doubly linked list of all variables.
#[derive(Clone)]
pub struct Vmtf {
    links: PerBoolVar<Link>,
    newest: BoolVar,
    oldest: BoolVar,
    /// Every variable newer than this one is assigned.
    cursor: BoolVar,
}

impl Vmtf {
    /// Holds the variable of [`Lit::TRUE`].
    pub fn new() -> Self {
        let only = Lit::TRUE.var();
        let link = Link {
            newer: NONE,
            older: NONE,
            stamp: 0,
        };
        Vmtf {
            links: vec![link].into(),
            newest: only,
            oldest: only,
            cursor: only,
        }
    }

    /// The new variable is decided last.
    pub fn add_var(&mut self) {
        let var = self.links.push_and_get_key(Link {
            newer: self.oldest,
            older: NONE,
            stamp: self.links[self.oldest].stamp - 1,
        });
        self.links[self.oldest].older = var;
        self.oldest = var;
    }

    /// Moves assigned variables to the front, keeping their order.
    pub fn bump(&mut self, vars: &mut [BoolVar]) {
        vars.sort_unstable_by_key(|&var| self.links[var].stamp);
        for &var in vars.iter() {
            if var != self.newest {
                self.unlink(var);
                self.push_front(var);
            }
        }
    }

    /// The variable must not be the newest.
    #[inline]
    fn unlink(&mut self, var: BoolVar) {
        let Link { newer, older, .. } = self.links[var];
        if self.cursor == var {
            self.cursor = newer;
        }
        self.links[newer].older = older;
        match older {
            NONE => self.oldest = newer,
            _ => self.links[older].newer = newer,
        }
    }

    #[inline]
    fn push_front(&mut self, var: BoolVar) {
        self.links[var] = Link {
            newer: NONE,
            older: self.newest,
            stamp: self.links[self.newest].stamp + 1,
        };
        self.links[self.newest].newer = var;
        self.newest = var;
    }

    /// Called after backtracking, when any variable may be unassigned again.
    pub fn rewind(&mut self) {
        self.cursor = self.newest;
    }

    /// The newest unassigned variable.
    #[inline]
    pub fn next(&mut self, is_unassigned: impl Fn(BoolVar) -> bool) -> Option<BoolVar> {
        while !is_unassigned(self.cursor) {
            match self.links[self.cursor].older {
                NONE => return None,
                older => self.cursor = older,
            }
        }
        Some(self.cursor)
    }
}
