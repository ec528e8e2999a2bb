//! `cargo bench` times seeded walks, levels, prices and puzzles on generated and built-in models.
//!
//! `cargo bench -- FILE...` times walks on those models instead. A `.jsonl` file is a recorded walk
//! on the model named before it. `STEPS` sets the length of a seeded walk.

#[path = "../tests/common/mod.rs"]
mod common;
mod walking;

use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::time::Instant;

use rand::seq::IndexedRandom;
use viable::{CancelToken, Document};
use walking::{NamedModel, Outcome, Times, Walker, milliseconds_since, named_models};

const DEFAULT_STEPS: usize = 300;
/// The first steps are each followed by questions about a value that they removed.
const QUESTIONED_STEPS: usize = 500;
/// How often a walk reads its memory.
const MEMORY_READINGS: usize = 4;
/// From this many variables on, `sac` takes too long to time.
const LARGE_MODEL: usize = 1000;

fn main() -> Outcome {
    let models = named_models()?;
    if models.is_empty() {
        return built_in_models();
    }
    for NamedModel { name, recorded } in models {
        model_file(&name, recorded.as_deref())?;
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
    Ok(())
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

/// This process's resident memory in MiB, where the system says.
fn resident_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmRSS:"))?;
    let kib: u64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kib / 1024)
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
