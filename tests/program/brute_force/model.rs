//! A small random model: its text for the program, and all its assignments for the check.

use std::collections::BTreeMap;

use rand::RngExt;
use rand_pcg::Pcg64;

use super::terms::{Row, Sort, Term, Value, Variable, Writer};

/// For each assignment, whether a rule or a decision allows it.
pub type Allowed = Vec<bool>;

pub struct Model {
    pub variables: Vec<Variable>,
    /// Every assignment, whether the rules allow it or not.
    pub rows: Vec<Vec<f64>>,
    pub rules: BTreeMap<String, Allowed>,
    pub text: String,
}

impl Model {
    pub fn random(random: &mut Pcg64) -> Model {
        let mut model = Model {
            variables: Vec::new(),
            rows: vec![Vec::new()],
            rules: BTreeMap::new(),
            text: "(variables: [\n".into(),
        };
        for index in 0..random.random_range(2..=4) {
            model.add_variable(random_variable(random, format!("v{index}")));
        }

        model.text += "], constraints: [\n";
        for index in 0..random.random_range(1..=2) {
            let rule = Writer::new(random, &model.variables).truth(2);
            model.add_rule(format!("r{index}"), &rule);
        }
        model.text += "])\n";
        model
    }

    fn add_variable(&mut self, variable: Variable) {
        for row in std::mem::take(&mut self.rows) {
            for value in &variable.values {
                self.rows.push([&row[..], &[value.number]].concat());
            }
        }

        let Variable { name, domain, .. } = &variable;
        self.text += &format!("(name: \"{name}\", domain: {domain}),\n");
        self.variables.push(variable);
    }

    fn add_rule(&mut self, name: String, rule: &Term) {
        self.text += &format!("(name: \"{name}\", rule: \"{}\"),\n", rule.text);
        self.rules
            .insert(name, self.allowed_by(|row| rule.holds(row)));
    }

    pub fn allowed_by(&self, test: impl Fn(&Row) -> bool) -> Allowed {
        self.rows.iter().map(|row| test(row)).collect()
    }

    /// The assignments that all of these allow.
    pub fn rows_meeting(&self, all: &[&Allowed]) -> Vec<&Row> {
        (0..self.rows.len())
            .filter(|&at| all.iter().all(|allowed| allowed[at]))
            .map(|at| &self.rows[at][..])
            .collect()
    }
}

fn random_variable(random: &mut Pcg64, name: String) -> Variable {
    let low: i32 = random.random_range(-2..=0);
    let high = low + random.random_range(1..4);

    let variable = |sort, domain: &str, values| Variable {
        name,
        sort,
        domain: domain.into(),
        values,
    };
    match random.random_range(0..7) {
        0 => variable(Sort::Bool, "Bool", numbered(&["false", "true"])),
        1 => variable(
            Sort::Word,
            r#"Of(["red", "tan", "jet"]), numbers: {"price": {"tan": 1.25, "jet": -0.5}}"#,
            numbered(&["red", "tan", "jet"]),
        ),
        2 | 3 => variable(
            Sort::Decimal,
            &format!("Decimal({low}e-1, {high}e-1, 1)"),
            (low..=high).map(tenths).collect(),
        ),
        _ => variable(
            Sort::Whole,
            &format!("Int({low}, {high})"),
            (low..=high).map(whole).collect(),
        ),
    }
}

fn numbered(words: &[&str]) -> Vec<Value> {
    let mut values = Vec::new();
    for (place, word) in words.iter().enumerate() {
        values.push(Value {
            word: word.to_string(),
            number: place as f64,
        });
    }
    values
}

fn whole(number: i32) -> Value {
    Value {
        word: number.to_string(),
        number: number.into(),
    }
}

fn tenths(count: i32) -> Value {
    let number = f64::from(count) / 10.0;
    Value {
        word: format!("{number:.1}"),
        number,
    }
}
