//! What taking the value under the cursor would do.

use ratatui::layout::Rect;

use super::effect_rows::EffectRows;
use super::pane::{Pane, PaneView, Urgency, ValuesShown};
use crate::document::wording::plain::{self, Tense};
use crate::tui::open_document::Forecast;
use crate::tui::widgets::Painter;

pub fn pane() -> Box<dyn Pane> {
    Box::new(PreviewPane)
}

struct PreviewPane;

/// `None` until the worker has previewed the value under the cursor.
fn forecast<'a>(view: &PaneView<'a>) -> Option<&'a Forecast> {
    let forecast = view.document.forecast()?;
    let is_pointed = view.value == Some(forecast.value);
    (is_pointed && view.values_shown == ValuesShown::InRow).then_some(forecast)
}

impl Pane for PreviewPane {
    fn title(&self, view: &PaneView) -> String {
        let model = view.document.model();
        view.value.map_or(String::new(), |id| {
            let setting = plain::setting(model, model.owner(id), model.value(id));
            format!("If {setting}")
        })
    }

    fn shorter_titles(&self, view: &PaneView) -> Vec<String> {
        let model = view.document.model();
        let value = view
            .value
            .map(|id| plain::value(model, model.owner(id), model.value(id)));
        Vec::from_iter(value.map(|value| format!("If it is {value}")))
    }

    fn height(&self, view: &PaneView, _column: Rect) -> usize {
        let forecast = forecast(view);
        forecast.map_or(0, |forecast| forecast.effects.list.len())
    }

    fn urgency(&self, _view: &PaneView) -> Option<Urgency> {
        Some(Urgency::Foreseen)
    }

    fn weight(&self) -> usize {
        3
    }

    fn draw(&self, painter: &mut Painter, area: Rect, view: &PaneView) {
        let Some(forecast) = forecast(view) else {
            return;
        };
        let rows = EffectRows {
            model: view.document.model(),
            effects: &forecast.effects,
            tense: Tense::Would,
            current: None,
        };
        rows.draw(painter, area);

        let hidden = forecast
            .effects
            .list
            .len()
            .saturating_sub(area.height.into());
        if hidden > 0 {
            painter.write_in_border(area, &format!("and {hidden} more"));
        }
    }
}
