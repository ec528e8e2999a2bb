//! Lines, outside clues, indexers, a setter's own rules and magic squares, each against a plain
//! statement of it. The rules are also solved by both searches, on random cells.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::base::CancelToken;
use crate::base::random::{Random, RngExt, SliceRandom, pick, seeded};
use crate::engine::bitset::{Aim, Hardness, Next, Search};
use crate::engine::{Instance, Outcome, Problem};
use crate::model::{Expr, Model, Solution};
use crate::puzzle::notices::unenforced_text;
use crate::puzzle::{
    Cell, Clue, Direction, Puzzle, PuzzleKind, Setter, Shape, Sheet, Solutions, Variant,
};
use crate::testing::{rules, solutions};

/// One rule on a whole grid, in plain numbers.
struct Case<'a> {
    size: usize,
    grid: &'a [i64],
    cells: &'a [usize],
    digits: Vec<i64>,
    number: i64,
    box_of: &'a [usize],
}

type Keeps = fn(&Case) -> bool;

fn total(digits: &[i64]) -> i64 {
    digits.iter().sum()
}

fn differ(digits: &[i64]) -> bool {
    BTreeSet::from_iter(digits).len() == digits.len()
}

fn all_alike(sums: &[i64]) -> bool {
    sums.windows(2).all(|pair| pair[0] == pair[1])
}

fn classes_alternate(case: &Case, class: impl Fn(i64) -> i64) -> bool {
    let classes = Vec::from_iter(case.digits.iter().map(|&digit| class(digit)));
    classes.windows(3.min(classes.len())).all(differ)
}

const MEANINGS: [(&str, Keeps); 15] = [
    ("region-sum", |case| {
        let runs = case
            .cells
            .chunk_by(|&a, &b| case.box_of[a] == case.box_of[b]);
        all_alike(&Vec::from_iter(
            runs.map(|run| run.iter().map(|&cell| case.grid[cell]).sum()),
        ))
    }),
    ("x-sum", |case| {
        total(&case.digits[..case.digits[0] as usize]) == case.number
    }),
    ("skyscraper", |case| {
        let is_seen = |&at: &usize| case.digits[..at].iter().all(|&own| own < case.digits[at]);
        (0..case.size).filter(is_seen).count() as i64 == case.number
    }),
    ("entropic", |case| {
        let classes: &[i64] = if case.size == 4 {
            &[0, 1, 1, 2]
        } else {
            &[0, 0, 1, 1, 2, 2]
        };
        classes_alternate(case, |digit| classes[digit as usize - 1])
    }),
    ("modular", |case| classes_alternate(case, |digit| digit % 3)),
    ("zipper", |case| {
        let (digits, last) = (&case.digits, case.digits.len() - 1);
        let sum_at = |at: usize| digits[at] + if 2 * at == last { 0 } else { digits[last - at] };
        all_alike(&Vec::from_iter((0..=last / 2).map(sum_at)))
    }),
    ("dutch-whisper", |case| {
        case.digits
            .windows(2)
            .all(|pair| pair[0].abs_diff(pair[1]) as usize >= case.size / 2 - 1)
    }),
    ("slow-thermometer", |case| case.digits.is_sorted()),
    ("nabner", |case| {
        differ(&case.digits)
            && case
                .digits
                .iter()
                .all(|digit| !case.digits.contains(&(digit + 1)))
    }),
    ("double-arrow", |case| {
        let ends = case.digits[0] + case.digits[case.digits.len() - 1];
        2 * ends == total(&case.digits)
    }),
    ("pill-arrow", |case| {
        10 * case.digits[0] + case.digits[1] == total(&case.digits[2..])
    }),
    ("digital-root", |case| {
        differ(&case.digits) && (total(&case.digits) - 1) % 9 + 1 == case.number
    }),
    ("row-indexer", |case| {
        case.cells.iter().all(|&cell| {
            let named = (case.grid[cell] as usize - 1) * case.size + cell % case.size;
            case.grid[named] as usize == cell / case.size + 1
        })
    }),
    ("column-indexer", |case| {
        case.cells.iter().all(|&cell| {
            let named = cell / case.size * case.size + case.grid[cell] as usize - 1;
            case.grid[named] as usize == cell % case.size + 1
        })
    }),
    ("box-indexer", |case| {
        case.cells.iter().all(|&cell| {
            let is_in_box = |&other: &usize| case.box_of[other] == case.box_of[cell];
            let own_box = Vec::from_iter((0..case.grid.len()).filter(is_in_box));
            let named = own_box[case.grid[cell] as usize - 1];
            own_box[case.grid[named] as usize - 1] == cell
        })
    }),
];

/// A walk of touching cells that never comes back to one.
fn walk(puzzle: &Puzzle, length: usize, random: &mut Random) -> Vec<Cell> {
    loop {
        let mut cells = vec![Cell::new(random.random_range(0..puzzle.cells().len()))];
        for _ in 1..length {
            let direction = Direction::new(*pick(random, &[-1, 0, 1]), *pick(random, &[-1, 0, 1]));
            cells.extend(puzzle.step(cells[cells.len() - 1], direction));
        }
        if BTreeSet::from_iter(&cells).len() == length {
            return cells;
        }
    }
}

fn random_variant(puzzle: &Puzzle, word: &str, random: &mut Random) -> Variant {
    let mut variant = Variant::parse_unchecked(puzzle, word).unwrap();
    let size = puzzle.size as i64;
    match word {
        "x-sum" => variant
            .numbers
            .push(random.random_range(1..=size * (size + 1) / 2)),
        "skyscraper" => variant.numbers.push(random.random_range(1..=size)),
        "digital-root" => variant.numbers.push(random.random_range(1..=9)),
        _ => {}
    }

    loop {
        let length = match (word, variant.rule.kind().shape) {
            ("pill-arrow", _) => 6,
            (_, Shape::Line) => random.random_range(3..=5),
            _ => random.random_range(2..=3),
        };
        variant.cells = walk(puzzle, length, random);
        if let Ok(checked) = variant.clone().checked(puzzle) {
            return checked;
        }
    }
}

fn by_bitset_search(model: &Arc<Model>, rules: &[Expr]) -> BTreeSet<Solution> {
    let cancel = CancelToken::unlimited();
    let mut search = Search::over(model, rules, Hardness::Expected, &cancel)
        .unwrap()
        .unwrap();

    let mut found = BTreeSet::new();
    while let Next::Found = search.next(Aim::AnySolution, (&cancel).into()).unwrap() {
        found.insert(search.solution());
    }
    found
}

fn by_learning(model: &Arc<Model>, rules: &[Expr]) -> BTreeSet<Solution> {
    let mut instance = Instance::with_rules(&Problem::new(model.clone()), rules);

    let mut found = BTreeSet::new();
    while instance
        .solver
        .solve(&[], &CancelToken::unlimited())
        .unwrap()
        == Outcome::Found
    {
        let solution = instance.solution();
        let digits = solution.iter_enumerated();
        instance.add(&Expr::any(
            digits.map(|(var, &digit)| Expr::Var(var).differs(digit)),
        ));
        found.insert(solution);
    }
    found
}

/// Clues that leave a 6x6 grid few enough solutions to list. A 4x4 needs none.
fn clues(puzzle: &Puzzle, random: &mut Random) -> Vec<Expr> {
    if puzzle.size == 4 {
        return Vec::new();
    }
    let mut setter = Setter::of(puzzle).unwrap();
    let grid = setter
        .random_solution(&[], random, &CancelToken::unlimited())
        .unwrap()
        .unwrap();

    let mut cells = Vec::from_iter(puzzle.cells());
    cells.shuffle(random);
    let clue = |cell: &Cell| Expr::Var(cell.var()).equals(grid[cell.var()]);
    cells[..8].iter().map(clue).collect()
}

#[test]
fn each_rule_keeps_just_the_grids_that_its_meaning_describes() {
    let mut telling = BTreeSet::new();
    for seed in 0..12 {
        let mut random = seeded(seed, 0);
        let plain = Puzzle::new(PuzzleKind::Sudoku, if seed < 4 { 4 } else { 6 });
        let clues = clues(&plain, &mut random);
        let with_clues = |model: &Model| {
            let own = model.constraints.iter().map(|rule| rule.expr.clone());
            Vec::from_iter(own.chain(clues.iter().cloned()))
        };
        let model = Arc::new(plain.model().unwrap());
        let grids = by_bitset_search(&model, &with_clues(&model));

        for (word, keeps) in MEANINGS {
            let variant = random_variant(&plain, word, &mut random);
            let cells = Vec::from_iter(variant.cells.iter().map(|cell| cell.index()));
            let regions = plain.regions();
            let mut wanted = grids.clone();
            wanted.retain(|grid| {
                keeps(&Case {
                    size: plain.size,
                    grid: &grid.raw,
                    cells: &cells,
                    digits: cells.iter().map(|&cell| grid.raw[cell]).collect(),
                    number: variant.number().unwrap_or(0),
                    box_of: &regions.raw,
                })
            });
            if !wanted.is_empty() && wanted.len() < grids.len() {
                telling.insert(word);
            }

            let text = variant.text(&plain);
            let puzzle = Puzzle {
                variants: vec![variant],
                ..plain
            };
            let model = Arc::new(puzzle.model().unwrap());
            let rules = with_clues(&model);
            assert_eq!(
                by_bitset_search(&model, &rules),
                wanted,
                "seed {seed}: {text}"
            );
            assert_eq!(by_learning(&model, &rules), wanted, "seed {seed}: {text}");
        }
    }
    assert_eq!(
        telling.len(),
        MEANINGS.len(),
        "only {telling:?} kept some grids and not others"
    );
}

fn puzzle_of(spec: &str, variants: &[&str]) -> Puzzle {
    let mut puzzle = Puzzle::parse(spec).unwrap().unwrap();
    for text in variants {
        puzzle.variants.push(Variant::parse(&puzzle, text).unwrap());
    }
    puzzle
}

fn all_solutions(spec: &str, variants: &[&str]) -> BTreeSet<Solution> {
    let model = Arc::new(puzzle_of(spec, variants).model().unwrap());
    let rules = Vec::from_iter(model.constraints.iter().map(|rule| rule.expr.clone()));
    by_bitset_search(&model, &rules)
}

#[test]
fn a_rule_of_ones_own_names_cells_by_letter_or_by_place() {
    let model = puzzle_of("sudoku:4", &[]).model().unwrap();
    let mut wanted = BTreeSet::from_iter(solutions(&model, &rules(&model)));
    wanted.retain(|grid| grid.raw[5] * grid.raw[0] == grid.raw[15] + 2);

    let text = "own r2c2 r1c1 :  a * b ==\tr4c4 + 2";
    assert_eq!(all_solutions("sudoku:4", &[text]), wanted);

    let puzzle = puzzle_of("sudoku:4", &[text]);
    let stored = puzzle.variants[0].text(&puzzle);
    assert_eq!(stored, "own r2c2 r1c1 r4c4 : a * b == r4c4 + 2");
    assert_eq!(
        Variant::parse(&puzzle, &stored).unwrap(),
        puzzle.variants[0]
    );
}

#[test]
fn faulty_words_are_refused_with_their_cause() {
    let cases = [
        ("sudoku:4", "own r1c1 r1c2", "a colon and an expression"),
        ("sudoku:4", "own r1c1 r1c2 : a + c == 3", "\"c\""),
        (
            "sudoku:4",
            "killer 3 r1c1 r1c2 : a < b",
            "takes no expression",
        ),
        ("sudoku:4", "zipper r1c1 r1c2 r3c3", "r1c2 and r3c3 do not"),
        ("sudoku:4", "x-sum 5 r1c1 r2c2", "one row or column"),
        ("sudoku:4", "killer -3 r1c1 r1c2", "must be from 0"),
        ("sudoku:4", "pandiagonal", "magic squares only"),
        ("magic:3", "skyscraper 2 r1c1 r1c2", "Sudokus only"),
        ("magic:3", "numbers 1..8", "the 9 cells, and these are 8"),
        ("magic:3", "numbers 1..8 8", "8 is there twice"),
        ("magic:3", "numbers 1..8 10", "add up to 46"),
        ("magic:3", "numbers 9..1", "must rise"),
    ];
    for (spec, text, cause) in cases {
        let error = Variant::typed(&puzzle_of(spec, &[]), text).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
    assert!(Variant::typed(&puzzle_of("sudoku:4", &[]), "thermometer r1c1 r3c3").is_ok());
}

/// Each count takes in the eight turns and reflections of a square.
#[test]
fn magic_squares_have_their_known_counts() {
    let count = |spec, variants: &[&str]| all_solutions(spec, variants).len();
    assert_eq!(count("magic:4", &["pandiagonal"]), 384);
    assert_eq!(count("magic:4", &["associative"]), 384);
    assert_eq!(count("magic:4", &["associative", "pandiagonal"]), 0);
    assert_eq!(count("magic:3", &["pandiagonal"]), 0);
    assert_eq!(count("magic:6", &["pandiagonal"]), 0);
    assert_eq!(count("magic:6", &["associative"]), 0);
    assert_eq!(count("magic:3", &["associative", "numbers -4..4"]), 8);
    assert_eq!(
        count("magic:3", &["numbers 5, 17, 29, 47, 59, 71, 89, 101, 113"]),
        8
    );
    assert_eq!(count("magic:3", &["numbers 1..8 12"]), 0);
}

#[test]
fn a_setter_finds_the_square_of_other_numbers() {
    for (numbers, top_left, centre) in [
        ("1 3 5 7 9 11 13 15 17", 3, 9),
        ("5 17 29 47 59 71 89 101 113", 17, 59),
    ] {
        let puzzle = puzzle_of("magic:3", &[&format!("numbers {numbers}")]);
        let clue = Clue {
            cell: Cell::TOP_LEFT,
            digit: top_left,
        };
        let found = Setter::of(&puzzle)
            .unwrap()
            .solve(&[clue], &CancelToken::unlimited());
        let Ok(Solutions::Several(first, second)) = found else {
            panic!("a square and its reflection are left");
        };
        assert_eq!(
            [first.raw[0], first.raw[4], second.raw[4]],
            [top_left, centre, centre]
        );
    }
}

#[test]
fn the_sentences_written_for_the_rules_raise_no_notice() {
    let mut sheet = Sheet::blank(puzzle_of(
        "sudoku:6",
        &["x-sum 8 r2c6 r2c5", "own r1c1 r1c2 : a + b == 7"],
    ));
    sheet.rules_text = sheet.puzzle.rules_in_words().join("\n");
    assert!(sheet.rules_text.contains("where a is r1c1 and b is r1c2."));
    assert_eq!(unenforced_text(&sheet), None);

    sheet.rules_text += " Primes are shy.";
    assert!(unenforced_text(&sheet).is_some());
}

#[test]
fn a_clue_that_looks_from_one_side_is_named_after_that_side() {
    let puzzle = puzzle_of("sudoku:6", &["x-sum 8 r2c6 r2c5", "modular r1c1 r1c2"]);
    let model = puzzle.model().unwrap();
    assert!(model.rule_names().any(|name| name == "x-sum 8 at r2c6"));
    assert!(
        puzzle.variants[1]
            .meaning(&puzzle)
            .ends_with("14, 25 and 36")
    );
}
