//! Small problems at random, whose constraints can be checked in the head.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::kind::ExerciseKind;
use crate::base::random::{Random, RngExt, SliceRandom, pick};
use crate::base::text::join;
use crate::classroom::practice::task::Task;
use crate::configurator::Rulebook;
use crate::engine::Problem;
use crate::format::{Source, read};

const NAMES: [char; 5] = ['A', 'B', 'C', 'D', 'E'];

/// `x` and `y` stand for the variables, and `n` for a sum.
const TIGHT_FORMS: &[&str] = &[
    "x < y",
    "x > y",
    "x < y",
    "x > y",
    "x != y",
    "x <= y",
    "x + y <= n",
    "x + y >= n",
    "x + y == n",
    "abs(x - y) == 1",
    "abs(x - y) > 1",
];
/// Arc consistency sees little in these, and leaves the work to search.
const LOOSE_FORMS: &[&str] = &[
    "x != y",
    "x != y",
    "x != y",
    "x + y != n",
    "x + y == n",
    "abs(x - y) == 1",
    "x >= y",
];

struct Shape {
    variables: usize,
    /// The greatest value of each domain, which starts at 1.
    sizes: RangeInclusive<u32>,
    constraints: usize,
    forms: &'static [&'static str],
}

impl Shape {
    fn of(kind: ExerciseKind) -> Shape {
        let shape = |variables, sizes, constraints, forms| Shape {
            variables,
            sizes,
            constraints,
            forms,
        };
        match kind {
            ExerciseKind::Ac3 => shape(4, 4..=4, 4, TIGHT_FORMS),
            ExerciseKind::Backtracking => shape(4, 3..=3, 4, TIGHT_FORMS),
            ExerciseKind::ForwardChecking => shape(4, 4..=4, 5, TIGHT_FORMS),
            ExerciseKind::Mac => shape(4, 3..=4, 5, LOOSE_FORMS),
            ExerciseKind::Heuristics => shape(5, 3..=4, 6, TIGHT_FORMS),
            ExerciseKind::Backjumping => shape(5, 3..=3, 5, TIGHT_FORMS),
        }
    }
}

pub struct Domain {
    pub name: char,
    pub size: u32,
}

/// Its constraint graph is connected, and has at most one constraint on a pair.
pub struct SmallProblem {
    pub domains: Vec<Domain>,
    /// In the alphabetical order of their pairs.
    pub rules: Vec<String>,
}

/// A random tree on the variables, and further pairs.
fn connected_pairs(shape: &Shape, random: &mut Random) -> BTreeSet<[char; 2]> {
    let mut names = NAMES[..shape.variables].to_vec();
    names.shuffle(random);
    let ordered = |one: char, other: char| [one.min(other), one.max(other)];

    let mut pairs = BTreeSet::new();
    for place in 1..names.len() {
        pairs.insert(ordered(names[place], *pick(random, &names[..place])));
    }
    while pairs.len() < shape.constraints {
        names.shuffle(random);
        pairs.insert(ordered(names[0], names[1]));
    }
    pairs
}

impl SmallProblem {
    pub fn draw(kind: ExerciseKind, random: &mut Random) -> SmallProblem {
        let shape = Shape::of(kind);
        let mut domains = Vec::new();
        for &name in &NAMES[..shape.variables] {
            let size = random.random_range(shape.sizes.clone());
            domains.push(Domain { name, size });
        }

        let least_size = *shape.sizes.start();
        let mut rules = Vec::new();
        for [x, y] in connected_pairs(&shape, random) {
            let sum = random.random_range(least_size..=least_size + 2);
            let rule = pick(random, shape.forms)
                .replace('x', &x.to_string())
                .replace('y', &y.to_string())
                .replace('n', &sum.to_string());
            rules.push(rule);
        }
        SmallProblem { domains, rules }
    }

    /// As a model's file.
    pub fn text(&self, title: &str) -> String {
        let variables = self.domains.iter().map(|Domain { name, size }| {
            format!("        (name: \"{name}\", domain: Int(1, {size})),\n")
        });
        let rules = self
            .rules
            .iter()
            .map(|rule| format!("        (rule: \"{rule}\"),\n"));
        format!(
            "(\n    title: \"{title}\",\n    variables: [\n{}    ],\n    constraints: [\n{}    ],\n)\n",
            join(variables, ""),
            join(rules, "")
        )
    }

    pub fn task(&self) -> Task {
        let source = Source::new("exercise.ron", &self.text(""));
        let model = read(&source).expect("the forms are valid rules");
        let book = Rulebook::new(Problem::new(Arc::new(model)), &[]);
        Task::new(&book, &[]).expect("it is small")
    }
}
