//! Reads the values that the schema keeps as raw text, and places each fault where the file has
//! them.

use super::schema::Raw;
use super::syntax::parse_ron;
use crate::base::Fault;
use crate::base::error::{fault, offset_in};
use crate::format::{Placed, skip_comments};
use crate::model::{Decimal, Model, VarId};

/// The value as the file spells it, without the blanks and comments before it.
pub fn spelling(raw: Raw<'_>) -> &str {
    skip_comments(raw.get_ron()).trim_end()
}

/// The whole text of a file, of which each raw value is a slice.
#[derive(Clone, Copy)]
pub struct FileText<'a>(pub &'a str);

impl FileText<'_> {
    /// The byte offset where the value starts.
    pub fn at(self, raw: Raw) -> usize {
        offset_in(self.0, spelling(raw))
    }

    /// A string's content, or a number or a truth as it is spelled.
    pub fn word(self, raw: Raw) -> Result<String, Fault> {
        let text = spelling(raw);
        let is_string = text.starts_with(['"', 'r']);
        if is_string {
            return parse_ron(text).map_err(|fault| fault.shifted(self.at(raw)));
        }

        // A comment may follow.
        let literal = text.split([' ', '\n', '/']).next().unwrap_or(text);
        let word = literal.replace('_', "");
        if word.parse::<f64>().is_err() && word.parse::<bool>().is_err() {
            fault!(self.at(raw), "expected a number, or text in double quotes");
        }
        Ok(word)
    }

    pub fn number(self, raw: Raw) -> Result<Decimal, Fault> {
        match Decimal::parse(&self.word(raw)?) {
            Some(number) => Ok(number),
            None => fault!(self.at(raw), "expected a number of at most 18 digits"),
        }
    }

    pub fn var(self, model: &Model, raw: Raw) -> Result<VarId, Fault> {
        model.find_var(&self.word(raw)?).at(self.at(raw))
    }

    pub fn value(self, model: &Model, var: VarId, raw: Raw) -> Result<i64, Fault> {
        model.find_value(var, &self.word(raw)?).at(self.at(raw))
    }

    /// Moves a fault in the content of a string to its place in the file.
    pub fn place_in_string(self, raw: Raw, fault: Fault) -> Fault {
        let spelled = spelling(raw);
        let has_escapes = spelled.starts_with('"');

        let mut offset = spelled.find('"').map_or(0, |quote| quote + 1);
        for _ in 0..fault.at {
            let is_escape = has_escapes && spelled.as_bytes().get(offset) == Some(&b'\\');
            offset += if is_escape { 2 } else { 1 };
        }
        Fault::new(self.at(raw) + offset, fault.message)
    }
}
