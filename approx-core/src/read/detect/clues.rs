//! What can be observed in a text, as evidence for a notation.

use super::{shape::Shape, text::Text};
use crate::{
    diagnostic::Diagnostic,
    options::Reading,
    read::{
        abnf,
        bnf::{self, starts_with_hex},
        inline,
        scan::{Parsed, Scanner, is_word},
    },
};

fn has_no_errors<T>(read: impl FnOnce(&mut Vec<Diagnostic>) -> Parsed<T>) -> bool {
    let mut found = vec![];
    read(&mut found).is_ok() && !found.iter().any(Diagnostic::is_error)
}

pub(super) fn reads_as_abnf(text: &Text<'_>) -> bool {
    has_no_errors(|found| abnf::read(text.source, &Reading::default(), found))
}

pub(super) fn reads_as_approx(text: &Text<'_>) -> bool {
    has_no_errors(|found| Ok(inline::read(text.source, found)))
}

pub(super) fn reads_as_ebnf(text: &Text<'_>) -> bool {
    has_no_errors(|found| bnf::w3c::read(text.source, found))
}

pub(super) fn reads_as_gbnf(text: &Text<'_>) -> bool {
    has_no_errors(|found| bnf::gbnf::read(text.source, found))
}

/// `%x41`, `=/` or `1*name`.
pub(super) fn has_abnf_operator(text: &Text<'_>) -> bool {
    let is_count = |bytes: &[u8]| matches!(bytes, [b' ', b'0'..=b'9', b'*', next] if *next != b' ');
    text.has(&["%x", "%d", "%b", "%s", "%i", "=/"])
        || text.code().as_bytes().windows(4).any(is_count)
}

/// Whether most rules end with `;` or `.`. In ABNF, one here and there is an empty comment.
pub(super) fn ends_its_rules(text: &Text<'_>) -> bool {
    let dots = text.code().lines().filter(|line| line.trim_end().ends_with('.'));
    let ends = text.code().matches(';').count() + dots.count();
    2 * ends > text.rule_names().count()
}

/// W3C's notation has `::=`, so a `.ebnf` file with `name = ... ;` is in ISO's.
pub(super) fn is_named_iso(text: &Text<'_>) -> bool {
    text.extension == "ebnf" && ends_its_rules(text) && !has_abnf_operator(text)
}

/// `a, b`, `{ a }`, or `[a]` beside `|`.
pub(super) fn has_iso_operator(text: &Text<'_>) -> bool {
    let has_option = || text.has(&["["]) && text.has(&["|"]);
    ends_its_rules(text) && (text.has(&[", ", "{ ", "= {", "={"]) || has_option())
}

/// What GBNF would take for a comment (`#x20`), for three names (`A - B`), or not at all.
pub(super) fn has_w3c_construct(text: &Text<'_>) -> bool {
    let has_hex = |part: &str| part.match_indices("#x").any(|(at, _)| starts_with_hex(&part[at..]));
    text.has(&[" - ", "\n- ", " -\n", "@terminals", "@pass", "<?TOKENS?>"])
        || has_hex(text.code())
        || text.quoted().any(|part| part.starts_with('[') && has_hex(part))
}

/// `{2}` or `{2,5}`.
pub(super) fn has_count(text: &Text<'_>) -> bool {
    let is_count = |rest: &str| rest.trim_start().starts_with(|c: char| c.is_ascii_digit());
    text.code().split('{').skip(1).any(is_count)
}

/// A backslash before a letter, a digit or another backslash, in a class or in double quotes.
pub(super) fn has_escape(text: &Text<'_>) -> bool {
    let is_escape =
        |pair: &[u8]| pair[0] == b'\\' && (pair[1].is_ascii_alphanumeric() || pair[1] == b'\\');
    text.quoted().any(|part| !part.starts_with('\'') && part.as_bytes().windows(2).any(is_escape))
}

/// NLTK has probabilities or features in brackets, and never both.
pub(super) fn first_bracket_has_number(text: &Text<'_>) -> Option<bool> {
    let (_, after) = text.code().split_once('[')?;
    Some(after.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '.'))
}

/// `lexer grammar Name;`. JSGF has `grammar name;` too, but then come names in angle brackets.
pub(super) fn has_antlr_header(text: &Text<'_>) -> bool {
    let mut scanner = Scanner::new(text.source);
    let mut token = || {
        loop {
            scanner.skip_space();
            if scanner.sees("//") {
                scanner.skip_line();
            } else if !scanner.block_comment("/*", "*/").unwrap_or(false) {
                break;
            }
        }
        let start = scanner.offset();
        if scanner.take_while(is_word).is_empty() {
            scanner.bump();
        }
        scanner.since(start)
    };
    match std::array::from_fn(|_| token()) {
        ["lexer" | "parser", "grammar", _, ";", _] => true,
        ["grammar", _, ";", first, second] => {
            ![first, second].contains(&"<") && !["", "#"].contains(&first)
        }
        _ => false,
    }
}

/// Whether the rules are `name : ...`, and a line has one of these beginnings.
pub(super) fn has_colon_line(text: &Text<'_>, starts: &[&str]) -> bool {
    text.shape() == Some(Shape::Colon)
        && text.source.text.lines().any(|line| starts.iter().any(|start| line.starts_with(start)))
}

pub(super) fn is_yacc(text: &Text<'_>) -> bool {
    let has_divider = || text.source.text.lines().any(|line| line.trim_end() == "%%");
    (text.source.text.contains("%%") && has_divider() && !has_antlr_header(text))
        || has_colon_line(text, &["%token", "%left", "%right", "%{"])
}

fn is_xml(text: &Text<'_>) -> bool {
    ["<?xml", "<!", "<grammar ", "<xs:", "<xsd:", "<schema "]
        .iter()
        .any(|tag| text.starts_with(tag))
}

pub(super) fn is_srgs(text: &Text<'_>) -> bool {
    text.starts_with("#ABNF ") || (is_xml(text) && text.source.text.contains("<rule "))
}

pub(super) fn is_xml_schema(text: &Text<'_>) -> bool {
    let marks = ["XMLSchema", "<!ELEMENT", "relaxng.org"];
    is_xml(text) && marks.iter().any(|mark| text.source.text.contains(mark))
}

pub(super) fn is_json(text: &Text<'_>) -> bool {
    let inside = text.source.text.trim_start().strip_prefix(['{', '[']);
    inside.is_some_and(|inside| inside.trim_start().starts_with(['"', '{']))
}

/// A schema in JSON or in YAML.
pub(super) fn is_json_schema(text: &Text<'_>) -> bool {
    let keys = [
        "$schema",
        "$ref",
        "$defs",
        "type",
        "properties",
        "enum",
        "const",
        "oneOf",
        "anyOf",
        "allOf",
    ];
    (is_json(text) && keys.iter().any(|key| text.source.text.contains(&format!("\"{key}\""))))
        || has_colon_line(text, &["$schema:", "openapi:", "properties:", "type: object"])
}
