//! Code for a string type that holds only text that gets Yes.

use approx_core::{
    Diagnostic, Engine, GeneratedCaptures, GeneratedContents, Guarantee, LazyRecognizer,
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::{Declaration, bad_option, captures};

/// The methods that a string type has without captures.
const OWN_METHODS: [&str; 5] = ["new", "from_static", "as_str", "as_borrowed", "captures"];

/// What the user says about the string type.
pub struct Newtype {
    /// The name of the owned form. The borrowed one has `Ref` after it.
    pub name: Ident,
    /// The path of `serde`, if its traits are wanted.
    pub serde: Option<TokenStream>,
}

impl Newtype {
    /// Refuses a type that could not work with this recognizer.
    pub(crate) fn check(
        &self,
        declaration: &Declaration,
        contents: &GeneratedContents,
    ) -> Result<(), Diagnostic> {
        let (guarantee, cause, help) = match (declaration.engine, &contents.dfa, &contents.program)
        {
            (Engine::TwoStage, _, Some(program)) => (
                LazyRecognizer::from_bytes(program).guarantee(),
                "a constraint of the grammar was dropped, so nothing gets Yes",
                "rewrite what the warning `loosened` points at, or start from another rule",
            ),
            (Engine::Dfa, Some(dfa), _) => (
                dfa.guarantee(),
                "this table never says Yes",
                "use the method `stack`, or the engine `two-stage`",
            ),
            _ => return Ok(()),
        };
        if guarantee == Guarantee::Superset {
            let message = format!("`{}` could hold no text: {cause}", self.name);
            return Err(bad_option("newtype", message, help));
        }
        Ok(())
    }

    /// Refuses a type whose code would not even compile.
    fn check_fits(&self, declaration: &Declaration) -> Result<(), Diagnostic> {
        let (message, help) = if [&self.name, &self.borrowed()].contains(&&declaration.name) {
            let message = format!("`{}` is already the name of the recognizer", declaration.name);
            (message, "give that another name, such as one that ends in `Grammar`")
        } else if declaration.engine == Engine::Lazy {
            let message = format!("`{}` needs a table, and the lazy engine has none", self.name);
            (message, "use the engine `two-stage`, with the method `rtn` if the table is too large")
        } else {
            return Ok(());
        };
        Err(bad_option("newtype", message, help))
    }

    fn borrowed(&self) -> Ident {
        format_ident!("{}Ref", self.name)
    }

    /// The two types and their methods.
    pub(crate) fn items(
        &self,
        declaration: &Declaration,
        parts: Option<&GeneratedCaptures>,
    ) -> Result<TokenStream, Diagnostic> {
        self.check_fits(declaration)?;
        let accessors = parts.map(|parts| self.accessors(declaration, parts)).transpose()?;
        let Declaration { gates, visibility, name: grammar, core, .. } = declaration;
        let (owned, borrowed) = (&self.name, self.borrowed());
        let owned_doc = format!(" A string that [`{grammar}`] says Yes to.");
        let borrowed_doc = format!(" A borrowed [`{owned}`], which needs no heap.");
        let no_heap =
            format!("this needs approx's feature `alloc`; without a heap, use `{borrowed}`");
        // Captures can run out of room where the verdict does not. An accessor would then report a
        // rule as absent, so such a text is refused unless a second stage can find its parts.
        let engine = match (declaration.engine, parts) {
            (Engine::TwoStage, _) => quote!(two_stage),
            (_, Some(_)) => quote!(captures),
            (_, None) => quote!(dfa),
        };
        let serde = self.serde.iter();
        Ok(quote! {
            #core::__if_alloc! {
                {
                    #gates
                    #[doc = #owned_doc]
                    #[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
                    #visibility struct #owned(#core::CheckedText<#core::OwnedText>);
                } else {
                    #gates
                    #[doc = #owned_doc]
                    #[deprecated = #no_heap]
                    #[allow(dead_code)]
                    #visibility enum #owned {}
                }
            }
            #gates
            #[doc = #borrowed_doc]
            #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
            #visibility struct #borrowed<'text>(#core::CheckedText<&'text ::core::primitive::str>);
            #gates
            const _: () = {
                #core::__newtype!(#owned, #borrowed, #grammar, #engine);
                #(#core::__serde_like_str!(#owned, #borrowed, #serde);)*
                #accessors
            };
        })
    }

    /// A method for each captured rule.
    fn accessors(
        &self,
        declaration: &Declaration,
        parts: &GeneratedCaptures,
    ) -> Result<TokenStream, Diagnostic> {
        let Declaration { name: grammar, core, engine, .. } = declaration;
        let (owned, borrowed) = (&self.name, self.borrowed());
        let (rules, methods): (Vec<_>, Vec<_>) = captures::accessors(parts).into_iter().unzip();
        if let Some(position) =
            methods.iter().position(|name| OWN_METHODS.iter().any(|own| name == own))
        {
            let message = format!("`{owned}` already has a method `{}`", methods[position]);
            let error = bad_option("captures", message, "rename the rule, or do not capture it");
            return Err(error.for_option("captures", position));
        }
        let (text, option) = (quote!(::core::primitive::str), quote!(::core::option::Option));
        let all = format_ident!("{grammar}Captures");
        let methods_for = |life: TokenStream| {
            let accessors = rules.iter().zip(&methods).map(|(rule, method)| {
                let by_table = parts.table.as_ref().map(|_| quote!(self.captures().map(|parts| parts.#method())));
                let settled = quote!(#grammar::two_stage_capturer().captures(self.as_str()).map(|parts| parts.get(#rule)));
                let outcome = match by_table {
                    Some(by_table) if *engine == Engine::Dfa => by_table,
                    Some(by_table) => quote!(#by_table.or_else(|_| #settled)),
                    None => settled,
                };
                quote! {
                    #[doc = " The first match of the rule of this name, found anew on each call."]
                    pub fn #method(&self) -> #option<&#life #text> { #outcome.ok().flatten() }
                }
            });
            let captures = parts.table.as_ref().map(|_| quote! {
                #[doc = " All that the table captures, in one pass."]
                #[doc = ""]
                #[doc = " # Errors"]
                #[doc = ""]
                #[doc = " If the text is too deep for the table. Only a constant or a settled text can be."]
                pub fn captures(&self) -> ::core::result::Result<#all<#life>, #core::Mismatch> {
                    #grammar::captures(self.as_str())
                }
            });
            quote!(#captures #(#accessors)*)
        };
        let (of_owned, of_borrowed) = (methods_for(quote!('_)), methods_for(quote!('text)));
        Ok(quote! {
            impl<'text> #borrowed<'text> { #of_borrowed }
            #core::__if_alloc!({ impl #owned { #of_owned } });
        })
    }
}
