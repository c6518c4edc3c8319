//! Strings that are checked against a grammar while the program is built.

use crate::matcher::{Automaton, Guarantee, Verdict};

/// A string that must belong to the grammar of a generated recognizer, or the build fails.
///
/// `literal!(Recognizer, text)` is `text` itself, which may be any constant string or byte string.
/// Only Yes will do, so the recognizer cannot be a superset.
///
/// ```
/// approx_macro::grammar! { Time { time = '0'..='9'{2} ":" '0'..='9'{2}; } }
///
/// const NOON: &str = approx_core::literal!(Time, "12:00");
/// assert_eq!(NOON, "12:00");
/// ```
///
/// A mistake fails the build with "this literal is not in the grammar: it goes wrong at offset 2":
///
/// ```compile_fail,E0080
/// # approx_macro::grammar! { Time { time = '0'..='9'{2} ":" '0'..='9'{2}; } }
/// const NOON: &str = approx_core::literal!(Time, "12.00");
/// ```
#[macro_export]
macro_rules! literal {
    ($recognizer:ty, $text:expr $(,)?) => {{
        // The loop always ends, however long the text is.
        #[allow(long_running_const_eval)]
        const _: () = {
            let text = $crate::LiteralText($text).as_bytes();
            $crate::LiteralMistake::refuse(&<$recognizer>::automaton(), text);
        };
        $text
    }};
}

/// Gets at the bytes of each kind of literal, which a trait cannot do in a constant.
#[doc(hidden)]
pub struct LiteralText<T>(pub T);

impl<'t> LiteralText<&'t str> {
    pub const fn as_bytes(&self) -> &'t [u8] {
        self.0.as_bytes()
    }
}

impl<'t> LiteralText<&'t [u8]> {
    pub const fn as_bytes(&self) -> &'t [u8] {
        self.0
    }
}

impl<'t, const N: usize> LiteralText<&'t [u8; N]> {
    pub const fn as_bytes(&self) -> &'t [u8] {
        self.0
    }
}

/// A message that is put together by hand, since a constant cannot format numbers.
#[doc(hidden)]
pub struct LiteralMistake {
    bytes: [u8; 128],
    len: usize,
}

impl LiteralMistake {
    /// Panics, and so fails the build of a constant, unless `text` gets Yes.
    #[track_caller]
    pub const fn refuse(automaton: &Automaton<'_>, text: &[u8]) {
        if let Some(mistake) = Self::find(automaton, text) {
            panic!("{}", mistake.as_str());
        }
    }

    const fn find(automaton: &Automaton<'_>, text: &[u8]) -> Option<Self> {
        let verdict = automaton.const_verdict(text);
        if verdict.is_yes() {
            return None;
        }
        let mut message = Self { bytes: [0; 128], len: 0 };
        match (verdict, automaton.const_error_position(text)) {
            (Verdict::No, Some(offset)) => {
                message.push(b"this literal is not in the grammar: it ");
                message.push(if offset == text.len() { b"ends too soon," } else { b"goes wrong" });
                message.push(b" at offset ");
                message.push_number(offset);
            }
            _ => {
                message.push(b"`");
                message.push(automaton.method().as_bytes());
                message.push(b"` cannot tell whether this literal is in the grammar: ");
                message.push(match automaton.guarantee() {
                    Guarantee::Superset => b"a superset never says Yes, so use `stack`",
                    _ => b"use a method that goes deeper",
                });
            }
        }
        Some(message)
    }

    const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(message) => message,
            Err(_) => "this literal is not in the grammar",
        }
    }

    const fn push(&mut self, mut piece: &[u8]) {
        while let ([byte, rest @ ..], true) = (piece, self.len < self.bytes.len()) {
            self.bytes[self.len] = *byte;
            (self.len, piece) = (self.len + 1, rest);
        }
    }

    const fn push_number(&mut self, number: usize) {
        if number >= 10 {
            self.push_number(number / 10);
        }
        self.push(&[b'0' + (number % 10) as u8]);
    }
}
