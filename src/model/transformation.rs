//! Transformations of models, and how they move points.

use num_traits::{Signed, Zero};

use super::{Model, completed_square, recombine, shift_ordinate};
use crate::algebra::{Form, Integer, Matrix, Rational, clear_denominators, content, primitive};

/// A model reached from another: its point v is the point v·N of that one.
///
/// N determines the rest of the transformation, which [`Transformation::between`] recovers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equivalent {
    pub model: Model,
    pub matrix: Matrix,
}

impl Equivalent {
    pub fn identity(model: Model) -> Self {
        Self { matrix: Matrix::identity(model.degree()), model }
    }

    /// Goes on to `next`, which was reached from `self.model`. The matrix is kept primitive.
    pub fn then(&self, next: Self) -> Self {
        Self { matrix: (&next.matrix * &self.matrix).primitive(), model: next.model }
    }
}

/// The transformation [μ, r, N], [μ, N] or [M, N] of Fisher–Sills, Definition 1.1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transformation {
    /// μ as a 1×1 matrix, or M.
    pub scale: Matrix<Rational>,
    /// r₀x² + r₁xz + r₂z², in the source's variables; zero in degrees 3 and 4.
    pub shift: Form<Rational>,
    pub matrix: Matrix,
}

impl Transformation {
    /// The transformation with this N from one non-singular model to another, if there is one. In degree 2, μ > 0.
    pub fn between(source: &Model<Rational>, target: &Model<Rational>, matrix: &Matrix) -> Option<Self> {
        let determinant = Rational::from(matrix.determinant());
        if determinant.is_zero() {
            return None;
        }
        let target_before = target.substitute(&matrix.adjugate().to_rational().map(|entry| entry / &determinant));
        let single = |mu: Rational| Matrix::from_rows(vec![vec![mu]]);
        let (scale, shift) = match (source, &target_before) {
            (Model::Quartic(before), Model::Quartic(after)) => {
                let square = ratio(&completed_square(after), &completed_square(before))?;
                let mu = Rational::new(square.numer().abs().sqrt(), square.denom().sqrt());
                if mu.is_zero() {
                    return None;
                }
                let shift = (&after[0].scale(&mu.recip()) - &before[0]).map(|c| c / Integer::from(2));
                (single(mu), shift)
            }
            (Model::Cubic(u), Model::Cubic(u1)) => (single(ratio(u1, u)?), Form::zero()),
            (Model::Quadrics(_), Model::Quadrics(_)) => (change_of_pencil(source, &target_before)?, Form::zero()),
            _ => return None,
        };
        let transformation = Self { scale, shift, matrix: matrix.clone() };
        (transformation.apply(source) == *target).then_some(transformation)
    }

    pub fn apply(&self, model: &Model<Rational>) -> Model<Rational> {
        let mu = &self.scale[(0, 0)];
        let scaled = match model {
            Model::Quartic(forms) => {
                let [p, q] = shift_ordinate(forms, &self.shift);
                Model::Quartic([p.scale(mu), q.scale(&(mu * mu))])
            }
            Model::Cubic(u) => Model::Cubic(u.scale(mu)),
            Model::Quadrics(quadrics) => Model::Quadrics(recombine(quadrics, &self.scale)),
        };
        scaled.substitute(&self.matrix.to_rational())
    }

    /// The point of the source that is this point of the target, in the form of [`normalise_point`].
    pub fn pull_back(&self, point: &[Rational]) -> Vec<Rational> {
        let n = self.matrix.height();
        let mut image = self.matrix.to_rational().apply(&point[..n]);
        if n == 2 {
            image.push(&point[2] / &self.scale[(0, 0)] + self.shift.evaluate(&image));
        }
        normalise_point(n, &image)
    }

    /// The inverse of [`Transformation::pull_back`].
    pub fn push_forward(&self, point: &[Rational]) -> Vec<Rational> {
        let n = self.matrix.height();
        let mut image = self.matrix.adjugate().to_rational().apply(&point[..n]);
        if n == 2 {
            let y = (&point[2] - self.shift.evaluate(point)) * &self.scale[(0, 0)];
            image.push(y * self.matrix.determinant().pow(2));
        }
        normalise_point(n, &image)
    }
}

/// Scales a point so that x₁, …, xₙ, not all zero, are coprime integers of which the first non-zero one is positive.
pub fn normalise_point(degree: usize, point: &[Rational]) -> Vec<Rational> {
    let (integers, denominator) = clear_denominators(&point[..degree]);
    let y = point.get(degree).map(|y| y * Rational::new(denominator, content(&integers)).pow(2));
    primitive(&integers).into_iter().map(Rational::from).chain(y).collect()
}

/// The ratio of the leading coefficients.
fn ratio(numerator: &Form<Rational>, denominator: &Form<Rational>) -> Option<Rational> {
    Some(numerator.terms().next()?.1 / denominator.terms().next()?.1)
}

/// The only M that can carry one pair of quadrics to another, read from two independent columns of coefficients.
fn change_of_pencil(source: &Model<Rational>, target: &Model<Rational>) -> Option<Matrix<Rational>> {
    let (source, target) = (source.coefficients(), target.coefficients());
    let block = |all: &[Rational], columns: [usize; 2]| Matrix::from_fn(2, 2, |i, j| all[10 * i + columns[j]].clone());
    (0..10).flat_map(|i| (0..i).map(move |j| [i, j])).find_map(|columns| {
        let before = block(&source, columns);
        let determinant = before.determinant();
        (!determinant.is_zero()).then(|| (&block(&target, columns) * &before.adjugate()).map(|c| c / &determinant))
    })
}
