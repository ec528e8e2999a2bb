//! What commands have answered, and placeholders for those that have not run.
//!
//! A placeholder is a command's number between two NULs, which no file, variable or answer holds.
//! So it passes through macros as any text does, and may end up in another command.

use rustc_hash::FxHashMap;

use super::runner::Runner;
use crate::base::limits::KCONFIG_COMMANDS;
use crate::base::text::with_commas;

const MARK: char = '\0';

pub fn rests_on_command(text: &str) -> bool {
    text.contains(MARK)
}

#[derive(Default)]
pub struct Shell {
    answers: FxHashMap<String, Result<String, String>>,
    /// Each holds only placeholders of earlier ones.
    waiting: Vec<String>,
    numbers: FxHashMap<String, usize>,
}

impl Shell {
    /// What the command printed, or a placeholder.
    pub fn ask(&mut self, command: &str) -> Result<String, String> {
        if let Some(answer) = self.answers.get(command) {
            return answer.clone();
        }

        let next = self.waiting.len();
        if next + self.answers.len() >= KCONFIG_COMMANDS {
            let most = with_commas(&KCONFIG_COMMANDS.to_string());
            return Err(format!("the tree has more than {most} commands"));
        }
        let number = *self.numbers.entry(command.to_string()).or_insert(next);
        if number == next {
            self.waiting.push(command.to_string());
        }
        Ok(format!("{MARK}{number}{MARK}"))
    }

    pub fn is_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    pub fn has_failed(&self) -> bool {
        self.answers.values().any(Result::is_err)
    }

    pub fn forget_waiting(&mut self) {
        self.waiting.clear();
        self.numbers.clear();
    }

    /// Runs them in waves, each of those whose text is then known, until one fails.
    pub fn run_waiting(&mut self, runner: &mut Runner) {
        let mut texts: Vec<Option<String>> = vec![None; self.waiting.len()];
        loop {
            let mut wave = Vec::new();
            for number in 0..texts.len() {
                if texts[number].is_none() {
                    texts[number] = self.filled_in(&self.waiting[number], &texts);
                }
                if let Some(text) = &texts[number]
                    && !self.answers.contains_key(text)
                    && !wave.contains(text)
                {
                    wave.push(text.clone());
                }
            }

            self.answers.extend(runner.run_all(&wave));
            if wave.is_empty() || self.has_failed() {
                return runner.save();
            }
        }
    }

    fn filled_in(&self, command: &str, texts: &[Option<String>]) -> Option<String> {
        let mut filled = String::new();
        for (place, part) in command.split(MARK).enumerate() {
            if place % 2 == 0 {
                filled += part;
            } else {
                let inner = texts[part.parse::<usize>().ok()?].as_ref()?;
                filled += self.answers.get(inner)?.as_ref().ok()?;
            }
        }
        Some(filled)
    }
}
