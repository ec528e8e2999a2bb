//! `cargo bench --bench keys -- MODEL [WALK.jsonl]...` times the real program in a pseudo-terminal,
//! from a key press until its result is on the screen.

#[path = "../tests/common/mod.rs"]
mod common;
mod walking;

use std::path::Path;

use common::terminal::Terminal;
use viable::Document;
use walking::{NamedModel, Outcome, Times, Walker, named_models};

const SEEDED_STEPS: usize = 200;
const KEY_PRESSES: usize = 100;
const COLUMNS: u16 = 160;
const ROWS: u16 = 50;

fn main() -> Outcome {
    for NamedModel { name, recorded } in named_models()? {
        let model = match std::fs::canonicalize(&name) {
            Ok(file) => file.display().to_string(),
            Err(_) => name.clone(),
        };
        let commands = match recorded {
            Some(commands) => commands,
            None => seeded_walk(&model)?,
        };

        println!("{name}:");
        steps(&model, &commands)?;
        moves(&model)?;
        typing_during_slow_work(&model)?;
    }
    Ok(())
}

fn seeded_walk(model: &str) -> Outcome<Vec<String>> {
    let mut document = Document::open(model)?;
    let mut walker = Walker::new(&document);
    let mut commands = Vec::new();
    while commands.len() < SEEDED_STEPS
        && let Some(command) = walker.next_command(&document)
    {
        document.run(&command)?;
        commands.push(command);
    }
    Ok(commands)
}

fn open(model: &str, home: &Path) -> Terminal {
    let terminal = Terminal::start(common::VIABLE.as_ref(), home, &[model], (COLUMNS, ROWS));
    terminal.until("the model", |screen| screen.contents().contains(" left"));
    terminal
}

/// The line above the keys, where commands are typed and their results told.
fn status(screen: &vt100::Screen) -> String {
    screen.contents_between(ROWS - 2, 0, ROWS - 2, COLUMNS)
}

/// Each command is typed first, so only its `enter` is timed, and no preview has done its work.
fn steps(model: &str, commands: &[String]) -> Outcome {
    let home = tempfile::tempdir()?;
    let mut terminal = open(model, home.path());

    let mut times = Times::default();
    for command in commands {
        terminal.press(&format!(":{command}"), command);
        times.record(|| {
            terminal.press("\r", "");
            terminal.until(command, |screen| status(screen).starts_with(" You "));
        });
    }
    println!(
        "    {} steps are drawn in {}",
        times.count(),
        times.summary()
    );
    Ok(())
}

/// Moves between two rows, with previews being worked out behind that.
fn moves(model: &str) -> Outcome {
    let home = tempfile::tempdir()?;
    let mut terminal = open(model, home.path());
    let cursor_row = |screen: &vt100::Screen| {
        let mut rows = screen.rows(0, 2);
        rows.position(|row| row.ends_with('›'))
    };

    let mut times = Times::default();
    for key in ["j", "k"].into_iter().cycle().take(KEY_PRESSES) {
        let before = cursor_row(&terminal.screen());
        times.record(|| {
            terminal.press(key, "");
            terminal.until("the cursor move", |screen| {
                cursor_row(screen).is_some_and(|place| Some(place) != before)
            });
        });
    }
    println!("    a move of the cursor is drawn in {}", times.summary());
    Ok(())
}

/// Types while the worker enforces a slow level, and then waits until no work is done.
fn typing_during_slow_work(model: &str) -> Outcome {
    let home = tempfile::tempdir()?;
    let mut terminal = open(model, home.path());
    terminal.press(":level 6-inverse\r", "");

    let mut times = Times::default();
    for number in 1..=KEY_PRESSES {
        let typed = format!(":{number}x");
        times.record(|| terminal.press(&typed, &typed));
        // Clear the line, leave it, and move the cursor.
        terminal.press("\x15\x7fj", "");
    }
    terminal.press("\x1b", "");

    let rest = match seconds_until_idle(terminal.child.process_id().unwrap_or(0)) {
        Some(seconds) => format!("at rest after {seconds} s"),
        None => "still busy after a minute".into(),
    };
    println!(
        "    during slow work, a key is drawn in {}; {rest}",
        times.summary()
    );
    Ok(())
}

/// Waits up to a minute for a second in which a process takes no processor time.
fn seconds_until_idle(process: u32) -> Option<u64> {
    // The 14th and 15th fields are the ticks spent in user and in kernel mode.
    let ticks = || -> u64 {
        let stat = std::fs::read_to_string(format!("/proc/{process}/stat")).unwrap_or_default();
        let fields = stat.split(' ').skip(13).take(2);
        fields.filter_map(|field| field.parse::<u64>().ok()).sum()
    };

    for seconds in 0..60 {
        let before = ticks();
        std::thread::sleep(std::time::Duration::from_secs(1));
        if ticks() == before {
            return Some(seconds);
        }
    }
    None
}
