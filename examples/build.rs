//! Builds a model in code and configures it: `cargo run --example build`.

use viable::{Configurator, ModelBuilder, Refusal, Remaining, Term};

fn main() -> Result<(), Refusal> {
    let mut builder = ModelBuilder::new("Desk");
    let top = builder.choice("top", ["pine", "oak", "glass"]);
    let legs = builder.choice("legs", ["wood", "steel", "motorised"]);
    let drawer = builder.boolean("drawer");
    let width = builder.integer("width", 8..=20);

    builder.numbers(top, "price", [90, 260, 180]);
    builder.numbers(legs, "price", [40, 70, 320]);
    builder.numbers(drawer, "price", [0, 55]);

    let is_glass = Term::of(top).equals("glass");
    let is_wide = Term::of(width).above(16);
    builder.rule("glass takes no screws", is_glass.implies(!Term::of(drawer)));
    builder.rule(
        "a wide top sags on wood",
        is_wide.implies(Term::of(legs).differs("wood")),
    );

    let mut desk = Configurator::new(builder.build()?)?;
    println!("There are {} desks.", desk.count()?);

    let budget = desk.post(Term::total("price").at_most(400))?;
    desk.decide(drawer, true)?;
    desk.decide(width, 18)?;
    show_what_remains(&desk);

    // A value that is gone has causes, and there are ways to get it back.
    println!("{}", desk.why(legs, "motorised")?);
    for repair in desk.repairs(legs, "motorised")?.lists {
        let ids: Vec<_> = repair.iter().map(|id| id.number()).collect();
        println!("To have them, give up {ids:?}.");
    }

    // Any decision can go, not only the last.
    desk.retract(budget)?;
    desk.decide(legs, "motorised")?;
    let cheapest = desk.minimize(Term::total("price"))?;
    if let Some(cost) = &cheapest.cost {
        println!(
            "The cheapest with a motor has a {} top, and costs {cost}.",
            cheapest[top]
        );
    }
    Ok(())
}

fn show_what_remains(desk: &Configurator) {
    for (name, (_, remaining)) in desk.model().variable_names().zip(desk.domains()) {
        match remaining {
            Remaining::Values(values) => {
                let values: Vec<_> = values.iter().map(ToString::to_string).collect();
                println!("{name:>8}: {}", values.join(", "));
            }
            Remaining::Between { least, greatest } => println!("{name:>8}: {least} to {greatest}"),
        }
    }
}
