//! Times the setting of generated killer Sudokus: cage by cage as variant rules, and again as posted
//! rules that are then retracted.

use std::time::Instant;

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use viable::Document;

type Outcome = Result<(), Box<dyn std::error::Error>>;

const SIZE: usize = 9;
const BOX: usize = 3;
const SEEDS: u64 = 5;
/// A cage grows to a size in this range, unless it runs out of room.
const CAGE_SIZES: std::ops::RangeInclusive<usize> = 2..=5;

struct Cage {
    cells: Vec<usize>,
    total: usize,
}

impl Cage {
    fn names(&self, separator: &str) -> String {
        let name = |cell: &usize| format!("r{}c{}", cell / SIZE + 1, cell % SIZE + 1);
        Vec::from_iter(self.cells.iter().map(name)).join(separator)
    }

    fn as_variant(&self) -> String {
        format!("variant add killer {} {}", self.total, self.names(" "))
    }

    fn as_posted_rule(&self) -> String {
        let rule = format!("post {} == {}", self.names(" + "), self.total);
        match self.cells.len() {
            1 => rule,
            _ => format!("{rule} & all_different({})", self.names(", ")),
        }
    }
}

/// Fills the rest of a grid at random, by backtracking.
fn fill(grid: &mut Vec<usize>, random: &mut Pcg64) -> bool {
    let cell = grid.len();
    if cell == SIZE * SIZE {
        return true;
    }
    let houses = |cell: usize| {
        [
            cell / SIZE,
            cell % SIZE,
            cell / SIZE / BOX * BOX + cell % SIZE / BOX,
        ]
    };
    let sees = |other: usize| {
        houses(cell)
            .into_iter()
            .zip(houses(other))
            .any(|(a, b)| a == b)
    };

    let mut digits = Vec::from_iter(1..=SIZE);
    digits.retain(|&digit| !(0..cell).any(|other| grid[other] == digit && sees(other)));
    digits.shuffle(random);
    for digit in digits {
        grid.push(digit);
        if fill(grid, random) {
            return true;
        }
        grid.pop();
    }
    false
}

/// Connected cages that cover a random grid, and repeat no digit.
fn cages(seed: u64) -> Vec<Cage> {
    let mut random = Pcg64::seed_from_u64(seed);
    let mut grid = Vec::new();
    fill(&mut grid, &mut random);
    let touch =
        |a: usize, b: usize| (a / SIZE).abs_diff(b / SIZE) + (a % SIZE).abs_diff(b % SIZE) == 1;

    let mut free = Vec::from_iter(0..SIZE * SIZE);
    let mut cages = Vec::new();
    while !free.is_empty() {
        let mut cells = vec![free.remove(0)];
        for _ in 1..random.random_range(CAGE_SIZES) {
            let fits = |&next: &usize| {
                cells.iter().any(|&cell| touch(cell, next))
                    && cells.iter().all(|&cell| grid[cell] != grid[next])
            };
            let options = Vec::from_iter(free.iter().copied().filter(fits));
            if let Some(&next) = options.choose(&mut random) {
                cells.push(next);
                free.retain(|&cell| cell != next);
            }
        }
        let total = cells.iter().map(|&cell| grid[cell]).sum();
        cages.push(Cage { cells, total });
    }
    cages
}

fn time(label: &str, commands: impl Iterator<Item = String>) -> Outcome {
    let mut document = Document::load("sudoku:9")?;
    let mut times = Vec::new();
    for command in commands {
        let start = Instant::now();
        document.run(&command)?;
        times.push(start.elapsed().as_secs_f64() * 1e3);
    }
    let (all, worst) = (
        times.iter().sum::<f64>(),
        times.iter().copied().fold(0.0, f64::max),
    );
    println!(
        "{label}: {} steps in {all:.0} ms, worst {worst:.0} ms",
        times.len()
    );
    Ok(())
}

fn main() -> Outcome {
    for seed in 1..=SEEDS {
        let cages = cages(seed);
        time(
            &format!("killer {seed}, cage by cage"),
            cages.iter().map(Cage::as_variant),
        )?;

        let retractions = (1..=cages.len()).map(|id| format!("retract {id}"));
        let commands = cages.iter().map(Cage::as_posted_rule).chain(retractions);
        time(&format!("killer {seed}, posted and retracted"), commands)?;
    }
    Ok(())
}
