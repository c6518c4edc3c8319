//! From attributes to options.

use std::{path::PathBuf, str::FromStr};

use approx_core::{Engine, Error, Options, nearest};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use crate::{
    message::{Message, Place},
    syntax::{self, flatten, is_sign, split_at_commas},
};

/// The options that only generated code has.
const OWN: &[&str] = &["crate", "engine", "tokens", "words"];
/// The options that are named without a value.
const FLAGS: &[&str] = &["words", "flat", "bare_words", "ignore_case"];
const REPEATABLE: &[&str] =
    &["with", "match_case", "captures", "accepts", "rejects", "allow", "deny"];

#[derive(Default)]
pub(crate) struct Settings {
    pub(crate) options: Options,
    pub(crate) core: Option<TokenStream>,
    pub(crate) engine: Engine,
    pub(crate) tokens: Option<TokenStream>,
    /// The attributes that stay on the struct, and those that apply to all the generated code.
    pub(crate) attributes: TokenStream,
    pub(crate) gates: TokenStream,
    pub(crate) mistakes: Vec<Message>,
    /// Each value that was taken, under its option's name.
    given: Vec<(String, Place)>,
}

/// Defines the names of the core's options, and how each is set.
macro_rules! options {
    ($($(#[$doc:meta])* $name:ident($($type:tt)+) as $kind:ident => |$this:ident, $value:ident| $set:expr;)*) => {
        const SHARED: &[&str] = &[$(stringify!($name)),*];

        fn set(options: &mut Options, name: &str, value: &Value<'_>) -> Result<(), Message> {
            $(if name == stringify!($name) {
                let value = value.$kind()?;
                *options = std::mem::take(options).$name(value);
            })*
            Ok(())
        }
    };
}

approx_core::__for_each_option!(options);

impl Settings {
    pub(crate) fn read(attributes: &[Group]) -> Self {
        let mut settings = Self::default();
        for attribute in attributes {
            let tokens = flatten(attribute.stream());
            match (tokens.first().map(ToString::to_string).as_deref(), &tokens[..]) {
                (Some("approx"), [_, TokenTree::Group(list)]) => {
                    split_at_commas(list.stream())
                        .iter()
                        .for_each(|option| settings.option(option));
                }
                (Some("approx"), _) => settings.mistakes.push(Message::new(
                    Place::around(&tokens),
                    "expected a list of options",
                    "write it like `#[approx(method = \"depth:3\")]`",
                )),
                (Some("accepts" | "rejects"), _) => settings.option(&tokens),
                (Some("cfg_attr"), [_, TokenTree::Group(list)]) if has_own_attribute(list) => {
                    settings.mistakes.push(Message::new(
                        Place::around(&tokens),
                        "`cfg_attr` cannot choose a grammar's options or examples",
                        "write the grammar once for each case, under `#[cfg(...)]`",
                    ));
                }
                (Some("deprecated"), _) => {
                    settings.attributes.extend(quote!(# #attribute));
                    settings.gates.extend(quote!(#[allow(deprecated)]));
                }
                (Some("cfg" | "allow"), _) => settings.gates.extend(quote!(# #attribute)),
                _ => settings.attributes.extend(quote!(# #attribute)),
            }
        }
        settings
    }

    /// Where the option `name` got its value number `position`.
    pub(crate) fn place(&self, name: &str, position: usize) -> Option<Place> {
        self.given.iter().filter(|(given, _)| given == name).nth(position).map(|&(_, place)| place)
    }

    /// Takes `name`, `name = value` or `name(value, ...)`.
    fn option(&mut self, tokens: &[TokenTree]) {
        let (name, place) = (written_name(tokens), Place::of(tokens[0].span()));
        let mut refuse =
            |cause: String, help: &str| self.mistakes.push(Message::new(place, &cause, help));
        if !SHARED.contains(&&*name) && !OWN.contains(&&*name) {
            let all = [SHARED, OWN].concat();
            let help = match nearest(&name, all.iter().copied()) {
                Some(near) => format!("did you mean `{near}`? the options are {}", all.join(", ")),
                None if name == "depth" => "write it like `method = \"depth:3\"`".into(),
                None => format!("the options are {}", all.join(", ")),
            };
            return refuse(format!("unknown option `{name}`"), &help);
        }
        let values = match &tokens[1..] {
            [] if FLAGS.contains(&&*name) => vec![tokens.to_vec()],
            _ if FLAGS.contains(&&*name) => {
                return refuse(format!("`{name}` takes no value"), &format!("write only `{name}`"));
            }
            [equals, value @ ..] if is_sign(equals, '=') && !value.is_empty() => {
                vec![value.to_vec()]
            }
            [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
                split_at_commas(list.stream())
            }
            _ => {
                return refuse(format!("`{name}` needs a value"), &format!("write `{name} = ...`"));
            }
        };
        for tokens in &values {
            match self.assign(&name, &Value { name: &name, tokens }) {
                Ok(()) => self.given.push((name.clone(), Place::around(tokens))),
                Err(mistake) => self.mistakes.push(mistake),
            }
        }
    }

    fn assign(&mut self, name: &str, value: &Value<'_>) -> Result<(), Message> {
        if !REPEATABLE.contains(&name) && self.place(name, 0).is_some() {
            let cause = format!("`{name}` is given twice");
            return Err(Message::new(
                Place::around(value.tokens),
                &cause,
                "keep one of the values",
            ));
        }
        match name {
            "crate" => self.core = Some(value.code()?),
            "engine" => self.engine = value.choice()?,
            "tokens" => self.tokens = Some(value.code()?),
            _ => set(&mut self.options, name, value)?,
        }
        Ok(())
    }
}

/// The name that `tokens` begin with, which may be a flag's, such as `max-bytes`.
fn written_name(mut tokens: &[TokenTree]) -> String {
    let mut name = tokens[0].to_string();
    while let [_, dash, part @ TokenTree::Ident(_), ..] = tokens
        && is_sign(dash, '-')
    {
        (name, tokens) = (format!("{name}-{part}"), &tokens[2..]);
    }
    name
}

/// Whether the `list` of a `cfg_attr` has an attribute that only this macro knows.
fn has_own_attribute(list: &Group) -> bool {
    let mut attributes = split_at_commas(list.stream()).into_iter().skip(1);
    attributes.any(|tokens| matches!(&*tokens[0].to_string(), "approx" | "accepts" | "rejects"))
}

/// What an option is set to.
struct Value<'v> {
    name: &'v str,
    tokens: &'v [TokenTree],
}

impl Value<'_> {
    fn only<T>(&self, read: impl FnOnce(&TokenTree) -> Option<T>) -> Option<T> {
        if let [token] = self.tokens { read(token) } else { None }
    }

    fn needs(&self, what: &str, example: &str) -> Message {
        let (name, place) = (self.name, Place::around(self.tokens));
        Message::new(place, &format!("`{name}` takes {what}"), &format!("write it like {example}"))
    }

    fn flag(&self) -> Result<bool, Message> {
        Ok(true)
    }

    fn text(&self) -> Result<String, Message> {
        let bare = |token: &TokenTree| match token {
            TokenTree::Ident(name) => Some(name.to_string().trim_start_matches("r#").to_owned()),
            _ => None,
        };
        (self.only(syntax::string).or_else(|| self.only(bare)))
            .ok_or_else(|| self.needs("a string", "`\"name\"`"))
    }

    fn path(&self) -> Result<PathBuf, Message> {
        (self.only(syntax::string).map(|path| beside_manifest(&path)))
            .ok_or_else(|| self.needs("a path in quotes", "`\"grammars/more.abnf\"`"))
    }

    fn example(&self) -> Result<Vec<u8>, Message> {
        self.only(syntax::bytes).ok_or_else(|| self.needs("strings", "`\"text\"` or `b\"\\xff\"`"))
    }

    fn number<T: FromStr>(&self) -> Result<T, Message> {
        let what = format!("a literal number that fits `{}`", std::any::type_name::<T>());
        (self.only(syntax::decimal).and_then(|digits| digits.parse().ok()))
            .ok_or_else(|| self.needs(&what, "`4096`, without quotes"))
    }

    /// Quotes may be left out, and `_` then stands for `-`.
    fn choice<T: FromStr<Err = Error>>(&self) -> Result<T, Message> {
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
    fn code(&self) -> Result<TokenStream, Message> {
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
