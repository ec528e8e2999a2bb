//! A puzzle's rules as constraints.

use std::collections::{BTreeMap, BTreeSet};

use super::{Cell, Puzzle, PuzzleKind, Variant, VariantRule};
use crate::model::{Constraint, Domain, Expr, Grid, Model, Op, Variable};

const SIDES: [(isize, isize); 2] = [(0, 1), (1, 0)];

fn at(cell: Cell) -> Expr {
    Expr::Var(cell.var())
}

fn terms(cells: &[Cell]) -> impl Iterator<Item = Expr> + Clone + '_ {
    cells.iter().map(|&cell| at(cell))
}

fn sum(cells: &[Cell]) -> Expr {
    Expr::sum(terms(cells))
}

fn apart(a: Cell, b: Cell) -> Expr {
    at(a).distance(at(b))
}

fn in_ratio(a: Cell, b: Cell, ratio: i64) -> Expr {
    Expr::any([
        at(a).equals(at(b).times(ratio)),
        at(b).equals(at(a).times(ratio)),
    ])
}

impl Puzzle {
    fn pairs(&self, ways: &[(isize, isize)]) -> Vec<[Cell; 2]> {
        self.cells()
            .flat_map(|cell| {
                ways.iter()
                    .filter_map(move |&way| Some([cell, self.step(cell, way)?]))
            })
            .collect()
    }

    /// Neighbours that none of these marks joins.
    fn unmarked_pairs(&self, marks: [VariantRule; 2]) -> Vec<[Cell; 2]> {
        let marked = |pair: &[Cell; 2]| {
            marks
                .iter()
                .flat_map(|&rule| self.with(rule))
                .any(|mark| pair.iter().all(|cell| mark.cells.contains(cell)))
        };
        self.pairs(&SIDES)
            .into_iter()
            .filter(|pair| !marked(pair))
            .collect()
    }

    fn lines(&self, diagonals: [bool; 2]) -> Vec<(String, Vec<Cell>)> {
        let rows = (0..self.size).map(|at| {
            (
                format!("row {}", at + 1),
                self.line(self.cell_at(at, 0), (0, 1)),
            )
        });
        let columns = (0..self.size).map(|at| {
            (
                format!("column {}", at + 1),
                self.line(self.cell_at(0, at), (1, 0)),
            )
        });
        let long = [
            ("the rising diagonal", self.rising_diagonal()),
            ("the falling diagonal", self.falling_diagonal()),
        ];
        rows.chain(columns)
            .chain(
                long.into_iter()
                    .zip(diagonals)
                    .filter(|&(_, is_on)| is_on)
                    .map(|((name, cells), _)| (name.into(), cells)),
            )
            .collect()
    }

    /// Whether the rising diagonal, and the falling one, hold different digits.
    pub fn diagonals(&self) -> [bool; 2] {
        [VariantRule::Rising, VariantRule::Falling].map(|one| {
            self.with(one)
                .chain(self.with(VariantRule::Diagonals))
                .next()
                .is_some()
        })
    }

    /// The cells of each box and irregular region, in reading order, by its number in [`Puzzle::regions`].
    pub(super) fn cells_by_region(&self) -> BTreeMap<usize, Vec<Cell>> {
        let mut regions: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
        for (region, cell) in self.regions().into_iter().zip(self.cells()) {
            regions.entry(region).or_default().push(cell);
        }
        regions
    }

    /// The nth group has the nth cell of each region in reading order, as in SudokuSolver. A region
    /// of the wrong size has no places to match, and takes no part.
    fn disjoint_groups(&self) -> Vec<Vec<Cell>> {
        let mut groups = vec![Vec::new(); self.size];
        for region in self
            .cells_by_region()
            .into_values()
            .filter(|cells| cells.len() == self.size)
        {
            for (group, cell) in groups.iter_mut().zip(region) {
                group.push(cell);
            }
        }
        groups.retain(|group| group.len() > 1);
        groups
    }

    /// Every group of cells in which no digit repeats, with its name.
    pub fn distinct_groups(&self) -> Vec<(String, Vec<Cell>)> {
        if self.kind == PuzzleKind::Magic {
            return vec![("the square".into(), self.cells().collect())];
        }
        let mut groups = self.lines(self.diagonals());
        let (height, _) = self.box_shape();
        for (region, cells) in self
            .cells_by_region()
            .into_iter()
            .filter(|&(number, _)| number >= self.size || height > 1)
        {
            groups.push((
                if region < self.size {
                    format!("box {}", region + 1)
                } else {
                    format!("the region at {}", self.name(cells[0]))
                },
                cells,
            ));
        }
        for variant in &self.variants {
            let moves =
                |ways: &[(isize, isize)]| self.pairs(ways).into_iter().map(Vec::from).collect();
            let sets: Vec<Vec<Cell>> = match variant.rule {
                VariantRule::AntiKnight => moves(&[(1, 2), (2, 1), (1, -2), (2, -1)]),
                VariantRule::AntiKing => moves(&[(1, 1), (1, -1)]),
                VariantRule::Disjoint => self.disjoint_groups(),
                VariantRule::Extra | VariantRule::Killer | VariantRule::Renban => {
                    vec![variant.cells.clone()]
                }
                _ => Vec::new(),
            };
            groups.extend(sets.into_iter().map(|mut cells| {
                cells.sort_unstable();
                cells.dedup();
                (self.rule_name(variant.rule.info().word, &cells), cells)
            }));
        }
        groups
    }

    fn rule_name(&self, label: &str, cells: &[Cell]) -> String {
        match *cells {
            [a, b] => format!("{label} {}-{}", self.name(a), self.name(b)),
            _ => format!(
                "{label} at {}",
                self.name(cells.first().copied().unwrap_or(Cell::new(0)))
            ),
        }
    }

    /// What a variant asks, beyond the groups above.
    fn demands(&self, variant: &Variant) -> Vec<Expr> {
        let cells = &variant.cells[..];
        let number = variant.number();
        let highest = self.highest() as i64;
        let steps = || cells.windows(2).map(|pair| (pair[0], pair[1]));
        let dots = [VariantRule::White, VariantRule::Black];
        match variant.rule {
            VariantRule::NonConsecutive => self
                .unmarked_pairs(dots)
                .into_iter()
                .map(|[a, b]| apart(a, b).differs(1))
                .collect(),
            VariantRule::AllBlack => {
                let mut ratios: Vec<_> = self
                    .with(VariantRule::Black)
                    .map(|dot| dot.number().unwrap_or(2))
                    .collect();
                if ratios.is_empty() {
                    ratios.push(2);
                }
                ratios.sort_unstable();
                ratios.dedup();
                self.unmarked_pairs(dots)
                    .into_iter()
                    .map(|[a, b]| {
                        Expr::any(ratios.iter().map(|&ratio| in_ratio(a, b, ratio))).negated()
                    })
                    .collect()
            }
            VariantRule::AllXv => self
                .unmarked_pairs([VariantRule::X, VariantRule::V])
                .iter()
                .map(|pair| Expr::all([5, 10].map(|total| sum(pair).differs(total))))
                .collect(),
            VariantRule::Odd | VariantRule::Even => terms(cells)
                .map(|cell| {
                    Op::Mod
                        .of([cell, 2.into()])
                        .equals(i64::from(variant.rule == VariantRule::Odd))
                })
                .collect(),
            VariantRule::Minimum | VariantRule::Maximum => {
                let marked = |cell: Cell| {
                    self.with(variant.rule)
                        .any(|other| other.cells.contains(&cell))
                };
                let edges = self
                    .pairs(&SIDES)
                    .into_iter()
                    .flat_map(|[a, b]| [(a, b), (b, a)])
                    .filter(|&(own, other)| cells.contains(&own) && !marked(other));
                edges
                    .map(|(own, other)| {
                        if variant.rule == VariantRule::Minimum {
                            at(own).below(at(other))
                        } else {
                            at(other).below(at(own))
                        }
                    })
                    .collect()
            }
            VariantRule::Killer => Vec::from_iter(number.map(|total| {
                Expr::all([sum(cells).equals(total), Op::AllDifferent.of(terms(cells))])
            })),
            VariantRule::LittleKiller => {
                Vec::from_iter(number.map(|total| sum(cells).equals(total)))
            }
            VariantRule::Sandwich => {
                let crust = |cells: &[Cell]| {
                    Expr::any(terms(cells).map(|cell| cell.within([(1, 1), (highest, highest)])))
                };
                let filling = |nth: usize| {
                    Op::If.of([
                        Expr::all([crust(&cells[..nth]), crust(&cells[nth + 1..])]),
                        at(cells[nth]),
                        0.into(),
                    ])
                };
                vec![Expr::all([
                    Expr::sum((1..cells.len() - 1).map(filling)).equals(number.unwrap_or(0)),
                    Op::AllDifferent.of(terms(cells)),
                ])]
            }
            VariantRule::Thermometer => vec![Expr::all(steps().map(|(a, b)| at(a).below(at(b))))],
            VariantRule::Arrow => {
                let (circle, shaft) = cells.split_at(number.unwrap_or(1) as usize);
                let shift = |cell: Cell| Op::If.of([at(cell).below(10), 10.into(), 100.into()]);
                vec![
                    circle[1..]
                        .iter()
                        .fold(at(circle[0]), |read, &cell| {
                            read.times(shift(cell)).plus(at(cell))
                        })
                        .equals(sum(shaft)),
                ]
            }
            VariantRule::Palindrome => terms(&cells[..cells.len() / 2])
                .zip(cells.iter().rev())
                .map(|(a, &b)| a.equals(at(b)))
                .collect(),
            VariantRule::Clone => terms(cells)
                .zip(terms(&cells[cells.len() / 2..]))
                .map(|(a, b)| a.equals(b))
                .collect(),
            VariantRule::Renban => {
                let length = BTreeSet::from_iter(cells).len() as i64;
                vec![Expr::any((1..=highest - length + 1).map(|low| {
                    Expr::all(terms(cells).map(|cell| cell.between(low, low + length - 1)))
                }))]
            }
            VariantRule::Whisper => steps()
                .map(|(a, b)| apart(a, b).at_least(number.unwrap_or((highest + 1) / 2)))
                .collect(),
            VariantRule::Between => {
                let ends = [cells[0], cells[cells.len() - 1]];
                let inner = &cells[1..cells.len() - 1];
                let rising = |low: Cell, high: Cell| {
                    Expr::all(
                        terms(inner)
                            .flat_map(|cell| [at(low).below(cell.clone()), cell.below(at(high))]),
                    )
                };
                vec![Expr::any([
                    rising(ends[0], ends[1]),
                    rising(ends[1], ends[0]),
                ])]
            }
            VariantRule::White => vec![apart(cells[0], cells[1]).equals(number.unwrap_or(1))],
            VariantRule::Black => vec![in_ratio(cells[0], cells[1], number.unwrap_or(2))],
            VariantRule::X => vec![sum(cells).equals(10)],
            VariantRule::V => vec![sum(cells).equals(5)],
            VariantRule::Quadruple => {
                let times = |digit: i64| {
                    variant
                        .numbers
                        .iter()
                        .filter(|&&other| other == digit)
                        .count() as i64
                };
                vec![Expr::all(variant.numbers.iter().map(|&digit| {
                    Expr::sum(terms(cells).map(|cell| cell.equals(digit))).at_least(times(digit))
                }))]
            }
            _ => Vec::new(),
        }
    }

    /// Every rule that is not just a group of different digits.
    pub fn other_rules(&self) -> Vec<Constraint> {
        let mut rules = Vec::new();
        if self.kind == PuzzleKind::Magic {
            let total = (self.size * (self.highest() + 1) / 2) as i64;
            rules.extend(self.lines([true; 2]).into_iter().map(|(name, cells)| {
                Constraint::new(format!("{name} sums to {total}"), sum(&cells).equals(total))
            }));
        }
        for variant in &self.variants {
            let named = |expr: Expr| {
                let cells: Vec<_> = expr.scope().into_iter().map(Cell::of).collect();
                Constraint {
                    text: variant.rule.info().meaning.into(),
                    ..Constraint::new(self.rule_name(&variant.label(), &cells), expr)
                }
            };
            rules.extend(self.demands(variant).into_iter().map(named));
        }
        rules
    }

    pub fn model(&self) -> Result<Model, String> {
        let mut model = Model::titled(format!(
            "{} {size}x{size}",
            if self.kind == PuzzleKind::Sudoku {
                "Sudoku"
            } else {
                "Magic square"
            },
            size = self.size
        ));
        let domain = Domain::one_to(self.highest());
        self.cells().try_for_each(|cell| {
            model
                .add_variable(Variable::new(self.name(cell), domain.clone()))
                .map(drop)
        })?;
        for (name, cells) in self.distinct_groups() {
            model.add_constraint(Constraint {
                text: "no digit repeats".into(),
                ..Constraint::new(name, Op::AllDifferent.of(terms(&cells)))
            })?;
        }
        self.other_rules()
            .into_iter()
            .try_for_each(|rule| model.add_constraint(rule))?;
        model.grid = Some(Grid::Cells {
            columns: self.size,
            cells: self.cells().map(|cell| Some(cell.var())).collect(),
        });
        Ok(model.finished())
    }
}
