//! Each reader on small files with known answers, as people save them, and under mutation.

use std::io::Write;
use std::sync::Arc;

use super::read::read_with;
use super::reader::Reader;
use super::*;
use crate::Document;
use crate::base::InputError;
use crate::base::random::{RngExt, pick};
use crate::document::examples::EXAMPLES;
use crate::engine::{Instance, Problem};
use crate::model::{Domain, Expr, Model, Variable};
use crate::testing::*;

fn count(text: &str) -> usize {
    let model = model_from(text);
    solutions(&model, &rules(&model)).len()
}

fn xcsp3(constraint: &str) -> String {
    format!(
        r#"<instance format="XCSP3" type="CSP"><variables><array id="x" size="[3]"> 0..2 </array></variables>
        <constraints>{constraint}<intension> ge(add(x[0],x[1],x[2]),0) </intension></constraints></instance>"#
    )
}

fn xcsp2(reference: &str, parameters: &str) -> String {
    format!(
        r#"<instance><domains><domain name="D">1..3</domain></domains>
        <variables><variable name="a" domain="D"/><variable name="b" domain="D"/></variables>
        <relations><relation name="R" arity="2" semantics="conflicts">1 1|2 3</relation></relations>
        <predicates><predicate name="P"><parameters>int X int Y</parameters><expression><functional>lt(X,Y)</functional></expression></predicate></predicates>
        <constraints><constraint name="c" scope="a b" reference="{reference}"><parameters>{parameters}</parameters></constraint></constraints></instance>"#
    )
}

/// Each with its number of solutions.
fn samples() -> Vec<(String, usize)> {
    let constraints = [
        (
            "<extension><list>x[]</list><conflicts>(0,*,*)(*,1,1)</conflicts></extension>",
            16,
        ),
        (
            "<extension><list>x[0]</list><supports>-4..0 2..9</supports></extension>",
            18,
        ),
        (
            "<regular><list>x[]</list><transitions>(a,0,a)(a,1,b)(b,0,b)</transitions><start>a</start><final>b</final></regular>",
            3,
        ),
        (
            "<mdd><list>x[0] x[1]</list><transitions>(r,0,n)(r,1,n)(n,2,t)</transitions></mdd>",
            6,
        ),
        (
            "<allDifferent><list>x[]</list><except>0</except></allDifferent>",
            13,
        ),
        ("<allEqual>x[]</allEqual>", 3),
        (
            "<ordered><list>x[]</list><operator>le</operator></ordered>",
            10,
        ),
        (
            "<lex><list>x[0] x[1]</list><list>x[1] x[2]</list><operator>lt</operator></lex>",
            12,
        ),
        ("<precedence>x[]</precedence>", 5),
        (
            "<sum><list>x[]</list><coeffs>1x2 2</coeffs><condition>(in,7..8)</condition></sum>",
            3,
        ),
        (
            "<count><list>x[]</list><values>0 1</values><condition>(eq,1)</condition></count>",
            6,
        ),
        (
            "<nValues><list>x[]</list><condition>(eq,2)</condition></nValues>",
            18,
        ),
        (
            "<cardinality><list>x[]</list><values closed=\"1\">0 1</values><occurs>1..2 0..3</occurs></cardinality>",
            6,
        ),
        (
            "<minimum><list>x[]</list><condition>(eq,1)</condition></minimum>",
            7,
        ),
        (
            "<maximum><list>x[0..1]</list><condition>(lt,x[2])</condition></maximum>",
            5,
        ),
        (
            "<element><list>7 8</list><index>x[0]</index><condition>(notin,7..7)</condition></element>",
            9,
        ),
        ("<channel>x[]</channel>", 4),
        (
            "<noOverlap><origins>x[0] x[1]</origins><lengths>2 1</lengths></noOverlap>",
            12,
        ),
        (
            "<cumulative><origins>x[]</origins><lengths>1 1 1</lengths><heights>1 1 1</heights><condition>(le,2)</condition></cumulative>",
            24,
        ),
        (
            "<binPacking><list>x[]</list><sizes>2 2 1</sizes><condition>(le,3)</condition></binPacking>",
            18,
        ),
        (
            "<knapsack><list>x[]</list><weights>1 1 1</weights><condition>(le,2)</condition><profits>1 0 0</profits><condition>(ge,1)</condition></knapsack>",
            4,
        ),
        ("<circuit>x[]</circuit>", 5),
        ("<clause>x[0] not(x[1])</clause>", 21),
        (
            "<instantiation><list>x[1..2]</list><values>2 0</values></instantiation>",
            3,
        ),
        (
            "<block><group><intension>ne(%0,%1)</intension><args>x[0..1]</args><args>x[1] 0</args></group></block>",
            12,
        ),
        (
            "<slide circular=\"true\"><list>x[]</list><intension>ne(%0,%1)</intension></slide>",
            6,
        ),
    ];
    let globals = [
        ("R", "", 7),
        ("P", "a b", 3),
        ("global:allDifferent", "", 6),
        ("global:weightedSum", "[ {2 a} {1 b} ] <gt/> 7", 2),
        ("global:element", "a [ 3 b ] b", 4),
        (
            "global:cumulative",
            "[ {a 2 <nil/> 1} {b 1 <nil/> 1} ] 1",
            4,
        ),
    ];
    let others = [
        (
            "features\n\n\tCafé {abstract}\t\n\t\toptional\n\t\t\n\t\t\tMilk\t\n\t\t[1..2]\n\t\t\tA {Price 2}\n\t\t\tB {Price 3.5} // dear\n\nconstraints\n\tMilk => sum(Price) < 5\n",
            5,
        ),
        (
            "features\n\tR\n\t\toptional\n\t\t\tA cardinality [2..3]\n\t\tmandatory\n\t\t\tString S\nconstraints\n\tA => S == 'x'\n",
            4,
        ),
        (
            "<featureModel><struct><and name=\"r\"><alt name=\"é\" mandatory=\"true\"><feature name=\"a\"/><feature name=\"b\"/></alt><feature name=\"c\"/></and></struct><constraints><rule><imp><var>c</var><var>a</var></imp></rule></constraints></featureModel>",
            3,
        ),
        (
            "c 1 thé\nc 2 clauses follow\np cnf 4 2\n1\n-2 0 2\n3 0\n%\n0\n",
            8,
        ),
        (
            "% thé\nvar 1..3: a;\nvar int: b;\nvar set of 1..2: s :: output_var;\nvar bool: r :: var_is_introduced;\n\
             array [1..2] of var int: x :: output_array([0..1]) = [a, b];\nconstraint int_lin_eq([2, -1], [a, b], 1);\n\
             constraint set_in_reif(a, s, r) :: defines_var(r);\nconstraint bool_clause([r], []);\nsolve satisfy;\n",
            4,
        ),
        (
            "Range;;\n\nname;colour;kg\nThé; red ;1,5\nThé;red;1,5\n\nB;blue;2\n",
            2,
        ),
        (
            "(variables: [(name: \"é\", domain: Of([\"a\", \"26\"])), (name: \"p\", domain: Decimal(0, 0.3, 1), numbers: {\"w\": {0.1: 5}})],\n constraints: [(rule: \"é == 26 => p * 3 > 0.3 | total(w) == 5\")])",
            7,
        ),
    ];
    let three = constraints
        .into_iter()
        .map(|(constraint, count)| (xcsp3(constraint), count));
    let two = globals
        .into_iter()
        .map(|(reference, parameters, count)| (xcsp2(reference, parameters), count));
    three
        .chain(two)
        .chain(others.map(|(text, count)| (text.to_string(), count)))
        .collect()
}

#[test]
fn each_construct_has_its_solutions_and_keeps_them_when_converted() {
    for (text, wanted) in samples() {
        let model = model_from(&text);
        assert_eq!(count(&text), wanted, "{text}");
        assert_eq!(count(&native::write(&model)), wanted, "{text}");
        assert_eq!(count(&write_xcsp3(&model).unwrap()), wanted, "{text}");
    }
}

#[test]
fn random_rules_keep_their_solutions_when_converted() {
    for model in (0..300).map(mixed_model) {
        // No reader puts an automaton inside an expression, and no format has a form for that.
        let mut nested = false;
        for part in model
            .constraints
            .iter()
            .flat_map(|rule| rule.expr.children())
        {
            part.visit(&mut |node| nested |= matches!(node, Expr::Automaton(..)));
        }
        if nested {
            continue;
        }

        let wanted = solutions(&model, &rules(&model)).len();
        let ron = native::write(&model);
        assert_eq!(count(&ron), wanted, "{ron}");
        if let Ok(xcsp) = write_xcsp3(&model) {
            assert_eq!(count(&xcsp), wanted, "{xcsp}");
        }
    }
}

#[test]
fn every_way_of_saving_gives_the_same_model() {
    let folder = tempfile::tempdir().unwrap();
    for (text, _) in samples().into_iter().rev().take(9) {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(bytes)
                .collect::<Vec<_>>()
        };
        let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
        let mut xz =
            lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
        gzip.write_all(text.as_bytes()).unwrap();
        xz.write_all(text.as_bytes()).unwrap();

        let texts = [
            format!("\u{feff}{text}"),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.trim_end().into(),
            text.replace('\t', "    "),
        ];
        let encoded = [
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            encoding_rs::WINDOWS_1252.encode(&text).0.into(),
            gzip.finish().unwrap(),
            xz.finish().unwrap(),
        ];

        let file = folder.path().join("MODEL.TXT");
        let shape = |bytes: &[u8]| {
            std::fs::write(&file, bytes).unwrap();
            let source = Source::open(&file).unwrap();
            native::write(&read(&source).unwrap())
        };
        for bytes in texts.map(String::into_bytes).iter().chain(&encoded) {
            assert_eq!(shape(bytes), shape(text.as_bytes()));
        }
    }
}

#[test]
fn a_fault_is_refused_by_name_at_its_line() {
    let ron = |rule: &str| {
        format!(
            "(variables: [(name: \"frame\", domain: Of([\"steel\"])), (name: \"n\", domain: Int(0, 2000000000))],\nconstraints: [(rule: \"{rule}\")])"
        )
    };
    let faults = [
        (ron("frmae == steel"), 2, "did you mean \"frame\""),
        (ron("frame == stel"), 2, "did you mean \"steel\""),
        (ron("n * n * n > 0"), 2, "overflow"),
        (ron(&"(".repeat(5000)), 2, "nested past the limit"),
        (xcsp3("<stretch/>"), 2, "<stretch>"),
        (xcsp3("<sum reifiedBy=\"b\"/>"), 2, "reifiedBy"),
        (
            xcsp3("").replace("[3]", "[99999][99999]"),
            1,
            "passes the limit",
        ),
        (
            "<!DOCTYPE a [\n<!ENTITY b \"c\">]><instance/>".into(),
            2,
            "<!ENTITY",
        ),
        ("<a>".repeat(5000), 1, "nested past the limit"),
        ("features\n\tA cardinality [1..*]".into(), 2, "[1..*]"),
        (
            "features\n\tA cardinality [0..2000]\n\t\toptional\n\t\t\tB cardinality [0..2000]"
                .into(),
            2,
            "passes the limit",
        ),
        (
            "features\n\tA\n\tmandatory\n\t\t\tB".into(),
            3,
            "found a group",
        ),
        ("p cnf 2 1\n1 3 0".into(), 2, "passes the 2 variables"),
        ("a,b\n1,2\n1,2,5".into(), 3, "no header"),
    ];
    for (text, line, words) in faults {
        let error = read(&Source::new("file", &text)).unwrap_err();
        assert!(
            error.position().unwrap().0 == line && error.message().contains(words),
            "{error}"
        );
        assert!(
            error
                .to_string()
                .lines()
                .all(|line| line.starts_with("file") || line.chars().count() <= 200)
        );
    }
}

#[test]
fn a_further_reader_takes_the_files_with_its_extension_and_no_others() {
    fn read_flags(source: &Source) -> Result<Model, InputError> {
        let mut model = Model::default();
        for name in source.text.split_whitespace() {
            let flag = Variable::new(name, Domain::boolean());
            model.add_variable(flag).unwrap();
        }
        Ok(model)
    }

    let mut readers = readers::all();
    readers.push(Reader {
        name: "Flags",
        extensions: &["flags"],
        recognition: None,
        read: read_flags,
    });
    let open = |file: &str, text: &str| read_with(&readers, &Source::new(file, text));
    let formula = "p cnf 1 0";

    for file in ["a.flags", "a.FLAGS", "a.flags.gz"] {
        let model = open(file, formula).unwrap();
        assert_eq!(model.variables.len(), 4, "{file}");
        assert_eq!(model.title, "a");
    }
    assert_eq!(open("flags", formula).unwrap().variables.len(), 1);

    let refusal = open("a.txt", "some words").unwrap_err();
    assert!(refusal.message().ends_with("CSV, Flags or a puzzle"));
}

#[test]
fn imports_and_table_files_are_found_beside_the_model() {
    let folder = tempfile::tempdir().unwrap();
    let open = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        read(&Source::open(&folder.path().join(name)).unwrap())
            .map(|model| solutions(&model, &rules(&model)).len())
    };
    let outer = "imports\n\tpart as p\nfeatures\n\tR\n\t\toptional\n\t\t\tp.P\nconstraints\n\t!p.A";
    assert_eq!(
        open("part.uvl", "features\n\tP\n\t\tor\n\t\t\tA\n\t\t\tB"),
        Ok(3)
    );
    assert_eq!(open("whole.uvl", outer), Ok(2));
    assert!(
        open("part.uvl", "imports\n\twhole\nfeatures\n\tP")
            .unwrap_err()
            .message()
            .contains("cycle")
    );
    assert_eq!(open("t.csv", "b,a\n1,2\n2,2"), Ok(2));
    assert_eq!(
        open(
            "m.ron",
            r#"(variables: [(name: "a", domain: Int(1, 3)), (name: "b", domain: Int(1, 2))], constraints: [(table: (file: "t.csv"))])"#
        ),
        Ok(2)
    );
}

/// Set `MUTATIONS` for a longer run.
#[test]
fn mutated_files_are_read_or_refused_and_never_panic() {
    let puzzles = [
        "1...\n..2.\n....\n...3",
        "magic\n2 . .\n. 5 .\n. . .",
        r#"{"size":4,"grid":[[{},{},{},{}],[{},{},{},{}],[{},{},{},{}],[{},{},{},{}]],"arrow":[{"cells":["R1C1"],"lines":[["R1C1","R2C2"]]}]}"#,
        r#"{"grid":[[{},{},{}],[{},{},{}],[{},{},{}]],"xsum":[{"cell":"R4C1","value":"3"}],"skyscraper":[{"cell":"R1C0","value":2}],"cage":[{"cells":["R1C1"],"value":"DR3"}],"viablerules":["own r1c1 : a > 1"]}"#,
        "{ce:[[{v:1},,],[,,],[,,]],re:[[[0,0],[0,1],[1,0]],[[0,2],[1,1],[1,2]],[[2,0],[2,1],[2,2]]],ca:[{ce:[[0,1],[0,2]],v:5}],\
         l:[{c:CFCFCF,wp:[[0.5,0.5],[0.5,2.5]]}],a:[{wp:[[2.5,0.8],[2.5,2.5]]},{wp:[[-0.2,0.8],[0,1]]}],\
         o:[{ct:[0.5,0.5],w:0.8,h:0.8,r:t,c2:CFCFCF},{ct:[2.5,0.5],w:0.8,h:0.8,r:t,c1:#0},{ct:[-0.5,0.5],te:3},{ct:[1,1],w:0.6,h:0.6,r:t,c1:#0,te:'1 2'}],\
         metadata:{rules:'Grey thermos. X-sums.',solution:'123231312'}}",
    ];
    let examples = EXAMPLES[2..].iter().map(|example| example.text);
    let texts: Vec<Vec<char>> = samples()
        .iter()
        .map(|sample| &sample.0[..])
        .chain(puzzles)
        .chain(examples)
        .map(|text| text.chars().collect())
        .collect();
    let pieces = [
        "",
        "0",
        "-1",
        "99999999999999999999",
        "1152921504606846976",
        "(",
        ")",
        "[",
        "]",
        "\"",
        "*",
        "..",
        "%",
        "\n",
        "\t",
        "é",
        ",",
        "-",
        ".",
    ];
    let mut accepted = 0;
    let round_count = rounds(1500);
    for seed in 0..round_count {
        let mut random = random(seed);
        let mut text = pick(&mut random, &texts).clone();
        for _ in 0..random.random_range(1..3) {
            let at = random.random_range(0..=text.len());
            let from = random.random_range(0..=text.len());
            let piece: Vec<_> = if random.random_bool(0.7) {
                pick(&mut random, &pieces).chars().collect()
            } else {
                text[from..].iter().take(8).copied().collect()
            };
            text.splice(at..text.len().min(at + random.random_range(0..4)), piece);
        }
        let text = String::from_iter(text);

        let opens = || {
            let Ok(document) = Document::from_text(&text) else {
                return false;
            };
            let model = Arc::clone(document.model());
            Instance::with_rules(&Problem::new(model.clone()), &rules(&model));
            true
        };
        match std::panic::catch_unwind(opens) {
            Ok(true) => accepted += 1,
            Ok(false) => {}
            Err(_) => panic!("seed {seed}: {text}"),
        }
    }
    assert!(0 < accepted && accepted < round_count);
}
