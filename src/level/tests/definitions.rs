//! The levels as docs/levels.md defines them, with no thought for speed.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::model::{Constraint, Model, PerVar, ValueSet, VarId};

#[derive(Clone)]
struct Instance<'a> {
    model: &'a Model,
    vars: Vec<VarId>,
    rules: Vec<&'a Constraint>,
    domains: PerVar<Vec<i64>>,
    decided: BTreeSet<VarId>,
}

pub fn closure(model: &Model, level: &str, decisions: &[Arc<Constraint>]) -> Option<ValueSet> {
    let (choices, posts): (Vec<_>, Vec<_>) = decisions
        .iter()
        .map(|rule| &**rule)
        .partition(|rule| rule.scope.len() == 1);
    let allows = |var: VarId, value: i64| {
        choices
            .iter()
            .all(|rule| rule.scope != [var] || model.holds(&rule.expr, &|_| value))
    };
    let domains: PerVar<Vec<_>> = model
        .vars()
        .map(|var| {
            model
                .domain(var)
                .listed()
                .iter()
                .copied()
                .filter(|&v| allows(var, v))
                .collect()
        })
        .collect();
    let rules = model
        .constraints
        .iter()
        .map(|rule| &**rule)
        .chain(posts)
        .collect();
    let decided = model
        .vars()
        .filter(|&var| domains[var].len() == 1)
        .collect();
    let closed = Instance {
        model,
        vars: model.vars().collect(),
        rules,
        domains,
        decided,
    }
    .close(level)?;
    Some(ValueSet::of(
        model.value_count(),
        model.vars().flat_map(|var| {
            closed.domains[var]
                .iter()
                .map(move |&v| model.value_id(var, v).unwrap())
        }),
    ))
}

/// Splits at the first `sign` outside brackets that does not follow a digit.
fn split(level: &str, sign: char) -> Option<(&str, &str)> {
    let mut depth = 0;
    let at = level.char_indices().position(|(at, c)| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth == 0 && c == sign && !level[..at].ends_with(|c: char| c.is_ascii_digit())
    })?;
    Some((&level[..at], &level[at + 1..]))
}

impl<'a> Instance<'a> {
    fn close(mut self, level: &str) -> Option<Self> {
        loop {
            let broken = |rule: &&Constraint| {
                rule.scope.iter().all(|var| self.decided.contains(var))
                    && !self.part(&rule.scope, vec![rule]).solvable()
            };
            if self.domains.iter().any(Vec::is_empty) || self.rules.iter().any(broken) {
                return None;
            }
            let lost = self.losses(level, None)?;
            if lost.is_empty() {
                return Some(self);
            }
            for (var, value) in lost {
                self.domains[var].retain(|&other| other != value);
            }
        }
    }

    fn part(&self, vars: &[VarId], rules: Vec<&'a Constraint>) -> Self {
        Instance {
            vars: vars.to_vec(),
            rules,
            ..self.clone()
        }
    }

    fn among(&self, vars: &[VarId]) -> Self {
        self.part(
            vars,
            self.rules
                .iter()
                .copied()
                .filter(|rule| rule.scope.iter().all(|var| vars.contains(var)))
                .collect(),
        )
    }

    fn taking(&self, var: VarId, value: i64) -> Self {
        let mut taken = self.clone();
        taken.domains[var] = vec![value];
        taken.decided.insert(var);
        taken
    }

    fn count(&self, enough: usize) -> usize {
        match self.vars.iter().find(|&&var| self.domains[var].len() > 1) {
            Some(&var) => self.domains[var].iter().fold(0, |so_far, &value| {
                if so_far >= enough {
                    so_far
                } else {
                    so_far + self.taking(var, value).count(enough)
                }
            }),
            None => usize::from(
                self.rules
                    .iter()
                    .all(|rule| self.model.holds(&rule.expr, &|var| self.domains[var][0])),
            ),
        }
    }

    fn solvable(&self) -> bool {
        self.count(1) > 0
    }

    fn tightness(&self, rule: &'a Constraint) -> f64 {
        let domains = self
            .model
            .vars()
            .map(|var| self.model.domain(var).listed().to_vec())
            .collect();
        1.0 - Instance {
            domains,
            ..self.part(&rule.scope, vec![rule])
        }
        .count(usize::MAX) as f64
            / self.model.tuple_count(&rule.scope) as f64
    }

    fn links(&self, a: VarId, b: VarId) -> impl Iterator<Item = &'a Constraint> {
        self.rules
            .iter()
            .copied()
            .filter(move |rule| rule.scope.contains(&a) && rule.scope.contains(&b))
    }

    fn near(&self, vars: &[VarId]) -> Vec<VarId> {
        self.vars
            .iter()
            .copied()
            .filter(|&other| {
                vars.iter()
                    .any(|&var| var == other || self.links(var, other).next().is_some())
            })
            .collect()
    }

    /// The sub-instances of a level, each with its variables to test.
    fn parts(&self, name: &str, filter: &str) -> Vec<(Self, Vec<VarId>)> {
        let (count, family) = name.split_once('-').map_or((0, name), |(count, family)| {
            (count.parse().unwrap(), family)
        });
        let around = |var: VarId| match (family, count, filter) {
            ("nic", 0, _) => Some(self.near(&[var])),
            ("lnic", ..) => Some((0..count).fold(vec![var], |vars, _| self.near(&vars))),
            (.., "") => Some(self.near(&[var])).filter(|near| near.len() <= count),
            _ => {
                let rank = |other: VarId| match filter {
                    "by=domain" => self.model.domain(other).size(),
                    "by=arity" => self
                        .links(var, other)
                        .map(|rule| rule.scope.len() as u64)
                        .min()
                        .unwrap(),
                    _ => self
                        .links(var, other)
                        .map(|rule| ((1.0 - self.tightness(rule)) * 1e6).round() as u64)
                        .min()
                        .unwrap(),
                };
                let mut near = self.near(&[var]);
                near.sort_by_key(|&other| {
                    if other == var {
                        None
                    } else {
                        Some(rank(other))
                    }
                });
                Some(near.into_iter().take(count).collect())
            }
        };
        match family {
            "ac" => self
                .rules
                .iter()
                .map(|rule| (self.part(&rule.scope, vec![rule]), rule.scope.clone()))
                .collect(),
            "gc" => vec![(self.clone(), self.vars.clone())],
            "pic" => self.parts("3-inverse", filter),
            "inverse" => {
                let sets = (0u32..1 << self.vars.len())
                    .filter(|set| set.count_ones() as usize == count.min(self.vars.len()));
                let members = |set: u32| {
                    (0..self.vars.len())
                        .filter(|at| set >> at & 1 == 1)
                        .map(|at| self.vars[at])
                        .collect::<Vec<_>>()
                };
                sets.map(|set| (self.among(&members(set)), members(set)))
                    .collect()
            }
            _ => self
                .vars
                .iter()
                .filter_map(|&var| Some((self.among(&around(var)?), vec![var])))
                .collect(),
        }
    }

    /// The values that one round removes. `None` if a sub-instance that is only checked fails.
    fn losses(&self, level: &str, inner: Option<&str>) -> Option<Vec<(VarId, i64)>> {
        if let Some((a, b)) = split(level, '+') {
            return Some([self.losses(a, inner)?, self.losses(b, inner)?].concat());
        }
        if let Some((outer, inner)) = split(level, '-') {
            return self.losses(outer, Some(inner));
        }
        if level.starts_with('(') {
            return self.losses(&level[1..level.len() - 1], inner);
        }
        let (name, filter) = level
            .trim_end_matches(']')
            .split_once('[')
            .unwrap_or((level, ""));
        let limit = |start: &str| {
            filter
                .strip_prefix(start)
                .map(|number| number.parse::<f64>().unwrap())
        };
        let passes = |rule: &&'a Constraint| {
            limit("arity<=").is_none_or(|most| rule.scope.len() as f64 <= most)
                && limit("tightness>=").is_none_or(|least| self.tightness(rule) >= least - 1e-9)
        };
        let own = self.part(
            &self.vars,
            self.rules.iter().copied().filter(passes).collect(),
        );
        let values = |vars: &[VarId]| {
            vars.iter()
                .flat_map(|&var| self.domains[var].iter().map(move |&value| (var, value)))
                .collect::<Vec<_>>()
        };
        let mut parts = match name {
            "none" => Vec::new(),
            "sac" | "spic" | "srpc" => return own.losses("gc", Some(&name[1..])),
            "fc" => own
                .parts("ac", "")
                .into_iter()
                .filter(|part| {
                    part.1
                        .iter()
                        .filter(|var| !self.decided.contains(var))
                        .count()
                        <= 1
                })
                .collect(),
            "rpc" | "maxrpc" | "spc" => {
                return Some(
                    [
                        own.losses("ac", None)?,
                        own.path_losses(name, values(&own.vars)),
                    ]
                    .concat(),
                );
            }
            _ => own.parts(name, filter),
        };
        let size = |part: &Self| {
            part.vars
                .iter()
                .map(|&var| self.model.domain(var).size())
                .sum::<u64>() as f64
        };
        parts.retain(|part| limit("size<=").is_none_or(|most| size(&part.0) <= most));
        let holds = |part: Self| {
            inner.map_or_else(
                || part.solvable(),
                |inner| part.clone().close(inner).is_some(),
            )
        };
        if filter == "check" {
            return parts.into_iter().all(|part| holds(part.0)).then(Vec::new);
        }
        Some(
            parts
                .iter()
                .flat_map(|(part, vars)| {
                    values(vars)
                        .into_iter()
                        .filter(|&(var, value)| !holds(part.taking(var, value)))
                })
                .collect(),
        )
    }

    fn path_losses(&self, name: &str, values: Vec<(VarId, i64)>) -> Vec<(VarId, i64)> {
        let binary = |a: VarId, b: VarId| {
            self.links(a, b)
                .filter(move |rule| rule.scope.len() == 2 && a != b)
        };
        let linked = |a: VarId, b: VarId| binary(a, b).next().is_some();
        let go_together = |(a, x): (VarId, i64), (b, y): (VarId, i64)| {
            binary(a, b).all(|rule| {
                self.model
                    .holds(&rule.expr, &|var| if var == a { x } else { y })
            })
        };
        let mut pairs: BTreeSet<_> = values
            .iter()
            .flat_map(|&a| values.iter().map(move |&b| (a, b)))
            .filter(|&(a, b)| {
                if a.0 == b.0 {
                    a == b
                } else {
                    go_together(a, b)
                }
            })
            .collect();
        let extends = |pairs: &BTreeSet<_>, a: (VarId, i64), b: (VarId, i64)| {
            let mut thirds = self
                .vars
                .iter()
                .filter(|&&third| name == "spc" || linked(a.0, third) && linked(b.0, third));
            thirds.all(|&third| {
                self.domains[third]
                    .iter()
                    .any(|&z| pairs.contains(&(a, (third, z))) && pairs.contains(&(b, (third, z))))
            })
        };
        while let Some(&bad) = pairs
            .iter()
            .find(|&&(a, b)| name == "spc" && !extends(&pairs, a, b))
        {
            pairs.remove(&bad);
        }
        let is_lost = |&a: &(VarId, i64)| {
            !pairs.contains(&(a, a))
                || self
                    .vars
                    .iter()
                    .filter(|&&other| linked(a.0, other))
                    .any(|&other| {
                        let supports: Vec<_> = values
                            .iter()
                            .copied()
                            .filter(|&b| b.0 == other && pairs.contains(&(a, b)))
                            .collect();
                        !(name == "rpc" && supports.len() > 1
                            || supports.iter().any(|&b| extends(&pairs, a, b)))
                    })
        };
        values.iter().copied().filter(is_lost).collect()
    }
}
