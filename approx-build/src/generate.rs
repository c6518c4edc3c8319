//! The one code generator: a recognizer's type, its tables, and calls that give it its methods.

use approx_core::{Diagnostic, Engine, GeneratedCaptures, GeneratedContents, LazyRecognizer};
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::{Newtype, TokenEnum, captures};

const DERIVED: [&str; 4] = ["Clone", "Copy", "Debug", "Default"];

/// What the user says about the type to generate.
pub struct Declaration {
    /// Attributes for the type, such as its documentation.
    pub attributes: TokenStream,
    /// Attributes for everything that is generated, such as `cfg`.
    pub gates: TokenStream,
    /// Such as `pub(crate)`, or nothing.
    pub visibility: TokenStream,
    /// The type's name.
    pub name: Ident,
    /// The path of `approx_core`.
    pub core: TokenStream,
    /// What does the matching.
    pub engine: Engine,
    /// Present if the inputs are tokens.
    pub tokens: Option<TokenEnum>,
    /// Present if a string type is wanted too.
    pub newtype: Option<Newtype>,
}

impl Declaration {
    /// The items of a type with this declaration, for contents that were made for its engine.
    pub fn expand(&self, contents: &GeneratedContents) -> Result<TokenStream, Diagnostic> {
        let (name, core) = (&self.name, &self.core);
        let mut body = TokenStream::new();
        if let Some(dfa) = &contents.dfa {
            body.extend(data(quote!(APPROX_TABLE), dfa.automaton().as_bytes()));
            body.extend(data(quote!(APPROX_NAMES), &contents.names));
        }
        body.extend(contents.program.iter().map(|program| data(quote!(APPROX_PROGRAM), program)));
        body.extend(self.engine_methods());
        if let Some(weights) = &contents.weights {
            let scratch = weights.scratch.map(Literal::usize_unsuffixed).into_iter();
            body.extend(data(quote!(APPROX_WEIGHTS), &weights.bytes));
            body.extend(quote!(#core::__score!(#name, APPROX_WEIGHTS #(, #scratch)*);));
        }
        if let Some(tokens) = &self.tokens {
            let lazy = contents.program.as_deref().filter(|_| contents.dfa.is_none());
            let lazy = lazy.map(LazyRecognizer::from_bytes);
            let vocabulary = match (&contents.dfa, &lazy) {
                (Some(dfa), _) => dfa.vocabulary(),
                (None, lazy) => lazy.as_ref().and_then(LazyRecognizer::vocabulary),
            };
            body.extend(tokens.methods(self, &tokens.arms(vocabulary)?));
        }
        let mut items = self.items(&contents.summary, &body);
        let parts = contents.captures.as_ref();
        items.extend(parts.map(|parts| captures::expand(self, parts)).transpose()?);
        if let Some(newtype) = &self.newtype {
            newtype.check(self, contents)?;
            items.extend(newtype.items(self, parts)?);
        }
        Ok(items)
    }

    /// A type with the same methods, whose table is the expression `errors`. rustc evaluates nothing
    /// that depends on a broken `const`, as it would with a `static`, so no second error follows.
    pub fn stub(&self, errors: &TokenStream, parts: Option<&GeneratedCaptures>) -> TokenStream {
        let (name, core) = (&self.name, &self.core);
        let mut body = quote! {
            const APPROX_TABLE: [::core::primitive::u8; 0] = #errors;
            const APPROX_PROGRAM: [::core::primitive::u8; 0] = [];
            const APPROX_NAMES: [::core::primitive::u8; 0] = [];
        };
        body.extend(self.engine_methods());
        if self.engine != Engine::Lazy {
            body.extend(quote!(#core::__score!(#name, APPROX_TABLE, 0);));
        }
        body.extend(self.tokens.iter().map(|tokens| tokens.methods(self, &quote!())));
        let mut items = self.items(&["This grammar has errors.".into()], &body);
        let of_parts = parts.and_then(|parts| captures::expand(self, parts).ok());
        let parts = parts.filter(|_| of_parts.is_some());
        items.extend(of_parts);
        items.extend(self.newtype.iter().filter_map(|newtype| {
            newtype.items(self, parts).or_else(|_| newtype.items(self, None)).ok()
        }));
        items
    }

    fn engine_methods(&self) -> TokenStream {
        let (name, core) = (&self.name, &self.core);
        let dfa = quote!(#core::__recognizer!(#name, APPROX_TABLE, APPROX_NAMES););
        match self.engine {
            Engine::Lazy => quote!(#core::__lazy!(#name, APPROX_PROGRAM);),
            Engine::TwoStage => quote!(#dfa #core::__two_stage!(#name, APPROX_PROGRAM);),
            _ => dfa,
        }
    }

    fn items(&self, summary: &[String], body: &TokenStream) -> TokenStream {
        let Self { attributes, gates, visibility, name, .. } = self;
        let gap = (!attributes.is_empty()).then(|| quote!(#[doc = ""]));
        let summary = summary.iter().map(|line| format!(" {line}").trim_end().to_owned());
        let own = derived(attributes);
        let derives = DERIVED.into_iter().filter(|name| !own.iter().any(|own| own == name));
        let derives = derives.map(|name| format_ident!("{name}"));
        quote! {
            #gates
            #attributes
            #gap
            #(#[doc = #summary])*
            #[derive(#(#derives),*)]
            #visibility struct #name;
            #gates
            const _: () = { #body };
        }
    }
}

/// The names in the `derive`s among `attributes`.
fn derived(attributes: &TokenStream) -> Vec<String> {
    let is_derive = |attribute: &[String]| attribute.first().is_some_and(|name| name == "derive");
    let attributes = attributes.clone().into_iter().map(names);
    attributes.filter(|attribute| is_derive(attribute)).flatten().collect()
}

fn names(token: TokenTree) -> Vec<String> {
    match token {
        TokenTree::Group(group) => group.stream().into_iter().flat_map(names).collect(),
        TokenTree::Ident(name) => vec![name.to_string()],
        _ => vec![],
    }
}

/// One literal, which rustc reads far quicker than an array of numbers.
pub(crate) fn data(name: TokenStream, bytes: &[u8]) -> TokenStream {
    let (length, bytes) = (Literal::usize_unsuffixed(bytes.len()), Literal::byte_string(bytes));
    quote!(static #name: [::core::primitive::u8; #length] = *#bytes;)
}
