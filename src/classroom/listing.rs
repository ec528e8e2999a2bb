//! An algorithm's pseudo-code. Each step names the line that is running.

/// One line, with its indentation. No two lines of a listing are the same, so the text names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line(pub &'static str);

/// Blank lines part its procedures. A line has at most 36 columns, so that two listings fit side by
/// side.
pub type Listing = &'static [Line];

pub const BLANK: Line = Line("");
