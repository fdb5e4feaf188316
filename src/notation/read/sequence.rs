//! Lists: their separators, their rows, and the definitions among their entries.

use super::calls::is_reserved;
use super::error::{Cause, Limit, MAX_ENTRIES, ReadError, Span};
use super::parser::Parser;
use super::statements::name_list;
use super::token::{Kind, Token};
use super::value::{Item, Value};

pub struct Definition {
    value: Value,
    /// The `x,z` of `f(x,z) =`.
    parameters: Option<String>,
    used: bool,
}

/// The punctuation of a list, with the first place of each kind.
#[derive(Default)]
struct Separators {
    comma: Option<Span>,
    semicolon: Option<Span>,
    space: Option<Span>,
    /// A number alone in parentheses.
    bracketed: Option<Span>,
    has_spaced_comma: bool,
    /// Whether three digits directly follow a comma.
    has_thousands: bool,
}

impl Parser<'_> {
    /// All the statements, without the definitions that later ones use.
    pub fn statements(&mut self) -> Result<Vec<Item>, ReadError> {
        let items = self.sequence()?;
        match self.peek() {
            Some(token) => Err(Cause::Unopened.at(token.span())),
            None => Ok(items),
        }
    }

    pub fn count_entries(&mut self, count: usize, span: Span) -> Result<(), ReadError> {
        self.entries += count;
        if self.entries > MAX_ENTRIES { Err(Limit::Entries.at(span)) } else { Ok(()) }
    }

    /// The entries up to a closing bracket or the end. Where numbers stand in rows, each row is an entry.
    pub fn sequence(&mut self) -> Result<Vec<Item>, ReadError> {
        let (mut rows, mut row): (Vec<Vec<Item>>, Vec<Item>) = (Vec::new(), Vec::new());
        let mut separators = Separators::default();
        let first = self.at;
        while self.eat("\n;,").is_some() {}
        while self.peek().is_some_and(|token| !token.closes()) {
            let start = self.at;
            let item = self.entry()?;
            if let [open, number, _] = &self.tokens[start..self.at]
                && open.kind == Kind::Open(')')
                && number.number().is_some()
            {
                separators.bracketed.get_or_insert(item.span);
            }
            let ends_row = self.separator(&item, &mut separators)?;
            if self.peek().is_some_and(|token| !token.closes()) {
                self.count_entries(1, item.span)?;
            }
            row.push(item);
            rows.extend(ends_row.then(|| std::mem::take(&mut row)));
        }
        rows.push(row);
        let is_used = |name: &String| self.definitions.get(name).is_some_and(|definition| definition.used);
        let is_alone = rows.iter().map(Vec::len).sum::<usize>() == 1 && first > 0;
        for row in &mut rows {
            row.retain(|item| (is_alone || item.value != Value::Ring) && !item.name.as_ref().is_some_and(is_used));
        }
        rows.retain(|row| !row.is_empty());
        if let Some(span) = separators.bracketed.filter(|_| rows.iter().flatten().count() > 2) {
            return Err(Cause::Accounting.at(span));
        }
        if let Some(space) = separators.space {
            let loose_sign = self.loose_sign.filter(|&at| at >= first).map(|at| self.tokens[at].span());
            if let Some(span) = loose_sign.or(separators.comma.map(|_| space)) {
                return Err(Cause::Separators.at(span));
            }
        }
        let is_table =
            rows.len() > 1 && rows.iter().any(|row| row.len() > 1) && rows.iter().flatten().all(Item::is_number);
        let is_wrapped =
            separators.comma.is_none() && separators.semicolon.is_none() && rows.iter().any(|row| row.len() != 5);
        if is_table && !is_wrapped {
            let span = |row: &[Item]| [row[0].span[0], row[row.len() - 1].span[1]];
            return Ok(rows
                .into_iter()
                .map(|row| (span(&row), row))
                .map(|(span, row)| Item::list(row, span))
                .collect());
        }
        Ok(rows.into_iter().flatten().collect())
    }

    /// Reads what follows an entry, and tells whether it ends a row.
    fn separator(&mut self, item: &Item, separators: &mut Separators) -> Result<bool, ReadError> {
        let Some(next) = self.peek().filter(|token| !token.closes()) else { return Ok(false) };
        if self.eat("\n;").is_some() {
            while self.eat("\n;").is_some() {}
            if next.is(";") && self.peek().is_some() {
                separators.semicolon.get_or_insert(next.span());
            }
            return Ok(true);
        }
        if next.is(",|") || (next.is(":") && item.is_number()) {
            self.at += 1;
            // Empty cells may end a row. Elsewhere they are refused, as is the second half of 1,000.
            let empty = self.tokens[self.at..].iter().take_while(|token| token.is(",")).count();
            match self.tokens.get(self.at + empty) {
                None if empty > 0 => {
                    self.at += empty;
                    self.notes.add("Empty cells were skipped, not read as 0.");
                }
                None => {}
                Some(token)
                    if !token.spaced
                        && token.number().is_some_and(|n| n.len() == 3 && n.starts_with('0') && !n.contains('.')) =>
                {
                    return Err(Cause::Separators.at(token.span()));
                }
                Some(token) if item.is_number() => {
                    separators.comma.get_or_insert(next.span());
                    separators.has_spaced_comma |= token.spaced;
                    separators.has_thousands |= !token.spaced && token.number().is_some_and(|digits| digits.len() == 3);
                    if separators.has_spaced_comma && separators.has_thousands {
                        self.notes.add("Every comma was read as parting two numbers, also one before three digits.");
                    }
                }
                Some(_) => {}
            }
        } else if self.space_separates(item) {
            separators.space.get_or_insert(next.span());
        } else if !(matches!(item.value, Value::List(_)) && next.opens()) {
            return Err(next.unexpected(if item.is_number() { "an operator or a comma" } else { "an operator" }));
        }
        Ok(false)
    }

    fn entry(&mut self) -> Result<Item, ReadError> {
        let Some(token @ Token { kind: Kind::Definition(head), .. }) = self.peek() else { return self.equations() };
        self.at += 1;
        let (name, parameters) = match head.split_once('(') {
            Some((name, parameters)) => (name, Some(parameters.trim_end_matches(')').to_owned())),
            None => (&**head, None),
        };
        let item = self.equations()?;
        if self.variables.iter().any(|variable| variable == name) {
            return Err(Cause::Definition(name.to_owned()).at(token.span()));
        }
        let value = self.copy(&item.value, item.span)?;
        if self
            .definitions
            .insert(name.to_owned(), Definition { value, parameters, used: false })
            .is_some_and(|old| old.value != Value::Ring)
        {
            return Err(Cause::Definition(name.to_owned()).at(token.span()));
        }
        Ok(Item { name: Some(name.to_owned()), ..item })
    }

    pub fn is_variable(&self, name: &str) -> bool {
        !is_reserved(name) && !self.definitions.contains_key(name)
    }

    /// The value of a name that has just been read, if the text defines it.
    pub fn defined(&mut self, name: &str, span: Span) -> Result<Option<Value>, ReadError> {
        let Some(mut definition) = self.definitions.remove(name) else { return Ok(None) };
        let is_function = matches!(&definition.value, Value::Polynomial(f) if !f.is_constant());
        if is_function && self.peek().is_some_and(|next| next.kind == Kind::Open(')') && !next.spaced) {
            match name_list(&self.tokens[self.at..]) {
                Some(names) if definition.parameters == Some(names.join(",")) => self.at += 2 * names.len() + 1,
                _ => return Err(Cause::Definition(name.to_owned()).at(span)),
            }
        }
        if matches!(definition.value, Value::Polynomial(_)) {
            self.notes.add(format!("“{name}” was replaced by its definition."));
        }
        let value = self.copy(&definition.value, span)?;
        definition.used = true;
        self.definitions.insert(name.to_owned(), definition);
        Ok(Some(value))
    }

    /// A copy that is paid for, since definitions in terms of definitions can double at each step.
    fn copy(&mut self, value: &Value, span: Span) -> Result<Value, ReadError> {
        let mut pending = vec![value];
        while let Some(value) = pending.pop() {
            let polynomials = match value {
                Value::Polynomial(f) => std::slice::from_ref(f),
                Value::Equations(equations) => equations,
                Value::List(items) | Value::Call(_, items) => {
                    self.count_entries(items.len(), span)?;
                    pending.extend(items.iter().map(|item| &item.value));
                    &[]
                }
                Value::Ring => &[],
            };
            polynomials.iter().try_for_each(|f| self.arithmetic.pay_for_copy(f)).map_err(|limit| limit.at(span))?;
        }
        Ok(value.clone())
    }
}
