//! Builds the tree of instances: attaches imports, makes copies, and gives features their
//! variables.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::imports::Submodel;
use super::strings::string_values;
use super::syntax::{Attribute, AttributeValue, Feature, FeatureGroup, FeatureType};
use super::tree::{FeatureCopy, Instance, Tree};
use crate::base::error::fault;
use crate::base::limits::{DEPTH, VARIABLES};
use crate::base::{Fault, InputError};
use crate::format::Placed;
use crate::format::feature::group::{Cardinality, Group, add_group, add_root};
use crate::model::{Decimal, Domain, Model, VarId, Variable};

/// UVL gives numbers no range, so they run from minus this to this.
const NUMBER_RANGE: i64 = 1_000_000_000;

/// The tree of the first submodel, which imports the others.
pub fn build(submodels: &[Submodel]) -> Result<Tree<'_>, InputError> {
    let Submodel { source, file, .. } = &submodels[0];
    let Some(root) = &file.root else {
        return Err(source.locate(Fault::new(0, "the model has no features")));
    };

    let mut model = Model::titled(&file.namespace);
    model.is_feature_model = true;
    let mut builder = Builder {
        submodels,
        string_values: string_values(&mut model, submodels),
        tree: Tree {
            model,
            instances: Vec::new(),
            by_name: FxHashMap::default(),
            is_attached: vec![false; submodels.len()],
        },
    };
    builder.tree.is_attached[0] = true;

    let top = Position {
        submodel: 0,
        parent: None,
        selection: Selection::Shared(None),
        depth: 0,
    };
    let root = builder.add_feature(root, top)?;

    let mut tree = builder.tree;
    add_root(&mut tree.model, tree.instances[root].selectable())
        .map_err(|cause| InputError::new(&source.name, cause))?;
    Ok(tree)
}

struct Builder<'a> {
    submodels: &'a [Submodel],
    string_values: Vec<String>,
    tree: Tree<'a>,
}

/// Where in the tree a feature is added.
#[derive(Clone, Copy)]
struct Position {
    /// The submodel in which it is written.
    submodel: usize,
    parent: Option<usize>,
    selection: Selection,
    depth: usize,
}

/// What says whether a typed feature is selected.
#[derive(Clone, Copy, PartialEq)]
enum Selection {
    /// A variable of its own.
    Own,
    /// The feature is mandatory, and shares its parent's variable. `None` if it is always selected.
    Shared(Option<VarId>),
}

/// What an instance stands for.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// A feature without a cardinality.
    Single,
    /// Any copy of a feature with a cardinality.
    Holder,
    /// The copy with this number.
    Copy(usize),
}

/// Where a feature is spelled out: in place, or as the root of an imported file.
struct Definition<'a> {
    feature: &'a Feature,
    submodel: usize,
    /// With the prefix of its submodel.
    name: String,
}

impl<'a> Builder<'a> {
    /// Adds a feature with all below it, and returns the instance that stands for it in its group.
    fn add_feature(
        &mut self,
        feature: &'a Feature,
        position: Position,
    ) -> Result<usize, InputError> {
        let source = &self.submodels[position.submodel].source;
        if position.depth > DEPTH {
            let message = format!("features are nested past the limit of {DEPTH} levels");
            return Err(source.locate(Fault::new(feature.at, message)));
        }

        let definition = self
            .definition(feature, position.submodel)
            .map_err(|fault| source.locate(fault))?;
        match feature.cardinality.or(definition.feature.cardinality) {
            Some(cardinality) => self.add_copies(&definition, cardinality, position, feature.at),
            None => self.add_instance(&definition, position, Role::Single),
        }
    }

    fn definition(
        &mut self,
        feature: &'a Feature,
        submodel: usize,
    ) -> Result<Definition<'a>, Fault> {
        let (feature, submodel) = match &feature.path[..] {
            [alias @ .., name] if !alias.is_empty() => {
                self.attach_import(feature, submodel, &alias.join("."), name)?
            }
            _ => (feature, submodel),
        };

        let prefix = &self.submodels[submodel].prefix;
        Ok(Definition {
            feature,
            submodel,
            name: format!("{prefix}{}", feature.path.join(".")),
        })
    }

    /// The root that the `reference`, which is written `alias.name`, stands for, and its submodel.
    fn attach_import(
        &mut self,
        reference: &Feature,
        importer: usize,
        alias: &str,
        name: &str,
    ) -> Result<(&'a Feature, usize), Fault> {
        let submodels = self.submodels;
        let prefix = format!("{}{alias}.", submodels[importer].prefix);
        let Some(imported) = submodels.iter().position(|own| own.prefix == prefix) else {
            fault!(
                reference.at,
                "nothing is imported as \"{alias}\"; a name with a dot needs double quotes"
            );
        };
        let root = match &submodels[imported].file.root {
            Some(root) if root.path == [name] => root,
            _ => fault!(
                reference.at,
                "\"{name}\" is not the root feature of {alias}"
            ),
        };
        if !reference.groups.is_empty() {
            fault!(
                reference.at,
                "groups under the imported feature {alias}.{name} are not supported"
            );
        }

        for attribute in &reference.attributes {
            if attribute.name != "abstract" {
                self.tree.note(format!(
                    "The attribute {} of {alias}.{name} is left out: give it in the imported file.",
                    attribute.name
                ));
            }
        }
        self.tree.is_attached[imported] = true;
        Ok((root, imported))
    }

    /// Adds a holder, which stands for any copy, with the copies under it. Returns the holder.
    fn add_copies(
        &mut self,
        definition: &Definition<'a>,
        cardinality: Cardinality,
        position: Position,
        at: usize,
    ) -> Result<usize, InputError> {
        let source = &self.submodels[position.submodel].source;
        if cardinality.most.max(definition.feature.size()) > VARIABLES {
            let message = format!("the model passes the limit of {VARIABLES} variables");
            return Err(source.locate(Fault::new(at, message)));
        }
        if cardinality.least == 0 && position.selection != Selection::Own {
            self.tree.note(format!(
                "{} is mandatory, so it takes a copy although its cardinality starts at 0.",
                definition.name
            ));
        }

        let holder = self
            .declare(definition, position, Role::Holder)
            .map_err(|fault| source.locate(fault))?;
        let under_holder = Position {
            submodel: definition.submodel,
            parent: Some(holder),
            selection: Selection::Own,
            depth: position.depth + 1,
        };
        let mut copies = Vec::new();
        for number in 1..=cardinality.most {
            copies.push(self.add_instance(definition, under_holder, Role::Copy(number))?);
        }
        self.close_subtree(holder);

        self.add_rules_of_copies(holder, cardinality, &copies)
            .at(at)
            .map_err(|fault| source.locate(fault))?;
        Ok(holder)
    }

    /// Copies are taken in order, which breaks their symmetry. A selected holder has at least one.
    fn add_rules_of_copies(
        &mut self,
        holder: usize,
        cardinality: Cardinality,
        copies: &[usize],
    ) -> Result<(), String> {
        for pair in copies.windows(2) {
            let earlier = &self.tree.instances[pair[0]];
            let later = &self.tree.instances[pair[1]];
            self.tree.model.add_rule(
                format!("{} comes after {}", later.name, earlier.name),
                later.is_selected().implies(earlier.is_selected()),
            )?;
            self.tree.model.stated_with(later.selected);
        }

        let group = Group::Counted(Cardinality {
            least: cardinality.least.max(1),
            ..cardinality
        });
        self.add_rules_of_group(holder, group, copies)
    }

    /// Adds a feature, or one copy of it, with its groups.
    fn add_instance(
        &mut self,
        definition: &Definition<'a>,
        position: Position,
        role: Role,
    ) -> Result<usize, InputError> {
        let source = &self.submodels[definition.submodel].source;
        let instance = self
            .declare(definition, position, role)
            .map_err(|fault| source.locate(fault))?;
        let namesakes = self.tree.by_name.entry(definition.name.clone());
        namesakes.or_default().push(instance);

        for FeatureGroup { group, members } in &definition.feature.groups {
            let selection = match group {
                Group::Mandatory => Selection::Shared(self.tree.instances[instance].selected),
                _ => Selection::Own,
            };
            let below = Position {
                submodel: definition.submodel,
                parent: Some(instance),
                selection,
                depth: position.depth + 1,
            };

            let mut children = Vec::with_capacity(members.len());
            for member in members {
                children.push(self.add_feature(member, below)?);
            }
            self.add_rules_of_group(instance, *group, &children)
                .at(definition.feature.at)
                .map_err(|fault| source.locate(fault))?;
        }

        self.close_subtree(instance);
        Ok(instance)
    }

    fn add_rules_of_group(
        &mut self,
        parent: usize,
        group: Group,
        members: &[usize],
    ) -> Result<(), String> {
        let selectable = |&instance: &usize| self.tree.instances[instance].selectable();
        let members: Vec<_> = members.iter().map(selectable).collect();
        let parent = selectable(&parent);
        add_group(&mut self.tree.model, parent, group, &members)
    }

    /// All that was added since the instance lies below it.
    fn close_subtree(&mut self, instance: usize) {
        self.tree.instances[instance].subtree.end = self.tree.instances.len();
    }

    /// Adds one instance, with its variables and nothing below it.
    fn declare(
        &mut self,
        definition: &Definition<'a>,
        position: Position,
        role: Role,
    ) -> Result<usize, Fault> {
        let feature = definition.feature;
        let instance = self.tree.instances.len();
        let parent = position.parent.map(|parent| &self.tree.instances[parent]);
        let parent_var = parent.and_then(|parent| parent.value.or(parent.selected));

        let mut enclosing = parent.map_or(Vec::new(), |parent| parent.enclosing.clone());
        if let Role::Copy(number) = role {
            enclosing.push(FeatureCopy {
                feature,
                number,
                instance,
            });
        }
        let mut name = definition.name.clone();
        for copy in &enclosing {
            name += &format!("[{}]", copy.number);
        }

        let feature_type = match role {
            Role::Holder => FeatureType::Boolean,
            Role::Single | Role::Copy(_) => feature.feature_type,
        };
        let is_boolean = feature_type == FeatureType::Boolean;
        let mut variable = Variable {
            parent: parent_var,
            help: describe(&feature.attributes),
            ..Variable::new(&name, self.domain(feature_type).at(feature.at)?)
        };
        let numbers_are_in_copies = role == Role::Holder && feature.cardinality.is_some();
        if is_boolean && !numbers_are_in_copies {
            variable.numbers = carried_numbers(&feature.attributes);
        }
        let var = self.tree.model.add_variable(variable).at(feature.at)?;

        let selected = match position.selection {
            _ if is_boolean => Some(var),
            Selection::Shared(selected) => selected,
            Selection::Own => {
                let switch = Variable {
                    parent: Some(var),
                    ..Variable::new(format!("{name}.selected"), Domain::boolean())
                };
                Some(self.tree.model.add_variable(switch).at(feature.at)?)
            }
        };
        self.tree.model.stated_in(definition.submodel, feature.at);

        self.tree.instances.push(Instance {
            feature,
            name,
            selected,
            value: if is_boolean { None } else { Some(var) },
            enclosing,
            subtree: instance..instance + 1,
            holds_copies: role == Role::Holder,
        });
        Ok(instance)
    }

    fn domain(&mut self, feature_type: FeatureType) -> Result<Domain, String> {
        match feature_type {
            FeatureType::Boolean => Ok(Domain::boolean()),
            FeatureType::Integer => Domain::numbers([(-NUMBER_RANGE, NUMBER_RANGE)], 0),
            FeatureType::Real => Domain::reals(-NUMBER_RANGE as f64, NUMBER_RANGE as f64),
            FeatureType::String => self.tree.model.symbol_domain(&self.string_values),
        }
    }
}

/// Each attribute that is a number, as the numbers that the values false and true carry.
fn carried_numbers(attributes: &[Attribute]) -> BTreeMap<String, Vec<Decimal>> {
    let mut numbers = BTreeMap::new();
    for Attribute { name, value } in attributes {
        if let AttributeValue::Number(number) = value {
            numbers.insert(name.clone(), vec![Decimal::whole(0), *number]);
        }
    }
    numbers
}

/// The attributes, as a variable's help.
fn describe(attributes: &[Attribute]) -> String {
    let mut shown = Vec::new();
    for Attribute { name, value } in attributes {
        match value {
            AttributeValue::Number(number) => shown.push(format!("{name} {number}")),
            AttributeValue::Text(text) => shown.push(format!("{name}: {text}")),
            AttributeValue::Truth(true) => shown.push(name.clone()),
            AttributeValue::Truth(false) => {}
        }
    }
    shown.join(", ")
}
