//! The addresses of f-puzzles and SudokuPad, and where the puzzle stands in each.

use crate::puzzle::fpuzzles::Site;

/// What stands just before the payload in the links of f-puzzles.
const LOAD_MARKS: [&str; 2] = ["?load=", "&load="];
/// What a puzzle's id starts with in SudokuPad, if the id is the puzzle itself.
const PREFIXES: [&str; 4] = ["fpuzzles", "fpuz", "scl", "ctc"];
/// The same for a packed form that is not read.
const PACKED_PREFIX: &str = "scf";
/// The compressed form of `{`, and that of `{"`.
const OBJECT_START: &str = "N4";
const BOARD_START: &str = "N4Ig";

const SUDOKUPAD_HOSTS: [&str; 3] = [
    "sudokupad.app",
    "sudokupad.svencodes.com",
    "app.crackingthecryptic.com",
];
const SHORTENERS: [&str; 4] = ["tinyurl.com", "tinypuz.com", "bit.ly", "is.gd"];
/// A longer id on SudokuPad is no name: it has room for a grid.
const LONGEST_NAME: usize = 80;

pub fn link_to(site: Site, payload: &str) -> String {
    match site {
        Site::FPuzzles => format!("https://www.f-puzzles.com/?load={payload}"),
        // Here the payload is part of the path, in which servers merge slashes.
        Site::SudokuPad => {
            let escaped = payload.replace('/', "%2F").replace('+', "%2B");
            let escaped = escaped.trim_end_matches('=');
            format!("https://sudokupad.app/fpuzzles{escaped}")
        }
    }
}

/// The compressed part of a word that is a link, or just that part. It may be damaged, if the
/// address says that it is meant as a puzzle.
pub fn payload(word: &str) -> Option<&str> {
    let rest = after_load_mark(word)
        .or_else(|| after_prefix(word))
        .or(word.starts_with(BOARD_START).then_some(word))?;
    Some(without_settings(rest))
}

fn after_load_mark(word: &str) -> Option<&str> {
    let (address, rest) = LOAD_MARKS.iter().find_map(|mark| word.split_once(mark))?;
    let is_meant = address.contains("puzzles.com")
        || (address.starts_with("http") && rest.starts_with(OBJECT_START));
    is_meant.then_some(rest)
}

fn after_prefix(word: &str) -> Option<&str> {
    fn stripped(id: &str) -> Option<&str> {
        let rest = PREFIXES.iter().find_map(|prefix| id.strip_prefix(prefix))?;
        Some(rest.trim_start_matches('/'))
    }

    let id = sudokupad_id(word);
    if let Some(rest) = id.and_then(stripped)
        && (rest.starts_with(OBJECT_START) || rest.len() > LONGEST_NAME)
    {
        return Some(rest);
    }

    // The id may stand alone, or anywhere in the address of another host.
    let mut ids = vec![word];
    if id.is_some() || word.starts_with("http") || word.starts_with("sudokupad:") {
        ids.extend(
            word.match_indices(['/', '=', '#'])
                .map(|(at, _)| &word[at + 1..]),
        );
    }
    let mut rests = ids.into_iter().filter_map(stripped);
    rests.find(|rest| rest.starts_with(OBJECT_START))
}

fn without_settings(id: &str) -> &str {
    id.split(['&', '?', '#']).next().unwrap_or(id)
}

/// What follows the host, if that is one of these or lies under one.
fn path_on<'a>(word: &'a str, hosts: &[&str]) -> Option<&'a str> {
    let address = word.split_once("://").map_or(word, |(_, rest)| rest);
    let (host, path) = address.split_at(address.find(['/', '?'])?);

    let host = format!(".{}", host.to_lowercase());
    let is_known = hosts.iter().any(|own| host.ends_with(&format!(".{own}")));
    is_known.then(|| path.trim_start_matches('/'))
}

fn sudokupad_id(word: &str) -> Option<&str> {
    let path = path_on(word, &SUDOKUPAD_HOSTS)?;
    let id = match path.split_once("puzzleid=") {
        Some((_, id)) => id,
        None => {
            let mut folders = ["sudoku/", "webapp/", "api/puzzle/"].into_iter();
            let in_folder = folders.find_map(|folder| path.strip_prefix(folder));
            in_folder.unwrap_or(path)
        }
    };
    Some(without_settings(id))
}

/// For a link whose puzzle cannot be had from it: why, and what to paste in its place.
pub fn advice(word: &str) -> Option<String> {
    if word.contains(|c: char| c.is_whitespace() || c == ',') || payload(word).is_some() {
        return None;
    }
    let short = "this short link holds no puzzle, and Viable does not use the network";

    if let Some(id) = sudokupad_id(word).filter(|id| !id.is_empty()) {
        if id.starts_with(PACKED_PREFIX) {
            return Some(format!(
                "SudokuPad's packed \"{PACKED_PREFIX}\" links are not read. Paste the puzzle's \
                 digits, or a link that has \"fpuz\" or \"scl\" in that place"
            ));
        }
        return (id.len() <= LONGEST_NAME).then(|| {
            format!(
                "{short}. Open https://sudokupad.app/api/puzzle/{id} in a browser, and paste all \
                 the text that it shows, or save that as a file"
            )
        });
    }

    let is_shortened = path_on(word, &SHORTENERS).is_some_and(|path| !path.is_empty())
        || path_on(word, &["f-puzzles.com"]).is_some_and(|path| path.starts_with("?id="));
    is_shortened.then(|| {
        format!(
            "{short}. Open it in a browser, and paste the long address that it leads to, which has \
             \"?load=\", \"/fpuz\" or \"/scl\" in it"
        )
    })
}
