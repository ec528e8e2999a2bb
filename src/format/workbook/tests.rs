//! Workbooks built from the least XML that each format needs.

use std::io::{Cursor, Write};

use super::read;

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn xlsx() -> Vec<u8> {
    let word =
        |at: &str, text: &str| format!(r#"<c r="{at}" t="inlineStr"><is><t>{text}</t></is></c>"#);
    let number =
        |at: &str, style: u8, value: &str| format!(r#"<c r="{at}" s="{style}"><v>{value}</v></c>"#);
    let rows = [
        word("B1", "Lamps"),
        word("B2", "Model") + &word("C2", "x"),
        word("B3", "Arc") + &number("C3", 0, "1.299"),
        number("C4", 0, "0.30000000000000004"),
        number("B5", 1, "45352") + &number("C5", 2, "0.07"),
        number("B6", 3, "1067") + r#"<c r="C6"><f>C3+C4</f></c>"#,
    ];
    let rows: String = (1..)
        .zip(rows)
        .map(|(nth, row)| format!(r#"<row r="{nth}">{row}</row>"#))
        .collect();
    let merged = r#"<mergeCells><mergeCell ref="B1:C1"/><mergeCell ref="B3:B4"/></mergeCells>"#;
    let link = |id: &str, kind: &str, target: &str| {
        let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        format!(r#"<Relationship Id="{id}" Type="{kinds}/{kind}" Target="{target}"/>"#)
    };
    let links =
        link("a", "worksheet", "worksheets/a.xml") + &link("b", "worksheet", "worksheets/b.xml");
    zipped(&[
        (
            "_rels/.rels",
            &format!(
                "<Relationships>{}</Relationships>",
                link("w", "officeDocument", "xl/workbook.xml")
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            &format!("<Relationships>{links}</Relationships>"),
        ),
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="Front" r:id="a"/><sheet name="Stock" r:id="b"/></sheets></workbook>"#,
        ),
        (
            "xl/styles.xml",
            r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs>
            <xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="9"/><xf numFmtId="164"/></cellXfs></styleSheet>"#,
        ),
        (
            "xl/worksheets/a.xml",
            &format!(
                "<worksheet><sheetData><row>{}</row></sheetData></worksheet>",
                word("A1", "Hi")
            ),
        ),
        (
            "xl/worksheets/b.xml",
            &format!("<worksheet><sheetData>{rows}</sheetData>{merged}</worksheet>"),
        ),
    ])
}

fn ods() -> Vec<u8> {
    let cell = |kind: &str, more: &str, shown: &str| {
        format!(
            r#"<table:table-cell office:value-type="{kind}" {more}><text:p>{shown}</text:p></table:table-cell>"#
        )
    };
    let covered = "<table:covered-table-cell/>";
    let rows = [
        cell("string", r#"table:number-columns-spanned="2""#, "Lamps") + covered,
        cell("string", "", "Model") + &cell("string", "", "x"),
        cell("string", r#"table:number-rows-spanned="2""#, "Arc")
            + &cell("float", r#"office:value="1.299""#, "1,3"),
        covered.to_string() + &cell("float", r#"office:value="0.30000000000000004""#, "0,3"),
        cell("date", r#"office:date-value="2024-03-01""#, "1.3.24")
            + &cell("percentage", r#"office:value="0.07""#, "7 %"),
        cell("float", r#"office:value="1067""#, "01067"),
    ];
    let table = |name: &str, rows: &[String]| {
        let rows: String = rows
            .iter()
            .map(|row| format!("<table:table-row>{row}</table:table-row>"))
            .collect();
        format!(r#"<table:table table:name="{name}">{rows}</table:table>"#)
    };
    let tables = table("Front", &[cell("string", "", "Hi")]) + &table("Stock", &rows);
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        (
            "content.xml",
            &format!("<office:document-content>{tables}</office:document-content>"),
        ),
    ])
}

#[test]
fn both_kinds_of_workbook_give_the_sheet_as_people_see_it() {
    for bytes in [xlsx(), ods()] {
        let (text, workbook) = read(&bytes, None).unwrap();
        assert_eq!(
            text,
            "Lamps,\nModel,x\nArc,1.299\nArc,0.3\n2024-03-01,7%\n01067,\n"
        );
        assert!(workbook.exact.contains("1.299"));
        assert!(workbook.notices[0].contains("\"Stock\" is read, and not \"Front\""));
        assert_eq!(read(&bytes, Some("Front")).unwrap().0, "Hi\n");
        assert!(
            read(&bytes, Some("Back"))
                .unwrap_err()
                .contains("has \"Front\" and \"Stock\"")
        );
    }
    assert!(read(&xlsx(), None).unwrap().1.notices[1].contains("no result for 1 formula"));
}

#[test]
fn a_damaged_workbook_or_another_archive_is_refused() {
    assert!(
        read(&xlsx()[..200], None)
            .unwrap_err()
            .contains("cannot be read")
    );
    assert!(
        read(&zipped(&[("a.txt", "a")]), None)
            .unwrap_err()
            .contains("not an .xlsx or .ods")
    );
}

#[test]
fn a_few_bytes_that_declare_millions_of_cells_are_refused_before_those_are_made() {
    let long_text = "x".repeat(1000);
    for (columns, text) in [(90, "a"), (1, long_text.as_str())] {
        let content = format!(
            r#"<table:table><table:table-row table:number-rows-repeated="1000000">
            <table:table-cell table:number-columns-repeated="{columns}" office:value-type="string">
            <text:p>{text}</text:p></table:table-cell></table:table-row></table:table>"#
        );
        let error = read(&zipped(&[("content.xml", &content)]), None).unwrap_err();
        assert!(
            error.contains("passes the limit of 8000000 cells"),
            "{error}"
        );
    }
}
