//! Passing over text in which no match can start.
//!
//! Any letter can start a URI, but each URI comes to a colon before it is complete, and has only
//! letters, digits and `+-.` before that. So it is enough to look for colons, which is quick, and to try
//! the few places just before each. The table itself shows this: its first two states have no way out
//! but a colon.
//!
//! In general, take a set of states that includes the start, and in which no match is complete. Every
//! match must leave it, and the bytes that do so are its *exits*. The set is grown from the start one
//! step at a time, and the one whose exits are likely to be rarest is taken.

use super::super::{
    DEAD, State,
    letters::{Letters, is_separator},
    verdict::Outcome,
    view::View,
};

/// Working out an anchor takes as long as trying this many places.
const WORTH_IT: usize = 256;

/// The most states around the start that are looked at.
const MAX_STATES: usize = 12;

/// Up to this many bytes are looked for by comparisons, which the compiler turns into vector code.
const FEW: usize = 3;
const BLOCK: usize = 128;

#[derive(Clone, Copy, Default)]
struct Bytes([u32; 8]);

impl Bytes {
    fn add(&mut self, byte: u8) {
        self.0[byte as usize / 32] |= 1 << (byte % 32);
    }

    #[inline(always)]
    fn has(&self, byte: u8) -> bool {
        self.0[byte as usize / 32] >> (byte % 32) & 1 == 1
    }

    fn iter(self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(move |&byte| self.has(byte))
    }
}

/// The bytes within a set of states and out of it. Every match is some bytes of `before`, one of
/// `exits`, and then anything.
#[derive(Clone, Copy, Default)]
struct Border {
    before: Bytes,
    exits: Bytes,
    /// The bytes that a match can start with.
    firsts: Bytes,
    /// The exits, with repeats, if they are few.
    few: Option<[u8; FEW]>,
}

/// Finds the places in one text at which an attempt is worth making.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    border: Option<Border>,
    /// The places before this one lead up to the last exit that was found.
    candidates_end: usize,
}

impl Anchor {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Self { border: None, candidates_end: 0 }
    }

    /// The first place from `at` on where a match may start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_start(
        &mut self,
        table: &View<'_>,
        text: &[u8],
        mut at: usize,
    ) -> Option<usize> {
        while at < text.len() {
            if at >= self.candidates_end && table.letters.are_bytes() {
                at = self.find_candidates(table, text, at)?;
            }
            let is_candidate = match &self.border {
                Some(border) => border.firsts.has(text[at]),
                None => may_start(table, text, at),
            };
            if is_candidate {
                return Some(at);
            }
            at += 1;
        }
        None
    }

    /// Moves `candidates_end` past `at`, and tells where the candidates begin.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_candidates(&mut self, table: &View<'_>, text: &[u8], at: usize) -> Option<usize> {
        if self.border.is_none() && (at < WORTH_IT || text.len() - at < WORTH_IT) {
            self.candidates_end = text.len().min(at + WORTH_IT);
            return Some(at);
        }
        if self.border.is_none() {
            self.border = Some(Border::rarest(table));
        }
        let border = self.border.as_ref()?;
        let exit = at + border.first_exit(&text[at..])?;
        self.candidates_end = exit + 1;
        Some(
            exit - text[at..exit].iter().rev().take_while(|&&byte| border.before.has(byte)).count(),
        )
    }
}

/// Whether a match may start at `at`, to judge by the bytes next to that place.
#[inline(always)]
fn may_start(table: &View<'_>, text: &[u8], at: usize) -> bool {
    match &table.letters {
        Letters::Bytes => {
            matches!(&table.stack, Some(stack) if table.states.start < stack.first_reading)
                || table.transitions.next(table.states.start, text[at] as u32) != DEAD
        }
        Letters::Tokens(lexer) if table.letters.vocabulary().is_none() => {
            // The `select` in `unselect` is no token, since a token that began before it goes on.
            let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
            if let &[before, byte] = &text[at.saturating_sub(1)..=at] {
                let goes_on = lexer.next(lexer.next(lexer.start(0), before), byte) != DEAD;
                if is_in_word(&before) && is_in_word(&byte) && goes_on {
                    return false;
                }
            }
            lexer.next(lexer.start(0), text[at]) != DEAD
        }
        _ => !is_separator(text[at]) && (at == 0 || is_separator(text[at - 1])),
    }
}

impl Border {
    /// The border with the rarest exits. If no set of states will do, every byte is an exit.
    #[inline(never)]
    fn rarest(table: &View<'_>) -> Self {
        let first_reading = table.stack.map_or(1, |stack| stack.first_reading);
        let may_join =
            |state| state >= first_reading && table.states.outcome(state) != Outcome::Accepted;
        let (mut states, mut count) = ([table.states.start; MAX_STATES], 1);
        let mut best = Self { exits: Bytes([u32::MAX; 8]), ..Self::default() };
        while states[0] >= first_reading {
            let (mut border, inside) = (Self::default(), count);
            for from in 0..inside {
                for byte in 0..=u8::MAX {
                    let to: State = table.transitions.next(states[from], byte as u32);
                    if may_join(to) && states[..inside].contains(&to) {
                        border.before.add(byte);
                    } else if to != DEAD {
                        border.exits.add(byte);
                        if may_join(to)
                            && count < MAX_STATES
                            && !states[inside..count].contains(&to)
                        {
                            (states[count], count) = (to, count + 1);
                        }
                    }
                }
            }
            if border.frequency() < best.frequency() {
                best = border;
            }
            if count == inside {
                break;
            }
        }
        let mut exits = best.exits.iter();
        let few = exits
            .next()
            .map(|first| [first, exits.next().unwrap_or(first), exits.next().unwrap_or(first)]);
        (0..=u8::MAX)
            .filter(|&byte| may_start(table, &[byte], 0))
            .for_each(|byte| best.firsts.add(byte));
        Self { few: few.filter(|_| exits.next().is_none()), ..best }
    }

    /// A guess at how common the exits are in text.
    fn frequency(&self) -> u32 {
        let weight = |byte| match byte {
            b' ' => 150,
            b'a'..=b'z' => 30,
            b'0'..=b'9' | b'.' | b',' | b'\n' => 12,
            b'!'..=b'~' => 4,
            _ => 1,
        };
        self.exits.iter().map(weight).sum()
    }

    fn first_exit(&self, text: &[u8]) -> Option<usize> {
        let passed = match self.few {
            Some([a, b, _]) if a == b => pass_over(text, [a]),
            Some(few) => pass_over(text, few),
            None => 0,
        };
        text[passed..].iter().position(|&byte| self.exits.has(byte)).map(|found| passed + found)
    }
}

/// The offset of the first of the `wanted` bytes in `text`, or of its last few bytes.
#[inline(always)]
fn pass_over<const COUNT: usize>(text: &[u8], wanted: [u8; COUNT]) -> usize {
    const ONES: u64 = u64::MAX / 0xff;
    let is_wanted = |byte: u8| wanted.iter().fold(false, |any, &one| any | (byte == one));
    let has_none =
        |block: &&[u8; BLOCK]| !block.iter().fold(false, |any, &byte| any | is_wanted(byte));
    let mut passed = BLOCK * text.as_chunks().0.iter().take_while(has_none).count();
    for &word in text[passed..].as_chunks().0 {
        // Subtracting one from each byte first sets a top bit in the lowest byte that is zero.
        let zeros = |word: u64| word.wrapping_sub(ONES) & !word & ONES << 7;
        let found = wanted
            .iter()
            .fold(0, |found, &one| found | zeros(u64::from_le_bytes(word) ^ (ONES * one as u64)));
        if found != 0 {
            return passed + found.trailing_zeros() as usize / 8;
        }
        passed += 8;
    }
    passed
}
