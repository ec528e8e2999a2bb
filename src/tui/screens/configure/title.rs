//! What the title says while configuring: the total against the budget, and how much is left.

use num_bigint::BigUint;

use crate::base::text::{counted, grouped};
use crate::configurator::{Favour, Measure, Side};
use crate::document::wording;
use crate::document::wording::money::{amount, budget_word};
use crate::model::Decimal;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::title::{Count, Need, TitleFact};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;

/// In columns, between its two ends.
const BAR: usize = 10;
const EIGHTHS: [char; 9] = [' ', '▏', '▎', '▍', '▌', '▋', '▊', '▉', '█'];
/// The names of the second and later powers of a thousand.
const MAGNITUDES: [&str; 3] = ["million", "billion", "trillion"];

pub fn facts(document: &OpenDocument, keymap: &Keymap) -> Vec<TitleFact> {
    let shop = document.shop();
    let mut facts = money(document);
    let favoured = match &document.snapshot().aim.favour {
        Favour::Nearest => None,
        Favour::Best(objective) => Some(wording::best(document.model(), objective)),
        Favour::Like(_) => Some("an alternative".into()),
    };
    if let Some(favoured) = favoured {
        facts.push(TitleFact::after(
            "  ",
            Need::Important,
            Phrase::new(Role::Mark, favoured),
        ));
    }
    if let (Some(goal), Some(reached)) = (&shop.goal, shop.goal_amount) {
        let phrase = Phrase::new(Role::Plain, named_amount(goal, reached));
        facts.push(TitleFact::spaced(Need::Useful, phrase));
    }
    if document.snapshot().aim.start.is_some() && document.difference_count() > 0 {
        let changes = counted(document.difference_count(), "change");
        let text = format!("{}: {changes}", keymap.key(Action::Differences));
        let fact = TitleFact::spaced(Need::Important, Phrase::new(Role::Plain, text));
        facts.push(fact.keyed(Action::Differences));
    }
    facts.push(TitleFact::spaced(Need::Important, count(document)));

    let level = &document.snapshot().level;
    if level.name != "gic" {
        let name = Phrase::new(Role::Plain, &level.name);
        facts.push(TitleFact::spaced(Need::Important, name));
    }
    if !level.is_global() {
        let warning = Phrase::new(Role::Warning, "dead ends possible");
        facts.push(TitleFact::after(": ", Need::Important, warning));
    }
    facts
}

/// An amount that has no currency to speak for it is named.
fn named_amount(measure: &Measure, own: Decimal) -> String {
    if measure.is_price && !measure.unit.is_empty() {
        amount(measure, own)
    } else {
        format!("{} {}", measure.name, amount(measure, own))
    }
}

fn money(document: &OpenDocument) -> Vec<TitleFact> {
    let shop = document.shop();
    let Some(total) = &shop.total else {
        return Vec::new();
    };
    // In a plain catalogue, the proposal is only one product among those in the table.
    let is_browsed = shop.products.is_some() && document.model().objective.is_none();
    let fact = |role, text| TitleFact::spaced(Need::Essential, Phrase::new(role, text));

    match (shop.amount.filter(|_| !is_browsed), shop.budget) {
        (None, None) => Vec::new(),
        (None, Some(budget)) => {
            let text = format!("{} {}", budget_word(total), amount(total, budget));
            vec![fact(Role::Plain, text).keyed(Action::Budget)]
        }
        (Some(present), None) => {
            vec![fact(Role::Title, named_amount(total, present)).keyed(Action::Prices)]
        }
        (Some(present), Some(budget)) => {
            let limit = amount(total, budget);
            let against = match total.budget_side() {
                Side::AtMost => format!("of {limit}"),
                Side::AtLeast => format!("for a target of {limit}"),
            };
            let against = TitleFact::after(" ", Need::Essential, Phrase::new(Role::Plain, against));

            let mut facts = vec![
                fact(Role::Title, named_amount(total, present)).keyed(Action::Prices),
                against.keyed(Action::Budget),
            ];
            if total.budget_side() == Side::AtMost && budget.units > 0 {
                let bar = Phrase::new(Role::Forced, bar(present, budget));
                facts.push(TitleFact::after(" ", Need::Useful, bar).keyed(Action::Budget));
            }
            facts
        }
    }
}

/// It is rounded down, so that it is full only when nothing is left.
fn bar(spent: Decimal, budget: Decimal) -> String {
    let share = spent.to_float() / budget.to_float();
    let eighths = (share * (8 * BAR) as f64) as usize;

    let mut bar = String::from('▕');
    for cell in 0..BAR {
        bar.push(EIGHTHS[eighths.saturating_sub(8 * cell).min(8)]);
    }
    bar + "▏"
}

fn count(document: &OpenDocument) -> Phrase {
    if let (Some(table), Some(found)) = (&document.shop().products, document.matches_to_show())
        && document.is_consistent()
    {
        let role = match document.matches() {
            Some(_) => Role::Plain,
            None => Role::Pending,
        };
        let count = found.matches.len();
        if document.snapshot().decisions.is_empty() {
            return Phrase::new(role, counted(count, "product"));
        }
        let (count, all) = (
            grouped(&count.to_string()),
            counted(table.row_count(), "product"),
        );
        return Phrase::new(role, format!("{count} of {all}"));
    }

    match Count::of(document) {
        Count::Opening => Phrase::new(Role::Pending, "opening"),
        Count::None => Phrase::new(Role::Warning, "no solution"),
        Count::One => Phrase::new(Role::Chosen, "1 way left"),
        Count::Exactly(count) => Phrase::new(Role::Plain, ways_left("", &count)),
        Count::AtLeast(count) => Phrase::new(Role::Plain, ways_left("at least ", &count)),
        Count::Enclosed => Phrase::new(Role::Faint, "not counted"),
        Count::Unknown => Phrase::new(Role::Pending, "count unknown"),
    }
}

/// `3,456 ways left`, `3.1 million ways left`. A number in words is rounded down.
fn ways_left(qualifier: &str, count: &BigUint) -> String {
    let digits = count.to_string();
    let thousands = (digits.len() - 1) / 3;
    let number = match thousands.checked_sub(2).map(|place| MAGNITUDES.get(place)) {
        None if digits == "1" => return format!("{qualifier}1 way left"),
        None => grouped(&digits),
        Some(Some(magnitude)) => match digits.split_at(digits.len() - 3 * thousands) {
            (whole, rest) if whole.len() == 1 && !rest.starts_with('0') => {
                format!("{whole}.{} {magnitude}", &rest[..1])
            }
            (whole, _) => format!("{whole} {magnitude}"),
        },
        Some(None) => return format!("10^{} ways or more", digits.len() - 1),
    };
    format!("{qualifier}{number} ways left")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_told_in_plain_words() {
        for (digits, words) in [
            ("4", "4 ways left"),
            ("999999", "999,999 ways left"),
            ("3190000", "3.1 million ways left"),
            ("2000000000", "2 billion ways left"),
            ("487000000000000", "487 trillion ways left"),
            ("2400000000000000000", "10^18 ways or more"),
        ] {
            assert_eq!(ways_left("", &digits.parse().unwrap()), words);
        }
    }

    #[test]
    fn the_bar_is_full_only_when_nothing_is_left() {
        let bar = |spent| bar(Decimal::whole(spent), Decimal::whole(1200));
        assert_eq!(bar(1199), "▕█████████▉▏");
        assert_eq!(bar(1200), "▕██████████▏");
        assert_eq!(bar(-5), "▕          ▏");
    }
}
