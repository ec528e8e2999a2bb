//! What the panes and the pop-ups say of a Kconfig tree.

use super::recorder::Recorder;

#[track_caller]
fn assert_shows(screen: &Recorder, wanted: &[&str]) {
    let picture = screen.picture();
    for text in wanted {
        assert!(picture.contains(text), "no {text} in\n{picture}");
    }
}

fn firmware() -> Recorder {
    let mut screen = Recorder::named("firmware");
    screen.resize((160, 50));
    screen
}

#[test]
fn the_details_are_the_help_with_links() {
    let mut screen = firmware();
    screen.write("/LIGHTNING").press("enter");
    assert_shows(
        &screen,
        &[
            "CONFIG_LIGHTNING",
            "Hidden in menuconfig: it needs SPI",
            "SPI [=n], not met",
        ],
    );
}

#[test]
fn a_dead_option_says_why_without_being_asked() {
    let mut screen = firmware();
    screen.write("/SKY_CAMERA").press("enter");
    assert_shows(&screen, &["can never be on", "depends on HAS_CAMERA_PORT"]);
}

#[test]
fn changes_and_differences_have_their_causes() {
    let mut screen = firmware();
    screen.run("set LORA y");
    assert_shows(
        &screen,
        &["SPI=y had to change", "CRC16=y selected by LORA"],
    );
    screen.run("diff");
    assert_shows(&screen, &["Prompts that had to change", "selected by LORA"]);
}

#[test]
fn why_and_check_speak_kconfig() {
    let mut screen = firmware();
    screen.run("set SPI n").run("why LORA y");
    assert_shows(&screen, &["LORA depends on SPI", "give up SPI = n"]);
    screen.press("esc").run("check");
    assert_shows(&screen, &["dead: 2 options"]);
}
