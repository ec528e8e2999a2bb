//! The ways from watching a run to acting on it.

use std::sync::Arc;

use super::run::Run;
use crate::classroom::practice::{Brief, Method};
use crate::document::Snapshot;
use crate::document::wording::as_sentence;
use crate::tui::component::{Context, Intent, Practice};
use crate::tui::screens::practice::QuestionScreen;
use crate::tui::widgets::problem::Picture;

/// Lets the student be the run's algorithm, or choose one that they can be.
pub fn take_over(run: &Run, picture: Option<Picture>, context: &mut Context) {
    context.emit(Intent::Practice(match Method::of(run.algorithm()) {
        Some(method) => Practice::Begin {
            brief: Brief::of(method),
            picture,
        },
        None => Practice::Choose,
    }));
}

pub fn predict(snapshot: &Arc<Snapshot>, run: &Run, picture: Picture, context: &mut Context) {
    match QuestionScreen::on_run(
        snapshot,
        run.demonstration(),
        run.step(),
        None,
        Some(picture),
    ) {
        Ok(screen) => context.push_screen(screen),
        Err(fault) => context.warn(as_sentence(&fault)),
    }
}
