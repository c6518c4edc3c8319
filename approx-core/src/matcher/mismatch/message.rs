//! The sentence that tells of a mismatch.

use core::fmt;

use super::{Doubt, Flaw, Mismatch, Phrase, bytes::NON_ASCII};

/// Displays as ``expected a, b or c in rule, found `d` ``.
pub(super) struct Message<'m>(pub(super) &'m Mismatch);

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mismatch = self.0;
        if let Some(doubt) = mismatch.doubt {
            f.write_str("cannot tell whether the input is valid: ")?;
            return f.write_str(match doubt {
                Doubt::TooDeep => "it is too deep or too complex for this recognizer",
                Doubt::Superset => "this recognizer only approximates its grammar",
            });
        }
        if let Some(flaw) = mismatch.flaw {
            mismatch.found().fmt(f)?;
            return f.write_str(match flaw {
                Flaw::Unclosed => " is never closed",
                Flaw::Malformed => " is malformed",
            });
        }
        let count = mismatch.expected().count();
        if count == 0 {
            f.write_str("unexpected ")?;
            return mismatch.found().fmt(f);
        }
        for (position, phrase) in mismatch.expected().enumerate() {
            f.write_str(match position {
                0 => "expected ",
                _ if position + 1 < count => ", ",
                _ => " or ",
            })?;
            if phrase == NON_ASCII && matches!(mismatch.found(), Phrase::Text(it) if !it.is_ascii())
            {
                f.write_str("another ")?;
            }
            phrase.fmt(f)?;
        }
        if mismatch.is_cut {
            f.write_str(" (among others)")?;
        }
        if let Some(rule) = mismatch.within() {
            write!(f, " in {}", Phrase::Name(rule))?;
        }
        f.write_str(", found ")?;
        mismatch.found().fmt(f)
    }
}
