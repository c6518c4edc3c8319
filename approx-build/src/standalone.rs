//! The matcher as one module, for files that depend on nothing.
//!
//! It is the core's own matcher, so a standalone recognizer has the same methods and gives the same
//! answers. Each source file is parsed into token trees, and copied with these changes:
//!
//! - `mod x;` gets the contents of its file, and every module imports the prelude.
//! - Documentation is left out, and so is every item under a `cfg`: the tests, and the vector
//!   kernels with their unsafe code.
//! - `crate::` and `$crate::` become the name of the new module, and the macros that the core
//!   exports are re-exported from it.

use approx_core::MATCHER_SOURCES;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

use crate::syntax::{is_name, is_sign};

/// A module called `name`, through which generated code beside it can reach all that it would
/// otherwise take from `approx_core`.
pub(crate) fn matcher(visibility: &TokenStream, name: &Ident) -> TokenStream {
    let allow = allow();
    let source = source_of("");
    let items = Module::at("", name).items(quote! { #source mod tokens; });
    quote! {
        #[doc = " The matcher of `approx-core`, whose documentation applies to it."]
        #allow
        #[cfg_attr(rustfmt, rustfmt::skip)]
        #visibility mod #name { #items }
    }
}

/// Most programs use only part of the matcher, and it is not theirs to restyle.
fn allow() -> TokenStream {
    quote! {
        #[allow(dead_code, missing_docs, unused_imports, unused_macros, clippy::all, clippy::pedantic)]
    }
}

/// What the file of the module at `path` holds.
fn source_of(path: &str) -> TokenStream {
    let in_folder = format!("{path}/mod");
    let files = [path, in_folder.trim_start_matches('/')];
    let found = MATCHER_SOURCES.iter().find(|(file, _)| files.contains(file));
    let (_, source) = found.expect("the core lists every module of its matcher");
    source.parse().expect("the matcher is Rust")
}

/// A module of the matcher that is being copied.
struct Module<'m> {
    /// Such as `kernel/grid`. It is empty for the root.
    path: &'m str,
    root: &'m Ident,
    /// The exported macros that this module or one inside it defines.
    macros: Vec<Ident>,
    uses_root: bool,
}

impl<'m> Module<'m> {
    fn at(path: &'m str, root: &'m Ident) -> Self {
        Self { path, root, macros: vec![], uses_root: false }
    }

    /// The copy of `source`, which is all that the module has, after the imports that it needs.
    fn items(&mut self, source: TokenStream) -> TokenStream {
        let (items, root) = (self.copy(source), self.root);
        let parents = self.path.split_terminator('/').map(|_| quote!(super::));
        let import = self.uses_root.then(|| quote!(use #(#parents)* super::#root;));
        quote! {
            // The user's crate may have an older prelude, or none. In edition 2018 `assert!` calls
            // whichever `panic!` is in scope, and two preludes would make that ambiguous.
            use ::core::{self, panic, prelude::rust_2024::*};
            #import
            #items
        }
    }

    fn copy(&mut self, source: TokenStream) -> TokenStream {
        use TokenTree::{Group as Nested, Ident as Name};
        let tokens: Vec<_> = source.into_iter().collect();
        let (mut rest, mut copy, mut is_exported) = (&tokens[..], TokenStream::new(), false);
        while let [token, after @ ..] = rest {
            rest = match (attribute(rest), rest) {
                (Some((name, after)), _) if name == "cfg" => after_item(after),
                (Some((name, after)), _)
                    if !is_about_inlining(&rest[..rest.len() - after.len()])
                        && ["doc", "cfg_attr", "macro_export"].contains(&&*name) =>
                {
                    is_exported |= name == "macro_export";
                    after
                }
                (_, [_, bang, Name(name), Nested(rules), after @ ..])
                    if is_name(token, "macro_rules") && std::mem::take(&mut is_exported) =>
                {
                    let rules = self.copy(rules.stream());
                    copy.extend(quote!(#token #bang #name { #rules } pub(crate) use #name;));
                    self.macros.push(name.clone());
                    after
                }
                (_, [_, Name(name), end, after @ ..])
                    if is_name(token, "mod") && is_sign(end, ';') =>
                {
                    copy.extend(self.child(name, None));
                    after
                }
                (_, [_, Name(name), Nested(body), after @ ..]) if is_name(token, "mod") => {
                    copy.extend(self.child(name, Some(body.stream())));
                    after
                }
                (_, [_, name, after @ ..]) if is_sign(token, '$') && is_name(name, "crate") => {
                    copy.extend([Name(self.root.clone())]);
                    after
                }
                (_, [_, colon, ..]) if is_name(token, "crate") && is_sign(colon, ':') => {
                    self.uses_root = true;
                    copy.extend([Name(self.root.clone())]);
                    after
                }
                (_, [Nested(group), ..]) => {
                    copy.extend([Nested(Group::new(group.delimiter(), self.copy(group.stream())))]);
                    after
                }
                _ => {
                    // Lints skip what a macro of another crate expands to, but here the macro is the
                    // user's own, so its `impl` needs the `allow`.
                    copy.extend(is_impl_in_macro(rest).then(allow));
                    copy.extend([token.clone()]);
                    after
                }
            };
        }
        copy
    }

    /// The module `name` with its items, and a `use` that re-exports its macros. A module with no
    /// `body` has a file of its own.
    fn child(&mut self, name: &Ident, body: Option<TokenStream>) -> TokenStream {
        let path = format!("{}/{name}", self.path);
        let mut child = Module::at(path.trim_start_matches('/'), self.root);
        let source = body.unwrap_or_else(|| source_of(child.path));
        let (items, macros) = (child.items(source), child.macros);
        let export =
            (!macros.is_empty()).then(|| quote!(pub(crate) use self::#name::{#(#macros),*};));
        self.macros.extend(macros);
        quote!(mod #name { #items } #export)
    }
}

/// The name of the attribute that `tokens` begin with, and what follows that attribute.
fn attribute(tokens: &[TokenTree]) -> Option<(String, &[TokenTree])> {
    let (_, rest) = tokens.split_first().filter(|(hash, _)| is_sign(hash, '#'))?;
    let is_inner = is_sign(rest.first()?, '!');
    let [TokenTree::Group(group), after @ ..] = &rest[usize::from(is_inner)..] else { return None };
    Some((group.stream().into_iter().next()?.to_string(), after))
}

/// What follows the item that `tokens` begin with.
fn after_item(tokens: &[TokenTree]) -> &[TokenTree] {
    let is_block = |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
    let ends_item = |at: &usize| match &tokens[*at..] {
        // The braces in `use a::{b, c};` and `const A: T = T { b };` end nothing.
        [block, TokenTree::Punct(next), ..] if is_block(block) => next.as_char() == '#',
        [token, ..] => is_block(token) || is_sign(token, ';'),
        [] => true,
    };
    (0..tokens.len()).find(ends_item).map_or(&[], |last| &tokens[last + 1..])
}

/// Whether `tokens` begin with `impl $name {`.
fn is_impl_in_macro(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [keyword, dollar, _, TokenTree::Group(_), ..]
        if is_name(keyword, "impl") && is_sign(dollar, '$'))
}

/// Whether `attribute` is one of those that inline a function unless this is a debug build.
fn is_about_inlining(attribute: &[TokenTree]) -> bool {
    let Some(TokenTree::Group(inside)) = attribute.last() else { return false };
    let mut tokens = inside.stream().into_iter();
    tokens.next().is_some_and(|name| is_name(&name, "cfg_attr"))
        && tokens.any(|arguments| {
            matches!(arguments, TokenTree::Group(arguments)
                if arguments.stream().into_iter().any(|token| is_name(&token, "inline")))
        })
}
