//! The level language, and its parser.

use std::collections::BTreeMap;
use std::str::FromStr;
use std::sync::Arc;

use super::definitions::{
    Cut, EachConstraint, Listed, Neighbourhoods, Subsets, Whole, WithinLinks,
};
use super::layer::{Enforcement, Layer, Path};
use super::network::{Level, UserLevel};
use crate::base::error::fault;
use crate::base::text::nearest;
use crate::base::{Fault, InputError};
use crate::model::{Model, NamedLevel};

/// The levels that the picker offers, weakest first, each with what it checks.
pub const CATALOGUE: [(&str, &str); 15] = [
    (
        "none",
        "only refuses a decision that breaks a fully decided rule",
    ),
    ("fc", "removes values that clash with the decided variables"),
    ("ac", "every value has a support in each rule"),
    (
        "rpc",
        "a value's only support must extend to any third variable",
    ),
    ("pic", "every value extends to any two more variables"),
    (
        "maxrpc",
        "some support of each value extends to every third variable",
    ),
    (
        "4-inverse",
        "every value extends to any three more variables",
    ),
    (
        "nic-ac",
        "taking a value keeps its neighbourhood arc consistent",
    ),
    ("nic", "every value extends to all its neighbours"),
    (
        "2-lnic",
        "every value extends to all variables within two links",
    ),
    ("sac", "taking any value keeps the model arc consistent"),
    (
        "srpc",
        "taking any value keeps the model restricted path consistent",
    ),
    (
        "spic",
        "taking any value keeps the model path inverse consistent",
    ),
    ("spc", "every pair of values extends to any third variable"),
    ("gic", "every value belongs to a solution: no dead ends"),
];
const DEPTH: usize = 32;
const MOST_LAYERS: usize = 1000;

/// A level, as it was written and as it is enforced.
#[derive(Clone)]
pub struct Consistency {
    pub name: String,
    pub layers: Vec<Layer>,
}

pub type Defined = BTreeMap<String, Arc<dyn Level>>;

/// On one model, the same name means the same level.
impl PartialEq for Consistency {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Consistency {
    pub fn gic() -> Self {
        Consistency {
            name: "gic".into(),
            layers: vec![Layer::of("gc", Whole)],
        }
    }

    pub fn ac() -> Self {
        Consistency {
            name: "ac".into(),
            layers: vec![Layer::of("ac", EachConstraint)],
        }
    }

    pub fn fc() -> Self {
        Consistency {
            name: "fc".into(),
            layers: vec![Layer::new("fc", Enforcement::Forward)],
        }
    }

    pub fn none() -> Self {
        Consistency {
            name: "none".into(),
            layers: Vec::new(),
        }
    }

    pub fn parse(text: &str, model: &Model, defined: &Defined) -> Result<Self, InputError> {
        let layers = Parser {
            text,
            at: 0,
            model,
            defined,
            depth: 0,
        }
        .whole()
        .map_err(|fault| fault.locate("level", text))?;
        Ok(Consistency {
            name: text.trim().into(),
            layers,
        })
    }

    /// No level removes more than `gic`, so any union with it is `gic`.
    pub fn is_global(&self) -> bool {
        self.layers.iter().any(|layer| layer.is_plain("gc"))
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    model: &'a Model,
    defined: &'a Defined,
    depth: usize,
}

type Layers = Result<Vec<Layer>, Fault>;

impl<'a> Parser<'a> {
    fn rest(&mut self) -> &'a str {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        &self.text[self.at..]
    }

    fn eat(&mut self, sign: &str) -> bool {
        let found = self.rest().starts_with(sign);
        self.at += if found { sign.len() } else { 0 };
        found
    }

    fn expect(&mut self, sign: &str) -> Result<(), Fault> {
        if self.eat(sign) {
            Ok(())
        } else {
            fault!(self.at, "expected \"{sign}\"")
        }
    }

    fn word(&mut self) -> (usize, &'a str) {
        let rest = self.rest();
        let len = rest
            .find(|c: char| !c.is_alphanumeric() && c != '_' && c != '.')
            .unwrap_or(rest.len());
        self.at += len;
        (self.at - len, &rest[..len])
    }

    fn number<T: FromStr>(&mut self, sign: &str, what: &str) -> Result<T, Fault> {
        self.expect(sign)?;
        let (at, word) = self.word();
        word.parse()
            .map_err(|_| Fault::new(at, format!("expected {what}")))
    }

    fn whole(mut self) -> Layers {
        let name = self.text.trim();
        if self.model.levels.contains_key(name) || self.defined.contains_key(name) {
            return self.named(0, name);
        }
        let layers = self.union()?;
        if self.rest().is_empty() {
            Ok(layers)
        } else {
            fault!(self.at, "expected \"+\", \"-\" or \"[\"")
        }
    }

    fn union(&mut self) -> Layers {
        let mut layers = self.nested()?;
        while self.eat("+") {
            layers.extend(self.nested()?);
        }
        Ok(layers)
    }

    fn nested(&mut self) -> Layers {
        self.depth += 1;
        if self.depth > DEPTH {
            fault!(
                self.at,
                "the level is nested past the limit of {DEPTH}, or is defined by itself"
            );
        }
        let (at, mut outer) = (self.at, self.atom()?);
        while self.eat("[") {
            self.filters(&mut outer)?;
        }
        if self.eat("-") {
            let inner = self.nested()?;
            if outer.is_empty() {
                fault!(
                    at,
                    "none has no sub-instances, so it cannot stand before \"-\""
                );
            }
            outer
                .iter_mut()
                .try_for_each(|layer| layer.nest(&inner))
                .map_err(|message| Fault::new(at, message))?;
        }
        if outer.iter().map(Layer::weight).sum::<usize>() > MOST_LAYERS {
            fault!(at, "the level passes the limit of {MOST_LAYERS} parts");
        }
        self.depth -= 1;
        Ok(outer)
    }

    fn atom(&mut self) -> Layers {
        if self.eat("(") {
            let layers = self.union()?;
            return self.expect(")").map(|()| layers);
        }
        let (at, word) = self.word();
        let Ok(count) = word.parse::<usize>() else {
            return self.named(at, word);
        };
        self.expect("-")?;
        let (place, family) = self.word();
        Ok(vec![match family {
            "inverse" | "lnic" | "nic" if count == 0 => fault!(at, "K starts at 1"),
            "inverse" => Layer::of(family, Subsets(count)),
            "lnic" => Layer::of(family, WithinLinks(count)),
            "nic" => Layer {
                monotone: false,
                ..Layer::of(
                    &format!("{count}-nic"),
                    Neighbourhoods {
                        most_variables: count,
                        cut: Cut::Skip,
                    },
                )
            },
            _ => {
                return Err(unknown(
                    place,
                    "family of levels",
                    family,
                    ["inverse", "lnic", "nic"],
                ));
            }
        }])
    }

    fn named(&self, at: usize, word: &str) -> Layers {
        let spelled = |text: &str| {
            let inner = Parser {
                text,
                at: 0,
                depth: self.depth + 1,
                ..*self
            };
            if inner.depth > DEPTH {
                fault!(0, "the level is defined by itself")
            } else {
                inner.whole()
            }
        };
        if let Some(level) = self.defined.get(word) {
            return Ok(vec![Layer {
                monotone: false,
                ..Layer::new(
                    "",
                    Enforcement::Parts {
                        level: Arc::new(UserLevel(level.clone())),
                        inner: None,
                    },
                )
            }]);
        }
        Ok(vec![match (self.model.levels.get(word), word) {
            (Some(NamedLevel::Is(text)), _) => {
                let cause = |fault: Fault| {
                    fault
                        .message
                        .rsplit("\": ")
                        .next()
                        .unwrap_or_default()
                        .to_string()
                };
                return spelled(text).map_err(|fault| {
                    Fault::new(
                        at,
                        format!("in the model's level \"{word}\": {}", cause(fault)),
                    )
                });
            }
            (Some(NamedLevel::Sets(sets)), _) => {
                sets.iter()
                    .flatten()
                    .try_for_each(|name| self.model.find_rule(name).map(drop))
                    .map_err(|cause| Fault::new(at, cause))?;
                Layer::of("", Listed(sets.clone()))
            }
            (_, "gic" | "gc") => Layer::of("gc", Whole),
            (_, "ac") => Layer::of(word, EachConstraint),
            (_, "pic") => Layer::of(word, Subsets(3)),
            (_, "nic") => Layer::of(word, WithinLinks(1)),
            (_, "sac" | "spic" | "srpc") => return spelled(&format!("gc-{}", &word[1..])),
            (_, "rpc") => Layer::new(word, Enforcement::Path(Path::Restricted)),
            (_, "maxrpc") => Layer::new(word, Enforcement::Path(Path::MaxRestricted)),
            (_, "spc") => Layer::new(word, Enforcement::Path(Path::Strong)),
            (_, "fc") => Layer::new(word, Enforcement::Forward),
            (_, "none") => return Ok(Vec::new()),
            (_, "") => fault!(at, "expected a level, such as gic, ac or sac"),
            _ => {
                let own = self
                    .model
                    .levels
                    .keys()
                    .chain(self.defined.keys())
                    .map(String::as_str);
                let common = ["gic", "ac", "sac"]
                    .into_iter()
                    .chain(CATALOGUE.map(|(name, _)| name));
                return Err(unknown(
                    at,
                    "level",
                    word,
                    own.chain(common).chain(["3-inverse", "3-nic"]),
                ));
            }
        }])
    }

    fn filters(&mut self, layers: &mut [Layer]) -> Result<(), Fault> {
        loop {
            let (at, word) = self.word();
            if ["size", "check"].contains(&word)
                && layers
                    .iter()
                    .any(|layer| !matches!(layer.enforcement, Enforcement::Parts { .. }))
            {
                fault!(
                    at,
                    "{word} applies to sub-instances, and rpc, maxrpc, spc and fc have none"
                );
            }
            match word {
                "arity" => {
                    let arity: usize = self.number("<=", "a whole number")?;
                    for layer in layers.iter_mut() {
                        layer.arity = layer.arity.min(arity);
                    }
                }
                "tightness" => {
                    let share = Some(self.number(">=", "a number from 0 to 1")?)
                        .filter(|share| (0.0..=1.0).contains(share));
                    let Some(share) = share else {
                        fault!(at, "tightness runs from 0 to 1")
                    };
                    for layer in layers.iter_mut() {
                        layer.tightness = layer.tightness.max(share);
                    }
                }
                "size" => {
                    let size: u64 = self.number("<=", "a whole number")?;
                    for layer in layers.iter_mut() {
                        layer.size = layer.size.min(size);
                        layer.monotone = false;
                    }
                }
                "check" => {
                    for layer in layers.iter_mut() {
                        layer.only_checks = true;
                    }
                }
                "by" => self.cut(at, layers)?,
                _ => {
                    return Err(unknown(
                        at,
                        "filter",
                        word,
                        ["arity", "tightness", "size", "check", "by"],
                    ));
                }
            }
            if !self.eat(",") {
                return self.expect("]");
            }
        }
    }

    fn cut(&mut self, at: usize, layers: &mut [Layer]) -> Result<(), Fault> {
        const CUTS: [(&str, Cut); 4] = [
            ("skip", Cut::Skip),
            ("domain", Cut::Domain),
            ("arity", Cut::Arity),
            ("tightness", Cut::Tightness),
        ];
        self.expect("=")?;
        let (place, word) = self.word();
        let cut = CUTS
            .iter()
            .find(|&&(spelling, _)| spelling == word)
            .ok_or_else(|| unknown(place, "choice", word, CUTS.map(|(spelling, _)| spelling)))?
            .1;
        for layer in layers {
            match (
                layer
                    .word
                    .strip_suffix("-nic")
                    .and_then(|count| count.parse().ok()),
                &mut layer.enforcement,
            ) {
                (Some(count), Enforcement::Parts { level, .. }) => {
                    *level = Arc::new(Neighbourhoods {
                        most_variables: count,
                        cut,
                    })
                }
                _ => fault!(at, "by applies only to K-nic"),
            }
            layer.ranks_by_tightness = cut == Cut::Tightness;
        }
        Ok(())
    }
}

fn unknown<'a>(
    at: usize,
    what: &str,
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Fault {
    let near = nearest(word, known).map_or("", |(_, name)| name);
    Fault::new(
        at,
        format!("there is no {what} \"{word}\"; did you mean \"{near}\"?"),
    )
}
