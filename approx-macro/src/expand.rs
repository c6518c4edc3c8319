//! From each item to its recognizer, or to its errors and a stub.
//!
//! The input is split into items (`item`), whose attributes become options (`settings`) and whose
//! rules become text for the parser of `.approx` files (`rules`). What the compiler then finds is
//! put back on the tokens (`findings`).

use approx_build::{Declaration, Newtype};
use approx_core::{
    Diagnostic, DiagnosticKind, Error, Format, GeneratedCaptures, GeneratedContents, Grammar,
};
use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::{
    findings::{Findings, INLINE},
    item::{Body, Item},
    message::{Message, Place},
    rules::Rules,
    settings::Settings,
    syntax::Cursor,
    value::beside_manifest,
};

/// Expands each item of `input`. `core` is the path of `approx_core`, unless an item gives another.
pub(crate) fn all(input: TokenStream, core: &TokenStream) -> TokenStream {
    let (mut cursor, mut output) = (Cursor::new(input, Span::call_site()), TokenStream::new());
    while !cursor.is_empty() {
        match Item::parse(&mut cursor) {
            Ok(item) => output.extend(expand(&item, core)),
            Err(mistake) => {
                output.extend(mistake.into_error());
                break;
            }
        }
    }
    output
}

fn expand(item: &Item, core: &TokenStream) -> TokenStream {
    let mut settings = Settings::read(&item.attributes);
    let mut errors = std::mem::take(&mut settings.mistakes);
    errors.extend(misplaced_option(item, &settings));

    let are_words = settings.tokens.is_some() || settings.place("words", 0).is_some();
    let (mut rules, mut options) = (Rules::default(), settings.options.clone());
    let mut whole = Place::of(item.name.span());
    let grammar = match &item.body {
        Body::Rules(group) => {
            (rules, options) =
                (Rules::print(group.stream(), are_words), options.format(Format::Approx));
            Some(Grammar::from_text_with(INLINE, &rules.text, &options))
        }
        Body::File(path, span) => {
            whole = Place::of(*span);
            Some(Grammar::from_path_with(beside_manifest(path), &options))
        }
        Body::Missing(mistake) => {
            errors.push(mistake.clone());
            None
        }
    };
    let declaration = Declaration {
        attributes: settings.attributes.clone(),
        gates: settings.gates.clone(),
        visibility: item.visibility.clone(),
        name: item.name.clone(),
        core: settings.core.clone().unwrap_or_else(|| core.clone()),
        engine: settings.engine,
        tokens: rules.token_enum(settings.tokens.clone()),
        newtype: settings
            .newtype
            .clone()
            .map(|name| Newtype { name, serde: settings.serde.clone() }),
    };

    let findings = Findings { rules: &rules, settings: &settings, whole };
    let generate = |grammar: Result<Grammar, Error>| -> Result<_, Error> {
        let contents = GeneratedContents::new(&grammar?, &options, settings.engine)?;
        Ok(finish(declaration.expand(&contents)?, &contents, &findings))
    };
    match grammar.map(generate) {
        Some(Ok(items)) if errors.is_empty() => return items,
        Some(Err(error)) => {
            let has_all_options = errors.is_empty();
            let shown = error.diagnostics().iter().filter(|diagnostic| {
                diagnostic.is_error() && (has_all_options || is_about_rules(diagnostic))
            });
            errors.extend(shown.map(|diagnostic| findings.message(diagnostic)));
        }
        _ => {}
    }
    let errors = errors.into_iter().map(Message::into_error);
    let captures = GeneratedCaptures::stub(&options, settings.engine);
    declaration.stub(&quote!({ #(#errors)* }), captures.as_ref())
}

fn misplaced_option(item: &Item, settings: &Settings) -> Option<Message> {
    if let (Some(place), None) = (settings.place("serde", 0), &settings.newtype) {
        let cause = "`serde` is for a string type, and there is none";
        return Some(Message::new(place, cause, "name one with `newtype = Name`"));
    }
    let (option, cause) = match item.body {
        Body::Rules(_) => ("format", "`format` is for a file, and these rules are inline"),
        _ => ("words", "`words` is for inline rules, and a file says so itself"),
    };
    Some(Message::new(settings.place(option, 0)?, cause, "remove the option"))
}

/// Whether it would be an error under any method and limits.
fn is_about_rules(diagnostic: &Diagnostic) -> bool {
    use DiagnosticKind::{Assertion, Limit, SelfEmbedding};
    !matches!(diagnostic.kind(), Assertion | Limit | SelfEmbedding)
}

/// Adds the warnings, and mentions each file so that cargo watches it.
fn finish(
    items: TokenStream,
    contents: &GeneratedContents,
    findings: &Findings<'_>,
) -> TokenStream {
    let GeneratedContents { warnings, files, .. } = contents;
    if warnings.is_empty() && files.is_empty() {
        return items;
    }
    let gates = &findings.settings.gates;
    let warnings = warnings.iter().map(|warning| findings.message(warning).into_warning());
    // `include_bytes!` would take a relative path from the source file.
    let files = files.iter().filter_map(|file| std::path::absolute(file).ok());
    let files = files.map(|file| file.to_string_lossy().into_owned());
    quote! {
        #items
        #gates
        const _: () = {
            #(#warnings)*
            #(let _ = ::core::include_bytes!(#files);)*
        };
    }
}
