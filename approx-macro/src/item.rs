//! One grammar in the macro's input: attributes, a visibility, a name, and rules or a path.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::quote;

use crate::{
    message::{Message, Place},
    syntax::{self, Cursor},
    value::beside_manifest,
};

const SHAPE: &str = "write `pub Name { rule = \"text\"; }` or `pub Name = \"file.abnf\";`";

pub(crate) struct Item {
    /// What stands in the brackets of each.
    pub(crate) attributes: Vec<Group>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    pub(crate) body: Body,
}

pub(crate) enum Body {
    Rules(Group),
    File(String, Span),
    /// Neither, for this reason.
    Missing(Message),
}

impl Item {
    /// Fails only if there is no name for a stub.
    pub(crate) fn parse(cursor: &mut Cursor) -> Result<Self, Message> {
        let mut attributes = vec![];
        while cursor.sign('#').is_some() {
            let missing = "expected an attribute in `[...]`";
            attributes.push(
                cursor.group(Delimiter::Bracket).ok_or_else(|| cursor.refuse(missing, SHAPE))?,
            );
        }
        let visibility =
            cursor.name(|name| name == "pub").map_or_else(TokenStream::new, |keyword| {
                let scope = cursor.group(Delimiter::Parenthesis);
                quote!(#keyword #scope)
            });
        let keyword = cursor.name(|name| name == "struct").map(|keyword| {
            Message::new(Place::of(keyword.span()), "a recognizer needs no `struct`", "remove it")
        });
        let name = (cursor.name(|_| true))
            .ok_or_else(|| cursor.refuse("expected the name of the recognizer", SHAPE))?;
        let body = Body::parse(cursor).unwrap_or_else(|mistake| {
            while cursor.take(|_| Some(())).is_some() {}
            Body::Missing(mistake)
        });
        if name.to_string().starts_with(char::is_lowercase) && body.may_be_a_rule() {
            let cause = "this looks like a rule, but it is outside a recognizer's braces";
            return Err(Message::new(Place::of(name.span()), cause, SHAPE));
        }
        Ok(Self { attributes, visibility, name, body: keyword.map_or(body, Body::Missing) })
    }
}

impl Body {
    fn may_be_a_rule(&self) -> bool {
        match self {
            Self::Rules(_) => false,
            Self::File(path, _) => !path.contains('.') && !beside_manifest(path).is_file(),
            Self::Missing(_) => true,
        }
    }

    fn parse(cursor: &mut Cursor) -> Result<Self, Message> {
        if let Some(rules) = cursor.group(Delimiter::Brace) {
            cursor.sign(';');
            return Ok(Self::Rules(rules));
        }
        cursor
            .sign('=')
            .ok_or_else(|| cursor.refuse("expected `{` or `=` after the name", SHAPE))?;
        let file = (cursor.take(|token| Some(Self::File(syntax::string(token)?, token.span()))))
            .ok_or_else(|| cursor.refuse("expected the path of a file, in quotes", SHAPE))?;
        if cursor.sign(';').is_none() && !cursor.is_empty() {
            return Err(cursor.refuse("expected `;` after the path", SHAPE));
        }
        Ok(file)
    }
}
