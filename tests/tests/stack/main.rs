//! The method `stack`, and when `auto` takes it.

mod auto;
mod brackets;
mod corpus;
mod hostile;
mod properties;

use approx_core::{Compiled, Format, Grammar, Options, StackReport};

#[track_caller]
fn compile(text: &str, options: &Options) -> Compiled {
    let compiled = Grammar::from_text(text, Format::Approx).and_then(|it| it.compile(options));
    compiled.unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn method(name: &str) -> Options {
    Options::new().method(name.parse().unwrap())
}

#[track_caller]
fn stack_of(recognizer: &Compiled) -> StackReport {
    recognizer.report().stack.unwrap_or_else(|| panic!("{recognizer:?} has no stack"))
}

/// `inside` within `depth` pairs of brackets.
fn nested(depth: usize, open: &str, inside: &str, close: &str) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

/// Lists and records, like JSON's but smaller.
const DATA: &str = r##"
    value  = re!("[0-9]+") | string | list | record;
    list   = "[" (value ("," value)*)? "]";
    record = "{" (string ":" value ("," string ":" value)*)? "}";
    string = '"' re!(r#"[^"]*"#) '"';
"##;

/// Brackets that may also be plain text.
const REMARKS: &str = r#"text = (remark | "(" | "x")*; remark = "(" text ")";"#;

const DANGLING_ELSE: &str = r#"s = "i" s | "i" s "e" s | "{" s* "}" | "x";"#;
