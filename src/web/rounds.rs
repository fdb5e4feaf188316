//! The page's side of a search that goes ever further, with a pool of workers for each round.

use yew::prelude::*;

use super::jobs::{Job, Searchable, Shard, Tallied, Tally};
use super::work::{Shared, State, Status, shards, use_job, use_pool};
use crate::report::{Progress, SearchedModel};

/// Searches from `start` until the report says that it is finished. Gives the report after the last whole round.
#[hook]
pub fn use_rounds<R: Searchable>(start: Option<Shared<R>>) -> (Option<Shared<Tallied<R>>>, Status)
where
    Shard<R>: Job<Answer = Vec<SearchedModel>>,
    Tally<R>: Job<Answer = Tallied<R>>,
{
    // The report that the rounds began from, how many are whole, and the tally of the last.
    let reached = use_state(|| None::<(Shared<R>, u32, Shared<Tallied<R>>)>);
    let so_far = reached.as_ref().filter(|reached| Some(&reached.0) == start.as_ref());
    let (round, last) = (so_far.map_or(0, |reached| reached.1), so_far.map(|reached| reached.2.clone()));
    let report = match &last {
        Some(last) => (!last.finished).then_some(&last.report),
        None => start.as_deref(),
    };

    let shard = |shard| Some(Shard { report: report?.clone(), round, shard });
    let (parts, pool) = use_pool(shards().filter_map(shard).collect());
    let whole = report.filter(|_| pool.state == State::Done);
    let answers = || parts.iter().flatten().map(|part| part.to_vec()).collect();
    let tally = use_job(whole.map(|report| Tally { report: report.clone(), shards: answers() }));

    let (next, set) = (start.clone().zip(tally.done().cloned()), reached.setter());
    use_effect_with((next, round), move |(next, round)| {
        if let Some((start, tallied)) = next.clone() {
            set.set(Some((start, round + 1, tallied)));
        }
    });
    let mut status = if whole.is_some() { tally.status } else { pool };
    if report.is_some() && matches!(status.state, State::Done | State::Running(None)) {
        status.state = State::Running(Some(Progress { stage: "Searching".to_owned(), fraction: None }));
    }
    (last, status)
}
