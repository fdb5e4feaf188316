//! The p-adic lattice method of Elkies and Heath-Brown, for a genus one normal curve of any degree n in ℙⁿ⁻¹.
//!
//! The rational points that reduce to one point mod q lie in a lattice of determinant q^(n(n−1)/2). With q near
//! H^(2/(n−1)), each of these lattices has only a few vectors of height at most H, and all of them are tested.

mod basis;
mod branch;
mod disc;
mod reduction;
mod section;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use basis::Entry as _;
use branch::{CUBIC, Equations, Scratch};
use disc::{Discs, Failure};
use num_traits::{Signed, Zero};
use reduction::Reduction;

use super::modular::words;
use super::stages::{Method, Stage, run};
use super::{Point, SearchError, Shard, Shell};
use crate::algebra::{Form, Integer, content};
use crate::control::Control;
use crate::model::monomials;

const MAX_DEGREE: usize = 20;
const LEAST_PRIME: u64 = 11;
/// The product of this many primes is above the square of any height allowed.
const SMALL_PRIMES: usize = 64;

/// The number of coordinates, for code compiled with room for N. Degrees 3 and 4 have their own copies.
#[inline(always)]
fn dimension<const N: usize>(n: usize) -> usize {
    if N <= 4 { N } else { n.min(N) }
}

/// A plane cubic, or a curve of degree n ≥ 4 in ℙⁿ⁻¹ that is cut out by quadrics.
pub struct NormalCurve {
    n: usize,
    /// The coefficients of each equation, in lexicographic order.
    forms: Vec<Vec<Integer>>,
    /// A combination of the equations, mod 2⁶⁴.
    filter: Vec<u64>,
    small_reductions: Vec<OnceLock<Reduction>>,
}

impl NormalCurve {
    /// From n(n − 3)/2 quadrics, each as its coefficients of xᵢxⱼ for i ≤ j, in lexicographic order.
    pub fn from_quadrics(n: usize, quadrics: &[Vec<Integer>]) -> Result<Self, SearchError> {
        if n > MAX_DEGREE {
            return Err(SearchError::Degree { limit: MAX_DEGREE });
        }
        if n < 4 || quadrics.len() != n * (n - 3) / 2 || quadrics.iter().any(|form| form.len() != n * (n + 1) / 2) {
            return Err(SearchError::Singular);
        }
        Self::new(n, quadrics)
    }

    /// From the forms of a model of degree 3 or 4.
    pub(super) fn from_forms(forms: &[Form]) -> Result<Self, SearchError> {
        let quadric = |form: &Form| monomials(4)[0].iter().map(|monomial| form.coefficient(monomial)).collect();
        match forms {
            [cubic] => Self::new(3, &[CUBIC.iter().map(|monomial| cubic.coefficient(monomial)).collect()]),
            _ => Self::new(4, &forms.iter().map(quadric).collect::<Vec<_>>()),
        }
    }

    fn new(n: usize, forms: &[Vec<Integer>]) -> Result<Self, SearchError> {
        if forms.iter().any(|form| content(form).is_zero()) {
            return Err(SearchError::Singular);
        }
        let forms: Vec<Vec<Integer>> = forms.iter().map(|form| crate::algebra::primitive(form)).collect();
        let low_word = |c: &Integer| if c.is_negative() { words::<1>(c)[0].wrapping_neg() } else { words::<1>(c)[0] };
        let combine = |term: usize| {
            forms
                .iter()
                .fold(0u64, |sum, form| sum.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(low_word(&form[term])))
        };
        let filter = (0..forms[0].len()).map(combine).collect();
        Ok(Self { n, forms, filter, small_reductions: (0..SMALL_PRIMES).map(|_| OnceLock::new()).collect() })
    }

    /// All the points up to a height, or one shard's share of them, in a single pass.
    pub fn points(&self, height: u128, shard: Shard, control: Control) -> Result<Vec<Point>, SearchError> {
        run(self, &[self.admit(height)?], shard, control, &|_| true)?.sorted(self.n).finished()
    }

    /// Heights for an ever-growing search: each round is twice the work of the one before.
    pub fn round_height(&self, round: u32) -> u128 {
        let limit = self.height_limit() as u128;
        let height = |round: u32| self.height_for(LEAST_PRIME as f64 * f64::from(round).exp2()) as u128;
        if round > 0 && height(round - 1) < limit { height(round).min(limit) } else { height(round) }
    }

    /// H/q^((n−1)/2), chosen to balance the reduction of a lattice against the testing of its vectors.
    fn density(&self) -> f64 {
        match self.n {
            3 => 1.6,
            4 => 1.0,
            n => 4.0 / n as f64,
        }
    }

    fn height_for(&self, q: f64) -> f64 {
        self.density() * q.powf((self.n - 1) as f64 / 2.0)
    }

    /// The least q for a height. Shards on different machines must agree on it, so it does not rest on `powf`.
    fn prime_for(&self, height: i128) -> u64 {
        let ratio = Integer::from((height as f64 / self.density()) as i128);
        words::<1>(&ratio.pow(2).nth_root(self.n as u32 - 1))[0].max(LEAST_PRIME)
    }

    /// The reduction at the first suitable prime from `start` on.
    fn reduction_from(&self, start: u64, control: Control) -> Result<Reduction, SearchError> {
        // A cubic or a pair of quadrics has fewer bad primes than this.
        let patience = 64 + 8 * self.forms.iter().flatten().map(Integer::bits).max().unwrap_or(0) as usize;
        for q in (start | 3..).step_by(4).filter(|&q| num_prime::nt_funcs::is_prime64(q)).take(patience) {
            if let Some(reduction) = Reduction::new(&Equations::new(self.n, &self.forms, q, 1)) {
                return Ok(reduction);
            }
            control.tick("Choosing a good prime", None)?;
        }
        Err(SearchError::Singular)
    }

    fn small_reduction(&self, index: usize, control: Control) -> Result<&Reduction, SearchError> {
        let slot = self.small_reductions.get(index).ok_or(SearchError::Precision)?;
        if let Some(reduction) = slot.get() {
            return Ok(reduction);
        }
        let start = if index == 0 { 40 } else { self.small_reduction(index - 1, control)?.field.order() + 1 };
        let reduction = self.reduction_from(start, control)?;
        Ok(slot.get_or_init(|| reduction))
    }

    /// True for every point of the curve, given mod 2⁶⁴.
    #[inline(always)]
    fn may_contain<const N: usize>(&self, x: &[u64; N]) -> bool {
        let n = dimension::<N>(self.n);
        let (filter, mut term) = (&self.filter[..if n == 3 { 10 } else { n * (n + 1) / 2 }], 0);
        let mut linear = |start: usize| {
            let mut sum = 0u64;
            for &entry in &x[start..n] {
                sum = sum.wrapping_add(filter[term].wrapping_mul(entry));
                term += 1;
            }
            sum
        };
        let mut value = 0u64;
        for i in 0..n {
            let factor = if n == 3 {
                (i..3).fold(0u64, |sum, j| sum.wrapping_add(x[j].wrapping_mul(linear(j))))
            } else {
                linear(i)
            };
            value = value.wrapping_add(x[i].wrapping_mul(factor));
        }
        value == 0
    }

    fn contains(&self, x: &[Integer]) -> bool {
        let monomials: Vec<Integer> = match self.n {
            3 => CUBIC.iter().map(|&[i, j, k]| &x[i] * &x[j] * &x[k]).collect(),
            n => (0..n).flat_map(|i| (i..n).map(move |j| &x[i] * &x[j])).collect(),
        };
        self.forms.iter().all(|form| form.iter().zip(&monomials).map(|(c, m)| c * m).sum::<Integer>().is_zero())
    }
}

impl Method for NormalCurve {
    /// The largest power of ten with q below 2⁵⁰ and qH below 2¹⁰⁸.
    fn height_limit(&self) -> i128 {
        let fits = |&height: &i128| {
            let q = self.prime_for(height) as f64;
            q < 50f64.exp2() && q * (height as f64) < 108f64.exp2()
        };
        (0..32).map(|digits| 10i128.pow(digits)).take_while(fits).last().unwrap_or(1)
    }

    /// Each stage starts afresh, so the earlier ones are kept to a seventh of the work.
    fn previous_height(&self, height: i128) -> Option<i128> {
        let ratio = (8i128.pow(self.n as u32 - 1)).isqrt();
        (self.prime_for(height) > 16 * LEAST_PRIME).then_some(height / ratio)
    }

    fn work(&self, shell: Shell) -> f64 {
        self.prime_for(shell.height) as f64
    }

    fn stage<'a>(&'a self, shell: Shell, control: Control<'a>) -> Result<Box<dyn Stage + 'a>, SearchError> {
        let reduction = self.reduction_from(self.prime_for(shell.height), control)?;
        let (n, q, exponent) = (self.n, reduction.field.order(), self.n as u32 - 1);
        let bits = Integer::from(q).pow(exponent).bits();
        let narrow = n <= 4 && bits < 64 && 16.0 * (q as f64) * (shell.height as f64) < i64::ROOM;
        let wide = match bits {
            ..128 => Wide::Two(Equations::new(n, &self.forms, q, exponent)),
            128..256 => Wide::Four(Equations::new(n, &self.forms, q, exponent)),
            _ => return Err(SearchError::Precision),
        };
        let narrow = narrow.then(|| Equations::new(n, &self.forms, q, exponent));
        Ok(Box::new(Pass { curve: self, shell, control, reduction, narrow, wide }))
    }
}

/// The equations mod qⁿ⁻¹, in as many words as that needs.
enum Wide {
    Two(Equations<2>),
    Four(Equations<4>),
}

/// The search of one shell with one prime. A unit is a range of the parameter u of the reduction.
struct Pass<'a> {
    curve: &'a NormalCurve,
    shell: Shell,
    control: Control<'a>,
    reduction: Reduction,
    /// The equations in one word, where most discs fit in single words.
    narrow: Option<Equations<1>>,
    wide: Wide,
}

impl Pass<'_> {
    /// A millisecond or two of work.
    fn unit_length(&self) -> u64 {
        (1 << 17) / (self.curve.n as u64).pow(4) + 1
    }
}

impl Stage for Pass<'_> {
    fn units(&self) -> u64 {
        (self.reduction.field.order() + 1).div_ceil(self.unit_length())
    }

    fn run(&self, unit: u64) -> Result<Vec<Point>, SearchError> {
        let mut discs = Discs { curve: self.curve, shell: self.shell, control: self.control, found: Vec::new() };
        let (mut one, mut two, mut four) = (Scratch::default(), Scratch::default(), Scratch::default());
        let start = unit * self.unit_length();
        let outcome = self.reduction.visit(start..start + self.unit_length(), |point| {
            let known = discs.found.len();
            match (&self.narrow, self.curve.n) {
                (None, _) => Err(Failure::Exhausted),
                (Some(equations), 3) => discs.search::<i64, 3, 1>(equations, point, &mut one),
                (Some(equations), _) => discs.search::<i64, 4, 1>(equations, point, &mut one),
            }
            .or_else(|failure| {
                discs.found.truncate(known);
                match (failure, &self.wide, self.curve.n) {
                    (failure @ Failure::Search(_), ..) => Err(failure),
                    (_, Wide::Two(equations), 3) => discs.search::<i128, 3, 2>(equations, point, &mut two),
                    (_, Wide::Two(equations), 4) => discs.search::<i128, 4, 2>(equations, point, &mut two),
                    (_, Wide::Two(equations), _) => discs.search::<i128, MAX_DEGREE, 2>(equations, point, &mut two),
                    (_, Wide::Four(equations), _) => discs.search::<i128, MAX_DEGREE, 4>(equations, point, &mut four),
                }
            })
        });
        match outcome {
            Ok(()) => Ok(discs.found),
            Err(Failure::Exhausted) => Err(SearchError::Precision),
            Err(Failure::Search(error)) => Err(error),
        }
    }
}
