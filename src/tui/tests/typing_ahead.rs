//! Keys that come before the worker's answers, and pop-ups that outlive the state they were made for.

use crossterm::event::Event;

use super::Screen;
use crate::tui::keymap::parse_key;
use crate::tui::message::Message;
use crate::tui::worker::Opening;

const CITY: &str = r#"(variables: [(name: "frame", domain: Of(["steel", "carbon"])), (name: "rack", domain: Bool),
    (name: "bell", domain: Bool)], constraints: [(rule: "frame == carbon => !rack & !bell")])"#;

impl Screen {
    fn city() -> Screen {
        Screen::new(Opening::Pasted(CITY.into()), "()", false)
    }

    /// Types without letting any answer through.
    fn type_ahead(&mut self, text: &str) {
        for letter in text.chars() {
            let key = match letter {
                ' ' => "space".into(),
                '\n' => "enter".into(),
                '\t' => "tab".into(),
                _ => letter.to_string(),
            };
            self.app
                .handle(Message::Input(Event::Key(parse_key(&key).unwrap())));
        }
    }

    fn enter(&mut self, text: &str) {
        self.type_ahead(text);
        self.settle();
    }

    /// Lets one answer through, and draws it.
    fn hear_one_answer(&mut self) {
        let waiting = self.app.jobs.len();
        while self.app.jobs.len() == waiting {
            self.app.handle(self.messages.recv().unwrap());
        }
        self.terminal
            .draw(|frame| crate::tui::view::draw(frame, &mut self.app))
            .unwrap();
    }

    fn decisions(&self) -> Vec<String> {
        let snapshot = &self.app.bench.as_ref().unwrap().snapshot;
        snapshot
            .decisions
            .iter()
            .map(|decision| crate::document::wording::command(snapshot.model(), decision))
            .collect()
    }
}

#[test]
fn keys_that_name_their_values_may_be_typed_ahead() {
    let mut screen = Screen::city();
    screen.enter("\nj\nj\nu");
    assert_eq!(screen.decisions(), ["set frame steel", "set rack false"]);
}

#[test]
fn a_pop_up_does_not_adopt_its_solution_over_a_newer_choice() {
    let mut screen = Screen::city();
    screen.enter(":complete\n:set frame carbon\n");
    screen.press("enter");
    assert_eq!(screen.decisions(), ["set frame carbon"]);
    assert!(
        screen.text().contains("it was not done"),
        "{}",
        screen.text()
    );
}

#[test]
fn a_pop_up_does_not_take_a_repair_that_was_offered_after_it() {
    let mut screen = Screen::city();
    screen.enter(":set frame carbon\n");
    screen.type_ahead(":repairs rack true\n:repairs bell true\n");
    screen.hear_one_answer();
    screen.press("enter");
    assert_eq!(screen.decisions(), ["set frame carbon"]);
}

#[test]
fn undo_typed_after_a_step_that_fails_takes_back_no_other() {
    let mut screen = Screen::city();
    screen.enter(":set frame carbon\n");
    screen.enter(":set rack maybe\nu");
    assert_eq!(screen.decisions(), ["set frame carbon"]);
}

#[test]
fn a_key_typed_ahead_does_not_retract_what_is_no_longer_the_last_decision() {
    let mut screen = Screen::city();
    screen.enter(":post frame == steel | rack\n");
    screen.enter("\nd");
    assert_eq!(screen.decisions().len(), 2);
}

#[test]
fn a_key_typed_for_one_model_does_not_reach_the_next() {
    let mut screen = Screen::new(Opening::named("queens:4"), "()", false);
    screen.enter(":open queens:6\n\n");
    assert!(
        screen.decisions().is_empty() && screen.app.bench.unwrap().model().variables.len() == 6
    );
}
