//! The levels as docs/levels.md defines them, with no thought for speed. It shares no code with the
//! closure, not even the parser, so that each checks the other.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::model::{Constraint, Model, PerVar, ValueSet, VarId};

/// A variable with one of its values.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    var: VarId,
    value: i64,
}

/// The pairs of choices that may go together.
type Pairs = BTreeSet<[Choice; 2]>;

#[derive(Clone)]
struct Instance<'a> {
    model: &'a Model,
    vars: Vec<VarId>,
    rules: Vec<&'a Constraint>,
    domains: PerVar<Vec<i64>>,
    decided: BTreeSet<VarId>,
}

/// A sub-instance, and the variables whose values it tests.
struct Part<'a> {
    instance: Instance<'a>,
    targets: Vec<VarId>,
}

fn declared_domains(model: &Model) -> PerVar<Vec<i64>> {
    let listed = |var| model.domain(var).listed().to_vec();
    model.vars().map(listed).collect()
}

/// `None` if a domain is emptied.
pub fn closure(model: &Model, level: &str, decisions: &[Arc<Constraint>]) -> Option<ValueSet> {
    let mut domains = declared_domains(model);
    let mut rules: Vec<&Constraint> = model.constraints.iter().map(Arc::as_ref).collect();
    for decision in decisions {
        match decision.scope[..] {
            [var] => domains[var].retain(|&value| model.holds(&decision.expr, &|_| value)),
            _ => rules.push(decision),
        }
    }
    let decided = model
        .vars()
        .filter(|&var| domains[var].len() == 1)
        .collect();
    let vars = model.vars().collect();
    let instance = Instance {
        model,
        vars,
        rules,
        domains,
        decided,
    };

    let closed = instance.close(level)?;
    let left = closed.choices(&closed.vars).into_iter();
    let values = left.map(|choice| model.value_id(choice.var, choice.value).unwrap());
    Some(ValueSet::of(model.value_count(), values))
}

/// Splits at the first `sign` outside brackets that does not follow a digit.
fn split(level: &str, sign: char) -> Option<(&str, &str)> {
    let mut depth = 0;
    for (at, c) in level.char_indices() {
        let follows_digit = level[..at].ends_with(|c: char| c.is_ascii_digit());
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' => depth -= 1,
            _ if c == sign && depth == 0 && !follows_digit => {
                return Some((&level[..at], &level[at + 1..]));
            }
            _ => {}
        }
    }
    None
}

/// The number in a filter that starts with `prefix`.
fn limit(filter: &str, prefix: &str) -> Option<f64> {
    Some(filter.strip_prefix(prefix)?.parse().unwrap())
}

impl<'a> Instance<'a> {
    fn close(mut self, level: &str) -> Option<Self> {
        loop {
            let is_broken = |rule: &&'a Constraint| {
                let is_decided = rule.scope.iter().all(|var| self.decided.contains(var));
                is_decided && !self.only(rule).is_solvable()
            };
            if self.domains.iter().any(Vec::is_empty) || self.rules.iter().any(is_broken) {
                return None;
            }
            let lost = self.losses(level, None)?;
            if lost.is_empty() {
                return Some(self);
            }
            for Choice { var, value } in lost {
                self.domains[var].retain(|&other| other != value);
            }
        }
    }

    fn choices(&self, vars: &[VarId]) -> Vec<Choice> {
        let mut choices = Vec::new();
        for &var in vars {
            choices.extend(self.domains[var].iter().map(|&value| Choice { var, value }));
        }
        choices
    }

    fn only(&self, rule: &'a Constraint) -> Self {
        Instance {
            vars: rule.scope.clone(),
            rules: vec![rule],
            ..self.clone()
        }
    }

    fn among(&self, vars: &[VarId]) -> Self {
        let mut among = self.clone();
        among.vars = vars.to_vec();
        among
            .rules
            .retain(|rule| rule.scope.iter().all(|var| vars.contains(var)));
        among
    }

    fn taking(&self, Choice { var, value }: Choice) -> Self {
        let mut taken = self.clone();
        taken.domains[var] = vec![value];
        taken.decided.insert(var);
        taken
    }

    /// Its solutions. Counting stops once there are `enough`.
    fn count(&self, enough: usize) -> usize {
        let Some(&var) = self.vars.iter().find(|&&var| self.domains[var].len() > 1) else {
            let holds =
                |rule: &&Constraint| self.model.holds(&rule.expr, &|var| self.domains[var][0]);
            return usize::from(self.rules.iter().all(holds));
        };
        let mut count = 0;
        for choice in self.choices(&[var]) {
            if count < enough {
                count += self.taking(choice).count(enough);
            }
        }
        count
    }

    fn is_solvable(&self) -> bool {
        self.count(1) > 0
    }

    fn size(&self) -> u64 {
        self.vars
            .iter()
            .map(|&var| self.model.domain(var).size())
            .sum()
    }

    fn tightness(&self, rule: &'a Constraint) -> f64 {
        let mut alone = self.only(rule);
        alone.domains = declared_domains(self.model);
        1.0 - alone.count(usize::MAX) as f64 / self.model.tuple_count(&rule.scope) as f64
    }

    fn links(&self, a: VarId, b: VarId) -> impl Iterator<Item = &'a Constraint> {
        let rules = self.rules.iter().copied();
        rules.filter(move |rule| rule.scope.contains(&a) && rule.scope.contains(&b))
    }

    /// These variables and their neighbours.
    fn near(&self, vars: &[VarId]) -> Vec<VarId> {
        let touches = |a, b| a == b || self.links(a, b).next().is_some();
        let mut near = self.vars.clone();
        near.retain(|&other| vars.iter().any(|&var| touches(var, other)));
        near
    }

    /// The variables of the sub-instance round `var`, under `nic`, `K-lnic` or `K-nic`.
    fn neighbourhood(
        &self,
        var: VarId,
        family: &str,
        k: Option<usize>,
        filter: &str,
    ) -> Option<Vec<VarId>> {
        let mut near = self.near(&[var]);
        let Some(k) = k else {
            return Some(near);
        };
        if family == "lnic" {
            for _ in 1..k {
                near = self.near(&near);
            }
            return Some(near);
        }
        if filter.is_empty() {
            return (near.len() <= k).then_some(near);
        }

        let looseness = |rule| ((1.0 - self.tightness(rule)) * 1e6).round() as u64;
        near.sort_by_key(|&other| match filter {
            _ if other == var => None,
            "by=domain" => Some(self.model.domain(other).size()),
            "by=arity" => self
                .links(var, other)
                .map(|rule| rule.scope.len() as u64)
                .min(),
            _ => self.links(var, other).map(looseness).min(),
        });
        near.truncate(k);
        Some(near)
    }

    /// Every set of `size` variables, or all of them if they are fewer.
    fn subsets(&self, size: usize) -> Vec<Vec<VarId>> {
        let count = self.vars.len();
        let sets = (0u32..1 << count).filter(|set| set.count_ones() as usize == size.min(count));
        let members = |set: u32| {
            let places = (0..count).filter(|at| set >> at & 1 == 1);
            places.map(|at| self.vars[at]).collect()
        };
        sets.map(members).collect()
    }

    fn parts(&self, name: &str, filter: &str) -> Vec<Part<'a>> {
        let (k, family) = match name.split_once('-') {
            Some((k, family)) => (Some(k.parse().unwrap()), family),
            None => (None, name),
        };
        let whole = |instance: Self| Part {
            targets: instance.vars.clone(),
            instance,
        };
        let around = |&var: &VarId| {
            let instance = self.among(&self.neighbourhood(var, family, k, filter)?);
            Some(Part {
                instance,
                targets: vec![var],
            })
        };

        match family {
            "none" => Vec::new(),
            "ac" => self
                .rules
                .iter()
                .map(|rule| whole(self.only(rule)))
                .collect(),
            "fc" => {
                let is_undecided = |var: &&VarId| !self.decided.contains(var);
                let mut parts = self.parts("ac", "");
                parts.retain(|part| part.targets.iter().filter(is_undecided).count() <= 1);
                parts
            }
            "gc" => vec![whole(self.clone())],
            "pic" => self.parts("3-inverse", filter),
            "inverse" => {
                let sets = self.subsets(k.unwrap());
                sets.iter().map(|vars| whole(self.among(vars))).collect()
            }
            _ => self.vars.iter().filter_map(around).collect(),
        }
    }

    fn filtered(&self, filter: &str) -> Self {
        let mut filtered = self.clone();
        if let Some(most) = limit(filter, "arity<=") {
            filtered
                .rules
                .retain(|rule| rule.scope.len() as f64 <= most);
        }
        if let Some(least) = limit(filter, "tightness>=") {
            filtered
                .rules
                .retain(|rule| self.tightness(rule) >= least - 1e-9);
        }
        filtered
    }

    /// The values that one round removes. `None` if a sub-instance that is only checked fails.
    fn losses(&self, level: &str, inner: Option<&str>) -> Option<Vec<Choice>> {
        if let Some((a, b)) = split(level, '+') {
            return Some([self.losses(a, inner)?, self.losses(b, inner)?].concat());
        }
        if let Some((outer, inner)) = split(level, '-') {
            return self.losses(outer, Some(inner));
        }
        if level.starts_with('(') {
            return self.losses(&level[1..level.len() - 1], inner);
        }

        let unclosed = level.trim_end_matches(']');
        let (name, filter) = unclosed.split_once('[').unwrap_or((level, ""));
        let own = self.filtered(filter);
        match name {
            "sac" | "spic" | "srpc" => own.losses("gc", Some(&name[1..])),
            "rpc" | "maxrpc" | "spc" => {
                Some([own.losses("ac", None)?, own.path_losses(name)].concat())
            }
            _ => own.losses_in_parts(name, filter, inner),
        }
    }

    fn losses_in_parts(
        &self,
        name: &str,
        filter: &str,
        inner: Option<&str>,
    ) -> Option<Vec<Choice>> {
        let holds = |instance: Self| match inner {
            Some(inner) => instance.close(inner).is_some(),
            None => instance.is_solvable(),
        };
        let mut lost = Vec::new();
        for Part { instance, targets } in self.parts(name, filter) {
            if limit(filter, "size<=").is_some_and(|most| instance.size() as f64 > most) {
                continue;
            }
            if filter != "check" {
                let choices = self.choices(&targets).into_iter();
                lost.extend(choices.filter(|&choice| !holds(instance.taking(choice))));
            } else if !holds(instance) {
                return None;
            }
        }
        Some(lost)
    }

    fn binary_rules(&self, a: VarId, b: VarId) -> impl Iterator<Item = &'a Constraint> {
        self.links(a, b)
            .filter(move |rule| rule.scope.len() == 2 && a != b)
    }

    fn are_linked(&self, a: VarId, b: VarId) -> bool {
        self.binary_rules(a, b).next().is_some()
    }

    fn go_together(&self, a: Choice, b: Choice) -> bool {
        if a.var == b.var {
            return a == b;
        }
        let value = |var| if var == a.var { a.value } else { b.value };
        let mut rules = self.binary_rules(a.var, b.var);
        rules.all(|rule| self.model.holds(&rule.expr, &value))
    }

    /// Whether each third variable has a value that goes with both. Except under `spc`, only those
    /// linked to both count.
    fn extends(&self, name: &str, pairs: &Pairs, [a, b]: [Choice; 2]) -> bool {
        let counts = |&&third: &&VarId| {
            name == "spc" || (self.are_linked(a.var, third) && self.are_linked(b.var, third))
        };
        let fits = |c: Choice| pairs.contains(&[a, c]) && pairs.contains(&[b, c]);
        let mut thirds = self.vars.iter().filter(counts);
        thirds.all(|&third| self.choices(&[third]).into_iter().any(fits))
    }

    fn path_losses(&self, name: &str) -> Vec<Choice> {
        let choices = self.choices(&self.vars);
        let mut pairs = Pairs::new();
        for &a in &choices {
            let partners = choices.iter().filter(|&&b| self.go_together(a, b));
            pairs.extend(partners.map(|&b| [a, b]));
        }
        if name == "spc" {
            while let Some(&pair) = pairs
                .iter()
                .find(|&&pair| !self.extends(name, &pairs, pair))
            {
                pairs.remove(&pair);
            }
        }

        let is_supported_in = |a: Choice, other: VarId| {
            let mut supports = self.choices(&[other]);
            supports.retain(|&b| pairs.contains(&[a, b]));
            let is_excused = name == "rpc" && supports.len() > 1;
            is_excused || supports.iter().any(|&b| self.extends(name, &pairs, [a, b]))
        };
        let stays = |a: Choice| {
            let mut linked = self
                .vars
                .iter()
                .filter(|&&other| self.are_linked(a.var, other));
            pairs.contains(&[a, a]) && linked.all(|&other| is_supported_in(a, other))
        };
        choices
            .into_iter()
            .filter(|&choice| !stays(choice))
            .collect()
    }
}
