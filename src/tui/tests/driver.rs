//! Runs the app as the loop does, with previews and analysis racing the keys as they do for a user.

use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crossterm::event::{Event, KeyCode};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;

use crate::document::wording;
use crate::format::Source;
use crate::tui::app::App;
use crate::tui::config::Config;
use crate::tui::keymap::parse_key;
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::{Charset, Colours};
use crate::tui::worker::{Message, Opening};

pub fn config(settings: &str) -> Config {
    let source = Source::new("config", settings);
    Config::read(&source, Colours::Shown, Charset::Unicode).unwrap()
}

/// For a terminal with neither colour nor Unicode.
pub fn plain_config() -> Config {
    Config::read(&Source::new("config", "()"), Colours::None, Charset::Ascii).unwrap()
}

pub struct Driver {
    pub app: App,
    messages: Receiver<Message>,
    terminal: Terminal<TestBackend>,
}

impl Driver {
    pub fn open(opening: Opening) -> Driver {
        Driver::with(opening, config("()"))
    }

    pub fn with(opening: Opening, config: Config) -> Driver {
        let mut driver = Driver::launch(opening, config);
        driver.settle();
        driver
    }

    /// It has heard nothing from the worker yet.
    pub fn launch(opening: Opening, config: Config) -> Driver {
        let (sender, messages) = channel();
        Driver {
            app: App::new(config, opening, &sender),
            messages,
            terminal: Terminal::new(TestBackend::new(80, 24)).unwrap(),
        }
    }

    /// Draws frames while the worker goes on, until one passes the test.
    pub fn run_until(&mut self, test: impl Fn(&Driver) -> bool) {
        for _ in 0..2000 {
            if let Ok(message) = self.messages.recv_timeout(Duration::from_millis(50)) {
                self.app.handle(message);
            }
            self.app.tick();
            self.draw();
            if test(self) {
                return;
            }
        }
        panic!("it never came to that: {}", self.text());
    }

    pub fn draw(&mut self) {
        self.terminal.draw(|frame| self.app.draw(frame)).unwrap();
    }

    fn waiting_jobs(&self) -> usize {
        self.app.store().worker.jobs().len()
    }

    /// Draws, and goes on drawing until the worker has answered.
    pub fn settle(&mut self) {
        self.settle_or_cancel(usize::MAX);
    }

    /// Cancels work that has not ended after so many waits.
    pub fn settle_or_cancel(&mut self, patience: usize) {
        for waits in 0.. {
            for message in self.messages.try_iter() {
                self.app.handle(message);
            }
            self.app.tick();
            self.draw();
            self.app.follow_up();
            if self.waiting_jobs() == 0 {
                return;
            }

            assert!(waits < 2000, "the worker hangs");
            if waits > patience {
                self.app.store().worker.cancel_jobs();
            }
            if let Ok(message) = self.messages.recv_timeout(Duration::from_millis(50)) {
                self.app.handle(message);
            }
        }
    }

    /// Lets all background work end, and draws what it has found. One finding may lead to the next
    /// question, so it goes on until a frame has asked for nothing.
    pub fn rest(&mut self) {
        loop {
            self.settle();
            self.app.store().worker.wait_until_idle();
            match self.messages.try_recv() {
                Ok(message) => self.app.handle(message),
                Err(_) => return self.draw(),
            }
        }
    }

    /// Lets one answer through, and draws it.
    pub fn hear_one_answer(&mut self) {
        let waiting = self.waiting_jobs();
        while self.waiting_jobs() == waiting {
            self.app.handle(self.messages.recv().unwrap());
        }
        self.draw();
    }

    pub fn send(&mut self, event: Event) {
        self.app.handle(Message::Input(event));
        self.settle();
    }

    /// Presses keys, named as in the settings and parted by spaces.
    pub fn press(&mut self, keys: &str) {
        for key in keys.split(' ') {
            self.send(Event::Key(parse_key(key).unwrap()));
        }
    }

    /// Types without letting any answer through.
    pub fn type_ahead(&mut self, text: &str) {
        for character in text.chars() {
            let key = match character {
                '\n' => KeyCode::Enter,
                '\x1b' => KeyCode::Esc,
                _ => KeyCode::Char(character),
            };
            self.app.handle(Message::Input(Event::Key(key.into())));
        }
    }

    /// Types ahead, and then lets every answer through.
    pub fn enter(&mut self, text: &str) {
        self.type_ahead(text);
        self.settle();
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.terminal.backend_mut().resize(columns, rows);
    }

    pub fn document(&self) -> Option<&OpenDocument> {
        self.app.store().document.as_ref()
    }

    /// Each as the command that makes it.
    pub fn decisions(&self) -> Vec<String> {
        let snapshot = self.document().unwrap().snapshot();
        let command = |decision| wording::command(snapshot.model(), decision);
        snapshot.decisions.iter().map(command).collect()
    }

    pub fn buffer(&self) -> &Buffer {
        self.terminal.backend().buffer()
    }

    pub fn lines(&self) -> Vec<String> {
        let buffer = self.buffer();
        let rows = buffer.content.chunks(buffer.area.width.into());
        rows.map(|row| row.iter().map(|cell| cell.symbol()).collect())
            .collect()
    }

    pub fn text(&self) -> String {
        self.buffer()
            .content
            .iter()
            .map(|cell| cell.symbol())
            .collect()
    }

    #[track_caller]
    pub fn assert_shows(&self, wanted: &str) {
        let text = self.text();
        assert!(text.contains(wanted), "no {wanted} in {text}");
    }
}
