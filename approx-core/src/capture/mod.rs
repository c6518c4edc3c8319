//! From a grammar and the rules to capture to a tagged automaton.
