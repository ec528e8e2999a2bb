//! A catalogue's matches, with what its facets say of them: a count for each value, and the range of
//! each column of numbers.

use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::configurator::{Advisor, Decision, Matches, Order, ProductTable};
use crate::model::{Decimal, PerValue};

pub struct FacetedMatches {
    pub matches: Matches,
    /// How many products match with a value. For a variable that is set: if it were set to that.
    pub counts: PerValue<u32>,
    /// By column. `None` where no match has a number.
    pub extents: Vec<Option<Extent>>,
}

/// The values of a column that have the least and the greatest number.
#[derive(Clone, Copy)]
pub struct Extent {
    pub least: i64,
    pub greatest: i64,
    /// How many matches have no number.
    pub missing: u32,
}

impl Extent {
    fn of(matches: &Matches, place: usize) -> Option<Extent> {
        let column = &matches.table.columns[place];
        if !column.is_numeric() {
            return None;
        }

        let mut missing = 0;
        let mut numbers = Vec::new();
        for (value, count) in matches.counts(place) {
            match column.amount(&matches.model, value).map(Decimal::rank) {
                Some(rank) => numbers.push((rank, value)),
                None => missing += count,
            }
        }
        let (&(_, least), &(_, greatest)) = numbers.iter().min().zip(numbers.iter().max())?;
        Some(Extent {
            least,
            greatest,
            missing,
        })
    }
}

impl FacetedMatches {
    /// `None` if it is too dear to tell which products match.
    pub fn find(
        advisor: &mut Advisor,
        table: &Arc<ProductTable>,
        decisions: &[Decision],
        order: Option<Order>,
        cancel: &CancelToken,
    ) -> Result<Option<FacetedMatches>, Stopped> {
        let Some(matches) = advisor.matches(table, decisions, order, cancel)? else {
            return Ok(None);
        };

        let model = &matches.model;
        let mut counts = PerValue::from(vec![0; model.value_count()]);
        let mut extents = Vec::new();
        for (place, column) in table.columns.iter().enumerate() {
            cancel.check()?;
            let mut others = decisions.to_vec();
            others.retain(|decision| !decision.sets(column.var));
            let mut lifted = None;
            if others.len() < decisions.len() {
                lifted = advisor.matches(table, &others, None, cancel)?;
            }

            for (value, count) in lifted.as_ref().unwrap_or(&matches).counts(place) {
                if let Some(value) = model.value_id(column.var, value) {
                    counts[value] = count;
                }
            }
            extents.push(Extent::of(&matches, place));
        }

        Ok(Some(FacetedMatches {
            matches,
            counts,
            extents,
        }))
    }
}
