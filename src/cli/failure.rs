//! Why a command ends without an answer.

use std::io;

use crate::report::{Error, ErrorKind};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Refused(#[from] Error),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

impl Failure {
    /// A refusal of the arguments, with exit status 2.
    pub fn invalid(message: impl ToString) -> Self {
        Error::new(ErrorKind::Invalid, message).into()
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::Refused(error) => match error.kind {
                ErrorKind::Stopped => 3,
                ErrorKind::Internal => 1,
                _ => 2,
            },
            Self::Output(error) => u8::from(error.kind() != io::ErrorKind::BrokenPipe),
        }
    }
}

/// The part of `text` round `span`, and under it a line that points at the span.
pub fn excerpt(text: &str, [start, end]: [usize; 2]) -> String {
    const REACH: usize = 36;
    let characters: Vec<char> = text.chars().take(start + REACH + 1).collect();
    let (before, after) = characters.split_at(start.min(characters.len()));
    let in_line = |c: &&char| !matches!(c, '\n' | '\r');
    let before = &before[before.len() - before.iter().rev().take_while(in_line).count()..];
    let after = &after[..after.iter().take_while(in_line).count()];
    let ellipsis = |part: &[char]| if part.len() > REACH { "…" } else { "" };
    let show = |part: &[char]| part.iter().map(|&c| if c.is_control() { ' ' } else { c }).collect::<String>();
    let left = format!("{}{}", ellipsis(before), show(&before[before.len().saturating_sub(REACH)..]));
    let right = format!("{}{}", show(&after[..after.len().min(REACH)]), ellipsis(after));
    let marks = "^".repeat(end.saturating_sub(start).min(after.len()).clamp(1, REACH));
    format!("  {left}{right}\n  {}{marks}", " ".repeat(left.chars().count()))
}
