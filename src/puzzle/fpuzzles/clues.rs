//! Turns one entry of a rule's list, such as a cage or an arrow, into variants. SudokuSolver is the reference.

use serde_json::Value;

use super::fields::{cell, cells, list, number, whereabouts, written};
use crate::base::text::quoted;
use crate::puzzle::{Cell, Puzzle, Shape, Variant, VariantRule};

/// What an entry comes to. An error from any function here completes "the rule KEY ...".
#[derive(Default)]
pub(super) struct Reading {
    pub variants: Vec<Variant>,
    pub notices: Vec<String>,
}

pub(super) fn read(
    puzzle: &Puzzle,
    key: &str,
    rule: VariantRule,
    entry: &Value,
) -> Result<Reading, String> {
    let mut clue = Clue {
        puzzle,
        key,
        rule,
        entry,
        reading: Reading::default(),
    };
    match rule {
        VariantRule::Odd | VariantRule::Even | VariantRule::Minimum | VariantRule::Maximum => {
            clue.add(Vec::new(), vec![cell(puzzle, &entry["cell"])?])?;
        }
        VariantRule::Killer => clue.killer()?,
        VariantRule::LittleKiller => clue.little_killer()?,
        VariantRule::Sandwich => clue.sandwich()?,
        VariantRule::Arrow => clue.arrow()?,
        VariantRule::X | VariantRule::V => clue.x_or_v()?,
        VariantRule::Quadruple => clue.quadruple()?,
        VariantRule::Clone => clue.twins()?,
        _ if rule.info().shape == Shape::Line => {
            for line in clue.lines()? {
                clue.add(clue.numbers()?, line)?;
            }
        }
        _ => clue.add(clue.numbers()?, clue.cells()?)?,
    }
    Ok(clue.reading)
}

struct Clue<'a> {
    puzzle: &'a Puzzle,
    key: &'a str,
    rule: VariantRule,
    entry: &'a Value,
    reading: Reading,
}

impl Clue<'_> {
    fn add(&mut self, numbers: Vec<i64>, cells: Vec<Cell>) -> Result<(), String> {
        let variant = Variant::new(self.puzzle, self.rule, numbers, cells);
        self.reading
            .variants
            .push(variant.map_err(|cause| format!("is malformed: {cause}"))?);
        Ok(())
    }

    fn note(&mut self, doubt: &str) {
        self.reading.notices.push(format!(
            "The \"{}\"{} {doubt}.",
            self.key,
            whereabouts(self.entry)
        ));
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
            None => Err(format!("has the value {value}, which is not a number")),
        }
    }

    /// The sum of a clue outside the grid, which says nothing without one.
    fn sum(&mut self, least: i64) -> Option<i64> {
        let sum = number(&self.entry["value"]).filter(|&sum| sum >= least);
        let text = written(&self.entry["value"]);
        match sum {
            Some(_) => {}
            None if text.is_empty() => self.note("has no sum, and was left out"),
            None => self.note(&format!(
                "has {} for a sum, and was left out",
                quoted(&text)
            )),
        }
        sum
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
        let mut sum = self.numbers().unwrap_or_else(|_| {
            let text = quoted(&written(&self.entry["value"]));
            self.note(&format!(
                "has {text} for a sum, which was left out: its digits only differ"
            ));
            Vec::new()
        });
        // A sum of 0 stands for none.
        sum.retain(|&sum| sum > 0);
        self.add(sum, self.cells()?)
    }

    /// The clue's place and direction decide, since they are what a solver sees. Its `cells` serve without them.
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
        self.add(vec![sum], diagonal.clone())?;
        if self
            .reading
            .variants
            .iter()
            .any(|variant| sorted(&variant.cells) != sorted(&diagonal))
        {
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
        let size = if circle.len() == 1 {
            Vec::new()
        } else {
            vec![circle.len() as i64]
        };
        for line in self.lines()? {
            if !circle.contains(&line[0]) {
                self.note("has a line that starts outside its circle, and that first cell was left out of the sum");
            }
            self.add(size.clone(), [&circle[..], &line[1..]].concat())?;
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
            digits.push(
                number(value)
                    .ok_or_else(|| format!("has the value {value}, which is not a number"))?,
            );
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

fn sorted(cells: &[Cell]) -> Vec<Cell> {
    let mut cells = cells.to_vec();
    cells.sort_unstable();
    cells
}

/// The row and column of an entry's `cell`, from 0. It may lie outside the grid, as R0C3 does.
fn place(entry: &Value) -> Option<(isize, isize)> {
    let name = written(&entry["cell"]);
    let (row, column) = name.strip_prefix(['R', 'r'])?.split_once(['C', 'c'])?;
    Some((
        row.parse::<i16>().ok()? as isize - 1,
        column.parse::<i16>().ok()? as isize - 1,
    ))
}

/// The row or column that a clue outside the grid stands beside.
fn beside(puzzle: &Puzzle, entry: &Value) -> Option<Vec<Cell>> {
    let (row, column) = place(entry)?;
    match (puzzle.at(row, 0), puzzle.at(0, column)) {
        (Some(first), None) => Some(puzzle.line(first, (0, 1))),
        (None, Some(first)) => Some(puzzle.line(first, (1, 0))),
        _ => None,
    }
}

/// The cells from a clue's place to the far edge, in its `direction`.
fn pointed_at(puzzle: &Puzzle, entry: &Value) -> Option<Vec<Cell>> {
    let (row, column) = place(entry)?;
    let (down, right) = match written(&entry["direction"]).to_uppercase().as_str() {
        "UL" => (-1, -1),
        "UR" => (-1, 1),
        "DL" => (1, -1),
        "DR" => (1, 1),
        _ => return None,
    };
    let first = puzzle
        .at(row, column)
        .or(puzzle.at(row + down, column + right))?;
    Some(std::iter::successors(Some(first), |&cell| puzzle.step(cell, (down, right))).collect())
}
