//! Finds a way for each edge along rows and columns, round the nodes.
//!
//! Each edge takes its cheapest way, given the others. A track that two of them want gets dearer
//! from round to round until one gives way, so edges meet only where they cross at right angles.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ratatui::layout::{Position, Rect, Size};

use super::lines::{Heading, Line};

/// A character is about twice as high as it is wide.
const STEP_ACROSS: u32 = 2;
const STEP_DOWN: u32 = 4;
const BEND: u32 = 9;
const CROSSING: u32 = 30;
/// For each character beside a node, or beside a line that runs the same way.
const CROWDING: u32 = 2;
/// A bend in the character next to a node leaves an arrow's head no shaft.
const BEND_AT_NODE: u32 = 8;
/// For a track that is taken, and again for each round in which it was fought over.
const SHARING: u32 = 40;

const MOST_ROUNDS: u32 = 12;
/// In these first rounds every edge is laid anew, and later only those that share a track.
const FULL_ROUNDS: u32 = 2;

pub struct Routing {
    /// One for each edge, from its first node to its second.
    pub lines: Vec<Line>,
    pub crossings: usize,
}

/// One character. It has a track across and a track down.
#[derive(Clone, Copy, Default)]
struct Square {
    is_in_node: bool,
    is_beside_node: bool,
    /// The lines on each track. A bend or an end takes both.
    users: [u32; 2],
    /// The lines that go straight through, on each track.
    passing: [u32; 2],
    disputes: u32,
}

impl Square {
    fn is_shared(&self) -> bool {
        self.users.iter().any(|&users| users > 1)
    }
}

fn track(heading: Heading) -> usize {
    usize::from(!heading.is_across())
}

/// A way out of a node.
struct Port {
    /// In the node's outline.
    inside: Position,
    outside: Position,
    heading: Heading,
    cost: u32,
}

/// A line's newest character, and the way that it came into it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Tip {
    at: Position,
    heading: Heading,
}

#[derive(Clone, Copy)]
struct Visit {
    cost: u32,
    before: Option<Tip>,
}

struct Field {
    size: Size,
    squares: Vec<Square>,
    round: u32,
}

/// What the steps from a character to one beside the node cost at least.
fn distance(at: Position, node: Rect) -> u32 {
    let across = (node.x.saturating_sub(at.x + 1)).max(at.x.saturating_sub(node.right()));
    let down = (node.y.saturating_sub(at.y + 1)).max(at.y.saturating_sub(node.bottom()));
    u32::from(across) * STEP_ACROSS + u32::from(down) * STEP_DOWN
}

fn middle(node: Rect) -> Position {
    Position::new(node.x + node.width / 2, node.y + node.height / 2)
}

fn separation(one: Position, other: Position) -> u32 {
    u32::from(one.x.abs_diff(other.x)) * STEP_ACROSS
        + u32::from(one.y.abs_diff(other.y)) * STEP_DOWN
}

impl Field {
    fn new(size: Size, nodes: &[Rect]) -> Field {
        let mut field = Field {
            size,
            squares: vec![Square::default(); usize::from(size.width) * usize::from(size.height)],
            round: 0,
        };
        for at in nodes.iter().flat_map(|node| node.positions()) {
            field.square_mut(at).is_in_node = true;
            for heading in Heading::ALL {
                if let Some(beside) = field.free_step(at, heading) {
                    field.square_mut(beside).is_beside_node = true;
                }
            }
        }
        field
    }

    fn index(&self, at: Position) -> usize {
        usize::from(at.y) * usize::from(self.size.width) + usize::from(at.x)
    }

    fn square(&self, at: Position) -> &Square {
        &self.squares[self.index(at)]
    }

    fn square_mut(&mut self, at: Position) -> &mut Square {
        let index = self.index(at);
        &mut self.squares[index]
    }

    /// The next character, unless it is in a node or outside the field.
    fn free_step(&self, at: Position, heading: Heading) -> Option<Position> {
        let next = heading.step(at)?;
        let is_inside = next.x < self.size.width && next.y < self.size.height;
        (is_inside && !self.square(next).is_in_node).then_some(next)
    }

    /// Those in the middle of a side are the cheapest. The corners of a box have none, nor do the
    /// blank corners beside a name that stands above its values.
    fn ports(&self, node: Rect) -> Vec<Port> {
        let mut ports = Vec::new();
        for inside in node.positions() {
            let is_at_side = [node.x, node.right() - 1].contains(&inside.x);
            let is_top = inside.y == node.y && node.height > 1;
            let is_bottom = inside.y == node.bottom() - 1 && node.height > 2;
            if is_at_side && (is_top || is_bottom) {
                continue;
            }

            for heading in Heading::ALL {
                let mut centre = middle(node);
                match heading.is_across() {
                    true => centre.x = inside.x,
                    false => centre.y = inside.y,
                }
                if let Some(outside) = self.free_step(inside, heading) {
                    ports.push(Port {
                        inside,
                        outside,
                        heading,
                        cost: separation(inside, centre) * 3 / 2,
                    });
                }
            }
        }
        ports
    }

    /// Of going on from a tip. An end of the line keeps its character to itself.
    fn cost(&self, tip: Tip, onward: Heading, part: Part) -> u32 {
        let square = self.square(tip.at);
        let is_bend = onward != tip.heading;
        let own = track(onward);
        let mut cost = [STEP_ACROSS, STEP_DOWN][own] + SHARING / 4 * square.disputes;

        let mut rivals = square.users[own];
        if is_bend || part == Part::End {
            rivals = rivals.max(square.users[1 - own]);
        } else {
            cost += CROSSING * square.users[1 - own];
        }
        cost += rivals * SHARING * (self.round + 1);

        match (is_bend, part) {
            (true, Part::End) => cost += BEND + BEND_AT_NODE,
            (true, Part::Middle) => cost += BEND,
            (false, _) => {}
        }
        if square.is_beside_node && part == Part::Middle {
            cost += CROWDING;
        }
        if !onward.is_across() {
            for side in [Heading::Left, Heading::Right] {
                let beside = self.free_step(tip.at, side);
                if beside.is_some_and(|beside| self.square(beside).users[own] > 0) {
                    cost += CROWDING;
                }
            }
        }
        cost
    }

    /// By A* search. `None` if a node is walled in.
    fn cheapest_line(&self, from: Rect, to: Rect) -> Option<Line> {
        let slot = |tip: Tip| self.index(tip.at) * Heading::ALL.len() + tip.heading as usize;
        let mut visits: Vec<Option<Visit>> = vec![None; self.squares.len() * Heading::ALL.len()];
        let mut open = BinaryHeap::new();
        for port in self.ports(from) {
            let tip = Tip {
                at: port.outside,
                heading: port.heading,
            };
            visits[slot(tip)] = Some(Visit {
                cost: port.cost,
                before: None,
            });
            open.push(Reverse((port.cost + distance(tip.at, to), tip)));
        }

        let entrances = self.ports(to);
        let mut best = None;
        let mut least = u32::MAX;
        while let Some(Reverse((estimate, tip))) = open.pop()
            && estimate < least
        {
            let visit = visits[slot(tip)]?;
            let remaining = distance(tip.at, to);
            if estimate > visit.cost + remaining {
                continue;
            }

            if remaining == 0
                && let Some(port) = entrances.iter().find(|port| port.outside == tip.at)
            {
                let last = self.cost(tip, port.heading.opposite(), Part::End);
                if visit.cost + last + port.cost < least {
                    least = visit.cost + last + port.cost;
                    best = Some((tip, port.inside));
                }
            }

            let part = visit.before.map_or(Part::End, |_| Part::Middle);
            for heading in Heading::ALL {
                if heading != tip.heading.opposite()
                    && let Some(at) = self.free_step(tip.at, heading)
                {
                    let next = Tip { at, heading };
                    let cost = visit.cost + self.cost(tip, heading, part);
                    if visits[slot(next)].is_none_or(|earlier| cost < earlier.cost) {
                        let before = Some(tip);
                        visits[slot(next)] = Some(Visit { cost, before });
                        open.push(Reverse((cost + distance(at, to), next)));
                    }
                }
            }
        }

        let (mut tip, end) = best?;
        let mut points = vec![end, tip.at];
        while let Some(before) = visits[slot(tip)]?.before {
            points.push(before.at);
            tip = before;
        }
        points.push(tip.heading.opposite().step(tip.at)?);
        points.reverse();
        Some(Line::new(points))
    }

    /// Adds `change` to the counts of the tracks that a line is on.
    fn count(&mut self, line: &Line, change: i32) {
        let last = line.cells().len() - 1;
        for (place, piece) in line.pieces().enumerate() {
            let square = self.square_mut(piece.at);
            let is_passing = piece.entry == piece.exit && place != 0 && place != last;
            for own in 0..2 {
                if !is_passing || own == track(piece.exit) {
                    square.users[own] = square.users[own].saturating_add_signed(change);
                }
                if is_passing && own == track(piece.exit) {
                    square.passing[own] = square.passing[own].saturating_add_signed(change);
                }
            }
        }
    }

    fn shares_a_track(&self, line: &Line) -> bool {
        line.cells().iter().any(|&at| self.square(at).is_shared())
    }

    fn crossings(&self) -> usize {
        let is_crossing = |square: &&Square| !square.passing.contains(&0);
        self.squares.iter().filter(is_crossing).count()
    }
}

/// Where in a line a character is.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    End,
    Middle,
}

/// The nodes lie within `size`. `None` if the edges cannot be kept apart, or cross too often for
/// the eye to follow them.
pub fn route(size: Size, nodes: &[Rect], edges: &[[usize; 2]]) -> Option<Routing> {
    let mut field = Field::new(size, nodes);
    let mut lines: Vec<Option<Line>> = vec![None; edges.len()];

    // Edges that can be straight choose first, and then the short ones.
    let mut order = Vec::from_iter(0..edges.len());
    order.sort_by_key(|&edge| {
        let [from, to] = edges[edge].map(|node| middle(nodes[node]));
        (from.x != to.x && from.y != to.y, separation(from, to))
    });

    for round in 0..MOST_ROUNDS {
        field.round = round;
        for &edge in &order {
            if let Some(line) = &lines[edge] {
                if round >= FULL_ROUNDS && !field.shares_a_track(line) {
                    continue;
                }
                field.count(line, -1);
            }
            let [from, to] = edges[edge].map(|node| nodes[node]);
            let line = field.cheapest_line(from, to)?;
            field.count(&line, 1);
            lines[edge] = Some(line);
        }

        let crossings = field.crossings();
        if crossings > edges.len() {
            return None;
        }
        if round + 1 >= FULL_ROUNDS && !field.squares.iter().any(Square::is_shared) {
            let lines = lines.into_iter().flatten().collect();
            return Some(Routing { lines, crossings });
        }
        for square in &mut field.squares {
            square.disputes += u32::from(square.is_shared());
        }
    }
    None
}
