//! The style in which everything outside angle brackets is a terminal, but for `|`.

use crate::{
    grammar::{Expr, Name},
    read::{
        bnf::{Dialect, bracketed_name},
        scan::{Parsed, Scanner, is_space},
        tree,
    },
};

pub(super) struct Bare;

impl Dialect for Bare {
    const EXAMPLE: &str = "<bit> ::= 0 | 1";

    fn skip(&self, scanner: &mut Scanner<'_>) -> Parsed<()> {
        loop {
            scanner.skip_space();
            if super::is_comment(scanner.rest()) && scanner.starts_line() {
                scanner.skip_line();
            } else if !(scanner.sees("/*")
                && scanner.starts_line()
                && scanner.block_comment("/*", "*/")?)
            {
                return Ok(());
            }
        }
    }

    fn head(&self, scanner: &mut Scanner<'_>) -> Option<Name> {
        super::head(scanner)
    }

    fn item(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        if let Some(name) = bracketed_name(scanner) {
            return Ok(tree::reference(name));
        }
        let start = scanner.offset();
        scanner.bump();
        scanner.take_while(|c| !is_space(c) && c != '|' && c != '<');
        super::unquoted(scanner, start)
    }

    fn ends_sequence(&self, _: &Scanner<'_>) -> bool {
        false
    }
}
