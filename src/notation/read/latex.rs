//! LaTeX's commands, as tokens.

use super::error::{Cause, ReadError, abridged};
use super::lexer::Lexer;
use super::token::Kind;
use crate::notation::GREEK;

impl Lexer<'_> {
    /// Reads what follows a backslash.
    pub fn command(&mut self) -> Result<(), ReadError> {
        let command = self.take(|c| c.is_ascii_alphabetic().then_some(c));
        match command.as_str() {
            "" => self.control_symbol(),
            "cdot" | "times" | "ast" => self.push(Kind::Symbol('*')),
            "div" => self.push(Kind::Symbol('/')),
            "colon" => self.push(Kind::Symbol(':')),
            "coloneqq" => self.push(Kind::Symbol('≔')),
            "land" | "wedge" => self.push(Kind::Symbol(',')),
            "subset" | "subseteq" => self.push(Kind::Symbol('⊂')),
            "lbrace" => self.push(Kind::Open('}')),
            "rbrace" => self.push(Kind::Close('}')),
            "cr" | "newline" => self.end_row(),
            "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" => self.fraction(),
            "left" if self.eat(".") => self.push(Kind::Open('.')),
            "right" if self.eat(".") => self.push(Kind::Close('.')),
            "left" | "right" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl"
            | "biggr" | "Biggl" | "Biggr" => {}
            "quad" | "qquad" | "enspace" | "thinspace" | "displaystyle" | "textstyle" | "nonumber" | "notag"
            | "hfill" | "rm" | "it" | "bf" | "cal" => self.spaced = true,
            "label" | "tag" | "hspace" | "vspace" | "phantom" | "hphantom" | "vphantom" => {
                self.argument();
                self.spaced = true;
            }
            "mathcal" | "mathscr" | "mathfrak" | "mathbb" | "mathbf" | "mathrm" | "mathit" | "mathsf"
            | "boldsymbol" | "Bold" | "text" | "textrm" | "textit" | "textbf" | "mbox" | "operatorname" | "boxed"
            | "ensuremath" => {
                self.font();
            }
            "begin" | "end" => self.environment(command == "begin"),
            "Q" | "QQ" | "Z" | "ZZ" | "P" | "PP" => self.name(command),
            "pmod" | "bmod" | "mod" | "equiv" => return Err(Cause::Field.at(self.span())),
            _ => match GREEK.iter().find(|(name, _)| *name == command) {
                Some((_, letter)) => self.name(letter.to_string()),
                None => return Err(Cause::Command(abridged(&command)).at(self.span())),
            },
        }
        Ok(())
    }

    fn control_symbol(&mut self) {
        let Some(c) = self.peek(0) else { return };
        self.at += 1;
        match c {
            '\\' => self.end_row(),
            '{' => self.push(Kind::Open('}')),
            '}' => self.push(Kind::Close('}')),
            '[' | ']' => self.new_line(),
            ',' | ';' | ':' | '!' | ' ' | '(' | ')' => self.spaced = true,
            _ => self.push(Kind::Symbol('\\')),
        }
    }

    fn end_row(&mut self) {
        let length = self.run(1, |c| c.is_ascii_alphanumeric() || c == '.' || c == '-');
        let unit: String = self.rest().iter().skip(length.saturating_sub(1)).take(3).collect();
        if self.peek(0) == Some('[') && ["pt]", "mm]", "cm]", "em]", "ex]"].contains(&unit.as_str()) {
            self.at += length + 2;
        }
        if self.in_matrix { self.push(Kind::Symbol(';')) } else { self.new_line() }
    }

    /// Without braces, each argument of `\frac12` is one digit.
    fn fraction(&mut self) {
        self.push(Kind::Fraction);
        for _ in 0..2 {
            self.skip(|c| c == ' ');
            let Some(digit) = self.peek(0).filter(char::is_ascii_digit) else { return };
            self.at += 1;
            self.push(Kind::Number(digit.to_string().into()));
        }
    }

    /// The braces of a font around a word are dropped, so that `\mathcal{C}_2` is one name. Around a sum, they group.
    fn font(&mut self) {
        self.skip(|c| c == ' ');
        let length = self.run(1, |c| c.is_alphanumeric() || " ,.:".contains(c));
        if self.peek(0) == Some('{') && self.peek(1 + length) == Some('}') {
            self.at += 1;
            self.braces.push(false);
        }
    }

    /// The text of a braced argument, which is skipped.
    fn argument(&mut self) -> String {
        self.eat("*");
        self.skip(|c| c == ' ');
        let mut text = String::new();
        let mut depth = usize::from(self.eat("{"));
        while let Some(c) = self.peek(0).filter(|_| depth > 0) {
            self.at += 1;
            depth = depth + usize::from(c == '{') - usize::from(c == '}');
            text.extend((depth > 0).then_some(c));
        }
        text
    }

    fn environment(&mut self, begins: bool) {
        let name = self.argument();
        if name.ends_with("matrix") {
            self.in_matrix = begins;
            self.push(if begins { Kind::Open('.') } else { Kind::Close('.') });
        } else if begins && (name == "array" || name.starts_with("align") && name.contains("at")) {
            self.argument();
        }
        self.spaced = true;
    }
}
