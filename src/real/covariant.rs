//! The reduction covariant: the inner product that the n-torsion preserves (Cremona–Fisher–Stoll §6).

use num_traits::{Signed, Zero};

use super::attempt::{Attempt, cross_product, largest};
use super::polynomial::{Polynomial, evaluate};
use crate::algebra::real::{Interval, brackets, real_roots};
use crate::algebra::{Form, Integer, Matrix, Ring};
use crate::model::Pencil;

/// Σ |x − θz|²/|f′(θ)| over the roots of a binary quartic with x⁴ in it (§6B).
pub fn of_quartic(quartic: &[Integer], attempt: Attempt) -> Option<Matrix<Interval>> {
    let one = Complex::real(attempt.real(&1.into()));
    let term =
        |root: Root| Some((one.re.constant(root.count).divide(&root.slope)?, vec![one.clone(), root.value.times(-1)]));
    Some(sum_of_squares(&roots(quartic, attempt)?.into_iter().map(term).collect::<Option<Vec<_>>>()?))
}

/// The sum of the squares of the coordinates in which a cubic takes its real Hesse form (§6C).
///
/// They are the sides of the singular cubic λU + H for the least root λ of `triangles`, scaled so that U has the
/// same value at each vertex.
pub fn of_cubic(cubic: &Form, hessian: &Form, triangles: &[Integer], attempt: Attempt) -> Option<Matrix<Interval>> {
    let lambda = real_roots(triangles, attempt.precision).first()?.with_precision(attempt.precision);
    let triangle = cubic.map(|c| attempt.real(c) * &lambda) + hessian.map(|c| attempt.real(c));
    let basis = attempt.general_basis(3);
    let line = Polynomial::line(&attempt.reals(&basis.rows()[0]), &attempt.reals(&basis.rows()[1]));
    let on_line = |form: &Form| evaluate(form, &line, &|c| Polynomial::constant(attempt.real(c)));
    let crossings = brackets(&on_line(cubic).scale(&lambda).plus(&on_line(hessian)).0, attempt.precision)?;
    let partials = [0, 1, 2].map(|i| triangle.derivative(i));
    let mut sides = Vec::new();
    for crossing in crossings.into_iter().flat_map(|crossing| crossing.narrow(attempt.precision * 3 / 4 - 40)) {
        let t = crossing.is_simple().then(|| crossing.interval(attempt.precision))??;
        let point: Vec<Interval> = line.iter().map(|x| x.at(&t)).collect();
        sides.push(partials.each_ref().map(|form| form.evaluate(&point)));
    }
    let term = |i: usize| {
        let vertex = cross_product(&sides[(i + 1) % 3], &sides[(i + 2) % 3]);
        let weight = evaluate(cubic, &vertex, &|c| attempt.real(c)).square().root(3);
        (weight, sides[i].iter().cloned().map(Complex::real).collect())
    };
    (sides.len() == 3).then(|| sum_of_squares(&[0, 1, 2].map(term)))
}

/// A·adj(θA + B)·A as a cubic in θ, the leading coefficient first. At a root of det(θA + B) it has rank 1.
pub fn polar_squares(pencil: &Pencil) -> [Matrix; 4] {
    let a = &pencil.0[0];
    pencil.adjugate().map(|coefficient| &(a * &coefficient) * a)
}

/// Σ |α||G|²/|f′(θ)|^½ over the roots of f = det(θA + B), where αG² is `squares` at θ (Proposition 6.9).
pub fn of_quadrics(quartic: &[Integer], squares: &[Matrix; 4], attempt: Attempt) -> Option<Matrix<Interval>> {
    let term = |root: Root| {
        let entry =
            |i: usize, j: usize| root.value.substitute(&squares.each_ref().map(|matrix| attempt.real(&matrix[(i, j)])));
        let diagonal = [0, 1, 2, 3].map(|i| entry(i, i).norm());
        let k = largest(&diagonal);
        let weight = root.slope.constant(root.count).divide(&(&diagonal[k] * &root.slope).sqrt())?;
        Some((weight, (0..4).map(|j| entry(k, j)).collect()))
    };
    Some(sum_of_squares(&roots(quartic, attempt)?.into_iter().map(term).collect::<Option<Vec<_>>>()?))
}

/// The matrix of Σ weight·|linear form|² on real vectors.
fn sum_of_squares(terms: &[(Interval, Vec<Complex>)]) -> Matrix<Interval> {
    let (n, zero) = (terms[0].1.len(), terms[0].0.constant(0));
    let entry = |i: usize, j: usize| {
        terms.iter().fold(zero.clone(), |sum, (weight, v)| sum + weight * (&v[i].re * &v[j].re + &v[i].im * &v[j].im))
    };
    let lower = Matrix::from_fn(n, n, |i, j| if j <= i { entry(i, j) } else { zero.clone() });
    Matrix::from_fn(n, n, |i, j| lower[(i.max(j), i.min(j))].clone())
}

#[derive(Clone)]
struct Complex {
    re: Interval,
    im: Interval,
}

impl Complex {
    fn real(re: Interval) -> Self {
        Self { im: re.constant(0), re }
    }

    fn times(&self, n: i64) -> Self {
        Self { re: self.re.multiple(n), im: self.im.multiple(n) }
    }

    fn norm(&self) -> Interval {
        self.re.square() + self.im.square()
    }

    /// The value here of a real polynomial, its leading coefficient first.
    fn substitute(&self, polynomial: &[Interval]) -> Self {
        let step =
            |Self { re, im }, c| Self { re: &re * &self.re - &im * &self.im + c, im: re * &self.im + im * &self.re };
        polynomial[1..].iter().fold(Self::real(polynomial[0].clone()), step)
    }
}

/// A real root of a quartic, or one of a conjugate pair.
struct Root {
    value: Complex,
    count: i64,
    /// |f′(θ)|.
    slope: Interval,
}

/// By Ferrari's factorisation into real quadratics.
fn roots(quartic: &[Integer], attempt: Attempt) -> Option<Vec<Root>> {
    let [a, b, c, d, e] = std::array::from_fn(|i| &quartic[i]);
    // X = 4aθ + b is a root of X⁴ + pX² + qX + r, which is the product of X² ± sX + (p + s² ∓ q/s)/2.
    let p: Integer = 16 * a * c - 6 * b * b;
    let q: Integer = 8 * b.pow(3) - 32 * a * b * c + 64 * a * a * d;
    let r: Integer = 256 * a.pow(3) * e - 64 * a * a * b * d + 16 * a * b * b * c - 3 * b.pow(4);
    let resolvent = [-&q * &q, &p * &p - 4 * &r, 2 * &p, 1.into()];
    let square = real_roots(&resolvent, attempt.precision - 64).pop()?.with_precision(attempt.precision);
    let (s, sum) = (square.sqrt(), attempt.real(&p) + &square);
    let difference = match (q.is_zero(), square.vanishes()) {
        (_, true) => attempt.real(&resolvent[1].abs()).sqrt(),
        (true, _) => s.constant(0),
        _ => attempt.real(&q).divide(&s)?,
    };
    let (scale, derivative) = (attempt.real(&(8 * a)), attempt.reals(&[4 * a, 3 * b, 2 * c, d.clone()]));
    let mut values = Vec::new();
    for sign in [1, -1] {
        let discriminant = &square - (&sum - difference.multiple(sign)).shift(1);
        let centre = (s.multiple(-sign) - attempt.real(b).shift(1)).divide(&scale)?;
        let radius = (!discriminant.contains_zero()).then(|| discriminant.abs().sqrt())?.divide(&scale)?;
        if discriminant.is_positive() {
            values.extend([&centre + &radius, centre - radius].map(|value| (Complex::real(value), 1)));
        } else {
            values.push((Complex { re: centre, im: radius }, 2));
        }
    }
    let root =
        |(value, count): (Complex, i64)| Root { slope: value.substitute(&derivative).norm().sqrt(), value, count };
    Some(values.into_iter().map(root).collect())
}
