//! Random models under random commands, from text in to JSON out, against a list of all
//! assignments. `ROUNDS` lengthens the run.
//!
//! `terms` writes the rules, `model` the models, and `game` plays on one and checks every answer.

mod game;
mod guards;
mod model;
mod terms;

use game::Game;

const USUAL_ROUNDS: u64 = 120;
const STEPS_PER_GAME: usize = 8;
const WEAKER_LEVELS: [&str; 5] = ["ac", "sac", "pic", "fc", "rpc"];

#[test]
fn every_answer_agrees_with_brute_force() {
    let factor = std::env::var("ROUNDS").map_or(1, |text| text.parse().unwrap());
    let rounds = USUAL_ROUNDS * factor;

    let mut played = 0;
    for seed in 0..rounds {
        let Some(mut game) = Game::new(seed) else {
            continue;
        };
        game.check_domains();
        if !game.has_solution() {
            continue;
        }

        for _ in 0..STEPS_PER_GAME {
            game.step();
            game.check_domains();
        }
        game.check_level(WEAKER_LEVELS[seed as usize % WEAKER_LEVELS.len()]);
        played += 1;
    }
    assert!(played > rounds / 3, "{played}");
}
