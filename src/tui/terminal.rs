//! Takes the terminal, runs the loop, and gives the terminal back on every way out.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{clipboard::CopyToClipboard, cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::App;
use super::config::Config;
use super::editor;
use super::input_thread::InputThread;
use super::store::LastFrame;
use super::worker::{Effect, Ending, Message, Opening};
use crate::base::platform::signal::Signal;
use crate::base::platform::terminal as platform;
use crate::base::text::failure_in_words;
use crate::document::Refusal;

/// A step that ends this soon is drawn together with its key, without a frame of waiting between.
const GRACE: Duration = Duration::from_millis(6);
/// A frame is written in one piece, so that it does not tear.
const FRAME_BYTES: usize = 1 << 16;

/// The signal that has ended an editor may be heard this long after the terminal is back.
const LATE_SIGNAL: Duration = Duration::from_secs(1);

/// While an editor has the terminal, the signals that its keys make are meant for it.
#[derive(Clone, Copy)]
enum Loan {
    Never,
    Running,
    EndedAt(Instant),
}

fn loan() -> MutexGuard<'static, Loan> {
    static LOAN: Mutex<Loan> = Mutex::new(Loan::Never);
    LOAN.lock().unwrap_or_else(PoisonError::into_inner)
}

type Output = Terminal<CrosstermBackend<BufWriter<Stdout>>>;

fn enter(config: &Config) -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        terminal::Clear(terminal::ClearType::All)
    )?;
    // An old console has no such mode, and a paste then comes as keys.
    execute!(io::stdout(), EnableBracketedPaste).ok();
    if config.mouse {
        execute!(io::stdout(), EnableMouseCapture)?;
    }
    Ok(())
}

/// Safe to call twice, and on a terminal that has gone.
fn leave() {
    if terminal::is_raw_mode_enabled().unwrap_or(true) {
        execute!(io::stdout(), DisableMouseCapture).ok();
        execute!(io::stdout(), DisableBracketedPaste).ok();
        execute!(io::stdout(), LeaveAlternateScreen, cursor::Show).ok();
        terminal::disable_raw_mode().ok();
    }
}

fn forward_signals(messages: Sender<Message>) -> io::Result<()> {
    platform::on_signals(move |signal| {
        let loan = *loan();
        let effect = match (signal, loan) {
            (Signal::Interrupt, Loan::Running) => return,
            (Signal::Interrupt, Loan::EndedAt(end)) if end.elapsed() < LATE_SIGNAL => return,
            // The shell comes back only once this process has stopped with the editor.
            (Signal::Suspend, Loan::Running) => {
                platform::suspend().ok();
                return;
            }
            (Signal::Suspend, _) => Effect::Suspend,
            (Signal::Interrupt | Signal::End, _) => Effect::Quit(Ending::Interrupted),
        };
        messages.send(Message::Signal(effect)).ok();
    })
}

/// Neither way tells whether it has worked, and a failure of either is no reason to end.
fn copy(text: &str) {
    execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text)).ok();
    platform::copy_without_terminal(text).ok();
}

/// Gives the editor the terminal and every key, until it ends.
fn lend_to_editor(app: &mut App, input: &InputThread, file: &Path, line: usize) -> io::Result<()> {
    let _pause = input.pause()?;
    *loan() = Loan::Running;
    leave();

    let outcome = editor::edit(file, line);

    enter(&app.store().config)?;
    *loan() = Loan::EndedAt(Instant::now());
    app.editor_ended(outcome);
    Ok(())
}

pub fn run(opening: Opening) -> Result<(), Refusal> {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return Err(
            "the interface needs a terminal; for scripts and pipes, use \"viable run MODEL\""
                .into(),
        );
    }
    let config = Config::load()?;
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        leave();
        report_panic(panic);
    }));

    let (sender, messages) = channel();
    // The process ends with the interface, and freeing a large model would only hold that up.
    let mut app = ManuallyDrop::new(App::new(config, opening, &sender));
    let outcome = serve(&mut app, sender, &messages);
    leave();

    app.finish(match outcome {
        Ok(Effect::Quit(ending)) => ending,
        _ => Ending::Interrupted,
    });
    match outcome {
        Ok(Effect::Fail(refusal)) => Err(refusal),
        Ok(Effect::Quit(_)) => {
            say_what_is_kept(&mut app, &messages);
            Ok(())
        }
        Err(error) if io::stdout().is_terminal() => {
            Err(format!("the terminal has failed: {}", failure_in_words(error)).into())
        }
        _ => Ok(()),
    }
}

/// The steps that were typed ahead of quitting count too. The terminal may have gone.
fn say_what_is_kept(app: &mut App, messages: &Receiver<Message>) {
    for message in messages.try_iter() {
        if matches!(message, Message::Journalled(_) | Message::Answered { .. })
            && !app.store().is_opening()
        {
            app.handle(message);
        }
    }
    if let Some(words) = app.parting_words() {
        writeln!(io::stdout(), "{words}").ok();
    }
}

/// It is never dropped: after the line has hung up, that would complain on standard error, and panic.
fn output() -> io::Result<ManuallyDrop<Output>> {
    let writer = BufWriter::with_capacity(FRAME_BYTES, io::stdout());
    Terminal::new(CrosstermBackend::new(writer)).map(ManuallyDrop::new)
}

/// The main loop. Returns the effect that ends the program.
fn serve(
    app: &mut App,
    sender: Sender<Message>,
    messages: &Receiver<Message>,
) -> io::Result<Effect> {
    forward_signals(sender.clone())?;
    enter(&app.store().config)?;
    let input = InputThread::spawn(sender);

    let mut terminal = output()?;
    loop {
        for effect in app.take_effects() {
            match effect {
                Effect::Copy(text) => copy(&text),
                Effect::Edit { file, line } => {
                    lend_to_editor(app, &input, &file, line)?;
                    terminal = output()?;
                }
                Effect::Suspend => {
                    leave();
                    writeln!(
                        io::stdout(),
                        "viable is suspended. Type fg to go back to it."
                    )
                    .ok();
                    platform::suspend()?;
                    enter(&app.store().config)?;
                    terminal = output()?;
                }
                ending => return Ok(ending),
            }
        }

        // Time in an editor or in the shell is not the player's.
        let frame_start = Instant::now();
        app.tick();
        terminal.draw(|frame| app.draw(frame))?;
        if app.follow_up() == LastFrame::Current {
            handle_messages(app, messages, frame_start);
        }
    }
}

/// Waits for a message or the next tick, and then takes all that come before the frame is due.
fn handle_messages(app: &mut App, messages: &Receiver<Message>, frame_start: Instant) {
    let mut next = match app.longest_sleep() {
        Some(wait) => messages.recv_timeout(wait).ok(),
        None => messages.recv().ok(),
    };
    app.pass_time(frame_start.elapsed());

    let deadline = Instant::now() + GRACE;
    while let Some(message) = next {
        app.handle(message);
        let left = deadline.saturating_duration_since(Instant::now());
        if left.is_zero() || app.has_effects() {
            return;
        }

        let job = app.store().job();
        let may_end_soon = job.is_some_and(|job| job.since.elapsed() < GRACE);
        let wait = if may_end_soon { left } else { Duration::ZERO };
        next = messages.recv_timeout(wait).ok();
    }
}
