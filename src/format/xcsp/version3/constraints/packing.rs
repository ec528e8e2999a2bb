//! The constraints that pack and schedule.

use crate::base::Fault;
use crate::base::error::fault;
use crate::format::Placed;
use crate::format::xcsp::decompositions::{
    self, Interval, Task, ZeroLengths, occurrences, possible_values,
};
use crate::format::xcsp::version3::element::Element;
use crate::model::Expr;

pub const BIN_PACKING_PARTS: &[&str] = &[
    "list",
    "sizes",
    "condition",
    "conditions",
    "limits",
    "loads",
    "startIndex",
];

/// About how often the decomposition of `<binPacking>` takes each item for each bin.
const BIN_PACKING_COPIES: usize = 4;

pub fn no_overlap(constraint: Element) -> Result<Expr, Fault> {
    // Only tuples make boxes. As in XCSP3's own parser, `x[][]` on both sides is a flat list of
    // tasks.
    let has_boxes = constraint.child("origins")?.text()?.starts_with('(')
        || constraint.child("lengths")?.text()?.starts_with('(');
    let rows_of = |name: &str| {
        let child = constraint.child(name)?;
        if has_boxes {
            child.matrix()
        } else {
            Ok(child.list()?.into_iter().map(|only| vec![only]).collect())
        }
    };

    let origins = rows_of("origins")?;
    let lengths = rows_of("lengths")?;
    let dimensions = |rows: &[Vec<Expr>]| rows.first().map(Vec::len);
    if origins.len() != lengths.len() || dimensions(&origins) != dimensions(&lengths) {
        fault!(constraint.at(), "<origins> and <lengths> differ in shape");
    }
    let operands = [origins.concat(), lengths.concat()].concat();
    constraint.check_room(&operands, origins.len())?;

    let mut boxes = Vec::new();
    for (origin, length) in origins.into_iter().zip(lengths) {
        boxes.push(intervals(origin, length));
    }
    let zero_lengths = match constraint.truth_attribute("zeroIgnored")? {
        Some(false) => ZeroLengths::Heeded,
        Some(true) | None => ZeroLengths::Ignored,
    };
    Ok(decompositions::no_overlap(&boxes, zero_lengths))
}

fn intervals(origins: Vec<Expr>, lengths: Vec<Expr>) -> Vec<Interval> {
    let pairs = origins.into_iter().zip(lengths);
    pairs
        .map(|(origin, length)| Interval { origin, length })
        .collect()
}

pub fn cumulative(constraint: Element) -> Result<Expr, Fault> {
    let origins = constraint.child("origins")?.list()?;
    let condition = constraint.child("condition")?;
    let lengths = constraint.child("lengths")?.list_of_length(origins.len())?;
    let heights = constraint.child("heights")?.list_of_length(origins.len())?;

    let mut tasks = Vec::new();
    for (time, height) in intervals(origins, lengths).into_iter().zip(heights) {
        tasks.push(Task { time, height });
    }

    let mut rules = Vec::new();
    if let Some(ends) = constraint.optional_child("ends") {
        for (task, end) in tasks.iter().zip(ends.list_of_length(tasks.len())?) {
            rules.push(task.time.end().equals(end));
        }
    }

    let within_limit = decompositions::cumulative(constraint.model(), &tasks, &limit(condition)?);
    rules.push(within_limit.at(condition.at())?);
    Ok(Expr::all(rules))
}

/// The greatest load that the condition of a `<cumulative>` allows.
fn limit(condition: Element) -> Result<Expr, Fault> {
    let operand = |word: &str| condition.declarations.operand(word).at(condition.at());
    match &condition.conditions()?[..] {
        [only] if only.operator == "le" => operand(&only.operand),
        [only] if only.operator == "lt" => Ok(operand(&only.operand)?.minus(1)),
        _ => fault!(
            condition.at(),
            "the condition {} is not supported in <cumulative>, only le and lt",
            condition.text()?
        ),
    }
}

/// The items of a `<binPacking>`.
struct Items {
    /// The bin that each goes into.
    bins: Vec<Expr>,
    sizes: Vec<Expr>,
}

impl Items {
    fn load(&self, bin: i64) -> Expr {
        let items = self.bins.iter().zip(&self.sizes);
        Expr::sum(items.map(|(own, size)| own.clone().equals(bin).times(size.clone())))
    }
}

pub fn bin_packing(constraint: Element) -> Result<Expr, Fault> {
    let bins = constraint.child("list")?.list()?;
    let sizes = constraint.child("sizes")?.list_of_length(bins.len())?;
    let items = Items { bins, sizes };
    let Some(possible_bins) = possible_values(constraint.model(), &items.bins) else {
        fault!(constraint.at(), "<binPacking> has too many bins")
    };

    let is_on_loads = |child: &Element| !["list", "sizes"].contains(&child.tag());
    let on_loads: Vec<_> = constraint.children().filter(is_on_loads).collect();
    let [on_loads] = on_loads[..] else {
        fault!(
            constraint.at(),
            "<binPacking> takes one of condition, conditions, limits and loads"
        )
    };
    let given_bins = match on_loads.tag() {
        "condition" | "conditions" => on_loads.conditions()?.len(),
        _ => on_loads.list()?.len(),
    };
    let bin_count = possible_bins.len().max(given_bins);
    constraint.check_room(&items.bins, BIN_PACKING_COPIES * bin_count)?;

    let mut rules = Vec::new();
    match on_loads.tag() {
        "limits" => {
            for (bin, limit) in (0..).zip(on_loads.list()?) {
                rules.push(items.load(bin).at_most(limit));
            }
        }
        "loads" => {
            for (bin, load) in (0..).zip(on_loads.list()?) {
                rules.push(items.load(bin).equals(load));
            }
        }
        "conditions" => {
            for (bin, condition) in (on_loads.start_index()?..).zip(on_loads.conditions()?) {
                let rule = condition.apply(constraint.declarations, items.load(bin));
                rules.push(rule.at(on_loads.at())?);
            }
        }
        _ => return condition_on_used_bins(on_loads, &items, &possible_bins),
    }
    Ok(Expr::all(rules))
}

/// One condition binds only the bins in use, which matters if an empty one would fail it.
fn condition_on_used_bins(condition: Element, items: &Items, bins: &[i64]) -> Result<Expr, Fault> {
    let when_empty = condition.condition_on(Expr::Const(0))?;
    let holds_when_empty =
        when_empty.scope().is_empty() && condition.model().holds(&when_empty, &|_| 0);

    let mut rules = Vec::new();
    for &bin in bins {
        let applies = if holds_when_empty {
            Expr::Const(1)
        } else {
            occurrences(&items.bins, &bin.into()).at_least(1)
        };
        rules.push(applies.implies(condition.condition_on(items.load(bin))?));
    }
    Ok(Expr::all(rules))
}

pub fn knapsack(constraint: Element) -> Result<Expr, Fault> {
    for required in ["weights", "profits"] {
        constraint.child(required)?;
    }
    let weight = Expr::sum(constraint.weighted_list("weights")?);
    let profit = Expr::sum(constraint.weighted_list("profits")?);

    // An older form bounds the weight by a <limit>, which holds a condition or just a number.
    let conditions = constraint.children_named("condition");
    let (weight_rule, on_profit) = match (&conditions[..], constraint.optional_child("limit")) {
        ([on_weight, on_profit], None) => (on_weight.condition_on(weight)?, on_profit),
        ([on_profit], Some(limit)) if limit.text()?.starts_with('(') => {
            (limit.condition_on(weight)?, on_profit)
        }
        ([on_profit], Some(limit)) => (weight.at_most(limit.operand()?), on_profit),
        _ => fault!(
            constraint.at(),
            "<knapsack> needs a condition on its weights and one on its profits"
        ),
    };
    Ok(Expr::all([weight_rule, on_profit.condition_on(profit)?]))
}
