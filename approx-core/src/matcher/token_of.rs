//! The user's own tokens.

use super::WordId;

/// A value that stands for a word of the grammar `G`.
///
/// The option `tokens` implements this for your enum, with the generated recognizer as `G`. If
/// one enum serves two grammars, name the grammar:
/// `verdict_of_tokens::<Sum>(tokens)`.
///
/// ```
/// use approx_core::{Format, Grammar, Options, TokenOf, Verdict, WordId};
///
/// struct Sum;
/// enum Token { Number(u32), Plus }
///
/// impl TokenOf<Sum> for Token {
///     // A vocabulary is sorted.
///     fn word_id(&self) -> WordId {
///         WordId::new(match self { Token::Number(_) => 0, Token::Plus => 1 })
///     }
/// }
///
/// let grammar = Grammar::from_text(r#"words; sum = "num" ("plus" "num")*;"#, Format::Approx)?;
/// let mut exact = grammar.exact(&Options::new())?;
/// let tokens = [Token::Number(1), Token::Plus, Token::Number(2)];
/// assert_eq!(exact.verdict_of_tokens(&tokens), Verdict::Yes);
/// # Ok::<(), approx_core::Error>(())
/// ```
pub trait TokenOf<G> {
    /// The word's id. One outside the vocabulary gives No.
    fn word_id(&self) -> WordId;
}

impl<G, T: TokenOf<G> + ?Sized> TokenOf<G> for &T {
    #[inline]
    fn word_id(&self) -> WordId {
        T::word_id(self)
    }
}
