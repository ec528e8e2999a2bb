//! The numbers that a variable's words stand for, as "$1,299.00" stands for 1299.

use super::{Decimal, Model, Reading, VarId};

impl Model {
    /// The number that each value of a symbolic variable spells, and `None` where the number is
    /// missing.
    pub(crate) fn spelled_numbers(&self, var: VarId) -> Result<Vec<Option<Decimal>>, String> {
        let numbers = match &self.variables[var].reading {
            Reading::Spelled => self.parsed_values(var),
            Reading::Labels => self.parsed_labels(var),
            Reading::Amounts(amounts) => Ok(amounts.to_vec()),
            Reading::Unclear(cause) => Err(cause.clone()),
        };
        numbers.map_err(|cause| format!("{} cannot be used as a number: {cause}", self.name(var)))
    }

    fn parsed_values(&self, var: VarId) -> Result<Vec<Option<Decimal>>, String> {
        let mut numbers = Vec::new();
        for &code in self.domain(var).listed() {
            let word = self.symbol(code);
            let Some(number) = Decimal::parse_cell(word) else {
                return Err(format!("it has the value \"{word}\""));
            };
            numbers.push(Some(number));
        }
        Ok(numbers)
    }

    /// Version 1.10 comes after 1.9, and the number 1.10 before it. So labels count as numbers only
    /// if all their fractions are equally long.
    fn parsed_labels(&self, var: VarId) -> Result<Vec<Option<Decimal>>, String> {
        let numbers = self.parsed_values(var)?;
        let fractions = numbers.iter().flatten().filter(|own| own.decimals > 0);
        let mut lengths = fractions.map(|fraction| fraction.decimals);

        if let Some(first) = lengths.next()
            && lengths.any(|other| other != first)
        {
            let cause = "its name announces ids or versions; rename it if it holds quantities";
            return Err(cause.into());
        }
        Ok(numbers)
    }

    pub(crate) fn has_amounts(&self, var: VarId) -> bool {
        matches!(self.variables[var].reading, Reading::Amounts(_))
    }

    /// The values of a symbolic variable that stand for this number.
    fn values_standing_for(&self, var: VarId, number: Decimal) -> Vec<i64> {
        let mut values = Vec::new();
        for (position, &code) in self.domain(var).listed().iter().enumerate() {
            let own = match &self.variables[var].reading {
                Reading::Amounts(amounts) => amounts[position],
                _ => Decimal::parse(self.symbol(code)),
            };
            if own.is_some_and(|own| own.rank() == number.rank()) {
                values.push(code);
            }
        }
        values
    }

    /// The value that an alias names, or else the only one whose amount is the number in `text`.
    pub(super) fn value_meant(&self, var: VarId, text: &str) -> Option<i64> {
        if let Some(&value) = self.variables[var].aliases.get(text) {
            return Some(value);
        }
        if !self.has_amounts(var) {
            return None;
        }

        match self.values_standing_for(var, Decimal::parse_cell(text)?)[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    /// What `var == number` asks for: one value, or with `None` every value that stands for the
    /// number.
    pub(crate) fn value_written_as(
        &self,
        var: VarId,
        number: Decimal,
    ) -> Result<Option<i64>, String> {
        let variable = &self.variables[var];

        // The number has lost any zeros that it was typed with.
        if variable.reading == Reading::Labels && number.decimals == 0 {
            match self.values_standing_for(var, number)[..] {
                [] => {}
                [only] => return Ok(Some(only)),
                [one, other, ..] => {
                    return Err(format!(
                        "{} has both \"{}\" and \"{}\": put one in double quotes",
                        variable.name,
                        self.symbol(one),
                        self.symbol(other)
                    ));
                }
            }
        }

        let word = number.to_string();
        if let Some(&value) = variable.aliases.get(&word)
            && self.values_standing_for(var, number).is_empty()
        {
            return Ok(Some(value));
        }
        if self.spelled_numbers(var).is_ok() {
            return Ok(None);
        }
        self.find_value(var, &word).map(Some)
    }
}
