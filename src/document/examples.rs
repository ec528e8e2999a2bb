//! The models that are built into the program.

macro_rules! example {
    ($name:literal, $blurb:literal) => {
        ($name, $blurb, include_str!(concat!("../../puzzles/", $name, ".ron")))
    };
}

/// Each one's name, a line about it, and its text.
pub const EXAMPLES: [(&str, &str, &str); 8] = [
    example!("bike", "build a bicycle, to a budget"),
    example!("pc", "build a computer whose parts fit"),
    example!("shelf", "size a shelf: options and real numbers"),
    example!("zebra", "the logic puzzle: who keeps the zebra?"),
    example!("map", "colour South America with four colours"),
    example!("ladder", "a timetable on which the levels differ"),
    example!("islands", "two problems that share nothing"),
    example!("circles", "two such problems over the reals"),
];
