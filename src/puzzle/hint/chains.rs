//! Alternating inference chains, and their two simple forms: X-chains and XY-chains.
//!
//! Of two candidates with a *strong* link at least one is true, and of two with a *weak* link at most
//! one. A chain alternates them, and begins and ends with a strong one, so one of its ends is true.

use std::collections::{BTreeMap, VecDeque};

use super::board::Board;
use super::deduction::{Elimination, Hint, Marked, Side};
use super::pattern::eliminations;
use super::phrases::removal;
use super::technique::Technique;
use crate::base::text::in_words;
use crate::base::{CancelToken, Stopped};
use crate::puzzle::{Cell, Clue};

/// No chain has more strong links. A longer one is no easier to follow than an assumption.
const MOST_STRONG_LINKS: usize = 8;

/// The candidates that have a strong link, and their links by their places in that list.
#[derive(Default)]
struct Graph {
    nodes: Vec<Clue>,
    places: BTreeMap<Clue, usize>,
    strong: Vec<Vec<usize>>,
    weak: Vec<Vec<usize>>,
}

struct Chain {
    /// If the first is false, then the second is true, the third false, and so on.
    nodes: Vec<Clue>,
    remove: Vec<Elimination>,
}

/// A node that the search has shown to be true, and the way to it.
#[derive(Clone, Copy)]
struct Reached {
    /// The false node that has a strong link to it.
    through: usize,
    /// The true node that makes that one false, unless that is the start.
    after: Option<usize>,
    strong_links: usize,
}

/// The shortest chain of this technique's form that removes a candidate.
pub fn find(
    board: &Board,
    technique: Technique,
    cancel: &CancelToken,
) -> Result<Option<Hint>, Stopped> {
    let graph = Graph::new(board, technique);

    let mut shortest = None;
    let mut most_links = MOST_STRONG_LINKS;
    for start in 0..graph.nodes.len() {
        cancel.check()?;
        if let Some(chain) = graph.search(board, technique, start, most_links) {
            most_links = chain.nodes.len() / 2 - 1;
            shortest = Some(chain);
        }
    }
    Ok(shortest.map(|chain| chain.into_hint(board, technique)))
}

impl Graph {
    /// An X-chain has no link within a cell, and an XY-chain has just its strong links there.
    fn new(board: &Board, technique: Technique) -> Graph {
        let mut graph = Graph::default();
        if technique != Technique::XChain {
            for cell in board.puzzle.cells() {
                if let [low, high] = Vec::from_iter(board.digits.of(board.open(cell)))[..] {
                    graph.link([low, high].map(|digit| Clue { cell, digit }));
                }
            }
        }
        if technique != Technique::XyChain {
            for &digit in board.digits.listed() {
                for link in board.strong_links(digit) {
                    graph.link(link.ends.map(|cell| Clue { cell, digit }));
                }
            }
        }

        for node in &graph.nodes {
            let excludes = |other: &Clue| {
                if node.digit == other.digit {
                    board.sees(node.cell, other.cell)
                } else {
                    node.cell == other.cell && technique == Technique::AlternatingChain
                }
            };
            let others = (0..graph.nodes.len()).filter(|&at| excludes(&graph.nodes[at]));
            graph.weak.push(others.collect());
        }
        graph
    }

    fn link(&mut self, ends: [Clue; 2]) {
        let [first, second] = ends.map(|end| self.place_of(end));
        self.strong[first].push(second);
        self.strong[second].push(first);
    }

    fn place_of(&mut self, node: Clue) -> usize {
        if let Some(&place) = self.places.get(&node) {
            return place;
        }
        self.places.insert(node, self.nodes.len());
        self.nodes.push(node);
        self.strong.push(Vec::new());
        self.nodes.len() - 1
    }

    /// Supposes that `start` is false, and follows that breadth first.
    fn search(
        &self,
        board: &Board,
        technique: Technique,
        start: usize,
        most_links: usize,
    ) -> Option<Chain> {
        let mut reached = vec![None; self.nodes.len()];
        let mut is_false = vec![false; self.nodes.len()];
        is_false[start] = true;

        let mut waiting = VecDeque::from([Reached {
            through: start,
            after: None,
            strong_links: 1,
        }]);
        while let Some(way) = waiting.pop_front()
            && way.strong_links <= most_links
        {
            for &end in &self.strong[way.through] {
                if is_false[end] || reached[end].is_some() {
                    continue;
                }
                reached[end] = Some(way);

                let ends = [self.nodes[start], self.nodes[end]];
                if way.strong_links > 1
                    && let Some(remove) = excluded_by_both(board, technique, ends)
                {
                    let nodes = self.way_to(end, &reached);
                    return Some(Chain { nodes, remove });
                }

                for &next in &self.weak[end] {
                    if !is_false[next] && reached[next].is_none() {
                        is_false[next] = true;
                        waiting.push_back(Reached {
                            through: next,
                            after: Some(end),
                            strong_links: way.strong_links + 1,
                        });
                    }
                }
            }
        }
        None
    }

    fn way_to(&self, end: usize, reached: &[Option<Reached>]) -> Vec<Clue> {
        let mut nodes = Vec::new();
        let mut next = Some(end);
        while let Some(node) = next
            && let Some(way) = reached[node]
        {
            nodes.extend([self.nodes[node], self.nodes[way.through]]);
            next = way.after;
        }
        nodes.reverse();
        nodes
    }
}

/// The candidates that have a weak link to each of the ends.
fn excluded_by_both(
    board: &Board,
    technique: Technique,
    [first, last]: [Clue; 2],
) -> Option<Vec<Elimination>> {
    let bit = |end: Clue| board.digits.bit(end.digit);
    if first.digit == last.digit {
        return eliminations(
            board,
            board.seeing_all(&[first.cell, last.cell]),
            bit(first),
        );
    }
    if technique != Technique::AlternatingChain {
        return None;
    }
    if first.cell == last.cell {
        return eliminations(board, [first.cell].into_iter(), !(bit(first) | bit(last)));
    }
    if !board.sees(first.cell, last.cell) {
        return None;
    }

    let mut remove = Vec::new();
    for [own, other] in [[first, last], [last, first]] {
        let lost = eliminations(board, [own.cell].into_iter(), bit(other));
        remove.extend(lost.into_iter().flatten());
    }
    (!remove.is_empty()).then_some(remove)
}

impl Chain {
    fn into_hint(self, board: &Board, technique: Technique) -> Hint {
        let is = |node: &Clue| format!("{} is {}", board.puzzle.name(node.cell), node.digit);
        let is_not =
            |node: &Clue| format!("{} is not {}", board.puzzle.name(node.cell), node.digit);
        let (first, last) = (self.nodes[0], self.nodes[self.nodes.len() - 1]);

        // Where a cell's next digit is told, the one that it loses goes without saying.
        let mut steps = vec![is(&self.nodes[1])];
        for link in self.nodes[2..].chunks(2) {
            if link[0].cell != link[1].cell {
                steps.push(is_not(&link[0]));
            }
            steps.push(is(&link[1]));
        }
        let text = format!(
            "If {}, then {}. So {} or {}: {}.",
            is_not(&first),
            in_words(steps),
            is(&first),
            is(&last),
            removal(board, &self.remove)
        );

        let mut cells: Vec<Cell> = Vec::new();
        let mut marks = Vec::new();
        let mut side = Side::Second;
        for &Clue { cell, digit } in &self.nodes {
            if !cells.contains(&cell) {
                cells.push(cell);
            }
            let digits = board.digits.bit(digit);
            marks.push(Marked { cell, digits, side });
            side = side.opposite();
        }

        let name = board.puzzle.name(first.cell);
        let place_to_look = format!("what follows if {name} is not {}", first.digit);
        Hint {
            rating: technique.rating().raised(self.nodes.len() / 2 - 2, 6),
            cells,
            marks,
            remove: self.remove,
            ..Hint::new(technique, place_to_look, text)
        }
    }
}
