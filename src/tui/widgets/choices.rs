//! Which of a variable's values go in its row. The current one and the one pointed at always do, and
//! the row says how many it leaves out, so it never scrolls.

use ratatui::layout::Rect;

use super::frame_map::Target;
use super::painter::Painter;
use super::scene::Scene;
use super::text::width;
use super::values::{GAP, Word, words};
use crate::base::text::grouped;
use crate::model::{ValueId, VarId};
use crate::tui::theme::{Role, Theme};

/// Of more values than this, a row that cannot show all shows no sample.
const MOST_SAMPLED: usize = 24;

/// The values that a row would show, given room.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Viable,
    /// Also those that the scene shows, such as the ones that the last step removed.
    Shown,
    All,
}

/// What a row leaves out.
#[derive(Clone, Copy, PartialEq)]
pub enum Rest {
    /// So many values that may be taken.
    More(usize),
    /// Only removed ones.
    Out(usize),
}

impl Rest {
    fn text(self) -> String {
        match self {
            Rest::More(count) => format!("{} more", grouped(&count.to_string())),
            Rest::Out(count) => format!("{} out", grouped(&count.to_string())),
        }
    }
}

pub struct Choices {
    var: VarId,
    words: Vec<Word>,
    pub rest: Option<Rest>,
}

/// What is asked of a row.
pub struct RowOfValues<'a> {
    pub theme: &'a Theme,
    pub scene: &'a dyn Scene,
    pub var: VarId,
    pub reach: Reach,
    /// In columns.
    pub room: usize,
}

impl RowOfValues<'_> {
    pub fn fit(&self) -> Choices {
        let RowOfValues { scene, var, .. } = *self;
        let all = scene.model().value_ids(var);
        let whole = match self.reach {
            Reach::Viable => None,
            Reach::Shown => self.if_it_fits(scene.shown(var), None),
            Reach::All => self.if_it_fits(all.clone(), None),
        };
        if let Some(choices) = whole {
            return choices;
        }

        // Any value may take the place of a chosen one.
        if self.reach == Reach::All && scene.is_chosen(var) {
            return self.sample(all.clone(), all.len());
        }

        let mut removed_anchors = self.anchors();
        removed_anchors.retain(|&value| !scene.has(value));
        let count = scene.domains().present.count_within(all.clone()) + removed_anchors.len();
        let out = all.len() - count;
        let rest = (self.reach == Reach::All && out > 0).then_some(Rest::Out(out));

        let viable = || merged(scene.candidates(var), removed_anchors.clone());
        self.if_it_fits(viable(), rest)
            .unwrap_or_else(|| self.sample(viable(), count))
    }

    /// The current value and the one pointed at, in order.
    fn anchors(&self) -> Vec<ValueId> {
        let model = self.scene.model();
        let current = self.scene.current(self.var);
        let current = current.and_then(|value| model.value_id(self.var, value));
        let pointed = self.scene.pointed();
        let pointed = pointed.filter(|&value| model.owner(value) == self.var);

        let mut anchors = Vec::from_iter(current.into_iter().chain(pointed));
        anchors.sort_unstable();
        anchors.dedup();
        anchors
    }

    fn if_it_fits(
        &self,
        values: impl Iterator<Item = ValueId>,
        rest: Option<Rest>,
    ) -> Option<Choices> {
        // Words are made until they pass the room, so any that are left over show as too wide.
        let enough = self.room + GAP.len() + 1;
        let choices = Choices {
            var: self.var,
            words: words(self.theme, self.scene, values, enough),
            rest,
        };
        (choices.width() <= self.room).then_some(choices)
    }

    /// The anchors, and as many of the first of the `count` values as fit.
    fn sample(&self, values: impl Iterator<Item = ValueId>, count: usize) -> Choices {
        let mut values = values.peekable();
        let mut anchors = self.anchors();
        if anchors.is_empty() {
            anchors.extend(values.peek());
        }

        let word = |value| Word::of(self.theme, self.scene, value);
        let rest_beside = |shown: usize| (count > shown).then(|| Rest::More(count - shown));
        let mut choices = Choices {
            var: self.var,
            words: anchors.iter().copied().map(word).collect(),
            rest: rest_beside(anchors.len()),
        };

        if count <= MOST_SAMPLED {
            for value in values.filter(|value| !anchors.contains(value)) {
                let next = word(value);
                if choices.width() + next.width_with_gap() > self.room {
                    break;
                }
                choices.words.push(next);
                choices.rest = rest_beside(choices.words.len());
            }
        }
        choices.words.sort_by_key(|word| word.value);
        choices
    }
}

/// Two rising sequences as one.
fn merged(
    values: impl Iterator<Item = ValueId>,
    others: Vec<ValueId>,
) -> impl Iterator<Item = ValueId> {
    let mut values = values.peekable();
    let mut others = others.into_iter().peekable();
    std::iter::from_fn(move || match (values.peek(), others.peek()) {
        (Some(value), Some(other)) if other < value => others.next(),
        (Some(_), _) => values.next(),
        (None, _) => others.next(),
    })
}

impl Choices {
    pub fn values(&self) -> impl Iterator<Item = ValueId> {
        self.words.iter().map(|word| word.value)
    }

    pub fn width(&self) -> usize {
        let words: usize = self.words.iter().map(Word::width_with_gap).sum();
        match self.rest {
            Some(rest) => words + width(&rest.text()),
            None => words.saturating_sub(GAP.len()),
        }
    }

    /// The columns that the values need without their notes and the count.
    pub fn least_width(&self) -> usize {
        let widths = self.words.iter().map(|word| word.bare_width() + GAP.len());
        widths.sum::<usize>().saturating_sub(GAP.len())
    }

    /// In too little room the notes go first, then the count, and then the ends of the values.
    pub fn draw(mut self, painter: &mut Painter, mut line: Rect) {
        let room = usize::from(line.width);
        if self.width() > room {
            self.words.iter_mut().for_each(Word::drop_note);
        }
        if self.least_width() > room {
            let share = ((room + GAP.len()) / self.words.len()).saturating_sub(GAP.len());
            for word in &mut self.words {
                word.cut(share);
            }
        }

        for word in self.words {
            word.draw(painter, &mut line);
        }
        if let Some(rest) = self.rest {
            let mut text = rest.text();
            if width(&text) > usize::from(line.width) {
                text = "…".into();
            }
            let covered = painter.write(&mut line, Role::Faint, text);
            painter.clickable(covered, Target::Rest(self.var));
        }
    }
}
