//! The habits of other notations, and what ABNF has in their place.

use crate::{
    diagnostic::Diagnostic,
    read::{
        scan::{Scanner, is_space},
        suspicious::doubt,
    },
};

/// Adds to `error` what to write in place of the text here.
pub(super) fn with_advice(error: Diagnostic, scanner: &Scanner<'_>) -> Diagnostic {
    let advice = match scanner.peek() {
        Some('|') => "ABNF separates alternatives with `/`",
        Some('+') => "ABNF writes one or more as `1*element`",
        Some('?') => "ABNF writes an option as `[element]`",
        Some('{') => "ABNF puts the counts first, as in `*element` and `2*5element`",
        Some('-' | '.') => "ABNF writes a range as `%x30-39`",
        Some(',') => "ABNF writes a sequence with only spaces between its elements",
        Some('/') if scanner.since(0).ends_with('/') => "ABNF starts a comment with `;`",
        Some('=') => "start each rule on a line of its own",
        _ if scanner.since(0).trim_end().ends_with('*') => "ABNF puts `*` before its element",
        _ => return error,
    };
    error.with_help(advice)
}

/// Checks the `*` or `#` that runs from `start` to here. RFC 5234 has its element follow at once,
/// so with a blank in between, `a* b` and `a # b` are most likely a repeated `a` and a comment.
pub(super) fn check_operator(scanner: &Scanner<'_>, start: usize) -> Option<Diagnostic> {
    scanner.peek().filter(|&c| is_space(c))?;
    let is_attached = !scanner.since(0)[..start].ends_with(|c| is_space(c) || "=/([".contains(c));
    let (message, help) = match scanner.since(start) {
        "*" if is_attached => {
            ("this `*` repeats the element after it, and not the one before", "write `*element`")
        }
        "#" => (
            "this `#` makes a list of the element after it, and starts no comment",
            "start a comment with `;`, and write a list as `#element`",
        ),
        _ => return None,
    };
    Some(doubt(&scanner.span(start), message, help))
}

/// Checks the count that runs from `start` to here. `0x41` is the rule `x41`, repeated zero times.
pub(super) fn check_count(scanner: &Scanner<'_>, start: usize) -> Option<Diagnostic> {
    let mut after = *scanner;
    let digits = after.take_while(|c| c.is_ascii_alphanumeric()).strip_prefix(['x', 'X'])?;
    let is_number = scanner.since(start) == "0" && u32::from_str_radix(digits, 16).is_ok();
    let message = "this repeats a rule zero times, and is no number";
    is_number.then(|| doubt(&after.span(start), message, format!("write `%x{digits}`")))
}
