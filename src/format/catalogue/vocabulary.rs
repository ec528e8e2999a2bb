//! The words by which people mark headers, totals, notes and gaps, in the commoner European languages.
//! Each list is in lower case, with `|` between its entries.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

type List = LazyLock<FxHashSet<&'static str>>;

static MISSING: List = LazyLock::new(|| {
    entries(
        "-|--|---|–|—|−|?|*|.|n/a|n/a.|na|n.a.|n.a|n/d|n.d.|k.a.|k. a.|nan|null|nil|none|unknown|\
    tbd|tba|tbc|poa|on request|auf anfrage|\\n|#n/a|#nv|#value!|#div/0!|#ref!|#name?|#num!|#null!",
    )
});

static HEADINGS: List = LazyLock::new(|| {
    entries(
        "model|modell|modèle|modelo|modello|name|nom|nombre|nome|naam|product|produkt|produit|\
    producto|prodotto|item|article|artikel|bezeichnung|description|sku|id|brand|marke|marque|category|kategorie|\
    type|typ|colour|color|farbe|couleur|kleur|size|größe|taille|weight|gewicht|poids|material|quantity|qty|stock",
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
        "total|totals|subtotal|sub-total|sub total|grand total|sum|summe|gesamt|gesamtsumme|insgesamt|\
    zwischensumme|ergebnis|sous-total|total général|somme|suma|summa|totale|totaal|totalt|razem|итого|合計|合计",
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

fn lists(list: &List, text: &str) -> bool {
    const LONGEST: usize = 32;
    text.len() <= LONGEST && list.contains(text.to_lowercase().as_str())
}

/// The words of a header, less what it has in brackets. `ProductID` is two words.
fn words(header: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut after_small = false;
    for c in header.chars().take_while(|c| !matches!(c, '(' | '[')) {
        if !c.is_alphabetic() || after_small && c.is_uppercase() {
            words.push(String::new());
        }
        after_small = c.is_lowercase();
        if let Some(word) = words.last_mut().filter(|_| c.is_alphabetic()) {
            word.push(c);
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

/// Whether the cell says that there is no number.
pub fn is_missing(cell: &str) -> bool {
    cell.is_empty()
        || !cell.contains(['1', '2', '3', '4', '5', '6', '7', '8', '9']) && lists(&MISSING, cell)
}

/// Whether the cell is a name that catalogues often give a column.
pub fn is_heading(cell: &str) -> bool {
    let name = cell.split(['(', '[']).next().unwrap_or(cell).trim();
    lists(&HEADINGS, name) || lists(&MONEY, name)
}

pub fn names_money(header: &str) -> bool {
    words(header).iter().any(|word| lists(&MONEY, word))
}

/// Whether the header announces ids, postcodes, versions or the like.
pub fn names_labels(header: &str) -> bool {
    let words = words(header);
    words
        .last()
        .is_some_and(|last| lists(&LABELS, last) || lists(&VERSIONS, last))
        && !names_money(header)
}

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
    let ends = [label.split(' ').next(), label.rsplit(' ').next()];
    if lists(&SUMS, label) {
        Some(Summary::Sum)
    } else if lists(&MEANS, label) {
        Some(Summary::Mean)
    } else if lists(&STATISTICS, label) {
        Some(Summary::Statistic)
    } else {
        (label.contains(' ') && ends.into_iter().flatten().any(|word| lists(&SUMS, word)))
            .then_some(Summary::NamedSum)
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
    is_marked
        || is_numbered
        || cell
            .split_once(':')
            .is_some_and(|(word, _)| lists(&NOTES, word.trim_end()))
}

/// Whether the cell is part of a drawn line, such as the one under a Markdown table's header.
pub fn is_ruling(cell: &str) -> bool {
    cell.len() >= 3 && cell.bytes().all(|byte| b"-=_:+".contains(&byte))
}
