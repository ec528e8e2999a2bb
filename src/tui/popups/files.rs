//! The questions that come up in opening, saving and leaving.

use std::path::{Path, PathBuf};

use super::menu::{Item, Menu};
use crate::base::text::counted;
use crate::document::{Operation, Snapshot};
use crate::puzzle::export;
use crate::puzzle::text::Entry;
use crate::tui::component::Intent;
use crate::tui::keymap::Action;
use crate::tui::worker::{Opening, PuzzleFile};

/// A name for a file, from the first words of the document's title.
pub fn suggested_name(snapshot: &Snapshot, extension: &str) -> String {
    format!("{}-work.{extension}", stem(snapshot))
}

pub fn stem(snapshot: &Snapshot) -> String {
    let words = snapshot.title.split(|c: char| !c.is_alphanumeric());
    let words = Vec::from_iter(words.filter(|word| !word.is_empty()).take(4));
    words.join("-").to_lowercase()
}

/// No shell stands between the user and a prompt, so `~` is given its meaning here.
pub fn with_home(typed: &Path) -> PathBuf {
    match (typed.strip_prefix("~"), std::env::home_dir()) {
        (Ok(below), Some(home)) => home.join(below),
        _ => typed.into(),
    }
}

/// Asks before the editor is opened on a model that has no file.
pub fn offer_copy(snapshot: &Snapshot) -> Menu {
    let name = format!("{}.ron", stem(snapshot));
    let write = Intent::AskForFile(Operation::CopyModel(name.clone().into()));
    let text = "This model has no file. A copy can be edited, and the work goes on with that.";
    let copy = Item::new("Write a copy, and edit it", write);
    Menu::new("Edit the model")
        .closed_by_quit()
        .text(text)
        .items([copy.detail(name)])
}

/// Asks before an operation writes over a file.
pub fn overwrite(question: &str, choices: Vec<Item>) -> Menu {
    Menu::new("Replace the file?").text(question).items(choices)
}

/// The choice that keeps what a tree's `.config` holds.
pub fn start_from(file: &Path) -> Item {
    let start = Item::run("Start from it", Operation::From(file.into()));
    start.detail("(your decisions are carried onto it; then save)")
}

pub fn ways_to_write(file: &Path, operation: &Operation) -> Vec<Item> {
    let rename = Intent::AskForFile(match operation {
        Operation::Save(None) => Operation::Save(Some(file.into())),
        other => other.clone(),
    });
    let replace = Item::new("Replace it", Intent::Overwrite(operation.clone()));
    vec![
        replace.detail("(a copy of the old one stays beside it)"),
        Item::new("Choose another name", rename),
    ]
}

/// Asks before quitting with work that the journal has failed to keep.
pub fn quit_unsaved(fault: &str) -> Menu {
    let menu = Menu::new("The work is not kept anywhere").text(fault);
    menu.items([
        Item::new("Save it", Intent::Act(Action::Save)),
        Item::new("Quit and lose it", Intent::Quit),
    ])
}

/// Asks before a paste takes the place of work that is not saved.
pub fn pasted_puzzle(text: String) -> Menu {
    let open = Item::new("Open it", Intent::Open(Opening::Pasted(text)));
    Menu::new("A pasted puzzle").items([open.detail("this work stays on the start screen")])
}

pub fn pick_puzzle(PuzzleFile { sheets, file }: PuzzleFile) -> Menu {
    let mut items = Vec::new();
    for Entry { line, sheet } in sheets {
        let clues = sheet.cells.iter().filter(|mask| mask.is_power_of_two());
        let label = format!("line {line} {}", sheet.title);
        let detail = format!(
            "{}  {}",
            counted(clues.count(), "clue"),
            export::line(&sheet)
        );

        let file = file.clone();
        let open = Intent::Open(Opening::Puzzle { sheet, file });
        items.push(Item::new(label, open).detail(detail));
    }
    Menu::new(counted(items.len(), "puzzle")).items(items)
}
