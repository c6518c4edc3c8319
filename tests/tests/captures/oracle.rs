//! Random grammars with groups and repetitions, and the derivation that the stated rule picks, by
//! trying them all. Nothing here uses the product.

use std::{collections::HashMap, fmt};

use fastrand::Rng;

use crate::Spans;

#[derive(Debug)]
pub enum Expr {
    Letter(char),
    Rule(usize),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat(Box<Expr>, usize, Option<usize>),
}

/// Rules called `A`, `B` and so on, none of which is left recursive.
pub struct Rules(pub Vec<Expr>);

/// One way to match the start of some text.
#[derive(Clone, Default)]
struct Derivation {
    end: usize,
    /// From left to right: the number of each alternative, and 0 to repeat or 1 to stop.
    choices: Vec<usize>,
    spans: Spans,
}

pub fn name(rule: usize) -> String {
    char::from(b'A' + rule as u8).to_string()
}

impl Rules {
    pub fn random(rng: &mut Rng, letters: &str) -> Self {
        let count = rng.usize(2..=4);
        let letters: Vec<_> = letters.chars().collect();
        Self(
            (0..count)
                .map(|rule| Maker { rng, letters: &letters, rule, count }.expr(3, false))
                .collect(),
        )
    }

    /// The matches of all rules in the derivation whose choices come first in the dictionary.
    pub fn preferred(&self, text: &str) -> Option<Spans> {
        // A rule uses only later rules and later places, which are done by then.
        let mut known = Known::new();
        for start in (0..=text.len()).rev() {
            for (rule, body) in self.0.iter().enumerate().rev() {
                let mut all =
                    body.extend(text, &known, Derivation { end: start, ..Default::default() });
                all.iter_mut().for_each(|found| found.spans.push((name(rule), start..found.end)));
                known.insert((rule, start), all);
            }
        }
        let complete = known.remove(&(0, 0))?.into_iter().filter(|found| found.end == text.len());
        complete.min_by(|a, b| a.choices.cmp(&b.choices)).map(|best| best.spans)
    }
}

/// The derivations of each rule from each place.
type Known = HashMap<(usize, usize), Vec<Derivation>>;

impl Expr {
    fn extend(&self, text: &str, known: &Known, before: Derivation) -> Vec<Derivation> {
        let start = before.end;
        let choosing = |choice, before: &Derivation| Derivation {
            choices: [&before.choices[..], &[choice]].concat(),
            ..before.clone()
        };
        let mut all = match self {
            Expr::Letter(letter) if text[start..].starts_with(*letter) => {
                vec![Derivation { end: start + 1, ..before }]
            }
            Expr::Letter(_) => vec![],
            Expr::Rule(rule) => {
                let joined = |after: &Derivation| Derivation {
                    end: after.end,
                    choices: [&before.choices[..], &after.choices].concat(),
                    spans: [&before.spans[..], &after.spans].concat(),
                };
                known[&(*rule, start)].iter().map(joined).collect()
            }
            Expr::Sequence(items) => items.iter().fold(vec![before], |all, item| {
                all.into_iter().flat_map(|before| item.extend(text, known, before)).collect()
            }),
            Expr::Choice(items) => {
                let each =
                    |(index, item): (_, &Self)| item.extend(text, known, choosing(index, &before));
                items.iter().enumerate().flat_map(each).collect()
            }
            Expr::Repeat(item, min, max) => {
                let (mut all, mut going) = (vec![], vec![before]);
                for turn in 0.. {
                    all.extend(going.iter().filter(|_| turn >= *min).map(|done| choosing(1, done)));
                    if going.is_empty() || Some(turn) == *max {
                        break;
                    }
                    let may_be_empty = turn < *min || max.is_some();
                    let again = |before: &Derivation| {
                        let mut all = item.extend(text, known, choosing(0, before));
                        all.retain(|found| may_be_empty || found.end > before.end);
                        all
                    };
                    going = going.iter().flat_map(again).collect();
                }
                all
            }
        };
        // Of those that end alike only the first can win, and all of them would be too many.
        all.sort_by(|a, b| (a.end, &a.choices).cmp(&(b.end, &b.choices)));
        all.dedup_by_key(|derivation| derivation.end);
        all
    }
}

struct Maker<'m> {
    rng: &'m mut Rng,
    letters: &'m [char],
    rule: usize,
    count: usize,
}

impl Maker<'_> {
    /// Until the rule `has_read` a letter, it uses only later rules.
    fn expr(&mut self, depth: usize, has_read: bool) -> Expr {
        let first_usable = if has_read { 0 } else { self.rule + 1 };
        match self.rng.usize(if depth == 0 { 0..4 } else { depth.min(2)..10 }) {
            2 | 3 if first_usable < self.count => {
                Expr::Rule(self.rng.usize(first_usable..self.count))
            }
            0..4 => Expr::Letter(self.letters[self.rng.usize(..self.letters.len())]),
            4..7 => {
                let mut items = vec![];
                for _ in 0..self.rng.usize(..=3) {
                    let has_read =
                        has_read || items.iter().any(|item| matches!(item, Expr::Letter(_)));
                    items.push(self.expr(depth - 1, has_read));
                }
                Expr::Sequence(items)
            }
            7 | 8 => Expr::Choice(
                (0..self.rng.usize(2..=3)).map(|_| self.expr(depth - 1, has_read)).collect(),
            ),
            _ => {
                let counts = [(0, None), (0, None), (1, None), (0, Some(1)), (1, Some(3))];
                let (min, max) = counts[self.rng.usize(..counts.len())];
                Expr::Repeat(Box::new(self.expr(depth - 1, has_read)), min, max)
            }
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined =
            |items: &[Self], gap| items.iter().map(Self::to_string).collect::<Vec<_>>().join(gap);
        match self {
            Self::Letter(letter) => write!(f, "\"{letter}\""),
            Self::Rule(rule) => write!(f, "{}", name(*rule)),
            Self::Sequence(items) if items.is_empty() => write!(f, "\"\""),
            Self::Sequence(items) => write!(f, "({})", joined(items, " ")),
            Self::Choice(items) => write!(f, "({})", joined(items, " | ")),
            Self::Repeat(item, min, None) => write!(f, "({item}){{{min},}}"),
            Self::Repeat(item, min, Some(max)) => write!(f, "({item}){{{min},{max}}}"),
        }
    }
}

/// The grammar in the `.approx` notation.
impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .enumerate()
            .try_for_each(|(rule, body)| writeln!(f, "{} = {body};", name(rule)))
    }
}
