//! The sizes past which input is refused. docs/formats.md lists them for users.

/// Bytes of one file, after decompression.
pub const TEXT_BYTES: usize = 256 << 20;
pub const VARIABLES: usize = 400_000;
/// Listed values, summed over all variables.
pub const VALUES: usize = 16_000_000;
/// Table cells, summed over all tables.
pub const TABLE_CELLS: usize = 40_000_000;
/// Cells of an `.ods` workbook, and those that a sheet's merged cells cover. A few bytes can declare
/// any number of them, and each takes some hundred in memory.
pub const DECLARED_CELLS: usize = 8_000_000;
/// Operators and operands, summed over all rules, after groups, slides and copies are expanded.
pub const TERMS: usize = 8_000_000;
/// Nesting of XML elements, which is deeper than that of the formulas they spell.
pub const XML_DEPTH: usize = 1000;
/// Nesting of expressions, features and imports.
pub const DEPTH: usize = 200;
/// Elements and texts of one XML document.
pub const XML_NODES: u32 = 4_000_000;
/// An integer variable with more values than this is kept as bounds.
pub const LISTED_VALUES: usize = 1024;
/// Places of a decimal variable.
pub const DECIMAL_PLACES: u32 = 9;
/// No sum or product may pass this, which leaves the engine room to add a few of them.
pub const MAGNITUDE: i64 = 1 << 60;
/// Times that a Kconfig tree sources a file.
pub const KCONFIG_SOURCES: usize = 100_000;
/// Bytes that one Kconfig macro expands to.
pub const KCONFIG_EXPANSION_BYTES: usize = 1 << 20;
/// Different commands in a Kconfig tree.
pub const KCONFIG_COMMANDS: usize = 10_000;
/// How long one of them may run.
pub const KCONFIG_COMMAND_SECONDS: u64 = 30;

/// The stack of a thread that reads or searches. Only the part that is used takes memory.
pub const STACK_BYTES: usize = 64 << 20;
