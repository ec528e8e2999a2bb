//! The state of a student who is the algorithm, and its keys.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Rect;

use super::cursor::{Cursor, List};
use super::question::QuestionScreen;
use super::score::{self, Aids};
use super::view::{Panes, View};
use crate::base::CancelToken;
use crate::classroom::Step;
use crate::classroom::practice::{Attempt, Brief, Method, Milestone, Move, Rivals, Standing, Task};
use crate::document::Snapshot;
use crate::tui::component::{
    Component, Context, Event, EventState, Intent, KeyHint, KeyPress, Practice, Screen,
};
use crate::tui::keymap::{Action, Scope};
use crate::tui::popups::methods;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::Movement;
use crate::tui::widgets::problem::Picture;
use crate::tui::widgets::text::width;
use crate::tui::widgets::{Painter, Phrase, Target};

/// A move that takes longer is refused.
pub const PATIENCE: Duration = Duration::from_secs(3);
/// How often the rivals are looked in on.
const RIVALS_TICK: Duration = Duration::from_millis(50);

/// The search after one move.
struct Turn {
    attempt: Attempt,
    /// How the move compares with the heuristics'.
    remark: Option<String>,
    /// Where it was made.
    cursor_before: Cursor,
}

pub struct PracticeScreen {
    snapshot: Arc<Snapshot>,
    brief: Brief,
    turn: Turn,
    /// For undo, oldest first.
    earlier: Vec<Turn>,
    cursor: Cursor,
    /// The digits that the latest keys have typed, which the next may add to.
    typed: String,
    hint: Option<String>,
    aids: Aids,
    rivals: Rivals,
    panes: Panes,
}

impl PracticeScreen {
    pub fn new(
        snapshot: &Arc<Snapshot>,
        brief: Brief,
        picture: Option<Picture>,
    ) -> Result<PracticeScreen, String> {
        let task = Rc::new(Task::new(&snapshot.book, &snapshot.decisions)?);
        let attempt = brief.begin(task, &CancelToken::within(PATIENCE))?;
        let cursor = Cursor::at_start(&attempt);
        Ok(PracticeScreen {
            snapshot: snapshot.clone(),
            rivals: Rivals::start(&attempt.task, brief.method, brief.strategy),
            brief,
            turn: Turn {
                attempt,
                remark: None,
                cursor_before: cursor,
            },
            earlier: Vec::new(),
            cursor,
            typed: String::new(),
            hint: None,
            aids: Aids::default(),
            panes: Panes::new(snapshot, picture),
        })
    }

    pub fn milestone(&self) -> Option<Milestone> {
        self.turn.attempt.standing().milestone()
    }

    fn play(&mut self, chosen: Move, context: &mut Context) {
        let cancel = CancelToken::within(PATIENCE);
        let mut attempt = self.turn.attempt.clone();
        if let Err(objection) = attempt.play(chosen, &cancel) {
            let mut text = objection.in_words(attempt.network());
            if !self.turn.attempt.is_open() {
                text += &format!(" {}", self.cue(context.store));
            }
            return context.warn(text);
        }

        let turn = Turn {
            remark: attempt.remark(self.brief.strategy, &cancel).ok().flatten(),
            attempt,
            cursor_before: self.cursor,
        };
        self.earlier.push(std::mem::replace(&mut self.turn, turn));
        self.cursor.follow(&self.turn.attempt);
        self.hint = None;
        context.clear_status();
        if let Some(milestone) = self.milestone() {
            context.emit(Intent::Practice(Practice::Reached(milestone)));
        }
    }

    fn play_pointed(&mut self, context: &mut Context) {
        match self.cursor.pointed_move(&self.turn.attempt) {
            Some(pointed) => self.play(pointed, context),
            None => context.say("No arc is to do here."),
        }
    }

    fn split(&mut self, context: &mut Context) {
        match self.cursor.pointed_move(&self.turn.attempt) {
            Some(Move::Assign(value)) => self.play(Move::Split(value), context),
            _ => {
                self.cursor.list = List::Values;
                context.say("Point at the last value of the first part, and split there.");
            }
        }
    }

    fn undo(&mut self, context: &mut Context) {
        let Some(earlier) = self.earlier.pop() else {
            return context.say("There is no move to undo.");
        };
        self.cursor = std::mem::replace(&mut self.turn, earlier).cursor_before;
        self.hint = None;
        self.aids.undos += 1;
        self.panes.forget_tree();
        context.say("The move is undone, as if it had never been made.");
    }

    fn restart(&mut self) {
        self.earlier.truncate(1);
        if let Some(first) = self.earlier.pop() {
            self.turn = first;
        }
        self.cursor = Cursor::at_start(&self.turn.attempt);
        self.hint = None;
        self.aids = Aids::default();
        self.panes.forget_tree();
    }

    fn give_hint(&mut self, context: &mut Context) {
        let (attempt, strategy) = (&self.turn.attempt, self.brief.strategy);
        let cancel = CancelToken::within(PATIENCE);
        let advice = attempt
            .suggestion(strategy, &cancel)
            .and_then(|suggestion| {
                let explained =
                    suggestion.map(|own| Ok((own, attempt.hint(own, strategy, &cancel)?)));
                explained.transpose()
            });
        match advice {
            Ok(Some((suggestion, hint))) => {
                let action = match suggestion {
                    Move::Backtrack => Action::Backtrack,
                    _ => Action::Set,
                };
                let key = context.store.keymap().key(action);
                self.aids.hints += usize::from(self.hint.is_none());
                self.hint = Some(format!("Hint: {hint} Press {key} to do that."));
                self.cursor.point_at(attempt, suggestion);
            }
            Ok(None) => context.say(self.cue(context.store)),
            Err(_) => context.warn("A hint takes too long to work out on this model."),
        }
    }

    /// Makes the move under the cursor, behind a question about what it removes.
    fn predict(&mut self, context: &mut Context) {
        let attempt = &self.turn.attempt;
        let cancel = CancelToken::within(PATIENCE);
        let pointed = self.cursor.pointed_move(attempt);
        let question = pointed.and_then(|own| attempt.question(own, &cancel).ok()?);
        let Some(question) = question else {
            return context.say(
                "That move has no removals to predict. Point at an arc, or at a value that is propagated.",
            );
        };

        self.play_pointed(context);
        let attempt = &self.turn.attempt;
        let step = Step {
            sentence: attempt.account(),
            ..attempt.step()
        };
        let picture = self.panes.picture;
        context.push_screen(QuestionScreen::on_move(
            &self.snapshot,
            question,
            step,
            picture,
        ));
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        let attempt = &self.turn.attempt;
        match action {
            Action::Set => self.play_pointed(context),
            Action::Split => self.split(context),
            Action::Backtrack => self.play(Move::Backtrack, context),
            Action::Undo => self.undo(context),
            Action::Restart => self.restart(),
            Action::Hint => self.give_hint(context),
            Action::Predict => self.predict(context),
            Action::Score => context.show_popup(score::table(attempt, &self.rivals, self.aids)),
            Action::Algorithm => context.show_popup(methods::menu()),
            Action::Picture => self.panes.show_next(),
            Action::Cancel => context.leave_screen(),
            Action::Pane => {
                self.cursor.is_fresh = true;
                self.cursor.list = match self.cursor.list {
                    List::Values => List::Arcs,
                    List::Arcs => List::Values,
                };
            }
            _ => match Movement::of(action, context.store.last_frame.page_rows()) {
                Some(movement) => self.cursor.travel(attempt, movement),
                None => return EventState::Ignored,
            },
        }
        EventState::Consumed
    }

    /// A value's number or first letter points at it. A key keeps its own meaning, except for the
    /// two that `home` and `end` stand in for.
    fn type_value(&mut self, press: KeyPress, context: &mut Context) -> EventState {
        let earlier = std::mem::take(&mut self.typed);
        let is_free = matches!(press.action, None | Some(Action::First | Action::Last));
        let (Some(character), true) = (press.character(), is_free) else {
            return EventState::Ignored;
        };

        let attempt = &self.turn.attempt;
        let pointed = self
            .cursor
            .value
            .filter(|_| self.cursor.list == List::Values);
        if pointed.is_some() {
            for typed in [format!("{earlier}{character}"), character.to_string()] {
                if self.cursor.point_at_typed(attempt, &typed) {
                    if character.is_ascii_digit() {
                        self.typed = typed;
                    }
                    return EventState::Consumed;
                }
            }
        }
        if press.action.is_some() || !character.is_alphanumeric() {
            return EventState::Ignored;
        }

        let model = attempt.task.model();
        context.say(match pointed {
            Some(value) => {
                let name = model.name(model.owner(value));
                format!("No value of {name} starts with {character}.")
            }
            None => {
                let key = context.store.keymap().key(Action::Pane);
                format!("Up and down pick an arc, and {key} shows the values.")
            }
        });
        EventState::Consumed
    }

    /// A click points, and a click on what is pointed at makes the move.
    fn click(&mut self, target: Target, context: &mut Context) -> EventState {
        let attempt = &self.turn.attempt;
        let clicked = match target {
            Target::Value(value) if attempt.network().start().contains(value) => {
                Move::Assign(value)
            }
            Target::Arc(arc) => Move::Revise(arc),
            Target::Variable(var) => {
                self.cursor.point_at_variable(attempt, var);
                return EventState::Consumed;
            }
            _ => return EventState::Ignored,
        };

        let was_pointed = self.cursor.pointed_move(attempt) == Some(clicked);
        self.cursor.point_at(attempt, clicked);
        if was_pointed || self.cursor.pointed_move(attempt) != Some(clicked) {
            self.play(clicked, context);
        } else {
            context.say("Click it again to take it.");
        }
        EventState::Consumed
    }

    /// What can be done next, with its key.
    fn cue(&self, store: &Store) -> String {
        let attempt = &self.turn.attempt;
        let key = |action| store.keymap().key(action);
        let (back, enter) = (key(Action::Backtrack), key(Action::Set));
        let is_at_root = attempt.parent_position().is_none();
        let can_replace = self
            .cursor
            .value
            .is_some_and(|own| attempt.would_replace(own));

        match (attempt.standing(), self.cursor.pointed_move(attempt)) {
            (Standing::Solved | Standing::Searched(_), _) if is_at_root => {
                format!(
                    "The search is over. {} starts it again.",
                    key(Action::Restart)
                )
            }
            (Standing::Solved, _) => format!("Solved. {back} looks for another solution."),
            (Standing::DeadEnd(_), Some(Move::Assign(value))) if can_replace => {
                let pair = attempt.task.model().show_pair(value);
                format!("{enter} tries {pair} in its place, or {back} goes back.")
            }
            (Standing::DeadEnd(_), _) => format!("Press {back} to go back."),
            (_, Some(Move::Revise(arc))) => {
                let arc = attempt.network().show_arc(arc);
                let pending = attempt.position().queue().get(self.cursor.place);
                match pending.and_then(|own| own.reason(attempt.task.model())) {
                    Some(reason) => format!("{enter} revises {arc}, which is back since {reason}."),
                    None => format!("Up and down pick an arc, and {enter} revises {arc} next."),
                }
            }
            (_, Some(Move::Assign(value))) => {
                let pair = attempt.task.model().show_pair(value);
                format!("The arrows pick a value, and {enter} tries {pair}.")
            }
            _ => format!("No arc is to do. {} shows the values.", key(Action::Pane)),
        }
    }

    /// A lesson has words of its own for the start.
    fn sentences(&self, store: &Store) -> Vec<Phrase> {
        let attempt = &self.turn.attempt;
        let (account, verdict) = (attempt.account(), attempt.verdict());
        let mut sentences = Vec::new();
        if let Some(hint) = &self.hint {
            return vec![Phrase::new(Role::Mark, hint)];
        }
        if account.is_empty() && verdict.is_none() && !store.has_lesson {
            let method = attempt.method;
            let text = format!("You are {}: {}.", method.name(), method.meaning());
            sentences.push(Phrase::new(Role::Plain, text));
        }
        sentences.push(Phrase::new(Role::Plain, account));

        let role = match attempt.standing() {
            Standing::DeadEnd(_) => Role::Warning,
            Standing::Solved | Standing::Searched(_) => Role::Chosen,
            Standing::Open | Standing::ArcConsistent => Role::Title,
        };
        sentences.extend(verdict.map(|text| Phrase::new(role, text)));
        let aside = score::comparison(attempt, &self.rivals).or(self.turn.remark.clone());
        let aside = aside.filter(|_| !self.brief.is_plain);
        sentences.extend(aside.map(|text| Phrase::new(Role::Mark, text)));
        sentences
    }
}

impl Component for PracticeScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Key(press) => self.type_value(press, context),
            Event::Action(action) => self.act(action, context),
            Event::Click(target) => self.click(target, context),
            Event::Wheel { action, .. } => self.act(action, context),
            // Each of these belongs on a screen below.
            Event::CommandTyped | Event::Watch(_) => {
                context.pop_screen();
                EventState::Ignored
            }
            _ => EventState::Ignored,
        }
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let view = View {
            attempt: &self.turn.attempt,
            cursor: self.cursor,
            sentences: self.sentences(store),
            panes: &self.panes,
            keymap: store.keymap(),
        };
        view.draw(painter, area);
    }

    fn key_hints(&self, store: &Store) -> Option<Vec<KeyHint>> {
        let method = self.brief.method;
        let mut hints = match self.cursor.list {
            List::Arcs => vec![KeyHint::new(Action::Set, "revise")],
            List::Values => vec![KeyHint::new(Action::Set, "try")],
        };
        // A lesson names the key itself, once it has taught splitting.
        let offers_split = matches!(method, Method::Ac3 | Method::Mac) && !store.has_lesson;
        if self.cursor.list == List::Values && offers_split {
            hints.push(KeyHint::new(Action::Split, "split"));
        }
        if self.turn.attempt.parent_position().is_some() {
            hints.push(KeyHint::new(Action::Backtrack, "back"));
        }
        hints.extend([
            KeyHint::new(Action::Hint, "hint"),
            KeyHint::new(Action::Undo, "undo"),
        ]);
        if method != Method::Backtracking {
            hints.push(KeyHint::new(Action::Predict, "predict"));
        }
        if self.brief.is_plain {
            hints.push(KeyHint::new(Action::Help, "help"));
            return Some(hints);
        }
        hints.extend([
            KeyHint::new(Action::Score, "score"),
            KeyHint::new(Action::Picture, "view"),
            KeyHint::new(Action::Algorithm, "algorithm"),
            KeyHint::new(Action::Help, "help"),
        ]);
        Some(hints)
    }

    fn tick(&mut self) {
        self.rivals.collect();
    }

    fn next_tick(&self) -> Option<Duration> {
        self.rivals.are_playing().then_some(RIVALS_TICK)
    }
}

impl Screen for PracticeScreen {
    fn scopes(&self, _store: &Store) -> Vec<Scope> {
        vec![Scope::Practice]
    }

    fn draw_title(&self, painter: &mut Painter, mut line: Rect, _store: &Store) {
        if self.brief.is_plain {
            let title = format!(" {}", self.snapshot.model().title);
            painter.write_clipped(&mut line, Role::Title, &title);
            return;
        }

        let role = format!(" You are {}", self.brief.method.name());
        let title = format!(" · {}", self.snapshot.model().title);
        let room = usize::from(line.width).saturating_sub(width(&role) + width(&title) + 2);
        let counts = score::so_far(self.turn.attempt.score, room);

        painter.write_right(&mut line, Role::Plain, &format!("{counts} "));
        painter.write(&mut line, Role::Title, role);
        painter.write_clipped(&mut line, Role::Plain, &title);
    }

    fn next_step(&self, store: &Store) -> Option<String> {
        Some(self.cue(store))
    }
}
