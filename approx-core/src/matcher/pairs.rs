//! Two bytes at a step, for a small table with a stack.
//!
//! Each step waits for the load of the step before, so a column for every pair of classes halves the
//! waiting. Where either byte of a pair works the stack, the cell is zero, and the caller takes the
//! two bytes one by one.

/// The optional section `pairs`: the class of each byte, the number of classes, where the
/// column of each pair of classes starts, and the columns.
#[derive(Clone, Copy)]
pub(crate) struct Pairs<'a> {
    pub(super) classes: &'a [u8; 256],
    class_count: usize,
    starts: &'a [[u8; 2]],
    cells: &'a [u8],
}

impl<'a> Pairs<'a> {
    #[inline(always)]
    pub(super) fn new(section: &'a [u8]) -> Option<Self> {
        let (classes, rest) = section.split_first_chunk()?;
        let (class_count, rest) =
            rest.split_first().map(|(&count, rest)| (count as usize, rest))?;
        let (starts, cells) = rest.split_at_checked(2 * class_count * class_count)?;
        Some(Self { classes, class_count, starts: starts.as_chunks().0, cells })
    }

    /// The state after both bytes, or zero if they must be taken one by one.
    #[inline(always)]
    pub(super) fn next(self, state: usize, first: u8, second: u8) -> usize {
        let [first, second] = [first, second].map(|byte| self.classes[byte as usize] as usize);
        let start = u16::from_le_bytes(self.starts[first * self.class_count + second]) as usize;
        // This one check lets the compiler drop the two below.
        assert!(start + state < self.cells.len(), "a table stays within its cells");
        self.cells[start..][state].into()
    }

    /// Whether [`Self::next`] stays within the section for every state below `height`.
    pub(super) fn is_complete(self, height: usize) -> bool {
        let has_column = |&start| u16::from_le_bytes(start) as usize + height <= self.cells.len();
        self.classes.iter().all(|&class| usize::from(class) < self.class_count)
            && self.starts.iter().all(has_column)
    }
}
