//! The ways to captures at run time.
