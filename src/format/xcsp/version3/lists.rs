//! What the words of a list stand for: variables, values, expressions, and the compact forms
//! `x[][2]`, `1..9` and `4x3`.

use std::iter::repeat_n;

use super::arrays::Slice;
use super::declarations::Declarations;
use crate::format::xcsp::functional;
use crate::format::xcsp::integers::{integer, range};
use crate::model::Expr;

/// A copy of a word counts toward the limit on terms once for each so many bytes.
const BYTES_PER_TERM: usize = 8;

/// `4x3`: a value or a range, and the number of times that it stands.
struct Repetition<'a> {
    value: &'a str,
    times: usize,
}

impl Repetition<'_> {
    fn parse(word: &str) -> Option<Repetition<'_>> {
        let (value, times) = word.split_once('x')?;
        if range(value).is_err() {
            return None;
        }
        let times = times.parse().ok()?;
        Some(Repetition { value, times })
    }
}

/// Splits at blanks outside round brackets.
pub fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for (position, c) in text.char_indices() {
        match c {
            '(' => depth += 1,
            ')' => depth -= 1,
            _ if depth == 0 && c.is_whitespace() => {
                if start < position {
                    words.push(&text[start..position]);
                }
                start = position + c.len_utf8();
            }
            _ => {}
        }
    }

    if start < text.len() {
        words.push(&text[start..]);
    }
    words
}

impl Declarations {
    /// A variable, a value or an expression.
    pub fn operand(&self, word: &str) -> Result<Expr, String> {
        if let Some(var) = self.model.var(word) {
            return Ok(self.mention(var));
        }
        if let Some(code) = self.model.symbol_code(word) {
            if self.has_integer_domain() && integer(word).is_ok() {
                return Err(format!(
                    "{word} is both a symbol and a number: start the symbol with a letter"
                ));
            }
            return Ok(Expr::Symbol(code));
        }

        if word.contains('(') {
            functional::parse(word, &|leaf| self.operand(leaf))
        } else if let Ok(truth) = word.parse::<bool>() {
            Ok(Expr::Const(truth.into()))
        } else if word.starts_with(char::is_alphabetic) {
            self.model.find_var(word).map(Expr::Var)
        } else {
            integer(word).map(Expr::Const)
        }
    }

    /// `None` unless the word is a compact list of an array's cells.
    pub fn slice(&self, word: &str) -> Result<Option<Slice>, String> {
        let is_compact = !word.contains('(') && (word.contains("[]") || word.contains(".."));
        if is_compact
            && let Some((id, _)) = word.split_once('[')
            && let Some(array) = self.array(id)
        {
            return Ok(Some(array.slice(word)?));
        }
        Ok(None)
    }

    /// The words of a list, with its arrays and repetitions spelled out. A range stays one word.
    pub fn expanded_words(&self, text: &str) -> Result<Vec<String>, String> {
        let mut expanded = Vec::new();
        for word in words(text) {
            if let Some(slice) = self.slice(word)? {
                for var in slice.cells.into_iter().flatten() {
                    expanded.push(self.model.name(var).to_string());
                }
            } else if let Some(Repetition { value, times }) = Repetition::parse(word) {
                let terms = times.saturating_mul(value.len().div_ceil(BYTES_PER_TERM));
                self.model.room_for(terms.saturating_add(expanded.len()))?;
                expanded.extend(repeat_n(value.to_string(), times));
            } else {
                expanded.push(word.to_string());
            }
            self.model.room_for(expanded.len())?;
        }
        Ok(expanded)
    }

    /// The operands of a list. The cells of an array that have no domain are left out.
    pub fn list(&self, text: &str) -> Result<Vec<Expr>, String> {
        let mut list = Vec::new();
        // Only the compact forms can make a list much longer than its text.
        let mut expansion = 0usize;

        for word in words(text) {
            if let Some(slice) = self.slice(word)? {
                expansion += slice.cells.len();
                self.model.room_for(expansion)?;
                for var in slice.cells.into_iter().flatten() {
                    list.push(self.mention(var));
                }
            } else if let Some(Repetition { value, times }) = Repetition::parse(word) {
                expansion = expansion.saturating_add(times);
                self.model.room_for(expansion)?;
                list.extend(repeat_n(Expr::Const(integer(value)?), times));
            } else if word.contains("..") && !word.contains('[') {
                let (low, high) = range(word)?;
                expansion = expansion.saturating_add(high.abs_diff(low) as usize);
                self.model.room_for(expansion)?;
                list.extend((low..=high).map(Expr::Const));
            } else {
                list.push(self.operand(word)?);
            }
        }
        Ok(list)
    }
}
