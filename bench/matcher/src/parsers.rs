//! The peers of the tables with a stack or with tokens: hand-written parsers, and a lexer.

use logos::Logos;
use serde::de::IgnoredAny;

use crate::Contestant;

/// From bytes, so that like the table it has to check UTF-8.
pub(crate) fn serde_json_with_utf8() -> Contestant {
    Contestant::new("serde_json and UTF-8", |text| {
        str::from_utf8(text.as_bytes()).is_ok_and(|t| serde_json::from_str::<IgnoredAny>(t).is_ok())
    })
}

pub(crate) fn xmlparser() -> Contestant {
    Contestant::new("xmlparser", |text| xmlparser::Tokenizer::from(text).all(|token| token.is_ok()))
}

/// Its lexer and its parser, without decoding strings and numbers.
pub(crate) fn toml_parser() -> Contestant {
    Contestant::new("toml_parser", |text| {
        let tokens = toml_parser::Source::new(text).lex().into_vec();
        let mut error = None;
        toml_parser::parser::parse_document(&tokens, &mut (), &mut error);
        error.is_none()
    })
}

pub(crate) fn oxttl() -> Contestant {
    Contestant::new("oxttl", |text| {
        oxttl::TurtleParser::new().for_slice(text.as_bytes()).all(|triple| triple.is_ok())
    })
}

pub(crate) fn is_sparql(text: &str) -> bool {
    spargebra::SparqlParser::new().parse_query(text).is_ok()
}

/// The tokens of `grammars/where.approx`, which it only cuts.
pub(crate) fn logos_where() -> Contestant {
    #[derive(Logos)]
    #[logos(skip r"[ \t\r\n]+")]
    #[logos(skip(r"--[^\n]*", allow_greedy = true))]
    enum Token {
        #[token("or", ignore(case))]
        Or,
        #[token("and", ignore(case))]
        And,
        #[token("not", ignore(case))]
        Not,
        #[token("is", ignore(case))]
        Is,
        #[token("in", ignore(case))]
        In,
        #[token("like", ignore(case))]
        Like,
        #[token("between", ignore(case))]
        Between,
        #[token("null", ignore(case))]
        Null,
        #[token("true", ignore(case))]
        #[token("false", ignore(case))]
        Boolean,
        #[regex("=|<>|!=|<=?|>=?")]
        Comparison,
        #[regex("[+*/]")]
        Operator,
        #[token("-")]
        Minus,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
        #[token(",")]
        Comma,
        #[regex("[A-Za-z_][A-Za-z0-9_]*", priority = 1)]
        Name,
        #[regex(r"[0-9]+(\.[0-9]+)?")]
        Number,
        #[regex("'([^']|'')*'")]
        String,
    }

    Contestant::new("logos, cutting only", |text| {
        Token::lexer(text).all(|token| std::hint::black_box(token).is_ok())
    })
}
