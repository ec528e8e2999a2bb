//! Sends random commands to a document, and holds each answer against the list of all assignments.

use std::collections::BTreeMap;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use serde_json::Value;
use viable::Document;

use super::model::{Allowed, Model};
use super::terms::{Numbers, Row, Term, Writer, is_near};

/// Random text may pass a stated limit, and is then refused with one of these.
const LIMITS: [&str; 5] = [
    "overflow",
    "too many different",
    "too long",
    "not supported",
    "divides by zero",
];

#[derive(Clone)]
struct Decision {
    allowed: Allowed,
    /// The variable of a `set`, which a later one replaces.
    sets: Option<usize>,
}

/// By their ids.
type Decisions = BTreeMap<u64, Decision>;

pub struct Game {
    random: Pcg64,
    model: Model,
    decisions: Decisions,
    /// What each `undo` goes back to.
    history: Vec<Decisions>,
    document: Document,
    /// The model and every answer so far, to show when a check fails.
    log: String,
}

impl Game {
    /// `None` if the seed's model passes a limit.
    pub fn new(seed: u64) -> Option<Game> {
        let mut random = Pcg64::seed_from_u64(seed);
        let model = Model::random(&mut random);
        let document = match Document::from_text(&model.text) {
            Ok(document) => document,
            Err(error) if passes_a_limit(error.message()) => return None,
            Err(error) => panic!("{error}\n{}", model.text),
        };

        Some(Game {
            log: format!("seed {seed}\n{}", model.text),
            random,
            model,
            decisions: Decisions::new(),
            history: Vec::new(),
            document,
        })
    }

    /// Sends one random command, about a random value if it needs one.
    pub fn step(&mut self) {
        let var = self.random.random_range(0..self.model.variables.len());
        let variable = &self.model.variables[var];
        let value = &variable.values[self.random.random_range(0..variable.values.len())];

        let pair = format!("{} {}", variable.name, value.word);
        let has_value = self.model.allowed_by(|row| row[var] == value.number);
        let is_viable = self.is_possible(&has_value, &[]);

        match self.random.random_range(0..12) {
            0 | 1 => self.decide(&format!("set {pair}"), has_value, Some(var)),
            2 if is_viable => {
                let lacks_value = has_value.iter().map(|has| !has).collect();
                self.decide(&format!("exclude {pair}"), lacks_value, None);
            }
            3 | 4 => {
                let rule = self.writer().truth(2);
                let allowed = self.model.allowed_by(|row| rule.holds(row));
                self.decide(&format!("post {}", rule.text), allowed, None);
            }
            5 => {
                let cost = self.writer().number(2, Numbers::Decimals);
                self.check_cheapest(&cost);
            }
            6 if !self.decisions.is_empty() => self.retract_oldest(),
            7 if !self.history.is_empty() => self.undo(),
            8 => self.reopen(),
            9 => self.check_repairs(&pair, &has_value),
            _ if !is_viable => {
                let answer = self.ask(&format!("why {pair}"));
                self.check_reason(&answer["decisions"], &answer["constraints"], &has_value);
            }
            _ => {}
        }
    }

    fn writer(&mut self) -> Writer<'_> {
        Writer::new(&mut self.random, &self.model.variables)
    }

    fn ask(&mut self, line: &str) -> Value {
        let json = match self.document.run(line) {
            Ok(answer) => answer.to_json(),
            Err(refusal) => refusal.to_json(),
        };
        self.log += &format!("> {line}\n{json}\n");
        serde_json::from_str(&json).unwrap()
    }

    /// The model's rules, and the decisions that are not given up.
    fn in_force(&self, given_up: &[u64]) -> Vec<&Allowed> {
        let mut all: Vec<_> = self.model.rules.values().collect();
        for (id, decision) in &self.decisions {
            if !given_up.contains(id) {
                all.push(&decision.allowed);
            }
        }
        all
    }

    fn solutions(&self) -> Vec<&Row> {
        self.model.rows_meeting(&self.in_force(&[]))
    }

    pub fn has_solution(&self) -> bool {
        !self.solutions().is_empty()
    }

    /// Whether `wanted` allows a solution, once some decisions are given up.
    fn is_possible(&self, wanted: &Allowed, given_up: &[u64]) -> bool {
        let mut all = self.in_force(given_up);
        all.push(wanted);
        self.are_consistent(&all)
    }

    fn are_consistent(&self, all: &[&Allowed]) -> bool {
        !self.model.rows_meeting(all).is_empty()
    }

    fn decide(&mut self, line: &str, allowed: Allowed, sets: Option<usize>) {
        let mut replaced = Vec::new();
        for (&id, old) in &self.decisions {
            if sets.is_some() && old.sets == sets {
                replaced.push(id);
            }
        }
        let is_possible = self.is_possible(&allowed, &replaced);

        let answer = self.ask(line);
        if answer["error"].as_str().is_some_and(passes_a_limit) {
            return;
        }
        assert_eq!(answer["ok"], is_possible, "{}", self.log);
        if !is_possible {
            self.check_reason(&answer["conflict"], &answer["constraints"], &allowed);
            return;
        }

        self.history.push(self.decisions.clone());
        self.decisions.retain(|id, _| !replaced.contains(id));
        let id = answer["id"].as_u64().unwrap();
        self.decisions.insert(id, Decision { allowed, sets });
    }

    fn retract_oldest(&mut self) {
        self.history.push(self.decisions.clone());
        let (oldest, _) = self.decisions.pop_first().unwrap();
        self.ask(&format!("retract {oldest}"));
    }

    fn undo(&mut self) {
        self.decisions = self.history.pop().unwrap();
        self.ask("undo");
    }

    fn reopen(&mut self) {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("work.ron").display().to_string();

        let answer = self.ask(&format!("save {file:?}"));
        assert_eq!(answer["ok"], true, "{}", self.log);
        self.document = Document::load(&file).unwrap();
    }

    /// The domains hold just the values of the solutions, and the count is theirs.
    pub fn check_domains(&mut self) {
        let answer = self.ask("domains");
        let count = self.ask("count");

        let solutions = self.solutions();
        assert_eq!(count["count"], solutions.len().to_string(), "{}", self.log);
        assert_eq!(answer["ok"], !solutions.is_empty(), "{}", self.log);
        if solutions.is_empty() {
            return;
        }

        for (var, variable) in self.model.variables.iter().enumerate() {
            let viable: Value = variable
                .values
                .iter()
                .filter(|value| solutions.iter().any(|row| row[var] == value.number))
                .map(|value| value.word.as_str())
                .collect();
            assert_eq!(answer["domains"][&variable.name], viable, "{}", self.log);
        }
    }

    /// The decisions and rules that are named must rule `wanted` out, and each rule must be needed.
    fn check_reason(&self, decisions: &Value, rules: &Value, wanted: &Allowed) {
        let rules = list(rules);

        let mut named = Vec::new();
        for name in rules {
            named.push(&self.model.rules[name.as_str().unwrap()]);
        }
        for id in ids(decisions) {
            named.push(&self.decisions[&id].allowed);
        }
        named.push(wanted);

        assert!(!self.are_consistent(&named), "{}", self.log);
        for rule in 0..rules.len() {
            assert!(self.are_consistent(&without(&named, rule)), "{}", self.log);
        }
    }

    /// There is a repair if any would do, and each one works and is minimal.
    fn check_repairs(&mut self, pair: &str, wanted: &Allowed) {
        let answer = self.ask(&format!("repairs {pair}"));
        let repairs = list(&answer["repairs"]);

        let all: Vec<_> = self.decisions.keys().copied().collect();
        let can_be_repaired = self.is_possible(wanted, &all);
        assert_eq!(!repairs.is_empty(), can_be_repaired, "{}", self.log);

        for repair in repairs.iter().map(ids) {
            assert!(self.is_possible(wanted, &repair), "{}", self.log);
            for kept in 0..repair.len() {
                let smaller = without(&repair, kept);
                assert!(!self.is_possible(wanted, &smaller), "{}", self.log);
            }
        }
    }

    fn check_cheapest(&mut self, cost: &Term) {
        let answer = self.ask(&format!("complete minimize {}", cost.text));
        let error = answer["error"].as_str().unwrap_or("");
        if passes_a_limit(error) || error.contains("to optimise a real or a ratio") {
            return;
        }

        let costs = self
            .solutions()
            .into_iter()
            .filter_map(|row| cost.value(row));
        let least = costs.reduce(f64::min);
        assert_eq!(answer["ok"], least.is_some(), "{}", self.log);

        if let Some(least) = least {
            // A cost is rounded to nine places, so it is compared less finely than other numbers.
            let answered = answer["cost"].as_f64().unwrap();
            let is_right = is_near(least / 10.0, answered / 10.0);
            assert!(is_right, "{least}\n{}", self.log);
        }
    }

    /// A weaker level may keep more, but never loses a viable value.
    pub fn check_level(&mut self, level: &str) {
        self.ask(&format!("level {level}"));
        let answer = self.ask("domains");

        let solutions = self.solutions();
        for (var, variable) in self.model.variables.iter().enumerate() {
            let shown = answer["domains"][&variable.name].as_array();
            for value in &variable.values {
                let is_viable = solutions.iter().any(|row| row[var] == value.number);
                let is_shown =
                    shown.is_some_and(|shown| shown.contains(&value.word.as_str().into()));
                assert!(is_shown || !is_viable, "{}", self.log);
            }
        }
    }
}

fn passes_a_limit(message: &str) -> bool {
    LIMITS.iter().any(|limit| message.contains(limit))
}

fn list(array: &Value) -> &[Value] {
    array.as_array().unwrap()
}

fn ids(array: &Value) -> Vec<u64> {
    list(array).iter().map(|id| id.as_u64().unwrap()).collect()
}

fn without<T: Clone>(items: &[T], position: usize) -> Vec<T> {
    [&items[..position], &items[position + 1..]].concat()
}
