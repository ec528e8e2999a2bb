//! Colours as files write them, and as rule text calls them.

use super::figure::Colour;

type Names = &'static [&'static str];

const GREY: Names = &["grey", "gray"];
const RED: Names = &["red"];
const ORANGE: Names = &["orange", "gold", "brown"];
/// A pale orange.
const PEACH: Names = &["peach", "orange", "beige", "brown"];

/// The names around the colour wheel, each with the angle at which it ends.
const HUES: [(f32, Names); 8] = [
    (15.0, RED),
    (45.0, ORANGE),
    (70.0, &["yellow", "gold", "golden"]),
    (160.0, &["green"]),
    (188.0, &["teal", "turquoise", "cyan"]),
    (250.0, &["blue"]),
    (290.0, &["purple", "lavender", "lilac", "violet"]),
    (345.0, &["pink", "purple", "magenta"]),
];

impl Colour {
    fn channels(self) -> [f32; 3] {
        [16, 8, 0].map(|shift| (self.0 >> shift & 0xFF) as f32 / 255.0)
    }

    /// `#F067F0`.
    pub fn hex(self) -> String {
        format!("#{:06X}", self.0)
    }

    /// The same hue, dark enough for a thin outline on white.
    pub fn darker(self) -> Colour {
        let [red, green, blue] = self.channels().map(|share| (share.powi(3) * 220.0) as u32);
        Colour(red << 16 | green << 8 | blue)
    }

    /// The words that people call it by, with the likeliest first.
    pub fn names(self) -> Names {
        let [red, green, blue] = self.channels();
        let high = red.max(green).max(blue);
        let spread = high - red.min(green).min(blue);
        if spread < 0.14 {
            return match high {
                ..0.25 => &["black"],
                0.95.. => &["white"],
                _ => GREY,
            };
        }

        let sixths = if high == red {
            (green - blue) / spread
        } else if high == green {
            2.0 + (blue - red) / spread
        } else {
            4.0 + (red - green) / spread
        };
        let hue = (sixths * 60.0).rem_euclid(360.0);
        let names = HUES
            .iter()
            .find(|(end, _)| hue < *end)
            .map_or(RED, |(_, names)| names);
        if names == ORANGE && spread < 0.5 {
            PEACH
        } else {
            names
        }
    }

    pub fn all_names() -> impl Iterator<Item = &'static str> {
        let lists = HUES
            .into_iter()
            .map(|(_, names)| names)
            .chain([GREY, PEACH]);
        lists.flatten().copied()
    }
}
