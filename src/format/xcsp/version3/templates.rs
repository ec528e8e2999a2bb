//! Constraint templates, whose parameters `%0`, `%1` and `%...` a `<group>` or a `<slide>` fills
//! in.

use crate::base::limits::TEXT_BYTES;
use crate::format::xml::Node;

/// The longest that one element's text may become.
const MOST_FILLED_BYTES: usize = TEXT_BYTES / 8;

/// What the parameters of a template stand for.
pub struct Arguments {
    pub words: Vec<String>,
    /// The word at which `%...` starts.
    pub rest: usize,
}

/// For an element that is in no template.
pub static NO_ARGUMENTS: Arguments = Arguments {
    words: Vec::new(),
    rest: 0,
};

impl Arguments {
    /// The text with each parameter replaced by its argument.
    pub fn fill(&self, text: &str) -> Result<String, String> {
        let mut pieces = text.split('%');
        let mut filled = pieces.next().unwrap_or("").to_string();

        for piece in pieces {
            if let Some(after) = piece.strip_prefix("...") {
                let is_in_brackets = filled.trim_end().ends_with(['(', ',']);
                let separator = if is_in_brackets { "," } else { " " };
                filled += &self.words.get(self.rest..).unwrap_or(&[]).join(separator);
                filled += after;
            } else {
                let digits = leading_digits(piece);
                let position = digits.parse::<usize>().ok();
                let Some(word) = position.and_then(|position| self.words.get(position)) else {
                    return Err(format!("no argument is given for %{digits}"));
                };
                filled += word;
                filled += &piece[digits.len()..];
            }

            if filled.len() > MOST_FILLED_BYTES {
                return Err(format!(
                    "the arguments expand past the limit of {} MiB",
                    MOST_FILLED_BYTES >> 20
                ));
            }
        }
        Ok(filled)
    }
}

/// One more than the highest `%n` in a template.
pub fn numbered_parameters(template: Node) -> usize {
    let mut count = 0;
    for node in template.descendants().filter(Node::is_text) {
        for piece in node.text().unwrap_or("").split('%').skip(1) {
            if let Ok(number) = leading_digits(piece).parse::<u32>() {
                count = count.max(number as usize + 1);
            }
        }
    }
    count
}

fn leading_digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}

/// One `<list>` of a `<slide>`, and the window that moves along it.
pub struct SlidingList {
    pub words: Vec<String>,
    /// How far the window moves at each step.
    pub offset: usize,
    /// How many words the window holds.
    pub collect: usize,
    /// Whether the window wraps round the end of the list.
    pub is_circular: bool,
}

impl SlidingList {
    pub fn steps(&self) -> usize {
        if self.is_circular {
            return self.words.len().div_ceil(self.offset);
        }
        match self.words.len().checked_sub(self.collect) {
            Some(spare) => spare / self.offset + 1,
            None => 0,
        }
    }

    pub fn window(&self, step: usize) -> impl Iterator<Item = &String> {
        let from_start = self.words.iter().cycle().skip(step * self.offset);
        from_start.take(self.collect)
    }
}
