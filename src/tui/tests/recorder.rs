//! Types keys into the interface and compares what it draws with the files in `snapshots/`.
//!
//! All background work ends between two keys, so a picture never depends on which thread was faster.

use std::sync::mpsc::{Receiver, channel};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::{Buffer, Cell};
use ratatui::style::Color;
use unicode_width::UnicodeWidthStr;

use crate::format::Source;
use crate::tui::app::App;
use crate::tui::config::Config;
use crate::tui::keymap::parse_key;
use crate::tui::theme::{Charset, Colours};
use crate::tui::worker::{Fact, Message, Opening};

const SMALL: (u16, u16) = (80, 24);
const LARGE: (u16, u16) = (160, 50);

#[derive(Clone, Copy, PartialEq)]
pub enum Counting {
    Awaited,
    /// For a model with too many solutions to count quickly.
    Ignored,
}

pub struct Recorder {
    app: App,
    messages: Receiver<Message>,
    terminal: Terminal<TestBackend>,
    counting: Counting,
    /// Text that differs between runs, and what is recorded in its place.
    mask: Option<(String, String)>,
}

impl Recorder {
    pub fn open(opening: Opening) -> Recorder {
        Recorder::with(opening, "()", Counting::Awaited)
    }

    pub fn named(name: &str) -> Recorder {
        Recorder::open(Opening::named(name))
    }

    pub fn pasted(text: &str) -> Recorder {
        Recorder::open(Opening::Pasted(text.into()))
    }

    pub fn with(opening: Opening, settings: &str, counting: Counting) -> Recorder {
        let (sender, messages) = channel();
        let config = Config::read(
            &Source::new("config", settings),
            Colours::Shown,
            Charset::Unicode,
        )
        .unwrap();
        let mut recorder = Recorder {
            app: App::new(config, opening, &sender),
            messages,
            terminal: Terminal::new(TestBackend::new(SMALL.0, SMALL.1)).unwrap(),
            counting,
            mask: None,
        };
        recorder.settle();
        recorder
    }

    /// Runs the loop until nothing more happens.
    fn settle(&mut self) {
        loop {
            self.app.store().worker.wait_until_idle();
            if self.counting == Counting::Awaited {
                self.app.store().worker.wait_until_counted();
            }
            let heard = self.hear_messages();

            self.app.tick();
            self.draw();
            self.app.follow_up();

            self.app.store().worker.wait_until_idle();
            if heard + self.hear_messages() == 0 && self.app.next_tick().is_none() {
                return self.draw();
            }
        }
    }

    /// Returns how many there were.
    fn hear_messages(&mut self) -> usize {
        let mut heard = 0;
        for message in Vec::from_iter(self.messages.try_iter()) {
            let is_count = matches!(
                message,
                Message::Learnt {
                    fact: Fact::Count(_),
                    ..
                }
            );
            if !(is_count && self.counting == Counting::Ignored) {
                self.app.handle(message);
                heard += 1;
            }
        }
        heard
    }

    fn draw(&mut self) {
        self.terminal.draw(|frame| self.app.draw(frame)).unwrap();
    }

    pub fn send(&mut self, event: Event) -> &mut Self {
        self.app.handle(Message::Input(event));
        self.settle();
        self
    }

    /// Presses keys, named as in the settings and parted by spaces.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.split(' ') {
            self.send(Event::Key(parse_key(key).unwrap()));
        }
        self
    }

    /// Types into the `:` line or a filter.
    pub fn write(&mut self, text: &str) -> &mut Self {
        for letter in text.chars() {
            let key = KeyEvent::from(KeyCode::Char(letter));
            self.app.handle(Message::Input(Event::Key(key)));
        }
        self.settle();
        self
    }

    /// Runs a command on the `:` line.
    pub fn run(&mut self, line: &str) -> &mut Self {
        self.press(":").write(line).press("enter")
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.into()))
    }

    /// Clicks where `text` first shows.
    pub fn click(&mut self, text: &str) -> &mut Self {
        let screen = text_of(self.terminal.backend().buffer());
        let (row, column) = (0..)
            .zip(screen.lines())
            .find_map(|(row, line)| Some((row, line[..line.find(text)?].width())))
            .unwrap_or_else(|| panic!("no {text} in\n{screen}"));
        self.send(Event::Mouse(MouseEvent {
            kind: MouseEventKind::Down(MouseButton::Left),
            column: column as u16,
            row,
            modifiers: KeyModifiers::NONE,
        }))
    }

    pub fn resize(&mut self, (columns, rows): (u16, u16)) -> &mut Self {
        self.terminal.backend_mut().resize(columns, rows);
        self.settle();
        self
    }

    pub fn mask(&mut self, text: &str, stand_in: &str) -> &mut Self {
        self.mask = Some((text.into(), stand_in.into()));
        self
    }

    /// The text on screen, the caret, and the style of each cell.
    pub fn picture(&self) -> String {
        let backend = self.terminal.backend();
        let mut text = text_of(backend.buffer());
        if let Some((varying, stand_in)) = &self.mask {
            text = text.replace(varying, stand_in);
        }
        if backend.cursor_visible() {
            text += &format!("caret at {}\n", backend.cursor_position());
        }
        format!("text:\n{text}\nstyles:\n{}", styles_of(backend.buffer()))
    }

    pub fn pin(&mut self, name: &str) -> &mut Self {
        let area = self.terminal.backend().buffer().area;
        let name = format!("{name}_{}x{}", area.width, area.height);
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, self.picture());
        });
        self
    }

    /// Pins the screen at 80x24 and at 160x50.
    pub fn pin_both(&mut self, name: &str) -> &mut Self {
        self.pin(name).resize(LARGE).pin(name).resize(SMALL)
    }
}

pub fn text_of(buffer: &Buffer) -> String {
    let mut text = String::new();
    for row in buffer.content.chunks(buffer.area.width.into()) {
        let mut line = String::new();
        let mut column = 0;
        while let Some(cell) = row.get(column) {
            line += cell.symbol();
            column += cell.symbol().width().max(1);
        }
        text += line.trim_end();
        text.push('\n');
    }
    text
}

fn style_in_words(cell: &Cell) -> String {
    let mut words: Vec<String> = cell
        .modifier
        .iter_names()
        .map(|(name, _)| name.into())
        .collect();
    if cell.fg != Color::Reset {
        words.push(cell.fg.to_string());
    }
    if cell.bg != Color::Reset {
        words.push(format!("on {}", cell.bg));
    }
    words.join(" ").to_lowercase()
}

/// A letter for each cell that has a style, and then what each letter stands for.
fn styles_of(buffer: &Buffer) -> String {
    let letter = |place: usize| char::from(b'a' + place as u8);
    let mut styles: Vec<String> = Vec::new();
    let mut text = String::new();

    for row in buffer.content.chunks(buffer.area.width.into()) {
        let mut line = String::new();
        for style in row.iter().map(style_in_words) {
            if !style.is_empty() && !styles.contains(&style) {
                styles.push(style.clone());
            }
            let place = styles.iter().position(|known| *known == style);
            line.push(place.map_or(' ', letter));
        }
        text += line.trim_end();
        text.push('\n');
    }

    for (place, style) in styles.iter().enumerate() {
        text += &format!("{}: {style}\n", letter(place));
    }
    text
}
