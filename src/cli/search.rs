//! The `search` and `map` commands.

use std::io::{self, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::HumanDuration;

use super::{Failure, Input, KnownPrimes, Session, phrases};
use crate::notation::{self, Rounding};
use crate::report::{self, Control, Error, MapRequest, PointList, Progress, RationalPoint, Search, SearchRequest};

/// A search that ends sooner says nothing on the way.
const QUIET: Duration = Duration::from_secs(2);

#[derive(clap::Subcommand)]
pub enum Command {
    /// Find every rational point up to a height, on all cores
    Search {
        #[command(flatten)]
        input: Input,
        /// The greatest size of a coprime coordinate, such as 1000, 10^6 or 2.5e6 (of x and z, for a quartic)
        #[arg(long, value_name = "H")]
        height: String,
        /// Search only the I-th of N disjoint parts, for I from 1 to N
        #[arg(long, value_name = "I/N", value_parser = shard)]
        shard: Option<[u32; 2]>,
        #[command(flatten)]
        known: KnownPrimes,
    },
    /// Carry points to the Jacobian, with their heights and Tamagawa distances
    Map {
        #[command(flatten)]
        input: Input,
        /// A point on the model given: X1,…,Xn, or X,Z,Y on a quartic; repeat it for more
        #[arg(long = "point", value_name = "POINT", required = true, allow_hyphen_values = true)]
        points: Vec<String>,
        #[command(flatten)]
        known: KnownPrimes,
    },
}

fn shard(text: &str) -> Result<[u32; 2], &'static str> {
    let numbers = text.split_once('/').and_then(|(i, n)| Some([i.trim().parse().ok()?, n.trim().parse().ok()?]));
    numbers.ok_or("expected two whole numbers, such as 3/8")
}

pub fn run(command: Command, session: &Session) -> Result<(), Failure> {
    match command {
        Command::Search { input, height, shard, known } => {
            let request = SearchRequest { model: session.read(&input)?, height, shard, primes: known.primes };
            let answer = session.work(|control| narrated(&request, control))?;
            session.print(&answer, || format!("{}\n{}", list(&answer.found), verdict(&answer)))
        }
        Command::Map { input, points, known } => {
            let request = MapRequest { model: session.read(&input)?, points, primes: known.primes };
            let answer = session.work(|control| report::map(&request, control))?;
            session.print(&answer, || list(&answer))
        }
    }
}

/// Runs a search. A long one adds the time left to its progress, and names its points on standard error as they come.
fn narrated(request: &SearchRequest, control: Control) -> Result<Search, Error> {
    let (started, mut seen, untold) = (Instant::now(), 0, Mutex::new(Vec::new()));
    let mut partial = |answer: &Search| {
        let new = &answer.found.points[std::mem::replace(&mut seen, answer.found.points.len())..];
        untold.lock().map(|mut untold| untold.extend(new.iter().map(|point| phrases::point(&point.coordinates)))).ok();
    };
    let observer = |progress: &Progress| {
        let (elapsed, mut stage) = (started.elapsed(), progress.stage.clone());
        if elapsed >= QUIET {
            let clear = if io::IsTerminal::is_terminal(&io::stderr()) { "\r\x1b[2K" } else { "" };
            for point in untold.lock().map(|mut untold| std::mem::take(&mut *untold)).unwrap_or_default() {
                writeln!(io::stderr(), "{clear}found {point}").ok();
            }
            let seconds = progress.fraction.map(|done| elapsed.as_secs_f64() * (1.0 - done) / done);
            if let Some(left) = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()) {
                stage += &format!(", about {} left in all", HumanDuration(left.min(Duration::from_secs(1 << 50))));
            }
        }
        control.tick(&stage, progress.fraction).is_ok()
    };
    report::search_in_parts(request, Control::new(&observer), &mut partial)
}

fn list(list: &PointList) -> String {
    let mut text = format!("Jacobian     {}\n", phrases::curve(&list.jacobian));
    if !list.points.is_empty() {
        text += &format!("Coordinates  {}\n", phrases::point(&list.reading.variables));
    }
    let moved = list.model != list.input;
    if moved && !list.points.is_empty() {
        let model = phrases::equations(&list.model, "\n             ");
        text += &format!("Distances are those of the minimal reduced model\n             {model}\n");
    }
    let notes = list.reading.notes.iter().chain(&list.caveats).map(|note| format!("{note}\n"));
    let points = list.points.iter().map(|point| describe(point, list.input.degree, moved));
    text.extend(notes.chain(points));
    text
}

fn describe(point: &RationalPoint, degree: usize, moved: bool) -> String {
    let [height, image_height, canonical, difference] =
        [point.height, point.image_height, point.canonical_height, point.difference]
            .map(|value| notation::decimal(value, 5, Rounding::Nearest));
    let image = point.image.as_ref().map_or("the origin".to_owned(), |image| phrases::point(image));
    let mut text = format!("\n{}\n  image      {image}\n", phrases::point(&point.coordinates));
    text += &format!(
        "  heights    h = {height}, h_E = {image_height}, ĥ = {canonical}, h - h_E/{} = {difference}\n",
        2 * degree
    );
    if moved {
        text += &format!("  minimised  {}\n", phrases::point(&point.model_coordinates));
    }
    let distances: Vec<String> =
        point.places.iter().map(|place| format!("{} at {}", place.distance, place.p)).collect();
    if !distances.is_empty() {
        text += &format!("  distances  {}\n", distances.join(", "));
    }
    text
}

fn verdict(search: &Search) -> String {
    let Search { height, complete_height, .. } = search;
    let count = phrases::count(search.found.points.len(), "No points");
    let part = search.shard.map_or(String::new(), |[number, count]| format!(" in shard {number}/{count}"));
    if height == complete_height {
        format!("{count} up to height {height}{part}.")
    } else {
        format!("{count}{part}. The search was stopped: it is complete up to height {complete_height}, not {height}.")
    }
}
