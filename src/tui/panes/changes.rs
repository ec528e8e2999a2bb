//! What the last step did, with keys to go to each thing.

use ratatui::layout::Rect;

use super::effect_rows::{Current, EffectRows};
use super::pane::{Pane, PaneView, Pointer, Urgency, ValuesShown};
use crate::base::text::{capitalised, counted};
use crate::document::wording::plain::{self, Gist, Mention, Tense};
use crate::document::{Change, Effects, Label, Reply, Stamp};
use crate::model::Model;
use crate::tui::component::{Context, Event, EventState, Intent};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, moved};
use crate::tui::widgets::{Focus, Painter};

pub fn pane() -> Box<dyn Pane> {
    Box::new(ChangesPane {
        step: None,
        current: None,
        focus: Focus::Unfocused,
        urgency: Urgency::Past,
        values_shown: ValuesShown::InRow,
    })
}

struct Step {
    /// That of the state which it led to.
    stamp: Stamp,
    /// The fullest first.
    titles: Vec<String>,
    /// It is not empty.
    effects: Effects,
}

struct ChangesPane {
    step: Option<Step>,
    /// The place of the effect that the user has last gone to or pointed at.
    current: Option<usize>,
    focus: Focus,
    /// A step is news until the user turns to something else.
    urgency: Urgency,
    /// A grid shows a step's work in its cells, so the pane stays hidden beside one.
    values_shown: ValuesShown,
}

/// `CGI = on turned on HTTPD, forced 3 options`, and then ever shorter ways to say so.
fn titles(model: &Model, label: &Label, gist: &Gist) -> Vec<String> {
    let step = plain::step(model, label);
    let mut titles = Vec::new();
    for mention in [Mention::Names, Mention::Counts, Mention::BareCounts] {
        let all = gist.phrases(model, Tense::Happened, mention);
        let mut leading = gist.movements(model, Tense::Happened, mention);
        if leading.is_empty() {
            leading.push(all[0].clone());
        }

        let (all, leading) = (all.join(", "), leading.join(", "));
        titles.push(format!("{step} {all}"));
        titles.push(format!("{step} {leading}"));
        titles.push(capitalised(&all));
        titles.push(capitalised(&leading));
    }
    titles
}

impl ChangesPane {
    fn note_step(&mut self, change: &Change, document: &OpenDocument) {
        let effects = document.effects_of(change);
        let Some(effects) = effects.filter(|own| !own.list.is_empty()) else {
            return;
        };

        let model = document.model();
        let mut titles = titles(model, &change.label, &Gist::of(model, &effects));
        if !effects.shifts.is_empty() {
            titles.push(counted(effects.shifts.len(), "other change"));
        }

        self.urgency = Urgency::JustHappened;
        self.step = Some(Step {
            stamp: document.snapshot().stamp,
            titles,
            effects,
        });
    }

    /// Goes round at either end.
    fn go_on(&mut self, action: Action, context: &mut Context) {
        let Some(step) = &self.step else {
            return context.say("The last step has changed nothing else.");
        };
        let count = step.effects.list.len();
        self.urgency = Urgency::JustHappened;
        self.current = Some(match (action, self.current) {
            (Action::NextChange, None) => 0,
            (Action::NextChange, Some(place)) => (place + 1) % count,
            (_, None | Some(0)) => count - 1,
            (_, Some(place)) => place - 1,
        });
        self.go_to_current(context);
    }

    fn go_to_current(&self, context: &mut Context) {
        let (Some(Step { effects, .. }), Some(place), Some(document)) =
            (&self.step, self.current, context.document())
        else {
            return;
        };
        let (model, effect) = (document.model(), effects.list[place]);
        context.emit(Intent::PointAt {
            var: effect.var,
            value: None,
        });
        context.say(format!(
            "Change {} of {}: {}, {}.",
            place + 1,
            effects.list.len(),
            plain::name_of(model, effect.var),
            plain::effect(model, effects, effect, Tense::Happened)
        ));
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        let count = self.step.as_ref().map_or(0, |step| step.effects.list.len());
        let movement = Movement::of(action, context.store.last_frame.page_rows() / 2);
        match (action, self.focus, movement) {
            (Action::NextChange | Action::PreviousChange, ..) => self.go_on(action, context),
            (Action::FollowLink | Action::Right, Focus::Focused, _) => self.go_to_current(context),
            (Action::Left, Focus::Focused, _) => self.blur(),
            (_, Focus::Focused, Some(movement)) => {
                self.current = Some(moved(self.current.unwrap_or(0), movement.down, count));
            }
            (Action::Why | Action::Differences | Action::Formulas | Action::Pane, ..) => {
                return EventState::Ignored;
            }
            _ => {
                self.urgency = Urgency::Past;
                return EventState::Ignored;
            }
        }
        EventState::Consumed
    }
}

impl Pane for ChangesPane {
    fn title(&self, _view: &PaneView) -> String {
        let fullest = self.step.as_ref().and_then(|step| step.titles.first());
        fullest.cloned().unwrap_or_default()
    }

    fn shorter_titles(&self, _view: &PaneView) -> Vec<String> {
        self.step
            .as_ref()
            .map_or(Vec::new(), |step| step.titles.clone())
    }

    fn height(&self, view: &PaneView, _column: Rect) -> usize {
        match (&self.step, view.values_shown) {
            (Some(step), ValuesShown::InRow) => step.effects.list.len(),
            _ => 0,
        }
    }

    fn urgency(&self, _view: &PaneView) -> Option<Urgency> {
        Some(self.urgency)
    }

    fn weight(&self) -> usize {
        3
    }

    fn draw(&self, painter: &mut Painter, area: Rect, view: &PaneView) {
        let Some(step) = &self.step else {
            return;
        };
        let role = match self.focus {
            Focus::Focused => Role::Cursor,
            Focus::Unfocused => Role::Lit,
        };
        let rows = EffectRows {
            model: view.document.model(),
            effects: &step.effects,
            tense: Tense::Happened,
            current: self.current.map(|place| Current { place, role }),
        };
        rows.draw(painter, area);

        let keymap = view.keymap;
        let mut hint = format!("{} since start", keymap.key(Action::Differences));
        let scopes = [Scope::Lesson, Scope::Configuring];
        if !view.has_lesson || keymap.is_reachable(&scopes, Action::NextChange) {
            hint = format!("{} next  {hint}", keymap.key(Action::NextChange));
        }
        painter.write_in_border(area, &hint);
    }

    fn follow_cursor(&mut self, pointer: Pointer) {
        self.values_shown = pointer.values_shown;
    }

    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match (event, context.document()) {
            (Event::Action(action), _) => return self.act(*action, context),
            (Event::Click(_), _) => self.urgency = Urgency::Past,
            (Event::DocumentChanged, Some(document)) => {
                let is_past = |step: &mut Step| step.stamp != document.snapshot().stamp;
                if self.step.take_if(is_past).is_some() {
                    self.current = None;
                    self.blur();
                }
            }
            (Event::Answered { answer, .. }, Some(document)) => {
                if let Reply::Changed(change) = &answer.reply {
                    self.note_step(change, document);
                }
            }
            _ => {}
        }
        EventState::Ignored
    }

    fn focused_scope(&self) -> Option<Scope> {
        (self.focus == Focus::Focused).then_some(Scope::Links)
    }

    fn focus(&mut self, _document: &OpenDocument) {
        if self.step.is_some() && self.values_shown == ValuesShown::InRow {
            self.focus = Focus::Focused;
            self.current.get_or_insert(0);
        }
    }

    fn blur(&mut self) {
        self.focus = Focus::Unfocused;
    }
}
