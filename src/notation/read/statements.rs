//! Where statements end, which of them define a name, and which names are products of letters.

use std::collections::{HashMap, HashSet};

use super::calls::is_reserved;
use super::error::{Cause, ReadError, abridged};
use super::token::{Kind, Notes, Token, stem_and_index};

/// How a run of letters and digits is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// `xy2` is x·y₂.
    Letters,
    /// `alpha` is one variable.
    Words,
    /// `xy2` is x·y², as a PDF is copied.
    FlatPowers,
    /// `x23` is x₃², as a PDF is copied.
    FlatSquares,
}

/// The tokens without the line breaks that only wrap a line, and the minus signs that might start a new statement.
///
/// A line that starts with a minus goes on from the one before, unless that one is complete or the minus is at `split`.
pub fn unwrap_lines(tokens: &[Token], split: Option<u32>, notes: &mut Notes) -> (Vec<Token>, Vec<(u32, bool)>) {
    let (mut kept, mut doubtful): (Vec<Token>, _) = (Vec::with_capacity(tokens.len()), Vec::new());
    let (mut has_name, mut has_equals) = (false, false);
    for (i, token) in tokens.iter().enumerate() {
        let rest = &tokens[i + 1..];
        let after_zero = matches!(&kept[..], [.., equals, zero] if equals.is("=") && zero.number() == Some("0"));
        if token.is("\n") {
            let (Some(last), Some(next)) = (kept.last(), rest.first()) else { continue };
            if last.is("+-*/^=≔,;∧\n")
                || last.opens()
                || next.is("+*/^=≔,;∧\n") && (has_name || !next.is("+"))
                || next.closes()
            {
                continue;
            }
            if next.is("-") && has_name && !after_zero && split != Some(next.start) && last.kind != Kind::Close(']') {
                let is_tight = rest.get(1).is_some_and(|operand| !operand.spaced);
                let is_equation = has_equals && rest.iter().take_while(|t| !t.is("\n,;")).any(|t| t.is("="));
                if is_equation {
                    let choice = if is_tight { "a new equation" } else { "going on from the line before" };
                    notes.add(format!("A line that starts with a minus was read as {choice}."));
                }
                if !(is_equation && is_tight) {
                    doubtful.push((next.start, is_tight && next.start == token.end));
                    continue;
                }
            }
        } else if after_zero && token.spaced && (token.is("-") || token.name().is_some() || token.number().is_some()) {
            // The line break between two equations was lost in pasting.
            if rest.iter().take_while(|t| !t.is("\n,;")).any(|t| t.is("=")) {
                kept.push(token.with(Kind::Symbol('\n')));
            }
        }
        has_name = !token.is("\n,;∧")
            && (has_name || token.name().is_some())
            && !(token.opens() && kept.last().is_some_and(|t| t.is("=≔")) && token.kind == Kind::Open(']'));
        has_equals = !token.is("\n,;∧") && (has_equals || token.is("="));
        match kept.last() {
            Some(last) if token.is("∧") && last.is(",;") => {}
            _ => kept.push(if token.is("∧") { token.with(Kind::Symbol(',')) } else { token.clone() }),
        }
    }
    (kept, doubtful)
}

/// Marks `f :=`, `f =`, `f(x) =` and `R<x> :=` as definitions, and drops the left side of `(P, Q) =`.
pub fn mark_definitions(tokens: Vec<Token>) -> Vec<Token> {
    let mut uses: HashMap<&str, usize> = HashMap::new();
    tokens.iter().filter_map(Token::name).for_each(|name| *uses.entry(name).or_default() += 1);
    let mut letters: HashMap<char, usize> = HashMap::new();
    for name in uses.keys().filter(|name| !is_reserved(name)) {
        name.chars().collect::<HashSet<_>>().into_iter().for_each(|c| *letters.entry(c).or_default() += 1);
    }
    let mut seen = HashSet::new();
    let mut marked: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut i = 0;
    while let Some(token) = tokens.get(i) {
        let rest = &tokens[i + 1..];
        let starts = marked.last().is_none_or(|last| last.is("\n,;") || last.opens());
        let assigns = |length: usize| rest.get(length).is_some_and(|token| token.is("=≔"));
        let mut head = None;
        if let Some(name) = token.name() {
            let is_coordinate = ["x", "y", "z", "X", "Y", "Z", "$."].contains(&stem_and_index(name).0);
            let dot = usize::from(rest.first().is_some_and(|token| token.is(".")));
            let is_product =
                || name.chars().count() > 1 && stem_and_index(name).0.chars().all(|c| letters.get(&c) > Some(&1));
            if let Some(names) = name_list(&rest[dot..]).filter(|names| assigns(dot + 2 * names.len() + 1)) {
                let length = dot + 2 * names.len() + 2;
                if rest[dot].is("<") {
                    head = Some((name.to_owned(), length));
                } else if !is_coordinate
                    && !seen.contains(name)
                    && !names.contains(&name)
                    && (names.len() > 1
                        || "fghpqFGHPQU".contains(stem_and_index(name).0)
                        || !is_product() && uses[name] == 1)
                {
                    if starts {
                        head = Some((format!("{name}({})", names.join(",")), length));
                    } else if marked.last().is_some_and(|last| last.is("=")) {
                        i += length + 1;
                        continue;
                    }
                }
            } else if starts && assigns(0) {
                let body = || rest[1..].iter().take_while(|token| !token.is("\n,;=")).filter_map(Token::name);
                let stem = stem_and_index(name).0;
                let is_variable = is_coordinate
                    || seen.contains(name)
                    || (stem.chars().count() > 1 && is_product())
                    || ("uvwtW".contains(stem) && uses[name] > 1)
                    || body().any(|other| {
                        stem_and_index(other).0 == stem
                            || (other.len() < 5 && !is_reserved(other) && other.contains(stem))
                    });
                let is_object = rest.get(1).is_some_and(|next| next.name().is_some_and(is_reserved));
                if rest[0].is("≔") || is_object || !is_variable {
                    head = Some((name.to_owned(), 1));
                }
            }
            if head.is_none() {
                seen.insert(name);
            }
        } else if let Some(names) =
            name_list(&tokens[i..]).filter(|names| starts && names.len() > 1 && assigns(2 * names.len()))
        {
            i += 2 * names.len() + 2;
            continue;
        }
        let (kind, length) =
            head.map_or((token.kind.clone(), 0), |(head, length)| (Kind::Definition(head.into()), length));
        marked.push(token.with(kind));
        i += length + 1;
    }
    marked
}

/// The names in `(x, y, z)` or `<x, y, z>` at the start of the tokens.
pub fn name_list(tokens: &[Token]) -> Option<Vec<&str>> {
    tokens.first().filter(|first| first.opens() || first.is("<"))?;
    let mut names = Vec::new();
    for pair in tokens[1..].chunks_exact(2).take(20) {
        names.push(pair[0].name()?);
        if !pair[1].is(",") {
            return (pair[1].closes() || pair[1].is(">")).then_some(names);
        }
    }
    None
}

/// Joins `x2`, a line break and `3` to `x23`: so some viewers copy x₃².
pub fn join_stacked_scripts(tokens: &[Token]) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::new();
    for token in tokens {
        if let ([.., letter, gap], Some(index)) = (&mut joined[..], token.number())
            && let Some(name) =
                letter.name().filter(|name| gap.is("\n") && stem_and_index(name).1 == "2" && index.len() == 1)
        {
            letter.kind = Kind::Name(format!("{name}{index}").into());
            joined.pop();
        } else {
            joined.push(token.clone());
        }
    }
    joined
}

/// Takes apart the names that are neither defined nor known.
pub fn spell(tokens: Vec<Token>, spelling: Spelling) -> Result<Vec<Token>, ReadError> {
    let mut defined: HashSet<Box<str>> = HashSet::new();
    let mut spelt = Vec::with_capacity(tokens.len());
    for token in tokens {
        if let Kind::Definition(head) = &token.kind {
            defined.extend(head.split('(').next().map(Box::from));
        }
        let Some(name) = token.name().filter(|name| !is_reserved(name) && !defined.contains(*name)) else {
            spelt.push(token);
            continue;
        };
        let (stem, index) = stem_and_index(name);
        let letters = stem.trim_end_matches(['\'', '.']);
        let is_function = token.is_word("sqrt sin cos tan exp log ln abs pi root");
        if is_function || name.len() > 32 || (spelling != Spelling::Words && letters.chars().count() > 4) {
            return Err(Cause::Word(abridged(name)).at(token.span()));
        }
        let last = if spelling == Spelling::Words { 0 } else { letters.char_indices().last().map_or(0, |(i, _)| i) };
        let (index, power) = match spelling {
            Spelling::FlatPowers => ("", index),
            Spelling::FlatSquares if index.len() == 2 && index.starts_with('2') => (&index[1..], "2"),
            _ => (index, ""),
        };
        let names = stem[..last].chars().map(String::from).chain([format!("{}{index}", &stem[last..])]);
        let mut kinds: Vec<Kind> = names.map(|name| Kind::Name(name.into())).collect();
        if !power.is_empty() {
            kinds.extend([Kind::Symbol('^'), Kind::Number(power.into())]);
        }
        spelt.extend(
            kinds.into_iter().enumerate().map(|(i, kind)| Token { spaced: token.spaced && i == 0, ..token.with(kind) }),
        );
    }
    Ok(spelt)
}
