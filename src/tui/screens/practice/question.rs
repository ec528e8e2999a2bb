//! The screen that asks: what a run does next, what a student's own move removes, or a lesson's
//! question. The picture stands beside it, and shows the step once the answer is marked.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::{Constraint, Layout, Rect};

use super::answer_sheet::AnswerSheet;
use super::view::{draw_tree_pane, first_picture};
use crate::classroom::practice::{Next, Picks, Question, Quiz, Subject, Tally, Topic};
use crate::classroom::{Demonstration, Moment, Step};
use crate::document::Snapshot;
use crate::tui::component::{
    Component, Context, Event, EventState, Intent, KeyHint, Practice, Screen,
};
use crate::tui::keymap::{Action, Scope};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::Movement;
use crate::tui::widgets::problem::{Picture, Pictures};
use crate::tui::widgets::search_tree::{SearchTree, TreeAt, TreeState};
use crate::tui::widgets::text::width;
use crate::tui::widgets::{Focus, Painter, Target};

/// The time that looking for a question may take between two frames.
const SLICE: Duration = Duration::from_millis(10);
/// With fewer columns than this, the question has them all.
const COLUMNS_FOR_PICTURE: u16 = 60;
const WIDEST_QUESTION: u16 = 64;

enum Source {
    Run(Box<Quiz>),
    OwnMove,
    Lesson,
}

enum Stage {
    Seeking,
    Asking(Box<AnswerSheet>),
    /// With the run's last step, unless it was stopped.
    Ended(Option<Box<Step>>),
}

pub struct QuestionScreen {
    snapshot: Arc<Snapshot>,
    source: Source,
    stage: Stage,
    /// Where watching is to go on from.
    reached: Option<Moment>,
    /// How many more answers finish the lesson's page, if this is its task.
    answers_due: Option<usize>,
    pictures: Pictures,
    picture: Picture,
    /// The tree has the picture's place.
    shows_tree: bool,
    tree: TreeState,
}

impl QuestionScreen {
    fn new(
        snapshot: &Arc<Snapshot>,
        source: Source,
        stage: Stage,
        picture: Option<Picture>,
    ) -> Self {
        let pictures = Pictures::new(snapshot);
        QuestionScreen {
            snapshot: snapshot.clone(),
            source,
            stage,
            reached: None,
            answers_due: None,
            picture: first_picture(&pictures, picture),
            pictures,
            shows_tree: false,
            tree: TreeState::default(),
        }
    }

    /// Asks about the steps after `current`, on one topic or on any.
    pub fn on_run(
        snapshot: &Arc<Snapshot>,
        run: &Demonstration,
        current: Option<&Step>,
        topic: Option<Topic>,
        picture: Option<Picture>,
    ) -> Result<QuestionScreen, String> {
        let source = Source::Run(Box::new(Quiz::start(run, current, topic)?));
        Ok(QuestionScreen::new(
            snapshot,
            source,
            Stage::Seeking,
            picture,
        ))
    }

    pub fn on_move(
        snapshot: &Arc<Snapshot>,
        question: Question,
        step: Step,
        picture: Picture,
    ) -> Self {
        let stage = Stage::Asking(Box::new(AnswerSheet::new(question, Some(step))));
        QuestionScreen::new(snapshot, Source::OwnMove, stage, Some(picture))
    }

    pub fn of_lesson(
        snapshot: &Arc<Snapshot>,
        question: Question,
        picture: Option<Picture>,
    ) -> Self {
        let stage = Stage::Asking(Box::new(AnswerSheet::new(question, None)));
        QuestionScreen::new(snapshot, Source::Lesson, stage, picture).for_page(1)
    }

    /// Makes it the task of a lesson's page, which is turned after so many answers.
    pub fn for_page(self, answers: usize) -> Self {
        QuestionScreen {
            answers_due: Some(answers),
            ..self
        }
    }

    fn turns_page(&self) -> bool {
        let has_ended = matches!(self.stage, Stage::Ended(_));
        self.answers_due.is_some_and(|due| due == 0 || has_ended)
    }

    fn sheet(&self) -> Option<&AnswerSheet> {
        match &self.stage {
            Stage::Asking(sheet) => Some(sheet),
            _ => None,
        }
    }

    /// The sheet, while it can still be written on.
    fn open_sheet(&mut self) -> Option<&mut AnswerSheet> {
        match &mut self.stage {
            Stage::Asking(sheet) if sheet.marking.is_none() => Some(sheet),
            _ => None,
        }
    }

    fn leave(&self, context: &mut Context) {
        context.leave_screen();
        if let (Some(moment), None) = (self.reached, self.answers_due) {
            context.emit(Intent::Practice(Practice::Resume(moment)));
        }
    }

    /// Hands the answer in, or goes on from its marking.
    fn go_on(&mut self, context: &mut Context) {
        if self.turns_page() {
            return context.emit(Intent::Act(Action::NextPage));
        }
        let sheet = match &mut self.stage {
            Stage::Seeking => return,
            Stage::Ended(_) => return self.leave(context),
            Stage::Asking(sheet) => sheet,
        };

        match (&sheet.marking, &self.source) {
            (None, source) => {
                let is_right = sheet.mark();
                if sheet.tries == 1 {
                    context.emit(Intent::Practice(Practice::Marked { is_right }));
                }
                if is_right || sheet.step.is_some() {
                    context.emit(Intent::Practice(Practice::Answered { is_right }));
                    self.answers_due = self.answers_due.map(|due| due - 1);
                }
                if let (Source::Run(_), Some(step)) = (source, &sheet.step) {
                    self.reached = Some(step.moment);
                }
            }
            (Some(_), Source::Run(_)) => self.stage = Stage::Seeking,
            (Some(_), Source::OwnMove) => self.leave(context),
            (Some(_), Source::Lesson) => sheet.try_again(),
        }
    }

    /// Ticks a choice, or gives it as the answer if there is to be only one.
    fn take(&mut self, place: usize, context: &mut Context) {
        if let Stage::Asking(sheet) = &mut self.stage
            && sheet.awaits_retry()
            && place < sheet.question.choices.len()
        {
            sheet.try_again();
        }

        let Some(sheet) = self
            .open_sheet()
            .filter(|own| place < own.question.choices.len())
        else {
            return;
        };
        sheet.cursor = place;
        match sheet.question.picks {
            Picks::All => sheet.tick(),
            Picks::One => self.go_on(context),
        }
    }

    fn click(&mut self, target: Target, context: &mut Context) -> EventState {
        let subject = match target {
            Target::Item(place) => {
                self.take(place, context);
                return EventState::Consumed;
            }
            Target::Value(value) => Subject::Value(value),
            Target::Variable(var) => Subject::Variable(var),
            _ => return EventState::Ignored,
        };
        let mut choices = self
            .sheet()
            .into_iter()
            .flat_map(|own| &own.question.choices);
        if let Some(place) = choices.position(|choice| choice.subject == subject) {
            self.take(place, context);
        }
        EventState::Consumed
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        let is_open = self.open_sheet().is_some();
        match action {
            Action::Cancel => self.leave(context),
            Action::Choose => self.go_on(context),
            Action::Predict if !is_open => self.go_on(context),
            Action::Toggle => {
                if let Some(place) = self.sheet().map(|sheet| sheet.cursor) {
                    self.take(place, context);
                }
            }
            Action::Picture if self.shows_tree => self.shows_tree = false,
            Action::Picture => {
                self.picture = self.pictures.after(self.picture);
                let has_tree = self.scene().is_some_and(|own| own.node.is_some());
                let is_of_run = matches!(self.source, Source::Run(_));
                self.shows_tree = is_of_run && has_tree && self.picture == self.pictures.best();
            }
            _ => match (
                Movement::of(action, context.store.last_frame.page_rows()),
                &mut self.stage,
            ) {
                (Some(movement), Stage::Asking(sheet)) => {
                    sheet.travel(self.snapshot.model(), movement)
                }
                _ => return EventState::Ignored,
            },
        }
        EventState::Consumed
    }

    fn scene(&self) -> Option<Step> {
        match &self.stage {
            Stage::Seeking => None,
            Stage::Asking(sheet) => Some(sheet.scene()),
            Stage::Ended(last) => last.as_deref().cloned(),
        }
    }

    fn draw_scene(&self, painter: &mut Painter, area: Rect) {
        let scene = self.scene();
        if let (true, Source::Run(quiz), Some(scene)) = (self.shows_tree, &self.source, &scene)
            && scene.node.is_some()
            && let Ok(tree) = quiz.tree().lock()
        {
            let at = TreeAt {
                tree: &tree,
                moment: scene.moment,
                current: scene.node,
            };
            let tree = SearchTree {
                model: self.snapshot.model(),
                at,
                state: &self.tree,
                place: 0,
            };
            return draw_tree_pane(painter, area, &tree);
        }

        let inner = painter.border(area, self.picture.title(), Focus::Unfocused);
        if let Some(scene) = scene {
            self.pictures.draw(painter, inner, self.picture, &scene);
        }
    }

    fn draw_question(&self, painter: &mut Painter, area: Rect) {
        let title = match self.source {
            Source::Lesson => "Question",
            Source::Run(_) | Source::OwnMove => "Predict",
        };
        let mut inner = painter.border(area, title, Focus::Focused);
        match &self.stage {
            Stage::Seeking => {
                painter.paragraph(
                    &mut inner,
                    Role::Pending,
                    "Running on to the next question.",
                );
            }
            Stage::Asking(sheet) => {
                if sheet.draw(painter, inner, self.snapshot.model()) && inner.height > 0 {
                    painter.write_in_border(inner, "↓ more");
                }
            }
            Stage::Ended(last) => {
                let text = "The run ends with nothing more to predict.";
                painter.paragraph(&mut inner, Role::Title, text);
                let sentence = last.as_ref().map_or("", |step| &step.sentence);
                painter.paragraph(&mut inner, Role::Plain, sentence);
            }
        }
    }

    /// What `enter` does.
    fn onward(&self) -> &'static str {
        let marking = self.sheet().map(|sheet| sheet.marking.as_ref());
        match (marking, &self.source) {
            _ if self.turns_page() => "go on",
            (Some(None), _) => "answer",
            (Some(Some(_)), Source::Run(_)) => "next question",
            (Some(Some(marking)), Source::Lesson) if !marking.is_right => "try again",
            _ => "go on",
        }
    }
}

impl Component for QuestionScreen {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Key(press) => {
                let digit = press.character().and_then(|typed| typed.to_digit(10));
                let (Some(digit @ 1..), Some(sheet)) = (digit, self.sheet()) else {
                    return EventState::Ignored;
                };
                if sheet.is_numbered() {
                    self.take(digit as usize - 1, context);
                }
                EventState::Consumed
            }
            Event::Action(action) | Event::Wheel { action, .. } => self.act(action, context),
            Event::Click(target) => self.click(target, context),
            // Each of these belongs on a screen below.
            Event::CommandTyped | Event::Watch(_) => {
                context.pop_screen();
                EventState::Ignored
            }
            _ => EventState::Ignored,
        }
    }

    fn draw(&self, painter: &mut Painter, area: Rect, _store: &Store) {
        if area.width < COLUMNS_FOR_PICTURE {
            return self.draw_question(painter, area);
        }
        let question_columns = Constraint::Length((area.width / 2).min(WIDEST_QUESTION));
        let [scene, question] =
            Layout::horizontal([Constraint::Fill(1), question_columns]).areas(area);
        self.draw_scene(painter, scene);
        self.draw_question(painter, question);
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        let mut hints = Vec::new();
        if self
            .sheet()
            .is_some_and(|own| own.marking.is_none() && own.question.picks == Picks::All)
        {
            hints.push(KeyHint::new(Action::Toggle, "tick"));
        }
        let leaving = match self.source {
            Source::Run(_) if self.answers_due.is_none() => "watch",
            _ => "leave",
        };
        hints.extend([
            KeyHint::new(Action::Choose, self.onward()),
            KeyHint::new(Action::Picture, "view"),
            KeyHint::new(Action::Cancel, leaving),
            KeyHint::new(Action::Help, "help"),
        ]);
        Some(hints)
    }

    fn tick(&mut self) {
        let (Stage::Seeking, Source::Run(quiz)) = (&self.stage, &mut self.source) else {
            return;
        };
        match quiz.next(SLICE) {
            Next::NotYet => {}
            Next::Posed(posed) => {
                self.shows_tree = posed.topic == Topic::Jump;
                let sheet = AnswerSheet::new(posed.question, Some(posed.step));
                self.stage = Stage::Asking(Box::new(sheet));
            }
            Next::Ended(last) => {
                // With no question asked, the run is still to be watched.
                self.reached = self.reached.and(last.as_ref().map(|step| step.moment));
                self.stage = Stage::Ended(last);
            }
        }
    }

    fn next_tick(&self) -> Option<Duration> {
        matches!(self.stage, Stage::Seeking).then_some(Duration::ZERO)
    }
}

impl Screen for QuestionScreen {
    fn scopes(&self, _store: &Store) -> Vec<Scope> {
        vec![Scope::Question]
    }

    fn draw_title(&self, painter: &mut Painter, mut line: Rect, store: &Store) {
        let Tally { right, asked } = store.tally;
        if asked > 0 {
            painter.write_right(
                &mut line,
                Role::Plain,
                &format!("{right} of {asked} right at first try "),
            );
        }
        painter.write(
            &mut line,
            Role::Title,
            format!(" {}", self.snapshot.model().title),
        );
        if let Source::Run(quiz) = &self.source {
            let whole = format!(" · {}", quiz.title());
            if width(&whole) <= line.width.into() {
                painter.write(&mut line, Role::Plain, whole);
            }
        }
    }

    fn next_step(&self, store: &Store) -> Option<String> {
        let key = |action| store.keymap().key(action);
        let (enter, space) = (key(Action::Choose), key(Action::Toggle));
        let is_open = |sheet: &&AnswerSheet| sheet.marking.is_none() || sheet.awaits_retry();
        let open = self.sheet().filter(is_open);
        Some(match open {
            None => String::new(),
            Some(sheet) if sheet.awaits_retry() && sheet.is_numbered() => {
                "Press the number of another answer.".into()
            }
            Some(sheet) if sheet.awaits_retry() => format!("Press {enter} to try again."),
            Some(sheet) if sheet.question.picks == Picks::All => {
                format!("The arrows move, {space} ticks each value that goes, and {enter} answers.")
            }
            Some(sheet) if sheet.is_numbered() => {
                format!("Press the number of your answer, or use the arrows and {enter}.")
            }
            Some(_) => format!("The arrows pick an answer, and {enter} gives it."),
        })
    }
}
