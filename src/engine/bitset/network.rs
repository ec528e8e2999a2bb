//! The filters of a set of rules, and which variables wake them.
//!
//! A rule that reads a variable outside the layout, or cannot be evaluated, is left out. The network
//! is then a *relaxation*: what it refutes is refuted, but its solutions may break those rules.

use std::sync::Arc;

use super::filters::{Filter, House, Method, Overlap};
use super::implied::{Equation, implied_equations};
use super::layout::Layout;
use super::peers::Peers;
use super::reading::{Distinct, Reader, conjuncts};
use crate::base::bits::ones;
use crate::base::{CancelToken, Stopped, TagSet};
use crate::engine::tuning::{MOST_FILTERS, MOST_OVERLAPPING_HOUSES, MOST_STATE_WORDS};
use crate::model::{Expr, PerVar, VarId};

/// The filters in a word of a [`FilterBlock`].
pub(super) const FILTERS_PER_WORD: usize = u64::BITS as usize;

/// Part of a set of filters. Small models need just one, which is united in a few instructions.
pub(super) type FilterBlock = [u64; 4];

/// Variables: an all-different on fewer finds next to nothing beyond what its peers do.
const SMALLEST_HOUSE: usize = 3;

/// A rule, and what a reason calls it if it is a decision.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    pub expr: &'a Expr,
    pub tag: Option<usize>,
}

impl<'a> From<&'a Expr> for Rule<'a> {
    fn from(expr: &'a Expr) -> Self {
        Rule { expr, tag: None }
    }
}

/// A filter, and the tagged rules that it follows from.
pub(super) struct Sourced {
    pub filter: Filter,
    pub tags: TagSet,
}

/// What networks of the same rules have in common.
pub(super) struct Common {
    pub peers: Peers,
    /// The tagged rules that give each variable peers.
    pub peer_tags: PerVar<TagSet>,
    /// The words that tables keep in the first state.
    pub tables: Vec<u64>,
    equations: Vec<Equation>,
    is_exact: bool,
}

pub struct Network {
    pub layout: Arc<Layout>,
    pub(super) common: Arc<Common>,
    /// By tier.
    pub(super) filters: Vec<Arc<Sourced>>,
    /// By word of a set of filters: the filter of its bit 0. No word holds two tiers.
    pub(super) first_filters: Vec<usize>,
    /// The set of all filters.
    pub(super) all: Vec<FilterBlock>,
    /// The set of each variable's filters, end to end.
    wakes: Vec<FilterBlock>,
    /// Those of them that mind a loss which does not fix it.
    wakes_on_loss: Vec<FilterBlock>,
}

/// A conjunct of a rule.
struct Part {
    expr: Expr,
    tags: TagSet,
}

impl Network {
    pub fn new<'a>(
        layout: &Arc<Layout>,
        rules: impl IntoIterator<Item = Rule<'a>>,
        cancel: &CancelToken,
    ) -> Result<Network, Stopped> {
        let var_count = layout.var_count();
        let mut common = Common {
            peers: Peers::none(var_count),
            peer_tags: vec![TagSet::default(); var_count].into(),
            tables: Vec::new(),
            equations: Vec::new(),
            is_exact: layout.model.vars().all(|var| layout.is_inside(var)),
        };
        let mut houses = Vec::new();
        let mut parts = Vec::new();
        for rule in rules {
            let tags = TagSet::of(rule.tag);
            let others = common.take_distinct(layout, rule.expr, &tags, &mut houses);
            if !others.is_empty() {
                let expr = Expr::all(others);
                parts.push(Part { expr, tags });
            }
        }

        let mut filters = common.read(layout, &parts, cancel)?;
        // A cage does all that a house on its variables would.
        for house in houses {
            let is_same = |other: &Sourced| {
                let is_as_strong = match other.filter.method {
                    Method::House(_) => true,
                    Method::Cage(_) => full_values(&house).is_none(),
                    _ => false,
                };
                is_as_strong && other.filter.vars == house.filter.vars
            };
            if filters.len() < MOST_FILTERS && !filters.iter().any(is_same) {
                filters.push(house);
            }
        }
        let filters = filters.into_iter().map(Arc::new).collect();
        Ok(Network::indexed(layout, Arc::new(common), filters))
    }

    /// Whether its solutions are those of the model and the rules.
    pub fn is_exact(&self) -> bool {
        self.common.is_exact
    }

    /// The same solutions, with filters that follow from the rules. Its nodes cost more and are
    /// fewer, which pays where search is hard. They are chosen to prune well within `words`.
    pub fn strengthened(&self, words: &PerVar<u64>) -> Network {
        let common = &self.common;
        let houses: Vec<_> = self.full_houses().collect();
        let mut filters = self.filters.clone();
        if houses.len() <= MOST_OVERLAPPING_HOUSES {
            filters.extend(overlaps(&houses).into_iter().map(Arc::new));
        }

        let totals: Vec<_> = houses
            .iter()
            .map(|&(house, values)| Equation::of_house(&house.filter.vars, values, &house.tags))
            .collect();
        let reader = Reader::new(&self.layout, &common.peers);
        for equation in implied_equations(&totals, &common.equations, &common.peers, words) {
            let filter = reader.linear_filter(&equation.linear(), &self.layout.declared);
            filters.push(Arc::new(common.sourced(filter, &equation.tags)));
        }
        filters.truncate(MOST_FILTERS);
        Network::indexed(&self.layout, common.clone(), filters)
    }

    /// The houses that take each of their values, with those values.
    pub(super) fn full_houses(&self) -> impl Iterator<Item = (&Sourced, u64)> {
        let filters = self.filters.iter();
        filters.filter_map(|own| Some((&**own, full_values(own)?)))
    }

    /// The set of a variable's filters.
    #[inline]
    pub(super) fn wakes(&self, var: VarId) -> &[FilterBlock] {
        &self.wakes[var.index() * self.all.len()..][..self.all.len()]
    }

    #[inline]
    pub(super) fn wakes_on_loss(&self, var: VarId) -> &[FilterBlock] {
        &self.wakes_on_loss[var.index() * self.all.len()..][..self.all.len()]
    }

    /// The indices of the filters in a set.
    pub(super) fn filters_in(&self, set: &[FilterBlock]) -> impl Iterator<Item = usize> {
        let words = set.as_flattened().iter().zip(&self.first_filters);
        words.flat_map(|(&word, &first)| ones(word).map(move |bit| first + bit))
    }

    fn indexed(layout: &Arc<Layout>, common: Arc<Common>, mut filters: Vec<Arc<Sourced>>) -> Self {
        let tier = |own: &Sourced| own.filter.tier(layout.var_count());
        filters.sort_by_key(|own| tier(own));
        let mut first_filters: Vec<usize> = Vec::new();
        let mut places = Vec::with_capacity(filters.len());
        for (at, own) in filters.iter().enumerate() {
            let fits = |&first: &usize| {
                at - first < FILTERS_PER_WORD && tier(&filters[first]) == tier(own)
            };
            let first = first_filters.last().copied().filter(fits);
            if first.is_none() {
                first_filters.push(at);
            }
            places.push((first_filters.len() - 1, at - first.unwrap_or(at)));
        }

        let block_words = FilterBlock::default().len();
        let block_count = first_filters.len().div_ceil(block_words).max(1);
        let mut all = vec![FilterBlock::default(); block_count];
        let mut wakes = vec![FilterBlock::default(); block_count * layout.var_count()];
        let mut wakes_on_loss = wakes.clone();
        for (own, (word, bit)) in filters.iter().zip(places) {
            all.as_flattened_mut()[word] |= 1 << bit;
            for var in &own.filter.vars {
                let start = var.index() * block_count;
                let minds_losses = !own.filter.waits_for_fixing();
                wakes[start..].as_flattened_mut()[word] |= 1 << bit;
                wakes_on_loss[start..].as_flattened_mut()[word] |= u64::from(minds_losses) << bit;
            }
        }
        Network {
            layout: layout.clone(),
            common,
            filters,
            first_filters,
            all,
            wakes,
            wakes_on_loss,
        }
    }
}

impl Common {
    /// Makes peers and houses of a rule's all-differents, and returns the other conjuncts that the
    /// network can take.
    fn take_distinct(
        &mut self,
        layout: &Layout,
        rule: &Expr,
        tags: &TagSet,
        houses: &mut Vec<Sourced>,
    ) -> Vec<Expr> {
        let mut others = Vec::new();
        for conjunct in conjuncts(rule) {
            let is_inside = conjunct.scope().iter().all(|&var| layout.is_inside(var));
            if !is_inside || !layout.model.is_exact(&conjunct) {
                self.is_exact = false;
                continue;
            }
            let Some(distinct) = Distinct::of(layout, &conjunct) else {
                others.push(conjunct);
                continue;
            };

            distinct.add_to(&mut self.peers);
            let vars = distinct.vars();
            for &var in &vars {
                self.peer_tags[var].unite(tags);
            }
            if distinct.is_aligned() && vars.len() >= SMALLEST_HOUSE {
                let union = vars.iter().fold(0, |all, &var| all | layout.declared[var]);
                let values = (union.count_ones() as usize == vars.len()).then_some(union);
                let method = Method::House(House { values });
                let (filter, tags) = (Filter { vars, method }, tags.clone());
                houses.push(Sourced { filter, tags });
            }
        }
        others
    }

    /// Reads what makes no peers. A rule for which there is no room is left out.
    fn read(
        &mut self,
        layout: &Layout,
        parts: &[Part],
        cancel: &CancelToken,
    ) -> Result<Vec<Sourced>, Stopped> {
        let mut reader = Reader::new(layout, &self.peers);
        let mut filters = Vec::new();
        for Part { expr, tags } in parts {
            cancel.check()?;
            let table_words = reader.tables.len();
            let reading = reader.read(expr);
            if filters.len() + reading.filters.len() > MOST_FILTERS
                || reader.tables.len() > 2 * MOST_STATE_WORDS
            {
                reader.tables.truncate(table_words);
                self.is_exact = false;
                continue;
            }
            for filter in reading.filters {
                filters.push(self.sourced(filter, tags));
            }
            let equations = reading.equations.iter();
            self.equations
                .extend(equations.filter_map(|linear| Equation::of_linear(linear, tags)));
        }
        self.tables = reader.tables;
        Ok(filters)
    }

    /// Any filter may lean on the peers of its variables.
    fn sourced(&self, filter: Filter, tags: &TagSet) -> Sourced {
        let mut tags = tags.clone();
        for &var in &filter.vars {
            tags.unite(&self.peer_tags[var]);
        }
        Sourced { filter, tags }
    }
}

fn full_values(sourced: &Sourced) -> Option<u64> {
    match sourced.filter.method {
        Method::House(House { values }) => values,
        _ => None,
    }
}

/// A filter for each two houses of the same values that share several variables.
fn overlaps(houses: &[(&Sourced, u64)]) -> Vec<Sourced> {
    let only_in = |own: &Sourced, other: &Sourced| {
        let mut vars = own.filter.vars.clone();
        vars.retain(|var| other.filter.vars.binary_search(var).is_err());
        vars
    };

    let mut overlaps = Vec::new();
    for (at, &(first, values)) in houses.iter().enumerate() {
        for &(second, _) in houses[..at].iter().filter(|other| other.1 == values) {
            let mut vars = only_in(first, second);
            if vars.len() + 2 > first.filter.vars.len() {
                continue;
            }
            vars.extend(only_in(second, first));
            let mut tags = first.tags.clone();
            tags.unite(&second.tags);
            let method = Method::Overlap(Overlap);
            let filter = Filter { vars, method };
            overlaps.push(Sourced { filter, tags });
        }
    }
    overlaps
}
