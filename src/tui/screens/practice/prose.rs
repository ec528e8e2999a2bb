//! Sentences in several styles that run on as one paragraph.

use ratatui::layout::Rect;

use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::{width, wrap};
use crate::tui::widgets::{Painter, Phrase};

pub type Line = Vec<Phrase>;

pub fn flow(sentences: &[Phrase], columns: u16) -> Vec<Line> {
    let columns = usize::from(columns);
    let mut lines: Vec<Line> = Vec::new();
    let mut used = columns;
    for sentence in sentences {
        for word in unbroken_words(&sentence.text) {
            for piece in wrap(&word, columns) {
                let needed = width(&piece);
                match lines.last_mut() {
                    Some(line) if used + 1 + needed <= columns => {
                        line.push(Phrase::new(sentence.role, format!(" {piece}")));
                        used += 1 + needed;
                    }
                    _ => {
                        lines.push(vec![Phrase::new(sentence.role, piece)]);
                        used = needed;
                    }
                }
            }
        }
    }
    lines
}

/// "x = 1" and "x → y" count as one word each.
fn unbroken_words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut follows_sign = false;
    for word in text.split_whitespace() {
        let is_sign = matches!(word, "=" | "→" | "<" | ">" | "!=" | "<=" | ">=" | "==");
        match words.last_mut() {
            Some(last) if is_sign || follows_sign => *last += &format!(" {word}"),
            _ => words.push(word.into()),
        }
        follows_sign = is_sign;
    }
    words
}

/// Writes into the top of `area`, as many as fit.
pub fn draw(painter: &mut Painter, area: &mut Rect, lines: &[Line]) {
    for line in lines.iter().take(area.height.into()) {
        let mut room = take_row(area);
        for phrase in line {
            painter.write(&mut room, phrase.role, &phrase.text);
        }
    }
}
