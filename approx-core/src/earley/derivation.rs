//! One derivation of an input, rebuilt from its trail.

use alloc::{collections::BTreeMap, string::String, vec, vec::Vec};
use core::{fmt, ops::Range};

use super::{
    limits::Exhausted,
    program::Program,
    trail::{Link, Trail, Trails},
};

/// A tree that shows how a grammar derives an input. [`ExactRecognizer::parse`] finds one.
///
/// There is a node for each use of a named rule. Groups, options and repetitions have none of their own.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let grammar = Grammar::from_text("time = part ':' part; part = '0'..='9'+;", Format::Approx)?;
/// let derivation = grammar.exact(&Options::new())?.parse("9:30")?;
/// let parts = derivation.root().children().map(|part| (part.rule(), part.span()));
/// assert!(parts.eq([("part", 0..1), ("part", 2..4)]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [`ExactRecognizer::parse`]: crate::ExactRecognizer::parse
#[derive(Clone, Debug)]
pub struct Derivation {
    /// The name of each subautomaton that is used.
    names: BTreeMap<u32, String>,
    /// In preorder.
    nodes: Vec<Node>,
}

#[derive(Clone, Debug)]
struct Node {
    subautomaton: u32,
    span: Range<usize>,
    /// The first node that is not below this one.
    next: usize,
}

/// What is left to do in replaying a trail.
enum Task {
    Replay(Trail),
    Begin(u32),
    Read,
    Empty(u32),
    End,
}

impl Derivation {
    /// Replays the trail of a complete goal, in at most `room` bytes. `spans` are where the letters
    /// of the input lie.
    pub(super) fn replay(
        goal: Trail,
        trails: &Trails,
        program: &Program,
        spans: impl Iterator<Item = Range<usize>>,
        room: usize,
    ) -> Result<Self, Exhausted> {
        let link = |trail: Trail| trails.links()[trail.0 as usize];
        let mut tree = Self { names: BTreeMap::new(), nodes: vec![] };
        let mut spans = spans.peekable();
        let (mut open, mut begun, mut read_to) = (vec![], 0, 0);
        let mut tasks = vec![Task::End, Task::Replay(goal)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Replay(trail) => match link(trail) {
                    Link::Begin(id) => tasks.push(Task::Begin(id)),
                    Link::Read(before) => tasks.extend([Task::Read, Task::Replay(before)]),
                    Link::Skip(before, id) => tasks.extend([Task::Empty(id), Task::Replay(before)]),
                    Link::Tail(outer, inner) => tasks.extend([inner, outer].map(Task::Replay)),
                    Link::Return(before, callee) => {
                        let mut ending = before;
                        while let Link::Tail(outer, _) = link(ending) {
                            tasks.push(Task::End);
                            ending = outer;
                        }
                        tasks.extend([Task::End, Task::Replay(callee), Task::Replay(before)]);
                    }
                },
                Task::Empty(id) => {
                    let calls = program.subautomaton(id).empty.iter().flatten().rev();
                    tasks.push(Task::End);
                    tasks.extend(calls.map(|&callee| Task::Empty(callee)));
                    tasks.push(Task::Begin(id));
                }
                Task::Begin(id) => {
                    // An empty derivation may be exponentially large, named or not.
                    begun += 1;
                    if begun > room / (2 * size_of::<Node>()) {
                        return Err(Exhausted);
                    }
                    let name = &program.subautomaton(id).name;
                    let has_node = !name.is_empty() || open.is_empty();
                    open.push(has_node.then_some(tree.nodes.len()));
                    if has_node {
                        let start = spans.peek().map_or(read_to, |span| span.start);
                        tree.nodes.push(Node { subautomaton: id, span: start..start, next: 0 });
                        tree.names.entry(id).or_insert_with(|| name.clone());
                    }
                }
                Task::Read => read_to = spans.next().map_or(read_to, |span| span.end),
                Task::End => {
                    if let Some(index) = open.pop().flatten() {
                        tree.nodes[index].next = tree.nodes.len();
                        let span = &mut tree.nodes[index].span;
                        *span = span.start.min(read_to)..read_to;
                    }
                }
            }
        }
        Ok(tree)
    }

    /// The node of the start rule.
    pub fn root(&self) -> DerivationNode<'_> {
        DerivationNode { tree: self, index: 0 }
    }

    /// Every node, each before its children and those from left to right.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let grammar = Grammar::from_text(r#"list = "(" (list | x)* ")"; x = "x";"#, Format::Approx)?;
    /// let derivation = grammar.exact(&Options::new())?.parse("((x)x)")?;
    /// assert!(derivation.nodes().map(|node| node.rule()).eq(["list", "list", "x", "x"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nodes(&self) -> impl Iterator<Item = DerivationNode<'_>> {
        (0..self.nodes.len()).map(|index| DerivationNode { tree: self, index })
    }
}

/// One use of a rule in a [`Derivation`].
///
/// ```
/// # use approx_core::{Format, Grammar, Options};
/// let grammar = Grammar::from_text(r#"list = "(" (list | x)* ")"; x = "x";"#, Format::Approx)?;
/// let derivation = grammar.exact(&Options::new())?.parse("((x)x)")?;
/// let root = derivation.root();
/// assert_eq!((root.rule(), root.span()), ("list", 0..6));
/// assert!(root.children().map(|node| (node.rule(), node.span())).eq([("list", 1..4), ("x", 4..5)]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct DerivationNode<'d> {
    tree: &'d Derivation,
    index: usize,
}

impl<'d> DerivationNode<'d> {
    /// The rule's name.
    pub fn rule(self) -> &'d str {
        &self.tree.names[&self.tree.nodes[self.index].subautomaton]
    }

    /// The bytes of the input that the rule derives.
    pub fn span(self) -> Range<usize> {
        self.tree.nodes[self.index].span.clone()
    }

    /// The rules that it uses, from left to right. What lies between their spans is its own terminals.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let Self { tree, index } = self;
        let within = move |child: usize| (child < tree.nodes[index].next).then_some(child);
        core::iter::successors(within(index + 1), move |&child| within(tree.nodes[child].next))
            .map(move |index| Self { tree, index })
    }
}

impl fmt::Debug for DerivationNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", self.rule(), self.span())
    }
}
