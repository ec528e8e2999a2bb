//! Finds grids in the address of a Sudoku site, whichever site it is.

use super::notation::CLASSIC_CELLS;

/// What marks a blank in one link ends the run of cells in another, so each is tried by itself.
const BLANK_MARKS: [char; 6] = ['0', '.', '_', '-', '*', 'x'];

/// Words in an address that tell of more rules than the usual ones.
const VARIANT_WORDS: [&str; 15] = [
    "killer", "jigsaw", "sudokux", "sudoku-x", "x-sudoku", "diagonal", "windoku", "hyper",
    "colour", "knight", "thermo", "kropki", "variant", "shape", "str8ts",
];

/// Whether a word is an address, with or without its scheme.
pub fn is_address(word: &str) -> bool {
    let Some((host, _)) = word.split_once(['/', '?']) else {
        return false;
    };
    word.contains("://") || (host.contains('.') && host.contains(char::is_alphabetic))
}

pub fn names_a_variant(address: &str) -> bool {
    let address = address.to_lowercase();
    VARIANT_WORDS.iter().any(|word| address.contains(word))
}

/// The runs of exactly 81 cells, in order.
pub fn grids(address: &str) -> Vec<&str> {
    let mut grids = Vec::new();
    for blank in BLANK_MARKS {
        for mut run in address.split(|c: char| !c.is_ascii_digit() && c != blank) {
            // The dot of a file's ending, or of a sentence's, may follow.
            if run.len() == CLASSIC_CELLS + 1 {
                run = run.strip_suffix('.').unwrap_or(run);
            }
            if run.len() == CLASSIC_CELLS && !grids.contains(&run) {
                grids.push(run);
            }
        }
    }

    grids.sort_by_key(|grid| address.find(grid));
    grids
}

/// An address with each `%2E` as the ASCII character that it stands for.
pub fn unescaped(address: &str) -> String {
    let mut parts = address.split('%');
    let mut plain = parts.next().unwrap_or("").to_string();

    for part in parts {
        if let Some((code, rest)) = part.split_at_checked(2)
            && let Ok(byte) = u8::from_str_radix(code, 16)
            && byte.is_ascii()
        {
            plain.push(char::from(byte));
            plain.push_str(rest);
        } else {
            plain.push('%');
            plain.push_str(part);
        }
    }
    plain
}
