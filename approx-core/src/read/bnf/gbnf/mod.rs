//! GBNF, the notation of llama.cpp, with what XGrammar adds to it.

mod terminal;

use std::{cell::OnceCell, collections::HashMap, sync::Arc};

use super::{Counts, Dialect, starts_with_hex};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source, Span},
    grammar::{Case, Expr, ExprKind, Fidelity, Name, Rule, Rules},
    read::{
        scan::{Parsed, Scanner},
        suspicious::{Doubts, doubt},
        tree,
    },
};

/// What opens XGrammar's hint of the text that follows a rule.
const HINT: &str = "(=";

pub(in crate::read) fn read(source: &Arc<Source>, found: &mut Vec<Diagnostic>) -> Parsed<Rules> {
    let mut dialect = Gbnf::default();
    let rules = super::rules(source, &mut dialect, found)?;
    let Gbnf { mut doubts, first_hex } = dialect;
    doubts.extend(first_hex.get().map(|span| {
        let help = r#"write a character as `"\x20"`, or set `format` to `ebnf`"#;
        doubt(span, "this starts a comment, and is no character as in W3C EBNF", help)
    }));
    let (mut rules, positions) = last_definitions(rules, &mut doubts);
    for rule in &mut rules {
        if let Some(token) = first_token(&rule.body) {
            doubts.add(loosened(&rule.name, token, &positions));
            rule.fidelity = Fidelity::Superset;
        }
    }
    found.extend(doubts.into_warnings());
    let start = rules[positions.get("root").copied().unwrap_or(0)].name.clone();
    Ok(tree::text_rules(rules, start))
}

/// In llama.cpp, a definition replaces an earlier one. Also gives the position of each name.
fn last_definitions(
    written: Vec<Rule>,
    doubts: &mut Doubts,
) -> (Vec<Rule>, HashMap<String, usize>) {
    let (mut rules, mut positions) = (Vec::<Rule>::new(), HashMap::new());
    for rule in written {
        let position = *positions.entry(rule.name.text.clone()).or_insert(rules.len());
        let Some(earlier) = rules.get_mut(position) else {
            rules.push(rule);
            continue;
        };
        let message =
            format!("rule `{}` is defined twice, and only this definition counts", rule.name.text);
        let warning =
            doubt(&rule.name.span, message, "join the definitions with `|`, or delete one");
        doubts.add(warning.with_related(&earlier.name.span, "this one is replaced"));
        *earlier = rule;
    }
    (rules, positions)
}

fn first_token(body: &Expr) -> Option<&Span> {
    let token = body.find(&|expr| {
        matches!(expr.kind, ExprKind::Literal(..) | ExprKind::Bytes(_))
            && expr.span.text().starts_with(['<', '!'])
    });
    token.map(|token| &token.span)
}

fn loosened(rule: &Name, token: &Span, rules: &HashMap<String, usize>) -> Diagnostic {
    let message = format!(
        "tokens depend on a model's vocabulary, so with `{}` no input can get Yes",
        rule.text
    );
    let help = match token.text().trim_matches(['<', '>']) {
        name if rules.contains_key(name) => {
            format!("if the rule `{name}` is meant, leave out the angle brackets")
        }
        _ => "write the token as a string".into(),
    };
    Diagnostic::warning(DiagnosticKind::Loosened, message)
        .at(token)
        .with_note("`<text>` is read as that text, and every other token as any text")
        .with_help(help)
}

#[derive(Default)]
struct Gbnf {
    doubts: Doubts,
    /// The first comment that starts like `#x20`.
    first_hex: OnceCell<Span>,
}

impl Dialect for Gbnf {
    const EXAMPLE: &str = "root ::= [0-9]+ \"px\"";

    fn skip(&self, scanner: &mut Scanner<'_>) -> Parsed<()> {
        scanner.skip_space();
        while scanner.sees("#") {
            let (start, is_hex) = (scanner.offset(), starts_with_hex(scanner.rest()));
            scanner.skip_line();
            if is_hex {
                self.first_hex.get_or_init(|| scanner.span(start));
            }
            scanner.skip_space();
        }
        Ok(())
    }

    fn head(&self, scanner: &mut Scanner<'_>) -> Option<Name> {
        super::defined(name(scanner), scanner)
    }

    fn item(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let start = scanner.offset();
        let item = match scanner.peek() {
            Some('(') => super::group(self, scanner, ")")?,
            Some('[') => terminal::class(scanner, &mut self.doubts)?,
            Some('"') => terminal::string(scanner, &mut self.doubts)?,
            Some('<' | '!') => token(scanner)?,
            _ if scanner.eat(".") => any_character(scanner, start)?,
            _ if let Some(ranges) = terminal::shorthand(scanner) => {
                scanner.expr(start, tree::chars(ranges))
            }
            _ => tree::reference(name(scanner).ok_or_else(|| no_item(scanner))?),
        };
        super::repeated(self, scanner, (start, item), operator)
    }

    fn ends_sequence(&self, scanner: &Scanner<'_>) -> bool {
        scanner.sees(")") || scanner.sees(HINT)
    }

    /// A hint only helps XGrammar to fill its caches, and takes nothing from the language.
    fn directive(&mut self, scanner: &mut Scanner<'_>, rules: usize) -> Parsed<bool> {
        let is_here = rules > 0 && scanner.sees(HINT);
        if is_here {
            let start = scanner.open_group()?;
            scanner.bump();
            super::choice(self, scanner)?;
            scanner.close_group(start, ")")?;
        }
        Ok(is_here)
    }
}

/// The `.` that began at `start`. In `"a".."z"` two of them would be two more characters.
fn any_character(scanner: &mut Scanner<'_>, start: usize) -> Parsed<Expr> {
    let mut after = *scanner;
    let has_more = !after.take_while(|c| c == '.').is_empty();
    if has_more && after.sees("\"") && scanner.since(0)[..start].ends_with('"') {
        return Err(after
            .error(start, "GBNF has no range of strings")
            .with_help("write it as `[a-z]`"));
    }
    Ok(scanner.expr(start, ExprKind::Chars(vec!['\0'..=char::MAX])))
}

fn no_item(scanner: &Scanner<'_>) -> Diagnostic {
    let error = scanner.expected("an item");
    error.clone().with_help(match scanner.peek() {
        Some('\'') => "GBNF has only double quotes",
        Some('/') => "GBNF has `|` between alternatives, `#` before comments, and no regexes",
        Some(';') => "a rule of GBNF needs no `;`, and a comment starts with `#`",
        Some(',') => "write a sequence with only spaces between its items",
        Some('{') => "write a repetition as `(items)*`",
        Some(']') => "inside a class, write `]` as `\\]`; there are no classes such as `[:alpha:]`",
        Some('\\') => "put an escape in a string or a class",
        _ => return error,
    })
}

/// Takes `<text>`, `<[id]>`, or either after `!`.
fn token(scanner: &mut Scanner<'_>) -> Parsed<Expr> {
    let start = scanner.offset();
    let is_negated = scanner.eat("!");
    if !scanner.sees("<") {
        return Err(scanner.expected("a token such as `<think>`"));
    }
    let is_id = scanner.delimited('>', "token")?.starts_with('[');
    if is_negated || is_id {
        let byte = scanner.expr(start, ExprKind::Bytes(vec![0..=u8::MAX]));
        return tree::repeat(byte, 0, None, scanner.span(start));
    }
    Ok(scanner.expr(start, tree::literal(scanner.since(start), Case::Sensitive)))
}

fn name(scanner: &mut Scanner<'_>) -> Option<Name> {
    let start = scanner.offset();
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    let text = scanner.take_while(is_in_name);
    (!text.is_empty()).then(|| scanner.name(start))
}

fn operator(scanner: &mut Scanner<'_>) -> Parsed<Option<Counts>> {
    let start = scanner.offset();
    if !scanner.eat("{") {
        return super::kleene(scanner);
    }
    let count = |scanner: &mut Scanner<'_>| {
        scanner.skip_space();
        scanner.number(10)
    };
    let min = count(scanner)?;
    let mut end = *scanner;
    scanner.skip_space();
    let counts = if scanner.eat(",") {
        let max = count(scanner)?;
        end = *scanner;
        (min.unwrap_or(0), max)
    } else {
        let no_count =
            || scanner.expected("a count").with_help("write `{2}`, `{2,5}` or `(items)*`");
        (min.ok_or_else(no_count)?, min)
    };
    scanner.skip_space();
    if scanner.eat("}") { Ok(Some(counts)) } else { Err(end.unclosed(start, "count", '}')) }
}
