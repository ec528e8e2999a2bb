//! CSV and TSV as spreadsheets save them: a column for each variable, a row for each product.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Placed, Source};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::{TABLE_CELLS, VALUES, VARIABLES};
use crate::model::{Constraint, Decimal, Expr, Model, Table, Variable};

const DELIMITERS: [u8; 3] = [b'\t', b';', b','];
/// The delimiter is judged on this many rows.
const SAMPLE: usize = 50;

pub struct Column {
    pub name: String,
    /// Distinct, trimmed, and with a decimal point if the column holds numbers.
    pub values: Vec<String>,
    /// Where each value first stands.
    pub places: Vec<usize>,
}

pub struct Sheet {
    pub title: String,
    pub header_at: usize,
    pub columns: Vec<Column>,
    /// Row after row, each cell as its place in its column's values.
    pub cells: Vec<u32>,
}

/// The rows that have anything in them, each with its offset.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = (usize, csv::StringRecord)> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
    let records = builder.from_reader(text.as_bytes()).into_records().map_while(Result::ok);
    let start = move |record: &csv::StringRecord| {
        let at = record.position().map_or(0, |position| position.byte() as usize);
        text.len() - text[at..].trim_start_matches('\n').len()
    };
    records.filter(|record| filled(record) > 0).map(move |record| (start(&record), record))
}

fn filled(record: &csv::StringRecord) -> usize {
    record.iter().filter(|cell| !cell.is_empty()).count()
}

/// How many of the first rows have the width of the header. Zero if no row has two cells.
fn regularity(text: &str, delimiter: u8) -> usize {
    let mut sample = rows(text, delimiter).take(SAMPLE).map(|(_, row)| row).skip_while(|row| filled(row) < 2);
    sample.next().map_or(0, |header| 1 + sample.filter(|row| row.len() == header.len()).count())
}

/// The csv crate takes a quote only at the very start of a cell, and reads an unclosed one to the end.
fn tidy_quotes(text: &str, delimiter: u8) -> Result<String, Fault> {
    let mut bytes = text.as_bytes().to_vec();
    let (mut cell, mut at) = (0, 0);
    while let Some(&byte) = bytes.get(at) {
        if byte == delimiter || byte == b'\n' {
            cell = at + 1;
        } else if byte == b'"' && bytes[cell..at].iter().rev().all(|&before| before == b' ') {
            bytes.swap(cell, at);
            let opening = at;
            loop {
                let Some(offset) = bytes[at + 1..].iter().position(|&byte| byte == b'"') else {
                    fault!(opening, "this quote is never closed");
                };
                at += offset + 1;
                if bytes.get(at + 1) != Some(&b'"') {
                    break;
                }
                at += 1;
            }
        }
        at += 1;
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

impl Sheet {
    pub fn read(source: &Source) -> Result<Sheet, Fault> {
        // Excel names its delimiter on a first line of its own.
        let named = source.text.strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
        let head = &source.text
            [..(0..=source.text.len().min(1 << 20)).rfind(|&at| source.text.is_char_boundary(at)).unwrap_or(0)];
        let score = |&delimiter: &u8| regularity(&tidy_quotes(head, delimiter).unwrap_or(head.into()), delimiter);
        let best = DELIMITERS.into_iter().rev().max_by_key(score).filter(|best| score(best) > 0);
        if best.is_none() && !source.has_ending("csv") && !source.has_ending("tsv") {
            fault!(0, "this is not a model in a known format: RON, XCSP, UVL, FeatureIDE, DIMACS, CSV or a puzzle");
        }
        let delimiter = named.or(best).unwrap_or(b'\t');
        let text = tidy_quotes(&source.text, delimiter)?;
        let mut rows = rows(&text, delimiter).skip(usize::from(named.is_some())).peekable();
        let mut titles = Vec::new();
        while let Some((_, row)) = rows.next_if(|(_, row)| best.is_some() && filled(row) < 2) {
            titles.extend(row.iter().find(|cell| !cell.is_empty()).map(String::from));
        }
        let Some((mut header_at, mut header)) = rows.next() else { fault!(0, "there is no header row") };
        // A title with a comma in it is narrower than the row of words under it, or alone in spacing its commas.
        let line = |at: usize| text[at..].lines().next().unwrap_or("");
        let is_words = |row: &csv::StringRecord| row.iter().all(|cell| Decimal::parse(cell).is_none());
        if let Some(real) = rows.next_if(|(_, row)| is_words(row) && filled(row) > header.len()) {
            titles.push(line(header_at).trim().into());
            (header_at, header) = real;
        } else if rows.peek().is_some_and(|(at, row)| {
            header.len() == 2
                && line(header_at).contains(", ")
                && !line(*at).contains(", ")
                && is_words(row)
                && header[1].contains(' ')
        }) {
            fault!(
                header_at,
                "this line may be a title or the header: put a title in double quotes, or remove the space after the comma"
            );
        }
        if header.len() > VARIABLES {
            fault!(header_at, "the model passes the limit of {VARIABLES} variables");
        }
        let named = header.iter().filter(|name| !name.is_empty());
        let columns = named.map(|name| Column { name: name.into(), values: Vec::new(), places: Vec::new() }).collect();
        let mut sheet =
            Sheet { title: titles.into_iter().next().unwrap_or_default(), header_at, columns, cells: Vec::new() };
        sheet.fill(&header, rows)?;
        sheet.columns.iter_mut().for_each(Column::use_decimal_points);
        Ok(sheet)
    }

    fn fill(
        &mut self,
        header: &csv::StringRecord,
        rows: impl Iterator<Item = (usize, csv::StringRecord)>,
    ) -> Result<(), Fault> {
        let mut known = vec![FxHashMap::<String, u32>::default(); self.columns.len()];
        let needed = (0..header.len()).rfind(|&at| !header[at].is_empty()).map_or(0, |last| last + 1);
        let mut values = 0;
        for (at, row) in rows {
            let headless = |(place, cell): (usize, &str)| {
                place > 0 && !cell.is_empty() && header.get(place).is_none_or(str::is_empty)
            };
            if let Some(place) = row.iter().enumerate().position(headless) {
                fault!(
                    at,
                    "cell {} of this row, \"{}\", has no header; is a delimiter not quoted?",
                    place + 1,
                    &row[place]
                );
            }
            if row.len() < needed {
                fault!(at, "this row has {} cells, and the header has {needed}", row.len());
            }
            let cells = row.iter().zip(header).filter(|(_, name)| !name.is_empty());
            for (((cell, _), column), known) in cells.zip(&mut self.columns).zip(&mut known) {
                self.cells.push(known.get(cell).copied().unwrap_or_else(|| {
                    known.insert(cell.into(), column.values.len() as u32);
                    column.values.push(cell.into());
                    column.places.push(at);
                    values += 1;
                    column.values.len() as u32 - 1
                }));
            }
            if self.cells.len() > TABLE_CELLS || values > VALUES {
                fault!(at, "the table passes the limit of {TABLE_CELLS} cells or {VALUES} values");
            }
        }
        if self.cells.is_empty() {
            fault!(self.header_at, "there is no row under the header");
        }
        Ok(())
    }

    /// The rows as a table, given the model's value for each value of each column.
    pub fn table(&self, codes: &[Vec<i64>], supports: bool) -> Arc<Table> {
        let cells = self.cells.iter().zip(codes.iter().cycle()).map(|(&cell, codes)| codes[cell as usize]);
        Arc::new(Table { arity: codes.len(), cells: cells.collect(), supports })
    }
}

impl Column {
    /// One cell that can only be a fraction settles the doubtful ones, such as "1,234".
    fn use_decimal_points(&mut self) {
        let pointed = |value: &String| value.replacen(',', ".", 1);
        let numeric = self.values.iter().all(|value| value.is_empty() || Decimal::parse(&pointed(value)).is_some());
        if numeric && self.values.iter().any(|value| value.contains(',') && Decimal::parse_cell(value).is_some()) {
            self.values = self.values.iter().map(pointed).collect();
        }
    }

    /// Numbers by size, and anything else as it came.
    fn ordered(&self) -> Vec<&String> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut values: Vec<_> = self.values.iter().filter(|value| seen.insert(*value)).collect();
        let size = |value: &str| value.parse::<f64>().unwrap_or(f64::INFINITY);
        if values.iter().all(|value| value.is_empty() || Decimal::parse(value).is_some()) {
            values.sort_by(|a, b| size(a).total_cmp(&size(b)));
        }
        values
    }
}

pub fn read(source: &Source) -> Result<Model, Fault> {
    let sheet = Sheet::read(source)?;
    let mut model = Model::titled(&sheet.title);
    let mut codes = Vec::new();
    for column in &sheet.columns {
        let domain = model.symbol_domain(&column.ordered()).at(sheet.header_at)?;
        model.add_variable(Variable::new(&column.name, domain)).at(sheet.header_at)?;
        codes.push(column.values.iter().map(|value| model.intern(value)).collect());
    }
    let rule = Constraint::new("catalogue", Expr::Table(model.vars().collect(), sheet.table(&codes, true)));
    model.add_constraint(Constraint { text: "only the listed products exist".into(), ..rule }).at(0)?;
    Ok(model)
}
