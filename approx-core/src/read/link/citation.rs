//! Telling prose that only points to a rule from prose that says something of its own.
//!
//! `<host, see [URI], Section 3.2.2>` is the rule `host`. `<DIGIT in base 8>` is not `DIGIT`.

use std::path::Path;

/// The words that may lead from a rule's name to the place where it is defined.
const LEADING: [&str; 12] = [
    "see",
    "as",
    "defined",
    "specified",
    "described",
    "given",
    "imported",
    "in",
    "from",
    "of",
    "by",
    "per",
];
/// The words that may come before a number.
const NUMBERED: [&str; 8] = ["rfc", "std", "bcp", "section", "sections", "sec", "appendix", "§"];

/// Prose such as `name` or `name, see RFC 3986`.
pub(super) struct Citation<'p> {
    pub(super) rule: &'p str,
    pub(super) documents: Vec<Document>,
}

/// What a text is called, without case and punctuation: `rfc3986`, `uri`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Document(String);

impl<'p> Citation<'p> {
    pub(super) fn parse(prose: &'p str) -> Option<Self> {
        let mut words = words(prose);
        let rule = words.next()?;
        let (mut previous, mut has_place) = ("", false);
        for word in words {
            let is_place =
                is_document(previous, word) || is_among(previous, &NUMBERED) && is_number(word);
            if !(is_place || is_among(word, &LEADING) || is_among(word, &NUMBERED)) {
                return None;
            }
            (previous, has_place) = (word, has_place || is_place);
        }
        (has_place || previous.is_empty()).then(|| Self { rule, documents: documents(prose) })
    }
}

/// The documents that any prose mentions.
pub(super) fn documents(prose: &str) -> Vec<Document> {
    let pairs = [""].into_iter().chain(words(prose)).zip(words(prose));
    let named = pairs.filter(|(previous, word)| is_document(previous, word));
    named.map(|(_, word)| Document::new(word)).collect()
}

impl Document {
    /// An RFC goes by its number, since that is all that `RFC 3986` and `[RFC3986]` share.
    fn new(name: &str) -> Self {
        let name: String = name.chars().filter(|c| c.is_alphanumeric()).collect();
        Self(name.to_lowercase().trim_start_matches("rfc").to_owned())
    }

    /// Whether this is RFC 5234 or one of its forerunners, which have the core rules.
    pub(super) fn defines_abnf(&self) -> bool {
        matches!(self.0.as_str(), "5234" | "4234" | "2234" | "abnf")
    }

    /// Whether the name of `file` says that it is this document, as `rfc3986.abnf` and `uri-v2.abnf` do.
    pub(super) fn names(&self, file: &str) -> bool {
        let stem = Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
        let mut parts = stem.split(|c: char| !c.is_alphanumeric());
        Self::new(&stem) == *self || parts.any(|part| Self::new(part) == *self)
    }
}

fn words(prose: &str) -> impl Iterator<Item = &str> {
    let words = prose.split([' ', ',', ';', ':', '(', ')']).map(|word| word.trim_end_matches('.'));
    words.filter(|word| !word.is_empty())
}

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// `3.2.2` or `B.1`.
fn is_number(word: &str) -> bool {
    word.chars().all(|c| c.is_ascii_digit() || c.is_ascii_uppercase() || c == '.')
}

fn is_document(previous: &str, word: &str) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_capitals = word.starts_with(char::is_uppercase) && !word.contains(char::is_lowercase);
    // `[a-f]` and `[0-7]` are classes, and `[URI]` and `[12]` are keys of a bibliography.
    let is_key =
        word.strip_prefix('[').and_then(|word| word.strip_suffix(']')).is_some_and(|key| {
            !matches!(key.as_bytes(), [] | [b'^', ..] | [_, b'-', _] | [_, b'-', _, _, b'-', ..])
        });
    let number =
        word.get(..3).filter(|series| series.eq_ignore_ascii_case("rfc")).map(|_| &word[3..]);
    is_key
        || number.is_some_and(|number| is_digits(number.trim_start_matches('-')))
        || (previous.eq_ignore_ascii_case("rfc") && is_digits(word))
        || (previous.eq_ignore_ascii_case("see") && is_capitals && !is_among(word, &NUMBERED))
}
