//! SudokuPad's own JSON, which its `scl` and `ctc` links carry.
//!
//! It holds the grid and its drawings, and leaves their meaning to the solver. `drawings` reads the
//! shapes, `sightings` lists the rules that each could be, and `guesses` keeps those that the rule
//! text and the solution bear out.

mod cages;
mod drawings;
mod guesses;
mod layout;
mod read;
mod sightings;
mod zipped;

pub use read::{is_board, read};
pub use zipped::unzip;
