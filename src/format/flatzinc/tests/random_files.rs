//! Random files of a few constraints, some of whose variables do not show, against brute force.

use std::collections::BTreeSet;

use super::meanings::{Fixed, PREDICATES, holds};
use super::{tally, translated};
use crate::base::random::{Random, RngExt, pick};
use crate::base::text::join;
use crate::format::flatzinc::Authorship;
use crate::format::flatzinc::authorship::{Enum, Look};
use crate::testing::{random, rounds, rules, solutions};

/// Of each sort, so that brute force stays quick.
const MOST_VARIABLES: usize = 3;
const MOST_ASSIGNMENTS: usize = 200;

struct Variable {
    /// The letter of its parameters.
    sort: char,
    values: Vec<Fixed>,
    is_shown: bool,
}

enum Operand {
    Constant { sort: char, value: Fixed },
    Variable(usize),
    Array(Vec<Operand>),
}

struct Constraint {
    predicate: &'static str,
    args: Vec<Operand>,
    /// `_reif` or `_imp`, and the truth that goes with it.
    control: Option<(&'static str, Operand)>,
}

struct File {
    random: Random,
    variables: Vec<Variable>,
    constraints: Vec<Constraint>,
}

fn spelled(sort: char, value: &Fixed) -> String {
    match value {
        Fixed::Set(elements) => format!("{{{}}}", join(elements.iter().map(i64::to_string), ", ")),
        _ if sort == 'b' => (value.number() == 1).to_string(),
        _ => value.number().to_string(),
    }
}

fn number(value: i64) -> Operand {
    let value = Fixed::Number(value);
    Operand::Constant { sort: 'i', value }
}

impl Operand {
    fn text(&self) -> String {
        match self {
            Operand::Constant { sort, value } => spelled(*sort, value),
            Operand::Variable(place) => format!("v{place}"),
            Operand::Array(entries) => {
                format!("[{}]", join(entries.iter().map(Operand::text), ","))
            }
        }
    }

    fn value(&self, assignment: &[Fixed]) -> Fixed {
        match self {
            Operand::Constant { value, .. } => value.clone(),
            Operand::Variable(place) => assignment[*place].clone(),
            Operand::Array(entries) => {
                Fixed::Array(entries.iter().map(|own| own.value(assignment)).collect())
            }
        }
    }
}

impl Constraint {
    fn holds(&self, assignment: &[Fixed]) -> bool {
        let values = Vec::from_iter(self.args.iter().map(|own| own.value(assignment)));
        let is_true = holds(self.predicate, &values);
        match &self.control {
            Some(("_reif", control)) => is_true == (control.value(assignment).number() == 1),
            Some((_, control)) => is_true || control.value(assignment).number() == 0,
            None => is_true,
        }
    }
}

impl File {
    /// The first constraint takes each predicate in turn.
    fn new(seed: u64) -> File {
        let signatures = Vec::from_iter(PREDICATES.split_whitespace());
        let mut file = File {
            random: random(seed),
            variables: Vec::new(),
            constraints: Vec::new(),
        };

        file.add_constraint(signatures[seed as usize % signatures.len()]);
        for _ in 0..file.random.random_range(0..3) {
            let signature = *pick(&mut file.random, &signatures);
            file.add_constraint(signature);
        }
        file
    }

    fn add_constraint(&mut self, signature: &'static str) {
        let (predicate, parameters) = signature.split_once(':').unwrap();
        let shortest = usize::from(parameters.contains('T'));
        let mut length = self.random.random_range(shortest..=3);

        let mut args = Vec::new();
        for sort in parameters.chars() {
            match sort {
                'T' => args.push(self.numbers(length * 4, 0..=2)),
                'R' => args.extend([
                    number(2),
                    number(2),
                    self.numbers(4, 0..=2),
                    number(1),
                    self.constant('f'),
                ]),
                'A'..='Z' => {
                    if predicate.contains("lex") {
                        length = self.random.random_range(0..=3);
                    }
                    args.push(self.array(sort.to_ascii_lowercase(), length));
                }
                _ => args.push(self.operand(sort)),
            }
        }

        // The `_imp` of these takes the place of their result.
        let is_junction = predicate.ends_with("_and") || predicate.ends_with("_or");
        let control = match self.random.random_range(0..6) {
            0 | 1 => Some(("_reif", self.operand('b'))),
            2 if !is_junction => Some(("_imp", self.operand('b'))),
            _ => None,
        };
        self.constraints.push(Constraint {
            predicate,
            args,
            control,
        });
    }

    fn array(&mut self, sort: char, length: usize) -> Operand {
        let mut entries = Vec::new();
        for _ in 0..length {
            entries.push(self.operand(sort));
        }
        Operand::Array(entries)
    }

    fn numbers(&mut self, count: usize, range: std::ops::RangeInclusive<i64>) -> Operand {
        let mut entries = Vec::new();
        for _ in 0..count {
            entries.push(number(self.random.random_range(range.clone())));
        }
        Operand::Array(entries)
    }

    fn constant(&mut self, sort: char) -> Operand {
        let value = match sort {
            'b' => Fixed::Number(self.random.random_range(0..2)),
            'n' => Fixed::Number(self.random.random_range(0..3)),
            's' | 'f' => subset(0, self.random.random_range(0..16)),
            _ => Fixed::Number(*pick(&mut self.random, &[-2, -1, -1, 0, 0, 1, 1, 1, 2, 3])),
        };
        Operand::Constant { sort, value }
    }

    fn operand(&mut self, sort: char) -> Operand {
        if "kf".contains(sort) || self.random.random_range(0..6) == 0 {
            return self.constant(sort);
        }

        let fitting = Vec::from_iter(
            (0..self.variables.len()).filter(|&own| self.variables[own].sort == sort),
        );
        let assignments: usize = self.variables.iter().map(|own| own.values.len()).product();
        let has_room = fitting.len() < MOST_VARIABLES && assignments <= MOST_ASSIGNMENTS;
        if has_room && (fitting.is_empty() || self.random.random_range(0..3) > 0) {
            return self.new_variable(sort);
        }
        match fitting[..] {
            [] => self.constant(sort),
            _ => Operand::Variable(*pick(&mut self.random, &fitting)),
        }
    }

    fn new_variable(&mut self, sort: char) -> Operand {
        let least = *pick(&mut self.random, &[-2, -1, 0, 0, 1, 1]);
        let values = match sort {
            'b' => (0..2).map(Fixed::Number).collect(),
            'n' => (0..3).map(Fixed::Number).collect(),
            's' => (0..8).map(|bits| subset(least.max(0), bits)).collect(),
            _ => {
                let offsets: [&[i64]; 4] = [&[0, 1], &[0, 1, 2], &[0, 1, 2, 3], &[0, 2, 3]];
                let offsets = pick(&mut self.random, &offsets);
                offsets
                    .iter()
                    .map(|offset| Fixed::Number(least + offset))
                    .collect()
            }
        };

        let is_shown = self.variables.is_empty() || self.random.random();
        self.variables.push(Variable {
            sort,
            values,
            is_shown,
        });
        Operand::Variable(self.variables.len() - 1)
    }

    /// Some integers are bounded only by a constraint, and any constraint may claim to define any
    /// variable.
    fn text(&mut self) -> String {
        let mut lines = Vec::new();
        let mut bounds = Vec::new();
        for (
            place,
            Variable {
                sort,
                values,
                is_shown,
            },
        ) in self.variables.iter().enumerate()
        {
            let listed = || {
                format!(
                    "{{{}}}",
                    join(values.iter().map(|own| spelled('i', own)), ",")
                )
            };
            let kind = match sort {
                'b' => "bool".into(),
                's' => format!("set of {}", spelled('s', &values[values.len() - 1])),
                'i' if self.random.random_range(0..4) == 0 => {
                    bounds.push(format!("constraint set_in(v{place}, {});", listed()));
                    "int".into()
                }
                _ => listed(),
            };
            let annotation = if *is_shown { " :: output_var" } else { "" };
            lines.push(format!("var {kind}: v{place}{annotation};"));
        }

        for Constraint {
            predicate,
            args,
            control,
        } in &self.constraints
        {
            let suffix = control.as_ref().map_or("", |(suffix, _)| suffix);
            let args = args.iter().chain(control.iter().map(|(_, truth)| truth));
            let args = join(args.map(Operand::text), ", ");
            let defined = self.random.random_range(0..=2 * self.variables.len());
            lines.push(format!(
                "constraint {predicate}{suffix}({args}) :: defines_var(v{defined});"
            ));
        }
        lines.extend(bounds);
        lines.join("\n") + "\nsolve satisfy;"
    }

    /// Gives some variables the values of one of two enums, whose names overlap.
    fn authorship(&mut self) -> Authorship {
        let enums = [["a", "b", "c", "d"], ["d", "x", "a", "y"]]
            .map(|names| Enum::from(names.map(String::from)));
        let mut authorship = Authorship::default();
        for place in 0..self.variables.len() {
            let look = Look {
                values: enums.get(self.random.random_range(0..3)).cloned(),
                ..Look::default()
            };
            authorship.looks.insert(format!("v{place}"), look);
        }
        authorship
    }

    /// As a solver prints them.
    fn solutions(&self) -> BTreeSet<String> {
        let mut assignments = vec![Vec::new()];
        for variable in &self.variables {
            for start in std::mem::take(&mut assignments) {
                let longer = |value: &Fixed| [&start[..], std::slice::from_ref(value)].concat();
                assignments.extend(variable.values.iter().map(longer));
            }
        }
        assignments.retain(|own| {
            self.constraints
                .iter()
                .all(|constraint| constraint.holds(own))
        });

        let printed = |assignment: &Vec<Fixed>| {
            let shown = self
                .variables
                .iter()
                .enumerate()
                .filter(|(_, own)| own.is_shown);
            let lines = shown.map(|(place, own)| {
                format!("v{place} = {};", spelled(own.sort, &assignment[place]))
            });
            join(lines, " ")
        };
        assignments.iter().map(printed).collect()
    }
}

/// The numbers from `least` on whose bits are set.
fn subset(least: i64, bits: i64) -> Fixed {
    Fixed::Set(
        (0..4)
            .filter(|bit| bits >> bit & 1 == 1)
            .map(|bit| least + bit)
            .collect(),
    )
}

/// Set `FILES` for a longer run.
#[test]
fn random_files_have_the_solutions_and_the_count_of_brute_force() {
    let files = rounds(180);
    let (mut solvable, mut with_hidden) = (0, 0);

    for seed in 0..files {
        let mut file = File::new(seed);
        let text = file.text();
        let translation = translated(&text, &file.authorship());
        let model = &translation.model;
        assert!(model.ranged().is_empty(), "seed {seed}\n{text}");

        let mut found = BTreeSet::new();
        for solution in solutions(model, &rules(model)) {
            let lines = translation
                .outputs
                .iter()
                .map(|own| own.written(model, &solution));
            found.insert(join(lines, " "));
        }
        let wanted = file.solutions();
        assert_eq!(found, wanted, "seed {seed}\n{text}");

        let tally = tally(model, &[]);
        assert!(tally.exact, "seed {seed}\n{text}");
        assert_eq!(tally.solutions, wanted.len().into(), "seed {seed}\n{text}");
        solvable += u64::from(!wanted.is_empty());
        with_hidden += u64::from(model.hidden.count > 0);
    }
    assert!(
        solvable > files / 3 && with_hidden > files / 4,
        "{solvable}, {with_hidden}"
    );
}
