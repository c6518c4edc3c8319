//! The parts of an input, by the rules that matched them.
