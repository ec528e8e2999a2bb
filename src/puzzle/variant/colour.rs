//! Colours as files write them, and as rule text calls them.

use super::figure::Colour;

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
    pub fn names(self) -> &'static [&'static str] {
        let [red, green, blue] = self.channels();
        let high = red.max(green).max(blue);
        let spread = high - red.min(green).min(blue);
        if spread < 0.14 {
            return match high {
                ..0.25 => &["black"],
                0.95.. => &["white"],
                _ => &["grey", "gray"],
            };
        }

        let sixths = if high == red {
            (green - blue) / spread
        } else if high == green {
            2.0 + (blue - red) / spread
        } else {
            4.0 + (red - green) / spread
        };
        match (sixths * 60.0).rem_euclid(360.0) {
            15.0..45.0 if spread < 0.5 => &["peach", "orange", "beige", "brown"],
            15.0..45.0 => &["orange", "gold", "brown"],
            45.0..70.0 => &["yellow", "gold", "golden"],
            70.0..160.0 => &["green"],
            160.0..188.0 => &["teal", "turquoise", "cyan"],
            188.0..250.0 => &["blue"],
            250.0..290.0 => &["purple", "lavender", "lilac", "violet"],
            290.0..345.0 => &["pink", "purple", "magenta"],
            _ => &["red"],
        }
    }
}
