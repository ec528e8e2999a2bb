//! Hands an event to components, and carries out what they ask for.

use super::popup_stack::OpenPopup;
use super::state::App;
use super::{actions, answers};
use crate::document::{Operation, Overwriting, Reliance, Request, Stamp};
use crate::tui::component::{Component, Context, Event, EventState, Intent, Output, Popup, Watch};
use crate::tui::keymap::Action;
use crate::tui::play::Progress;
use crate::tui::popups::browser::Browser;
use crate::tui::popups::file_prompt::FilePrompt;
use crate::tui::popups::{Item, Menu};
use crate::tui::screens::{ClassroomScreen, ScreenStack, shelf_menu, start_menu};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::worker::{Effect, Ending, Opening};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Recipient {
    CommandLine,
    TopPopup,
    Lesson,
    TopScreen,
    /// From the top down, until one uses it.
    AnyScreen,
}

/// What has led to an output.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Trigger {
    /// Input to the screen as it stands.
    User,
    /// Input to a pop-up that was made for this state.
    Popup(Option<Stamp>),
    /// Something that the user may not have been waiting for.
    Worker,
}

impl App {
    pub(super) fn send(&mut self, recipient: Recipient, event: &Event) -> EventState {
        let mut context = Context::new(&self.store);
        let mut trigger = match event {
            Event::Answered { .. } | Event::Refused { .. } => Trigger::Worker,
            _ => Trigger::User,
        };

        let state = match recipient {
            Recipient::CommandLine => self.command_line.handle(event, &mut context),
            Recipient::TopPopup => {
                trigger = Trigger::Popup(self.popups.top_stamp());
                self.popups.handle(event, &mut context)
            }
            Recipient::Lesson => match &mut self.lesson {
                Some(lesson) => lesson.handle(event, &mut context),
                None => EventState::Ignored,
            },
            Recipient::TopScreen => match self.screens.top_mut() {
                Some(screen) => screen.handle(event, &mut context),
                None => EventState::Ignored,
            },
            Recipient::AnyScreen => self.screens.offer(event, &mut context),
        };

        let outputs = context.into_outputs();
        self.apply(outputs, trigger);
        state
    }

    /// Gives an event to every screen and every pop-up.
    pub(super) fn broadcast(&mut self, event: &Event) {
        let mut context = Context::new(&self.store);
        self.screens.broadcast(event, &mut context);
        self.popups.broadcast(event, &mut context);

        let outputs = context.into_outputs();
        self.apply(outputs, Trigger::Worker);
    }

    /// Runs some of the app's own code as a component's is run.
    pub(super) fn with_context(&mut self, trigger: Trigger, run: impl FnOnce(&mut Context)) {
        let mut context = Context::new(&self.store);
        run(&mut context);

        let outputs = context.into_outputs();
        self.apply(outputs, trigger);
    }

    /// Does a named command: the lesson may use it, then the screen, and else the app.
    pub(super) fn act(&mut self, action: Action) {
        if action == Action::Cancel && self.store.job().is_some() {
            return self.store.worker.cancel_jobs();
        }
        if action == Action::Suspend {
            return self.effects.push(Effect::Suspend);
        }

        if action == Action::Quit && self.ask_before_quitting(Trigger::User) {
            return;
        }

        let event = Event::Action(action);
        if self.send(Recipient::Lesson, &event).is_consumed()
            || self.send(Recipient::TopScreen, &event).is_consumed()
        {
            return;
        }
        let scopes = self.scopes();
        self.with_context(Trigger::User, |context| {
            actions::act(action, &scopes, context)
        });
    }

    fn apply(&mut self, outputs: Vec<Output>, trigger: Trigger) {
        for output in outputs {
            match output {
                Output::Intent(intent) => self.pursue(intent, trigger),
                Output::Status(status) => self.status = status,
                Output::ShowPopup(popup) => {
                    self.popups.clear();
                    self.push_popup(popup, trigger);
                }
                Output::PushPopup(popup) => self.push_popup(popup, trigger),
                Output::ClosePopup => self.close_popup(),
                Output::CloseAllPopups => self.close_all_popups(),
                Output::PushScreen(screen) => {
                    self.screens.push(screen);
                    self.follow_stage();
                }
                Output::LeaveScreen if self.screens.is_top_kept() => {
                    if let Some(lesson) = &self.lesson {
                        self.push_popup(Box::new(lesson.ways_out()), trigger);
                    }
                }
                Output::PopScreen | Output::LeaveScreen => {
                    self.screens.pop();
                    self.follow_stage();
                }
            }
        }
    }

    pub(super) fn pursue(&mut self, intent: Intent, trigger: Trigger) {
        match intent {
            Intent::Run {
                operation,
                reliance,
            } => self.request(operation, reliance, Overwriting::Ask, trigger),
            Intent::Overwrite(operation) => {
                self.request(operation, Reliance::Names, Overwriting::KeepOld, trigger);
            }
            Intent::AskForFile(operation) => {
                self.push_popup(Box::new(FilePrompt::new(operation)), Trigger::User);
            }
            Intent::Refuse(refusal) => self.with_context(trigger, |context| {
                answers::show_refusal(None, &refusal, context);
            }),
            Intent::RunTyped(command) => {
                self.broadcast(&Event::CommandTyped);
                self.store.run_typed(command);
            }
            Intent::EditLine(text) => self.command_line.open(text, self.store.snapshot()),
            Intent::Act(action) => self.act(action),
            Intent::Open(Opening::Start) => self.show_start(),
            Intent::Open(opening) => self.store.open(opening),
            Intent::ShowShelf(shelf) => {
                self.push_popup(Box::new(shelf_menu(shelf, &self.store)), Trigger::User);
            }
            Intent::Browse(purpose) => {
                self.push_popup(Box::new(Browser::new(purpose)), Trigger::User);
            }
            Intent::Consent { tree, commands } => {
                if let Err(fault) = self.store.consents.remember(&tree, commands) {
                    let text = format!("Your answer could not be kept: {fault}");
                    self.status = Phrase::new(Role::Warning, text);
                }
            }
            Intent::Dismiss(recent) => recent.dismiss(),
            Intent::PointAt { var, value } => self.broadcast(&Event::PointAt { var, value }),
            Intent::Find(typed) => self.send_to_list(&Event::Find(&typed)),
            Intent::Visit(found) => self.send_to_list(&Event::Visit(&found)),
            Intent::Filter(filter) => self.send_to_list(&Event::Filter(filter)),
            Intent::MoveToCell(cell) => self.broadcast(&Event::MoveToCell(cell)),
            Intent::Watch(watch) => self.watch(&watch),
            Intent::Practice(practice) => self.practise(practice),
            Intent::SetAutoMarks(level) => {
                if let Some(document) = &mut self.store.document {
                    document.set_auto_marks(level);
                }
            }
            Intent::ControlPlay(control) => self.control_play(control),
            Intent::ShowingAnswer(intent) => self.ask_before_answer(*intent, trigger),
            Intent::Edit(subject) => self.edit(subject),
            Intent::ShowFindings => self.store.show_findings(),
            Intent::HideFindings => self.store.hide_findings(),
            Intent::Copy(text) => self.effects.push(Effect::Copy(text)),
            Intent::Quit => self.effects.push(Effect::Quit(Ending::Clean)),
            Intent::QuitWhenDone => self.is_leaving = true,
            Intent::Several(intents) => {
                for intent in intents {
                    self.pursue(intent, trigger);
                }
            }
        }
    }

    fn ask_before_answer(&mut self, intent: Intent, trigger: Trigger) {
        let board = self.store.document.as_ref().and_then(|own| own.board());
        let is_unsolved = board.is_some_and(|own| own.progress != Progress::Solved);
        if !is_unsolved || !self.store.play.hides_answer() {
            return self.pursue(intent, trigger);
        }

        let question = Menu::new("Show the answer?")
            .text("This may give away some of the answer, or all of it.")
            .items([
                Item::new("Go on playing", Intent::Several(Vec::new())),
                Item::new("Show it", intent),
            ]);
        self.push_popup(Box::new(question), trigger);
    }

    fn send_to_list(&mut self, event: &Event) {
        if !self.send(Recipient::TopScreen, event).is_consumed() {
            self.status = Phrase::new(Role::Warning, "This screen has no list of options.");
        }
    }

    /// A request is made on the state that the user was looking at.
    fn request(
        &mut self,
        operation: Operation,
        reliance: Reliance,
        overwriting: Overwriting,
        trigger: Trigger,
    ) {
        let stamp = match trigger {
            Trigger::Popup(stamp) => stamp,
            Trigger::User | Trigger::Worker => self.store.stamp(),
        };
        if let Some(stamp) = stamp {
            self.store.request(Request {
                operation,
                stamp,
                reliance,
                overwriting,
            });
        }
    }

    fn watch(&mut self, watch: &Watch) {
        let event = Event::Watch(watch);
        if watch.algorithms.is_empty() || self.send(Recipient::AnyScreen, &event).is_consumed() {
            return;
        }
        let Some(document) = &self.store.document else {
            return;
        };

        match ClassroomScreen::new(document.snapshot(), watch) {
            Ok(classroom) => self.screens.push(Box::new(classroom)),
            Err(refusal) => self.status = Phrase::new(Role::Warning, refusal.to_string()),
        }
    }

    /// Shows what there is to open: over the work, or as the whole screen if there is none.
    pub(super) fn show_start(&mut self) {
        self.is_launching = false;
        self.popups.clear();
        match self.store.document {
            Some(_) => self.push_popup(Box::new(start_menu(&self.store)), Trigger::User),
            None => self.screens = ScreenStack::start(&self.store),
        }
    }

    fn push_popup(&mut self, popup: Box<dyn Popup>, trigger: Trigger) {
        self.popups.push(OpenPopup {
            popup,
            stamp: self.store.stamp(),
            is_unseen: trigger == Trigger::Worker,
        });
    }

    pub(super) fn close_popup(&mut self) {
        self.popups.pop();
        if self.popups.is_empty() && self.store.document.is_none() && self.screens.top().is_none() {
            self.show_start();
        }
    }

    /// With nothing open, a pop-up stays until what was chosen in it has opened.
    pub(super) fn close_all_popups(&mut self) {
        if self.store.document.is_some() {
            self.popups.clear();
        }
    }
}
