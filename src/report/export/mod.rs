//! Any answer in the syntax of another system, for `--format` and for the page's copy buttons.
//!
//! Every format follows from an answer's fields, so a new answer needs nothing here, unless it has a bound outside
//! a `Bounds`: `tree::rounding` must know that field's name.

mod document;
#[cfg(feature = "cli")]
mod local;
mod outline;
mod record;
mod summary;
#[cfg(test)]
mod tests;
mod tree;

use serde::Serialize;

#[cfg(feature = "cli")]
pub use local::{graph, solubility};
pub use summary::analysis;
#[cfg(feature = "cli")]
pub use summary::minimal_model;

use super::Equations;
use crate::notation::{self, Syntax};
use document::Document;
use tree::Node;

/// The version of the JSON objects.
const JSON_VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Text,
    #[cfg_attr(feature = "cli", value(alias = "tex"))]
    Latex,
    Magma,
    #[cfg_attr(feature = "cli", value(alias = "pari"))]
    Gp,
    Sage,
    Json,
}

impl Format {
    #[cfg(any(feature = "web", test))]
    pub const ALL: [Self; 6] = [Self::Text, Self::Latex, Self::Magma, Self::Gp, Self::Sage, Self::Json];

    #[cfg(feature = "web")]
    pub fn label(self) -> &'static str {
        match self {
            Self::Text => "Text",
            Self::Latex => "LaTeX",
            Self::Magma => "Magma",
            Self::Gp => "PARI/GP",
            Self::Sage => "Sage",
            Self::Json => "JSON",
        }
    }

    /// The syntax in which to write a model, a matrix or a point, unless the format is JSON.
    pub fn syntax(self) -> Option<Syntax> {
        match self {
            Self::Text => Some(Syntax::Text),
            Self::Latex => Some(Syntax::Latex),
            Self::Magma => Some(Syntax::Magma),
            Self::Gp => Some(Syntax::Gp),
            Self::Sage => Some(Syntax::Sage),
            Self::Json => None,
        }
    }
}

/// A whole answer, which must serialise as an object with at least one field.
pub fn report(answer: &impl Serialize, format: Format) -> String {
    laid_out(answer, format, |document| outline::write(&Node::new(&json(answer)), document))
}

/// An answer that has a layout of its own as text and as LaTeX.
fn laid_out(answer: &impl Serialize, format: Format, layout: impl FnOnce(&mut Document)) -> String {
    match format.syntax() {
        None => json(answer).replacen('{', &format!("{{\"format\":{JSON_VERSION},"), 1),
        Some(syntax @ (Syntax::Text | Syntax::Latex)) => {
            let mut document = Document::new(syntax);
            layout(&mut document);
            document.finish()
        }
        Some(system) => record::write(&Node::new(&json(answer)), system),
    }
}

fn json(answer: &impl Serialize) -> String {
    serde_json::to_string(answer).unwrap_or_default()
}

/// One model, which every request reads back.
pub fn model(model: &Equations, format: Format) -> String {
    format.syntax().map_or_else(|| report(model, format), |syntax| notation::model(&model.coefficients, syntax))
}
