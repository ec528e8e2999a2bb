//! The pseudo-code of GIC1 to GIC4.

use crate::classroom::listing::{Line, Listing};

pub const DECIDE: Line = Line("at the start and after a decision:");
pub const PROPAGATE: Line = Line("  make the domains arc consistent");
pub const EACH_VALUE: Line = Line("  for each value a of undecided x:");
pub const SEARCH: Line = Line("    search for a solution with x = a");
pub const REMOVE: Line = Line("    if there is none, remove a");
pub const KEEP: Line = Line("    else a stays");
pub const DONE: Line = Line("  every value left has a solution");

pub const FORGET_STAMPS: Line = Line("  forget all stamps");
pub const SKIP_STAMPED: Line = Line("    if a has a stamp, go on");
pub const STAMP: Line = Line("    else stamp the solution's values");

pub const TRY_RESIDUE: Line = Line("    if a's residue still holds,");
pub const USE_RESIDUE: Line = Line("      stamp its values and go on");
pub const KEEP_RESIDUE: Line = Line("      and make it a's residue");

pub const EACH_SOLUTION: Line = Line("  for each solution in the table:");
pub const DROP_SOLUTION: Line = Line("    if it has lost a value, drop it");
pub const USE_SOLUTION: Line = Line("    else it proves all its values");
pub const EACH_UNPROVED: Line = Line("  for each unproved value a of x:");
pub const ADD_SOLUTION: Line = Line("    else add it to the table");

pub const GIC1: Listing = &[DECIDE, PROPAGATE, EACH_VALUE, SEARCH, REMOVE, KEEP, DONE];

pub const GIC2: Listing = &[
    DECIDE,
    PROPAGATE,
    FORGET_STAMPS,
    EACH_VALUE,
    SKIP_STAMPED,
    SEARCH,
    REMOVE,
    STAMP,
    DONE,
];

pub const GIC3: Listing = &[
    DECIDE,
    PROPAGATE,
    FORGET_STAMPS,
    EACH_VALUE,
    SKIP_STAMPED,
    TRY_RESIDUE,
    USE_RESIDUE,
    SEARCH,
    REMOVE,
    STAMP,
    KEEP_RESIDUE,
    DONE,
];

pub const GIC4: Listing = &[
    DECIDE,
    PROPAGATE,
    EACH_SOLUTION,
    DROP_SOLUTION,
    USE_SOLUTION,
    EACH_UNPROVED,
    SEARCH,
    REMOVE,
    ADD_SOLUTION,
    DONE,
];
