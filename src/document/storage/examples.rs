//! The models that are built into the program.

/// Whom an example is for.
#[cfg(feature = "terminal")]
#[derive(Clone, Copy, PartialEq)]
pub enum Theme {
    Product,
    Textbook,
    Puzzle,
}

pub struct Example {
    pub name: &'static str,
    #[cfg(feature = "terminal")]
    pub theme: Theme,
    #[cfg(feature = "terminal")]
    pub blurb: &'static str,
    pub text: &'static str,
}

macro_rules! example {
    ($theme:ident, $name:literal, $blurb:literal) => {
        example!($theme, $name, ".ron", $blurb)
    };
    ($theme:ident, $name:literal, $ending:literal, $blurb:literal) => {
        Example {
            name: $name,
            #[cfg(feature = "terminal")]
            theme: Theme::$theme,
            #[cfg(feature = "terminal")]
            blurb: $blurb,
            text: include_str!(concat!("../../../puzzles/", $name, $ending)),
        }
    };
}

pub const EXAMPLES: [Example; 17] = [
    example!(Product, "bike", "build a bicycle, to a budget"),
    example!(Product, "pc", "build a computer whose parts fit"),
    example!(
        Product,
        "firmware",
        ".kconfig",
        "configure a weather station, from Kconfig"
    ),
    example!(Product, "tents", ".csv", "find a tent in a catalogue"),
    example!(Product, "shelf", "size a shelf: options and real numbers"),
    example!(Textbook, "zebra", "the logic puzzle: who keeps the zebra?"),
    example!(Textbook, "map", "colour South America with four colours"),
    example!(
        Textbook,
        "australia",
        "colour seven regions with three colours"
    ),
    example!(
        Textbook,
        "money",
        "SEND + MORE = MONEY, a digit for each letter"
    ),
    example!(Textbook, "crossword", "fit five words that cross"),
    example!(Textbook, "schedule", "cook a dinner on time, with one oven"),
    example!(Textbook, "ladder", "a timetable on which the levels differ"),
    example!(Textbook, "islands", "two problems that share nothing"),
    example!(Textbook, "oversight", "where a careless search goes wrong"),
    example!(Textbook, "circles", "two separate problems over the reals"),
    example!(
        Puzzle,
        "sampler",
        "play an easy 6x6 with five kinds of rule"
    ),
    example!(
        Puzzle,
        "cold-storage",
        "play a hard killer with thermometers"
    ),
];
