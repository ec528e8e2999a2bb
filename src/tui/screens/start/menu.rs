//! What there is to open.

use crate::document::examples::EXAMPLES;
use crate::document::journal::{self, Recent};
use crate::document::lesson::{LESSONS, Lesson};
use crate::tui::component::Intent;
use crate::tui::popups::recent::resume;
use crate::tui::popups::{Item, Menu};
use crate::tui::store::Store;
use crate::tui::widgets::text::{skip, width};
use crate::tui::worker::Opening;

/// Earlier work beyond this many goes to the end.
const RECENT_SHOWN: usize = 8;
/// The examples begin with products, go on with the classroom's problems, and end with puzzles.
const EXAMPLES_SHOWN: usize = 5;
const PUZZLES_SHOWN: usize = 2;
/// In columns.
const WIDEST_FOLDER: usize = 24;

fn model(name: &str, detail: &str) -> Item {
    Item::new(name, Intent::Open(Opening::named(name))).detail(detail)
}

fn examples() -> Vec<Item> {
    let mut items = Vec::new();
    for example in &EXAMPLES[..EXAMPLES_SHOWN] {
        items.push(model(example.name, example.blurb));
    }

    let file = Item::new("open a file", Intent::edit_line("open "));
    items.push(file.detail("a model, a Kconfig tree, a puzzle or saved work"));
    items
}

fn puzzles() -> Vec<Item> {
    let mut items = Vec::new();
    for example in &EXAMPLES[EXAMPLES.len() - PUZZLES_SHOWN..] {
        items.push(model(example.name, example.blurb));
    }

    let other = Item::new("another size", Intent::edit_line("open sudoku:"));
    items.extend([
        model("sudoku:9", "set a Sudoku, or paste one to play"),
        model("magic:4", "set a magic square"),
        other.detail("sudoku:3 to sudoku:36, magic:3 to magic:8"),
    ]);
    items
}

fn lessons() -> Vec<Item> {
    let mut items = Vec::new();
    for name in LESSONS.map(|lesson| lesson.name) {
        if let Ok(lesson) = Lesson::open(name) {
            let title = lesson.heading();
            items.push(Item::new(name, Intent::Open(Opening::Lesson(lesson, 0))).detail(title));
        }
    }
    items
}

fn classroom_problems() -> Vec<Item> {
    let mut items = vec![model(
        "queens:8",
        "eight queens that do not attack each other",
    )];
    for example in &EXAMPLES[EXAMPLES_SHOWN..EXAMPLES.len() - PUZZLES_SHOWN] {
        items.push(model(example.name, example.blurb));
    }
    items
}

fn for_open_model(store: &Store) -> Vec<Item> {
    if store
        .snapshot()
        .is_none_or(|own| own.puzzle_state.is_some())
    {
        return Vec::new();
    }
    let start = Item::new("start from a file", Intent::edit_line("from "));
    vec![start.detail("a .config or an export, to stay near")]
}

/// Trees share their titles, so theirs follows the end of the folder's path.
fn label(work: &Recent) -> String {
    let Some(tree) = work.tree() else {
        return work.title.clone();
    };
    let folder = tree.to_string_lossy();
    match width(&folder).saturating_sub(WIDEST_FOLDER) {
        0 => format!("{folder}: {}", work.title),
        excess => format!("…{}: {}", skip(&folder, excess + 1), work.title),
    }
}

fn is_offered(item: &Item, store: &Store) -> bool {
    matches!(&item.intent, Some(Intent::Open(Opening::Recent(work)))
        if Some(&work.file) == store.offered_work.as_ref())
}

pub fn start_menu(store: &Store) -> Menu {
    let mut recent = Vec::new();
    if let Some(folder) = &store.config.journal {
        for work in journal::recent(folder) {
            recent.push(resume(&label(&work), &work));
        }
    }
    let older = recent.split_off(recent.len().min(RECENT_SHOWN));

    let mut items = Vec::new();
    for (heading, section) in [
        ("Recent work", recent),
        ("Examples", examples()),
        ("This model", for_open_model(store)),
        ("Puzzles", puzzles()),
        ("Lessons, in order", lessons()),
        ("Problems for the classroom", classroom_problems()),
        ("Older work", older),
    ] {
        if !section.is_empty() {
            items.push(Item::heading(heading));
            items.extend(section);
        }
    }

    let offered = items.iter().position(|item| is_offered(item, store));
    Menu::new("viable")
        .text("Solve constraint problems by hand. Every value on screen has a solution.")
        .items(items)
        .cursor_at(offered.unwrap_or(0))
}
