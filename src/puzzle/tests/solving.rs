//! Generated puzzles and their hints, held against the solver.

use std::collections::BTreeSet;

use super::{generated, only_solution, solve};
use crate::base::CancelToken;
use crate::puzzle::hint::{Grade, Technique, Tutor};
use crate::puzzle::mask::bit;
use crate::puzzle::{PerCell, Setter, Sheet, Solutions, Symmetry};
use crate::testing::rounds;

#[test]
fn generated_puzzles_are_unique_symmetric_minimal_and_reproducible() {
    for (spec, symmetry) in [
        ("sudoku:9", Symmetry::Rotational),
        ("sudoku:6", Symmetry::Mirror),
        ("sudoku:4", Symmetry::None),
        ("magic:3", Symmetry::None),
    ] {
        let sheet = generated(spec, symmetry, None, 3);
        assert!(matches!(solve(&sheet), Solutions::One(_)), "{spec}");
        assert_eq!(sheet, generated(spec, symmetry, None, 3));

        for orbit in symmetry.orbits(&sheet.puzzle, &[]) {
            let clues = orbit
                .iter()
                .filter(|&&cell| sheet.cells[cell].is_power_of_two());
            match clues.count() {
                0 => continue,
                count => assert_eq!(count, orbit.len(), "{spec}"),
            }

            let mut fewer = sheet.clone();
            for cell in orbit {
                fewer.cells[cell] = sheet.puzzle.all_digits();
            }
            assert!(matches!(solve(&fewer), Solutions::Several(..)), "{spec}");
        }
    }
}

/// Takes hints until the grid is full, and returns their techniques. None may go against the
/// solution.
fn follow_hints(tutor: &mut Tutor, sheet: &Sheet) -> BTreeSet<Technique> {
    let cancel = CancelToken::unlimited();
    let solution = only_solution(sheet);

    let mut cells = sheet.cells.clone();
    let mut written: PerCell<_> = cells.iter().map(|mask| mask.is_power_of_two()).collect();
    let mut techniques = BTreeSet::from([Technique::NakedSingle]);

    while let Some(hint) = tutor.hint(&cells, &written, &cancel).unwrap() {
        for elimination in &hint.remove {
            cells[elimination.cell] &= !elimination.digits;
        }
        if let Some(clue) = hint.place {
            cells[clue.cell] = bit(clue.digit);
            written[clue.cell] = true;
        }

        for (cell, mask) in cells.iter_enumerated() {
            assert!(mask & bit(solution[cell.var()]) != 0, "{}", hint.text);
        }
        techniques.insert(hint.technique);
    }

    assert!(!written.contains(&false));
    techniques
}

#[test]
fn hints_are_never_wrong_and_the_hardest_is_the_grade() {
    let grades = [Grade::Medium, Grade::Hard, Grade::Hard, Grade::Expert];
    let mut sheets = vec![generated("magic:4", Symmetry::None, None, 0)];
    for (number, grade) in (0..rounds(8)).zip(grades.into_iter().cycle()) {
        sheets.push(generated("sudoku:9", Symmetry::None, Some(grade), number));
    }

    let mut all_used = BTreeSet::new();
    for sheet in sheets {
        let mut tutor = Tutor::new(&sheet.puzzle, Setter::of(&sheet.puzzle).unwrap());
        let used = follow_hints(&mut tutor, &sheet);

        let rating = tutor.grade(&sheet.cells, Grade::Extreme, &CancelToken::unlimited());
        assert_eq!(rating.unwrap().grade, used.last().unwrap().grade());
        all_used.extend(used);
    }
    assert!(all_used.len() >= 10, "{all_used:?}");
}
