//! What a transition of the capture table does with positions.

id! {
    /// Holds a position in the input.
    Register
}

id! {
    /// A symbol on the stack.
    SymbolId
}

impl Register {
    /// Where the letter that is being read starts.
    pub(super) const START: Self = Self(crate::matcher::captures::table::START);
    /// Where the letter before it ended. Skipped text lies between the two.
    pub(super) const END: Self = Self(crate::matcher::captures::table::END);
    /// For breaking a cycle of copies.
    pub(super) const SPARE: Self = Self(2);
    /// The first of those that keep their value from one letter to the next.
    pub(super) const FIRST: Self = Self(3);

    /// The register `count` places after this one.
    pub(super) fn plus(self, count: usize) -> Self {
        Self::new(self.index() + count)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Instruction {
    Copy {
        to: Register,
        from: Register,
    },
    Report {
        rule: u32,
        start: Register,
        end: Register,
    },
    /// Pushes a position.
    Save(Register),
    /// Pops a position.
    Restore(Register),
    Push(SymbolId),
}

/// Renames `registers` by their first appearance, from [`Register::FIRST`] on, so that states which
/// differ only in names become equal. Returns the old names in the new order.
pub(super) fn renumber<'r>(registers: impl Iterator<Item = &'r mut Register>) -> Vec<Register> {
    let mut old = vec![];
    for register in registers {
        let known = old.iter().position(|name| name == register);
        old.extend(known.is_none().then_some(*register));
        *register = Register::FIRST.plus(known.unwrap_or(old.len() - 1));
    }
    old
}

/// Appends copies that move the values as [`renumber`] moved the names.
pub(super) fn copy_all(old: &[Register], program: &mut Vec<Instruction>) {
    let copies = old.iter().enumerate().map(|(at, &from)| (Register::FIRST.plus(at), from));
    let mut copies: Vec<_> = copies.filter(|(to, from)| to != from).collect();
    // A register may be overwritten once no other copy reads it. If each is still to be read, the
    // copies form a cycle, and one value has to step aside.
    while !copies.is_empty() {
        let (to, from) =
            match copies.iter().position(|&(to, _)| copies.iter().all(|copy| copy.1 != to)) {
                Some(unneeded) => copies.remove(unneeded),
                None => (Register::SPARE, std::mem::replace(&mut copies[0].1, Register::SPARE)),
            };
        program.push(Instruction::Copy { to, from });
    }
}
