//! The [`grammar!`] macro: a context-free grammar becomes a static recognizer.
//!
//! The input is split into items (`item`), whose attributes become options (`settings`) and whose
//! rules become text for the parser of `.approx` files (`rules`). What the compiler then finds is
//! put back on the tokens (`findings`).

mod expand;
mod findings;
mod item;
mod message;
mod rules;
mod settings;
mod syntax;
mod value;

use proc_macro::TokenStream;

/// Compiles context-free grammars to recognizers, while the program is built.
///
/// ```
/// use approx_core::Verdict;
///
/// approx_macro::grammar! {
///     /// The name of a type, such as `Map<Id, List<Text>>`.
///     #[approx(method = "depth:2")]
///     #[accepts("List<Text>?")]
///     #[rejects("List<>", "List<Text")]
///     pub TypeName {
///         type      = name arguments? "?"?;
///         arguments = "<" type ("," " "* type)* ">";
///         name      = 'A'..='Z' re!("[A-Za-z0-9]*");
///     }
/// }
///
/// assert_eq!(TypeName::verdict("Map<Id, List<Text>>"), Verdict::Yes);
/// assert_eq!(TypeName::verdict("Map<Id,>"), Verdict::No);
/// assert_eq!(TypeName::verdict("A<B<C<D<E>>>>"), Verdict::Maybe); // nested too deep to tell
///
/// // A typo here would fail the build.
/// const KEYS: &str = approx_core::literal!(TypeName, "Set<Id>");
/// ```
///
/// Each item becomes a unit struct that implements [`approx_core::Recognizer`], and has the same
/// methods without `self`; one with the lazy engine has only `lazy`, `verdict` and `accepts`. The
/// crate must also depend on `approx-core`, whose default features it does not need.
///
/// # Rules
///
/// The first rule starts. Choice is unordered, and any recursion or ambiguity is fine.
///
/// | written | matches |
/// | --- | --- |
/// | `a b`, `a \| b`, `( a )` | a sequence, a choice, a group |
/// | `a?`, `a*`, `a+`, `a{3}`, `a{3,}`, `a{3,5}` | repetitions |
/// | `"text"`, `"text"i`, `'c'`, `'a'..='z'` | text in UTF-8; with `i`, in either case |
/// | `b"\xff"`, `0x7f`, `0x00..=0x1f` | bytes |
/// | `re!("[0-9]+")` | a regex of the `regex` crate, without anchors |
/// | `""`, `!` | the empty string, and nothing at all |
/// | `a @ 0.25` | an alternative with a probability |
/// | `"turn on"` after `words;` | words instead of bytes |
/// | `Token::Plus` | a variant of your own enum |
///
/// `pub Uri = "grammars/uri.abnf";` reads the rules from a file in any supported format. Paths are
/// relative to the crate's manifest, and editing a file causes a rebuild.
///
/// # Options
///
/// `#[approx(...)]` takes every option of [`approx_core::Options`] under the same name, and these:
///
/// | option | meaning |
/// | --- | --- |
/// | `crate = path` | where `approx_core` is, if it is renamed or re-exported |
/// | `engine = "lazy"` | `lazy()` in place of a table that would be too large; needs `alloc` |
/// | `engine = "two-stage"` | adds `exact()` and `two_stage()`, which settle each Maybe; needs `alloc` |
/// | `tokens = Type` | the enum whose variants are the words, if the rules do not say it in full |
/// | `words` | the same as `words;` before the rules |
///
/// `#[accepts(...)]` and `#[rejects(...)]` list examples that fail the build if the grammar or the
/// automaton disagrees. Other attributes stay on the struct.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    expand::all(input.into(), &quote::quote!(::approx_core)).into()
}

/// [`grammar!`] for a crate that re-exports it. The input begins with that crate's path in brackets.
#[doc(hidden)]
#[proc_macro]
pub fn __grammar_of(input: TokenStream) -> TokenStream {
    let mut tokens = proc_macro2::TokenStream::from(input).into_iter();
    let Some(proc_macro2::TokenTree::Group(core)) = tokens.next() else {
        return quote::quote!(::core::compile_error!("use `grammar!`");).into();
    };
    expand::all(tokens.collect(), &core.stream()).into()
}
