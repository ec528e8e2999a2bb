//! Answers as readable text.

use super::{Change, Comparison, Offer, Reply};
use crate::base::text::{columns, counted, first_few, grouped, in_words, join};
use crate::level::Domains;
use crate::model::{Model, ValueId, VarId};

/// The most values listed where two levels differ.
const DIFFERENCES: usize = 40;

fn by_variable(model: &Model, values: impl Iterator<Item = ValueId>) -> Vec<Vec<String>> {
    let values: Vec<_> = values.collect();
    let row = |own: &[ValueId]| {
        vec![
            model.name(model.owner(own[0])).into(),
            join(own.iter().map(|&value| model.show_value(value)), " "),
        ]
    };
    values
        .chunk_by(|&a, &b| model.owner(a) == model.owner(b))
        .map(row)
        .collect()
}

fn range(model: &Model, var: VarId, bounds: (i64, i64)) -> Vec<String> {
    let (low, high) = model.show_bounds(var, bounds);
    let enclosure = if model.domain(var).is_real() {
        " (an enclosure)"
    } else {
        ""
    };
    vec![
        model.name(var).into(),
        format!("{low} to {high}{enclosure}"),
    ]
}

/// Names padded to one width, each followed by its text.
fn aligned(rows: Vec<Vec<String>>) -> Vec<String> {
    let width = rows
        .iter()
        .map(|row| row[0].chars().count())
        .max()
        .unwrap_or(0)
        .min(40);
    rows.iter()
        .map(|row| format!("{:width$}  {}", row[0], row[1]))
        .collect()
}

fn domains(model: &Model, domains: &Domains) -> Vec<String> {
    let ranges = model
        .ranged()
        .iter()
        .zip(&domains.bounds)
        .map(|(&var, &bounds)| range(model, var, bounds));
    aligned(
        by_variable(model, domains.present.iter())
            .into_iter()
            .chain(ranges)
            .collect(),
    )
}

impl Change {
    /// `3: frame = carbon; 12 values removed`.
    pub fn summary(&self) -> String {
        let amounts = [
            (self.removed().count(), "removed"),
            (self.restored().count(), "restored"),
        ];
        let effects = amounts
            .into_iter()
            .filter(|&(count, _)| count > 0)
            .map(|(count, verb)| format!("; {} {verb}", counted(count, "value")));
        format!(
            "{}{}{}",
            self.id.map_or(String::new(), |id| format!("{id}: ")),
            self.label,
            effects.collect::<String>()
        )
    }
}

fn change(model: &Model, change: &Change) -> Vec<String> {
    let signed = |sign: &str, rows: Vec<Vec<String>>| {
        rows.into_iter()
            .map(|row| vec![format!("  {sign} {}", row[0]), row[1].clone()])
            .collect::<Vec<_>>()
    };
    let moved = model
        .ranged()
        .iter()
        .zip(&change.after.bounds)
        .filter(|(var, bounds)| change.before.bounds_of(model, **var) != Some(**bounds));
    let rows = [
        signed("-", by_variable(model, change.removed())),
        signed("+", by_variable(model, change.restored())),
        signed(
            "=",
            moved
                .map(|(&var, &bounds)| range(model, var, bounds))
                .collect(),
        ),
    ];
    [vec![change.summary()], aligned(rows.concat())].concat()
}

fn repairs(model: &Model, offer: &Offer) -> Vec<String> {
    let wanted = offer.wanted.shown(model);
    match &offer.repairs.lists[..] {
        [] => vec![format!(
            "No retraction allows {wanted}: the model itself rules it out."
        )],
        [only] if only.is_empty() => vec![format!("{wanted} is possible as things stand.")],
        _ => {
            let numbered = (1..)
                .zip(&offer.shown)
                .map(|(number, shown)| format!("  {number}. {shown}"));
            let caveat = (!offer.repairs.ranked).then(|| {
                "The search ran out of budget: better repairs than the last may exist.".into()
            });
            [format!("To allow {wanted}, give up:")]
                .into_iter()
                .chain(numbered)
                .chain(caveat)
                .collect()
        }
    }
}

fn comparison(model: &Model, trials: &Comparison) -> Vec<String> {
    let rows = trials.iter().map(|(level, trial)| {
        let left = trial
            .domains
            .as_ref()
            .map_or(0, |domains| domains.present.count());
        let note = if trial.domains.is_none() {
            "finds no solution"
        } else {
            ""
        };
        vec![
            level.clone(),
            left.to_string(),
            trial.searches.to_string(),
            format!("{:.1}", trial.time.as_secs_f64() * 1e3),
            note.into(),
        ]
    });
    let mut lines = columns(
        &[["level", "values left", "searches", "ms"]
            .map(String::from)
            .to_vec()]
        .into_iter()
        .chain(rows)
        .collect::<Vec<_>>(),
    );
    let closed: Vec<_> = trials
        .iter()
        .filter_map(|(level, trial)| Some((level, trial.domains.as_ref()?)))
        .collect();
    for pair in closed.windows(2) {
        lines.push(String::new());
        if pair[0].1 == pair[1].1 {
            lines.push(format!(
                "{} and {} leave the same values.",
                pair[0].0, pair[1].0
            ));
        }
        for ((keeper, kept), (remover, left)) in [(pair[0], pair[1]), (pair[1], pair[0])] {
            let only: Vec<_> = kept
                .present
                .without(&left.present)
                .map(|value| model.show_pair(value))
                .collect();
            if !only.is_empty() {
                lines.push(format!(
                    "{keeper} keeps, and {remover} removes: {}.",
                    first_few(only, DIFFERENCES)
                ));
            }
            for (&var, (&own, &other)) in model
                .ranged()
                .iter()
                .zip(kept.bounds.iter().zip(&left.bounds))
            {
                if own.0 < other.0 || own.1 > other.1 {
                    let [own, other] = [own, other].map(|bounds| model.show_bounds(var, bounds));
                    lines.push(format!(
                        "{keeper} leaves {} from {} to {}, and {remover} from {} to {}.",
                        model.name(var),
                        own.0,
                        own.1,
                        other.0,
                        other.1
                    ));
                }
            }
        }
    }
    lines
}

pub fn in_text(model: &Model, reply: &Reply) -> String {
    let lines = match reply {
        Reply::Changed(own) => change(model, own),
        Reply::Domains(own) => domains(model, own),
        Reply::Decisions(decisions, aside) if decisions.is_empty() && aside.is_empty() => {
            vec!["No decision stands.".into()]
        }
        Reply::Decisions(decisions, aside) => {
            let priority = |priority: i64| {
                if priority == 0 {
                    String::new()
                } else {
                    format!("  (priority {priority})")
                }
            };
            let standing = decisions.iter().map(|own| {
                vec![
                    own.id.to_string(),
                    own.shown(model) + &priority(own.priority),
                ]
            });
            aligned(
                standing
                    .chain(aside.iter().map(|own| {
                        vec![
                            own.id.to_string(),
                            format!("{}  (set aside: {})", own.text, own.cause),
                        ]
                    }))
                    .collect(),
            )
        }
        Reply::Rules(states) => model
            .constraints
            .iter()
            .zip(states)
            .map(|(rule, &on)| format!("{}  {}", if on { "on " } else { "off" }, rule.described()))
            .collect(),
        Reply::Why(claim, why, steps) => {
            let numbered = (1..)
                .zip(steps)
                .map(|(number, step)| format!("  {number}. {step}"));
            [format!("{claim}: {}.", why.causes(model))]
                .into_iter()
                .chain(numbered)
                .collect()
        }
        Reply::Repairs(offer) => repairs(model, offer),
        Reply::Alternatives(var, values) => vec![format!(
            "{} can be {}",
            model.name(*var),
            join(values.iter().map(|&value| model.show_value(value)), " ")
        )],
        Reply::Count(tally) if tally.exact => vec![tally.solutions.to_string()],
        Reply::Count(_) if model.has_reals() => {
            vec!["unknown: solutions over reals cannot be counted".into()]
        }
        Reply::Count(tally) => vec![format!(
            "at least {}",
            grouped(&tally.solutions.to_string())
        )],
        Reply::Completion(solution, cost) => {
            let values = aligned(
                model
                    .vars()
                    .map(|var| {
                        vec![
                            model.name(var).into(),
                            model.show_exactly(var, solution[var]).into(),
                        ]
                    })
                    .collect(),
            );
            let cost = cost.iter().map(|(cost, optimal)| {
                format!(
                    "Cost {cost}, {}.",
                    if *optimal {
                        "optimal"
                    } else {
                        "the best found before it was stopped"
                    }
                )
            });
            values.into_iter().chain(cost).collect()
        }
        Reply::Solutions(solutions) => {
            let header = [String::new()]
                .into_iter()
                .chain((1..=solutions.len()).map(|number| format!("#{number}")))
                .collect();
            let row = |var| {
                [model.name(var).into()]
                    .into_iter()
                    .chain(
                        solutions
                            .iter()
                            .map(|own| model.show_exactly(var, own[var]).into()),
                    )
                    .collect()
            };
            columns(
                &[header]
                    .into_iter()
                    .chain(model.vars().map(row))
                    .collect::<Vec<_>>(),
            )
        }
        Reply::Comparison(trials) => comparison(model, trials),
        Reply::Hint(hint) => vec![format!("{}: {}", hint.technique.name(), hint.text)],
        Reply::Suggestion(clues) => vec![format!(
            "Try {}.",
            in_words(
                clues
                    .iter()
                    .map(|&(cell, digit)| format!("{} = {digit}", model.name(cell)))
            )
        )],
        Reply::Mistakes(cells) if cells.is_empty() => vec!["No mistake so far.".into()],
        Reply::Mistakes(cells) => vec![format!(
            "{}: {}.",
            counted(cells.len(), "mistake"),
            in_words(cells.iter().map(|&cell| model.name(cell)))
        )],
        Reply::Text(text) => vec![text.clone()],
    };
    lines.join("\n")
}
