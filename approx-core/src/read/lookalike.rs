//! Characters that look like the signs of a notation, and are not.
//!
//! They come from word processors, PDF files and input methods for East Asian scripts. On the page,
//! `a ｜ b` cannot be told from `a | b`.

/// The ASCII sign that `c` looks like.
pub(super) fn plain(c: char) -> Option<char> {
    Some(match c {
        '“' | '”' | '„' | '‟' | '«' | '»' | '″' => '"',
        '‘' | '’' | '‚' | '‛' | '′' => '\'',
        '∣' | '│' | '┃' | '¦' | 'ǀ' | '⏐' | '❘' | '￨' => '|',
        '\u{2010}'..='\u{2015}' | '−' | '﹣' => '-',
        '∗' | '⁎' | '﹡' | '✱' => '*',
        '⁺' | '﹢' => '+',
        '⁄' | '∕' => '/',
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' | '﹤' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' | '›' | '﹥' => '>',
        '【' | '〔' => '[',
        '】' | '〕' => ']',
        'ˆ' | '‸' => '^',
        '∶' | '꞉' => ':',
        '\u{37e}' => ';',
        // The full-width forms are in the order of ASCII.
        '！'..='～' => {
            return char::from_u32(u32::from(c) - 0xFEE0).filter(char::is_ascii_punctuation);
        }
        _ => return None,
    })
}

/// The ASCII quote that a word processor would have replaced with `c`.
pub(super) fn plain_quote(c: char) -> Option<char> {
    plain(c).filter(|plain| matches!(plain, '"' | '\''))
}

/// Whether `c` takes no room on the page, and means nothing in any script. The two joiners do.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// `c` with its code point, which is all that tells it from the sign that it looks like.
pub(super) fn shown(c: char) -> String {
    format!("`{}` (U+{:04X})", c.escape_debug(), u32::from(c))
}

/// What to do about `c` where a notation has no place for it.
pub(super) fn advice(c: char) -> Option<String> {
    let sign = match c {
        _ if is_invisible(c) => return Some("delete this invisible character".into()),
        '→' | '⟶' | '⇒' | '➔' => "->".into(),
        '⩴' | '≔' => "::=".into(),
        '…' => return Some("write out what the dots stand for".into()),
        _ => plain(c)?.to_string(),
    };
    Some(format!("replace it with a plain `{sign}`"))
}

/// Whether `text` is an epsilon, in any of its shapes.
pub(super) fn is_epsilon(text: &str) -> bool {
    matches!(text, "ε" | "ϵ" | "ɛ" | "𝜀" | "𝜖" | "𝛆" | "𝛜" | "ℇ")
}

/// Whether textbooks write the empty string as `text`.
pub(crate) fn is_empty_sign(text: &str) -> bool {
    let names = ["epsilon", "\\epsilon", "\\varepsilon", "eps", "empty", "%empty", "lambda"];
    is_epsilon(text)
        || matches!(text, "λ" | "Λ" | "𝜆" | "∈" | "∊" | "є" | "∅")
        || names.iter().any(|name| name.eq_ignore_ascii_case(text))
}
