//! Passing over text in which no match can start.
//!
//! Any letter can start a URI, but each URI comes to a colon before it is complete, and has only
//! letters, digits and `+-.` before that. So it is enough to look for colons, which is quick, and to try
//! the few places just before each. The table itself shows this: its first two states have no way out
//! but a colon. Of the sets of states around the start, the one with the rarest ways out is taken.

use super::{
    super::{DEAD, State, verdict::Outcome, view::View},
    attempt::may_start_letter,
};

/// Working out an anchor takes as long as trying this many places.
const WORTH_IT: usize = 512;

/// The most states around the start that are looked at.
const MAX_STATES: usize = 12;

/// Up to this many bytes are looked for by comparisons, which the compiler turns into vector code.
const FEW: usize = 3;
const BLOCK: usize = 64;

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

/// Every match is some bytes of `before`, one of `exits`, and then anything.
#[derive(Clone, Copy, Default)]
struct Border {
    before: Bytes,
    exits: Bytes,
    /// The exits, with repeats, if they are few.
    few: Option<[u8; FEW]>,
}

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
    #[inline(always)]
    pub(super) fn next_start(
        &mut self,
        table: &View<'_>,
        text: &[u8],
        mut at: usize,
    ) -> Option<usize> {
        if !table.letters.are_bytes() {
            return (at..text.len()).find(|&at| may_start_letter(&table.letters, text, at));
        }
        while at < text.len() {
            if at >= self.candidates_end {
                at = self.find_candidates(table, text, at)?;
            }
            let is_first = |&at: &usize| {
                table.stack.is_some_and(|stack| table.states.start < stack.first_reading)
                    || table.transitions.next(table.states.start, text[at] as u32) != DEAD
            };
            match (at..self.candidates_end).find(is_first) {
                None => at = self.candidates_end,
                start => return start,
            }
        }
        None
    }

    /// Moves `candidates_end` past `at`, and tells where the candidates begin.
    #[inline(always)]
    fn find_candidates(&mut self, table: &View<'_>, text: &[u8], at: usize) -> Option<usize> {
        if self.border.is_none() && (at < WORTH_IT || text.len() - at < WORTH_IT) {
            self.candidates_end = text.len().min(at + WORTH_IT);
            return Some(at);
        }
        let border = self.border.get_or_insert_with(|| Border::rarest(table));
        let exit = at + border.first_exit(&text[at..])?;
        self.candidates_end = exit + 1;
        Some(
            exit - text[at..exit].iter().rev().take_while(|&&byte| border.before.has(byte)).count(),
        )
    }
}

impl Border {
    #[inline(always)]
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
            Some([a, b, _]) if a == b => blocks_without(text, |byte| byte == a),
            Some([a, b, c]) => blocks_without(text, |byte| (byte == a) | (byte == b) | (byte == c)),
            None => 0,
        };
        text[passed..].iter().position(|&byte| self.exits.has(byte)).map(|found| passed + found)
    }
}

/// How many bytes at the start of `text` are in whole blocks that have no wanted byte.
#[inline(always)]
fn blocks_without(text: &[u8], is_wanted: impl Fn(u8) -> bool) -> usize {
    let has_none =
        |block: &&[u8; BLOCK]| !block.iter().fold(false, |any, &byte| any | is_wanted(byte));
    BLOCK * text.as_chunks().0.iter().take_while(has_none).count()
}
