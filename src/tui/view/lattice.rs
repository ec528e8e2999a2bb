//! The lines of a grid, and the variant rules that are drawn on them.

use ratatui::layout::Rect;

use super::{Pen, scrolled};
use crate::base::text::join;
use crate::puzzle::{Cell, Puzzle, Variant, VariantRule};
use crate::tui::theme::Role;

/// Where the cells of a grid fall on the screen. Between any two lies one line.
pub struct Lattice {
    area: Rect,
    pub columns: usize,
    pub rows: usize,
    /// A cell's width and height.
    pub cell: (usize, usize),
    /// The columns and rows that are scrolled out of view.
    first: (usize, usize),
    shown: (usize, usize),
}

impl Lattice {
    /// Centres the grid, or if it is too large, scrolls it to `focus`.
    pub fn new(
        area: Rect,
        (columns, rows): (usize, usize),
        cell: (usize, usize),
        focus: usize,
    ) -> Lattice {
        let fitting = |room: u16, size: usize, count: usize| {
            ((room as usize).saturating_sub(1) / (size + 1)).min(count)
        };
        let shown = (
            fitting(area.width, cell.0, columns),
            fitting(area.height, cell.1, rows),
        );
        let start = |at: usize, shown: usize, count| {
            scrolled(
                at / (shown / 2).max(1) * (shown / 2).max(1),
                at,
                shown,
                count,
            )
        };
        let width = (shown.0 * (cell.0 + 1) + 1) as u16;
        let height = (shown.1 * (cell.1 + 1) + 1) as u16;
        let area = Rect::new(
            area.x + area.width.saturating_sub(width) / 2,
            area.y + area.height.saturating_sub(height) / 2,
            width,
            height,
        )
        .intersection(area);
        Lattice {
            area,
            columns,
            rows,
            cell,
            first: (
                start(focus % columns, shown.0, columns),
                start(focus / columns, shown.1, rows),
            ),
            shown,
        }
    }

    pub fn visible(&self) -> impl Iterator<Item = Cell> + '_ {
        (self.first.1..self.first.1 + self.shown.1).flat_map(move |row| {
            (self.first.0..self.first.0 + self.shown.0)
                .map(move |column| row * self.columns + column)
        })
    }

    /// The rest of a screen row, from a place that is counted from a cell's top left corner.
    pub fn at(&self, cell: Cell, (right, down): (usize, usize)) -> Rect {
        let x = (cell % self.columns * (self.cell.0 + 1) + right)
            .checked_sub(self.first.0 * (self.cell.0 + 1));
        let y = (cell / self.columns * (self.cell.1 + 1) + down)
            .checked_sub(self.first.1 * (self.cell.1 + 1));
        match x
            .zip(y)
            .filter(|&(x, y)| x < self.area.width as usize && y < self.area.height as usize)
        {
            Some((x, y)) => Rect::new(
                self.area.x + x as u16,
                self.area.y + y as u16,
                self.area.width - x as u16,
                1,
            ),
            None => Rect::default(),
        }
    }

    /// Heavy lines part regions, and dashed ones cages. Inside a cage there is none.
    pub fn draw_lines(&self, pen: &mut Pen, regions: &[usize], cages: &[Option<usize>]) {
        let cell = |row: usize, column: usize| {
            (row < self.rows && column < self.columns).then(|| row * self.columns + column)
        };
        let region =
            |row, column| cell(row, column).map(|cell| regions.get(cell).copied().unwrap_or(0));
        let cage = |row, column| cell(row, column).and_then(|cell| *cages.get(cell)?);
        let side = |a: (usize, usize),
                    b: (usize, usize),
                    [heavy, dashed, light]: [&'static str; 3]| match (
            cage(a.0, a.1),
            cage(b.0, b.1),
        ) {
            _ if region(a.0, a.1) != region(b.0, b.1) => (Role::Plain, heavy),
            (Some(a), Some(b)) if a == b => (Role::Border, " "),
            (None, None) => (Role::Border, light),
            _ => (Role::Mark, dashed),
        };
        for row in self.first.1..=self.first.1 + self.shown.1 {
            for column in self.first.0..=self.first.0 + self.shown.0 {
                let above = row.wrapping_sub(1);
                let left = column.wrapping_sub(1);
                let anchor = row * self.columns + column.min(self.columns - 1);
                let offset = if column == self.columns {
                    self.cell.0 + 1
                } else {
                    0
                };
                let around = [
                    region(above, left),
                    region(above, column),
                    region(row, column),
                    region(row, left),
                ];
                let heavy = (0..4).fold(0, |heavy, at| {
                    heavy | usize::from(around[at] != around[(at + 1) % 4]) << at
                });
                let corner = match (heavy, around.contains(&None)) {
                    (0b0101, true) => {
                        if around[0].is_none() {
                            '┠'
                        } else {
                            '┨'
                        }
                    }
                    (0b1010, true) => {
                        if around[0].is_none() {
                            '┯'
                        } else {
                            '┷'
                        }
                    }
                    _ => "┼  ┗ ╂┏┣ ┛┿┻┓┫┳╋".chars().nth(heavy).unwrap_or('┼'),
                };
                let mut line = self.at(anchor, (offset, 0));
                pen.write(
                    &mut line,
                    if heavy == 0 {
                        Role::Border
                    } else {
                        Role::Plain
                    },
                    corner.to_string(),
                );
                let (role, stroke) = side((above, column), (row, column), ["━", "┄", "─"]);
                pen.write(&mut line, role, stroke.repeat(self.cell.0));
                let (role, stroke) = side((row, left), (row, column), ["┃", "┆", "│"]);
                for down in 1..=self.cell.1 {
                    pen.write(&mut self.at(anchor, (offset, down)), role, stroke);
                }
            }
        }
    }

    /// Marks each edge beyond which the grid goes on.
    pub fn draw_scroll_marks(&self, pen: &mut Pen) {
        let Rect {
            x,
            y,
            width,
            height,
        } = self.area;
        let right = x + width.saturating_sub(1);
        let bottom = y + height.saturating_sub(1);
        let edges = [
            (self.first.0 > 0, "←", (x, y + height / 2)),
            (
                self.first.0 + self.shown.0 < self.columns,
                "→",
                (right, y + height / 2),
            ),
            (self.first.1 > 0, "↑ more", (x + 1, y)),
            (
                self.first.1 + self.shown.1 < self.rows,
                "↓ more",
                (x + 1, bottom),
            ),
        ];
        for (_, mark, (x, y)) in edges.into_iter().filter(|&(is_cut, _, _)| is_cut) {
            pen.write(
                &mut Rect::new(x, y, width, 1).intersection(self.area),
                Role::Key,
                mark,
            );
        }
    }

    /// Where two touching cells meet: the middle of their side, or their corner.
    fn between(&self, a: Cell, b: Cell) -> Rect {
        let columns = [a, b].map(|cell| cell % self.columns);
        let rows = [a, b].map(|cell| cell / self.columns);
        let along =
            |pair: [usize; 2], size: usize| if pair[0] == pair[1] { size / 2 + 1 } else { 0 };
        self.at(
            rows[0].max(rows[1]) * self.columns + columns[0].max(columns[1]),
            (along(columns, self.cell.0), along(rows, self.cell.1)),
        )
    }

    /// A line's steps are drawn as a letter, or as an arrow where its direction matters.
    fn draw_variant(
        &self,
        pen: &mut Pen,
        puzzle: &Puzzle,
        variant: &Variant,
        tag: &mut dyn FnMut(Cell, String),
    ) {
        let cells = &variant.cells[..];
        let numbers = join(&variant.numbers, "");
        let arrow = |(down, right): (isize, isize)| {
            "↖↑↗← →↙↓↘"
                .chars()
                .nth((3 * (down.signum() + 1) + right.signum() + 1) as usize)
                .unwrap_or(' ')
        };
        let (first, every, link) = match variant.rule {
            VariantRule::Killer => (
                if numbers.is_empty() {
                    "k".into()
                } else {
                    numbers
                },
                "",
                "",
            ),
            VariantRule::LittleKiller => (
                format!("{numbers}{}", arrow(variant.approach(puzzle).1)),
                "",
                "",
            ),
            VariantRule::Sandwich => (
                format!("s{numbers}{}", arrow(variant.approach(puzzle).1)),
                "",
                "",
            ),
            VariantRule::Extra => (String::new(), "#", ""),
            VariantRule::Odd => (String::new(), "od", ""),
            VariantRule::Even => (String::new(), "ev", ""),
            VariantRule::Minimum => (String::new(), "lo", ""),
            VariantRule::Maximum => (String::new(), "hi", ""),
            VariantRule::Clone => (String::new(), "cl", ""),
            VariantRule::Thermometer => ("T".into(), "", "→"),
            VariantRule::Arrow => ("A".into(), "", "→"),
            VariantRule::Palindrome => (String::new(), "", "P"),
            VariantRule::Renban => (String::new(), "", "R"),
            VariantRule::Whisper => (numbers, "", "W"),
            VariantRule::Between => (String::new(), "", "B"),
            VariantRule::White => (numbers, "", "○"),
            VariantRule::Black => (numbers, "", "●"),
            VariantRule::X => (String::new(), "", "X"),
            VariantRule::V => (String::new(), "", "V"),
            VariantRule::Quadruple => {
                pen.write(
                    &mut self.at(cells[3], (0, 0)),
                    Role::Lit,
                    format!("◆{numbers}"),
                );
                return;
            }
            _ => return,
        };
        tag(
            if variant.rule == VariantRule::Killer {
                cells.iter().copied().min().unwrap_or(0)
            } else {
                cells[0]
            },
            first,
        );
        for &cell in cells.iter() {
            tag(cell, every.into());
        }
        for pair in cells.windows(2).filter(|_| !link.is_empty()) {
            let way = (
                puzzle.place(pair[1]).0 - puzzle.place(pair[0]).0,
                puzzle.place(pair[1]).1 - puzzle.place(pair[0]).1,
            );
            match way.0.abs().max(way.1.abs()) {
                1 => {
                    _ = pen.write(
                        &mut self.between(pair[0], pair[1]),
                        Role::Key,
                        if link == "→" {
                            arrow(way).to_string()
                        } else {
                            link.into()
                        },
                    )
                }
                _ => tag(pair[1], variant.rule.info().word[..1].into()),
            }
        }
    }

    /// `tags` holds what is written over each cell already.
    pub fn draw_variants(&self, pen: &mut Pen, puzzle: &Puzzle, mut tags: Vec<String>) {
        for (rising, _) in [true, false]
            .into_iter()
            .zip(puzzle.diagonals())
            .filter(|&(_, is_on)| is_on)
        {
            let cells = if rising {
                puzzle.line(puzzle.size - 1, (1, -1))
            } else {
                puzzle.line(0, (1, 1))
            };
            for pair in cells.windows(2) {
                pen.write(
                    &mut self.between(pair[0], pair[1]),
                    Role::Key,
                    if rising { "╱" } else { "╲" },
                );
            }
        }
        for variant in &puzzle.variants {
            self.draw_variant(pen, puzzle, variant, &mut |cell, tag| tags[cell] += &tag);
        }
        for cell in self.visible() {
            pen.write(
                &mut Rect {
                    width: self.cell.0 as u16,
                    ..self.at(cell, (1, 0))
                }
                .intersection(self.area),
                Role::Mark,
                &tags[cell],
            );
        }
    }
}
