//! Tokens as readable source text.
//!
//! A formatter that parses Rust would be built for every user of the macro. This one only
//! guesses at spaces and line ends from the neighbouring tokens. A wrong guess only looks odd: it
//! never joins two tokens into another.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use crate::{
    name,
    syntax::{is_name, is_sign},
};

/// About how many characters of a long byte string go on one line.
const LITERAL_WIDTH: usize = 88;

pub(crate) fn source(tokens: TokenStream) -> String {
    let mut printer = Printer::default();
    printer.tokens(tokens, true);
    printer.text
}

#[derive(Default)]
struct Printer {
    text: String,
    depth: usize,
    /// The next token follows the last without a space.
    is_tight: bool,
    last: Last,
}

/// The last token, as far as it tells what the next one means.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Last {
    /// A keyword or an operator, after which `-` is a sign and `(` is no call.
    #[default]
    Operator,
    /// A variable, a literal or a closing bracket.
    Value,
    /// A name after which `<` opens a list of generic arguments.
    Type,
}

/// What is open in a group, so that a comma in it ends no line.
#[derive(Default)]
struct Open {
    angles: usize,
    has_bar: bool,
}

impl Printer {
    fn tokens(&mut self, tokens: TokenStream, has_lines: bool) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let (mut rest, mut open) = (&tokens[..], Open::default());
        while let [token, after @ ..] = rest {
            rest = match (token, after) {
                (_, [TokenTree::Group(attribute), after @ ..]) if is_sign(token, '#') => {
                    self.attribute(attribute);
                    after
                }
                (TokenTree::Punct(_), _) => {
                    let (operator, after) = operator(rest);
                    self.operator(&operator, &mut open);
                    let is_in_list = open.angles > 0 || open.has_bar;
                    if has_lines && (operator == ";" || (operator == "," && !is_in_list)) {
                        self.end_line();
                    }
                    after
                }
                (TokenTree::Group(group), _) => {
                    let goes_on = |next: &TokenTree| match next {
                        TokenTree::Punct(sign) => !"#$&*:".contains(sign.as_char()),
                        _ => is_name(next, "else"),
                    };
                    if self.group(group) && has_lines && !after.first().is_some_and(goes_on) {
                        self.end_line();
                    }
                    after
                }
                (TokenTree::Literal(literal), _) => {
                    self.literal(&literal.to_string());
                    self.last = Last::Value;
                    after
                }
                (TokenTree::Ident(name), _) => {
                    self.name(&name.to_string());
                    after
                }
            };
        }
    }

    fn name(&mut self, name: &str) {
        let is_declared = self.text.ends_with("fn");
        let is_camel_case =
            name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
        let is_lifetime = self.text.ends_with('\'') && self.is_tight;
        self.push(name, false);
        self.last = match name {
            _ if is_lifetime => Last::Operator,
            _ if is_declared || is_camel_case || self.text.ends_with("+ use") => Last::Type,
            "self" | "super" | "crate" | "true" | "false" | "pub" | "_" => Last::Value,
            _ if name::is_keyword(name) => Last::Operator,
            _ => Last::Value,
        };
    }

    fn operator(&mut self, operator: &str, open: &mut Open) {
        let follows_value = self.last != Last::Operator;
        let closes = operator.bytes().take_while(|&sign| sign == b'>').count().min(open.angles);
        let opens = operator.ends_with('<')
            && (self.last == Last::Type || !follows_value || operator.starts_with("::"));
        open.angles = if operator == ";" { 0 } else { open.angles + usize::from(opens) - closes };
        let is_bar = operator == "|" && (open.has_bar || !follows_value);
        open.has_bar ^= is_bar;
        let (is_tight_before, is_tight_after) = match operator {
            _ if opens => (follows_value || self.text.ends_with("impl"), true),
            "::" => (follows_value, true),
            _ if closes > 0 => (true, false),
            _ if is_bar => (!open.has_bar, open.has_bar),
            "," | ";" | ":" | "?" => (true, false),
            "." | "!" | ".." | "..=" => (follows_value, true),
            "$" | "'" => (false, true),
            "&" | "*" | "-" | "&&" => (false, !follows_value),
            _ => (false, false),
        };
        // Two signs that touch would be read as one operator.
        let follows_sign = self.text.ends_with(|c| "!$%&*+-./:<=>?@^|".contains(c));
        let is_harmless = operator.starts_with([',', ';', '\'', '$']);
        self.is_tight = (self.is_tight || is_tight_before) && (is_harmless || !follows_sign);
        self.push(operator, is_tight_after);
        self.last = if closes > 0 || operator == "?" { Last::Value } else { Last::Operator };
    }

    fn push(&mut self, token: &str, is_tight: bool) {
        if self.text.is_empty() || self.text.ends_with('\n') {
            self.text.push_str(&"    ".repeat(self.depth));
        } else if !self.is_tight {
            self.text.push(' ');
        }
        self.text.push_str(token);
        self.is_tight = is_tight;
    }

    fn end_line(&mut self) {
        if !self.text.ends_with('\n') {
            self.text.push('\n');
        }
        self.last = Last::Operator;
    }

    /// Tells whether the group was a block, after which a line may end.
    fn group(&mut self, group: &Group) -> bool {
        let (opening, closing) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::None => {
                self.tokens(group.stream(), false);
                return false;
            }
        };
        let is_block = opening == "{" && !group.stream().is_empty() && !self.text.ends_with("::");
        self.is_tight |= opening != "{" && self.last != Last::Operator;
        self.push(opening, true);
        self.last = Last::Operator;
        if is_block {
            self.end_line();
        }
        self.depth += usize::from(is_block);
        self.tokens(group.stream(), is_block);
        self.depth -= usize::from(is_block);
        if is_block {
            self.end_line();
        }
        self.is_tight = true;
        self.push(closing, false);
        self.last = Last::Value;
        is_block || self.text.ends_with(" {}")
    }

    /// A `doc` attribute whose text needs no escapes becomes a comment.
    fn attribute(&mut self, attribute: &Group) {
        let parts: Vec<_> = attribute.stream().into_iter().map(|part| part.to_string()).collect();
        let text = match &parts[..] {
            [name, _, text] if name == "doc" => {
                text.strip_prefix('"').and_then(|t| t.strip_suffix('"'))
            }
            _ => None,
        };
        match text.filter(|text| !text.contains('\\') && !text.starts_with('/')) {
            Some(text) => self.push(&format!("///{text}"), false),
            None => {
                self.push("#", true);
                self.group(attribute);
            }
        }
        self.end_line();
    }

    /// Breaks a byte string into lines, between escapes.
    fn literal(&mut self, literal: &str) {
        let Some(mut rest) = literal.strip_prefix("b\"").filter(|rest| rest.len() > LITERAL_WIDTH)
        else {
            return self.push(literal, false);
        };
        self.push("b\"", true);
        while !rest.is_empty() {
            self.text.push_str("\\\n");
            self.push("    ", false);
            // The backslash that continues a line also skips the blanks after it.
            if let Some(after) = rest.strip_prefix(' ') {
                self.text.push_str("\\x20");
                rest = after;
            }
            let mut length = 0;
            while length < LITERAL_WIDTH.min(rest.len()) {
                length += match rest.as_bytes()[length..] {
                    [b'\\', b'x', ..] => 4,
                    [b'\\', ..] => 2,
                    _ => 1,
                };
            }
            self.text.push_str(&rest[..length]);
            rest = &rest[length..];
        }
    }
}

/// The signs that touch at the start of `tokens`, and what follows them.
fn operator(mut tokens: &[TokenTree]) -> (String, &[TokenTree]) {
    let mut operator = String::new();
    while let [TokenTree::Punct(sign), after @ ..] = tokens {
        // These are part of no longer operator, though they often touch one.
        let stands_alone = |sign| ",;'$".contains(sign);
        if !operator.is_empty() && stands_alone(sign.as_char()) {
            break;
        }
        operator.push(sign.as_char());
        tokens = after;
        if sign.spacing() == Spacing::Alone || stands_alone(sign.as_char()) {
            break;
        }
    }
    (operator, tokens)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The tokens as text, with a mark on each sign that forms an operator with the next.
    fn spelled(tokens: TokenStream) -> Vec<String> {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let (mut rest, mut all) = (&tokens[..], vec![]);
        while let [token, after @ ..] = rest {
            rest = after;
            match token {
                TokenTree::Group(group) => all.extend(spelled(group.stream())),
                TokenTree::Punct(sign) => {
                    let touches = matches!(after, [TokenTree::Punct(next), ..]
                        if !",;'$".contains(next.as_char()) && !",;$".contains(sign.as_char()));
                    all.push(format!("{sign}{}", touches && sign.spacing() == Spacing::Joint));
                }
                _ => all.push(token.to_string()),
            }
        }
        all
    }

    #[test]
    fn the_matcher_is_printed_as_the_same_tokens() {
        let name = name::identifier("matcher").unwrap();
        let tricky: TokenStream = "a & &b; c < -d; e / *f; g: ::h; i - -1; x! = y".parse().unwrap();
        for tokens in [crate::standalone::matcher(&TokenStream::new(), &name), tricky] {
            assert!(spelled(source(tokens.clone()).parse().unwrap()) == spelled(tokens));
        }
    }
}
