//! Every kernel that this processor has, against the plain loop.

mod flat;
mod layers;
