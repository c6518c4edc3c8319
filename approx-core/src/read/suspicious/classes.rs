//! Character classes that were meant as something else. Almost any text is a valid class.

use std::collections::HashSet;

use super::doubt;
use crate::{
    diagnostic::{Diagnostic, Span},
    read::lookalike,
};

/// Checks the class at `span`. `rules` are the names that its file defines.
pub(super) fn check(span: &Span, has_escapes: bool, rules: &HashSet<&str>) -> Option<Diagnostic> {
    let text = span.text().strip_prefix('[')?.strip_suffix(']')?;
    let members: Vec<_> = text.chars().collect();
    let (message, help) = if has_quoted_members(&members) {
        let help = "write the characters bare, as in `[1-5]`, and an option as `\"text\"?`";
        ("the quotes in this class are among the characters that it matches".into(), help.into())
    } else if let Some(name) = rule_inside(text, rules) {
        let message =
            format!("this is a class of single characters, and not an option with `{name}`");
        (message, format!("write an option as `({:.40})?`", text.trim()))
    } else if let Some(sign) = separator(&members) {
        let message =
            format!("the `{sign}` in this class is one of the characters that it matches");
        (message, "write the characters with nothing between them, as in `[a-z0-9]`".into())
    } else if let Some((c, sign)) = false_operator(&members) {
        let message = format!(
            "{} only looks like `{sign}`, and is one of the characters of this class",
            lookalike::shown(c)
        );
        (message, lookalike::advice(c)?)
    } else if is_posix(text) {
        let message =
            "this is a class of single characters, since POSIX's named classes are not supported";
        (message.into(), "write out the ranges, as in `[a-zA-Z]`".into())
    } else if let Some(letter) = escape(&members).filter(|_| !has_escapes) {
        let message =
            format!("a backslash is no escape here, so this class has `\\` and `{letter}`");
        (message, "write characters by their numbers, as in `[#x9#xA#x30-#x39]`".into())
    } else {
        return None;
    };
    Some(doubt(span, message, help))
}

/// `['1'-'5']`, `["a" "b"]` or `["-"]`, but not `['"]` or `[^"<&']`.
fn has_quoted_members(members: &[char]) -> bool {
    let members = members.strip_prefix(&['^']).unwrap_or(members);
    let mut bare = members.iter().filter(|&&c| c != ' ');
    let is_enclosed = matches!((bare.next(), bare.next_back()), (Some(first @ ('"' | '\'')), Some(last)) if first == last);
    let is_range = |part: &[char]| matches!(*part, [a @ ('"' | '\''), _, b, '-', c, _, d] if [b, c, d] == [a; 3]);
    is_enclosed || members.windows(7).any(is_range)
}

/// The rule that `[name]` or `[ name "," ]` mentions.
fn rule_inside<'t>(text: &'t str, rules: &HashSet<&str>) -> Option<&'t str> {
    // A class with two letters, such as `[eE]`, may well be called by them.
    let is_both_cases = |name: &str| matches!(name.as_bytes(), [a, b] if a.eq_ignore_ascii_case(b));
    text.split(' ').find(|name| name.len() > 1 && !is_both_cases(name) && rules.contains(name))
}

/// The sign between the members of `[a|b]` or `[a-z, 0-9, _]`.
fn separator(members: &[char]) -> Option<char> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == ' ';
    let between = |sign: char| {
        members
            .windows(3)
            .filter(|part| part[1] == sign && is_plain(part[0]) && is_plain(part[2]))
            .count()
    };
    // One comma may be meant, as in `[a-z,0-9]`. So may one bar, among other punctuation.
    let has_only_bars = members.iter().all(|&c| c.is_ascii_alphanumeric() || c == '|' || c == '-');
    let is_bar = between('|') > usize::from(!has_only_bars)
        || matches!(members, ['+', '|', '-'] | ['-', '|', '+']);
    if is_bar { Some('|') } else { (between(',') > 1).then_some(',') }
}

/// The dash in `[a–z]`, or a circumflex accent in place of `^`, with the sign that was meant.
fn false_operator(members: &[char]) -> Option<(char, char)> {
    let dashes = members.windows(3).filter(|part| {
        part[0].is_alphanumeric()
            && part[2].is_alphanumeric()
            && lookalike::plain(part[1]) == Some('-')
    });
    let caret = members.first().filter(|&&c| members.len() > 1 && lookalike::plain(c) == Some('^'));
    caret.map(|&c| (c, '^')).or_else(|| dashes.map(|part| (part[1], '-')).next())
}

fn is_posix(text: &str) -> bool {
    let names =
        ["alnum", "alpha", "blank", "digit", "lower", "print", "punct", "space", "upper", "xdigit"];
    let name = text.strip_suffix(':').and_then(|text| text.rsplit_once(':'));
    name.is_some_and(|(_, name)| names.contains(&name))
}

/// The letter of the first escape such as `\t` or `\d`. In `[\bfnrt]`, which lists what may follow a
/// backslash in JSON, there is none.
fn escape(members: &[char]) -> Option<char> {
    members.iter().enumerate().find_map(|(at, &c)| match members[at + 1..] {
        _ if c != '\\' => None,
        [letter @ ('x' | 'u'), digit, ..] if digit.is_ascii_digit() => Some(letter),
        [_, next, ref rest @ ..] if next.is_ascii_alphabetic() && rest.first() != Some(&'-') => {
            None
        }
        [letter @ ('t' | 'n' | 'r' | 'd' | 'w' | 's'), ..] => Some(letter),
        _ => None,
    })
}
