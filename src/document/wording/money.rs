//! Amounts, the budget and the price list.

use crate::base::text::{columns, grouped, join};
use crate::configurator::{Asked, Measure, OverBudget, Part, PriceList, Side};
use crate::model::labels::with_unit;
use crate::model::{Decimal, Model, ValueType};

/// A part that depends on more variables than this is named by the first of them.
const MOST_NAMED: usize = 3;
/// The name of the part that depends on none.
const REST: &str = "fixed amounts and rounding";

/// `€1,190`, `€24.50`, `16 GB`.
pub fn amount(measure: &Measure, amount: Decimal) -> String {
    with_own_unit(measure, digits(measure, amount, 0))
}

/// `+45`, `-1,230.50`.
#[cfg(feature = "terminal")]
pub fn difference(measure: &Measure, difference: Decimal) -> String {
    let sign = if difference.units > 0 { "+" } else { "" };
    format!("{sign}{}", in_threes(&digits(measure, difference, 0)))
}

/// An amount of a list, with as many decimal places as the others.
pub fn listed_amount(list: &PriceList, decimals: u32, amount: Decimal) -> String {
    with_own_unit(&list.total, digits(&list.total, amount, decimals))
}

/// The same for a part or a group, which has none if it costs nothing.
pub fn part_amount(list: &PriceList, decimals: u32, amount: Decimal) -> String {
    match amount.units {
        0 => String::new(),
        _ => listed_amount(list, decimals, amount),
    }
}

/// With at least so many decimal places. A price that has any has two.
pub fn digits(measure: &Measure, amount: Decimal, decimals: u32) -> String {
    let amount = amount.trimmed();
    let mut places = amount.decimals.max(decimals);
    if measure.is_price && places == 1 {
        places = 2;
    }

    let point = if amount.decimals == 0 && places > 0 {
        "."
    } else {
        ""
    };
    let zeros = "0".repeat((places - amount.decimals) as usize);
    format!("{amount}{point}{zeros}")
}

fn with_own_unit(measure: &Measure, digits: String) -> String {
    match measure.unit.as_str() {
        "" if measure.is_price => in_threes(&digits),
        unit => with_unit(&digits, unit),
    }
}

fn in_threes(digits: &str) -> String {
    /// More are not grouped, but rounded.
    const MOST_GROUPED: usize = 12;

    let unsigned = digits.trim_start_matches('-');
    let sign = &digits[..digits.len() - unsigned.len()];
    let (whole, fraction) = unsigned.split_at(unsigned.find('.').unwrap_or(unsigned.len()));
    if whole.len() > MOST_GROUPED {
        return digits.into();
    }
    format!("{sign}{}{fraction}", grouped(whole))
}

/// `budget`, or `target` for a total that is to be made great.
pub fn budget_word(total: &Measure) -> &'static str {
    match total.budget_side() {
        Side::AtMost => "budget",
        Side::AtLeast => "target",
    }
}

/// `The total is €1,190, and the budget €1,200.`
pub fn budget(total: &Measure, present: Option<Decimal>, budget: Option<Decimal>) -> String {
    let present = present.map_or("missing".into(), |own| amount(total, own));
    let word = budget_word(total);
    match budget {
        Some(own) => format!(
            "The total is {present}, and the {word} {}.",
            amount(total, own)
        ),
        None => format!("The total is {present}, and there is no {word}."),
    }
}

/// What the best total is measured under.
#[derive(Clone, Copy)]
pub enum Supposing {
    /// The value or the rule that was asked for.
    It,
    /// Anything but the value that is forced.
    Otherwise,
}

/// `the cheapest with it is €1,440, €240 over the budget of €1,200`.
pub fn over_budget(over: &OverBudget, supposing: Supposing) -> String {
    let total = &over.total;
    let (needed, excess) = (amount(total, over.needed), amount(total, over.excess()));
    let (extreme, past) = match total.budget_side() {
        Side::AtMost => ("least", "over"),
        Side::AtLeast => ("most", "short of"),
    };
    if over.asked == Asked::Budget {
        return match total.budget_side() {
            Side::AtMost => format!("the least that would do is {needed}, {excess} more"),
            Side::AtLeast => format!("the most that can be had is {needed}, {excess} less"),
        };
    }

    let best = match total.budget_side() {
        Side::AtMost if total.is_price => "cheapest".into(),
        _ => format!("{extreme} {}", total.name),
    };
    let case = match supposing {
        Supposing::It => "with it",
        Supposing::Otherwise => "otherwise",
    };
    let (word, budget) = (budget_word(total), amount(total, over.budget));
    format!("the {best} {case} is {needed}, {excess} {past} the {word} of {budget}")
}

/// Why a bound rules out a product that has no such number.
pub fn missing(column: &str) -> String {
    format!("its {column} is missing, and a missing number meets no bound")
}

/// `budget of €300`.
pub fn wanted_budget(over: &OverBudget) -> String {
    let total = &over.total;
    format!("{} of {}", budget_word(total), amount(total, over.budget))
}

/// `raise the budget to €1,440`.
pub fn raise(over: &OverBudget) -> String {
    let total = &over.total;
    let verb = match (over.asked, total.budget_side()) {
        (Asked::Budget, _) => "set",
        (Asked::Something, Side::AtMost) => "raise",
        (Asked::Something, Side::AtLeast) => "lower",
    };
    let needed = amount(total, over.needed);
    format!("{verb} the {} to {needed}", budget_word(total))
}

/// A further line that names the command for it, or nothing.
pub fn raise_line(over: Option<&OverBudget>) -> String {
    over.map_or(String::new(), |over| {
        format!("\n\"raise\" will {}.", raise(over))
    })
}

/// How the variables and values of a price list are spelled.
#[derive(Clone, Copy)]
pub enum Spelling {
    Names,
    Labels,
}

/// What a part is, and which value it has. A box that is ticked and has an amount needs no value.
pub struct PartWords {
    pub name: String,
    pub value: String,
}

pub fn part(model: &Model, list: &PriceList, part: &Part, spelling: Spelling) -> PartWords {
    let (mut names, mut values) = (Vec::new(), Vec::new());
    for &var in part.vars.iter().take(MOST_NAMED) {
        let value = list.solution[var];
        let (name, value) = match (spelling, model.domain(var).kind) {
            (Spelling::Names, _) => (model.name(var), model.show(var, value).into()),
            (Spelling::Labels, ValueType::Bool) => {
                let word = match value {
                    0 => "no",
                    _ if part.vars.len() > 1 || part.is_free() => "yes",
                    _ => "",
                };
                (model.label(var), word.into())
            }
            (Spelling::Labels, _) => (model.label(var), model.value_label(var, value)),
        };
        names.push(name);
        values.push(value);
    }

    let mut name = join(names, ", ");
    match part.vars.len() {
        0 => name = REST.into(),
        1..=MOST_NAMED => {}
        count => name += &format!(" and {} more", count - MOST_NAMED),
    }
    PartWords {
        name,
        value: join(values, ", "),
    }
}

/// What the parts that are in no group stand under, if there are groups.
pub fn group_name<'a>(list: &PriceList, name: &'a str) -> Option<&'a str> {
    match name {
        "" if list.groups.len() == 1 => None,
        "" => Some("Other"),
        name => Some(name),
    }
}

pub fn price_list(model: &Model, list: &PriceList) -> String {
    let decimals = list.decimals();
    let shown = |amount| part_amount(list, decimals, amount);

    let mut labels = Vec::new();
    let mut amounts = Vec::new();
    for group in &list.groups {
        let heading = group_name(list, &group.name);
        if let Some(heading) = heading {
            labels.push(vec![heading.into()]);
            amounts.push(shown(group.amount));
        }
        let indent = if heading.is_some() { "  " } else { "" };
        for own in &group.parts {
            let PartWords { name, value } = part(model, list, own, Spelling::Names);
            labels.push(vec![format!("{indent}{name}"), value]);
            amounts.push(shown(own.amount));
        }
    }
    labels.push(vec!["Total".into()]);
    amounts.push(listed_amount(list, decimals, list.amount));

    let widest = amounts.iter().map(|own| own.chars().count()).max();
    let widest = widest.unwrap_or(0);
    for (row, amount) in labels.iter_mut().zip(amounts) {
        row.resize(2, String::new());
        row.push(format!("{amount:>widest$}"));
    }

    let mut lines = columns(&labels);
    lines.extend(against_budget(list).map(|text| format!("That is {text}.")));
    lines.join("\n")
}

/// `€10 under the budget of €1,200`.
pub fn against_budget(list: &PriceList) -> Option<String> {
    let total = &list.total;
    let budget = list.budget?;
    let (word, limit) = (budget_word(total), amount(total, budget));
    Some(match budget.minus(list.amount) {
        Decimal { units: 0, .. } => format!("exactly the {word}"),
        spare if spare.units > 0 => format!("{} under the {word} of {limit}", amount(total, spare)),
        _ => {
            let above = amount(total, list.amount.minus(budget));
            format!("{above} above the {word} of {limit}")
        }
    })
}
