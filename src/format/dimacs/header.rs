//! The problem line, `p cnf VARIABLES CLAUSES`.

use super::lines::opens_comment;
use crate::base::limits::VARIABLES;

/// The numbers that the problem line declares.
#[derive(Clone, Copy)]
pub struct Header {
    pub variables: usize,
    pub clauses: usize,
}

impl Header {
    pub fn parse(line: &str) -> Result<Header, String> {
        const WORDS: usize = 4;
        const EXPECTED: &str = "expected \"p cnf VARIABLES CLAUSES\"";

        let mut words: Vec<_> = line.split_whitespace().collect();
        if words.get(WORDS).is_some_and(|word| opens_comment(word)) {
            words.truncate(WORDS);
        }

        let header = match words[..] {
            ["p", "cnf", variables, clauses] => Header {
                variables: variables.parse().map_err(|_| EXPECTED)?,
                clauses: clauses.parse().map_err(|_| EXPECTED)?,
            },
            ["p", kind, ..] if kind != "cnf" => {
                return Err(format!("\"p {kind}\" is not supported, only \"p cnf\""));
            }
            _ => return Err(EXPECTED.into()),
        };

        if header.variables > VARIABLES {
            return Err(format!(
                "the model passes the limit of {VARIABLES} variables"
            ));
        }
        Ok(header)
    }
}
