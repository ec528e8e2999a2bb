//! A student's work beside that of the heuristics, in a sentence or in a table.

use crate::base::text::{columns, counted, grouped, in_words};
use crate::classroom::practice::{Attempt, Method, Rival, Rivals, Score, Standing, Strategy};
use crate::tui::popups::Menu;
use crate::tui::widgets::text::width;

const MEANINGS: &str = "\
The others have the same propagation, and stop at the first solution.
A node is a value or a part of a domain that is tried, and a revision
checks one arc. A backtrack is a variable that ran out of values, or
a branch that you gave up.
MRV takes the variable with the fewest values left, and degree the one
with the most constraints on unassigned variables. LCV tries first the
value that rules out the fewest values of the others.";

/// What a student has leant on.
#[derive(Clone, Copy, Default)]
pub struct Aids {
    pub hints: usize,
    pub undos: usize,
}

fn counts(score: Score) -> [String; 3] {
    [
        counted(score.nodes, "node"),
        counted(score.revisions, "revision"),
        counted(score.backtracks, "backtrack"),
    ]
}

/// Leaves out what has not happened.
fn work_done(score: Score) -> Vec<String> {
    let figures = [score.nodes, score.revisions, score.backtracks];
    let counts = figures.into_iter().zip(counts(score));
    let counts = counts.filter(|&(figure, _)| figure > 0);
    counts.map(|(_, words)| words).collect()
}

/// Leaves out the later counts if there is no room for them.
pub fn so_far(score: Score, room: usize) -> String {
    let mut shown = work_done(score);
    while shown.len() > 1 && width(&shown.join(" · ")) > room {
        shown.pop();
    }
    shown.join(" · ")
}

/// For where the rival stops too: at the first solution, the proof, or the end of AC-3.
pub fn comparison(attempt: &Attempt, rivals: &Rivals) -> Option<String> {
    let rival = rivals.known().first()?;
    let (own, theirs) = (attempt.score, rival.score);
    let has_ended = match attempt.standing() {
        Standing::Solved => attempt.solutions().len() == 1,
        Standing::Searched(_) => attempt.solutions().is_empty(),
        Standing::ArcConsistent => attempt.method == Method::Ac3 && own.nodes == 0,
        Standing::Open | Standing::DeadEnd(_) => false,
    };
    if !has_ended {
        return None;
    }

    if own.nodes == 0 {
        let revisions = counted(own.revisions, "revision");
        let theirs = rival.first_revisions;
        let text = format!("You took {revisions}, and AC-3's own order takes {theirs}.");
        return (attempt.method == Method::Ac3).then_some(text);
    }
    let who = match rival.strategy {
        Strategy::IN_ORDER => "going in order takes",
        _ => "the heuristics take",
    };
    let how_many = match rival.has_finished {
        true if theirs == Score::default() => "none".into(),
        true => in_words(work_done(theirs)),
        false => format!("over {}", counted(theirs.nodes, "node")),
    };
    Some(format!(
        "You took {}; {who} {how_many}.",
        in_words(work_done(own))
    ))
}

fn row(name: String, score: Score, note: &str) -> Vec<String> {
    let figure = |count: usize| grouped(&count.to_string());
    vec![
        name,
        figure(score.nodes),
        figure(score.revisions),
        figure(score.backtracks),
        note.into(),
    ]
}

pub fn table(attempt: &Attempt, rivals: &Rivals, aids: Aids) -> Menu {
    let headings = ["", "nodes", "revisions", "backtracks", ""].map(String::from);
    let aids = format!(
        "{}, {}",
        counted(aids.hints, "hint"),
        counted(aids.undos, "undo")
    );
    let mut rows = vec![
        headings.to_vec(),
        row("you, so far".into(), attempt.score, &format!("with {aids}")),
    ];
    for Rival {
        strategy,
        score,
        has_finished,
        ..
    } in rivals.known()
    {
        let note = if *has_finished { "" } else { "gave up" };
        rows.push(row(strategy.name(), *score, note));
    }

    let mut lines = columns(&rows);
    if rivals.are_playing() {
        lines.push("The others are still at work.".into());
    }
    Menu::new("Score").table(&format!("{}\n\n{MEANINGS}", lines.join("\n")))
}
