//! What a row under the header can be.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowKind {
    Product,
    RepeatedHeader,
    /// A drawn line, such as the one under a Markdown table's header.
    Ruling,
    Comment,
    Footnote,
    Section,
    Total,
}

impl RowKind {
    /// It completes "is left out as".
    pub fn description(self) -> &'static str {
        match self {
            RowKind::Product => "a product",
            RowKind::RepeatedHeader => "a repeat of the header",
            RowKind::Ruling => "a ruled line",
            RowKind::Comment => "a comment",
            RowKind::Footnote => "a footnote",
            RowKind::Section => "a section or a note (a product needs a second cell, if only n/a)",
            RowKind::Total => "a total",
        }
    }
}
