//! Writes a puzzle as a link, and tells where the link falls short of it.

use super::{address, compression};
use crate::model::Solution;
use crate::puzzle::fpuzzles::{self, Site};
use crate::puzzle::variant::link::Link;
use crate::puzzle::{Puzzle, Sheet};

/// The side of the largest grid in f-puzzles.
const LARGEST_IN_F_PUZZLES: usize = 16;

pub enum Shortfall {
    /// Other programs show these variants, and do not enforce them.
    Unenforced(Vec<String>),
    /// f-puzzles has no grid of this size.
    TooLarge { largest: usize },
    /// The link is too long to be opened here again.
    TooLong { limit: usize },
}

pub fn link(sheet: &Sheet, solution: Option<&Solution>, site: Site) -> Result<String, String> {
    let board = fpuzzles::write(sheet, solution, site)?;
    let payload = compression::compress(&board.to_string());
    Ok(address::link_to(site, &payload))
}

/// `link` is the one that was written for this puzzle and site.
pub fn shortfalls(puzzle: &Puzzle, site: Site, link: &str) -> Vec<Shortfall> {
    let mut unenforced = Vec::new();
    for variant in &puzzle.variants {
        if matches!(variant.rule.kind().link, Link::Keyless) {
            unenforced.push(variant.text(puzzle));
        }
    }

    let mut shortfalls = Vec::new();
    if !unenforced.is_empty() {
        shortfalls.push(Shortfall::Unenforced(unenforced));
    }
    if site == Site::FPuzzles && puzzle.size > LARGEST_IN_F_PUZZLES {
        let largest = LARGEST_IN_F_PUZZLES;
        shortfalls.push(Shortfall::TooLarge { largest });
    }
    if address::payload(link)
        .and_then(compression::decompress)
        .is_none()
    {
        let limit = compression::MOST_BYTES;
        shortfalls.push(Shortfall::TooLong { limit });
    }
    shortfalls
}
