//! Reads a native model: its variables, then its constraints, its objective and its looks.

use super::constraints::add_constraints;
use super::long_tables::LongTables;
use super::picture;
use super::raw::{FileText, spelling};
use super::schema::{File, Raw};
use super::syntax::parse_ron;
use super::variables::add_variable;
use crate::base::Fault;
use crate::base::error::fault;
use crate::format::{Placed, Source, expression};
use crate::model::{Grid, Model, Objective};

pub fn read(source: &Source) -> Result<Model, Fault> {
    if let Some((tables, shortened)) = LongTables::take_from(&source.text)
        && let Ok(model) = read_text(source, FileText(&shortened), &tables)
        && tables.are_all_claimed()
    {
        return Ok(model);
    }
    read_text(source, FileText(&source.text), &LongTables::default())
}

fn read_text(source: &Source, text: FileText, tables: &LongTables) -> Result<Model, Fault> {
    let file: File = parse_ron(text.0)?;

    let mut model = Model::titled(file.title);
    model.about = file.about;
    model.levels = file.levels;
    model.places.add_text(source.path.clone(), text.0);

    for entry in file.variables {
        add_variable(&mut model, text, entry)?;
    }
    model.is_feature_model = model.variables.iter().any(|own| own.parent.is_some());

    add_constraints(&mut model, source, text, tables, &file.constraints)?;

    if let Some(raw) = file.minimize {
        model.objective = Some(objective(&model, text, raw)?);
    }
    if let Some(raw) = file.maximize {
        let objective = Objective {
            maximize: true,
            ..objective(&model, text, raw)?
        };
        if model.objective.is_some() {
            fault!(
                text.at(raw),
                "a model has either minimize or maximize, not both"
            );
        }
        model.objective = Some(objective);
    }

    model.grid = grid(&model, text, &file.grid)?;
    if let Some(raw) = file.picture {
        model.sketch = Some(picture::read(&model, text, raw)?);
    }
    Ok(model)
}

fn objective(model: &Model, text: FileText, raw: Raw) -> Result<Objective, Fault> {
    expression::objective(model, &text.word(raw)?).map_err(|fault| text.place_in_string(raw, fault))
}

/// An empty name is a gap, and so is each cell that a short row lacks.
fn grid(model: &Model, text: FileText, rows: &[Vec<Raw>]) -> Result<Option<Grid>, Fault> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    if columns == 0 {
        return Ok(None);
    }
    model.room_for(columns * rows.len()).at(0)?;

    let mut cells = Vec::new();
    for row in rows {
        for column in 0..columns {
            cells.push(match row.get(column) {
                Some(raw) if spelling(raw) != "\"\"" => Some(text.var(model, raw)?),
                _ => None,
            });
        }
    }
    Ok(Some(Grid::Cells { columns, cells }))
}
