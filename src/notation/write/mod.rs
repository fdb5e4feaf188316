//! Models, curves, points and matrices in each syntax. Numbers come as the strings that reports hold.
//!
//! LaTeX comes without dollars, and MathML without its `<math>` element. Any text given is escaped.

mod formula;
mod numbers;
mod objects;

pub use formula::{escape_latex, escape_markup, formula, wrapping_mathml};
pub use numbers::{Rounding, decimal, factored, kodaira};
pub use objects::{curve, equations, list, matrix, model, model_in, point, transformation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// ASCII, which every system's user can read: `3*x1^2 - x2*x3`.
    Text,
    /// Text for the eye, as in a figure: `3x₁² − x₂x₃`.
    Unicode,
    Latex,
    MathMl,
    Magma,
    Gp,
    Sage,
}

impl Syntax {
    fn is_typeset(self) -> bool {
        matches!(self, Self::Unicode | Self::Latex | Self::MathMl)
    }
}
