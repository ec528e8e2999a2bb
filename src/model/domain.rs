//! The values that a variable may take. Every value is an `i64`; the kind says what it stands for.

use std::sync::{Arc, LazyLock};

use super::number::Decimal;
use crate::base::limits::{LISTED_VALUES, MAGNITUDE};

/// Sorted, disjoint, inclusive ranges.
pub type Ranges = Vec<(i64, i64)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType {
    Bool,
    /// Codes into the model's symbols.
    Symbol,
    /// Whole multiples of `10^-decimals`.
    Number {
        decimals: u32,
    },
    /// Cells of the real line: `2k` is the point `k * 10^-decimals`, and `2k + 1` is the open interval
    /// from there to the next point.
    Real {
        decimals: u32,
    },
}

#[derive(Debug, PartialEq, Eq)]
struct Values {
    ranges: Ranges,
    /// In declared order, and empty when the domain is ranged.
    listed: Vec<i64>,
    /// Positions in `listed`, by rising value.
    rising: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Domain {
    pub kind: ValueType,
    values: Arc<Values>,
}

/// Sorts and merges ranges, and drops the empty ones.
pub fn merged(ranges: impl IntoIterator<Item = (i64, i64)>) -> Ranges {
    let mut ranges: Ranges = ranges
        .into_iter()
        .filter(|(low, high)| low <= high)
        .collect();
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1.saturating_add(1);
        kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
        touches
    });
    ranges
}

pub fn ranges_contain(ranges: &[(i64, i64)], value: i64) -> bool {
    ranges
        .get(ranges.partition_point(|&(_, high)| high < value))
        .is_some_and(|&(low, _)| low <= value)
}

impl Domain {
    fn new(kind: ValueType, ranges: Ranges, listed: Vec<i64>) -> Self {
        let mut rising: Vec<_> = (0..listed.len()).collect();
        rising.sort_unstable_by_key(|&at| listed[at]);
        Domain {
            kind,
            values: Arc::new(Values {
                ranges,
                listed,
                rising,
            }),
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
        Ok(Domain::new(
            ValueType::Symbol,
            merged(codes.iter().map(|&code| (code, code))),
            codes,
        ))
    }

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
        let listed = if size > LISTED_VALUES as i64 {
            &[][..]
        } else {
            &ranges[..]
        };
        let listed = listed.iter().flat_map(|&(low, high)| low..=high).collect();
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
        let digits = |size: f64| size.max(1e-6).log10().ceil() as i32;
        let decimals = (9 - digits(high - low))
            .max(6)
            .min(15 - digits(low.abs().max(high.abs())))
            .clamp(0, 15) as u32;
        let cell = |bound: f64| {
            Decimal::from_float(bound)?
                .real_cell(decimals)
                .filter(|c| c.abs() <= 1 << 53)
        };
        let ends = cell(low)
            .zip(cell(high))
            .ok_or("a real domain must lie within ±10^15")?;
        Ok(Domain::new(
            ValueType::Real { decimals },
            vec![ends],
            Vec::new(),
        ))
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

    pub fn is_ranged(&self) -> bool {
        self.values.listed.is_empty()
    }

    pub fn is_real(&self) -> bool {
        matches!(self.kind, ValueType::Real { .. })
    }

    pub fn bounds(&self) -> (i64, i64) {
        (self.ranges()[0].0, self.ranges()[self.ranges().len() - 1].1)
    }

    pub fn size(&self) -> u64 {
        self.ranges()
            .iter()
            .map(|(low, high)| high.abs_diff(*low) + 1)
            .sum()
    }

    pub fn contains(&self, value: i64) -> bool {
        ranges_contain(self.ranges(), value)
    }

    /// How far, in cells, a bound that search has tightened may lie outside the true one.
    pub fn tolerance(&self) -> i64 {
        if self.is_real() { 2000 } else { 0 }
    }

    /// Where a value stands in [`Domain::listed`].
    #[inline]
    pub fn position(&self, value: i64) -> Option<usize> {
        let Values { listed, rising, .. } = &*self.values;
        let guess = value.wrapping_sub(*listed.first()?) as usize;
        if listed.get(guess) == Some(&value) {
            return Some(guess);
        }
        rising
            .binary_search_by_key(&value, |&at| listed[at])
            .ok()
            .map(|found| rising[found])
    }
}
