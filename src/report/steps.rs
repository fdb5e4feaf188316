//! Algorithms told move by move, for replay.

use serde::{Deserialize, Serialize};

use super::{Equations, Error, Reduction, read_model, read_prime, read_primes, rows, strings};
use crate::algebra::Prime;
use crate::control::Control;
use crate::global::Analysed;
use crate::local::{Arrival, Goal, Stop, Walk};

/// One move of an algorithm, for replay. The moves form a tree, listed parents first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The index of the step that this one goes on from.
    pub parent: Option<usize>,
    /// The prime concerned, if there is one.
    pub p: Option<String>,
    /// The model after the move.
    pub model: Equations,
    /// The move: the point v of `model` is the point v·N of the parent's model.
    pub matrix: Vec<Vec<String>>,
    /// Why the move was made and what it shows, in a sentence or two.
    pub reason: String,
    /// The reduction of `model` mod p, in the searches for solubility and distances.
    pub reduction: Option<Reduction>,
}

/// A request for [`distance_search`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DistanceSearchRequest {
    /// The model, in any notation.
    pub model: String,
    /// The prime.
    pub prime: String,
    /// Further known primes, as for [`analyse`](super::analyse).
    #[serde(default)]
    pub primes: Vec<String>,
}

impl DistanceSearchRequest {
    /// The request for this model and prime.
    pub fn new(model: impl Into<String>, prime: impl Into<String>) -> Self {
        Self { model: model.into(), prime: prime.into(), primes: Vec::new() }
    }
}

/// The answer of [`distance_search`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DistanceSearch {
    /// The Tamagawa distances, sorted.
    pub distances: Vec<u32>,
    /// The classes visited. The first is the analysed model.
    pub steps: Vec<Step>,
}

/// The search that finds the Tamagawa distances at one prime (Fisher–Sills §4.2–4.3).
pub fn distance_search(request: &DistanceSearchRequest, control: Control) -> Result<DistanceSearch, Error> {
    let (analysed, p) = analysed_at(&request.model, &request.prime, &request.primes, control)?;
    let survey = analysed.survey(&p, control)?;
    Ok(DistanceSearch { distances: survey.distances(), steps: narrate(&survey.walk(control)?, Goal::SpecialClasses) })
}

/// The analysed model of a request that names one prime, and that prime.
pub(crate) fn analysed_at(
    model: &str,
    prime: &str,
    known: &[String],
    control: Control,
) -> Result<(Analysed, Prime), Error> {
    let (input, p) = (read_model(model)?.0, read_prime(prime)?);
    let known = [read_primes(known)?, vec![p.clone()]].concat();
    Ok((Analysed::new(&input, &known, control)?, p))
}

pub(crate) fn narrate(walk: &Walk, goal: Goal) -> Vec<Step> {
    let step = |stop: &Stop| {
        let arrival = stop.parent.map(|parent| arrival(stop, &walk.stops[parent], goal)).unwrap_or_default();
        Step {
            parent: stop.parent,
            p: Some(stop.reduction.field.characteristic().to_string()),
            model: Equations::new(&stop.class.model),
            matrix: rows(&stop.step),
            reason: format!("{arrival}The reduction is {}. {}", stop.reduction.kind().1, outcome(stop, goal)),
            reduction: Some(Reduction::new(&stop.reduction)),
        }
    };
    walk.stops.iter().map(step).collect()
}

fn arrival(stop: &Stop, parent: &Stop, goal: Goal) -> String {
    let action = match stop.arrival {
        Arrival::Point(i) => {
            format!(
                "Zoom in on the non-regular point ({})",
                strings(&parent.reduction.points[i].coordinates).join(" : ")
            )
        }
        Arrival::Component(i) if parent.reduction.components[i].degree == 1 => "Follow a simple line".to_owned(),
        Arrival::Component(_) => "Follow a simple conic, through its plane".to_owned(),
        Arrival::NonRegularLine(_) | Arrival::Start => "Zoom in on the non-regular line".to_owned(),
    };
    match goal {
        Goal::SmoothPoint => format!("{action}. "),
        _ => {
            format!("{action}: a move of type {}, which makes {} so far. ", stop.depth - parent.depth, stop.depth)
        }
    }
}

fn outcome(stop: &Stop, goal: Goal) -> String {
    if goal == Goal::SmoothPoint && !stop.found.is_empty() {
        return "It has a smooth rational point, which lifts by Hensel's lemma.".to_owned();
    }
    let ways: Vec<Arrival> = stop.ways_on().into_iter().map(|(arrival, _)| arrival).collect();
    let components = ways.iter().filter(|way| matches!(way, Arrival::Component(i) if !stop.found.contains(i))).count();
    let points = ways.iter().filter(|way| matches!(way, Arrival::Point(_))).count();
    let lines = ways.iter().filter(|way| matches!(way, Arrival::NonRegularLine(_))).count();
    let counted = [(components, "simple component"), (points, "non-regular point"), (lines, "non-regular line")];
    let left: Vec<String> = (counted.iter().filter(|(count, _)| *count > 0))
        .map(|(count, noun)| if *count == 1 { format!("one {noun}") } else { format!("{count} {noun}s") })
        .collect();
    let scope = if stop.parent.is_some() { " in this disc" } else { "" };
    let mut sentences = Vec::new();
    match stop.found[..] {
        [] => (),
        [i] => sentences.push(format!(
            "A simple rational component has degree {}, so its points have Tamagawa distance {}.",
            stop.reduction.components[i].degree, stop.depth
        )),
        _ => sentences
            .push(format!("Both components are rational, so the Tamagawa distance {} counts twice.", stop.depth)),
    }
    if !left.is_empty() && goal == Goal::SmoothPoint {
        sentences.push(format!("It has no smooth rational point{scope}, which leaves {} to try.", left.join(" and ")));
    } else if !left.is_empty() {
        sentences.push(format!("That leaves {} to follow.", left.join(" and ")));
    } else if sentences.is_empty() {
        sentences
            .push(format!("No rational point{scope} is smooth or non-regular, so no p-adic point reduces to one."));
    }
    sentences.join(" ")
}
