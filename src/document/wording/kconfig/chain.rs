//! An explanation on a tree: who is to blame, and the lines that lead there.

use super::facts::{Sentence, sentence};
use super::terms::{NAMED, deed, definer};
use crate::base::text::{counted, first_few, in_words, join};
use crate::configurator::account::{Chain, ChainStep, Fixed};
use crate::configurator::{Choice, Decision, Explanation};
use crate::document::reply::Why;
use crate::model::Model;
use crate::model::kconfig::{Kconfig, Tristate};

/// A chain of more steps than this is cut.
const MOST_STEPS: usize = 8;
/// In a chain that is cut, the most steps that are told of those that one step leads to.
const MOST_BRANCHES: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub enum Length {
    Cut,
    Whole,
}

impl Length {
    pub fn of(why: &Why) -> Length {
        if why.is_unfolded {
            Length::Whole
        } else {
            Length::Cut
        }
    }
}

pub struct Reasons {
    /// `you turned off PCI`. `None` if the tree alone is to blame.
    pub blame: Option<String>,
    pub steps: Vec<String>,
    /// How many steps are left out.
    pub omitted: usize,
    /// How many are told before the line that says so.
    gap: usize,
    /// Whether the steps name every decision.
    names_all: bool,
}

pub fn reasons(model: &Model, explanation: &Explanation, length: Length) -> Reasons {
    let (chain, decisions) = (&explanation.chain, &explanation.decisions);
    let (mut told, ending) = told_steps(chain, length);
    let gap = told.len();
    told.extend(ending);

    let is_named = |at| told.iter().any(|step| step.decisions.contains(&at));

    let mut steps = Vec::new();
    if let Some(kconfig) = model.kconfig() {
        let mut named = Vec::new();
        for own in &told {
            steps.push(step(model, kconfig, own, decisions, &named));
            named.extend(&own.decisions);
        }
    }
    Reasons {
        blame: blame(model, decisions.iter()),
        omitted: chain.steps.len() - steps.len(),
        names_all: (0..decisions.len()).all(is_named),
        gap,
        steps,
    }
}

impl Reasons {
    /// The step that says it all, if one does.
    fn only_step(&self) -> Option<&str> {
        match &self.steps[..] {
            [only] if self.names_all && self.omitted == 0 => Some(only),
            _ => None,
        }
    }

    /// The claim with its reason, or with who is to blame if steps must follow. It has no full stop.
    pub fn heading(&self, claim: &str) -> String {
        match (self.only_step(), &self.blame) {
            (Some(only), _) => format!("{claim}: {only}"),
            (None, Some(blame)) => format!("{claim}: {blame}"),
            (None, None) => claim.into(),
        }
    }

    /// What follows the heading.
    pub fn lines(&self) -> Vec<String> {
        if self.only_step().is_some() {
            return Vec::new();
        }
        self.all_lines()
    }

    /// The steps, and a line for those that are left out.
    pub fn all_lines(&self) -> Vec<String> {
        let mut lines = self.steps.clone();
        if self.omitted > 0 {
            let count = counted(self.omitted, "more line");
            lines.insert(
                self.gap,
                format!("... and so on, through {count} of the tree"),
            );
        }
        lines
    }

    /// The heading, and the lines indented below it.
    pub fn text(&self, claim: &str) -> String {
        let mut text = self.heading(claim);
        for line in self.lines() {
            text += &format!("\n  {line}");
        }
        text
    }

    /// On one line, to follow a colon.
    pub fn in_brief(&self) -> String {
        let mut parts = self.lines();
        match self.only_step() {
            Some(only) => parts.push(only.into()),
            None if self.names_all && !parts.is_empty() => {}
            None => parts.extend(self.blame.clone()),
        }
        join(parts, "; ")
    }
}

/// The first steps, with few branches of each. If none of them comes to a decision, the first
/// that does is told too, since that is where the chain ends.
fn told_steps(chain: &Chain, length: Length) -> (Vec<&ChainStep>, Option<&ChainStep>) {
    let steps = &chain.steps;
    if length == Length::Whole || steps.len() <= MOST_STEPS {
        return (steps.iter().collect(), None);
    }

    let mut told: Vec<usize> = Vec::new();
    for (place, step) in steps.iter().enumerate() {
        let siblings = told.iter().filter(|&&own| steps[own].parent == step.parent);
        let is_led_to = step.parent.is_none_or(|parent| told.contains(&parent));
        if is_led_to && siblings.count() < MOST_BRANCHES && told.len() < MOST_STEPS - 2 {
            told.push(place);
        }
    }

    let told = Vec::from_iter(told.into_iter().map(|place| &steps[place]));
    let is_ending = |step: &&ChainStep| !step.decisions.is_empty();
    let ending = steps.iter().find(is_ending);
    let has_ended = told.iter().any(is_ending);
    (told, ending.filter(|_| !has_ended))
}

pub fn blame<'a>(model: &Model, decisions: impl Iterator<Item = &'a Decision>) -> Option<String> {
    let deeds = Vec::from_iter(decisions.map(|decision| {
        let object = decision.named().map_or("", |(var, _)| model.name(var));
        deed(model, decision, object)
    }));
    (!deeds.is_empty()).then(|| format!("you {}", first_few(deeds, NAMED + 1)))
}

/// The fact, with what the user or the tree has done to the symbols in it. The decisions at the
/// places `named` have been told of before.
fn step(
    model: &Model,
    kconfig: &Kconfig,
    step: &ChainStep,
    decisions: &[Decision],
    named: &[usize],
) -> String {
    let Sentence {
        mut text,
        object,
        mut fixed,
        is_commanded,
    } = sentence(kconfig, &step.fact);

    let mut decided = Vec::from_iter(step.decisions.iter().map(|&at| &decisions[at]));
    let sets_object = |own: &&Decision| matches!(own.choice, Choice::Set(var, _) if Some(kconfig.symbols[var]) == object);
    if let Some(place) = decided.iter().position(sets_object) {
        text += &format!(", which you {}", deed(model, decided.remove(place), ""));
    } else if object.is_some_and(|own| fixed == [Fixed::Undefined(own)]) {
        text += &format!(", which {} does not define", definer(kconfig));
        fixed.clear();
    }

    let mut remarks = constants(kconfig, &fixed);
    if is_commanded {
        remarks.push(
            "a command on that line gave this answer, so other tools may give another".into(),
        );
    }
    decided.retain(|own| named.iter().all(|&at| decisions[at].id != own.id));
    remarks.extend(blame(model, decided.into_iter()));
    if !remarks.is_empty() {
        text += &format!("; {}", join(remarks, ", and "));
    }
    text
}

fn constants(kconfig: &Kconfig, fixed: &[Fixed]) -> Vec<String> {
    let (mut undefined, mut answers) = (Vec::new(), Vec::new());
    for own in fixed {
        match *own {
            Fixed::Undefined(symbol) => undefined.push(kconfig.name(symbol)),
            Fixed::Probe(probe) => answers.push(match &*kconfig.answers[probe] {
                "" => Tristate::No.letter(),
                answer => answer,
            }),
        }
    }

    let mut remarks = Vec::new();
    if !undefined.is_empty() {
        let names = first_few(undefined, NAMED);
        remarks.push(format!("{} does not define {names}", definer(kconfig)));
    }
    if !answers.is_empty() {
        let subject = match answers.len() {
            1 => "that command was not run, and counts",
            _ => "those commands were not run, and count",
        };
        let answers = in_words(answers);
        remarks.push(format!("{subject} as {answers} (--shell runs commands)"));
    }
    remarks
}
