//! The tunables of the scheduler and of its provers, each with its unit and its reason.
//!
//! *Work* is counted, never timed, so that a run takes the same course on every machine. One unit
//! is about one literal or word that a propagator looks at, and takes a nanosecond or two.

// Sharing among provers that settle one value at a time.

/// Work: the most that a turn ahead of the sharing should take, if another prover could take over.
/// A first solution that is harder than this is better left to the sharing.
pub const FIRST_TURN: u64 = 1_000_000;

/// Work: a first attempt at one value, if another prover could take over. Values that cost more
/// than this are *hard*, and bring in the provers that settle everything at once.
pub const ATTEMPT: u64 = 100_000;

/// Values: an attempt that fails lengthens the next by one part in this many plus the unsettled
/// ones. So attempts grow by a steady factor in each pass over the values, and gently when few are
/// left.
pub const ATTEMPT_DAMPING: u64 = 2;

/// Values: no more than so many slow that growth, so that a large model's attempts grow too.
pub const MOST_DAMPING: u64 = 1_000;

/// Work: a question that has cost less is not hard, whatever its first attempts cost.
pub const EASY_QUESTION: u64 = 10 * ATTEMPT;

/// A ratio: a prover that lags still gets one part in this many of the work, in case its time has
/// come.
pub const FAIR_SHARE: u64 = 24;

/// Work: each prover is taken to have spent this much more than it has, so that one which has had no
/// turn is not tried while another does well.
pub const PRIOR_WORK: u64 = 100_000;

/// A ratio: each new question divides the provers' records by this, so that recent steps count
/// most.
pub const FADING: u64 = 4;

/// A ratio: a unit of the learning solver takes this many times as long as one of bit-set search.
pub const LEARNING_WEIGHT: u64 = 4;

// Sharing among provers that settle everything at once.

/// Work: the first turn of each. Turns then double, so that starting again costs little in all.
pub const FIRST_ALLOWANCE: u64 = 2_000_000;

/// Turns: a prover that expects to end within this many of the present length is *promising*.
pub const PROMISING_TURNS: f64 = 200.0;

/// A ratio: the turns of a promising prover are this many times as long.
pub const PROMISING_BOOST: u64 = 8;

/// A ratio: the turns of a prover that expects to take longer are this many times as short.
pub const UNPROMISING_CUT: u64 = 4;

/// Work: between two reports to a watcher, so that there are a few for each frame.
pub const REPORT_INTERVAL: u64 = 2_000_000;

// The provers of `gic`.

/// Bits: a model whose parts are tied by at most this many nearly always compiles, so that is tried
/// first.
pub const NARROW: usize = 48;

/// Bits: up to here compiling often fails, so it is tried only after patches. Past here it is not
/// tried.
pub const WIDE: usize = 144;

/// Work: the most that compiling takes when a model is opened, about 60 ms.
pub const COMPILING: u64 = 30_000_000;

/// Work: the same for a model with a long total, on which search would take far longer.
pub const COMPILING_FOR_TOTALS: u64 = 20 * COMPILING;

/// Work: the same, if its parts are tied by more than [`NARROW`] bits.
pub const WIDE_COMPILING_FOR_TOTALS: u64 = 4 * COMPILING;

/// Work: the most that listing all solutions takes when a model is opened.
pub const LISTING: u64 = 200_000_000;

/// Work: a first glance at that listing.
pub const LISTING_GLANCE: u64 = 100_000;

/// Work: a listing that expects to need this much, after a glance, is not tried.
pub const HOPELESS_LISTING: f64 = 1e13;

/// Work: a slice of that listing, after which its estimate is looked at again.
pub const LISTING_SLICE: u64 = LISTING / 64;

/// A ratio: early estimates of a listing run high, so it goes on unless they overshoot by this
/// much.
pub const LISTING_OPTIMISM: f64 = 4.0;

/// Work: a step's bit-set search uses one core for this long, since waking another has its cost.
pub const BOTH_LANES: u64 = 600_000;

/// Work: a round of that search on one core, after which other provers can use what it found.
pub const SOLO_ROUND: u64 = 30_000;

/// Work: each core's part of a round on two. It is several times the cost of waking a thread.
pub const LANE_ROUND: u64 = 300_000;

/// Values: the goals that a round is dealt. It ends early if it settles them all.
pub const GOALS_PER_ROUND: usize = 256;

/// Values: the same, for a round on one core.
pub const GOALS_PER_SOLO_ROUND: usize = 16;

/// Work: once searches that found no solution have cost a step this much, implied rules are derived.
pub const STRENGTHENING: u64 = 600_000;

/// Solutions: bit-set search leaves a step once so many of a relaxation break what it left out.
pub const MOST_UNEXTENDED: usize = 16;

/// Circuits: how many are kept, for a retraction to come back to.
pub const KEPT_CIRCUITS: usize = 4;

/// Values: the sample on which patches are tried.
pub const PATCH_TRIALS: usize = 48;

/// A ratio: patches are kept if each costs at most this share of a whole solution, which proves
/// many values at once.
pub const PATCH_COST: f64 = 1.0 / 6.0;

/// A share of the literals: a base that has moved less is as good as a new one.
pub const DRIFT: f64 = 0.01;

/// A divisor of the work of opening: after that much in one step, its patches show what the rest of
/// the step will cost.
pub const RENEWAL_SAMPLE: u64 = 8;

/// Literals: patches are given up once they hold this many in all. They then overlap so much that
/// whole solutions prove more for the same work.
pub const MOST_PATCHED_LITERALS: usize = 8_000_000;

/// Conflicts: after this many, a search stops preferring doubted values and settles for any
/// solution.
pub const STEERING_PATIENCE: usize = 8;

/// Literals: the solver starts afresh once posted rules and bounds have added this many.
pub const SPARE_LITERALS: usize = 4_000;

// The provers of a count.

/// Literals: listing by blocking clauses stops when those hold this many, at about 32 MB.
pub const BLOCKING_LITERALS: usize = 8_000_000;

/// Solutions: that listing is hopeless once it has found this many, and `SOLUTIONS_PER_CONFLICT`
/// more for each conflict. The model is then loose, and has too many.
pub const FEW_SOLUTIONS: u64 = 1_000;

/// A ratio: see [`FEW_SOLUTIONS`].
pub const SOLUTIONS_PER_CONFLICT: u64 = 4;

/// Work: each attempt at a lower bound, once an exact count is given up.
pub const LOWER_BOUND: u64 = 4 * FIRST_ALLOWANCE;

/// Work: a count by bit-set search is given up if it expects to need more than this, some minutes.
pub const LONGEST_LISTED_COUNT: f64 = 1e11;
