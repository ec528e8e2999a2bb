//! The tunables of catalogues, each with its unit and its reason. None bears on which solutions a
//! model has.

/// Rows: a model with no table this long is left to compiling and search, which are instant on it.
pub const LEAST_ROWS: usize = 128;

/// Columns: counting recurses once for each, so a wider table is not taken as a catalogue.
pub const MOST_COLUMNS: usize = 2048;

/// Rules: with more than this that reach outside one table, a model is a network and no catalogue.
pub const MOST_LINKS: usize = 64;

/// The tables that are not kept as rows may have at most this share of the cells of those that are.
/// Tables of like size that cross, as in a crossword, have far too large a join.
pub const CROSSING_SHARE: f64 = 0.25;

/// A join may have this many times the cells of the model's tables, for each row of the longest.
/// Search takes time in the square of a table's length, so a larger join is no gain on it.
pub const GROWTH_PER_ROW: usize = 4;

/// Cells: the most in a join, at four bytes each. It also bounds the tuples that a join tries.
pub const MOST_JOINED_CELLS: usize = 64_000_000;

/// Values: the most that a star may stand for in a ranged variable, since they are listed.
pub const MOST_STARRED_VALUES: u64 = 1 << 21;

/// Rows: a formula is worked out on this many at a time, which keeps its operands in the cache.
pub const BLOCK_ROWS: usize = 2048;

/// Bytes: past this, tables and filters that the last question did not use are forgotten.
pub const CACHE_BYTES: usize = 192 << 20;

/// Work: each starred row that counting copies into a branch.
pub const STARRED_ROW_WORK: u64 = 40;

/// Candidates drawn for each of several solutions. The one farthest from the rest is kept.
pub const DRAWS: usize = 32;

/// Solutions: a candidate is compared with this many of the latest, so that a long list takes linear
/// time.
pub const COMPARED: usize = 32;
