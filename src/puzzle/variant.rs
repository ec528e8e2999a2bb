//! Variant rules as data, and as the words that add them: `killer 12 r1c1 r1c2`.

use super::{Cell, Puzzle, PuzzleKind};
use crate::base::text::{did_you_mean, join};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariantRule {
    Diagonals,
    Rising,
    Falling,
    AntiKnight,
    AntiKing,
    NonConsecutive,
    Disjoint,
    AllBlack,
    AllXv,
    Region,
    Extra,
    Odd,
    Even,
    Minimum,
    Maximum,
    Killer,
    LittleKiller,
    Sandwich,
    Thermometer,
    Arrow,
    Palindrome,
    Renban,
    Whisper,
    Between,
    White,
    Black,
    X,
    V,
    Quadruple,
    Clone,
}

/// The cells that a rule needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Grid,
    Cells,
    /// In order. They need not touch, as in some published puzzles.
    Line,
    /// Two cells side by side.
    Pair,
    /// Two cells that give a line across the grid. It is stored whole.
    Across,
    Square,
    /// A first half and a second of the same shape.
    Twins,
}

pub struct VariantInfo {
    pub rule: VariantRule,
    pub word: &'static str,
    pub shape: Shape,
    /// What its number is, if it takes one. An optional one is in brackets.
    pub number: &'static str,
    pub meaning: &'static str,
}

const fn info(
    rule: VariantRule,
    word: &'static str,
    shape: Shape,
    number: &'static str,
    meaning: &'static str,
) -> VariantInfo {
    VariantInfo {
        rule,
        word,
        shape,
        number,
        meaning,
    }
}

/// In the order of [`VariantRule`].
pub const RULES: [VariantInfo; 30] = [
    info(
        VariantRule::Diagonals,
        "diagonals",
        Shape::Grid,
        "",
        "no digit repeats on either long diagonal",
    ),
    info(
        VariantRule::Rising,
        "rising-diagonal",
        Shape::Grid,
        "",
        "no digit repeats on the rising diagonal",
    ),
    info(
        VariantRule::Falling,
        "falling-diagonal",
        Shape::Grid,
        "",
        "no digit repeats on the falling diagonal",
    ),
    info(
        VariantRule::AntiKnight,
        "anti-knight",
        Shape::Grid,
        "",
        "cells a knight's move apart differ",
    ),
    info(
        VariantRule::AntiKing,
        "anti-king",
        Shape::Grid,
        "",
        "cells that touch at a corner differ",
    ),
    info(
        VariantRule::NonConsecutive,
        "non-consecutive",
        Shape::Grid,
        "",
        "neighbours with no dot are not consecutive",
    ),
    info(
        VariantRule::Disjoint,
        "disjoint",
        Shape::Grid,
        "",
        "cells at the same place in their regions differ",
    ),
    info(
        VariantRule::AllBlack,
        "all-black",
        Shape::Grid,
        "",
        "neighbours with no dot are not in ratio",
    ),
    info(
        VariantRule::AllXv,
        "all-xv",
        Shape::Grid,
        "",
        "neighbours with no X or V sum to neither 10 nor 5",
    ),
    info(
        VariantRule::Region,
        "region",
        Shape::Cells,
        "",
        "these cells leave their boxes and form a region",
    ),
    info(
        VariantRule::Extra,
        "extra",
        Shape::Cells,
        "",
        "an extra region, in which no digit repeats",
    ),
    info(
        VariantRule::Odd,
        "odd",
        Shape::Cells,
        "",
        "these cells are odd",
    ),
    info(
        VariantRule::Even,
        "even",
        Shape::Cells,
        "",
        "these cells are even",
    ),
    info(
        VariantRule::Minimum,
        "minimum",
        Shape::Cells,
        "",
        "these cells are below their unmarked neighbours",
    ),
    info(
        VariantRule::Maximum,
        "maximum",
        Shape::Cells,
        "",
        "these cells are above their unmarked neighbours",
    ),
    info(
        VariantRule::Killer,
        "killer",
        Shape::Cells,
        "[sum]",
        "a cage of different digits with a sum",
    ),
    info(
        VariantRule::LittleKiller,
        "little-killer",
        Shape::Across,
        "sum",
        "the diagonal through two cells has a sum",
    ),
    info(
        VariantRule::Sandwich,
        "sandwich",
        Shape::Across,
        "sum",
        "the sum between a line's lowest and highest digit",
    ),
    info(
        VariantRule::Thermometer,
        "thermometer",
        Shape::Line,
        "",
        "digits rise from the first cell",
    ),
    info(
        VariantRule::Arrow,
        "arrow",
        Shape::Cells,
        "[cells in the circle]",
        "the first cell is the sum of the others",
    ),
    info(
        VariantRule::Palindrome,
        "palindrome",
        Shape::Line,
        "",
        "the line reads the same both ways",
    ),
    info(
        VariantRule::Renban,
        "renban",
        Shape::Line,
        "",
        "consecutive digits in any order",
    ),
    info(
        VariantRule::Whisper,
        "whisper",
        Shape::Line,
        "[least difference]",
        "neighbours on the line are far apart",
    ),
    info(
        VariantRule::Between,
        "between",
        Shape::Line,
        "",
        "the line lies strictly between its two ends",
    ),
    info(
        VariantRule::White,
        "white",
        Shape::Pair,
        "[difference]",
        "a white dot: they differ by 1, or by its number",
    ),
    info(
        VariantRule::Black,
        "black",
        Shape::Pair,
        "[ratio]",
        "a black dot: their ratio is 2, or its number",
    ),
    info(VariantRule::X, "x", Shape::Pair, "", "the two sum to 10"),
    info(VariantRule::V, "v", Shape::Pair, "", "the two sum to 5"),
    info(
        VariantRule::Quadruple,
        "quadruple",
        Shape::Square,
        "digits",
        "these digits appear in the four cells",
    ),
    info(
        VariantRule::Clone,
        "clone",
        Shape::Twins,
        "",
        "the second half of the cells repeats the first",
    ),
];

impl VariantRule {
    pub fn info(self) -> &'static VariantInfo {
        &RULES[self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variant {
    pub rule: VariantRule,
    pub numbers: Vec<i64>,
    pub cells: Vec<Cell>,
}

impl Variant {
    pub fn parse(puzzle: &Puzzle, text: &str) -> Result<Variant, String> {
        let mut words = text.split_whitespace();
        let word = words.next().unwrap_or("");
        let unknown = || {
            format!(
                "there is no variant \"{word}\"{}",
                did_you_mean(word, RULES.iter().map(|info| info.word))
            )
        };
        let rule = RULES
            .iter()
            .find(|info| info.word == word)
            .ok_or_else(unknown)?
            .rule;
        let mut numbers = Vec::new();
        let mut cells = Vec::new();
        for word in words {
            match (word.parse::<u32>(), puzzle.cell(word)) {
                (Ok(number), _) => numbers.push(number.into()),
                (_, Some(cell)) => cells.push(cell),
                _ => {
                    return Err(format!(
                        "\"{word}\" is neither a number nor a cell of this grid"
                    ));
                }
            }
        }
        Variant::new(puzzle, rule, numbers, cells)
    }

    /// Checks that the numbers and the cells suit the rule.
    pub fn new(
        puzzle: &Puzzle,
        rule: VariantRule,
        numbers: Vec<i64>,
        mut cells: Vec<Cell>,
    ) -> Result<Variant, String> {
        let VariantInfo {
            word,
            shape,
            number,
            ..
        } = *rule.info();
        let most = if rule == VariantRule::Quadruple {
            4
        } else {
            usize::from(!number.is_empty())
        };
        if numbers.len() > most || numbers.is_empty() && most > 0 && !number.starts_with('[') {
            return Err(format!(
                "{word} takes {}",
                if most == 0 {
                    "no number".into()
                } else {
                    format!("its {number}")
                }
            ));
        }
        if puzzle.kind == PuzzleKind::Magic
            && matches!(
                rule,
                VariantRule::Region | VariantRule::Disjoint | VariantRule::Sandwich
            )
        {
            return Err(format!("{word} is for Sudokus only"));
        }
        let way = |a: Cell, b: Cell| {
            (
                puzzle.place(b).0 - puzzle.place(a).0,
                puzzle.place(b).1 - puzzle.place(a).1,
            )
        };
        let repeats = (1..cells.len()).any(|at| cells[..at].contains(&cells[at]));
        let need = match (shape, &cells[..]) {
            (Shape::Grid, []) => None,
            (Shape::Grid, _) => Some("no cells"),
            _ if cells.len() > 4 * puzzle.cells().len() => Some("fewer cells"),
            (Shape::Cells, _) if rule == VariantRule::Arrow => {
                let circle = numbers.first().map_or(1, |&circle| circle as usize);
                (!(1..=4).contains(&circle) || cells.len() <= circle)
                    .then_some("a circle of 1 to 4 cells, and then its shaft")
            }
            (Shape::Cells, _) => (cells.is_empty() || repeats).then_some("some cells, each once"),
            (Shape::Line, _) => (cells.len() < 2).then_some("two cells or more, in order"),
            (Shape::Pair, &[a, b]) if way(a, b).0.abs() + way(a, b).1.abs() == 1 => None,
            (Shape::Pair, _) => Some("two cells side by side"),
            (Shape::Square, _) => {
                cells.sort_unstable();
                let square = cells.len() == 4
                    && (1..4)
                        .map(|at| way(cells[0], cells[at]))
                        .eq([(0, 1), (1, 0), (1, 1)]);
                (!square).then_some("four cells that meet at a corner")
            }
            (Shape::Twins, _) => (cells.is_empty() || cells.len() % 2 == 1)
                .then_some("a shape's cells, and then their copies in the same order"),
            (Shape::Across, [_]) if rule == VariantRule::LittleKiller => None,
            (Shape::Across, &[a, b, ..])
                if a != b
                    && if rule == VariantRule::Sandwich {
                        way(a, b).0 * way(a, b).1 == 0
                    } else {
                        way(a, b).0.abs() == way(a, b).1.abs()
                    } =>
            {
                cells = puzzle.line(a, (way(a, b).0.signum(), way(a, b).1.signum()));
                None
            }
            (Shape::Across, _) => Some(if rule == VariantRule::Sandwich {
                "two cells of one row or column"
            } else {
                "two cells of one diagonal"
            }),
        };
        need.map_or(
            Ok(Variant {
                rule,
                numbers,
                cells,
            }),
            |need| Err(format!("{word} takes {need}")),
        )
    }

    pub fn number(&self) -> Option<i64> {
        self.numbers.first().copied()
    }

    /// For a clue outside the grid: its place, and the direction in which it looks.
    pub fn approach(&self, puzzle: &Puzzle) -> ((isize, isize), (isize, isize)) {
        let (row, column) = puzzle.place(self.cells.first().copied().unwrap_or(Cell::new(0)));
        let (down, right) = match self.cells.get(1).map(|&next| puzzle.place(next)) {
            Some(next) => (next.0 - row, next.1 - column),
            None => (
                if row == 0 { 1 } else { -1 },
                if column == 0 { -1 } else { 1 },
            ),
        };
        ((row - down, column - right), (down, right))
    }

    /// The rule and its numbers: `killer 12`.
    pub fn label(&self) -> String {
        join(
            [self.rule.info().word.to_string()]
                .into_iter()
                .chain(self.numbers.iter().map(i64::to_string)),
            " ",
        )
    }

    /// The words that add it.
    pub fn text(&self, puzzle: &Puzzle) -> String {
        join(
            [self.label()]
                .into_iter()
                .chain(self.cells.iter().map(|&cell| puzzle.name(cell))),
            " ",
        )
    }
}
