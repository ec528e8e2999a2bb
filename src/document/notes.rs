//! What a player can write in cells, and how far the playing has come.

use super::named::Note;
use crate::base::text::choice;

/// A player's colours are numbered from 1 to this.
pub const COLOURS: i64 = 9;

/// One kind of thing that a player writes in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Digit,
    Centre,
    Corner,
    /// The digits that are ruled out.
    Struck,
    Colour,
}

impl Layer {
    /// From the top down, with their words in commands.
    pub const ALL: [(Layer, &str); 5] = [
        (Layer::Digit, "digit"),
        (Layer::Centre, "centre"),
        (Layer::Corner, "corner"),
        (Layer::Struck, "struck"),
        (Layer::Colour, "colour"),
    ];

    pub fn parse(word: &str) -> Result<Layer, String> {
        let word = match word {
            "center" => "centre",
            "color" => "colour",
            other => other,
        };
        choice("layers", word, &Layer::ALL)
    }
}

/// What a player does to some cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoteChange {
    Write(Layer, i64),
    Remove(Layer, i64),
    /// Removes it if all the cells have it, and else writes it.
    Toggle(Layer, i64),
    Clear(Layer),
    /// Clears this layer if a cell has something in it, and else the topmost of which that is so.
    Erase {
        first: Layer,
    },
    /// Clears the digits, or if there is none, every kind of mark.
    RubOut,
    ClearMarks,
    /// Makes centre marks of the digits that no peer holds.
    Fill,
    /// Clears every layer.
    Restart,
}

impl Note {
    /// What it has in a layer, in rising order.
    pub fn layer(&self, layer: Layer) -> &[i64] {
        match layer {
            Layer::Digit => self.entry.as_slice(),
            Layer::Centre => &self.marks,
            Layer::Corner => &self.corner,
            Layer::Struck => &self.struck,
            Layer::Colour => &self.colours,
        }
    }

    /// A cell has one digit, so of several the last stays.
    pub(super) fn replace(&mut self, layer: Layer, mut numbers: Vec<i64>) {
        let held = match layer {
            Layer::Digit => return self.entry = numbers.pop(),
            Layer::Centre => &mut self.marks,
            Layer::Corner => &mut self.corner,
            Layer::Struck => &mut self.struck,
            Layer::Colour => &mut self.colours,
        };
        numbers.sort_unstable();
        numbers.dedup();
        *held = numbers;
    }

    pub(super) fn write(&mut self, layer: Layer, number: i64) {
        self.replace(layer, [self.layer(layer), &[number]].concat());
    }

    pub(super) fn retain(&mut self, layer: Layer, keeps: impl Fn(i64) -> bool) {
        let held = self.layer(layer).iter().copied();
        self.replace(layer, held.filter(|&own| keeps(own)).collect());
    }
}

/// What the user is doing with a puzzle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Stage {
    #[default]
    Setting,
    Playing,
    /// Playing a puzzle from outside, whose answer the user has never asked to see.
    PlayingUnseen,
}

/// It is saved with the work, but a change to it is no step, and leaves nothing unsaved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sitting {
    pub stage: Stage,
    /// Spent in playing.
    pub seconds: u64,
}
