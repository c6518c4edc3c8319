//! From a DFA to the bytes that the matcher runs.
//!
//! Each encoding makes a [`Plan`]: sections whose sizes are known, and which are filled only when
//! the table is wanted. The matcher's side of each is in the module of the same name in `matcher`.

mod columns;
mod lexer;
mod outlook;
mod pairs;
mod plan;
mod shapes;
mod stack;

pub(crate) use lexer::{ChangeId, Effect, LexerAutomaton, Match, ModeStack, ModeStackId};
pub(crate) use plan::Plan;
pub(crate) use stack::{Action, Stack, StackSymbol};

use crate::{
    dfa::{Dfa, Marks, StateId},
    grammar::Alphabet,
    matcher::{
        Automaton, Guarantee,
        format::{Header, States, Tag},
        room::Room,
    },
    options::{Layout, Method},
};

/// Everything that goes into a table.
#[derive(Clone, Copy)]
pub(crate) struct Contents<'a> {
    pub(crate) dfa: &'a Dfa,
    pub(crate) alphabet: &'a Alphabet,
    pub(crate) guarantee: Guarantee,
    /// A lexer's table names none.
    pub(crate) method: Option<Method>,
    pub(crate) stack: Option<&'a Stack>,
    /// An input of more letters gets Maybe in place of Yes.
    pub(crate) max_letters: Option<u32>,
}

impl<'a> Contents<'a> {
    pub(crate) fn plan(self, layout: Layout) -> Plan<'a> {
        let mut plan = match (self.alphabet, layout) {
            (Alphabet::Bytes | Alphabet::Tokens(_), Layout::Fast) => columns::plan(self),
            (Alphabet::Bytes, Layout::Small) => shapes::plan_dense(self),
            (Alphabet::Words(_), _) | (Alphabet::Tokens(_), Layout::Small) => {
                shapes::plan_sparse(self)
            }
        };
        match (self.alphabet, layout) {
            (Alphabet::Bytes, _) => {}
            (Alphabet::Words(words), _) => plan.add_vocabulary(words),
            (Alphabet::Tokens(lexicon), Layout::Fast) => {
                plan.add_bytes(Tag::Lexer, &lexicon.fast_table)
            }
            (Alphabet::Tokens(lexicon), Layout::Small) => {
                plan.add_bytes(Tag::Lexer, &lexicon.small_table)
            }
        }
        if let Some(stack) = self.stack {
            stack.add_to(&mut plan);
        }
        if let Some(max) = self.max_letters {
            plan.add(Tag::MaxLetters, vec![max]);
        }
        plan
    }

    fn group(self, state: StateId) -> Group {
        let marks = self.dfa.marks(state);
        if self.stack.is_some_and(|stack| stack.actions[state.index()].is_some()) {
            Group::Action
        } else if marks.has(Marks::ACCEPT) && self.guarantee != Guarantee::Superset {
            Group::Yes
        } else if marks == Marks::NONE {
            Group::Rejecting
        } else {
            Group::Maybe
        }
    }

    /// For each letter its class, and how many classes there are. The letters that lead nowhere
    /// from any state form one more class than the DFA has.
    fn classes(self) -> (Vec<u32>, usize) {
        let unused = self.dfa.classes().len() as u32;
        let mut classes = vec![unused; self.alphabet.len()];
        for (class, letters) in (0..).zip(self.dfa.classes()) {
            letters.letters().iter().for_each(|letter| classes[letter.index()] = class);
        }
        let count = unused as usize + usize::from(classes.contains(&unused));
        (classes, count)
    }
}

/// What holds when the input ends in a state, in the order in which a table numbers its states.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    /// No input ends there, since the state works the stack and goes on.
    Action,
    Rejecting,
    Maybe,
    Yes,
}

impl Group {
    const COUNT: usize = Self::Yes as usize + 1;
}

/// The numbers that a table gives to the states of a DFA. Zero is the dead state.
struct StateNumbers {
    numbers: Vec<u32>,
    states: States,
}

impl StateNumbers {
    /// Numbers states by their key, which is below `key_count` and must rise with their group.
    fn new(contents: Contents<'_>, key_count: usize, key: impl Fn(StateId) -> usize) -> Self {
        let dfa = contents.dfa;
        let (mut next, mut group_sizes) = (vec![0; key_count], [0; Group::COUNT]);
        for state in dfa.states() {
            next[key(state)] += 1;
            group_sizes[contents.group(state) as usize] += 1;
        }
        let mut count = 1;
        for size in &mut next {
            (*size, count) = (count, count + *size);
        }
        let mut numbers = Vec::with_capacity(dfa.state_count());
        for state in dfa.states() {
            let next = &mut next[key(state)];
            numbers.push(*next);
            *next += 1;
        }
        let states = States {
            count,
            start: numbers.get(Dfa::START.index()).copied().unwrap_or(0),
            first_accepting: 1 + group_sizes[..Group::Maybe as usize].iter().sum::<u32>(),
            first_yes: count - group_sizes[Group::Yes as usize],
        };
        Self { numbers, states }
    }
}

/// A finished table.
#[derive(Clone)]
pub(crate) struct Table {
    header: Header,
    of_lexer: Header,
    bytes: Vec<u8>,
}

impl Table {
    /// The size of `plan` must be below 4 GiB, which is all that the format can address.
    pub(crate) fn new(plan: Plan<'_>) -> Self {
        let bytes = plan.write();
        let header = Header::parse(&bytes).expect("a plan writes a valid header");
        Self { header, of_lexer: header.lexer(&bytes), bytes }
    }

    /// How many symbols of the stack fit in a scanner of `bytes` bytes.
    pub(crate) fn scanner_levels(&self, bytes: usize) -> u32 {
        Room::new(&self.automaton().view, bytes).levels
    }

    #[inline(always)]
    pub(crate) fn automaton(&self) -> Automaton<'_> {
        Automaton::new(&self.header, &self.of_lexer, &self.bytes)
    }
}
