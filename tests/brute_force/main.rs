//! Random models under random commands, from text in to JSON out, against a list of all assignments.
//! `ROUNDS` lengthens the run.

mod terms;

use std::collections::BTreeMap;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use serde_json::Value;
use terms::{Numbers, Sort, Term, Variable, Writer, is_near};
use viable::Document;

/// For each assignment, whether a rule or a decision allows it.
type Allowed = Vec<bool>;

#[derive(Clone)]
struct Decision {
    allowed: Allowed,
    /// The variable of a `set`, which a later one replaces.
    sets: Option<usize>,
}

struct Game {
    random: Pcg64,
    variables: Vec<Variable>,
    rows: Vec<Vec<f64>>,
    rules: BTreeMap<String, Allowed>,
    decisions: BTreeMap<u64, Decision>,
    history: Vec<BTreeMap<u64, Decision>>,
    document: Document,
    log: String,
}

fn variable(random: &mut Pcg64, name: String) -> (Variable, String) {
    let low = random.random_range(-2..=0);
    let numbers = low..=low + random.random_range(1..4);
    let (sort, values, domain): (_, Vec<_>, _) = match random.random_range(0..7) {
        0 => (
            Sort::Bool,
            vec![("false".into(), 0.0), ("true".into(), 1.0)],
            "Bool".into(),
        ),
        1 => {
            let words = ["red", "tan", "jet"]
                .map(String::from)
                .into_iter()
                .zip([0.0, 1.0, 2.0])
                .collect();
            let domain =
                r#"Of(["red", "tan", "jet"]), numbers: {"price": {"tan": 1.25, "jet": -0.5}}"#;
            (Sort::Word, words, domain.into())
        }
        2 | 3 => {
            let tenths = numbers
                .clone()
                .map(|n| f64::from(n) / 10.0)
                .map(|n| (format!("{n:.1}"), n));
            (
                Sort::Decimal,
                tenths.collect(),
                format!("Decimal({low}e-1, {}e-1, 1)", numbers.end()),
            )
        }
        _ => {
            let wholes = numbers.clone().map(|n| (n.to_string(), f64::from(n)));
            (
                Sort::Whole,
                wholes.collect(),
                format!("Int({low}, {})", numbers.end()),
            )
        }
    };
    let text = format!("(name: \"{name}\", domain: {domain}),\n");
    (
        Variable {
            name,
            sort,
            values,
            prices: vec![0.0, 1.25, -0.5],
        },
        text,
    )
}

fn ids(list: &Value) -> Vec<u64> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|id| id.as_u64().unwrap())
        .collect()
}

/// Random text may pass a stated limit, and is then refused.
fn is_too_large(message: &str) -> bool {
    [
        "overflow",
        "too many different",
        "too long",
        "not supported",
        "divides by zero",
    ]
    .iter()
    .any(|cause| message.contains(cause))
}

impl Game {
    fn new(seed: u64) -> Option<Game> {
        let mut random = Pcg64::seed_from_u64(seed);
        let mut text = String::from("(variables: [\n");
        let mut variables = Vec::new();
        let mut rows = vec![Vec::new()];
        for index in 0..random.random_range(2..=4) {
            let (variable, line) = variable(&mut random, format!("v{index}"));
            let longer = |row: &Vec<f64>| {
                variable
                    .values
                    .iter()
                    .map(|(_, n)| [row, &[*n][..]].concat())
                    .collect::<Vec<_>>()
            };
            rows = rows.iter().flat_map(longer).collect();
            variables.push(variable);
            text += &line;
        }
        text += "], constraints: [\n";
        let mut rules = BTreeMap::new();
        for index in 0..random.random_range(1..=2) {
            let rule = Writer {
                random: &mut random,
                variables: &variables,
            }
            .truth(2);
            text += &format!("(name: \"r{index}\", rule: \"{}\"),\n", rule.text);
            rules.insert(
                format!("r{index}"),
                rows.iter().map(|row| rule.holds(row)).collect(),
            );
        }
        text += "])\n";
        let document = match Document::from_text(&text) {
            Ok(document) => document,
            Err(error) if is_too_large(error.message()) => return None,
            Err(error) => panic!("{error}\n{text}"),
        };
        let log = format!("seed {seed}\n{text}");
        Some(Game {
            random,
            variables,
            rows,
            rules,
            decisions: BTreeMap::new(),
            history: Vec::new(),
            document,
            log,
        })
    }

    fn ask(&mut self, line: &str) -> Value {
        let json = self
            .document
            .run(line)
            .map_or_else(|refusal| refusal.to_json(), |answer| answer.to_json());
        self.log += &format!("> {line}\n{json}\n");
        serde_json::from_str(&json).unwrap()
    }

    fn meeting(&self, all: &[&Allowed]) -> Vec<&Vec<f64>> {
        (0..self.rows.len())
            .filter(|&at| all.iter().all(|allowed| allowed[at]))
            .map(|at| &self.rows[at])
            .collect()
    }

    /// The solutions that `wanted` allows, with some decisions given up.
    fn solutions(&self, wanted: &[&Allowed], given_up: &[u64]) -> Vec<&Vec<f64>> {
        let kept = self
            .decisions
            .iter()
            .filter(|(id, _)| !given_up.contains(id))
            .map(|(_, own)| &own.allowed);
        self.meeting(
            &self
                .rules
                .values()
                .chain(kept)
                .chain(wanted.iter().copied())
                .collect::<Vec<_>>(),
        )
    }

    fn check_domains(&mut self) {
        let answer = self.ask("domains");
        let solutions = self.solutions(&[], &[]);
        assert_eq!(answer["ok"], !solutions.is_empty(), "{}", self.log);
        for (at, variable) in self
            .variables
            .iter()
            .enumerate()
            .filter(|_| !solutions.is_empty())
        {
            let viable = variable
                .values
                .iter()
                .filter(|(_, n)| solutions.iter().any(|row| row[at] == *n));
            let wanted: Value = viable.map(|(word, _)| word.as_str()).collect();
            assert_eq!(answer["domains"][&variable.name], wanted, "{}", self.log);
        }
        let wanted = solutions.len().to_string();
        assert_eq!(self.ask("count")["count"], wanted, "{}", self.log);
    }

    fn decide(&mut self, line: &str, decision: Decision) {
        let replaced = self
            .decisions
            .iter()
            .filter(|(_, old)| old.sets.is_some() && old.sets == decision.sets);
        let replaced: Vec<u64> = replaced.map(|(&id, _)| id).collect();
        let is_possible = !self.solutions(&[&decision.allowed], &replaced).is_empty();
        let answer = self.ask(line);
        if answer["error"].as_str().is_some_and(is_too_large) {
            return;
        }
        assert_eq!(answer["ok"], is_possible, "{}", self.log);
        if is_possible {
            self.history.push(self.decisions.clone());
            self.decisions.retain(|id, _| !replaced.contains(id));
            self.decisions
                .insert(answer["id"].as_u64().unwrap(), decision);
        } else {
            self.check_reason(
                &answer["conflict"],
                &answer["constraints"],
                &decision.allowed,
            );
        }
    }

    /// The decisions and rules that are named must rule `wanted` out, and each rule must be needed.
    fn check_reason(&self, decisions: &Value, rules: &Value, wanted: &Allowed) {
        let rules = rules
            .as_array()
            .unwrap()
            .iter()
            .map(|name| &self.rules[name.as_str().unwrap()]);
        let mut named: Vec<_> = rules.collect();
        let rule_count = named.len();
        named.extend(
            ids(decisions)
                .iter()
                .map(|id| &self.decisions[id].allowed)
                .chain([wanted]),
        );
        assert!(self.meeting(&named).is_empty(), "{}", self.log);
        for at in 0..rule_count {
            assert!(
                !self
                    .meeting(&[&named[..at], &named[at + 1..]].concat())
                    .is_empty(),
                "{}",
                self.log
            );
        }
    }

    fn check_repairs(&mut self, pair: &str, wanted: &Allowed) {
        let answer = self.ask(&format!("repairs {pair}"));
        let all: Vec<u64> = self.decisions.keys().copied().collect();
        let repairs: Vec<_> = answer["repairs"]
            .as_array()
            .unwrap()
            .iter()
            .map(ids)
            .collect();
        assert_eq!(
            repairs.is_empty(),
            self.solutions(&[wanted], &all).is_empty(),
            "{}",
            self.log
        );
        for repair in repairs {
            assert!(
                !self.solutions(&[wanted], &repair).is_empty(),
                "{}",
                self.log
            );
            for at in 0..repair.len() {
                let smaller = [&repair[..at], &repair[at + 1..]].concat();
                assert!(
                    self.solutions(&[wanted], &smaller).is_empty(),
                    "{}",
                    self.log
                );
            }
        }
    }

    fn check_cheapest(&mut self, cost: &Term) {
        let answer = self.ask(&format!("complete minimize {}", cost.text));
        let error = answer["error"].as_str().unwrap_or("");
        if is_too_large(error) || error.contains("to optimise a real or a ratio") {
            return;
        }
        let least = self
            .solutions(&[], &[])
            .iter()
            .filter_map(|row| cost.value(row))
            .reduce(f64::min);
        assert_eq!(answer["ok"], least.is_some(), "{}", self.log);
        let is_right = |least: f64| is_near(least / 10.0, answer["cost"].as_f64().unwrap() / 10.0);
        assert!(least.is_none_or(is_right), "{least:?}\n{}", self.log);
    }

    fn reopen(&mut self) {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("work.ron").display().to_string();
        assert_eq!(
            self.ask(&format!("save {file:?}"))["ok"],
            true,
            "{}",
            self.log
        );
        self.document = Document::load(&file).unwrap();
    }

    fn step(&mut self) {
        let at = self.random.random_range(0..self.variables.len());
        let variable = &self.variables[at];
        let (word, number) = &variable.values[self.random.random_range(0..variable.values.len())];
        let pair = format!("{} {word}", variable.name);
        let has: Allowed = self.rows.iter().map(|row| row[at] == *number).collect();
        let is_viable = !self.solutions(&[&has], &[]).is_empty();
        let verb = self.random.random_range(0..12);
        let mut writer = Writer {
            random: &mut self.random,
            variables: &self.variables,
        };
        match verb {
            0 | 1 => self.decide(
                &format!("set {pair}"),
                Decision {
                    allowed: has,
                    sets: Some(at),
                },
            ),
            2 if is_viable => {
                let allowed = has.iter().map(|has| !has).collect();
                self.decide(
                    &format!("exclude {pair}"),
                    Decision {
                        allowed,
                        sets: None,
                    },
                );
            }
            3 | 4 => {
                let rule = writer.truth(2);
                let allowed = self.rows.iter().map(|row| rule.holds(row)).collect();
                self.decide(
                    &format!("post {}", rule.text),
                    Decision {
                        allowed,
                        sets: None,
                    },
                );
            }
            5 => {
                let cost = writer.number(2, Numbers::Decimals);
                self.check_cheapest(&cost);
            }
            6 if !self.decisions.is_empty() => {
                self.history.push(self.decisions.clone());
                let (oldest, _) = self.decisions.pop_first().unwrap();
                self.ask(&format!("retract {oldest}"));
            }
            7 if !self.history.is_empty() => {
                self.decisions = self.history.pop().unwrap();
                self.ask("undo");
            }
            8 => self.reopen(),
            9 => self.check_repairs(&pair, &has),
            _ if !is_viable => {
                let answer = self.ask(&format!("why {pair}"));
                self.check_reason(&answer["decisions"], &answer["constraints"], &has);
            }
            _ => {}
        }
    }

    /// A weaker level may keep more, but never loses a viable value.
    fn check_level(&mut self, level: &str) {
        self.ask(&format!("level {level}"));
        let answer = self.ask("domains");
        for row in self.solutions(&[], &[]) {
            for (variable, number) in self.variables.iter().zip(row) {
                let (word, _) = variable
                    .values
                    .iter()
                    .find(|(_, own)| own == number)
                    .unwrap();
                let shown = answer["domains"][&variable.name].as_array();
                assert!(
                    shown.is_some_and(|shown| shown.contains(&word.as_str().into())),
                    "{}",
                    self.log
                );
            }
        }
    }
}

#[test]
fn every_answer_agrees_with_brute_force() {
    let rounds = std::env::var("ROUNDS").map_or(1200, |rounds| rounds.parse().unwrap());
    let mut played = 0;
    for seed in 0..rounds {
        let Some(mut game) = Game::new(seed) else {
            continue;
        };
        game.check_domains();
        if game.solutions(&[], &[]).is_empty() {
            continue;
        }
        for _ in 0..8 {
            game.step();
            game.check_domains();
        }
        game.check_level(["ac", "sac", "pic", "fc", "rpc"][seed as usize % 5]);
        played += 1;
    }
    assert!(played > rounds / 3, "{played}");
}

fn count(variables: &str, rule: &str) -> String {
    let text = format!("(variables: [{variables}], constraints: [(rule: \"{rule}\")])");
    let answer = Document::from_text(&text)
        .unwrap()
        .run("count")
        .unwrap()
        .to_json();
    serde_json::from_str::<Value>(&answer).unwrap()["count"]
        .as_str()
        .unwrap()
        .into()
}

#[test]
fn a_guard_guards() {
    let people = r#"(name: "people", domain: Int(0, 3))"#;
    let with_share = &format!(r#"{people}, (name: "share", domain: Decimal(0, 12, 1))"#);
    assert_eq!(
        count(with_share, "share == if(people == 0, 0, 12 / people)"),
        "4"
    );
    assert_eq!(
        count(people, "if(people == 0, 0, ratio(12, people)) < 5"),
        "2"
    );
    assert_eq!(
        count(
            people,
            "element(people, 1, ratio(1, people), ratio(1, people - 1)) == 1"
        ),
        "3"
    );
    assert_eq!(count(people, "people == 0 | ratio(12, people) > 5"), "3");
    assert_eq!(count(people, "!(ratio(12, people) > 5)"), "2");
    assert_eq!(count(people, "ratio(12, people) <= 5"), "1");
    assert_eq!(
        count(people, "!(if(people < 2, 0, sqrt(people - 2)) < 1)"),
        "1"
    );
}

#[test]
fn a_guard_guards_a_real() {
    let text = r#"(variables: [(name: "n", domain: Int(0, 2)), (name: "x", domain: Real(0.0, 9.0))],
        constraints: [(rule: "x == if(n == 0, 1.5, div(6, n) + sqrt(n - 1))")])"#;
    let mut document = Document::from_text(text).unwrap();
    document.run("set n 0").unwrap();
    assert_eq!(document.bounds("x").unwrap(), ("1.5".into(), "1.5".into()));
}
