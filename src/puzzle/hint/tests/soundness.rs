//! No step may remove a digit of any solution, under any rules, and in whatever order the techniques
//! are tried.
//!
//! Each puzzle is built round a random full grid: random variants of every kind are kept if the grid
//! obeys them. Most of the positions have many solutions.

use std::collections::BTreeSet;

use crate::base::CancelToken;
use crate::base::random::{Random, SliceRandom, seeded};
use crate::model::Solution;
use crate::puzzle::hint::tutor::{CHAINS, LOWER_RUNGS, Rung};
use crate::puzzle::hint::{Hint, Technique, Tutor};
use crate::puzzle::{
    Cell, Clue, Direction, Mask, Numbers, PerCell, Puzzle, RuleKind, Setter, Shape, Variant,
    VariantRule, rule_kinds,
};
use crate::testing::rounds;

const SEED: u64 = 45;

fn pick<T>(items: impl IntoIterator<Item = T>, random: &mut Random) -> Option<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    items.shuffle(random);
    items.pop()
}

fn random_grid(puzzle: &Puzzle, random: &mut Random) -> Option<Solution> {
    let mut setter = Setter::of(puzzle).ok()?;
    let grid = setter.random_solution(&[], random, &CancelToken::unlimited());
    grid.unwrap()
}

/// Some cells that may suit the shape, as a walk from side to side.
fn random_cells(puzzle: &Puzzle, shape: Shape, random: &mut Random) -> Option<Vec<Cell>> {
    let mut cells = vec![pick(puzzle.cells(), random)?];
    let count = match shape {
        Shape::Grid => return Some(Vec::new()),
        Shape::Slant => return Some(vec![cells[0], puzzle.step(cells[0], Direction::DOWN_LEFT)?]),
        Shape::Twins => return Some(vec![cells[0], pick(puzzle.cells(), random)?]),
        Shape::Pair | Shape::Across => 2,
        Shape::Square => 4,
        Shape::Cells | Shape::Line => pick(1..=6, random)?,
    };
    while cells.len() < count {
        let last = cells[cells.len() - 1];
        let sides = Direction::SIDES.into_iter().flat_map(|side| [side, -side]);
        let next = sides.filter_map(|side| puzzle.step(last, side));
        cells.push(pick(next.filter(|cell| !cells.contains(cell)), random)?);
    }
    Some(cells)
}

fn obeys(grid: &Solution, puzzle: &Puzzle) -> bool {
    puzzle.model().is_ok_and(|model| {
        let mut rules = model.constraints.iter();
        rules.all(|rule| model.holds(&rule.expr, &|var| grid[var]))
    })
}

/// The puzzle with one more variant of this kind, if a try finds one that the grid obeys.
fn with_variant(
    puzzle: &Puzzle,
    kind: &RuleKind,
    grid: &Solution,
    random: &mut Random,
) -> Option<Puzzle> {
    let mut variant = Variant::unchecked(kind.rule, Vec::new(), Vec::new());
    variant.cells = random_cells(puzzle, kind.shape, random)?;
    if kind.rule == VariantRule::OWN {
        variant.expression = pick(["a < b", "a + b == 5", "a + a + b != 7"], random)?.into();
    }

    let sum = variant.cells.iter().map(|cell| grid[cell.var()]).sum();
    let mut choices = match kind.numbers {
        Numbers::None => vec![Vec::new()],
        Numbers::Optional(_) => vec![vec![sum], vec![sum], vec![sum], Vec::new()],
        Numbers::Usual(_) => vec![Vec::new(), vec![2]],
        _ => (0..=puzzle.digit_set().total().min(20))
            .map(|own| vec![own])
            .collect(),
    };
    choices.shuffle(random);

    let mut larger = puzzle.clone();
    for numbers in choices {
        variant.numbers = numbers;
        let Ok(checked) = variant.clone().checked(puzzle) else {
            continue;
        };
        // The variant alone is far quicker to judge than the whole model.
        let conditions = (kind.conditions)(puzzle, &checked);
        let model = Puzzle::new(puzzle.kind, 1).model().ok()?;
        if conditions
            .iter()
            .all(|own| model.holds(own, &|var| grid[var]))
        {
            larger.variants.push(checked);
            return obeys(grid, &larger).then_some(larger);
        }
    }
    None
}

/// A puzzle with a variant of this kind, some cages and some others, and one of its solutions.
fn random_puzzle(spec: &str, kind: &RuleKind, random: &mut Random) -> Option<(Puzzle, Solution)> {
    let mut puzzle = Puzzle::parse(spec)?.ok().filter(|own| kind.suits(own))?;
    if kind.numbers == Numbers::Set {
        let numbers = (0..puzzle.digit_count() as i64).map(|nth| 3 * nth - 7);
        let own = Variant::new(&puzzle, kind.rule, numbers.collect(), Vec::new());
        puzzle.variants.push(own.ok()?);
    } else if kind.shape == Shape::Grid {
        puzzle
            .variants
            .push(Variant::new(&puzzle, kind.rule, Vec::new(), Vec::new()).ok()?);
    }
    let grid = random_grid(&puzzle, random)?;

    if puzzle.variants.is_empty() {
        puzzle = (0..1000).find_map(|_| with_variant(&puzzle, kind, &grid, random))?;
    }
    let cage = VariantRule::KILLER.kind();
    let others = rule_kinds().iter().filter(|own| own.shape != Shape::Grid);
    for other in [
        cage,
        cage,
        cage,
        pick(others.clone(), random)?,
        pick(others, random)?,
    ] {
        if let Some(larger) = with_variant(&puzzle, other, &grid, random) {
            puzzle = larger;
        }
    }
    Some((puzzle, grid))
}

/// Each cell keeps its digit of the grid, and up to so many others.
fn random_position(
    puzzle: &Puzzle,
    grid: &Solution,
    most_others: usize,
    random: &mut Random,
) -> PerCell<Mask> {
    let digits = puzzle.digit_set();
    let mut position = PerCell::new();
    for cell in puzzle.cells() {
        let mut others = digits.listed().to_vec();
        others.shuffle(random);
        others.truncate(pick(0..=most_others, random).unwrap());
        position.push(digits.bit(grid[cell.var()]) | digits.mask_of(&others));
    }
    position
}

fn assert_sound(hint: &Hint, tutor: &Tutor, judge: &mut Setter) {
    let board = &tutor.board;
    let mut denied = Vec::new();
    for lost in &hint.remove {
        assert_eq!(lost.digits & !board.open(lost.cell), 0, "{}", hint.text);
        let cell = lost.cell;
        denied.extend(
            board
                .digits
                .of(lost.digits)
                .map(|digit| judge.lit(Clue { cell, digit })),
        );
    }
    denied.extend(hint.place.map(|clue| !judge.lit(clue)));
    assert!(!denied.is_empty(), "{}", hint.text);

    for lit in denied {
        let solution = judge
            .any_solution(&[lit], &CancelToken::unlimited())
            .unwrap();
        assert!(solution.is_none(), "{} in {:?}", hint.text, board.puzzle);
    }
}

/// Tries every technique on a few positions of the puzzle, and notes those that found a step.
fn try_all(puzzle: &Puzzle, grid: &Solution, random: &mut Random, used: &mut BTreeSet<Technique>) {
    let cancel = CancelToken::unlimited();
    let mut judge = Setter::of(puzzle).unwrap();
    let mut tutor = Tutor::new(puzzle, judge.clone());

    for most_others in [puzzle.digit_count() / 2, puzzle.digit_count().min(12)] {
        tutor
            .board
            .start_from_clues(&random_position(puzzle, grid, most_others, random));
        judge.assume_candidates(&tutor.board.candidates);

        let last = [Rung::Assumption, Rung::Contradiction];
        for rung in LOWER_RUNGS.into_iter().chain(CHAINS).chain(last) {
            if let Some(hint) = tutor.try_rung(rung, &cancel).unwrap() {
                assert_sound(&hint, &tutor, &mut judge);
                used.insert(hint.technique);
            }
        }
    }
}

#[test]
fn no_technique_removes_a_digit_of_any_solution_under_any_kind_of_rule() {
    let mut used = BTreeSet::new();
    let mut untried = Vec::new();
    for (number, kind) in (0..).zip(rule_kinds()) {
        let random = &mut seeded(SEED, number);
        let large = if number % 4 == 0 {
            "sudoku:9"
        } else {
            "sudoku:5"
        };

        let mut puzzles = 0;
        for spec in ["sudoku:4", "sudoku:6", large, "magic:3", "magic:4"] {
            // Some rules on a whole grid take long to keep, or to prove impossible.
            let is_slow = match spec {
                "magic:4" => puzzles > 0,
                "sudoku:9" => kind.shape == Shape::Grid,
                _ => false,
            };
            if !is_slow && let Some((puzzle, grid)) = random_puzzle(spec, kind, random) {
                try_all(&puzzle, &grid, random, &mut used);
                puzzles += 1;
            }
        }
        if puzzles == 0 {
            untried.push(kind.name);
        }
    }
    assert!(untried.is_empty(), "no puzzle has {untried:?}");
    assert!(used.len() >= 24, "{used:?}");
}

#[test]
fn a_path_is_one_fresh_hint_after_another_and_stops_where_solutions_differ() {
    let cancel = CancelToken::unlimited();
    for (number, kind) in (0..).zip(rule_kinds()).step_by(6).take(rounds(2)) {
        let random = &mut seeded(SEED + 1, number);
        let Some((puzzle, grid)) = random_puzzle("sudoku:6", kind, random) else {
            continue;
        };
        let mut cells = random_position(&puzzle, &grid, 9, random);
        let mut written: PerCell<_> = cells.iter().map(|mask| mask.is_power_of_two()).collect();

        let mut judge = Setter::of(&puzzle).unwrap();
        let pristine = judge.clone();
        let fresh = || Tutor::new(&puzzle, pristine.clone());
        let path = fresh().path(&cells, &written, &cancel).unwrap();
        for step in &path.steps {
            let mut tutor = fresh();
            assert_eq!(
                tutor.hint(&cells, &written, &cancel).unwrap().as_ref(),
                Some(step)
            );
            judge.assume_candidates(&tutor.board.candidates);
            assert_sound(step, &tutor, &mut judge);

            tutor.board.apply(step);
            (cells, written) = (tutor.board.candidates, tutor.board.written);
        }

        let mut tutor = fresh();
        assert_eq!(tutor.hint(&cells, &written, &cancel).unwrap(), None);
        judge.assume_candidates(&cells);
        for candidate in tutor.board.open_candidates() {
            let lit = judge.lit(candidate);
            assert!(judge.any_solution(&[lit], &cancel).unwrap().is_some());
        }
    }
}
