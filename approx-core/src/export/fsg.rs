//! The finite state grammars of Sphinx and PocketSphinx.

use std::fmt::{self, Display};

use crate::{
    api::Compiled,
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    grammar::{Alphabet, Cfg},
    speech::{Scorer, wfa::Wfa},
};

impl Compiled {
    /// The minimal DFA of a word grammar as a Sphinx FSG, with every probability one.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"words; order = "go";"#, Format::Approx)?;
    /// let fsg = grammar.compile(&Options::new())?.to_fsg()?.to_string();
    /// assert!(fsg.contains("TRANSITION 0 1 1 go\n"));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// For a grammar over text, or a word that has white space in it.
    pub fn to_fsg(&self) -> Result<impl Display, Error> {
        fsg(Wfa::unweighted(&self.flat().built.dfa), &self.cfg)
    }
}

impl Scorer {
    /// The weighted automaton of a word grammar as a Sphinx FSG.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text("public <s> = /3/ on | /1/ off;", Format::Jsgf)?;
    /// let fsg = grammar.scorer(&Options::new())?.to_fsg()?.to_string();
    /// let transition = |word| fsg.lines().find(|line| line.ends_with(word)).unwrap();
    /// let probability = |word| transition(word).split(' ').nth(3).unwrap().parse::<f32>().unwrap();
    /// assert!((probability(" on") / probability(" off") - 3.0).abs() < 1e-5);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Compiled::to_fsg`] and [`Self::to_att`], and if a loop has a probability above one.
    pub fn to_fsg(&self) -> Result<impl Display, Error> {
        fsg(self.to_wfa()?, &self.recognizer().cfg)
    }
}

fn fsg(mut wfa: Wfa, cfg: &Cfg) -> Result<impl Display, Error> {
    let words = words(&cfg.alphabet)?;
    // Sphinx refuses a probability above one.
    let has_gains = |wfa: &Wfa| wfa.states.iter().flat_map(|s| &s.arcs).any(|arc| arc.cost < -1e-6);
    if has_gains(&wfa) {
        wfa.push_weights();
    }
    if has_gains(&wfa) {
        let message = "a loop of the automaton has a probability above one, which an FSG cannot";
        return Err(unsupported(message, "use the tropical semiring, or set `train_samples`"));
    }
    // Scaling all stops alike keeps the ranking of sentences.
    let excess = wfa.states.iter().filter_map(|state| state.stop).fold(0.0, f64::min);

    Ok(fmt::from_fn(move |f| {
        let name = cfg[cfg.start].rule.replace(|c: char| c.is_whitespace() || c.is_control(), "_");
        let end = wfa.states.len();
        writeln!(f, "FSG_BEGIN {name}\nNUM_STATES {}", end + 1)?;
        writeln!(f, "START_STATE {}\nFINAL_STATE {end}", wfa.start.0)?;
        for (from, state) in wfa.states.iter().enumerate() {
            for arc in &state.arcs {
                let (to, probability) = (arc.to.0, probability(arc.cost));
                match arc.label {
                    None => writeln!(f, "TRANSITION {from} {to} {probability}")?,
                    Some(run) => run.letters().try_for_each(|word| {
                        writeln!(f, "TRANSITION {from} {to} {probability} {}", words[word.index()])
                    })?,
                }
            }
            if let Some(cost) = state.stop {
                writeln!(f, "TRANSITION {from} {end} {}", probability(cost - excess))?;
            }
        }
        writeln!(f, "FSG_END")
    }))
}

/// Sphinx reads single precision, and refuses zero.
fn probability(cost: f64) -> f32 {
    ((-cost).exp() as f32).clamp(f32::MIN_POSITIVE, 1.0)
}

fn words(alphabet: &Alphabet) -> Result<&[String], Error> {
    if alphabet.has_words() && matches!(alphabet, Alphabet::Tokens(_)) {
        let message = "an FSG lists its words, and this grammar has a pattern or ignores case";
        return Err(unsupported(message, "spell each word out, and leave `ignore_case` off"));
    }
    let Alphabet::Words(words) = alphabet else {
        let message = "an FSG is made of words, and this grammar is over text";
        return Err(unsupported(message, "use JSGF or NLTK, or start the grammar with `words;`"));
    };
    match words.iter().find(|word| word.contains(|c: char| c == ' ' || c.is_ascii_control())) {
        Some(word) => Err(unsupported(
            format!("an FSG cannot hold the word {word:?}"),
            "write it as several words, or as the decoder's dictionary spells it",
        )),
        None => Ok(words),
    }
}

fn unsupported(message: impl Into<String>, help: &str) -> Error {
    Diagnostic::error(DiagnosticKind::Unsupported, message).with_help(help).into()
}
