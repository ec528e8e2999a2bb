//! The setter's work on rules: the selection, the rule under the cursor, and which task is under way.

use super::clash::Clash;
use super::drawing::Drawing;
use super::kind_menu::KindMenu;
use super::moving::Moving;
use super::number_entry::NumberEntry;
use super::rule_focus::RuleFocus;
use super::rule_list::RuleList;
use super::task::{self, Keys, Next, Surroundings, Task, Tools};
use super::text_entry::TextEntry;
use super::{placing, selected};
use crate::document::{Answer, Operation, Reply, Verdict};
use crate::puzzle::review::Draft;
use crate::puzzle::{Cell, Numbers, Variant, VariantRule};
use crate::tui::component::{Context, Event, EventState, Intent, KeyPress};
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::{DigitEntry, OnMove, Selection};
use crate::tui::widgets::Target;

pub struct RuleWork {
    tools: Tools,
    task: Option<Box<dyn Task>>,
    focus: RuleFocus,
    /// A clue for several cells.
    digits: DigitEntry,
    /// The puzzle's rules before its last change, to which a task's places refer.
    known_rules: Vec<Variant>,
}

impl RuleWork {
    pub fn new(document: &OpenDocument) -> RuleWork {
        let rules = document.puzzle_state().map(|state| &state.puzzle.variants);
        RuleWork {
            tools: Tools {
                selection: Selection::new(OnMove::Keep),
                last_kind: VariantRule::KILLER,
            },
            task: None,
            focus: RuleFocus::default(),
            digits: DigitEntry::default(),
            known_rules: rules.cloned().unwrap_or_default(),
        }
    }

    pub fn tools(&self) -> &Tools {
        &self.tools
    }

    pub fn task(&self) -> Option<&dyn Task> {
        self.task.as_deref()
    }

    pub fn keys(&self) -> Keys {
        self.task().map_or(Keys::Setting, Task::keys)
    }

    pub fn focused_rule(&self, around: Surroundings) -> Option<usize> {
        self.focus.rule(around.puzzle, around.cursor)
    }

    pub fn take_selection(&mut self) -> Vec<Cell> {
        let cells = self.tools.selection.cells().to_vec();
        self.tools.selection.clear();
        cells
    }

    /// A task on a rule that has gone or changed ends. Any other outlives a step, which may have been
    /// asked for before it began.
    pub fn follow(&mut self, event: &Event, around: Surroundings) {
        match event {
            Event::DocumentChanged => {
                let rules = &around.puzzle.variants;
                if let Some(place) = self.task().and_then(Task::edited)
                    && rules.get(place) != self.known_rules.get(place)
                {
                    self.task = None;
                }
                self.known_rules.clone_from(rules);
            }
            Event::ModelReplaced { .. } => *self = RuleWork::new(around.document),
            // These may turn the grid into a list.
            Event::Filter(_) | Event::Find(_) => self.task = None,
            _ => {}
        }
    }

    pub fn offer_to_task(
        &mut self,
        event: &Event,
        around: Surroundings,
        context: &mut Context,
    ) -> EventState {
        match &mut self.task {
            Some(task) => {
                let next = task.handle(event, around, &mut self.tools, context);
                self.go_on(next, around, context)
            }
            None => EventState::Ignored,
        }
    }

    /// For an event that no task has used, while the grid has the keys.
    pub fn handle(
        &mut self,
        event: &Event,
        around: Surroundings,
        context: &mut Context,
    ) -> EventState {
        if self.keys() != Keys::Drafting
            && let Some(cell) = self
                .tools
                .selection
                .handle(event, around.cursor, around.puzzle)
        {
            context.emit(Intent::MoveToCell(cell));
            return EventState::Consumed;
        }
        if self.keys() != Keys::Setting {
            return EventState::Ignored;
        }

        let next = match *event {
            Event::Key(press) => self.type_digit(&press, around, context),
            Event::Action(action) => self.act(action, around, context),
            Event::Click(Target::Variant(place)) if place < around.puzzle.variants.len() => {
                if self.focused_rule(around) == Some(place) {
                    Next::Edit(task::draft_of(around.puzzle, place))
                } else {
                    Next::GoTo(place)
                }
            }
            Event::Answered { answer, .. } => return self.show(why(answer, around), context),
            // Repairs are asked for next when a value that is pointed at cannot be taken.
            Event::Refused { operation, refusal }
                if !matches!(operation, Operation::Take { .. }) =>
            {
                if let Some(entry) = TextEntry::after_refusal(operation, refusal, around.puzzle) {
                    context.clear_status();
                    self.begin(entry);
                    return EventState::Consumed;
                }
                let conflict = refusal
                    .as_conflict()
                    .filter(|_| around.document.is_consistent());
                let clash =
                    conflict.and_then(|own| Clash::of_refusal(operation, own, around.puzzle));
                return self.show(clash, context);
            }
            _ => Next::Pass,
        };
        self.go_on(next, around, context)
    }

    fn show(&mut self, clash: Option<Clash>, context: &mut Context) -> EventState {
        let Some(clash) = clash else {
            return EventState::Ignored;
        };
        context.clear_status();
        self.begin(clash);
        EventState::Consumed
    }

    fn type_digit(
        &mut self,
        press: &KeyPress,
        around: Surroundings,
        context: &mut Context,
    ) -> Next {
        let cells = self.tools.selection.cells();
        if cells.len() < 2 {
            return Next::Pass;
        }
        if let Some(digit) = press.character().and_then(|typed| typed.to_digit(10))
            && let Some(draft) = selected::numbered_draft(around.puzzle, &self.tools)
        {
            return Next::Type { draft, digit };
        }

        let keystroke = self
            .digits
            .press(press, around.document.model(), around.cursor.var());
        if let Some(typed) = keystroke.number {
            selected::place_clues(&self.take_selection(), &typed, around.puzzle, context);
        }
        match keystroke.state {
            EventState::Consumed => Next::Stay,
            EventState::Ignored => Next::Pass,
        }
    }

    fn act(&mut self, action: Action, around: Surroundings, context: &mut Context) -> Next {
        let puzzle = around.puzzle;
        let (cells, last_kind) = (self.tools.selection.cells(), self.tools.last_kind);
        match action {
            Action::Variants => Next::ChooseKind(Draft {
                variant: Variant::unchecked(last_kind, Vec::new(), cells.to_vec()),
                replaces: None,
            }),
            Action::Set if !cells.is_empty() => match selected::new_draft(puzzle, last_kind, cells)
            {
                Ok(draft) => Next::Complete(draft),
                Err(fault) => {
                    context.warn(fault);
                    Next::Stay
                }
            },
            Action::Retract if cells.len() > 1 => {
                selected::remove_clues(&self.take_selection(), around.document, context);
                Next::Stay
            }
            Action::AllRules if puzzle.variants.is_empty() => {
                let key = around.keymap.key(Action::Variants);
                context.say(format!("There is no variant rule yet; {key} adds one."));
                Next::Stay
            }
            Action::AllRules => {
                self.begin(RuleList::new(self.focused_rule(around).unwrap_or(0)));
                Next::Stay
            }
            _ => self.act_on_rule(action, around, context),
        }
    }

    fn act_on_rule(&mut self, action: Action, around: Surroundings, context: &mut Context) -> Next {
        let puzzle = around.puzzle;
        let is_for_rule = matches!(
            action,
            Action::ChangeRule
                | Action::MoveRule
                | Action::RedrawRule
                | Action::DeleteRule
                | Action::OtherRule
        );
        let Some(place) = self.focused_rule(around) else {
            if !is_for_rule {
                return Next::Pass;
            }
            let (cell, key) = (
                puzzle.name(around.cursor),
                around.keymap.key(Action::AllRules),
            );
            context.say(format!("No rule lies on {cell}; {key} lists them all."));
            return Next::Stay;
        };

        match action {
            Action::ChangeRule => return Next::Edit(task::draft_of(puzzle, place)),
            Action::MoveRule => return Next::Move(task::draft_of(puzzle, place)),
            Action::RedrawRule => return Next::Draw(task::draft_of(puzzle, place)),
            Action::OtherRule => self.focus.go_round(puzzle, around.cursor),
            Action::DeleteRule => task::remove(place, context),
            Action::Retract if is_all_there_is(place, around) => task::remove(place, context),
            _ => return Next::Pass,
        }
        Next::Stay
    }

    fn begin(&mut self, task: impl Task + 'static) {
        self.task = Some(Box::new(task));
    }

    fn go_on(&mut self, next: Next, around: Surroundings, context: &mut Context) -> EventState {
        let puzzle = around.puzzle;
        match next {
            Next::Pass => return EventState::Ignored,
            Next::Stay => {}
            Next::End => self.task = None,
            Next::EndAndPass => {
                self.task = None;
                return EventState::Ignored;
            }
            Next::GoTo(place) => {
                self.task = None;
                self.focus.pick(place);
                if let Some(&first) = puzzle.variants[place].cells.first() {
                    context.emit(Intent::MoveToCell(first));
                }
            }

            Next::ChooseKind(draft) => self.begin(KindMenu::new(draft, puzzle)),
            Next::Complete(draft) if lacks_nothing(&draft.variant) => {
                let next = self.tools.finish(&draft, puzzle, context);
                return self.go_on(next, around, context);
            }
            Next::Complete(draft) | Next::Edit(draft) if TextEntry::suits(draft.variant.rule) => {
                self.begin(TextEntry::new(draft, puzzle));
            }
            Next::Complete(draft) | Next::Edit(draft) => {
                self.begin(NumberEntry::new(draft, around))
            }
            Next::Type { draft, digit } => {
                let mut entry = NumberEntry::new(draft, around);
                entry.type_digit(digit, puzzle);
                self.begin(entry);
            }

            Next::Draw(draft) => {
                let mut cells = draft.variant.cells.clone();
                if placing::is_outside(draft.variant.rule) {
                    cells.clear();
                }
                if let Some(&last) = cells.last() {
                    context.emit(Intent::MoveToCell(last));
                }
                self.tools.selection.replace(cells);
                self.begin(Drawing::new(draft));
            }
            Next::Move(draft) => {
                let cells = &draft.variant.cells;
                if let Some(&first) = cells.first().filter(|_| !cells.contains(&around.cursor)) {
                    context.emit(Intent::MoveToCell(first));
                }
                self.begin(Moving::new(draft));
            }
        }
        EventState::Consumed
    }
}

fn lacks_nothing(variant: &Variant) -> bool {
    let numbers = variant.rule.kind().numbers;
    matches!(numbers, Numbers::None | Numbers::Usual(_)) && !TextEntry::suits(variant.rule)
}

/// Whether the cursor's cell has no clue to rub out, and the rule is drawn on it or beside it.
fn is_all_there_is(place: usize, around: Surroundings) -> bool {
    let variant = &around.puzzle.variants[place];
    let mut decisions = around.document.snapshot().decisions.iter();
    let has_clue = decisions.any(|own| own.rule.scope.contains(&around.cursor.var()));
    !has_clue && (!placing::is_outside(variant.rule) || variant.cells[0] == around.cursor)
}

/// An answer with its steps is too long for the side.
fn why(answer: &Answer, around: Surroundings) -> Option<Clash> {
    let (why, offer) = match &answer.reply {
        Reply::Verdict(Verdict::Explained { why, offer }) => (&**why, offer.as_ref()),
        Reply::Why(why) => (why, None),
        _ => return None,
    };
    if why.is_unfolded {
        return None;
    }
    Clash::of_why(why, offer, &answer.model, around.puzzle)
}
