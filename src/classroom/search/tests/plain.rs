//! Each search once more, as plainly as it can be written, for binary constraints in the declared
//! order. Each returns the number of assignments that it tries up to its first solution.

use std::collections::BTreeSet;

use crate::model::{Expr, Model, Op, VarId};

type Domains = Vec<Vec<usize>>;

pub struct Csp {
    pub sizes: Vec<usize>,
    /// The pairs of variables that have a rule, in the order of the rules.
    pub pairs: Vec<(usize, usize)>,
    /// Each `(x, a, y, b)` such that x = a and y = b cannot go together, both ways round.
    clashes: BTreeSet<(usize, usize, usize, usize)>,
}

impl Csp {
    /// The model's rules must be binary, or all-differents.
    pub fn of(model: &Model) -> Csp {
        let mut binary = Vec::new();
        for rule in model.hard_rules() {
            let Expr::Call(Op::AllDifferent, terms) = &rule.expr else {
                binary.push(rule.expr.clone());
                continue;
            };
            for (at, term) in terms.iter().enumerate() {
                binary.extend(
                    terms[..at]
                        .iter()
                        .map(|own| own.clone().differs(term.clone())),
                );
            }
        }

        let mut clashes = BTreeSet::new();
        let mut pairs = Vec::new();
        for rule in binary {
            let [x, y] = rule.scope()[..] else {
                panic!("a rule is not binary");
            };
            let pair = (x.min(y).index(), x.max(y).index());
            if !pairs.contains(&pair) {
                pairs.push(pair);
            }

            for (a, first) in model.value_ids(x).enumerate() {
                for (b, second) in model.value_ids(y).enumerate() {
                    let value = |var: VarId| model.value(if var == x { first } else { second });
                    if !model.holds(&rule, &value) {
                        clashes.insert((x.index(), a, y.index(), b));
                        clashes.insert((y.index(), b, x.index(), a));
                    }
                }
            }
        }

        let sizes = model.vars().map(|var| model.value_ids(var).len()).collect();
        Csp {
            sizes,
            pairs,
            clashes,
        }
    }

    pub fn clash(&self, x: usize, a: usize, y: usize, b: usize) -> bool {
        self.clashes.contains(&(x, a, y, b))
    }

    fn domains(&self) -> Domains {
        self.sizes.iter().map(|&size| (0..size).collect()).collect()
    }

    /// Depth first, where `filter` is given the domains after each assignment and its variable.
    fn search(
        &self,
        x: usize,
        domains: &Domains,
        filter: &dyn Fn(Domains, usize) -> Option<Domains>,
        nodes: &mut u64,
    ) -> bool {
        if x == self.sizes.len() {
            return true;
        }
        for &a in &domains[x] {
            *nodes += 1;
            let mut next = domains.clone();
            next[x] = vec![a];
            if filter(next, x).is_some_and(|next| self.search(x + 1, &next, filter, nodes)) {
                return true;
            }
        }
        false
    }

    fn count(
        &self,
        start: Option<Domains>,
        filter: &dyn Fn(Domains, usize) -> Option<Domains>,
    ) -> u64 {
        let mut nodes = 0;
        if let Some(start) = start {
            self.search(0, &start, filter, &mut nodes);
        }
        nodes
    }

    pub fn bt(&self) -> u64 {
        self.count(Some(self.domains()), &|domains, x| {
            let clashes = (0..x).any(|y| self.clash(x, domains[x][0], y, domains[y][0]));
            (!clashes).then_some(domains)
        })
    }

    pub fn fc(&self) -> u64 {
        self.count(Some(self.domains()), &|mut domains, x| {
            let a = domains[x][0];
            for (y, domain) in domains.iter_mut().enumerate().skip(x + 1) {
                domain.retain(|&b| !self.clash(x, a, y, b));
            }
            domains.iter().all(|own| !own.is_empty()).then_some(domains)
        })
    }

    pub fn mac(&self) -> u64 {
        let start = self.arc_consistent(self.domains());
        self.count(start, &|domains, _| self.arc_consistent(domains))
    }

    /// AC-1.
    pub fn arc_consistent(&self, mut domains: Domains) -> Option<Domains> {
        loop {
            let before = domains.clone();
            for (x, domain) in domains.iter_mut().enumerate() {
                for (y, others) in before.iter().enumerate().filter(|&(y, _)| y != x) {
                    domain.retain(|&a| others.iter().any(|&b| !self.clash(x, a, y, b)));
                }
            }
            if domains.iter().any(Vec::is_empty) {
                return None;
            }
            if domains == before {
                return Some(domains);
            }
        }
    }

    pub fn cbj(&self) -> u64 {
        let count = self.sizes.len();
        let mut tried = vec![0; count];
        let mut conflicts = vec![BTreeSet::new(); count];
        let (mut x, mut nodes) = (0, 0);

        while x < count {
            if tried[x] < self.sizes[x] {
                nodes += 1;
                tried[x] += 1;
                match (0..x).find(|&y| self.clash(x, tried[x] - 1, y, tried[y] - 1)) {
                    Some(earliest) => drop(conflicts[x].insert(earliest)),
                    None => x += 1,
                }
                continue;
            }

            let mut inherited = conflicts[x].clone();
            let Some(target) = inherited.pop_last() else {
                break;
            };
            conflicts[target].extend(inherited);
            for y in target + 1..=x {
                tried[y] = 0;
                conflicts[y].clear();
            }
            x = target;
        }
        nodes
    }

    pub fn dbt(&self) -> u64 {
        let no_explanations = |&size: &usize| vec![None; size];
        let mut explanations: Vec<Vec<Option<BTreeSet<usize>>>> =
            self.sizes.iter().map(no_explanations).collect();
        let mut assigned: Vec<(usize, usize)> = Vec::new();
        let mut nodes = 0;

        while let Some(x) = (0..self.sizes.len()).find(|&x| assigned.iter().all(|own| own.0 != x)) {
            if let Some(a) = explanations[x].iter().position(Option::is_none) {
                nodes += 1;
                match assigned.iter().find(|&&(y, b)| self.clash(x, a, y, b)) {
                    Some(&(y, _)) => explanations[x][a] = Some(BTreeSet::from([y])),
                    None => assigned.push((x, a)),
                }
                continue;
            }

            let mut blamed: BTreeSet<_> = explanations[x]
                .iter()
                .flatten()
                .flatten()
                .copied()
                .collect();
            let Some(latest) = assigned.iter().rposition(|(y, _)| blamed.contains(y)) else {
                break;
            };
            let (y, b) = assigned.remove(latest);
            blamed.remove(&y);
            for explanation in explanations.iter_mut().flatten() {
                explanation.take_if(|own| own.contains(&y));
            }
            explanations[y][b] = Some(blamed);
        }
        nodes
    }
}
