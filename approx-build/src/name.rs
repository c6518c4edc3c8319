//! Rust names, from text that may be anything.

use std::path::Path;

use proc_macro2::{Ident, TokenStream, TokenTree};

/// What cannot name a type or a variant in some edition.
const KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

pub(crate) fn is_keyword(text: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == text)
}

/// `text` as an identifier, if it is exactly one.
pub fn identifier(text: &str) -> Option<Ident> {
    match text.parse::<TokenStream>().ok()?.into_iter().next()? {
        TokenTree::Ident(name) if name == text && !is_keyword(text) => Some(name),
        _ => None,
    }
}

/// `AddrSpec` for `grammars/addr-spec.abnf`.
pub(crate) fn of_type(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let words = stem.split(|c: char| !c.is_ascii_alphanumeric());
    let parts = words.filter_map(|word| word.split_at_checked(1));
    let name: String = parts.map(|(first, rest)| first.to_ascii_uppercase() + rest).collect();
    if identifier(&name).is_some() { name } else { format!("Grammar{name}") }
}

/// `addr_spec` for `AddrSpec`.
pub(crate) fn snake_case(name: &str) -> String {
    let (mut snake, mut follows_lower) = (String::new(), false);
    for c in name.trim_start_matches("r#").chars() {
        snake.extend((follows_lower && c.is_uppercase()).then_some('_'));
        snake.extend(c.to_lowercase());
        follows_lower = c.is_lowercase() || c.is_numeric();
    }
    snake
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_file_gives_a_name() {
        for (file, name, snake) in [
            ("grammars/addr-spec.abnf", "AddrSpec", "addr_spec"),
            ("URI.abnf", "URI", "uri"),
            ("3986.abnf", "Grammar3986", "grammar3986"),
            ("self.cfg", "GrammarSelf", "grammar_self"),
            ("\"*\n`.approx", "Grammar", "grammar"),
        ] {
            assert_eq!(of_type(Path::new(file)), name);
            assert_eq!(snake_case(name), snake);
        }
    }

    #[test]
    fn an_identifier_is_one_token() {
        assert!(["Json", "r#type", "Größe"].iter().all(|text| identifier(text).is_some()));
        assert!(
            ["", "type", "A B", "A;", " A", "A//", "1"]
                .iter()
                .all(|text| identifier(text).is_none())
        );
    }
}
