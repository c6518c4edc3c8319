//! Characters, words and lines in an input that need not be UTF-8.

use super::Phrase;

/// The character that `bytes` begin with, if they begin with one.
fn first_character(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// The start of the character that `offset` is inside of, or else `offset` itself.
pub(super) fn floor_to_character(input: &[u8], offset: usize) -> usize {
    let offset = offset.min(input.len());
    if !matches!(input.get(offset), Some(0x80..=0xbf)) {
        return offset;
    }
    let covers = |&start: &usize| end_of_character(input, start) > offset;
    (offset.saturating_sub(3)..offset).find(covers).unwrap_or(offset)
}

/// The end of the character that `offset` is inside of, or else `offset` itself.
pub(super) fn ceil_to_character(input: &[u8], offset: usize) -> usize {
    let start = floor_to_character(input, offset);
    if start < offset { end_of_character(input, start) } else { start }
}

/// Where a misspelled literal ends that is right up to `stop`. It takes in the rest of its word.
pub(super) fn end_of_literal(input: &[u8], stop: usize) -> usize {
    let last = floor_to_character(input, stop.saturating_sub(1));
    end_of_letters(input, last).max(stop)
}

/// Where the character at `start` ends. CRLF counts as one, and so does a byte that begins none.
pub(super) fn end_of_character(input: &[u8], start: usize) -> usize {
    match input.get(start..) {
        None | Some([]) => start,
        Some([b'\r', b'\n', ..]) => start + 2,
        Some(rest) => start + first_character(rest).map_or(1, char::len_utf8),
    }
}

/// Where the word at `start` ends, or the one character there if that is no letter or digit.
pub(super) fn end_of_word(input: &[u8], start: usize) -> usize {
    end_of_letters(input, start).max(end_of_character(input, start))
}

/// Where the letters and digits from `start` on end.
pub(super) fn end_of_letters(input: &[u8], start: usize) -> usize {
    // Unicode's own table of letters would take more flash than all the rest of a message.
    let is_letter = |c: &char| c.is_ascii_alphanumeric() || ('\u{c0}'..'\u{2000}').contains(c);
    let mut end = start;
    while let Some(c) = input.get(end..).and_then(first_character).filter(is_letter) {
        end += c.len_utf8();
        if end - start > MAX_WORD {
            break;
        }
    }
    end
}

/// No more of a word than about this many bytes is blamed.
const MAX_WORD: usize = 1 << 10;

/// A message shows no more than this of what was found, so that it has room for what was expected.
const MAX_FOUND: usize = 30;

/// What a message calls this piece of the input.
pub(super) fn found(piece: &[u8]) -> Phrase<'_> {
    match piece.utf8_chunks().next().map(|chunk| (chunk.valid(), chunk.invalid())) {
        None => Phrase::End,
        Some(("", &[byte, ..])) => Phrase::Byte(byte),
        Some((text, [])) if text.len() <= MAX_FOUND => Phrase::Text(text),
        Some((text, _)) => Phrase::Beginning(&text[..text.floor_char_boundary(MAX_FOUND)]),
    }
}

pub(super) fn line_and_column(input: &[u8], offset: usize) -> (u32, u32) {
    let before = input.get(..offset).unwrap_or(input);
    let line = before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    let characters =
        line.utf8_chunks().map(|chunk| chunk.valid().chars().count() + chunk.invalid().len());
    let lines = before.iter().filter(|&&byte| byte == b'\n').count();
    (count_from_one(lines), count_from_one(characters.sum()))
}

pub(super) fn count_from_one(index: usize) -> u32 {
    u32::try_from(index).unwrap_or(u32::MAX).saturating_add(1)
}
