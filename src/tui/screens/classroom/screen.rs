//! The state of the classroom, and its keys.

use std::cell::Cell;
use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Rect;

use super::choosing::{self, Pointed};
use super::export::RunExportPopup;
use super::playback::{Playback, grain_for};
use super::run::Run;
use super::view::{SentenceRoom, View};
use super::{acting, bars, menus};
use crate::base::text::counted;
use crate::classroom::{Aspect, Goal, Grain, ValueOrdering};
use crate::document::{Refusal, Snapshot};
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, Screen, Watch};
use crate::tui::keymap::{Action, Scope};
use crate::tui::popups::algorithms;
use crate::tui::store::Store;
use crate::tui::widgets::problem::{Picture, Pictures};
use crate::tui::widgets::{Painter, Target};

pub struct ClassroomScreen {
    /// The document as it was when the algorithms started.
    snapshot: Arc<Snapshot>,
    /// What was asked for, with the user's changes since.
    watch: Watch,
    playback: Playback,
    sentence_room: Cell<SentenceRoom>,
    /// Whether the last frame had room for it.
    is_picture_shown: Cell<bool>,
}

impl ClassroomScreen {
    pub fn new(snapshot: &Arc<Snapshot>, watch: &Watch) -> Result<ClassroomScreen, Refusal> {
        let mut runs = Vec::new();
        for word in &watch.algorithms {
            let mut wanted = snapshot.demonstration(word, watch.ordering.unwrap_or_default())?;
            wanted.goal = Goal::AllSolutions;
            wanted.grain = grain_for(wanted.algorithm, watch.grain);
            wanted.seed = watch.seed.unwrap_or(wanted.seed);
            // The word may have named an order of its own.
            if wanted.value_ordering == ValueOrdering::default() {
                wanted.value_ordering = watch.value_ordering.unwrap_or_default();
            }
            runs.push(Run::start(word, wanted, Pictures::new(snapshot)));
        }

        Ok(ClassroomScreen {
            snapshot: snapshot.clone(),
            watch: watch.clone(),
            playback: Playback::new(runs),
            sentence_room: Cell::default(),
            is_picture_shown: Cell::new(true),
        })
    }

    fn first_run(&self) -> &Run {
        &self.playback.runs()[0]
    }

    fn picture(&self) -> Picture {
        let pictures = &self.first_run().pictures;
        let wanted = self.watch.picture;
        let wanted = wanted.filter(|picture| pictures.available().contains(picture));
        wanted.unwrap_or(pictures.best())
    }

    fn grain(&self) -> Grain {
        let grains = self.playback.grains();
        let wanted = self.watch.grain.filter(|grain| grains.contains(grain));
        wanted.unwrap_or(self.first_run().demonstration().grain)
    }

    fn aspect(&self) -> Aspect {
        self.watch.aspect.unwrap_or_default()
    }

    /// Starts again, and keeps whatever `watch` leaves open.
    fn restart(&mut self, watch: &Watch, context: &mut Context) {
        let Some(document) = context.document() else {
            return;
        };
        match ClassroomScreen::new(document.snapshot(), &watch.after(&self.watch)) {
            Ok(mut fresh) => {
                fresh.playback.keep_speed_of(&self.playback);
                *self = fresh;
            }
            Err(refusal) => context.warn(refusal.to_string()),
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        if choosing::act(&mut self.playback, action, context).is_consumed() {
            if choosing::pointed(&self.playback).is_some() && self.aspect() != Aspect::Tree {
                self.watch.aspect = Some(Aspect::All);
            }
            return EventState::Consumed;
        }
        if self.playback.act(action).is_consumed() {
            choosing::stop(&mut self.playback);
            if matches!(action, Action::Faster | Action::Slower) {
                let steps = counted(self.playback.steps_a_second() as usize, "step");
                context.say(format!("Playing takes {steps} a second."));
            }
            return EventState::Consumed;
        }

        match action {
            Action::Cancel => context.leave_screen(),
            Action::Algorithm | Action::Watch => context.show_popup(algorithms::menu()),
            Action::Beside => context.show_popup(algorithms::beside(&self.watch.algorithms[0])),
            Action::Ordering => context.show_popup(menus::orderings(&self.watch)),
            Action::Export => {
                self.playback.pause();
                context.show_popup(RunExportPopup::new(&self.snapshot, self.playback.runs()));
            }
            Action::Picture => self.turn_picture(),
            Action::Aspect => self.turn_aspect(),
            Action::Grain => self.turn_grain(context),
            Action::Practice => acting::take_over(self.first_run(), self.watch.picture, context),
            Action::Predict => {
                self.playback.pause();
                acting::predict(&self.snapshot, self.first_run(), self.picture(), context);
            }
            Action::Reseed => self.reseed(context),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    /// Goes to the next picture, or brings the picture into view.
    fn turn_picture(&mut self) {
        if self.is_picture_shown.get() {
            self.watch.picture = Some(self.first_run().pictures.after(self.picture()));
        } else {
            choosing::stop(&mut self.playback);
            self.watch.aspect = Some(Aspect::Picture);
        }
    }

    /// Goes round all the panes together, and each alone.
    fn turn_aspect(&mut self) {
        let runs = || self.playback.runs().iter();
        let mut aspects = vec![Aspect::All, Aspect::Picture];
        if runs().any(|run| run.algorithm().has_tree()) {
            aspects.push(Aspect::Tree);
        }
        if runs().any(|run| !run.algorithm().listing().is_empty()) {
            aspects.push(Aspect::Code);
        }
        if runs().any(|run| run.list_room.is_needed()) {
            aspects.push(Aspect::Lists);
        }

        let mut later = aspects.into_iter().skip_while(|&own| own != self.aspect());
        self.watch.aspect = later.nth(1);
        choosing::stop(&mut self.playback);
    }

    /// Goes to the next finer size of step, and from the finest to the coarsest.
    fn turn_grain(&mut self, context: &mut Context) {
        let grains = self.playback.grains();
        let [_, .., coarsest] = grains[..] else {
            return context.say("This algorithm has only one size of step.");
        };
        let finer = grains.into_iter().rfind(|&grain| grain < self.grain());
        let grain = finer.unwrap_or(coarsest);
        self.watch.grain = Some(grain);
        self.playback.set_grain(grain);
    }

    fn reseed(&mut self, context: &mut Context) {
        let seed = self.first_run().demonstration().seed.wrapping_add(1);
        let watch = Watch {
            seed: Some(seed),
            ..Watch::of(&self.watch.algorithms)
        };
        context.say(format!(
            "Seed {seed}: whatever is picked at random is picked anew."
        ));
        self.restart(&watch, context);
    }
}

impl Component for ClassroomScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Action(action) => return self.act(action, context),
            Event::Click(Target::Node { tree, node }) => {
                choosing::revisit(&mut self.playback, Pointed { place: tree, node });
            }
            Event::Click(Target::NodeFold { tree, node }) => {
                choosing::fold(&mut self.playback, Pointed { place: tree, node }, context);
            }
            Event::Wheel { action, over } => {
                let (down, step) = match action {
                    Action::Up => (-1, Action::Back),
                    _ => (1, Action::Forward),
                };
                match over {
                    Some(
                        Target::Tree(tree)
                        | Target::Node { tree, .. }
                        | Target::NodeFold { tree, .. },
                    ) => {
                        choosing::move_cursor(&mut self.playback, tree, down);
                    }
                    _ => return self.act(step, context),
                }
            }
            Event::GoTo(moment) => self.playback.go_to(0, moment),
            Event::Watch(watch) => self.restart(watch, context),
            // Its answer belongs on the document's own screen.
            Event::CommandTyped => context.pop_screen(),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let view = View {
            model: self.snapshot.model(),
            runs: self.playback.runs(),
            picture: self.picture(),
            aspect: self.aspect(),
            sentence_room: &self.sentence_room,
            is_picture_shown: &self.is_picture_shown,
            keymap: store.keymap(),
        };
        view.draw(painter, area);
    }

    fn key_hints(&self, store: &Store) -> Option<Vec<KeyHint>> {
        if choosing::pointed(&self.playback).is_some() {
            return Some(choosing::key_hints(&self.playback));
        }

        let mut hints = Vec::new();
        for binding in store
            .keymap()
            .within(&[Scope::Classroom, Scope::Everywhere])
        {
            // With one pane alone, the way back to the others comes early.
            if binding.action == Action::Aspect && self.aspect() != Aspect::All {
                hints.insert(
                    hints.len().min(1),
                    KeyHint::new(Action::Aspect, "next pane"),
                );
            } else if !binding.label.is_empty() {
                hints.push(KeyHint::new(binding.action, &binding.label));
            }
        }
        Some(hints)
    }

    fn tick(&mut self) {
        self.playback.advance();
    }

    fn next_tick(&self) -> Option<Duration> {
        self.playback.next_tick()
    }
}

impl Screen for ClassroomScreen {
    fn scopes(&self, _store: &Store) -> Vec<Scope> {
        vec![Scope::Classroom]
    }

    fn draw_title(&self, painter: &mut Painter, line: Rect, store: &Store) {
        let runs = self.playback.runs();
        bars::draw_title(painter, line, self.snapshot.model(), runs, store.keymap());
    }

    fn next_step(&self, store: &Store) -> Option<String> {
        Some(bars::status(&self.playback, self.grain(), store.keymap()))
    }
}
