//! Decides which rule each drawing is, by the rule text and the solution, and says what it decided.
//!
//! A rule that is missing leaves the true solution standing, and a wrong one may not. So whatever is
//! in doubt is left out.

use std::collections::BTreeSet;

use super::drawings::called;
use super::sightings::{Clarity, Sighting, Sightings};
use crate::base::text::{counted, first_few, in_words, join};
use crate::puzzle::figure::{Colour, Figure};
use crate::puzzle::rule_text::Sentence;
use crate::puzzle::{
    Cell, Numbers, PerCell, Puzzle, Shape, Sheet, Variant, VariantRule, rule_kinds,
};

/// The places or drawings that one notice lists.
const LISTED: usize = 24;
/// The numbers of "a 1:2 ratio", which the sentence for a black dot spells out.
const RATIO_WORDS: &str = "1 2 ";

/// A whole solution in the grid's own digits.
pub type Answer = PerCell<i64>;

struct Guess<'a> {
    variant: Variant,
    sighting: &'a Sighting,
}

/// How well a rule text ties a kind to a line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tie {
    /// It names the kind and no colour, and the line has the usual one or the only one.
    Implied,
    /// It names the kind with a colour that the line's could pass for.
    Near,
    Exact,
}

/// Adds the rules that stand to the sheet, and notices on all.
pub fn settle(sheet: &mut Sheet, sightings: &Sightings, answer: Option<&Answer>) {
    let judge = Judge {
        puzzle: &sheet.puzzle,
        sightings: &sightings.found,
        sentences: Sentence::all_of(&sheet.rules_text),
        has_text: !sheet.rules_text.is_empty(),
        has_answer: answer.is_some(),
    };

    let mut guesses = Vec::new();
    let mut left_out = Vec::new();
    for sighting in &sightings.found {
        let chosen = judge.choose(sighting);
        match chosen.filter(|own| !judge.has_other_number(own)).cloned() {
            Some(variant) => guesses.push(Guess { variant, sighting }),
            None => left_out.push(&sighting.description),
        }
    }

    let doubtful = in_two_colours(&guesses);
    let dropped = remove_kinds(&mut guesses, &doubtful);
    left_out.extend(dropped.iter().map(|guess| &guess.sighting.description));
    left_out.extend(&sightings.strange);

    // One drawing that means something else casts doubt on all of its kind. A negative rule may
    // fail only once the marks are gone.
    let mut refuted = Vec::new();
    while let Some(answer) = answer {
        let broken = broken_kinds(&with_guesses(&sheet.puzzle, &guesses), answer);
        let dropped = remove_kinds(&mut guesses, &broken);
        if dropped.is_empty() {
            break;
        }
        refuted.extend(dropped);
    }

    sheet.puzzle = with_guesses(&sheet.puzzle, &guesses);
    guesses.retain(|guess| guess.sighting.clarity != Clarity::Stated);
    if !guesses.is_empty() {
        let check = match answer {
            Some(_) => "Its solution keeps them.",
            None => "It has no solution to check them by.",
        };
        sheet.notices.push(format!(
            "This link holds drawings and not rules, so these were guessed: {}. {check}",
            listing(&sheet.puzzle, &guesses)
        ));
    }
    if !refuted.is_empty() {
        sheet.notices.push(format!(
            "The link's solution shows that these are not the usual rules, so they were left out: {}.",
            listing(&sheet.puzzle, &refuted)
        ));
    }
    if !left_out.is_empty() {
        sheet.notices.push(format!(
            "This puzzle may lack a rule, as none was made of {}: {}.",
            counted(left_out.len(), "drawing"),
            first_few(left_out, LISTED)
        ));
    }
}

struct Judge<'a> {
    puzzle: &'a Puzzle,
    sightings: &'a [Sighting],
    sentences: Vec<Sentence>,
    has_text: bool,
    has_answer: bool,
}

impl Judge<'_> {
    fn naming(&self, rule: VariantRule) -> impl Iterator<Item = &Sentence> {
        self.sentences
            .iter()
            .filter(move |sentence| sentence.names(rule))
    }

    fn choose<'a>(&self, sighting: &'a Sighting) -> Option<&'a Variant> {
        let is_named = |variant: &&Variant| self.naming(variant.rule).next().is_some();
        let named = Vec::from_iter(sighting.candidates.iter().filter(is_named));
        let is_line = sighting.candidates[0].rule.kind().shape == Shape::Line;

        match (sighting.clarity, &named[..]) {
            (Clarity::Stated, _) => sighting.candidates.first(),
            // A text that does not name it may give it another meaning.
            (Clarity::Customary, []) if self.has_answer || !self.has_text => {
                sighting.candidates.first()
            }
            (Clarity::Customary, [only]) => Some(only),
            _ if is_line => self.by_colour(sighting, &named),
            (_, [only]) => Some(only),
            _ => None,
        }
    }

    /// The one of the named kinds that the text ties best to the line's colour.
    fn by_colour<'a>(&self, sighting: &Sighting, named: &[&'a Variant]) -> Option<&'a Variant> {
        let colour = sighting.colour?;
        let is_alike = |other: &Sighting| other.candidates[0].rule == sighting.candidates[0].rule;
        let has_rival =
            |other: &Sighting| is_alike(other) && called(other.colour) != called(Some(colour));
        let is_alone = named.len() == 1 && !self.sightings.iter().any(has_rival);

        let tie_of = |variant: &Variant| {
            let is_usual = sighting.clarity == Clarity::Open && self.has_pen(variant, colour);
            let tie = self.tie(variant.rule, colour)?;
            (tie != Tie::Implied || is_alone || is_usual).then_some(tie)
        };
        let best = named.iter().filter_map(|variant| tie_of(variant)).max()?;
        let mut tied = named.iter().filter(|variant| tie_of(variant) == Some(best));
        let (chosen, second) = (tied.next()?, tied.next());
        second.is_none().then_some(chosen)
    }

    fn tie(&self, rule: VariantRule, colour: Colour) -> Option<Tie> {
        let says = |word: &str| self.naming(rule).any(|sentence| sentence.has_word(word));
        let names = colour.names();
        let is_told_elsewhere = self
            .sentences
            .iter()
            .any(|sentence| sentence.has_word(names[0]));

        if says(names[0]) {
            Some(Tie::Exact)
        } else if is_told_elsewhere {
            None
        } else if names.iter().any(|name| says(name)) {
            Some(Tie::Near)
        } else if Colour::all_names().any(says) {
            None
        } else {
            Some(Tie::Implied)
        }
    }

    fn has_pen(&self, variant: &Variant, colour: Colour) -> bool {
        let figures = variant.figures(self.puzzle);
        matches!(&figures[..], [Figure::Line { pen, .. }] if pen.colour.names() == colour.names())
    }

    /// Whether no solution vouches for a line or a mark between two cells, and the text gives it
    /// a number that it does not usually have, as in "a V sums to 5 or 15".
    fn has_other_number(&self, variant: &Variant) -> bool {
        let kind = variant.rule.kind();
        let could_vary = kind.shape == Shape::Pair
            || (kind.shape == Shape::Line && matches!(kind.numbers, Numbers::Usual(_)));
        if self.has_answer || !could_vary {
            return false;
        }

        self.naming(kind.rule).any(|sentence| {
            let mut usual = String::from(RATIO_WORDS);
            for &rule in sentence.names.iter().flatten() {
                let plain = Variant::unchecked(rule, Vec::new(), Vec::new());
                usual += &plain.in_words(self.puzzle, None).unwrap_or_default();
            }
            let is_usual = |word: &str| usual.split([' ', ',', '.']).any(|own| own == word);
            let mut words = sentence.other_words.iter();
            words.any(|word| word.parse::<u32>().is_ok() && !is_usual(word))
        })
    }
}

/// The kinds that lines of different colours were taken for, which cannot all be right.
fn in_two_colours(guesses: &[Guess]) -> BTreeSet<VariantRule> {
    let mut kinds = BTreeSet::new();
    let open = Vec::from_iter(
        guesses
            .iter()
            .filter(|guess| guess.sighting.clarity == Clarity::Open),
    );
    for guess in &open {
        let rule = guess.variant.rule;
        let differs = |other: &&Guess| {
            other.variant.rule == rule && other.sighting.colour != guess.sighting.colour
        };
        if open.iter().any(differs) {
            kinds.insert(rule);
        }
    }
    kinds
}

fn remove_kinds<'a>(guesses: &mut Vec<Guess<'a>>, kinds: &BTreeSet<VariantRule>) -> Vec<Guess<'a>> {
    let removed = guesses.extract_if(.., |guess| kinds.contains(&guess.variant.rule));
    removed.collect()
}

/// A rule that is drawn twice is added once.
fn with_guesses(puzzle: &Puzzle, guesses: &[Guess]) -> Puzzle {
    let mut puzzle = puzzle.clone();
    for guess in guesses {
        if !puzzle.variants.contains(&guess.variant) {
            puzzle.variants.push(guess.variant.clone());
        }
    }
    puzzle
}

fn broken_kinds(puzzle: &Puzzle, answer: &Answer) -> BTreeSet<VariantRule> {
    let mut broken = BTreeSet::new();
    let Ok(model) = puzzle.model() else {
        return broken;
    };
    for rule in puzzle.stated_rules() {
        if let Some(place) = rule.variant
            && !model.holds(&rule.constraint.expr, &|var| answer[Cell::of(var)])
        {
            broken.insert(puzzle.variants[place].rule);
        }
    }
    broken
}

/// "thermometer at r1c1 and r2c2; anti-knight".
fn listing(puzzle: &Puzzle, guesses: &[Guess]) -> String {
    let mut parts = Vec::new();
    for kind in rule_kinds() {
        let own = Vec::from_iter(
            guesses
                .iter()
                .filter(|guess| guess.variant.rule == kind.rule),
        );
        let first_cells = own.iter().filter_map(|guess| guess.variant.cells.first());
        let places = in_words(first_cells.map(|&cell| puzzle.name(cell)));
        if !places.is_empty() {
            parts.push(format!("{} at {places}", kind.name));
        } else if !own.is_empty() {
            parts.push(kind.name.into());
        }
    }
    join(parts, "; ")
}
