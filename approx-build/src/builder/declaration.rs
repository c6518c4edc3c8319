//! From the builder's strings to Rust's tokens. Whatever is not what its option asks for is refused.

use approx_core::Diagnostic;
use proc_macro2::TokenStream;
use quote::quote;

use super::Builder;
use crate::{Declaration, Newtype, TokenEnum, bad_option, name};

impl Builder {
    pub(super) fn declaration(&self) -> Result<Declaration, Diagnostic> {
        let type_name = |option, text: &String| {
            name::identifier(text).ok_or_else(|| {
                let message = format!("`{text}` cannot be the name of a type");
                bad_option(option, message, "use a Rust identifier, such as `Json`")
            })
        };
        let name = type_name("name", &self.name)?;
        let newtype = self.newtype.as_ref().map(|name| type_name("newtype", name)).transpose()?;
        if self.serde && newtype.is_none() {
            let message = "`serde` is for a string type, and there is none".into();
            return Err(bad_option("serde", message, "name one with `newtype`"));
        }
        let is_visibility =
            |text: &str| text.is_empty() || text == "pub" || text.starts_with("pub(");
        let visibility = Some(&self.visibility).filter(|text| is_visibility(text));
        let visibility = visibility.and_then(|text| code(text, "():")).ok_or_else(|| {
            let message = format!("`{}` is not a visibility", self.visibility);
            bad_option("visibility", message, "use `pub`, `pub(crate)` or the like, or nothing")
        })?;
        let path = |option, text: &String, signs| {
            code(text, signs).filter(|path| !path.is_empty()).ok_or_else(|| {
                bad_option(option, format!("`{text}` is not a path"), "write it like `crate::name`")
            })
        };
        let ty = self.tokens.as_ref().map(|ty| path("tokens", ty, ":<>',")).transpose()?;
        Ok(Declaration {
            attributes: TokenStream::new(),
            gates: TokenStream::new(),
            visibility,
            name,
            core: path("crate", self.matcher_module().as_ref().unwrap_or(&self.crate_path), ":")?,
            engine: self.engine,
            tokens: ty.map(|ty| TokenEnum { ty, written: vec![] }),
            newtype: newtype
                .map(|name| Newtype { name, serde: self.serde.then(|| quote!(::serde)) }),
        })
    }
}

/// The tokens of `text`, if it has only names and the given signs.
fn code(text: &str, signs: &str) -> Option<TokenStream> {
    let is_allowed = |c: char| c.is_alphanumeric() || "_# ".contains(c) || signs.contains(c);
    text.parse().ok().filter(|_| text.chars().all(is_allowed))
}
