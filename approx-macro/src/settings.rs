//! From attributes to options.

use approx_core::{Engine, Options, nearest};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

use crate::{
    message::{Message, Place},
    syntax::{flatten, is_sign, split_at_commas},
    value::Value,
};

/// The options that only generated code has.
const OWN: &[&str] = &["crate", "engine", "newtype", "serde", "tokens", "words"];
/// The options that need no value.
const FLAGS: &[&str] = &["words", "serde", "flat", "bare_words", "ignore_case"];
const REPEATABLE: &[&str] =
    &["with", "match_case", "captures", "accepts", "rejects", "allow", "deny"];

#[derive(Default)]
pub(crate) struct Settings {
    pub(crate) options: Options,
    pub(crate) core: Option<TokenStream>,
    pub(crate) engine: Engine,
    pub(crate) tokens: Option<TokenStream>,
    pub(crate) newtype: Option<Ident>,
    pub(crate) serde: Option<TokenStream>,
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
            _ if name == "words" => {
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
            "newtype" => self.newtype = Some(value.type_name()?),
            "serde" => {
                self.serde = match value.flag() {
                    Ok(is_wanted) => is_wanted.then(|| quote!(::serde)),
                    Err(_) => Some(value.code()?),
                };
            }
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
