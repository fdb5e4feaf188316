//! Models, matrices and transformations as they stand in reports: exact numbers are strings.

use std::fmt::Display;

use num_traits::Zero;
use serde::{Deserialize, Serialize};

pub(crate) use crate::algebra::strings;
use crate::algebra::{Matrix, Rational, Ring};
use crate::model::{self, Model};

/// A genus one model.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Equations {
    /// 2, 3 or 4.
    pub degree: usize,
    /// The 8, 10 or 20 coefficients, in Magma's order.
    pub coefficients: Vec<String>,
}

impl Equations {
    pub(crate) fn new<T: Ring + Zero + Display>(model: &Model<T>) -> Self {
        Self { degree: model.degree(), coefficients: strings(&model.coefficients()) }
    }
}

/// The list of coefficients, which every request reads back as the same model.
impl Display for Equations {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "[{}]", self.coefficients.join(", "))
    }
}

/// The transformation [μ, r, N], [μ, N] or [M, N] of Fisher–Sills, Definition 1.1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Transformation {
    /// μ as a 1×1 matrix, or M in degree 4.
    pub scale: Vec<Vec<String>>,
    /// r₀, r₁, r₂ in degree 2; otherwise empty.
    pub shift: Vec<String>,
    /// N: the point v of the target is the point v·N of the source.
    pub matrix: Vec<Vec<String>>,
}

impl Transformation {
    pub(crate) fn new(g: &model::Transformation) -> Self {
        let monomials = if g.matrix.height() == 2 { model::monomials(2)[0] } else { &[] };
        let shift: Vec<Rational> = monomials.iter().map(|m| g.shift.term(m).cloned().unwrap_or_default()).collect();
        Self { scale: rows(&g.scale), shift: strings(&shift), matrix: rows(&g.matrix) }
    }
}

pub(crate) fn rows<T: Display>(matrix: &Matrix<T>) -> Vec<Vec<String>> {
    matrix.map(T::to_string).into_rows()
}
