//! Random rules as text, each with a meaning that is taken from the manual and shares no code with
//! the program.
//!
//! Numbers are floats. They stay small, so a tolerance tells equal from unequal without fail.

use std::rc::Rc;

use rand::RngExt;
use rand_pcg::Pcg64;

const TOLERANCE: f64 = 1e-9;
/// The price of each value of a variable of words.
const PRICES: [f64; 3] = [0.0, 1.25, -0.5];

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
    /// As the model's text declares it.
    pub domain: String,
    pub values: Vec<Value>,
}

/// A value as it is typed, and as a row holds it.
pub struct Value {
    pub word: String,
    pub number: f64,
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
            let mut values = Vec::new();
            for operand in &operands {
                values.push(operand.value(row)?);
            }
            apply(&values)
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
        let text = format!("({} {sign} {})", a.text, b.text);
        Term::strict(text, &[a, b], move |both| apply(both[0], both[1]))
    }

    /// Only the branch that is taken must be defined.
    fn branch(test: Term, then: Term, otherwise: Term) -> Term {
        let text = format!("if({}, {}, {})", test.text, then.text, otherwise.text);
        Term::new(text, move |row| {
            let taken = if test.holds(row) { &then } else { &otherwise };
            taken.value(row)
        })
    }

    /// Only the element that is picked must be defined.
    fn element(index: Term, first: Term, second: Term) -> Term {
        let text = format!("element({}, {}, {})", index.text, first.text, second.text);
        Term::new(text, move |row| match index.value(row)? {
            0.0 => first.value(row),
            1.0 => second.value(row),
            _ => None,
        })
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
    if is_near(b, 0.0) { None } else { Some(a / b) }
}

fn power(base: f64, exponent: f64) -> Option<f64> {
    if exponent < 0.0 {
        return None;
    }
    Some(base.powi(exponent as i32))
}

/// The number is rounded first, since the root of a tiny error is no longer tiny.
fn square_root(number: f64) -> Option<f64> {
    if number <= -TOLERANCE {
        return None;
    }
    let billionths = (number * 1e9).round().abs();
    Some(billionths.sqrt() / 1e9f64.sqrt())
}

/// Writes random terms over some variables.
pub struct Writer<'a> {
    random: &'a mut Pcg64,
    variables: &'a [Variable],
}

impl<'a> Writer<'a> {
    pub fn new(random: &'a mut Pcg64, variables: &'a [Variable]) -> Self {
        Writer { random, variables }
    }

    fn any_variable(&mut self, sorts: &[Sort]) -> Option<usize> {
        let fitting: Vec<_> = (0..self.variables.len())
            .filter(|&var| sorts.contains(&self.variables[var].sort))
            .collect();
        if fitting.is_empty() {
            return None;
        }
        Some(fitting[self.random.random_range(0..fitting.len())])
    }

    fn variable(&mut self, sorts: &[Sort]) -> Option<Term> {
        let var = self.any_variable(sorts)?;
        let name = self.variables[var].name.clone();
        Some(Term::new(name, move |row| Some(row[var])))
    }

    fn price(&mut self) -> Option<Term> {
        let var = self.any_variable(&[Sort::Word])?;
        let text = format!("{}.price", self.variables[var].name);
        Some(Term::new(text, move |row| Some(PRICES[row[var] as usize])))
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

        // Operands of each kind that some operator needs: any numbers, whole ones, and exact ones.
        let exact = if numbers == Numbers::Roots {
            Numbers::Decimals
        } else {
            numbers
        };
        let a = self.number(depth - 1, numbers);
        let b = self.number(depth - 1, numbers);
        let i = self.number(depth - 1, Numbers::Whole);
        let j = self.number(0, Numbers::Whole);
        let c = self.number(depth - 1, exact);
        let d = self.number(depth - 1, exact);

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
                Term::call("pow", &[&base, &j], |both| power(both[0], both[1]))
            }
            8 => Term::element(j, c, d),
            9..12 => Term::branch(self.truth(depth - 1), a, b),
            12..15 if numbers > Numbers::Whole => {
                Term::call("ratio", &[&a, &b], |both| ratio(both[0], both[1]))
            }
            15.. if numbers == Numbers::Roots => {
                Term::call("sqrt", &[&c], |one| square_root(one[0]))
            }
            _ => Term::infix(&a, "+", &b, |a, b| Some(a + b)),
        }
    }

    pub fn truth(&mut self, depth: usize) -> Term {
        if depth > 0 && self.random.random_bool(0.4) {
            self.connective(depth)
        } else {
            self.comparison(depth).or_false()
        }
    }

    fn connective(&mut self, depth: usize) -> Term {
        let a = self.truth(depth - 1);
        let b = self.truth(depth - 1);

        match self.random.random_range(0..5) {
            0 => Term::strict(format!("(!{})", a.text), &[&a], |one| Some(1.0 - one[0])),
            1 => Term::infix(&a, "&", &b, |a, b| Some(a.min(b))),
            2 => Term::infix(&a, "|", &b, |a, b| Some(a.max(b))),
            3 => Term::infix(&a, "=>", &b, |a, b| truth(a <= b)),
            _ => Term::infix(&a, "<=>", &b, |a, b| truth(a == b)),
        }
    }

    fn comparison(&mut self, depth: usize) -> Term {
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
    }
}
