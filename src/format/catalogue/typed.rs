//! Amounts that a user types, which are read as a catalogue's cells are.

use super::amount::{Amount, Evidence, Mark};
use super::units;
use crate::model::{Decimal, Model, Reading, VarId};

/// A column's unit is looked for among this many of its values.
const SEARCHED_VALUES: usize = 1000;

pub struct TypedAmount {
    /// In the unit that was asked for.
    pub number: Decimal,
    /// It was typed with another unit, which could not be converted and was left out.
    pub has_lost_unit: bool,
    /// Its point was taken to mark thousands.
    pub is_guessed: bool,
}

/// Reads `1,200`, `€1200`, `1.2k` or `2 TB` as a number of `unit`, which may be empty.
pub fn read_amount(text: &str, unit: &str) -> Result<TypedAmount, String> {
    let text = text.trim();
    let examples = if unit.is_empty() || is_currency(unit) {
        "1,200 or 49.90".into()
    } else {
        format!("16 or 1.5 {unit}")
    };
    let unreadable = || format!("\"{text}\" is not an amount, such as {examples}");
    let (digits, factor) = match text.strip_suffix(['k', 'K']) {
        Some(digits) if digits.ends_with(|c: char| c.is_ascii_digit()) && unit != "K" => {
            (digits, 1000)
        }
        _ => (text, 1),
    };

    let amount = Amount::parse(digits).ok_or_else(unreadable)?;
    let is_money = is_currency(unit) || is_currency(amount.unit);
    // No one writes money with three decimal places.
    let mark = match amount.evidence {
        Evidence::Doubtful(Mark::Point) if is_money && factor == 1 => Mark::Comma,
        _ => Mark::Point,
    };
    let is_guessed = mark == Mark::Comma;
    let plain = amount.exact(mark).ok_or_else(unreadable)?;
    let units = i128::from(plain.units) * factor;
    let number = Decimal::from_wide(units, plain.decimals).ok_or_else(unreadable)?;

    let wanted = units::currency(unit).unwrap_or(units::usual(unit));
    if amount.unit.is_empty() || units::are_convertible(amount.unit, wanted) {
        let from = Some(amount.unit).filter(|own| !own.is_empty());
        let converted = units::convert(number, from.unwrap_or(wanted), wanted);
        return Ok(TypedAmount {
            number: converted.ok_or_else(unreadable)?,
            has_lost_unit: false,
            is_guessed,
        });
    }

    let are_both_money = is_currency(unit) && is_currency(amount.unit);
    if !unit.is_empty() && !are_both_money {
        return Err(format!("\"{text}\" cannot be converted to {unit}"));
    }
    Ok(TypedAmount {
        number,
        has_lost_unit: are_both_money || !is_money,
        is_guessed,
    })
}

pub fn is_currency(unit: &str) -> bool {
    units::currency(unit).is_some()
}

/// The unit that a variable's numbers count: its own, that of its cells, or that in its name.
pub fn unit_of(model: &Model, var: VarId) -> &str {
    let variable = &model.variables[var];
    if !variable.unit.is_empty() {
        return &variable.unit;
    }

    if let Reading::Amounts(sizes) = &variable.reading {
        let cells = variable.domain.listed().iter().zip(sizes.iter());
        for (&code, size) in cells.take(SEARCHED_VALUES) {
            let (Some(amount), Some(size)) = (Amount::parse(model.symbol(code)), size) else {
                continue;
            };
            // A cell in another unit than the column's has another number than its size.
            let is_size = |mark| amount.exact(mark).map(Decimal::rank) == Some(size.rank());
            let is_telling = !amount.unit.is_empty() && size.units != 0;
            if is_telling && (is_size(Mark::Point) || is_size(Mark::Comma)) {
                return amount.unit;
            }
        }
    }

    let in_name = units::in_header(&variable.name);
    in_name.filter(|&unit| unit != variable.name).unwrap_or("")
}

#[cfg(test)]
mod tests {
    use super::read_amount;

    #[test]
    fn amounts_are_read_as_people_type_them() {
        for (text, unit, number, has_lost_unit) in [
            ("1,200", "€", "1200", false),
            ("€1200", "€", "1200", false),
            ("1.200 EUR", "€", "1200", false),
            ("1200.50", "€", "1200.5", false),
            ("1.2k", "€", "1200", false),
            ("$1,000", "€", "1000", true),
            ("$1,000", "", "1000", false),
            ("1.250", "kg", "1.25", false),
            ("2 TB", "GB", "2000", false),
            ("2 kg", "", "2", true),
        ] {
            let typed = read_amount(text, unit).unwrap();
            assert_eq!(typed.number.to_string(), number, "{text}");
            assert_eq!(typed.has_lost_unit, has_lost_unit, "{text}");
        }
        for (text, unit) in [("", "€"), ("lots", "€"), ("2 kg", "€"), ("€5", "GB")] {
            assert!(read_amount(text, unit).is_err(), "{text}");
        }
    }
}
