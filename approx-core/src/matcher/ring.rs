//! The memory of a bounded stack.

/// A stack of small symbols in borrowed bytes. When it is full it forgets its oldest symbol, so the
/// innermost brackets are always matched, and those that never close are noticed however many there
/// are.
///
/// Symbols start at 1. A pop clears its cell, and so gives 0 for a symbol that was forgotten.
pub(crate) struct Ring<'m> {
    pub(crate) memory: &'m mut [u8],
    /// The bit of `memory` at which the cells start.
    pub(crate) first_bit: u32,
    /// The bits in a cell, up to 24.
    pub(crate) width: u32,
    /// How many cells there are.
    pub(crate) levels: u32,
    /// The cell of the latest symbol.
    pub(crate) top: u32,
}

impl<'m> Ring<'m> {
    /// An empty stack in `memory`, which is all zeros and has room for the cells.
    #[inline(always)]
    pub(crate) const fn new(memory: &'m mut [u8], width: u32, levels: u32) -> Self {
        Self { memory, first_bit: 0, width, levels, top: 0 }
    }

    #[inline(always)]
    pub(crate) const fn push(&mut self, symbol: u32) {
        self.top = if self.top + 1 < self.levels { self.top + 1 } else { 0 };
        self.replace(self.top, symbol);
    }

    #[inline(always)]
    pub(crate) const fn pop(&mut self) -> u32 {
        let symbol = self.replace(self.top, 0);
        self.top = if self.top > 0 { self.top } else { self.levels }.saturating_sub(1);
        symbol
    }

    /// The symbol with `depth` others above it, for a vector kernel. `depth` is less than `levels`.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    pub(crate) const fn peek(&mut self, depth: u32) -> u32 {
        let cell = (self.top + self.levels - depth) % self.levels;
        let symbol = self.replace(cell, 0);
        self.replace(cell, symbol);
        symbol
    }

    #[inline(always)]
    const fn replace(&mut self, cell: u32, symbol: u32) -> u32 {
        if self.width == 8 && self.first_bit == 0 && (cell as usize) < self.memory.len() {
            return core::mem::replace(&mut self.memory[cell as usize], symbol as u8) as u32;
        }
        self.replace_bits(cell, symbol)
    }

    const fn replace_bits(&mut self, cell: u32, symbol: u32) -> u32 {
        let bit = self.first_bit + cell * self.width;
        let (mut at, shift) = (bit as usize / 8, bit % 8);
        let bits = if self.levels == 0 { 0 } else { ((1 << self.width) - 1) << shift };
        let (mut old, mut done) = (0, 0);
        while done < u32::BITS && bits >> done != 0 && at < self.memory.len() {
            let (byte, mask) = (self.memory[at] as u32, bits >> done);
            old |= (byte & mask) << done;
            self.memory[at] = (byte & !mask | (symbol << shift >> done) & mask) as u8;
            (at, done) = (at + 1, done + 8);
        }
        old >> shift
    }
}
