//! What the names in a UVL constraint stand for, copy by copy.

use super::uvl::{Instance, Tree};
use super::uvl_file::{Attribute, UvlConstraint};
use crate::base::Fault;
use crate::base::text::did_you_mean;
use crate::format::Placed;
use crate::format::expression::{Dialect, Form, Meaning, Names, Syntax, Term};
use crate::model::{Constraint, Decimal, Expr, Op};

const AGGREGATES: [&str; 2] = ["sum", "avg"];

/// The names that each `sum` and `avg` of a rule is given.
fn aggregated(rule: &UvlConstraint) -> Vec<Vec<&[String]>> {
    let mut operands = Vec::new();
    rule.syntax.visit(&mut |node| {
        if let Form::Apply(function, args) = &node.form
            && AGGREGATES.contains(&function.as_str())
        {
            operands.push(args.iter().filter_map(Syntax::path).collect());
        }
    });
    operands
}

/// A constraint is read in the scope of one copy. A feature outside that copy means any of its copies.
pub struct Scope<'a> {
    tree: &'a Tree<'a>,
    prefix: &'a str,
    within: &'a Instance<'a>,
}

impl<'a> Scope<'a> {
    /// The rule, once for each copy of the innermost copied feature that holds all it mentions.
    pub fn rules(
        tree: &'a Tree<'a>,
        prefix: &'a str,
        rule: &UvlConstraint,
    ) -> Result<Vec<Constraint>, Fault> {
        let whole = Scope {
            tree,
            prefix,
            within: &tree.instances[0],
        };
        let mut mentioned = Vec::new();
        rule.syntax.visit(&mut |node| {
            mentioned.extend(
                node.path()
                    .and_then(|path| whole.find(path))
                    .map(|(instances, _)| instances),
            )
        });
        // A sum over a feature's copies looks past any one of them.
        let is_feature = |path| whole.find(path).is_some() && !whole.is_attribute(path);
        let sums_copies = aggregated(rule)
            .iter()
            .any(|paths| matches!(paths[..], [only] if is_feature(only)));
        let chain = |instances: &[usize]| &tree.instances[instances[0]].copies;
        let shared = |depth: usize| {
            let copied =
                |instances: &&[usize]| chain(instances).get(depth).map(|&(feature, _, _)| feature);
            mentioned.first().and_then(copied).is_some()
                && mentioned
                    .iter()
                    .all(|other| copied(other) == copied(&mentioned[0]))
        };
        let Some(depth) = (0..)
            .take_while(|&depth| !sums_copies && shared(depth))
            .last()
        else {
            let expr = Meaning::new(&tree.model, &whole, Dialect::Uvl).truth(&rule.syntax)?;
            return Ok(vec![Constraint::new(&rule.text, expr)]);
        };
        let mut holders: Vec<_> = mentioned[0]
            .iter()
            .map(|&at| tree.instances[at].copies[depth].2)
            .collect();
        holders.dedup();
        let (mut rules, mut size) = (Vec::new(), 0);
        for within in holders.into_iter().map(|holder| &tree.instances[holder]) {
            let expr = Meaning::new(&tree.model, &Scope { within, ..whole }, Dialect::Uvl)
                .truth(&rule.syntax)?;
            // The first copy is bound as a plain feature would be, and a later one only if it is taken.
            let expr = if within.copies.iter().all(|&(_, number, _)| number == 1) {
                expr
            } else {
                within.is_selected().implies(expr)
            };
            size += expr.size();
            tree.model.room_for(size).at(rule.syntax.at)?;
            rules.push(Constraint::new(
                format!("{} in {}", rule.text, within.name),
                expr,
            ));
        }
        Ok(rules)
    }

    /// What the rule sums under a feature, although nothing in the model has that name.
    pub fn missing_attributes(
        tree: &'a Tree<'a>,
        prefix: &'a str,
        rule: &UvlConstraint,
    ) -> Vec<String> {
        let whole = Scope {
            tree,
            prefix,
            within: &tree.instances[0],
        };
        let mut missing = Vec::new();
        for paths in aggregated(rule) {
            if let [name, _] = paths[..]
                && !whole.is_attribute(name)
                && whole.find(name).is_none()
            {
                missing.push(name.join("."));
            }
        }
        missing
    }

    /// The instances of the longest start of the path that names a feature, and the rest of the path.
    fn find<'p>(&self, path: &'p [String]) -> Option<(&'a [usize], &'p [String])> {
        let named = |len: usize| {
            self.tree
                .by_name
                .get(&format!("{}{}", self.prefix, path[..len].join(".")))
        };
        (1..=path.len().min(64))
            .rev()
            .find_map(|len| Some((&named(len)?[..], &path[len..])))
    }

    /// Those of the instances that lie in this scope's copy.
    fn visible(&self, instances: &'a [usize]) -> Vec<&'a Instance<'a>> {
        let range = &self.within.span;
        let from = instances.partition_point(|&at| at < range.start);
        let to = instances.partition_point(|&at| at < range.end);
        instances[from..to]
            .iter()
            .map(|&at| &self.tree.instances[at])
            .collect()
    }

    /// A number counts only while its feature is selected.
    fn attribute(&self, instance: &Instance, name: &str) -> Option<Result<Term, String>> {
        Some(
            match (
                &instance
                    .feature
                    .attributes
                    .iter()
                    .find(|&(own, _)| own == name)?
                    .1,
                instance.selected,
            ) {
                (Attribute::Number(number), Some(var)) => {
                    Term::lookup(var, &[Decimal::whole(0), *number])
                }
                (Attribute::Number(number), None) => Ok(Term::number(*number)),
                (Attribute::Text(text), _) => Ok(Term::Symbolic(Expr::Symbol(
                    self.tree.model.symbol_code(text)?,
                ))),
                (Attribute::Truth(truth), _) => Ok(Term::whole(Expr::all([
                    instance.is_selected(),
                    Expr::Const((*truth).into()),
                ]))),
            },
        )
    }

    fn value(&self, instance: &Instance) -> Term {
        instance.value.map_or_else(
            || Term::whole(instance.is_selected()),
            |var| Term::of_var(&self.tree.model, var),
        )
    }

    fn unknown(&self, path: &[String]) -> String {
        let mut known: Vec<_> = self
            .tree
            .by_name
            .keys()
            .filter_map(|name| name.strip_prefix(self.prefix))
            .collect();
        known.sort_unstable();
        format!(
            "there is no feature \"{}\"{}",
            path.join("."),
            did_you_mean(&path.join("."), known)
        )
    }

    fn is_attribute(&self, path: &[String]) -> bool {
        let name = path.join(".");
        self.tree.instances.iter().any(|instance| {
            instance
                .feature
                .attributes
                .iter()
                .any(|(own, _)| *own == name)
        })
    }

    /// The terms that `sum` and `avg` range over, each with whether it counts.
    fn summands(&self, args: &[Syntax]) -> Result<Vec<(Term, Expr)>, String> {
        let paths: Vec<_> = args.iter().filter_map(Syntax::path).collect();
        let (name, root) = match paths[..] {
            [name] if args.len() == 1 => (name, None),
            // Earlier versions of UVL put the feature first.
            [root, name]
                if args.len() == 2 && !self.is_attribute(root) && self.is_attribute(name) =>
            {
                (name, Some(root))
            }
            [name, root] if args.len() == 2 => (name, Some(root)),
            _ => {
                return Err(
                    "sum and avg take an attribute, and perhaps a feature to stay under".into(),
                );
            }
        };
        let mut below = Vec::new();
        match root
            .map(|root| self.find(root).ok_or_else(|| self.unknown(root)))
            .transpose()?
        {
            Some((roots, _)) => {
                for root in self.visible(roots) {
                    below.extend(root.span.clone());
                }
            }
            None => below.extend(0..self.tree.instances.len()),
        }

        let mut summands = Vec::new();
        if self.is_attribute(name) {
            for instance in below
                .into_iter()
                .map(|at| &self.tree.instances[at])
                .filter(|own| !own.holds_copies)
            {
                if let Some(term) = self.attribute(instance, &name.join(".")) {
                    summands.push((term?, instance.is_selected()));
                }
            }
            return Ok(summands);
        }

        // Failing an attribute, the name may be a feature or its own attribute, summed over its copies.
        let (copies, rest) = match (self.find(name), root) {
            (Some(found), _) => found,
            (None, Some(_)) => return Ok(summands),
            (None, None) => {
                return Err(format!(
                    "no feature has the attribute \"{}\"",
                    name.join(".")
                ));
            }
        };
        for instance in copies
            .iter()
            .filter(|at| below.binary_search(at).is_ok())
            .map(|&at| &self.tree.instances[at])
        {
            let term = match self.attribute(instance, &rest.join(".")) {
                Some(term) => term?,
                None if rest.is_empty() || instance.value.is_some() => self
                    .value(instance)
                    .numeric(&self.tree.model)?
                    .times(Term::whole(instance.is_selected())),
                None => {
                    return Err(format!(
                        "{} has no attribute \"{}\"",
                        instance.name,
                        rest.join(".")
                    ));
                }
            };
            summands.push((term, instance.is_selected()));
        }
        Ok(summands)
    }
}

impl Names for Scope<'_> {
    fn term(&self, path: &[String], as_truth: bool) -> Result<Term, String> {
        let Some((instances, rest)) = self.find(path) else {
            let constant = ["false", "true"].iter().position(|word| path == [*word]);
            return constant
                .map(|truth| Term::whole(Expr::Const(truth as i64)))
                .ok_or_else(|| self.unknown(path));
        };
        let instances = self.visible(instances);
        let Some(first) = instances.first() else {
            return Err(self.unknown(path));
        };
        if !rest.is_empty() {
            let missing = || format!("{} has no attribute \"{}\"", first.name, rest.join("."));
            let terms = instances.iter().map(|instance| {
                self.attribute(instance, &rest.join("."))
                    .ok_or_else(missing)?
            });
            let mut terms = terms.collect::<Result<Vec<_>, _>>()?;
            let is_one = terms.len() == 1 || matches!(terms[0], Term::Symbolic(_));
            return if is_one {
                Ok(terms.swap_remove(0))
            } else {
                Term::sum(&self.tree.model, terms)
            };
        }
        match instances[..] {
            [only] if as_truth => Ok(Term::whole(only.is_selected())),
            [only] => Ok(self.value(only)),
            _ if as_truth || first.value.is_none() => Ok(Term::whole(Expr::any(
                instances.iter().map(|copy| copy.is_selected()),
            ))),
            // A value has no "any": it is that of the first copy.
            _ => Ok(self.value(first)),
        }
    }

    fn aggregate(&self, function: &str, args: &[Syntax]) -> Option<Result<Term, String>> {
        AGGREGATES.contains(&function).then(|| {
            let (terms, selected): (Vec<_>, Vec<_>) = self.summands(args)?.into_iter().unzip();
            let sum = Term::sum(&self.tree.model, terms)?;
            if function == "sum" {
                return Ok(sum);
            }
            // The average of nothing is 0, as UVL's own library evaluates it.
            sum.over(Term::whole(
                Op::Max.of([Expr::sum(selected), Expr::Const(1)]),
            ))
        })
    }
}
