//! The Unicode properties of `\p{...}`. The `regex` crate has the data for most of them.

use std::{collections::HashMap, sync::LazyLock};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use unicode_blocks::{UnicodeBlock, find_unicode_block};

/// The properties that `regex` lacks or means otherwise, as its own classes.
const OWN_MEANINGS: [(&str, &str); 16] = [
    ("alnum", r"\p{Alphabetic}\p{Nd}"),
    ("blank", r"\p{Zs}\t"),
    ("graph", r"^\p{White_Space}\p{Cc}\p{Cn}"),
    ("print", r"[^\p{White_Space}\p{Cc}\p{Cn}]\p{Zs}"),
    ("xdigit", r"\p{Nd}\p{Hex_Digit}"),
    ("control", r"\p{C}"),
    ("cs", NOTHING),
    ("surrogate", NOTHING),
    ("gc=cs", NOTHING),
    ("generalcategory=surrogate", NOTHING),
    ("extendedpictographic", EXTENDED_PICTOGRAPHIC),
    ("emojirk", r"\p{Regional_Indicator}#*0-9\xA9\xAE\u2122\u3030\u303D"),
    ("emojinrk", r"\p{Emoji}--[\p{Regional_Indicator}#*0-9\xA9\xAE\u2122\u3030\u303D]"),
    ("emojipresentation=emojidefault", r"\p{Emoji_Presentation}"),
    ("emojipresentation=textdefault", r"\p{Emoji}--\p{Emoji_Presentation}"),
    ("emojipresentation=text", r"\P{Emoji}"),
];

/// ANTLR has a list that is older than Unicode's property, and leaves out the emoji of that time.
const EXTENDED_PICTOGRAPHIC: &str = concat!(
    r"[\p{ExtPict}--[\p{Emoji}&&\p{Age=9.0}]]\u2640\u2642\u265F\u267E\u2686-\u268F\u2695\u26A7",
    r"\u{1F0CF}\u{1F53E}-\u{1F545}\u{1F900}-\u{1F90B}\u{1FB00}-\u{1FBFF}",
);

/// Surrogates are not characters, so no text has any.
const NOTHING: &str = r"\P{Any}";

/// The characters that have the property `name`, as in `Lu`, `Script=Greek` or `InBasic_Latin`.
pub(super) fn characters(name: &str) -> Option<ClassUnicode> {
    let name = normalized(name);
    if !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'=') {
        return None;
    }
    match OWN_MEANINGS.iter().find(|(own, _)| *own == name) {
        Some((_, meaning)) => class(meaning),
        None => block(&name).or_else(|| class(&format!(r"\p{{{name}}}"))),
    }
}

fn block(name: &str) -> Option<ClassUnicode> {
    static BLOCKS: LazyLock<HashMap<String, UnicodeBlock>> = LazyLock::new(|| {
        // Every block starts at a multiple of 16.
        let starts = (0..=char::MAX.into()).step_by(16).filter_map(char::from_u32);
        let mut blocks: Vec<_> = starts.filter_map(find_unicode_block).collect();
        blocks.dedup();
        blocks.into_iter().map(|block| (normalized(block.name()), block)).collect()
    });
    let name = ["in", "block=", "blk="].iter().find_map(|prefix| name.strip_prefix(prefix))?;
    let block = BLOCKS.get(name)?;
    class(&format!(r"\u{{{:X}}}-\u{{{:X}}}", block.start(), block.end()))
}

fn normalized(name: &str) -> String {
    name.replace(['_', '-', ' '], "").to_ascii_lowercase()
}

/// The class with `items` between its brackets.
fn class(items: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(&format!("[{items}]")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(only) => {
            let only = str::from_utf8(&only.0).ok()?.chars();
            Some(ClassUnicode::new(only.map(|c| ClassUnicodeRange::new(c, c))))
        }
        _ => Some(ClassUnicode::empty()),
    }
}
