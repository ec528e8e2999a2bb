//! What each key does. Whatever changes the document becomes a command for the worker.

use super::app::App;
use super::class::{Class, Motion};
use super::keymap::Action;
use super::menu::{Intent, Item, Menu};
use super::menus;
use super::message::Effect;
use super::premise::Reliance;
use super::worker::Opening;
use crate::base::text::as_word;
use crate::classroom::Ordering;
use crate::document::Command;
use crate::format::expression::print;
use crate::model::Expr;

impl App {
    pub(super) fn act(&mut self, action: Action) {
        match action {
            Action::Quit => match self.journal_fault.as_ref().filter(|_| {
                self.bench
                    .as_ref()
                    .is_some_and(|bench| bench.snapshot.unsaved)
            }) {
                Some(fault) => {
                    let items = [
                        Item::new("Save it", "", Intent::Do(Action::Save)),
                        Item::new("Quit and lose it", "", Intent::Leave),
                    ];
                    self.menu = Some(Menu::new(
                        "The work is not kept anywhere",
                        fault.split(';').next().unwrap_or(fault),
                        items,
                    ));
                }
                None => self.effects.push(Effect::Quit { clean: true }),
            },
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Help => self.menu = Some(menus::help(&self.config.keymap, &self.scopes())),
            Action::Line => self.type_line(String::new()),
            Action::Notices => self.show_all_notices(),
            Action::Open => self.open(Opening::Start),
            Action::Cancel if !self.jobs.is_empty() => {
                self.jobs.iter().for_each(|job| job.cancel.cancel())
            }
            Action::NextPage | Action::PreviousPage | Action::Try => self.act_in_lesson(action),
            _ if self.class.is_some() => self.act_in_class(action),
            _ => self.act_at_bench(action),
        }
    }

    fn act_in_lesson(&mut self, action: Action) {
        let Some(reading) = &self.reading else { return };
        let page = reading
            .page
            .checked_add_signed(if action == Action::NextPage { 1 } else { -1 });
        match (
            action,
            reading.lesson.pages[reading.page].tries.get(reading.tried),
            page,
        ) {
            (Action::Try, Some((line, _)), _) => self.run_line(&line.clone()),
            (Action::Try, ..) => self.say("This page suggests nothing more."),
            (_, _, Some(page)) if page < reading.lesson.pages.len() => {
                self.open(Opening::Lesson(reading.lesson.clone(), page))
            }
            (Action::NextPage, ..) => self.open(Opening::Start),
            _ => {}
        }
    }

    pub(super) fn watch(&mut self, words: Vec<String>, ordering: Ordering) {
        let Some(bench) = self.bench.as_ref().filter(|_| !words.is_empty()) else {
            return;
        };
        match Class::new(&bench.snapshot, words, ordering) {
            Ok(mut class) => {
                class.picture = self.class.as_ref().map_or(class.picture, |old| old.picture);
                self.class = Some(class);
            }
            Err(refusal) => self.warn(refusal.to_string()),
        }
    }

    fn act_in_class(&mut self, action: Action) {
        let Some(class) = &mut self.class else { return };
        match action {
            Action::Cancel if class.motion == Motion::Paused => self.class = None,
            Action::Cancel => class.motion = Motion::Paused,
            Action::Algorithm | Action::Watch => {
                self.menu = Some(menus::algorithms(&[], class.ordering))
            }
            Action::Beside => {
                self.menu = Some(menus::algorithms(&class.words[..1], class.ordering))
            }
            Action::Ordering => self.menu = Some(menus::orderings(&class.words)),
            _ => class.act(action),
        }
    }

    fn act_at_bench(&mut self, action: Action) {
        let Some(bench) = &mut self.bench else { return };
        let snapshot = bench.snapshot.clone();
        let model = snapshot.model();
        let entry = bench.decision.and_then(|at| snapshot.decisions.get(at));
        match action {
            Action::Up
            | Action::Down
            | Action::Left
            | Action::Right
            | Action::PageUp
            | Action::PageDown
            | Action::First
            | Action::Last => {
                bench.navigate(action, self.hits.page);
            }
            Action::Cancel => {
                bench.decision = None;
                bench.easel.selection = Vec::new();
                bench.easel.forget_advice();
            }
            Action::PreviousValue => bench.step_value(-1),
            Action::NextValue => bench.step_value(1),
            Action::Fold => bench.fold(),
            Action::FoldAll => bench.fold_all(),
            Action::Reveal => bench.reveal ^= true,
            Action::Shares => bench.shares ^= true,
            Action::HideSettled => {
                bench.hide_settled ^= true;
                bench.refresh();
            }
            Action::Doomed if snapshot.level.is_global() => {
                self.say("Under gic, every value shown has a solution already.")
            }
            Action::Doomed => bench.doomed ^= true,
            Action::View if model.grid.is_none() => self.say("This model has no grid."),
            Action::View => {
                let (var, value) = (bench.var(), bench.value());
                if let Some(var) = var {
                    bench.point_at(var, value);
                }
                bench.in_grid = !bench.in_grid;
                bench.hide_settled = false;
                bench.scroll = 0;
                bench.refresh();
            }
            Action::Pane if snapshot.decisions.is_empty() => self.say("No decision stands yet."),
            Action::Pane => {
                bench.decision = bench
                    .decision
                    .is_none()
                    .then(|| snapshot.decisions.len() - 1)
            }
            Action::NextOpen => match bench.next_open() {
                Some(var) => bench.point_at(var, None),
                None => self.say("Every variable is settled."),
            },
            Action::Search => self.menu = Some(menus::search(model)),
            Action::Level => self.menu = Some(menus::levels(&snapshot)),
            Action::Rules => self.menu = Some(menus::rules(&snapshot)),
            Action::Complete => self.menu = Some(menus::completions(model)),
            Action::Export => self.menu = Some(menus::exports(&snapshot)),
            Action::Watch => self.menu = Some(menus::algorithms(&[], Ordering::Declared)),
            Action::Compare => self.type_line(format!(
                "compare ac {} ",
                if snapshot.level.name == "ac" {
                    "gic".into()
                } else {
                    as_word(&snapshot.level.name)
                }
            )),
            Action::Post => self.type_line("post ".into()),
            Action::Save if snapshot.file.is_some() => self.run(Command::Save(None)),
            Action::Save => self.type_line(format!("save {}", menus::file_name(&snapshot, "ron"))),
            Action::Undo => self.run(Command::Undo),
            Action::Redo => self.run(Command::Redo),
            Action::RetractEntry => {
                if let Some(entry) = entry {
                    self.run_relying(Reliance::Names, Command::Retract(vec![entry.id]));
                }
            }
            Action::Raise | Action::Lower => {
                let by = if action == Action::Raise { 1 } else { -1 };
                if let Some(entry) = entry {
                    self.run(Command::Priority(
                        entry.id,
                        entry.priority.saturating_add(by),
                    ));
                }
            }
            Action::Set
            | Action::Exclude
            | Action::Retract
            | Action::Why
            | Action::Repairs
            | Action::Force
            | Action::AtLeast
            | Action::AtMost => {
                self.act_on_value(action);
            }
            _ => self.act_on_puzzle(action),
        }
    }

    fn act_on_value(&mut self, action: Action) {
        let Some(bench) = &mut self.bench else { return };
        let snapshot = bench.snapshot.clone();
        if snapshot.clash.is_some() {
            return self.menu = self.clash_menu();
        }
        let Some(var) = bench.var() else {
            return if action == Action::Set && !bench.in_grid {
                bench.fold()
            };
        };
        let model = snapshot.model();
        let present = bench
            .value()
            .is_some_and(|value| snapshot.domains.present.contains(value));
        let name = model.name(var).to_string();
        let only = snapshot.domains.only_value(model, var);
        let bound = || {
            only.map_or(if bench.upper { "max" } else { "min" }.into(), |only| {
                model.show_exactly(var, only).into()
            })
        };
        let word = bench
            .value()
            .map_or_else(bound, |value| model.show_value(value).into());
        match (action, model.domain(var).is_ranged()) {
            (Action::Retract, _) => {
                match snapshot
                    .decisions
                    .iter()
                    .rfind(|decision| decision.rule.scope.contains(&var))
                {
                    Some(decision) => self.run_relying(
                        Reliance::LastDecision(var, decision.id),
                        Command::Retract(vec![decision.id]),
                    ),
                    None if only.is_some() => self.say(format!(
                        "{name} follows from other decisions; {} says which.",
                        self.config.keymap.key(Action::Why)
                    )),
                    None => self.say(format!("There is no decision on {name}.")),
                }
            }
            (Action::AtLeast | Action::AtMost, _) => {
                let term = print(model, &Expr::Var(var), false);
                self.type_line(format!(
                    "post {} {} ",
                    term.split(" * ").next().unwrap_or(&term),
                    if action == Action::AtLeast {
                        ">="
                    } else {
                        "<="
                    }
                ));
            }
            (Action::Why, false) if present && only.is_none() => {
                bench.reveal = true;
                self.say(format!(
                    "{name} = {word} is still possible. Removed values are shown now: point at one and ask."
                ));
            }
            (Action::Why, _) => self.run(Command::Why(name, word)),
            (_, true) => self.type_line(format!(
                "{} {} ",
                format!("{action:?}").to_lowercase(),
                as_word(&name)
            )),
            (Action::Set, _) if present && bench.chosen.contains(var) => {
                self.say(format!("{name} = {word} is chosen already."))
            }
            (Action::Set, _) => self.run(Command::Set(name, word)),
            (Action::Exclude, _) => self.run(Command::Exclude(name, vec![word])),
            (Action::Repairs, _) => self.run(Command::Repairs(name, word)),
            _ => self.run(Command::Force(name, word)),
        }
    }
}
