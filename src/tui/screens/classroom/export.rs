//! Exports a run's steps or its tree, to a file or to the clipboard, and shows what that would hold.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::Duration;

use ratatui::layout::Rect;

use super::run::Run;
use crate::base::CancelToken;
use crate::classroom::export::{Export, Extent, Format};
use crate::document::{Operation, RunExport, Snapshot};
use crate::tui::component::{Component, Context, Event, EventState, Intent, KeyHint, Popup};
use crate::tui::keymap::Action;
use crate::tui::popups::files::stem;
use crate::tui::popups::previewed::{Label, Outcome, PreviewedList};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::text::shorten;
use crate::tui::widgets::{Focus, Painter};

/// How often a preview that is being written is looked for.
const PATIENCE: Duration = Duration::from_millis(20);

struct Entry {
    title: String,
    file_name: String,
    run: RunExport,
}

/// A preview that a thread of its own is writing. Dropping it stops that.
struct Writing {
    result: Receiver<Export>,
    cancel: CancelToken,
}

impl Drop for Writing {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

enum Preview {
    Writing(Writing),
    Written {
        lines: Vec<String>,
        notice: Option<String>,
    },
    Failed,
}

impl Preview {
    fn start(run: RunExport) -> Preview {
        let cancel = CancelToken::unlimited().with_own_flag();
        let (sender, result) = channel();
        let own_cancel = cancel.clone();
        let _detached = std::thread::Builder::new().spawn(move || {
            if let Ok(export) = run.write(&own_cancel) {
                sender.send(export).ok();
            }
        });
        Preview::Writing(Writing { result, cancel })
    }
}

pub struct RunExportPopup {
    entries: Vec<Entry>,
    list: PreviewedList,
    preview: Preview,
}

/// Each format that suits the run: up to the step on show unless that is the first, and whole.
fn entries_for(run: &Run, prefix: &str, stem: &str) -> Vec<Entry> {
    let demonstration = Arc::new(run.demonstration().clone());
    let later_step = run
        .step()
        .filter(|step| step.number > 1 && !run.has_ended());
    let mut extents = Vec::from_iter(later_step.map(|step| Extent::UpTo(step.moment)));
    extents.push(Extent::Whole);

    let word = run.word.replace(|own: char| !own.is_alphanumeric(), "-");
    let mut entries = Vec::new();
    for extent in extents {
        for format in Format::ALL {
            let title = match (format.needs_tree(), extent) {
                (true, _) if !run.algorithm().has_tree() => continue,
                (true, Extent::Whole) => "The whole tree",
                (true, _) => "The tree so far",
                (false, Extent::Whole) => "All the steps",
                (false, _) => "The steps so far",
            };
            entries.push(Entry {
                title: format!("{prefix}{title}"),
                file_name: format!("{stem}{word}.{}", format.extension()),
                run: RunExport {
                    demonstration: demonstration.clone(),
                    format,
                    extent,
                },
            });
        }
    }
    entries
}

impl RunExportPopup {
    pub fn new(snapshot: &Snapshot, runs: &[Run]) -> RunExportPopup {
        let mut stem = stem(snapshot);
        if !stem.is_empty() {
            stem.push('-');
        }

        let mut entries = Vec::new();
        for run in runs {
            let prefix = match runs {
                [_] => String::new(),
                _ => format!("{}: ", run.word),
            };
            entries.extend(entries_for(run, &prefix, &stem));
        }
        RunExportPopup {
            preview: Preview::start(entries[0].run.clone()),
            list: PreviewedList::default(),
            entries,
        }
    }

    fn entry(&self) -> &Entry {
        &self.entries[self.list.cursor()]
    }

    fn act(&self, action: Action, context: &mut Context) {
        let Entry { file_name, run, .. } = self.entry();
        let run = run.clone();
        context.close_all_popups();
        if action == Action::Copy {
            return context.run(Operation::ExportRun { run, file: None });
        }

        let file = Some(file_name.into());
        context.emit(Intent::AskForFile(Operation::ExportRun { run, file }));
    }

    fn draw_preview(&self, painter: &mut Painter, area: Rect) {
        let title = shorten(&self.entry().file_name, area.width.saturating_sub(4).into());
        let mut inner = painter.border(area, &title, Focus::Unfocused);
        match &self.preview {
            Preview::Writing(_) => painter.paragraph(&mut inner, Role::Pending, "Writing it out…"),
            Preview::Failed => {
                painter.paragraph(&mut inner, Role::Warning, "The run stops before its end.");
            }
            Preview::Written { lines, notice } => {
                if let Some(notice) = notice {
                    painter.paragraph(&mut inner, Role::Warning, notice);
                }
                self.list.draw_counted_lines(painter, inner, lines);
            }
        }
    }
}

impl Component for RunExportPopup {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let cursor = self.list.cursor();
        let outcome = self.list.handle(event, self.entries.len(), context);
        if self.list.cursor() != cursor {
            self.preview = Preview::start(self.entry().run.clone());
        }

        match outcome {
            Outcome::Act(action) => self.act(action, context),
            Outcome::Done(state) => return state,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, _store: &Store) {
        let mut labels = Vec::new();
        for entry in &self.entries {
            labels.push(Label {
                title: &entry.title,
                word: entry.run.format.word(),
                stands_apart: !labels.is_empty() && entry.run.format == Format::ALL[0],
            });
        }
        if let Some(room) = self.list.draw(painter, area, &labels) {
            self.draw_preview(painter, room);
        }
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        Some(vec![
            KeyHint::new(Action::Choose, "write to a file"),
            KeyHint::new(Action::Copy, "copy"),
            KeyHint::new(Action::PageDown, "read on"),
            KeyHint::new(Action::Cancel, "close"),
        ])
    }

    fn tick(&mut self) {
        let Preview::Writing(writing) = &self.preview else {
            return;
        };
        self.preview = match writing.result.try_recv() {
            Ok(Export { text, notice }) => Preview::Written {
                lines: text.lines().map(String::from).collect(),
                notice,
            },
            Err(TryRecvError::Disconnected) => Preview::Failed,
            Err(TryRecvError::Empty) => return,
        };
    }

    fn next_tick(&self) -> Option<Duration> {
        matches!(self.preview, Preview::Writing(_)).then_some(PATIENCE)
    }
}

impl Popup for RunExportPopup {}
