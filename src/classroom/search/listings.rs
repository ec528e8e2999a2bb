//! The pseudo-code of the searches.

use super::task::SearchAlgorithm;
use crate::classroom::listing::{BLANK, Line, Listing};
use crate::classroom::propagation::{CHECK, REMOVE, REQUEUE, REVISE, REVISE_ARC, TAKE};

const SEARCH: Line = Line("search():");
pub const SOLUTION: Line = Line("  if all are assigned: a solution");
pub const PICK: Line = Line("  pick an unassigned variable x");
const EACH_VALUE: Line = Line("  for each value v that x has left:");
const ASSIGN: Line = Line("    assign x = v");
pub const CHECK_BACK: Line = Line("    check it against earlier ones");
pub const FORWARD: Line = Line("    remove what clashes with x = v");
const PROPAGATE: Line = Line("    queue each y → x; propagate()");
const GO_DEEPER: Line = Line("    if nothing failed: search()");
const UNDO: Line = Line("    take x = v back");
const GO_BACK: Line = Line("  x has no value left: go back");
pub const PROPAGATION: Line = Line("propagate(), with a queue of arcs:");

const BLAME: Line = Line("    else x conflicts with that one");
const JUMP: Line = Line("  jump to x's latest conflict, h");
const INHERIT: Line = Line("  h inherits x's other conflicts");

const REPEAT: Line = Line("repeat:");
pub const ADD: Line = Line("  add x = v, and propagate()");
const HOLDS: Line = Line("    if it holds: keep it, go on");
pub const RULE_OUT: Line = Line("    else rule v out, and note why");
const DEAD_END: Line = Line("  if x has none, see who is blamed:");
const NO_CULPRIT: Line = Line("    if nobody: nothing is left");
pub const TAKE_CULPRIT: Line = Line("    take back the latest, j = w");

pub const RULE_OUT_UNPROPAGATED: Line = Line("  if that fails: rule v out");

const ON_FAILURE: Line = Line("  if it fails: repair()");
const REPAIR: Line = Line("repair(), given who is blamed:");
const NOTHING_TO_REPAIR: Line = Line("  if nobody: nothing is left");
pub const REMOVE_CONSTRAINT: Line = Line("  take back the latest, j = w");
pub const REPROPAGATE: Line = Line("  propagate(); on failure, repair");
pub const ADD_NOT: Line = Line("  if the others stand: add j != w");
pub const PROPAGATE_NOT: Line = Line("    propagate(); on failure, repair");

impl SearchAlgorithm {
    pub fn listing(self) -> Listing {
        match self {
            SearchAlgorithm::Backtracking => &[
                SEARCH, SOLUTION, PICK, EACH_VALUE, ASSIGN, CHECK_BACK, GO_DEEPER, UNDO, GO_BACK,
            ],
            SearchAlgorithm::ForwardChecking => &[
                SEARCH, SOLUTION, PICK, EACH_VALUE, ASSIGN, FORWARD, GO_DEEPER, UNDO, GO_BACK,
                BLANK, REVISE, CHECK, REMOVE,
            ],
            SearchAlgorithm::Mac => &[
                SEARCH,
                SOLUTION,
                PICK,
                EACH_VALUE,
                ASSIGN,
                PROPAGATE,
                GO_DEEPER,
                UNDO,
                GO_BACK,
                BLANK,
                PROPAGATION,
                TAKE,
                REVISE_ARC,
                REQUEUE,
                BLANK,
                REVISE,
                CHECK,
                REMOVE,
            ],
            SearchAlgorithm::Backjumping => &[
                SEARCH, SOLUTION, PICK, EACH_VALUE, ASSIGN, CHECK_BACK, GO_DEEPER, BLAME, UNDO,
                JUMP, INHERIT,
            ],
            SearchAlgorithm::Dynamic => &[
                REPEAT,
                SOLUTION,
                PICK,
                EACH_VALUE,
                ASSIGN,
                CHECK_BACK,
                HOLDS,
                RULE_OUT,
                DEAD_END,
                NO_CULPRIT,
                TAKE_CULPRIT,
                Line("    forget each note that blames j"),
                Line("    rule w out, blaming the others"),
            ],
            SearchAlgorithm::FirstDynamicMac => &[
                REPEAT,
                SOLUTION,
                PICK,
                DEAD_END,
                NO_CULPRIT,
                TAKE_CULPRIT,
                Line("    forget each note that blames j"),
                Line("    rule w out, and pick again"),
                ADD,
                RULE_OUT_UNPROPAGATED,
                BLANK,
                PROPAGATION,
                TAKE,
                REVISE_ARC,
                REQUEUE,
                BLANK,
                REVISE,
                CHECK,
                REMOVE,
            ],
            SearchAlgorithm::DynamicMac => &[
                REPEAT,
                SOLUTION,
                PICK,
                ADD,
                ON_FAILURE,
                BLANK,
                REPAIR,
                NOTHING_TO_REPAIR,
                REMOVE_CONSTRAINT,
                REPROPAGATE,
                ADD_NOT,
                PROPAGATE_NOT,
                BLANK,
                PROPAGATION,
                TAKE,
                REVISE_ARC,
                REQUEUE,
                BLANK,
                REVISE,
                CHECK,
                REMOVE,
            ],
        }
    }

    /// The lines of the steps that every search takes.
    pub(super) fn lines(self) -> Lines {
        let depth_first = Lines {
            start: SEARCH,
            assign: ASSIGN,
            success: GO_DEEPER,
            failure: CHECK_BACK,
            dead_end: GO_BACK,
            exhausted: GO_BACK,
        };
        match self {
            SearchAlgorithm::Backtracking => depth_first,
            SearchAlgorithm::ForwardChecking => Lines {
                failure: FORWARD,
                ..depth_first
            },
            SearchAlgorithm::Mac => Lines {
                failure: PROPAGATE,
                ..depth_first
            },
            SearchAlgorithm::Backjumping => Lines {
                failure: BLAME,
                dead_end: JUMP,
                exhausted: JUMP,
                ..depth_first
            },
            SearchAlgorithm::Dynamic => Lines {
                start: REPEAT,
                success: HOLDS,
                failure: RULE_OUT,
                dead_end: DEAD_END,
                exhausted: NO_CULPRIT,
                ..depth_first
            },
            SearchAlgorithm::FirstDynamicMac => Lines {
                start: REPEAT,
                assign: ADD,
                success: ADD,
                failure: ADD,
                dead_end: DEAD_END,
                exhausted: NO_CULPRIT,
            },
            SearchAlgorithm::DynamicMac => Lines {
                start: REPEAT,
                assign: ADD,
                success: ADD,
                failure: ON_FAILURE,
                dead_end: REPAIR,
                exhausted: NOTHING_TO_REPAIR,
            },
        }
    }
}

pub struct Lines {
    pub start: Line,
    pub assign: Line,
    pub success: Line,
    pub failure: Line,
    pub dead_end: Line,
    pub exhausted: Line,
}
