//! Takes the terminal, runs the loop, and gives the terminal back on every way out.

use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{clipboard::CopyToClipboard, cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::App;
use super::config::Config;
use super::message::{Effect, Message};
use super::view;
use super::worker::Opening;
use crate::base::text::failure_in_words;
use crate::document::Refusal;

/// A step that ends this soon is drawn together with its key, without a frame of waiting between.
const GRACE: Duration = Duration::from_millis(6);

fn enter(mouse: bool) -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        EnableBracketedPaste,
        terminal::Clear(terminal::ClearType::All)
    )?;
    if mouse {
        execute!(io::stdout(), EnableMouseCapture)
    } else {
        Ok(())
    }
}

/// Safe to call twice, and on a terminal that has gone.
fn leave() {
    if terminal::is_raw_mode_enabled().unwrap_or(true) {
        execute!(
            io::stdout(),
            DisableMouseCapture,
            DisableBracketedPaste,
            LeaveAlternateScreen,
            cursor::Show
        )
        .ok();
        terminal::disable_raw_mode().ok();
    }
}

#[cfg(unix)]
fn forward_signals(messages: Sender<Message>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    let effect = |signal| {
        if signal == SIGTSTP {
            Effect::Suspend
        } else {
            Effect::Quit { clean: false }
        }
    };
    std::thread::spawn(move || {
        signals
            .forever()
            .all(|signal| messages.send(Message::Signal(effect(signal))).is_ok())
    });
    Ok(())
}

#[cfg(not(unix))]
fn forward_signals(_: Sender<Message>) -> io::Result<()> {
    Ok(())
}

fn forward_input(messages: Sender<Message>) {
    std::thread::spawn(move || {
        let is_motion = |event: &event::Event| {
            event
                .as_mouse_event()
                .is_some_and(|mouse| mouse.kind == event::MouseEventKind::Moved)
        };
        let events = std::iter::from_fn(|| event::read().ok()).filter(|event| !is_motion(event));
        events
            .map(Message::Input)
            .chain([Message::Signal(Effect::Quit { clean: false })])
            .all(|message| messages.send(message).is_ok())
    });
}

pub fn run(opening: Opening) -> Result<(), Refusal> {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return Err(
            "the interface needs a terminal; for scripts and pipes, use \"viable run MODEL\""
                .into(),
        );
    }
    let config = Config::load()?;
    let (sender, messages) = channel();
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        leave();
        report_panic(panic);
    }));
    // The process ends with the interface, and freeing a large model would only hold that up.
    let mut app = ManuallyDrop::new(App::new(config, opening, &sender));
    let ending = forward_signals(sender.clone())
        .and_then(|()| enter(app.config.mouse))
        .and_then(|()| {
            forward_input(sender);
            serve(&mut app, &messages)
        });
    leave();
    app.finish(matches!(ending, Ok(Effect::Quit { clean: true })));
    match ending {
        Ok(Effect::Fail(refusal)) => Err(refusal),
        Err(error) if io::stdout().is_terminal() => {
            Err(format!("the terminal has failed: {}", failure_in_words(error)).into())
        }
        _ => Ok(()),
    }
}

/// Returns the effect that ends the program.
fn serve(app: &mut App, messages: &Receiver<Message>) -> io::Result<Effect> {
    let screen = || {
        Terminal::new(CrosstermBackend::new(io::BufWriter::with_capacity(
            1 << 16,
            io::stdout(),
        )))
        .map(ManuallyDrop::new)
    };
    // A terminal that is dropped after its line has hung up would complain on standard error, and panic.
    let mut terminal = screen()?;
    loop {
        for effect in std::mem::take(&mut app.effects) {
            match effect {
                Effect::Copy(text) => {
                    execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))?
                }
                Effect::Suspend => {
                    leave();
                    #[cfg(unix)]
                    signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)?;
                    enter(app.config.mouse)?;
                    terminal = screen()?;
                }
                ending => return Ok(ending),
            }
        }
        app.tick();
        terminal.draw(|frame| view::draw(frame, app))?;
        app.follow_up();
        let mut next = app.wait().map_or_else(
            || messages.recv().ok(),
            |wait| messages.recv_timeout(wait).ok(),
        );
        let deadline = Instant::now() + GRACE;
        while let Some(message) = next {
            app.handle(message);
            let left = deadline
                .checked_duration_since(Instant::now())
                .filter(|_| app.effects.is_empty());
            let is_fresh = app
                .jobs
                .front()
                .is_some_and(|job| job.since.elapsed() < GRACE);
            next = left.and_then(|left| {
                messages
                    .recv_timeout(if is_fresh { left } else { Duration::ZERO })
                    .ok()
            });
        }
    }
}
