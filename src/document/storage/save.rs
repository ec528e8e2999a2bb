//! From a document to saved work.

use std::collections::BTreeMap;
use std::path::Path;

use super::files::{folder_of, relative};
use super::overwrite::protected;
use super::saved::{KIND, Saved, SavedPuzzle, VERSION, is_saved_work};
use crate::base::CancelToken;
use crate::document::edit::{decisions_by_name, variants_by_name};
use crate::document::named::is_default;
use crate::document::puzzle_state::PuzzleState;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Direction, FileRole, Reply};
use crate::document::request::Overwriting;
use crate::document::snapshot::names_out_of_force;
use crate::document::state::{Document, Phase};
use crate::format::Source;

impl Document {
    pub(in crate::document) fn save(
        &mut self,
        file: Option<&Path>,
        overwriting: Overwriting,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        if let Some(config) = self.config_meant_by(file) {
            return self.save_config(config, overwriting, cancel);
        }

        let path = file.or(self.file.as_deref());
        let path = path.ok_or(Cause::NoFileToSaveTo)?.to_path_buf();
        self.refuse_sources(&path)?;

        let old = saved_work_in(&path)?;
        let text = self.saved_text(folder_of(&path))?;
        self.write_saved(&path, &old, &text, overwriting)?;

        self.file = Some(path.clone());
        self.mark_saved();
        Ok(Reply::Saved(path))
    }

    /// The work as text, for a file in `folder`.
    pub(super) fn saved_text(&self, folder: &Path) -> Result<String, String> {
        let (model, decisions) = (self.model(), self.reasoner.decisions());
        let origin = self.origin.clone().relocated(|file| {
            let folder = folder.canonicalize().unwrap_or(folder.into());
            relative(&file, &folder)
        });

        let config = self.config_file().and_then(|file| self.own_file(&file));
        let mut saved = Saved {
            kind: KIND.into(),
            version: VERSION,
            title: self.title.clone(),
            level: self.reasoner.level.name.clone(),
            next_id: self.next_id,
            decisions: decisions_by_name(model, decisions),
            aside: self.aside.clone(),
            off: names_out_of_force(model, decisions, &self.off),
            // Clues that were never checked must not be set aside on the next opening.
            clashing: self.reasoner.clash().is_some()
                || self.is_level_put_off && self.phase == Phase::Loaded,
            puzzle: self.puzzle_state.as_ref().map(|own| self.saved_puzzle(own)),
            favour: self.named_aim.favour.clone(),
            start: self.named_aim.start.clone(),
            config_digest: config.map(|own| own.digest),
            undo: self.history.by_name(Direction::Back, model),
            redo: self.history.by_name(Direction::Forward, model),
            model: origin,
        };
        saved.version = saved.least_version();
        saved.text()
    }

    fn saved_puzzle(&self, state: &PuzzleState) -> SavedPuzzle {
        let puzzle = &state.puzzle;
        let mut notes = BTreeMap::new();
        for cell in puzzle.cells() {
            if !is_default(&state.notes[cell]) {
                notes.insert(puzzle.name(cell), state.notes[cell].clone());
            }
        }

        let mut saved = SavedPuzzle {
            author: state.caption.author.clone(),
            rules_text: state.caption.rules_text.clone(),
            variants: variants_by_name(puzzle),
            symmetry: state.symmetry.word().into(),
            pattern: state.pattern.iter().map(|&own| puzzle.name(own)).collect(),
            notes,
            notices: self.puzzle_notices.clone(),
            stage: None,
            seconds: state.sitting.seconds,
        };
        saved.stage = Some(state.sitting.stage).filter(|&own| own != saved.implied_stage());
        saved
    }
}

/// The text that saving to `path` would displace. It is refused unless that is nothing, or saved
/// work that can be read.
fn saved_work_in(path: &Path) -> Result<String, Refusal> {
    let has_content = path
        .metadata()
        .is_ok_and(|file| file.is_file() && file.len() > 0);
    if !has_content {
        return Ok(String::new());
    }

    let old = match Source::open(path) {
        Ok(old) if is_saved_work(&old.text) => old,
        _ => return Err(protected(path, FileRole::Foreign)),
    };
    match Saved::parse(&old.text) {
        Ok(_) => Ok(old.text),
        Err(fault) => Err(Cause::UnreadableSavedWork(old.locate(fault)).into()),
    }
}
