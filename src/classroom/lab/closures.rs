//! The framework paper's generic algorithm beside the product's own closure, on the same models and
//! levels.

use std::time::{Duration, Instant};

use super::report::{Report, header, milliseconds};
use crate::base::text::{columns, grouped};
use crate::base::{CancelToken, Stopped};
use crate::configurator::Rulebook;
use crate::level::local::generic::{self, Ending};
use crate::level::{Consistency, Counters, Maintainer};

const SHOWN_COLUMNS: [&str; 7] = [
    "level",
    "left",
    "generic ms",
    "checks",
    "viable ms",
    "checks",
    "generic|viable",
];
/// Columns: the longest bar on either side of the middle.
const HALF_WIDTH: usize = 7;
/// A closure that takes this long is not run again.
const LONG: Duration = Duration::from_secs(1);

/// A model, with the levels to enforce on it.
pub struct Subject {
    pub name: String,
    pub book: Rulebook,
    pub levels: Vec<Consistency>,
}

#[derive(Clone, Copy)]
enum Contender {
    Generic,
    Product,
}

impl Contender {
    const BOTH: [Contender; 2] = [Contender::Generic, Contender::Product];

    fn word(self) -> &'static str {
        match self {
            Contender::Generic => "generic",
            Contender::Product => "viable",
        }
    }

    /// `None` if it runs out of time or of memory.
    fn enforce(
        self,
        book: &Rulebook,
        level: &Consistency,
        cancel: &CancelToken,
    ) -> Option<Measured> {
        let Rulebook { problem, rules } = book;
        let start = Instant::now();
        let (left, counters) = match self {
            Contender::Generic => {
                let enforced = generic::enforce(problem, rules, level, &[], None, cancel);
                let left = match enforced.closure {
                    Ok(domains) => domains.present.count(),
                    Err(Ending::Inconsistent) => 0,
                    Err(Ending::Stopped | Ending::TooLarge) => return None,
                };
                (left, enforced.counters)
            }
            Contender::Product => {
                let mut maintainer = Maintainer::new(problem, rules, level);
                let outcome = maintainer.move_to(&[], cancel).ok()?;
                let left = outcome.map_or(0, |()| maintainer.store().present().count());
                (left, maintainer.counters())
            }
        };
        let time = start.elapsed();
        Some(Measured {
            left,
            counters,
            time,
        })
    }
}

#[derive(Clone, Copy)]
struct Measured {
    /// The values of the closure.
    left: usize,
    counters: Counters,
    time: Duration,
}

/// One closure runs at a time, so that neither slows the other. Each time is the least of `runs`.
pub fn closures(
    subjects: &[Subject],
    runs: usize,
    limit: Duration,
    cancel: &CancelToken,
) -> Result<Report, Stopped> {
    let names = [
        "model",
        "level",
        "algorithm",
        "left",
        "checks",
        "searches",
        "ms",
        "ended",
    ];
    let mut table = vec![header(&names)];
    let mut chart = Vec::new();

    for (done, subject) in subjects.iter().enumerate() {
        cancel.report(done, subjects.len());
        let mut rows = vec![header(&SHOWN_COLUMNS)];
        for level in &subject.levels {
            let both = quickest(&subject.book, level, runs, limit, cancel)?;
            for (contender, measured) in Contender::BOTH.into_iter().zip(both) {
                let mut row = header(&[&subject.name, &level.name, contender.word()]);
                row.extend(figures(measured));
                table.push(row);
            }
            rows.push(side_by_side(level, both));
        }

        chart.push(subject.name.clone());
        chart.extend(columns(&rows));
        chart.push(String::new());
    }
    chart.push("The bar is on the side of the faster. Each # is a doubling of speed.".into());
    chart.push("One check of viable's may test a whole constraint, 64 values at a time.".into());
    Ok(Report { table, chart })
}

/// They take turns, so that a busy moment falls on both.
fn quickest(
    book: &Rulebook,
    level: &Consistency,
    runs: usize,
    limit: Duration,
    cancel: &CancelToken,
) -> Result<[Option<Measured>; 2], Stopped> {
    let enforce = |contender: Contender| contender.enforce(book, level, &cancel.limited_to(limit));
    let mut both = Contender::BOTH.map(enforce);

    for _ in 1..runs {
        for (contender, best) in Contender::BOTH.into_iter().zip(&mut both) {
            if let Some(best) = best.as_mut().filter(|best| best.time < LONG)
                && let Some(again) = enforce(contender)
            {
                best.time = best.time.min(again.time);
            }
        }
    }
    cancel.check()?;
    Ok(both)
}

fn figures(measured: Option<Measured>) -> [String; 5] {
    let Some(Measured {
        left,
        counters,
        time,
    }) = measured
    else {
        return ["", "", "", "", "no"].map(String::from);
    };
    [
        left.to_string(),
        counters.checks.to_string(),
        counters.searches.to_string(),
        format!("{:.3}", milliseconds(time)),
        "yes".into(),
    ]
}

fn side_by_side(level: &Consistency, both: [Option<Measured>; 2]) -> Vec<String> {
    let mut left: Vec<_> = both
        .iter()
        .flatten()
        .map(|own| own.left.to_string())
        .collect();
    left.dedup();

    let mut row = vec![level.name.clone(), left.join(" or ")];
    for measured in both {
        row.extend(match measured {
            Some(Measured { counters, time, .. }) => [
                format!("{:.2}", milliseconds(time)),
                grouped(&counters.checks.to_string()),
            ],
            None => ["unknown", ""].map(String::from),
        });
    }
    row.push(match both {
        [Some(generic), Some(product)] => bar(generic.time, product.time),
        _ => String::new(),
    });
    row
}

fn bar(generic: Duration, product: Duration) -> String {
    let seconds = |time: Duration| time.as_secs_f64().max(1e-9);
    let doublings = (seconds(generic) / seconds(product)).log2();
    let length = doublings.abs().round() as usize;
    let bar = "#".repeat(length.min(HALF_WIDTH));
    let times = format!("{:.1}x", doublings.abs().exp2());

    let (left, right) = if doublings < 0.0 {
        (bar, String::new())
    } else {
        (String::new(), bar)
    };
    format!("{left:>HALF_WIDTH$}|{right:HALF_WIDTH$} {times}")
}
