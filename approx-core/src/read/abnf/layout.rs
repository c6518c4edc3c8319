//! What lies between the tokens of ABNF: comments, indentation and the page breaks of an RFC.

use crate::read::scan::{Scanner, is_space};

/// Skips to the next token. If that is the first on its line, gives its indentation.
pub(super) fn skip(scanner: &mut Scanner<'_>) -> Option<usize> {
    let mut is_new_line = scanner.since(0).is_empty() || scanner.since(0).ends_with('\n');
    loop {
        let start = scanner.offset();
        scanner.skip_blanks();
        if scanner.sees(";") || (is_new_line && is_page_break(scanner.rest_of_line())) {
            scanner.skip_line();
            continue;
        }
        if !scanner.eat("\n") {
            return is_new_line.then(|| width(scanner.since(start)));
        }
        is_new_line = true;
    }
}

/// The indentation of the token here, which is the first on its line.
pub(super) fn indentation(scanner: &Scanner<'_>) -> usize {
    let before = scanner.since(0);
    width(&before[before.trim_end_matches(|c| c != '\n' && is_space(c)).len()..])
}

fn width(blanks: &str) -> usize {
    blanks.chars().fold(0, |column, c| match c {
        '\t' => column / 8 * 8 + 8,
        '\u{c}' | '\u{feff}' => column,
        _ => column + 1,
    })
}

/// Whether this is the footer or header of a page. Neither can be valid ABNF.
fn is_page_break(line: &str) -> bool {
    let line = line.trim_end();
    let is_digit = |c: char| c.is_ascii_digit();
    let is_footer = line
        .strip_suffix(']')
        .is_some_and(|line| line.trim_end_matches(is_digit).ends_with("[Page "));
    let is_header = ["RFC ", "Internet-Draft ", "Internet Draft ", "INTERNET-DRAFT "]
        .iter()
        .any(|series| line.starts_with(series))
        && line.ends_with(is_digit)
        && line.trim_end_matches(is_digit).ends_with(' ');
    (is_footer || is_header) && !line.contains([';', '='])
}
