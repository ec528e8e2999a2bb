//! The words that add a variant and that saved work keeps, such as `killer 12 r1c1 r1c2`,
//! `numbers 11..19` or `own r1c1 r1c2 : a * b == 12`.

use super::{Numbers, Variant, VariantRule, rule_kinds};
use crate::base::text::{did_you_mean, join};
use crate::puzzle::{Cell, Puzzle};

/// Scripts rely on these lines taking cells that do not touch, as in some published puzzles.
const MAY_JUMP: [VariantRule; 6] = [
    VariantRule::THERMOMETER,
    VariantRule::ARROW,
    VariantRule::PALINDROME,
    VariantRule::RENBAN,
    VariantRule::WHISPER,
    VariantRule::BETWEEN,
];
/// No run of numbers is longer than a magic square has cells.
const LONGEST_RUN: i64 = 64;

impl Variant {
    /// Reads a rule's word, then numbers and cells in any order, and then any expression after a colon.
    pub fn parse(puzzle: &Puzzle, text: &str) -> Result<Variant, String> {
        Variant::parse_unchecked(puzzle, text)?.checked(puzzle)
    }

    /// The same for a command, in which a line's cells must touch.
    pub fn typed(puzzle: &Puzzle, text: &str) -> Result<Variant, String> {
        let variant = Variant::parse(puzzle, text)?;
        match variant.gap(puzzle) {
            Some(cells) if !MAY_JUMP.contains(&variant.rule) => {
                let [from, to] = cells.map(|cell| puzzle.name(cell));
                Err(format!(
                    "a line's cells must touch, and {from} and {to} do not"
                ))
            }
            _ => Ok(variant),
        }
    }

    /// Does not ask whether the numbers and the cells suit the rule.
    pub fn parse_unchecked(puzzle: &Puzzle, text: &str) -> Result<Variant, String> {
        let (text, expression) = text.split_once(':').unwrap_or((text, ""));
        let mut words = text.split_whitespace();

        let word = words.next().unwrap_or("");
        let Some(kind) = rule_kinds().iter().find(|kind| kind.rule.word() == word) else {
            let known = || rule_kinds().iter().map(|kind| kind.rule.word());
            let mut advice = did_you_mean(word, known());
            if advice.is_empty() {
                advice = format!("; the variants are {}", join(known(), ", "));
            }
            return Err(format!("there is no variant \"{word}\"{advice}"));
        };

        let mut variant = Variant::unchecked(kind.rule, Vec::new(), Vec::new());
        variant.expression = expression.into();
        for word in words {
            if kind.numbers == Numbers::Set {
                variant.numbers.extend(numbers_of_set(word)?);
            } else if let Ok(number) = word.parse::<u32>() {
                variant.numbers.push(number.into());
            } else if let Some(cell) = puzzle.cell(word) {
                variant.cells.push(cell);
            } else if word.parse::<i128>().is_ok() {
                return Err(format!(
                    "a rule's number must be from 0 to {}, and not {word}",
                    u32::MAX
                ));
            } else {
                return Err(format!(
                    "\"{word}\" is neither a number nor a cell of this grid"
                ));
            }
        }
        Ok(variant)
    }

    /// What [`Variant::parse`] reads.
    pub fn text(&self, puzzle: &Puzzle) -> String {
        self.text_with(|cell| puzzle.name(cell))
    }

    /// The same, given the names of the cells.
    pub fn text_with(&self, name: impl Fn(Cell) -> String) -> String {
        let mut words = vec![self.rule.word().to_string()];
        words.extend(self.numbers.iter().map(i64::to_string));
        words.extend(self.cells.iter().map(|&cell| name(cell)));
        if !self.expression.is_empty() {
            words.push(format!(": {}", self.expression));
        }
        words.join(" ")
    }
}

/// `7`, `-3` or `11..19`, perhaps with a comma after it.
fn numbers_of_set(word: &str) -> Result<Vec<i64>, String> {
    let mut numbers = Vec::new();
    for part in word.split(',').filter(|part| !part.is_empty()) {
        let (low, high) = part.split_once("..").unwrap_or((part, part));
        let (Ok(low), Ok(high)) = (low.parse::<i32>(), high.parse::<i32>()) else {
            return Err(format!(
                "\"{part}\" is neither a whole number nor a run such as 11..19"
            ));
        };

        let (low, high) = (i64::from(low), i64::from(high));
        if !(0..LONGEST_RUN).contains(&(high - low)) {
            return Err(format!(
                "the run {part} must rise, and hold at most {LONGEST_RUN} numbers"
            ));
        }
        numbers.extend(low..=high);
    }
    Ok(numbers)
}
