//! The models that are built into the program.

pub struct Example {
    pub name: &'static str,
    #[cfg(feature = "terminal")]
    pub blurb: &'static str,
    pub text: &'static str,
}

macro_rules! example {
    ($name:literal, $blurb:literal) => {
        example!($name, ".ron", $blurb)
    };
    ($name:literal, $ending:literal, $blurb:literal) => {
        Example {
            name: $name,
            #[cfg(feature = "terminal")]
            blurb: $blurb,
            text: include_str!(concat!("../../../puzzles/", $name, $ending)),
        }
    };
}

/// The last two are puzzles to play.
pub const EXAMPLES: [Example; 16] = [
    example!("bike", "build a bicycle, to a budget"),
    example!("pc", "build a computer whose parts fit"),
    example!(
        "firmware",
        ".kconfig",
        "configure a weather station, from Kconfig"
    ),
    example!("shelf", "size a shelf: options and real numbers"),
    example!("zebra", "the logic puzzle: who keeps the zebra?"),
    example!("map", "colour South America with four colours"),
    example!("australia", "colour seven regions with three colours"),
    example!("money", "SEND + MORE = MONEY, a digit for each letter"),
    example!("crossword", "fit five words that cross"),
    example!("schedule", "cook a dinner on time, with one oven"),
    example!("ladder", "a timetable on which the levels differ"),
    example!("islands", "two problems that share nothing"),
    example!("oversight", "where a careless search goes wrong"),
    example!("circles", "two such problems over the reals"),
    example!("sampler", "play an easy 6x6 with five kinds of rule"),
    example!("cold-storage", "play a hard killer with thermometers"),
];
