//! A search tree in Graphviz's DOT language.

use super::drawing::Drawing;

pub fn write(drawing: &Drawing) -> String {
    let mut caption = escape(&drawing.title);
    if let Some(notice) = &drawing.notice {
        caption += &format!("\\n{}", escape(notice));
    }

    let mut lines = vec![
        "digraph search {".to_string(),
        format!("  graph [label=\"{caption}\", labelloc=t, ordering=out, fontname=Helvetica];"),
        "  node [shape=box, fontname=Helvetica];".into(),
        "  edge [arrowhead=none, fontname=Helvetica];".into(),
    ];

    for (place, figure) in drawing.figures.iter().enumerate() {
        let mut label = escape(&figure.label);
        if !figure.remark.is_empty() {
            label += &format!("\\n{}", escape(&figure.remark));
        }

        let style = figure.style;
        let stroke = if style.is_dashed { "dashed" } else { "solid" };
        lines.push(format!(
            "  n{place} [label=\"{label}\", style=\"rounded,filled,{stroke}\", \
             fillcolor=\"{}\", color=\"{ink}\", fontcolor=\"{ink}\"];",
            style.fill,
            ink = style.ink
        ));
        if let Some(parent) = figure.parent {
            lines.push(format!("  n{parent} -> n{place} [style={stroke}];"));
        }
    }

    for jump in &drawing.jumps {
        lines.push(format!(
            "  n{} -> n{} [label=jump, arrowhead=normal, style=bold, color=\"#b45309\", \
             constraint=false];",
            jump.from, jump.to
        ));
    }
    lines.push("}".into());
    lines.join("\n")
}

/// Graphviz reads backslashes and HTML's entities in a label.
fn escape(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"");
    text.replace('&', "&amp;")
}
