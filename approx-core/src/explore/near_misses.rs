//! A corpus for a grammar that comes without one: random sentences, and slightly damaged copies of them.

use std::collections::BTreeSet;

use super::{Sampler, random::Random};
use crate::{
    diagnostic::Diagnostic,
    grammar::{Cfg, Letter},
};

const SENTENCES: usize = 500;
/// A small language has fewer sentences than that.
const MAX_ATTEMPTS: usize = 10 * SENTENCES;
/// Then each is damaged several times.
const MAX_COPIES: usize = 4;
const MAX_LETTERS: usize = 500_000;

/// Distinct inputs, some of them damaged. Damage may leave a sentence a sentence.
pub(super) fn corpus(cfg: &Cfg, seed: u64) -> Result<Vec<Vec<u8>>, Diagnostic> {
    let mut sampler = Sampler::of(cfg.clone(), seed)?;
    let (mut sentences, mut letters) = (BTreeSet::new(), vec![]);
    let max_letters = MAX_LETTERS.min(sampler.max_letters as usize);
    for _ in 0..MAX_ATTEMPTS {
        let sentence = sampler.letters();
        letters.extend(&sentence);
        sentences.insert(sentence);
        if sentences.len() == SENTENCES || letters.len() > max_letters {
            break;
        }
    }
    let mut random = Random::new(!seed);
    let originals = sentences.iter().cycle().take(SENTENCES.min(MAX_COPIES * sentences.len()));
    let misses: Vec<_> = originals.map(|s| damage(s, &letters, &mut random)).collect();
    sentences.extend(misses);
    Ok(sentences.iter().filter_map(|sentence| sampler.spell(sentence)).collect())
}

/// `sentence` after one edit. A new letter is one of `letters`.
fn damage(sentence: &[Letter], letters: &[Letter], random: &mut Random) -> Vec<Letter> {
    let mut damaged = sentence.to_vec();
    if sentence.is_empty() {
        return letters.first().into_iter().copied().collect();
    }
    let at = random.below(sentence.len());
    match random.below(5) {
        0 => damaged.insert(random.below(sentence.len() + 1), random.pick(letters)),
        1 => damaged[at] = random.pick(letters),
        2 => damaged.insert(at, sentence[at]),
        3 => damaged.swap(at, (at + 1) % sentence.len()),
        _ => drop(damaged.remove(at)),
    }
    damaged
}
