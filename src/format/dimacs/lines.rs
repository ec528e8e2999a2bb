//! The lines of a DIMACS file, and which of them are comments.

/// The lines that are not blank, trimmed. Files from DOS may end in a Ctrl-Z.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim_end()
        .trim_end_matches('\x1a')
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
}

fn is_comment(line: &str) -> bool {
    line.starts_with('c')
}

pub fn comment_lines(text: &str) -> impl Iterator<Item = &str> {
    lines(text).filter(|line| is_comment(line))
}

/// The header, and then the lines of clauses.
pub fn formula_lines(text: &str) -> impl Iterator<Item = &str> {
    lines(text).filter(|line| !is_comment(line))
}

/// Whether a word after a whole clause, or after the header, starts a comment.
pub fn opens_comment(word: &str) -> bool {
    word.starts_with(['c', '%', '#']) || word.starts_with("//")
}
