//! Sums that follow from the rules, and that filter better than the rules do one at a time.
//!
//! A house that takes each of its values has a known sum. So has a *region* of disjoint houses, and
//! taking from it the given sums that lie mostly inside leaves a sum of what sticks in and out: the
//! innies and outies of a killer Sudoku. Two sums may also cancel, or crowd each other's values.
//! Any combination of equations is sound, so the search here only has to be quick and lucky.

use rustc_hash::FxHashSet;

use super::domains::Domains;
use super::filters::{Sum, Term};
use super::peers::Peers;
use super::reading::Linear;
use super::word::is_fixed;
use crate::base::bits::ones;
use crate::base::{Bits, TagSet};
use crate::engine::tuning::{
    IMPLIED_PER_GIVEN, IMPLYING_WORK, MOST_IMPLIED_COEFFICIENT, REGIONS_PER_SIZE, SHORT_SUM,
};
use crate::model::{PerVar, VarId};

/// A sum of terms, on the positions of bits, that equals a total.
#[derive(Clone)]
pub struct Equation {
    /// By rising variable.
    terms: Vec<Term>,
    total: i64,
    /// The tagged rules that it follows from.
    pub tags: TagSet,
}

impl Equation {
    pub fn of_house(vars: &[VarId], values: u64, tags: &TagSet) -> Equation {
        let coefficient = 1;
        Equation {
            terms: vars.iter().map(|&var| Term { var, coefficient }).collect(),
            total: ones(values).sum::<usize>() as i64,
            tags: tags.clone(),
        }
    }

    /// `None` if its coefficients are too large to be likely to cancel.
    pub fn of_linear(linear: &Linear, tags: &TagSet) -> Option<Equation> {
        let is_small = |term: &Term| term.coefficient.abs() <= MOST_IMPLIED_COEFFICIENT;
        let equation = Equation {
            terms: linear.terms.clone(),
            total: linear.low,
            tags: tags.clone(),
        };
        (!linear.terms.is_empty() && linear.terms.iter().all(is_small)).then(|| equation.signed())
    }

    pub fn linear(&self) -> Linear {
        Linear {
            terms: self.terms.clone(),
            low: self.total,
            high: self.total,
        }
    }

    /// The same equation, with its first coefficient positive.
    fn signed(mut self) -> Equation {
        if self.terms.first().is_some_and(|term| term.coefficient < 0) {
            self.total = -self.total;
            for term in &mut self.terms {
                term.coefficient = -term.coefficient;
            }
        }
        self
    }
}

/// An equation with a coefficient for every variable, to which others are added.
#[derive(Clone)]
struct Combination {
    coefficients: PerVar<i16>,
    total: i64,
    tags: TagSet,
}

impl Combination {
    fn zero(var_count: usize) -> Combination {
        Combination {
            coefficients: vec![0; var_count].into(),
            total: 0,
            tags: TagSet::default(),
        }
    }

    /// The sign is 1 or -1.
    fn add(&mut self, equation: &Equation, sign: i64) {
        for term in &equation.terms {
            self.coefficients[term.var] += (sign * term.coefficient) as i16;
        }
        self.total += sign * equation.total;
        self.tags.unite(&equation.tags);
    }

    /// The sum of the sizes of its coefficients.
    fn length(&self) -> usize {
        let sizes = self
            .coefficients
            .iter()
            .map(|own| usize::from(own.unsigned_abs()));
        sizes.sum()
    }

    /// How much longer it would get by adding an equation, and by subtracting it.
    fn growth(&self, equation: &Equation) -> [i64; 2] {
        let mut growth = [0, 0];
        for term in &equation.terms {
            let own = i64::from(self.coefficients[term.var]);
            growth[0] += (own + term.coefficient).abs() - own.abs();
            growth[1] += (own - term.coefficient).abs() - own.abs();
        }
        growth
    }

    /// Adds or subtracts equations for as long as one makes it shorter.
    fn shorten(&mut self, equations: &[Equation]) {
        let mut has_shrunk = true;
        while has_shrunk {
            has_shrunk = false;
            for equation in equations {
                let [by_adding, by_subtracting] = self.growth(equation);
                if by_adding.min(by_subtracting) < 0 {
                    self.add(equation, if by_adding < 0 { 1 } else { -1 });
                    has_shrunk = true;
                }
            }
        }
    }

    fn equation(&self) -> Equation {
        let nonzero = self
            .coefficients
            .iter_enumerated()
            .filter(|(_, own)| **own != 0);
        let term = |(var, &own): (VarId, &i16)| Term {
            var,
            coefficient: own.into(),
        };
        let equation = Equation {
            terms: nonzero.map(term).collect(),
            total: self.total,
            tags: self.tags.clone(),
        };
        equation.signed()
    }
}

/// Disjoint houses.
#[derive(Clone)]
struct Region {
    vars: Bits<VarId>,
    sum: Combination,
    /// The sum, shortened by the given equations.
    rest: Combination,
}

/// An equation that is worth a filter. The lower its rank, the more so.
struct Found {
    equation: Equation,
    rank: i64,
}

struct Derivation<'a> {
    houses: &'a [Equation],
    given: &'a [Equation],
    peers: &'a Peers,
    domains: Domains,
    /// The terms of the equations that have been met.
    seen: FxHashSet<Vec<Term>>,
    found: Vec<Found>,
    /// Terms looked at.
    work: u64,
}

/// The best equations that follow from the sums of houses and from the given ones, within `words`.
pub fn implied_equations(
    houses: &[Equation],
    given: &[Equation],
    peers: &Peers,
    words: &PerVar<u64>,
) -> Vec<Equation> {
    if given.is_empty() || words.raw.contains(&0) {
        return Vec::new();
    }
    let mut derivation = Derivation {
        houses,
        given,
        peers,
        domains: Domains::new(words, &[]),
        seen: houses
            .iter()
            .chain(given)
            .map(|own| own.terms.clone())
            .collect(),
        found: Vec::new(),
        work: 0,
    };
    derivation.grow_regions(houses);
    derivation.combine_pairs();

    let mut found = derivation.found;
    found.sort_by_key(|own| own.rank);
    found.truncate(IMPLIED_PER_GIVEN * given.len());
    found.into_iter().map(|own| own.equation).collect()
}

impl Derivation<'_> {
    fn var_count(&self) -> usize {
        self.domains.words.len()
    }

    /// A beam search: each round adds a house to each region, and keeps those with the least rest.
    fn grow_regions(&mut self, houses: &[Equation]) {
        let given_terms: usize = self.given.iter().map(|own| own.terms.len()).sum();
        let mut met = FxHashSet::default();
        let mut regions = vec![Region {
            vars: Bits::empty(self.var_count()),
            sum: Combination::zero(self.var_count()),
            rest: Combination::zero(self.var_count()),
        }];
        while !regions.is_empty() && self.work < IMPLYING_WORK {
            let mut larger = Vec::new();
            for region in &regions {
                for house in houses {
                    if let Some(grown) = self.grown(region, house, &mut met) {
                        self.work += (given_terms + self.var_count()) as u64;
                        larger.push(grown);
                    }
                }
            }
            larger.sort_by_cached_key(|region| region.rest.length());
            larger.truncate(REGIONS_PER_SIZE.max(houses.len()));
            for region in &larger {
                self.consider(&region.rest);
                self.consider(&self.innies(region));
                self.consider(&self.outies(region));
            }
            regions = larger;
        }
    }

    /// `None` if the house overlaps the region, or the two have been met together.
    fn grown(
        &self,
        region: &Region,
        house: &Equation,
        met: &mut FxHashSet<Bits<VarId>>,
    ) -> Option<Region> {
        if house
            .terms
            .iter()
            .any(|term| region.vars.contains(term.var))
        {
            return None;
        }
        let mut vars = region.vars.clone();
        for term in &house.terms {
            vars.insert(term.var);
        }
        if !met.insert(vars.clone()) {
            return None;
        }

        let (mut sum, mut rest) = (region.sum.clone(), region.rest.clone());
        sum.add(house, 1);
        rest.add(house, 1);
        rest.shorten(self.given);
        Some(Region { vars, sum, rest })
    }

    /// The region, less the sums that lie wholly inside.
    fn innies(&self, region: &Region) -> Combination {
        let mut rest = region.sum.clone();
        for equation in self.given {
            let cancels = |term: &Term| i64::from(rest.coefficients[term.var]) == term.coefficient;
            if equation.terms.iter().all(cancels) {
                rest.add(equation, -1);
            }
        }
        rest
    }

    /// The region, less the sums that cover any of it.
    fn outies(&self, region: &Region) -> Combination {
        let mut rest = self.innies(region);
        for equation in self.given {
            let cancels = |term: &Term| i64::from(rest.coefficients[term.var]) == term.coefficient;
            if equation.terms.iter().any(cancels) {
                rest.add(equation, -1);
            }
        }
        rest
    }

    /// Adds and subtracts each two given equations. It keeps what cancels down to no more than one of them, and
    /// what has less slack than the two had.
    fn combine_pairs(&mut self) {
        let slacks: Vec<_> = self.given.iter().map(|own| self.slack(own)).collect();
        for (at, first) in self.given.iter().enumerate() {
            for (second, &second_slack) in self.given[..at].iter().zip(&slacks) {
                if self.work > 2 * IMPLYING_WORK {
                    return;
                }
                self.work += (first.terms.len() * second.terms.len()) as u64;
                let links = self.links(first, second);
                if links.shared == 0 && links.peers < second.terms.len().max(first.terms.len()) {
                    continue;
                }

                for sign in [1, -1] {
                    let mut both = Combination::zero(self.var_count());
                    both.add(first, 1);
                    both.add(second, sign);
                    if both.length() <= first.terms.len().max(second.terms.len()) {
                        self.consider(&both);
                    }
                    self.consider_tight(&both, slacks[at].max(second_slack));
                }
            }
        }
    }

    fn links(&self, first: &Equation, second: &Equation) -> Links {
        let mut links = Links::default();
        for a in &first.terms {
            for b in &second.terms {
                links.shared += usize::from(a.var == b.var);
                links.peers += usize::from(self.peers.differ(a.var, b.var));
            }
        }
        links
    }

    fn slack(&self, equation: &Equation) -> i64 {
        let (sum, vars) = Sum::new(&equation.terms, equation.total, equation.total, self.peers);
        sum.slack(&vars, &self.domains)
    }

    /// The most that one variable can change the sum.
    fn widest_swing(&self, equation: &Equation) -> i64 {
        let swing = |term: &Term| {
            let values = i64::from(self.domains.of(term.var).count_ones());
            term.coefficient.abs() * (values - 1)
        };
        equation.terms.iter().map(swing).max().unwrap_or(0)
    }

    /// A house that a sum holds whole adds nothing to it.
    fn less_whole_houses(&self, combination: &Combination) -> Combination {
        let mut rest = combination.clone();
        for house in self.houses {
            let sign = house
                .terms
                .first()
                .map_or(0, |term| rest.coefficients[term.var].signum());
            if sign != 0
                && house
                    .terms
                    .iter()
                    .all(|term| rest.coefficients[term.var].signum() == sign)
            {
                rest.add(house, -i64::from(sign));
            }
        }
        rest
    }

    /// Keeps an equation that is short, or is on peers, or has so little slack that it cuts domains.
    fn consider(&mut self, combination: &Combination) {
        let equation = self.less_whole_houses(combination).equation();
        let is_open = |term: &&Term| !is_fixed(self.domains.of(term.var));
        let open: Vec<_> = equation
            .terms
            .iter()
            .filter(is_open)
            .map(|term| term.var)
            .collect();
        if open.is_empty()
            || open.len() > 4 * SHORT_SUM
            || !self.seen.insert(equation.terms.clone())
        {
            return;
        }

        self.work += (open.len() * open.len() * open.len()) as u64;
        let slack = self.slack(&equation);
        let is_cage = equation.terms.iter().all(|term| term.coefficient == 1)
            && equation.terms.len() <= 3 * SHORT_SUM / 2
            && self.peers.all_differ(&open);
        if equation.terms.len() <= SHORT_SUM || is_cage || slack < self.widest_swing(&equation) {
            let rank = if is_cage {
                0
            } else {
                slack + open.len() as i64
            };
            self.found.push(Found { equation, rank });
        }
    }

    /// Keeps an equation that has less slack than `parts_slack`, and little enough to cut domains.
    fn consider_tight(&mut self, combination: &Combination, parts_slack: i64) {
        let equation = combination.equation();
        let length = equation.terms.len();
        self.work += (length * length * length) as u64;
        let slack = self.slack(&equation);
        if slack < parts_slack.min(self.widest_swing(&equation))
            && self.seen.insert(equation.terms.clone())
        {
            let rank = slack + length as i64;
            self.found.push(Found { equation, rank });
        }
    }
}

/// How two equations bear on each other, in pairs of their variables.
#[derive(Default)]
struct Links {
    shared: usize,
    peers: usize,
}
