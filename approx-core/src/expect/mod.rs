//! What a grammar expects at each point, in its own words.
