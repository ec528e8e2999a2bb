//! From saved work to a document. The model may have changed since, so the work is put on it by the
//! edit that replaces a model.

use std::path::Path;

use super::files::folder_of;
use super::kconfig::open::Top;
use super::options::OpenOptions;
use super::origin::Origin;
use super::own_file::OwnFile;
use super::saved::{Saved, SavedPuzzle};
use crate::base::{CancelToken, InputError};
use crate::configurator::DecisionId;
use crate::document::edit::history::History;
use crate::document::edit::{Edit, OnConflict, Replacement};
use crate::document::named::Aside;
use crate::document::notes::Sitting;
use crate::document::refusal::Refusal;
use crate::document::reply::{Label, Notice};
use crate::document::request::cells;
use crate::document::state::{Document, Phase};
use crate::format::Source;
use crate::format::kconfig::TreeOptions;
use crate::puzzle::{Caption, Symmetry};

/// Far enough from the end of the type that counting on cannot overflow.
const HIGHEST_ID: DecisionId = DecisionId::new(u64::MAX / 2);

impl Document {
    pub(super) fn resume(source: &Source, options: &OpenOptions) -> Result<Document, InputError> {
        let saved = Saved::parse(&source.text).map_err(|fault| source.locate(fault))?;
        let refuse = |message: String| InputError::new(&source.name, message);
        // Whatever the file has beyond this, such as comments, was written by hand.
        let as_saved = saved.text().map_err(refuse)?;

        let mut document = Document::of_origin(&saved, source, options).map_err(refuse)?;
        if let (Some(path), Some(digest)) = (document.config_file(), saved.config_digest) {
            document.own_files.push(OwnFile { path, digest });
        }
        document
            .take_up(saved)
            .map_err(|refusal| InputError::new(&source.name, refusal))?;
        document.notify_of_commands();

        document.file = source.path.clone();
        document.resumed_from = source.path.clone();
        if let Some(path) = &source.path {
            document.owns(path, &as_saved);
        }
        Ok(document)
    }

    /// A fresh document on the model that the work in `source` names.
    fn of_origin(
        saved: &Saved,
        source: &Source,
        options: &OpenOptions,
    ) -> Result<Document, String> {
        let lost = |error: InputError| format!("its model cannot be opened: {}", error.headline());
        let folder = source.path.as_deref().map_or(Path::new("."), folder_of);
        let (mut compiling, options) = (options.compiling.clone(), &options.tree);
        if compiling.data.is_empty() {
            let data = saved.model.data().iter();
            compiling.data = data.map(|file| folder.join(file)).collect();
        }

        match &saved.model {
            Origin::File(file) | Origin::WithData { path: file, .. } => {
                let model = source.open_beside(&file.to_string_lossy()).map_err(lost)?;
                Document::of_model_in(&model.on_its_own(), &compiling).map_err(lost)
            }
            Origin::Tree { path, arch } => {
                let reading = TreeOptions {
                    arch: options.arch.clone().or(arch.clone()),
                    ..options.clone()
                };
                let top = Top::Path(&folder.join(path));
                Document::of_saved_tree(top, &reading, &saved.start).map_err(lost)
            }
            Origin::Embedded(text) => {
                let model = Source::new(&saved.title, text);
                match Top::of(&model) {
                    Some(top) => Document::of_saved_tree(top, options, &saved.start),
                    None => Document::of_model_in(&model, &compiling),
                }
                .map_err(lost)
            }
            Origin::Named(name) => Document::generated(name)
                .unwrap_or_else(|| Err(format!("there is no model \"{name}\""))),
        }
    }

    fn take_up(&mut self, saved: Saved) -> Result<(), Refusal> {
        let mut edit = Edit::new(Label::Resume);
        let mut replacement = Replacement::by(self.reasoner.book.problem.clone());
        if let Some(puzzle) = saved.puzzle
            && let Some(with_variants) = self.take_up_puzzle(puzzle, &saved.title)?
        {
            replacement = with_variants;
        }

        match self.parse_level(&saved.level) {
            Ok(level) => edit.level = Some(level),
            Err(error) => {
                let name = saved.level;
                self.notify(&Notice::UnknownLevel { name, error });
            }
        }

        // What was set aside is tried again, after all that stood.
        let mut decisions = saved.decisions;
        decisions.extend(saved.aside.into_iter().map(Aside::into_decision));
        if saved.next_id > HIGHEST_ID || decisions.iter().any(|own| own.id > HIGHEST_ID) {
            return Err("an id is out of range".into());
        }
        self.next_id = saved.next_id;
        for decision in &decisions {
            self.next_id = self.next_id.max(decision.id.next());
        }

        replacement.off = Some(saved.off);
        replacement.saved = Some(decisions);
        edit.replacement = Some(replacement);
        edit.start = Some(saved.start);
        edit.favour = Some(saved.favour);
        self.apply(&edit, OnConflict::Defer, &CancelToken::unlimited())?;

        self.title = saved.title;
        self.history = History::of_named(saved.undo, saved.redo);
        if !saved.clashing {
            self.phase = Phase::Unchecked;
        }
        self.mark_saved();
        Ok(())
    }

    /// Takes all but the variant rules, and gives the model that has those. `None` if the document
    /// is no puzzle.
    fn take_up_puzzle(
        &mut self,
        saved: SavedPuzzle,
        title: &str,
    ) -> Result<Option<Replacement>, Refusal> {
        let is_untitled = title == self.model().title;
        let Some(state) = &mut self.puzzle_state else {
            return Ok(None);
        };
        let puzzle = state.with_named_variants(&saved.variants)?;
        state.sitting = Sitting {
            stage: saved.stage.unwrap_or(saved.implied_stage()),
            seconds: saved.seconds,
        };
        state.caption = Caption {
            title: if is_untitled {
                String::new()
            } else {
                title.into()
            },
            author: saved.author,
            rules_text: saved.rules_text,
        };
        state.symmetry = Symmetry::parse(&saved.symmetry).unwrap_or_default();
        state.pattern = cells(&puzzle, &saved.pattern)?;
        state.replace_notes(&state.notes_by_cell(&saved.notes));

        // They were told when the puzzle was first opened.
        #[cfg(feature = "terminal")]
        self.count_as_routine(saved.notices.clone());
        self.notices.extend_from_slice(&saved.notices);
        self.puzzle_notices = saved.notices;
        Ok(Some(Replacement::by_puzzle(puzzle)?))
    }
}
