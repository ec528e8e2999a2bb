//! The words by which people mark headers, totals, notes and gaps, in the commoner European
//! languages. Each list is in lower case, with `|` between its entries.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

type List = LazyLock<FxHashSet<&'static str>>;

static MISSING: List = LazyLock::new(|| {
    entries(
        "-|--|---|–|—|−|?|*|.|n/a|n/a.|na|n.a.|n.a|n/d|n.d.|k.a.|k. a.|nan|null|nil|none|\
        unknown|tbd|tba|tbc|poa|on request|auf anfrage|\\n|#n/a|#nv|#value!|#div/0!|#ref!|\
        #name?|#num!|#null!",
    )
});

static HEADINGS: List = LazyLock::new(|| {
    entries(
        "model|modell|modèle|modelo|modello|name|nom|nombre|nome|naam|product|produkt|produit|\
        producto|prodotto|item|article|artikel|bezeichnung|description|sku|id|brand|marke|\
        marque|category|kategorie|type|typ|colour|color|farbe|couleur|kleur|size|größe|taille|\
        weight|gewicht|poids|material|quantity|qty|stock",
    )
});

static MONEY: List = LazyLock::new(|| {
    entries("price|cost|msrp|rrp|preis|kosten|uvp|prix|precio|prezzo|preço|prijs|pris|cena")
});

static LABELS: List = LazyLock::new(|| {
    entries(
        "id|code|sku|ean|gtin|upc|isbn|zip|zipcode|postcode|plz|postleitzahl|no|nr|number|\
        artikelnummer|ref|reference|serial|phone|telephone|tel|telefon|ip|model|modell",
    )
});

static VERSIONS: List = LazyLock::new(|| entries("version|ver|firmware|release|revision|rev"));

static SUMS: List = LazyLock::new(|| {
    entries(
        "total|totals|subtotal|sub-total|sub total|grand total|sum|summe|gesamt|gesamtsumme|\
        insgesamt|zwischensumme|ergebnis|sous-total|total général|somme|suma|summa|totale|\
        totaal|totalt|razem|итого|合計|合计",
    )
});

static MEANS: List =
    LazyLock::new(|| entries("average|avg|mean|median|durchschnitt|mittelwert|moyenne|promedio"));

static STATISTICS: List = LazyLock::new(|| entries("min|max|minimum|maximum|count|anzahl"));

static NOTES: List = LazyLock::new(|| {
    entries("note|notes|nb|source|sources|hinweis|quelle|stand|remarque|nota|fuente")
});

fn entries(list: &str) -> FxHashSet<&str> {
    list.split('|').collect()
}

fn is_listed(list: &List, text: &str) -> bool {
    const LONGEST: usize = 32;
    text.len() <= LONGEST && list.contains(text.to_lowercase().as_str())
}

/// The words of a header, less what it has in brackets. `ProductID` is two words.
fn words(header: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut word = String::new();
    for c in header.chars().take_while(|c| !matches!(c, '(' | '[')) {
        let starts_word = c.is_uppercase() && word.ends_with(char::is_lowercase);
        if starts_word || !c.is_alphabetic() {
            words.push(std::mem::take(&mut word));
        }
        if c.is_alphabetic() {
            word.push(c);
        }
    }

    words.push(word);
    words.retain(|word| !word.is_empty());
    words
}

/// Whether the cell says that there is no number.
pub fn is_missing(cell: &str) -> bool {
    // Most cells that are asked about are numbers, which need no look-up. `#div/0!` has a zero.
    let has_digit = cell.contains(|c: char| matches!(c, '1'..='9'));
    cell.is_empty() || !has_digit && is_listed(&MISSING, cell)
}

/// Whether the cell is a name that catalogues often give a column.
pub fn is_heading(cell: &str) -> bool {
    let name = cell.split(['(', '[']).next().unwrap_or(cell).trim();
    is_listed(&HEADINGS, name) || is_listed(&MONEY, name)
}

pub fn names_money(header: &str) -> bool {
    words(header).iter().any(|word| is_listed(&MONEY, word))
}

/// Whether the header announces ids, postcodes, versions or the like.
pub fn names_labels(header: &str) -> bool {
    let Some(last) = words(header).pop() else {
        return false;
    };
    (is_listed(&LABELS, &last) || is_listed(&VERSIONS, &last)) && !names_money(header)
}

/// What the first cell of a row calls it, if that is a summary of other rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Summary {
    /// "Total", and nothing else.
    Sum,
    /// "Total lamps", which might as well be a product.
    NamedSum,
    Mean,
    /// "Max", which is a name unless it follows a total.
    Statistic,
}

pub fn summary(cell: &str) -> Option<Summary> {
    let label = cell.trim_end_matches([':', ' ']);
    let is_sum = |word: &str| is_listed(&SUMS, word);
    let starts_with_sum = label
        .split_once(' ')
        .is_some_and(|(first, _)| is_sum(first));
    let ends_with_sum = label.rsplit_once(' ').is_some_and(|(_, last)| is_sum(last));

    if is_sum(label) {
        Some(Summary::Sum)
    } else if is_listed(&MEANS, label) {
        Some(Summary::Mean)
    } else if is_listed(&STATISTICS, label) {
        Some(Summary::Statistic)
    } else if starts_with_sum || ends_with_sum {
        Some(Summary::NamedSum)
    } else {
        None
    }
}

/// Whether the cell opens as a comment does. `#` alone and `#3` are names.
pub fn is_comment(cell: &str) -> bool {
    cell.starts_with("# ")
        || cell.starts_with("## ")
        || cell.starts_with("//")
        || cell.starts_with("```")
}

/// Whether the cell opens as a footnote does.
pub fn is_footnote(cell: &str) -> bool {
    let is_marked =
        cell.starts_with(['*', '†', '‡', '¹', '²', '©']) && cell.contains(char::is_alphabetic);
    let is_numbered = matches!(
        cell.as_bytes(),
        [b'(' | b'[', b'1'..=b'9', b')' | b']', b' ', ..]
    );
    let is_announced = cell
        .split_once(':')
        .is_some_and(|(word, _)| is_listed(&NOTES, word.trim_end()));

    is_marked || is_numbered || is_announced
}

/// Whether the cell is part of a drawn line, such as the one under a Markdown table's header.
pub fn is_ruling(cell: &str) -> bool {
    cell.len() >= 3 && cell.bytes().all(|byte| b"-=_:+".contains(&byte))
}
