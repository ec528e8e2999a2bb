//! Picks a format to export in, to a file or to the clipboard.

use super::files::suggested_name;
use super::menu::{Item, Menu};
use crate::document::{EXPORT_FORMATS, Operation, Snapshot};
use crate::tui::component::Intent;

pub fn menu(snapshot: &Snapshot) -> Menu {
    let mut files = vec![Item::heading("To a file")];
    let mut copies = vec![Item::heading("To the clipboard")];

    for format in EXPORT_FORMATS
        .iter()
        .filter(|format| format.suits(snapshot))
    {
        let word = format.word;
        let name = suggested_name(snapshot, format.extension);
        files.push(Item::new(
            word,
            Intent::EditLine(format!("export {word} {name}")),
        ));
        copies.push(Item::run(word, Operation::Export { format, file: None }));
    }
    Menu::new("Export").items(files.into_iter().chain(copies))
}
