//! Solutions of a selection that lie far apart. Each is the farthest from the others, by Hamming
//! distance, among some that are drawn at random.

use rustc_hash::FxHashSet;

use super::part::Part;
use super::selection::Selection;
use super::tuning::{COMPARED, DRAWS};
use crate::base::random::{Random, RngExt, seeded};
use crate::base::{Bits, CancelToken, Pacer, Stopped};
use crate::model::Solution;

/// A part's live rows, and by column the codes that its stars stand for, as lists.
struct Urn {
    rows: Vec<usize>,
    starred: Vec<Vec<usize>>,
}

impl Urn {
    fn new(part: &Part) -> Urn {
        let list = |bits: &Bits| bits.iter().collect();
        Urn {
            rows: list(&part.live),
            starred: part.starred.iter().map(list).collect(),
        }
    }

    fn draw(&self, part: &Part, random: &mut Random) -> Vec<i64> {
        let mut any_of = |items: &[usize]| items[random.random_range(0..items.len())];
        let row = any_of(&self.rows);
        part.tuple(row, |place| Some(any_of(&self.starred[place])))
    }

    /// Distinct tuples of the part: `most` of them, or all that it has.
    fn list(&self, part: &Part, most: usize, pacer: &mut Pacer) -> Result<Vec<Vec<i64>>, Stopped> {
        let mut seen = FxHashSet::default();
        let mut tuples = Vec::new();
        for &row in &self.rows {
            for number in 0.. {
                pacer.tick(self.starred.len())?;
                let mut digits = Digits(number);
                let tuple = part.tuple(row, |place| Some(*digits.pick(&self.starred[place])));
                if digits.has_wrapped() {
                    break;
                }
                if seen.insert(tuple.clone()) {
                    tuples.push(tuple);
                }
                if tuples.len() == most {
                    return Ok(tuples);
                }
            }
        }
        Ok(tuples)
    }
}

/// A number, read as one choice from each of several lists.
struct Digits(usize);

impl Digits {
    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        let item = &items[self.0 % items.len()];
        self.0 /= items.len();
        item
    }

    /// Whether the number was past the last combination of the lists so far.
    fn has_wrapped(&self) -> bool {
        self.0 > 0
    }
}

fn distance(one: &Solution, other: &Solution) -> usize {
    one.iter().zip(other).filter(|(a, b)| a != b).count()
}

impl Selection {
    /// `count` distinct solutions, or all that there are.
    pub fn varied(&self, count: usize, cancel: &CancelToken) -> Result<Vec<Solution>, Stopped> {
        let urns: Vec<_> = self.parts.iter().map(Urn::new).collect();
        let mut random = seeded(0, 0);
        let mut chosen = Vec::<Solution>::new();
        let mut seen = FxHashSet::default();

        while chosen.len() < count {
            cancel.check()?;
            let mut drawn = Vec::new();
            for _ in 0..DRAWS {
                drawn.push(self.solution_by(|place, part| urns[place].draw(part, &mut random)));
            }
            drawn.retain(|own| !seen.contains(own));

            let latest = chosen.iter().rev().take(COMPARED);
            let to_nearest = |own: &Solution| latest.clone().map(|old| distance(own, old)).min();
            let Some(best) = drawn.into_iter().max_by_key(to_nearest) else {
                break;
            };
            seen.insert(best.clone());
            chosen.push(best);
        }

        if chosen.len() < count {
            // Chance finds no new one, so any that are left are found by listing.
            let listed = self.list(&urns, count, cancel)?;
            chosen.extend(listed.into_iter().filter(|own| !seen.contains(own)));
            chosen.truncate(count);
        }
        Ok(chosen)
    }

    /// The first `most` solutions.
    fn list(
        &self,
        urns: &[Urn],
        most: usize,
        cancel: &CancelToken,
    ) -> Result<Vec<Solution>, Stopped> {
        let mut pacer = Pacer::new(cancel);
        let mut tuples = Vec::new();
        for (urn, part) in urns.iter().zip(&self.parts) {
            tuples.push(urn.list(part, most, &mut pacer)?);
        }

        let mut solutions = Vec::new();
        for number in 0..most {
            pacer.tick(self.part_of.len())?;
            let mut digits = Digits(number);
            let solution = self.solution_by(|place, _| digits.pick(&tuples[place]).clone());
            if digits.has_wrapped() {
                break;
            }
            solutions.push(solution);
        }
        Ok(solutions)
    }
}
