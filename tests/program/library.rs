//! The typed library, as a program that depends on the crate uses it.

use viable::{
    CancelToken, Configurator, Model, ModelBuilder, Remaining, RuleId, SolutionCount, Term, Value,
    VarId,
};

struct Bike {
    configurator: Configurator,
    frame: VarId,
    rack: VarId,
    weight: VarId,
    no_rack: RuleId,
}

fn bike() -> Bike {
    let mut builder = ModelBuilder::new("Bike");
    let frame = builder.choice("frame", ["steel", "alloy", "carbon"]);
    let rack = builder.boolean("rear rack");
    let weight = builder.decimal("weight", 0..=1_000_000, 3);
    builder.numbers(frame, "price", [300, 450, 1200]);
    builder.numbers(rack, "price", [Value::from(0), Value::decimal(3950, 2)]);
    builder.numbers(frame, "kg", [13, 11, 8]);
    builder.default_value(frame, "alloy");

    let parts = Term::carried_by(frame, "kg") + Term::of(rack) * Value::decimal(75, 2);
    builder.rule("weight", Term::of(weight).equals(parts));
    let is_carbon = Term::of(frame).equals("carbon");
    let no_rack = builder.rule("carbon takes no rack", is_carbon.implies(!Term::of(rack)));
    Bike {
        configurator: Configurator::new(builder.build().unwrap()).unwrap(),
        frame,
        rack,
        weight,
        no_rack,
    }
}

fn values(values: impl IntoIterator<Item = impl Into<Value>>) -> Remaining {
    Remaining::Values(values.into_iter().map(Into::into).collect())
}

fn count_of(model: Model) -> SolutionCount {
    Configurator::new(model).unwrap().count().unwrap()
}

#[test]
fn decisions_narrow_the_domains_and_any_can_be_retracted() {
    let Bike {
        mut configurator,
        frame,
        rack,
        weight,
        ..
    } = bike();
    let with_rack = configurator.decide(rack, true).unwrap();
    let no_steel = configurator.exclude(frame, ["steel"]).unwrap();
    assert_eq!(configurator.domain(frame).unwrap(), values(["alloy"]));

    configurator.retract(with_rack).unwrap();
    assert_eq!(configurator.decisions(), [no_steel]);
    let bounds = Remaining::Between {
        least: Value::decimal(8000, 3),
        greatest: Value::decimal(11_750, 3),
    };
    let expected = [
        (frame, values(["alloy", "carbon"])),
        (rack, values([false, true])),
        (weight, bounds),
    ];
    assert_eq!(configurator.domains().collect::<Vec<_>>(), expected);
    assert_eq!(
        configurator.count().unwrap(),
        SolutionCount::Exactly(3u8.into())
    );
}

#[test]
fn a_refusal_a_question_and_a_repair_name_decisions_and_rules_by_id() {
    let Bike {
        mut configurator,
        frame,
        rack,
        no_rack,
        ..
    } = bike();
    let carbon = configurator.keep(frame, ["carbon"]).unwrap();

    let refused = configurator
        .decide(rack, true)
        .unwrap_err()
        .causes()
        .unwrap();
    let asked = configurator.why(rack, true).unwrap();
    assert!(
        asked
            .to_string()
            .starts_with("rear rack cannot be true: you chose")
    );
    for causes in [refused, asked] {
        assert_eq!(causes.decisions, [carbon]);
        assert_eq!(causes.rules, [no_rack]);
    }

    assert_eq!(configurator.repairs(rack, true).unwrap().lists, [[carbon]]);
    let forced = configurator.force(rack, true).unwrap();
    assert_eq!(configurator.decisions(), [forced]);
}

#[test]
fn shares_are_fractions_of_the_solutions() {
    let Bike {
        mut configurator,
        rack,
        weight,
        ..
    } = bike();
    let shares = configurator.shares(rack).unwrap().unwrap();
    assert_eq!(shares[1].0, true.into());
    assert!((shares[1].1 - 2.0 / 5.0).abs() < 1e-6);
    assert_eq!(configurator.shares(weight).unwrap(), None);
}

#[test]
fn a_completion_keeps_defaults_or_optimises() {
    let Bike {
        mut configurator,
        frame,
        rack,
        weight,
        ..
    } = bike();
    assert_eq!(configurator.complete().unwrap()[frame], "alloy".into());

    configurator
        .post(Term::total("price").at_most(1000))
        .unwrap();
    let dearest = configurator.maximize(Term::total("price")).unwrap();
    assert_eq!(dearest[rack], true.into());
    assert_eq!(dearest.cost, Some(Value::decimal(48_950, 2)));
    assert!(dearest.is_optimal);

    let lightest = configurator.minimize(weight).unwrap();
    assert_eq!(lightest[weight], Value::decimal(11_000, 3));
}

#[test]
fn a_term_means_what_the_same_rust_expression_does() {
    type Case = (fn(Term, Term, Term) -> Term, fn(i64, i64, i64) -> bool);
    let cases: [Case; 7] = [
        (
            |a, b, c| (a - (b - c)).equals(1),
            |a, b, c| a - (b - c) == 1,
        ),
        (
            |a, b, c| (a - b - c + 1).below(-2),
            |a, b, c| a - b - c + 1 < -2,
        ),
        (
            |a, b, c| ((a + b) * -c).at_least(2),
            |a, b, c| (a + b) * -c >= 2,
        ),
        (
            |a, b, c| (-(-a) - -1).differs(b * c),
            |a, b, c| a + 1 != b * c,
        ),
        (
            |a, b, c| !(a.above(0) | b.above(0)) & c.at_most(0),
            |a, b, c| !(a > 0 || b > 0) && c <= 0,
        ),
        (
            |a, b, c| a.above(0).implies(b.above(0)).implies(c.above(1)),
            |a, b, c| (a > 0 && b <= 0) || c > 1,
        ),
        (
            |a, _, c| (Term::from_text("\"in\" + 1") * a).equals(Term::count([c.above(0)])),
            |a, b, c| (b + 1) * a == i64::from(c > 0),
        ),
    ];
    for (number, (term, holds)) in cases.into_iter().enumerate() {
        let mut builder = ModelBuilder::new("Terms");
        let [a, b, c] = ["a", "in", "3 \"c\""].map(|name| Term::of(builder.integer(name, -2..=3)));
        builder.rule("the rule", term(a, b, c));

        let tuples = (0..216).map(|n| (n / 36 - 2, n / 6 % 6 - 2, n % 6 - 2));
        let expected = tuples.filter(|&(a, b, c)| holds(a, b, c)).count();
        let counted = count_of(builder.build().unwrap());
        assert_eq!(
            counted,
            SolutionCount::Exactly(expected.into()),
            "case {number}"
        );
    }
}

#[test]
fn tables_soft_rules_and_an_objective_work_as_in_a_file() {
    let mut builder = ModelBuilder::new("Three");
    let vars = ["a", "b", "c"].map(|name| builder.integer(name, 1..=3));
    builder.rule("distinct", Term::all_different(vars));
    builder.table("pairs", [vars[0], vars[1]], [[1, 2], [2, 3], [3, 3]]);
    builder.soft_rule("small first", Term::of(vars[0]).equals(1), 5);
    builder.maximize(Term::sum([vars[0], vars[1]]));

    let mut three = Configurator::new(builder.build().unwrap()).unwrap();
    assert_eq!(three.complete().unwrap().cost, Some(3.into()));
    three.retract(three.decisions()[0]).unwrap();
    assert_eq!(three.complete().unwrap().cost, Some(5.into()));
}

#[test]
fn a_faulty_model_is_refused_under_the_name_of_its_fault() {
    type Case = (fn(&mut ModelBuilder, VarId), &'static str);
    let cases: [Case; 8] = [
        (
            |own, _| _ = own.boolean("size"),
            "\"size\" is declared twice",
        ),
        (
            |own, _| _ = own.choice("none", [""; 0]),
            "variable \"none\": the domain has no value",
        ),
        (
            |own, _| _ = own.decimal("fine", 0..=1, 40),
            "at most 9 places",
        ),
        (
            |own, size| own.numbers(size, "price", [1]),
            "size lists 2 values",
        ),
        (
            |own, size| own.default_value(size, "huge"),
            "size has no value \"huge\"",
        ),
        (
            |own, size| _ = own.rule("typo", Term::of(size).equals("smal")),
            "rule \"typo\"",
        ),
        (
            |own, size| _ = own.table("rows", [size], [["small", "large"]]),
            "row 1 has 2 values",
        ),
        (
            |own, _| _ = own.rule("foreign", VarId::new(7)),
            "no variable with the id 7",
        ),
    ];
    for (fault, message) in cases {
        let mut builder = ModelBuilder::new("Faulty");
        let size = builder.choice("size", ["small", "large"]);
        fault(&mut builder, size);
        let error = builder.build().unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_model_with_no_solution_is_refused_with_the_rules_to_blame() {
    let mut builder = ModelBuilder::new("Impossible");
    let [on, other] = ["on", "other"].map(|name| builder.boolean(name));
    let yes = builder.rule("yes", on);
    builder.rule("harmless", other);
    let no = builder.rule("no", !Term::of(on));
    let refusal = Configurator::new(builder.build().unwrap()).err().unwrap();
    assert_eq!(refusal.causes().unwrap().rules, [yes, no]);
}

#[test]
fn a_bad_or_stopped_call_changes_nothing() {
    let Bike {
        mut configurator,
        frame,
        ..
    } = bike();
    assert!(configurator.decide(frame, 3).is_err());
    assert!(configurator.decide(VarId::new(99), true).is_err());
    assert!(configurator.domain(VarId::new(99)).is_err());
    assert!(configurator.keep(frame, [""; 0]).is_err());

    let cancel = CancelToken::unlimited();
    configurator.set_cancel_token(cancel.clone());
    cancel.cancel();
    assert!(
        configurator
            .decide(frame, "steel")
            .unwrap_err()
            .was_stopped()
    );
    assert_eq!(configurator.decisions(), []);
}

#[test]
fn work_on_a_built_model_is_saved_and_opens_again() {
    let Bike {
        mut configurator,
        frame,
        ..
    } = bike();
    configurator
        .post(Term::total("price").at_most(Value::decimal(4005, 1)))
        .unwrap();
    configurator.set_level("ac").unwrap();
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work.ron").display().to_string();
    let save = viable::Command::Save(Some(file.clone()));
    configurator
        .document()
        .execute(&save, &CancelToken::unlimited())
        .unwrap();

    let reopened = Configurator::open(&file).unwrap();
    assert_eq!(reopened.model().variable_id("frame"), Some(frame));
    assert_eq!(reopened.domain(frame).unwrap(), values(["steel"]));
    assert!(reopened.domains().eq(configurator.domains()));
}
