//! The worker's side of a search that goes ever further: each round is shared out, and then tallied.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::report::{self, *};

/// A report that names curves to search, and takes in what is found on them.
pub trait Searchable: Clone + Serialize + DeserializeOwned + 'static {
    /// One shard of one round, on each curve in turn.
    fn search(&self, round: u32, shard: [u32; 2], control: Control) -> Result<Vec<SearchedModel>, Error>;

    /// Takes in a whole round.
    fn record(self, searched: &[SearchedModel], control: Control) -> Result<Tallied<Self>, Error>;
}

#[derive(Serialize, Deserialize)]
pub struct Shard<R> {
    pub report: R,
    pub round: u32,
    pub shard: [u32; 2],
}

impl<R: Searchable> Shard<R> {
    pub(super) fn search(&self, control: Control) -> Result<Vec<SearchedModel>, Error> {
        self.report.search(self.round, self.shard, control)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Tally<R> {
    pub report: R,
    /// The answer of every shard of a round.
    pub shards: Vec<Vec<SearchedModel>>,
}

#[derive(Serialize, Deserialize)]
pub struct Tallied<R> {
    pub report: R,
    /// Whether no further round is wanted.
    pub finished: bool,
}

impl<R: Searchable> Tally<R> {
    pub(super) fn record(&self, control: Control) -> Result<Tallied<R>, Error> {
        let mut shards = self.shards.iter().cloned();
        let mut whole = shards.next().unwrap_or_default();
        for shard in shards {
            whole.iter_mut().zip(shard).for_each(|(curve, part)| curve.points.extend(part.points));
        }
        self.report.clone().record(&whole, control)
    }
}

impl Searchable for Plan {
    fn search(&self, round: u32, shard: [u32; 2], control: Control) -> Result<Vec<SearchedModel>, Error> {
        let search = |(planned, height): (&PlannedModel, u128)| {
            if height == 0 {
                return Ok(SearchedModel { points: Vec::new(), complete: "0".to_owned() });
            }
            let request = SearchRequest { shard: Some(shard), ..SearchRequest::new(planned.model.to_string(), height) };
            let stage = format!("Searching to height {:.1e}", height as f64);
            let observer = |progress: &Progress| control.tick(&stage, progress.fraction).is_ok();
            let Search { found, complete_height, .. } = report::search(&request, Control::new(&observer))?;
            let points = found.points.into_iter().map(|point| point.coordinates).collect();
            Ok(SearchedModel { points, complete: complete_height })
        };
        self.set.iter().zip(self.round_heights(round)).map(search).collect()
    }

    fn record(self, searched: &[SearchedModel], control: Control) -> Result<Tallied<Self>, Error> {
        let report = record_search(self, searched, control)?;
        let exhausted = |planned: &PlannedModel| {
            planned.range.as_ref().is_some_and(|range| planned.searched.as_ref() == Some(&range.upper))
        };
        // A given point ends the search once it is met or its index is settled. Torsion points end nothing.
        let met = |point: &PlannedPoint| searched[point.smallest_on].points.contains(&point.coordinates_there);
        let settled = |point: &PlannedPoint| point.index.at_most == Some(1);
        let found = report.points.iter().any(|point| point.canonical_height > 1e-9 && (met(point) || settled(point)));
        Ok(Tallied { finished: found || report.set.iter().all(exhausted), report })
    }
}

impl Searchable for Combination {
    fn search(&self, round: u32, shard: [u32; 2], control: Control) -> Result<Vec<SearchedModel>, Error> {
        let search = |covering: &HigherCovering| {
            let Swept { height, points } = Sweep { covering: covering.clone(), round, shard }.run(control)?;
            Ok(SearchedModel { points, complete: height })
        };
        self.coverings.iter().map(search).collect()
    }

    fn record(mut self, searched: &[SearchedModel], _: Control) -> Result<Tallied<Self>, Error> {
        for (index, covering) in searched.iter().enumerate() {
            covering.points.iter().try_for_each(|point| self.add_point(index, point))?;
            self.complete_height.clone_from(&covering.complete);
        }
        Ok(Tallied { finished: searched.is_empty() || !self.points.is_empty(), report: self })
    }
}
