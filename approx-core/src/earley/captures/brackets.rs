//! An input with labelled brackets around its matches (Mohri and Nederhof 2001).

use alloc::{string::String, vec, vec::Vec};
use core::ops::Range;

use super::{nfa::CapturedRule, search::Subtree};

/// `matches` are in the order in which they end, and `text_of` gives the pieces of text for some letters.
pub(super) fn write<'t>(
    rules: &[CapturedRule],
    matches: &[Subtree],
    letter_count: usize,
    text_of: impl Fn(Range<usize>) -> Vec<&'t [u8]>,
) -> String {
    let mut out = String::new();
    let mut written = 0;
    let mut catch_up = |out: &mut String, letter: usize| {
        for text in text_of(core::mem::replace(&mut written, letter)..letter) {
            out.push(' ');
            write_text(out, text);
        }
    };
    // A match's bracket opens just before that of the first match inside it.
    let mut opening = vec![vec![]; matches.len()];
    for (index, found) in matches.iter().enumerate() {
        opening[index - found.inner].push(found);
    }
    for (closing, opening) in matches.iter().zip(opening) {
        for found in opening.into_iter().rev() {
            catch_up(&mut out, found.letters.start);
            out.push_str(" (");
            write_text(&mut out, rules[found.rule as usize].name.as_bytes());
        }
        catch_up(&mut out, closing.letters.end);
        out.push(')');
    }
    catch_up(&mut out, letter_count);
    out.split_off(out.len().min(1))
}

/// Text stands bare, unless it could be taken for a bracket or a gap, or cannot be seen.
fn write_text(out: &mut String, text: &[u8]) {
    let mut escaped = String::new();
    for chunk in text.utf8_chunks() {
        // Unlike that of a `char`, the escaping of a `str` leaves a combining mark on its letter.
        for (index, part) in chunk.valid().split('\'').enumerate() {
            escaped.extend((index > 0).then_some('\'').into_iter().chain(part.escape_debug()));
        }
        escaped.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    let is_special = |c: char| c.is_whitespace() || "()\\".contains(c);
    let quote = if escaped.is_empty() || escaped.contains(is_special) { "\"" } else { "" };
    out.extend([quote, &escaped, quote]);
}
