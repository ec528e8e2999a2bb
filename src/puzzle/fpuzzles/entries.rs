//! Turns one entry of a rule's list, such as a cage or an arrow, into variants.
//!
//! An error from any function here completes "the rule KEY ...".

use serde_json::Value;

use super::drawings::Drawing;
use super::keys::{Listed, after_prefix, kind_of, listed_under};
use super::values::{cell, cells, list, number, position, whereabouts, written};
use crate::base::text::{join, quoted};
use crate::puzzle::variant::link::{Label, List, Places};
use crate::puzzle::{Cell, Direction, Numbers, Position, Puzzle, Shape, Variant, VariantRule};

/// The rules that were read, and notices on what was left out of them.
#[derive(Default)]
pub struct Rules {
    pub variants: Vec<Variant>,
    pub notices: Vec<String>,
}

/// Whether the rules under this key stand among cosmetics.
pub fn lists_drawings(key: &str) -> bool {
    Drawing::under(key).is_some()
}

pub fn read(puzzle: &Puzzle, key: &str, entry: &Value) -> Result<Rules, String> {
    let Some(Listed { rule, list }) = kind_of(puzzle, key, entry) else {
        return of_no_kind(key, entry);
    };
    let mut reader = EntryReader {
        puzzle,
        list,
        rule,
        entry,
        found: Rules::default(),
    };

    let kind = rule.kind();
    match (list.places, kind.shape, kind.numbers) {
        (Places::OneCell, ..) => reader.add(Vec::new(), vec![cell(puzzle, &entry["cell"])?])?,
        (Places::CircleAndLines, ..) => reader.arrow()?,
        (_, Shape::Slant, _) => reader.along_diagonal()?,
        (_, Shape::Across, _) => reader.along_row_or_column()?,
        (_, Shape::Twins, _) => reader.twins()?,
        (_, Shape::Line, _) => {
            for line in reader.lines()? {
                reader.add(reader.numbers()?, line)?;
            }
        }
        (.., Numbers::Optional(_)) => reader.cage()?,
        (.., Numbers::Digits) => reader.digits()?,
        _ => reader.add(reader.numbers()?, reader.cells()?)?,
    }
    Ok(reader.found)
}

/// For an entry whose value suits none of the kinds under its key.
fn of_no_kind(key: &str, entry: &Value) -> Result<Rules, String> {
    let mut rules = Rules::default();
    if lists_drawings(key) {
        return Ok(rules);
    }

    let value = written(&entry["value"]);
    if !value.is_empty() {
        let kinds = listed_under(key).into_iter();
        let names = join(kinds.map(|listed| listed.rule.kind().name), " nor ");
        return Err(format!(
            "has the value \"{value}\", which is neither {names}"
        ));
    }
    rules
        .notices
        .push(notice(key, entry, "has no letter, and was left out"));
    Ok(rules)
}

/// `remark` completes "The KEY at r1c1 ...".
fn notice(key: &str, entry: &Value, remark: &str) -> String {
    format!("The \"{key}\"{} {remark}.", whereabouts(entry))
}

struct EntryReader<'a> {
    puzzle: &'a Puzzle,
    list: List,
    rule: VariantRule,
    entry: &'a Value,
    found: Rules,
}

impl EntryReader<'_> {
    fn add(&mut self, numbers: Vec<i64>, cells: Vec<Cell>) -> Result<(), String> {
        let variant = Variant::new(self.puzzle, self.rule, numbers, cells)
            .map_err(|cause| format!("is malformed: {cause}"))?;
        self.found.variants.push(variant);
        Ok(())
    }

    fn note(&mut self, remark: &str) {
        let notice = notice(self.list.key, self.entry, remark);
        self.found.notices.push(notice);
    }

    fn cells(&self) -> Result<Vec<Cell>, String> {
        cells(self.puzzle, &self.entry["cells"])
    }

    /// The entry's number, or none if it leaves the rule's default.
    fn numbers(&self) -> Result<Vec<i64>, String> {
        let value = &self.entry["value"];
        let number = match self.list.label {
            Label::Number => number(value),
            Label::Prefixed(prefix) => after_prefix(value, prefix),
            Label::Letter(_) | Label::Implied(_) => return Ok(Vec::new()),
        };
        match number {
            Some(number) => Ok(vec![number]),
            None if written(value).is_empty() => Ok(Vec::new()),
            None => Err(not_a_number(value)),
        }
    }

    /// The number of a clue outside the grid, which says nothing without one.
    fn outside_number(&mut self, least: i64) -> Option<i64> {
        let value = &self.entry["value"];
        if let Some(sum) = number(value)
            && sum >= least
        {
            return Some(sum);
        }

        let what = match self.rule.kind().numbers {
            Numbers::Required(what) => what,
            _ => "number",
        };
        let text = written(value);
        if text.is_empty() {
            self.note(&format!("has no {what}, and was left out"));
        } else {
            let text = quoted(&text);
            self.note(&format!("has {text} for a {what}, and was left out"));
        }
        None
    }

    /// The entry's lines that join two cells or more.
    fn lines(&mut self) -> Result<Vec<Vec<Cell>>, String> {
        let mut lines = Vec::new();
        for names in list(&self.entry["lines"]) {
            let line = cells(self.puzzle, names)?;
            if line.len() > 1 {
                lines.push(line);
            }
        }

        if lines.is_empty() {
            self.note("has no line of two cells or more under \"lines\", and was left out");
        }
        Ok(lines)
    }

    fn cage(&mut self) -> Result<(), String> {
        let Ok(mut sum) = self.numbers() else {
            let text = quoted(&written(&self.entry["value"]));
            self.note(&format!(
                "has {text} for a sum, which was left out: its digits only differ"
            ));
            return self.add(Vec::new(), self.cells()?);
        };

        // A sum of 0 stands for none.
        sum.retain(|&sum| sum > 0);
        self.add(sum, self.cells()?)
    }

    /// The clue's place and direction decide, since they are what a solver sees. Its `cells` serve
    /// without them.
    fn along_diagonal(&mut self) -> Result<(), String> {
        let Some(sum) = self.outside_number(1) else {
            return Ok(());
        };

        let listed = self.cells()?;
        let diagonal = match pointed_at(self.puzzle, self.entry) {
            Some(diagonal) => diagonal,
            None if listed.is_empty() => {
                return Err("has a clue that points along no diagonal of the grid".into());
            }
            None => listed.clone(),
        };
        if !listed.is_empty() && sorted(&listed) != sorted(&diagonal) {
            self.note("lists other cells than it points at, and the list was left out");
        }

        // A variant always runs from edge to edge, so it grows if the clue starts inside the grid.
        self.add(vec![sum], diagonal.clone())?;
        let has_grown = |variant: &Variant| sorted(&variant.cells) != sorted(&diagonal);
        if self.found.variants.iter().any(has_grown) {
            return Err("is not supported on only a part of a diagonal".into());
        }
        Ok(())
    }

    fn along_row_or_column(&mut self) -> Result<(), String> {
        let Some(sum) = self.outside_number(0) else {
            return Ok(());
        };
        let line = position(&self.entry["cell"]).and_then(|place| beside(self.puzzle, place));
        let line = line.ok_or("has a clue that is beside no row or column")?;
        self.add(vec![sum], line)
    }

    /// Each line is a sum of its own, less its first cell, which lies in the circle.
    fn arrow(&mut self) -> Result<(), String> {
        let circle = self.cells()?;
        if !circle.is_sorted() {
            self.note(
                "lists its pill against the reading order, and its digits are read as listed",
            );
        }

        let numbers = if circle.len() == 1 {
            Vec::new()
        } else {
            vec![circle.len() as i64]
        };
        for line in self.lines()? {
            if !circle.contains(&line[0]) {
                self.note(
                    "has a line that starts outside its circle, and that first cell was left out \
                     of the sum",
                );
            }
            self.add(numbers.clone(), [&circle[..], &line[1..]].concat())?;
        }
        Ok(())
    }

    fn digits(&mut self) -> Result<(), String> {
        let mut digits = Vec::new();
        for value in list(&self.entry["values"]) {
            digits.push(number(value).ok_or_else(|| not_a_number(value))?);
        }

        if digits.is_empty() {
            self.note("has no list of digits under \"values\", and was left out");
            return Ok(());
        }
        self.add(digits, self.cells()?)
    }

    fn twins(&mut self) -> Result<(), String> {
        let shape = self.cells()?;
        let copy = cells(self.puzzle, &self.entry["cloneCells"])?;
        if shape.len() != copy.len() {
            return Err(format!(
                "has {} \"cells\" and {} \"cloneCells\"",
                shape.len(),
                copy.len()
            ));
        }
        self.add(Vec::new(), [shape, copy].concat())
    }
}

fn not_a_number(value: &Value) -> String {
    format!("has the value {value}, which is not a number")
}

fn sorted(cells: &[Cell]) -> Vec<Cell> {
    let mut cells = cells.to_vec();
    cells.sort_unstable();
    cells
}

/// The row or column that a clue outside the grid stands beside, from the clue inward.
pub fn beside(puzzle: &Puzzle, Position { row, column }: Position) -> Option<Vec<Cell>> {
    let in_row = puzzle.at(Position { row, column: 0 });
    let in_column = puzzle.at(Position { row: 0, column });

    match (in_row, in_column) {
        (Some(cell), None) if column < 0 => Some(puzzle.line(cell, Direction::RIGHT)),
        (Some(cell), None) => Some(puzzle.line(cell, Direction::LEFT)),
        (None, Some(cell)) if row < 0 => Some(puzzle.line(cell, Direction::DOWN)),
        (None, Some(cell)) => Some(puzzle.line(cell, Direction::UP)),
        _ => None,
    }
}

/// The cells from a clue's place to the far edge, in its `direction`.
fn pointed_at(puzzle: &Puzzle, entry: &Value) -> Option<Vec<Cell>> {
    let place = position(&entry["cell"])?;
    let direction = match written(&entry["direction"]).to_uppercase().as_str() {
        "UL" => Direction::UP_LEFT,
        "UR" => Direction::UP_RIGHT,
        "DL" => Direction::DOWN_LEFT,
        "DR" => Direction::DOWN_RIGHT,
        _ => return None,
    };

    let start = puzzle.at(place).or(puzzle.at(place + direction))?;
    Some(puzzle.ray(start, direction).collect())
}
