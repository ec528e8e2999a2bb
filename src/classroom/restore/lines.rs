//! The pseudo-code of the ways to restore GIC.

use crate::classroom::gic::lines as gic;
use crate::classroom::listing::{BLANK, Line, Listing};

pub const RETRACT: Line = Line("to take back a decision:");
pub const UNDO: Line = Line("  undo it and all later decisions");
pub const RETAKE: Line = Line("  take the later ones again, by GIC4");

pub const OPEN: Line = Line("  give each lost value an interval");
pub const REFINE: Line = Line("  narrow those by arc consistency");
pub const EACH_OPEN: Line = Line("  while some x = a is in doubt:");
pub const PICK_LAST: Line = Line("    s = last but one of its interval");
pub const PICK_MIDDLE: Line = Line("    s = the middle of its interval");
pub const SEARCH: Line = Line("    search with decisions up to s");
pub const GOES_BY: Line = Line("    no solution: it goes by s");
pub const OUTLASTS: Line = Line("    else all its values outlast s");
pub const REBUILD: Line = Line("  redo each decision, and removals");

pub const DOUBT: Line = Line("  doubt each value that blames it");
pub const EACH_DOUBTED: Line = Line("  for each doubted value x = a:");
pub const STILL_OUT: Line = Line("    if arc consistency removes it,");
pub const BLAME_PROPAGATION: Line = Line("      note the new reason, and go on");
pub const SEARCH_AGAIN: Line = Line("    search for a solution with it");
pub const BLAME_SEARCH: Line = Line("    if none, note the new reason");
pub const BRING_BACK: Line = Line("    else bring back all its values");

pub const RECOMPUTE: Listing = &[
    RETRACT,
    UNDO,
    RETAKE,
    BLANK,
    gic::DECIDE,
    gic::PROPAGATE,
    gic::EACH_SOLUTION,
    gic::DROP_SOLUTION,
    gic::USE_SOLUTION,
    gic::EACH_UNPROVED,
    gic::SEARCH,
    gic::REMOVE,
    gic::ADD_SOLUTION,
    gic::DONE,
];

pub const LAST_LEVEL: Listing = &[
    RETRACT, UNDO, OPEN, REFINE, EACH_OPEN, PICK_LAST, SEARCH, GOES_BY, OUTLASTS, REBUILD,
];

pub const HALVING: Listing = &[
    RETRACT,
    UNDO,
    OPEN,
    REFINE,
    EACH_OPEN,
    PICK_MIDDLE,
    SEARCH,
    GOES_BY,
    OUTLASTS,
    REBUILD,
];

pub const REASONS: Listing = &[
    RETRACT,
    DOUBT,
    EACH_DOUBTED,
    STILL_OUT,
    BLAME_PROPAGATION,
    SEARCH_AGAIN,
    BLAME_SEARCH,
    BRING_BACK,
];
