//! Reads one rule. Labels, arguments and the like shape only the parse tree, and are passed over.

use super::{
    cursor::{Cursor, is_name_part},
    options::{settings, value},
    terminal,
};
use crate::{
    grammar::Name,
    read::{
        antlr::syntax::{
            Alternative, Code, Command, Definition, Element, ElementKind, SetItem, Settings, Side,
        },
        scan::Parsed,
    },
};

/// Reads what follows the name of a rule.
pub(super) fn definition(
    cursor: &mut Cursor<'_, '_>,
    name: Name,
    mode: &str,
) -> Parsed<Definition> {
    let mut reader = RuleReader { side: Side::of(&name.text), cursor, code: vec![] };
    let settings = reader.head()?;
    let alternatives = reader.alternatives()?;
    let commands = reader.commands(alternatives.len())?;
    reader.tail()?;
    let (mode, code) = (mode.to_owned(), reader.code);
    let (is_fragment, is_imported) = (false, false);
    Ok(Definition { name, is_fragment, is_imported, mode, settings, alternatives, commands, code })
}

struct RuleReader<'r, 'c, 's> {
    cursor: &'r mut Cursor<'c, 's>,
    side: Side,
    code: Vec<Code>,
}

impl RuleReader<'_, '_, '_> {
    /// Reads up to the colon of a rule or a block.
    fn head(&mut self) -> Parsed<Option<Settings>> {
        let (cursor, mut own_settings) = (&mut *self.cursor, None);
        while !cursor.eat(":")? {
            if cursor.sees("[") && self.side == Side::Parser
                || cursor.eat_word("returns")?
                || cursor.eat_word("locals")?
            {
                cursor.code('[')?;
            } else if cursor.eat_word("throws")? || cursor.eat(",")? {
                value(cursor)?;
            } else if cursor.eat_word("options")? {
                own_settings = Some(settings(cursor)?);
            } else if cursor.eat("@")? {
                cursor.name("the name of an action")?;
                self.code.push(Code::Action(cursor.code('{')?));
            } else {
                return Err(cursor.expected("`:`"));
            }
        }
        Ok(own_settings)
    }

    /// Reads the semicolon, and the handlers that recover from errors.
    fn tail(&mut self) -> Parsed<()> {
        let cursor = &mut *self.cursor;
        if !cursor.eat(";")? {
            let error = cursor.expected("`;`");
            return Err(match cursor.peek() {
                Some(':') => error.with_help("end the rule before this one with `;`"),
                Some('"') => error.with_help("write text in single quotes"),
                _ => error,
            });
        }
        while cursor.eat_word("catch")? {
            cursor.code('[')?;
            cursor.code('{')?;
        }
        if cursor.eat_word("finally")? {
            self.code.push(Code::Action(cursor.code('{')?));
        }
        Ok(())
    }

    fn commands(&mut self, alternatives: usize) -> Parsed<Vec<Command>> {
        let (cursor, mut commands) = (&mut *self.cursor, vec![]);
        let start = cursor.offset();
        while cursor.eat(if commands.is_empty() { "->" } else { "," })? {
            let (name, mut argument) = (cursor.name("a command")?, None);
            if cursor.eat("(")? {
                argument = Some(cursor.name("a name or a number")?);
                cursor.expect(")")?;
            }
            commands.push(Command { name, argument });
        }
        if !commands.is_empty() && self.side == Side::Parser {
            return Err((cursor.error(start, "only a lexer rule can have commands"))
                .with_help("start the rule's name with a capital, or remove them"));
        }
        if !commands.is_empty() && (alternatives > 1 || cursor.sees("|")) {
            return Err((cursor
                .error(start, "a rule with commands can have only one alternative"))
            .with_help("put the alternatives in parentheses, and the commands after them"));
        }
        Ok(commands)
    }

    fn alternatives(&mut self) -> Parsed<Vec<Alternative>> {
        let mut alternatives = vec![];
        while alternatives.is_empty() || self.cursor.eat("|")? {
            self.element_options()?;
            let mut elements = vec![];
            while self.cursor.peek().is_some_and(|c| is_name_part(c) || "'[.~({".contains(c)) {
                elements.push(self.repetition()?);
            }
            if self.cursor.eat("#")? {
                self.cursor.name("a label")?;
            }
            alternatives.push(elements);
        }
        Ok(alternatives)
    }

    fn repetition(&mut self) -> Parsed<Element> {
        let (start, mut item) = (self.cursor.offset(), self.atom()?);
        if matches!(item.kind, ElementKind::Name(_))
            && (self.cursor.eat("=")? || self.cursor.eat("+=")?)
        {
            item = self.atom()?;
        }
        let (sign, min, max) = match self.cursor.peek() {
            Some('?') => ("?", 0, Some(1)),
            Some('*') => ("*", 0, None),
            Some('+') => ("+", 1, None),
            _ => return Ok(item),
        };
        self.cursor.expect(sign)?;
        let is_lazy = self.cursor.eat("?")?;
        let kind = ElementKind::Repeat { item: Box::new(item), min, max, is_lazy };
        Ok(Element { kind, span: self.cursor.span(start) })
    }

    fn atom(&mut self) -> Parsed<Element> {
        let start = self.cursor.offset();
        let kind = match self.cursor.peek() {
            Some('(') => self.block()?,
            Some('~') => self.negation()?,
            Some('{') => self.action_or_predicate()?,
            Some('.') => self.cursor.expect(".").map(|()| ElementKind::Any)?,
            _ => return self.terminal_or_name(),
        };
        let span = self.cursor.span(start);
        self.element_options()?;
        Ok(Element { kind, span })
    }

    fn block(&mut self) -> Parsed<ElementKind> {
        let start = self.cursor.take(|scanner| scanner.open_group())?;
        if self.cursor.eat_word("options")? {
            settings(self.cursor)?;
            self.head()?;
        } else if self.cursor.sees("@") || self.cursor.sees(":") {
            self.head()?;
        }
        let alternatives = self.alternatives()?;
        self.cursor.take(|scanner| scanner.close_group(start, ")"))?;
        Ok(ElementKind::Block(alternatives))
    }

    fn negation(&mut self) -> Parsed<ElementKind> {
        self.cursor.expect("~")?;
        let is_list = self.cursor.eat("(")?;
        let mut items = vec![self.terminal_or_name()?];
        while is_list && self.cursor.eat("|")? {
            items.push(self.terminal_or_name()?);
        }
        if is_list {
            self.cursor.expect(")")?;
        }
        Ok(ElementKind::Not(items))
    }

    fn action_or_predicate(&mut self) -> Parsed<ElementKind> {
        let code = self.cursor.code('{')?;
        let is_predicate = self.cursor.eat("?")?;
        self.code.push(if is_predicate { Code::Predicate(code) } else { Code::Action(code) });
        Ok(ElementKind::Code)
    }

    fn terminal_or_name(&mut self) -> Parsed<Element> {
        let (start, side) = (self.cursor.offset(), self.side);
        let cursor = &mut *self.cursor;
        let kind = match cursor.peek() {
            Some('[') if side == Side::Lexer => ElementKind::Set(cursor.take(terminal::set)?),
            Some('[') => {
                return Err((cursor.expected("a name or a literal"))
                    .with_help("only a lexer rule, whose name has a capital, can have a set"));
            }
            Some('\'') => literal_or_range(cursor)?,
            _ => ElementKind::Name(cursor.name("a name or a literal")?),
        };
        let span = cursor.span(start);
        if side == Side::Parser && matches!(kind, ElementKind::Name(_)) && cursor.sees("[") {
            cursor.code('[')?;
        }
        self.element_options()?;
        Ok(Element { kind, span })
    }

    /// `<assoc=right>`, `<fail='text'>`. Only a precedence that is set by hand restricts anything.
    fn element_options(&mut self) -> Parsed<()> {
        let (cursor, mut sign) = (&mut *self.cursor, "<");
        while cursor.eat(sign)? {
            let (start, option) = (cursor.offset(), value(cursor)?);
            if cursor.eat("=")? {
                value(cursor)?;
            }
            if option.text == "p" {
                self.code.push(Code::Predicate(cursor.span(start)));
            }
            sign = ",";
            if !cursor.sees(sign) {
                return cursor.expect(">");
            }
        }
        Ok(())
    }
}

fn literal_or_range(cursor: &mut Cursor<'_, '_>) -> Parsed<ElementKind> {
    let (start, (spelling, text)) = (cursor.offset(), cursor.take(terminal::literal)?);
    if !cursor.eat("..")? {
        return Ok(ElementKind::Literal { spelling: spelling.to_owned(), text });
    }
    let (_, end) = cursor.take(terminal::literal)?;
    let (&[first], &[last]) = (&text[..], &end[..]) else {
        return Err(cursor.error(start, "each end of a range must be one character"));
    };
    let range = terminal::range(first, last, &cursor.span(start))?;
    Ok(ElementKind::Set(vec![SetItem::Range(range)]))
}
