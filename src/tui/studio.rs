//! Setting and playing a puzzle by keys.

use std::collections::BTreeSet;

use super::app::App;
use super::keymap::Action;
use super::menu::{Intent, Item, Menu};
use super::menus::run;
use crate::base::text::join;
use crate::document::{Command, PuzzleState, Snapshot};
use crate::level::CATALOGUE;
use crate::puzzle::hint::Hint;
use crate::puzzle::{Cell, RULES, Shape, Symmetry, VariantInfo};

/// What the screen keeps about a puzzle, beyond the document.
#[derive(Default)]
pub struct Easel {
    pub playing: bool,
    pub pencil: bool,
    pub auto_marks: Option<String>,
    /// In the order of selecting, which gives a line its direction.
    pub selection: Vec<Cell>,
    /// The start of a number of several digits.
    pub typed: String,
    /// With how much of it is told, from 1 to 3.
    pub hint: Option<(Hint, u8)>,
    pub mistakes: Vec<Cell>,
}

impl Easel {
    /// A puzzle that comes with clues opens for playing, since setting would show its answer. Saved
    /// work does so only if the player has written in it.
    pub fn new(snapshot: &Snapshot) -> Easel {
        let is_new = snapshot.file.is_none() && !snapshot.unsaved && !snapshot.decisions.is_empty();
        let playing = snapshot.puzzle_state.as_ref().is_some_and(|studio| {
            is_new || studio.notes.iter().any(|note| *note != Default::default())
        });
        Easel {
            playing,
            ..Easel::default()
        }
    }

    pub fn forget_advice(&mut self) {
        self.hint = None;
        self.mistakes = Vec::new();
    }
}

fn variants(studio: &PuzzleState, selection: &[Cell]) -> Menu {
    let cells = join(selection.iter().map(|&cell| studio.puzzle.name(cell)), " ");
    let fitting = RULES
        .iter()
        .filter(|rule| (rule.shape == Shape::Grid) == selection.is_empty());
    let add = |rule: &VariantInfo| match rule.number {
        "[sum]" | "sum" | "digits" => Item::new(
            rule.word,
            rule.meaning,
            Intent::Type(format!("variant add {} {cells} ", rule.word)),
        ),
        _ => run(
            rule.word,
            rule.meaning,
            Command::AddVariant(format!("{} {cells}", rule.word)),
        ),
    };
    let standing = (1..).zip(&studio.puzzle.variants).map(|(number, variant)| {
        run(
            format!("remove {}", variant.text(&studio.puzzle)),
            "",
            Command::RemoveVariant(number),
        )
    });
    let text = if selection.is_empty() {
        "For cages, lines and dots, select their cells first.".into()
    } else {
        format!("On {cells}")
    };
    Menu::new("Variant rules", &text, fitting.map(add).chain(standing))
}

impl App {
    /// In a grid, digits spell a value, which is taken once no longer one could start so. Returns
    /// whether the key is used up.
    pub(super) fn type_digit(&mut self, letter: Option<char>, action: Option<Action>) -> bool {
        let Some(bench) = self
            .bench
            .as_mut()
            .filter(|bench| bench.in_grid && bench.decision.is_none())
        else {
            return false;
        };
        let (Some(var), digit, model) = (
            bench.var(),
            letter.filter(char::is_ascii_digit),
            bench.model().clone(),
        ) else {
            return false;
        };
        let mut typed = std::mem::take(&mut bench.easel.typed);
        typed.extend(digit);
        if typed.is_empty()
            || matches!(
                action,
                Some(Action::Cancel | Action::Retract | Action::Erase)
            )
        {
            return !typed.is_empty();
        }
        let goes_on = |&value: &i64| {
            model
                .show(var, value)
                .strip_prefix(&typed)
                .is_some_and(|rest| !rest.is_empty())
        };
        if digit.is_some()
            && (model.domain(var).listed().iter().any(goes_on) || model.domain(var).is_ranged())
        {
            bench.easel.typed = typed;
            return true;
        }
        let name = model.name(var).to_string();
        let number = typed.parse().unwrap_or(0);
        let command = match (
            bench.easel.playing,
            bench.easel.pencil,
            &bench.easel.auto_marks,
        ) {
            (false, ..) => Command::Set(name, typed),
            (_, false, _) => Command::Enter(name, Some(number)),
            (.., Some(_)) => Command::Strike(name, number),
            _ => Command::Mark(name, number),
        };
        self.run(command);
        digit.is_some() || matches!(action, None | Some(Action::Set | Action::Select))
    }

    pub(super) fn act_on_puzzle(&mut self, action: Action) {
        let Some(bench) = &mut self.bench else { return };
        let snapshot = bench.snapshot.clone();
        let cell = bench.cell;
        let easel = &mut bench.easel;
        let Some(studio) = &snapshot.puzzle_state else {
            return;
        };
        match action {
            Action::Select if easel.selection.contains(&cell) => {
                easel.selection.retain(|&other| other != cell)
            }
            Action::Select => easel.selection.push(cell),
            Action::Variants => self.menu = Some(variants(studio, &easel.selection)),
            Action::Pattern => {
                let cells = easel
                    .selection
                    .drain(..)
                    .flat_map(|cell| studio.symmetry.orbit(&studio.puzzle, cell));
                let names = BTreeSet::from_iter(cells)
                    .into_iter()
                    .map(|cell| studio.puzzle.name(cell))
                    .collect();
                self.run(Command::Pattern(names));
            }
            Action::Symmetry => {
                self.menu = Some(Menu::new(
                    "Symmetry",
                    "",
                    Symmetry::ALL.map(|(_, word, meaning)| {
                        run(word, meaning, Command::Symmetry(word.into()))
                    }),
                ));
            }
            Action::Suggest => self.run(Command::Suggest(false)),
            Action::Finish => self.run(Command::Finish),
            Action::Minimise => self.run(Command::Minimise),
            Action::Grade => self.run(Command::Grade),
            Action::Play | Action::StopPlaying => {
                *easel = Easel {
                    playing: action == Action::Play,
                    auto_marks: easel.auto_marks.take(),
                    ..Easel::default()
                };
                bench.in_grid = true;
                bench.decision = None;
            }
            Action::Pencil => easel.pencil ^= true,
            Action::Erase => self.run(Command::Enter(studio.puzzle.name(cell), None)),
            Action::Check => self.run(Command::Mistakes),
            Action::Hint => match &mut easel.hint {
                Some((_, told @ ..3)) => *told += 1,
                hint => {
                    let apply = hint.take().is_some();
                    self.run(Command::Hint(apply));
                }
            },
            Action::AutoMarks => {
                let levels = CATALOGUE
                    .iter()
                    .filter(|&(name, _)| ["fc", "ac", "sac", "gic"].contains(name));
                let items = levels.map(|(name, meaning)| {
                    Item::new(*name, *meaning, Intent::AutoMarks(Some(name.to_string())))
                });
                let own = Item::new("off", "only your own marks", Intent::AutoMarks(None));
                self.menu = Some(Menu::new(
                    "Automatic marks",
                    "The stronger the level, the more it gives away.",
                    [own].into_iter().chain(items),
                ));
            }
            _ => {}
        }
    }
}
