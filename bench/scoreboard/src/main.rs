//! Measures every suite of the corpus, and writes the table in `docs/scoreboard.md`.
//!
//! With names as arguments, it measures only the suites whose names contain one, and writes nothing.

mod page;
mod score;
#[expect(dead_code, reason = "only the command line tells lines from files")]
#[path = "../../../approx-cli/tests/cli/suites.rs"]
mod suites;

use std::{fs, path::Path};

use crate::{score::Score, suites::Suite};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let corpus = checkout.join("../shared/corpus");
    let wanted: Vec<_> = std::env::args().skip(1).collect();
    let measure = |suites: Vec<Suite>| -> Result<Vec<Score>> {
        let is_wanted = |suite: &&Suite| {
            wanted.is_empty() || wanted.iter().any(|name| suite.name.contains(name))
        };
        let scores = suites.iter().filter(is_wanted).map(Score::of);
        scores.map(|score| score.inspect(|score| println!("{}", page::row(score)))).collect()
    };

    println!("{}", page::HEADER);
    let (suites, antlr) = (measure(suites::suites(&corpus))?, measure(suites::antlr(&corpus))?);
    if wanted.is_empty() {
        let path = checkout.join("docs/scoreboard.md");
        fs::write(&path, page::with_scores(&fs::read_to_string(&path)?, &suites, &antlr)?)?;
    }
    Ok(())
}
