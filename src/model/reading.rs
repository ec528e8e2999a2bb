//! The numbers that a variable's words stand for, as "$1,299.00" stands for 1299.

use super::{Decimal, Model, Reading, VarId};

impl Model {
    /// The number that each value of a symbolic variable spells, and `None` where the number is missing.
    pub(crate) fn spelled_numbers(&self, var: VarId) -> Result<Vec<Option<Decimal>>, String> {
        let refusal =
            |cause: &str| format!("{} cannot be used as a number: {cause}", self.name(var));
        let spelled = |&code: &i64| {
            let word = self.symbol(code);
            Decimal::parse_cell(word)
                .map(Some)
                .ok_or_else(|| refusal(&format!("it has the value \"{word}\"")))
        };
        let all_spelled = || {
            self.domain(var)
                .listed()
                .iter()
                .map(spelled)
                .collect::<Result<Vec<_>, _>>()
        };
        match &self.variables[var].reading {
            Reading::Spelled => all_spelled(),
            Reading::Amounts(amounts) => Ok(amounts.to_vec()),
            Reading::Unclear(cause) => Err(refusal(cause)),
            Reading::Labels => {
                let numbers = all_spelled()?;
                // Version 1.10 comes after 1.9, and the number 1.10 before it.
                let mut places = numbers
                    .iter()
                    .flatten()
                    .map(|number| number.decimals)
                    .filter(|&places| places > 0);
                match places.next() {
                    Some(first) if places.any(|other| other != first) => Err(refusal(
                        "its name announces ids or versions; rename it if it holds quantities",
                    )),
                    _ => Ok(numbers),
                }
            }
        }
    }

    pub(crate) fn has_amounts(&self, var: VarId) -> bool {
        matches!(self.variables[var].reading, Reading::Amounts(_))
    }

    /// The values of a symbolic variable that stand for this number.
    fn values_at(&self, var: VarId, number: Decimal) -> Vec<i64> {
        let listed = self.domain(var).listed().iter().copied();
        let is_it = |own: Option<Decimal>| own.is_some_and(|own| own.rank() == number.rank());
        match &self.variables[var].reading {
            Reading::Amounts(amounts) => listed
                .zip(amounts.iter())
                .filter(|&(_, &own)| is_it(own))
                .map(|(code, _)| code)
                .collect(),
            _ => listed
                .filter(|&code| is_it(Decimal::parse(self.symbol(code))))
                .collect(),
        }
    }

    /// The value that an alias names, or else the only one whose amount is the number in `text`.
    pub(super) fn value_meant(&self, var: VarId, text: &str) -> Option<i64> {
        let by_amount = || match self.values_at(var, Decimal::parse_cell(text)?)[..] {
            [only] => Some(only),
            _ => None,
        };
        self.variables[var]
            .aliases
            .get(text)
            .copied()
            .or_else(|| self.has_amounts(var).then(by_amount)?)
    }

    /// What `var == number` asks for: one value, or with `None` every value that stands for the number.
    pub(crate) fn value_written_as(
        &self,
        var: VarId,
        number: Decimal,
    ) -> Result<Option<i64>, String> {
        let (variable, word) = (&self.variables[var], number.to_string());
        if variable.reading == Reading::Labels && number.decimals == 0 {
            // The number has lost any zeros that it was typed with.
            match self.values_at(var, number)[..] {
                [] => {}
                [only] => return Ok(Some(only)),
                [one, other, ..] => {
                    let (one, other) = (self.symbol(one), self.symbol(other));
                    return Err(format!(
                        "{} has both \"{one}\" and \"{other}\": put one in double quotes",
                        variable.name
                    ));
                }
            }
        }
        match variable.aliases.get(&word) {
            Some(&value) if self.values_at(var, number).is_empty() => Ok(Some(value)),
            _ if self.spelled_numbers(var).is_ok() => Ok(None),
            _ => self.find_value(var, &word).map(Some),
        }
    }
}
