//! The commands after `->`, as effects and changes of mode.

use std::collections::{HashMap, HashSet};

use crate::{
    collections::SharedSort,
    diagnostic::{Diagnostic, DiagnosticKind, nearest},
    grammar::{ModeChange, ModeId, Name, Token, TokenEffect},
    read::{
        antlr::syntax::{Command, DEFAULT_MODE, Definition, EOF, File, Side},
        scan::Parsed,
    },
};

const COMMANDS: &str = "the commands are `skip`, `more`, `popMode`, `mode(M)`, `pushMode(M)`, \
    `type(T)` and `channel(C)`";

/// The names that the arguments of commands refer to.
pub(super) struct Commands<'f> {
    modes: HashMap<&'f str, ModeId>,
    channels: HashSet<&'f str>,
    /// Unknown if the lexer takes over the types of another.
    types: Option<HashSet<&'f str>>,
    /// Without a `popMode`, nothing that is pushed needs to be remembered.
    has_pop: bool,
}

impl<'f> Commands<'f> {
    pub(super) fn new(file: &'f File) -> Self {
        let rules = file.rules.iter().filter(|rule| rule.side() == Side::Lexer);
        let mut modes = HashMap::from([(DEFAULT_MODE, ModeId(0))]);
        for rule in rules.clone() {
            let next = ModeId::new(modes.len());
            modes.entry(&rule.mode).or_insert(next);
        }
        let channels = file.channels.iter().map(|name| &*name.text).chain(["HIDDEN"]).collect();
        let types = rules.map(|rule| &rule.name).chain(&file.declared_tokens);
        let types = file.settings.lexer.is_none().then(|| types.map(|name| &*name.text).collect());
        let mut commands = file.rules.iter().flat_map(|rule| &rule.commands);
        let has_pop = commands.any(|command| command.name.text.eq_ignore_ascii_case("popMode"));
        Self { modes, channels, types, has_pop }
    }

    /// A mode that no rule of the grammar is in. `type(EOF)` leads there, to skip all that is left.
    pub(super) fn after_end(&self) -> ModeId {
        ModeId::new(self.modes.len())
    }

    /// The token that `rule` makes. Of `skip`, `more` and `type`, the last one counts.
    pub(super) fn token(&self, rule: &Definition) -> Parsed<Token> {
        let (mut effect, mut mode_changes, mut hidden_by) = (TokenEffect::Emit, vec![], None);
        for Command { name, argument } in &rule.commands {
            match (name.text.to_ascii_lowercase().as_str(), argument) {
                ("skip", None) => effect = TokenEffect::Skip,
                ("more", None) => effect = TokenEffect::More,
                ("type", Some(name)) => effect = TokenEffect::EmitAs(self.token_type(name)?),
                ("channel", Some(channel)) => hidden_by = self.is_hidden(channel)?.then_some(name),
                ("pushmode", Some(mode)) if self.has_pop => {
                    mode_changes.push(ModeChange::Push(self.mode(mode)?));
                }
                ("mode" | "pushmode", Some(mode)) => {
                    mode_changes.push(ModeChange::Set(self.mode(mode)?));
                }
                ("popmode", None) => mode_changes.push(ModeChange::Pop),
                _ => {
                    let message = format!("`{}` is not a command in this form", name.text);
                    let error = Diagnostic::error(DiagnosticKind::Syntax, message);
                    return Err(error.at(&name.span).with_help(COMMANDS));
                }
            }
        }
        let effect = match (effect, hidden_by) {
            (TokenEffect::EmitAs(name), _) if name.text == EOF => {
                mode_changes.push(ModeChange::Set(self.after_end()));
                TokenEffect::Skip
            }
            (TokenEffect::More, Some(channel)) => {
                let message = "`channel` beside `more` would hide a token of another rule";
                return Err(Diagnostic::error(DiagnosticKind::Unsupported, message)
                    .at(&channel.span)
                    .with_help("move `channel` to the rule that ends the token"));
            }
            // The parser reads only the default channel.
            (_, Some(_)) => TokenEffect::Skip,
            (effect, None) => effect,
        };
        Ok(Token { rule: rule.name.clone(), mode: self.modes[&*rule.mode], effect, mode_changes })
    }

    fn mode(&self, name: &Name) -> Parsed<ModeId> {
        let numbered = name.text.parse().ok().filter(|&n| n < self.modes.len()).map(ModeId::new);
        let mode = self.modes.get(&*name.text).copied().or(numbered);
        mode.ok_or_else(|| unknown("mode", name, self.modes.keys(), "add a `mode` with rules"))
    }

    fn is_hidden(&self, channel: &Name) -> Parsed<bool> {
        match (channel.text.as_str(), channel.text.parse::<u32>()) {
            ("DEFAULT_TOKEN_CHANNEL", _) => Ok(false),
            (_, Ok(number)) => Ok(number != 0),
            (name, _) if self.channels.contains(name) => Ok(true),
            _ => Err(unknown("channel", channel, &self.channels, "add it to `channels { ... }`")),
        }
    }

    fn token_type(&self, name: &Name) -> Parsed<Name> {
        if Side::of(&name.text) != Side::Lexer {
            let message = "`type` takes the name of a token, which starts with a capital";
            return Err(Diagnostic::error(DiagnosticKind::Unsupported, message).at(&name.span));
        }
        match &self.types {
            Some(types) if name.text != EOF && !types.contains(&*name.text) => {
                Err(unknown("token", name, types, "add it to `tokens { ... }`"))
            }
            _ => Ok(name.clone()),
        }
    }
}

fn unknown<'n>(
    what: &str,
    name: &Name,
    known: impl IntoIterator<Item = &'n &'n str>,
    remedy: &str,
) -> Diagnostic {
    let mut known: Vec<_> = known.into_iter().copied().collect();
    known.sort_shared();
    let similar = nearest(&name.text, known).map(|similar| format!("did you mean `{similar}`?"));
    let message = format!("the {what} `{}` is not defined", name.text);
    Diagnostic::error(DiagnosticKind::UndefinedRule, message)
        .at(&name.span)
        .with_help(similar.unwrap_or_else(|| remedy.to_owned()))
}
