//! What the names in a UVL constraint stand for, copy by copy.

use super::uvl::{Instance, Tree};
use super::uvl_file::{Attribute, Rule};
use crate::base::Fault;
use crate::base::text::did_you_mean;
use crate::format::Placed;
use crate::format::expression::{Dialect, Meaning, Names, Syntax, Term};
use crate::model::{Constraint, Decimal, Expr};

/// A constraint is read in the scope of one copy. A feature outside that copy means any of its copies.
pub struct Scope<'a> {
    tree: &'a Tree<'a>,
    prefix: &'a str,
    within: &'a Instance<'a>,
}

impl<'a> Scope<'a> {
    /// The rule, once for each copy of the innermost copied feature that holds all it mentions.
    pub fn rules(tree: &'a Tree<'a>, prefix: &'a str, rule: &Rule) -> Result<Vec<Constraint>, Fault> {
        let whole = Scope { tree, prefix, within: &tree.instances[0] };
        let mut mentioned = Vec::new();
        rule.syntax.visit(&mut |node| {
            mentioned.extend(node.path().and_then(|path| whole.find(path)).map(|(instances, _)| instances))
        });
        let chain = |instances: &[usize]| &tree.instances[instances[0]].copies;
        let shared = |depth: usize| {
            let copied = |instances: &&[usize]| chain(instances).get(depth).map(|&(feature, _, _)| feature);
            mentioned.first().and_then(copied).is_some()
                && mentioned.iter().all(|other| copied(other) == copied(&mentioned[0]))
        };
        let Some(depth) = (0..).take_while(|&depth| shared(depth)).last() else {
            let expr = Meaning::new(&tree.model, &whole, Dialect::Uvl).truth(&rule.syntax)?;
            return Ok(vec![Constraint::new(&rule.text, expr)]);
        };
        let mut holders: Vec<_> = mentioned[0].iter().map(|&at| tree.instances[at].copies[depth].2).collect();
        holders.dedup();
        let (mut rules, mut size) = (Vec::new(), 0);
        for within in holders.into_iter().map(|holder| &tree.instances[holder]) {
            let expr = Meaning::new(&tree.model, &Scope { within, ..whole }, Dialect::Uvl).truth(&rule.syntax)?;
            // The first copy is bound as a plain feature would be, and a later one only if it is taken.
            let expr = if within.copies.iter().all(|&(_, number, _)| number == 1) {
                expr
            } else {
                within.is_selected().implies(expr)
            };
            size += expr.size();
            tree.model.room_for(size).at(rule.syntax.at)?;
            rules.push(Constraint::new(format!("{} in {}", rule.text, within.name), expr));
        }
        Ok(rules)
    }

    /// The instances of the longest start of the path that names a feature, and the rest of the path.
    fn find<'p>(&self, path: &'p [String]) -> Option<(&'a [usize], &'p [String])> {
        let named = |len: usize| self.tree.by_name.get(&format!("{}{}", self.prefix, path[..len].join(".")));
        (1..=path.len().min(64)).rev().find_map(|len| Some((&named(len)?[..], &path[len..])))
    }

    /// Those of the instances that lie in this scope's copy.
    fn visible(&self, instances: &'a [usize]) -> Vec<&'a Instance<'a>> {
        let range = &self.within.span;
        let from = instances.partition_point(|&at| at < range.start);
        let to = instances.partition_point(|&at| at < range.end);
        instances[from..to].iter().map(|&at| &self.tree.instances[at]).collect()
    }

    /// A number counts only while its feature is selected.
    fn attribute(&self, instance: &Instance, name: &str) -> Option<Result<Term, String>> {
        Some(match (&instance.feature.attributes.iter().find(|&(own, _)| own == name)?.1, instance.selected) {
            (Attribute::Number(number), Some(var)) => Term::lookup(var, &[Decimal::whole(0), *number]),
            (Attribute::Number(number), None) => Ok(Term::number(*number)),
            (Attribute::Text(text), _) => Ok(Term::Symbolic(Expr::Symbol(self.tree.model.symbol_code(text)?))),
            (Attribute::Truth(truth), _) => {
                Ok(Term::whole(Expr::all([instance.is_selected(), Expr::Const((*truth).into())])))
            }
        })
    }

    fn value(&self, instance: &Instance) -> Term {
        instance.value.map_or_else(|| Term::whole(instance.is_selected()), |var| Term::of_var(&self.tree.model, var))
    }

    fn unknown(&self, path: &[String]) -> String {
        let mut known: Vec<_> = self.tree.by_name.keys().filter_map(|name| name.strip_prefix(self.prefix)).collect();
        known.sort_unstable();
        format!("there is no feature \"{}\"{}", path.join("."), did_you_mean(&path.join("."), known))
    }

    /// The terms that `sum` and `avg` range over, each with whether it counts.
    fn summands(&self, args: &[Syntax]) -> Result<Vec<(Term, Expr)>, String> {
        let paths: Vec<_> = args.iter().filter_map(Syntax::path).collect();
        let (name, root) = match paths[..] {
            [name] if args.len() == 1 => (name, None),
            [name, root] if args.len() == 2 => (name, Some(root)),
            _ => return Err("sum and avg take an attribute, and perhaps a feature to stay under".into()),
        };
        let instances = &self.tree.instances;
        let everywhere = 0..instances.len();
        let ranges = match root.map(|root| self.find(root).ok_or_else(|| self.unknown(root))).transpose()? {
            Some((roots, _)) => self.visible(roots).iter().map(|root| root.span.clone()).collect(),
            None => vec![everywhere],
        };
        let below = ranges.into_iter().flat_map(|range| &instances[range]).filter(|instance| !instance.holds_copies);
        let carried = below.filter_map(|instance| {
            Some(self.attribute(instance, &name.join("."))?.map(|term| (term, instance.is_selected())))
        });
        let summands = carried.collect::<Result<Vec<_>, _>>()?;
        if summands.is_empty() && root.is_none() {
            // Failing an attribute, the name may be a numeric feature, summed over its copies.
            let (found, _) =
                self.find(name).ok_or_else(|| format!("no feature has the attribute \"{}\"", name.join(".")))?;
            let summand = |instance: &Instance| {
                (self.value(instance).times(Term::whole(instance.is_selected())), instance.is_selected())
            };
            return Ok(self.visible(found).into_iter().map(summand).collect());
        }
        Ok(summands)
    }
}

impl Names for Scope<'_> {
    fn term(&self, path: &[String], as_truth: bool) -> Result<Term, String> {
        let Some((instances, rest)) = self.find(path) else {
            let constant = ["false", "true"].iter().position(|word| path == [*word]);
            return constant.map(|truth| Term::whole(Expr::Const(truth as i64))).ok_or_else(|| self.unknown(path));
        };
        let instances = self.visible(instances);
        let Some(first) = instances.first() else { return Err(self.unknown(path)) };
        if !rest.is_empty() {
            let missing = || format!("{} has no attribute \"{}\"", first.name, rest.join("."));
            let terms =
                instances.iter().map(|instance| self.attribute(instance, &rest.join(".")).ok_or_else(missing)?);
            let mut terms = terms.collect::<Result<Vec<_>, _>>()?;
            let is_one = terms.len() == 1 || matches!(terms[0], Term::Symbolic(_));
            return if is_one { Ok(terms.swap_remove(0)) } else { Term::sum(&self.tree.model, terms) };
        }
        match instances[..] {
            [only] if as_truth => Ok(Term::whole(only.is_selected())),
            [only] => Ok(self.value(only)),
            _ if as_truth || first.value.is_none() => {
                Ok(Term::whole(Expr::any(instances.iter().map(|copy| copy.is_selected()))))
            }
            // A value has no "any": it is that of the first copy.
            _ => Ok(self.value(first)),
        }
    }

    fn aggregate(&self, function: &str, args: &[Syntax]) -> Option<Result<Term, String>> {
        ["sum", "avg"].contains(&function).then(|| {
            let (terms, selected): (Vec<_>, Vec<_>) = self.summands(args)?.into_iter().unzip();
            let sum = Term::sum(&self.tree.model, terms)?;
            if function == "sum" { Ok(sum) } else { sum.over(Term::whole(Expr::sum(selected))) }
        })
    }
}
