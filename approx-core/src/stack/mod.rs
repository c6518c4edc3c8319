//! The method `stack:n`.
