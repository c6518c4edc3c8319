//! What a case is, and the macro that makes a test of each.

use std::path::{Path, PathBuf};

use approx_core::{Grammar, Method, Mismatch, Options, Verdict, Vocabulary, WordId};

pub struct Case {
    pub name: &'static str,
    pub path: &'static str,
    pub method: Method,
    pub options: Options,
    pub rows: &'static [Row],
}

pub struct Row {
    pub input: &'static [u8],
    /// What the table alone says.
    pub table: Verdict,
    /// What the grammar itself says.
    pub settled: Verdict,
}

/// An input as each entry point takes it.
pub struct Input {
    pub text: &'static [u8],
    /// For a grammar over text, these are just pieces of it.
    pub words: Vec<&'static [u8]>,
    /// Absent if the text has a word without an id.
    pub ids: Option<Vec<WordId>>,
}

impl Input {
    fn new(text: &'static [u8], vocabulary: Option<Vocabulary<'_>>) -> Self {
        let Some(vocabulary) = vocabulary else {
            let ids = text.iter().map(|&byte| WordId::new(byte.into())).collect();
            return Self { text, words: text.chunks(2).collect(), ids: Some(ids) };
        };
        let words = text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        let ids = words.clone().map(|word| vocabulary.id(word)).collect();
        Self { text, words: words.collect(), ids }
    }

    /// The text in single bytes, and in two pieces at each position.
    pub fn cuts(&self) -> impl Iterator<Item = Vec<&'static [u8]>> {
        let text = self.text;
        let halves = (0..=text.len()).map(move |at| vec![&text[..at], &text[at..]]);
        halves.chain([text.chunks(1).collect()])
    }
}

/// The verdicts of some entry points on one input, each with its name.
pub type Answers = Vec<(&'static str, Verdict)>;

pub fn verdict_of(validated: Result<(), Mismatch>) -> Verdict {
    validated.map_or_else(|mismatch| mismatch.verdict(), |()| Verdict::Yes)
}

impl Case {
    pub fn file(&self) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join(self.path)
    }

    pub fn grammar(&self) -> Grammar {
        Grammar::from_path_with(self.file(), &self.options).unwrap()
    }

    /// Asserts that on each input all that `answers` gives is the `expected` verdict.
    #[track_caller]
    pub fn check(
        &self,
        subject: &str,
        vocabulary: Option<Vocabulary<'_>>,
        expected: fn(&Row) -> Verdict,
        mut answers: impl FnMut(&Input) -> Answers,
    ) {
        for row in self.rows {
            let mut wrong = answers(&Input::new(row.input, vocabulary));
            wrong.retain(|answer| answer.1 != expected(row));
            wrong.dedup();
            let (input, right) = (row.input.escape_ascii(), expected(row));
            assert!(wrong.is_empty(), "{subject} should say {right} for \"{input}\": {wrong:?}");
        }
    }
}

/// Each case is a name, a grammar file, a method, any flags, and rows. A row is `input => Verdict`, or
/// `input => Maybe then Verdict` if the table leaves it to the second stage.
macro_rules! cases {
    ($(
        $(#[$doc:meta])*
        $name:ident: $path:tt, $method:tt $(, $flag:ident)* {
            $($input:literal => $table:ident $(then $settled:ident)?,)*
        }
    )*) => {
        pub fn all() -> Vec<crate::case::Case> {
            vec![$($name::case()),*]
        }

        $($(#[$doc])* mod $name {
            use approx_core::{Options, Verdict, Warning};
            use crate::{case::{Case, Row}, engines, tables};

            approx_macro::grammar! {
                #[approx(method = $method, allow = "warnings", engine = "two-stage" $(, $flag)*)]
                Fast = $path;
                #[approx(method = $method, allow = "warnings", layout = "small" $(, $flag)*)]
                Small = $path;
                #[approx(method = $method, allow = "warnings", engine = "lazy" $(, $flag)*)]
                Lazy = $path;
            }

            pub fn case() -> Case {
                const ROWS: &[Row] = &[$(Row {
                    input: $input,
                    table: Verdict::$table,
                    settled: [$(Verdict::$settled,)? Verdict::$table][0],
                }),*];
                let method = $method.parse().unwrap();
                let options = Options::new().method(method).allow(Warning::All)$(.$flag(true))*;
                Case { name: stringify!($name), path: $path, method, options, rows: ROWS }
            }

            #[test]
            fn at_run_time() {
                tables::check_compiled(&case());
                engines::check_built(&case());
            }

            #[test]
            fn generated() {
                let case = case();
                tables::check(&case, "the fast table", &Fast);
                tables::check(&case, "the small table", &Small);
                engines::check(&case, &Fast, Fast::two_stage(), Fast::exact(), Lazy::lazy());
                case.check("the lazy type", None, engines::of_lazy(&case), |input| {
                    vec![("whole", Lazy::verdict(input.text))]
                });
            }

            #[test]
            fn in_constants() {
                const FAST: &[Verdict] = &[$(Fast::const_verdict($input)),*];
                const SMALL: &[Verdict] = &[$(Small::const_verdict($input)),*];
                let expected = [$(Verdict::$table),*];
                assert_eq!([FAST, SMALL], [expected; 2]);
            }
        })*
    };
}
