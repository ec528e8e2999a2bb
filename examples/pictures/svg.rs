//! Draws a terminal's screen as SVG, and several in turn as an animation.

use vt100::{Cell, Color, Screen};

/// In pixels.
const CELL_WIDTH: u16 = 9;
const CELL_HEIGHT: u16 = 18;
const BASELINE: u16 = 14;
const MARGIN: u16 = 10;
const FONT: &str = r#"font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace" font-size="15""#;

const INK: &str = "#d4d7dd";
const PAPER: &str = "#1b1e24";
/// The terminal's first eight colours, which the bright ones share.
const COLOURS: [&str; 8] = [
    PAPER, "#ef7b7b", "#8fd17f", "#e5c07b", "#72b0f0", "#d39af0", "#62c8d8", INK,
];
/// The steps of red, green and blue in the cube of 216 colours.
const CUBE: [u8; 6] = [0, 95, 135, 175, 215, 255];

pub struct Frame {
    pub screen: Screen,
    pub caption: String,
    pub seconds: f32,
}

#[derive(PartialEq)]
struct Look {
    ink: String,
    ground: String,
    attributes: String,
}

fn colour(colour: Color, default: &str) -> String {
    let [red, green, blue] = match colour {
        Color::Default => return default.into(),
        Color::Idx(index @ ..16) => return COLOURS[usize::from(index % 8)].into(),
        Color::Idx(index @ 232..) => [8 + 10 * (index - 232); 3],
        Color::Idx(index) => [36, 6, 1].map(|step| CUBE[usize::from((index - 16) / step % 6)]),
        Color::Rgb(red, green, blue) => [red, green, blue],
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

impl Look {
    fn of(cell: &Cell) -> Look {
        let mut ink = colour(cell.fgcolor(), INK);
        let mut ground = colour(cell.bgcolor(), PAPER);
        if cell.inverse() {
            std::mem::swap(&mut ink, &mut ground);
        }

        let mut attributes = String::new();
        for (applies, attribute) in [
            (cell.bold(), r#" font-weight="bold""#),
            (cell.dim(), r#" opacity=".55""#),
            (cell.italic(), r#" font-style="italic""#),
            (cell.underline(), r#" text-decoration="underline""#),
        ] {
            if applies {
                attributes += attribute;
            }
        }
        Look {
            ink,
            ground,
            attributes,
        }
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace(' ', "\u{a0}")
}

/// Each character is given its place, so that the columns hold in any font. Some viewers heed only
/// the first place and drop leading blanks, so a run starts at its first sign and keeps its inner blanks.
fn run(cells: &[(u16, &Cell)], row: u16) -> String {
    let Look {
        ink,
        ground,
        attributes,
    } = Look::of(cells[0].1);
    let x_of = |column: u16| MARGIN + column * CELL_WIDTH;
    let y = MARGIN + row * CELL_HEIGHT;

    let mut shapes = String::new();
    if ground != PAPER {
        let (x, width) = (x_of(cells[0].0), cells.len() as u16 * CELL_WIDTH);
        shapes += &format!(
            r#"<rect x="{x}" y="{y}" width="{width}" height="{CELL_HEIGHT}" fill="{ground}"/>"#
        );
    }

    let mut places = Vec::new();
    let mut text = String::new();
    let is_blank = |(_, cell): &&(u16, &Cell)| cell.contents().trim().is_empty();
    for &(column, cell) in cells.iter().skip_while(is_blank) {
        places.push(x_of(column).to_string());
        text += if cell.has_contents() {
            cell.contents()
        } else {
            " "
        };
    }
    let text = text.trim_end();
    places.truncate(text.chars().count());
    if !text.is_empty() {
        let (x, y, text) = (places.join(" "), y + BASELINE, escaped(text));
        shapes += &format!(r#"<text x="{x}" y="{y}" fill="{ink}"{attributes}>{text}</text>"#);
    }
    shapes
}

/// Rows, and then columns.
fn size(screen: &Screen) -> (u16, u16) {
    let (rows, columns) = screen.size();
    (rows.get(), columns.get())
}

fn shapes(screen: &Screen) -> String {
    let (rows, columns) = size(screen);
    let mut shapes = String::new();
    for row in 0..rows {
        let cells = (0..columns).filter_map(|column| Some((column, screen.cell(row, column)?)));
        let cells = Vec::from_iter(cells);
        for alike in cells.chunk_by(|one, next| Look::of(one.1) == Look::of(next.1)) {
            shapes += &run(alike, row);
        }
        shapes.push('\n');
    }
    shapes
}

fn document((rows, columns): (u16, u16), body: &str) -> String {
    let width = 2 * MARGIN + columns * CELL_WIDTH;
    let height = 2 * MARGIN + rows * CELL_HEIGHT;
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" {FONT} shape-rendering="crispEdges">
<rect width="100%" height="100%" rx="8" fill="{PAPER}" shape-rendering="auto"/>
{body}</svg>
"#
    )
}

pub fn picture(screen: &Screen) -> String {
    document(size(screen), &shapes(screen))
}

/// A viewer that does not animate shows the first frame.
pub fn animation(frames: &[Frame]) -> String {
    let (rows, columns) = size(&frames[0].screen);
    let total: f32 = frames.iter().map(|frame| frame.seconds).sum();
    let caption_y = MARGIN + (rows + 1) * CELL_HEIGHT + BASELINE;

    let mut body = String::new();
    let mut elapsed = 0.0;
    for (place, frame) in frames.iter().enumerate() {
        let from = elapsed / total;
        elapsed += frame.seconds;
        let until = (elapsed / total).min(1.0);
        let at_rest = if place == 0 { "visible" } else { "hidden" };

        body += &format!(
            r#"<g visibility="{at_rest}"><animate attributeName="visibility" values="hidden;visible;hidden" keyTimes="0;{from:.4};{until:.4}" calcMode="discrete" dur="{total:.1}s" repeatCount="indefinite"/>
{}<text x="50%" y="{caption_y}" text-anchor="middle" fill="{}">{}</text></g>
"#,
            shapes(&frame.screen),
            COLOURS[3],
            escaped(&frame.caption),
        );
    }
    document((rows + 2, columns), &body)
}
