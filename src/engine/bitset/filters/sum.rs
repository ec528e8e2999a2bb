//! A linear rule on the positions of bits. Its bounds respect distinctness: peers cannot all take
//! their least values (Beldiceanu, Carlsson, Petit and Régin, "An O(n log n) bound consistency
//! algorithm for the conjunction of an alldifferent and an inequality", 2012). An equation is
//! filtered on every value once few variables are left.

use smallvec::SmallVec;

use super::super::domains::{Domains, Wipeout};
use super::super::peers::Peers;
use super::super::word::{TOP, highest, is_fixed, lowest, lowest_bit, shifted, up_to};
use crate::base::bits::ones;
use crate::model::VarId;

/// Work: the bounds of one variable that is not fixed, and one value that is tried.
const BOUNDS_WORK: u64 = 8;
const VALUE_WORK: u64 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub var: VarId,
    pub coefficient: i64,
}

/// Peers with one coefficient. They stand together among the filter's variables.
struct Group {
    coefficient: i64,
    start: usize,
    end: usize,
}

pub struct Sum {
    groups: Vec<Group>,
    /// By place among the variables.
    coefficients: Vec<i64>,
    low: i64,
    high: i64,
}

/// The values that a group takes at its least sum and at its greatest.
#[derive(Clone, Copy, Default)]
struct Extremes {
    /// All the values of its variables that are not fixed.
    possible: u64,
    least: u64,
    greatest: u64,
}

/// A variable that is not fixed, with a coefficient of 1 or -1. For -1, its word is reversed, so
/// that its bits add too.
#[derive(Clone, Copy)]
struct Unit {
    var: VarId,
    word: u64,
    is_reversed: bool,
}

impl Unit {
    #[inline]
    fn keep(self, mask: u64, domains: &mut Domains) -> Result<(), Wipeout> {
        if mask == self.word {
            return Ok(());
        }
        let mask = if self.is_reversed {
            mask.reverse_bits()
        } else {
            mask
        };
        domains.keep(self.var, mask)
    }

    /// All ones if the two cannot have the same bit, and else zero.
    #[inline]
    fn clash(self, other: Unit, peers: &Peers) -> u64 {
        let must_differ =
            self.is_reversed == other.is_reversed && peers.differ(self.var, other.var);
        if must_differ { u64::MAX } else { 0 }
    }
}

/// The bit that makes `total` with itself, if there is one.
#[inline]
fn half_of(total: i64) -> u64 {
    shifted(!total as u64 & 1, total >> 1)
}

impl Sum {
    /// The rule `low <= sum of terms <= high`, and the variables of its filter.
    pub fn new(terms: &[Term], low: i64, high: i64, peers: &Peers) -> (Sum, Vec<VarId>) {
        let mut distinct: Vec<_> = terms.iter().map(|term| term.coefficient).collect();
        distinct.sort_unstable();
        distinct.dedup();

        let mut vars = Vec::new();
        let mut groups = Vec::new();
        let mut coefficients = Vec::new();
        for coefficient in distinct {
            let alike = terms.iter().filter(|term| term.coefficient == coefficient);
            let alike: Vec<_> = alike.map(|term| term.var).collect();
            for members in peers.groups(&alike) {
                let start = vars.len();
                vars.extend(members);
                let end = vars.len();
                coefficients.resize(end, coefficient);
                groups.push(Group {
                    coefficient,
                    start,
                    end,
                });
            }
        }
        let sum = Sum {
            groups,
            coefficients,
            low,
            high,
        };
        (sum, vars)
    }

    /// Returns whether another round may find more.
    #[inline]
    pub fn narrow(
        &self,
        vars: &[VarId],
        peers: &Peers,
        domains: &mut Domains,
    ) -> Result<bool, Wipeout> {
        let mut fixed_total = 0;
        let mut open_count = 0;
        // The places of the last few that are not fixed, 16 bits each.
        let mut open_places = 0u64;
        for (place, (&var, &coefficient)) in vars.iter().zip(&self.coefficients).enumerate() {
            let word = domains.of(var);
            let is_open = !is_fixed(word);
            fixed_total += coefficient * lowest(word) * i64::from(!is_open);
            open_count += usize::from(is_open);
            let with_place = open_places << 16 | place as u64;
            open_places = std::hint::select_unpredictable(is_open, with_place, open_places);
        }
        let (low, high) = (self.low - fixed_total, self.high - fixed_total);

        if low == high && (1..=3).contains(&open_count) {
            let places = [0, 16, 32].map(|shift| usize::from((open_places >> shift) as u16));
            if self.narrow_exactly(vars, &places[..open_count], low, peers, domains)? {
                return Ok(false);
            }
        }
        domains.work += BOUNDS_WORK * open_count as u64;
        self.narrow_bounds(vars, low, high, domains)
    }

    /// How far the rule is from being broken, in whichever direction is nearer. It is negative if
    /// the rule is broken.
    pub fn slack(&self, vars: &[VarId], domains: &Domains) -> i64 {
        let mut least = 0;
        let mut greatest = 0;
        for (&var, coefficient) in vars.iter().zip(&self.coefficients) {
            if is_fixed(domains.of(var)) {
                least += coefficient * lowest(domains.of(var));
                greatest += coefficient * lowest(domains.of(var));
            }
        }
        for group in &self.groups {
            if group
                .add_extremes(vars, domains, &mut least, &mut greatest)
                .is_err()
            {
                return -1;
            }
        }
        (self.high - least).min(greatest - self.low)
    }

    /// The bounds are those of the variables that are not fixed.
    fn narrow_bounds(
        &self,
        vars: &[VarId],
        low: i64,
        high: i64,
        domains: &mut Domains,
    ) -> Result<bool, Wipeout> {
        let mut least = 0;
        let mut greatest = 0;
        let mut extremes: SmallVec<[Extremes; 8]> = SmallVec::new();
        for group in &self.groups {
            extremes.push(group.add_extremes(vars, domains, &mut least, &mut greatest)?);
        }
        if least > high || greatest < low {
            return Err(Wipeout);
        }

        let logged = domains.log().len();
        for (group, &extremes) in self.groups.iter().zip(&extremes) {
            let (rise, fall) = match group.coefficient {
                1 => (high - least, greatest - low),
                -1 => (greatest - low, high - least),
                size @ 0.. => ((high - least) / size, (greatest - low) / size),
                size => ((greatest - low) / -size, (high - least) / -size),
            };
            group.narrow(vars, extremes, rise, fall, domains)?;
        }
        Ok(domains.log().len() > logged)
    }

    /// Filters an equation on the variables at these places. Returns false if it cannot.
    #[inline]
    fn narrow_exactly(
        &self,
        vars: &[VarId],
        places: &[usize],
        total: i64,
        peers: &Peers,
        domains: &mut Domains,
    ) -> Result<bool, Wipeout> {
        let mut unit_total = total;
        let mut are_units = true;
        for &place in places {
            are_units &= self.coefficients[place].abs() == 1;
            unit_total += TOP * i64::from(self.coefficients[place] < 0);
        }
        let unit = |place: usize| {
            let (var, is_reversed) = (vars[place], self.coefficients[place] < 0);
            let word = domains.of(var);
            let word = if is_reversed {
                word.reverse_bits()
            } else {
                word
            };
            Unit {
                var,
                word,
                is_reversed,
            }
        };
        let term = |place: usize| Term {
            var: vars[place],
            coefficient: self.coefficients[place],
        };

        match *places {
            [a] if are_units => unit(a).keep(shifted(1, unit_total), domains)?,
            [a, b] if are_units => two_units(unit(a), unit(b), unit_total, peers, domains)?,
            [a, b, c] if are_units => {
                three_units([unit(a), unit(b), unit(c)], unit_total, peers, domains)?
            }
            [a, b] => two_terms(term(a), term(b), total, domains)?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl Group {
    /// Adds to the least and the greatest sum what its variables that are not fixed give. Each in
    /// turn takes the best value that is left, from its own bound inward.
    #[inline]
    fn add_extremes(
        &self,
        vars: &[VarId],
        domains: &Domains,
        least_sum: &mut i64,
        greatest_sum: &mut i64,
    ) -> Result<Extremes, Wipeout> {
        let words = vars[self.start..self.end]
            .iter()
            .map(|&var| domains.of(var));
        let open_words = words.filter(|&word| !is_fixed(word));
        let possible = open_words.clone().fold(0, |all, word| all | word);

        let mut extremes = Extremes {
            possible,
            ..Extremes::default()
        };
        let (mut least, mut greatest) = (0, 0);
        for word in open_words {
            let from_below = possible & !extremes.least & lowest_bit(word).wrapping_neg();
            let from_above = possible & !extremes.greatest & u64::MAX >> word.leading_zeros();
            if from_below == 0 || from_above == 0 {
                return Err(Wipeout);
            }
            extremes.least |= lowest_bit(from_below);
            extremes.greatest |= 1 << highest(from_above);
            least += lowest(from_below);
            greatest += highest(from_above);
        }

        let (least, greatest) = (self.coefficient * least, self.coefficient * greatest);
        *least_sum += least.min(greatest);
        *greatest_sum += least.max(greatest);
        Ok(extremes)
    }

    /// The group's sum may rise so far above its least, and fall so far below its greatest.
    ///
    /// Without a variable, the least sum of the others drops one value of the unbroken run of taken
    /// values in which that variable's least stands. So it can exceed the end of that run by no
    /// more than the rise.
    #[inline]
    fn narrow(
        &self,
        vars: &[VarId],
        extremes: Extremes,
        rise: i64,
        fall: i64,
        domains: &mut Domains,
    ) -> Result<(), Wipeout> {
        let possible = extremes.possible;
        if possible == 0 || rise.min(fall) >= highest(possible) - lowest(possible) {
            return Ok(());
        }
        for &var in &vars[self.start..self.end] {
            let word = domains.of(var);
            if is_fixed(word) {
                continue;
            }
            let gaps_above = possible & !extremes.least & lowest_bit(word).wrapping_neg();
            let run_end = highest(extremes.least & lowest_bit(gaps_above).wrapping_sub(1));

            let gaps_below = possible & !extremes.greatest & u64::MAX >> word.leading_zeros();
            let run_start = lowest(extremes.greatest & !up_to(highest(gaps_below)));

            domains.keep(var, up_to(run_end + rise) & !up_to(run_start - fall - 1))?;
        }
        Ok(())
    }
}

#[inline]
fn two_units(
    a: Unit,
    b: Unit,
    total: i64,
    peers: &Peers,
    domains: &mut Domains,
) -> Result<(), Wipeout> {
    let allowed = !(half_of(total) & a.clash(b, peers));
    let complements = |word: u64| shifted(word.reverse_bits(), total - TOP) & allowed;
    a.keep(a.word & complements(b.word), domains)?;
    b.keep(b.word & complements(a.word), domains)
}

/// Tries each value of the first, with all pairs of the others at once.
fn three_units(
    [a, b, c]: [Unit; 3],
    total: i64,
    peers: &Peers,
    domains: &mut Domains,
) -> Result<(), Wipeout> {
    let (clash_ab, clash_ac) = (a.clash(b, peers), a.clash(c, peers));
    let clash_bc = b.clash(c, peers);
    let (reversed_b, reversed_c) = (b.word.reverse_bits(), c.word.reverse_bits());

    // Within these, the rest is at most twice the top bit, so that one wide shift mirrors a word.
    let least_rest = lowest(b.word) + lowest(c.word);
    let greatest_rest = highest(b.word) + highest(c.word);
    let in_reach = a.word & up_to(total - least_rest) & !up_to(total - greatest_rest - 1);

    let (mut kept_a, mut kept_b, mut kept_c) = (0, 0, 0);
    for bit in ones(in_reach) {
        let rest = (total - bit as i64) as u32;
        let complements = |reversed: u64| ((u128::from(reversed) << (rest & 127)) >> TOP) as u64;
        let (own, own_reversed) = (1 << bit, 1 << (TOP as usize - bit));
        let allowed = !((u64::from(!rest & 1) << (rest / 2)) & clash_bc);

        let for_b = complements(reversed_c & !(own_reversed & clash_ac));
        let for_b = for_b & b.word & !(own & clash_ab) & allowed;
        let for_c = complements(reversed_b & !(own_reversed & clash_ab));
        kept_a |= u64::from(for_b != 0) << bit;
        kept_b |= for_b;
        kept_c |= for_c & c.word & !(own & clash_ac) & allowed;
        domains.work += VALUE_WORK;
    }
    a.keep(kept_a, domains)?;
    b.keep(kept_b, domains)?;
    c.keep(kept_c, domains)
}

fn two_terms(a: Term, b: Term, total: i64, domains: &mut Domains) -> Result<(), Wipeout> {
    let (mut kept_a, mut kept_b) = (0, 0);
    for bit in ones(domains.of(a.var)) {
        let rest = total - a.coefficient * bit as i64;
        if rest % b.coefficient == 0 {
            let partner = shifted(1, rest / b.coefficient) & domains.of(b.var);
            kept_a |= u64::from(partner != 0) << bit;
            kept_b |= partner;
        }
        domains.work += VALUE_WORK;
    }
    domains.keep(a.var, kept_a)?;
    domains.keep(b.var, kept_b)
}
