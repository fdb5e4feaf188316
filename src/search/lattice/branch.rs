//! The equations of a curve modulo a prime power, and the power series of its branch at a point.

use super::dimension;
use crate::algebra::Integer;
use crate::search::modular::{Element, Field, Residue, Residues, widen, word_inverse, words};

/// The monomials of a plane cubic.
#[rustfmt::skip]
pub const CUBIC: [[usize; 3]; 10] = [
    [0, 0, 0], [0, 0, 1], [0, 0, 2], [0, 1, 1], [0, 1, 2], [0, 2, 2], [1, 1, 1], [1, 1, 2], [1, 2, 2], [2, 2, 2],
];

/// A cubic in 3 variables or quadrics in n ≥ 4, modulo qᵉ.
pub struct Equations<const L: usize> {
    pub n: usize,
    pub field: Field,
    pub ring: Residues<L>,
    pub forms: Vec<Vec<Residue<L>>>,
    /// qᵉ⁻¹, qᵉ⁻², …, 1.
    cofactors: Vec<Residue<L>>,
    /// qᵉ⁻¹ as plain words, and its inverse mod 2⁶⁴.
    top: ([u64; L], u64),
    inverse_degree: Residue<L>,
}

/// Room for the work at one point, kept to spare allocations.
#[derive(Default)]
pub struct Scratch<const L: usize> {
    matrix: Vec<Element>,
    monomials: Vec<Residue<L>>,
}

impl<const L: usize> Equations<L> {
    pub fn new(n: usize, forms: &[Vec<Integer>], q: u64, exponent: u32) -> Self {
        let power = |k: u32| Integer::from(q).pow(k);
        let (ring, top) = (Residues::new(&power(exponent)), words(&power(exponent - 1)));
        let degree = Integer::from(if n == 3 { 3 } else { 2 });
        Self {
            n,
            field: Field::new(&q.into()),
            forms: forms.iter().map(|form| form.iter().map(|c| ring.integer(c)).collect()).collect(),
            cofactors: (0..exponent).rev().map(|k| ring.integer(&power(k))).collect(),
            top: (top, word_inverse(top[0])),
            inverse_degree: ring.integer(&degree.modinv(&power(exponent)).unwrap_or_default()),
            ring,
        }
    }

    /// a/qᵏ mod q, for a multiple a of qᵏ, times a unit that does not depend on a.
    #[inline(always)]
    pub fn digit(&self, a: Residue<L>, k: usize) -> Element {
        [self.ring.mul(a, self.cofactors[k])[0].wrapping_mul(self.top.1)]
    }

    #[inline(always)]
    fn reduce(&self, a: Residue<L>) -> Element {
        self.field.word(self.ring.mul(a, self.top.0)[0].wrapping_mul(self.top.1))
    }

    #[inline(always)]
    fn gradient<const N: usize>(&self, form: usize, x: &[Residue<L>; N]) -> [Residue<L>; N] {
        let (n, ring, form) = (dimension::<N>(self.n), &self.ring, &self.forms[form]);
        let mut gradient = [[0; L]; N];
        if n == 3 {
            for (&[i, j, k], &c) in CUBIC.iter().zip(form) {
                let first = ring.mul(c, x[i]);
                gradient[i] = ring.mul_add(ring.mul(c, x[j]), x[k], gradient[i]);
                gradient[j] = ring.mul_add(first, x[k], gradient[j]);
                gradient[k] = ring.mul_add(first, x[j], gradient[k]);
            }
            return gradient;
        }
        let mut term = 0;
        for i in 0..n {
            for j in i..n {
                gradient[i] = ring.mul_add(form[term], x[j], gradient[i]);
                gradient[j] = ring.mul_add(form[term], x[i], gradient[j]);
                term += 1;
            }
        }
        gradient
    }

    /// The coefficient of tᵏ in each monomial of a series of k + 1 terms.
    #[inline(always)]
    pub fn monomials<const N: usize>(&self, series: &[[Residue<L>; N]], values: &mut Vec<Residue<L>>) {
        let (n, ring, last) = (dimension::<N>(self.n), &self.ring, series.len() - 1);
        let product = |i: usize, j: usize, k: usize| {
            (0..k + 1).fold([0; L], |sum, a| ring.mul_add(series[a][i], series[k - a][j], sum))
        };
        values.clear();
        if n == 3 {
            values.extend(CUBIC.map(|[i, j, k]| {
                (0..=last).fold([0; L], |sum, a| ring.mul_add(product(i, j, a), series[last - a][k], sum))
            }));
        } else {
            (0..n).for_each(|i| values.extend((i..n).map(|j| product(i, j, last))));
        }
    }

    /// Fills in the first terms of a series P(t) over ℤ_q such that every point of the curve that reduces to `point`
    /// is a multiple of some P(qs), s ∈ ℤ_q. The constant term is right mod qᵉ, and the others mod qᵉ⁻¹.
    ///
    /// Fails unless the Jacobian matrix has rank n − 2.
    pub fn expand<const N: usize>(
        &self,
        point: &[Element],
        series: &mut [[Residue<L>; N]],
        scratch: &mut Scratch<L>,
    ) -> Option<()> {
        let (n, ring, field) = (dimension::<N>(self.n), &self.ring, &self.field);
        let count = if N <= 4 { n - 2 } else { self.forms.len() };
        let width = count + n;
        let mut x = [[0; L]; N];
        (0..n).for_each(|i| x[i] = widen(point[i][0]));

        // Elimination on [Jᵀ | I] picks n − 2 equations, inverts their gradients, and leaves the tangent plane.
        scratch.matrix.clear();
        scratch.matrix.resize(n * width, [0]);
        let matrix = &mut scratch.matrix[..n * width];
        let mut gradients = [[[0; L]; N]; N];
        for form in 0..count {
            gradients[form % N] = self.gradient(form, &x);
            (0..n).for_each(|i| matrix[i * width + form] = self.reduce(gradients[form % N][i]));
        }
        (0..n).for_each(|i| matrix[i * width + count + i] = field.one);
        let mut chosen = [0; N];
        if field.eliminate(matrix, width, count, &mut chosen) != n - 2 {
            return None;
        }
        if count > n - 2 {
            (0..n - 2).for_each(|j| gradients[j] = self.gradient(chosen[j], &x));
        }
        let row = |i: usize| &matrix[i * width + count..][..n];
        let lift = |row: &[Element]| {
            let mut lifted = [[0; L]; N];
            (0..n).for_each(|i| lifted[i] = ring.word(field.value(row[i])));
            lifted
        };
        let unit = point.iter().position(|&entry| entry != [0])?;
        let moves = |row: &&[Element]| (0..n).any(|i| field.cross(row[i], point[unit], row[unit], point[i]) != [0]);
        let tangent = lift([row(n - 2), row(n - 1)].into_iter().find(moves)?);
        let mut inverse = [[[0; L]; N]; N];
        (0..n - 2).for_each(|j| inverse[j] = lift(row(j)));

        // Newton's method for the point and for the inverse. Euler's identity gives the values of the equations.
        let mut precision = 1;
        loop {
            let before = x;
            for j in 0..n - 2 {
                let value = ring.mul(ring.dot(&gradients[j][..n], &before), self.inverse_degree);
                ring.subtract_multiple(&mut x[..n], value, &inverse[j]);
            }
            if precision + 1 >= self.cofactors.len() {
                break;
            }
            (0..n - 2).for_each(|j| gradients[j] = self.gradient(chosen[j], &x));
            let before = inverse;
            for i in 0..n - 2 {
                for j in 0..n - 2 {
                    let product = ring.dot(&before[i][..n], &gradients[j]);
                    let error = if i == j { ring.sub(product, ring.one) } else { product };
                    ring.subtract_multiple(&mut inverse[i][..n], error, &before[j]);
                }
            }
            precision *= 2;
        }

        (series[0], series[1]) = (x, tangent);
        for j in 0..n - 2 {
            ring.subtract_multiple(&mut series[1][..n], ring.dot(&gradients[j][..n], &tangent), &inverse[j]);
        }
        for k in 2..series.len() {
            series[k] = [[0; L]; N];
            self.monomials(&series[..=k], &mut scratch.monomials);
            for j in 0..n - 2 {
                let value = ring.dot(&self.forms[chosen[j]], &scratch.monomials);
                ring.subtract_multiple(&mut series[k][..n], value, &inverse[j]);
            }
        }
        Some(())
    }

    /// The osculating flag: a basis ℓ₀, …, ℓₙ₋₁ of linear forms such that qʲ divides ℓⱼ(x) for every point x of the
    /// curve that reduces to `point`. Needs e = n − 1.
    ///
    /// By Riemann–Roch the first n − 1 terms of the series are independent mod q at every point, hyperflexes included.
    pub fn flag<const N: usize>(&self, point: &[Element], scratch: &mut Scratch<L>) -> Option<[[Residue<L>; N]; N]> {
        let (n, ring) = (dimension::<N>(self.n), &self.ring);
        let mut series = [[[0; L]; N]; N];
        self.expand(point, &mut series[..n - 1], scratch)?;
        let mut forms = [[[0; L]; N]; N];
        (0..n).for_each(|i| forms[i][i] = ring.one);
        for k in 0..n - 1 {
            let mut values = series[k];
            if k > 0 {
                (k..n).for_each(|j| values[j] = ring.dot(&forms[j][..n], &series[k]));
            }
            let pivot = (k..n).find(|&j| self.digit(values[j], 0) != [0])?;
            forms.swap(k, pivot);
            values.swap(k, pivot);
            for j in k + 1..n {
                (0..n).for_each(|i| forms[j][i] = ring.cross(values[k], forms[j][i], values[j], forms[k][i]));
            }
        }
        Some(forms)
    }
}
