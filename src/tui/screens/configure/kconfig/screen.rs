//! The state of configuring a tree, and what each key and click does to it.

use ratatui::layout::Rect;

use super::list::MenuList;
use super::outline::Outline;
use super::requests::Pointed;
use super::scene::KconfigScene;
use super::{hints, remarks};
use crate::base::text::counted;
use crate::document::{Filter, Operation, Reply, TreeReply};
use crate::model::kconfig::Evaluation;
use crate::model::{Model, VarId};
use crate::tui::component::{
    Component, Context, Event, EventState, Intent, KeyHint, Screen, Subject,
};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::panes::{self, PaneColumn, PaneView, Pointer, ValuesShown};
use crate::tui::popups::filters;
use crate::tui::popups::find::FindPopup;
use crate::tui::popups::kconfig::WaysPopup;
use crate::tui::popups::kconfig::{help, questions};
use crate::tui::screens::common::columns::{self, Columns, Main, SideNeed};
use crate::tui::screens::common::title;
use crate::tui::screens::configure::menus::levels;
use crate::tui::screens::configure::trail::{self, Trail};
use crate::tui::store::Store;
use crate::tui::widgets::layout::Movement;
use crate::tui::widgets::{Focus, Painter, Target};
use crate::tui::worker::Questions;

pub struct KconfigScreen {
    outline: Outline,
    trail: Option<Trail>,
    panes: PaneColumn,
}

impl KconfigScreen {
    pub fn new(document: &OpenDocument, evaluation: &Evaluation) -> KconfigScreen {
        KconfigScreen {
            outline: Outline::new(document, evaluation),
            trail: None,
            panes: PaneColumn::new(panes::all()),
        }
    }

    fn pointed<'a>(&self, document: &'a OpenDocument) -> Option<Pointed<'a>> {
        Some(Pointed {
            document,
            evaluation: document.evaluation()?,
            var: self.outline.var()?,
        })
    }

    fn pointer(&self, document: &OpenDocument) -> Pointer {
        Pointer {
            var: self.outline.var(),
            value: self.pointed(document).and_then(Pointed::value),
            values_shown: ValuesShown::InRow,
        }
    }

    fn point_at(&mut self, var: VarId, document: &OpenDocument) {
        self.outline.go_to(var, document);
        self.panes.blur();
    }

    fn set_filter(&mut self, filter: Filter, document: &OpenDocument) {
        self.outline.set_filter(filter, document);
        self.panes.blur();
    }

    /// The menu under the cursor, unless it is an option with no row below it.
    fn pointed_menu(&self) -> Option<usize> {
        let outline = &self.outline;
        let node = outline.node().filter(|&node| outline.menus.is_menu(node))?;
        (outline.var().is_none() || outline.holds_rows(node)).then_some(node)
    }

    fn go_in(&mut self, document: &OpenDocument, context: &mut Context) {
        let outline = &mut self.outline;
        let (Some(node), Some(evaluation)) = (outline.node(), document.evaluation()) else {
            return;
        };
        if outline.holds_rows(node) {
            return outline.go_in(evaluation);
        }

        let key = context.store.keymap().key(Action::Hidden);
        match outline.presences.hidden_among(outline.menus.below(node)) {
            0 if outline.menus.is_menu(node) => context.say("This menu is empty."),
            0 => {}
            count => context.say(format!(
                "All that is in it is hidden; {key} shows its {}.",
                counted(count, "option")
            )),
        }
    }

    fn open_or_close(&mut self, document: &OpenDocument, context: &mut Context) {
        match self.outline.node() {
            Some(node) if self.outline.is_open(node) => self.outline.go_out(),
            _ => self.go_in(document, context),
        }
    }

    fn act_on_row(&mut self, action: Action, document: &OpenDocument, context: &mut Context) {
        let is_on_menu = self.pointed_menu().is_some();
        match (action, self.pointed(document)) {
            (Action::Set, _) | (Action::Toggle, None) if is_on_menu => {
                self.open_or_close(document, context);
            }
            (_, Some(pointed)) => {
                self.outline.visit(pointed.var);
                pointed.act(action, context);
                // As in menuconfig, this key picks and leaves the choice.
                if action == Action::Set && pointed.is_member() && !pointed.is_hidden() {
                    self.outline.go_out();
                }
            }
            (_, None) if is_on_menu => {
                let key = context.store.keymap().key(Action::Set);
                context.say(format!("This is a menu, and has no value; {key} opens it."));
            }
            (_, None) => context.say("There is no option here."),
        }
    }

    fn act(
        &mut self,
        action: Action,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let snapshot = document.snapshot();
        let filter = self.outline.filter();
        match action {
            Action::Yes
            | Action::Module
            | Action::No
            | Action::Set
            | Action::Toggle
            | Action::AskForHit
            | Action::Exclude
            | Action::Retract
            | Action::Why
            | Action::Repairs
            | Action::Force => self.act_on_row(action, document, context),

            Action::Right => self.go_in(document, context),
            Action::Cancel if self.panes.has_focus() => self.panes.blur(),
            Action::Cancel if filter != Filter::All => self.set_filter(Filter::All, document),
            Action::Left | Action::Cancel => self.outline.go_out(),
            Action::Fold if self.pointed_menu().is_some() => self.open_or_close(document, context),
            Action::Fold => self.outline.go_out(),
            Action::FoldAll => self.outline.toggle_all_folds(),
            Action::Pane => self.move_focus(document, context),

            Action::Hidden | Action::Reveal => self.outline.toggle_hidden(document),
            Action::Filters => context.show_popup(filters::menu(snapshot, filter)),
            Action::HideSettled if filter == Filter::Open => self.set_filter(Filter::All, document),
            Action::HideSettled => self.set_filter(Filter::Open, document),
            Action::Search => context.show_popup(FindPopup::new(document, "")),
            Action::NextHit => trail::follow(&mut self.trail, 1, context),
            Action::PreviousHit => trail::follow(&mut self.trail, -1, context),

            Action::Describe => self.show_help(document, context),
            Action::Commands => questions::ask_about_commands(snapshot, context),
            Action::Differences => context.run(Operation::Diff),
            Action::Level => context.show_popup(levels(snapshot, &snapshot.level.name)),
            Action::Post => context.emit(Intent::edit_line("post ")),
            Action::Edit => {
                let rule = self.panes.pointed_rule().map(Subject::Rule);
                let subject = rule.or(self.outline.var().map(Subject::Variable));
                context.emit(Intent::Edit(subject.unwrap_or(Subject::Model)));
            }

            _ if !action.suits_kconfig() => context.say("That has no use on a Kconfig tree."),
            _ => match Movement::of(action, context.store.last_frame.page_rows()) {
                Some(movement) => self.outline.step(movement.down),
                None => return EventState::Ignored,
            },
        }
        EventState::Consumed
    }

    fn show_help(&self, document: &OpenDocument, context: &mut Context) {
        if let Some(Pointed {
            evaluation, var, ..
        }) = self.pointed(document)
        {
            context.show_popup(help::of_option(document.model(), evaluation, var));
        } else if let Some(node) = self.outline.node() {
            context.show_popup(help::of_heading(remarks::of_heading(&self.outline, node)));
        } else {
            context.say("There is no option here.");
        }
    }

    fn move_focus(&mut self, document: &OpenDocument, context: &mut Context) {
        let had_focus = self.panes.has_focus();
        self.panes.focus_next(document);
        if !had_focus && !self.panes.has_focus() {
            context.say("The side panes have nothing to point at.");
        }
    }

    fn click(
        &mut self,
        target: Target,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        match target {
            Target::Row(place) => self.outline.point_at(place),
            Target::Fold(place) => {
                self.outline.point_at(place);
                self.open_or_close(document, context);
            }
            Target::Tick(var) => {
                self.outline.go_to(var, document);
                self.act_on_row(Action::Toggle, document, context);
            }
            Target::Variable(var) => self.outline.go_to(var, document),
            _ => return EventState::Ignored,
        }
        self.panes.blur();
        EventState::Consumed
    }

    /// Whatever holds an id of the `old` model is carried over by name, or dropped.
    fn follow_reload(&mut self, old: &Model, document: &OpenDocument) {
        if let Some(evaluation) = document.evaluation() {
            let earlier = std::mem::replace(&mut self.outline, Outline::new(document, evaluation));
            self.outline.carry_over(&earlier, old, document);
        }
        self.trail = None;
        self.panes.renew(panes::all());
    }
}

impl Component for KconfigScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let Some(document) = context.document() else {
            return EventState::Ignored;
        };
        match event {
            Event::ModelReplaced { old } => {
                self.follow_reload(old, document);
                return EventState::Consumed;
            }
            Event::DocumentChanged => {
                self.panes.broadcast(event, context);
                self.outline.refresh(document);
                return EventState::Consumed;
            }
            _ => self.panes.follow_cursor(self.pointer(document)),
        }
        if self.panes.handle(event, context).is_consumed() {
            return EventState::Consumed;
        }

        match *event {
            Event::Action(action) => return self.act(action, document, context),
            Event::Click(target) => return self.click(target, document, context),
            Event::Answered { answer, .. } => match (&answer.reply, document.evaluation()) {
                (Reply::Tree(TreeReply::Ways(ways)), Some(evaluation)) => {
                    context.show_popup(WaysPopup::new(&answer.model, ways, evaluation));
                }
                _ => return EventState::Ignored,
            },
            Event::Find(typed) => context.show_popup(FindPopup::new(document, typed)),
            Event::Visit(found) => {
                self.trail = Some(Trail::new(found.clone()));
                trail::follow(&mut self.trail, 0, context);
            }
            Event::Filter(filter) => self.set_filter(filter, document),
            Event::PointAt { var, .. } => self.point_at(var, document),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let Some(document) = store.document.as_ref().filter(|_| !area.is_empty()) else {
            return;
        };
        let Some(evaluation) = document.evaluation() else {
            return;
        };
        let (need, focus) = if self.panes.has_focus() {
            (SideNeed::Needed, Focus::Unfocused)
        } else {
            (SideNeed::IfThereIsRoom, Focus::Focused)
        };
        let Columns { main, side } = columns::split(area, Main::List, need);

        let Pointer { var, value, .. } = self.pointer(document);
        let remarks = match self.outline.node() {
            Some(node) if var.is_none() => remarks::of_heading(&self.outline, node),
            _ => Vec::new(),
        };
        let beside = PaneView {
            document,
            keymap: store.keymap(),
            has_lesson: store.has_lesson,
            theme: painter.theme(),
            scene: &KconfigScene {
                document,
                pointed: value,
            },
            var,
            value,
            values_shown: ValuesShown::InRow,
            remarks: &remarks,
        };
        let has_panes = self.panes.draw(painter, side, &beside);
        let main = if has_panes { main } else { area };

        let list = MenuList {
            document,
            evaluation,
            outline: &self.outline,
            keymap: store.keymap(),
            focus,
        };
        if !main.is_empty() {
            list.draw(painter, main);
        }
    }

    fn key_hints(&self, store: &Store) -> Option<Vec<KeyHint>> {
        let document = store.document.as_ref()?;
        if self.panes.has_focus() {
            return self.panes.key_hints();
        }

        let mut hints = hints::keys(&self.outline, self.pointed(document), document);
        let mut scopes = self.scopes(store);
        scopes.push(Scope::Everywhere);
        hints.retain(|hint| store.keymap().is_reachable(&scopes, hint.action));
        Some(hints)
    }
}

impl Screen for KconfigScreen {
    fn scopes(&self, _store: &Store) -> Vec<Scope> {
        match self.panes.focused_scope() {
            Some(own) => vec![own, Scope::Kconfig, Scope::Configuring, Scope::Work],
            None => vec![Scope::Kconfig, Scope::List, Scope::Configuring, Scope::Work],
        }
    }

    fn draw_title(&self, painter: &mut Painter, line: Rect, store: &Store) {
        if let Some(document) = &store.document
            && let Some(evaluation) = document.evaluation()
        {
            let facts = hints::title(document, evaluation, store.keymap());
            title::draw(painter, line, store, facts);
        }
    }

    /// With the border. Linux's main menu is one row too long for 80x24 without the status line.
    fn wanted_rows(&self) -> Option<usize> {
        Some(self.outline.rows().len() + 2)
    }

    fn idle_status(&self, document: &OpenDocument) -> Option<String> {
        hints::status(&self.outline, document)
    }

    /// Nothing is previewed, since that would close all the values at each move of the cursor.
    fn questions(&self, document: &OpenDocument, store: &Store) -> Questions {
        let mut questions = Questions::default();
        if document.is_consistent() {
            let in_view = store.last_frame.variables().iter().copied();
            questions.forced = in_view.filter(|&var| document.may_be_fixed(var)).collect();
            panes::ask_about(self.pointer(document), document, &mut questions);
        }
        questions
    }
}
