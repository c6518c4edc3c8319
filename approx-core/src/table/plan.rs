//! Sections that know their size before they are written, and the frame around them.

use super::Contents;
use crate::dfa::StateId;
use crate::matcher::{
    DEAD, Guarantee,
    format::{
        ALIGNMENT, CHECKED_FROM, ENTRY_LEN, Encoding, GUARANTEES, HEADER_LEN, MAGIC, States, Tag,
        checksum, version_of,
    },
};

/// The fewest bytes that hold `max`.
pub(super) fn width_of(max: u32) -> usize {
    (u32::BITS - max.leading_zeros()).div_ceil(8).max(1) as usize
}

/// Where each of a run of items starts, and where the last one ends.
pub(super) fn starts(lens: impl Iterator<Item = usize>) -> Vec<u32> {
    let mut end = 0;
    let ends = lens.map(|len| {
        end += len as u32;
        end
    });
    std::iter::once(0).chain(ends).collect()
}

/// The integers of a section while it is filled. They start as zero.
pub(super) struct Cells<'a> {
    bytes: &'a mut [u8],
    width: usize,
}

impl Cells<'_> {
    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, mut value: u32) {
        let mut at = index * self.width;
        while value != 0 {
            self.bytes[at] = value as u8;
            (at, value) = (at + 1, value >> 8);
        }
    }
}

struct Section<'a> {
    tag: Tag,
    width: usize,
    count: u64,
    fill: Box<dyn FnOnce(&mut Cells<'_>) + 'a>,
}

impl Section<'_> {
    fn size(&self) -> u64 {
        (self.count * self.width as u64).next_multiple_of(ALIGNMENT as u64)
    }
}

pub(crate) struct Plan<'a> {
    encoding: Encoding,
    guarantee: Guarantee,
    states: States,
    /// For each state of the DFA, its number in the table.
    numbers: Vec<u32>,
    sections: Vec<Section<'a>>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        contents: Contents<'a>,
        encoding: Encoding,
        states: States,
        numbers: Vec<u32>,
    ) -> Self {
        let guarantee = contents.guarantee;
        let mut plan = Self { encoding, guarantee, states, numbers, sections: vec![] };
        plan.add_bytes(Tag::Method, contents.method.map_or(String::new(), |it| it.to_string()));
        plan
    }

    /// The number that the table gives to `state`, where `None` is the dead state.
    pub(super) fn number(&self, state: Option<StateId>) -> u32 {
        state.map_or(DEAD, |state| self.numbers[state.index()])
    }

    /// A value for each state of the table, given in the order of the DFA. The dead state's is zero.
    pub(super) fn by_state(&self, values: impl IntoIterator<Item = u32>) -> Vec<u32> {
        let mut ordered = vec![0; self.states.count as usize];
        self.numbers
            .iter()
            .zip(values)
            .for_each(|(&number, value)| ordered[number as usize] = value);
        ordered
    }

    pub(super) fn add_bytes(&mut self, tag: Tag, bytes: impl AsRef<[u8]> + 'a) {
        let len = bytes.as_ref().len();
        self.add_later(tag, 1, len as u64, move |cells| {
            cells.bytes[..len].copy_from_slice(bytes.as_ref());
        });
    }

    pub(super) fn add_vocabulary(&mut self, words: &[String]) {
        self.add(Tag::WordStarts, starts(words.iter().map(String::len)));
        self.add(Tag::WordText, words.concat().bytes().map(u32::from).collect());
    }

    /// Adds a section of `values`, as narrow as they allow.
    pub(super) fn add(&mut self, tag: Tag, values: Vec<u32>) {
        self.add_with_width(tag, width_of(values.iter().fold(0, |bits, v| bits | v)), values);
    }

    pub(super) fn add_with_width(&mut self, tag: Tag, width: usize, values: Vec<u32>) {
        self.add_later(tag, width, values.len() as u64, move |cells| {
            values.iter().enumerate().for_each(|(index, &value)| cells.set(index, value));
        });
    }

    /// Adds a section of `count` integers that may be far larger than the DFA.
    pub(super) fn add_later(
        &mut self,
        tag: Tag,
        width: usize,
        count: u64,
        fill: impl FnOnce(&mut Cells<'_>) + 'a,
    ) {
        self.sections.push(Section { tag, width, count, fill: Box::new(fill) });
    }

    /// The bytes that the table will take.
    pub(crate) fn size(&self) -> u64 {
        let frame = HEADER_LEN + ENTRY_LEN * self.sections.len();
        frame as u64 + self.sections.iter().map(Section::size).sum::<u64>()
    }

    pub(super) fn write(self) -> Vec<u8> {
        let size = u32::try_from(self.size()).expect("the budget keeps a table below 4 GiB");
        let States { count, start, first_accepting, first_yes } = self.states;
        let guarantee = GUARANTEES.iter().position(|&known| known == self.guarantee);
        let guarantee = guarantee.expect("every guarantee has a number");

        let version = self.sections.iter().map(|section| version_of(section.tag as u8)).max();

        let mut frame = MAGIC.to_vec();
        for field in [version.unwrap_or(1), 0, size, count, start, first_accepting, first_yes] {
            frame.extend(field.to_le_bytes());
        }
        frame.extend([guarantee as u8, self.encoding as u8, self.sections.len() as u8, 0]);
        for section in &self.sections {
            frame.extend([section.tag as u8, section.width as u8, 0, 0]);
            frame.extend((section.count as u32).to_le_bytes());
        }

        let mut bytes = vec![0; size as usize];
        bytes[..frame.len()].copy_from_slice(&frame);
        let mut start = frame.len();
        for section in self.sections {
            let end = start + section.size() as usize;
            (section.fill)(&mut Cells { bytes: &mut bytes[start..end], width: section.width });
            start = end;
        }
        let checksum = checksum(&bytes[CHECKED_FROM..]).to_le_bytes();
        bytes[CHECKED_FROM - checksum.len()..CHECKED_FROM].copy_from_slice(&checksum);
        bytes
    }
}
