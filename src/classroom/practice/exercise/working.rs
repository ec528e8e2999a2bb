//! Works a problem through as an exercise asks. One that is trivial, or too long for a page, has no
//! working.

use std::rc::Rc;

use super::kind::ExerciseKind;
use crate::base::text::{counted, join};
use crate::base::{CancelToken, Stopped};
use crate::classroom::algorithm::Algorithm;
use crate::classroom::demonstration::Demonstration;
use crate::classroom::practice::attempt::{Attempt, Move, Standing};
use crate::classroom::practice::method::Method;
use crate::classroom::practice::phrases;
use crate::classroom::practice::position::Failure;
use crate::classroom::practice::task::Task;
use crate::classroom::search::SearchAlgorithm;
use crate::classroom::step::StepKind;
use crate::level::Consistency;
use crate::model::{Model, ValueId};

/// The most rows of a table of revisions or of nodes.
const MOST_ROWS: usize = 18;

pub struct Working {
    /// The first row holds the headings.
    pub table: Vec<Vec<String>>,
    pub conclusion: String,
}

fn headings(own: &[&str]) -> Vec<String> {
    own.iter().map(|&heading| heading.into()).collect()
}

fn domains(attempt: &Attempt) -> Vec<String> {
    let (network, position) = (attempt.network(), attempt.position());
    let domain = |var| phrases::set(network.model(), &position.values(network, var));
    network.vars().map(domain).collect()
}

fn solution_in_words(model: &Model, values: &[ValueId], nodes: usize) -> String {
    let mut values = values.to_vec();
    values.sort_unstable();
    let (pairs, nodes) = (phrases::pairs(model, &values), counted(nodes, "node"));
    format!("The first solution is {pairs}. It takes {nodes}.")
}

pub fn work(
    kind: ExerciseKind,
    task: Task,
    cancel: &CancelToken,
) -> Result<Option<Working>, Stopped> {
    let Some(method) = kind.method() else {
        return backjump(&task, cancel);
    };
    let attempt = Attempt::start(Rc::new(task), method, cancel)?;
    match method {
        Method::Ac3 => revise_all(attempt, cancel),
        _ => search(kind, attempt, cancel),
    }
}

/// It is worth doing if an arc that came back removes something, and some variable stays open.
fn revise_all(mut attempt: Attempt, cancel: &CancelToken) -> Result<Option<Working>, Stopped> {
    let task = attempt.task.clone();
    let (network, model) = (&task.network, task.model());
    let mut table = vec![headings(&[
        "",
        "Arc",
        "Removed",
        "Domain after",
        "Back in the queue",
    ])];
    let mut has_rippled = false;

    while attempt.is_open()
        && let Some(oldest) = attempt.position().queue().front().cloned()
    {
        attempt
            .play(Move::Revise(oldest.arc), cancel)
            .map_err(|_| Stopped)?;
        let Some(revision) = &attempt.outcome.by_hand else {
            break;
        };
        has_rippled |= !oldest.lost.is_empty() && !revision.removed.is_empty();

        let var = oldest.arc.var;
        let left = phrases::set(model, &attempt.position().values(network, var));
        table.push(vec![
            table.len().to_string(),
            network.show_arc(oldest.arc),
            phrases::values(model, &revision.removed),
            format!("{}: {left}", model.name(var)),
            join(
                revision.returned.iter().map(|&arc| network.show_arc(arc)),
                ", ",
            ),
        ]);
    }
    if !has_rippled || table.len() > MOST_ROWS || attempt.standing() != Standing::ArcConsistent {
        return Ok(None);
    }

    let named = network.vars().zip(domains(&attempt));
    let named = named.map(|(var, domain)| format!("{}: {domain}", model.name(var)));
    let outlook = attempt.outlook_in_words();
    let conclusion = format!(
        "The domains are {}. Every arc is consistent. {outlook} {}",
        join(named, ", "),
        solutions_in_words(attempt, cancel)?
    );
    Ok(Some(Working { table, conclusion }))
}

fn solutions_in_words(mut attempt: Attempt, cancel: &CancelToken) -> Result<String, Stopped> {
    loop {
        let next = attempt.suggestion(ExerciseKind::Ac3.strategy(), cancel)?;
        if attempt
            .play(next.unwrap_or(Move::Backtrack), cancel)
            .is_err()
        {
            cancel.check()?;
            break;
        }
    }

    let count = counted(attempt.solutions().len(), "solution");
    Ok(match attempt.solutions().first() {
        Some(first) => {
            let first = phrases::pairs(attempt.task.model(), first);
            format!("A search finds {count}, such as {first}.")
        }
        None => "A search finds none.".into(),
    })
}

fn fate(attempt: &Attempt) -> String {
    match attempt.standing() {
        Standing::DeadEnd(failure) => format!("Fails: {}", attempt.failure_in_words(failure)),
        Standing::Solved => "Solution".into(),
        _ => "Holds".into(),
    }
}

fn node_row(kind: ExerciseKind, attempt: &Attempt, reason: String) -> Vec<String> {
    let part = phrases::part(attempt.task.model(), &attempt.outcome.entered);
    let mut row = vec![attempt.score.nodes.to_string(), part];
    if kind != ExerciseKind::Backtracking {
        // What is left at a failure depends on the order of the revisions.
        let has_failed = attempt.position().failure.is_some();
        let domains = domains(attempt).into_iter();
        row.extend(domains.map(|own| if has_failed { String::new() } else { own }));
    }
    row.push(match kind {
        ExerciseKind::Heuristics => format!("{reason} {}.", fate(attempt)),
        ExerciseKind::Mac if attempt.position().failure.is_some() => {
            "Fails: a domain empties".into()
        }
        _ => fate(attempt),
    });
    row
}

fn search(
    kind: ExerciseKind,
    mut attempt: Attempt,
    cancel: &CancelToken,
) -> Result<Option<Working>, Stopped> {
    let model = attempt.task.model().clone();
    let mut table = vec![headings(&["Node", "Assignment"])];
    if kind != ExerciseKind::Backtracking {
        table[0].extend(model.variable_names().map(String::from));
    }
    table[0].push("Outcome".into());
    if kind == ExerciseKind::Mac {
        let start = headings(&["", "Before any"]);
        table.push([start, domains(&attempt), headings(&["Arc consistent"])].concat());
    }

    let mut failures = 0;
    let mut has_passed_a_value = false;
    while let Some(next) = attempt.suggestion(kind.strategy(), cancel)? {
        if attempt.score.nodes >= MOST_ROWS {
            return Ok(None);
        }
        let reason = attempt.hint(next, kind.strategy(), cancel)?;
        if let Move::Assign(value) = next {
            let values = attempt
                .position()
                .values(attempt.network(), model.owner(value));
            has_passed_a_value |= values[0] != value;
        }
        attempt.play(next, cancel).map_err(|_| Stopped)?;

        if next != Move::Backtrack {
            failures += usize::from(attempt.position().failure.is_some());
            table.push(node_row(kind, &attempt, reason));
        } else if let Some(Failure::Exhausted(var)) = attempt.position().failure {
            let mut row = vec![String::new(); table[0].len() - 1];
            row.push(format!("{} has no value left, so go back", model.name(var)));
            table.push(row);
        }
    }

    let assigned = &attempt.position().assigned;
    let is_worth_doing = match kind {
        ExerciseKind::Heuristics => has_passed_a_value && !assigned.is_sorted() && failures <= 2,
        ExerciseKind::Mac => failures >= 1 && attempt.score.nodes >= 3,
        _ => failures >= 2 && attempt.score.backtracks >= 1,
    };
    let solution = attempt.solutions().first().filter(|_| is_worth_doing);
    Ok(solution.map(|values| Working {
        table,
        conclusion: solution_in_words(&model, values, attempt.score.nodes),
    }))
}

/// It is worth doing if a jump passes over a variable.
fn backjump(task: &Task, cancel: &CancelToken) -> Result<Option<Working>, Stopped> {
    let algorithm = Algorithm::Search(SearchAlgorithm::Backjumping);
    let demonstration = Demonstration::new(algorithm, task.book.clone(), Consistency::none());
    let stream = demonstration.stream(cancel);

    let mut table = vec![headings(&["Node", "Step"])];
    let mut has_jumped = false;
    for step in stream.steps.iter().skip(1) {
        let nodes = step.counters.nodes as usize;
        if nodes > MOST_ROWS {
            return Ok(None);
        }
        if step.kind == StepKind::End {
            let is_solved = step.assigned.len() == task.network.vars().count();
            return Ok((has_jumped && is_solved).then(|| Working {
                table,
                conclusion: solution_in_words(task.model(), &step.assigned, nodes),
            }));
        }

        let number = match &step.retreat {
            Some(retreat) => {
                has_jumped |= retreat.to.as_ref() != step.assigned.last();
                String::new()
            }
            None => nodes.to_string(),
        };
        table.push(vec![number, step.sentence]);
    }
    Err(Stopped)
}
