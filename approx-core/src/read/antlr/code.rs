//! Code in the target language, which may be Java, C#, Python, Go and more. It is never parsed,
//! only split into words and signs.

/// The words and single signs of some code, without its strings and comments.
pub(super) struct Pieces<'c> {
    rest: &'c str,
}

pub(super) fn pieces(code: &str) -> Pieces<'_> {
    Pieces { rest: code }
}

impl<'c> Iterator for Pieces<'c> {
    type Item = &'c str;

    fn next(&mut self) -> Option<&'c str> {
        loop {
            let rest = self.rest.trim_start();
            let first = rest.chars().next()?;
            let ignored = match first {
                '/' if rest.starts_with("//") => Some(rest.find('\n').unwrap_or(rest.len())),
                '/' if rest.starts_with("/*") => {
                    Some(rest[2..].find("*/").map_or(rest.len(), |inside| inside + 4))
                }
                '\\' => Some(rest.ceil_char_boundary(2)),
                '"' | '\'' => string_length(rest, first),
                _ => None,
            };
            if let Some(length) = ignored {
                self.rest = &rest[length..];
                continue;
            }
            let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
            let piece;
            (piece, self.rest) = rest.split_at(word.max(first.len_utf8()));
            return Some(piece);
        }
    }
}

/// The length of the string that `code` starts with. A quote without a partner on its line starts
/// none: it may be an apostrophe in a Python comment.
fn string_length(code: &str, quote: char) -> Option<usize> {
    let mut characters = code.char_indices().skip(1);
    loop {
        match characters.next()? {
            (_, '\n') => return None,
            (_, '\\') => _ = characters.next(),
            (offset, c) if c == quote => return Some(offset + 1),
            _ => {}
        }
    }
}

/// The length of `text` up to and with the `close` that belongs to the `open` it starts with.
pub(super) fn bracketed_length(text: &str, open: char, close: char) -> Option<usize> {
    let (mut pieces, mut depth) = (pieces(text), 0usize);
    loop {
        let piece = pieces.next()?;
        depth =
            depth + usize::from(piece.starts_with(open)) - usize::from(piece.starts_with(close));
        if depth == 0 {
            return Some(text.len() - pieces.rest.len());
        }
    }
}
