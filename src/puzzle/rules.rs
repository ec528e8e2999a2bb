//! A puzzle as a model: a variable for each cell, and its rules as constraints.
//!
//! The all-different rules of `groups` come first, and then all that the variants ask beyond them.

use std::collections::BTreeSet;

use super::{Cell, Diagonal, Direction, Puzzle, PuzzleKind, Variant, VariantRule};
use crate::model::{Constraint, Domain, Expr, Grid, Model, Op, Variable};

const X_SUM: i64 = 10;
const V_SUM: i64 = 5;
/// What a white dot and a black dot mean when they carry no number.
const USUAL_DIFFERENCE: i64 = 1;
const USUAL_RATIO: i64 = 2;

const DOTS: [VariantRule; 2] = [VariantRule::White, VariantRule::Black];
const X_AND_V: [VariantRule; 2] = [VariantRule::X, VariantRule::V];

impl Puzzle {
    pub fn model(&self) -> Result<Model, String> {
        let kind = match self.kind {
            PuzzleKind::Sudoku => "Sudoku",
            PuzzleKind::Magic => "Magic square",
        };
        let mut model = Model::titled(format!("{kind} {size}x{size}", size = self.size));

        let domain = Domain::one_to(self.highest());
        for cell in self.cells() {
            model.add_variable(Variable::new(self.name(cell), domain.clone()))?;
        }

        for group in self.distinct_groups() {
            model.add_constraint(Constraint {
                text: "no digit repeats".into(),
                ..Constraint::new(group.name, all_different(&group.cells))
            })?;
        }
        for rule in self.magic_sums() {
            model.add_constraint(rule)?;
        }
        for variant in &self.variants {
            for condition in self.conditions(variant) {
                model.add_constraint(self.named(variant, condition))?;
            }
        }

        model.grid = Some(Grid::Cells {
            columns: self.size,
            cells: self.cells().map(|cell| Some(cell.var())).collect(),
        });
        Ok(model.finished())
    }

    /// In a magic square, each row, column and long diagonal has the same sum.
    fn magic_sums(&self) -> Vec<Constraint> {
        if self.kind != PuzzleKind::Magic {
            return Vec::new();
        }

        let total = (self.size * (self.highest() + 1) / 2) as i64;
        let mut rules = Vec::new();
        for line in self.lines(&Diagonal::BOTH) {
            let name = format!("{} sums to {total}", line.name);
            rules.push(Constraint::new(name, sum(&line.cells).equals(total)));
        }
        rules
    }

    fn named(&self, variant: &Variant, condition: Expr) -> Constraint {
        let cells: Vec<_> = condition.scope().into_iter().map(Cell::of).collect();
        Constraint {
            text: variant.rule.info().meaning.into(),
            ..Constraint::new(self.rule_name(&variant.label(), &cells), condition)
        }
    }

    /// What a variant asks, beyond its groups of different digits. Each becomes one rule.
    fn conditions(&self, variant: &Variant) -> Vec<Expr> {
        let cells = &variant.cells[..];
        let number = variant.number();
        let highest = self.highest() as i64;

        match variant.rule {
            VariantRule::Diagonals
            | VariantRule::Rising
            | VariantRule::Falling
            | VariantRule::AntiKnight
            | VariantRule::AntiKing
            | VariantRule::Disjoint
            | VariantRule::Region
            | VariantRule::Extra => Vec::new(),

            VariantRule::NonConsecutive => {
                self.on_unmarked_pairs(DOTS, |[a, b]| distance(a, b).differs(1))
            }
            VariantRule::AllBlack => {
                let ratios = self.ratios_in_use();
                self.on_unmarked_pairs(DOTS, |[a, b]| {
                    Expr::any(ratios.iter().map(|&ratio| in_ratio(a, b, ratio))).negated()
                })
            }
            VariantRule::AllXv => self.on_unmarked_pairs(X_AND_V, |pair| {
                Expr::all([sum(&pair).differs(V_SUM), sum(&pair).differs(X_SUM)])
            }),

            VariantRule::Odd => parity(cells, 1),
            VariantRule::Even => parity(cells, 0),
            VariantRule::Minimum => self.on_border(variant, |own, other| own.below(other)),
            VariantRule::Maximum => self.on_border(variant, |own, other| other.below(own)),

            VariantRule::Killer => match number {
                Some(total) => vec![Expr::all([sum(cells).equals(total), all_different(cells)])],
                None => Vec::new(),
            },
            VariantRule::LittleKiller => match number {
                Some(total) => vec![sum(cells).equals(total)],
                None => Vec::new(),
            },
            VariantRule::Sandwich => vec![sandwich(cells, number.unwrap_or(0), highest)],

            VariantRule::Thermometer => vec![thermometer(cells)],
            VariantRule::Arrow => vec![arrow(cells, variant.circle_size())],
            VariantRule::Palindrome => palindrome(cells),
            VariantRule::Renban => vec![renban(cells, highest)],
            VariantRule::Whisper => whisper(cells, number.unwrap_or((highest + 1) / 2)),
            VariantRule::Between => vec![between(cells)],

            VariantRule::White => {
                vec![distance(cells[0], cells[1]).equals(number.unwrap_or(USUAL_DIFFERENCE))]
            }
            VariantRule::Black => vec![in_ratio(cells[0], cells[1], number.unwrap_or(USUAL_RATIO))],
            VariantRule::X => vec![sum(cells).equals(X_SUM)],
            VariantRule::V => vec![sum(cells).equals(V_SUM)],
            VariantRule::Quadruple => vec![quadruple(cells, &variant.numbers)],
            VariantRule::Clone => clone(cells),
        }
    }

    /// A negative constraint: a condition on each two neighbours that none of these marks joins.
    fn on_unmarked_pairs(
        &self,
        marks: [VariantRule; 2],
        condition: impl Fn([Cell; 2]) -> Expr,
    ) -> Vec<Expr> {
        let mut conditions = Vec::new();
        for [a, b] in self.pairs(&Direction::SIDES) {
            let joins = |mark: &Variant| mark.cells.contains(&a) && mark.cells.contains(&b);
            if !marks.iter().any(|&rule| self.with(rule).any(joins)) {
                conditions.push(condition([a, b]));
            }
        }
        conditions
    }

    /// The ratios of the black dots, or the usual one if there is no dot.
    fn ratios_in_use(&self) -> BTreeSet<i64> {
        let mut ratios = BTreeSet::new();
        for dot in self.with(VariantRule::Black) {
            ratios.insert(dot.number().unwrap_or(USUAL_RATIO));
        }
        if ratios.is_empty() {
            ratios.insert(USUAL_RATIO);
        }
        ratios
    }

    /// A condition between each of the variant's cells and each neighbour that lacks the same mark.
    fn on_border(&self, variant: &Variant, condition: impl Fn(Expr, Expr) -> Expr) -> Vec<Expr> {
        let is_marked = |cell| {
            self.with(variant.rule)
                .any(|marked| marked.cells.contains(&cell))
        };

        let mut conditions = Vec::new();
        for [a, b] in self.pairs(&Direction::SIDES) {
            for [own, other] in [[a, b], [b, a]] {
                if variant.cells.contains(&own) && !is_marked(other) {
                    conditions.push(condition(digit_in(own), digit_in(other)));
                }
            }
        }
        conditions
    }
}

fn digit_in(cell: Cell) -> Expr {
    Expr::Var(cell.var())
}

fn digits_in(cells: &[Cell]) -> impl Iterator<Item = Expr> + '_ {
    cells.iter().map(|&cell| digit_in(cell))
}

fn sum(cells: &[Cell]) -> Expr {
    Expr::sum(digits_in(cells))
}

fn all_different(cells: &[Cell]) -> Expr {
    Op::AllDifferent.of(digits_in(cells))
}

fn distance(a: Cell, b: Cell) -> Expr {
    digit_in(a).distance(digit_in(b))
}

fn in_ratio(a: Cell, b: Cell, ratio: i64) -> Expr {
    Expr::any([
        digit_in(a).equals(digit_in(b).times(ratio)),
        digit_in(b).equals(digit_in(a).times(ratio)),
    ])
}

fn parity(cells: &[Cell], remainder: i64) -> Vec<Expr> {
    digits_in(cells)
        .map(|digit| Op::Mod.of([digit, 2.into()]).equals(remainder))
        .collect()
}

/// The lowest and the highest digit are the crusts. A cell counts if one lies on each side of it.
fn sandwich(line: &[Cell], total: i64, highest: i64) -> Expr {
    let has_crust = |cells: &[Cell]| {
        Expr::any(digits_in(cells).map(|digit| digit.within([(1, 1), (highest, highest)])))
    };

    let mut filling = Vec::new();
    for at in 1..line.len() - 1 {
        let is_inside = Expr::all([has_crust(&line[..at]), has_crust(&line[at + 1..])]);
        filling.push(Op::If.of([is_inside, digit_in(line[at]), 0.into()]));
    }
    Expr::all([Expr::sum(filling).equals(total), all_different(line)])
}

fn thermometer(line: &[Cell]) -> Expr {
    let rises = |pair: &[Cell]| digit_in(pair[0]).below(digit_in(pair[1]));
    Expr::all(line.windows(2).map(rises))
}

/// The circle's digits are read as one decimal number, which is the sum of the shaft.
fn arrow(cells: &[Cell], circle_size: usize) -> Expr {
    let (circle, shaft) = cells.split_at(circle_size);

    let mut number = digit_in(circle[0]);
    for &cell in &circle[1..] {
        let shift = Op::If.of([digit_in(cell).below(10), 10.into(), 100.into()]);
        number = number.times(shift).plus(digit_in(cell));
    }
    number.equals(sum(shaft))
}

fn palindrome(line: &[Cell]) -> Vec<Expr> {
    let first_half = &line[..line.len() / 2];
    digits_in(first_half)
        .zip(line.iter().rev())
        .map(|(digit, &mirrored)| digit.equals(digit_in(mirrored)))
        .collect()
}

/// The digits differ by the line's group, so they are consecutive if they lie in one run of its
/// length.
fn renban(line: &[Cell], highest: i64) -> Expr {
    let length = BTreeSet::from_iter(line).len() as i64;
    let in_run_from =
        |low: i64| Expr::all(digits_in(line).map(|digit| digit.between(low, low + length - 1)));
    Expr::any((1..=highest - length + 1).map(in_run_from))
}

fn whisper(line: &[Cell], least_difference: i64) -> Vec<Expr> {
    line.windows(2)
        .map(|pair| distance(pair[0], pair[1]).at_least(least_difference))
        .collect()
}

fn between(line: &[Cell]) -> Expr {
    let first = line[0];
    let last = line[line.len() - 1];

    let lies_between = |low: Cell, high: Cell| {
        let mut bounds = Vec::new();
        for &cell in &line[1..line.len() - 1] {
            bounds.push(digit_in(low).below(digit_in(cell)));
            bounds.push(digit_in(cell).below(digit_in(high)));
        }
        Expr::all(bounds)
    };
    Expr::any([lies_between(first, last), lies_between(last, first)])
}

/// Each digit appears at least as often as it is listed.
fn quadruple(cells: &[Cell], listed: &[i64]) -> Expr {
    let mut conditions = Vec::new();
    for &wanted in listed {
        let times = listed.iter().filter(|&&other| other == wanted).count();
        let appearances = Expr::sum(digits_in(cells).map(|digit| digit.equals(wanted)));
        conditions.push(appearances.at_least(times as i64));
    }
    Expr::all(conditions)
}

fn clone(cells: &[Cell]) -> Vec<Expr> {
    let (originals, copies) = cells.split_at(cells.len() / 2);
    digits_in(originals)
        .zip(digits_in(copies))
        .map(|(original, copy)| original.equals(copy))
        .collect()
}
