//! Takes the rows of long tables out of a file before RON sees it, since its parser spends a
//! microsecond on each cell.
//!
//! Only the plainest rows are taken: whole numbers, truths and strings without escapes. This is a
//! short cut and no second reader. If anything then fails, the file is read again as it stands.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use crate::model::{ANY, Model, VarId};

/// Bytes: a shorter list is left where it is.
const LONG: usize = 2_000;

/// What stands in for the rows, and where its one cell starts.
const STAND_IN: &str = "[[0]]";
const CELL_OFFSET: usize = 2;

/// The rows of one table, as the file spells their cells.
pub struct Rows<'a> {
    arity: usize,
    cells: Vec<&'a str>,
    is_claimed: Cell<bool>,
}

/// By the offset of their stand-in's cell in the shortened text.
#[derive(Default)]
pub struct LongTables<'a>(FxHashMap<usize, Rows<'a>>);

impl<'a> LongTables<'a> {
    /// The tables, and the text without them. `None` if it has none.
    pub fn take_from(text: &'a str) -> Option<(LongTables<'a>, String)> {
        let mut tables = LongTables::default();
        let mut shortened = String::new();
        let mut copied = 0;
        let mut next = 0;

        while let Some(colon) = text[next..].find(':') {
            let before = &text[..next + colon];
            next += colon + 1;
            if !before.ends_with("allowed") && !before.ends_with("forbidden") {
                continue;
            }
            let mut scanner = Scanner(&text[next..]);
            let rows = scanner.rows();
            let end = text.len() - scanner.0.len();
            if let Some(rows) = rows.filter(|_| end - next >= LONG) {
                shortened.push_str(&text[copied..next]);
                tables.0.insert(shortened.len() + CELL_OFFSET, rows);
                shortened.push_str(STAND_IN);
                // What follows keeps the numbers of its lines.
                shortened.extend(text[next..end].matches('\n'));
                copied = end;
            }
            next = end;
        }
        (!tables.0.is_empty()).then(|| (tables, shortened + &text[copied..]))
    }

    /// The rows whose stand-in has its cell at this offset.
    pub fn claim(&self, offset: usize) -> Option<&Rows<'a>> {
        let rows = self.0.get(&offset)?;
        rows.is_claimed.set(true);
        Some(rows)
    }

    /// If not, some were no table's rows, but part of a comment or a string.
    pub fn are_all_claimed(&self) -> bool {
        self.0.values().all(|rows| rows.is_claimed.get())
    }
}

impl Rows<'_> {
    /// `None` if they do not fit the variables.
    pub fn values(&self, model: &Model, vars: &[VarId]) -> Option<Vec<i64>> {
        if self.arity != vars.len() {
            return None;
        }
        let mut known = vec![FxHashMap::<&str, i64>::default(); vars.len()];
        let mut values = Vec::with_capacity(self.cells.len());
        for row in self.cells.chunks(self.arity) {
            for (column, &cell) in row.iter().enumerate() {
                if let Some(&value) = known[column].get(cell) {
                    values.push(value);
                    continue;
                }
                let found = model.find_value(vars[column], cell.trim_matches('"')).ok();
                let value = found.or((cell == "\"*\"").then_some(ANY))?;
                known[column].insert(cell, value);
                values.push(value);
            }
        }
        Some(values)
    }
}

/// The text that is left.
struct Scanner<'a>(&'a str);

impl<'a> Scanner<'a> {
    fn rows(&mut self) -> Option<Rows<'a>> {
        let mut cells = Vec::new();
        let mut arity = None;
        self.list(|scanner| {
            let start = cells.len();
            scanner.list(|scanner| {
                cells.push(scanner.cell()?);
                Some(())
            })?;
            let own = cells.len() - start;
            (*arity.get_or_insert(own) == own).then_some(())
        })?;
        Some(Rows {
            arity: arity?,
            cells,
            is_claimed: Cell::new(false),
        })
    }

    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        self.take(b'[').then_some(())?;
        while !self.take(b']') {
            item(self)?;
            if !self.take(b',') {
                return self.take(b']').then_some(());
            }
        }
        Some(())
    }

    /// Passes any blanks, and then the mark if it is there.
    fn take(&mut self, mark: u8) -> bool {
        self.0 = self.0.trim_start_matches([' ', '\n', '\t']);
        let is_there = self.0.as_bytes().first() == Some(&mark);
        if is_there {
            self.0 = &self.0[1..];
        }
        is_there
    }

    fn cell(&mut self) -> Option<&'a str> {
        let length = match self.0.as_bytes() {
            [b'"', rest @ ..] => {
                let end = rest.iter().position(|byte| matches!(byte, b'"' | b'\\'))?;
                (rest[end] == b'"').then_some(end + 2)?
            }
            [b't', b'r', b'u', b'e', ..] => 4,
            [b'f', b'a', b'l', b's', b'e', ..] => 5,
            [b'-', b'0'..=b'9', ..] | [b'0'..=b'9', ..] => {
                let rest = self.0.bytes().skip(1);
                1 + rest.take_while(u8::is_ascii_digit).count()
            }
            _ => return None,
        };
        let (cell, rest) = self.0.split_at(length);
        self.0 = rest;
        Some(cell)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{Source, read};

    fn model_with(rows: &str, help: &str) -> String {
        format!(
            r#"(variables: [(name: "a", domain: Int(-9, 9), help: "{help}"), (name: "b", domain: Bool),
                            (name: "c", domain: Of(["é", "x y"]))],
                constraints: [(table: (variables: ["a", "b", "c"], allowed: [{rows}]))])"#
        )
    }

    fn long_rows() -> String {
        "[-3, true, \"é\"],\n[7,false,\"*\",], [0, false, \"x y\"],".repeat(60)
    }

    #[test]
    fn the_short_cut_reads_what_ron_reads() {
        let plain = model_with(&long_rows(), "");
        let commented = model_with(&format!("/* rows */ {}", long_rows()), "");
        assert!(LongTables::take_from(&plain).is_some());
        assert!(LongTables::take_from(&commented).is_none());

        let table = |text: &str| {
            let model = read(&Source::new("test", text)).unwrap();
            model.constraints.raw[0].expr.clone()
        };
        assert_eq!(table(&plain), table(&commented));
    }

    #[test]
    fn rows_inside_a_string_stay_there() {
        let help = format!("allowed: [{}]", "[1, 2], ".repeat(400));
        let model = read(&Source::new("test", &model_with(&long_rows(), &help))).unwrap();
        assert_eq!(model.variables.raw[0].help, help);
    }

    #[test]
    fn a_faulty_cell_is_named_at_its_own_line() {
        let text = model_with(&format!("{}\n[11, true, \"é\"]", long_rows()), "");
        let error = read(&Source::new("test", &text)).unwrap_err().to_string();
        assert!(
            error.contains("a has no value \"11\"") && error.contains(":64:"),
            "{error}"
        );
    }
}
