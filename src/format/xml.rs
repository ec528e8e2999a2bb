//! Guarded XML parsing, and the few things that every XML reader asks of a node.

use std::borrow::Cow;

pub use roxmltree::Node;
use roxmltree::{Document, ParsingOptions};

use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::{XML_DEPTH, XML_NODES};
use crate::base::text::printable;

/// The parser recurses and expands entities, so both are checked before it runs.
fn check_shape(text: &str) -> Result<(), Fault> {
    let (mut depth, mut at) = (0usize, 0);
    while let Some(start) = text[at..].find('<').map(|offset| at + offset) {
        let rest = &text[start..];
        let until = |end: &str| rest.find(end).unwrap_or(rest.len());
        at = start
            + match rest.as_bytes().get(1) {
                _ if rest.starts_with("<!ENTITY") => fault!(start, "<!ENTITY is not supported"),
                _ if rest.starts_with("<!--") => until("-->"),
                _ if rest.starts_with("<![CDATA[") => until("]]>"),
                Some(b'?') => until("?>"),
                Some(b'!') => 1,
                Some(b'/') => {
                    depth = depth.saturating_sub(1);
                    1
                }
                _ => {
                    let end = tag_end(rest);
                    depth += usize::from(!rest[..end].ends_with('/'));
                    end
                }
            };
        if depth > XML_DEPTH {
            fault!(
                start,
                "elements are nested past the limit of {XML_DEPTH} levels"
            );
        }
    }
    Ok(())
}

/// Where the `>` of a tag is, outside quotes.
fn tag_end(tag: &str) -> usize {
    let mut quote = None;
    let closes = |byte: u8| {
        match (quote, byte) {
            (None, b'"' | b'\'') => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    };
    tag.bytes().position(closes).unwrap_or(tag.len())
}

pub fn parse(text: &str) -> Result<Document<'_>, Fault> {
    check_shape(text)?;
    if text.trim_start().starts_with("<?xml") && !text.starts_with('<') {
        fault!(
            text.len() - text.trim_start().len(),
            "the XML declaration must be the first thing in the file"
        );
    }
    let options = ParsingOptions {
        allow_dtd: true,
        nodes_limit: XML_NODES,
        ..Default::default()
    };
    Document::parse_with_options(text, options).map_err(|error| {
        let place = error.pos();
        let line: usize = text
            .split_inclusive('\n')
            .take(place.row as usize - 1)
            .map(str::len)
            .sum();
        let column: usize = text[line..]
            .chars()
            .take(place.col as usize - 1)
            .map(char::len_utf8)
            .sum();
        let message = error.to_string().replace(&format!(" at {place}"), "");
        match error {
            roxmltree::Error::NodesLimitReached => {
                Fault::new(0, format!("the XML passes the limit of {XML_NODES} nodes"))
            }
            roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
                Fault::new(
                    text.trim_end().len(),
                    "the XML ends too soon: an element is not closed",
                )
            }
            _ => Fault::new(line + column, format!("bad XML: {message}")),
        }
    })
}

pub fn tag<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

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
    node.attribute(name).ok_or_else(|| {
        Fault::new(
            at(node),
            format!("<{}> needs the attribute {name}", tag(node)),
        )
    })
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
    let inside = node
        .parent_element()
        .map_or(String::new(), |parent| format!(" in <{}>", tag(parent)));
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
