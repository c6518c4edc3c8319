//! Scores and lattices, for choosing among the hypotheses of a speech recognizer.
//!
//! A score is a cost: the negative natural logarithm of a probability, so lower is better. A
//! `Scorer` gives one to each input that its recognizer accepts, from weights that are carried over
//! from the grammar's rules or trained on sentences. A `Lattice` holds many hypotheses at once.
//!
//! Both need the feature `compile`. The `score` of a generated recognizer needs none.

mod score;
mod sum;
mod weights;

pub use score::*;
pub use weights::can_read_weights;

#[cfg(feature = "compiler")]
mod carry;
#[cfg(feature = "compile")]
mod lattice;
#[cfg(feature = "compiler")]
mod route;
#[cfg(feature = "compiler")]
mod scorer;
#[cfg(feature = "compiler")]
mod train;
#[cfg(feature = "compiler")]
pub(crate) mod wfa;

#[cfg(feature = "compile")]
pub use lattice::{Hypothesis, Lattice};
#[cfg(feature = "compiler")]
pub use scorer::{Scorer, WeightTable};
