//! OpenFst's text format for acceptors.

use std::fmt::{self, Display, Write};

use super::byte_name;
use crate::{
    api::Compiled,
    diagnostic::Error,
    grammar::{Alphabet, Letter},
    speech::{
        Scorer,
        wfa::{StateId, Wfa},
    },
};

const EMPTY: &str = "<eps>";

impl Compiled {
    /// The minimal DFA as an OpenFst acceptor, for `fstcompile --acceptor`. Its accepting states are
    /// those that answer Yes or Maybe.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"words; order = "go" "home";"#, Format::Approx)?;
    /// let recognizer = grammar.compile(&Options::new())?;
    /// assert_eq!(recognizer.to_att().to_string(), "0\t1\tgo\n1\t2\thome\n2\n");
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn to_att(&self) -> impl Display {
        let wfa = Wfa::unweighted(&self.flat().built.dfa);
        fmt::from_fn(move |f| write_att(f, &wfa, &self.cfg.alphabet))
    }

    /// The symbol table for the labels of [`to_att`](Self::to_att), with or without weights.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"words; order = "go" "home";"#, Format::Approx)?;
    /// let symbols = grammar.compile(&Options::new())?.att_symbols().to_string();
    /// assert_eq!(symbols, "<eps>\t0\ngo\t1\nhome\t2\n");
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn att_symbols(&self) -> impl Display {
        fmt::from_fn(|f| {
            writeln!(f, "{EMPTY}\t0")?;
            let alphabet = &self.cfg.alphabet;
            Letter::all(alphabet.len())
                .try_for_each(|letter| writeln!(f, "{}\t{}", label(alphabet, letter), letter.0 + 1))
        })
    }
}

impl Scorer {
    /// A weighted OpenFst acceptor that gives each input its [`score`](Self::score). For the log
    /// semiring, compile it with `--arc_type=log`.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"words; s = "on" @ 0.5 | "off";"#, Format::Approx)?;
    /// let acceptor = grammar.scorer(&Options::new())?.to_att()?.to_string();
    /// assert!(acceptor.contains("\ton\t0.693"));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the product of the recognizer and its weights passes the limits on work or memory.
    pub fn to_att(&self) -> Result<impl Display, Error> {
        let wfa = self.to_wfa()?;
        Ok(fmt::from_fn(move |f| write_att(f, &wfa, &self.recognizer().cfg.alphabet)))
    }
}

/// The start state is the first, as OpenFst requires.
fn write_att(f: &mut fmt::Formatter<'_>, wfa: &Wfa, alphabet: &Alphabet) -> fmt::Result {
    debug_assert_eq!(wfa.start, StateId(0));
    for (from, state) in wfa.states.iter().enumerate() {
        for arc in &state.arcs {
            let (to, cost) = (arc.to.0, cost_column(arc.cost));
            match arc.label {
                None => writeln!(f, "{from}\t{to}\t{EMPTY}{cost}")?,
                Some(run) => run.letters().try_for_each(|letter| {
                    writeln!(f, "{from}\t{to}\t{}{cost}", label(alphabet, letter))
                })?,
            }
        }
    }
    let mut stops = wfa.states.iter().enumerate().filter_map(|(id, state)| Some((id, state.stop?)));
    stops.try_for_each(|(id, cost)| writeln!(f, "{id}{}", cost_column(cost)))
}

/// OpenFst's weights have single precision, and a missing one is zero.
fn cost_column(cost: f64) -> impl Display {
    fmt::from_fn(move |f| match cost as f32 {
        0.0 => Ok(()),
        cost => write!(f, "\t{cost}"),
    })
}

/// A name without white space, and different for each letter.
fn label(alphabet: &Alphabet, letter: Letter) -> impl Display {
    let words = match alphabet {
        Alphabet::Bytes => None,
        Alphabet::Words(words) => Some(words),
        Alphabet::Tokens(lexicon) => Some(&lexicon.names),
    };
    fmt::from_fn(move |f| match words {
        None => byte_name(letter).fmt(f),
        Some(words) => {
            let word = &words[letter.index()];
            word.chars().try_for_each(|c| {
                if c == ' ' || c == '\\' || c.is_ascii_control() || (c == '<' && word == EMPTY) {
                    write!(f, "\\x{:02x}", u32::from(c))
                } else {
                    f.write_char(c)
                }
            })
        }
    })
}
