//! How a scanner's few bytes are shared out.
//!
//! The first eight bytes begin with fields that are just as wide as this table needs, and those that
//! it does not use have no bits. The cells of the stack follow them, and the bytes that the lexer has
//! read ahead come last:
//!
//! ```text
//! state | lost | foreign | place, mode and flags of the reader | count | ahead_len | top
//!       | cells of the stack ... | bytes read ahead
//! ```
//!
//! Take a table over bytes with 60 states and three stack symbols. Its state takes 6 bits, the two flags
//! take 2, and `top` takes 5. That leaves 51 of the 64 bits, which hold 25 cells of 2 bits.
//!
//! What does not fit is forgotten: the oldest symbol of the stack, a match for the lexer to go back to,
//! or the length of the input. If it turns out to be needed, the verdict is Maybe.

use super::{
    DEAD,
    ints::slice,
    letters::{Letters, Pause, Reader},
    ring::Ring,
    view::View,
    walker::Walker,
};

/// The most bytes that a [`Reader`] keeps.
const MAX_AHEAD: u32 = 32;

/// A run of bits in the first eight bytes.
#[derive(Clone, Copy)]
struct Field {
    first: u32,
    bits: u32,
}

impl Field {
    #[inline(always)]
    const fn end(self) -> u32 {
        self.first + self.bits
    }

    /// The field after this one, for numbers up to `max`.
    #[inline(always)]
    const fn then(self, max: u32) -> Self {
        Self { first: self.end(), bits: bits_for(max) }
    }

    /// The same field, cut off where `reserved` bits are left of the eight bytes.
    #[inline(always)]
    const fn leaving(self, reserved: u32) -> Self {
        Self { bits: min(self.bits, u64::BITS.saturating_sub(self.first + reserved)), ..self }
    }

    #[inline(always)]
    const fn max(self) -> u32 {
        ((1u64 << self.bits) - 1) as u32
    }

    #[inline(always)]
    const fn get(self, fields: u64) -> u32 {
        fields.wrapping_shr(self.first) as u32 & self.max()
    }

    #[inline(always)]
    const fn with(self, value: u32) -> u64 {
        (value as u64).wrapping_shl(self.first)
    }
}

/// Where everything lies in the memory of a scanner.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    state: Field,
    has_lost: Field,
    is_foreign: Field,
    place: Field,
    mode: Field,
    has_read: Field,
    has_begun: Field,
    has_forgotten: Field,
    count: Field,
    ahead_len: Field,
    top: Field,
    /// How many bytes that were read ahead can be kept.
    ahead: u32,
    width: u32,
    /// How many symbols the stack holds.
    pub(crate) levels: u32,
}

impl Room {
    /// Shares out `bytes`, which are at least eight.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn new(table: &View<'_>, bytes: usize) -> Self {
        let (places, modes, lookahead, flag) = match &table.letters {
            Letters::Bytes => (0, 0, 0, 0),
            Letters::Words(vocabulary) => (vocabulary.text.len() as u32, 0, 0, 0),
            Letters::Tokens(lexer) => {
                let modes = if lexer.changes.bytes.is_empty() { 0 } else { lexer.mode_count() };
                (lexer.state_count, modes, min(lexer.lookahead, MAX_AHEAD), 1)
            }
        };
        let (width, wanted_levels) = match &table.stack {
            Some(stack) if stack.symbols > 0 => (stack.width(), stack.levels),
            _ => (0, 0),
        };
        let max_count = if let Some(max) = table.max_letters { max.saturating_add(1) } else { 0 };

        let state = Field { first: 0, bits: bits_for(table.states.count.saturating_sub(1)) };
        let has_lost = state.then(1);
        let is_foreign = has_lost.then(1);
        let place = is_foreign.then(places);
        let mode = place.then(modes.saturating_sub(1));
        let has_read = mode.then(flag);
        let has_begun = has_read.then(flag);
        let has_forgotten = has_begun.then(flag);
        let count = has_forgotten.then(max_count).leaving(0);

        // The lexer gets the bits that the stack does not want, or half of all if that is more.
        let total = if bytes < 1 << 20 { bytes as u32 * 8 } else { 1 << 23 };
        let spare = total.saturating_sub(count.end() + bits_for(lookahead));
        let unwanted = spare.saturating_sub(bits_for(wanted_levels) + wanted_levels * width);
        let ahead = min(lookahead, if unwanted > spare / 2 { unwanted } else { spare / 2 } / 8);
        let ahead_len = count.then(ahead).leaving(0);
        let ahead = min(ahead, ahead_len.max());

        let spare = total.saturating_sub(ahead_len.end() + 8 * ahead);
        let most = min(wanted_levels, cells_in(spare, width));
        let top = ahead_len.then(most.saturating_sub(1)).leaving(0);
        let levels = min(min(most, cells_in(spare.saturating_sub(top.bits), width)), top.max() + 1);
        Self {
            state,
            has_lost,
            is_foreign,
            place,
            mode,
            has_read,
            has_begun,
            has_forgotten,
            count,
            ahead_len,
            top,
            ahead,
            width,
            levels,
        }
    }

    /// Fills `memory`, which is all zeros, for the start of an input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn start(&self, table: &View<'_>, memory: &mut [u8]) {
        let mut walker = Walker::new(table, self.ring(memory, 0));
        // Only a table of gigabytes has more states and places than the fields can number.
        if self.has_forgotten.end() > u64::BITS {
            (walker.state, walker.has_lost) = (DEAD, true);
        }
        self.store(&mut walker, 0);
    }

    #[inline(always)]
    const fn ring<'m>(&self, memory: &'m mut [u8], top: u32) -> Ring<'m> {
        Ring { first_bit: self.top.end(), top, ..Ring::new(memory, self.width, self.levels) }
    }

    /// Takes up the input where [`Self::close`] left it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn open<'m>(&self, table: &View<'_>, memory: &'m mut [u8]) -> (Walker<'m>, Reader) {
        let fields = fields(memory);
        let pause = Pause {
            place: self.place.get(fields),
            mode: self.mode.get(fields),
            has_read: self.has_read.get(fields) == 1,
            has_begun: self.has_begun.get(fields) == 1,
            has_forgotten: self.has_forgotten.get(fields) == 1,
        };
        let first_ahead = memory.len() - self.ahead as usize;
        let ahead = slice(memory, first_ahead, first_ahead + self.ahead_len.get(fields) as usize);
        let reader = Reader::resume(&table.letters, pause, ahead);
        let count = self.count.get(fields);
        let walker = Walker {
            state: self.state.get(fields),
            has_lost: self.has_lost.get(fields) == 1,
            is_foreign: self.is_foreign.get(fields) == 1,
            count: if count == self.count.max() { u32::MAX } else { count },
            ring: self.ring(memory, self.top.get(fields)),
        };
        (walker, reader)
    }

    /// Writes back what [`Self::open`] took out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn close(&self, table: &View<'_>, walker: &mut Walker<'_>, reader: &Reader) {
        let (pause, ahead) = match reader.pause(&table.letters, self.ahead as usize) {
            _ if walker.is_settled(table) => (Pause::default(), &[][..]),
            paused => paused,
        };
        let of_reader = self.place.with(pause.place)
            | self.mode.with(pause.mode)
            | self.has_read.with(pause.has_read.into())
            | self.has_begun.with(pause.has_begun.into())
            | self.has_forgotten.with(pause.has_forgotten.into())
            | self.ahead_len.with(ahead.len() as u32);
        self.store(walker, of_reader);
        let first_ahead = walker.ring.memory.len() - self.ahead as usize;
        for (index, byte) in walker.ring.memory.iter_mut().skip(first_ahead).enumerate() {
            *byte = ahead.get(index).copied().unwrap_or(0);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn store(&self, walker: &mut Walker<'_>, of_reader: u64) {
        let of_walker = self.state.with(walker.state)
            | self.has_lost.with(walker.has_lost as u32)
            | self.is_foreign.with(walker.is_foreign as u32)
            | self.count.with(min(walker.count, self.count.max()))
            | self.top.with(walker.ring.top);
        let cells = fields(walker.ring.memory) & u64::MAX.unbounded_shl(self.top.end());
        if let Some(first) = walker.ring.memory.first_chunk_mut() {
            *first = (cells | of_walker | of_reader).to_le_bytes();
        }
    }
}

#[inline(always)]
const fn fields(memory: &[u8]) -> u64 {
    if let Some(first) = memory.first_chunk() { u64::from_le_bytes(*first) } else { 0 }
}

#[inline(always)]
const fn bits_for(max: u32) -> u32 {
    u32::BITS - max.leading_zeros()
}

#[inline(always)]
const fn cells_in(bits: u32, width: u32) -> u32 {
    if let Some(cells) = bits.checked_div(width) { cells } else { 0 }
}

/// `Ord::min` for a `const fn`.
#[inline(always)]
const fn min(a: u32, b: u32) -> u32 {
    if a < b { a } else { b }
}
