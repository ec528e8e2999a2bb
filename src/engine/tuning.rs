//! The tunables of the solver, of lowering, of bit-set search and of the compiler, each with its
//! unit and its reason. Those of the scheduler are in
//! [`schedule::tuning`](super::schedule::tuning), which also says what *work* is.
//!
//! None of them bears on which solutions a model has. They do bear on which is found first.

use std::ops::RangeInclusive;

use crate::base::limits::STACK_BYTES;

// Cancelling.

/// Work: between two looks at the cancel token, which reads the clock. It is well under a frame.
pub const POLL_WORK: u64 = 100_000;

/// Decisions and conflicts: between two such looks, since branching counts no work.
pub const POLL_STEPS: u64 = 64;

// Search.

/// Conflicts: the shortest run between restarts, and the unit of the Luby sequence. A restart is
/// cheap, since it keeps the assumptions and the saved phases.
pub const RESTART_UNIT: u64 = 64;

/// Conflicts: after this many a search is *hard*, and dearer checks and more careful splits pay.
/// Most searches for a witness end sooner.
pub const HARD_SEARCH: u64 = 32;

/// Tags: past this many, a refutation's core is found by walking back from it. A set of tags for each
/// literal on the trail would take memory in the square of the model.
pub const MANY_TAGS: usize = 1024;

/// Antecedents: how far back clause minimisation looks. It recurses, so this bounds its stack.
pub const MINIMISATION_DEPTH: usize = 32;

/// Clauses: this many learnt ones are always allowed, so that short searches forget nothing.
pub const LEARNT_BASE: usize = 2_000;

/// Clauses for each square root of a conflict: the allowance grows, so that long proofs can end.
pub const LEARNT_GROWTH: usize = 12;

/// Clauses: the allowance stops here, since a solver lives as long as its model is open.
pub const MOST_LEARNT: usize = 40_000;

/// Literals: the most in all learnt clauses, at 12 MB. A clause learnt from a sum can be very long.
pub const MOST_LEARNT_LITERALS: usize = 3_000_000;

/// Values: an integer with more than this many left is *large*, and must not be crossed value by
/// value.
pub const LARGE_RANGE: i64 = 4096;

/// Conflicts: an easy search halves a large range after one in this many. The other branches follow
/// the learnt bounds, which are often right.
pub const HALVING_PERIOD: u64 = 4;

/// Splits for each integer: so long a search tries least values, which usually work. Then it
/// halves.
pub const HOPEFUL_SPLITS: usize = 2;

// Propagation.

/// Literals: an at-most-one constraint on fewer is cheaper as binary clauses.
pub const SMALLEST_AT_MOST_ONE: usize = 5;

/// Runs of propagators, beyond two for each: a fixpoint that takes more may be creeping round a
/// cycle.
pub const CREEPING_RUNS: usize = 512;

/// A ratio: checks of the whole linear system that refute nothing get one part in this many of the
/// work.
pub const FRUITLESS_SHARE: u64 = 16;

/// Constraints: the longest cycle that is added up. Its coefficients multiply, and soon overflow.
pub const LONGEST_CYCLE: usize = 64;

/// Literals: the end of the trail in which a cycle is sought, enough for several turns of the
/// longest.
pub const CYCLE_WINDOW: usize = 16 * LONGEST_CYCLE;

/// Cells: the largest simplex tableau. It is dense, so each pivot costs this much.
pub const MOST_TABLEAU_CELLS: usize = 40_000;

/// Pivots for each unknown: then the simplex gives up, since in floats it may never end.
pub const PIVOTS_PER_UNKNOWN: usize = 4;

/// Checks: the most that a matching skips in a row. It skips one more after each that finds
/// nothing.
pub const MOST_SKIPPED_MATCHINGS: u32 = 64;

/// A ratio: a real's bound moves only by over one part in this many of its width. Smaller steps can
/// go on for ever.
pub const SMALLEST_REAL_STEP: i64 = 16;

/// Work: one search for a real's bound. Near a tangent, a search could go on cell by cell for
/// hours.
pub const REAL_SEARCH: u64 = 4_000_000;

// Lowering.

/// Tuples: an equation on so few is made a table, which propagates values and not just bounds.
pub const TABLE_TUPLES: u64 = 5_000;

/// Tuples: the most that are tried for all such tables together, so that a model opens quickly.
pub const ALL_TABLE_TUPLES: u64 = 3_000_000;

/// Operands: all-different on this many is also checked by matching. Clause learning refutes
/// smaller pigeonholes quickly enough, and larger ones would take a deep stack.
pub const MATCHED_OPERANDS: RangeInclusive<usize> = 6..=2000;

/// Literals: a guarded at-most-one on so few is stated in pairs, which need no new literals.
pub const MOST_IN_PAIRS: usize = 9;

/// Literals: a longer list of exceptions gets one literal, since every clause of its rule repeats
/// it.
pub const MOST_EXCEPTIONS: usize = 3;

/// Row visits for each cell: then a diagram is given up, since wildcards can blow it up.
pub const VISITS_PER_CELL: usize = 64;

/// Cells: a smaller table is quicker to compress again than to look up.
pub const SHARED_CELLS: usize = 256;

/// Cells: the same, for a table of at most [`NARROW_ARITY`] columns.
pub const SHARED_NARROW_CELLS: usize = 20_000;

/// Columns: see [`SHARED_NARROW_CELLS`].
pub const NARROW_ARITY: usize = 3;

// Bit-set search.

/// Variables: each node copies and scans them all, so more would not pay.
pub const MOST_VARIABLES: usize = 1024;

/// Variables: a model of no more is worth a try, whatever its rules.
pub const FEW_VARIABLES: usize = 128;

/// Terms: larger rules take too long to read into filters.
pub const MOST_BITSET_TERMS: usize = 400_000;

/// Words: the most for the rows of tables. Each node copies them, which pays only while they are few.
pub const MOST_STATE_WORDS: usize = 8192;

/// Filters: each change wakes its filters by a word for every 64 of them.
pub const MOST_FILTERS: usize = 16_384;

/// Terms: the most that reading evaluates or rewrites for the sake of stronger filters, some 50 ms.
pub const READING_WORK: u64 = 10_000_000;

/// Tuples: a rule on so few is made a table. It allows four digits of a Sudoku.
pub const TABULATED_TUPLES: u64 = 10_000;

/// Sets of values: the most that are tried for one cage. It allows eight digits out of sixteen.
pub const MOST_SETS_TRIED: u64 = 13_000;

/// Sets of values: a cage with more is filtered as a sum, since each run looks at them all.
pub const MOST_CAGE_SETS: usize = 48;

/// Cases: the most of one rule, since each run filters them all.
pub const MOST_CASES: usize = 160;

/// Splits: the most in cutting one rule into cases.
pub const MOST_SPLITS: usize = 8 * MOST_CASES;

/// Operands: an all-different of so few terms that are no variables is taken in pairs.
pub const MOST_PAIRED_OPERANDS: usize = 24;

/// Houses: each two are looked at for an overlap, so there must not be more.
pub const MOST_OVERLAPPING_HOUSES: usize = 200;

/// A coefficient: equations with a larger one are not combined, since it would not cancel.
pub const MOST_IMPLIED_COEFFICIENT: i64 = 2;

/// Regions: so many of each number of houses are grown further.
pub const REGIONS_PER_SIZE: usize = 32;

/// Variables: an implied sum on so few prunes early enough to pay, whatever its total.
pub const SHORT_SUM: usize = 6;

/// A ratio: the most implied sums for each given one, so that they do not swamp propagation.
pub const IMPLIED_PER_GIVEN: usize = 2;

/// Terms: the most that each search for implied sums looks at, a millisecond or two.
pub const IMPLYING_WORK: u64 = 1_000_000;

/// A ratio: each failure weighs this much more than the last, so that weights halve in 1,400.
pub const WEIGHT_GROWTH: f32 = 1.0005;

/// Failures: what a rule's variables weigh together before any search.
pub const FIRST_WEIGHT: f32 = 8.0;

/// A ratio: where a failure showed counts this much more than the split before it.
pub const CONFLICT_WEIGHT: f32 = 3.0;

/// A ratio: a value of a house weighs this many times its mean weight in all houses, beside its own.
/// A digit that is hard to place in one row is often so in the next.
pub const VALUE_WEIGHT: f32 = 3.0;

/// A ratio: it also gets this part of the mean weight of its places.
pub const PLACES_WEIGHT: f32 = 0.4;

/// A ratio: the values that tell a rule's cases get this many times the rule's weight.
pub const TELLING_WEIGHT: f32 = 3.0;

/// Failures: after this many, a search also counts the places of values, which doubles a node's cost.
pub const EASY_FAILURES: u64 = 50;

/// A ratio: repairs go on while a value costs at most this many times what the last search paid. The
/// next search will pay more, since fewer values are left.
pub const REPAIR_PATIENCE: u64 = 2;

/// Branches: a deeper failure is not traced. It is seldom part of a short refutation.
pub const TRACED_DEPTH: usize = 6;

/// Failures: so many of one search are traced to their causes. A longer refutation nearly always
/// uses all that is linked to it.
pub const TRACED_FAILURES: u64 = 24;

/// Failures: after this many, a search stops preferring doubted values.
pub const STEERED_FAILURES: u64 = 48;

/// Work for each value of the model: the least that a search is allowed, so that it reaches a leaf.
pub const ATTEMPT_PER_VALUE: u64 = 100;

/// Work: a listing runs on one core for this long, about two milliseconds.
pub const SOLO_WORK: u64 = 1_000_000;

/// Work: each core's part of a round of a listing. It is many times the cost of waking a thread.
pub const ROUND_WORK: u64 = 500_000;

/// Values: a listing is given up when its solutions hold this many, at 8 MB.
pub const MOST_LISTED_VALUES: usize = 1_000_000;

/// A ratio: early estimates of a listing's size run high, so it is hopeless only at this many times
/// that.
pub const LISTING_OVERSHOOT: f64 = 4.0;

// Symmetry.

/// Work: the most that the search for symmetries takes, some 50 ms.
pub const SYMMETRY_WORK: u64 = 50_000_000;

/// A ratio: so many symmetries are kept for each generator. More outlive more decisions.
pub const CONJUGATES_PER_GENERATOR: usize = 6;

// Compiling.

/// Components: the most in the cache, at about 50 bytes each.
pub const MOST_COMPONENTS: usize = 1_000_000;

/// Wires: the most in a circuit, at 4 bytes each.
pub const MOST_WIRES: usize = 10_000_000;

/// Decisions: the compiler recurses once for each, and gives up before it passes its stack.
pub const MOST_COMPILER_DEPTH: usize = STACK_BYTES / 2048;

/// Variables: min-fill draws a wider rule as a star round a node of its own, since a clique is
/// quadratic.
pub const WIDEST_CLIQUE: usize = 16;

/// Neighbours: past this many, min-fill takes all their pairs to be missing, and does not count
/// them.
pub const WIDEST_MEASURED: usize = 32;

/// Neighbours: past this many, elimination adds no fill edges. What is left is one knot anyway.
pub const WIDEST_FILL: usize = 200;

/// Variables: a chain this long is cut into pieces before it is compiled. A shorter one is not worth
/// the larger circuit.
pub const LONG_CHAIN: usize = 300;

/// Variables: a cut may be one bit wider for each this many in its piece.
pub const CHAIN_PIECE: usize = 25;

/// Bits: the widest such cut. Each doubles the circuit of a piece.
pub const WIDEST_CHAIN_CUT: usize = 8;

/// Cubes: the most cases of a rule that is conjoined into a circuit, each of which is a pass over
/// it. A word has a bit for each of as many variables.
pub const MOST_CUBES: usize = 64;

/// Terms: the most that are evaluated to find a rule's cubes, in a few milliseconds.
pub const MOST_CUBE_TERMS: usize = 200_000;

/// Wires: conjoining may bring a circuit to this many, and [`CONJOINED_GROWTH`] for each that it
/// had. Past that, making it takes longer than a step by search.
pub const CONJOINED_WIRES: usize = 200_000;

/// A ratio: see [`CONJOINED_WIRES`].
pub const CONJOINED_GROWTH: usize = 8;

/// Terms: the longest definition of a total that is inlined. One may hold others, and so blow up.
pub const LONGEST_DEFINITION: usize = 10_000;

/// Terms: the most that inlining may add to all rules together, for the same reason.
pub const MOST_GROWTH: usize = 1_000_000;

// Totals.

/// Variables: a sum of this many, with more than [`FEW_SLACKS`] partial totals that matter, may be
/// carried as weights. Any other compiles well enough.
pub const WIDE_SUM: usize = 12;

/// Totals: see [`WIDE_SUM`].
pub const FEW_SLACKS: i64 = 16;

/// Terms: the learning solver copes with a sum of up to this many.
pub const LONGEST_LEARNT_SUM: usize = 32;

/// Limits: a model with more is a general integer programme, and is left to the learning solver.
pub const MOST_LIMITS: usize = 12;

/// Variables: so is a model with more ranged ones.
pub const MOST_RANGED: usize = 256;

/// Weights: the most for all totals together, at 8 bytes each.
pub const MOST_WEIGHTS: usize = 16_000_000;

/// Results: how many compiled models, conjoined circuits and changed islands are each kept.
pub const KEPT_RESULTS: usize = 8;

/// A ratio: a part is copied without its dead gates if over one in this many is dead.
pub const WORTHWHILE_CUT: usize = 8;

/// Solutions: column generation stops at this many. Its multipliers are then nearly the best.
pub const MOST_COLUMNS: usize = 40;

/// A ratio: the objective's weight beside a limit's, in that game. The smaller, the nearer the
/// result is to the linear relaxation, until floats lose the difference.
pub const OBJECTIVE_PAYOFF: f64 = 1e-4;

/// Work: the first round of a search within limits, about a millisecond.
pub const FIRST_ROUND: u64 = 500_000;

/// Neighbourhoods: how many with nothing better the first round tries. It doubles with the rounds.
pub const FAILURES_PER_ROUND: u64 = 8;

/// Variables: a neighbourhood with no more is not halved again.
pub const SMALLEST_NEIGHBOURHOOD: usize = 12;

/// Ratios: how much more each side is weighed, in the further surrogates that sift values.
pub const TILTS: [f64; 3] = [1000.0, 1.0, 0.25];

/// Passes: about what a search for one value costs.
pub const PASSES_PER_SEARCH: u64 = 60;

/// Words: the most in the profiles of one pass, at 8 bytes each.
pub const MOST_PROFILE_WORDS: u64 = 16_000_000;

/// Work: if one pass over a circuit takes this much, its bounds are found side by side.
pub const PARALLEL_SIZE: u64 = 100_000;

/// Variables: the most ranged ones on an island, whose bounds are found afresh after each change.
pub const MOST_ISLAND_VARIABLES: usize = 16;

/// Tuples: the most classes of an island's shore, each of which takes a search.
pub const MOST_SHORE_TUPLES: usize = 1024;

/// Work: the most for all those searches together.
pub const ISLAND_SEARCH: u64 = 20_000_000;

/// Shores: for how many of them an island remembers its bounds.
pub const KEPT_BOUNDS: usize = 256;

/// Tries: at filling a budget exactly with patches, before search is left to do it.
pub const FILLING_TRIES: usize = 50;

/// A ratio: each stratum of a search by cores takes in costs this many times smaller than the last.
/// Without strata, small remainders of costs make ever more cores.
pub const STRATUM: i64 = 3;

/// A ratio: a ceiling that leaves room for fewer than this many of the dearest costs is near. The
/// first stratum is then that room over this number squared.
pub const NEAR_CEILING: i64 = 16;

// The nearest solution.

/// Literals: a search for the nearest solution starts afresh when its counters have added this many,
/// and as many again as the model has.
pub const SPARE_COUNTING_LITERALS: usize = 10_000;

/// Work: for finding the fewest changes, when the user or the model has said what to stay near. It
/// is a few tenths of a second, where real product models need a few thousandths.
pub const FEWEST_CHANGES: u64 = 100_000_000;

/// Work: the same, when there is only an earlier proposal to stay near. Such a model is often a
/// puzzle, whose fewest changes are very hard to find and matter little.
pub const FEWEST_IDLE_CHANGES: u64 = 2_000_000;

/// Work: for moving the ranged variables that cannot have their wishes as near to them as they go.
pub const PLACING_RANGED: u64 = 4_000_000;

/// Work: for the cheapest among the solutions with the fewest changes, where a budget binds.
pub const CHEAPEST_OF_NEAREST: u64 = 4_000_000;

/// Variables: where a budget binds, ties that are left after that are broken by the order of the
/// values only among so few, since each batch of values takes a search.
pub const MOST_TIED_VARIABLES: usize = 96;
