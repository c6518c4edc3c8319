//! The value of one option.

use std::{path::PathBuf, str::FromStr};

use approx_build::identifier;
use approx_core::Error;
use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::{
    message::{Message, Place},
    syntax::{self, is_sign},
};

/// What an option is set to.
pub(crate) struct Value<'v> {
    pub(crate) name: &'v str,
    pub(crate) tokens: &'v [TokenTree],
}

impl Value<'_> {
    fn only<T>(&self, read: impl FnOnce(&TokenTree) -> Option<T>) -> Option<T> {
        if let [token] = self.tokens { read(token) } else { None }
    }

    fn needs(&self, what: &str, example: &str) -> Message {
        let (name, place) = (self.name, Place::around(self.tokens));
        Message::new(place, &format!("`{name}` takes {what}"), &format!("write it like {example}"))
    }

    /// Whether the option stands alone, without a value.
    fn is_bare(&self) -> bool {
        matches!(self.tokens, [TokenTree::Ident(name)] if name == self.name)
    }

    pub(crate) fn flag(&self) -> Result<bool, Message> {
        (self.is_bare().then_some(true))
            .or_else(|| self.only(|token| token.to_string().parse().ok()))
            .ok_or_else(|| {
                self.needs("no value, or `true` or `false`", &format!("`{}`", self.name))
            })
    }

    pub(crate) fn type_name(&self) -> Result<Ident, Message> {
        let name = |token: &TokenTree| {
            let mut name = identifier(&syntax::string(token).unwrap_or_else(|| token.to_string()))?;
            name.set_span(token.span());
            Some(name)
        };
        self.only(name).ok_or_else(|| self.needs("the name of a new type", "`Email`"))
    }

    pub(crate) fn text(&self) -> Result<String, Message> {
        let bare = |token: &TokenTree| match token {
            TokenTree::Ident(name) => Some(name.to_string().trim_start_matches("r#").to_owned()),
            _ => None,
        };
        (self.only(syntax::string).or_else(|| self.only(bare)))
            .ok_or_else(|| self.needs("a string", "`\"name\"`"))
    }

    pub(crate) fn path(&self) -> Result<PathBuf, Message> {
        (self.only(syntax::string).map(|path| beside_manifest(&path)))
            .ok_or_else(|| self.needs("a path in quotes", "`\"grammars/more.abnf\"`"))
    }

    pub(crate) fn example(&self) -> Result<Vec<u8>, Message> {
        self.only(syntax::bytes).ok_or_else(|| self.needs("strings", "`\"text\"` or `b\"\\xff\"`"))
    }

    pub(crate) fn number<T: FromStr>(&self) -> Result<T, Message> {
        let what = format!("a literal number that fits `{}`", std::any::type_name::<T>());
        (self.only(syntax::decimal).and_then(|digits| digits.parse().ok()))
            .ok_or_else(|| self.needs(&what, "`4096`, without quotes"))
    }

    /// Quotes may be left out, and `_` then stands for `-`.
    pub(crate) fn choice<T: FromStr<Err = Error>>(&self) -> Result<T, Message> {
        let bare = || self.tokens.iter().map(|token| token.to_string().replace('_', "-")).collect();
        self.only(syntax::string).unwrap_or_else(bare).parse().map_err(|error: Error| {
            let first = &error.diagnostics()[0];
            Message::new(
                Place::around(self.tokens),
                first.message(),
                first.help().unwrap_or_default(),
            )
        })
    }

    /// A path or a type, with or without quotes.
    pub(crate) fn code(&self) -> Result<TokenStream, Message> {
        let code = match self.only(syntax::string) {
            Some(text) => text.parse().ok(),
            None => Some(self.tokens.iter().cloned().collect()),
        };
        let is_path = |code: &TokenStream| {
            (code.clone().into_iter().find(|token| !is_sign(token, ':')))
                .is_some_and(|first| matches!(first, TokenTree::Ident(_)))
        };
        code.filter(is_path).ok_or_else(|| self.needs("a path", "`crate::name`"))
    }
}

pub(crate) fn beside_manifest(path: &str) -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default().join(path)
}
