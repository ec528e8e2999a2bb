//! Writes a picture as `read` takes it.

use crate::base::text::join;
use crate::format::native::quoting::{names, string};
use crate::model::Model;
use crate::model::sketch::{Direction, Entry, Map, Sketch, Sum, Timeline};

pub fn write(model: &Model, sketch: &Sketch) -> String {
    let (kind, fields) = match sketch {
        Sketch::Map(map) => ("Map", map_fields(model, map)),
        Sketch::Crossword(entries) => ("Crossword", crossword_fields(model, entries)),
        Sketch::Timeline(timeline) => ("Timeline", timeline_fields(model, timeline)),
        Sketch::Sum(sum) => ("Sum", sum_fields(model, sum)),
    };
    format!("{kind}(\n        {},\n    )", fields.join(",\n        "))
}

fn map_fields(model: &Model, map: &Map) -> Vec<String> {
    let legend = map.regions.iter().map(|region| {
        let letter = string(&region.letter.to_string());
        format!("{letter}: {}", string(model.name(region.var)))
    });

    let mut rows = String::new();
    for row in map.cells.chunks(map.columns) {
        let letter = |cell: &Option<usize>| cell.map_or('.', |place| map.regions[place].letter);
        let letters: String = row.iter().map(letter).collect();
        rows += &format!("            {},\n", string(&letters));
    }
    vec![
        format!("legend: {{{}}}", join(legend, ", ")),
        format!("rows: [\n{rows}        ]"),
    ]
}

fn crossword_fields(model: &Model, entries: &[Entry]) -> Vec<String> {
    let mut fields = Vec::new();
    for (field, direction) in [("across", Direction::Across), ("down", Direction::Down)] {
        let own = entries.iter().filter(|entry| entry.direction == direction);
        let starts = own.map(|entry| {
            let name = string(model.name(entry.var));
            format!("{name}: ({}, {})", entry.row + 1, entry.column + 1)
        });
        fields.push(format!("{field}: {{{}}}", join(starts, ", ")));
    }
    fields
}

fn timeline_fields(model: &Model, timeline: &Timeline) -> Vec<String> {
    let lengths = (timeline.tasks.iter())
        .map(|task| format!("{}: {}", string(model.name(task.var)), task.length));
    let resources = timeline.resources.iter().map(|resource| {
        let vars: Vec<_> = resource.tasks.iter().map(|task| task.var).collect();
        format!("{}: {}", string(&resource.name), names(model, &vars))
    });
    vec![
        format!("lengths: {{{}}}", join(lengths, ", ")),
        format!("resources: {{{}}}", join(resources, ", ")),
    ]
}

fn sum_fields(model: &Model, sum: &Sum) -> Vec<String> {
    let terms = sum.terms.iter().map(|term| names(model, term));
    vec![
        format!("terms: [{}]", join(terms, ", ")),
        format!("total: {}", names(model, &sum.total)),
        format!("carries: {}", names(model, &sum.carries)),
    ]
}
