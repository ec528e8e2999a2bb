//! A step's effects in a few words. What moves in the configuration comes first.

use super::decisions::{name_of, value};
use super::effects::Tense;
use crate::base::text::{counted, grouped, in_words};
use crate::document::reply::{Effect, EffectKind, Effects};
use crate::model::{Model, ValueType};

/// More variables than this are counted, and not named.
const NAMED: usize = 2;

/// In the order in which they are told.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    TurnedOff,
    TurnedOn,
    Changed,
    Chosen,
    Forced,
    Narrowed,
    Freed,
    /// A ranged variable is most often a total, which only follows the others.
    Followed,
}

impl Fate {
    fn of(model: &Model, effects: &Effects, effect: Effect) -> Fate {
        let domain = model.domain(effect.var);
        match effect.kind {
            _ if domain.is_ranged() => Fate::Followed,
            EffectKind::Displaced { from, to } | EffectKind::Moved { from, to } => {
                let is_switch = model.kconfig().is_some() && !domain.is_open();
                match (domain.kind, to) {
                    (_, 0) if is_switch => Fate::TurnedOff,
                    _ if is_switch && from == 0 => Fate::TurnedOn,
                    (ValueType::Bool, 0) => Fate::TurnedOff,
                    (ValueType::Bool, _) => Fate::TurnedOn,
                    _ => Fate::Changed,
                }
            }
            _ if effects.choices.contains_key(&effect.var) => Fate::Chosen,
            EffectKind::Forced(_) => Fate::Forced,
            EffectKind::Removed | EffectKind::Bounded { .. } => Fate::Narrowed,
            EffectKind::Restored => Fate::Freed,
        }
    }

    fn verb(self, tense: Tense) -> &'static str {
        let (happened, would) = match self {
            Fate::TurnedOff => ("turned off", "turn off"),
            Fate::TurnedOn => ("turned on", "turn on"),
            Fate::Changed | Fate::Followed => ("changed", "change"),
            Fate::Chosen => ("chose", "choose"),
            Fate::Forced => ("forced", "force"),
            Fate::Narrowed => ("narrowed", "narrow"),
            Fate::Freed => ("freed", "free"),
        };
        match tense {
            Tense::Happened => happened,
            Tense::Would => would,
        }
    }
}

/// The variables that share a fate.
struct Group {
    fate: Fate,
    count: usize,
    /// As many as may be named.
    first: Vec<Effect>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mention {
    /// One or two variables are named, and more are counted.
    Names,
    Counts,
    /// Counts, with no noun.
    BareCounts,
}

/// It takes one pass over the effects to make, and none to word.
pub struct Gist {
    groups: Vec<Group>,
    /// The values that the variables which have not moved have lost and regained.
    pub ruled_out: usize,
    pub restored: usize,
}

impl Gist {
    pub fn of(model: &Model, effects: &Effects) -> Gist {
        let mut groups: Vec<Group> = Vec::new();
        let (mut ruled_out, mut restored) = (0, 0);
        for &effect in &effects.list {
            let fate = Fate::of(model, effects, effect);
            if matches!(fate, Fate::Forced | Fate::Narrowed | Fate::Freed) {
                ruled_out += effects.removed(model, effect.var).count();
                restored += effects.restored(model, effect.var).count();
            }

            match groups.iter_mut().find(|group| group.fate == fate) {
                Some(group) => {
                    group.count += 1;
                    if group.count <= NAMED {
                        group.first.push(effect);
                    }
                }
                None => groups.push(Group {
                    fate,
                    count: 1,
                    first: vec![effect],
                }),
            }
        }

        groups.sort_by_key(|group| group.fate);
        if groups.len() > 1 {
            groups.retain(|group| group.fate != Fate::Followed);
        }
        Gist {
            groups,
            ruled_out,
            restored,
        }
    }

    /// A phrase for each fate: `turned off 9 options`, `forced 16`.
    pub fn phrases(&self, model: &Model, tense: Tense, mention: Mention) -> Vec<String> {
        let mut phrases = Vec::new();
        let mut has_noun = mention == Mention::BareCounts;
        for group in &self.groups {
            let object = if mention == Mention::Names && group.count <= NAMED {
                in_words(group.first.iter().map(|&own| named(model, group.fate, own)))
            } else if has_noun {
                grouped(&group.count.to_string())
            } else {
                has_noun = true;
                counted(group.count, "option")
            };
            phrases.push(format!("{} {object}", group.fate.verb(tense)));
        }
        phrases
    }

    /// Those of the phrases that tell of a value which moves.
    pub fn movements(&self, model: &Model, tense: Tense, mention: Mention) -> Vec<String> {
        let moving = self.groups.iter().filter(|own| own.fate <= Fate::Changed);
        let mut phrases = self.phrases(model, tense, mention);
        phrases.truncate(moving.count());
        phrases
    }
}

fn named(model: &Model, fate: Fate, Effect { var, kind }: Effect) -> String {
    let label = name_of(model, var);
    match (fate, kind) {
        (Fate::Changed, EffectKind::Displaced { to, .. } | EffectKind::Moved { to, .. }) => {
            format!("{label} to {}", value(model, var, to))
        }
        _ => label.into(),
    }
}
