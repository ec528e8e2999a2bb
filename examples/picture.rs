//! Draws the README's picture from the program's own screen:
//! `cargo build --release && cargo run --example picture -- target/release/viable > assets/bike.svg`.

#[path = "../tests/common/terminal.rs"]
mod terminal;

use std::error::Error;
use std::path::Path;
use std::time::Duration;

use terminal::Terminal;

const COLUMNS: u16 = 110;
const ROWS: u16 = 27;

/// In pixels.
const CELL_WIDTH: f32 = 8.4;
const CELL_HEIGHT: f32 = 17.0;
const BASELINE: f32 = 13.0;
const LEFT_MARGIN: f32 = 10.0;
const TOP_MARGIN: f32 = 8.0;

const INK: &str = "#d4d7dd";
const PAPER: &str = "#1b1e24";
/// The terminal's first eight colours.
const COLOURS: [&str; 8] = [
    PAPER, "#ef7b7b", "#8fd17f", "#e5c07b", "#72b0f0", "#d39af0", "#62c8d8", INK,
];

/// Configures a bike part of the way.
fn take_screen(program: &Path, home: &Path) -> vt100::Screen {
    let mut bike = Terminal::start(program, home, &["bike"], (COLUMNS, ROWS));
    bike.press("", " left");
    bike.press(
        ":budget 2400\r:set style touring\r:set drive belt\r",
        "drive = belt",
    );
    bike.press("/motor\rl", "If motor = front");

    // The other totals and the count are still on their way.
    std::thread::sleep(Duration::from_secs(2));
    bike.screen()
}

fn attributes(cell: &vt100::Cell) -> String {
    let mut attributes = String::new();
    if cell.bold() {
        attributes += r#" font-weight="bold""#;
    }
    if cell.dim() {
        attributes += r#" opacity=".55""#;
    }
    if cell.underline() {
        attributes += r#" text-decoration="underline""#;
    }
    attributes
}

fn print_cell(cell: &vt100::Cell, row: u16, column: u16) {
    let x = LEFT_MARGIN + f32::from(column) * CELL_WIDTH;
    let y = TOP_MARGIN + f32::from(row) * CELL_HEIGHT;
    let mut fill = match cell.fgcolor() {
        vt100::Color::Idx(index) => COLOURS[usize::from(index) % COLOURS.len()],
        _ => INK,
    };

    if cell.inverse() {
        // A little wider than the cell, so that no seam shows between two.
        print!(r#"<rect x="{x:.1}" y="{y}" width="8.6" height="{CELL_HEIGHT}" fill="{fill}"/>"#);
        fill = PAPER;
    }

    let text = cell.contents().trim();
    if !text.is_empty() {
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        let attributes = attributes(cell);
        let y = y + BASELINE;
        print!(r#"<text x="{x:.1}" y="{y}" fill="{fill}"{attributes}>{text}</text>"#);
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let program = std::env::args().nth(1).ok_or("name the viable program")?;
    let home = tempfile::tempdir()?;
    let screen = take_screen(&std::fs::canonicalize(program)?, home.path());

    let width = 2.0 * LEFT_MARGIN + f32::from(COLUMNS) * CELL_WIDTH;
    let height = 2.0 * TOP_MARGIN + f32::from(ROWS) * CELL_HEIGHT;
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0} {height}" font-family="monospace" font-size="14">"#
    );
    println!(r#"<rect width="100%" height="100%" rx="8" fill="{PAPER}"/>"#);

    for row in 0..ROWS {
        for column in 0..COLUMNS {
            if let Some(cell) = screen.cell(row, column) {
                print_cell(cell, row, column);
            }
        }
        println!();
    }
    println!("</svg>");
    Ok(())
}
