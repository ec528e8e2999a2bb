//! A crossword, with the letters of the words that are settled or that a step speaks of.

use std::collections::{BTreeMap, BTreeSet};

use ratatui::layout::{Position, Rect, Size};

use super::marks;
use super::sheet::{Sheet, centred};
use super::tiles::{Tile, Tone};
use crate::model::sketch::{Direction, Entry};
use crate::model::{ValueId, VarId};
use crate::tui::widgets::puzzle::ink::Ink;
use crate::tui::widgets::scene::Scene;
use crate::tui::widgets::{Painter, Target};

struct Square {
    var: VarId,
    /// Two, where words that cross disagree.
    letters: Vec<char>,
    /// What all the words that are left have here.
    foregone: Option<char>,
    tone: Tone,
}

fn squares(entry: &Entry) -> impl Iterator<Item = Position> {
    (0..entry.length).map(move |along| match entry.direction {
        Direction::Across => Position::new(entry.column + along, entry.row),
        Direction::Down => Position::new(entry.column, entry.row + along),
    })
}

pub fn size(entries: &[Entry], tile: Size) -> Size {
    let all = || entries.iter().flat_map(squares);
    Size {
        width: all().map(|at| at.x + 1).max().unwrap_or(0) * tile.width,
        height: all().map(|at| at.y + 1).max().unwrap_or(0) * tile.height,
    }
}

fn fill_in(scene: &dyn Scene, entries: &[Entry]) -> BTreeMap<Position, Square> {
    let model = scene.model();
    let mut filled = BTreeMap::new();

    for entry in entries {
        let var = entry.var;
        let featured = marks::featured(scene, var);
        let tone = Tone::of(scene, var);
        for (along, at) in squares(entry).enumerate() {
            let letter = |word: ValueId| model.show_value(word).chars().nth(along);
            let square = filled.entry(at).or_insert(Square {
                var,
                letters: Vec::new(),
                foregone: None,
                tone,
            });
            square.tone = square.tone.max(tone);
            square.letters.extend(featured.and_then(letter));
            square.letters.dedup();

            let left = model.value_ids(var).filter(|&word| scene.has(word));
            let possible: BTreeSet<char> = left.filter_map(letter).collect();
            if possible.len() == 1 {
                square.foregone = possible.first().copied();
            }
        }
    }
    filled
}

pub fn draw(painter: &mut Painter, area: Rect, scene: &dyn Scene, entries: &[Entry], tile: Size) {
    let mut sheet = Sheet::new(painter, centred(area, size(entries, tile)));
    // Numbered in reading order, as in print.
    let starts = BTreeSet::from_iter(entries.iter().map(|entry| (entry.row, entry.column)));

    for (at, square) in fill_in(scene, entries) {
        let (text, ink, tone) = match square.letters[..] {
            [] => (
                String::from_iter(square.foregone),
                Ink::CANDIDATE,
                square.tone,
            ),
            [letter] => (letter.into(), Ink::CLUE, square.tone),
            [one, other, ..] => (format!("{one}≠{other}"), Ink::WRONG, Tone::Wrong),
        };
        let place = Rect::new(
            at.x * tile.width,
            at.y * tile.height,
            tile.width,
            tile.height,
        );
        let tile = Tile {
            text,
            number: starts
                .iter()
                .position(|&own| own == (at.y, at.x))
                .map(|place| place + 1),
            ink,
            tone,
            is_odd: (at.x + at.y) % 2 == 1,
        };
        tile.draw(&mut sheet, place);
        sheet.clickable(place, Target::Variable(square.var));
    }
}
