//! Chooses where to branch: on the variable with the fewest values for its weight, or on the value of
//! a house with the fewest places for its own. A weight counts recent failures, after dom/wdeg
//! (Boussemart, Hemery, Lecoutre and Sais, "Boosting systematic search by weighting constraints",
//! 2004). The places of a value are a variable of the dual model (Hnich, Smith and Walsh, "Dual
//! modelling of permutation and injection problems", 2004).

use super::filters::{Filter, House, Method};
use super::network::Network;
use super::propagation::{Conflict, Propagation};
use super::word::{WIDTH, lowest};
use crate::base::bits::ones;
use crate::engine::tuning::{
    CONFLICT_WEIGHT, FIRST_WEIGHT, MOST_VARIABLES, PLACES_WEIGHT, TELLING_WEIGHT, VALUE_WEIGHT,
    WEIGHT_GROWTH,
};
use crate::model::{PerVar, VarId};

/// Weights are scaled down when a failure adds this much, far from the limits of an `f32`.
const LARGEST_BUMP: f32 = 1e12;

/// What a node branches on.
#[derive(Clone, Copy)]
pub enum Split {
    Variable(VarId),
    /// The places of a value in the house that is the filter of this index. `var` is one of them.
    Value {
        house: usize,
        var: VarId,
        bit: usize,
        places: f32,
    },
}

/// Where searches have failed.
#[derive(Clone)]
pub struct Weights {
    by_var: PerVar<f32>,
    /// A value's weight in all houses together.
    by_bit: [f32; WIDTH],
    /// By rising filter.
    by_house: Vec<HouseWeights>,
    /// What the next failure adds. It grows, so that old failures fade.
    bump: f32,
}

#[derive(Clone)]
struct HouseWeights {
    /// The index of a full house.
    filter: usize,
    by_bit: [f32; WIDTH],
}

impl Weights {
    /// At first, a variable weighs more for each rule on it, and more still for a narrow one.
    pub fn new(network: &Network) -> Weights {
        let mut weights = Weights {
            by_var: vec![1.0; network.layout.var_count()].into(),
            by_bit: [0.0; WIDTH],
            by_house: Vec::new(),
            bump: 1.0,
        };
        for (index, own) in network.filters.iter().enumerate() {
            match own.filter.method {
                Method::House(House { values: Some(_) }) => weights.by_house.push(HouseWeights {
                    filter: index,
                    by_bit: [0.0; WIDTH],
                }),
                Method::House(_) | Method::Overlap(_) => {}
                _ => weights.add_to_filter(&own.filter, FIRST_WEIGHT),
            }
        }
        weights
    }

    /// Takes the weights of variables and values from a search of another network.
    pub fn adopt(&mut self, other: &Weights) {
        self.by_var.clone_from(&other.by_var);
        self.by_bit = other.by_bit;
        self.bump = other.bump;
    }

    /// Shares a weight among a filter's variables, and adds it to the values that tell its cases.
    fn add_to_filter(&mut self, filter: &Filter, weight: f32) {
        let part = weight / filter.vars.len() as f32;
        for &var in &filter.vars {
            self.by_var[var] += part;
        }
        if let Method::Cases(cases) = &filter.method {
            for bit in ones(cases.telling) {
                self.by_bit[bit] += TELLING_WEIGHT * weight;
            }
        }
    }

    fn add_to_house(&mut self, house: usize, bit: usize, weight: f32) {
        if let Ok(at) = self.by_house.binary_search_by_key(&house, |own| own.filter) {
            self.by_house[at].by_bit[bit] += weight;
        }
    }

    /// Takes note of a failure, and of the split that it came straight after.
    pub fn fail(&mut self, propagation: &Propagation, conflict: Conflict, split: Option<Split>) {
        match split {
            Some(Split::Variable(var)) => self.by_var[var] += self.bump,
            Some(Split::Value { house, bit, .. }) => self.add_to_house(house, bit, self.bump),
            None => {}
        }

        let weight = CONFLICT_WEIGHT * self.bump;
        match conflict {
            Conflict::Emptied(var) => self.by_var[var] += weight,
            Conflict::Filter(index) => {
                let filter = &propagation.network.filters[index].filter;
                self.add_to_filter(filter, weight);
                if let Method::House(House {
                    values: Some(values),
                }) = filter.method
                {
                    let union = filter
                        .vars
                        .iter()
                        .fold(0, |all, &var| all | propagation.words()[var]);
                    let missing = lowest(values & !union) as usize % WIDTH;
                    self.by_bit[missing] += weight;
                    self.add_to_house(index, missing, weight);
                }
            }
        }
        self.fade();
    }

    #[inline]
    fn fade(&mut self) {
        self.bump *= WEIGHT_GROWTH;
        if self.bump > LARGEST_BUMP {
            let of_houses = self.by_house.iter_mut().flat_map(|own| &mut own.by_bit);
            for weight in self
                .by_var
                .iter_mut()
                .chain(&mut self.by_bit)
                .chain(of_houses)
            {
                *weight = (*weight / LARGEST_BUMP).max(1.0 / LARGEST_BUMP);
            }
            self.bump /= LARGEST_BUMP;
        }
    }

    /// `None` if every variable is fixed.
    ///
    /// The bits of a positive float rise with its value. Each score has its variable in its lowest
    /// bits, so that one maximum over integers, which compiles to vector code, finds both.
    #[inline]
    pub fn best_variable(&self, narrowness: &PerVar<f32>) -> Option<VarId> {
        const PLACE: i32 = MOST_VARIABLES.next_power_of_two() as i32 - 1;
        let mut best = 0;
        let mut from_end = PLACE;
        for (narrowness, weight) in narrowness.iter().zip(&self.by_var) {
            let score = narrowness * narrowness * weight;
            best = best.max((score.to_bits() as i32 & !PLACE) | from_end);
            from_end -= 1;
        }
        (best > PLACE).then(|| VarId::new((PLACE - (best & PLACE)) as usize))
    }

    /// The value of a house that scores better than a variable, or else that variable.
    pub fn best_split(&self, propagation: &Propagation, var: VarId) -> Split {
        let words = propagation.words();
        let mut best = Split::Variable(var);
        let mut best_score = self.by_var[var] * propagation.narrowness[var].powi(2);
        let of_bit = VALUE_WEIGHT / self.by_house.len() as f32;
        for HouseWeights {
            filter: house,
            by_bit: weights,
        } in &self.by_house
        {
            let vars = &propagation.network.filters[*house].filter.vars;
            let mut open = 0;
            let mut heaviest = 0f32;
            let mut counts = PlaceCounts::default();
            for &var in vars {
                let is_open = propagation.narrowness[var] > 0.0;
                open |= if is_open { words[var] } else { 0 };
                heaviest = heaviest.max(if is_open { self.by_var[var] } else { 0.0 });
                counts.add(words[var]);
            }

            for bit in ones(open) {
                let count = counts.of(bit);
                let own = weights[bit] + of_bit * self.by_bit[bit];
                if own + PLACES_WEIGHT * heaviest <= best_score * count * count {
                    continue;
                }
                let places = vars
                    .iter()
                    .copied()
                    .filter(|&var| words[var] >> bit & 1 == 1);
                let mean = places.clone().map(|var| self.by_var[var]).sum::<f32>() / count;
                let score = (own + PLACES_WEIGHT * mean) / (count * count);
                let lighter = |a: &VarId, b: &VarId| self.by_var[*a].total_cmp(&self.by_var[*b]);
                if score > best_score
                    && let Some(var) = places.max_by(lighter)
                {
                    best_score = score;
                    best = Split::Value {
                        house: *house,
                        var,
                        bit,
                        places: count,
                    };
                }
            }
        }
        best
    }
}

/// How many places each value has, up to 15: a word for each binary digit of the counts.
#[derive(Default)]
struct PlaceCounts {
    digits: [u64; 4],
}

impl PlaceCounts {
    #[inline]
    fn add(&mut self, word: u64) {
        let full = self.digits.iter().fold(u64::MAX, |all, digit| all & digit);
        let mut carry = word & !full;
        for digit in &mut self.digits {
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
    }

    #[inline]
    fn of(&self, bit: usize) -> f32 {
        let count = self
            .digits
            .iter()
            .rev()
            .fold(0, |count, digit| 2 * count + (digit >> bit & 1));
        f32::from(count as u8)
    }
}
