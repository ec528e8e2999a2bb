//! Adds a consistency level: `cargo run --example own_level`.

use viable::{Document, Level, Network, Part};

/// The values of a variable must satisfy all the constraints on it at once.
struct Stars;

impl Level for Stars {
    fn parts<'a>(&'a self, network: &'a Network) -> Box<dyn Iterator<Item = Part> + 'a> {
        let star = |&variable: &usize| Part {
            constraints: network.constraints_on(variable).to_vec(),
            variables: vec![variable],
        };
        Box::new(network.variables().iter().map(star))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut pc = Document::open("pc")?;
    pc.define_level("stars", Stars);
    pc.run("set case slim")?;
    println!("{}", pc.run("compare ac stars stars-ac gic")?);
    println!("{}", pc.run("level stars")?);
    Ok(())
}
