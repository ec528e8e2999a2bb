//! A board's JSON inside a link, where it is compressed by lz-string and written in base 64.

/// This compression grows with the square of its input at worst, so a link's length is limited.
pub const MOST_BYTES: usize = 40_000;

const ADDRESS: &str = "https://www.f-puzzles.com/?load=";
/// What stands just before the payload, in the links of f-puzzles and of SudokuPad.
const PAYLOAD_MARKS: [&str; 4] = ["?load=", "&load=", "fpuzzles", "fpuz"];
/// The compressed form of `{`, and that of `{"`.
const OBJECT_START: &str = "N4";
const BOARD_START: &str = "N4Ig";

/// What browsers and forums do to base 64. A `+` may have become a space first.
const ESCAPES: [(&str, &str); 6] = [
    ("%2B", "+"),
    ("%2b", "+"),
    ("%20", "+"),
    ("%2F", "/"),
    ("%2f", "/"),
    ("%3D", "="),
];

pub fn is_link(word: &str) -> bool {
    payload(word)
        .is_some_and(|payload| payload.starts_with(OBJECT_START) || word.contains("puzzles.com"))
}

/// The compressed part of the text's first word, which is a link or just that part.
pub fn payload(text: &str) -> Option<&str> {
    let link = text.split_whitespace().next()?;

    let is_address =
        link.starts_with("http") || link.starts_with("fpuz") || link.contains("puzzles.com");
    let rest = match after_mark(link) {
        Some(rest) if is_address => rest,
        _ if link.starts_with(BOARD_START) => link,
        _ => return None,
    };
    rest.split(['&', '?', '#']).next()
}

fn after_mark(link: &str) -> Option<&str> {
    for mark in PAYLOAD_MARKS {
        if let Some((_, rest)) = link.rsplit_once(mark) {
            return Some(rest);
        }
    }
    None
}

/// `None` if the payload is damaged or too long.
pub fn decompress(payload: &str) -> Option<String> {
    let mut payload = payload.to_string();
    for (escape, character) in ESCAPES {
        payload = payload.replace(escape, character);
    }
    if payload.len() > MOST_BYTES {
        return None;
    }

    let units = lz_str::decompress_from_base64(&payload)?;
    if units.is_empty() {
        return None;
    }
    String::from_utf16(&units).ok()
}

pub fn link_to(json: &str) -> String {
    format!("{ADDRESS}{}", lz_str::compress_to_base64(json))
}
