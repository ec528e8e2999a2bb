//! Each constraint of XCSP3-core, as an expression. The files follow the specification's families.

mod comparison;
mod connection;
mod counting;
mod elementary;
mod extension;
mod language;
mod packing;

pub use extension::SharedTables;

use super::element::Element;
use super::shape::check_shape;
use crate::base::Fault;
use crate::format::xml;
use crate::model::Expr;

type Reader = fn(Element) -> Result<Expr, Fault>;

pub fn read(constraint: Element, tables: &mut SharedTables) -> Result<Expr, Fault> {
    // Each kind has its reader, and the names of the children and attributes that it may have.
    let (reader, known): (Reader, &[&str]) = match constraint.tag() {
        "extension" => {
            check_shape(constraint.node, &["list", "supports", "conflicts"])?;
            return extension::read(constraint, tables);
        }

        "intension" => (elementary::intension, &["function"]),
        "clause" => (elementary::clause, &["list"]),
        "instantiation" => (elementary::instantiation, &["list", "values", "type"]),

        "regular" => (
            language::regular,
            &["list", "transitions", "start", "final"],
        ),
        "mdd" => (language::mdd, &["list", "transitions"]),

        "allDifferent" => (comparison::all_different, &["list", "matrix", "except"]),
        "allEqual" => (comparison::all_equal, &["list", "except"]),
        "ordered" => (comparison::ordered, &["list", "lengths", "operator"]),
        "lex" => (comparison::lex, &["list", "matrix", "operator"]),
        "precedence" => (comparison::precedence, &["list", "values", "covered"]),

        "sum" => (counting::sum, &["list", "coeffs", "condition"]),
        "count" => (counting::count, &["list", "values", "condition"]),
        "nValues" => (counting::n_values, &["list", "except", "condition"]),
        "cardinality" => (
            counting::cardinality,
            &["list", "values", "occurs", "closed"],
        ),

        "minimum" => (connection::minimum, &["list", "condition"]),
        "maximum" => (connection::maximum, &["list", "condition"]),
        "element" => (connection::element, connection::ELEMENT_PARTS),
        "channel" => (connection::channel, &["list", "value", "startIndex"]),
        "circuit" => (connection::circuit, &["list", "size", "startIndex"]),

        "noOverlap" => (packing::no_overlap, &["origins", "lengths", "zeroIgnored"]),
        "cumulative" => (
            packing::cumulative,
            &["origins", "lengths", "ends", "heights", "condition"],
        ),
        "binPacking" => (packing::bin_packing, packing::BIN_PACKING_PARTS),
        "knapsack" => (
            packing::knapsack,
            &["list", "weights", "profits", "limit", "condition"],
        ),

        _ => return Err(xml::unsupported(constraint.node)),
    };

    check_shape(constraint.node, known)?;
    reader(constraint)
}
