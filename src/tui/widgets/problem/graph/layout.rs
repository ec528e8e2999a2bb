//! Puts nodes on the points of a lattice, by simulated annealing from a fixed seed.

use ratatui::layout::{Position, Size};

use crate::base::random::{RngExt, seeded};

/// What each of these costs, where an edge between next points costs 1.
const CROSSING: f32 = 3.0;
const HIDDEN_EDGE: f32 = 10.0;
const SLANT: f32 = 0.2;
/// For each step away from where a node belongs on the model's map.
const DISPLACEMENT: f32 = 0.8;

const MOVES_A_NODE: usize = 400;
const FIRST_TEMPERATURE: f32 = 4.0;
const LAST_TEMPERATURE: f32 = 0.1;

pub struct Task {
    /// Of each node, in characters.
    pub sizes: Vec<Size>,
    /// Each node's place on a map, as shares of the width and the height.
    pub homes: Vec<Option<[f32; 2]>>,
    pub edges: Vec<[usize; 2]>,
    /// It has at least a point for each node.
    pub lattice: Size,
    /// The characters from one point to the next.
    pub pitch: Size,
}

pub struct Layout {
    pub points: Vec<Position>,
    /// How often a node stands in the straight way of an edge.
    pub hidden: usize,
}

struct Annealing<'a> {
    task: &'a Task,
    points: Vec<[i32; 2]>,
}

/// Above 0 if `c` lies to one side of the line from `a` to `b`, and below 0 if to the other.
fn side(a: [i32; 2], b: [i32; 2], c: [i32; 2]) -> i32 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

impl Annealing<'_> {
    fn hides(&self, node: usize, [from, to]: [usize; 2]) -> bool {
        let (a, b, c) = (self.points[from], self.points[to], self.points[node]);
        let is_outside = (c[0] - a[0]) * (c[0] - b[0]) > 0 || (c[1] - a[1]) * (c[1] - b[1]) > 0;
        if is_outside || node == from || node == to {
            return false;
        }

        // In characters, the line meets the node's box if it has corners on both sides.
        let (pitch, size) = (self.task.pitch, self.task.sizes[node]);
        let (across, down) = (i32::from(pitch.width), i32::from(pitch.height));
        let reach = (b[0] - a[0]).abs() * across * i32::from(size.height)
            + (b[1] - a[1]).abs() * down * (i32::from(size.width) + 1);
        2 * side(a, b, c).abs() * across * down <= reach
    }

    fn crosses(&self, one: [usize; 2], other: [usize; 2]) -> bool {
        let (a, b) = (self.points[one[0]], self.points[one[1]]);
        let (c, d) = (self.points[other[0]], self.points[other[1]]);
        side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0
    }

    /// The part of the cost that depends on where these nodes are.
    fn cost_of(&self, moved: &[usize]) -> f32 {
        let task = self.task;
        let mut cost = 0.0;

        for &edge in &task.edges {
            if !moved.contains(&edge[0]) && !moved.contains(&edge[1]) {
                let hiding = moved.iter().filter(|&&node| self.hides(node, edge));
                cost += HIDDEN_EDGE * hiding.count() as f32;
                continue;
            }

            let (a, b) = (self.points[edge[0]], self.points[edge[1]]);
            let (across, down) = ((b[0] - a[0]) as f32, (b[1] - a[1]) as f32);
            cost += across.hypot(down);
            if across != 0.0 && down != 0.0 {
                cost += SLANT;
            }
            for node in 0..self.points.len() {
                if self.hides(node, edge) {
                    cost += HIDDEN_EDGE;
                }
            }
            for &other in &task.edges {
                if self.crosses(edge, other) {
                    cost += CROSSING;
                }
            }
        }

        for &node in moved {
            if let Some([x, y]) = task.homes[node] {
                let [column, row] = self.points[node].map(|own| own as f32 + 0.5);
                let across = column - x * f32::from(task.lattice.width);
                let down = row - y * f32::from(task.lattice.height);
                cost += DISPLACEMENT * (across * across + down * down);
            }
        }
        cost
    }

    /// Moves a node to a point, in exchange for any that is there, if that costs less than `limit`.
    fn try_move(&mut self, node: usize, to: [i32; 2], limit: f32) {
        let from = self.points[node];
        let displaced = self.points.iter().position(|&point| point == to);
        let moved = match displaced {
            Some(other) => &[node, other][..],
            None => &[node][..],
        };

        let before = self.cost_of(moved);
        for (&own, point) in moved.iter().zip([to, from]) {
            self.points[own] = point;
        }
        if self.cost_of(moved) - before > limit {
            for (&own, point) in moved.iter().zip([from, to]) {
                self.points[own] = point;
            }
        }
    }
}

pub fn lay_out(task: &Task) -> Layout {
    let count = task.sizes.len();
    let (columns, rows) = (
        i32::from(task.lattice.width),
        i32::from(task.lattice.height),
    );
    let in_order = (0..count as i32).map(|node| [node % columns, node / columns]);
    let mut annealing = Annealing {
        task,
        points: in_order.collect(),
    };

    let mut random = seeded(0, 0);
    let moves = MOVES_A_NODE * count;
    for turn in 0..moves {
        let cooling = (LAST_TEMPERATURE / FIRST_TEMPERATURE).powf(turn as f32 / moves as f32);
        let limit = -FIRST_TEMPERATURE * cooling * random.random::<f32>().ln();
        let to = [
            random.random_range(0..columns),
            random.random_range(0..rows),
        ];
        if annealing.points[turn % count] != to {
            annealing.try_move(turn % count, to, limit);
        }
    }

    let mut hidden = 0;
    for &edge in &task.edges {
        hidden += (0..count)
            .filter(|&node| annealing.hides(node, edge))
            .count();
    }
    let points = annealing.points.iter();
    Layout {
        points: points
            .map(|&[x, y]| Position::new(x as u16, y as u16))
            .collect(),
        hidden,
    }
}
