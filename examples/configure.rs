//! Configures the bundled bike through the library: `cargo run --example configure`.

use viable::Document;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut bike = Document::open("bike")?;
    let carbon = bike.run("set frame carbon")?;
    println!(
        "A carbon frame rules out {} values.",
        carbon.removed().len()
    );

    bike.run("post price <= 2000")?;
    println!(
        "Styles within the budget: {:?}",
        bike.values("style").unwrap_or_default()
    );
    if let Err(refusal) = bike.run("set rack true") {
        println!("{refusal}");
    }

    // Any decision can go, not only the last.
    bike.run("retract 1")?;
    bike.run("set rack true")?;
    println!("{}", bike.run("complete minimize price")?);
    Ok(())
}
