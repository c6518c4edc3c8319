//! From a sampler's letters to text, and what cannot be written.

use super::{
    Sampler,
    spell::{MAX_DETOUR, Speller},
};
use crate::{
    analysis::trim,
    diagnostic::{Diagnostic, DiagnosticKind},
    grammar::{Alphabet, Cfg, Letter, LetterSet, Symbol},
};

/// How many sentences, and how many tokens in all, are drawn to find one that can be written.
const MAX_ATTEMPTS: usize = 300;
const MAX_ATTEMPTED_LETTERS: usize = 100_000;

impl Sampler {
    /// A sampler of the sentences that can be written with the bytes for which `is_allowed` holds.
    pub(super) fn of_bytes(
        cfg: Cfg,
        seed: u64,
        is_allowed: fn(u8) -> bool,
    ) -> Result<Self, Diagnostic> {
        let mut speller = None;
        let is_kept = match &cfg.alphabet {
            Alphabet::Bytes => (0..=u8::MAX).map(is_allowed).collect(),
            Alphabet::Words(words) => {
                words.iter().map(|word| word.bytes().all(is_allowed)).collect()
            }
            Alphabet::Tokens(lexicon) => {
                speller.insert(Speller::new(lexicon, is_allowed)).spellable()
            }
        };
        let mut sampler = Self::of_letters(restricted(cfg, &is_kept), seed)?;
        if let Some(speller) = speller {
            sampler.speller = Some((speller, vec![]));
            let text = sampler.spelled().ok_or_else(|| tokens_run_together(&sampler.cfg))?;
            sampler.speller.iter_mut().for_each(|(_, known)| known.clone_from(&text));
        }
        Ok(sampler)
    }

    /// A sampler of only the sentences without a carriage return or a line feed, if there are any.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"s = "a" (" " | "\n") "b";"#, Format::Approx)?;
    /// let mut lines = grammar.sampler(&Options::new(), 0)?.without_line_breaks().unwrap();
    /// assert_eq!(lines.next().unwrap(), b"a b");
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn without_line_breaks(&self) -> Option<Self> {
        let sampler = Self::of_bytes(self.cfg.clone(), 0, |byte| !matches!(byte, b'\n' | b'\r'));
        Some(Self { random: self.random.clone(), ..sampler.ok()? })
    }

    /// The text of the next sentence that has one.
    pub(super) fn spelled(&mut self) -> Option<Vec<u8>> {
        let mut attempted = 0;
        for _ in 0..MAX_ATTEMPTS {
            let letters = self.letters();
            let text = self.spell(&letters);
            attempted += letters.len();
            if text.is_some() || attempted > MAX_ATTEMPTED_LETTERS {
                return text;
            }
        }
        None
    }

    /// A text that is read as `letters`. Some sequences of tokens have none.
    pub(in crate::explore) fn spell(&mut self, letters: &[Letter]) -> Option<Vec<u8>> {
        match &mut self.speller {
            Some((speller, _)) => speller.spell(letters, &mut self.random),
            None => Some(self.cfg.alphabet.spell(letters)),
        }
    }
}

/// The part of `cfg` that uses only the letters that are kept.
fn restricted(mut cfg: Cfg, is_kept: &[bool]) -> Cfg {
    for terminal in &mut cfg.terminals {
        let letters = terminal.letters().iter().copied();
        *terminal = LetterSet::new(letters.filter(|letter| is_kept[letter.index()]));
    }
    let is_gone = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(id) => cfg.terminals[id.index()].letters().is_empty(),
        Symbol::Nonterminal(_) => false,
    };
    for nonterminal in &mut cfg.nonterminals {
        nonterminal.productions.retain(|production| !production.symbols.iter().any(is_gone));
    }
    trim(cfg)
}

fn tokens_run_together(cfg: &Cfg) -> Diagnostic {
    let start = &cfg[cfg.start];
    let message = format!("no sentence of `{}` was found whose tokens stay apart", start.rule);
    Diagnostic::error(DiagnosticKind::EmptyLanguage, message)
        .at(&start.span)
        .with_note("the longest match joins tokens that touch, as in `a` and `b` written `ab`")
        .with_help("declare something that is skipped, such as white space")
}

/// The most bytes that one letter adds to a text.
pub(super) fn widest_letter(alphabet: &Alphabet) -> usize {
    match alphabet {
        Alphabet::Tokens(lexicon) => {
            let longest = lexicon.examples.iter().map(Vec::len).max().unwrap_or(0);
            lexicon.separator.len() + MAX_DETOUR + longest
        }
        Alphabet::Bytes => 1,
        Alphabet::Words(words) => 1 + words.iter().map(String::len).max().unwrap_or(0),
    }
}
