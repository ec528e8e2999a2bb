//! What the names in a UVL constraint stand for, copy by copy.

use super::syntax::{AttributeValue, UvlConstraint};
use super::tree::{Instance, Tree};
use crate::base::Fault;
use crate::base::text::did_you_mean;
use crate::format::Placed;
use crate::format::expression::{Context, Dialect, Form, Resolver, Syntax, Term, Translator};
use crate::model::{Constraint, Decimal, Expr, Op};

const AGGREGATES: [&str; 2] = ["sum", "avg"];
/// The most dotted parts that a feature's name is looked for in.
const LONGEST_PATH: usize = 64;

/// A constraint is read in the scope of the whole tree, or of one copy. There, a feature with
/// several copies means any of them.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    tree: &'a Tree<'a>,
    /// That of the submodel in which the constraint is written.
    prefix: &'a str,
    within: &'a Instance<'a>,
}

/// A dotted name, split into a feature and an attribute of it.
struct Reference<'a> {
    /// All instances of the feature, in rising order. There is at least one.
    instances: &'a [usize],
    /// `None` if the name is that of the feature itself.
    attribute: Option<String>,
}

/// A term that `sum` or `avg` ranges over.
struct Summand {
    /// It is 0 unless its feature is selected.
    term: Term,
    is_selected: Expr,
}

impl<'a> Scope<'a> {
    pub fn whole(tree: &'a Tree<'a>, prefix: &'a str) -> Self {
        Scope {
            tree,
            prefix,
            within: &tree.instances[0],
        }
    }

    /// The rule, once for each copy of the innermost copied feature that holds all it mentions.
    pub fn rules(self, constraint: &UvlConstraint) -> Result<Vec<Constraint>, Fault> {
        let copies = self.copies_around(constraint);
        if copies.is_empty() {
            let expr = self.translate(constraint)?;
            return Ok(vec![Constraint::unnamed(&constraint.text, expr)]);
        }

        let mut rules = Vec::new();
        let mut size = 0;
        for copy in copies {
            let within = &self.tree.instances[copy];
            let mut expr = Scope { within, ..self }.translate(constraint)?;

            // The first copy is bound as a plain feature would be, and a later one only if it is
            // taken.
            if within.enclosing.iter().any(|copy| copy.number > 1) {
                expr = within.is_selected().implies(expr);
            }

            size += expr.size();
            self.tree.model.room_for(size).at(constraint.syntax.at)?;
            let name = format!("{} in {}", constraint.text, within.name);
            rules.push(Constraint::unnamed(name, expr));
        }
        Ok(rules)
    }

    /// What the constraint sums under a feature, although nothing in the model has that name.
    pub fn missing_attributes(self, constraint: &UvlConstraint) -> Vec<String> {
        let mut missing = Vec::new();
        for operands in aggregate_operands(constraint) {
            if let [name, _root] = operands[..]
                && !self.is_attribute(name)
                && self.find(name).is_none()
            {
                missing.push(name.join("."));
            }
        }
        missing
    }

    fn translate(self, constraint: &UvlConstraint) -> Result<Expr, Fault> {
        Translator::new(&self.tree.model, &self, Dialect::Uvl).truth(&constraint.syntax)
    }

    /// The copies of the innermost copied feature that holds all the constraint mentions, if any
    /// does.
    fn copies_around(self, constraint: &UvlConstraint) -> Vec<usize> {
        // A sum over a feature's copies looks past any one of them.
        let is_feature = |path| self.find(path).is_some() && !self.is_attribute(path);
        for operands in aggregate_operands(constraint) {
            if matches!(operands[..], [only] if is_feature(only)) {
                return Vec::new();
            }
        }

        let paths = constraint.syntax.nodes().filter_map(Syntax::path);
        let mut mentioned = paths.filter_map(|path| self.find(path));
        let Some(first) = mentioned.next() else {
            return Vec::new();
        };

        let enclosing = |instance: usize| &self.tree.instances[instance].enclosing;
        let around_first = enclosing(first.instances[0]);
        let mut shared = around_first.len();
        for other in mentioned {
            let pairs = around_first.iter().zip(enclosing(other.instances[0]));
            let common = pairs.take_while(|(one, other)| std::ptr::eq(one.feature, other.feature));
            shared = shared.min(common.count());
        }
        if shared == 0 {
            return Vec::new();
        }

        let copy_around = |&instance: &usize| enclosing(instance)[shared - 1].instance;
        let mut copies: Vec<_> = first.instances.iter().map(copy_around).collect();
        copies.dedup();
        copies
    }

    /// The feature is the longest start of the path that names one.
    fn find(self, path: &[String]) -> Option<Reference<'a>> {
        for length in (1..=path.len().min(LONGEST_PATH)).rev() {
            let (feature, rest) = path.split_at(length);
            let name = format!("{}{}", self.prefix, feature.join("."));
            if let Some(instances) = self.tree.by_name.get(&name) {
                let attribute = match rest {
                    [] => None,
                    _ => Some(rest.join(".")),
                };
                return Some(Reference {
                    instances,
                    attribute,
                });
            }
        }
        None
    }

    /// Those of the instances that lie in this scope.
    fn visible(self, instances: &[usize]) -> Vec<&'a Instance<'a>> {
        let subtree = &self.within.subtree;
        let start = instances.partition_point(|&instance| instance < subtree.start);
        let end = instances.partition_point(|&instance| instance < subtree.end);

        let inside = instances[start..end].iter();
        inside.map(|&index| &self.tree.instances[index]).collect()
    }

    /// Whether any feature has an attribute of this name.
    fn is_attribute(self, path: &[String]) -> bool {
        let name = path.join(".");
        let mut instances = self.tree.instances.iter();
        instances.any(|instance| instance.feature.attribute(&name).is_some())
    }

    /// `None` if the feature has no such attribute. A number counts only while it is selected.
    fn attribute(self, instance: &Instance, name: &str) -> Result<Option<Term>, String> {
        let Some(value) = instance.feature.attribute(name) else {
            return Ok(None);
        };

        Ok(match value {
            AttributeValue::Number(number) => Some(match instance.selected {
                Some(var) => Term::lookup(var, &[Decimal::whole(0), *number])?,
                None => Term::number(*number),
            }),
            AttributeValue::Text(text) => {
                let code = self.tree.model.symbol_code(text);
                code.map(|code| Term::Symbolic(Expr::Symbol(code)))
            }
            AttributeValue::Truth(truth) => {
                let truth = Expr::Const((*truth).into());
                Some(Term::whole(Expr::all([instance.is_selected(), truth])))
            }
        })
    }

    /// The sum of an attribute over the copies of a feature. A text is the same in them all.
    fn attribute_of_copies(self, copies: &[&Instance], name: &str) -> Result<Term, String> {
        let mut terms = Vec::with_capacity(copies.len());
        for copy in copies {
            match self.attribute(copy, name)? {
                Some(term) => terms.push(term),
                None => return Err(no_attribute(copies[0], name)),
            }
        }

        if terms.len() == 1 || terms[0].is_symbolic() {
            return Ok(terms.swap_remove(0));
        }
        Term::sum(&self.tree.model, terms)
    }

    /// The value of a Boolean feature is whether it is selected.
    fn value(self, instance: &Instance) -> Term {
        match instance.value {
            Some(var) => Term::of_var(&self.tree.model, var),
            None => Term::whole(instance.is_selected()),
        }
    }

    fn unknown(self, path: &[String]) -> String {
        let names = self.tree.by_name.keys();
        let mut known: Vec<_> = names
            .filter_map(|name| name.strip_prefix(self.prefix))
            .collect();
        known.sort_unstable();

        let name = path.join(".");
        format!(
            "there is no feature \"{name}\"{}",
            did_you_mean(&name, known)
        )
    }

    fn sum_or_average(self, function: &str, args: &[Syntax]) -> Result<Term, String> {
        let mut terms = Vec::new();
        let mut selected = Vec::new();
        for summand in self.summands(args)? {
            terms.push(summand.term);
            selected.push(summand.is_selected);
        }

        let sum = Term::sum(&self.tree.model, terms)?;
        if function == "sum" {
            return Ok(sum);
        }
        // The average of nothing is 0, as UVL's own library evaluates it.
        let count = Op::Max.of([Expr::sum(selected), Expr::Const(1)]);
        sum.over(Term::whole(count))
    }

    fn summands(self, args: &[Syntax]) -> Result<Vec<Summand>, String> {
        let paths: Option<Vec<_>> = args.iter().map(Syntax::path).collect();
        let (name, root) = match paths.as_deref() {
            Some(&[name]) => (name, None),
            // Earlier versions of UVL put the feature first.
            Some(&[root, name]) if !self.is_attribute(root) && self.is_attribute(name) => {
                (name, Some(root))
            }
            Some(&[name, root]) => (name, Some(root)),
            _ => {
                return Err(
                    "sum and avg take an attribute, and perhaps a feature to stay under".into(),
                );
            }
        };
        let range = match root {
            Some(root) => self.instances_under(root)?,
            None => (0..self.tree.instances.len()).collect(),
        };

        if self.is_attribute(name) {
            return self.summands_by_attribute(&name.join("."), &range);
        }
        // Failing an attribute, the name may be a feature or its own attribute, summed over its
        // copies.
        match self.find(name) {
            Some(reference) => self.summands_by_copy(&reference, &range),
            None if root.is_some() => Ok(Vec::new()),
            None => Err(format!(
                "no feature has the attribute \"{}\"",
                name.join(".")
            )),
        }
    }

    /// The subtrees of the feature's copies in this scope, in rising order.
    fn instances_under(self, root: &[String]) -> Result<Vec<usize>, String> {
        let Some(reference) = self.find(root) else {
            return Err(self.unknown(root));
        };
        let roots = self.visible(reference.instances).into_iter();
        Ok(roots.flat_map(|root| root.subtree.clone()).collect())
    }

    fn summands_by_attribute(self, name: &str, range: &[usize]) -> Result<Vec<Summand>, String> {
        let mut summands = Vec::new();
        for &index in range {
            let instance = &self.tree.instances[index];
            if !instance.holds_copies
                && let Some(term) = self.attribute(instance, name)?
            {
                let is_selected = instance.is_selected();
                summands.push(Summand { term, is_selected });
            }
        }
        Ok(summands)
    }

    fn summands_by_copy(
        self,
        reference: &Reference,
        range: &[usize],
    ) -> Result<Vec<Summand>, String> {
        let name = reference.attribute.as_deref().unwrap_or("");
        let mut summands = Vec::new();

        for index in reference.instances {
            if range.binary_search(index).is_err() {
                continue;
            }
            let instance = &self.tree.instances[*index];
            let is_selected = instance.is_selected();

            let term = match self.attribute(instance, name)? {
                Some(term) => term,
                None if reference.attribute.is_none() || instance.value.is_some() => {
                    let value = self.value(instance).numeric(&self.tree.model)?;
                    value.times(Term::whole(is_selected.clone()))
                }
                None => return Err(no_attribute(instance, name)),
            };
            summands.push(Summand { term, is_selected });
        }
        Ok(summands)
    }
}

impl Resolver for Scope<'_> {
    fn resolve(&self, path: &[String], context: Context) -> Result<Term, String> {
        let Some(reference) = self.find(path) else {
            return match path {
                [word] if word == "true" || word == "false" => Ok(Term::truth(word == "true")),
                _ => Err(self.unknown(path)),
            };
        };
        let copies = self.visible(reference.instances);
        let Some(first) = copies.first() else {
            return Err(self.unknown(path));
        };

        if let Some(attribute) = &reference.attribute {
            return self.attribute_of_copies(&copies, attribute);
        }
        // A value has no "any": it is that of the first copy.
        if context == Context::Value && first.value.is_some() {
            return Ok(self.value(first));
        }
        Ok(Term::whole(match copies[..] {
            [only] => only.is_selected(),
            _ => Expr::any(copies.iter().map(|copy| copy.is_selected())),
        }))
    }

    fn aggregate(&self, function: &str, args: &[Syntax]) -> Option<Result<Term, String>> {
        if !AGGREGATES.contains(&function) {
            return None;
        }
        Some(self.sum_or_average(function, args))
    }
}

fn no_attribute(instance: &Instance, name: &str) -> String {
    format!("{} has no attribute \"{name}\"", instance.name)
}

/// The names that each `sum` and `avg` of a constraint is given.
fn aggregate_operands(constraint: &UvlConstraint) -> Vec<Vec<&[String]>> {
    let mut operands = Vec::new();
    for node in constraint.syntax.nodes() {
        if let Form::Call(function, args) = &node.form
            && AGGREGATES.contains(&function.as_str())
        {
            operands.push(args.iter().filter_map(Syntax::path).collect());
        }
    }
    operands
}
