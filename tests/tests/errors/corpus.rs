//! Public grammars, unedited, with their authors' invalid inputs.

use std::{fs, path::PathBuf};

use approx_core::{Grammar, Options};
use approx_tests::corpus;

/// The files in `folder` and in the folders below it.
fn files(folder: PathBuf) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(path) } else { vec![path] }).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn the_table_and_the_exact_recognizer_name_the_same_place() {
    for (rules, suite, extension, rejected) in [
        ("abnf/go-abnf/json.abnf", "suites/json", "json", 188),
        ("abnf/toml-1.0.0/toml.abnf", "suites/toml", "toml", 399 + 2),
    ] {
        let (grammar, options) = (Grammar::from_path(corpus(rules)).unwrap(), Options::new());
        let (table, mut exact) =
            (grammar.compile(&options).unwrap(), grammar.exact(&options).unwrap());
        let mut count = 0;
        for file in files(corpus(suite))
            .iter()
            .filter(|it| it.extension().is_some_and(|it| it == extension))
        {
            let input = fs::read(file).unwrap();
            let Some(mismatch) = table.validate(&input).err().filter(|it| it.verdict().is_no())
            else {
                continue;
            };
            count += 1;
            let by_exact = exact.validate(&input).unwrap_err();
            assert_eq!(mismatch.offset(), by_exact.offset(), "{file:?}");
            assert!(mismatch.expected().next().is_some(), "{file:?}");

            // Both messages come from one trace, so it is held against each one's own finding too.
            let Err(approx_core::ParseError::Rejected(rejection)) = exact.check(&input) else {
                panic!("{file:?}");
            };
            assert_eq!(table.error_position(&input), Some(rejection.offset()), "{file:?}");
            let blamed = mismatch.offset()..=mismatch.span().end;
            assert!(blamed.contains(&rejection.offset()), "{file:?} {mismatch}");
        }
        assert_eq!(count, rejected, "{suite}");
    }
}
