//! Arrays of little-endian integers, at any alignment.

/// Unsigned integers of one to four bytes each.
#[derive(Clone, Copy)]
pub(crate) struct Ints<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) width: u8,
}

impl<'a> Ints<'a> {
    #[inline(always)]
    pub(crate) const fn len(self) -> u32 {
        (match self.width {
            1 => self.bytes.len(),
            2 => self.bytes.len() / 2,
            3 => self.bytes.len() / 3,
            _ => self.bytes.len() / 4,
        }) as u32
    }

    /// The integer at `index`, or zero past the end.
    pub(crate) const fn get(&self, index: u32) -> u32 {
        self.get_inlined(index)
    }

    /// [`Self::get`] for the step over a byte, where a constant width leaves one load of it.
    #[inline(always)]
    pub(crate) const fn get_inlined(&self, index: u32) -> u32 {
        let at = (index as usize).wrapping_mul(self.width as usize);
        let Some((_, bytes)) = self.bytes.split_at_checked(at) else { return 0 };
        match (self.width, bytes) {
            (1, &[a, ..]) => a as u32,
            (2, &[a, b, ..]) => u16::from_le_bytes([a, b]) as u32,
            (3, &[a, b, c, ..]) => u32::from_le_bytes([a, b, c, 0]),
            (4, &[a, b, c, d, ..]) => u32::from_le_bytes([a, b, c, d]),
            _ => 0,
        }
    }

    /// The first index in `low..high` whose integer is at least `value`, or else `high`.
    pub(crate) const fn search(&self, mut low: u32, mut high: u32, value: u32) -> u32 {
        while low < high {
            let middle = low.midpoint(high);
            if self.get(middle) < value {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        high
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = u32> + use<'a> {
        (0..self.len()).map(move |index| self.get(index))
    }
}

/// `bytes[start..end]` in a `const fn`, or nothing if that is out of range.
#[inline(always)]
pub(crate) const fn slice(bytes: &[u8], start: usize, end: usize) -> &[u8] {
    if start <= end && end <= bytes.len() { bytes.split_at(end).0.split_at(start).1 } else { &[] }
}
