//! Seeded random sentences.
//!
//! Choosing each alternative with the same probability does not work: under `e = e "+" e | e "*" e | "x";`
//! every second derivation would never end. So each use of a component gets a random *ration* of
//! recursive alternatives. Choosing one uses up one, and the rest is shared out among the members that
//! it contains. Without a ration, a member takes its shortest way out or one that is not recursive.

mod spell;
mod text;

use self::{spell::Speller, text::widest_letter};
use super::random::Random;
use crate::{
    analysis::{Cheapest, Components},
    api::Grammar,
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    grammar::{Alphabet, Cfg, Letter, NonterminalId, Symbol, TerminalId, Weight},
    options::{Method, Options},
};

/// A grammar whose shortest derivation has more steps than this is refused.
const MAX_SHORTEST_STEPS: u64 = 1 << 24;
/// How many steps a sentence may take beyond the shortest. Then it finishes as soon as it can.
const MAX_EXTRA_STEPS: u64 = 20_000;
/// A step may write a long word, so both numbers are also held to this much text.
const MAX_TEXT_BYTES: u64 = 64 << 20;

/// An endless, seeded supply of a grammar's sentences.
///
/// Where a rule has weights, its alternatives are chosen by them. Otherwise they are equally likely, but
/// recursion is rationed, since most grammars would grow without end. Words are joined by a space.
/// Tokens are written so that the text is cut back into the same tokens.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
/// for sentence in grammar.sampler(&Options::new(), 7)?.take(10) {
///     assert_eq!(sentence[sentence.len() / 2], b'x');
/// }
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sampler {
    cfg: Cfg,
    cheapest: Cheapest,
    /// For each nonterminal, the number of its component.
    components: Vec<usize>,
    options: Vec<Vec<Alternative>>,
    random: Random,
    /// For a grammar with tokens, what writes them, and one text that it has written.
    speller: Option<(Speller, Vec<u8>)>,
    /// How many letters are sure to fit in [`MAX_TEXT_BYTES`].
    pub(super) max_letters: u64,
}

/// What there is to know about a production when choosing.
#[derive(Clone, Debug)]
struct Alternative {
    likelihood: f64,
    /// How many steps it takes beyond the nonterminal's fewest.
    extra_steps: u64,
    /// Whether choosing it uses up some of the ration.
    is_rationed: bool,
    /// How many of its symbols are in the same component as its nonterminal.
    members: usize,
}

impl Grammar {
    /// Random sentences, the same for the same `seed`. The method plays no part.
    ///
    /// Fails if even the shortest sentence is too long to write out.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"skip " "; s = "turn" ("on" | "off");"#, Format::Approx)?;
    /// let sentence = grammar.sampler(&Options::new(), 1)?.next().unwrap();
    /// assert!(sentence == b"turn on" || sentence == b"turn off");
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn sampler(&self, options: &Options, seed: u64) -> Result<Sampler, Error> {
        let prepared = self.prepare(&options.clone().method(Method::Auto))?;
        Ok(Sampler::of(prepared.cfg, seed)?)
    }
}

impl Sampler {
    /// `cfg` is trimmed.
    pub(crate) fn of(cfg: Cfg, seed: u64) -> Result<Self, Diagnostic> {
        match cfg.alphabet {
            Alphabet::Tokens(_) => Self::of_bytes(cfg, seed, |_| true),
            Alphabet::Bytes | Alphabet::Words(_) => Self::of_letters(cfg, seed),
        }
    }

    fn of_letters(cfg: Cfg, seed: u64) -> Result<Self, Diagnostic> {
        let cheapest = Cheapest::of(&cfg);
        let start = &cfg[cfg.start];
        if start.productions.is_empty() {
            let message = format!("`{}` has no sentence to sample", start.rule);
            return Err(Diagnostic::error(DiagnosticKind::EmptyLanguage, message).at(&start.span));
        }
        let max_letters = MAX_TEXT_BYTES / widest_letter(&cfg.alphabet) as u64;
        let max_steps = MAX_SHORTEST_STEPS.min(max_letters);
        if cheapest.steps(cfg.start.into()) > max_steps {
            let message = format!("the sentences of `{}` are too long to sample", start.rule);
            return Err(Diagnostic::error(DiagnosticKind::Limit, message)
                .at(&start.span)
                .with_note(format!("the shortest takes more than {max_steps} steps"))
                .with_help("sample a smaller rule, with `start`"));
        }
        let mut components = vec![0; cfg.nonterminals.len()];
        for (number, component) in Components::of(&cfg).iter(&cfg).enumerate() {
            component.members.iter().for_each(|member| components[member.index()] = number);
        }
        let options = cfg.ids().map(|id| alternatives(&cfg, id, &cheapest, &components)).collect();
        let random = Random::new(seed);
        Ok(Self { cfg, cheapest, components, options, random, speller: None, max_letters })
    }

    /// The next sentence.
    pub(crate) fn letters(&mut self) -> Vec<Letter> {
        let mut sentence = vec![];
        let mut extra_steps = MAX_EXTRA_STEPS.min(self.max_letters);
        let mut pending = vec![(Symbol::from(self.cfg.start), self.ration())];
        while let Some((symbol, ration)) = pending.pop() {
            let id = match symbol {
                Symbol::Terminal(id) => {
                    sentence.push(self.letter(id));
                    continue;
                }
                Symbol::Nonterminal(id) => id,
            };
            let index = match self.choose(id, ration, extra_steps) {
                Some(index) => index,
                None if self.cheapest.steps(symbol) == 0 => continue,
                None => self.cheapest.choice(id),
            };
            let Alternative { is_rationed, mut members, .. } = self.options[id.index()][index];
            extra_steps -= self.options[id.index()][index].extra_steps;
            let mut ration = ration - usize::from(is_rationed);
            for position in (0..self.cfg[id].productions[index].symbols.len()).rev() {
                let symbol = self.cfg[id].productions[index].symbols[position];
                let share = match symbol.nonterminal().map(|used| self.components[used.index()]) {
                    None => 0,
                    Some(other) if other != self.components[id.index()] => self.ration(),
                    Some(_) => {
                        members -= 1;
                        let fair = (2 * ration / (members + 1)).min(ration);
                        let share = if members == 0 { ration } else { self.random.below(fair + 1) };
                        ration -= share;
                        share
                    }
                };
                pending.push((symbol, share));
            }
        }
        sentence
    }

    /// How many recursive alternatives one use of a component may take: a few, and now and then many.
    fn ration(&mut self) -> usize {
        let scale = 8.0 / (1.0 - self.random.fraction()).sqrt();
        self.random.below(scale.min(MAX_EXTRA_STEPS as f64) as usize)
    }

    /// One of the alternatives that can be afforded, if there is any.
    fn choose(&mut self, id: NonterminalId, ration: usize, extra_steps: u64) -> Option<usize> {
        let affordable = self.options[id.index()].iter().enumerate().filter(|(_, option)| {
            option.likelihood > 0.0
                && option.extra_steps <= extra_steps
                && (ration > 0 || !option.is_rationed)
        });
        let total: f64 = affordable.clone().map(|(_, option)| option.likelihood).sum();
        let mut point = total * self.random.fraction();
        let mut chosen = None;
        for (index, option) in affordable {
            (chosen, point) = (Some(index), point - option.likelihood);
            if point < 0.0 {
                break;
            }
        }
        chosen
    }

    /// Mostly a printable letter, if the terminal has one.
    fn letter(&mut self, terminal: TerminalId) -> Letter {
        let mut letters = self.cfg[terminal].letters();
        if self.cfg.alphabet == Alphabet::Bytes && self.random.below(8) > 0 {
            let at = |byte: u32| letters.partition_point(|letter| letter.0 < byte);
            if at(0x20) < at(0x7f) {
                letters = &letters[at(0x20)..at(0x7f)];
            }
        }
        self.random.pick(letters)
    }
}

fn alternatives(
    cfg: &Cfg,
    id: NonterminalId,
    cheapest: &Cheapest,
    components: &[usize],
) -> Vec<Alternative> {
    let productions = &cfg[id].productions;
    let is_weighted = productions.iter().any(|production| production.weight != Weight::ONE);
    let is_member = |used: &NonterminalId| components[used.index()] == components[id.index()];
    let alternatives = productions.iter().enumerate().map(|(index, production)| {
        let members = production.nonterminals().filter(is_member).count();
        let is_detour = index != cheapest.choice(id);
        let extra_steps = cheapest.production(production).saturating_sub(cheapest.steps(id.into()));
        Alternative {
            likelihood: (-production.weight.0).exp(),
            extra_steps,
            is_rationed: is_detour && members > 0 && !is_weighted,
            members,
        }
    });
    alternatives.collect()
}

impl Iterator for Sampler {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        // If no attempt gave tokens that stay apart, the sentence that is known to work is repeated.
        self.spelled().or_else(|| self.speller.as_ref().map(|(_, known)| known.clone()))
    }
}

impl std::iter::FusedIterator for Sampler {}
