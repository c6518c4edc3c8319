//! N-best lists: one hypothesis on each line.
//!
//! A line is `WORDS`, `COST<tab>WORDS`, `UTTERANCE<tab>COST<tab>WORDS`, or as PocketSphinx writes it,
//! `WORDS (UTTERANCE SCORE)` or `WORDS -SCORE`. An empty line or a new name starts an utterance.

use approx_core::speech::Lattice;

use crate::failure::Failure;

/// The cost of one of PocketSphinx's scores. It is a logarithm to the base 1.0001, less its last 10 bits.
fn sphinx_cost(score: f64) -> f64 {
    -score * 1024.0 * 1.0001_f64.ln()
}

pub struct Utterance {
    pub name: String,
    pub hypotheses: Vec<Line>,
}

pub struct Line {
    cost: f64,
    words: String,
}

impl Line {
    /// A lattice of one path, so that markers and fillers are read as in any other.
    pub fn lattice(&self) -> Lattice {
        // An empty word reads as nothing, and carries the cost even if there is no other.
        let words = self.words.split_ascii_whitespace().map(|word| [(word, 0.0)]);
        Lattice::from_candidates([[("", self.cost)]].into_iter().chain(words))
    }
}

/// An utterance without a name is called after `file` and its first line.
pub fn read(file: &str, content: &[u8]) -> Result<Vec<Utterance>, Failure> {
    let mut utterances = Vec::<Utterance>::new();
    // The name that the line before gave, if there is such a line.
    let mut current = None;
    let text = String::from_utf8_lossy(content);
    let lines = text.split(if text.contains('\n') { '\n' } else { '\r' }).map(str::trim).zip(1..);
    let lines = lines.filter(|(line, _)| !line.starts_with("# "));
    // A number may be a word, so it is a score only if every line ends with one.
    let has_scores = lines.clone().all(|(line, _)| line.is_empty() || final_score(line).is_some());
    let has_names = lines.clone().any(|(line, _)| line.matches('\t').count() > 1);
    for (line, number) in lines {
        let at_fault = |cause| Failure::Input(format!("{file}:{number}: {cause}"));
        if line.contains(['\0', char::REPLACEMENT_CHARACTER]) {
            return Err(at_fault("this is not UTF-8 text; save the list as that".into()));
        }
        if line.is_empty() {
            current = None;
            continue;
        }
        let (name, cost, words) = match final_score(line).filter(|_| has_scores) {
            Some((words, cost)) => (None, cost, words),
            None => parse(line, has_names).map_err(at_fault)?,
        };
        let hypothesis = Line { cost, words: words.to_owned() };
        match utterances.last_mut() {
            Some(utterance) if current == Some(name) => utterance.hypotheses.push(hypothesis),
            _ => {
                let name = name.map_or_else(|| format!("{file}:{number}"), str::to_owned);
                utterances.push(Utterance { name, hypotheses: vec![hypothesis] });
            }
        }
        current = Some(name);
    }
    Ok(utterances)
}

/// The words and cost of a line that ends with a negative integer.
fn final_score(line: &str) -> Option<(&str, f64)> {
    let (words, last) = line.rsplit_once(' ').unwrap_or(("", line));
    let score = last.strip_prefix('-').filter(|_| !line.contains('\t'))?.parse::<u32>().ok()?;
    Some((words, sphinx_cost(-f64::from(score))))
}

/// The utterance, cost and words of a line. `has_names` is whether any line has all three columns.
fn parse(line: &str, has_names: bool) -> Result<(Option<&str>, f64, &str), String> {
    let number = |text: &str| {
        text.trim().parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| {
            format!("expected a number, found {text:?}; a line is `WORDS` or `COST<tab>WORDS`")
        })
    };
    let sphinx = line.strip_suffix(')').and_then(|line| line.rsplit_once('('));
    let sphinx = sphinx.filter(|(words, _)| words.is_empty() || words.ends_with(' '));
    match (&line.splitn(3, '\t').collect::<Vec<_>>()[..], sphinx) {
        (&[name, cost, words], _) => Ok((Some(name), number(cost)?, words)),
        // An empty hypothesis leaves nothing in the last column.
        (&[name, cost], _) if number(cost).is_ok() && (has_names || number(name).is_err()) => {
            Ok((Some(name), number(cost)?, ""))
        }
        (&[cost, words], _) => Ok((None, number(cost)?, words)),
        (_, Some((words, tag))) => match tag.split_once(' ') {
            Some((name, score)) => Ok((Some(name), sphinx_cost(number(score)?), words)),
            None => Ok((Some(tag), 0.0, words)),
        },
        _ => Ok((None, 0.0, line)),
    }
}
