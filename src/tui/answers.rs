//! Shows what the worker sends back: in the status line if it is short, and else in a pop-up.

use super::app::{App, Reading};
use super::keymap::Action;
use super::menu::{Intent, Menu};
use super::menus::{self, run};
use super::message::Effect;
use super::notices;
use super::worker::{Arrival, Opening};
use crate::base::text::counted;
use crate::configurator::Claim;
use crate::document::{Answer, Cause, Command, Refusal, Reply, wording};

impl App {
    pub(super) fn arrive(&mut self, outcome: Result<Arrival, Refusal>) {
        let launching = std::mem::take(&mut self.launching);
        match outcome {
            Err(refusal) if refusal.was_stopped() => self.say("Opening was cancelled."),
            Err(refusal) if launching => self.effects.push(Effect::Fail(refusal)),
            Err(refusal) => {
                self.menu = Some(Menu::new("It cannot be opened", &refusal.to_string(), []))
            }
            Ok(Arrival::Puzzles { sheets, file }) => self.menu = Some(menus::puzzles(sheets, file)),
            Ok(Arrival::Document {
                notices,
                interrupted,
                lesson,
            }) => {
                self.status = Default::default();
                self.reading = lesson.map(|(lesson, page)| Reading {
                    lesson,
                    page,
                    tried: 0,
                });
                if let Some(page) = self
                    .reading
                    .as_ref()
                    .map(|reading| reading.lesson.pages[reading.page].clone())
                {
                    if let Some(bench) = &mut self.bench {
                        bench.easel.playing = false;
                    }
                    self.watch(page.watch, page.ordering);
                }
                self.menu = self.clash_menu().or(self.menu.take());
                if !notices.is_empty() {
                    self.menu =
                        Some(notices::menu("On opening", &notices).before(self.menu.take()));
                }
                if let Some(recent) = interrupted {
                    self.menu = Some(menus::interrupted(*recent).before(self.menu.take()));
                }
                self.notices = notices;
            }
        }
        if self.bench.is_none() && self.menu.is_none() {
            self.open(Opening::Start);
        }
    }

    pub(super) fn clash_menu(&self) -> Option<Menu> {
        let snapshot = &self.bench.as_ref()?.snapshot;
        Some(menus::clash(snapshot.model(), snapshot.clash.as_ref()?))
    }

    pub(super) fn show(
        &mut self,
        command: &Command,
        outcome: Result<Answer, Refusal>,
        changed: bool,
    ) {
        if let Some(reading) = &mut self.reading {
            let next = reading.lesson.pages[reading.page].tries.get(reading.tried);
            reading.tried += usize::from(next.is_some_and(|(line, _)| {
                line.parse().is_ok_and(|wanted: Command| wanted == *command)
            }));
        }
        if let Some(old) = self
            .menu
            .take_if(|menu| menu.remade_by.is_some() && changed)
        {
            if let Some(action) = old.remade_by {
                self.act(action);
            }
            if let Some(menu) = &mut self.menu {
                menu.set_filter(old.filter);
                menu.step(old.cursor as isize);
            }
        }
        match &outcome {
            Ok(answer) => self.show_answer(command, answer),
            Err(refusal) => self.show_refusal(command, refusal),
        }
        if changed && let Some(clash) = self.clash_menu() {
            self.menu = Some(clash);
        }
        if let Ok(answer) = &outcome {
            self.remark(answer.notices());
        }
    }

    fn show_refusal(&mut self, command: &Command, refusal: &Refusal) {
        let text = sentence(&refusal.to_string());
        match (refusal.as_conflict(), &self.bench) {
            _ if refusal.was_stopped() => self.say("Cancelled. Nothing has changed."),
            _ if matches!(refusal.cause(), Cause::WouldOverwrite { .. }) => {
                self.menu = Some(menus::replacing(&refusal.to_string(), command))
            }
            (Some(details), Some(bench)) => {
                let text = sentence(&wording::conflict(details));
                let mut menu = menus::explanation(
                    "Not possible",
                    &text,
                    bench.model(),
                    &details.explanation,
                    details.offer.as_ref(),
                );
                if let Command::Set(name, value) = command {
                    let sides = details.nearest.iter().flat_map(|own| {
                        [own.below, own.above]
                            .into_iter()
                            .flatten()
                            .map(|near| details.model.show_exactly(own.var, near).into_owned())
                    });
                    let nearest = sides.map(|near| {
                        run(
                            format!("Take {near}"),
                            "",
                            Command::Set(name.clone(), near.clone()),
                        )
                    });
                    menu.items.splice(..0, nearest);
                    menu.set_filter(None);
                    menu.extras.push((
                        Action::Force,
                        "force it",
                        Intent::Run(Command::Force(name.clone(), value.clone())),
                    ));
                }
                self.menu = Some(menu);
            }
            _ if text.contains('\n') => {
                self.menu = Some(Menu::table("Not understood", &refusal.to_string(), []))
            }
            _ => self.warn(text),
        }
    }

    fn show_answer(&mut self, command: &Command, answer: &Answer) {
        let (Some(bench), model) = (&mut self.bench, &answer.model) else {
            return;
        };
        let text = if answer.change().is_some() {
            String::new()
        } else {
            answer.to_string()
        };
        let adopt = |number: usize, label: String| run(label, "", Command::Adopt(number));
        self.menu = Some(match (&answer.reply, command) {
            (Reply::Changed(change), _) if bench.easel.playing => {
                return self.say(wording::label(model, &change.label));
            }
            (Reply::Changed(change), _) => return self.say(wording::summary(model, change)),
            (Reply::Hint(hint), Command::Hint(false)) => {
                return bench.easel.hint = Some((hint.clone(), 1));
            }
            (Reply::Mistakes(cells), _) => {
                bench.easel.mistakes.clone_from(cells);
                return self.say(text);
            }
            (Reply::ExportContent(exported), _) => {
                self.effects.push(Effect::Copy(exported.clone()));
                return self.say(format!(
                    "Sent {} to the clipboard, if the terminal allows it.",
                    counted(exported.chars().count(), "character")
                ));
            }
            (Reply::Why(why), Command::Why(name, value) | Command::Steps(name, value)) => {
                let mut menu = menus::explanation("Why", &text, model, &why.explanation, None);
                if why.steps.is_empty() {
                    menu.extras.push((
                        Action::Why,
                        "steps",
                        Intent::Run(Command::Steps(name.clone(), value.clone())),
                    ));
                }
                let forcing = (
                    Action::Force,
                    "force it",
                    Intent::Run(Command::Force(name.clone(), value.clone())),
                );
                if matches!(why.claim, Claim::Removed { .. })
                    && !why.explanation.decisions.is_empty()
                {
                    menu.extras.push(forcing);
                }
                menu
            }
            (Reply::Repairs(offer), _) => menus::repairs(model, offer),
            (Reply::Completion { cost, .. }, _) => {
                let title = cost
                    .as_ref()
                    .map_or("A solution".into(), |cost| wording::cost(model, cost));
                Menu::table(title, &text, [adopt(1, "Adopt it".into())])
            }
            (Reply::Solutions(solutions), _) => {
                let differs = |var: usize| {
                    solutions
                        .iter()
                        .any(|solution| solution[var] != solutions[0][var])
                };
                let shown = model
                    .vars()
                    .filter(|&var| solutions.len() == 1 || differs(var));
                let items =
                    (1..=solutions.len()).map(|number| adopt(number, format!("Adopt #{number}")));
                Menu::table(
                    "Solutions, where they differ",
                    &wording::solutions(model, solutions, shown),
                    items,
                )
            }
            (Reply::Suggestion(clues), _) => {
                for &(cell, digit) in clues.iter().take(1) {
                    bench.point_at(cell, model.value_id(cell, digit));
                }
                Menu::new(
                    "Suggestion",
                    &text,
                    [run("Place it", "", Command::Suggest(true))],
                )
            }
            (Reply::Comparison(trials), _) => Menu::new(
                "Levels compared",
                &text,
                trials.iter().map(|trial| {
                    let level = &trial.level.name;
                    run(
                        format!("Switch to {level}"),
                        "",
                        Command::Level(level.clone()),
                    )
                }),
            ),
            (Reply::Grade { grade, hardest }, _) => {
                return self.say(format!(
                    "Grade: {}. Hardest technique: {}",
                    grade.word(),
                    hardest.name()
                ));
            }
            (Reply::Rules(_), _) => menus::rules(&bench.snapshot),
            _ if text.contains('\n') => Menu::table("", &text, []),
            _ => return self.say(text),
        });
    }
}

/// A message that starts with a fixed word gets its capital. One that starts with a name keeps its case.
fn sentence(text: &str) -> String {
    let starts_plainly = [
        "there ", "no ", "the ", "this ", "only ", "mend ", "cannot ", "usage", "hints ",
    ]
    .iter()
    .any(|word| text.starts_with(word));
    if starts_plainly {
        text[..1].to_uppercase() + &text[1..]
    } else {
        text.into()
    }
}
