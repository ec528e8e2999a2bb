//! The start screen's keys and view.

use ratatui::layout::{Constraint, Rect};

use super::entries::{earlier_work, jobs};
use crate::tui::component::{
    Component, Context, Event, EventState, Intent, KeyHint, Screen, Shelf,
};
use crate::tui::keymap::{Action, Scope};
use crate::tui::popups::Item;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, moved, scrolled, take_row, take_rows};
use crate::tui::widgets::text::{fit, width};
use crate::tui::widgets::{Painter, Target};

const WORDMARK: [&str; 3] = [
    "      ▀      █    █",
    "█   █ █ ▄▀▀█ █▀▀▄ █  ▄██▄",
    " ▀▄▀  █ ▀▄▄█ █▄▄▀ ▀▄ ▀▄▄▄",
];
const MOTTO: &str = "Choose in any order, with no dead end.";

/// In columns.
const WIDEST: u16 = 72;
const JOB_COLUMNS: usize = 15;
const WIDEST_WORK: usize = 40;
/// A lower screen has no wordmark, and no gaps between the jobs.
const ROOMY_ROWS: u16 = 20;
/// The rest is a search away.
const MOST_RECENT: usize = 8;

pub struct StartScreen {
    jobs: Vec<Item>,
    recent: Vec<Item>,
    /// A place among the jobs, and then among the recent work.
    cursor: usize,
}

impl StartScreen {
    pub fn new(store: &Store) -> StartScreen {
        let mut recent = earlier_work(store);
        recent.truncate(MOST_RECENT);
        StartScreen {
            jobs: jobs(),
            recent,
            cursor: 0,
        }
    }

    fn choose(&mut self, place: usize, context: &mut Context) {
        let item = self.jobs.iter().chain(&self.recent).nth(place);
        if let Some(intent) = item.and_then(|item| item.intent.clone()) {
            self.cursor = place;
            context.clear_status();
            context.emit(intent);
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        let count = self.jobs.len() + self.recent.len();
        match action {
            Action::Choose => self.choose(self.cursor, context),
            Action::Filter => context.emit(Intent::ShowShelf(Shelf::Everything)),
            _ => match Movement::of(action, count as isize) {
                Some(movement) => self.cursor = moved(self.cursor, movement.down, count),
                None => return EventState::Ignored,
            },
        }
        EventState::Consumed
    }

    fn draw_entry(&self, painter: &mut Painter, mut line: Rect, place: usize, columns: usize) {
        let (item, digit, role) = match place.checked_sub(self.jobs.len()) {
            None => (&self.jobs[place], (place + 1).to_string(), Role::Title),
            Some(nth) => (&self.recent[nth], " ".into(), Role::Plain),
        };
        let (pointer, role) = if place == self.cursor {
            ("›", Role::Cursor)
        } else {
            (" ", role)
        };

        painter.clickable(line, Target::Item(place));
        painter.write(&mut line, Role::Key, format!("{pointer} {digit} "));
        painter.write(&mut line, role, format!(" {}", fit(&item.label, columns)));
        painter.write_clipped(&mut line, Role::Faint, &format!("  {}", item.detail));
    }

    fn draw_recent(&self, painter: &mut Painter, mut area: Rect) {
        let mut heading = take_row(&mut area);
        if self.recent.is_empty() {
            let promise = "  Your work will be kept here.";
            return painter.write_clipped(&mut heading, Role::Faint, promise);
        }
        painter.write(&mut heading, Role::Heading, "  Recent work");

        let widest = self.recent.iter().map(|item| width(&item.label) + 1).max();
        let room = WIDEST_WORK.min(usize::from(area.width) / 2);
        let columns = widest.unwrap_or(0).max(JOB_COLUMNS).min(room);

        let height = usize::from(area.height);
        let pointed = self.cursor.saturating_sub(self.jobs.len());
        let first = scrolled(0, pointed, height, self.recent.len());
        for nth in (first..self.recent.len()).take(height) {
            self.draw_entry(painter, take_row(&mut area), self.jobs.len() + nth, columns);
        }
    }
}

impl Component for StartScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Key(press) => match press.character().and_then(|own| own.to_digit(10)) {
                Some(digit) if (1..=self.jobs.len()).contains(&(digit as usize)) => {
                    self.choose(digit as usize - 1, context);
                }
                _ => return EventState::Ignored,
            },
            Event::Action(action) => return self.act(action, context),
            Event::Click(Target::Item(place)) => self.choose(place, context),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, _store: &Store) {
        let is_roomy = area.height >= ROOMY_ROWS;
        let gap = u16::from(is_roomy);
        let rows = Constraint::Length(ROOMY_ROWS - 5 + self.recent.len().max(3) as u16);
        let mut area = area.centered(Constraint::Length(WIDEST), rows);

        if is_roomy && !painter.theme().is_ascii() {
            for row in WORDMARK {
                painter.write(&mut take_row(&mut area), Role::Heading, format!("  {row}"));
            }
            take_row(&mut area);
        } else {
            painter.write(&mut take_row(&mut area), Role::Heading, "  viable");
        }
        painter.write_clipped(&mut take_row(&mut area), Role::Plain, &format!("  {MOTTO}"));
        take_rows(&mut area, gap);

        for place in 0..self.jobs.len() {
            self.draw_entry(painter, take_row(&mut area), place, JOB_COLUMNS);
            take_rows(&mut area, gap);
        }
        self.draw_recent(painter, area);
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        Some(vec![
            KeyHint::new(Action::Choose, "choose"),
            KeyHint::new(Action::Open, "open a file"),
            KeyHint::new(Action::Filter, "search"),
            KeyHint::new(Action::Help, "help"),
            KeyHint::new(Action::Quit, "quit"),
        ])
    }
}

impl Screen for StartScreen {
    fn scopes(&self, _store: &Store) -> Vec<Scope> {
        vec![Scope::Menu]
    }

    fn next_step(&self, store: &Store) -> Option<String> {
        let key = store.keymap().key(Action::Choose);
        Some(format!("Pick a job with the arrows and {key}."))
    }
}
