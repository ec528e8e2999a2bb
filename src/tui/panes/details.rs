//! What there is to say about the variable and the value under the cursor.

use ratatui::layout::Rect;

use super::pane::{Pane, PaneView, ValuesShown};
use crate::base::text::join;
use crate::model::{Model, ValueId, VarId};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::text::wrap;
use crate::tui::widgets::{Painter, Phrase, values};

pub fn pane() -> Box<dyn Pane> {
    Box::new(DetailsPane)
}

struct DetailsPane;

impl Pane for DetailsPane {
    fn title(&self, view: &PaneView) -> String {
        let model = view.document.model();
        view.var.map_or("", |var| model.name(var)).into()
    }

    fn height(&self, view: &PaneView, column: Rect) -> usize {
        let columns = column.width.saturating_sub(2);
        let mut rows = 0;
        if let Some(var) = listed(view) {
            rows += usize::from(values::rows_needed(view.theme, view.scene, var, columns));
        }
        for paragraph in paragraphs(view) {
            rows += wrap(&paragraph.text, columns.into()).len();
        }
        rows.max(1)
    }

    fn weight(&self) -> usize {
        4
    }

    fn draw(&self, painter: &mut Painter, mut area: Rect, view: &PaneView) {
        if let Some(var) = listed(view) {
            values::draw_wrapped(painter, &mut area, view.scene, var);
        }
        for paragraph in paragraphs(view) {
            painter.paragraph(&mut area, paragraph.role, &paragraph.text);
        }
    }
}

/// The variable under the cursor, if its values are listed here because they do not all show there.
fn listed(view: &PaneView) -> Option<VarId> {
    let var = view.var?;
    let is_cut_off = match view.values_shown {
        ValuesShown::InGrid => true,
        ValuesShown::InRow(columns) => {
            values::rows_needed(view.theme, view.scene, var, columns) > 1
        }
    };
    is_cut_off.then_some(var)
}

fn paragraphs(view: &PaneView) -> Vec<Phrase> {
    let model = view.document.model();
    let Some(var) = view.var else {
        return vec![Phrase::new(Role::Plain, &model.about)];
    };

    let mut text = Vec::new();
    if view.values_shown == ValuesShown::InGrid
        && let Some(note) = view.scene.variable_note(var)
    {
        text.push(Phrase::new(Role::Faint, format!("Forced: {note}.")));
    }
    text.extend_from_slice(view.remarks);
    text.push(Phrase::new(Role::Plain, &model.variables[var].help));

    let mut faint = Vec::from_iter(path_to(model, var));
    match view.value {
        Some(value) => faint.extend(about_value(view, value)),
        None => faint.extend(about_range(view, var)),
    }
    faint.extend(view.scene.caveat());
    if view.document.snapshot().decisions.is_empty() {
        faint.push(model.about.clone());
    }

    for paragraph in faint {
        text.push(Phrase::new(Role::Faint, paragraph));
    }
    text
}

/// The features above one in its tree, if there are any.
fn path_to(model: &Model, var: VarId) -> Option<String> {
    let mut names = Vec::new();
    let mut below = var;
    while let Some(parent) = model.variables[below].parent {
        names.push(model.name(parent));
        below = parent;
    }

    names.reverse();
    (!names.is_empty()).then(|| format!("In {}", join(names, " › ")))
}

fn about_value(view: &PaneView, value: ValueId) -> Vec<String> {
    let model = view.document.model();
    let var = model.owner(value);
    let place = model.position(value);
    let mut text = Vec::new();

    let mut numbers = Vec::new();
    for (name, of_each_value) in &model.variables[var].numbers {
        numbers.push(format!("{name} {}", of_each_value[place]));
    }
    if !numbers.is_empty() {
        text.push(format!(
            "{}: {}",
            model.show_value(value),
            join(numbers, ", ")
        ));
    }

    if let Some(&cost) = view.document.facts().best.get(&value)
        && let Some(objective) = &model.objective
    {
        let limit = if objective.maximize { "most" } else { "least" };
        let total = objective.cost(model, cost);
        text.push(format!("With it, the total is at {limit} {total}."));
    }
    text
}

fn about_range(view: &PaneView, var: VarId) -> Vec<String> {
    let domain = view.document.model().domain(var);
    let mut text = Vec::new();
    if domain.is_ranged() {
        text.push(format!(
            "{} types a value, {} and {} a bound.",
            view.keymap.key(Action::Set),
            view.keymap.key(Action::AtLeast),
            view.keymap.key(Action::AtMost)
        ));
    }
    if domain.is_real() {
        text.push("The bounds enclose every solution; not all between them is one.".into());
    }
    text
}
