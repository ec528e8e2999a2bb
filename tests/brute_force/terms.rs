//! Random rules as text, each with a meaning that is taken from the manual and shares no code with the program.
//!
//! Numbers are floats. They stay small, so a tolerance tells equal from unequal without fail.

use std::rc::Rc;

use rand::RngExt;
use rand_pcg::Pcg64;

const TOLERANCE: f64 = 1e-9;

/// A value for each variable. A truth is 0 or 1, and a word is its place in the domain.
pub type Row = [f64];
type Meaning = Rc<dyn Fn(&Row) -> Option<f64>>;

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Bool,
    Whole,
    Decimal,
    Word,
}

pub struct Variable {
    pub name: String,
    pub sort: Sort,
    /// Each value as it is typed, and as a row holds it.
    pub values: Vec<(String, f64)>,
    pub prices: Vec<f64>,
}

#[derive(Clone)]
pub struct Term {
    pub text: String,
    meaning: Meaning,
}

/// What a term may hold.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Numbers {
    Whole,
    /// Also prices, fractions and `ratio`.
    Fractions,
    /// Also decimal variables.
    Decimals,
    /// Also `sqrt`.
    Roots,
}

impl Term {
    fn new(text: String, meaning: impl Fn(&Row) -> Option<f64> + 'static) -> Term {
        Term {
            text,
            meaning: Rc::new(meaning),
        }
    }

    /// `None` where it is undefined.
    pub fn value(&self, row: &Row) -> Option<f64> {
        (self.meaning)(row)
    }

    pub fn holds(&self, row: &Row) -> bool {
        self.value(row) == Some(1.0)
    }

    fn constant(value: f64) -> Term {
        Term::new(format!("({value})"), move |_| Some(value))
    }

    /// Undefined if an operand is.
    fn strict(
        text: String,
        operands: &[&Term],
        apply: impl Fn(&[f64]) -> Option<f64> + 'static,
    ) -> Term {
        let operands: Vec<Term> = operands.iter().map(|&term| term.clone()).collect();
        Term::new(text, move |row| {
            apply(
                &operands
                    .iter()
                    .map(|term| term.value(row))
                    .collect::<Option<Vec<_>>>()?,
            )
        })
    }

    fn call(
        name: &str,
        operands: &[&Term],
        apply: impl Fn(&[f64]) -> Option<f64> + 'static,
    ) -> Term {
        let texts: Vec<_> = operands.iter().map(|term| term.text.as_str()).collect();
        Term::strict(format!("{name}({})", texts.join(", ")), operands, apply)
    }

    fn infix(
        a: &Term,
        sign: &str,
        b: &Term,
        apply: impl Fn(f64, f64) -> Option<f64> + 'static,
    ) -> Term {
        Term::strict(
            format!("({} {sign} {})", a.text, b.text),
            &[a, b],
            move |both| apply(both[0], both[1]),
        )
    }

    /// A comparison is false where it would be undefined.
    fn or_false(self) -> Term {
        Term::new(self.text.clone(), move |row| self.value(row).or(Some(0.0)))
    }
}

pub fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() < TOLERANCE
}

fn truth(holds: bool) -> Option<f64> {
    Some(f64::from(holds))
}

fn ratio(a: f64, b: f64) -> Option<f64> {
    (!is_near(b, 0.0)).then(|| a / b)
}

pub struct Writer<'a> {
    pub random: &'a mut Pcg64,
    pub variables: &'a [Variable],
}

impl Writer<'_> {
    fn any_variable(&mut self, sorts: &[Sort]) -> Option<usize> {
        let fitting: Vec<_> = (0..self.variables.len())
            .filter(|&at| sorts.contains(&self.variables[at].sort))
            .collect();
        (!fitting.is_empty()).then(|| fitting[self.random.random_range(0..fitting.len())])
    }

    fn variable(&mut self, sorts: &[Sort]) -> Option<Term> {
        let at = self.any_variable(sorts)?;
        Some(Term::new(self.variables[at].name.clone(), move |row| {
            Some(row[at])
        }))
    }

    fn price(&mut self) -> Option<Term> {
        let at = self.any_variable(&[Sort::Word])?;
        let prices = self.variables[at].prices.clone();
        Some(Term::new(
            format!("{}.price", self.variables[at].name),
            move |row| Some(prices[row[at] as usize]),
        ))
    }

    fn leaf(&mut self, numbers: Numbers) -> Term {
        let leaf = match self.random.random_range(0..8) {
            0 => None,
            1 if numbers > Numbers::Whole => Some(Term::constant(
                f64::from(self.random.random_range(1..9)) / 4.0,
            )),
            2 if numbers > Numbers::Whole => self.price(),
            3 | 4 if numbers >= Numbers::Decimals => self.variable(&[Sort::Decimal]),
            _ => self.variable(&[Sort::Whole, Sort::Bool]),
        };
        leaf.unwrap_or_else(|| Term::constant(f64::from(self.random.random_range(1..4))))
    }

    pub fn number(&mut self, depth: usize, numbers: Numbers) -> Term {
        if depth == 0 || self.random.random_bool(0.1) {
            return self.leaf(numbers);
        }
        let [a, b] = [(); 2].map(|()| self.number(depth - 1, numbers));
        let [i, j] = [depth - 1, 0].map(|depth| self.number(depth, Numbers::Whole));
        let exact = if numbers == Numbers::Roots {
            Numbers::Decimals
        } else {
            numbers
        };
        let [c, d] = [(); 2].map(|()| self.number(depth - 1, exact));
        match self.random.random_range(0..18) {
            0 => Term::infix(&a, "-", &b, |a, b| Some(a - b)),
            1 => Term::infix(&a, "*", &b, |a, b| Some(a * b)),
            2 => Term::call("max", &[&a, &b], |both| Some(both[0].max(both[1]))),
            3 => Term::call("abs", &[&a], |one| Some(one[0].abs())),
            4 => Term::call("floor", &[&c], |one| Some((one[0] + TOLERANCE).floor())),
            5 => Term::call("div", &[&i, &j], |both| {
                Some(ratio(both[0], both[1])?.trunc())
            }),
            6 => Term::infix(&i, "%", &j, |a, b| ratio(a, b).map(|_| a % b)),
            7 => {
                let base = self.leaf(Numbers::Whole);
                Term::call("pow", &[&base, &j], |both| {
                    (both[1] >= 0.0).then(|| both[0].powi(both[1] as i32))
                })
            }
            8 => Term::new(
                format!("element({}, {}, {})", j.text, c.text, d.text),
                move |row| match j.value(row)? {
                    0.0 => c.value(row),
                    1.0 => d.value(row),
                    _ => None,
                },
            ),
            9..12 => {
                let test = self.truth(depth - 1);
                let text = format!("if({}, {}, {})", test.text, a.text, b.text);
                Term::new(text, move |row| {
                    if test.holds(row) {
                        a.value(row)
                    } else {
                        b.value(row)
                    }
                })
            }
            12..15 if numbers > Numbers::Whole => {
                Term::call("ratio", &[&a, &b], |both| ratio(both[0], both[1]))
            }
            15.. if numbers == Numbers::Roots => Term::call("sqrt", &[&c], |one| {
                (one[0] > -TOLERANCE).then(|| (one[0] * 1e9).round().abs().sqrt() / 1e9f64.sqrt())
            }),
            _ => Term::infix(&a, "+", &b, |a, b| Some(a + b)),
        }
    }

    pub fn truth(&mut self, depth: usize) -> Term {
        if depth > 0 && self.random.random_bool(0.4) {
            let [a, b] = [(); 2].map(|()| self.truth(depth - 1));
            return match self.random.random_range(0..5) {
                0 => Term::strict(format!("(!{})", a.text), &[&a], |one| Some(1.0 - one[0])),
                1 => Term::infix(&a, "&", &b, |a, b| Some(a.min(b))),
                2 => Term::infix(&a, "|", &b, |a, b| Some(a.max(b))),
                3 => Term::infix(&a, "=>", &b, |a, b| truth(a <= b)),
                _ => Term::infix(&a, "<=>", &b, |a, b| truth(a == b)),
            };
        }
        let all = [
            Numbers::Whole,
            Numbers::Fractions,
            Numbers::Decimals,
            Numbers::Decimals,
            Numbers::Roots,
        ];
        let numbers = all[self.random.random_range(0..all.len())];
        let a = self.number(depth, numbers);
        let b = self.number(depth.saturating_sub(1), numbers);
        match self.random.random_range(0..7) {
            0 => Term::infix(&a, "==", &b, |a, b| truth(is_near(a, b))),
            1 => Term::infix(&a, "!=", &b, |a, b| truth(!is_near(a, b))),
            2 => Term::call("all_different", &[&a, &b], |both| {
                truth(!is_near(both[0], both[1]))
            }),
            3 | 4 => Term::infix(&a, "<", &b, |a, b| truth(a < b - TOLERANCE)),
            _ => Term::infix(&a, ">=", &b, |a, b| truth(a > b - TOLERANCE)),
        }
        .or_false()
    }
}
