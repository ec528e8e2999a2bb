//! The values that a variable may take. Every value is an `i64`; the kind says what it stands for.

use std::sync::{Arc, LazyLock};

use super::number::Decimal;
use crate::base::limits::{LISTED_VALUES, MAGNITUDE};

/// Sorted, disjoint, inclusive ranges.
pub type Ranges = Vec<(i64, i64)>;

/// About a millionth of a real domain's width, in cells.
pub(super) const REAL_TOLERANCE: i64 = 2000;
/// A float holds every cell up to this one exactly.
const LARGEST_REAL_CELL: i64 = 1 << 53;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType {
    Bool,
    /// Codes into the model's symbols.
    Symbol,
    /// Whole multiples of `10^-decimals`.
    Number {
        decimals: u32,
    },
    /// Cells of the real line: `2k` is the point `k * 10^-decimals`, and `2k + 1` is the open
    /// interval from there to the next point.
    Real {
        decimals: u32,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Values {
    ranges: Ranges,
    /// In declared order, and empty when the domain is ranged.
    listed: Vec<i64>,
    /// Positions in `listed`, by rising value.
    rising: Vec<usize>,
    /// Whether it also has *variants* of the listed values. No rule of the model tells a variant from
    /// its listed value, so the solver sees only those.
    is_open: bool,
}

/// The bits of a variant that hold its listed value. Those above them number it, from 1.
const LISTED_BITS: u32 = 32;

pub(super) fn variant_of(listed: i64, number: usize) -> i64 {
    (number as i64 + 1) << LISTED_BITS | listed
}

/// `None` for a listed value.
pub(super) fn variant_number(value: i64) -> Option<usize> {
    usize::try_from((value >> LISTED_BITS) - 1).ok()
}

/// It is never empty, and cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Domain {
    pub kind: ValueType,
    values: Arc<Values>,
}

/// Sorts and merges ranges, and drops the empty ones.
pub fn merged(ranges: impl IntoIterator<Item = (i64, i64)>) -> Ranges {
    let mut ranges: Ranges = ranges.into_iter().collect();
    ranges.retain(|(low, high)| low <= high);
    ranges.sort_unstable();

    // The first `kept` ranges are merged, and the last of them may still grow.
    let mut kept = 0;
    for next in 0..ranges.len() {
        let (low, high) = ranges[next];
        match ranges[..kept].last_mut() {
            Some((_, end)) if low <= end.saturating_add(1) => *end = high.max(*end),
            _ => {
                ranges[kept] = (low, high);
                kept += 1;
            }
        }
    }
    ranges.truncate(kept);
    ranges
}

#[inline]
pub fn ranges_contain(ranges: &[(i64, i64)], value: i64) -> bool {
    let first_to_reach = ranges.partition_point(|&(_, high)| high < value);
    matches!(ranges.get(first_to_reach), Some(&(low, _)) if low <= value)
}

impl Domain {
    fn new(kind: ValueType, ranges: Ranges, listed: Vec<i64>) -> Self {
        let mut rising: Vec<_> = (0..listed.len()).collect();
        rising.sort_unstable_by_key(|&position| listed[position]);
        Domain {
            kind,
            values: Arc::new(Values {
                ranges,
                listed,
                rising,
                is_open: false,
            }),
        }
    }

    /// The same symbols, with their variants.
    pub fn opened(mut self) -> Self {
        Arc::make_mut(&mut self.values).is_open = true;
        self
    }

    pub fn is_open(&self) -> bool {
        self.values.is_open
    }

    /// The listed value that a variant is one of. Any other value stands for itself.
    #[inline]
    pub fn sample(&self, value: i64) -> i64 {
        if self.values.is_open {
            value & ((1 << LISTED_BITS) - 1)
        } else {
            value
        }
    }

    pub fn boolean() -> Self {
        static SHARED: LazyLock<Domain> =
            LazyLock::new(|| Domain::new(ValueType::Bool, vec![(0, 1)], vec![0, 1]));
        SHARED.clone()
    }

    /// The codes must be distinct.
    pub fn symbols(codes: Vec<i64>) -> Result<Self, String> {
        if codes.is_empty() {
            return Err("the domain has no value".into());
        }
        let runs = codes.chunk_by(|&code, &next| code + 1 == next);
        let ranges = merged(runs.map(|run| (run[0], run[run.len() - 1])));
        Ok(Domain::new(ValueType::Symbol, ranges, codes))
    }

    /// The values are in units of `10^-decimals`. They are listed if they are few enough.
    pub fn numbers(
        ranges: impl IntoIterator<Item = (i64, i64)>,
        decimals: u32,
    ) -> Result<Self, String> {
        let ranges = merged(ranges);
        let (Some(&(min, _)), Some(&(_, max))) = (ranges.first(), ranges.last()) else {
            return Err("the domain has no value".into());
        };
        if min < -MAGNITUDE || max > MAGNITUDE {
            return Err(format!(
                "the domain passes ±{MAGNITUDE}, so arithmetic on it could overflow"
            ));
        }

        let size: i64 = ranges.iter().map(|(low, high)| high - low + 1).sum();
        let mut listed = Vec::new();
        if size <= LISTED_VALUES as i64 {
            listed.reserve_exact(size as usize);
            for &(low, high) in &ranges {
                listed.extend(low..=high);
            }
        }
        Ok(Domain::new(ValueType::Number { decimals }, ranges, listed))
    }

    /// `1..=count`, for generated models, which have checked `count`.
    pub fn one_to(count: usize) -> Self {
        let listed = (1..=count as i64).collect();
        Domain::new(
            ValueType::Number { decimals: 0 },
            vec![(1, count as i64)],
            listed,
        )
    }

    /// Points a millionth apart, or closer in a narrow range, so that typed values fall on points.
    pub fn reals(low: f64, high: f64) -> Result<Self, String> {
        if low > high {
            return Err("the domain has no value".into());
        }

        let decimals = real_decimals(low, high);
        let cell_of = |bound: f64| {
            let cell = Decimal::from_float(bound)?.real_cell(decimals)?;
            (cell.abs() <= LARGEST_REAL_CELL).then_some(cell)
        };
        let (Some(first), Some(last)) = (cell_of(low), cell_of(high)) else {
            return Err("a real domain must lie within ±10^15".into());
        };

        let kind = ValueType::Real { decimals };
        Ok(Domain::new(kind, vec![(first, last)], Vec::new()))
    }

    /// The same values, kept as bounds however few they are.
    #[cfg(test)]
    pub fn forced_into_ranged(&self) -> Self {
        Domain::new(self.kind, self.values.ranges.clone(), Vec::new())
    }

    #[inline]
    pub fn listed(&self) -> &[i64] {
        &self.values.listed
    }

    pub fn ranges(&self) -> &[(i64, i64)] {
        &self.values.ranges
    }

    /// Whether it has too many values to list, so that only its bounds are reasoned on.
    pub fn is_ranged(&self) -> bool {
        self.values.listed.is_empty()
    }

    pub fn is_real(&self) -> bool {
        matches!(self.kind, ValueType::Real { .. })
    }

    /// The least and the greatest value.
    pub fn bounds(&self) -> (i64, i64) {
        let ranges = self.ranges();
        let (least, _) = ranges[0];
        let (_, greatest) = ranges[ranges.len() - 1];
        (least, greatest)
    }

    pub fn size(&self) -> u64 {
        self.ranges()
            .iter()
            .map(|(low, high)| high.abs_diff(*low) + 1)
            .sum()
    }

    pub fn contains(&self, value: i64) -> bool {
        ranges_contain(self.ranges(), self.sample(value))
    }

    /// How far, in cells, a bound that search has tightened may lie outside the true one.
    pub fn tolerance(&self) -> i64 {
        if self.is_real() { REAL_TOLERANCE } else { 0 }
    }

    /// Where a value stands in [`Domain::listed`].
    #[inline]
    pub fn position(&self, value: i64) -> Option<usize> {
        let Values { listed, rising, .. } = &*self.values;

        // Most domains list consecutive values, so the offset from the first is tried before a
        // search.
        let guess = value.wrapping_sub(*listed.first()?) as usize;
        if listed.get(guess) == Some(&value) {
            return Some(guess);
        }

        let value = self.sample(value);
        let rank = rising.binary_search_by_key(&value, |&position| listed[position]);
        Some(rising[rank.ok()?])
    }
}

/// The decimal places of the points of a real domain: enough for a billion points and for
/// millionths, as far as a float can tell them apart.
fn real_decimals(low: f64, high: f64) -> u32 {
    const WIDTH_DIGITS: i32 = 9;
    const USUAL_DECIMALS: i32 = 6;
    const FLOAT_DIGITS: i32 = 15;

    let whole_digits = |size: f64| size.max(1e-6).log10().ceil() as i32;
    let wanted = (WIDTH_DIGITS - whole_digits(high - low)).max(USUAL_DECIMALS);
    let possible = FLOAT_DIGITS - whole_digits(low.abs().max(high.abs()));
    wanted.min(possible).clamp(0, FLOAT_DIGITS) as u32
}
