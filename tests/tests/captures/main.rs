//! Captures and search.

mod antlr;
mod choice;
mod corpus;
mod find;
mod generated;
mod oracle;
mod random;
mod refusals;
mod standalone;

use std::ops::Range;

use approx_core::{Capturer, Format, Grammar, NamedCaptures, Options, Verdict};

/// Matches in the order in which they end.
type Spans = Vec<(String, Range<usize>)>;

const JSON: &str = r##"
    json   = space value space;
    value  = object | array | string | number | "true" | "false" | "null";
    object = "{" space (member ("," space member)*)? "}";
    member = key space ":" space value space;
    key    = string;
    array  = "[" space (value space ("," space value space)*)? "]";
    string = "\"" (re!(r#"[^"\\]"#) | "\\" re!(r#"["\\n]"#))* "\"";
    number = '0'..='9'+;
    space  = (" " | "\n")*;
"##;

#[track_caller]
fn grammar(rules: &str) -> Grammar {
    Grammar::from_text(rules, Format::Approx).unwrap_or_else(|error| panic!("{error}"))
}

/// `names` are split at spaces.
fn capturing(names: &str) -> Options {
    names.split_whitespace().fold(Options::new(), Options::captures)
}

fn spans(captures: &NamedCaptures<'_, '_>) -> Spans {
    captures.iter().map(|found| (found.rule().to_owned(), found.span())).collect()
}

/// What a scanner reports of `input`, when that comes `size` bytes at a time.
fn scanned(capturer: &Capturer, input: &str, size: usize) -> Result<Spans, Verdict> {
    let (mut scanner, mut spans) = (capturer.capture_scanner(), vec![]);
    let mut report = |rule: &str, span| spans.push((rule.to_owned(), span));
    input.as_bytes().chunks(size).for_each(|piece| scanner.feed(piece, &mut report));
    match scanner.finish(report) {
        Verdict::Yes => Ok(spans),
        other => Err(other),
    }
}
