//! Turns one entry of a rule's list, such as a cage or an arrow, into variants.
//!
//! An error from any function here completes "the rule KEY ...".

use serde_json::Value;

use super::values::{cell, cells, list, number, whereabouts, written};
use crate::base::text::quoted;
use crate::puzzle::{Cell, Direction, Position, Puzzle, Shape, Variant, VariantRule};

/// The rules that were read, and notices on what was left out of them.
#[derive(Default)]
pub struct Rules {
    pub variants: Vec<Variant>,
    pub notices: Vec<String>,
}

/// `rule` is the one that `key` names.
pub fn read(puzzle: &Puzzle, key: &str, rule: VariantRule, entry: &Value) -> Result<Rules, String> {
    let mut reader = EntryReader {
        puzzle,
        key,
        rule,
        entry,
        found: Rules::default(),
    };

    match rule {
        VariantRule::ODD | VariantRule::EVEN | VariantRule::MINIMUM | VariantRule::MAXIMUM => {
            reader.add(Vec::new(), vec![cell(puzzle, &entry["cell"])?])?;
        }
        VariantRule::KILLER => reader.killer()?,
        VariantRule::LITTLE_KILLER => reader.little_killer()?,
        VariantRule::SANDWICH => reader.sandwich()?,
        VariantRule::ARROW => reader.arrow()?,
        VariantRule::X | VariantRule::V => reader.x_or_v()?,
        VariantRule::QUADRUPLE => reader.quadruple()?,
        VariantRule::CLONE => reader.twins()?,
        _ if rule.kind().shape == Shape::Line => {
            for line in reader.lines()? {
                reader.add(reader.numbers()?, line)?;
            }
        }
        _ => reader.add(reader.numbers()?, reader.cells()?)?,
    }
    Ok(reader.found)
}

struct EntryReader<'a> {
    puzzle: &'a Puzzle,
    key: &'a str,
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

    /// `remark` completes "The KEY at r1c1 ...".
    fn note(&mut self, remark: &str) {
        let place = whereabouts(self.entry);
        let notice = format!("The \"{}\"{place} {remark}.", self.key);
        self.found.notices.push(notice);
    }

    fn cells(&self) -> Result<Vec<Cell>, String> {
        cells(self.puzzle, &self.entry["cells"])
    }

    /// The entry's number, or none if it leaves the rule's default.
    fn numbers(&self) -> Result<Vec<i64>, String> {
        let value = &self.entry["value"];
        match number(value) {
            Some(number) => Ok(vec![number]),
            None if written(value).is_empty() => Ok(Vec::new()),
            None => Err(not_a_number(value)),
        }
    }

    /// The sum of a clue outside the grid, which says nothing without one.
    fn sum(&mut self, least: i64) -> Option<i64> {
        let value = &self.entry["value"];
        if let Some(sum) = number(value)
            && sum >= least
        {
            return Some(sum);
        }

        let text = written(value);
        if text.is_empty() {
            self.note("has no sum, and was left out");
        } else {
            let text = quoted(&text);
            self.note(&format!("has {text} for a sum, and was left out"));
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

    fn killer(&mut self) -> Result<(), String> {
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
    fn little_killer(&mut self) -> Result<(), String> {
        let Some(sum) = self.sum(1) else {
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

    fn sandwich(&mut self) -> Result<(), String> {
        let Some(sum) = self.sum(0) else {
            return Ok(());
        };
        let line =
            beside(self.puzzle, self.entry).ok_or("has a clue that is beside no row or column")?;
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

    fn x_or_v(&mut self) -> Result<(), String> {
        self.rule = match written(&self.entry["value"]).as_str() {
            "X" | "x" => VariantRule::X,
            "V" | "v" => VariantRule::V,
            "" => {
                self.note("has no letter, and was left out");
                return Ok(());
            }
            other => {
                return Err(format!(
                    "has the value \"{other}\", which is neither X nor V"
                ));
            }
        };
        self.add(Vec::new(), self.cells()?)
    }

    fn quadruple(&mut self) -> Result<(), String> {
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

/// Where an entry's `cell` is. It may lie outside the grid, as R0C3 does.
fn position(entry: &Value) -> Option<Position> {
    let name = written(&entry["cell"]);
    let (row, column) = name.strip_prefix(['R', 'r'])?.split_once(['C', 'c'])?;
    Some(Position {
        row: row.parse::<i16>().ok()? as isize - 1,
        column: column.parse::<i16>().ok()? as isize - 1,
    })
}

/// The row or column that a clue outside the grid stands beside.
fn beside(puzzle: &Puzzle, entry: &Value) -> Option<Vec<Cell>> {
    let Position { row, column } = position(entry)?;
    let row_start = puzzle.at(Position { row, column: 0 });
    let column_start = puzzle.at(Position { row: 0, column });

    match (row_start, column_start) {
        (Some(start), None) => Some(puzzle.line(start, Direction::RIGHT)),
        (None, Some(start)) => Some(puzzle.line(start, Direction::DOWN)),
        _ => None,
    }
}

/// The cells from a clue's place to the far edge, in its `direction`.
fn pointed_at(puzzle: &Puzzle, entry: &Value) -> Option<Vec<Cell>> {
    let place = position(entry)?;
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
