//! The budget, the price list and a catalogue's matches, as a script sees them.

use serde_json::{Value, json};
use tempfile::TempDir;
use viable::Document;

/// A document on a file, with the folder that holds that.
struct Work {
    document: Document,
    folder: TempDir,
}

impl Work {
    fn named(name: &str) -> Work {
        Work {
            document: Document::open(name).unwrap(),
            folder: TempDir::new().unwrap(),
        }
    }

    fn of(name: &str, text: &str) -> Work {
        let folder = TempDir::new().unwrap();
        let file = folder.path().join(name);
        std::fs::write(&file, text).unwrap();
        let document = Document::open(file.to_str().unwrap()).unwrap();
        Work { document, folder }
    }

    fn ask(&mut self, line: &str) -> Value {
        let answer = match self.document.run(line) {
            Ok(answer) => answer.to_json(),
            Err(refusal) => refusal.to_json(),
        };
        serde_json::from_str(&answer).unwrap()
    }

    #[track_caller]
    fn run(&mut self, line: &str) -> String {
        self.document.run(line).unwrap().to_string()
    }

    fn decisions(&self) -> Vec<String> {
        let decisions = self.document.decisions().into_iter();
        decisions.map(|(_, text)| text).collect()
    }

    /// One column of the products that a command lists.
    fn listed(&mut self, line: &str, column: &str) -> Vec<String> {
        let answer = self.ask(line);
        let products = answer["matches"].as_array().unwrap().iter();
        products
            .map(|own| own[column].as_str().unwrap().into())
            .collect()
    }

    /// The price list, after a check that it adds up at each level.
    #[track_caller]
    fn prices(&mut self) -> Value {
        let sum = |items: &Value| {
            items
                .as_array()
                .unwrap()
                .iter()
                .map(|own| millionths(&own["amount"]))
                .sum::<i64>()
        };
        let list = self.ask("prices");
        assert_eq!(sum(&list["groups"]), millionths(&list["total"]), "{list}");
        for group in list["groups"].as_array().unwrap() {
            assert_eq!(sum(&group["parts"]), millionths(&group["amount"]), "{list}");
        }
        list
    }
}

fn millionths(number: &Value) -> i64 {
    (number.as_f64().unwrap() * 1e6).round() as i64
}

/// A lamp with these further variables, rules and fields.
fn lamp(variables: &str, rules: &str, objective: &str) -> Work {
    let text = format!(
        r#"(variables: [
            (name: "shade", group: "Look", domain: Of(["paper", "glass"]),
             numbers: {{"price": {{"paper": 9.90, "glass": 24.50}}, "glow": {{"paper": 3, "glass": 5}}}}),
            (name: "dimmer", group: "Light", domain: Bool, numbers: {{"price": {{true: 12}}, "glow": {{true: 2}}}}),
            (name: "count", domain: Int(1, 3)), {variables}],
            constraints: [{rules}], {objective})"#
    );
    Work::of("lamp.ron", &text)
}

const LAMPS: &str = "name,colour,RAM,price\nArc10,red,1 TB,\"$1,299.00\"\nArc9,blue,512 GB,n/a\n\
                     =cmd(),red,64 GB,$549.00\nOrb,green,2 TB,$99.50\nOrb,red,2 TB,$120.00\nOrb,red,2 TB,$120.00\n";

#[test]
fn a_new_budget_replaces_every_old_one_in_one_step() {
    let mut pc = Work::named("pc");
    pc.run("post price <= 1500");
    pc.run("post 1301 > price");
    assert_eq!(pc.ask("budget")["budget"], 1300);

    pc.run("budget €1,200");
    assert_eq!(pc.decisions(), ["post price <= 1200"]);
    pc.run("undo");
    assert_eq!(pc.decisions().len(), 2);

    pc.run("budget none");
    assert!(pc.decisions().is_empty());
    assert_eq!(pc.ask("budget none")["ok"], false);
    assert_eq!(pc.ask("budget lots")["ok"], false);

    let answer = pc.ask("budget $1,000");
    assert!(answer["notices"][0].as_str().unwrap().contains("€1,000"));
    pc.run("budget 1200.50");
    assert_eq!(pc.ask("budget")["budget"], 1200.5);
}

#[test]
fn a_value_over_the_budget_tells_the_excess_and_can_raise_it() {
    let mut pc = Work::named("pc");
    pc.run("set purpose gaming");
    pc.run("set card high");
    let needed = pc.ask("complete minimize price")["cost"].as_i64().unwrap();
    pc.run("undo");
    pc.run("budget 1200");

    let over = json!({"budget": 1200, "total": needed, "excess": needed - 1200});
    let why = pc.ask("why card high");
    assert_eq!(why["over_budget"], over);
    let text = why["text"].as_str().unwrap();
    assert!(
        text.contains("high is out: the cheapest with it is €") && !text.contains("=="),
        "{text}"
    );
    assert_eq!(pc.ask("set card high")["over_budget"], over);

    let repairs = pc.ask("repairs card high");
    assert_eq!(repairs["over_budget"], over);
    assert_eq!(repairs["repairs"][0], json!([3]));

    let raised = format!("post price <= {needed}");
    for command in ["raise", "raise card high"] {
        pc.run(command);
        assert_eq!(
            pc.decisions(),
            ["set purpose gaming", &raised, "set card high"]
        );
        pc.run("undo");
    }
    assert_eq!(pc.ask("raise")["ok"], false);
}

#[test]
fn a_budget_that_cannot_be_met_tells_the_least_that_would_do() {
    let mut pc = Work::named("pc");
    pc.run("set purpose editing");
    pc.run("budget 2000");
    let least = pc.ask("complete minimize price")["cost"].as_i64().unwrap();

    let refusal = pc.ask("budget 600");
    assert_eq!(refusal["over_budget"]["total"], least);
    assert!(
        refusal["error"]
            .as_str()
            .unwrap()
            .contains("the least that would do")
    );
    pc.run("repair 1");
    assert_eq!(pc.decisions(), ["post price <= 600"]);

    pc.run("undo");
    pc.ask("budget 600");
    pc.run("raise");
    assert_eq!(pc.decisions()[1], format!("post price <= {least}"));
}

#[test]
fn every_kind_of_total_takes_a_budget() {
    let defined = r#"(rule: "price == total(price)")"#;
    for mut lamp in [
        lamp("", "", r#"minimize: "total(price)""#),
        lamp("", "", ""),
        lamp("", "", r#"maximize: "total(glow)""#),
        lamp(
            r#"(name: "price", domain: Decimal(0, 1000, 2))"#,
            defined,
            r#"minimize: "price""#,
        ),
        lamp(
            r#"(name: "price", domain: Decimal(0, 100, 1))"#,
            defined,
            "",
        ),
    ] {
        lamp.run("post total(price) <= 30");
        lamp.run("budget 22.50");
        assert_eq!(lamp.decisions().len(), 1);
        lamp.run("set dimmer true");

        let over = json!({"budget": 22.5, "total": 36.5, "excess": 14});
        assert_eq!(lamp.ask("why shade glass")["over_budget"], over);
        lamp.run("raise");
        assert_eq!(lamp.prices()["total"], 36.5);
    }
}

#[test]
fn a_total_that_is_maximised_has_a_target() {
    let mut bag = Work::of(
        "bag.ron",
        r#"(variables: [(name: "a", domain: Bool, numbers: {"worth": {true: 5}}),
            (name: "b", domain: Bool, numbers: {"worth": {true: 3}})], maximize: "total(worth)")"#,
    );
    bag.run("budget 5");
    assert_eq!(bag.decisions(), ["post total(worth) >= 5"]);
    let text = bag.run("repairs a false");
    assert!(text.contains("lower the target to 3"), "{text}");
}

#[test]
fn the_attributes_of_a_feature_model_are_priced_by_branch() {
    let mut car = Work::of(
        "car.uvl",
        "features\n\tCar {price 100}\n\t\tmandatory\n\t\t\tEngine\n\t\t\t\talternative\n\
         \t\t\t\t\tPetrol {price 20}\n\t\t\t\t\tElectric {price 50.5}\n",
    );
    car.run("set Electric true");
    let list = car.prices();
    assert_eq!(list["total"], 150.5);
    assert_eq!(list["groups"][0]["name"], "Engine");
    assert_eq!(car.ask("budget 130")["over_budget"]["excess"], 20.5);
}

#[test]
fn a_price_list_adds_up_whatever_the_formula() {
    let cents = r#"(name: "price", domain: Decimal(0, 1000, 2))"#;
    let real = r#"(name: "price", domain: Real(0.0, 1000.0))"#;
    for (variable, formula, glass) in [
        (cents, "total(price) + 4.99", 24.5),
        (cents, "count * total(price) - if(dimmer, 5, 0)", 73.5),
        (cents, "count * shade.price + dimmer.price", 73.5),
        (real, "total(price) * 1.19", 29.155),
    ] {
        let rule = format!(r#"(rule: "price == {formula}")"#);
        let mut lamp = lamp(variable, &rule, r#"minimize: "price""#);
        for line in ["set shade glass", "set dimmer true", "set count 3"] {
            lamp.run(line);
        }
        let part = &lamp.prices()["groups"][0]["parts"][0];
        assert_eq!(part["values"]["shade"], "glass", "{formula}");
        assert_eq!(part["amount"], glass, "{formula}");
    }

    let mut pc = Work::named("pc");
    pc.run("set purpose learning");
    let total = pc.ask("complete")["solution"]["price"].clone();
    assert_eq!(pc.prices()["total"].to_string(), total.as_str().unwrap());
}

#[test]
fn a_price_list_is_exported_by_the_ending_of_its_file() {
    let mut lamp = lamp("", "", "");
    lamp.run("set shade paper");
    lamp.run("set dimmer true");
    assert_eq!(
        lamp.run("export prices"),
        "group,part,value,amount,unit,label,choice\nLook,shade,paper,9.90,,shade,paper\nLight,dimmer,true,12.00,,dimmer,\n,count,1,,,count,1\nTotal,,,21.90,,,"
    );

    let file = lamp.folder.path().join("list.md");
    lamp.run(&format!("export prices {}", file.display()));
    let text = std::fs::read_to_string(file).unwrap();
    assert!(text.contains("| **Total** | | **21.90** |"), "{text}");
}

#[test]
fn matches_are_sorted_by_amount_with_the_missing_last() {
    let mut shop = Work::of("lamps.csv", LAMPS);
    let cheapest = ["$99.50", "$120.00", "$549.00", "$1,299.00", "n/a"];
    assert_eq!(shop.listed("matches", "price"), cheapest);
    assert_eq!(shop.ask("matches 2")["count"], "5");
    assert_eq!(
        shop.listed("matches by price desc", "price")[3..],
        ["$99.50", "n/a"]
    );
    assert_eq!(
        shop.listed("matches 3 by RAM", "RAM"),
        ["64 GB", "512 GB", "1 TB"]
    );
    assert_eq!(
        shop.listed("matches 3 by name", "name"),
        ["=cmd()", "Arc9", "Arc10"]
    );
    assert_eq!(Work::named("pc").ask("matches")["ok"], false);
}

#[test]
fn matches_are_exported_in_the_last_order_and_stay_text() {
    let mut shop = Work::of("lamps.csv", LAMPS);
    shop.run("range price $100 to");
    shop.run("matches 0 by price desc");
    assert_eq!(
        shop.run("export matches"),
        "name,colour,RAM,price\nArc10,red,1 TB,\"$1,299.00\"\n'=cmd(),red,64 GB,$549.00\nOrb,red,2 TB,$120.00"
    );
}

#[test]
fn a_range_takes_units_and_replaces_the_old_bounds() {
    let mut shop = Work::of("lamps.csv", LAMPS);
    shop.run("range RAM 100 GB to 1 TB");
    assert_eq!(shop.decisions(), ["post RAM >= 100", "post RAM <= 1000"]);
    shop.run("range RAM 100 to 600");
    assert_eq!(shop.listed("matches", "name"), ["Arc9"]);
    for refused in ["range RAM 5 kg to", "range RAM 9 to 1", "range colour to 5"] {
        assert_eq!(shop.ask(refused)["ok"], false, "{refused}");
    }
    shop.run("range RAM none");
    assert!(shop.decisions().is_empty());
}

#[test]
fn picking_sets_as_much_as_tells_the_product_apart() {
    let mut shop = Work::of("lamps.csv", LAMPS);
    shop.run("pick 2");
    assert_eq!(shop.decisions(), ["set name Orb", "set colour red"]);
    shop.run("undo");
    shop.run("pick 4");
    assert_eq!(shop.decisions(), ["set name Arc10"]);
    assert_eq!(shop.ask("pick 2")["ok"], false);
}

#[test]
fn why_tells_a_missing_price_from_a_high_one() {
    let mut long = String::from(LAMPS);
    for row in 0..200 {
        long += &format!("Bulb{row},white,1 GB,${row}.00\n");
    }
    for text in [LAMPS, &long] {
        let mut shop = Work::of("lamps.csv", text);
        shop.run("budget 600");
        assert!(shop.run("why colour blue").contains("its price is missing"));
        assert!(shop.run("why name Arc10").contains("$1,299, $699 over"));
    }
}

#[test]
fn a_product_matches_only_if_the_rules_beyond_the_table_allow_it() {
    for kind in ["Int(1, 2)", "Real(1.0, 2.0)"] {
        let mut shop = Work::of(
            "shop.ron",
            &format!(
                r#"(variables: [(name: "name", domain: Of(["a", "b", "c"])), (name: "kg", domain: Int(1, 9)),
                    (name: "count", domain: {kind})],
                    constraints: [(table: (variables: ["name", "kg"], allowed: [["a", 2], ["b", 4], ["c", 9]])),
                    (rule: "kg * count <= 6")])"#
            ),
        );
        assert_eq!(shop.listed("matches", "name"), ["a", "b"], "{kind}");
        shop.run("post count >= 2");
        assert_eq!(shop.listed("matches", "name"), ["a"], "{kind}");
    }
}

#[test]
fn a_point_that_is_taken_to_mark_thousands_is_noticed() {
    let mut pc = Document::open("pc").unwrap();
    let guessed = pc.run("budget 1.200").unwrap();
    assert!(guessed.notices()[0].contains("taken as 1200"));
    assert!(pc.run("budget 1,300").unwrap().notices().is_empty());
}
