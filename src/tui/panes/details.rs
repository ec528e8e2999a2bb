//! The side pane: what there is to say about the variable under the cursor, with links to follow.

use std::cell::{Cell, RefCell};

use ratatui::layout::Rect;

use super::about;
use super::line::Paragraph;
use super::links::{self, Entry, Section};
use super::pane::{Pane, PaneView, Pointer, ValuesShown, inside};
use super::sheet::{Reading, Sheet};
use super::trail::{Trail, Visit};
use super::ways::WayTaker;
use crate::model::{Model, RuleId, ValueId, VarId};
use crate::tui::component::{Context, Event, EventState, Intent};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::popups::reason::Formulas;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, moved};
use crate::tui::widgets::{Painter, Target, values};

/// Without the focus, each section is cut to the first of these lengths at which all of them fit.
const SECTION_LENGTHS: [usize; 12] = [48, 32, 24, 16, 12, 10, 8, 6, 4, 3, 2, 1];
/// It asks for the rows of so many links of each section. More get only what no other pane needs.
const CLAIMED_LINKS: usize = 2;

pub fn pane() -> Box<dyn Pane> {
    Box::new(DetailsPane {
        pointer: Pointer::default(),
        rule: None,
        reading: None,
        resumed: None,
        formulas: Formulas::Hidden,
        trail: Trail::default(),
        ways: WayTaker::default(),
        listed: RefCell::default(),
        most_lift: Cell::new(0),
        overflows: Cell::new(false),
    })
}

/// What the links are of.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Variable { var: VarId, value: Option<ValueId> },
    Rule(RuleId),
}

struct Listed {
    subject: Subject,
    sections: Vec<Section>,
}

struct DetailsPane {
    pointer: Pointer,
    /// The rule that is shown in place of the variable. It closes when the focus leaves.
    rule: Option<RuleId>,
    /// `None` without the focus.
    reading: Option<Reading>,
    /// The visit that the user has come back to, from which the focus goes on.
    resumed: Option<Visit>,
    formulas: Formulas,
    trail: Trail,
    ways: WayTaker,
    /// The links last asked for, since a variable may be in thousands of rules.
    listed: RefCell<Option<Listed>>,
    /// These two are of the last frame.
    most_lift: Cell<usize>,
    overflows: Cell<bool>,
}

/// Whether any variable has something to be told. The pane does not come and go with the cursor.
fn has_anything_to_tell(model: &Model) -> bool {
    let mut variables = model.variables.iter();
    !model.constraints.is_empty()
        || !model.about.is_empty()
        || variables.any(|own| {
            !own.help.is_empty()
                || !own.label.is_empty()
                || !own.numbers.is_empty()
                || own.domain.is_ranged()
        })
}

/// The title of a tree's menu, choice or comment under the cursor, with which its remarks open.
fn heading<'a>(view: &PaneView<'a>) -> Option<&'a str> {
    let is_on_heading = view.var.is_none() && view.document.model().kconfig().is_some();
    let first = view.remarks.first().filter(|_| is_on_heading)?;
    Some(&first.text)
}

impl DetailsPane {
    /// At most `most` of each section. A grid's screen says what bears on a cell.
    fn entries(&self, document: &OpenDocument, pointer: Pointer, most: usize) -> Vec<Entry> {
        let Pointer { var, value, .. } = pointer;
        let subject = match (self.rule, var) {
            _ if pointer.values_shown == ValuesShown::InGrid || document.is_opening() => {
                return Vec::new();
            }
            (Some(rule), _) => Subject::Rule(rule),
            (None, Some(var)) => Subject::Variable { var, value },
            (None, None) => return Vec::new(),
        };

        let snapshot = document.snapshot();
        let mut listed = self.listed.borrow_mut();
        listed.take_if(|listed| listed.subject != subject);
        let listed = listed.get_or_insert_with(|| Listed {
            subject,
            sections: match subject {
                Subject::Rule(rule) => links::of_rule(snapshot, rule),
                Subject::Variable { var, value } => links::of_variable(snapshot, var, value),
            },
        });
        links::entries(&listed.sections, most)
    }

    fn all_entries(&self, document: &OpenDocument) -> Vec<Entry> {
        self.entries(document, self.pointer, usize::MAX)
    }

    /// Of each section, it has the `most` first links.
    fn sheet<'a>(&self, view: &PaneView<'a>, most: usize) -> Sheet<'a> {
        let model = view.document.model();
        let prose = match (self.rule, view.var) {
            (Some(rule), _) => about::rule(model, &model.constraints[rule]),
            (None, Some(var)) => about::paragraphs(view, var),
            (None, None) if !view.remarks.is_empty() && model.kconfig().is_some() => {
                view.remarks.iter().cloned().map(Paragraph::from).collect()
            }
            (None, None) => vec![Paragraph::new(Role::Plain, &model.about)],
        };

        Sheet {
            snapshot: view.document.snapshot(),
            prose,
            entries: self.entries(view.document, view.pointer(), most),
            formulas: self.formulas,
        }
    }

    fn sheet_to_fit<'a>(&self, view: &PaneView<'a>, area: Rect) -> Sheet<'a> {
        let mut sheet = self.sheet(view, usize::MAX);
        if self.reading.is_some() {
            return sheet;
        }

        let (columns, rows) = (usize::from(area.width), usize::from(area.height));
        for most in SECTION_LENGTHS {
            sheet.entries = self.entries(view.document, view.pointer(), most);
            if sheet.entries.len() <= rows && sheet.height(columns, rows + 1) <= rows {
                break;
            }
        }
        sheet
    }

    /// Puts the cursor on the first link at or after this place.
    fn read_from(&mut self, place: usize, document: &OpenDocument) {
        let entries = self.all_entries(document);
        let first_link = (place..entries.len()).find(|&at| entries[at].target().is_some());
        self.reading = Some(Reading {
            cursor: first_link.unwrap_or(0),
            lift: if entries.is_empty() { usize::MAX } else { 0 },
        });
    }

    /// Above the first link, the arrows scroll the prose.
    fn travel(&mut self, down: isize, Reading { cursor, lift }: Reading, document: &OpenDocument) {
        let entries = self.all_entries(document);
        let lift = lift.min(self.most_lift.get());
        if down < 0 && cursor <= 1 || down > 0 && lift > 0 {
            let lift = lift.saturating_add_signed(down.saturating_neg());
            self.reading = Some(Reading { cursor, lift });
            return;
        }

        let mut place = moved(cursor, down, entries.len());
        if down < 0 && place > 0 && entries[place].target().is_none() {
            place -= 1;
        }
        self.read_from(place, document);
    }

    fn follow(&mut self, target: Target, document: &OpenDocument, context: &mut Context) {
        match target {
            Target::Link(var) => context.emit(Intent::PointAt { var, value: None }),
            Target::Rule(rule) => {
                self.rule = Some(rule);
                self.read_from(0, document);
            }
            _ => {}
        }
    }

    fn go_back(&mut self, document: &OpenDocument, context: &mut Context) {
        if let Some(rule) = self.rule.take() {
            let is_its_link = |entry: &Entry| entry.target() == Some(Target::Rule(rule));
            let place = self.all_entries(document).iter().position(is_its_link);
            return self.read_from(place.unwrap_or(0), document);
        }

        let Some(Visit {
            var, value, rule, ..
        }) = self.trail.turn_back()
        else {
            return context.say("There is no link or jump to come back from.");
        };
        context.emit(Intent::PointAt { var, value });
        if rule.is_some() {
            context.emit(Intent::Act(Action::Links));
        }
    }

    fn note_jump(&mut self, to: VarId) {
        let from = self.pointer.var.map(|var| Visit {
            var,
            value: self.pointer.value,
            rule: self.rule,
            link: self.reading.map(|reading| reading.cursor),
        });
        self.resumed = self.trail.jump(from, to);
    }

    fn act(
        &mut self,
        action: Action,
        document: &OpenDocument,
        context: &mut Context,
    ) -> EventState {
        let movement = Movement::of(action, context.store.last_frame.page_rows() / 2);
        match (action, self.reading, movement) {
            (Action::Formulas, ..) => self.formulas = self.formulas.switched(),
            (Action::Links, Some(_), _) => self.blur(),
            (Action::Links, None, _) => {
                self.focus(document);
                if self.reading.is_none() {
                    context.say("There is no link here.");
                }
            }
            (Action::LinkBack, ..) => self.go_back(document, context),
            (Action::Cancel | Action::Left, ..) if self.rule.is_some() => {
                self.go_back(document, context);
            }
            (Action::Left, Some(_), _) => self.blur(),
            (Action::FollowLink | Action::Right, Some(reading), _) => {
                let entry = self.all_entries(document).get(reading.cursor).copied();
                if let Some(target) = entry.and_then(Entry::target) {
                    self.follow(target, document, context);
                }
            }
            (_, Some(reading), Some(movement)) => self.travel(movement.down, reading, document),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    /// The keys that do something here, the most useful first.
    fn hint(&self, view: &PaneView, sheet: &Sheet, has_more_below: bool) -> Option<String> {
        let hint = |action, word| Some(format!("{} {word}", view.keymap.key(action)));
        let is_rule = |entry: &Entry| matches!(entry, Entry::Rule(_));
        match self.reading {
            Some(_) if self.rule.is_some() => hint(Action::LinkBack, "back"),
            Some(_) if sheet.entries.iter().any(is_rule) => hint(Action::Formulas, "formulas"),
            Some(_) => None,
            None if view.values_shown == ValuesShown::InGrid => None,
            None => {
                let mut hints = Vec::new();
                if !self.trail.is_empty() {
                    hints.extend(hint(Action::LinkBack, "back"));
                }
                if has_more_below || !sheet.entries.is_empty() {
                    let key = view.keymap.key(Action::Links);
                    // Two hints must fit the pane at 80 columns.
                    let press = if hints.is_empty() { "press " } else { "" };
                    hints.push(format!("{press}{key} for more"));
                }
                (!hints.is_empty()).then(|| hints.join("  "))
            }
        }
    }
}

impl Pane for DetailsPane {
    fn title(&self, view: &PaneView) -> String {
        let model = view.document.model();
        match (self.rule, view.var) {
            (Some(_), _) => "Rule".into(),
            (None, Some(var)) => match model.kconfig() {
                Some(kconfig) => format!("{}{}", kconfig.tree.dialect.prefix(), model.name(var)),
                None => model.short_label(var).into(),
            },
            (None, None) => match heading(view) {
                Some(heading) => heading.into(),
                None => view.document.snapshot().title.clone(),
            },
        }
    }

    fn shorter_titles(&self, view: &PaneView) -> Vec<String> {
        let model = view.document.model();
        if self.rule.is_none() && heading(view).is_some() {
            return vec!["Details".into()];
        }
        let symbol = view.var.filter(|_| model.kconfig().is_some());
        Vec::from_iter(symbol.map(|var| model.name(var).into()))
    }

    fn height(&self, view: &PaneView, column: Rect) -> usize {
        // A puzzle's own side tells of its cell.
        if view.values_shown == ValuesShown::InGrid && view.document.puzzle_state().is_some() {
            return 0;
        }

        let columns = inside(column).width;
        let most = match self.reading {
            Some(_) => column.height.into(),
            None => CLAIMED_LINKS,
        };
        let sheet = self.sheet(view, most);
        let rows = sheet.height(columns.into(), column.height.into());
        match (view.var, view.values_shown) {
            (Some(var), ValuesShown::InGrid) => {
                rows + usize::from(values::rows_needed(view.theme, view.scene, var, columns))
            }
            _ if has_anything_to_tell(view.document.model()) => rows.max(1),
            _ => 0,
        }
    }

    fn weight(&self) -> usize {
        5
    }

    fn draw(&self, painter: &mut Painter, inner: Rect, view: &PaneView) {
        let mut area = inner;
        // A cell has no room to spell its values out.
        if let (Some(var), ValuesShown::InGrid) = (view.var, view.values_shown) {
            values::draw_wrapped(painter, &mut area, view.scene, var);
        }

        let sheet = self.sheet_to_fit(view, area);
        let drawn = sheet.draw(painter, area, self.reading);
        self.most_lift.set(drawn.most_lift);
        self.overflows.set(drawn.has_more_below);

        if let Some(hint) = self.hint(view, &sheet, drawn.has_more_below) {
            painter.write_in_border(inner, &hint);
        }
    }

    fn follow_cursor(&mut self, pointer: Pointer) {
        self.pointer = pointer;
    }

    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let Some(document) = context.document() else {
            return EventState::Ignored;
        };
        if self.ways.handle(event, self.pointer, context).is_consumed() {
            return EventState::Consumed;
        }

        match *event {
            Event::Action(action) => return self.act(action, document, context),
            Event::Click(target @ (Target::Link(_) | Target::Rule(_))) => {
                self.follow(target, document, context);
                return EventState::Consumed;
            }
            Event::PointAt { var, .. } => self.note_jump(var),
            Event::DocumentChanged => {
                self.listed.take();
                self.blur();
            }
            _ => {}
        }
        EventState::Ignored
    }

    fn focused_scope(&self) -> Option<Scope> {
        self.reading.map(|_| Scope::Links)
    }

    fn focus(&mut self, document: &OpenDocument) {
        let resumed = self.resumed.take();
        let resumed = resumed.filter(|visit| Some(visit.var) == self.pointer.var);
        self.rule = resumed.and_then(|visit| visit.rule);

        // On a narrow screen, help is read only by taking the focus there.
        let is_in_list = self.pointer.values_shown == ValuesShown::InRow;
        let has_help = |var: VarId| !document.model().variables[var].help.is_empty();
        let has_prose =
            is_in_list && (self.overflows.get() || self.pointer.var.is_some_and(has_help));
        if has_prose || !self.all_entries(document).is_empty() {
            self.read_from(resumed.and_then(|visit| visit.link).unwrap_or(0), document);
        }
    }

    fn blur(&mut self) {
        self.reading = None;
        self.rule = None;
    }

    fn pointed_rule(&self) -> Option<RuleId> {
        let listed = self.listed.borrow();
        let entries = links::entries(&listed.as_ref()?.sections, usize::MAX);
        self.rule
            .or_else(|| entries.get(self.reading?.cursor)?.rule())
    }
}
