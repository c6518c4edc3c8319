//! What stands between the operators: names, literals, ranges, `re!` and `word!`.

use super::{
    cursor::{Abandoned, Parser, mistake},
    lex::Kind,
    literal::Quoted,
};
use crate::{
    diagnostic::{Diagnostic, Span},
    grammar::{Case, Expr, ExprKind, Name, Spelling, Unit, in_any_case, split_words},
};

/// One end of a range.
#[derive(Clone, Copy)]
enum Bound {
    Byte(u8),
    Char(char),
}

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Result<ExprKind, Abandoned> {
        let atom = match (self.peek(0), self.peek(1)) {
            (Kind::Name(_), Kind::Sign("=")) | (Kind::End, _) => {
                return Err(self.expected("a terminal or the name of a rule"));
            }
            (Kind::Name(_), Kind::Sign("::")) | (Kind::Sign("::"), _) => Ok(self.variant()?),
            (Kind::Name(name), Kind::Sign("!")) if self.peek(2) == &Kind::Sign("(") => {
                self.call(name)?
            }
            (&Kind::Name(text), _) => {
                Ok(ExprKind::Rule(Name { text: text.into(), span: self.advance() }))
            }
            (Kind::Quoted(_) | Kind::Number(_), Kind::Sign("..=" | "..")) => self.range()?,
            (Kind::Quoted(quoted), _) => {
                let span = self.advance();
                self.literal(quoted, &span)
            }
            (Kind::Number(digits), _) => {
                let span = self.advance();
                (self.require_text(&span, "a byte").and_then(|()| byte(digits, &span)))
                    .map(|byte| ExprKind::Bytes(vec![byte..=byte]))
            }
            (
                Kind::Sign("!"),
                Kind::Name(_) | Kind::Quoted(_) | Kind::Number(_) | Kind::Sign("("),
            ) if self.peek(2) != &Kind::Sign("=") => {
                let help = "say what may stand here, with a class such as `re!(\"[^a]\")`";
                return Err(self.refuse(&self.here(), "there is no negation or look-ahead", help));
            }
            _ if self.eat("!") => Ok(ExprKind::Choice(vec![])),
            _ => return Err(self.expected("a terminal or the name of a rule")),
        };
        Ok(atom.unwrap_or_else(|mistake| {
            self.found.push(mistake);
            ExprKind::Sequence(vec![])
        }))
    }

    /// `Token::Plus` is the word `Plus`.
    fn variant(&mut self) -> Result<ExprKind, Abandoned> {
        self.eat("::");
        loop {
            let Kind::Name(name) = *self.peek(0) else {
                return Err(self.expected("the name of a variant"));
            };
            self.advance();
            if !self.eat("::") {
                return Ok(ExprKind::Word(name.into()));
            }
        }
    }

    fn call(&mut self, name: &str) -> Result<Result<ExprKind, Diagnostic>, Abandoned> {
        let span = self.advance();
        if name != "re" && name != "word" {
            let help = "there are `re!(\"...\")` and `word!(\"...\")`";
            return Err(self.refuse(&span, format!("unknown terminal `{name}!`"), help));
        }
        self.expect("!")?;
        self.expect("(")?;
        let Kind::Quoted(quoted @ Quoted { is_bytes: false, is_single: false, suffix: "", .. }) =
            self.peek(0)
        else {
            let message = format!("`{name}!` takes one plain or raw string");
            return Err(self.refuse(&self.here(), message, format!("write `{name}!(\"...\")`")));
        };
        self.advance();
        if !self.eat(")") {
            let message = format!("`{name}!` takes only one string");
            return Err(self.refuse(&self.here(), message, "close it with `)`"));
        }
        let span = self.since(span.range().start);
        Ok(quoted.value(self.source).and_then(|value| match name {
            "word" if self.unit == Unit::Bytes => {
                let help = "start the grammar with `words;`, or write a plain string";
                Err(mistake(&span, "a grammar of text has no words", help))
            }
            "word" if value.text.is_empty() => {
                Err(mistake(&span, "a word cannot be empty", "write `\"\"` for no word at all"))
            }
            "word" => Ok(ExprKind::Word(value.text)),
            _ => {
                let locate = |start: usize, end: usize| {
                    Span::new(self.source, value.offsets[start]..value.offsets[end])
                };
                self.regexes.read(&value.text, &span, &locate)
            }
        }))
    }

    fn literal(&self, quoted: &Quoted<'_>, span: &Span) -> Result<ExprKind, Diagnostic> {
        let case = match quoted.suffix {
            "" => Case::Sensitive,
            "i" => Case::Insensitive,
            suffix => {
                let help =
                    "only `i`, for either case, may touch a literal; put a space before a name";
                return Err(mistake(span, format!("unknown suffix `{suffix}`"), help));
            }
        };
        let text = quoted.value(self.source)?.text;
        if quoted.is_single {
            only_char(&text, span)?;
        }
        if quoted.is_bytes {
            self.require_text(span, "a byte")?;
            return Ok(ExprKind::Literal(text.chars().map(|c| c as u8).collect(), case));
        }
        let sequence = |items: &mut dyn Iterator<Item = ExprKind>| {
            let mut items: Vec<_> = items.map(|kind| Expr { kind, span: span.clone() }).collect();
            if items.len() == 1 { items.remove(0).kind } else { ExprKind::Sequence(items) }
        };
        let word = |word: &str| match (case, ExprKind::Literal(word.into(), case)) {
            (Case::Sensitive, _) => ExprKind::Word(word.into()),
            (_, literal) if word.is_ascii() => {
                let literal = Expr { kind: literal, span: span.clone() };
                ExprKind::Terminal(Spelling::Literal, Box::new(literal))
            }
            _ => in_any_case(word, span),
        };
        Ok(if self.unit == Unit::Words {
            sequence(&mut split_words(&text).map(word))
        } else if case == Case::Insensitive {
            in_any_case(&text, span)
        } else {
            ExprKind::Literal(text.into_bytes(), case)
        })
    }

    fn range(&mut self) -> Result<Result<ExprKind, Diagnostic>, Abandoned> {
        let (first, low) = (self.here(), self.bound()?);
        if !self.eat("..=") {
            let dots = self.advance();
            self.refuse(&dots, "a range includes both its ends", "write `..=`");
        }
        let (last, high) = (self.here(), self.bound()?);
        let span = first.to(&last);
        Ok(self.require_text(&span, "a range").and_then(|()| match (low?, high?) {
            (Bound::Byte(low), Bound::Byte(high)) if low <= high => {
                Ok(ExprKind::Bytes(vec![low..=high]))
            }
            (Bound::Char(low), Bound::Char(high)) if low <= high => {
                Ok(ExprKind::Chars(vec![low..=high]))
            }
            (Bound::Byte(_), Bound::Char(_)) | (Bound::Char(_), Bound::Byte(_)) => {
                let help =
                    "write two bytes, like `0x00..=0x1f`, or two characters, like `'a'..='z'`";
                Err(mistake(&span, "this range mixes a byte and a character", help))
            }
            _ => {
                let text = &self.source.text;
                let help = format!("write `{}..={}`", &text[last.range()], &text[first.range()]);
                Err(mistake(&span, "this range is reversed, so it matches nothing", help))
            }
        }))
    }

    fn bound(&mut self) -> Result<Result<Bound, Diagnostic>, Abandoned> {
        let span = self.here();
        let bound = match self.peek(0) {
            Kind::Number(digits) => byte(digits, &span).map(Bound::Byte),
            Kind::Quoted(quoted @ Quoted { is_single: true, suffix: "", .. }) => {
                (quoted.value(self.source).and_then(|value| only_char(&value.text, &span)))
                    .map(|c| if quoted.is_bytes { Bound::Byte(c as u8) } else { Bound::Char(c) })
            }
            _ => {
                let help = "write it like `'a'..='z'` or `0x00..=0x1f`";
                return Err(self.refuse(&span, "a range needs a character or a byte here", help));
            }
        };
        self.advance();
        Ok(bound)
    }

    fn require_text(&self, span: &Span, what: &str) -> Result<(), Diagnostic> {
        if self.unit == Unit::Bytes {
            return Ok(());
        }
        let message = format!("a grammar of words or tokens cannot match {what}");
        Err(mistake(span, message, "list the words, like `\"one\" | \"two\"`"))
    }
}

fn byte(digits: &str, span: &Span) -> Result<u8, Diagnostic> {
    let hexadecimal = digits.strip_prefix("0x").map(|digits| digits.replace('_', ""));
    hexadecimal.and_then(|digits| u8::from_str_radix(&digits, 16).ok()).ok_or_else(|| {
        let help = "bytes go from `0x00` to `0xff`; digits and other characters go in quotes";
        mistake(span, format!("`{digits}` is not a byte"), help)
    })
}

fn only_char(text: &str, span: &Span) -> Result<char, Diagnostic> {
    text.parse().map_err(|_| {
        mistake(span, "single quotes hold exactly one character", "put text in double quotes")
    })
}
