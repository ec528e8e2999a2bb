//! Seeded random Kconfig trees, small enough for brute force. A symbol rests only on those before
//! it, so none has a cycle.

use std::sync::Arc;

use super::random;
use crate::base::random::{Random, RngExt, pick};
use crate::format::Source;
use crate::format::kconfig::{TreeOptions, model_of, read_tree_from};
use crate::model::kconfig::{Choices, Dialect, OutOfRange, Unset};
use crate::model::{Model, Solution};

const SYMBOLS: usize = 6;

struct Writer {
    random: Random,
    is_modal: bool,
    /// The places of the entries that may select.
    selectors: Vec<usize>,
    switches: Vec<String>,
    numbers: Vec<String>,
    entries: Vec<String>,
}

/// Odd seeds give the older dialect.
pub fn tree_text(seed: u64) -> String {
    let mut writer = Writer {
        random: random(seed),
        is_modal: seed % 2 == 1,
        selectors: Vec::new(),
        switches: vec!["MODULES".into()],
        numbers: Vec::new(),
        entries: vec!["config MODULES\n\tbool \"modules\"\n\tmodules\n".into()],
    };
    while writer.count() < SYMBOLS {
        match writer.random.random_range(0..8) {
            0 => writer.add_choice(),
            1 if writer.numbers.len() < 2 => writer.add_number(),
            _ => writer.add_switch(),
        }
    }
    writer.entries.concat()
}

pub fn tree_model(seed: u64) -> Arc<Model> {
    let dialect = match seed % 2 {
        0 => Dialect::default(),
        _ => Dialect {
            choices: Choices::Modal,
            out_of_range: OutOfRange::Dropped,
            unset: Unset::Blank,
            ..Dialect::default()
        },
    };
    let source = Source::new("Kconfig", &tree_text(seed));
    let mut tree = read_tree_from(&source, &TreeOptions::default()).unwrap();
    tree.dialect = dialect;
    Arc::new(model_of(tree, |_| None).unwrap())
}

/// Every assignment of listed values.
pub fn assignments(model: &Model) -> Vec<Solution> {
    super::solutions(model, &[])
}

/// Whether `olddefconfig` leaves it as it is, with no unmet dependency.
pub fn is_fixed_point(model: &Model, assignment: &Solution) -> bool {
    let evaluation = model.evaluation(|var| Some(assignment[var])).unwrap();
    evaluation.is_solution() && model.solution_of(&evaluation) == *assignment
}

impl Writer {
    fn count(&self) -> usize {
        self.switches.len() + self.numbers.len()
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.random.random_bool(probability)
    }

    fn atom(&mut self) -> String {
        let switch = pick(&mut self.random, &self.switches).clone();
        let state = *pick(&mut self.random, &["n", "m", "y"]);
        match self.random.random_range(0..12) {
            0 => state.into(),
            1 => format!("{switch} = {state}"),
            2 => format!("{switch} != {state}"),
            3 => format!("{switch} <= {}", pick(&mut self.random, &self.switches)),
            4..=6 if !self.numbers.is_empty() => {
                let sign = pick(&mut self.random, &["=", "!=", "<", ">="]);
                format!("{} {sign} 3", pick(&mut self.random, &self.numbers))
            }
            7 => format!("!{switch}"),
            _ => switch,
        }
    }

    fn condition(&mut self) -> String {
        match self.random.random_range(0..6) {
            0 => format!("{} && {}", self.atom(), self.atom()),
            1 => format!("{} || {}", self.atom(), self.atom()),
            2 => format!("!({} && {})", self.atom(), self.atom()),
            _ => self.atom(),
        }
    }

    fn proviso(&mut self) -> String {
        if self.chance(0.3) {
            format!(" if {}", self.condition())
        } else {
            String::new()
        }
    }

    fn depends(&mut self) -> String {
        if self.chance(0.5) {
            format!("\tdepends on {}\n", self.condition())
        } else {
            String::new()
        }
    }

    fn prompt(&mut self) -> String {
        format!("\tprompt \"p\"{}\n", self.proviso())
    }

    fn switch_definition(&mut self, name: &str, kind: &str) -> String {
        let mut text = format!("config {name}\n\t{kind}\n{}", self.depends());
        if self.chance(0.65) {
            text += &self.prompt();
        }
        while self.chance(0.4) {
            let value = if self.chance(0.5) {
                "y".into()
            } else {
                self.condition()
            };
            text += &format!("\tdefault {value}{}\n", self.proviso());
        }
        text
    }

    fn add_switch(&mut self) {
        let name = format!("S{}", self.count());
        let kind = *pick(&mut self.random, &["bool", "tristate"]);
        while !self.selectors.is_empty() && self.chance(0.35) {
            let place = *pick(&mut self.random, &self.selectors);
            let verb = pick(&mut self.random, &["select", "select", "imply"]);
            let line = format!("\t{verb} {name}{}\n", self.proviso());
            self.entries[place] += &line;
        }

        let is_in_menu = self.chance(0.2);
        if is_in_menu {
            let heading = format!("menu \"m\"\n\tvisible if {}\n", self.condition());
            let depends = self.depends();
            self.entries.push(heading + &depends);
        }
        let definition = self.switch_definition(&name, kind);
        self.selectors.push(self.entries.len());
        self.entries.push(definition);
        if is_in_menu {
            self.entries.push("endmenu\n".into());
        }
        if self.chance(0.2) {
            let again = self.switch_definition(&name, kind);
            self.entries.push(again);
        }
        self.switches.push(name);
    }

    fn add_number(&mut self) {
        let name = format!("N{}", self.count());
        let mut text = format!("config {name}\n\tint\n{}", self.depends());
        if self.chance(0.7) {
            text += &self.prompt();
        }

        let other = self.numbers.first().cloned();
        if self.chance(0.6) {
            let high = other.clone().unwrap_or("5".into());
            text += &format!("\trange 0 {high}{}\n", self.proviso());
        }
        while self.chance(0.6) {
            let value = other.clone().filter(|_| self.chance(0.5));
            let value = value.unwrap_or_else(|| pick(&mut self.random, &["3", "7"]).to_string());
            text += &format!("\tdefault {value}{}\n", self.proviso());
        }
        self.entries.push(text);
        self.numbers.push(name);
    }

    fn add_choice(&mut self) {
        let is_tristate = self.is_modal && self.chance(0.5);
        let mut text = format!("choice\n{}{}", self.prompt(), self.depends());
        if self.is_modal {
            text += if is_tristate {
                "\ttristate\n"
            } else {
                "\tbool\n"
            };
        }
        if self.is_modal && self.chance(0.3) {
            text += "\toptional\n";
        }

        let first = self.count();
        let members = [first, first + 1].map(|number| format!("C{number}"));
        if self.chance(0.5) {
            text += &format!("\tdefault {}{}\n", members[1], self.proviso());
        }
        self.entries.push(text);

        for member in &members {
            let kind = if is_tristate && self.chance(0.7) {
                "tristate"
            } else {
                "bool"
            };
            let definition = format!(
                "config {member}\n\t{kind}\n{}{}",
                self.prompt(),
                self.depends()
            );
            self.selectors.push(self.entries.len());
            self.entries.push(definition);
        }
        self.entries.push("endchoice\n".into());
        self.switches.extend(members);
    }
}
