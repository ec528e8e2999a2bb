//! Plays a page through without a reader, to check what it promises.

use std::time::Duration;

use super::page::Page;
use crate::base::CancelToken;
use crate::base::text::counted;
use crate::classroom::StepKind;
use crate::classroom::practice::{Attempt, Milestone, Move, Next, Quiz, Strategy};
use crate::document::refusal::Refusal;
use crate::document::snapshot::Snapshot;
use crate::document::state::Document;

/// The steps within which each algorithm of a lesson must end.
const LONGEST_DEMONSTRATION: usize = 1_000_000;
/// The moves within which its hints must lead to a page's goal.
const LONGEST_ATTEMPT: usize = 10_000;
/// How often a quiz is looked in on, to see whether the time has run out.
const LOOKING_IN: Duration = Duration::from_millis(100);

impl Page {
    /// `document` is the one that it starts on.
    pub fn rehearse(&self, document: &mut Document, cancel: &CancelToken) -> Result<(), Refusal> {
        let snapshot = document.snapshot();
        for word in &self.watch {
            let stream = self.demonstration(word, &snapshot)?.stream(cancel);
            let mut steps = stream.steps.iter().take(LONGEST_DEMONSTRATION);
            if !steps.any(|step| step.kind == StepKind::End) {
                return Err(format!("{word} does not end in a million steps").into());
            }
        }
        self.rehearse_prediction(&snapshot, cancel)?;
        self.rehearse_question()?;
        self.question(&snapshot, cancel)?;

        if let Some(attempt) = self.attempt(&snapshot, cancel)?
            && let (Some(brief), Some(goal)) = (self.brief(), self.until)
            && !is_one_move_away(goal, &attempt, cancel)
            && !leads_to(goal, attempt, brief.strategy, cancel)?
        {
            return Err(format!("its hints do not lead to the goal {goal:?}").into());
        }

        for (line, promised) in &self.tries {
            let answer = answer_in_words(document, line, cancel);
            if !answer.contains(promised) {
                return Err(format!(
                    "\"{line}\" should answer \"{promised}\", but answers: {answer}"
                )
                .into());
            }
        }
        Ok(())
    }

    fn rehearse_prediction(
        &self,
        snapshot: &Snapshot,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let (Some(topic), Some(word)) = (self.predict, self.watch.first()) else {
            return Ok(());
        };
        let mut quiz = Quiz::start(&self.demonstration(word, snapshot)?, None, Some(topic))?;
        let (mut posed, wanted) = (0, self.wanted_answers());
        while posed < wanted {
            match quiz.next(LOOKING_IN) {
                Next::Posed(_) => posed += 1,
                Next::NotYet => cancel.check()?,
                Next::Ended(_) => {
                    let steps = counted(posed, "step");
                    return Err(format!(
                        "{word} has {steps} to predict for {topic:?}, not {wanted}"
                    )
                    .into());
                }
            }
        }
        Ok(())
    }

    fn rehearse_question(&self) -> Result<(), Refusal> {
        for offer in self.question.iter().flat_map(|question| &question.choices) {
            let choice = offer.choice();
            if choice.reason.trim().is_empty() {
                return Err(format!("the choice \"{}\" has no explanation", choice.label).into());
            }
        }
        Ok(())
    }
}

/// Whether a single assignment reaches the goal. A page may ask for one that no hint would give.
fn is_one_move_away(goal: Milestone, attempt: &Attempt, cancel: &CancelToken) -> bool {
    for value in attempt.position().present.iter() {
        let mut next = attempt.clone();
        let is_made = next.play(Move::Assign(value), cancel).is_ok();
        if is_made && next.standing().milestone() == Some(goal) {
            return true;
        }
    }
    false
}

/// Whether a reader who follows every hint, and goes back from each solution, reaches the goal.
fn leads_to(
    goal: Milestone,
    mut attempt: Attempt,
    strategy: Strategy,
    cancel: &CancelToken,
) -> Result<bool, Refusal> {
    for _ in 0..LONGEST_ATTEMPT {
        if attempt.standing().milestone() == Some(goal) {
            return Ok(true);
        }
        let next = attempt.suggestion(strategy, cancel)?;
        if attempt
            .play(next.unwrap_or(Move::Backtrack), cancel)
            .is_err()
        {
            break;
        }
    }
    Ok(false)
}

/// What the reader of a lesson sees, whether the command is taken or refused.
fn answer_in_words(document: &mut Document, line: &str, cancel: &CancelToken) -> String {
    let command = line.parse();
    match command.and_then(|command| document.execute(&command, cancel)) {
        Ok(answer) => answer.to_string(),
        Err(refusal) => refusal.to_string(),
    }
}
