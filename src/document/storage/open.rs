//! Finds out what a `MODEL` is, and loads it. Each question is answered by a table, whose entries
//! are asked in turn.

use std::path::Path;

use super::examples::EXAMPLES;
use super::kconfig::open::Top;
use super::options::OpenOptions;
use super::origin::Origin;
use super::saved::is_saved_work;
use crate::base::text::did_you_mean;
use crate::base::{CancelToken, Fault, InputError};
use crate::configurator::Decision;
use crate::document::notes::Stage;
use crate::document::puzzle_state::PuzzleState;
use crate::document::refusal::Refusal;
use crate::document::reply::Notice;
use crate::document::state::Document;
use crate::format::generated::{self, Network};
use crate::format::kconfig::top_file;
use crate::format::{self, Source};
use crate::puzzle::text::Entry;
use crate::puzzle::{self, Caption, Puzzle, Sheet};

/// Gives `None` if the input is not of its kind.
type Opener<Input, Error> = fn(&Input) -> Option<Result<Document, Error>>;

/// The same for a kind that options bear on.
type OpenerWith<Input> = fn(&Input, &OpenOptions) -> Option<Result<Document, InputError>>;

/// What the word `MODEL` can name.
const NAMES: [OpenerWith<str>; 5] = [example, folder, file, generated_model, puzzle_in_line];

/// The models that are made from a name such as `queens:8`.
const GENERATORS: [Opener<str, String>; 3] = [queens, random_network, blank_puzzle];

/// What a text can hold other than a model that stands by itself.
const CONTENTS: [OpenerWith<Source>; 3] = [saved_work, tree, first_puzzle];

/// The cells of a 4 by 4 grid. A shorter word is more likely a mistyped name than a puzzle.
const SHORTEST_PUZZLE: usize = 16;

/// A file or a tree of the same name comes first.
fn example(name: &str, options: &OpenOptions) -> Option<Result<Document, InputError>> {
    let example = EXAMPLES.iter().find(|example| example.name == name)?;
    if Path::new(name).is_file() || top_file(Path::new(name)).is_some() {
        return None;
    }
    Some(Document::from_source_with(
        &Source::new(name, example.text),
        options,
    ))
}

fn folder(name: &str, options: &OpenOptions) -> Option<Result<Document, InputError>> {
    let path = Path::new(name);
    path.is_dir().then(|| match top_file(path) {
        Some(_) => Document::of_tree(Top::Path(path), options),
        None => Err(InputError::new(
            name,
            "it is a folder, and has no Kconfig or Config.in; name a file in it",
        )),
    })
}

fn file(name: &str, options: &OpenOptions) -> Option<Result<Document, InputError>> {
    let path = Path::new(name);
    if !path.exists() {
        return None;
    }
    Some(Source::open(path).and_then(|source| Document::from_source_with(&source, options)))
}

fn generated_model(name: &str, _: &OpenOptions) -> Option<Result<Document, InputError>> {
    Some(Document::generated(name)?.map_err(|message| InputError::new(name, message)))
}

fn puzzle_in_line(line: &str, _: &OpenOptions) -> Option<Result<Document, InputError>> {
    if line.len() < SHORTEST_PUZZLE || !puzzle::text::is_puzzle(line) {
        return None;
    }
    Some(Document::from_source(&Source::new("the puzzle", line)))
}

fn queens(name: &str) -> Option<Result<Document, String>> {
    let model = generated::queens(name.strip_prefix("queens:")?);
    Some(model.map(|model| Document::of(model, Origin::Named(name.into()))))
}

/// Saved work holds the network itself, so that it does not rest on the random generator.
fn random_network(name: &str) -> Option<Result<Document, String>> {
    let model = Network::parse(name.strip_prefix("random:")?).and_then(Network::model);
    Some(model.map(Document::from))
}

fn blank_puzzle(name: &str) -> Option<Result<Document, String>> {
    let blank = |puzzle| Document::of_sheet_at(Sheet::blank(puzzle), Stage::Setting);
    Some(Puzzle::parse(name)?.and_then(blank))
}

fn saved_work(source: &Source, options: &OpenOptions) -> Option<Result<Document, InputError>> {
    is_saved_work(&source.text).then(|| Document::resume(source, options))
}

fn tree(source: &Source, options: &OpenOptions) -> Option<Result<Document, InputError>> {
    if format::is_minizinc(source) {
        return None;
    }
    Some(Document::of_tree(Top::of(source)?, options))
}

fn first_puzzle(source: &Source, _: &OpenOptions) -> Option<Result<Document, InputError>> {
    Document::of_first_puzzle_in(source).transpose()
}

/// The first puzzles of a text, up to `most`, each with its line. Empty if the text holds none.
pub fn puzzles_in(source: &Source, most: usize) -> Result<Vec<Entry>, InputError> {
    if format::has_model_extension(&source.name)
        || !puzzle::text::is_puzzle(&source.text)
        || is_saved_work(&source.text)
        || format::flatzinc::is_flatzinc(&source.text)
    {
        return Ok(Vec::new());
    }
    puzzle::text::read(&source.name, &source.text)
        .take(most)
        .collect()
}

impl Document {
    /// Reads a model as [`Document::open`] does, but leaves its level to the first command, which
    /// can be given a [`CancelToken`](crate::CancelToken).
    pub fn load(model: &str) -> Result<Document, InputError> {
        Document::read(model, &OpenOptions::new())
    }

    /// Reads a model as [`Document::load`] does, with a starting configuration, with a MiniZinc
    /// model's data, or for a Kconfig tree with an architecture or leave to run its commands.
    pub fn load_with(model: &str, options: &OpenOptions) -> Result<Document, Refusal> {
        let mut document = Document::read(model, options)?;
        document.take_options(options, &CancelToken::unlimited())?;
        Ok(document)
    }

    /// The first part of opening, which solves nothing. [`Document::take_options`] is the second.
    pub(crate) fn read(model: &str, options: &OpenOptions) -> Result<Document, InputError> {
        if let Some(outcome) = NAMES.iter().find_map(|open| open(model, options)) {
            return outcome;
        }

        let examples = EXAMPLES.iter().map(|example| example.name);
        let known = examples.chain(["sudoku:9", "magic:4", "queens:8"]);
        let mut advice = did_you_mean(model, known);
        if advice.is_empty() {
            advice = "; run viable alone to browse for one".into();
        }
        let message = format!("there is no such file or example{advice}");
        Err(InputError::new(model, message))
    }

    /// Reads a model, a puzzle or saved work from its text, and leaves its level to the first
    /// command.
    pub fn from_text(text: &str) -> Result<Document, InputError> {
        Document::from_source(&Source::new("model", text))
    }

    pub(crate) fn from_source(source: &Source) -> Result<Document, InputError> {
        Document::from_source_with(source, &OpenOptions::new())
    }

    pub(crate) fn from_source_with(
        source: &Source,
        options: &OpenOptions,
    ) -> Result<Document, InputError> {
        match CONTENTS.iter().find_map(|open| open(source, options)) {
            Some(outcome) => outcome,
            None => Document::of_model_in(source, &options.compiling),
        }
    }

    /// `None` if the name is not that of a generated model.
    pub(super) fn generated(name: &str) -> Option<Result<Document, String>> {
        GENERATORS.iter().find_map(|generate| generate(name))
    }

    fn of_first_puzzle_in(source: &Source) -> Result<Option<Document>, InputError> {
        let mut puzzles = puzzles_in(source, 2)?.into_iter();
        let Some(Entry { line, sheet }) = puzzles.next() else {
            return Ok(None);
        };

        let opened = match sheet.clash() {
            Some(clash) => Err(clash),
            None => Document::of_sheet(sheet),
        };
        let mut document = opened.map_err(|message| {
            let lines_before = source.text.split_inclusive('\n').take(line - 1);
            source.locate(Fault::new(lines_before.map(str::len).sum(), message))
        })?;

        if let Some(path) = &source.path {
            document.rests_on(path);
        }
        if puzzles.next().is_some() {
            document.notify(&Notice::SeveralPuzzles(source.name.clone()));
        }
        Ok(Some(document))
    }

    /// A puzzle from outside, which is there to be played.
    pub(crate) fn of_sheet(sheet: Sheet) -> Result<Document, String> {
        Document::of_sheet_at(sheet, Stage::PlayingUnseen)
    }

    /// The sheet's clues and candidate marks become decisions.
    fn of_sheet_at(sheet: Sheet, stage: Stage) -> Result<Document, String> {
        let mut document = Document::of(sheet.puzzle.model()?, Origin::Named(sheet.puzzle.spec()));
        #[cfg(feature = "terminal")]
        document.count_as_routine(sheet.routine_notice());
        let puzzle = sheet.puzzle;

        let mut decisions = Vec::new();
        for cell in puzzle.cells() {
            let (id, mask) = (document.next_id, sheet.cells[cell]);
            if mask == puzzle.all_digits() {
                continue;
            }
            decisions.push(match puzzle.digit_set().only(mask) {
                Some(digit) => Decision::set(id, cell.var(), digit),
                None => Decision::keep(id, cell.var(), puzzle.digit_set().of(mask).collect()),
            });
            document.next_id = id.next();
        }
        document.reasoner.assume(decisions);

        let mut state = PuzzleState::new(puzzle);
        state.sitting.stage = stage;
        document.puzzle_state = Some(state);
        document.notices.extend_from_slice(&sheet.notices);
        document.puzzle_notices = sheet.notices;
        document.replace_caption(Caption {
            title: sheet.title,
            author: sheet.author,
            rules_text: sheet.rules_text,
        });
        Ok(document)
    }
}
