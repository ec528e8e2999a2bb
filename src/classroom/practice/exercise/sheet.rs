//! An exercise, and its sheet and key in Markdown.

use super::kind::ExerciseKind;
use super::problem::{Domain, SmallProblem};
use super::working::{Working, work};
use crate::base::random::seeded;
use crate::base::text::join;
use crate::base::{CancelToken, Stopped};

const IN_ORDER: &str = "Take the variables in alphabetical order, and their values from the \
    smallest up.";
const FORWARD_CHECKING: &str = "After each assignment, remove the values of unassigned variables \
    that break a constraint with it, and go back if a domain is empty.";

pub struct Exercise {
    pub kind: ExerciseKind,
    pub seed: u64,
    problem: SmallProblem,
    working: Working,
}

fn table(rows: &[Vec<String>]) -> String {
    let line = |row: &Vec<String>| format!("| {} |\n", row.join(" | "));
    let rule = vec!["---".to_string(); rows[0].len()];
    let lines = [&rows[0], &rule].into_iter().chain(&rows[1..]);
    lines.map(line).collect()
}

impl Exercise {
    /// The same kind and seed always give the same one.
    pub fn new(kind: ExerciseKind, seed: u64, cancel: &CancelToken) -> Result<Exercise, Stopped> {
        let mut random = seeded(seed, kind as u64);
        loop {
            cancel.check()?;
            let problem = SmallProblem::draw(kind, &mut random);
            if let Some(working) = work(kind, problem.task(), cancel)? {
                return Ok(Exercise {
                    kind,
                    seed,
                    problem,
                    working,
                });
            }
        }
    }

    pub fn title(&self) -> String {
        format!("{}, exercise {}", self.kind.title(), self.seed)
    }

    /// As a model's file.
    pub fn model_text(&self) -> String {
        self.problem.text(&self.title())
    }

    pub fn rules(&self) -> &[String] {
        &self.problem.rules
    }

    /// How the algorithm is to be run, so that there is one right answer.
    fn instructions(&self) -> String {
        match self.kind {
            ExerciseKind::Ac3 => {
                let network = self.problem.task().network;
                format!(
                    "Run AC-3. Revising the arc X → Y removes each value of X that no value of Y \
                     goes with. The queue starts as {}. Always take its first arc. When revising \
                     X → Y removes a value, put each arc Z → X at the back, in alphabetical order, \
                     unless Z is Y or the arc is in the queue already.",
                    join(network.arcs().map(|arc| network.show_arc(arc)), ", ")
                )
            }
            ExerciseKind::Backtracking => format!(
                "Run backtracking until the first solution. {IN_ORDER} Check each assignment \
                 against the earlier ones, and infer nothing else."
            ),
            ExerciseKind::ForwardChecking => format!(
                "Run forward checking until the first solution. {IN_ORDER} {FORWARD_CHECKING}"
            ),
            ExerciseKind::Mac => format!(
                "Search while maintaining arc consistency. {IN_ORDER} Make every arc consistent at \
                 the start and after each assignment, and go back if a domain is empty. Stop as \
                 soon as that leaves each variable one value."
            ),
            ExerciseKind::Heuristics => format!(
                "Run forward checking until the first solution. {FORWARD_CHECKING} Take the \
                 variable with the fewest values left (MRV). Among equals, take the one with the \
                 most constraints on unassigned variables (degree), and then the first in the \
                 alphabet. Try first the value that removes the fewest values of other variables \
                 (LCV), and among equals the smallest."
            ),
            ExerciseKind::Backjumping => format!(
                "Run conflict-directed backjumping until the first solution. {IN_ORDER} When a \
                 value clashes, add the earliest variable that it clashes with to its own \
                 variable's conflict set. When a variable has no value left, jump to the latest \
                 variable in its set, which inherits the rest of that set. The variables after \
                 that one start afresh."
            ),
        }
    }

    fn questions(&self) -> &'static [&'static str] {
        const SOLUTION: &str = "What is the first solution, and how many assignments were tried?";
        match self.kind {
            ExerciseKind::Ac3 => &[
                "For each revision, give the arc, the values that go, and the arcs that come back.",
                "What are the domains at the end?",
                "Do those domains alone tell you that there is a solution? Is there one?",
            ],
            ExerciseKind::Backtracking => &[
                "List each assignment that is tried, with a constraint that it breaks, if any.",
                SOLUTION,
            ],
            ExerciseKind::ForwardChecking | ExerciseKind::Mac => &[
                "List each assignment that is tried, with the domains after it unless it fails.",
                SOLUTION,
            ],
            ExerciseKind::Heuristics => &[
                "List each assignment that is tried, why it is chosen, and the domains after it.",
                SOLUTION,
            ],
            ExerciseKind::Backjumping => &[
                "List each assignment that is tried. At each dead end, give the conflict set and \
                 the variable that the search goes back to.",
                SOLUTION,
            ],
        }
    }

    pub fn sheet(&self) -> String {
        let domains = self.problem.domains.iter();
        let domains =
            domains.map(|Domain { name, size }| format!("- {name}: {{{}}}", join(1..=*size, ", ")));
        let rules = self.rules().iter().map(|rule| format!("- `{rule}`"));
        let questions = (1..).zip(self.questions());
        let questions = questions.map(|(number, question)| format!("{number}. {question}"));

        let parts = [
            format!("# {}", self.title()),
            "The variables and their domains are:".into(),
            join(domains, "\n"),
            "The constraints are:".into(),
            join(rules, "\n"),
            self.instructions(),
            join(questions, "\n"),
        ];
        parts.join("\n\n") + "\n"
    }

    pub fn key(&self) -> String {
        let Working { conclusion, .. } = &self.working;
        format!(
            "## Answer key\n\n{}\n{conclusion}\n",
            table(&self.working.table)
        )
    }
}
