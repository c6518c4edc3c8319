//! Code for the option `captures`: an enum of the rules, and a struct with an accessor for each.

use approx_core::{Diagnostic, Engine, GeneratedCaptures};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use crate::{Declaration, bad_option, generate::data, name};

/// What a captured rule is called in Rust.
struct Names<'c> {
    rule: &'c str,
    variant: Ident,
    accessor: Ident,
}

impl<'c> Names<'c> {
    /// `reg-name` becomes `RegName` and `reg_name`.
    fn of(rule: &'c str) -> Self {
        let snake = name::snake_case(rule);
        let is_in_word = |c: char| c != '_' && name::identifier(&format!("_{c}")).is_some();
        let mut words: Vec<_> =
            snake.split(|c| !is_in_word(c)).filter(|word| !word.is_empty()).collect();
        if words.first().is_none_or(|word| name::identifier(&format!("{word}_")).is_none()) {
            words.insert(0, "rule");
        }
        let capitalized = words.iter().flat_map(|word| {
            let mut letters = word.chars();
            letters.next().into_iter().flat_map(char::to_uppercase).chain(letters)
        });
        Self {
            rule,
            variant: identifier(&capitalized.collect::<String>()),
            accessor: identifier(&words.join("_")),
        }
    }

    /// The rule for a doc comment, in which nothing of its name may count as markup.
    fn shown(&self) -> String {
        let plain = |c: char| if c.is_alphanumeric() || "-_.".contains(c) { c } else { '?' };
        format!("`{}`", self.rule.chars().map(plain).collect::<String>())
    }
}

/// `text` as an identifier, even if it is a keyword.
fn identifier(text: &str) -> Ident {
    match text {
        "self" | "Self" | "super" | "crate" => format_ident!("{text}_"),
        _ => name::identifier(text).unwrap_or_else(|| Ident::new_raw(text, Span::call_site())),
    }
}

/// Each rule, with the method that gives its first match.
pub(crate) fn accessors(captures: &GeneratedCaptures) -> Vec<(String, Ident)> {
    captures.names.iter().map(|rule| (rule.clone(), Names::of(rule).accessor)).collect()
}

/// The items that go beside the declared type.
pub(crate) fn expand(
    declaration: &Declaration,
    captures: &GeneratedCaptures,
) -> Result<TokenStream, Diagnostic> {
    let Declaration { gates, visibility, name, core, engine, .. } = declaration;
    let names: Vec<_> = captures.names.iter().map(|rule| Names::of(rule)).collect();
    check_distinct(&names)?;
    let (rule_type, captures_type) = (format_ident!("{name}Rule"), format_ident!("{name}Captures"));
    let count = Literal::usize_unsuffixed(names.len());
    let rules = names.iter().map(|names| names.rule);
    let variants: Vec<_> = names.iter().map(|names| &names.variant).collect();

    let summary = format!(" The rules that `{name}` captures.");
    let docs = names.iter().map(|names| format!(" The rule {}.", names.shown()));
    let mut items = quote! {
        #gates
        #[doc = #summary]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #visibility enum #rule_type { #(#[doc = #docs] #variants,)* }
    };
    let mut body = quote!(#core::__captured_rules!(#rule_type, #count, #(#variants = #rules),*););
    body.extend(data(quote!(APPROX_CAPTURES), captures.table.as_deref().unwrap_or_default()));

    if captures.table.is_some() && *engine != Engine::Lazy {
        let text = format_ident!("{}", if name == "T" { "U" } else { "T" });
        let summary = format!(" The parts of an input that `{name}::captures` found.");
        let docs = names.iter().map(|names| format!(" The first match of {}.", names.shown()));
        let accessors = names.iter().map(|names| &names.accessor);
        let positions = Literal::usize_unsuffixed(captures.positions);
        let readers = Literal::usize_unsuffixed(captures.needs_reader.into());
        items.extend(quote! {
            #gates
            #[doc = #summary]
            #visibility struct #captures_type<'t, #text: ?::core::marker::Sized = ::core::primitive::str>(
                #core::Captures<'t, #name, #text, #count>
            );
        });
        body.extend(quote! {
            #core::__captures!(#name, #rule_type, #captures_type, APPROX_CAPTURES, #count, #positions, #readers);
            #core::__capture_accessors!(#rule_type, #captures_type, #(#[doc = #docs] #accessors = #variants),*);
        });
    }
    if let Some(program) = &captures.program {
        let engine = if *engine == Engine::Lazy { quote!(lazy) } else { quote!(exact) };
        body.extend(data(quote!(APPROX_SEARCH), program));
        body.extend(
            quote!(#core::__two_stage_captures!(#name, APPROX_CAPTURES, APPROX_SEARCH, #engine);),
        );
    }
    Ok(quote!(#items #gates const _: () = { #body };))
}

fn check_distinct(names: &[Names<'_>]) -> Result<(), Diagnostic> {
    for (position, Names { rule, variant, .. }) in names.iter().enumerate() {
        if let Some(other) = names[..position].iter().find(|other| other.variant == *variant) {
            let message =
                format!("the rules `{}` and `{rule}` would both be called `{variant}`", other.rule);
            let error = bad_option("captures", message, "rename one of them, or capture only one");
            return Err(error.for_option("captures", position));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_rule_gives_names() {
        for (rule, variant, accessor) in [
            ("reg-name", "RegName", "reg_name"),
            ("IPv4address", "Ipv4address", "ipv4address"),
            ("selectClause", "SelectClause", "select_clause"),
            ("PN_CHARS", "PnChars", "pn_chars"),
            ("type", "Type", "r#type"),
            ("self", "Self_", "self_"),
            ("3d point", "Rule3dPoint", "rule_3d_point"),
            ("größe", "Größe", "größe"),
            ("*/\"", "Rule", "rule"),
        ] {
            let names = Names::of(rule);
            assert_eq!(
                [names.variant, names.accessor].map(|name| name.to_string()),
                [variant, accessor]
            );
        }
    }
}
