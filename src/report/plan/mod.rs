//! The `plan` request: where to search for a rational point, and what finding it proves.

mod points;
mod ranges;
mod search;
#[cfg(test)]
mod tests;

use std::str::FromStr;

use num_traits::{One, Zero};
use serde::{Deserialize, Serialize};

pub(crate) use points::record_search;
pub use points::{PlannedPoint, PointIndex};
pub use ranges::HeightRange;
pub(crate) use search::SearchedModel;

use super::curve::failed;
use super::{Bounds, Control, Equations, Error, ErrorKind};
use super::{
    read_model, read_model_point, read_primes, real_place, rows, strings, unproved_factors, unproved_minimality,
    verified,
};
use crate::algebra::{Integer, Rational, Ring};
use crate::curve::{HeightGap, Reduction};
use crate::descent::cover::trivial_quartic;
use crate::global::plan::{Optimality, Planner, Proposal};
use crate::global::{Analysed, cofactor_share, prime_share, sum_of_shares};
use crate::local::Survey;
use crate::model::{Equivalent, Model};
use crate::real::is_soluble;

const MODEL_LIMIT: u32 = 1024;
const HEIGHT_LIMIT: f64 = 1e5;

/// A request for [`plan`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PlanRequest {
    /// The model, in any notation.
    pub model: String,
    /// The expected canonical height of the point on the Jacobian, up to 100,000. It gives each model a `range`.
    #[serde(default)]
    pub canonical_height: Option<f64>,
    /// The most models to search on, up to 1024. By default, the number that makes the search cheapest.
    #[serde(default)]
    pub models: Option<u32>,
    /// Whether to search the planned set, until a point of infinite order is found or the ranges are exhausted.
    #[serde(default)]
    pub search: bool,
    /// Known points of the model, whose indices are wanted: each x₁, …, xₙ, or x, z, y in degree 2. With one number fewer,
    /// xₙ or z is 1.
    #[serde(default)]
    pub points: Vec<String>,
    /// Primes that may divide the discriminant, where factoring alone does not find them.
    #[serde(default)]
    pub primes: Vec<String>,
    /// Whether to assume that an unfactored part of the discriminant is squarefree, unless it is known not to be.
    #[serde(default)]
    pub assume_squarefree: bool,
}

impl PlanRequest {
    /// The request for this model.
    pub fn new(model: impl Into<String>) -> Self {
        Self { model: model.into(), ..Self::default() }
    }
}

/// The answer of [`plan`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// The model as it was read.
    pub input: Equations,
    /// a₁, a₂, a₃, a₄, a₆ of the Jacobian's reduced minimal equation.
    pub jacobian: Vec<String>,
    /// The places with no local point: primes, and `inf`. If there is one, nothing is planned.
    pub insoluble: Vec<String>,
    /// Bounds for h_E − ĥ on the Jacobian.
    pub height_gap: Option<Bounds>,
    /// The input where it is integral and minimal, else its minimisation and reduction.
    pub given: Option<PlannedModel>,
    /// The single model at the centre of every prime's graph.
    pub best: Option<PlannedModel>,
    /// Models such that every rational point obeys the bounds of at least one.
    pub set: Vec<PlannedModel>,
    /// Whether it is proved that no set of the allowed size has a smaller share from the finite places.
    pub optimal: bool,
    /// How the set was chosen and what is proved of it, in a sentence.
    pub choice: String,
    /// A lower bound for ĥ at each point of infinite order that comes from this covering. A search raises it.
    pub least_canonical_height: Option<f64>,
    /// The given points and those found, by ascending canonical height.
    pub points: Vec<PlannedPoint>,
    /// Whether the search was stopped before its end.
    pub stopped: bool,
    /// What this report leaves unproved, a sentence each.
    pub caveats: Vec<String>,
}

/// A minimal model, with what holds for the rational points that are left to it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PlannedModel {
    /// The model.
    pub model: Equations,
    /// N: the point v of `model` is the point v·N of `input`.
    pub matrix: Vec<Vec<String>>,
    /// Bounds for h(P) − h_E(πP)/2n.
    pub bounds: Bounds,
    /// The finite places' share of `bounds`.
    pub finite: Bounds,
    /// Where a point of the expected canonical height lies, if one was given.
    pub range: Option<HeightRange>,
    /// The height up to which the search of this model is complete, if there was one.
    pub searched: Option<String>,
}

/// Chooses the minimal models on which rational points are smallest, and searches them if asked (Fisher–Sills §5.3).
///
/// With `search` and no `canonical_height`, a covering that has no point of infinite order is searched until `control`
/// stops it. The answer then has `stopped` set, and holds what was found.
///
/// ```
/// use tamagawa::report::{Control, PlanRequest, plan};
///
/// let mut request = PlanRequest::new("[0,2,1,1,0,0,1,1,0,-2, 1,0,1,-1,2,-1,2,-1,-1,1]");
/// request.search = true;
/// let point = &plan(&request, Control::default())?.points[0];
/// assert_eq!(point.coordinates, ["116", "207", "474", "-332"]);
/// assert_eq!(point.index.at_most, Some(1));
/// # Ok::<(), tamagawa::report::Error>(())
/// ```
pub fn plan(request: &PlanRequest, control: Control) -> Result<Plan, Error> {
    check(request)?;
    let (input, reading) = read_model(&request.model)?;
    let known: Vec<Vec<Rational>> =
        request.points.iter().map(|text| read_model_point(&input, &reading, text)).collect::<Result<_, _>>()?;
    let analysed = Analysed::new(&input, &read_primes(&request.primes)?, control)?;
    let factors = analysed.bad_primes(control)?;
    let surveys: Vec<Survey> =
        factors.primes.iter().map(|(p, _)| analysed.survey(p, control)).collect::<Result<_, _>>()?;
    let insoluble = surveys.iter().filter(|survey| survey.view.is_none()).map(|s| s.minimal.prime().to_string());
    let mut answer = Plan {
        input: Equations::new(&input),
        jacobian: strings(analysed.jacobian.a()),
        insoluble: insoluble.chain((!is_soluble(analysed.model())).then(|| "inf".to_owned())).collect(),
        height_gap: None,
        given: None,
        best: None,
        set: Vec::new(),
        optimal: false,
        choice: "There is no rational point, since there is no local point at some place.".to_owned(),
        least_canonical_height: None,
        points: Vec::new(),
        stopped: false,
        caveats: unproved_factors(&factors).into_iter().chain(unproved_minimality(&analysed.minimised)).collect(),
    };
    if !answer.insoluble.is_empty() {
        return Ok(answer);
    }

    let assumed = request.assume_squarefree && !factors.has_square && !factors.cofactor.is_one();
    answer
        .caveats
        .extend(assumed.then(|| "Every figure here assumes that the unfactored part is squarefree.".to_owned()));
    let cofactor = if assumed { Integer::one() } else { factors.cofactor };
    let setting = Setting::new(request, &input, &analysed, &surveys, cofactor, control)?;
    let n = input.degree();
    let shares = surveys.iter().filter_map(|survey| prime_share(survey.minimal.prime(), &survey.distances(), n));
    let given = Proposal { class: Equivalent::identity(analysed.model().clone()), share: sum_of_shares(shares) };
    let planner = Planner::new(analysed.model(), &surveys, control)?;
    let (set, optimality) = planner.propose(request.models.map(|count| count as usize), control)?;
    let proposals = [vec![given], planner.propose(Some(1), control)?.0, set].concat().into_iter();
    let mut described = setting.describe_all(proposals, control)?.into_iter();
    (answer.given, answer.best, answer.set) = (described.next(), described.next(), described.collect());
    answer.height_gap = Some(Bounds::new(setting.gap));
    answer.optimal = optimality == Optimality::Proved;
    answer.choice = choice(optimality, request.models.unwrap_or(answer.set.len() as u32));
    answer.caveats.extend(planner.partial.iter().map(|p| {
        format!("The graph at {p} is over the limit of classes. The bounds hold, but better models may lie off its skeleton.")
    }));
    let searched = if request.search { search::search_set(&mut answer, control)? } else { Vec::new() };
    // What a stopped search has found is still reported.
    let control = if answer.stopped { Control::default() } else { control };
    points::record(answer, known, &searched, control)
}

fn check(request: &PlanRequest) -> Result<(), Error> {
    let refuse = |kind: ErrorKind, message: &str| Err(Error::new(kind, message));
    match (request.models, request.canonical_height) {
        (Some(0), _) => refuse(ErrorKind::Invalid, "the number of models must be at least 1"),
        (Some(count), _) if count > MODEL_LIMIT => {
            refuse(ErrorKind::Limit, "the number of models is over the limit of 1024")
        }
        (_, Some(height)) if height.is_nan() || height < 0.0 => {
            refuse(ErrorKind::Invalid, "a canonical height is a number, and is not negative")
        }
        (_, Some(height)) if height > HEIGHT_LIMIT => {
            refuse(ErrorKind::Limit, "the canonical height is over the limit of 100,000")
        }
        _ => Ok(()),
    }
}

fn choice(optimality: Optimality, count: u32) -> String {
    let rivals =
        if count == 1 { "single minimal model".to_owned() } else { format!("set of at most {count} minimal models") };
    let claim = match optimality {
        Optimality::Proved => format!("Proved optimal: no {rivals} has a smaller bound at the finite places."),
        Optimality::AmongProducts => {
            format!(
                "Proved optimal among sets that choose classes at each prime separately. Another {rivals} may be better."
            )
        }
        Optimality::Greedy => format!("Chosen greedily, with limited backtracking. Another {rivals} may be better."),
    };
    claim + " The real place's share is that of the reduced models, and is not optimised."
}

/// What all the models of a plan have in common.
struct Setting<'a> {
    input: &'a Model<Rational>,
    analysed: &'a Analysed,
    expected: Option<f64>,
    /// Bounds for h_E − ĥ.
    gap: [f64; 2],
    /// The share of the primes that were not found.
    unknown: [f64; 2],
}

impl<'a> Setting<'a> {
    fn new(
        request: &PlanRequest,
        input: &'a Model<Rational>,
        analysed: &'a Analysed,
        surveys: &[Survey],
        cofactor: Integer,
        control: Control,
    ) -> Result<Self, Error> {
        let unknown = if cofactor.is_one() { [0.0; 2] } else { cofactor_share(&cofactor, input.degree()) };
        let places = surveys.iter().map(|survey| (survey.minimal.prime().clone(), survey.jacobian)).collect();
        let reduction = Reduction { minimal: analysed.jacobian.clone(), places, cofactor };
        let real = real_place(&trivial_quartic(&analysed.jacobian), &Integer::ZERO, control)?;
        let (log_delta, log_epsilon) = real.log_delta.zip(real.log_epsilon).ok_or_else(fault)?;
        let gap = HeightGap::new(&reduction, log_delta, log_epsilon).bounds();
        Ok(Self { input, analysed, expected: request.canonical_height, gap, unknown })
    }

    /// The real place of a model that is proposed twice is computed once.
    fn describe_all(
        &self,
        proposals: impl Iterator<Item = Proposal>,
        control: Control,
    ) -> Result<Vec<PlannedModel>, Error> {
        let mut known: Vec<(Model, Bounds)> = Vec::new();
        let describe = |Proposal { class, share }| {
            let class = self.analysed.minimised.result.then(class);
            let real = match known.iter().find(|(model, _)| *model == class.model) {
                Some((_, real)) => *real,
                None => self.real_share(&class, control)?,
            };
            known.push((class.model.clone(), real));
            verified(self.input, &class)?;
            let finite = sum_of_shares([share, self.unknown]);
            let bounds = sum_of_shares([finite, [real.lower, real.upper]]);
            Ok(PlannedModel {
                model: Equations::new(&class.model),
                matrix: rows(&class.matrix),
                bounds: Bounds::new(bounds),
                finite: Bounds::new(finite),
                range: self.expected.map(|height| HeightRange::new(self.input.degree(), height, self.gap, bounds)),
                searched: None,
            })
        };
        proposals.map(describe).collect()
    }

    fn real_share(&self, class: &Equivalent, control: Control) -> Result<Bounds, Error> {
        let (invariants, jacobian) = (class.model.invariants(), self.analysed.jacobian.integral());
        if invariants.discriminant != jacobian.discriminant {
            return Err(fault());
        }
        real_place(&class.model, &((invariants.b2 - &jacobian.b2) / 12), control)?.share.ok_or_else(fault)
    }
}

/// The numbers that a plan holds as text.
fn numbers<T: FromStr>(texts: &[String]) -> Result<Vec<T>, Error> {
    texts.iter().map(|text| text.parse().map_err(|_| fault())).collect()
}

fn model<T: FromStr + Ring + Zero>(equations: &Equations) -> Result<Model<T>, Error> {
    Model::from_coefficients(&numbers(&equations.coefficients)?).ok_or_else(fault)
}

fn fault() -> Error {
    failed("the plan")
}
