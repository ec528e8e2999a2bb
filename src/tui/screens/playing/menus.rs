//! The pop-ups that keys open while playing.

use crate::document::{NoteChange, PuzzleOperation};
use crate::level::CATALOGUE;
use crate::puzzle::Puzzle;
use crate::tui::component::Intent;
use crate::tui::keymap::Action;
use crate::tui::play::PlayControl;
use crate::tui::popups::{Item, Menu};

/// The levels that make sense as pencil marks.
const MARK_LEVELS: [&str; 4] = ["fc", "ac", "sac", "gic"];

pub fn auto_marks() -> Menu {
    let off = Item::new("off", Intent::SetAutoMarks(None));
    let mut items = vec![off.detail("only your own marks")];
    for (name, meaning) in CATALOGUE {
        if MARK_LEVELS.contains(&name) {
            items.push(Item::new(name, Intent::SetAutoMarks(Some(name))).detail(meaning));
        }
    }

    Menu::new("Automatic marks")
        .text("The stronger the level, the more it gives away.")
        .items(items)
}

/// Asks before setting shows the answer of a puzzle from outside.
pub fn show_answer() -> Menu {
    let show = Intent::Several(vec![
        Intent::ControlPlay(PlayControl::AllowAnswer),
        Intent::Act(Action::StopPlaying),
    ]);
    Menu::new("Show the answer?")
        .text("Setting shows every digit that the clues force. Your own digits and marks are kept.")
        .items([
            Item::new("Go on playing", Intent::Several(Vec::new())),
            Item::new("Set it, and see the answer", show),
        ])
}

pub fn restart(puzzle: &Puzzle) -> Menu {
    let clear = Intent::run(PuzzleOperation::Note {
        cells: puzzle.cells().collect(),
        change: NoteChange::Restart,
    });
    let afresh = vec![Intent::ControlPlay(PlayControl::ResetTimer), clear.clone()];
    Menu::new("Start again?")
        .text("Your digits, marks and colours are rubbed out. Undo brings them back.")
        .items([
            Item::new("Start again from 0:00", Intent::Several(afresh)),
            Item::new("Start again, and keep the time", clear),
        ])
}
