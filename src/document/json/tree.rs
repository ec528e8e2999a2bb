//! The objects of the answers that only a Kconfig tree gives.

use std::borrow::Cow;

use serde::Serialize;

use super::description::Identity;
use crate::configurator::DecisionId;
use crate::configurator::account::{Dependency, Origin, Profile, Shift, Tie};
use crate::document::reply::{OfferedWay, TreeReply, Ways};
use crate::document::wording::kconfig as wording;
use crate::model::kconfig::{Evaluation, Link};
use crate::model::{Model, VarId};

#[derive(Serialize)]
#[serde(untagged)]
pub enum TreeFields<'a> {
    Ways {
        ways: Vec<WayObject<'a>>,
    },
    Differences {
        yours: Vec<ShiftObject<'a>>,
        following: Vec<ShiftObject<'a>>,
    },
    Account {
        /// These two are empty, and are there since every `why` has them.
        decisions: [DecisionId; 0],
        constraints: [String; 0],
        text: String,
        viable: bool,
        value: Cow<'a, str>,
        #[serde(flatten)]
        because: Because<'a>,
        changes: Vec<ShiftObject<'a>>,
    },
    Description(Box<Described<'a>>),
}

#[derive(Serialize)]
pub struct WayObject<'a> {
    text: String,
    prompts: Vec<ShiftObject<'a>>,
    following: Vec<ShiftObject<'a>>,
}

#[derive(Serialize)]
pub struct ShiftObject<'a> {
    variable: &'a str,
    from: Option<Cow<'a, str>>,
    to: Option<Cow<'a, str>>,
    #[serde(flatten)]
    because: Because<'a>,
}

#[derive(Serialize)]
pub struct Because<'a> {
    because: &'static str,
    /// The symbols that select it, imply it or are chosen in its place.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    by: Vec<&'a str>,
    cause: String,
}

#[derive(Serialize)]
pub struct Described<'a> {
    #[serde(flatten)]
    identity: Identity<'a>,
    rules: Vec<&'a str>,
    r#type: &'static str,
    value: &'a str,
    visible: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    range: Option<[&'a str; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    default: Option<String>,
    definitions: Vec<DefinitionObject>,
    selected_by: Vec<TieObject<'a>>,
    implied_by: Vec<TieObject<'a>>,
    selects: Vec<TieObject<'a>>,
    implies: Vec<TieObject<'a>>,
}

#[derive(Serialize)]
struct DefinitionObject {
    at: String,
    depends_on: Vec<NeedObject>,
    prompt_if: Vec<NeedObject>,
}

#[derive(Serialize)]
struct NeedObject {
    condition: String,
    at: String,
    met: bool,
}

#[derive(Serialize)]
struct TieObject<'a> {
    variable: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    condition: Option<String>,
    at: String,
    active: bool,
}

pub fn fields<'a>(model: &'a Model, reply: &'a TreeReply) -> TreeFields<'a> {
    match reply {
        TreeReply::Ways(ways) => TreeFields::Ways {
            ways: ways.list.iter().map(|own| way(model, ways, own)).collect(),
        },
        TreeReply::Differences(all) => {
            let count = all.partition_point(|own| own.origin == Origin::Chosen);
            TreeFields::Differences {
                yours: shifts(model, &all[..count]),
                following: shifts(model, &all[count..]),
            }
        }
        TreeReply::Account(account) => TreeFields::Account {
            decisions: [],
            constraints: [],
            text: wording::reply(model, reply),
            viable: true,
            value: model.show(account.var, account.current),
            because: because(model, &account.origin),
            changes: shifts(model, &account.shifts),
        },
        TreeReply::Description { var, evaluation } => {
            TreeFields::Description(Box::new(description(model, *var, evaluation)))
        }
    }
}

fn way<'a>(model: &'a Model, ways: &Ways, way: &OfferedWay) -> WayObject<'a> {
    let count = way.shifts.partition_point(Shift::is_prompt);
    WayObject {
        text: wording::way_title(model, ways, way),
        prompts: shifts(model, &way.shifts[..count]),
        following: shifts(model, &way.shifts[count..]),
    }
}

fn shifts<'a>(model: &'a Model, shifts: &[Shift]) -> Vec<ShiftObject<'a>> {
    let object = |shift: &Shift| ShiftObject {
        variable: model.name(shift.var),
        from: shift.from.map(|code| model.show(shift.var, code)),
        to: shift.to.map(|code| model.show(shift.var, code)),
        because: because(model, &shift.origin),
    };
    shifts.iter().map(object).collect()
}

pub fn because<'a>(model: &'a Model, origin: &Origin) -> Because<'a> {
    let sources = |links: &[Link]| Vec::from_iter(links.iter().map(|link| link.source));
    let (because, symbols) = match origin {
        Origin::Chosen => ("decision", Vec::new()),
        Origin::Prompt | Origin::Mending(_) => ("prompt", Vec::new()),
        Origin::Start => ("start", Vec::new()),
        Origin::Selected(links) => ("selected", sources(links)),
        Origin::Deselected(links) => ("unselected", sources(links)),
        Origin::Unselected => ("unselected", Vec::new()),
        Origin::Implied(links) => ("implied", sources(links)),
        Origin::Default(_) | Origin::Lapsed(_) | Origin::Nothing => ("default", Vec::new()),
        Origin::Unmet(_) | Origin::Limited(_) | Origin::Unprompted(_) | Origin::NoModules => {
            ("dependency", Vec::new())
        }
        Origin::Clamped(_) => ("range", Vec::new()),
        Origin::Rival(other) => ("choice", vec![*other]),
        Origin::ChoiceOff(_) => ("choice", Vec::new()),
    };

    let name = |symbol| Some(model.kconfig()?.name(symbol));
    Because {
        because,
        by: symbols.into_iter().filter_map(name).collect(),
        cause: wording::origin(model, origin),
    }
}

fn description<'a>(model: &'a Model, var: VarId, evaluation: &'a Evaluation) -> Described<'a> {
    let kconfig = &*evaluation.kconfig;
    let symbol = kconfig.symbols[var];
    let profile = Profile::of(evaluation, symbol);

    let need = |need: &Dependency| NeedObject {
        condition: kconfig.show(&need.condition),
        at: kconfig.show_location(need.location),
        met: profile.is_met(need),
    };
    let tie = |tie: &Tie| TieObject {
        variable: kconfig.name(tie.symbol),
        condition: tie.line.condition.as_ref().map(|own| kconfig.show(own)),
        at: kconfig.show_location(tie.line.location),
        active: tie.is_active,
    };
    let definitions = profile.definitions.iter().map(|own| DefinitionObject {
        at: kconfig.show_location(own.location),
        depends_on: own.needs.iter().map(need).collect(),
        prompt_if: own.prompt_needs.iter().map(need).collect(),
    });
    let rules = model
        .constraints
        .iter()
        .filter(|rule| rule.scope.contains(&var));
    let ends = profile.range.map(|range| [&range.low, &range.high]);

    Described {
        identity: Identity::of(model, var),
        rules: rules.map(|rule| rule.name.as_str()).collect(),
        r#type: wording::kind(kconfig, symbol),
        value: evaluation.value(symbol).text(),
        visible: !profile.is_hidden(),
        range: ends.map(|ends| ends.map(|end| evaluation.term(end).text)),
        default: profile.default.map(|own| kconfig.show(&own.value)),
        definitions: definitions.collect(),
        selected_by: profile.selected_by.iter().map(tie).collect(),
        implied_by: profile.implied_by.iter().map(tie).collect(),
        selects: profile.selects.iter().map(tie).collect(),
        implies: profile.implies.iter().map(tie).collect(),
    }
}
