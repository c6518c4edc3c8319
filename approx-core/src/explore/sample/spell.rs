//! Random text for a sequence of tokens.
//!
//! The text of a token is a random walk through the lexer, to a state that makes the right letter.
//! That is not enough: `a` and `b` written side by side are the one name `ab`. So tokens are kept
//! apart by something that is skipped, and the result is cut again to see that it is the same.

use std::{
    collections::{HashMap, HashSet, VecDeque},
    ops::RangeInclusive,
    sync::Arc,
};

use crate::{
    explore::random::Random,
    grammar::{Letter, Lexicon},
    matcher::letters::{Effect, Found, Letters, Lexer, Mode},
};

/// A walk takes fewer than this many steps at random, and then the shortest way to its goal.
pub(super) const MAX_DETOUR: usize = 12;
/// How often a token is spelled anew when it runs into the one before it.
const ATTEMPTS: usize = 16;

type State = u32;

/// The states whose matches have the same effect, and change the mode in the same way.
#[derive(Clone, Debug)]
struct Goal {
    /// `None` if the ordinary rules do not see the match.
    letter: Option<Letter>,
    states: Vec<State>,
    /// For each state that leads to one of those, the fewest steps. Empty until it is needed.
    distances: HashMap<State, u32>,
}

#[derive(Clone, Debug)]
pub(super) struct Speller {
    lexicon: Arc<Lexicon>,
    arcs: Vec<Vec<(RangeInclusive<u8>, State)>>,
    sources: Vec<Vec<State>>,
    goals: Vec<Goal>,
    /// The goals of each letter, and under `None` those that only change the mode.
    by_letter: HashMap<Option<Letter>, Vec<usize>>,
    is_allowed: fn(u8) -> bool,
}

impl Speller {
    /// A speller that writes only the bytes for which `is_allowed` holds.
    pub(super) fn new(lexicon: &Arc<Lexicon>, is_allowed: fn(u8) -> bool) -> Self {
        let lexer = lexicon.lexer();
        let count = lexer.state_count as usize;
        let (mut arcs, mut sources) = (vec![vec![]; count], vec![vec![]; count]);
        let (mut goals, mut numbers, mut by_letter) = (vec![], HashMap::new(), HashMap::new());
        let bytes: Vec<_> = (0..=u8::MAX).collect();
        for state in 1..lexer.state_count {
            let next = |byte| if is_allowed(byte) { lexer.next(state, byte) } else { 0 };
            for run in bytes.chunk_by(|&a, &b| next(a) == next(b)).filter(|run| next(run[0]) != 0) {
                arcs[state as usize].push((run[0]..=run[run.len() - 1], next(run[0])));
                sources[next(run[0]) as usize].push(state);
            }
            let change = lexer.changes.get(state);
            let letter = match lexer.effect(state) {
                Some(Effect::Emit(Found::Letter(letter))) => Some(Letter(letter)),
                Some(Effect::Skip | Effect::More) if change != 0 => None,
                _ => continue,
            };
            let goal = *numbers.entry((letter, change)).or_insert_with(|| {
                by_letter.entry(letter).or_insert_with(Vec::new).push(goals.len());
                goals.push(Goal { letter, states: vec![], distances: HashMap::new() });
                goals.len() - 1
            });
            goals[goal].states.push(state);
        }
        Self { lexicon: Arc::clone(lexicon), arcs, sources, goals, by_letter, is_allowed }
    }

    /// For each letter, whether some text that may be written gives it.
    pub(super) fn spellable(&self) -> Vec<bool> {
        let lexer = self.lexicon.lexer();
        // The second mode of a word grammar is for words that are given whole.
        let modes = if self.lexicon.words.is_some() { 1 } else { lexer.mode_count() };
        let mut pending: Vec<_> = (0..modes).map(|mode| lexer.start(mode)).collect();
        let mut is_seen = vec![false; self.arcs.len()];
        let mut is_spellable = vec![false; self.lexicon.names.len()];
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut is_seen[state as usize], true) {
                continue;
            }
            pending.extend(self.arcs[state as usize].iter().map(|arc| arc.1));
            for effect in [lexer.effect(state), lexer.effect_at_end(state)] {
                if let Some(Effect::Emit(Found::Letter(letter))) = effect {
                    is_spellable[letter as usize] = true;
                }
            }
        }
        is_spellable
    }

    /// A text that is cut into just these `letters`, if one is found.
    pub(super) fn spell(&mut self, letters: &[Letter], random: &mut Random) -> Option<Vec<u8>> {
        let lexicon = Arc::clone(&self.lexicon);
        let lexer = lexicon.lexer();
        let (mut text, mut mode) = (vec![], 0);
        // Where the text of the last token begins, and the mode there.
        let mut before = (0, 0);
        for (position, &letter) in letters.iter().enumerate() {
            let (length, pair) = (text.len(), &letters[position.saturating_sub(1)..=position]);
            let after = (0..ATTEMPTS).find_map(|attempt| {
                text.truncate(length);
                if position > 0 && attempt % 4 != 3 && self.skips_separator(&lexer, mode) {
                    text.extend(&lexicon.separator);
                }
                let after = self.write(&lexer, letter, mode, &mut text, random)?;
                is_cut_into(lexer, &text[before.0..], before.1, pair).then_some(after)
            })?;
            (before, mode) = ((length, mode), after);
        }
        is_cut_into(lexer, &text, 0, letters).then_some(text)
    }

    fn skips_separator(&self, lexer: &Lexer<'_>, mode: Mode) -> bool {
        let separator = &self.lexicon.separator;
        let end = separator.iter().fold(lexer.start(mode), |state, &byte| lexer.next(state, byte));
        lexer.effect(end) == Some(Effect::Skip)
            && lexer.mode_after(mode, end) == Some(mode)
            && separator.iter().copied().all(self.is_allowed)
    }

    /// Writes `letter`, after any matches that are needed to get into a mode that has it. Gives the
    /// mode after that.
    fn write(
        &mut self,
        lexer: &Lexer<'_>,
        letter: Letter,
        mode: Mode,
        text: &mut Vec<u8>,
        random: &mut Random,
    ) -> Option<Mode> {
        let mut routes = VecDeque::from([(mode, vec![])]);
        let mut seen = HashSet::from([mode]);
        while let Some((here, route)) = routes.pop_front() {
            let mut goals = self.goals_from(lexer.start(here), Some(letter));
            if goals.is_empty() {
                goals = self.goals_from(lexer.start(here), None);
            } else {
                goals = vec![random.pick(&goals)];
            }
            for goal in goals {
                let Goal { letter, states, .. } = &self.goals[goal];
                let Some(after) = lexer.mode_after(here, states[0]) else { continue };
                let route = [&route[..], &[(lexer.start(here), goal)]].concat();
                if letter.is_some() {
                    route
                        .into_iter()
                        .for_each(|(start, goal)| self.walk(start, goal, text, random));
                    return Some(after);
                }
                routes.extend(seen.insert(after).then_some((after, route)));
            }
        }
        // Some tokens match only at the end of the input.
        let example = &self.lexicon.examples[letter.index()];
        text.extend(example);
        example.iter().copied().all(self.is_allowed).then_some(mode)
    }

    /// The goals of `letter` that can be reached from `start`.
    fn goals_from(&mut self, start: State, letter: Option<Letter>) -> Vec<usize> {
        let mut goals = self.by_letter.get(&letter).cloned().unwrap_or_default();
        goals.retain(|&goal| {
            let Goal { states, distances, .. } = &mut self.goals[goal];
            let mut pending = VecDeque::new();
            if distances.is_empty() {
                distances.extend(states.iter().map(|&state| (state, 0)));
                pending.extend(states.iter().map(|&state| (state, 0)));
            }
            while let Some((state, distance)) = pending.pop_front() {
                for &source in &self.sources[state as usize] {
                    distances.entry(source).or_insert_with(|| {
                        pending.push_back((source, distance + 1));
                        distance + 1
                    });
                }
            }
            distances.contains_key(&start)
        });
        goals
    }

    /// Writes the bytes of a random way from `state` to `goal`, and mostly printable ones.
    fn walk(&self, mut state: State, goal: usize, text: &mut Vec<u8>, random: &mut Random) {
        let distances = &self.goals[goal].distances;
        let mut detour = random.below(MAX_DETOUR);
        loop {
            let limit = if detour > 0 { u32::MAX } else { distances[&state] };
            let arcs = self.arcs[state as usize].iter();
            let arcs = arcs.filter(|(_, next)| distances.get(next).is_some_and(|&it| it < limit));
            let mut steps: Vec<_> =
                arcs.flat_map(|(bytes, next)| bytes.clone().map(|byte| (byte, *next))).collect();
            let is_printable = |step: &(u8, State)| matches!(step.0, b' '..=b'~');
            if random.below(32) > 0 && steps.iter().any(is_printable) {
                steps.retain(is_printable);
            }
            if steps.is_empty() {
                return;
            }
            let (byte, next) = random.pick(&steps);
            text.push(byte);
            (state, detour) = (next, detour.saturating_sub(1));
        }
    }
}

fn is_cut_into(lexer: Lexer<'_>, text: &[u8], mode: Mode, letters: &[Letter]) -> bool {
    let tokens = Letters::Tokens(lexer);
    let mut cut = tokens.cut(text);
    cut.mode = mode;
    cut.map(|lexeme| lexeme.found).eq(letters.iter().map(|letter| Found::Letter(letter.0)))
}
