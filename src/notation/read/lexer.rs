//! Characters to tokens.

use super::characters::{THIN_SPACE, is_letter, plain, subscript_digit, superscript_digit, vulgar_fraction};
use super::error::{Cause, Limit, MAX_BYTES, ReadError, Span};
use super::token::{Kind, Notes, Token, stem_and_index};

pub struct Lexer<'a> {
    characters: Vec<char>,
    positions: Vec<u32>,
    pub at: usize,
    /// Where the token being read began.
    start: usize,
    pub spaced: bool,
    tokens: Vec<Token>,
    /// For each open brace, whether it groups; those of `\mathrm{…}` do not.
    pub braces: Vec<bool>,
    pub in_matrix: bool,
    quote: Option<char>,
    notes: &'a mut Notes,
}

pub fn tokens(text: &str, notes: &mut Notes) -> Result<Vec<Token>, ReadError> {
    if text.len() > MAX_BYTES {
        return Err(Cause::from(Limit::Text).into());
    }
    let (characters, positions) = plain(text);
    let (tokens, braces) = (Vec::new(), Vec::new());
    let mut lexer = Lexer {
        characters,
        positions,
        at: 0,
        start: 0,
        spaced: true,
        tokens,
        braces,
        in_matrix: false,
        quote: None,
        notes,
    };
    while let Some(c) = lexer.peek(0) {
        lexer.start = lexer.at;
        lexer.step(c)?;
    }
    Ok(lexer.tokens)
}

impl Lexer<'_> {
    pub fn peek(&self, ahead: usize) -> Option<char> {
        self.characters.get(self.at + ahead).copied()
    }

    pub fn rest(&self) -> &[char] {
        &self.characters[self.at..]
    }

    /// How many characters in a row pass the test, from `ahead` on.
    pub fn run(&self, ahead: usize, test: impl Fn(char) -> bool) -> usize {
        self.rest().iter().skip(ahead).take_while(|&&c| test(c)).count()
    }

    fn sees(&self, text: &str) -> bool {
        text.chars().enumerate().all(|(i, c)| self.peek(i) == Some(c))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        self.at += if seen { text.chars().count() } else { 0 };
        seen
    }

    pub fn take(&mut self, convert: impl Fn(char) -> Option<char>) -> String {
        let text: String = self.rest().iter().map_while(|&c| convert(c)).collect();
        self.at += text.chars().count();
        text
    }

    pub fn skip(&mut self, test: impl Fn(char) -> bool) {
        self.at += self.run(0, test);
    }

    fn digits(&mut self) -> String {
        self.take(|c| c.is_ascii_digit().then_some(c))
    }

    fn digit_at(&self, ahead: usize) -> bool {
        self.peek(ahead).is_some_and(|c| c.is_ascii_digit())
    }

    /// The place of the characters just read.
    pub fn span(&self) -> Span {
        [self.positions[self.start], self.positions[self.at.max(self.start + 1) - 1] + 1].map(|end| end as usize)
    }

    /// Adds a token for the characters just read.
    pub fn push(&mut self, kind: Kind) {
        let [start, end] = self.span().map(|end| end as u32);
        self.tokens.push(Token { kind, start, end, spaced: self.spaced });
        self.spaced = false;
    }

    fn step(&mut self, c: char) -> Result<(), ReadError> {
        if self.comment() {
            self.spaced = true;
        } else if c.is_ascii_digit() || (c == '.' && self.digit_at(1) && self.expects_operand()) {
            self.number();
        } else if is_letter(c) || (self.sees("$.") && self.digit_at(2)) || self.sees("\\$.") {
            self.eat("\\");
            let stem = if self.eat("$") { "$".to_owned() } else { self.take(|c| is_letter(c).then_some(c)) };
            self.name(stem);
        } else if c == '\\' {
            self.at += 1;
            self.command()?;
        } else if superscript_digit(c).is_some() || c == '⁻' {
            self.push(Kind::Symbol('^'));
            if self.eat("⁻") {
                self.push(Kind::Symbol('-'));
            }
            let digits = self.take(superscript_digit);
            self.push(if digits.is_empty() { Kind::Symbol(c) } else { Kind::Number(digits.into()) });
        } else if let Some(index) = self.subscript() {
            self.attach(&index);
        } else {
            self.punctuation(c);
        }
        Ok(())
    }

    fn expects_operand(&self) -> bool {
        self.spaced || self.tokens.last().is_none_or(|last| last.is("+-*/=,;") || last.opens())
    }

    /// Skips a comment. `x // 2`, `x % 2`, `5%` and a spreadsheet's `#REF!` are none.
    fn comment(&mut self) -> bool {
        if self.eat("/*") {
            while self.peek(0).is_some() && !self.eat("*/") {
                self.at += 1;
            }
            return true;
        }
        if self.eat("```") {
            // Markdown names the language after its fence.
            let language = self.run(0, is_letter);
            self.at += if self.peek(language).is_none_or(|c| c == '\n') { language } else { 0 };
            return true;
        }
        let last = self.tokens.last();
        let line_start = last.is_none_or(|last| last.is("\n"));
        let after_statement = line_start || last.is_some_and(|last| last.is(";"));
        let wordy = |ahead| self.run(ahead + self.run(ahead, |c| c == ' '), is_letter) > 0;
        let found = match self.peek(0) {
            Some('#')
                if ["#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NUM!", "#NAME?", "#NULL!"]
                    .iter()
                    .any(|e| self.sees(e)) =>
            {
                false
            }
            Some('#') => after_statement || (self.spaced && self.peek(1) == Some(' ')),
            Some('/') => self.sees("//") && (after_statement || (self.spaced && wordy(2))),
            Some('%') => {
                !self.digit_at(1)
                    && (after_statement || self.peek(1) == Some('\n') && self.spaced || (self.spaced && wordy(1)))
            }
            Some('-') => self.sees("--") && self.spaced && self.run(2, is_letter) > 4,
            // PARI's comment is also LaTeX's new line, which goes on with mathematics.
            Some('\\') if self.sees("\\\\") && wordy(2) => {
                let words = self.run(2, |c| !"\n\\+=^&*_".contains(c));
                self.peek(2 + words).is_none_or(|c| c == '\n')
            }
            _ => false,
        };
        if found {
            self.skip(|c| c != '\n');
        }
        found
    }

    fn number(&mut self) {
        let mut text = self.digits();
        let groupable = (1..=3).contains(&text.len()) && !self.tokens.last().is_some_and(|last| last.is("^"));
        while let Some(gap) = ["\u{2009}", "\\,", "{,}"].into_iter().find(|gap| groupable && self.sees(gap)) {
            if self.run(gap.chars().count(), |c| c.is_ascii_digit()) != 3 {
                break;
            }
            self.eat(gap);
            text += &self.digits();
            self.notes.add("Digits in groups of three were read as one number.");
        }
        if self.sees(".") && self.digit_at(1) {
            self.at += 1;
            text = format!("{text}.{}", self.digits());
        }
        if matches!(self.peek(0), Some('e' | 'E')) {
            let marker = 1 + usize::from(matches!(self.peek(1), Some('+' | '-')));
            let length = marker + self.run(marker, |c| c.is_ascii_digit());
            if length > marker && !self.peek(length).is_some_and(|c| is_letter(c) || c == '^') {
                text.extend(&self.rest()[..length]);
                self.at += length;
            }
        }
        self.push(Kind::Number(text.into()));
    }

    pub fn name(&mut self, mut name: String) {
        while self.sees("_") && self.peek(1).is_some_and(is_letter) {
            self.at += 1;
            name = format!("{name}_{}", self.take(|c| is_letter(c).then_some(c)));
            if name.len() > 64 {
                break;
            }
        }
        if self.quote.is_none() {
            name += &self.take(|c| (c == '\'').then_some(c));
        }
        let bracketed = self.run(1, |c| c.is_ascii_digit());
        if self.sees(".") && self.digit_at(1) {
            self.at += 1;
            name = format!("{name}.{}", self.digits());
        } else if self.sees("[") && bracketed > 0 && self.peek(1 + bracketed) == Some(']') {
            self.at += 1;
            name += &self.digits();
            self.at += 1;
        } else {
            name += &self.subscript().unwrap_or_else(|| self.digits());
        }
        self.push(Kind::Name(name.into()));
    }

    /// `_1`, `_{1}` or `₁`.
    fn subscript(&mut self) -> Option<String> {
        if self.sees("_") && self.digit_at(1) {
            self.at += 1;
            return Some(self.digits());
        }
        if self.sees("_{") {
            let length = self.run(2, |c| c.is_ascii_digit() || c == ' ');
            let index: String = self.rest()[2..2 + length].iter().collect();
            if self.peek(2 + length) == Some('}') && index.split_whitespace().count() == 1 {
                self.at += length + 3;
                return Some(index.trim().to_owned());
            }
        }
        Some(self.take(subscript_digit)).filter(|index| !index.is_empty())
    }

    /// Gives an index to the letter in `x^2_1`, `x^{2}_1` or `{x}_1`.
    fn attach(&mut self, index: &str) {
        let distance = match &self.tokens[..] {
            [.., power, number] if power.is("^") && number.number().is_some() => 3,
            [.., power, _, number, close] if power.is("^") && number.number().is_some() && close.closes() => 5,
            [.., open, _, close] if open.opens() && close.kind == Kind::Close('}') => 2,
            _ => 1,
        };
        let owner = self.tokens.len().checked_sub(distance).map(|i| &mut self.tokens[i].kind);
        match owner {
            Some(Kind::Name(name)) if stem_and_index(name).1.is_empty() => *name = format!("{name}{index}").into(),
            _ => self.push(Kind::Subscript(index.into())),
        }
    }

    fn punctuation(&mut self, c: char) {
        for (pair, symbol) in [("**", '^'), ("==", '='), (":=", '≔'), ("&&", ',')] {
            if self.eat(pair) {
                return self.push(Kind::Symbol(symbol));
            }
        }
        self.at += 1;
        match c {
            '&' if self.in_matrix => self.push(Kind::Symbol(',')),
            '\n' if self.in_matrix => self.spaced = true,
            // Magma's `$1 =` is a prompt, like PARI's `%1 =`, unless a second dollar makes it LaTeX.
            '$' if self.tokens.is_empty() && self.digit_at(0) && self.has_last_dollar() => self.push(Kind::Symbol('%')),
            ' ' | THIN_SPACE | '&' | '$' | '`' => self.spaced = true,
            '\n' => self.new_line(),
            '(' => self.push(Kind::Open(')')),
            '[' => self.push(Kind::Open(']')),
            '{' if self.eat("}") => {}
            '{' => {
                self.braces.push(true);
                self.push(Kind::Open('}'));
            }
            '}' if self.braces.pop() == Some(false) => {}
            ')' | ']' | '}' => self.push(Kind::Close(c)),
            '"' | '\'' => self.quotation(c),
            '∧' => self.push(Kind::Symbol(',')),
            _ => match vulgar_fraction(c) {
                // 1½ is a sum, and is left to be refused.
                Some(parts) if self.tokens.last().is_none_or(|last| last.number().is_none()) => {
                    self.push(Kind::Fraction);
                    parts.into_iter().for_each(|digit| self.push(Kind::Number(digit.to_string().into())));
                }
                _ => self.push(Kind::Symbol(c)),
            },
        }
    }

    fn has_last_dollar(&self) -> bool {
        let is_delimiter = |(i, &c): (usize, &char)| c == '$' && self.peek(i + 1) != Some('.');
        self.peek(self.run(0, |c| c.is_ascii_digit() || c == ' ')) == Some('=')
            && !self.rest().iter().enumerate().any(is_delimiter)
    }

    pub fn new_line(&mut self) {
        if self.tokens.last().is_some_and(|last| !last.is("\n")) {
            self.push(Kind::Symbol('\n'));
        }
        self.spaced = true;
    }

    /// Quotes group, so that a spreadsheet's "1,234" is not taken for two entries. A lone apostrophe marks a cell as text.
    fn quotation(&mut self, c: char) {
        if self.quote == Some(c) {
            self.quote = None;
            return self.push(Kind::Close(c));
        }
        let closing = self.run(0, |next| next != c);
        let closed = self.peek(closing).is_some() && closing > 0 && !" ,;\n".contains(self.rest()[closing - 1]);
        if self.quote.is_none() && (closed || c == '"') {
            self.quote = Some(c);
            self.push(Kind::Open(c));
        } else if !self.expects_operand() {
            self.push(Kind::Symbol(c));
        }
    }
}
