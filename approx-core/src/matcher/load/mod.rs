//! Loading a table that came from outside.
//!
//! Matching is memory-safe on any bytes. Validation is what makes it meaningful: after it, every
//! step stays within the automaton and comes to an end, and every kernel computes the same state.

mod flat;
mod layers;
mod transitions;

pub use self::flat::FlatAutomaton;
use super::{
    Automaton, DEAD, Guarantee, LoadError,
    format::{CHECKED_FROM, Header, States, checksum},
    ints::{Ints, slice},
    letters::Letters,
    transitions::Transitions,
};

impl<'a> Automaton<'a> {
    /// Loads a table from [`as_bytes`](Self::as_bytes) or `approx emit --to bin`, of this release
    /// or an earlier one, without copying or allocating. It may lie at any alignment, and whatever
    /// follows it, such as the rest of a flash page, is ignored.
    ///
    /// ```
    /// use approx_core::{Automaton, Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
    /// let switch = grammar.compile(&Options::new())?;
    /// let mut page = switch.automaton().as_bytes().to_vec();
    /// page.extend([0xff; 100]);
    ///
    /// let loaded = Automaton::from_bytes(&page)?;
    /// assert!(loaded.verdict("on").is_yes());
    /// assert_eq!(loaded.table_bytes(), page.len() - 100);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the bytes are cut short, damaged, or in a later version of the format. Checking takes
    /// time in proportion to their length.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, LoadError> {
        let header = checked_header(bytes)?;
        let of_lexer = header.lexer(bytes);
        let automaton = Self::new(&header, &of_lexer, bytes);
        if is_valid(&automaton, &of_lexer) { Ok(automaton) } else { Err(LoadError::Malformed) }
    }
}

fn checked_header(bytes: &[u8]) -> Result<Header, LoadError> {
    let header = Header::parse(bytes)?;
    let is_intact = checksum(slice(bytes, CHECKED_FROM, header.len as usize)) == header.checksum;
    if is_intact { Ok(header) } else { Err(LoadError::Checksum) }
}

/// This is inlined, so that a [`FlatAutomaton`] links no check of the layers that it cannot have.
#[inline(always)]
fn is_valid(automaton: &Automaton<'_>, of_lexer: &Header) -> bool {
    let table = &automaton.view;
    let is_sparse = matches!(table.transitions, Transitions::Sparse(_));
    let is_columns = matches!(table.transitions, Transitions::Columns(_));
    let (letter_count, letters_are_valid) = match &table.letters {
        Letters::Bytes => (256, !is_sparse),
        Letters::Words(words) => (words.count(), is_sparse && layers::words_are_valid(words)),
        Letters::Tokens(lexer) => {
            let is_valid = layers::lexer_is_valid(lexer, of_lexer.states);
            (lexer.letter_count, is_valid && (is_sparse || is_columns))
        }
    };
    automaton.method.is_ascii()
        && states_are_valid(table.states, table.guarantee)
        && letters_are_valid
        && transitions::are_valid(&{ table.transitions }, table.states.count, letter_count)
        && match &table.stack {
            Some(stack) => layers::stack_is_valid(stack, table),
            None => true,
        }
}

fn states_are_valid(states: States, guarantee: Guarantee) -> bool {
    let States { count, start, first_accepting, first_yes } = states;
    start < count
        && [DEAD + 1, first_accepting, first_yes, count].is_sorted()
        && match guarantee {
            Guarantee::Exact | Guarantee::Subset => first_yes == first_accepting,
            Guarantee::Superset => first_yes == count,
            Guarantee::TwoSided => true,
        }
}

fn all_below(ints: Ints<'_>, limit: u32) -> bool {
    ints.iter().all(|int| int < limit)
}

/// Whether `starts` can mark the parts of something of length `len`: it rises from zero to that.
fn are_starts_of(starts: Ints<'_>, len: usize) -> bool {
    starts.get(0) == 0
        && starts.iter().is_sorted()
        && starts.iter().last().is_some_and(|end| end as usize == len)
}
