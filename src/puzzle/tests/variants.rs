//! Each variant rule against a plain statement of it, on every 4x4 Sudoku.

use std::collections::BTreeSet;

use super::read;
use crate::puzzle::export::Site;
use crate::puzzle::{Direction, Puzzle, PuzzleKind, Sheet, Variant, export};
use crate::testing::{rules, solutions};

/// Whether a variant allows a grid, whose 16 digits come in reading order.
type Keeps = fn(&[i64]) -> bool;

const SIDES: [Direction; 2] = [Direction::new(0, 1), Direction::new(1, 0)];
const CORNERS: [Direction; 2] = [Direction::new(1, 1), Direction::new(1, -1)];
const KNIGHT_MOVES: [Direction; 4] = [
    Direction::new(1, 2),
    Direction::new(2, 1),
    Direction::new(1, -2),
    Direction::new(2, -1),
];

const CASES: [(&str, Keeps); 28] = [
    ("rising-diagonal", |g| differ(g, &[3, 6, 9, 12])),
    ("falling-diagonal", |g| differ(g, &[0, 5, 10, 15])),
    ("anti-knight", |g| {
        all_pairs(&KNIGHT_MOVES, |a, b| g[a] != g[b])
    }),
    ("anti-king", |g| all_pairs(&CORNERS, |a, b| g[a] != g[b])),
    ("non-consecutive", |g| {
        all_pairs(&SIDES, |a, b| g[a].abs_diff(g[b]) != 1)
    }),
    ("disjoint", |g| {
        [0, 1, 4, 5]
            .iter()
            .all(|&c| differ(g, &[c, c + 2, c + 8, c + 10]))
    }),
    ("all-black", |g| {
        all_pairs(&SIDES, |a, b| g[a] != 2 * g[b] && g[b] != 2 * g[a])
    }),
    ("all-xv", |g| all_pairs(&SIDES, |a, b| g[a] + g[b] != 5)),
    ("extra r2c2 r2c3 r3c2 r3c3", |g| differ(g, &[5, 6, 9, 10])),
    ("odd r1c1", |g| g[0] % 2 == 1),
    ("even r1c1", |g| g[0] % 2 == 0),
    ("minimum r1c1", |g| g[0] < g[1].min(g[4])),
    ("maximum r1c2", |g| g[1] > g[0].max(g[2]).max(g[5])),
    ("killer 6 r1c2 r1c3 r2c3", |g| {
        g[1] + g[2] + g[6] == 6 && g[1] != g[6]
    }),
    ("little-killer 6 r1c2 r2c3", |g| g[1] + g[6] + g[11] == 6),
    ("sandwich 2 r1c1 r1c2", |g| {
        g[..4].windows(3).any(|w| w[1] == 2 && w[0] * w[2] == 4)
    }),
    ("thermometer r1c1 r2c2 r3c3", |g| {
        g[0] < g[5] && g[5] < g[10]
    }),
    ("arrow r1c1 r2c2 r3c3", |g| g[0] == g[5] + g[10]),
    ("palindrome r1c2 r2c2 r2c3", |g| g[1] == g[6]),
    ("renban r1c2 r2c3 r3c3", |g| {
        differ(g, &[1, 6, 10]) && [6, 9].contains(&(g[1] + g[6] + g[10]))
    }),
    ("whisper r1c1 r1c2 r2c3", |g| {
        g[0].abs_diff(g[1]) >= 2 && g[1].abs_diff(g[6]) >= 2
    }),
    ("between r1c1 r2c2 r3c3", |g| {
        (g[5] - g[0]) * (g[10] - g[5]) > 0
    }),
    ("white r1c1 r1c2", |g| g[0].abs_diff(g[1]) == 1),
    ("black r1c1 r2c1", |g| g[0] == 2 * g[4] || g[4] == 2 * g[0]),
    ("v r1c1 r1c2", |g| g[0] + g[1] == 5),
    ("x r1c1 r1c2", |_| false),
    ("quadruple 1 1 r1c2 r1c3 r2c2 r2c3", |g| {
        [1, 2, 5, 6].iter().filter(|&&c| g[c] == 1).count() == 2
    }),
    ("clone r1c1 r1c2 r3c3 r3c4", |g| g[..2] == g[10..12]),
];

fn plain() -> Puzzle {
    Puzzle::new(PuzzleKind::Sudoku, 4)
}

fn all_pairs(moves: &[Direction], holds: impl Fn(usize, usize) -> bool) -> bool {
    let puzzle = plain();
    puzzle.cells().all(|a| {
        let mut reached = moves
            .iter()
            .filter_map(|&direction| puzzle.step(a, direction));
        reached.all(|b| holds(a.index(), b.index()))
    })
}

fn differ(grid: &[i64], cells: &[usize]) -> bool {
    let digits: BTreeSet<_> = cells.iter().map(|&cell| grid[cell]).collect();
    digits.len() == cells.len()
}

#[test]
fn each_variant_keeps_the_grids_that_its_rule_describes_and_survives_a_link() {
    let model = plain().model().unwrap();
    let grids = solutions(&model, &rules(&model));
    assert_eq!(grids.len(), 288);

    for (text, keeps) in CASES {
        let mut puzzle = plain();
        puzzle.variants.push(Variant::parse(&puzzle, text).unwrap());

        let model = puzzle.model().unwrap();
        let rules = rules(&model);
        for grid in &grids {
            let holds = rules.iter().all(|rule| model.holds(rule, &|var| grid[var]));
            assert_eq!(holds, keeps(&grid.raw), "{text} on {grid:?}");
        }

        let mut sheet = Sheet::blank(puzzle);
        let solution = grids.iter().find(|grid| keeps(&grid.raw));
        let link = export::link(&sheet, solution, Site::FPuzzles).unwrap();
        assert_eq!(read(&link), [sheet.clone()], "{text}");

        sheet.title = "<&>".into();
        roxmltree::Document::parse(&export::svg(&sheet, grids.first())).unwrap();
    }
}
