//! Small catalogues of each kind, with the products that they must give.

use super::amount::{Amount, Mark};
use crate::Document;
use crate::base::random::{RngExt, pick, seeded};
use crate::format::{self, Source, native};
use crate::model::{Decimal, Model, VarId};
use crate::testing::{model_from, rounds};

/// The names of the columns, and the values of the first.
fn shape(text: &str) -> String {
    let model = model_from(text);
    let values: Vec<_> = model
        .domain(VarId::new(0))
        .listed()
        .iter()
        .map(|&code| model.symbol(code))
        .collect();
    format!(
        "{}: {}",
        model.variable_names().collect::<Vec<_>>().join(","),
        values.join(" ")
    )
}

/// What is left of the column `Model` after a command.
fn left(text: &str, command: &str) -> Result<String, String> {
    let mut document = Document::from_text(text).unwrap();
    document
        .run(command)
        .map_err(|refusal| refusal.to_string())?;
    Ok(document.values("Model").unwrap().join(" "))
}

fn says(model: &Model, words: &str) -> bool {
    model.notices.iter().any(|notice| notice.contains(words))
}

#[test]
fn the_header_is_found_under_whatever_stands_above_it() {
    let heads = [
        "Lamps\n",
        "# Lamps, spring\n",
        "// one\n// two, three, four, five\n",
        "Price list,,March\n",
        "Lamps, spring, all sizes\n",
        "Lamps,spring,2031\n",
        "Exported:,1 May\nRows:,2\n\n",
        "Author,Sales\nRows,2\n\n",
        ",Figures,Figures\n",
        "sep=,\nLamps,,\n,,\n",
    ];
    for head in heads {
        for names in ["Model,Price,Colour", "Lamp,Watts,Shade"] {
            let text = format!("{head}{names}\nArc,129,red\nOrb,199,blue\n");
            assert_eq!(shape(&text), format!("{names}: Arc Orb"), "{text}");
            assert!(says(&model_from(&text), "is left out as a title"), "{text}");
        }
    }
}

#[test]
fn odd_headers_and_delimiters_keep_every_column() {
    let cases = [
        (
            "Model|Colour\nArc|red, dark\nOrb|red",
            "Model,Colour: Arc Orb",
        ),
        (
            "| Model | kg |\n|---|---|\n| Arc | 1 |\n| Orb | 2 |",
            "Model,kg: Arc Orb",
        ),
        ("Model,Tags\nArc,a|b\nOrb,c|d", "Model,Tags: Arc Orb"),
        (
            "One, two\nThree, four\nModel;kg;Note\nArc;1,5;new\nOrb;2,5\nStem;3,5",
            "Model,kg,Note: Arc Orb Stem",
        ),
        (
            ",Watts,Shade\nArc,9,red\nOrb,9,red",
            "column_1,Watts,Shade: Arc Orb",
        ),
        (",Watts\nArc,9\nOrb,9", "column_1,Watts: Arc Orb"),
        (
            ",Shade,Foot\nArc,red,oak\nOrb,blue,ash",
            "column_1,Shade,Foot: Arc Orb",
        ),
        (
            "Lamp,,Shade\nArc,9,red\nOrb,7,red",
            "Lamp,column_2,Shade: Arc Orb",
        ),
        (
            "Model,Size,Size,Size_2\nArc,1,S,a\nOrb,2,M,b",
            "Model,Size,Size_3,Size_2: Arc Orb",
        ),
        ("Field,Kind\nname,type\nsize,int", "Field,Kind: name size"),
        ("#,Model\n1,Arc\n2,Orb", "#,Model: 1 2"),
        ("# of bulbs,Shade\n1,red\n2,blue", "# of bulbs,Shade: 1 2"),
        (
            "Report,,March\nRegion,2030,2031\nNorth,5,6\nSouth,7,9",
            "Region,2030,2031: North South",
        ),
        (
            "Model,Size,\n,W,H\nArc,1,2\nOrb,3,4",
            "Model,Size W,Size H: Arc Orb",
        ),
        (
            "Model,Mass,Price\n,kg,EUR\nArc,1,2\nOrb,3,4",
            "Model,Mass,Price: Arc Orb",
        ),
        (
            "Lamp,Watts\nArc,ask us\nOrb,7\nStem,9",
            "Lamp,Watts: Arc Orb Stem",
        ),
        (
            "Lamp,Shade,Note\nArc,red,new\nOrb,blue\nStem,red",
            "Lamp,Shade,Note: Arc Orb Stem",
        ),
    ];
    for (text, wanted) in cases {
        assert_eq!(shape(text), wanted, "{text}");
    }
}

#[test]
fn only_products_become_products() {
    let cases = [
        (
            "Lamps,,\nArc,red,1\nFans,,\nGust,red,2",
            "Arc Gust",
            "a section",
        ),
        (
            "Arc,red,100\nOrb,blue,200\nTotal,,300",
            "Arc Orb",
            "a total",
        ),
        ("Arc,red,100\nOrb,blue,200\n,,300", "Arc Orb", "a total"),
        (
            "Arc,red,1\nOrb,red,2\nLamps total,,3\nGust,red,5\nSubtotal,,5\nGrand total:,,8",
            "Arc Orb Gust",
            "a total",
        ),
        (
            "Arc,red,1\nOrb,red,2\nTotal,2,3\nMax,,2",
            "Arc Orb",
            "a total",
        ),
        ("Arc,red,1\nOrb,red,2\nAverage,,1.5", "Arc Orb", "a total"),
        (
            "Arc,red,1\nOrb,red,2\n* Prices hold in May, June, July, and August",
            "Arc Orb",
            "a footnote",
        ),
        (
            "Arc,red,1\nOrb,red,2\n\nAll prices are net, not gross",
            "Arc Orb",
            "a footnote",
        ),
        (
            "Arc,red,1\nModel,Colour,Price\nOrb,red,2",
            "Arc Orb",
            "the header",
        ),
        ("Arc,red,1\n# Old,red,9\nOrb,red,2", "Arc Orb", "a comment"),
        ("Arc,red,1\nOrb,blue\nStem", "Arc Orb Stem", "short rows"),
        (
            "Arc,red,1\nTotal,blue,7\nTotal Care,,9\n#3,red,2",
            "Arc Total Total Care #3",
            "taken as a product",
        ),
    ];
    for (rows, wanted, notice) in cases {
        let text = format!("Model,Colour,Price\n{rows}");
        assert_eq!(
            shape(&text),
            format!("Model,Colour,Price: {wanted}"),
            "{text}"
        );
        assert!(says(&model_from(&text), notice), "{text}");
    }
    assert_eq!(
        shape("Model,Price\nArc,10\nOrb,11\nTotal,25\nPrices incl. VAT"),
        "Model,Price: Arc Orb"
    );
    assert_eq!(
        shape("Model,Price\nArc,\nOrb,4\nGust,\nMax,5"),
        "Model,Price: Arc Orb Gust Max"
    );
    assert_eq!(
        shape("Model,Price\nLamps,\nArc,3\nOrb,4\nFans,\nGust,5"),
        "Model,Price: Arc Orb Gust"
    );
    assert_eq!(
        shape("Brand,Price\nShell,10\nBP,11\nTotal,12"),
        "Brand,Price: Shell BP Total"
    );
    assert_eq!(
        shape("Model,Price\nArc,10\nOrb,\nTotal,10\nSource: the maker"),
        "Model,Price: Arc Orb"
    );
}

#[test]
fn numbers_follow_their_column_and_their_file_and_survive_conversion() {
    let cases = [
        ("Model;x;kg\nA;1.299;1,2\nB;549;0,9", "post x < 1000", "B"),
        ("Model;x;kg\nA;1.299;1.2\nB;549;0.9", "post x < 2", "A"),
        ("Model;x\nA;1.299\nB;549", "post x == 1299", "A"),
        (
            "Model;x\nA;1.299,50 €\nB;549,- €\nC;2 000 EUR",
            "post x > 1299",
            "A C",
        ),
        (
            "Model,x\nA,\"$1,299\"\nB,$549.00\nC,($5)",
            "post x < 1000 & x != -5",
            "B",
        ),
        (
            "Model,x\nA,\"1,299\"\nB,\"12,34,567\"\nC,1'000",
            "post x > 1000",
            "A B",
        ),
        ("Model,x\nA,1.125\nB,2.250", "post x < 2", "A"),
        ("Model,x\nA,512 GB\nB,1 TB\nC,64GB", "post x > 512", "B"),
        (
            "Model,x (kg)\nA,500 g\nB,1.2 kg\nC,2",
            "post \"x (kg)\" < 1.5",
            "A B",
        ),
        ("Model,x\nA,8 GB\nB,8gb\nC,16 GB", "set x 8", "A B"),
        ("Model,x\nA,15%\nB,5 %", "post x > 10", "A"),
        ("Model,x\nA,1\nB,\nC,n/a\nD,-\nE,3", "post x != 3", "A"),
        ("Model,x\nA,1\nB,\nC,n/a\nD,-\nE,3", "set x n/a", "C"),
        ("Model,x,y\nA,$5,5.0\nB,,\nC,$6,7", "post x == y", "A"),
        (
            "Model,x\nA,0.30000000000000004\nB,0.3\nC,1299.5",
            "post x == 0.3",
            "A B",
        ),
        (
            "Model,x\nA,0.3333333333333333\nB,5.551115123125783e-17\nC,99999.5",
            "post x < 1",
            "A B",
        ),
        ("Model,x\nA,1.5\nB,1.50\nC,2", "set x 1.5", "A B"),
        ("Model,x\nA,8 GB\nB,16 GB", "set x 16", "B"),
        (
            "Model,x\nA,caf\u{e9}\nB,cafe\u{301}\nC,tea",
            "set x caf\u{e9}",
            "A B",
        ),
        // Ids, postcodes and versions.
        ("Model,x\nA,007\nB,7", "set x 7", "B"),
        ("Model,zip\nA,01067\nB,80331", "post zip == 01067", "A"),
        ("Model,Version\nA,1.1\nB,1.10", "post Version == 1.10", "B"),
        (
            "Model;Part no;kg\nA;1.200;1,5\nB;1200;2",
            "set \"Part no\" 1200",
            "B",
        ),
        ("Model,x\nA,10\nB,10A", "set x 10", "A"),
        // Each spelling of a cell still names it.
        ("Model,x\nA,1.5\nB,1.50\nC,2", "exclude x 1.50", "C"),
        ("Model;x;kg\nA;1.299;1,2\nB;549;0,9", "set x 1.299", "A"),
        ("Model;x;kg\nA;1.299;1,2\nB;549;0,9", "post x == 1.299", "A"),
        ("Model;x\nA;1.299\nB;549,90", "set x 549.90", "B"),
        ("Model;x\nA;1,250\nB;1,25\nC;2", "set x 1.250", "A B"),
        (
            "Model,x\nA,0.30000000000000004\nB,2",
            "set x 0.30000000000000004",
            "A",
        ),
    ];
    for (text, command, wanted) in cases {
        for text in [text.into(), native::write(&model_from(text))] {
            assert_eq!(
                left(&text, command).as_deref(),
                Ok(wanted),
                "{text}\n{command}"
            );
        }
    }
}

#[test]
fn what_is_ambiguous_opens_but_refuses_arithmetic_with_the_cause() {
    let cases = [
        ("Model;x\nA;1.299\nB;2.450", "may be 1.299 or 1299; save"),
        ("Model,x\nA,$5\nB,€6", "mixes $ and €; write"),
        ("Model,x\nA,5 kg\nB,6 cm", "mixes kg and cm"),
        ("Model,x\nA,5\nB,6\nC,about 7", "about 7"),
    ];
    for (text, words) in cases {
        assert!(says(&model_from(text), words), "{text}");
        for text in [text.into(), native::write(&model_from(text))] {
            assert!(
                left(&text, "post x < 6").unwrap_err().contains(words),
                "{text}"
            );
        }
    }
    assert!(
        left("Model,Version\nA,1.9\nB,1.10", "post Version > 1.5")
            .unwrap_err()
            .contains("versions")
    );
    assert!(
        left("Model,x\nA,007\nB,7", "post x == 007")
            .unwrap_err()
            .contains("double quotes")
    );
}

#[test]
fn a_plain_catalogue_has_no_notice() {
    assert_eq!(
        model_from("Model;Colour;kg\nArc;red;1,5\nOrb;blue;4\nStem;red;0,25").notices,
        [""; 0]
    );
}

#[test]
fn a_number_reads_back_from_any_way_of_writing_it() {
    let mut random = seeded(1, 0);
    for _ in 0..rounds(400) {
        let number = Decimal {
            units: random.random_range(-99_999_999..99_999_999),
            decimals: random.random_range(0..5),
        };
        let (mark, point, between) = *pick(
            &mut random,
            &[
                (Mark::Point, ".", ","),
                (Mark::Point, ".", "'"),
                (Mark::Comma, ",", "."),
                (Mark::Comma, ",", " "),
            ],
        );
        let plain = number.to_string().replace('-', "");
        let (whole, fraction) = plain.split_at(plain.find('.').unwrap_or(plain.len()));
        let digits =
            crate::base::text::grouped(whole).replace(',', between) + &fraction.replace('.', point);
        let (before, after) = *pick(
            &mut random,
            &[("", ""), ("$", ""), ("EUR ", ""), ("", " €"), ("", "kg")],
        );
        let cell = format!(
            "{}{before}{digits}{after}",
            if number.units < 0 { "−" } else { "" }
        );
        assert_eq!(
            Amount::parse(&cell).and_then(|amount| amount.exact(mark)),
            Some(number),
            "{cell}"
        );
    }
}

#[test]
fn any_jumble_of_cells_is_read_or_refused() {
    let cells = [
        "", "", "1", "1.299", "1,5", "$", "é", "Total", "Model", "# a", "kg", "9e99", "-", "\"",
        "\n", "5 t", "1 mg",
    ];
    let mut random = seeded(2, 0);
    let mut opened = 0;
    for _ in 0..rounds(600) {
        let delimiter = *pick(&mut random, &[",", ";", "|"]);
        let mut text = String::new();
        for _ in 0..random.random_range(1..16) {
            text += *pick(&mut random, &cells);
            text += *pick(&mut random, &[delimiter, delimiter, "\n"]);
        }

        if let Ok(model) = format::read(&Source::new("jumble.csv", &text)) {
            assert_eq!(
                native::write(&model_from(&native::write(&model))),
                native::write(&model),
                "{text}"
            );
            opened += 1;
        }
    }
    assert!(opened > 100);
}

#[test]
fn a_native_model_reads_its_table_in_the_same_way() {
    let folder = tempfile::tempdir().unwrap();
    let table = "Stock\nModel;Price;RAM\nLamps;;\nA;1.299 €;16 GB\nB;549,50 €;8 GB\nC;n/a;8 GB\nD;7 €;32 GB\nTotal;1.855,50 €;";
    let model = r#"(variables: [(name: "Model", domain: Of(["A", "B", "C", "D"])), (name: "Price", domain: Decimal(0, 2000, 2)),
        (name: "RAM", domain: Of(["8 GB", "16 GB", "32 GB"]))], constraints: [(rule: "RAM < 32"), (table: (file: "t.csv"))])"#;
    std::fs::write(folder.path().join("t.csv"), table).unwrap();
    std::fs::write(folder.path().join("m.ron"), model).unwrap();
    let path = folder.path().join("m.ron");
    assert!(says(
        &format::read(&Source::open(&path).unwrap()).unwrap(),
        "no number for Price"
    ));
    let mut document = Document::open(path.to_str().unwrap()).unwrap();
    assert_eq!(document.values("Model").unwrap(), ["A", "B"]);
    document.run("set Price 1299").unwrap();
    assert_eq!(document.values("Model").unwrap(), ["A"]);
}
