//! Finding the sentences of a grammar in a longer text.
