//! What a player has written, and what clashes.

use crate::base::text::{counted, first_few, in_words};
use crate::document::notes::{Layer, NoteChange};
use crate::model::Model;
use crate::puzzle::{CaptionPart, Cell, Clash};

/// More cells than this are counted, and not named.
const MOST_NAMED: usize = 3;
const MOST_IN_CLASH: usize = 4;

/// `enter 5 in r1c1`.
pub fn note(model: &Model, cells: &[Cell], change: NoteChange) -> String {
    let cells = if cells.len() > MOST_NAMED {
        counted(cells.len(), "cell")
    } else {
        in_words(cells.iter().map(|cell| model.name(cell.var())))
    };

    match change {
        NoteChange::Write(layer, number) | NoteChange::Toggle(layer, number) => {
            let verb = match layer {
                Layer::Digit => "enter",
                Layer::Centre => "mark",
                Layer::Corner => "corner mark",
                Layer::Struck => "strike",
                Layer::Colour => "colour",
            };
            format!("{verb} {number} in {cells}")
        }
        NoteChange::Remove(Layer::Struck, digit) => format!("allow {digit} again in {cells}"),
        NoteChange::Remove(layer, number) => {
            format!("rub out the {} {number} in {cells}", noun(layer))
        }
        NoteChange::Clear(Layer::Digit) | NoteChange::Erase { .. } | NoteChange::RubOut => {
            format!("rub out {cells}")
        }
        NoteChange::Clear(layer) => format!("rub out the {}s in {cells}", noun(layer)),
        NoteChange::ClearMarks => format!("rub out the marks in {cells}"),
        NoteChange::Fill => format!("mark the candidates in {cells}"),
        NoteChange::Restart => "restart".into(),
    }
}

fn noun(layer: Layer) -> &'static str {
    match layer {
        Layer::Digit => "digit",
        Layer::Centre => "centre mark",
        Layer::Corner => "corner mark",
        Layer::Struck => "struck digit",
        Layer::Colour => "colour",
    }
}

/// `change the title and author`.
pub fn caption_change(parts: &[CaptionPart]) -> String {
    format!(
        "change the {}",
        in_words(parts.iter().map(|&own| part(own)))
    )
}

pub fn part(part: CaptionPart) -> &'static str {
    match part {
        CaptionPart::Title => "title",
        CaptionPart::Author => "author",
        CaptionPart::Rules => "rules text",
    }
}

/// `5 repeats in row 1: r1c1 and r1c4.`
pub fn clash(model: &Model, clash: &Clash) -> String {
    let names = clash.cells.iter().map(|cell| model.name(cell.var()));
    let cells = first_few(names, MOST_IN_CLASH);
    let rule = &clash.rule;
    match clash.repeated {
        Some(digit) => format!("{digit} repeats in {rule}: {cells}."),
        None if clash.cells.len() == 1 => format!("{cells} breaks \"{rule}\"."),
        None => format!("{cells} break \"{rule}\"."),
    }
}
