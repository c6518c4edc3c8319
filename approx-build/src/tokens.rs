//! Code for a grammar over the user's own enum.

use std::collections::HashSet;

use approx_core::{Diagnostic, Engine, Vocabulary};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::{Declaration, bad_option, name, syntax::is_sign};

/// The user's enum, whose variants are the grammar's words.
pub struct TokenEnum {
    /// The enum, with `'_` for any lifetime.
    pub ty: TokenStream,
    /// The words that were written as variants, with their paths, so that rustc can point at them.
    pub written: Vec<(String, TokenStream)>,
}

impl TokenEnum {
    pub(crate) fn methods(&self, declaration: &Declaration, arms: &TokenStream) -> TokenStream {
        let Declaration { name, core, engine, .. } = declaration;
        // A bound cannot leave a lifetime out, so each is given a name.
        let (mut ty, mut life) = (TokenStream::new(), quote!());
        let mut tokens = self.ty.clone().into_iter();
        while let Some(token) = tokens.next() {
            if is_sign(&token, '\'') {
                tokens.next();
                life = quote!('token);
                life.to_tokens(&mut ty);
            } else {
                token.to_tokens(&mut ty);
            }
        }
        let is_lazy = *engine == Engine::Lazy;
        let lazy = is_lazy.then(|| quote!(#core::__lazy_ids!(#name);));
        quote! {
            #core::__tokens!(#name, [#life], #ty, { #arms });
            #core::__token_of!(#name, [#life], #ty);
            #lazy
        }
    }

    /// Pairs each variant with its word's id.
    pub(crate) fn arms(
        &self,
        vocabulary: Option<Vocabulary<'_>>,
    ) -> Result<TokenStream, Diagnostic> {
        let vocabulary = vocabulary.ok_or_else(|| {
            let message = "`tokens` needs a grammar of words, and this one is of text".into();
            bad_option("tokens", message, "start the grammar with `words;`")
        })?;
        let arm = |word: &str, path: &TokenStream| {
            let id = vocabulary.id(word).map_or(u32::MAX as usize, |id| id.index());
            let id = Literal::usize_unsuffixed(id);
            quote!(#path => #id,)
        };
        let mut arms: TokenStream =
            self.written.iter().map(|(word, path)| arm(word, path)).collect();

        let written: HashSet<_> = self.written.iter().map(|(word, _)| word.as_str()).collect();
        let path: TokenStream =
            self.ty.clone().into_iter().take_while(|token| !is_sign(token, '<')).collect();
        for word in vocabulary.iter().filter(|word| !written.contains(word)) {
            let variant = name::identifier(word).ok_or_else(|| {
                let message = format!("the word {word:?} cannot be the name of a variant");
                bad_option("tokens", message, "with `tokens`, every word is a variant of that enum")
            })?;
            arms.extend(arm(word, &quote!(#path::#variant)));
        }
        Ok(arms)
    }
}
