//! Shortens a name by the words that it shares with those around it, so that the telling part stays.

use crate::base::text::join;
use crate::model::prefix::SEPARATORS;
use crate::model::{Model, VarId};
use crate::tui::widgets::text::{cut, shorten, width};

/// The variable's label in at most `columns`. `listed` are those that stand in one list with it.
pub fn abridged(model: &Model, var: VarId, listed: &[VarId], columns: usize) -> String {
    let others = listed.iter().filter(|&&other| other != var);
    let others = Vec::from_iter(others.map(|&other| model.short_label(other)));
    let parent = model.variables[var].parent;
    let parent = parent.map_or("", |parent| model.short_label(parent));
    without_shared_words(model.short_label(var), parent, &others, columns)
}

/// The text, with each name in it that is wider than `columns` abridged.
pub fn with_abridged_names(model: &Model, text: &str, listed: &[VarId], columns: usize) -> String {
    let var_of = |word: &str| {
        let whole = format!("{}{word}", model.common_prefix());
        model.var(word).or_else(|| model.var(&whole))
    };
    let mut listed = listed.to_vec();
    listed.extend(text.split(' ').filter_map(var_of));

    let words = text.split(' ').map(|word| match var_of(word) {
        Some(var) if width(word) > columns => abridged(model, var, &listed, columns),
        _ => word.into(),
    });
    join(words, " ")
}

fn without_shared_words(name: &str, parent: &str, others: &[&str], columns: usize) -> String {
    if width(name) <= columns {
        return name.into();
    }

    let mut ends = name
        .match_indices(SEPARATORS)
        .map(|(end, _)| end)
        .peekable();
    let first_word = ends.peek().map_or(name, |&end| &name[..=end]);
    let kin = Vec::from_iter(others.iter().filter(|other| other.starts_with(first_word)));

    // A word that only some of its kin have tells it from the rest.
    let is_shared = |&end: &usize| {
        let is_everyones = !kin.is_empty() && kin.iter().all(|own| own.starts_with(&name[..=end]));
        end + 1 < name.len() && (is_everyones || parent.starts_with(&name[..end]))
    };
    match ends.take_while(is_shared).last() {
        Some(end) => cut(&format!("…{}", &name[end + 1..]), columns),
        // A label is read from its start, and a symbol often differs only at its end.
        None if name.contains(' ') => cut(name, columns),
        None => shorten(name, columns),
    }
}

#[cfg(test)]
mod tests {
    use super::without_shared_words as abridged;

    #[test]
    fn the_telling_part_stays() {
        let (cgi, tar) = ("FEATURE_HTTPD_CGI", "FEATURE_TAR_LONG_OPTIONS");
        assert_eq!(abridged(cgi, "", &["FEATURE_HTTPD_GZIP"], 17), cgi);
        assert_eq!(abridged(cgi, "", &["FEATURE_HTTPD_GZIP"], 16), "…CGI");
        assert_eq!(abridged(cgi, "FEATURE_HTTPD", &[], 16), "…CGI");
        assert_eq!(
            abridged(tar, "TAR", &[cgi, "FEATURE_TAR_TO"], 10),
            "…TAR_LONG…"
        );
        assert_eq!(abridged(cgi, "", &[], 9), "FEAT…_CGI");
        assert_eq!(abridged("dropper post", "", &[], 11), "dropper po…");
    }
}
