//! The JSON of the subcommands that do not answer as a document does.

use serde::Serialize;

use crate::document::json::{FindingObject, Pairs};

/// One line of `solve` on a file of puzzles.
#[derive(Serialize)]
pub struct SolvedPuzzle {
    pub ok: bool,
    pub solution: Pairs<String, String>,
    pub unique: bool,
}

#[derive(Serialize)]
pub struct UnsolvablePuzzle {
    pub ok: bool,
    pub error: &'static str,
    pub code: &'static str,
}

#[derive(Serialize)]
pub struct GradedPuzzle {
    pub ok: bool,
    /// A grade, or else `none` or `multiple`.
    pub grade: &'static str,
    pub technique: &'static str,
    /// That of the solve path, if it was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rating: Option<f64>,
}

#[derive(Serialize)]
pub struct GeneratedPuzzle<'a> {
    pub ok: bool,
    pub puzzle: &'a str,
}

#[derive(Serialize)]
pub struct Homework {
    pub ok: bool,
    pub sheet: String,
    pub model: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key: Option<String>,
}

#[derive(Serialize)]
pub struct Audit {
    pub ok: bool,
    pub findings: Vec<FindingObject>,
}

/// One line of `trace`.
#[derive(Serialize)]
pub struct TracedStep<'a> {
    pub step: u64,
    pub text: &'a str,
    pub variables: Vec<&'a str>,
    pub checks: u64,
    pub searches: u64,
    pub nodes: u64,
    pub backtracks: u64,
}

#[derive(Serialize)]
pub struct TraceExport<'a> {
    pub ok: bool,
    pub text: &'a str,
}

#[derive(Serialize)]
pub struct Experiment<'a> {
    pub ok: bool,
    /// From each column's heading to its cell.
    pub rows: Vec<Pairs<&'a String, &'a String>>,
}
