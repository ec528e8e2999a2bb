//! The `<var>` and `<array>` elements, and the model that they and the constraints are added to.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::arrays::{Array, Dimensions};
use super::shape::check_attributes;
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::VARIABLES;
use crate::format::Placed;
use crate::format::xcsp::integers::ranges;
use crate::format::xml::{self, Node, at, attribute, elements, tag};
use crate::model::{Domain, Expr, Grid, Model, PerVar, VarId, Variable};

#[derive(Default)]
pub struct Declarations {
    pub model: Model,
    arrays: FxHashMap<String, Array>,
    /// The `<domain>` elements that have an id.
    named_domains: FxHashMap<String, Domain>,
    /// Whether a variable stays in the model. An array's cell does once it is mentioned.
    is_needed: PerVar<Cell<bool>>,
    has_integer_domain: bool,
    /// The first array of two dimensions, which is shown as the model's grid.
    grid_array: Option<String>,
}

impl Declarations {
    pub fn declare(&mut self, node: Node) -> Result<(), Fault> {
        if !["var", "array"].contains(&tag(node)) {
            return Err(xml::unsupported(node));
        }
        check_attributes(node, &["type", "as", "size"])?;

        let id = attribute(node, "id")?;
        if self.arrays.contains_key(id) || self.model.var(id).is_some() {
            fault!(at(node), "\"{id}\" is declared twice");
        }

        match tag(node) {
            "var" => self.declare_var(node, id),
            _ => self.declare_array(node, id),
        }
    }

    pub fn array(&self, id: &str) -> Option<&Array> {
        self.arrays.get(id)
    }

    pub fn has_integer_domain(&self) -> bool {
        self.has_integer_domain
    }

    /// The variable as an operand, which keeps it in the model.
    pub fn mention(&self, var: VarId) -> Expr {
        self.is_needed[var].set(true);
        Expr::Var(var)
    }

    /// The model without its padding: the array cells that its rules and its objective pass over.
    /// A model that has neither has no padding.
    pub fn into_model(self) -> Result<Model, String> {
        let keeps_all = self.model.constraints.is_empty() && self.model.objective.is_none();
        let is_kept = |is_needed: &Cell<bool>| keeps_all || is_needed.get();
        let kept: PerVar<_> = self.is_needed.iter().map(is_kept).collect();
        let (mut model, new_ids) = self.model.retaining(&kept)?;

        if let Some(id) = &self.grid_array {
            let array = &self.arrays[id];
            let renumbered = |cell: &Option<VarId>| cell.and_then(|var| new_ids[var]);
            let cells: Vec<_> = array.cells.iter().map(renumbered).collect();
            if cells.iter().any(Option::is_some) {
                let columns = array.dimensions.sizes[1];
                model.grid = Some(Grid::Cells { columns, cells });
            }
        }
        Ok(model)
    }

    fn declare_var(&mut self, node: Node, id: &str) -> Result<(), Fault> {
        let variable = Variable {
            help: note(node),
            ..Variable::new(id, self.domain(node, node)?)
        };
        self.model.add_variable(variable).at(at(node))?;
        self.model.stated_at(at(node));
        self.is_needed.push(Cell::new(true));
        Ok(())
    }

    fn declare_array(&mut self, node: Node, id: &str) -> Result<(), Fault> {
        let Some(dimensions) = Dimensions::parse(attribute(node, "size")?) else {
            fault!(at(node), "expected a size such as [3][4]")
        };
        let earlier_cells = self.arrays.values().map(|array| array.cells.len()).sum();
        if dimensions.cell_count().saturating_add(earlier_cells) > VARIABLES {
            fault!(
                at(node),
                "the array {id} passes the limit of {VARIABLES} variables"
            );
        }

        let domains = self.cell_domains(node, &dimensions)?;
        let mut cells = vec![None; domains.len()];
        for (position, domain) in domains.into_iter().enumerate() {
            let Some(domain) = domain else { continue };
            let variable = Variable {
                group: id.into(),
                help: note(node),
                ..Variable::new(format!("{id}{}", dimensions.subscript(position)), domain)
            };
            cells[position] = Some(self.model.add_variable(variable).at(at(node))?);
            self.is_needed.push(Cell::new(false));
        }
        self.model.stated_at(at(node));

        if self.grid_array.is_none() && dimensions.sizes.len() == 2 {
            self.grid_array = Some(id.into());
        }
        self.arrays.insert(id.into(), Array { dimensions, cells });
        Ok(())
    }

    /// In row-major order. `None` for a cell that is given no domain.
    fn cell_domains(
        &mut self,
        array: Node,
        dimensions: &Dimensions,
    ) -> Result<Vec<Option<Domain>>, Fault> {
        if let Some(id) = array.attribute("as")
            && let Some(original) = self.arrays.get(id)
            && original.dimensions == *dimensions
        {
            let domain_of = |cell: &Option<VarId>| cell.map(|var| self.model.domain(var).clone());
            return Ok(original.cells.iter().map(domain_of).collect());
        }

        if elements(array).next().is_none() {
            let domain = self.domain(array, array)?;
            return Ok(vec![Some(domain); dimensions.cell_count()]);
        }
        self.mixed_domains(array, dimensions)
    }

    /// The domains of an array that has `<domain for="...">` elements.
    fn mixed_domains(
        &mut self,
        array: Node,
        dimensions: &Dimensions,
    ) -> Result<Vec<Option<Domain>>, Fault> {
        let mut domains = vec![None; dimensions.cell_count()];
        let mut for_others = None;

        for node in elements(array) {
            if tag(node) != "domain" {
                return Err(xml::unsupported(node));
            }
            let domain = self.domain(node, array)?;
            if let Some(id) = node.attribute("id") {
                self.named_domains.insert(id.into(), domain.clone());
            }

            for word in attribute(node, "for")?.split_whitespace() {
                if word == "others" {
                    for_others = Some(domain.clone());
                    continue;
                }
                for position in dimensions.positions(word).at(at(node))? {
                    if domains[position].is_some() {
                        fault!(at(node), "{word} is given two domains");
                    }
                    domains[position] = Some(domain.clone());
                }
            }
        }

        for domain in &mut domains {
            if domain.is_none() {
                domain.clone_from(&for_others);
            }
        }
        Ok(domains)
    }

    /// The domain that `node` spells or refers to. Its type is that of the `declaration` it is in.
    fn domain(&mut self, node: Node, declaration: Node) -> Result<Domain, Fault> {
        if let Some(id) = node.attribute("as") {
            return match self.single_domain_of(id) {
                Some(domain) => Ok(domain.clone()),
                None => fault!(at(node), "as=\"{id}\" names nothing with a single domain"),
            };
        }

        let text = xml::text(node);
        let domain = match declaration.attribute("type").unwrap_or("integer") {
            "integer" => {
                self.has_integer_domain = true;
                ranges(&text).and_then(|ranges| Domain::numbers(ranges, 0))
            }
            "symbolic" => {
                let symbols: Vec<_> = text.split_whitespace().collect();
                self.model.symbol_domain(&symbols)
            }
            other => Err(format!("type=\"{other}\" is not supported")),
        };
        domain.at(at(node))
    }

    /// The domain of the array, the variable or the `<domain>` with this id, if it has just one.
    fn single_domain_of(&self, id: &str) -> Option<&Domain> {
        let mut domains = Vec::new();
        if let Some(array) = self.arrays.get(id) {
            let vars = array.cells.iter().flatten();
            domains.extend(vars.map(|&var| self.model.domain(var)));
        }
        if let Some(var) = self.model.var(id) {
            domains.push(self.model.domain(var));
        }
        if let Some(domain) = self.named_domains.get(id) {
            domains.push(domain);
        }

        let first = *domains.first()?;
        domains.iter().all(|&other| other == first).then_some(first)
    }
}

fn note(declaration: Node) -> String {
    declaration.attribute("note").unwrap_or("").into()
}
