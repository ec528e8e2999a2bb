//! Variants, formats, hints and generation.

use std::collections::BTreeSet;

use super::generate::Generator;
use super::hint::{Grade, Technique, Tutor};
use super::*;
use crate::base::CancelToken;
use crate::testing::{rules, solutions};

fn generated(spec: &str, symmetry: Symmetry, grade: Option<Grade>, number: u64) -> Sheet {
    let generator =
        Generator::new(Puzzle::parse(spec).unwrap().unwrap(), symmetry, grade, 7).unwrap();
    generator
        .make(number, &CancelToken::unlimited())
        .unwrap()
        .unwrap()
}

fn solve(sheet: &Sheet) -> Solutions {
    let mut setter = Setter::of(&sheet.puzzle).unwrap();
    setter.assume_candidates(&sheet.cells);
    let learnt = setter.solutions(&[], &CancelToken::unlimited()).unwrap();
    match (
        Checker::new(&sheet.puzzle)
            .unwrap()
            .solutions(&sheet.cells, &CancelToken::unlimited())
            .unwrap(),
        &learnt,
    ) {
        (Solutions::Several(a, b), Solutions::Several(..)) => assert_ne!(a, b),
        (plain, _) => assert_eq!(plain, learnt),
    }
    learnt
}

fn read(text: &str) -> Vec<Sheet> {
    assert!(text::is_puzzle(text), "{text}");
    text::read("test", text)
        .map(|sheet| sheet.unwrap().1)
        .collect()
}

#[test]
fn each_variant_keeps_the_grids_that_its_rule_describes_and_survives_a_link() {
    type Keeps = fn(&[i64]) -> bool;
    fn pairs(ways: &[(isize, isize)], holds: impl Fn(usize, usize) -> bool) -> bool {
        let grid = Puzzle::new(PuzzleKind::Sudoku, 4);
        grid.cells().all(|a| {
            ways.iter()
                .filter_map(|&way| grid.step(a, way))
                .all(|b| holds(a.index(), b.index()))
        })
    }
    fn differ(g: &[i64], cells: &[usize]) -> bool {
        BTreeSet::from_iter(cells.iter().map(|&cell| g[cell])).len() == cells.len()
    }
    const SIDES: [(isize, isize); 2] = [(0, 1), (1, 0)];
    let cases: [(&str, Keeps); 28] = [
        ("rising-diagonal", |g| differ(g, &[3, 6, 9, 12])),
        ("falling-diagonal", |g| differ(g, &[0, 5, 10, 15])),
        ("anti-knight", |g| {
            pairs(&[(1, 2), (2, 1), (1, -2), (2, -1)], |a, b| g[a] != g[b])
        }),
        ("anti-king", |g| {
            pairs(&[(1, 1), (1, -1)], |a, b| g[a] != g[b])
        }),
        ("non-consecutive", |g| {
            pairs(&SIDES, |a, b| g[a].abs_diff(g[b]) != 1)
        }),
        ("disjoint", |g| {
            [0, 1, 4, 5]
                .iter()
                .all(|&c| differ(g, &[c, c + 2, c + 8, c + 10]))
        }),
        ("all-black", |g| {
            pairs(&SIDES, |a, b| g[a] != 2 * g[b] && g[b] != 2 * g[a])
        }),
        ("all-xv", |g| pairs(&SIDES, |a, b| g[a] + g[b] != 5)),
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
    let grids = |puzzle: &Puzzle| {
        puzzle
            .model()
            .map(|model| solutions(&model, &rules(&model)))
            .unwrap()
    };
    let plain = Puzzle::new(PuzzleKind::Sudoku, 4);
    let all = grids(&plain);
    assert_eq!(all.len(), 288);
    for (text, keeps) in cases {
        let puzzle = Puzzle {
            variants: vec![Variant::parse(&plain, text).unwrap()],
            ..plain
        };
        let model = puzzle.model().unwrap();
        assert!(
            all.iter().all(|grid| keeps(&grid.raw)
                == rules(&model)
                    .iter()
                    .all(|rule| model.holds(rule, &|var| grid[var]))),
            "{text}"
        );
        let sheet = Sheet::blank(puzzle.clone());
        let solution = all.iter().find(|grid| keeps(&grid.raw));
        assert_eq!(
            read(&export::link(&sheet, solution).unwrap()),
            [sheet],
            "{text}"
        );
        roxmltree::Document::parse(&export::svg(
            &Sheet {
                title: "<&>".into(),
                ..Sheet::blank(puzzle)
            },
            Some(&all[0]),
        ))
        .unwrap();
    }
}

#[test]
fn every_text_format_gives_the_same_puzzle() {
    let sheet = generated("sudoku:9", Symmetry::None, None, 0);
    let (line, Solutions::One(solution)) = (export::line(&sheet), solve(&sheet)) else {
        panic!("not unique")
    };
    let rows: Vec<_> = (0..9).map(|row| &line[9 * row..][..9]).collect();
    let marks = |cell: char, spread: bool| match cell {
        '.' => "123456789".to_string(),
        _ if spread => ('1'..='9')
            .map(|digit| if digit == cell { digit } else { '.' })
            .collect(),
        _ => cell.into(),
    };
    let spaced = |row: &&str| {
        row.chars()
            .map(|cell| marks(cell, false))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let framed = |row: &&str| format!("|{}|{}|{}|\n", &row[..3], &row[3..6], &row[6..]);
    let texts = [
        line.replace('.', "0"),
        line.replace('.', "_"),
        line.replace('.', "*"),
        format!(
            "quizzes,solutions\n{line},{}",
            export::solution_line(&sheet.puzzle, &solution)
        ),
        format!("#A someone\n{}", rows.join("\n")),
        format!(
            "[Puzzle]\n{}\n[State]\n{}",
            rows.join("\n"),
            rows.join("\n").replace('.', "1")
        ),
        format!("Grid 01\n{}", rows.join("\n").replace('.', "0")),
        format!(
            "*-----------*\n{}*-----------*",
            rows.iter().map(framed).collect::<String>()
        ),
        rows.iter().map(spaced).collect::<Vec<_>>().join("\n"),
        format!(
            ".------.\n{}'------'",
            rows.iter()
                .map(|row| format!("| {} |\n", spaced(row)))
                .collect::<String>()
        ),
        line.chars().map(|cell| marks(cell, true)).collect(),
        export::grid(&sheet),
        export::link(&sheet, Some(&solution)).unwrap(),
    ];
    for text in texts.iter() {
        assert_eq!(
            read(text).iter().map(|own| &own.cells).collect::<Vec<_>>(),
            [&sheet.cells],
            "{text}"
        );
    }
    for other in ["magic:3", "magic:4", "sudoku:4", "sudoku:5", "sudoku:6"]
        .map(|spec| generated(spec, Symmetry::None, None, 0))
    {
        assert_eq!(
            (read(&export::line(&other)), read(&export::grid(&other))),
            (vec![other.clone()], vec![other])
        );
    }
}

#[test]
fn faults_in_a_puzzle_are_named() {
    let unknown = r#"{"size": 4, "grid": [[{},{},{},{}],[{},{},{},{}],[{},{},{},{}],[{},{},{},{}]], "entropicline": [{}]}"#;
    assert!(
        text::read("f", unknown)
            .next()
            .unwrap()
            .unwrap_err()
            .message()
            .contains("\"entropicline\" is not supported")
    );
    assert_eq!(
        text::read("f", "1...\n..2\n....\n....")
            .next()
            .unwrap()
            .unwrap_err()
            .position(),
        Some((2, 1))
    );
    assert!(
        read("1..1............")[0]
            .clash()
            .unwrap()
            .contains("r1c1 and r1c4")
    );
}

#[test]
fn generated_puzzles_are_unique_symmetric_minimal_and_reproducible() {
    for (spec, symmetry) in [
        ("sudoku:9", Symmetry::Rotational),
        ("sudoku:6", Symmetry::Mirror),
        ("sudoku:4", Symmetry::None),
        ("magic:3", Symmetry::None),
    ] {
        let sheet = generated(spec, symmetry, None, 3);
        assert!(
            matches!(solve(&sheet), Solutions::One(_))
                && sheet == generated(spec, symmetry, None, 3)
        );
        for orbit in symmetry.orbits(&sheet.puzzle, &[]) {
            let clues = orbit
                .iter()
                .filter(|&&cell| sheet.cells[cell].is_power_of_two())
                .count();
            let mut fewer = sheet.clone();
            for &cell in orbit.iter() {
                fewer.cells[cell] = sheet.puzzle.all_digits();
            }
            assert!(
                clues == 0
                    || clues == orbit.len() && matches!(solve(&fewer), Solutions::Several(..)),
                "{spec}"
            );
        }
    }
}

#[test]
fn hints_are_never_wrong_and_the_hardest_is_the_grade() {
    let cancel = CancelToken::unlimited();
    let mut used = BTreeSet::new();
    let graded = (0..24).map(|number| {
        generated(
            "sudoku:9",
            Symmetry::None,
            Some([Grade::Medium, Grade::Hard, Grade::Hard, Grade::Expert][number as usize % 4]),
            number,
        )
    });
    for sheet in graded.chain([generated("magic:4", Symmetry::None, None, 0)]) {
        let (mut tutor, Solutions::One(solution)) = (
            Tutor::new(&sheet.puzzle, Setter::of(&sheet.puzzle).unwrap()),
            solve(&sheet),
        ) else {
            panic!("not unique")
        };
        let mut cells = sheet.cells.clone();
        let mut hardest = Technique::NakedSingle;
        let mut written: PerCell<_> = cells.iter().map(|mask| mask.is_power_of_two()).collect();
        while let Some(hint) = tutor.hint(&cells, &written, &cancel).unwrap() {
            for &(cell, mask) in &hint.remove {
                cells[cell] &= !mask;
            }
            if let Some((cell, digit)) = hint.place {
                cells[cell] = bit(digit);
                written[cell] = true;
            }
            assert!(
                cells
                    .iter()
                    .zip(&solution)
                    .all(|(mask, &digit)| mask & bit(digit) != 0),
                "{}",
                hint.text
            );
            hardest = hardest.max(hint.technique);
            used.insert(hint.technique);
        }
        assert!(!written.contains(&false));
        assert_eq!(
            tutor
                .grade(&sheet.cells, Grade::Extreme, &cancel)
                .unwrap()
                .0,
            hardest.grade()
        );
    }
    assert!(used.len() >= 10, "{used:?}");
}
