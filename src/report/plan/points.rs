//! Searching a planned set, carrying its points back to the input, and bounding their indices.

use std::str::FromStr;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use num_traits::{Signed, Zero};
use serde::{Deserialize, Serialize};

use super::{Plan, PlannedModel, fault};
use crate::algebra::{Integer, Matrix, Rational, sort, sort_by};
use crate::curve::{Curve, Point};
use crate::global::plan::{Index, index, least_canonical_height};
use crate::model::{Equivalent, Model, Transformation, normalise_point};
use crate::report::{Control, Error, ErrorKind, read_point, strings, verified};
use crate::search::{Event, SearchError, Shard, search};

/// A rational point, and what is proved about it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PlannedPoint {
    /// The point on the input: coprime integers, followed by y in degree 2.
    pub coordinates: Vec<String>,
    /// Its image [x, y] on the Jacobian, unless that is the origin.
    pub image: Option<Vec<String>>,
    /// The canonical height of the image.
    pub canonical_height: f64,
    /// The position in `set` of the model on which it is smallest.
    pub smallest_on: usize,
    /// The point on that model.
    pub coordinates_there: Vec<String>,
    /// Whether the image is a multiple of another point.
    pub index: PointIndex,
}

/// The greatest m such that a point is m times a rational point, modulo torsion. If the rank is 1, m is its index.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PointIndex {
    /// An upper bound for m, where one is proved.
    pub at_most: Option<u64>,
    /// A prime that divides both m and the model's degree, if there is one.
    pub divisible_by: Option<u32>,
    /// The argument, with its assumptions.
    pub reason: String,
}

/// What a search of one model of a plan's set has found.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SearchedModel {
    /// Points of that model, among them all those of height at most `complete`.
    pub points: Vec<Vec<String>>,
    pub complete: String,
}

/// The plan with the outcome of searching its set, a model at a time and in order, as [`super::plan`] would report it.
pub fn record_search(plan: Plan, searched: &[SearchedModel], control: Control) -> Result<Plan, Error> {
    let known = plan.points.iter().map(|point| numbers(&point.coordinates)).collect::<Result<_, _>>()?;
    record(plan, known, searched, control)
}

/// A point of the input, in lowest terms.
pub(super) fn read(input: &Model<Rational>, text: &str) -> Result<Vec<Rational>, Error> {
    on_model(input, read_point(text)?)
}

fn on_model(model: &Model<Rational>, point: Vec<Rational>) -> Result<Vec<Rational>, Error> {
    let n = model.degree();
    let message = if point.len() != n.max(3) {
        format!("a point of this model has {} coordinates{}", n.max(3), if n == 2 { ": x, z and y" } else { "" })
    } else if point[..n].iter().all(Zero::is_zero) || !model.contains(&point) {
        "the point does not lie on the model".to_owned()
    } else {
        return Ok(normalise_point(n, &point));
    };
    Err(Error::new(ErrorKind::Invalid, message))
}

fn numbers<T: FromStr>(texts: &[String]) -> Result<Vec<T>, Error> {
    texts.iter().map(|text| text.parse().map_err(|_| fault())).collect()
}

/// A model of the set, with its maps to the input and to the Jacobian.
struct Member {
    model: Model,
    back: Transformation,
}

impl Member {
    fn new(input: &Model<Rational>, planned: &PlannedModel) -> Result<Self, Error> {
        let model = Model::from_coefficients(&numbers(&planned.model.coefficients)?).ok_or_else(fault)?;
        let matrix = Matrix::from_rows(planned.matrix.iter().map(|row| numbers(row)).collect::<Result<_, _>>()?);
        let class = Equivalent { model, matrix };
        Ok(Self { back: verified(input, &class)?, model: class.model })
    }
}

/// The image on the model's own Weierstrass equation.
fn image(model: &Model, point: &[Integer]) -> Result<(Curve, Point), Error> {
    Ok((Curve::from_integers(model.invariants().a).ok_or_else(fault)?, model.image(point)))
}

impl Plan {
    /// How far to search each model of the set in this round. The heights answer to the same ĥ, up to the ranges' ends.
    pub(crate) fn round_heights(&self, round: u32) -> Vec<u128> {
        let widest = self.set.iter().map(|planned| planned.bounds.upper).fold(f64::NEG_INFINITY, f64::max);
        // Each round costs about six times the one before.
        let level = 5.0 + 0.9 * (self.input.degree - 1) as f64 * f64::from(round) - widest;
        self.set
            .iter()
            .map(|planned| ((level + planned.bounds.upper).exp() as u128).min(planned.last_height()))
            .collect()
    }
}

impl PlannedModel {
    fn last_height(&self) -> u128 {
        self.range.as_ref().and_then(|range| range.upper.parse().ok()).unwrap_or(u128::MAX)
    }
}

/// Searches the models side by side, and tells the plan if it was stopped.
pub(super) fn search_set(plan: &mut Plan, control: Control) -> Result<Vec<SearchedModel>, Error> {
    let mut searched = vec![SearchedModel { points: Vec::new(), complete: "0".to_owned() }; plan.set.len()];
    let mut complete = vec![0; plan.set.len()];
    for round in 0.. {
        let mut is_exhausted = true;
        for (i, (planned, height)) in plan.set.iter().zip(plan.round_heights(round)).enumerate() {
            is_exhausted &= height == planned.last_height();
            if height <= complete[i] {
                continue;
            }
            let model = Model::from_coefficients(&numbers(&planned.model.coefficients)?).ok_or_else(fault)?;
            let found = AtomicBool::new(false);
            let listener = |event: Event| match event {
                Event::Point(point) => {
                    found.fetch_or(
                        image(&model, point).is_ok_and(|(curve, image)| curve.order(&image).is_none()),
                        Relaxed,
                    );
                    true
                }
                Event::Complete(_) => !found.load(Relaxed),
            };
            let outcome = match search(&model, height, Shard::WHOLE, control, &listener) {
                Err(error @ (SearchError::Height { .. } | SearchError::Precision)) => {
                    plan.caveats.push(format!("The search ended early: {error}."));
                    return Ok(searched);
                }
                Err(SearchError::Stopped(_)) => {
                    plan.stopped = true;
                    return Ok(searched);
                }
                outcome => outcome?,
            };
            complete[i] = complete[i].max(outcome.complete as u128);
            searched[i].points.extend(outcome.points.iter().map(|point| strings(point)));
            searched[i].complete = complete[i].to_string();
            if found.load(Relaxed) || outcome.stopped {
                plan.stopped = !found.load(Relaxed);
                return Ok(searched);
            }
        }
        if is_exhausted {
            break;
        }
    }
    Ok(searched)
}

/// Fills in the points, the lower bound for ĥ and the indices. `points` are known points of the input.
pub(super) fn record(
    mut plan: Plan,
    mut points: Vec<Vec<Rational>>,
    searched: &[SearchedModel],
    control: Control,
) -> Result<Plan, Error> {
    let Some(gap) = plan.height_gap else { return Ok(plan) };
    let input = Model::from_coefficients(&numbers(&plan.input.coefficients)?).ok_or_else(fault)?;
    let n = input.degree();
    let is_needed = !points.is_empty() || searched.iter().any(|search| !search.points.is_empty());
    let members = plan.set.iter().filter(|_| is_needed).map(|planned| Member::new(&input, planned));
    let members: Vec<Member> = members.collect::<Result<_, _>>()?;
    for (member, search) in members.iter().zip(searched) {
        for point in &search.points {
            points.push(member.back.pull_back(&on_model(&member.model.to_rational(), numbers(point)?)?));
        }
    }
    sort(&mut points);
    points.dedup();
    plan.set.iter_mut().zip(searched).for_each(|(planned, search)| planned.searched = Some(search.complete.clone()));

    // A point has either been found, or lies beyond the search on the model to which it is left.
    let mut least = f64::INFINITY;
    for planned in &plan.set {
        let beyond = numbers::<Integer>(planned.searched.as_slice())?.into_iter().sum::<Integer>() + 1;
        least = least.min(least_canonical_height(n, &beyond, planned.bounds.upper, gap.upper));
    }
    let jacobian = numbers(&plan.jacobian)?.try_into().ok().and_then(Curve::new).ok_or_else(fault)?;
    let (integral, denominator) = input.integral();
    let mut images = Vec::new();
    for point in points {
        let scaled =
            point.iter().enumerate().map(|(i, x)| if i < n { x.to_integer() } else { (x * &denominator).to_integer() });
        let (curve, image) = image(&integral, &scaled.collect::<Vec<_>>())?;
        let image = curve.carry(&image, &jacobian).ok_or_else(fault)?;
        let height = jacobian.canonical_height(&image, control)?.to_f64();
        least = if jacobian.order(&image).is_none() { least.min(height[0]) } else { least };
        images.push((point, image, height));
    }
    sort_by(&mut images, |a, b| a.2[1].total_cmp(&b.2[1]));

    let describe = |(point, image, height): (Vec<Rational>, Point, [f64; 2])| {
        let places = members.iter().map(|member| member.back.push_forward(&point)).enumerate();
        let (smallest_on, there) =
            places.min_by_key(|(_, there)| there[..n].iter().map(Signed::abs).max()).ok_or_else(fault)?;
        Ok(PlannedPoint {
            coordinates: strings(&point),
            index: PointIndex::new(index(&jacobian, n, &image, height[1], least, control)?, n, least),
            image: image.map(|image| strings(&image)),
            canonical_height: height[1],
            smallest_on,
            coordinates_there: strings(&there),
        })
    };
    plan.points = images.into_iter().map(describe).collect::<Result<_, Error>>()?;
    plan.least_canonical_height = Some(least);
    Ok(plan)
}

impl PointIndex {
    fn new(index: Index, degree: usize, least: f64) -> Self {
        let prime = if degree == 3 { 3 } else { 2 };
        let lifts = format!(
            "Modulo torsion the point is not {prime} times a rational point, so any point of which it is a multiple comes \
             from this covering too"
        );
        let least = format!("{lifts}, and has canonical height at least {}", (least * 1e5).floor() / 1e5);
        let (at_most, divisible_by, reason) = match index {
            Index::Torsion => (None, None, "The point has finite order.".to_owned()),
            Index::Divisible(p) => (
                None,
                Some(p),
                format!("Modulo torsion the point is {p} times a rational point, so it is not a generator."),
            ),
            Index::AtMost(1) => {
                let conclusion =
                    "So it is a multiple of no other point. If the rank is 1, which is not checked, it is a generator.";
                (Some(1), None, format!("{least}. {conclusion}"))
            }
            Index::AtMost(m) => {
                let conclusion = format!(
                    "If the rank is 1, which is not checked, its index is at most {m}. A search can lower this."
                );
                (Some(m), None, format!("{least}. {conclusion}"))
            }
            Index::Unbounded => (
                None,
                None,
                format!("{lifts}. No positive lower bound for ĥ is known there until the models are searched."),
            ),
        };
        Self { at_most, divisible_by, reason }
    }
}
