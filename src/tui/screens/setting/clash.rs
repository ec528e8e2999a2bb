//! Why a rule or a digit cannot be, or a digit must be: the clues and rules behind that are lit on
//! the grid, and the side has a sentence and the repairs.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::entries::{self, Entry};
use super::task::{self, Keys, Next, Surroundings, Task, Tools};
use super::words;
use crate::base::text::{capitalised, first_few, in_words, join};
use crate::configurator::{Choice, Claim, Decision, Explanation};
use crate::document::wording::plain;
use crate::document::{Conflict, Detail, Offer, Operation, PuzzleOperation, Question, Why};
use crate::model::Model;
use crate::puzzle::review::{Blame, Draft, VariantClash};
use crate::puzzle::{Cell, Numbers, Puzzle, VariantRule};
use crate::tui::component::{Context, Event, KeyHint};
use crate::tui::keymap::Action;
use crate::tui::popups::explanation;
use crate::tui::popups::reason::{self, WayOut};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_rows;
use crate::tui::widgets::puzzle::{Light, Picture, RuleLight};
use crate::tui::widgets::{Painter, Target};

/// The most culprits that the sentence names.
const MOST_NAMED: usize = 5;
/// The most numbers that are named in place of a refused one.
const MOST_NUMBERS: usize = 4;
/// More houses than this would light most of the grid.
const MOST_LIT_HOUSES: usize = 3;

/// Where the whole argument is to be had.
enum Argument {
    Refusal(Box<Conflict>),
    Question(Question),
    /// Of a refused rule, the sentence and the lights say all that there is.
    None,
}

pub struct Clash {
    title: &'static str,
    headline: String,
    /// What the names of the culprits follow.
    link: &'static str,
    /// The places of `blame` are this one's.
    puzzle: Puzzle,
    model: Arc<Model>,
    blame: Blame,
    clues: Vec<Decision>,
    /// The cell that the claim is about.
    subject: Option<Cell>,
    /// The place of the refused rule.
    refused: Option<usize>,
    /// The same rule, to be changed and tried again.
    draft: Option<Draft>,
    repairs: Vec<WayOut>,
    forcing: Option<Operation>,
    argument: Argument,
    cursor: usize,
    /// A key that was pressed before it was drawn takes no repair.
    is_seen: std::cell::Cell<bool>,
}

impl Clash {
    fn new(
        puzzle: &Puzzle,
        model: &Arc<Model>,
        explanation: &Explanation,
        offer: Option<&Offer>,
        argument: Argument,
    ) -> Clash {
        let repairable = offer.filter(|offer| !offer.repairs.lists.is_empty());
        Clash {
            title: "Not possible",
            headline: String::new(),
            link: "It clashes with",
            puzzle: puzzle.clone(),
            model: model.clone(),
            blame: Blame::of(puzzle, model, &explanation.rules),
            clues: explanation.decisions.clone(),
            subject: None,
            refused: None,
            draft: None,
            repairs: reason::ways_out(model, explanation, offer),
            forcing: match repairable.map(|offer| &offer.wanted.choice) {
                Some(&Choice::Set(var, value)) => Some(Operation::Force { var, value }),
                _ => None,
            },
            argument,
            cursor: 0,
            is_seen: false.into(),
        }
    }

    /// `None` if it is about neither a digit nor a variant rule.
    pub fn of_refusal(
        operation: &Operation,
        conflict: &Conflict,
        puzzle: &Puzzle,
    ) -> Option<Clash> {
        let Conflict {
            model,
            explanation,
            offer,
            ..
        } = conflict;
        let start = |puzzle| {
            let argument = Argument::Refusal(Box::new(conflict.clone()));
            Clash::new(puzzle, model, explanation, offer.as_ref(), argument)
        };

        if let Some(variants) = &conflict.variants {
            let mut clash = start(&variants.puzzle);
            clash.tell_of_rule(operation, variants);
            return Some(clash);
        }
        match operation {
            &Operation::Set { var, value } => Some(Clash {
                headline: plain::claim(model, Claim::Removed { var, value }),
                subject: Some(Cell::of(var)),
                ..start(puzzle)
            }),
            Operation::Puzzle(PuzzleOperation::PlaceClues(_)) => Some(Clash {
                headline: "These cells cannot all have that digit".into(),
                // The clues that were refused are blamed too, and cannot be given up.
                repairs: Vec::new(),
                ..start(puzzle)
            }),
            _ => None,
        }
    }

    pub fn of_why(
        why: &Why,
        offer: Option<&Offer>,
        model: &Arc<Model>,
        puzzle: &Puzzle,
    ) -> Option<Clash> {
        let (Claim::Removed { var, value } | Claim::Forced { var, value }) = why.claim else {
            return None;
        };
        let argument = Argument::Question(Question::Value { var, value });
        Some(Clash {
            title: "Why",
            headline: plain::claim(model, why.claim),
            link: "That follows from",
            subject: Some(Cell::of(var)),
            ..Clash::new(puzzle, model, &why.explanation, offer, argument)
        })
    }

    fn tell_of_rule(&mut self, operation: &Operation, clash: &VariantClash) {
        let puzzle = &clash.puzzle;
        let rule = |&place: &usize| words::rule(puzzle, &puzzle.variants[place]);

        self.refused = clash.changed;
        self.argument = Argument::None;
        self.headline = match &clash.changed {
            Some(place) => capitalised(&rule(place)) + " leaves no solution",
            None => "Without that rule there is no solution".into(),
        };
        self.draft = task::draft_in(operation);

        self.repairs.clear();
        for (number, repair) in (1..).zip(&clash.repairs) {
            let clues = repair.decisions.iter();
            let clues = clues.map(|clue| plain::decision(&self.model, clue));
            let given_up = in_words(repair.variants.iter().map(rule).chain(clues));
            self.repairs.push(WayOut {
                label: format!("remove {given_up}"),
                operation: Operation::TakeRepair { number },
            });
        }
    }

    fn culprits(&self) -> String {
        let mut names = Vec::new();
        for &place in &self.blame.variants {
            if Some(place) != self.refused {
                names.push(words::rule(&self.puzzle, &self.puzzle.variants[place]));
            }
        }
        names.extend(
            self.clues
                .iter()
                .map(|clue| plain::decision(&self.model, clue)),
        );
        names.extend(self.blame.houses.iter().map(|house| house.name.clone()));

        if names.is_empty() {
            return "No digits of this grid can meet it.".into();
        }
        format!("{} {}.", self.link, first_few(names, MOST_NAMED))
    }

    /// The refused rule, if it has a number or an expression to type again. That gives nothing up,
    /// so it is the first way out.
    fn retry(&self) -> Option<&Draft> {
        self.draft.as_ref().filter(|draft| {
            !draft.variant.numbers.is_empty() || draft.variant.rule == VariantRule::OWN
        })
    }

    fn retry_label(&self, draft: &Draft, around: Surroundings) -> String {
        if draft.variant.rule == VariantRule::OWN {
            return "try another expression".into();
        }
        let Some(question) = self.question() else {
            return "try other numbers".into();
        };

        let known = around.document.facts().numbers_of(&question);
        let possible = known
            .into_iter()
            .flatten()
            .filter(|(_, leaves)| leaves.is_possible());
        let mut numbers = Vec::from_iter(possible.map(|(&number, _)| number));
        if numbers.is_empty() {
            return "try another number".into();
        }

        let refused = draft.variant.numbers.last().copied().unwrap_or(0);
        numbers.sort_by_key(|number| number.abs_diff(refused));
        numbers.truncate(MOST_NUMBERS);
        numbers.sort();
        format!("try another number, such as {}", join(numbers, ", "))
    }

    fn way_count(&self) -> usize {
        usize::from(self.retry().is_some()) + self.repairs.len()
    }

    fn take(&self, place: usize, context: &mut Context) -> Next {
        if place >= self.way_count() {
            return Next::EndAndPass;
        }
        if !self.is_seen.get() {
            return Next::Stay;
        }

        let repair = match self.retry() {
            Some(draft) if place == 0 => return Next::Edit(draft.clone()),
            Some(_) => &self.repairs[place - 1],
            None => &self.repairs[place],
        };
        context.run(repair.operation.clone());
        Next::End
    }

    fn act(&self, action: Action, context: &mut Context) -> Next {
        match (action, &self.draft, &self.forcing) {
            (Action::Set, ..) if self.way_count() == 0 => Next::End,
            (Action::Set, ..) => self.take(self.cursor, context),
            (Action::Retract | Action::ChangeRule, Some(draft), _) => Next::Edit(draft.clone()),
            (Action::Cancel | Action::Retract, ..) => Next::End,
            (Action::Force, _, Some(forcing)) => {
                context.run(forcing.clone());
                Next::End
            }
            (Action::Why, ..) => {
                match &self.argument {
                    Argument::Refusal(conflict) => {
                        context.show_popup(explanation::conflict(conflict))
                    }
                    &Argument::Question(question) => context.run(Operation::Explain {
                        question,
                        detail: Detail::Steps,
                    }),
                    Argument::None => {}
                }
                Next::Stay
            }
            (Action::Help | Action::ZoomIn | Action::ZoomOut | Action::Legend, ..) => Next::Pass,
            _ => Next::EndAndPass,
        }
    }
}

impl Task for Clash {
    fn handle(
        &mut self,
        event: &Event,
        _around: Surroundings,
        _tools: &mut Tools,
        context: &mut Context,
    ) -> Next {
        if let Some(place) = entries::taken(event) {
            return self.take(place, context);
        }
        if let Event::Action(Action::Up | Action::Down) | Event::Wheel { .. } = event
            && self.way_count() > 1
            && let Some(place) = entries::travel(event, self.cursor, self.way_count(), context)
        {
            self.cursor = place;
            return Next::Stay;
        }

        match *event {
            Event::Action(action) => self.act(action, context),
            Event::DocumentChanged
            | Event::Click(Target::Variable(_) | Target::Variant(_))
            | Event::AddingClick(Target::Variable(_)) => Next::EndAndPass,
            _ => Next::Pass,
        }
    }

    fn keys(&self) -> Keys {
        Keys::Setting
    }

    fn question(&self) -> Option<Draft> {
        let mut draft = self.retry()?.clone();
        draft.variant.numbers.pop()?;
        (draft.variant.rule.kind().numbers != Numbers::Set).then_some(draft)
    }

    fn title(&self) -> String {
        self.title.into()
    }

    fn decorate<'a>(&'a self, picture: &mut Picture<'a>, around: Surroundings) {
        for cell in &mut picture.cells {
            cell.light = None;
        }
        picture.rule_lights.clear();

        // The cells hold the digits that the puzzle has now.
        if self.puzzle.digit_set().listed() == around.puzzle.digit_set().listed() {
            picture.puzzle = &self.puzzle;
            for &place in self.blame.variants.iter().chain(&self.refused) {
                picture.rule_lights.insert(place, RuleLight::Clash);
            }
        }

        if self.blame.houses.len() <= MOST_LIT_HOUSES {
            // A house's light would hide that of the rules in it.
            let clashing = self.blame.variants.iter().chain(&self.refused);
            let on_rules =
                Vec::from_iter(clashing.flat_map(|&place| &self.puzzle.variants[place].cells));
            for cell in self.blame.houses.iter().flat_map(|house| &house.cells) {
                if !on_rules.contains(&cell) {
                    picture.cells[*cell].light = Some(Light::Pattern);
                }
            }
        }
        for &var in self.clues.iter().flat_map(|clue| &clue.rule.scope) {
            picture.cells[Cell::of(var)].light = Some(Light::Clash);
        }
        if let Some(cell) = self.subject {
            picture.cells[cell].light = Some(Light::Target);
        }
    }

    fn draw(&self, painter: &mut Painter, mut area: Rect, around: Surroundings) {
        self.is_seen.set(true);
        let role = match self.argument {
            Argument::Refusal(_) | Argument::None => Role::Warning,
            Argument::Question(_) => Role::Title,
        };
        painter.paragraph(&mut area, role, &format!("{}.", self.headline));

        // The repairs keep half of what is left.
        let share = if self.way_count() == 0 { 1 } else { 2 };
        let mut top = Rect {
            height: area.height.div_ceil(share),
            ..area
        };
        entries::draw_text(painter, &mut top, Role::Plain, &self.culprits());
        let used = top.y - area.y;
        take_rows(&mut area, used);

        let retry = self.retry().map(|draft| self.retry_label(draft, around));
        let repairs = self.repairs.iter().map(|own| own.label.clone());
        let labels = retry.into_iter().chain(repairs).enumerate();
        let mut list = Vec::from_iter(labels.map(|(place, label)| Entry::numbered(place, label)));
        if let Some(first) = list.first_mut() {
            first.heading = Some("Ways out");
        }
        entries::draw(painter, area, &list, self.cursor);
    }

    fn status(&self, around: Surroundings) -> String {
        let mut text = match self.argument {
            Argument::Refusal(_) | Argument::None => {
                "Nothing has changed. What clashes is lit.".to_string()
            }
            Argument::Question(_) => "The clues and rules behind it are lit.".to_string(),
        };
        if self.way_count() > 0 {
            text += " A digit takes its way out.";
        } else if self.draft.is_some() {
            text += &format!(" {} changes the rule.", around.keymap.key(Action::Retract));
        }
        text
    }

    fn key_hints(&self) -> Vec<KeyHint> {
        let mut hints = Vec::new();
        if self.way_count() > 0 {
            hints.push(KeyHint::new(Action::Set, "take this way"));
        }
        if let Some(draft) = &self.draft {
            let label = match draft.variant.rule.kind().numbers {
                Numbers::None => "change the rule",
                _ => "another number",
            };
            hints.push(KeyHint::new(Action::Retract, label));
        }
        if self.forcing.is_some() {
            hints.push(KeyHint::new(Action::Force, "force it"));
        }
        if !matches!(self.argument, Argument::None) {
            hints.push(KeyHint::new(Action::Why, "in full"));
        }
        hints.push(KeyHint::new(Action::Cancel, "close"));
        hints
    }
}
