//! The generic algorithm's pseudo-code.

use crate::classroom::listing::{BLANK, Line, Listing};

pub const START: Line = Line("CL = the level's pairs (P, vars)");
pub const PICK: Line = Line("  SSL = the values of vars, in P");
pub const HOLDS: Line = Line("the level holds");
pub const NEXT: Line = Line("  while SSL has a value a, in P:");
pub const SKIP: Line = Line("    if a has gone, pass over it");
pub const INFER: Line = Line("    if SAL(a) has one, rely on it");
pub const SEARCH: Line = Line("    else search P, from MSA(a) on");
pub const RECORD: Line = Line("      put it in its values' SALs");
pub const REMOVE: Line = Line("    if there is none, remove a");
pub const FAIL: Line = Line("      fail if its domain is empty");
pub const REOPEN: Line = Line("      drop the supports that had a");

pub const LISTING: Listing = &[
    START,
    Line("for each pair of the CL:"),
    PICK,
    NEXT,
    SKIP,
    INFER,
    SEARCH,
    Line("    if that finds a support:"),
    RECORD,
    Line("      MSA(a) = it, its SVL = {a}"),
    REMOVE,
    FAIL,
    REOPEN,
    Line("      move their SVLs to the SSL"),
    HOLDS,
    BLANK,
    Line("SAL(a): the supports that have a"),
    Line("SVL: the values that rely on one"),
    Line("MSA(a): where a's last search ended"),
];
