//! Keys, the mouse and pastes, routed to whatever has the focus.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use tui_input::InputRequest;
use tui_input::backend::crossterm::EventHandler;

use super::app::App;
use super::cursor::direction;
use super::keymap::{Action, Scope};
use super::menu::{Intent, Item, Menu};
use super::message::Effect;
use super::premise::Reliance;
use super::prompt::Prompt;
use super::view::Hit;
use super::worker::{Opening, Order};
use crate::base::text::printable;
use crate::document::{Command, Overwriting, split_words};

const WHEEL_ROWS: usize = 3;
const LONGEST_PASTED_LINE: usize = 4096;

fn typed(key: KeyEvent) -> Option<char> {
    key.code
        .as_char()
        .filter(|_| (key.modifiers - KeyModifiers::SHIFT).is_empty())
}

impl App {
    pub(super) fn input(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => {}
            Event::Key(key)
                if key.code == KeyCode::Char('c') && key.modifiers == KeyModifiers::CONTROL =>
            {
                self.effects.push(Effect::Quit { clean: false })
            }
            Event::Key(key)
                if self.config.keymap.action(&[Scope::Everywhere], key)
                    == Some(Action::Suspend) =>
            {
                self.effects.push(Effect::Suspend)
            }
            Event::Key(key) if self.prompt.is_some() => self.prompt_key(key),
            Event::Key(key) if self.menu.is_some() => self.menu_key(key),
            Event::Key(key) => {
                self.status = Default::default();
                let action = self.config.keymap.action(&self.scopes(), key);
                if (self.class.is_some() || !self.type_digit(typed(key), action))
                    && let Some(action) = action
                {
                    self.act(action);
                }
            }
            Event::Mouse(mouse) if self.prompt.is_none() => self.mouse(mouse),
            Event::Paste(text) => self.paste(text),
            _ => {}
        }
    }

    pub(super) fn type_line(&mut self, text: String) {
        self.prompt = Some(Prompt::new(
            text,
            self.bench.as_ref().map(|bench| &*bench.snapshot),
        ));
    }

    fn prompt_key(&mut self, key: KeyEvent) {
        let (Some(prompt), snapshot) = (
            &mut self.prompt,
            self.bench.as_ref().map(|bench| &*bench.snapshot),
        ) else {
            return;
        };
        match key.code {
            KeyCode::Esc => self.prompt = None,
            KeyCode::Backspace if prompt.input.value().is_empty() => self.prompt = None,
            KeyCode::Tab | KeyCode::BackTab => {
                prompt.complete(key.code == KeyCode::BackTab, snapshot)
            }
            KeyCode::Up => prompt.recall(&self.history, 1),
            KeyCode::Down => prompt.recall(&self.history, -1),
            KeyCode::Enter => {
                let line = prompt.input.value().trim().to_string();
                self.prompt = None;
                self.history.retain(|earlier| *earlier != line);
                if !line.is_empty() {
                    self.history.push(line.clone());
                }
                self.run_line(&line);
            }
            _ => {
                prompt.input.handle_event(&Event::Key(key));
                prompt.suggest(snapshot);
            }
        }
    }

    pub(super) fn run_line(&mut self, line: &str) {
        self.status = Default::default();
        let words = split_words(line).unwrap_or_default();
        match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            _ if Command::is_blank(line) => {}
            ["q" | "quit"] => self.act(Action::Quit),
            ["help"] => self.act(Action::Help),
            ["notices"] => self.act(Action::Notices),
            ["open"] => self.open(Opening::Start),
            ["open", ..] => self.open(Opening::named(&words[1..].join(" "))),
            ["watch"] => self.act(Action::Watch),
            ["watch", _] | ["watch", _, _] => self.watch(
                words[1..].to_vec(),
                self.class
                    .as_ref()
                    .map(|class| class.ordering)
                    .unwrap_or_default(),
            ),
            _ => match line.parse::<Command>() {
                Ok(command) => {
                    self.class = None;
                    // A typed line says all that it means, as a script's does.
                    self.submit(Order {
                        command,
                        premise: None,
                        overwriting: Overwriting::Ask,
                    });
                }
                Err(refusal) => self.warn(refusal.to_string()),
            },
        }
    }

    fn menu_key(&mut self, key: KeyEvent) {
        let scopes = self.scopes();
        let page = self.hits.page;
        let lesson = self
            .config
            .keymap
            .action(&[Scope::Lesson], key)
            .filter(|_| self.reading.is_some());
        let Some(menu) = &mut self.menu else { return };
        let extra = self
            .config
            .keymap
            .action(&scopes, key)
            .and_then(|action| menu.extras.iter().find(|&&(key, _, _)| key == action));
        match (
            menu.filter.clone(),
            typed(key),
            self.config
                .keymap
                .action(&[Scope::Menu, Scope::Everywhere], key),
        ) {
            (Some(filter), Some(letter), _) => menu.set_filter(Some(format!("{filter}{letter}"))),
            (Some(mut filter), ..) if key.code == KeyCode::Backspace => {
                menu.set_filter(filter.pop().map(|_| filter))
            }
            _ if extra.is_some() => {
                if let Some(intent) = extra.map(|(_, _, intent)| intent.clone()) {
                    self.pursue(intent);
                }
            }
            _ if lesson.is_some() => {
                self.menu = None;
                if let Some(action) = lesson {
                    self.act(action);
                }
            }
            (_, Some(digit @ '0'..='9'), _) if menu.is_numbered() => {
                self.choose((digit as usize - '0' as usize + 9) % 10)
            }
            (.., Some(Action::Choose)) if menu.is_unseen => {}
            (.., Some(Action::Choose)) if menu.items.is_empty() => self.close_menu(),
            (.., Some(Action::Choose)) => {
                while menu.is_matching() {
                    menu.match_more();
                }
                let place = menu.cursor;
                self.choose(place);
            }
            (.., Some(Action::Filter)) => menu.set_filter(Some(String::new())),
            (.., Some(Action::Cancel)) if !self.jobs.is_empty() => self.act(Action::Cancel),
            (.., Some(Action::Cancel)) => self.close_menu(),
            (.., Some(action @ (Action::Line | Action::Help | Action::Quit))) => {
                self.menu.take_if(|_| self.bench.is_some());
                self.act(action);
            }
            (.., Some(action)) => scroll(menu, action, page),
            _ => {}
        }
    }

    fn close_menu(&mut self) {
        self.menu = self
            .menu
            .take()
            .and_then(|menu| menu.next)
            .map(|next| *next);
        if self.bench.is_none() && self.menu.is_none() {
            self.open(Opening::Start);
        }
    }

    fn choose(&mut self, place: usize) {
        let Some(menu) = &mut self.menu else { return };
        if let Some(intent) = menu
            .item(place)
            .filter(|item| !item.is_heading())
            .map(|item| item.intent.clone())
        {
            menu.cursor = place;
            self.pursue(intent);
        }
    }

    fn pursue(&mut self, intent: Intent) {
        if self.menu.as_ref().is_some_and(|menu| menu.is_unseen) {
            return;
        }
        self.status = Default::default();
        let stamp = self.menu.as_ref().and_then(|menu| menu.stamp);
        let closed = self
            .menu
            .take_if(|menu| menu.remade_by.is_none() && self.bench.is_some());
        match intent {
            Intent::Nothing => {}
            Intent::Run(command) => {
                for bench in self
                    .bench
                    .iter_mut()
                    .filter(|_| matches!(command, Command::AddVariant(_)))
                {
                    bench.easel.selection.clear();
                }
                let premise = self.premise(stamp, Reliance::of(&command));
                self.submit(Order {
                    command,
                    premise,
                    overwriting: Overwriting::Ask,
                });
            }
            Intent::Replace(command) => {
                let premise = self.premise(stamp, Reliance::Names);
                self.submit(Order {
                    command,
                    premise,
                    overwriting: Overwriting::KeepOld,
                });
            }
            Intent::Type(text) => self.type_line(text),
            Intent::Open(opening) => self.open(opening),
            Intent::Dismiss(recent) => {
                recent.dismiss();
                self.menu = closed.and_then(|menu| menu.next).map(|next| *next);
            }
            Intent::Do(action) => self.act(action),
            Intent::Jump(var, value) => {
                if let Some(bench) = &mut self.bench {
                    bench.point_at(var, value);
                }
            }
            Intent::Watch(words, ordering) => self.watch(words, ordering),
            Intent::AutoMarks(level) => {
                if let Some(bench) = &mut self.bench {
                    bench.easel.auto_marks = level.clone();
                    bench.facts.marks = None;
                    bench.asked.marks = None;
                }
            }
            Intent::Leave => self.effects.push(Effect::Quit { clean: true }),
        }
    }

    fn mouse(&mut self, mouse: MouseEvent) {
        let hit = self.hits.at(mouse.column, mouse.row);
        let wheel = [
            (MouseEventKind::ScrollUp, Action::Up, Action::Back),
            (MouseEventKind::ScrollDown, Action::Down, Action::Forward),
        ];
        if let Some((_, action, step)) = wheel.into_iter().find(|&(kind, _, _)| kind == mouse.kind)
        {
            return match &mut self.menu {
                Some(menu) if matches!(hit, Some(Hit::Item(_))) || menu.text.len() < 3 => {
                    for _ in 0..WHEEL_ROWS {
                        scroll(menu, action, 1);
                    }
                }
                Some(menu) => {
                    menu.scroll.0 = menu
                        .scroll
                        .0
                        .saturating_add_signed(WHEEL_ROWS as isize * direction(action, 1).0)
                }
                None if self.class.is_some() => self.act(step),
                None => (0..WHEEL_ROWS).for_each(|_| self.act(action)),
            };
        }
        match (
            hit.filter(|_| mouse.kind == MouseEventKind::Down(MouseButton::Left)),
            &mut self.bench,
        ) {
            (Some(Hit::Item(place)), _) => self.choose(place),
            (Some(Hit::Outside), _) => self.close_menu(),
            (Some(Hit::Key(action)), _) if self.menu.is_none() => self.act(action),
            _ if self.menu.is_some() || self.class.is_some() => {}
            // The first click points, which previews, and a second takes the value.
            (Some(Hit::Value(value)), Some(bench))
                if bench.value() == Some(value) && bench.decision.is_none() =>
            {
                self.act(Action::Set)
            }
            (Some(Hit::Value(value)), Some(bench)) => {
                bench.point_at(bench.model().owner(value), Some(value))
            }
            (Some(Hit::Variable(var)), Some(bench)) => bench.point_at(var, None),
            (Some(Hit::Fold(row)), Some(bench)) => {
                bench.row = row;
                bench.fold();
            }
            (Some(Hit::Decision(at)), Some(bench)) if bench.decision == Some(at) => {
                self.act(Action::RetractEntry)
            }
            (Some(Hit::Decision(at)), Some(bench)) => {
                bench.decision = Some(at).filter(|&at| at < bench.snapshot.decisions.len())
            }
            _ => {}
        }
    }

    /// A paste is text for the line or the filter, or a puzzle to open. It is never keys.
    fn paste(&mut self, text: String) {
        let line: String = printable(text.trim().replace(['\r', '\n'], " ").as_str())
            .chars()
            .take(LONGEST_PASTED_LINE)
            .collect();
        let is_puzzle = crate::puzzle::text::is_puzzle(&text.replace('\r', "\n"));
        match (
            &mut self.prompt,
            self.menu.as_mut().filter(|menu| menu.filter.is_some()),
            &self.bench,
        ) {
            (Some(prompt), ..) => {
                for letter in line.chars() {
                    prompt.input.handle(InputRequest::InsertChar(letter));
                }
                prompt.suggest(self.bench.as_ref().map(|bench| &*bench.snapshot));
            }
            (_, Some(menu), _) => menu.set_filter(menu.filter.clone().map(|filter| filter + &line)),
            (.., Some(bench)) if is_puzzle && bench.snapshot.unsaved => {
                let open = Item::new(
                    "Open it",
                    "this work stays on the start screen",
                    Intent::Open(Opening::Pasted(text)),
                );
                self.menu = Some(Menu::new("A pasted puzzle", "", [open]));
            }
            _ if is_puzzle => self.open(Opening::Pasted(text)),
            _ => self.warn("The pasted text is not a puzzle, so it was left alone."),
        }
    }
}

/// Arrows move among the entries. Pages move the text, if there is much of it.
fn scroll(menu: &mut Menu, action: Action, page: isize) {
    let (down, right) = direction(action, page);
    menu.scroll.1 = menu.scroll.1.saturating_add_signed(8 * right);
    if menu.items.len() <= 1 || down.unsigned_abs() > 1 && menu.text.len() > 3 {
        menu.scroll.0 = menu
            .scroll
            .0
            .saturating_add_signed(down / if down.unsigned_abs() > 1 { 2 } else { 1 });
    } else {
        menu.step(down);
    }
}
