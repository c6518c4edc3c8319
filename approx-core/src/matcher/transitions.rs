//! Where each letter leads from each state, in whichever way the table stores that.

use super::{
    State,
    columns::Columns,
    format::{Encoding, Header},
    shapes::Shapes,
    sparse::Sparse,
};

#[derive(Clone, Copy)]
pub(crate) enum Transitions<'a> {
    Columns(Columns<'a>),
    Shapes(Shapes<'a>),
    Sparse(Sparse<'a>),
}

impl<'a> Transitions<'a> {
    #[inline(always)]
    pub(crate) const fn new(header: &Header, bytes: &'a [u8]) -> Self {
        match header.encoding {
            Encoding::Columns => Self::Columns(Columns::new(header, bytes)),
            Encoding::Shapes => Self::Shapes(Shapes::new(header, bytes)),
            Encoding::Sparse => Self::Sparse(Sparse::new(header, bytes)),
        }
    }

    #[inline(always)]
    pub(crate) const fn next(&self, state: State, letter: u32) -> State {
        match self {
            Self::Columns(columns) => columns.next(state, letter),
            Self::Shapes(shapes) => shapes.next(state, letter),
            Self::Sparse(sparse) => sparse.next(state, letter),
        }
    }
}
