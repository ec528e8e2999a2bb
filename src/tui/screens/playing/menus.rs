//! The pop-ups that keys open while playing.

use crate::document::{NoteChange, PuzzleOperation};
use crate::puzzle::Puzzle;
use crate::tui::component::Intent;
use crate::tui::keymap::Action;
use crate::tui::play::PlayControl;
use crate::tui::popups::{Item, Menu};

pub fn auto_marks() -> Menu {
    let marks = |level| Intent::SetAutoMarks(Some(level));
    // Any level that follows one removal to the next can solve a puzzle by itself.
    let telling = |level| marks(level).showing_answer();

    Menu::new("Automatic marks")
        .text("The last three solve for you, and may show the answer.")
        .items([
            Item::new("Off", Intent::SetAutoMarks(None)).detail("only your own marks"),
            Item::new("Usual", marks("fc")).detail("what the digits in the grid allow"),
            Item::new("Rule by rule", telling("ac")).detail("after all that single rules remove"),
            Item::new("By trial", telling("sac")).detail("after trying each candidate too"),
            Item::new("True candidates", telling("gic")).detail("only the digits of a solution"),
        ])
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
