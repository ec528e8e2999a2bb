//! The thread that reads the terminal's keys. It can be paused, so that an editor gets them all.

use std::io;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use crossterm::event::{self, KeyModifiers};

use super::worker::{Effect, Ending, Message};
use crate::base::platform::terminal::{CAN_WAKE_INPUT, REPORTS_ALT_GR, wake_input};

/// The longest that the thread is waited for.
const TIME_TO_PAUSE: Duration = Duration::from_secs(2);
const ALT_GR: KeyModifiers = KeyModifiers::CONTROL.union(KeyModifiers::ALT);

struct PauseRequest {
    paused: Sender<()>,
    /// The pause lasts until its sender is dropped.
    until: Receiver<()>,
}

/// No key is read until this is dropped.
pub struct Pause {
    _resume: Sender<()>,
}

pub struct InputThread {
    requests: Sender<PauseRequest>,
}

impl InputThread {
    pub fn spawn(messages: Sender<Message>) -> InputThread {
        let (requests, received) = channel();
        std::thread::spawn(move || {
            if forward(&messages, &received).is_err() {
                let hung_up = Effect::Quit(Ending::Interrupted);
                messages.send(Message::Signal(hung_up)).ok();
            }
        });
        InputThread { requests }
    }

    pub fn pause(&self) -> io::Result<Pause> {
        let (paused, until_paused) = channel();
        let (resume, until) = channel();
        self.requests.send(PauseRequest { paused, until }).ok();

        // The thread sleeps until there is an event.
        wake_input()?;
        until_paused.recv_timeout(TIME_TO_PAUSE).ok();
        Ok(Pause { _resume: resume })
    }
}

fn forward(messages: &Sender<Message>, requests: &Receiver<PauseRequest>) -> io::Result<()> {
    loop {
        if let Ok(request) = requests.try_recv() {
            request.paused.send(()).ok();
            request.until.recv().ok();
        }
        // With no signal to wake it, it must look for a request now and then.
        if !CAN_WAKE_INPUT && !event::poll(TIME_TO_PAUSE / 8)? {
            continue;
        }

        let mut event = event::read()?;
        if let event::Event::Key(key) = &mut event
            && REPORTS_ALT_GR
            && key.modifiers.contains(ALT_GR)
        {
            key.modifiers -= ALT_GR;
        }

        let mouse = event.as_mouse_event();
        let is_motion = mouse.is_some_and(|mouse| mouse.kind == event::MouseEventKind::Moved);
        if !is_motion && messages.send(Message::Input(event)).is_err() {
            return Ok(());
        }
    }
}
