//! `cargo bench` times seeded walks, levels, prices and puzzles on generated and built-in models.
//!
//! `cargo bench -- FILE...` times walks on those models instead. A `.jsonl` file is a recorded walk
//! on the model named before it. `STEPS` sets the length of a seeded walk.

#[path = "../tests/common/mod.rs"]
mod common;

use std::process::{Command, Stdio};
use std::time::Instant;

use rand::{RngExt, SeedableRng, seq::IndexedRandom};
use viable::{Document, Effort};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64() * 1e3)
}

fn summary(times: &[f64]) -> String {
    format!(
        "mean {:.3}, worst {:.1} ms",
        times.iter().sum::<f64>() / times.len().max(1) as f64,
        times.iter().copied().fold(0.0, f64::max)
    )
}

/// In MiB, where the system says.
fn resident(process: &str) -> String {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let kib = status.lines().find_map(|line| {
        line.strip_prefix("VmRSS:")?
            .split_whitespace()
            .next()?
            .parse::<u64>()
            .ok()
    });
    kib.map_or("?".into(), |kib| (kib / 1024).to_string())
}

/// Five decisions to each retraction until little is open, and then retractions until none stands.
struct Walker {
    random: rand_pcg::Pcg64,
    names: Vec<String>,
    unwinding: bool,
}

impl Walker {
    fn next(&mut self, document: &Document) -> Option<String> {
        let standing = document.decisions();
        let mut open = |_| {
            self.names.choose(&mut self.random).and_then(|name| {
                Some((
                    name,
                    document.values(name).filter(|values| values.len() > 1)?,
                ))
            })
        };
        let choice = (0..200).find_map(&mut open).filter(|_| standing.len() < 40);
        self.unwinding = !standing.is_empty() && (self.unwinding || choice.is_none());
        match (standing.choose(&mut self.random), choice) {
            (Some((id, _)), _) if self.unwinding || self.random.random_ratio(1, 6) => {
                Some(format!("retract {id}"))
            }
            (_, choice) => choice.and_then(|(name, values)| {
                Some(format!(
                    "set {name:?} {:?}",
                    values.choose(&mut self.random)?
                ))
            }),
        }
    }
}

/// The first steps are each followed by a question about a value that they removed.
fn walk(
    label: &str,
    load: impl Fn() -> Outcome<Document>,
    recorded: Option<&[String]>,
    counting: bool,
) -> Outcome {
    let (document, opening) =
        timed(|| load().and_then(|mut document| Ok(document.run("domains").map(|_| document)?)));
    let mut document = document?;
    let length = std::env::var("STEPS").map_or(Ok(300), |steps| steps.parse())?;
    let mut walker = Walker {
        random: rand_pcg::Pcg64::seed_from_u64(1),
        names: document.variables().map(String::from).collect(),
        unwinding: false,
    };
    let mut steps = Vec::new();
    let mut whys = Vec::new();
    let mut repairs = Vec::new();
    let mut memory = Vec::new();
    let background = Effort::unlimited();
    if counting {
        let mut counted = load()?;
        let effort = background.clone();
        std::thread::spawn(
            move || while counted.execute(&viable::Command::Count, &effort).is_ok() {},
        );
    }
    for at in 0..recorded.map_or(length, <[String]>::len) {
        let Some(line) =
            recorded.map_or_else(|| walker.next(&document), |lines| lines.get(at).cloned())
        else {
            break;
        };
        let (answer, time) = timed(|| document.run(&line));
        steps.push(time);
        if let Some((name, value)) = answer?
            .removed()
            .choose(&mut walker.random)
            .filter(|_| at < 500)
        {
            whys.push(timed(|| document.run(&format!("why {name:?} {value:?}"))).1);
            repairs.push(timed(|| document.run(&format!("repairs {name:?} {value:?}"))).1);
        }
        if at % length.div_ceil(4) == length.div_ceil(4) - 1 {
            memory.push(resident("self"));
        }
    }
    background.cancel();
    println!(
        "{label}{}: open {opening:.0} ms; {} steps {}",
        if counting { ", while counting" } else { "" },
        steps.len(),
        summary(&steps)
    );
    println!(
        "    why {}; repairs {}; MiB {}",
        summary(&whys),
        summary(&repairs),
        memory.join(", ")
    );
    Ok(())
}

fn levels(model: &str, levels: &[&str]) -> Outcome {
    for level in levels {
        let (output, time) = timed(|| {
            Command::new(common::VIABLE)
                .args(["run", model, "--level", level])
                .stdin(Stdio::null())
                .output()
        });
        println!(
            "{model}: {level} opens in {time:.0} ms{}",
            if output?.status.success() {
                ""
            } else {
                ", with no solution"
            }
        );
    }
    Ok(())
}

/// From a key to its frame while the worker enforces a slow level, and the time until no work is done.
#[cfg(unix)]
fn keys(model: &str) -> Outcome {
    let home = tempfile::tempdir()?;
    let model =
        std::fs::canonicalize(model).map_or(model.into(), |file| file.display().to_string());
    let mut screen = common::terminal::Terminal::start(
        common::VIABLE.as_ref(),
        home.path(),
        &[&model],
        (120, 40),
    );
    screen.until("the model", |screen| {
        screen.contents().contains(" solution")
    });
    screen.press(":level 6-inverse\r", "");
    let mut times = Vec::new();
    for number in 1..=100 {
        times.push(timed(|| screen.press(&format!(":{number}x"), &format!(":{number}x"))).1);
        screen.press("\x15\x7fj", "");
    }
    screen.press("\x1b", "");
    let status = format!("/proc/{}/stat", screen.child.process_id().unwrap_or(0));
    let ticks_after = |seconds| {
        std::thread::sleep(std::time::Duration::from_secs(seconds));
        std::fs::read_to_string(&status)
            .unwrap_or_default()
            .split(' ')
            .skip(13)
            .take(2)
            .filter_map(|ticks| ticks.parse::<u64>().ok())
            .sum::<u64>()
    };
    let rest = match (0..60).position(|_| ticks_after(0) == ticks_after(1)) {
        Some(seconds) => format!("at rest after {seconds} s"),
        None => "still busy after a minute".into(),
    };
    println!("    a key is drawn in {}; {rest}", summary(&times));
    Ok(())
}

/// On one core, beside qqwing if it is installed.
fn sudokus() -> Outcome {
    let file = tempfile::NamedTempFile::new()?;
    let shell = |line: &str| {
        timed(|| {
            Command::new("sh")
                .args(["-c", line])
                .env("RAYON_NUM_THREADS", "1")
                .env("V", common::VIABLE)
                .env("F", file.path())
                .output()
        })
    };
    let jobs = [
        (
            "generate",
            r#""$V" generate sudoku:9 --count 3000 > "$F""#,
            "qqwing --generate 3000 --one-line",
        ),
        (
            "solve",
            r#""$V" solve "$F""#,
            r#"qqwing --solve --one-line < "$F""#,
        ),
    ];
    for (job, ours, theirs) in jobs {
        let ours = shell(ours).1;
        let (peer, theirs) = shell(theirs);
        let beside = if peer?.status.success() {
            format!("qqwing {theirs:.0} ms, {:.1} times as long", theirs / ours)
        } else {
            "qqwing is not installed".into()
        };
        println!("{job} 3,000 Sudokus: {ours:.0} ms; {beside}");
    }
    Ok(())
}

fn main() -> Outcome {
    let files: Vec<_> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with("--"))
        .collect();
    for (at, model) in files
        .iter()
        .enumerate()
        .filter(|(_, file)| !file.ends_with(".jsonl"))
    {
        let walk_file = files
            .get(at + 1)
            .filter(|file| file.ends_with(".jsonl"))
            .map(std::fs::read_to_string)
            .transpose()?;
        let step = |line: &str| {
            Some(
                serde_json::from_str::<serde_json::Value>(line).ok()?["do"]
                    .as_str()?
                    .to_string(),
            )
        };
        let recorded: Option<Vec<_>> =
            walk_file.map(|text| text.lines().filter_map(step).collect());
        walk(
            model,
            || Ok(Document::load(model)?),
            recorded.as_deref(),
            false,
        )?;
        if std::env::var("STEPS").is_err() {
            walk(
                model,
                || Ok(Document::load(model)?),
                recorded.as_deref(),
                true,
            )?;
            levels(
                model,
                if Document::load(model)?.variables().count() < 1000 {
                    &["ac", "sac"]
                } else {
                    &["ac"]
                },
            )?;
            #[cfg(unix)]
            keys(model)?;
        }
    }
    if !files.is_empty() {
        return Ok(());
    }
    for model in [
        "bike",
        "sudoku:9",
        "magic:4",
        "queens:12",
        "random:30,6,0.2,0.3,1",
    ] {
        walk(model, || Ok(Document::load(model)?), None, false)?;
    }
    let pc = include_str!("../puzzles/pc.ron");
    let wider = pc.replace("Int(0, 20000)", "Int(0, 20000000)");
    walk("pc", || Ok(Document::from_text(pc)?), None, false)?;
    walk(
        "pc, its price range 1000 times wider",
        || Ok(Document::from_text(&wider)?),
        None,
        false,
    )?;
    let budgeted = pc.replace(
        "\"price == total(price)\"",
        "\"price == total(price) & price <= 1500\"",
    );
    walk(
        "pc, within a budget",
        || Ok(Document::from_text(&budgeted)?),
        None,
        false,
    )?;
    levels("random:100,10,0.25,0.35,1", &["ac", "rpc", "pic", "sac"])?;
    sudokus()
}
