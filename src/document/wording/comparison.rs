//! What each level leaves and costs, and where neighbouring levels differ.

use crate::base::text::{columns, first_few};
use crate::document::reply::LevelTrial;
use crate::level::Domains;
use crate::model::Model;

/// The most values listed where two levels differ.
const DIFFERENCES: usize = 40;

/// A level that finds no contradiction, with what it leaves.
#[derive(Clone, Copy)]
struct Closure<'a> {
    level: &'a str,
    domains: &'a Domains,
}

pub fn comparison(model: &Model, trials: &[LevelTrial]) -> Vec<String> {
    let mut closures = Vec::new();
    for LevelTrial { level, trial } in trials {
        if let Some(domains) = &trial.domains {
            let level = &level.name;
            closures.push(Closure { level, domains });
        }
    }

    let mut lines = table(model, trials);
    for pair in closures.windows(2) {
        let (first, second) = (pair[0], pair[1]);
        lines.push(String::new());
        if first.domains == second.domains {
            let (first, second) = (first.level, second.level);
            lines.push(format!("{first} and {second} leave the same values."));
        }
        lines.extend(surplus(model, first, second));
        lines.extend(surplus(model, second, first));
    }
    lines
}

fn table(model: &Model, trials: &[LevelTrial]) -> Vec<String> {
    let header = ["level", "values left", "searches", "ms"];
    let mut rows = vec![header.map(String::from).to_vec()];
    for LevelTrial { level, trial } in trials {
        let (left, note) = match &trial.domains {
            Some(domains) => (domains.present.count_within(model.shown_values()), ""),
            None => (0, "finds no solution"),
        };
        rows.push(vec![
            level.name.clone(),
            left.to_string(),
            trial.searches.to_string(),
            format!("{:.1}", trial.time.as_secs_f64() * 1e3),
            note.into(),
        ]);
    }
    columns(&rows)
}

/// What one level keeps and the other removes.
fn surplus(model: &Model, keeping: Closure, removing: Closure) -> Vec<String> {
    let (keeper, remover) = (keeping.level, removing.level);
    let mut lines = Vec::new();

    let only_kept = keeping.domains.present.without(&removing.domains.present);
    let pairs: Vec<_> = only_kept
        .filter(|&value| !model.is_hidden(model.owner(value)))
        .map(|value| model.show_pair(value))
        .collect();
    if !pairs.is_empty() {
        let pairs = first_few(pairs, DIFFERENCES);
        lines.push(format!("{keeper} keeps, and {remover} removes: {pairs}."));
    }

    let bounds = keeping.domains.bounds.iter().zip(&removing.domains.bounds);
    for (&var, (&(low, high), &(other_low, other_high))) in model.shown_ranged().iter().zip(bounds)
    {
        if low < other_low || high > other_high {
            let name = model.name(var);
            let (low, high) = model.show_bounds(var, (low, high));
            let (other_low, other_high) = model.show_bounds(var, (other_low, other_high));
            lines.push(format!(
                "{keeper} leaves {name} from {low} to {high}, \
                 and {remover} from {other_low} to {other_high}."
            ));
        }
    }
    lines
}
