//! The entries of the start screen.

use crate::document::journal::{self, Recent};
use crate::tui::component::{Intent, Purpose, Shelf};
use crate::tui::popups::recent::resume;
use crate::tui::popups::{Item, Menu};
use crate::tui::store::Store;
use crate::tui::widgets::text::{skip, width};
use crate::tui::worker::Opening;

/// In columns.
const WIDEST_FOLDER: usize = 24;

pub fn browse() -> Item {
    Item::new("Open a file", Intent::Browse(Purpose::Open))
        .detail("a model, a kernel tree, a puzzle or saved work")
}

pub fn jobs() -> Vec<Item> {
    let job = |label, shelf| Item::new(label, Intent::ShowShelf(shelf));
    vec![
        job("Configure", Shelf::Products).detail("a product, a catalogue or the Linux kernel"),
        job("Set a puzzle", Shelf::Puzzles).detail("or play one: Sudoku, variants, magic squares"),
        job("Teach or learn", Shelf::Classroom).detail("constraint solving, one step at a time"),
        browse(),
    ]
}

/// Newest first.
pub fn earlier_work(store: &Store) -> Vec<Item> {
    let all = store.config.journal.as_deref().map(journal::recent);
    let all = all.unwrap_or_default();
    all.iter().map(|work| resume(&label(work), work)).collect()
}

/// Trees share their titles, so one goes by the end of its folder's path.
fn label(work: &Recent) -> String {
    let Some(tree) = work.tree() else {
        return work.title.clone();
    };
    let folder = tree.to_string_lossy();
    match width(&folder).saturating_sub(WIDEST_FOLDER) {
        0 => format!("Kconfig in {folder}"),
        excess => format!("Kconfig in …{}", skip(&folder, excess + 1)),
    }
}

fn is_offered(item: &Item, store: &Store) -> bool {
    matches!(&item.intent, Some(Intent::Open(Opening::Recent(work)))
        if Some(&work.file) == store.offered_work.as_ref())
}

/// What there is to open, over a document.
pub fn start_menu(store: &Store) -> Menu {
    let mut items = jobs();
    if store
        .snapshot()
        .is_some_and(|own| own.puzzle_state.is_none())
    {
        let start = Item::new("Start from a file", Intent::Browse(Purpose::StartFrom));
        items.push(start.detail("a .config or an export, for this model to stay near"));
    }
    let recent = earlier_work(store);
    if !recent.is_empty() {
        items.push(Item::heading("Recent work"));
        items.extend(recent);
    }

    let offered = items.iter().position(|item| is_offered(item, store));
    Menu::new("Open something else")
        .items(items)
        .cursor_at(offered.unwrap_or(0))
}
