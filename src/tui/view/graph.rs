//! The constraint graph: variables on a circle, a line for a binary rule and a star for a wider one.

use std::f64::consts::TAU;
use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::symbols::Marker;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line};

use super::Pen;
use super::scene::Scene;
use super::text::{fit, width};
use crate::model::{Constraint, VarId};
use crate::tui::theme::Role;

const LONGEST_NAME: usize = 10;

pub fn draw(
    pen: &mut Pen,
    area: Rect,
    scene: &Scene,
    rules: &[Arc<Constraint>],
    in_hand: Option<VarId>,
) {
    let model = scene.model;
    let lit_rules = scene.step.map_or(&[][..], |step| &step.rules);
    if area.width < 12 || area.height < 3 {
        return;
    }
    // A model that is too large is shown round the variable in hand.
    let most = (area.height as usize * 3 / 2).min(24);
    let centre = in_hand.unwrap_or(0);
    let near = lit_rules
        .iter()
        .chain(rules.iter().filter(|rule| rule.scope.contains(&centre)))
        .flat_map(|rule| rule.scope.iter().copied());
    let mut vars = Vec::new();
    for var in [centre]
        .into_iter()
        .chain(near)
        .chain(model.vars().filter(|_| model.variables.len() <= most))
    {
        if vars.len() < most && !vars.contains(&var) {
            vars.push(var);
        }
    }
    vars.sort_unstable();
    let point = |at: usize| (at as f64 / vars.len() as f64 * TAU).sin_cos();
    let margin = 1.0 + LONGEST_NAME as f64 / f64::from(area.width);
    let is_lit =
        |rule: &Arc<Constraint>| lit_rules.iter().take(200).any(|lit| Arc::ptr_eq(lit, rule));
    let inside = |rule: &Arc<Constraint>| {
        rule.scope
            .iter()
            .filter_map(|var| vars.binary_search(var).ok())
            .map(point)
            .collect::<Vec<_>>()
    };
    let drawn: Vec<_> = rules
        .iter()
        .map(|rule| (rule, inside(rule)))
        .filter(|(_, points)| points.len() > 1)
        .take(300)
        .collect();
    // Each layer has its own marker and weight, so the lit one shows without colour.
    for (lit, role) in [(false, Role::Border), (true, Role::Key)] {
        let marker = if lit || pen.theme.ascii {
            Marker::Dot
        } else {
            Marker::Braille
        };
        let mut layer = ratatui::buffer::Buffer::empty(area);
        let canvas = Canvas::default()
            .marker(marker)
            .x_bounds([-margin, margin])
            .y_bounds([-1.0, 1.0])
            .paint(|context| {
                for (_, points) in drawn.iter().filter(|&(rule, _)| is_lit(rule) == lit) {
                    let middle = points.iter().fold((0.0, 0.0), |sum, own| {
                        (
                            sum.0 + own.0 / points.len() as f64,
                            sum.1 + own.1 / points.len() as f64,
                        )
                    });
                    for own in points.iter() {
                        context.draw(&Line::new(own.0, own.1, middle.0, middle.1, Color::Reset));
                    }
                }
            });
        canvas.render(area, &mut layer);
        for place in area
            .positions()
            .filter(|&place| ![" ", "\u{2800}"].contains(&layer[place].symbol()))
        {
            let symbol = if pen.theme.ascii && !lit {
                "."
            } else {
                layer[place].symbol()
            };
            pen.buffer[place].reset();
            pen.buffer[place]
                .set_symbol(symbol)
                .set_style(pen.theme.style(role));
        }
    }
    for (at, &var) in vars.iter().enumerate() {
        let name = fit(model.name(var), LONGEST_NAME);
        let (x, y) = point(at);
        let name = name.trim_end();
        let column = (x / margin + 1.0) / 2.0 * f64::from(area.width - 1);
        let left = (column as u16)
            .saturating_sub(width(name) as u16 / 2)
            .min(area.width - width(name) as u16);
        let mut line = Rect::new(
            area.x + left,
            area.y + ((1.0 - y) / 2.0 * f64::from(area.height - 1)).round() as u16,
            width(name) as u16,
            1,
        );
        for place in line.positions() {
            pen.buffer[place].reset();
        }
        pen.write(
            &mut line,
            if Some(var) == in_hand {
                Role::Cursor
            } else if scene.is_lit(var) {
                Role::Lit
            } else {
                Role::Plain
            },
            name,
        );
    }
}
