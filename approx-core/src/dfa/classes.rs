//! The coarsest classes of letters that some sets do not tell apart.
//!
//! The sets `0-9` and `0-9a-f` make two classes, `0-9` and `a-f`. An automaton over those sets then
//! needs two transitions where it would have had sixteen.

use super::ClassId;
use crate::grammar::{Letter, LetterSet};

#[derive(Clone)]
pub(crate) struct Classes {
    /// Disjoint, and sorted by first letter.
    pub(crate) classes: Vec<LetterSet>,
    /// For each set, the classes that make it up.
    pub(crate) of_set: Box<[Box<[ClassId]>]>,
}

/// Finds classes in time linear in the sets, however large the alphabet is.
pub(crate) struct Classifier {
    /// Zero for every letter between calls.
    group: Box<[u32]>,
}

impl Classifier {
    pub(crate) fn new(alphabet_len: usize) -> Self {
        Self { group: vec![0; alphabet_len].into() }
    }

    pub(crate) fn classify(&mut self, sets: &[&LetterSet]) -> Classes {
        const NONE: u32 = u32::MAX;
        let total: usize = sets.iter().map(|set| set.letters().len()).sum();

        // Each set moves its letters to new groups, one for each group that it meets.
        let mut moved: Box<[(u32, u32)]> = vec![(NONE, 0); total + 1].into();
        let mut groups = 1;
        let mut letters: Vec<Letter> = vec![];
        for (index, set) in (0..).zip(sets) {
            for letter in set.letters() {
                let old = self.group[letter.index()] as usize;
                if old == 0 {
                    letters.push(*letter);
                }
                if moved[old].0 != index {
                    moved[old] = (index, groups);
                    groups += 1;
                }
                self.group[letter.index()] = moved[old].1;
            }
        }

        letters.sort();
        let mut class_of_group: Box<[u32]> = vec![NONE; groups as usize].into();
        let mut classes: Vec<Vec<Letter>> = vec![];
        for &letter in &letters {
            let class = &mut class_of_group[self.group[letter.index()] as usize];
            if *class == NONE {
                *class = classes.len() as u32;
                classes.push(vec![]);
            }
            classes[*class as usize].push(letter);
        }

        // A set holds whole classes, so it meets each for the first time in rising order.
        let of_set = sets.iter().map(|set| {
            let (mut found, mut next) = (vec![], 0);
            for letter in set.letters() {
                let class = class_of_group[self.group[letter.index()] as usize];
                if class >= next {
                    found.push(ClassId(class));
                    next = class + 1;
                }
            }
            found.into()
        });
        let of_set = of_set.collect();
        letters.iter().for_each(|letter| self.group[letter.index()] = 0);
        Classes { classes: classes.into_iter().map(LetterSet::from_sorted).collect(), of_set }
    }
}
