//! What each job has to open.

use super::entries::{browse, earlier_work};
use crate::document::examples::{EXAMPLES, Theme};
use crate::document::lesson::{LESSONS, Lesson};
use crate::tui::component::{Intent, Shelf};
use crate::tui::popups::{Item, Menu};
use crate::tui::store::Store;
use crate::tui::worker::Opening;

/// Entries under their heading.
type Section = (&'static str, Vec<Item>);

fn model(name: &str, detail: &str) -> Item {
    Item::new(name, Intent::Open(Opening::named(name))).detail(detail)
}

fn examples(theme: Theme) -> Vec<Item> {
    let all = EXAMPLES.iter().filter(|example| example.theme == theme);
    all.map(|own| model(own.name, own.blurb)).collect()
}

fn products() -> Vec<Section> {
    let own = browse().detail("a kernel tree, a feature model or a spreadsheet");
    vec![
        ("Try an example", examples(Theme::Product)),
        ("Or your own", vec![own]),
    ]
}

fn puzzles() -> Vec<Section> {
    let other = Item::new("another size", Intent::edit_line("open sudoku:"));
    let blank = vec![
        model("sudoku:9", "an empty Sudoku"),
        model("sudoku:6", "a smaller one"),
        model("magic:4", "an empty magic square"),
        other.detail("sudoku:3 to sudoku:36, magic:3 to magic:8"),
    ];
    let mut ready = examples(Theme::Puzzle);
    ready.push(browse().detail("or paste a puzzle or its link, on any screen"));
    vec![("Set", blank), ("Play", ready)]
}

fn classroom() -> Vec<Section> {
    let mut lessons = Vec::new();
    for name in LESSONS.map(|lesson| lesson.name) {
        if let Ok(lesson) = Lesson::open(name) {
            let title = lesson.heading();
            lessons.push(Item::new(name, Intent::Open(Opening::Lesson(lesson, 0))).detail(title));
        }
    }

    let mut problems = vec![model(
        "queens:8",
        "eight queens that do not attack each other",
    )];
    problems.extend(examples(Theme::Textbook));
    vec![
        ("Lessons, in order", lessons),
        ("Problems, on which to watch or be an algorithm", problems),
    ]
}

fn menu(title: &str, sections: Vec<Section>) -> Menu {
    let mut items = Vec::new();
    for (heading, section) in sections {
        if !section.is_empty() {
            items.push(Item::heading(heading));
            items.extend(section);
        }
    }
    Menu::new(title).items(items)
}

pub fn shelf_menu(shelf: Shelf, store: &Store) -> Menu {
    match shelf {
        Shelf::Products => menu("Configure", products()),
        Shelf::Puzzles => menu("Puzzles", puzzles()),
        Shelf::Classroom => menu("Teach or learn", classroom()),
        Shelf::Everything => {
            let mut sections = vec![
                ("Your work", earlier_work(store)),
                ("Products", examples(Theme::Product)),
            ];
            sections.extend(puzzles());
            sections.extend(classroom());
            menu("Find something to open", sections).searching()
        }
    }
}
