//! Builds a model from UVL files: makes copies, and gives features their variables.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::uvl_file::{self, Attribute, Feature, File, Type};
use super::uvl_imports::{Unit, load};
use super::uvl_names::Scope;
use super::{Group, Selectable, add_group, add_root};
use crate::base::error::fault;
use crate::base::limits::{DEPTH, VARIABLES};
use crate::base::text::join;
use crate::base::{Fault, InputError};
use crate::format::expression::Form;
use crate::format::{Placed, Source};
use crate::model::{Decimal, Domain, Expr, Model, VarId, Variable};

/// UVL gives numbers no range, so they get this one.
const NUMBER_RANGE: i64 = 1_000_000_000;
/// String features get up to this many values that stand for texts which the model does not name.
const OTHER_TEXTS: usize = 8;
const MOST_NOTICES: usize = 20;

/// One copy of one feature.
pub struct Instance<'a> {
    pub feature: &'a Feature,
    pub name: String,
    /// `None` for a typed feature that is always selected.
    pub selected: Option<VarId>,
    pub value: Option<VarId>,
    /// For each copied feature at or above this one, outermost first: the feature, the number of the
    /// copy that this is in, and that copy's instance.
    pub copies: Vec<(*const Feature, usize, usize)>,
    /// This instance and those below it.
    pub span: Range<usize>,
    /// It stands for "any copy", so its attributes count in the copies and not here.
    pub holds_copies: bool,
}

pub struct Tree<'a> {
    pub model: Model,
    units: &'a [Unit],
    pub instances: Vec<Instance<'a>>,
    /// By prefixed name, without the numbers of copies.
    pub by_name: FxHashMap<String, Vec<usize>>,
    attached: Vec<bool>,
    texts: Vec<String>,
    compared_strings: usize,
}

pub fn read(source: &Source) -> Result<Model, InputError> {
    let mut units = Vec::new();
    load(source.clone(), String::new(), &mut Vec::new(), &mut units)?;
    let Some(root) = &units[0].file.root else {
        return Err(source.locate(Fault::new(0, "the model has no features")));
    };
    let mut model = Model::titled(&units[0].file.namespace);
    model.is_feature_model = true;
    let attached = (0..units.len()).map(|unit| unit == 0).collect();
    let mut tree = Tree {
        model,
        units: &units,
        instances: Vec::new(),
        by_name: FxHashMap::default(),
        attached,
        texts: Vec::new(),
        compared_strings: 0,
    };
    for unit in units.iter() {
        tree.collect_texts(&unit.file);
    }
    let top = tree.add(
        root,
        Place {
            unit: 0,
            parent: None,
            follows: Some(None),
            depth: 0,
        },
    )?;
    tree.with_members(&[top], |model, members| add_root(model, members[0]))
        .map_err(|cause| InputError::new(&source.name, cause))?;
    for (index, unit) in units.iter().enumerate() {
        if tree.attached[index] {
            for notice in &unit.file.notices {
                tree.note(notice.clone());
            }
        } else {
            let (file, alias) = (&unit.source.name, unit.prefix.trim_end_matches('.'));
            tree.note(format!(
                "{file} is imported as {alias} but is not in the tree, so its rules are left out."
            ));
        }
        for rule in unit
            .file
            .rules
            .iter()
            .filter(|_| tree.attached[index])
            .collect::<Vec<_>>()
        {
            for name in Scope::missing_attributes(&tree, &unit.prefix, rule) {
                tree.note(format!(
                    "No feature has the attribute {name}, so it counts as 0 in \"{}\".",
                    rule.text
                ));
            }
            let rules = Scope::rules(&tree, &unit.prefix, rule)
                .map_err(|fault| unit.source.locate(fault))?;
            let added = rules
                .into_iter()
                .try_for_each(|rule| tree.model.add_constraint(rule));
            added
                .at(rule.syntax.at)
                .map_err(|fault| unit.source.locate(fault))?;
        }
    }
    Ok(tree.model)
}

#[derive(Clone, Copy)]
struct Place {
    unit: usize,
    parent: Option<usize>,
    /// For a mandatory feature, the selection that it shares with its parent.
    follows: Option<Option<VarId>>,
    depth: usize,
}

impl<'a> Tree<'a> {
    /// Copies of a feature would repeat a notice, and a generated file could have thousands.
    fn note(&mut self, notice: String) {
        let notices = &mut self.model.notices;
        if notices.len() == MOST_NOTICES {
            notices.push("There are more doubts of these kinds.".into());
        } else if notices.len() < MOST_NOTICES && !notices.contains(&notice) {
            notices.push(notice);
        }
    }

    fn collect_texts(&mut self, file: &File) {
        let mut texts = Vec::new();
        for rule in &file.rules {
            rule.syntax.visit(&mut |node| {
                texts.extend(if let Form::Text(text) = &node.form {
                    Some(text)
                } else {
                    None
                })
            });
        }
        let mut compared: Vec<&String> = Vec::new();
        for rule in &file.rules {
            rule.syntax.visit(&mut |node| {
                compared.extend(node.path().and_then(|path| path.get(1..)?.last()))
            });
        }
        let mut features: Vec<_> = file.root.iter().collect();
        while let Some(feature) = features.pop() {
            features.extend(feature.groups.iter().flat_map(|group| &group.1));
            let is_named = |rule: &uvl_file::UvlConstraint| {
                feature
                    .path
                    .last()
                    .is_some_and(|name| rule.text.contains(name))
            };
            self.compared_strings +=
                usize::from(feature.kind == Type::String && file.rules.iter().any(is_named));
            for (name, attribute) in &feature.attributes {
                if let Attribute::Text(text) = attribute {
                    self.model.intern(text);
                    if compared.iter().any(|last| name.ends_with(*last)) {
                        texts.push(text);
                    }
                }
            }
        }
        self.texts.extend(texts.into_iter().cloned());
        self.texts.sort();
        self.texts.dedup();
        for text in &self.texts {
            self.model.intern(text);
        }
    }

    /// As many as there are String features that rules mention, so that they can all differ.
    fn other_texts(&self) -> Vec<String> {
        let name = |nth| {
            if nth == 1 {
                "(other)".into()
            } else {
                format!("(other {nth})")
            }
        };
        (1..=self.compared_strings.clamp(1, OTHER_TEXTS))
            .map(name)
            .collect()
    }

    fn with_members<T>(
        &mut self,
        members: &[usize],
        act: impl FnOnce(&mut Model, &[Selectable]) -> T,
    ) -> T {
        let selectable = |&at: &usize| Selectable {
            name: &self.instances[at].name,
            var: self.instances[at].selected,
        };
        act(
            &mut self.model,
            &members.iter().map(selectable).collect::<Vec<_>>(),
        )
    }

    /// Adds a feature with all below it, and returns the instance that stands for it in its group.
    fn add(&mut self, feature: &'a Feature, place: Place) -> Result<usize, InputError> {
        let units = self.units;
        let locate = |fault| units[place.unit].source.locate(fault);
        if place.depth > DEPTH {
            return Err(locate(Fault::new(
                feature.at,
                format!("features are nested past the limit of {DEPTH} levels"),
            )));
        }
        let (own, unit) = self.definition(feature, place.unit).map_err(locate)?;
        let key = format!("{}{}", units[unit].prefix, own.path.join("."));
        let Some((least, most)) = feature.copies.or(own.copies) else {
            return self.add_copy(own, &key, Place { unit, ..place }, None);
        };
        if most.max(own.size()) > VARIABLES {
            return Err(locate(Fault::new(
                feature.at,
                format!("the model passes the limit of {VARIABLES} variables"),
            )));
        }
        if least == 0 && place.follows.is_some() {
            self.note(format!(
                "{key} is mandatory, so it takes a copy although its cardinality starts at 0."
            ));
        }
        // The feature itself stands for "any copy", and its copies are taken in order.
        let holder = self.instances.len();
        self.declare(
            own,
            &key,
            Place {
                follows: None,
                ..place
            },
            None,
            Type::Boolean,
        )
        .map_err(locate)?;
        let inner = Place {
            unit,
            parent: Some(holder),
            follows: None,
            depth: place.depth + 1,
        };
        let copies = (1..=most)
            .map(|number| self.add_copy(own, &key, inner, Some(number)))
            .collect::<Result<Vec<_>, _>>()?;
        self.instances[holder].span.end = self.instances.len();
        self.instances[holder].holds_copies = true;
        let added = self.with_members(&[&[holder], &copies[..]].concat(), |model, members| {
            for pair in members[1..].windows(2) {
                model.add_rule(
                    format!("{} comes after {}", pair[1].name, pair[0].name),
                    pair[1].selected().implies(pair[0].selected()),
                )?;
            }
            add_group(
                model,
                members[0],
                Group::Between(least.max(1), most),
                &members[1..],
            )
        });
        added.at(feature.at).map_err(locate)?;
        Ok(holder)
    }

    /// The feature itself, or the root of the import that it names, with the unit that holds it.
    fn definition(
        &mut self,
        feature: &'a Feature,
        unit: usize,
    ) -> Result<(&'a Feature, usize), Fault> {
        let [alias @ .., name] = &feature.path[..] else {
            return Ok((feature, unit));
        };
        if alias.is_empty() {
            return Ok((feature, unit));
        }
        let (alias, units) = (alias.join("."), self.units);
        let prefix = format!("{}{alias}.", units[unit].prefix);
        let Some(imported) = units.iter().position(|unit| unit.prefix == prefix) else {
            fault!(
                feature.at,
                "nothing is imported as \"{alias}\"; a name with a dot needs double quotes"
            );
        };
        let Some(root) = units[imported]
            .file
            .root
            .as_ref()
            .filter(|root| root.path == [name.clone()])
        else {
            fault!(feature.at, "\"{name}\" is not the root feature of {alias}");
        };
        if !feature.groups.is_empty() {
            fault!(
                feature.at,
                "groups under the imported feature {alias}.{name} are not supported"
            );
        }
        let is_lost = |(name, _): &&(String, Attribute)| name != "abstract";
        for (attribute, _) in feature.attributes.iter().filter(is_lost) {
            self.note(format!(
                "The attribute {attribute} of {alias}.{name} is left out: give it in the imported file."
            ));
        }
        self.attached[imported] = true;
        Ok((root, imported))
    }

    fn add_copy(
        &mut self,
        feature: &'a Feature,
        key: &str,
        place: Place,
        number: Option<usize>,
    ) -> Result<usize, InputError> {
        let units = self.units;
        let locate = |fault| units[place.unit].source.locate(fault);
        let own = self.instances.len();
        self.declare(feature, key, place, number, feature.kind)
            .map_err(locate)?;
        self.by_name.entry(key.into()).or_default().push(own);
        for (group, features) in &feature.groups {
            let follows = (*group == Group::Mandatory).then_some(self.instances[own].selected);
            let inner = Place {
                unit: place.unit,
                parent: Some(own),
                follows,
                depth: place.depth + 1,
            };
            let members = [Ok(own)]
                .into_iter()
                .chain(features.iter().map(|member| self.add(member, inner)));
            let members = members.collect::<Result<Vec<_>, _>>()?;
            let added = self.with_members(&members, |model, members| {
                add_group(model, members[0], *group, &members[1..])
            });
            added.at(feature.at).map_err(locate)?;
        }
        self.instances[own].span.end = self.instances.len();
        Ok(own)
    }

    fn declare(
        &mut self,
        feature: &'a Feature,
        key: &str,
        place: Place,
        number: Option<usize>,
        kind: Type,
    ) -> Result<(), Fault> {
        let above = place.parent.map(|parent| &self.instances[parent]);
        let mut copies = above.map_or(Vec::new(), |above| above.copies.clone());
        copies.extend(
            number.map(|number| (std::ptr::from_ref(feature), number, self.instances.len())),
        );
        let name = copies
            .iter()
            .fold(key.to_string(), |name, copy| format!("{name}[{}]", copy.1));
        let parent = above.and_then(|above| above.value.or(above.selected));
        let domain = match kind {
            Type::Boolean => Ok(Domain::boolean()),
            Type::Integer => Domain::numbers([(-NUMBER_RANGE, NUMBER_RANGE)], 0),
            Type::Real => Domain::reals(-NUMBER_RANGE as f64, NUMBER_RANGE as f64),
            Type::String => self
                .model
                .symbol_domain(&[&self.texts[..], &self.other_texts()].concat()),
        };
        let mut variable = Variable {
            parent,
            help: describe(feature),
            ..Variable::new(&name, domain.at(feature.at)?)
        };
        for (name, attribute) in feature
            .attributes
            .iter()
            .filter(|_| kind == Type::Boolean && (number.is_some() || feature.copies.is_none()))
        {
            if let Attribute::Number(number) = attribute {
                variable
                    .numbers
                    .insert(name.clone(), vec![Decimal::whole(0), *number]);
            }
        }
        let var = self.model.add_variable(variable).at(feature.at)?;
        let selected = match (kind, place.follows) {
            (Type::Boolean, _) => Some(var),
            (_, Some(shared)) => shared,
            _ => {
                let switch = Variable {
                    parent: Some(var),
                    ..Variable::new(format!("{name}.selected"), Domain::boolean())
                };
                Some(self.model.add_variable(switch).at(feature.at)?)
            }
        };
        let value = (kind != Type::Boolean).then_some(var);
        let span = self.instances.len()..0;
        self.instances.push(Instance {
            feature,
            name,
            selected,
            value,
            copies,
            span,
            holds_copies: false,
        });
        Ok(())
    }
}

impl Instance<'_> {
    pub fn is_selected(&self) -> Expr {
        self.selected.map_or(Expr::Const(1), Expr::Var)
    }
}

fn describe(feature: &Feature) -> String {
    let shown = feature
        .attributes
        .iter()
        .filter_map(|(name, attribute)| match attribute {
            Attribute::Number(number) => Some(format!("{name} {number}")),
            Attribute::Text(text) => Some(format!("{name}: {text}")),
            Attribute::Truth(truth) => truth.then(|| name.clone()),
        });
    join(shown, ", ")
}
