//! Generated code in unkind surroundings. `downstream` also builds this file in each edition.

#![forbid(unsafe_code)]
#![deny(missing_docs, warnings, unused, rust_2018_idioms, clippy::pedantic)]

/// No prelude, and the usual names taken.
pub mod bare {
    #![no_implicit_prelude]
    #![allow(dead_code, non_camel_case_types)]

    struct Option;
    struct Result;
    struct Some;
    struct AsRef;
    struct Default;
    struct u8;
    struct usize;
    struct str;
    mod core {}
    mod approx_core {}

    /// A token.
    pub enum Token {
        /// The only one.
        Only,
    }

    ::approx_macro::grammar! {
        #[accepts("*/ \" ` \n")]
        pub Keywords {
            fn = self | Self | crate | r#match;
            self = "*/ \" ` \n";
            Self = "```";
            crate = "\\";
            match = "(" fn ")";
        }

        pub FromFile = "tests/codegen/fixtures/brackets.approx";

        pub Tokens { s = Token::Only+ @ 0.5; }

        #[approx(engine = "two-stage")]
        pub Settled { s = "(" s? ")"; }

        #[approx(engine = "lazy")]
        pub Unbuilt { s = "a"; }

        #[approx(newtype = Checked, captures("part"))]
        pub Parts { s = "<" part ">"; part = "a"+; }

        #[approx(newtype = Deep, captures("part"), engine = "two-stage")]
        pub DeepParts { s = "<" s ">" | part; part = "a"+; }
    }

    /// A checked literal.
    pub const LIST: &::core::primitive::str = ::approx_core::literal!(FromFile, "[1]");
}

/// A library that re-exports the core.
pub mod facade {
    pub use ::approx_core as runtime;
}

macro_rules! keyword {
    ($(#[$meta:meta])* $visibility:vis $name:ident, $text:literal, $method:expr, $core:path) => {
        approx_macro::grammar! {
            $(#[$meta])*
            #[approx(method = $method, crate = $core)]
            #[accepts($text)]
            $visibility $name { keyword = $text; }
        }
    };
}

keyword! {
    /// Made inside another macro.
    #[derive(Clone, ::core::fmt::Debug, PartialEq)]
    pub(crate) Let, "let", "exact", self::facade::runtime
}

approx_macro::grammar! {
    #[cfg(any())]
    pub Configured { s = undefined; }

    #[cfg(all())]
    pub Configured { s = "on"; }

    #[deprecated = "the user's own"]
    pub Deprecated { s = "a"; }

    #[allow(deprecated)]
    pub Silenced { s = "a"; unused = "b"; }

    #[approx(allow(unreachable_rule))]
    Private { s = "a"; unused = "b"; }

    #[cfg(any())]
    #[approx(newtype = Absent)]
    AbsentGrammar { s = "a"; }

    #[approx(newtype = Unused)]
    UnusedGrammar { s = "a"; }
}

#[test]
fn each_of_them_works() {
    assert!(bare::Keywords::accepts("(```)") && bare::FromFile::accepts(bare::LIST));
    assert!(bare::Tokens::verdict_of_tokens([bare::Token::Only]).is_yes());
    assert!(bare::Checked::new("<aa>").unwrap().part() == Some("aa") && Unused::new("a").is_ok());
    assert!(Let::accepts("let") && Let == Let);
    assert!(Configured::accepts("on") && Private::accepts("a"));
}
