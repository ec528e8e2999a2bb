//! Guarded XML parsing, and the few things that every XML reader asks of a node.

use std::borrow::Cow;

pub use roxmltree::Node;
use roxmltree::{Document, Error, ParsingOptions};

use super::text::offset_of;
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::{XML_DEPTH, XML_NODES};
use crate::base::text::printable;

pub fn parse(text: &str) -> Result<Document<'_>, Fault> {
    check_nesting_and_entities(text)?;

    let trimmed = text.trim_start();
    if trimmed.starts_with("<?xml") && trimmed.len() < text.len() {
        fault!(
            text.len() - trimmed.len(),
            "the XML declaration must be the first thing in the file"
        );
    }

    let options = ParsingOptions {
        allow_dtd: true,
        nodes_limit: XML_NODES,
        ..Default::default()
    };
    Document::parse_with_options(text, options).map_err(|error| fault_of(text, &error))
}

fn fault_of(text: &str, error: &Error) -> Fault {
    match error {
        Error::NodesLimitReached => {
            Fault::new(0, format!("the XML passes the limit of {XML_NODES} nodes"))
        }
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => Fault::new(
            text.trim_end().len(),
            "the XML ends too soon: an element is not closed",
        ),
        _ => {
            let position = error.pos();
            let at = offset_of(text, position.row as usize, position.col as usize);
            let message = error.to_string().replace(&format!(" at {position}"), "");
            Fault::new(at, format!("bad XML: {message}"))
        }
    }
}

/// The parser recurses and expands entities, so both are checked before it runs.
fn check_nesting_and_entities(text: &str) -> Result<(), Fault> {
    let mut depth = 0usize;
    let mut scanned = 0;

    while let Some(distance) = text[scanned..].find('<') {
        let start = scanned + distance;
        let markup = &text[start..];
        if markup.starts_with("<!ENTITY") {
            fault!(start, "<!ENTITY is not supported");
        }

        if let Some(length) = non_element_length(markup) {
            scanned = start + length;
        } else if markup.starts_with("</") {
            depth = depth.saturating_sub(1);
            scanned = start + 1;
        } else {
            let length = start_tag_length(markup);
            let is_empty_element = markup[..length].ends_with('/');
            if !is_empty_element {
                depth += 1;
            }
            scanned = start + length;
        }

        if depth > XML_DEPTH {
            fault!(
                start,
                "elements are nested past the limit of {XML_DEPTH} levels"
            );
        }
    }
    Ok(())
}

/// How far to skip at a comment, a CDATA section, a processing instruction or a declaration. `None`
/// at a tag. Only the `<` of a declaration is skipped, since it may hold further markup.
fn non_element_length(markup: &str) -> Option<usize> {
    let up_to = |end: &str| markup.find(end).unwrap_or(markup.len());
    match markup.as_bytes() {
        [b'<', b'?', ..] => Some(up_to("?>")),
        [b'<', b'!', b'-', b'-', ..] => Some(up_to("-->")),
        [b'<', b'!', rest @ ..] if rest.starts_with(b"[CDATA[") => Some(up_to("]]>")),
        [b'<', b'!', ..] => Some(1),
        _ => None,
    }
}

/// Where the `>` of a tag is, outside quotes.
fn start_tag_length(markup: &str) -> usize {
    let mut open_quote = None;
    for (position, byte) in markup.bytes().enumerate() {
        match (open_quote, byte) {
            (None, b'>') => return position,
            (None, b'"' | b'\'') => open_quote = Some(byte),
            (Some(quote), _) if quote == byte => open_quote = None,
            _ => {}
        }
    }
    markup.len()
}

/// The name of the first element, without its namespace prefix. It tells formats apart with no need
/// to parse, and so does not say that the XML is well formed.
pub fn root_tag(text: &str) -> Option<&str> {
    let mut markup = text.trim_start();
    while let Some(length) = non_element_length(markup) {
        let rest = &markup[length..];
        markup = &rest[rest.find('<')?..];
    }

    let ends_name = |c: char| c.is_whitespace() || c == '/' || c == '>';
    let name = markup.strip_prefix('<')?.split(ends_name).next()?;
    name.rsplit(':').next()
}

pub fn tag<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

/// The byte offset where a node starts.
pub fn at(node: Node) -> usize {
    node.range().start
}

pub fn elements<'a, 'i>(
    node: Node<'a, 'i>,
) -> impl DoubleEndedIterator<Item = Node<'a, 'i>> + Clone {
    node.children().filter(Node::is_element)
}

pub fn child<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Option<Node<'a, 'i>> {
    elements(node).find(|&child| tag(child) == name)
}

pub fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Result<&'a str, Fault> {
    match node.attribute(name) {
        Some(value) => Ok(value),
        None => fault!(at(node), "<{}> needs the attribute {name}", tag(node)),
    }
}

/// The node's own text, whole even where comments break it up.
pub fn text<'a>(node: Node<'a, '_>) -> Cow<'a, str> {
    let pieces: Vec<_> = node
        .children()
        .filter(Node::is_text)
        .filter_map(|piece| piece.text())
        .collect();
    if let [only] = pieces[..] {
        only.into()
    } else {
        pieces.concat().into()
    }
}

pub fn unsupported(node: Node) -> Fault {
    let inside = match node.parent_element() {
        Some(parent) => format!(" in <{}>", tag(parent)),
        None => String::new(),
    };
    Fault::new(
        at(node),
        format!("<{}>{inside} is not supported", tag(node)),
    )
}

/// Text that is safe in an element or an attribute.
pub fn escape(text: &str) -> String {
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
