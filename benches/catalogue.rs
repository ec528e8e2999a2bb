//! Times a user's whole job on a generated catalogue of products, at two lengths. `ROWS` sets
//! another.

use std::fmt::Write;
use std::time::Instant;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use viable::Document;

type Outcome = Result<(), Box<dyn std::error::Error>>;

const LENGTHS: [usize; 2] = [100_000, 1_000_000];
/// The columns beside the name, the price and the weight, each with its number of values.
const FACETS: [(&str, usize); 12] = [
    ("stocked", 2),
    ("outdoor", 2),
    ("size", 4),
    ("finish", 5),
    ("socket", 7),
    ("shade", 7),
    ("room", 9),
    ("colour", 16),
    ("material", 24),
    ("country", 40),
    ("brand", 120),
    ("series", 900),
];

const JOB: [&str; 17] = [
    "set stocked k1",
    "post price <= 250",
    "set colour k3",
    "post finish == shade | weight * 20 < price",
    "count",
    "complete minimize price",
    "solutions 5",
    "why colour k4",
    "repairs name lamp-0",
    "retract 1",
    "undo",
    "force name lamp-0",
    "undo",
    "level ac",
    "set size k2",
    "retract 2",
    "level gic",
];

fn main() -> Outcome {
    // Files that are named on the command line are for the other benchmarks.
    if std::env::args().skip(1).any(|own| !own.starts_with("--")) {
        return Ok(());
    }
    match std::env::var("ROWS") {
        Ok(rows) => time_job(rows.parse()?),
        Err(_) => LENGTHS.into_iter().try_for_each(time_job),
    }
}

fn lamps(rows: usize) -> Result<String, std::fmt::Error> {
    let mut random = Pcg64::seed_from_u64(1);
    let mut text = String::from("name,price,weight");
    for (name, _) in FACETS {
        write!(text, ",{name}")?;
    }

    for row in 0..rows {
        let price = f64::from(random.random_range(900..90_000)) / 100.0;
        let weight = f64::from(random.random_range(2..300)) / 10.0;
        write!(text, "\nlamp-{row},{price:.2},{weight:.1}")?;
        for (_, values) in FACETS {
            write!(text, ",k{}", random.random_range(0..values))?;
        }
    }
    Ok(text)
}

/// Each time includes the answer in JSON.
fn time_job(rows: usize) -> Outcome {
    let text = lamps(rows)?;
    let report = |what: &str, start: Instant| {
        println!("  {what:44} {:8.1} ms", start.elapsed().as_secs_f64() * 1e3);
    };
    println!("a catalogue of {rows} rows");

    let start = Instant::now();
    let mut document = Document::from_text(&text)?;
    std::hint::black_box(document.run("domains")?.to_json());
    report("open", start);

    for command in JOB {
        let start = Instant::now();
        std::hint::black_box(document.run(command)?.to_json());
        report(command, start);
    }
    Ok(())
}
