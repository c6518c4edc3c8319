//! Feature structures and their unification.
//!
//! A structure at rest is a [`Code`], which is canonical: two structures that differ only in the
//! names of their variables have the same code. To be unified, codes are loaded into a [`Graph`].

use crate::budget::{Budget, Exceeded};

/// What a [`Token`] of a code is charged, and an arc of a [`Graph`].
pub(super) const BYTES_PER_TOKEN: usize = 8;

id! {
    /// A feature's name.
    Feature
}

id! {
    /// An atomic value: a symbol, a number or a truth value.
    Atom
}

id! {
    /// A value in a [`Graph`].
    Node
}

/// Some values, one after another, each in prefix order.
pub(super) type Code = Vec<Token>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Token {
    Atom(Atom),
    /// A value that is not known yet.
    Unknown,
    /// A structure of so many features. Each follows as a [`Token::Feature`] and its value.
    Structure(u32),
    Feature(Feature),
    /// The same value as the one that starts at this position.
    Same(u32),
}

#[derive(Clone, Copy)]
pub(super) enum Value {
    Atom(Atom),
    Unknown,
    /// A range of [`Graph::arcs`], sorted by feature.
    Structure(u32, u32),
    Merged(Node),
}

/// How many structures may nest in a code. Deeper ones become unknown.
pub(super) const MAX_DEPTH: usize = 8;

#[derive(Default)]
pub(super) struct Graph {
    /// A feature that was left out of a code because it nested too deeply.
    pub(super) cut: Option<Feature>,
    values: Vec<Value>,
    arcs: Vec<(Feature, Node)>,
    /// Scratch: the node at each position of a code, or the position of each node.
    places: Vec<u32>,
    uses: Vec<u8>,
    pending: Vec<(Node, Node)>,
}

impl Graph {
    /// Forgets all nodes, and charges for them.
    pub(super) fn clear(&mut self, budget: &mut Budget) -> Result<(), Exceeded> {
        let size = 1 + self.values.len() + self.arcs.len();
        self.values.clear();
        self.arcs.clear();
        budget.spend(2 * size)
    }

    pub(super) fn add(&mut self, value: Value) -> Node {
        self.values.push(value);
        Node::new(self.values.len() - 1)
    }

    /// `arcs` must be sorted by feature.
    pub(super) fn add_structure(&mut self, arcs: &[(Feature, Node)]) -> Node {
        let start = self.arcs.len() as u32;
        self.arcs.extend(arcs);
        self.add(Value::Structure(start, self.arcs.len() as u32))
    }

    /// Gives a value to a node that is still unknown.
    pub(super) fn bind(&mut self, unknown: Node, value: Node) {
        self.values[unknown.index()] = Value::Merged(value);
    }

    /// Adds the values of `code`, and gives their nodes.
    pub(super) fn load(&mut self, code: &[Token]) -> Vec<Node> {
        self.places.clear();
        self.places.resize(code.len(), 0);
        let (mut position, mut roots) = (0, vec![]);
        while position < code.len() {
            roots.push(self.load_value(code, &mut position));
        }
        roots
    }

    fn load_value(&mut self, code: &[Token], position: &mut usize) -> Node {
        let (token, start) = (code[*position], self.arcs.len());
        self.places[*position] = self.values.len() as u32;
        *position += 1;
        match token {
            Token::Atom(atom) => self.add(Value::Atom(atom)),
            Token::Same(earlier) => Node(self.places[earlier as usize]),
            Token::Structure(count) => {
                let end = start + count as usize;
                let node = self.add(Value::Structure(start as u32, end as u32));
                self.arcs.resize(end, Default::default());
                for arc in start..end {
                    let Token::Feature(feature) = code[*position] else {
                        unreachable!("a malformed code")
                    };
                    *position += 1;
                    self.arcs[arc] = (feature, self.load_value(code, position));
                }
                node
            }
            Token::Unknown | Token::Feature(_) => self.add(Value::Unknown),
        }
    }

    /// The features of the first structure in `code` that have atomic values.
    pub(super) fn constants(
        &mut self,
        code: &[Token],
        budget: &mut Budget,
    ) -> Result<Vec<(Feature, Atom)>, Exceeded> {
        self.clear(budget)?;
        let node = self.load(code)[0];
        let Value::Structure(start, end) = self.values[node.index()] else { return Ok(vec![]) };
        let constant = |&(feature, value): &(Feature, Node)| match self.values[value.index()] {
            Value::Atom(atom) => Some((feature, atom)),
            _ => None,
        };
        Ok(self.arcs[start as usize..end as usize].iter().filter_map(constant).collect())
    }

    fn find(&mut self, mut node: Node) -> Node {
        while let Value::Merged(next) = self.values[node.index()] {
            if let shortcut @ Value::Merged(_) = self.values[next.index()] {
                self.values[node.index()] = shortcut;
            }
            node = next;
        }
        node
    }

    /// Makes two values one. If they clash, the graph is left in no useful state.
    pub(super) fn unify(
        &mut self,
        left: Node,
        right: Node,
        budget: &Budget,
    ) -> Result<bool, Exceeded> {
        self.pending.clear();
        self.pending.push((left, right));
        while let Some((left, right)) = self.pending.pop() {
            let (left, right) = (self.find(left), self.find(right));
            match (self.values[left.index()], self.values[right.index()]) {
                _ if left == right => {}
                (_, Value::Unknown) => self.bind(right, left),
                (Value::Unknown, _) => self.bind(left, right),
                (Value::Atom(left), Value::Atom(right)) if left == right => {}
                (Value::Structure(a, a_end), Value::Structure(b, b_end)) => {
                    self.bind(right, left);
                    self.values[left.index()] =
                        self.merge(a as usize..a_end as usize, b as usize..b_end as usize);
                    budget.check_scratch(BYTES_PER_TOKEN * self.arcs.len())?;
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    fn merge(
        &mut self,
        mut left: std::ops::Range<usize>,
        mut right: std::ops::Range<usize>,
    ) -> Value {
        let start = self.arcs.len() as u32;
        while left.start < left.end && right.start < right.end {
            let (a, b) = (self.arcs[left.start], self.arcs[right.start]);
            if a.0 == b.0 {
                self.pending.push((a.1, b.1));
            }
            self.arcs.push(if a.0 <= b.0 { a } else { b });
            left.start += usize::from(a.0 <= b.0);
            right.start += usize::from(b.0 <= a.0);
        }
        self.arcs.extend_from_within(left);
        self.arcs.extend_from_within(right);
        Value::Structure(start, self.arcs.len() as u32)
    }

    /// The code of the values at `roots`.
    pub(super) fn save(&mut self, roots: &[Node]) -> Code {
        self.uses.clear();
        self.uses.resize(self.values.len(), 0);
        self.places.clear();
        self.places.resize(self.values.len(), u32::MAX);
        let mut pending = roots.to_vec();
        while let Some(node) = pending.pop() {
            let node = self.find(node).index();
            self.uses[node] = self.uses[node].saturating_add(1);
            if let (1, Value::Structure(start, end)) = (self.uses[node], self.values[node]) {
                pending.extend(self.arcs[start as usize..end as usize].iter().map(|arc| arc.1));
            }
        }
        let mut code = vec![];
        roots.iter().for_each(|&root| self.save_value(root, 0, &mut code));
        code
    }

    fn save_value(&mut self, node: Node, depth: usize, code: &mut Code) {
        let (node, position) = (self.find(node).index(), code.len());
        match self.values[node] {
            Value::Atom(atom) => return code.push(Token::Atom(atom)),
            _ if self.places[node] != u32::MAX => return code.push(Token::Same(self.places[node])),
            _ => self.places[node] = position as u32,
        }
        code.push(Token::Unknown);
        let Value::Structure(start, end) = self.values[node] else { return };
        let mut count = 0;
        for arc in start..end {
            let (feature, value) = self.arcs[arc as usize];
            let value = self.find(value);
            match self.values[value.index()] {
                // An unknown that nothing shares says no more than leaving the feature out.
                Value::Unknown if self.uses[value.index()] == 1 => continue,
                Value::Structure(..) if depth + 1 == MAX_DEPTH => {
                    self.cut.get_or_insert(feature);
                    continue;
                }
                _ => count += 1,
            }
            code.push(Token::Feature(feature));
            self.save_value(value, depth + 1, code);
        }
        code[position] = Token::Structure(count);
    }
}
