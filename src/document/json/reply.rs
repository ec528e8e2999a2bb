//! The object of each reply.

use std::iter::Copied;
use std::slice;

use serde::Serialize;

use super::authoring::{self, FindingObject, Reload, SetAside};
use super::changes::{Departures, LastStep, departures, last_step};
use super::description::{Described, description};
use super::hints::{self, HintFields, PathFields};
use super::shopping::{self, OverBudgetFields, ShoppingFields};
use super::tree::{self, TreeFields};
use super::values::{
    self, Assignment, Bounds, ByVariable, Changes, Number, Values, assignment, bounds,
};
use super::variants::{self, VariantFields};
use crate::configurator::{Decision, DecisionId};
use crate::document::named::{Aside, is_default};
use crate::document::reply::{Change, LevelTrial, Reply, Why};
use crate::document::wording;
use crate::document::wording::kconfig::{self, Length};
use crate::engine::Solution;
use crate::model::{Model, PerRule, ValueId, VarId};
use crate::puzzle::Clash;
use crate::puzzle::Clue;

#[derive(Serialize)]
struct Accepted<'a> {
    ok: bool,
    #[serde(flatten)]
    fields: Fields<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Fields<'a> {
    Change {
        #[serde(skip_serializing_if = "Option::is_none")]
        id: Option<DecisionId>,
        /// Given along with `id`.
        #[serde(skip_serializing_if = "Option::is_none")]
        retracted: Option<&'a [DecisionId]>,
        removed: ByVariable<'a>,
        restored: ByVariable<'a>,
        #[serde(skip_serializing_if = "Option::is_none")]
        bounds: Option<Bounds<'a>>,
    },
    Reload(Reload<'a>),
    Findings {
        findings: Vec<FindingObject>,
    },
    Domains {
        domains: ByVariable<'a>,
        #[serde(skip_serializing_if = "Option::is_none")]
        bounds: Option<Bounds<'a>>,
    },
    Decisions {
        decisions: Vec<Standing>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        aside: Vec<SetAside<'a>>,
    },
    Rules {
        rules: Vec<RuleState<'a>>,
    },
    Description(Described<'a>),
    LastStep(LastStep<'a>),
    Departures(Departures<'a>),
    Listing {
        found: Vec<Found<'a>>,
    },
    Why {
        decisions: Vec<DecisionId>,
        constraints: Vec<String>,
        /// It is there only to say that they are not.
        #[serde(skip_serializing_if = "Option::is_none")]
        minimal: Option<bool>,
        text: String,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        steps: Vec<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        over_budget: Option<OverBudgetFields>,
    },
    Repairs {
        repairs: &'a [Vec<DecisionId>],
        ranked: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        over_budget: Option<OverBudgetFields>,
    },
    Shopping(ShoppingFields<'a>),
    Tree(TreeFields<'a>),
    Alternatives {
        values: Values<'a, Copied<slice::Iter<'a, ValueId>>>,
    },
    Count {
        count: String,
        exact: bool,
    },
    Completion {
        solution: Assignment<'a>,
        #[serde(skip_serializing_if = "Option::is_none")]
        cost: Option<Number>,
        #[serde(skip_serializing_if = "Option::is_none")]
        optimal: Option<bool>,
        #[serde(skip_serializing_if = "Option::is_none")]
        changes: Option<Changes<'a>>,
    },
    Solutions {
        solutions: Vec<Assignment<'a>>,
    },
    Comparison {
        levels: Vec<Level<'a>>,
    },
    Hint(HintFields<'a>),
    Path(PathFields<'a>),
    Variant(VariantFields),
    Suggestion {
        clues: Assignment<'a>,
    },
    Clashes {
        clashes: Vec<BrokenRule<'a>>,
    },
    Mistakes {
        mistakes: Vec<&'a str>,
    },
    Text {
        text: String,
    },
}

#[derive(Serialize)]
struct Standing {
    id: DecisionId,
    text: String,
    #[serde(skip_serializing_if = "is_default")]
    priority: i64,
}

#[derive(Serialize)]
struct Found<'a> {
    variable: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<String>,
}

#[derive(Serialize)]
struct RuleState<'a> {
    name: &'a str,
    on: bool,
    soft: bool,
}

#[derive(Serialize)]
struct Level<'a> {
    level: &'a str,
    values: usize,
    searches: u64,
    ms: Number,
    contradictory: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    domains: Option<ByVariable<'a>>,
}

pub fn reply<'a>(model: &'a Model, reply: &'a Reply) -> impl Serialize {
    Accepted {
        ok: true,
        fields: fields(model, reply),
    }
}

fn fields<'a>(model: &'a Model, reply: &'a Reply) -> Fields<'a> {
    match reply {
        Reply::Changed(own) => change(model, own),
        Reply::Domains(domains) => Fields::Domains {
            domains: ByVariable::new(model, domains),
            bounds: bounds(model, domains),
        },
        Reply::Decisions { standing, aside } => decisions(model, standing, aside),
        Reply::Findings(found) => Fields::Findings {
            findings: found
                .iter()
                .flat_map(|own| authoring::finding(model, own))
                .collect(),
        },
        Reply::Rules(states) => rules(model, states),
        Reply::Description(own) => Fields::Description(description(model, own)),
        Reply::Effects(report) => Fields::LastStep(last_step(model, report.as_ref())),
        Reply::Departures(own) => Fields::Departures(departures(model, own)),
        Reply::Listing(listed) => Fields::Listing {
            found: Vec::from_iter(listed.iter().map(|own| Found {
                variable: model.name(own.var),
                value: own.value.map(|value| model.show(own.var, value).into()),
            })),
        },
        Reply::Why(own) => why(model, own),
        #[cfg(feature = "terminal")]
        Reply::Verdict(_) => Fields::Text {
            text: wording::reply(model, reply),
        },
        Reply::Repairs(offer) => Fields::Repairs {
            repairs: &offer.repairs.lists,
            ranked: offer.repairs.ranked,
            over_budget: shopping::over_budget(offer.over_budget.as_ref()),
        },
        Reply::Tree(own) => Fields::Tree(tree::fields(model, own)),
        Reply::Shopping(own) => Fields::Shopping(shopping::fields(model, own)),
        Reply::Alternatives { var, values } => Fields::Alternatives {
            values: Values {
                model,
                var: *var,
                values: values.iter().copied(),
            },
        },
        Reply::Count(tally) => Fields::Count {
            count: tally.solutions.to_string(),
            exact: tally.exact,
        },
        Reply::Completion {
            solution: found,
            cost,
            changes,
        } => Fields::Completion {
            changes: changes.as_ref().map(|own| values::changes(model, own)),
            solution: solution(model, found),
            cost: cost
                .as_ref()
                .map(|cost| Number(cost.objective.cost(model, cost.value))),
            optimal: cost.as_ref().map(|cost| cost.optimal),
        },
        Reply::Solutions(found) => Fields::Solutions {
            solutions: found.iter().map(|own| solution(model, own)).collect(),
        },
        Reply::Comparison(trials) => Fields::Comparison {
            levels: trials.iter().map(|trial| level(model, trial)).collect(),
        },
        Reply::Hint(own) => Fields::Hint(hints::hint(model, own)),
        Reply::Path(own) => Fields::Path(hints::path(model, own)),
        Reply::Variant(own) => Fields::Variant(variants::reply(own)),
        Reply::Suggestion(clues) => Fields::Suggestion {
            clues: assignment(model, clues.iter().copied().map(on_variable)),
        },
        Reply::Mistakes(cells) => Fields::Mistakes {
            mistakes: cells.iter().map(|&cell| model.name(cell.var())).collect(),
        },
        Reply::Clashes(clashes) => Fields::Clashes {
            clashes: clashes.iter().map(|own| broken_rule(model, own)).collect(),
        },
        Reply::Caption { text, .. } => Fields::Text { text: text.clone() },
        Reply::Grade { .. }
        | Reply::Variants(_)
        | Reply::Symmetry(_)
        | Reply::Pattern(_)
        | Reply::Saved(_)
        | Reply::Copied(_)
        | Reply::ExportContent(_)
        | Reply::Exported { .. }
        | Reply::Help => Fields::Text {
            text: wording::reply(model, reply),
        },
    }
}

fn change<'a>(model: &'a Model, change: &'a Change) -> Fields<'a> {
    if let Some(reloaded) = &change.reloaded {
        return Fields::Reload(authoring::reload(model, change, reloaded));
    }
    Fields::Change {
        id: change.id,
        retracted: change.id.is_some().then_some(&change.retracted),
        removed: ByVariable::difference(model, &change.before, &change.after),
        restored: ByVariable::difference(model, &change.after, &change.before),
        bounds: bounds(model, &change.after),
    }
}

fn decisions<'a>(model: &Model, standing: &[Decision], aside: &'a [Aside]) -> Fields<'a> {
    let standing = standing.iter().map(|decision| Standing {
        id: decision.id,
        text: wording::command(model, decision),
        priority: decision.priority,
    });
    Fields::Decisions {
        decisions: standing.collect(),
        aside: authoring::set_aside(aside),
    }
}

fn rules<'a>(model: &'a Model, states: &PerRule<bool>) -> Fields<'a> {
    let mut rules = Vec::new();
    for (rule, &on) in model.constraints.iter().zip(states) {
        rules.push(RuleState {
            name: &rule.name,
            on,
            soft: rule.soft,
        });
    }
    Fields::Rules { rules }
}

fn why<'a>(model: &Model, why: &Why) -> Fields<'a> {
    let (text, steps) = if model.kconfig().is_some() {
        let whole = kconfig::reasons(model, &why.explanation, Length::Whole);
        let steps = if why.is_unfolded {
            whole.steps
        } else {
            Vec::new()
        };
        (kconfig::why(model, why, Length::Cut), steps)
    } else {
        let steps = why.steps.iter().map(|step| wording::step(model, step));
        (
            wording::why(model, why.claim, &why.explanation),
            steps.collect(),
        )
    };

    Fields::Why {
        decisions: why.explanation.ids(),
        constraints: why.explanation.rule_names(),
        minimal: why.explanation.has_spare_rules.then_some(false),
        text,
        steps,
        over_budget: shopping::over_budget(why.explanation.over_budget.as_ref()),
    }
}

fn solution<'a>(model: &'a Model, solution: &Solution) -> Assignment<'a> {
    assignment(model, model.shown().map(|var| (var, solution[var])))
}

fn level<'a>(model: &'a Model, LevelTrial { level, trial }: &'a LevelTrial) -> Level<'a> {
    let present = trial.domains.as_ref().map(|domains| &domains.present);
    Level {
        level: &level.name,
        values: present.map_or(0, |present| present.count_within(model.shown_values())),
        searches: trial.searches,
        ms: Number(format!("{:.3}", trial.time.as_secs_f64() * 1e3)),
        contradictory: present.is_none(),
        domains: trial
            .domains
            .as_ref()
            .map(|own| ByVariable::new(model, own)),
    }
}

fn on_variable(Clue { cell, digit }: Clue) -> (VarId, i64) {
    (cell.var(), digit)
}

#[derive(Serialize)]
pub struct BrokenRule<'a> {
    constraint: &'a str,
    cells: Vec<&'a str>,
    text: String,
}

fn broken_rule<'a>(model: &'a Model, clash: &'a Clash) -> BrokenRule<'a> {
    BrokenRule {
        constraint: &clash.rule,
        cells: clash
            .cells
            .iter()
            .map(|cell| model.name(cell.var()))
            .collect(),
        text: wording::clash(model, clash),
    }
}
