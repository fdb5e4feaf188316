//! A real curve of any degree as a double cover w² = q(t), and the functions on it.

use std::rc::Rc;

use super::attempt::{Attempt, combination, cross_product};
use super::point::general_point;
use super::polynomial::{Polynomial, evaluate};
use crate::algebra::real::Interval;
use crate::algebra::{Form, Integer, Matrix, Ring};
use crate::model::{Model, Pencil, completed_square};

/// The function `even`(t) + `odd`(t)·w.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub even: Polynomial,
    pub odd: Polynomial,
    quartic: Rc<Polynomial>,
}

impl Function {
    fn with(&self, even: Polynomial, odd: Polynomial) -> Self {
        Self { even, odd, quartic: self.quartic.clone() }
    }

    pub fn constant(&self, c: Interval) -> Self {
        self.with(Polynomial::constant(c), Polynomial::default())
    }

    /// The derivative along the invariant vector field 2w·d/dt.
    pub fn derivative(&self) -> Self {
        let even =
            self.odd.derivative().multiple(2).times(&self.quartic).plus(&self.odd.times(&self.quartic.derivative()));
        self.with(even, self.even.derivative().multiple(2))
    }

    /// A polynomial that vanishes at t wherever this function has a zero (t, w) with w ≠ 0.
    pub fn eliminant(&self) -> Polynomial {
        match (self.even.vanishes(), self.odd.vanishes()) {
            (_, true) => self.even.clone(),
            (true, _) => self.odd.clone(),
            _ => self.even.times(&self.even).minus(&self.odd.times(&self.odd).times(&self.quartic)),
        }
    }
}

impl Ring for Function {
    fn plus(&self, other: &Self) -> Self {
        self.with(self.even.plus(&other.even), self.odd.plus(&other.odd))
    }

    fn minus(&self, other: &Self) -> Self {
        self.with(self.even.minus(&other.even), self.odd.minus(&other.odd))
    }

    fn times(&self, other: &Self) -> Self {
        let even = self.even.times(&other.even).plus(&self.odd.times(&other.odd).times(&self.quartic));
        self.with(even, self.even.times(&other.odd).plus(&self.odd.times(&other.even)))
    }

    fn multiple(&self, n: i64) -> Self {
        self.with(self.even.multiple(n), self.odd.multiple(n))
    }

    fn vanishes(&self) -> bool {
        self.even.vanishes() && self.odd.vanishes()
    }
}

/// An isomorphism from w² = q(t), with q a quartic, to a model.
///
/// The coordinates have no common zero at finite t, so a form of degree d in them has n·d zeros there at most.
pub struct Chart {
    pub quartic: Rc<Polynomial>,
    pub coordinates: Vec<Function>,
}

impl Chart {
    /// In degrees 3 and 4, t is the projection from a general real point, or from its tangent line.
    pub fn new(model: &Model, attempt: Attempt) -> Option<Self> {
        let basis = attempt.general_basis(model.degree()).map(|entry| attempt.real(entry).shift(-11));
        match model {
            Model::Quartic(forms) => {
                let line = Polynomial::line(&basis.rows()[0], &basis.rows()[1]);
                let quartic = evaluate(&completed_square(forms), &line, &|c| Polynomial::constant(attempt.real(c)));
                Some(Self::from_parts(quartic, line, vec![Polynomial::default(); 2]))
            }
            Model::Cubic(cubic) => Self::of_cubic(cubic, &normalised(general_point(model, attempt)?), &basis, attempt),
            Model::Quadrics(quadrics) => {
                let pencil = Pencil::new(quadrics).0.map(|matrix| matrix.map(|entry| attempt.real(entry)));
                Self::of_quadrics(&pencil, &normalised(general_point(model, attempt)?), &basis)
            }
        }
    }

    fn from_parts(quartic: Polynomial, even: Vec<Polynomial>, odd: Vec<Polynomial>) -> Self {
        let quartic = Rc::new(quartic);
        let coordinates = even.into_iter().zip(odd).map(|(even, odd)| Function { even, odd, quartic: quartic.clone() });
        Self { coordinates: coordinates.collect(), quartic }
    }

    /// The points s·`direction` + `base`(t) with a·s² + b(t)·s + c(t) = 0, where w = 2as + b.
    fn from_quadratic(
        a: &Interval,
        [b, c]: [Polynomial; 2],
        direction: &[Polynomial],
        base: &[Polynomial],
    ) -> Option<Self> {
        let inverse = a.constant(1).divide(&a.shift(1))?;
        let quartic = b.times(&b).minus(&c.scale(&a.shift(2)));
        let odd: Vec<Polynomial> = direction.iter().map(|x| x.scale(&inverse)).collect();
        let even = base.iter().zip(&odd).map(|(x, y)| x.minus(&y.times(&b))).collect();
        Some(Self::from_parts(quartic, even, odd))
    }

    fn of_cubic(cubic: &Form, point: &[Interval], basis: &Matrix<Interval>, attempt: Attempt) -> Option<Self> {
        let partials = [0, 1, 2].map(|i| cubic.derivative(i));
        let gradient = partials.each_ref().map(|form| evaluate(form, point, &|c| attempt.real(c)));
        let tangent = normalised(cross_product(&gradient, point));
        let origin = normalised(combination(&basis[(0, 0)], &normalised(gradient.to_vec()), &basis[(0, 1)], &tangent));
        let a = Some(Interval::dot(&gradient, &origin)).filter(|a| !a.contains_zero())?;
        let line = Polynomial::line(&origin, &tangent);
        let on_line = |form: &Form| evaluate(form, &line, &|c: &Integer| Polynomial::constant(attempt.real(c)));
        let direction = constants(point);
        let b = Polynomial::dot(&partials.each_ref().map(on_line), &direction);
        Self::from_quadratic(&a, [b, on_line(cubic)], &direction, &line)
    }

    fn of_quadrics(pencil: &[Matrix<Interval>; 2], point: &[Interval], basis: &Matrix<Interval>) -> Option<Self> {
        let gradients = pencil.each_ref().map(|matrix| matrix.apply(point));
        let tangent = orthogonal([&gradients[0], &gradients[1], point]);
        let [c1, c2] = pencil.each_ref().map(|matrix| Interval::dot(&matrix.apply(&tangent), &tangent));
        // The first new quadric contains the tangent line, and the second does not.
        let members = [[c2.clone(), -&c1], [c1, c2]].map(|weights| {
            let weights = normalised(weights.to_vec());
            Matrix::from_fn(4, 4, |i, j| &weights[0] * &pencil[0][(i, j)] + &weights[1] * &pencil[1][(i, j)])
        });
        let planes = members.each_ref().map(|matrix| matrix.apply(point));
        let dual = |i: usize| {
            let vector = orthogonal([&planes[1 - i], point, &tangent]);
            let value = Interval::dot(&planes[i], &vector);
            vector.iter().map(|x| x.divide(&value)).collect::<Option<Vec<_>>>()
        };
        // On λ·point + s·tangent + line(t), the terms in λ of the two quadrics are 2λ and 2λ·(t + offset).
        let (offset, one) = (&basis[(0, 1)], basis[(0, 0)].constant(1));
        let line = Polynomial::line(&combination(&one, &dual(0)?, offset, &dual(1)?), &dual(1)?);
        let (point, direction) = (constants(point), constants(&tangent));
        let [[m1, r1], [m2, r2]] = members.each_ref().map(|matrix| {
            let image = matrix.map(|entry| Polynomial::constant(entry.clone())).apply(&line);
            [Polynomial::dot(&image, &direction), Polynomial::dot(&image, &line).scale(&one.shift(-1))]
        });
        let a = Interval::dot(&members[1].apply(&tangent), &tangent).shift(-1);
        let [unit, t] = [Polynomial::constant(one.clone()), Polynomial(vec![offset.clone(), one])];
        let [direction, base] = [(&direction, &m1), (&line, &r1)]
            .map(|(vector, term)| combination(&unit, vector, &term.multiple(-1), &point));
        Self::from_quadratic(&a, [m2.minus(&t.times(&m1)), r2.minus(&t.times(&r1))], &direction, &base)
    }

    /// The points (t, w) and (t, −w), scaled to size about 1. In degree 2 each is (x, z, 2y + P).
    pub fn points(&self, t: &Interval, w: &Interval) -> [Vec<Interval>; 2] {
        let parts: Vec<[Interval; 2]> = self.coordinates.iter().map(|x| [x.even.at(t), x.odd.at(t) * w]).collect();
        [1, -1].map(|sign| {
            let point: Vec<Interval> = parts.iter().map(|[even, odd]| even + odd.multiple(sign)).collect();
            let third = (point.len() == 2).then(|| w.multiple(sign).shift(-2 * magnitude(&point)));
            normalised(point).into_iter().chain(third).collect()
        })
    }
}

fn constants(vector: &[Interval]) -> Vec<Polynomial> {
    vector.iter().cloned().map(Polynomial::constant).collect()
}

/// The multiple by a power of 2 whose largest entry has size about 1.
fn normalised(vector: Vec<Interval>) -> Vec<Interval> {
    let magnitude = magnitude(&vector);
    vector.iter().map(|x| x.shift(-magnitude)).collect()
}

fn magnitude(vector: &[Interval]) -> i64 {
    vector.iter().filter(|x| !x.vanishes()).map(Interval::magnitude).max().unwrap_or(0)
}

/// A vector orthogonal to three others in ℝ⁴.
fn orthogonal(vectors: [&[Interval]; 3]) -> Vec<Interval> {
    let minor = |k: usize| Matrix::from_fn(3, 3, |i, j| vectors[i][j + usize::from(j >= k)].clone()).determinant();
    normalised((0..4).map(|k| if k % 2 == 0 { minor(k) } else { -minor(k) }).collect())
}
