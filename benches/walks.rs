//! `cargo bench` times seeded walks, levels, prices and puzzles on generated and built-in models.
//!
//! `cargo bench -- FILE...` times walks on those models instead. A `.jsonl` file is a recorded walk
//! on the model named before it. `STEPS` sets the length of a seeded walk.

#[path = "../tests/common/mod.rs"]
mod common;

use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::time::Instant;

use rand::{RngExt, SeedableRng, seq::IndexedRandom};
use rand_pcg::Pcg64;
use viable::{CancelToken, Document};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const DEFAULT_STEPS: usize = 300;
/// A seeded walk turns to retracting once this many decisions stand, or so many random variables in
/// a row have no choice left.
const MOST_DECISIONS: usize = 40;
const OPEN_VARIABLE_TRIES: usize = 200;
/// The first steps are each followed by questions about a value that they removed.
const QUESTIONED_STEPS: usize = 500;
/// How often a walk reads its memory.
const MEMORY_READINGS: usize = 4;
/// From this many variables on, `sac` takes too long to time.
const LARGE_MODEL: usize = 1000;

fn main() -> Outcome {
    let files: Vec<_> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with("--"))
        .collect();
    if files.is_empty() {
        return built_in_models();
    }

    let is_recording = |file: &str| file.ends_with(".jsonl");
    for (at, model) in files.iter().enumerate() {
        if is_recording(model) {
            continue;
        }
        let recorded = match files.get(at + 1) {
            Some(file) if is_recording(file) => Some(recorded_commands(file)?),
            _ => None,
        };
        model_file(model, recorded.as_deref())?;
    }
    Ok(())
}

fn built_in_models() -> Outcome {
    for model in [
        "bike",
        "sudoku:9",
        "magic:4",
        "queens:12",
        "random:30,6,0.2,0.3,1",
    ] {
        walk(model, || Document::load(model), None, Background::Idle)?;
    }

    let pc = include_str!("../puzzles/pc.ron");
    let wider = pc.replace("Int(0, 20000)", "Int(0, 20000000)");
    let budgeted = pc.replace(
        "\"price == total(price)\"",
        "\"price == total(price) & price <= 1500\"",
    );
    for (label, text) in [
        ("pc", pc),
        ("pc, its price range 1000 times wider", &wider),
        ("pc, within a budget", &budgeted),
    ] {
        walk(label, || Document::from_text(text), None, Background::Idle)?;
    }

    levels("random:100,10,0.25,0.35,1", &["ac", "rpc", "pic", "sac"])?;
    sudokus()
}

fn model_file(model: &str, recorded: Option<&[String]>) -> Outcome {
    walk(model, || Document::load(model), recorded, Background::Idle)?;
    if std::env::var("STEPS").is_ok() {
        return Ok(());
    }

    let label = format!("{model}, while counting");
    walk(
        &label,
        || Document::load(model),
        recorded,
        Background::Counting,
    )?;

    if Document::load(model)?.variables().count() < LARGE_MODEL {
        levels(model, &["ac", "sac"])?;
    } else {
        levels(model, &["ac"])?;
    }

    #[cfg(unix)]
    keys(model)?;
    Ok(())
}

/// The command of each line that has one.
fn recorded_commands(file: &str) -> Outcome<Vec<String>> {
    let mut commands = Vec::new();
    for line in std::fs::read_to_string(file)?.lines() {
        if let Ok(step) = serde_json::from_str::<serde_json::Value>(line)
            && let Some(command) = step["do"].as_str()
        {
            commands.push(command.to_string());
        }
    }
    Ok(commands)
}

/// What another thread does during a walk.
#[derive(PartialEq)]
enum Background {
    Idle,
    Counting,
}

/// Counts over and over on another thread, until the token is cancelled.
fn keep_counting(mut document: Document, cancel: CancelToken) {
    std::thread::spawn(move || while document.execute(&viable::Command::Count, &cancel).is_ok() {});
}

fn milliseconds_since(start: Instant) -> f64 {
    start.elapsed().as_secs_f64() * 1e3
}

/// The times of one kind of work, in milliseconds.
#[derive(Default)]
struct Times(Vec<f64>);

impl Times {
    fn record<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.0.push(milliseconds_since(start));
        result
    }

    fn count(&self) -> usize {
        self.0.len()
    }

    fn summary(&self) -> String {
        let mean = self.0.iter().sum::<f64>() / self.count().max(1) as f64;
        let worst = self.0.iter().copied().fold(0.0, f64::max);
        format!("mean {mean:.3}, worst {worst:.1} ms")
    }
}

/// This process's resident memory in MiB, where the system says.
fn resident_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmRSS:"))?;
    let kib: u64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kib / 1024)
}

/// Five decisions to each retraction until little is open, and then retractions until none stands.
struct Walker {
    random: Pcg64,
    names: Vec<String>,
    is_unwinding: bool,
}

/// A variable with several values left.
struct Choice {
    name: String,
    values: Vec<String>,
}

impl Walker {
    fn new(document: &Document) -> Walker {
        Walker {
            random: Pcg64::seed_from_u64(1),
            names: document.variables().map(String::from).collect(),
            is_unwinding: false,
        }
    }

    fn open_choice(&mut self, document: &Document) -> Option<Choice> {
        for _ in 0..OPEN_VARIABLE_TRIES {
            let name = self.names.choose(&mut self.random)?;
            if let Some(values) = document.values(name)
                && values.len() > 1
            {
                let name = name.clone();
                return Some(Choice { name, values });
            }
        }
        None
    }

    fn next_command(&mut self, document: &Document) -> Option<String> {
        let standing = document.decisions();
        let choice = self.open_choice(document);

        let is_at_bottom = choice.is_none() || standing.len() >= MOST_DECISIONS;
        self.is_unwinding = !standing.is_empty() && (self.is_unwinding || is_at_bottom);

        if let Some((id, _)) = standing.choose(&mut self.random)
            && (self.is_unwinding || self.random.random_ratio(1, 6))
        {
            return Some(format!("retract {id}"));
        }
        let Choice { name, values } = choice?;
        let value = values.choose(&mut self.random)?;
        Some(format!("set {name:?} {value:?}"))
    }
}

/// Times the opening of a model, and then a recorded walk on it or else a seeded one.
fn walk<E: std::error::Error + 'static>(
    label: &str,
    load: impl Fn() -> Result<Document, E>,
    recorded: Option<&[String]>,
    background: Background,
) -> Outcome {
    let start = Instant::now();
    let mut document = load()?;
    document.run("domains")?;
    let opening = milliseconds_since(start);

    let counting = CancelToken::unlimited();
    if background == Background::Counting {
        keep_counting(load()?, counting.clone());
    }

    let seeded_length: usize = match std::env::var("STEPS") {
        Ok(steps) => steps.parse()?,
        Err(_) => DEFAULT_STEPS,
    };
    let mut walker = Walker::new(&document);
    let mut steps = Times::default();
    let mut whys = Times::default();
    let mut repairs = Times::default();
    let mut memory = Vec::new();

    for at in 0..recorded.map_or(seeded_length, <[String]>::len) {
        let command = match recorded {
            Some(commands) => Some(commands[at].clone()),
            None => walker.next_command(&document),
        };
        let Some(command) = command else { break };
        let answer = steps.record(|| document.run(&command))?;

        if let Some((name, value)) = answer.removed().choose(&mut walker.random)
            && at < QUESTIONED_STEPS
        {
            // A refusal takes its time as an answer does.
            let _ = whys.record(|| document.run(&format!("why {name:?} {value:?}")));
            let _ = repairs.record(|| document.run(&format!("repairs {name:?} {value:?}")));
        }
        if (at + 1).is_multiple_of(seeded_length.div_ceil(MEMORY_READINGS)) {
            memory.push(resident_memory().map_or("?".into(), |mib| mib.to_string()));
        }
    }
    counting.cancel();

    println!(
        "{label}: open {opening:.0} ms; {} steps {}",
        steps.count(),
        steps.summary()
    );
    println!(
        "    why {}; repairs {}; MiB {}",
        whys.summary(),
        repairs.summary(),
        memory.join(", ")
    );
    Ok(())
}

/// A program that has run to its end.
struct Finished {
    output: Output,
    milliseconds: f64,
}

fn run_timed(command: &mut Command) -> Outcome<Finished> {
    let start = Instant::now();
    let output = command.stdin(Stdio::null()).output()?;
    Ok(Finished {
        output,
        milliseconds: milliseconds_since(start),
    })
}

fn levels(model: &str, levels: &[&str]) -> Outcome {
    for level in levels {
        let run = run_timed(Command::new(common::VIABLE).args(["run", model, "--level", level]))?;
        let remark = if run.output.status.success() {
            ""
        } else {
            ", with no solution"
        };
        println!(
            "{model}: {level} opens in {:.0} ms{remark}",
            run.milliseconds
        );
    }
    Ok(())
}

/// From a key to its frame while the worker enforces a slow level, and the time until no work is
/// done.
#[cfg(unix)]
fn keys(model: &str) -> Outcome {
    let home = tempfile::tempdir()?;
    let model = match std::fs::canonicalize(model) {
        Ok(file) => file.display().to_string(),
        Err(_) => model.into(),
    };

    let program = common::VIABLE.as_ref();
    let mut screen = common::terminal::Terminal::start(program, home.path(), &[&model], (120, 40));
    screen.until("the model", |screen| {
        screen.contents().contains(" solution")
    });
    screen.press(":level 6-inverse\r", "");

    let mut times = Times::default();
    for number in 1..=100 {
        let typed = format!(":{number}x");
        times.record(|| screen.press(&typed, &typed));
        // Clear the line, leave it, and move the cursor.
        screen.press("\x15\x7fj", "");
    }
    screen.press("\x1b", "");

    let rest = match seconds_until_idle(screen.child.process_id().unwrap_or(0)) {
        Some(seconds) => format!("at rest after {seconds} s"),
        None => "still busy after a minute".into(),
    };
    println!("    a key is drawn in {}; {rest}", times.summary());
    Ok(())
}

/// Waits up to a minute for a second in which a process takes no processor time.
#[cfg(unix)]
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

/// On one core, beside qqwing if it is installed.
fn sudokus() -> Outcome {
    let file = tempfile::NamedTempFile::new()?;

    let ours = shell(r#""$V" generate sudoku:9 --count 3000 > "$F""#, file.path())?;
    let theirs = shell("qqwing --generate 3000 --one-line", file.path())?;
    compare_with_qqwing("generate", &ours, &theirs);

    let ours = shell(r#""$V" solve "$F""#, file.path())?;
    let theirs = shell(r#"qqwing --solve --one-line < "$F""#, file.path())?;
    compare_with_qqwing("solve", &ours, &theirs);
    Ok(())
}

/// Runs a line in which `$V` is the program and `$F` is the file.
fn shell(line: &str, file: &Path) -> Outcome<Finished> {
    run_timed(
        Command::new("sh")
            .args(["-c", line])
            .env("RAYON_NUM_THREADS", "1")
            .env("V", common::VIABLE)
            .env("F", file),
    )
}

fn compare_with_qqwing(job: &str, ours: &Finished, theirs: &Finished) {
    let beside = if theirs.output.status.success() {
        let ratio = theirs.milliseconds / ours.milliseconds;
        format!(
            "qqwing {:.0} ms, {ratio:.1} times as long",
            theirs.milliseconds
        )
    } else {
        "qqwing is not installed".into()
    };
    println!("{job} 3,000 Sudokus: {:.0} ms; {beside}", ours.milliseconds);
}
