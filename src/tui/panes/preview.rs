//! What taking the value under the cursor would do.

use std::cell::{Ref, RefCell};

use ratatui::layout::Rect;

use super::effect_rows::EffectRows;
use super::pane::{Pane, PaneView, Urgency, ValuesShown};
use crate::document::wording::plain::{self, Tense};
use crate::document::{Effects, Moment};
use crate::model::ValueId;
use crate::tui::component::{Context, Event, EventState};
use crate::tui::widgets::Painter;
use crate::tui::worker::PreviewTarget;

pub fn pane() -> Box<dyn Pane> {
    Box::<PreviewPane>::default()
}

struct Forecast {
    value: ValueId,
    effects: Effects,
}

#[derive(Default)]
struct PreviewPane {
    /// It is reckoned once for each preview, and not for each frame.
    forecast: RefCell<Option<Forecast>>,
}

impl PreviewPane {
    /// `None` until the worker has previewed the value under the cursor.
    fn forecast(&self, view: &PaneView) -> Option<Ref<'_, Forecast>> {
        let preview = view.document.preview()?;
        let value = view.value?;
        let domains = preview.remaining.as_ref()?.domains()?;
        if preview.target != PreviewTarget::Take(value) || view.values_shown == ValuesShown::InGrid
        {
            return None;
        }

        let is_known = |known: &Forecast| known.value == value;
        if !self.forecast.borrow().as_ref().is_some_and(is_known) {
            let (model, before) = (view.document.model(), view.document.snapshot().moment());
            let after = Moment {
                domains,
                proposal: preview.proposal.as_deref(),
            };
            let effects = Effects::between(model, before, after, Some(model.owner(value)));
            self.forecast.replace(Some(Forecast { value, effects }));
        }
        Ref::filter_map(self.forecast.borrow(), Option::as_ref).ok()
    }
}

impl Pane for PreviewPane {
    fn title(&self, view: &PaneView) -> String {
        let model = view.document.model();
        view.value.map_or(String::new(), |id| {
            let setting = plain::setting(model, model.owner(id), model.value(id));
            format!("If {setting}")
        })
    }

    fn short_title(&self, view: &PaneView) -> Option<String> {
        let (model, id) = (view.document.model(), view.value?);
        let value = plain::value(model, model.owner(id), model.value(id));
        Some(format!("If it is {value}"))
    }

    fn height(&self, view: &PaneView, _column: Rect) -> usize {
        let forecast = self.forecast(view);
        forecast.map_or(0, |forecast| forecast.effects.list.len())
    }

    fn urgency(&self, _view: &PaneView) -> Option<Urgency> {
        Some(Urgency::Foreseen)
    }

    fn weight(&self) -> usize {
        3
    }

    fn draw(&self, painter: &mut Painter, area: Rect, view: &PaneView) {
        let Some(forecast) = self.forecast(view) else {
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

    fn handle(&mut self, event: &Event, _context: &mut Context) -> EventState {
        if let Event::DocumentChanged = event {
            self.forecast.take();
        }
        EventState::Ignored
    }
}
