//! The notations that can be recognized, and the evidence for each.

use super::{clues, shape::Shape, text::Text};
use crate::options::Format;

/// Something that can be observed in a text.
type Clue = fn(&Text<'_>) -> bool;

pub(super) struct Notation {
    /// What a file in it "looks like".
    pub(super) name: &'static str,
    pub(super) support: Support,
    pub(super) own_extensions: &'static [&'static str],
    pub(super) signature: Option<Clue>,
    pub(super) shapes: &'static [Shape],
    pub(super) usual_extensions: &'static [&'static str],
    /// Each with its points, which count against the other notations of the same shape.
    pub(super) clues: &'static [(Clue, u32)],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Support {
    Read(Format),
    /// It is recognized only to be refused by name.
    Refused {
        remedy: &'static str,
    },
    /// It is refused too, and setting `format` cannot help, since it is no grammar at all.
    NoGrammar {
        remedy: &'static str,
    },
}

const fn row(name: &'static str, support: Support) -> Notation {
    let (own_extensions, usual_extensions) = (&[], &[]);
    Notation {
        name,
        support,
        own_extensions,
        signature: None,
        shapes: &[],
        usual_extensions,
        clues: &[],
    }
}

const REWRITE: Support =
    Support::Refused { remedy: "rewrite its rules as `.approx`, ABNF or W3C EBNF" };
const ORDERED: Support =
    Support::Refused { remedy: "rewrite it as `.approx`, minding that choice there is unordered" };

pub(super) static NOTATIONS: &[Notation] = &[
    Notation {
        own_extensions: &["abnf"],
        shapes: &[Shape::Equals],
        clues: &[
            (clues::has_abnf_operator, 40),
            (|text| text.has(&["/"]), 8),
            (clues::reads_as_abnf, 4),
            (|text| text.has(&["["]), 3),
        ],
        ..row("ABNF", Support::Read(Format::Abnf))
    },
    Notation {
        own_extensions: &["approx"],
        shapes: &[Shape::Equals],
        clues: &[
            (clues::reads_as_approx, 50),
            (|text| text.has(&["..=", "!(", "@ "]), 16),
            (clues::ends_its_rules, 6),
            (|text| text.has(&["|"]), 3),
        ],
        ..row("the notation of `.approx` files", Support::Read(Format::Approx))
    },
    Notation {
        shapes: &[Shape::Backus],
        usual_extensions: &["ebnf"],
        clues: &[
            (clues::has_w3c_construct, 8),
            (clues::reads_as_ebnf, 4),
            // It is the commoner of the two, so GBNF has to show itself.
            (|_| true, 3),
            (|text| text.has(&["''"]), 2),
        ],
        ..row("W3C EBNF", Support::Read(Format::Ebnf))
    },
    Notation {
        own_extensions: &["gbnf"],
        shapes: &[Shape::Backus],
        clues: &[
            (|text| text.rule_names().any(|name| name == "root"), 6),
            (clues::reads_as_gbnf, 4),
            (clues::has_count, 4),
            (clues::has_escape, 2),
            (|text| text.rule_names().skip(1).any(|name| name == "root"), 2),
        ],
        ..row("GBNF", Support::Read(Format::Gbnf))
    },
    Notation {
        shapes: &[Shape::BracketedBackus, Shape::BracketedEquals],
        usual_extensions: &["bnf"],
        clues: &[(|text| text.extension == "bnf" && !text.has(&["public"]), 2)],
        ..row("BNF", Support::Read(Format::Bnf))
    },
    Notation {
        signature: Some(|text| text.starts_with("#JSGF")),
        shapes: &[Shape::BracketedEquals],
        usual_extensions: &["jsgf", "gram"],
        clues: &[(|_| true, 1)],
        ..row("JSGF", Support::Read(Format::Jsgf))
    },
    Notation {
        shapes: &[Shape::Arrow],
        usual_extensions: &["cfg"],
        ..row("an NLTK grammar", Support::Read(Format::Cfg))
    },
    Notation {
        own_extensions: &["pcfg"],
        shapes: &[Shape::Arrow],
        clues: &[(|text| clues::first_bracket_has_number(text) == Some(true), 8)],
        ..row("an NLTK grammar with probabilities", Support::Read(Format::Pcfg))
    },
    Notation {
        own_extensions: &["fcfg"],
        shapes: &[Shape::Arrow],
        clues: &[(|text| clues::first_bracket_has_number(text) == Some(false), 8)],
        ..row("an NLTK grammar with features", Support::Read(Format::Fcfg))
    },
    Notation {
        own_extensions: &["g4"],
        signature: Some(clues::has_antlr_header),
        ..row("an ANTLR grammar", Support::Read(Format::Antlr))
    },
    Notation {
        own_extensions: &["g"],
        ..row("an ANTLR 3 grammar", Support::Refused { remedy: "convert it to ANTLR 4" })
    },
    Notation {
        own_extensions: &["pest"],
        shapes: &[Shape::Braces],
        ..row("a pest grammar", ORDERED)
    },
    Notation {
        shapes: &[Shape::Equals, Shape::Braces],
        clues: &[(clues::is_named_iso, 100), (clues::has_iso_operator, 20)],
        ..row(
            "an ISO EBNF grammar",
            Support::Refused { remedy: "rewrite it as W3C EBNF, with `::=`, `a b`, `a?` and `a*`" },
        )
    },
    Notation {
        own_extensions: &["peg", "pegjs", "peggy", "ohm"],
        shapes: &[Shape::BackArrow],
        ..row("a PEG grammar", ORDERED)
    },
    Notation { own_extensions: &["lalrpop"], ..row("a LALRPOP grammar", REWRITE) },
    Notation {
        own_extensions: &["lark"],
        signature: Some(|text| {
            clues::has_colon_line(text, &["%import ", "%ignore ", "start:", "?start:"])
        }),
        ..row("a Lark grammar", REWRITE)
    },
    Notation {
        own_extensions: &["ne"],
        shapes: &[Shape::Arrow],
        clues: &[(|text| text.has(&["{%", "@builtin", ":+", ":*", ":?"]), 16)],
        ..row("a nearley grammar", REWRITE)
    },
    Notation {
        own_extensions: &["y", "yy", "yacc", "ypp"],
        signature: Some(clues::is_yacc),
        ..row("a yacc grammar", REWRITE)
    },
    Notation {
        signature: Some(|text| text.source.text.contains("module.exports = grammar(")),
        ..row("a tree-sitter grammar", REWRITE)
    },
    Notation {
        own_extensions: &["grxml", "srgs", "abnf"],
        signature: Some(clues::is_srgs),
        ..row(
            "an SRGS grammar",
            Support::Refused { remedy: "rewrite it as JSGF, on which SRGS is based" },
        )
    },
    Notation {
        signature: Some(clues::is_json_schema),
        ..row(
            "a JSON Schema",
            Support::NoGrammar {
                remedy: "convert it to GBNF, as llama.cpp's `json_schema_to_grammar.py` does",
            },
        )
    },
    Notation {
        own_extensions: &["xsd", "dtd", "rng"],
        signature: Some(clues::is_xml_schema),
        ..row(
            "a schema for XML",
            Support::NoGrammar { remedy: "write a grammar for the text of the documents" },
        )
    },
    Notation {
        signature: Some(clues::is_json),
        ..row(
            "JSON data",
            Support::NoGrammar { remedy: "give the grammar first, and the input after it" },
        )
    },
];
