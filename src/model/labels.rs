//! What people read in place of names: labels, and numbers with their units.

use super::{Decimal, Model, ValueType, VarId};
use crate::base::text::with_commas;

/// A number with another unit than money is grouped from this many digits on, as in print.
const GROUPED_FROM: usize = 5;

impl Model {
    /// The variable's label, or else its name.
    pub(crate) fn label(&self, var: VarId) -> &str {
        let variable = &self.variables[var];
        if variable.label.is_empty() {
            &variable.name
        } else {
            &variable.label
        }
    }

    /// The value's label, or else the value with its unit.
    pub(crate) fn value_label(&self, var: VarId, value: i64) -> String {
        let variable = &self.variables[var];
        if let Some(label) = variable.value_labels.get(&value) {
            return label.clone();
        }

        let shown = self.show(var, value);
        let is_word = variable.domain.kind == ValueType::Symbol && Decimal::parse(&shown).is_none();
        if is_word || variable.domain.kind == ValueType::Bool {
            return shown.into();
        }
        with_unit(&shown, &variable.unit)
    }

    /// The one variable that has this label, in any case.
    pub(crate) fn var_labelled(&self, label: &str) -> Option<VarId> {
        let wanted = label.to_lowercase();
        let has_it = |&var: &VarId| {
            let own = &self.variables[var].label;
            !own.is_empty() && own.to_lowercase() == wanted
        };
        only(self.vars().filter(has_it))
    }

    /// The one value of the variable that reads as this label, in any case.
    pub(crate) fn value_labelled(&self, var: VarId, label: &str) -> Option<i64> {
        let variable = &self.variables[var];
        if variable.value_labels.is_empty() && variable.unit.is_empty() {
            return None;
        }

        let wanted = label.to_lowercase();
        let values = variable.domain.listed().iter().copied();
        only(values.filter(|&value| self.value_label(var, value).to_lowercase() == wanted))
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    let first = items.next()?;
    items.next().is_none().then_some(first)
}

/// Whether the unit ends in a currency sign, as `€` and `US$` do.
pub fn is_currency_sign(unit: &str) -> bool {
    unit.ends_with(|c| matches!(c, '$' | '¢'..='¥' | '฿' | '\u{20a0}'..='\u{20c0}'))
}

/// A number as it is written with its unit: `16 GB`, `40%`, `€1,190`, `-€5.50`.
pub fn with_unit(number: &str, unit: &str) -> String {
    if unit.is_empty() {
        return number.into();
    }

    let unsigned = number.trim_start_matches(['-', '+']);
    let sign = &number[..number.len() - unsigned.len()];
    let digits = unsigned.bytes().take_while(u8::is_ascii_digit).count();
    let (whole, rest) = unsigned.split_at(digits);
    let grouped = with_commas(whole);

    if is_currency_sign(unit) {
        return format!("{sign}{unit}{grouped}{rest}");
    }

    let whole = if digits < GROUPED_FROM {
        whole
    } else {
        &grouped
    };
    let gap = if matches!(unit, "%" | "°" | "\"" | "″") {
        ""
    } else {
        " "
    };
    format!("{sign}{whole}{rest}{gap}{unit}")
}

#[cfg(test)]
mod tests {
    use super::with_unit;

    #[test]
    fn units_stand_where_print_puts_them() {
        assert_eq!(with_unit("1190", "€"), "€1,190");
        assert_eq!(with_unit("-5.50", "US$"), "-US$5.50");
        assert_eq!(with_unit("2000", "GB"), "2000 GB");
        assert_eq!(with_unit("12000.5", "g"), "12,000.5 g");
        assert_eq!(with_unit("40", "%"), "40%");
        assert_eq!(with_unit("20240", ""), "20240");
    }
}
