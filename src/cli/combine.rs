//! The `combine` command.

use super::{Failure, InputPair, KnownPrimes, Session, phrases};
use crate::notation::{self, Rounding};
use crate::report::{self, Combination, CombineRequest, CombinedPoint, Equations, GivenCovering, HigherCovering};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Find a point of large height by 6-descent (from a quartic and a cubic) or 12-descent (a cubic and two quadrics)
    ///
    /// The search goes ever further until it has a point. A covering may have none: use --time-limit to be sure of an end.
    Combine {
        #[command(flatten)]
        inputs: InputPair,
        #[command(flatten)]
        known: KnownPrimes,
    },
}

pub fn run(Command::Combine { inputs, known }: Command, session: &Session) -> Result<(), Failure> {
    let request = CombineRequest { models: inputs.texts()?, primes: known.primes };
    let answer = session.work(|control| report::combine(&request, control))?;
    session.print(&answer, || text(&answer))
}

fn text(answer: &Combination) -> String {
    let mut lines = vec![format!("Jacobian  {}", phrases::curve(&answer.jacobian))];
    lines.extend(answer.given.iter().map(|given| model_line(&given.model)));
    if answer.given.iter().any(|given| given.model != given.input) {
        lines.push("These are minimal reduced models of the coverings given.".to_owned());
    }
    lines.extend(answer.coverings.iter().enumerate().map(|(index, covering)| covering_line(index, covering)));
    lines.extend(answer.caveats.iter().cloned());
    lines.extend(answer.points.iter().map(|point| point_lines(point, answer)));
    lines.push(String::new());
    lines.extend(answer.given.iter().filter(|given| !given.insoluble.is_empty()).map(obstruction));
    let count = phrases::count(answer.points.len(), "No point yet");
    lines.push(if answer.coverings.is_empty() {
        "So there is no rational point to search for.".to_owned()
    } else {
        format!("{count}. The search is complete up to height {}.", answer.complete_height)
    });
    lines.join("\n")
}

/// C12, and C12' for the second of them.
fn name(degree: usize, index: usize) -> String {
    format!("C{degree}{}", "'".repeat(index))
}

fn model_line(model: &Equations) -> String {
    let equations = phrases::equations(model, "\n          ");
    format!("{:10}{equations}", name(model.degree, 0))
}

fn covering_line(index: usize, HigherCovering { degree, quadrics, .. }: &HigherCovering) -> String {
    let sizes = quadrics.iter().flatten().map(|c| c.trim_start_matches('-'));
    let largest = sizes.max_by_key(|size| (size.len(), *size)).unwrap_or_default();
    let (name, count) = (name(*degree, index), quadrics.len());
    format!("{name:10}{count} quadrics in {degree} variables, with coefficients up to {largest} (--json lists them)")
}

fn point_lines(point: &CombinedPoint, answer: &Combination) -> String {
    let height = notation::decimal(point.canonical_height, 5, Rounding::Nearest);
    let mut lines = vec![format!("\nA point of canonical height {height}")];
    let row = |label: String, coordinates: &[String]| format!("  {label:13}{}", phrases::point(coordinates));
    lines.push(row(format!("on {}", name(point.coordinates.len(), point.covering)), &point.coordinates));
    for (given, coordinates) in answer.given.iter().zip(&point.on_inputs).rev() {
        let label = if given.model == given.input { "on" } else { "on given" };
        lines.push(row(format!("{label} {}", name(given.input.degree, 0)), coordinates));
    }
    lines.push(match &point.image {
        Some(image) => row("on Jacobian".to_owned(), image),
        None => "  on Jacobian  the origin".to_owned(),
    });
    lines.join("\n")
}

fn obstruction(given: &GivenCovering) -> String {
    let fields: Vec<String> = given.insoluble.iter().map(|place| phrases::completion(place)).collect();
    format!("The {}-covering is not locally soluble: it has no point over {}.", given.input.degree, fields.join(" or "))
}
