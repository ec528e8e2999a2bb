//! Pins the screens of the four jobs of configuring, small and large: a product within a budget, a
//! configuration for a build, a product from a catalogue, and a model that is being written.

use std::fmt::Write;

use super::recorder::{Counting, Recorder};
use crate::tui::worker::Opening;

const ROUTER: &str = "features
\tRouter
\t\tmandatory
\t\t\tCONFIG_SHELL
\t\t\t\talternative
\t\t\t\t\tCONFIG_ASH
\t\t\t\t\tCONFIG_HUSH
\t\toptional
\t\t\tCONFIG_HISTORY
\t\t\tCONFIG_NET
\t\t\t\toptional
\t\t\t\t\tCONFIG_IPV4
\t\t\t\t\tCONFIG_IPV6
\t\t\t\t\tCONFIG_PING
\t\t\t\t\tCONFIG_WGET
\t\t\t\t\t\toptional
\t\t\t\t\t\t\tCONFIG_WGET_HTTPS
\t\t\tCONFIG_CRYPTO
\t\t\t\toptional
\t\t\t\t\tCONFIG_TLS
\t\t\t\t\tCONFIG_SHA256
constraints
\tCONFIG_WGET_HTTPS => CONFIG_TLS
\tCONFIG_TLS => CONFIG_SHA256
\tCONFIG_PING => CONFIG_IPV4 | CONFIG_IPV6
\tCONFIG_HISTORY => CONFIG_ASH";

const LAMP: &str = r#"(
    title: "Lamp",
    variables: [
        (name: "shade", domain: Of(["paper", "glass"])),
        (name: "bulb", domain: Of(["led", "halogen"])),
        (name: "dimmer", domain: Bool),
    ],
    constraints: [
        (name: "halogen runs hot", rule: "bulb == halogen => shade == glass"),
        (name: "glass is sold out", rule: "shade != glass"),
    ],
)"#;

fn kettles() -> String {
    let mut text = String::from("model,brand,colour,litres,price\n");
    for number in 0..300 {
        let brand = ["Alba", "Brio", "Corda"][number % 3];
        let colour = ["black", "white", "red", "steel"][number / 3 % 4];
        let (tenths, price) = (8 + number % 13, 19 + number * 37 % 160);
        let litres = format!("{}.{}", tenths / 10, tenths % 10);
        writeln!(text, "K{number:03},{brand},{colour},{litres},€{price}").unwrap();
    }
    text
}

#[test]
fn a_computer_within_a_budget() {
    let mut screen = Recorder::with(Opening::named("pc"), "()", Counting::Ignored);
    screen.pin_both("shop");
    screen.press("space").pin_both("shop_picker");
    screen
        .press("down enter down space b")
        .write("1,200")
        .pin("shop_budget");
    screen.press("enter").pin_both("shop_changed");
    screen.press("down right").pin_both("shop_preview");
    screen.press("$").pin_both("shop_prices");
    screen
        .press("esc")
        .run("why card high")
        .pin_both("shop_over_budget");
    screen.press("esc c").pin("shop_proposals");
    screen.press("3").pin_both("shop_alternatives");
}

#[test]
fn one_feature_more_for_a_build() {
    let mut screen = Recorder::pasted(ROUTER);
    screen.run("from src/tui/tests/router.config");
    screen.press("/").write("https").pin("build_find");
    screen.press("enter").pin_both("build_preview");
    screen.press("space").pin_both("build_changed");
    screen.press("I").pin_both("build_links");
    screen.press("esc D").pin_both("build_differences");
    screen
        .press("esc")
        .run("filter changed")
        .pin_both("build_filtered");
    screen.press("e").pin_both("build_export");
}

#[test]
fn the_cheapest_in_a_catalogue() {
    let mut screen = Recorder::pasted(&kettles());
    screen
        .press("esc")
        .run("set brand Brio")
        .pin_both("catalogue");
    screen.press("tab right space").pin_both("catalogue_sorted");
}

#[test]
fn a_model_that_is_being_written() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("lamp.ron");
    std::fs::write(&file, LAMP).unwrap();

    let mut screen = Recorder::named(file.to_str().unwrap());
    screen.press("K").pin_both("author_findings");
    std::fs::write(&file, LAMP.replace("shade != glass", "shade != gloss")).unwrap();
    screen.press("K f5").pin_both("author_fault");
}
