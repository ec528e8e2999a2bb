//! The constraint graph: variables on a circle, a line for a binary rule and a star for a wider one.

use std::f64::consts::TAU;
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::symbols::Marker;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line};

use super::scene::StepScene;
use crate::model::{Constraint, VarId};
use crate::tui::theme::Role;
use crate::tui::widgets::Painter;
use crate::tui::widgets::scene::Scene;
use crate::tui::widgets::text::{shorten, width};

/// In columns.
const LONGEST_NAME: usize = 10;
/// More than these would only make a blot.
const MOST_VARIABLES: usize = 24;
const MOST_RULES: usize = 300;
const MOST_LIT_RULES: usize = 200;

/// In the square from -1 to 1, with `y` upward.
#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

/// The variables that are drawn, in rising order, clockwise from the top.
struct Circle {
    vars: Vec<VarId>,
}

impl Circle {
    /// A model with more than `most` variables is shown round the one in hand.
    fn new(scene: &StepScene, rules: &[Arc<Constraint>], most: usize) -> Circle {
        let model = scene.model;
        if model.variables.len() <= most {
            return Circle {
                vars: model.vars().collect(),
            };
        }

        let centre = scene.in_hand().unwrap_or(VarId::new(0));
        let on_centre = rules.iter().filter(|rule| rule.scope.contains(&centre));
        let near = scene.step.rules.iter().chain(on_centre);
        let mut vars = vec![centre];
        for &var in near.flat_map(|rule| &rule.scope) {
            if vars.len() < most && !vars.contains(&var) {
                vars.push(var);
            }
        }
        vars.sort_unstable();
        Circle { vars }
    }

    fn point(&self, place: usize) -> Point {
        let (x, y) = (place as f64 / self.vars.len() as f64 * TAU).sin_cos();
        Point { x, y }
    }

    /// Where those of a rule's variables are that are drawn.
    fn points_of(&self, rule: &Constraint) -> Vec<Point> {
        let scope = rule.scope.iter();
        let places = scope.filter_map(|var| self.vars.binary_search(var).ok());
        places.map(|place| self.point(place)).collect()
    }
}

/// Rules that are drawn alike. Each layer has its own marker, so the lit one shows without colour.
struct Layer {
    /// The points of each rule.
    stars: Vec<Vec<Point>>,
    marker: Marker,
    role: Role,
    /// Stands in for the marker's symbol.
    symbol: Option<&'static str>,
}

impl Layer {
    /// The picture reaches `x_limit` to each side.
    fn draw(&self, painter: &mut Painter, area: Rect, x_limit: f64) {
        let canvas = Canvas::default()
            .marker(self.marker)
            .x_bounds([-x_limit, x_limit])
            .y_bounds([-1.0, 1.0])
            .paint(|context| {
                for points in &self.stars {
                    let middle = middle(points);
                    for point in points {
                        context.draw(&Line::new(
                            point.x,
                            point.y,
                            middle.x,
                            middle.y,
                            Color::Reset,
                        ));
                    }
                }
            });
        let mut drawn = Buffer::empty(area);
        canvas.render(area, &mut drawn);

        let style = painter.theme().style(self.role);
        for position in area.positions() {
            let symbol = drawn[position].symbol();
            let is_blank = symbol == " " || symbol == "\u{2800}";
            if !is_blank {
                let cell = &mut painter.buffer()[position];
                cell.reset();
                cell.set_symbol(self.symbol.unwrap_or(symbol))
                    .set_style(style);
            }
        }
    }
}

fn middle(points: &[Point]) -> Point {
    let count = points.len() as f64;
    let mut middle = Point { x: 0.0, y: 0.0 };
    for point in points {
        middle.x += point.x / count;
        middle.y += point.y / count;
    }
    middle
}

pub fn draw(painter: &mut Painter, area: Rect, scene: &StepScene, rules: &[Arc<Constraint>]) {
    if usize::from(area.width) < LONGEST_NAME + 2 || area.height < 3 {
        return;
    }
    let most = (usize::from(area.height) * 3 / 2).min(MOST_VARIABLES);
    let circle = Circle::new(scene, rules, most);
    // The names need room beyond the circle.
    let x_limit = 1.0 + LONGEST_NAME as f64 / f64::from(area.width);

    let is_ascii = painter.theme().is_ascii();
    let mut dim = Layer {
        stars: Vec::new(),
        marker: if is_ascii {
            Marker::Dot
        } else {
            Marker::Braille
        },
        role: Role::Border,
        symbol: is_ascii.then_some("."),
    };
    let mut lit = Layer {
        stars: Vec::new(),
        marker: Marker::Dot,
        role: Role::Key,
        symbol: None,
    };

    for rule in rules {
        if dim.stars.len() + lit.stars.len() == MOST_RULES {
            break;
        }
        let points = circle.points_of(rule);
        if points.len() < 2 {
            continue;
        }
        let mut lit_rules = scene.step.rules.iter().take(MOST_LIT_RULES);
        if lit_rules.any(|other| Arc::ptr_eq(other, rule)) {
            lit.stars.push(points);
        } else {
            dim.stars.push(points);
        }
    }
    dim.draw(painter, area, x_limit);
    lit.draw(painter, area, x_limit);

    for (place, &var) in circle.vars.iter().enumerate() {
        let Point { x, y } = circle.point(place);
        draw_name(painter, area, scene, var, Point { x: x / x_limit, y });
    }
}

fn draw_name(painter: &mut Painter, area: Rect, scene: &StepScene, var: VarId, point: Point) {
    let name = shorten(scene.model.name(var), LONGEST_NAME);
    let columns = width(&name) as u16;
    let centre = ((point.x + 1.0) / 2.0 * f64::from(area.width - 1)) as u16;
    let left = centre.saturating_sub(columns / 2).min(area.width - columns);
    let top = ((1.0 - point.y) / 2.0 * f64::from(area.height - 1)).round() as u16;

    let mut line = Rect::new(area.x + left, area.y + top, columns, 1);
    for position in line.positions() {
        painter.buffer()[position].reset();
    }

    let role = if scene.in_hand() == Some(var) {
        Role::Cursor
    } else if scene.is_lit(var) {
        Role::Lit
    } else {
        Role::Plain
    };
    painter.write(&mut line, role, name);
}
