//! The level language of docs/levels.md, read by recursive descent.
//!
//! ```text
//! union  = nested { "+" nested }
//! nested = atom { "[" filter { "," filter } "]" } [ "-" nested ]
//! atom   = "(" union ")" | K "-" family | name
//! ```

use std::collections::BTreeMap;
use std::str::FromStr;
use std::sync::Arc;

use super::catalogue::CATALOGUE;
use super::definitions::{Cut, Listed, Neighbourhoods, Subsets, WithinLinks};
use super::layer::{Enforcement, Family, Layer, PathLevel};
use super::network::{Level, UserLevel};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::text::nearest;
use crate::model::{Model, NamedLevel};

/// Limits on a level's text. Names that stand for other levels could make a short one enormous.
const MOST_DEPTH: usize = 32;
const MOST_LAYERS: usize = 1000;

const FAMILIES: [&str; 3] = ["inverse", "lnic", "nic"];
const FILTERS: [&str; 5] = ["arity", "tightness", "size", "check", "by"];
const CUTS: [&str; 4] = ["skip", "domain", "arity", "tightness"];

/// The levels that a user of the library has added, by name.
pub type Defined = BTreeMap<String, Arc<dyn Level>>;

type Layers = Result<Vec<Layer>, Fault>;

pub fn parse(text: &str, model: &Model, defined: &Defined) -> Layers {
    let parser = Parser {
        text,
        at: 0,
        model,
        defined,
        depth: 0,
    };
    parser.whole()
}

#[derive(Clone, Copy)]
struct Word<'a> {
    at: usize,
    text: &'a str,
}

impl Word<'_> {
    /// The fault of its being none of the `known` words for `what`.
    fn unknown<'k>(self, what: &str, known: impl IntoIterator<Item = &'k str>) -> Fault {
        let Word { at, text } = self;
        let near = nearest(text, known).map_or("", |(_, name)| name);
        Fault::new(
            at,
            format!("there is no {what} \"{text}\"; did you mean \"{near}\"?"),
        )
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    model: &'a Model,
    defined: &'a Defined,
    depth: usize,
}

impl<'a> Parser<'a> {
    /// Skips white space, and gives what follows.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    fn eat(&mut self, sign: &str) -> bool {
        let is_next = self.rest().starts_with(sign);
        if is_next {
            self.at += sign.len();
        }
        is_next
    }

    fn expect(&mut self, sign: &str) -> Result<(), Fault> {
        if !self.eat(sign) {
            fault!(self.at, "expected \"{sign}\"");
        }
        Ok(())
    }

    fn word(&mut self) -> Word<'a> {
        let rest = self.rest();
        let ends_word = |c: char| !c.is_alphanumeric() && c != '_' && c != '.';
        let text = &rest[..rest.find(ends_word).unwrap_or(rest.len())];
        let at = self.at;
        self.at += text.len();
        Word { at, text }
    }

    fn number_after<T: FromStr>(&mut self, sign: &str, what: &str) -> Result<T, Fault> {
        self.expect(sign)?;
        let Word { at, text } = self.word();
        text.parse()
            .map_err(|_| Fault::new(at, format!("expected {what}")))
    }

    fn whole(mut self) -> Layers {
        // A name that stands alone may hold any character.
        let text = self.text.trim();
        if self.model.levels.contains_key(text) || self.defined.contains_key(text) {
            return self.named(Word { at: 0, text });
        }
        let layers = self.union()?;
        if !self.rest().is_empty() {
            fault!(self.at, "expected \"+\", \"-\" or \"[\"");
        }
        Ok(layers)
    }

    fn union(&mut self) -> Layers {
        let mut layers = self.nested()?;
        while self.eat("+") {
            layers.extend(self.nested()?);
        }
        Ok(layers)
    }

    fn nested(&mut self) -> Layers {
        let at = self.at;
        self.depth += 1;
        if self.depth > MOST_DEPTH {
            fault!(
                at,
                "the level is nested past the limit of {MOST_DEPTH}, or is defined by itself"
            );
        }

        let mut outer = self.atom()?;
        while self.eat("[") {
            self.filter(&mut outer)?;
            while self.eat(",") {
                self.filter(&mut outer)?;
            }
            self.expect("]")?;
        }
        if self.eat("-") {
            let inner = self.nested()?;
            if let Err(word) = nest(&mut outer, &inner) {
                fault!(
                    at,
                    "{word} has no sub-instances, so it cannot stand before \"-\""
                );
            }
        }

        if outer.iter().map(Layer::layer_count).sum::<usize>() > MOST_LAYERS {
            fault!(at, "the level passes the limit of {MOST_LAYERS} parts");
        }
        self.depth -= 1;
        Ok(outer)
    }

    fn atom(&mut self) -> Layers {
        if self.eat("(") {
            let layers = self.union()?;
            self.expect(")")?;
            return Ok(layers);
        }
        let first = self.word();
        let Ok(k) = first.text.parse::<usize>() else {
            return self.named(first);
        };

        self.expect("-")?;
        let family = self.word();
        let layer = match family.text {
            known if k == 0 && FAMILIES.contains(&known) => fault!(first.at, "K starts at 1"),
            "inverse" => Layer::of(Family::Other, Subsets(k)),
            "lnic" => Layer::of(Family::Other, WithinLinks(k)),
            "nic" => {
                let definition = Neighbourhoods {
                    most_variables: k,
                    cut: Cut::Skip,
                };
                Layer::of(Family::BoundedNic(k), definition).not_monotone()
            }
            _ => return Err(family.unknown("family of levels", FAMILIES)),
        };
        Ok(vec![layer])
    }

    /// A user's level hides the model's of that name, and that hides a built-in one.
    fn named(&self, name: Word) -> Layers {
        if let Some(level) = self.defined.get(name.text) {
            let layer = Layer::of(Family::Other, UserLevel(level.clone()));
            return Ok(vec![layer.not_monotone()]);
        }
        match self.model.levels.get(name.text) {
            Some(NamedLevel::Is(text)) => self
                .expand(text)
                .map_err(|fault| in_models_level(name, &fault)),
            Some(NamedLevel::Sets(sets)) => {
                for rule in sets.iter().flatten() {
                    if let Err(message) = self.model.find_rule(rule) {
                        return Err(Fault::new(name.at, message));
                    }
                }
                Ok(vec![Layer::of(Family::Other, Listed(sets.clone()))])
            }
            None => self.built_in(name),
        }
    }

    fn built_in(&self, name: Word) -> Layers {
        let layer = match name.text {
            "gic" | "gc" => Layer::gc(),
            "ac" => Layer::ac(),
            "pic" => Layer::of(Family::Other, Subsets(3)),
            "nic" => Layer::of(Family::Other, WithinLinks(1)),
            "rpc" => Layer::new(Enforcement::Path(PathLevel::Restricted)),
            "maxrpc" => Layer::new(Enforcement::Path(PathLevel::MaxRestricted)),
            "spc" => Layer::new(Enforcement::Path(PathLevel::Strong)),
            "fc" => Layer::new(Enforcement::ForwardChecking),
            "sac" => return self.expand("gc-ac"),
            "spic" => return self.expand("gc-pic"),
            "srpc" => return self.expand("gc-rpc"),
            "none" => return Ok(Vec::new()),
            "" => fault!(name.at, "expected a level, such as gic, ac or sac"),
            _ => return Err(name.unknown("level", self.known_names())),
        };
        Ok(vec![layer])
    }

    /// In the order in which they are suggested, if equally near.
    fn known_names(&self) -> impl Iterator<Item = &str> {
        let own = self.model.levels.keys().chain(self.defined.keys());
        own.map(String::as_str)
            .chain(["gic", "ac", "sac"])
            .chain(CATALOGUE.map(|(name, _)| name))
            .chain(["3-inverse", "3-nic"])
    }

    /// Reads the text that a name stands for.
    fn expand(&self, text: &str) -> Layers {
        let depth = self.depth + 1;
        if depth > MOST_DEPTH {
            fault!(0, "the level is defined by itself");
        }
        let parser = Parser {
            text,
            at: 0,
            depth,
            ..*self
        };
        parser.whole()
    }

    fn filter(&mut self, layers: &mut [Layer]) -> Result<(), Fault> {
        let word = self.word();
        let Word { at, text } = word;
        let lacks_sub_instances = |layer: &Layer| layer.family().is_none();
        if matches!(text, "size" | "check") && layers.iter().any(lacks_sub_instances) {
            fault!(
                at,
                "{text} applies to sub-instances, and rpc, maxrpc, spc and fc have none"
            );
        }

        match text {
            "arity" => {
                let arity = self.number_after("<=", "a whole number")?;
                for Layer { filters, .. } in layers {
                    filters.most_arity = filters.most_arity.min(arity);
                }
            }
            "tightness" => {
                let tightness = self.number_after(">=", "a number from 0 to 1")?;
                if !(0.0..=1.0).contains(&tightness) {
                    fault!(at, "tightness runs from 0 to 1");
                }
                for Layer { filters, .. } in layers {
                    filters.least_tightness = filters.least_tightness.max(tightness);
                }
            }
            "size" => {
                let size = self.number_after("<=", "a whole number")?;
                for layer in layers {
                    layer.filters.most_size = layer.filters.most_size.min(size);
                    layer.monotone = false;
                }
            }
            "check" => {
                for layer in layers {
                    layer.filters.only_checks = true;
                }
            }
            "by" => self.cut(at, layers)?,
            _ => return Err(word.unknown("filter", FILTERS)),
        }
        Ok(())
    }

    /// The rest of a filter `by`, which stands at `at`.
    fn cut(&mut self, at: usize, layers: &mut [Layer]) -> Result<(), Fault> {
        self.expect("=")?;
        let word = self.word();
        let cut = match word.text {
            "skip" => Cut::Skip,
            "domain" => Cut::Domain,
            "arity" => Cut::Arity,
            "tightness" => Cut::Tightness,
            _ => return Err(word.unknown("choice", CUTS)),
        };

        for layer in layers {
            let Enforcement::SubInstances {
                definition,
                family: Family::BoundedNic(k),
                ..
            } = &mut layer.enforcement
            else {
                fault!(at, "by applies only to K-nic");
            };
            *definition = Arc::new(Neighbourhoods {
                most_variables: *k,
                cut,
            });
            layer.ranks_by_tightness = cut == Cut::Tightness;
        }
        Ok(())
    }
}

/// The error is the word of a level that has no sub-instances.
fn nest(outer: &mut [Layer], inner: &[Layer]) -> Result<(), &'static str> {
    if outer.is_empty() {
        return Err("none");
    }
    for layer in outer {
        layer.nest(inner)?;
    }
    Ok(())
}

/// Moves a fault from the text of a model's level to where that is named. However deep it lay, only
/// the outermost name is given.
fn in_models_level(name: Word, fault: &Fault) -> Fault {
    let Word { at, text } = name;
    let cause = fault.message.rsplit("\": ").next().unwrap_or_default();
    Fault::new(at, format!("in the model's level \"{text}\": {cause}"))
}
