//! Which of a variable's values go in its row. The current one and the one pointed at always do, and
//! the row says how many it leaves out, so it never scrolls.

use std::collections::VecDeque;

use ratatui::layout::Rect;

use super::frame_map::Target;
use super::painter::Painter;
use super::scene::Scene;
use super::text::width;
use super::values::{GAP, Word, words};
use crate::base::text::grouped;
use crate::model::{ValueId, ValueSet, VarId};
use crate::tui::theme::{Role, Theme};

/// Of more values than this, a row that cannot show all shows no sample.
const MOST_SAMPLED: usize = 24;
/// Stands for values that are left out.
const ELLIPSIS: &str = "…";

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

/// How a row says what it leaves out.
#[derive(Clone, Copy, PartialEq)]
pub enum Tail {
    /// `2 more`.
    Worded,
    /// `…2`.
    Brief,
}

pub struct Choices {
    var: VarId,
    words: Vec<Word>,
    /// The words that are followed by values which may be taken, and then by another word.
    before_gaps: Vec<ValueId>,
    pub rest: Option<Rest>,
    tail: Tail,
    /// What the count of a brief tail follows.
    sign: &'static str,
}

/// What is asked of a row.
pub struct RowOfValues<'a> {
    pub theme: &'a Theme,
    pub scene: &'a dyn Scene,
    pub var: VarId,
    pub reach: Reach,
    /// In columns.
    pub room: usize,
    /// For the count of further values, if there is room for it.
    pub tail: Tail,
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

        // Until it is known what a chosen value could switch to, any other may take its place.
        let open = if self.reach == Reach::All && scene.is_chosen(var) {
            scene.alternatives(var)
        } else {
            Some(&scene.domains().present)
        };
        let Some(open) = open else {
            return self.sample(all.clone(), all.len(), None);
        };
        self.fit_among(open)
    }

    /// The values that may be taken, and any anchors that may not.
    fn fit_among(&self, open: &ValueSet) -> Choices {
        let all = self.scene.model().value_ids(self.var);
        let mut removed_anchors = self.anchors();
        removed_anchors.retain(|&value| !open.contains(value));
        let count = open.count_within(all.clone()) + removed_anchors.len();
        let out = all.len() - count;
        let rest = (self.reach == Reach::All && out > 0).then_some(Rest::Out(out));

        let values = || merged(open.within(all.clone()), removed_anchors.clone());
        self.if_it_fits(values(), rest)
            .unwrap_or_else(|| self.sample(values(), count, rest))
    }

    fn choices(&self, words: Vec<Word>, rest: Option<Rest>) -> Choices {
        Choices {
            var: self.var,
            words,
            before_gaps: Vec::new(),
            rest,
            tail: Tail::Worded,
            // In ASCII an ellipsis is one dot, which would make a fraction of the count.
            sign: if self.theme.is_ascii() { ">" } else { ELLIPSIS },
        }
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
        let choices = self.choices(words(self.theme, self.scene, values, enough), rest);
        (choices.width() <= self.room).then_some(choices)
    }

    /// The anchors, and as many of the `count` values around the cursor as fit. `out` is what is left
    /// out if all do.
    fn sample(
        &self,
        values: impl Iterator<Item = ValueId>,
        count: usize,
        out: Option<Rest>,
    ) -> Choices {
        let values = Vec::from_iter(values.take(MOST_SAMPLED));
        let mut shown = self.anchors();
        if shown.is_empty() {
            shown.extend(values.first());
        }
        let sample = Sample { values, count, out };

        let mut choices = self.sampled(&sample, &shown, None);
        if count <= MOST_SAMPLED {
            choices = self.widened(&sample, shown);
        }

        choices.tail = match choices.rest {
            Some(Rest::More(_)) => self.tail,
            _ => Tail::Worded,
        };
        if choices.width() > self.room {
            choices.tail = Tail::Brief;
        }
        choices
    }

    /// Adds neighbours to each side in turn, and first the next value, which is usually the upgrade.
    fn widened(&self, sample: &Sample, mut shown: Vec<ValueId>) -> Choices {
        let pointed = self.scene.pointed().filter(|value| shown.contains(value));
        let centre = pointed.or(shown.first().copied());
        let others = sample
            .values
            .iter()
            .copied()
            .filter(|value| !shown.contains(value));
        let (mut earlier, later): (Vec<_>, Vec<_>) =
            others.partition(|&value| Some(value) < centre);
        earlier.reverse();

        let mut sides = VecDeque::from([later.into_iter(), earlier.into_iter()]);
        let anchors = shown.len();
        let mut bare = None;
        while let Some(mut side) = sides.pop_front() {
            let Some(next) = side.next() else {
                continue;
            };
            let is_first = shown.len() == anchors;
            shown.push(next);

            if self.sampled(sample, &shown, bare).width() <= self.room {
                sides.push_back(side);
            } else if is_first && self.sampled(sample, &shown, Some(next)).width() <= self.room {
                bare = Some(next);
            } else {
                shown.pop();
            }
        }
        self.sampled(sample, &shown, bare)
    }

    /// A row of these values with a brief tail. The one that is `bare` goes without its note.
    fn sampled(&self, sample: &Sample, shown: &[ValueId], bare: Option<ValueId>) -> Choices {
        let mut shown = shown.to_vec();
        shown.sort_unstable();

        let mut words = Vec::new();
        for &value in &shown {
            let mut word = Word::of(self.theme, self.scene, value);
            if bare == Some(value) {
                word.drop_note();
            }
            words.push(word);
        }

        let hidden = sample.count.saturating_sub(shown.len());
        let mut choices = self.choices(
            words,
            (hidden > 0).then_some(Rest::More(hidden)).or(sample.out),
        );
        choices.tail = Tail::Brief;
        for pair in shown.windows(2) {
            let is_between = |&value: &ValueId| pair[0] < value && value < pair[1];
            if sample.count <= MOST_SAMPLED && sample.values.iter().any(is_between) {
                choices.before_gaps.push(pair[0]);
            }
        }
        choices
    }
}

/// What a row that cannot show all chooses from.
struct Sample {
    /// The first of the values, in order.
    values: Vec<ValueId>,
    count: usize,
    out: Option<Rest>,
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

    fn tail_text(&self) -> Option<String> {
        let digits = |count: usize| grouped(&count.to_string());
        Some(match (self.rest?, self.tail) {
            (Rest::More(count), Tail::Worded) => format!("{} more", digits(count)),
            (Rest::More(count), Tail::Brief) => format!("{}{}", self.sign, digits(count)),
            (Rest::Out(count), Tail::Worded) => format!("{} out", digits(count)),
            (Rest::Out(_), Tail::Brief) => ELLIPSIS.into(),
        })
    }

    pub fn width(&self) -> usize {
        let words: usize = self.words.iter().map(Word::width_with_gap).sum();
        let gaps = self.before_gaps.len() * (width(ELLIPSIS) + GAP.len());
        match self.tail_text() {
            Some(tail) => words + gaps + width(&tail),
            None => (words + gaps).saturating_sub(GAP.len()),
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
        if self.width() > room {
            self.before_gaps.clear();
        }
        if self.least_width() > room {
            let share = ((room + GAP.len()) / self.words.len()).saturating_sub(GAP.len());
            for word in &mut self.words {
                word.cut(share);
            }
        }

        let tail = self.tail_text();
        for word in self.words {
            let is_before_gap = self.before_gaps.contains(&word.value);
            word.draw(painter, &mut line);
            if is_before_gap {
                painter.write(&mut line, Role::Faint, format!("{ELLIPSIS}{GAP}"));
            }
        }
        if let Some(mut text) = tail {
            if width(&text) > usize::from(line.width) {
                text = ELLIPSIS.into();
            }
            let covered = painter.write(&mut line, Role::Faint, text);
            painter.clickable(covered, Target::Rest(self.var));
        }
    }
}
