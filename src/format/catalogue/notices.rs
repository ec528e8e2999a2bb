//! Collects what was guessed or left out, and keeps a large file from burying the user in it.

use crate::base::text::{counted, join};
use crate::format::summary;

/// Of each of the two kinds, this many are told one by one.
const TOLD: usize = 40;

#[derive(Default)]
pub struct Notices {
    rows: Vec<String>,
    guesses: Vec<String>,
    /// Those of the guesses that ask nothing of the user.
    pub routine: Vec<String>,
    untold_rows: usize,
    untold_guesses: usize,
}

impl Notices {
    /// `role` completes "as ...".
    pub fn skip<'a>(&mut self, line: usize, cells: impl Iterator<Item = &'a str>, role: &str) {
        if self.rows.len() < TOLD {
            let text = summary(&join(cells.filter(|cell| !cell.is_empty()), ", "));
            self.rows
                .push(format!("Line {line}, \"{text}\", is left out as {role}."));
        } else {
            self.untold_rows += 1;
        }
    }

    pub fn say(&mut self, sentence: String) {
        if self.guesses.len() < TOLD {
            self.guesses.push(sentence);
        } else {
            self.untold_guesses += 1;
        }
    }

    /// Says what asks nothing of the user.
    pub fn mention(&mut self, sentence: String) {
        self.routine.push(sentence.clone());
        self.say(sentence);
    }

    pub fn into_sentences(mut self) -> Vec<String> {
        if self.untold_rows > 0 {
            self.rows.push(format!(
                "The same goes for {}.",
                counted(self.untold_rows, "more line")
            ));
        }
        if self.untold_guesses > 0 {
            self.guesses.push(format!(
                "This list leaves out {}.",
                counted(self.untold_guesses, "more notice")
            ));
        }
        [self.rows, self.guesses].concat()
    }
}
