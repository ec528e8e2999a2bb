//! Operations on source text that several formats need.

/// Passes over blanks and the comments of RON and UVL.
pub fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let terminator = match text.get(..2) {
            Some("//" | "#!") => "\n",
            Some("/*") => "*/",
            _ => return text,
        };
        text = match text[2..].split_once(terminator) {
            Some((_comment, rest)) => rest,
            None => "",
        };
    }
}

/// Source text on one line, cut short, to stand for a rule.
pub fn summary(text: &str) -> String {
    const LONGEST: usize = 160;

    let mut line = String::new();
    for word in text.split_whitespace() {
        if !line.is_empty() {
            line.push(' ');
        }
        line.extend(word.chars().take(LONGEST));
        if line.len() > LONGEST {
            return line + " ...";
        }
    }
    line
}

/// The byte offset of a line and a column of characters, both counted from 1.
pub fn offset_of(text: &str, line: usize, column: usize) -> usize {
    let lines_above = text.split_inclusive('\n').take(line.saturating_sub(1));
    let line_start: usize = lines_above.map(str::len).sum();

    let to_the_left = text[line_start..].chars().take(column.saturating_sub(1));
    line_start + to_the_left.map(char::len_utf8).sum::<usize>()
}
