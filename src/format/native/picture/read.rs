//! Reads a picture, and checks that its variables suit it.

use std::collections::BTreeMap;

use crate::base::Fault;
use crate::base::error::fault;
use crate::format::native::raw::{FileText, spelling};
use crate::format::native::schema::{PictureEntry, Raw};
use crate::format::native::syntax::parse_ron;
use crate::model::sketch::{Direction, Entry, Map, Region, Resource, Sketch, Sum, Task, Timeline};
use crate::model::{Model, ValueType, VarId};

/// The most rows or columns of a picture, and the longest task.
const LARGEST: u16 = 500;
const SEA: [char; 2] = ['.', ' '];

pub fn read(model: &Model, text: FileText, raw: Raw) -> Result<Sketch, Fault> {
    let reader = PictureReader {
        model,
        text,
        start: text.at(raw),
    };
    let entry = parse_ron(spelling(raw));

    match entry.map_err(|fault| fault.shifted(reader.start))? {
        PictureEntry::Map { legend, rows } => reader.map(&legend, &rows).map(Sketch::Map),
        PictureEntry::Crossword { across, down } => {
            let mut entries = reader.entries(&across, Direction::Across)?;
            entries.extend(reader.entries(&down, Direction::Down)?);
            reader.require(!entries.is_empty(), "a crossword needs a word")?;
            entries.sort_by_key(|entry| entry.var);
            Ok(Sketch::Crossword(entries))
        }
        PictureEntry::Timeline { lengths, resources } => {
            reader.timeline(&lengths, resources).map(Sketch::Timeline)
        }
        PictureEntry::Sum {
            terms,
            total,
            carries,
        } => reader.sum(&terms, &total, &carries).map(Sketch::Sum),
    }
}

struct PictureReader<'a> {
    model: &'a Model,
    text: FileText<'a>,
    /// The picture's offset in the file.
    start: usize,
}

impl PictureReader<'_> {
    fn require(&self, condition: bool, complaint: &str) -> Result<(), Fault> {
        if !condition {
            fault!(self.start, "{complaint}");
        }
        Ok(())
    }

    fn listed_var(&self, raw: Raw) -> Result<VarId, Fault> {
        let var = self.text.var(self.model, raw)?;
        if self.model.domain(var).is_ranged() {
            let name = self.model.name(var);
            fault!(
                self.text.at(raw),
                "{name} has too many values for a picture"
            );
        }
        Ok(var)
    }

    fn map(&self, legend: &BTreeMap<Raw, Raw>, rows: &[Raw]) -> Result<Map, Fault> {
        let regions = self.regions(legend)?;
        self.require(!regions.is_empty(), "a map needs a legend")?;

        let mut drawn = Vec::new();
        for &raw in rows {
            drawn.push(self.row(&regions, raw)?);
        }
        let columns = drawn.iter().map(Vec::len).max().unwrap_or(0);
        self.require(
            columns.max(rows.len()) <= LARGEST.into(),
            &format!("a map has at most {LARGEST} rows and {LARGEST} columns"),
        )?;

        let mut cells = Vec::new();
        for mut row in drawn {
            row.resize(columns, None);
            cells.extend(row);
        }
        for (place, Region { letter, var }) in regions.iter().enumerate() {
            let name = self.model.name(*var);
            self.require(
                cells.contains(&Some(place)),
                &format!("no row of the map has \"{letter}\", the letter of {name}"),
            )?;
        }
        Ok(Map {
            regions,
            columns,
            cells,
        })
    }

    fn regions(&self, legend: &BTreeMap<Raw, Raw>) -> Result<Vec<Region>, Fault> {
        let mut regions: Vec<Region> = Vec::new();
        for (&key, &name) in legend {
            let letter = match self.text.word(key)?.parse() {
                Ok(letter) if !SEA.contains(&letter) => letter,
                _ => fault!(
                    self.text.at(key),
                    "expected one character, other than the sea's dot and space"
                ),
            };
            let var = self.listed_var(name)?;
            if regions.iter().any(|own| own.var == var) {
                let twice = self.model.name(var);
                fault!(self.text.at(name), "{twice} is in the legend twice");
            }
            regions.push(Region { letter, var });
        }
        regions.sort_by_key(|region| region.var);
        Ok(regions)
    }

    fn row(&self, regions: &[Region], raw: Raw) -> Result<Vec<Option<usize>>, Fault> {
        let mut cells = Vec::new();
        for (offset, letter) in self.text.word(raw)?.char_indices() {
            let region = regions.iter().position(|region| region.letter == letter);
            if region.is_none() && !SEA.contains(&letter) {
                let cause = format!("\"{letter}\" is not in the legend; the sea is a dot");
                return Err(self.text.place_in_string(raw, Fault::new(offset, cause)));
            }
            cells.push(region);
        }
        Ok(cells)
    }

    fn entries(
        &self,
        starts: &BTreeMap<Raw, (u16, u16)>,
        direction: Direction,
    ) -> Result<Vec<Entry>, Fault> {
        let mut entries = Vec::new();
        for (&raw, &(row, column)) in starts {
            let at = self.text.at(raw);
            let var = self.listed_var(raw)?;
            if ![row, column].iter().all(|own| (1..=LARGEST).contains(own)) {
                fault!(at, "rows and columns count from 1 to {LARGEST}");
            }

            let letters = |value| self.model.show_value(value).chars().count();
            let mut lengths = self.model.value_ids(var).map(letters);
            let length = lengths.next().unwrap_or(0);
            if !(1..=LARGEST.into()).contains(&length) || lengths.any(|other| other != length) {
                let name = self.model.name(var);
                fault!(
                    at,
                    "the words of {name} must have one length, from 1 to {LARGEST}"
                );
            }
            entries.push(Entry {
                var,
                direction,
                row: row - 1,
                column: column - 1,
                length: length as u16,
            });
        }
        Ok(entries)
    }

    fn timeline(
        &self,
        lengths: &BTreeMap<Raw, u16>,
        users: BTreeMap<String, Vec<Raw>>,
    ) -> Result<Timeline, Fault> {
        let mut tasks = Vec::new();
        for (&raw, &length) in lengths {
            let var = self.listed_var(raw)?;
            let (at, name) = (self.text.at(raw), self.model.name(var));
            if self.model.domain(var).kind != (ValueType::Number { decimals: 0 }) {
                fault!(at, "{name} is a task's start, so it needs whole numbers");
            }
            if !(1..=LARGEST).contains(&length) {
                fault!(at, "the length of {name} must be from 1 to {LARGEST}");
            }
            tasks.push(Task { var, length });
        }
        self.require(!tasks.is_empty(), "a time line needs a task")?;
        tasks.sort_by_key(|task| task.var);

        let mut resources = Vec::new();
        for (name, names) in users {
            let mut served = Vec::new();
            for raw in names {
                let var = self.listed_var(raw)?;
                let Some(&task) = tasks.iter().find(|task| task.var == var) else {
                    let name = self.model.name(var);
                    fault!(self.text.at(raw), "{name} is not among the lengths");
                };
                served.push(task);
            }
            resources.push(Resource {
                name,
                tasks: served,
            });
        }
        Ok(Timeline { tasks, resources })
    }

    fn sum(&self, terms: &[Vec<Raw>], total: &[Raw], carries: &[Raw]) -> Result<Sum, Fault> {
        let digits = |row: &[Raw]| -> Result<Vec<VarId>, Fault> {
            row.iter().map(|raw| self.listed_var(raw)).collect()
        };
        let sum = Sum {
            terms: (terms.iter().map(|term| digits(term))).collect::<Result<_, _>>()?,
            total: digits(total)?,
            carries: digits(carries)?,
        };

        self.require(
            (1..=LARGEST.into()).contains(&terms.len())
                && (1..=LARGEST.into()).contains(&total.len()),
            &format!("a sum has 1 to {LARGEST} terms, and its total 1 to {LARGEST} digits"),
        )?;
        self.require(
            terms.iter().all(|term| term.len() <= total.len()),
            "a term is longer than the total",
        )?;
        self.require(
            carries.len() < total.len(),
            "a sum has fewer carries than its total has digits",
        )?;
        Ok(sum)
    }
}
