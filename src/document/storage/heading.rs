//! What kind of file a RON text is, and in which version, as the parser reads its outermost fields.

use std::fmt;

use serde::Deserialize;
use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};

use crate::format::native::ron_options;
use crate::format::skip_comments;

/// The fields that tell files apart, in whatever order and among whatever comments they stand.
#[derive(Debug, Default, PartialEq)]
pub struct Heading {
    pub kind: Option<String>,
    pub version: Option<u64>,
    pub has_pages: bool,
}

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Field {
    Kind,
    Version,
    Pages,
    Variables,
    Constraints,
    #[serde(other)]
    Other,
}

impl Heading {
    /// Reads no further than it must. What stands before a fault counts, so that a damaged file
    /// goes to its own reader, which names the fault.
    pub fn of(text: &str) -> Heading {
        let mut heading = Heading::default();
        // The parser would take JSON for a map.
        if !skip_comments(text).starts_with('{') {
            ron_options().from_str_seed(text, &mut heading).ok();
        }
        heading
    }
}

impl<'de> DeserializeSeed<'de> for &mut Heading {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Heading {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("named fields")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while !self.has_pages && (self.kind.is_none() || self.version.is_none()) {
            match fields.next_key()? {
                Some(Field::Kind) => self.kind = Some(fields.next_value()?),
                Some(Field::Version) => self.version = Some(fields.next_value()?),
                Some(Field::Pages) => self.has_pages = true,
                Some(Field::Other) => _ = fields.next_value::<IgnoredAny>()?,
                // Only a model has these, and they may be long.
                Some(Field::Variables | Field::Constraints) | None => break,
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_outermost_fields_count() {
        let work = Heading {
            kind: Some("work".into()),
            version: Some(1),
            has_pages: false,
        };
        for text in [
            "// version 2, of mine\n(kind: \"work\", version: 1)",
            "/* a /* nested */ one */ (title: \"version 7\", undo: [(version: 3)], version : 0x1, kind: r\"work\")",
            "#![enable(implicit_some)] Saved( // a, b, c\n kind: \"work\", version: 1, decisions: [(",
        ] {
            assert_eq!(Heading::of(text), work, "{text}");
        }
        for text in [
            "(title: \"kind: work, pages: 3\", variables: [])",
            "{\"pages\": 1}",
            "kind,pages\n1,2",
            "",
        ] {
            assert_eq!(Heading::of(text), Heading::default(), "{text}");
        }
        assert!(Heading::of("(title:\"x\",pages :[])").has_pages);
    }
}
