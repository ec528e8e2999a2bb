//! A constraint that is given by a finite automaton: the `regular` constraint of Pesant (2004).

use rustc_hash::FxHashMap;

/// States are numbers, which need not be consecutive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    pub from: usize,
    pub value: i64,
    pub to: usize,
}

/// Accepts the values of its variables as a word. It need not be deterministic.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Automaton {
    pub start: usize,
    pub accepting: Vec<usize>,
    /// Sorted.
    transitions: Vec<Transition>,
}

impl Automaton {
    pub fn new(start: usize, accepting: Vec<usize>, mut transitions: Vec<Transition>) -> Self {
        transitions.sort_unstable();
        Automaton {
            start,
            accepting,
            transitions,
        }
    }

    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    pub fn accepts(&self, word: &[i64]) -> bool {
        let mut states = vec![self.start];
        for &value in word {
            states = self.step(&states, value);
        }
        self.accepts_in_any(&states)
    }

    /// The states, sorted, that `value` leads to from any of `states`.
    pub fn step(&self, states: &[usize], value: i64) -> Vec<usize> {
        let mut next = Vec::new();
        for &state in states {
            let first = self
                .transitions
                .partition_point(|own| (own.from, own.value) < (state, value));
            for transition in &self.transitions[first..] {
                if transition.from != state || transition.value != value {
                    break;
                }
                next.push(transition.to);
            }
        }

        next.sort_unstable();
        next.dedup();
        next
    }

    /// The same words by the subset construction of Rabin and Scott (1959). `None` if that follows
    /// more than `most` transitions.
    pub fn deterministic(&self, most: usize) -> Option<Automaton> {
        let mut subsets = vec![vec![self.start]];
        let mut numbers = FxHashMap::from_iter([(vec![self.start], 0)]);
        let mut transitions = Vec::new();
        let mut followed = 0;

        let mut from = 0;
        while from < subsets.len() {
            let leaving = subsets[from].iter().flat_map(|&state| self.leaving(state));
            let mut values: Vec<_> = leaving.map(|transition| transition.value).collect();
            followed += values.len();
            if followed > most {
                return None;
            }
            values.sort_unstable();
            values.dedup();

            for value in values {
                let subset = self.step(&subsets[from], value);
                let to = match numbers.get(&subset) {
                    Some(&known) => known,
                    None => {
                        numbers.insert(subset.clone(), subsets.len());
                        subsets.push(subset);
                        subsets.len() - 1
                    }
                };
                transitions.push(Transition { from, value, to });
            }
            from += 1;
        }

        let accepting = (0..subsets.len()).filter(|&state| self.accepts_in_any(&subsets[state]));
        Some(Automaton::new(0, accepting.collect(), transitions))
    }

    fn accepts_in_any(&self, states: &[usize]) -> bool {
        states.iter().any(|state| self.accepting.contains(state))
    }

    fn leaving(&self, state: usize) -> &[Transition] {
        let start = self.transitions.partition_point(|own| own.from < state);
        let end = self.transitions.partition_point(|own| own.from <= state);
        &self.transitions[start..end]
    }
}
