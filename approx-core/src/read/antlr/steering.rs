//! Decides what the code in a grammar does to its language.
//!
//! No code is run, so there are three outcomes:
//!
//! - Most actions only compute values, and are skipped.
//! - A parser's predicate, or an action that reports an error, can only reject more. Without it the
//!   rule is a superset, so No stays right.
//! - Code that steers the lexer changes the tokens themselves. Leaving it out could add sentences
//!   and lose others, so neither Yes nor No would be safe, and the grammar is refused.
//!
//! Code is judged by the names of ANTLR's runtime that it uses. They are compared in lower case and
//! without underscores, which covers the spelling of every target language.

use std::collections::HashSet;

use super::{
    code,
    syntax::{Code, Definition, File, FileKind, Side},
};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Span},
    grammar::Fidelity,
    read::scan::Parsed,
};

/// The methods that the lexer calls by itself, so that members can override them.
const LEXER_METHODS: &str =
    "nexttoken emit emiteof emittoken skip more pushmode popmode setmode settype setchannel";

/// What else lets a lexer's action change or reject its token.
const LEXER_STATE: &str = "type channel mode modestack token settoken hiteof sethiteof interp \
    interpreter getinterpreter consume seek reset setinputstream recover notifylisteners";

/// What lets a parser's code move its input or reach its lexer.
const PARSER_INPUT: &str = "consume seek tokensource gettokensource settokenstream setinputstream \
    pushmode popmode setmode settype setchannel";

/// What lets code reject the input.
const REJECTIONS: &str = "throw raise panic notifyerrorlisteners syntaxerror";

/// The code of one side of a grammar.
pub(super) struct Steering<'f> {
    side: Side,
    /// The functions that the members define or call.
    functions: HashSet<&'f str>,
    /// A name by which the members steer, if they are called.
    steering_member: Option<&'f str>,
    has_rejecting_member: bool,
}

impl<'f> Steering<'f> {
    /// Fails if the class steers the lexer even when no action calls it.
    pub(super) fn new(file: &'f File, side: Side) -> Parsed<Self> {
        // In a combined grammar, `superClass` is only the parser's.
        if let (FileKind::Lexer, Some(class)) = (file.kind, &file.settings.base_class) {
            let message = format!("the lexer's `superClass`, `{}`, may steer it", class.text);
            let help = "if the class leaves the tokens as they are, remove the option";
            return Err(refusal(message, &class.span).with_help(help));
        }
        let (functions, steering_member) = (HashSet::new(), None);
        let mut steering = Self { side, functions, steering_member, has_rejecting_member: false };
        for members in file.members.iter().filter(|members| members.side == side) {
            let code = members.code.text();
            if let (Side::Lexer, Some(method)) = (side, first_of(code, &[LEXER_METHODS])) {
                let message = format!("these members steer the lexer with `{method}`");
                return Err(refusal(message, &members.code).with_help(USE_COMMANDS));
            }
            steering.functions.extend(functions_in(code));
            steering.steering_member = steering.steering_member.or(steering.steering_name(code));
            steering.has_rejecting_member |= first_of(code, &[REJECTIONS]).is_some();
        }
        Ok(steering)
    }

    /// How `rule` without its code relates to the rule with it. A loss is explained in `found`.
    pub(super) fn fidelity(
        &self,
        rule: &'f Definition,
        found: &mut Vec<Diagnostic>,
    ) -> Parsed<Fidelity> {
        let (name, mut loosened) = (&rule.name.text, None);
        for code in &rule.code {
            let (span, is_predicate) = match code {
                // The lexer runs only the actions of the rule that makes the token.
                Code::Action(_) if rule.is_fragment => continue,
                Code::Action(span) => (span, false),
                Code::Predicate(span) => (span, true),
            };
            if is_predicate && self.side == Side::Lexer {
                let message = format!("a predicate in rule `{name}` steers the lexer");
                let help = "say it with sets or modes, or remove the predicate";
                return Err(refusal(message, span).with_help(help));
            }
            let code = span.text();
            let calls_member = functions_in(code).any(|name| self.functions.contains(name));
            let through_member = self.steering_member.filter(|_| calls_member);
            if let Some(means) = self.steering_name(code).or(through_member) {
                let message = format!("code in rule `{name}` steers the lexer with `{means}`");
                return Err(refusal(message, span).with_help(USE_COMMANDS));
            }
            if is_predicate {
                loosened.get_or_insert(("a predicate", span));
            } else if first_of(code, &[REJECTIONS]).is_some()
                || calls_member && self.has_rejecting_member
            {
                loosened.get_or_insert(("an action that may report an error", span));
            }
        }
        let Some((what, span)) = loosened else { return Ok(Fidelity::Exact) };
        let message = format!("rule `{name}` has {what}, which is not run");
        let warning = Diagnostic::warning(DiagnosticKind::Loosened, message)
            .at(span)
            .with_note("the rule may now accept too much, so No stays right and Yes becomes Maybe")
            .with_help("say it with rules, or remove the code");
        found.push(warning);
        Ok(Fidelity::Superset)
    }

    fn steering_name(&self, code: &'f str) -> Option<&'f str> {
        match self.side {
            Side::Lexer => first_of(code, &[LEXER_METHODS, LEXER_STATE, REJECTIONS])
                .or_else(|| passed_self(code)),
            Side::Parser => first_of(code, &[PARSER_INPUT]),
        }
    }
}

const USE_COMMANDS: &str = "use commands such as `-> skip`, `-> type(X)` and `-> pushMode(M)`";

fn refusal(message: String, span: &Span) -> Diagnostic {
    Diagnostic::error(DiagnosticKind::Unsupported, message)
        .at(span)
        .with_note("code is not run, and with other tokens neither Yes nor No would be safe")
}

/// The first word of `code` that is in one of the `lists`.
fn first_of<'c>(code: &'c str, lists: &[&str]) -> Option<&'c str> {
    let names: Vec<_> = lists.iter().flat_map(|list| list.split(' ')).collect();
    code::pieces(code).find(|word| names.contains(&&*word.replace('_', "").to_ascii_lowercase()))
}

fn pairs(code: &str) -> impl Iterator<Item = (&str, &str)> {
    code::pieces(code).zip(code::pieces(code).skip(1))
}

/// The names that stand before a parenthesis, but for keywords that do so too.
fn functions_in(code: &str) -> impl Iterator<Item = &str> {
    let is_function = |name: &str| {
        name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !matches!(name, "if" | "while" | "for" | "switch" | "return")
    };
    pairs(code).filter(move |&(name, next)| next == "(" && is_function(name)).map(|(name, _)| name)
}

/// A `this` or `self` that is handed to code which the grammar does not show.
fn passed_self(code: &str) -> Option<&str> {
    let pieces: Vec<_> = code::pieces(code).collect();
    (0..pieces.len()).find_map(|at| match (&pieces[..at], &pieces[at..]) {
        // Python's `def name(self)` takes the lexer, and hands it to nobody.
        ([.., "def", _, "("], _) => None,
        (_, [this @ ("this" | "self"), ")" | ",", ..]) => Some(*this),
        _ => None,
    })
}
