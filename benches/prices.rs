//! Times a user's whole job on generated priced options, at three sizes. `OPTIONS` sets another.

use std::fmt::Write;
use std::time::Instant;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use viable::{Answer, Document};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const SIZES: [usize; 3] = [100, 1_000, 10_000];
/// A rule ties an option to two of the next so many.
const REACH: usize = 6;
/// How far the budget is above the least price.
const SPARE: f64 = 2_500.0;
const CHOICES: usize = 10;

fn main() -> Outcome {
    // Files that are named on the command line are for the other benchmarks.
    if std::env::args().skip(1).any(|own| !own.starts_with("--")) {
        return Ok(());
    }
    match std::env::var("OPTIONS") {
        Ok(options) => time_job(options.parse()?),
        Err(_) => SIZES.into_iter().try_for_each(time_job),
    }
}

fn priced_options(options: usize) -> Result<String, std::fmt::Error> {
    let mut random = Pcg64::seed_from_u64(1);
    let mut text = String::from("(variables: [(name: \"price\", domain: Int(0, 100000000)),\n");
    for option in 0..options {
        let price = 10 * random.random_range(1..90);
        let numbers = format!("{{\"price\": {{true: {price}}}}}");
        writeln!(
            text,
            "(name: \"o{option}\", domain: Bool, numbers: {numbers}),"
        )?;
    }

    text.push_str("], constraints: [(rule: \"price == total(price)\"),\n");
    for option in 0..options.saturating_sub(REACH) {
        let near = option + random.random_range(1..=REACH / 2);
        let far = near + random.random_range(1..=REACH / 2);
        let rule = match random.random_range(0..4) {
            0 => format!("o{option} => o{near}"),
            1 => format!("o{option} => !o{far}"),
            2 => format!("o{option} => o{near} | o{far}"),
            _ => format!("o{option} | o{near} | o{far}"),
        };
        writeln!(text, "(rule: \"{rule}\"),")?;
    }
    Ok(text + "])")
}

/// Runs a command, and prints its time.
fn timed(document: &mut Document, command: &str) -> Outcome<Answer> {
    let start = Instant::now();
    let answer = document.run(command)?;
    report(command, start);
    Ok(answer)
}

fn report(what: &str, start: Instant) {
    println!("  {what:36} {:8.1} ms", start.elapsed().as_secs_f64() * 1e3);
}

fn time_job(options: usize) -> Outcome {
    let text = priced_options(options)?;
    println!("{options} priced options");
    let start = Instant::now();
    let mut document = Document::from_text(&text)?;
    let opened: serde_json::Value = serde_json::from_str(&document.run("domains")?.to_json())?;
    report("open", start);

    let least = opened["bounds"]["price"][0].as_f64().ok_or("no price")?;
    timed(&mut document, &format!("post price <= {}", least + SPARE))?;
    timed(&mut document, "count")?;
    timed(&mut document, "complete minimize price")?;

    let mut last_removed = None;
    for option in (0..options).step_by(options.div_ceil(CHOICES)) {
        let name = format!("o{option}");
        if document
            .values(&name)
            .is_some_and(|values| values.len() > 1)
        {
            let answer = timed(&mut document, &format!("set {name} true"))?;
            let mut removed = answer.removed().into_iter();
            let elsewhere = removed.rfind(|(other, _)| *other != name);
            last_removed = elsewhere
                .map(|(other, value)| format!("{other} {value}"))
                .or(last_removed);
        }
    }
    if let Some(removed) = last_removed {
        timed(&mut document, &format!("why {removed}"))?;
        timed(&mut document, &format!("repairs {removed}"))?;
    }
    timed(&mut document, "retract 1")?;
    Ok(())
}
