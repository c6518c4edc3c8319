//! The rules of an ABNF file, and the elements in them.

use std::sync::Arc;

use super::{
    advice::{self, with_advice},
    layout, list,
    value::{self, Values},
};
use crate::{
    diagnostic::{Diagnostic, Source},
    grammar::{Case, Expr, ExprKind, Name, Rule},
    options::{AbnfLists, AbnfValues},
    read::{
        link::Part,
        scan::{Parsed, Scanner, advise},
        suspicious::Doubts,
        tree,
    },
};

pub(super) struct Parser {
    pub(super) values: Values,
    lists: AbnfLists,
    doubts: Doubts,
    rules: Vec<Rule>,
    extensions: Vec<Rule>,
    first: Option<Name>,
    /// The rule being read, and its indentation.
    rule: String,
    margin: usize,
}

impl Parser {
    pub(super) fn run(
        source: &Arc<Source>,
        meaning: AbnfValues,
        lists: AbnfLists,
        found: &mut Vec<Diagnostic>,
    ) -> Parsed<Self> {
        let mut parser = Self {
            values: Values::new(meaning),
            lists,
            doubts: Doubts::default(),
            rules: vec![],
            extensions: vec![],
            first: None,
            rule: String::new(),
            margin: 0,
        };
        Scanner::new(source).statements(found, |scanner| parser.rule(scanner), starts_rule)?;
        Ok(parser)
    }

    /// All that was read so far, the parts after `=/` included.
    pub(super) fn definitions(&mut self) -> Vec<&mut Rule> {
        self.rules.iter_mut().chain(&mut self.extensions).collect()
    }

    pub(super) fn finish(self, source: &Arc<Source>, found: &mut Vec<Diagnostic>) -> Parsed<Part> {
        found.extend(self.doubts.into_warnings());
        let start = self.first.ok_or_else(|| Scanner::new(source).no_rules("number = 1*DIGIT"))?;
        let mut rules = tree::text_rules(self.rules, start);
        rules.conventions.names = Case::Insensitive;
        Ok(Part { rules, extensions: self.extensions, built_in: None })
    }

    fn rule(&mut self, scanner: &mut Scanner<'_>) -> Parsed<()> {
        layout::skip(scanner);
        if scanner.is_done() {
            return Ok(());
        }
        self.margin = layout::indentation(scanner);
        let name = name(scanner).ok_or_else(|| {
            let help = "start a comment with `;`, and write a rule as `name = elements`";
            advise(scanner.expected("a rule's name"), help)
        })?;
        let after_name = *scanner;
        layout::skip(scanner);
        if !scanner.eat("=") {
            *scanner = after_name;
            scanner.skip_blanks();
            let help = if scanner.sees("::=") || scanner.sees(":=") {
                "ABNF defines a rule with a plain `=`"
            } else {
                "indent a line that continues a rule, and start a comment with `;`"
            };
            return Err(advise(scanner.expected("`=` or `=/`"), help));
        }
        let is_extension = scanner.eat("/");
        self.rule.clone_from(&name.text);
        self.first.get_or_insert_with(|| name.clone());
        let (rule, outcome) = tree::rule(name, self.body(scanner));
        if is_extension { &mut self.extensions } else { &mut self.rules }.push(rule);
        outcome
    }

    fn body(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let body = self.alternation(scanner)?;
        if scanner.is_done() || scanner.starts_line() {
            return Ok(body);
        }
        if scanner.rest().starts_with([')', ']']) {
            return Err(scanner.unopened());
        }
        Err(with_advice(scanner.expected("an element, `/` or the end of the rule"), scanner))
    }

    fn alternation(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let mut items = vec![self.concatenation(scanner)?];
        while scanner.eat("/") {
            items.push(self.concatenation(scanner)?);
        }
        Ok(tree::choice(items, || scanner.span(scanner.offset())))
    }

    fn concatenation(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let (before, mut items) = (*scanner, vec![]);
        loop {
            let indentation = layout::skip(scanner);
            let may_end = !items.is_empty() && !scanner.is_in_group();
            let is_outside = indentation
                .is_some_and(|column| starts_rule(*scanner) || (may_end && column <= self.margin));
            if is_outside || scanner.is_done() {
                if items.is_empty() {
                    let error = before.error(before.offset() - 1, "an element must follow this");
                    return Err(error.with_help("write the empty string as `\"\"`"));
                }
                break;
            }
            let is_element = |c: char| c.is_ascii_alphanumeric() || "*#([\"'%<".contains(c);
            if !items.is_empty() && !scanner.peek().is_some_and(is_element) {
                break;
            }
            items.push(self.repetition(scanner)?);
        }
        Ok(tree::sequence(items, || scanner.span(scanner.offset())))
    }

    fn repetition(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let start = scanner.offset();
        let count = scanner.number(10)?;
        let is_list = scanner.eat("#");
        let (min, max) = match count {
            _ if is_list || scanner.eat("*") => (count.unwrap_or(0), scanner.number(10)?),
            Some(count) => (count, Some(count)),
            None => return self.element(scanner),
        };
        self.doubts.extend(advice::check_operator(scanner, start));
        self.doubts.extend(advice::check_count(scanner, start));
        scanner.skip_blanks();
        let item = self.element(scanner)?;
        if is_list {
            list::expand(self.named(item), (min, max), self.lists, &scanner.span(start))
        } else {
            tree::repeat(item, min, max, scanner.span(start))
        }
    }

    /// Moves the element of a list to a rule of its own. A list spells its element twice, so nested
    /// lists would otherwise double in size with each level.
    fn named(&mut self, element: Expr) -> Expr {
        if matches!(element.kind, ExprKind::Rule(_)) {
            return element;
        }
        let text = format!("{:.64}#{}", self.rule, self.rules.len());
        let name = Name { text, span: element.span.clone() };
        self.rules.push(Rule::made_up(name.clone(), element));
        tree::reference(name)
    }

    fn element(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let start = scanner.offset();
        let kind = match scanner.peek() {
            Some('(') => return self.group(scanner, ")"),
            Some('[') => {
                let item = self.group(scanner, "]")?;
                return tree::repeat(item, 0, Some(1), scanner.span(start));
            }
            Some('%') => return self.values.parse(scanner),
            Some('"') => value::string(scanner, Case::Insensitive)?,
            // Single quotes come from the parser generator APG, where they match case.
            Some('\'') => tree::literal(scanner.delimited('\'', "string")?, Case::Sensitive),
            // Before there was `DQUOTE`, RFCs wrote it so.
            Some('<') if scanner.eat("<\">") => tree::literal("\"", Case::Sensitive),
            Some('<') => ExprKind::Prose(prose(scanner)?),
            _ => match name(scanner) {
                Some(name) => ExprKind::Rule(name),
                None => return Err(with_advice(scanner.expected("an element"), scanner)),
            },
        };
        Ok(scanner.expr(start, kind))
    }

    fn group(&mut self, scanner: &mut Scanner<'_>, close: &str) -> Parsed<Expr> {
        let start = scanner.open_group()?;
        let inner = self.alternation(scanner)?;
        scanner.close_group(start, close).map_err(|error| with_advice(error, scanner))?;
        Ok(inner)
    }
}

fn name(scanner: &mut Scanner<'_>) -> Option<Name> {
    let start = scanner.offset();
    scanner.peek().filter(char::is_ascii_alphabetic)?;
    scanner.take_while(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_');
    Some(scanner.name(start))
}

fn starts_rule(mut scanner: Scanner<'_>) -> bool {
    scanner.skip_blanks();
    name(&mut scanner).is_some() && {
        layout::skip(&mut scanner);
        scanner.sees("=")
    }
}

/// RFCs wrap long prose values, though RFC 5234 does not provide for it.
fn prose(scanner: &mut Scanner<'_>) -> Parsed<String> {
    let start = scanner.offset();
    scanner.bump();
    let mut words = vec![];
    loop {
        words.extend(scanner.take_while(|c| c != '>' && c != '\n').split_whitespace());
        if scanner.eat(">") {
            return Ok(words.join(" "));
        }
        if !scanner.eat("\n") || starts_rule(*scanner) {
            return Err(scanner.unclosed(start, "prose value", '>'));
        }
    }
}
