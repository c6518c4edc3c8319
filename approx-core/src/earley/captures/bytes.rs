//! How generated code carries an [`Nfa`]: as little-endian `u32`s, with a list after its length.
//!
//! In order: the [`VERSION`], the start, the class of the end, the classes, the terminals, the rules as
//! their names and whether they nest, and the nodes as their kind and their fields.

use alloc::vec::Vec;

use super::nfa::{Call, CapturedRule, Nfa, Node, NodeId, Tag};

const VERSION: u32 = 1;

const READ: u32 = 0;
const SPLIT: u32 = 1;
const OPEN: u32 = 2;
const REPORT: u32 = 3;
const CLOSE: u32 = 4;
const CALL: u32 = 5;
const RETURN: u32 = 6;
const ACCEPT: u32 = 7;

impl Nfa {
    #[cfg(feature = "compiler")]
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        fn list(out: &mut Vec<u32>, items: impl IntoIterator<Item = u32>) {
            let at = out.len();
            out.extend([0].into_iter().chain(items));
            out[at] = (out.len() - at - 1) as u32;
        }
        let mut out = vec![VERSION, self.start.0, self.end];
        list(&mut out, self.classes.iter().copied());
        out.push(self.terminals.len() as u32);
        self.terminals.iter().for_each(|classes| list(&mut out, classes.iter().copied()));
        out.push(self.rules.len() as u32);
        for rule in &self.rules {
            list(&mut out, rule.name.chars().map(u32::from));
            out.push(rule.nests.into());
        }
        out.push(self.nodes.len() as u32);
        for node in &self.nodes {
            match *node {
                Node::Read(terminal, next) => out.extend([READ, terminal, next.0]),
                Node::Split(ref nodes) => {
                    out.push(SPLIT);
                    list(&mut out, nodes.iter().map(|node| node.0));
                }
                Node::Tag(Tag::Open, next) => out.extend([OPEN, next.0]),
                Node::Tag(Tag::Report(rule), next) => out.extend([REPORT, rule, next.0]),
                Node::Tag(Tag::Close, next) => out.extend([CLOSE, next.0]),
                Node::Call(call) => out.extend([CALL, call.entry.0, call.if_empty.0, call.next.0]),
                Node::Return => out.push(RETURN),
                Node::Accept => out.push(ACCEPT),
            }
        }
        out.into_iter().flat_map(u32::to_le_bytes).collect()
    }

    /// Panics unless `bytes` were written by `to_bytes`, of this version.
    pub(super) fn from_bytes(bytes: &[u8]) -> Self {
        let mut input = Numbers(bytes.as_chunks().0);
        let version = input.number();
        assert!(version == VERSION, "captures of format {version} need a newer approx-core");
        Self {
            start: input.id(),
            end: input.number(),
            classes: input.list(Numbers::number),
            terminals: input.list(|input| input.list(Numbers::number)),
            rules: input.list(|input| CapturedRule {
                name: input.list(|input| char::from_u32(input.number()).unwrap_or_default()),
                nests: input.number() != 0,
            }),
            nodes: input.list(Numbers::node),
        }
    }
}

struct Numbers<'b>(&'b [[u8; 4]]);

impl Numbers<'_> {
    fn number(&mut self) -> u32 {
        u32::from_le_bytes(
            *self.0.split_off_first().expect("the bytes of the captures are complete"),
        )
    }

    fn id(&mut self) -> NodeId {
        NodeId(self.number())
    }

    fn list<T, List: FromIterator<T>>(&mut self, item: impl Fn(&mut Self) -> T) -> List {
        (0..self.number()).map(|_| item(self)).collect()
    }

    fn node(&mut self) -> Node {
        match self.number() {
            READ => Node::Read(self.number(), self.id()),
            SPLIT => Node::Split(self.list::<_, Vec<_>>(Self::id).into()),
            OPEN => Node::Tag(Tag::Open, self.id()),
            REPORT => Node::Tag(Tag::Report(self.number()), self.id()),
            CLOSE => Node::Tag(Tag::Close, self.id()),
            CALL => Node::Call(Call { entry: self.id(), if_empty: self.id(), next: self.id() }),
            RETURN => Node::Return,
            kind => {
                assert!(kind == ACCEPT, "the bytes of the captures are intact");
                Node::Accept
            }
        }
    }
}
