//! Draws the README's picture from the program's own screen:
//! `cargo build --release && cargo run --example picture -- target/release/viable > assets/bike.svg`.

#[path = "../tests/common/terminal.rs"]
mod terminal;

const SIZE: (u16, u16) = (110, 27);
const CELL: (f32, f32) = (8.4, 17.0);
const INK: &str = "#d4d7dd";
const PAPER: &str = "#1b1e24";
const COLOURS: [&str; 8] = [
    PAPER, "#ef7b7b", "#8fd17f", "#e5c07b", "#72b0f0", "#d39af0", "#62c8d8", INK,
];

fn cell(cell: &vt100::Cell, row: u16, column: u16) -> String {
    let x = 10.0 + f32::from(column) * CELL.0;
    let y = 8.0 + f32::from(row) * CELL.1;
    let colour = if let vt100::Color::Idx(index) = cell.fgcolor() {
        COLOURS[index as usize % 8]
    } else {
        INK
    };
    let ground = cell
        .inverse()
        .then(|| format!(r#"<rect x="{x:.1}" y="{y}" width="8.6" height="17" fill="{colour}"/>"#));
    let styles = [
        (cell.bold(), r#" font-weight="bold""#),
        (cell.dim(), r#" opacity=".55""#),
        (cell.underline(), r#" text-decoration="underline""#),
    ];
    let style: String = styles
        .iter()
        .filter(|style| style.0)
        .map(|style| style.1)
        .collect();
    let text = cell
        .contents()
        .trim()
        .replace('&', "&amp;")
        .replace('<', "&lt;");
    let fill = if cell.inverse() { PAPER } else { colour };
    let glyph = (!text.is_empty()).then(|| {
        format!(
            r#"<text x="{x:.1}" y="{}" fill="{fill}"{style}>{text}</text>"#,
            y + 13.0
        )
    });
    ground.into_iter().chain(glyph).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program = std::fs::canonicalize(std::env::args().nth(1).ok_or("name the viable program")?)?;
    let home = tempfile::tempdir()?;
    let mut bike = terminal::Terminal::start(&program, home.path(), &["bike"], SIZE);
    bike.press("", "would remove");
    bike.press(
        ":set style touring\r:set drive belt\r:post price <= 2400\r",
        "3  price <= 2400",
    );
    bike.press("/motor\r", "motor = none would remove");
    bike.press("l", "motor = front would remove");
    bike.press("", "With it, the total");
    std::thread::sleep(std::time::Duration::from_secs(2));
    let screen = bike.screen();
    let width = 20.0 + f32::from(SIZE.0) * CELL.0;
    let height = 16.0 + f32::from(SIZE.1) * CELL.1;
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0} {height}" font-family="monospace" font-size="14">"#
    );
    println!(r#"<rect width="100%" height="100%" rx="8" fill="{PAPER}"/>"#);
    for row in 0..SIZE.1 {
        println!(
            "{}",
            (0..SIZE.0)
                .filter_map(|column| Some(cell(screen.cell(row, column)?, row, column)))
                .collect::<String>()
        );
    }
    println!("</svg>");
    Ok(())
}
