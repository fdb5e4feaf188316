//! How a search is cut into stages of growing height and independent units, and run on one core or many.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::{Event, Outcome, Point, SearchError, Shard, Shell};
use crate::control::Control;

/// A way to search one curve.
pub trait Method: Sync {
    fn height_limit(&self) -> i128;

    /// Where the stage before the one that ends at `height` ends.
    fn previous_height(&self, height: i128) -> Option<i128>;

    /// The cost of a stage, in any fixed unit.
    fn work(&self, shell: Shell) -> f64;

    fn stage<'a>(&'a self, shell: Shell, control: Control<'a>) -> Result<Box<dyn Stage + 'a>, SearchError>;

    fn admit(&self, height: u128) -> Result<i128, SearchError> {
        let limit = self.height_limit();
        i128::try_from(height).ok().filter(|&height| height <= limit).ok_or(SearchError::Height { limit })
    }
}

/// The search of one shell. Each point belongs to exactly one unit, which is the same on every machine.
pub trait Stage: Sync {
    fn units(&self) -> u64;
    fn run(&self, unit: u64) -> Result<Vec<Point>, SearchError>;
}

/// Runs the stages that end at these heights. The search ends early if `control` or `listener` returns `false`.
pub fn run(
    method: &dyn Method,
    heights: &[i128],
    shard: Shard,
    control: Control,
    listener: &(dyn Fn(Event) -> bool + Sync),
) -> Result<Outcome, SearchError> {
    let starts = std::iter::once(0).chain(heights.iter().copied());
    let shells: Vec<Shell> = starts.zip(heights).map(|(above, &height)| Shell { above, height }).collect();
    let total: f64 = shells.iter().map(|&shell| method.work(shell)).sum();
    let mut outcome = Outcome { points: Vec::new(), complete: 0, stopped: false };
    let mut before = 0.0;
    for shell in shells.into_iter().filter(|shell| shell.height > shell.above) {
        let stage = match method.stage(shell, control) {
            Err(SearchError::Stopped(_)) => break,
            stage => stage?,
        };
        let units = stage.units().saturating_sub(shard.index).div_ceil(shard.count);
        let (label, work) = (format!("Searching to height {}", shell.height), method.work(shell));
        let (next, done, halt) = (AtomicU64::new(0), AtomicU64::new(0), AtomicBool::new(false));
        let worker = || {
            let mut points = Vec::new();
            while !halt.load(Relaxed) {
                let turn = next.fetch_add(1, Relaxed);
                if turn >= units {
                    break;
                }
                let fraction = (before + work * done.load(Relaxed) as f64 / units as f64) / total;
                let ticked = control.tick(&label, Some(fraction)).map_err(SearchError::from);
                match ticked.and_then(|()| stage.run(shard.index + turn * shard.count)) {
                    Ok(found) => {
                        done.fetch_add(1, Relaxed);
                        found.iter().for_each(|point| _ = halt.fetch_or(!listener(Event::Point(point)), Relaxed));
                        points.extend(found);
                    }
                    Err(error) => {
                        halt.store(true, Relaxed);
                        return if matches!(error, SearchError::Stopped(_)) { Ok(points) } else { Err(error) };
                    }
                }
            }
            Ok(points)
        };
        for points in on_all_cores(units, &worker) {
            outcome.points.extend(points?);
        }
        if done.into_inner() < units {
            break;
        }
        outcome.complete = shell.height;
        if !listener(Event::Complete(shell.height)) || halt.into_inner() {
            break;
        }
        before += work;
    }
    outcome.stopped = heights.last().is_some_and(|&height| outcome.complete < height);
    Ok(outcome)
}

#[cfg(feature = "cli")]
fn on_all_cores<T: Send>(units: u64, worker: &(dyn Fn() -> T + Sync)) -> Vec<T> {
    use rayon::prelude::*;
    if units <= 1 {
        return vec![worker()];
    }
    (0..rayon::current_num_threads()).into_par_iter().with_max_len(1).map(|_| worker()).collect()
}

#[cfg(not(feature = "cli"))]
fn on_all_cores<T: Send>(_: u64, worker: &(dyn Fn() -> T + Sync)) -> Vec<T> {
    vec![worker()]
}
