//! A puzzle's variant rules, drawn on the lines of its grid: as tags above cells, and as signs
//! between them.

use std::collections::BTreeMap;

use super::geometry::Geometry;
use crate::base::text::join;
use crate::puzzle::{Cell, Diagonal, Direction, Puzzle, Variant, VariantRule};
use crate::tui::theme::Role;
use crate::tui::widgets::painter::Painter;

/// What stands between one cell of a rule and the next.
#[derive(Clone, Copy)]
enum Link {
    Sign(&'static str),
    /// For a line whose direction matters.
    Arrow,
}

#[derive(Default)]
struct Signs {
    /// The tag of its first cell, and of every cell.
    first: String,
    every: &'static str,
    link: Option<Link>,
}

impl Signs {
    fn on_first(first: impl Into<String>) -> Signs {
        Signs {
            first: first.into(),
            ..Signs::default()
        }
    }

    fn on_every(every: &'static str) -> Signs {
        Signs {
            every,
            ..Signs::default()
        }
    }

    fn linked(first: impl Into<String>, link: Link) -> Signs {
        Signs {
            link: Some(link),
            ..Signs::on_first(first)
        }
    }

    fn of(puzzle: &Puzzle, variant: &Variant) -> Option<Signs> {
        let numbers = join(&variant.numbers, "");
        let inward = || arrow(variant.outside_clue(puzzle).direction);
        Some(match variant.rule {
            VariantRule::KILLER if numbers.is_empty() => Signs::on_first("k"),
            VariantRule::KILLER => Signs::on_first(numbers),
            VariantRule::LITTLE_KILLER => Signs::on_first(format!("{numbers}{}", inward())),
            VariantRule::SANDWICH => Signs::on_first(format!("s{numbers}{}", inward())),
            VariantRule::EXTRA => Signs::on_every("#"),
            VariantRule::ODD => Signs::on_every("od"),
            VariantRule::EVEN => Signs::on_every("ev"),
            VariantRule::MINIMUM => Signs::on_every("lo"),
            VariantRule::MAXIMUM => Signs::on_every("hi"),
            VariantRule::CLONE => Signs::on_every("cl"),
            VariantRule::THERMOMETER => Signs::linked("T", Link::Arrow),
            VariantRule::ARROW => Signs::linked("A", Link::Arrow),
            VariantRule::PALINDROME => Signs::linked("", Link::Sign("P")),
            VariantRule::RENBAN => Signs::linked("", Link::Sign("R")),
            VariantRule::WHISPER => Signs::linked(numbers, Link::Sign("W")),
            VariantRule::BETWEEN => Signs::linked("", Link::Sign("B")),
            VariantRule::WHITE => Signs::linked(numbers, Link::Sign("○")),
            VariantRule::BLACK => Signs::linked(numbers, Link::Sign("●")),
            VariantRule::X => Signs::linked("", Link::Sign("X")),
            VariantRule::V => Signs::linked("", Link::Sign("V")),
            _ => return None,
        })
    }
}

fn arrow(Direction { down, right }: Direction) -> &'static str {
    const ARROWS: [[&str; 3]; 3] = [["↖", "↑", "↗"], ["←", " ", "→"], ["↙", "↓", "↘"]];
    ARROWS[(down.signum() + 1) as usize][(right.signum() + 1) as usize]
}

/// What is written above each cell in view.
type Tags = BTreeMap<Cell, String>;

fn add_tag(tags: &mut Tags, cell: Cell, text: &str) {
    if let Some(tag) = tags.get_mut(&cell) {
        tag.push_str(text);
    }
}

fn draw_variant(
    painter: &mut Painter,
    geometry: &Geometry,
    puzzle: &Puzzle,
    variant: &Variant,
    tags: &mut Tags,
) {
    let cells = &variant.cells[..];
    if variant.rule == VariantRule::QUADRUPLE {
        let mut corner = geometry.at(cells[3], 0, 0);
        let digits = join(&variant.numbers, "");
        painter.write(&mut corner, Role::Lit, format!("◆{digits}"));
        return;
    }
    let Some(signs) = Signs::of(puzzle, variant) else {
        return;
    };

    let first = match variant.rule {
        VariantRule::KILLER => cells.iter().min(),
        _ => cells.first(),
    };
    if let Some(&first) = first {
        add_tag(tags, first, &signs.first);
    }
    for &cell in cells {
        add_tag(tags, cell, signs.every);
    }

    let Some(link) = signs.link else {
        return;
    };
    for pair in cells.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        let direction = puzzle.direction(from, to);

        if direction.down.abs().max(direction.right.abs()) == 1 {
            let sign = match link {
                Link::Sign(sign) => sign,
                Link::Arrow => arrow(direction),
            };
            painter.write(&mut geometry.between(from, to), Role::Key, sign);
        } else {
            add_tag(tags, to, &variant.rule.word()[..1]);
        }
    }
}

fn draw_diagonal(painter: &mut Painter, geometry: &Geometry, cells: &[Cell], stroke: &str) {
    for pair in cells.windows(2) {
        painter.write(&mut geometry.between(pair[0], pair[1]), Role::Key, stroke);
    }
}

/// The rules' tags go after those that `tags` holds already.
pub fn draw(painter: &mut Painter, geometry: &Geometry, puzzle: &Puzzle, mut tags: Tags) {
    for diagonal in puzzle.distinct_diagonals() {
        let stroke = match diagonal {
            Diagonal::Rising => "╱",
            Diagonal::Falling => "╲",
        };
        draw_diagonal(painter, geometry, &puzzle.diagonal(diagonal), stroke);
    }

    for variant in &puzzle.variants {
        draw_variant(painter, geometry, puzzle, variant, &mut tags);
    }
    for (cell, tag) in tags {
        painter.write(&mut geometry.above(cell), Role::Mark, tag);
    }
}
