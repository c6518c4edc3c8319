//! Code for a string type that holds only text that gets Yes.

use approx_core::{Diagnostic, Engine, GeneratedContents, Guarantee};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::{Declaration, bad_option};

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
        let is_superset = contents.dfa.iter().any(|dfa| dfa.guarantee() == Guarantee::Superset);
        if is_superset && declaration.engine == Engine::Dfa {
            let message = format!("`{}` could hold no text: this table never says Yes", self.name);
            let help = "use the method `stack`, or the engine `two-stage`";
            return Err(bad_option("newtype", message, help));
        }
        self.misfit(declaration).map_or(Ok(()), Err)
    }

    /// Why the code for this type would not even compile.
    pub(crate) fn misfit(&self, declaration: &Declaration) -> Option<Diagnostic> {
        let (message, help) = if [&self.name, &self.borrowed()].contains(&&declaration.name) {
            let message = format!("`{}` is already the name of the recognizer", declaration.name);
            (message, "give that another name, such as one that ends in `Grammar`")
        } else if declaration.engine == Engine::Lazy {
            let message = format!("`{}` needs a table, and the lazy engine has none", self.name);
            (message, "use the engine `two-stage`, with the method `rtn` if the table is too large")
        } else {
            return None;
        };
        Some(bad_option("newtype", message, help))
    }

    fn borrowed(&self) -> Ident {
        format_ident!("{}Ref", self.name)
    }

    /// The two types and their methods. `more` is put among those.
    pub(crate) fn items(&self, declaration: &Declaration, more: &TokenStream) -> TokenStream {
        let Declaration { gates, visibility, name: grammar, core, .. } = declaration;
        let (owned, borrowed) = (&self.name, self.borrowed());
        let owned_doc = format!(" A string that [`{grammar}`] says Yes to.");
        let borrowed_doc = format!(" A borrowed [`{owned}`], which needs no heap.");
        let no_heap =
            format!("this needs approx's feature `alloc`; without a heap, use `{borrowed}`");
        let is_settled = declaration.engine == Engine::TwoStage;
        let engine = if is_settled { quote!(two_stage) } else { quote!(dfa) };
        let serde = self.serde.iter();
        quote! {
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
                #more
            };
        }
    }
}
