//! Mistakes as `rustc` shows them, or as JSON.

use std::{fmt::Write as _, io::Write, path::Path};

use approx_core::Mismatch;
use serde_json::json;

use crate::{
    failure::{Failure, Status},
    output,
};

/// Where a text that was checked comes from.
pub struct Place<'p> {
    pub path: &'p Path,
    /// The line of the file on which the text begins.
    pub first_line: usize,
    pub text: &'p [u8],
}

pub struct Report {
    is_json: bool,
    /// The worst so far.
    pub status: Status,
}

impl Report {
    pub fn new(is_json: bool) -> Self {
        Self { is_json, status: Status::Done }
    }

    pub fn add(&mut self, mismatch: &Mismatch, place: &Place<'_>) -> Result<(), Failure> {
        let is_known = mismatch.verdict().is_no() && self.status != Status::Failed;
        self.status = if is_known { Status::NothingSelected } else { Status::Failed };
        let text = if self.is_json {
            as_json(mismatch, place)
        } else {
            let name = if place.path == "-" { Path::new("<stdin>") } else { place.path };
            let diagnostic =
                mismatch.diagnostic(&name.to_string_lossy(), place.first_line, place.text);
            format!("{}\n\n", diagnostic.colored())
        };
        // The stream drops the colours unless it is a terminal and `NO_COLOR` allows them.
        anstream::stdout().write_all(text.as_bytes()).map_err(output::stdout_failure)
    }
}

fn as_json(mismatch: &Mismatch, place: &Place<'_>) -> String {
    let object = json!({
        "file": place.path.to_string_lossy(),
        "line": place.first_line - 1 + mismatch.line(),
        "column": mismatch.column(),
        "offset": mismatch.offset(),
        "length": mismatch.span().len(),
        "verdict": mismatch.verdict().as_str(),
        "message": mismatch.message().to_string(),
        "expected": mismatch.expected().map(|phrase| phrase.to_string()).collect::<Vec<_>>(),
        "found": mismatch.found().to_string(),
    });
    // JSON lets the control characters above ASCII's stand as they are, as in a file's name.
    let mut line = String::new();
    for c in object.to_string().chars() {
        let _ =
            if c.is_control() { write!(line, "\\u{:04x}", c as u32) } else { line.write_char(c) };
    }
    line + "\n"
}
