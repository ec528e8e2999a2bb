//! Makes the manual's pictures and the README's animation again, from runs of the real program:
//! `cargo build --release && cargo run --example pictures -- target/release/viable`.

mod svg;
#[path = "../../tests/common/terminal.rs"]
mod terminal;
#[path = "../../tests/common/tutorial.rs"]
mod tutorial;

use std::error::Error;
use std::fs;
use std::path::Path;
use std::time::Duration;

use svg::Frame;
use terminal::Terminal;

const PICTURES: &str = "assets/pictures";
/// Counts and previews come a moment after the answer to a key.
const TIME_TO_REST: Duration = Duration::from_millis(900);

/// The keys of the animation, each with the seconds for which its outcome is shown.
const DEMONSTRATION: [(&str, f32); 12] = [
    ("", 2.5),
    ("right", 1.8),
    ("enter", 2.2),
    ("down", 1.2),
    ("space", 2.2),
    ("b", 0.8),
    ("900", 0.8),
    ("enter", 2.2),
    ("/flagship", 1.0),
    ("enter", 1.5),
    ("w", 3.5),
    ("1", 3.5),
];

fn at_rest(terminal: &Terminal) -> vt100::Screen {
    std::thread::sleep(TIME_TO_REST);
    terminal.screen()
}

fn animation(program: &Path) -> Result<String, Box<dyn Error>> {
    let home = tempfile::tempdir()?;
    let mut terminal = Terminal::start(program, home.path(), &["pc"], tutorial::SIZE);
    terminal.press("", "ways left");

    let mut frames = Vec::new();
    for (key, seconds) in DEMONSTRATION {
        tutorial::press(&mut terminal, key);
        frames.push(Frame {
            screen: at_rest(&terminal),
            caption: match key {
                "" => "viable pc".into(),
                _ => format!("viable pc   ·   pressed {key}"),
            },
            seconds,
        });
    }
    Ok(svg::animation(&frames))
}

fn main() -> Result<(), Box<dyn Error>> {
    let program = std::env::args().nth(1).ok_or("name the viable program")?;
    let program = fs::canonicalize(program)?;
    let folder = Path::new(PICTURES);
    fs::create_dir_all(folder)?;
    fs::write(folder.join("demonstration.svg"), animation(&program)?)?;

    for page in fs::read_dir("docs/tutorials")? {
        let steps = tutorial::steps(&fs::read_to_string(page?.path())?);
        let home = tempfile::tempdir()?;
        let mut pictures = Vec::new();
        tutorial::follow(&steps, &program, home.path(), |name, terminal| {
            pictures.push((folder.join(name), svg::picture(&at_rest(terminal))));
        });
        for (file, picture) in pictures {
            fs::write(file, picture)?;
        }
    }
    Ok(())
}
