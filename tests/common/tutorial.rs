//! Reads the steps of a tutorial, and takes them in the real program.
//!
//! A block marked `sh screen` starts the program. In each row of a table headed `Press`, what is in
//! backticks in the first cell is a key or a text to type, and what is bold in the second must then
//! be on the screen. A block marked `ron NAME` becomes that file, even while the program runs.
#![allow(dead_code)]

use std::path::Path;
use std::time::Duration;

use super::terminal::Terminal;

pub const SIZE: (u16, u16) = (80, 24);
/// A key that follows `esc` any sooner would be read as one with alt.
const BETWEEN_KEYS: Duration = Duration::from_millis(40);

const NAMED_KEYS: [(&str, &str); 15] = [
    ("enter", "\r"),
    ("esc", "\x1b"),
    ("tab", "\t"),
    ("space", " "),
    ("backspace", "\x7f"),
    ("up", "\x1b[A"),
    ("down", "\x1b[B"),
    ("right", "\x1b[C"),
    ("left", "\x1b[D"),
    ("shift-up", "\x1b[1;2A"),
    ("shift-down", "\x1b[1;2B"),
    ("shift-right", "\x1b[1;2C"),
    ("shift-left", "\x1b[1;2D"),
    ("end", "\x1b[F"),
    ("ctrl-s", "\x13"),
];

pub enum Step {
    Write {
        name: String,
        text: String,
    },
    Start {
        arguments: Vec<String>,
    },
    Press {
        keys: Vec<String>,
        shown: Vec<String>,
    },
    /// The page shows the screen as it is now, from a file of this name.
    Picture {
        name: String,
    },
}

/// The parts of a text that stand between two marks.
fn between(text: &str, mark: &str) -> Vec<String> {
    let parts = text.split(mark).skip(1).step_by(2);
    parts.map(String::from).collect()
}

pub fn steps(page: &str) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut lines = page.lines();
    while let Some(line) = lines.next() {
        if let Some(kind) = line.strip_prefix("```") {
            let body = Vec::from_iter(lines.by_ref().take_while(|own| *own != "```"));
            if let Some(name) = kind.strip_prefix("ron ") {
                let (name, text) = (name.into(), body.join("\n"));
                steps.push(Step::Write { name, text });
            } else if kind == "sh screen" {
                let arguments = body[0].split(' ').skip(1).map(String::from).collect();
                steps.push(Step::Start { arguments });
            }
        } else if line.starts_with("| Press |") {
            for row in lines.by_ref().skip(1).take_while(|own| !own.is_empty()) {
                let (keys, outcome) = row[1..].split_once(" | ").unwrap();
                let (keys, shown) = (between(keys, "`"), between(outcome, "**"));
                assert!(!shown.is_empty(), "nothing is bold in {row}");
                steps.push(Step::Press { keys, shown });
            }
        } else if let Some((_, file)) = line.split_once("assets/pictures/") {
            let name = file.trim_end_matches(')').into();
            steps.push(Step::Picture { name });
        }
    }
    steps
}

/// `key` is a key's name, or a text to type.
pub fn press(terminal: &mut Terminal, key: &str) {
    let named = NAMED_KEYS.iter().find(|&&(name, _)| name == key);
    terminal.press(named.map_or(key, |&(_, bytes)| bytes), "");
    std::thread::sleep(BETWEEN_KEYS);
}

/// Takes the steps in the folder `home`, and calls `on_picture` with each picture's name.
pub fn follow(
    steps: &[Step],
    program: &Path,
    home: &Path,
    mut on_picture: impl FnMut(&str, &Terminal),
) {
    let mut running: Option<Terminal> = None;
    for step in steps {
        match step {
            Step::Write { name, text } => std::fs::write(home.join(name), text).unwrap(),
            Step::Start { arguments } => {
                let arguments = Vec::from_iter(arguments.iter().map(String::as_str));
                let terminal = running.insert(Terminal::start(program, home, &arguments, SIZE));
                terminal.until("an open screen", |screen| {
                    let text = screen.contents();
                    text.contains("? help")
                        && !text.contains("opening")
                        && !text.contains("Opening")
                });
            }
            Step::Press { keys, shown } => {
                let terminal = running.as_mut().unwrap();
                for key in keys {
                    press(terminal, key);
                }
                for text in shown {
                    terminal.press("", text);
                }
            }
            Step::Picture { name } => on_picture(name, running.as_ref().unwrap()),
        }
    }
}
