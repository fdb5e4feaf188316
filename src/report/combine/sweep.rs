//! The search, in rounds of which each is twice the work of the one before.

use serde::{Deserialize, Serialize};

use super::{Combination, HigherCovering, restore_rows};
use crate::report::{Control, Error, ErrorKind, Progress, strings};
use crate::search::{NormalCurve, Shard};

/// The rounds spent, after the first point, on its translates by torsion points. Their heights are much the same.
const ROUNDS_FOR_TRANSLATES: u32 = 4;

/// One shard of one round on one covering.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sweep {
    pub covering: HigherCovering,
    /// From 0, which takes a few milliseconds. A round finds again the points of those before it.
    pub round: u32,
    /// [I, N], for the I-th of N parts, where 1 ≤ I ≤ N.
    pub shard: [u32; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Swept {
    /// The height of this round, which is the same on both 12-coverings.
    pub height: String,
    /// This shard's share of the points up to that height.
    pub points: Vec<Vec<String>>,
}

impl Sweep {
    pub(crate) fn run(&self, control: Control) -> Result<Swept, Error> {
        let (degree, [number, count]) = (self.covering.degree, self.shard);
        let shard =
            Shard::new(number, count).ok_or_else(|| Error::new(ErrorKind::Invalid, "there is no such shard"))?;
        let curve = NormalCurve::from_quadrics(degree, &restore_rows(&self.covering.quadrics)?)?;
        let height = curve.round_height(self.round);
        let stage = format!("Searching the {degree}-covering to height {:.1e}", height as f64);
        control.tick(&stage, Some(0.0))?;
        let observer = |progress: &Progress| control.tick(&stage, progress.fraction).is_ok();
        let points = curve.points(height, shard, Control::new(&observer))?;
        Ok(Swept { height: height.to_string(), points: points.iter().map(|point| strings(point)).collect() })
    }
}

/// Searches the coverings side by side. Whatever the outcome, `answer` has what was found.
pub(super) fn search_in_rounds(answer: &mut Combination, control: Control) -> Result<(), Error> {
    let mut sweeps: Vec<Sweep> =
        answer.coverings.iter().map(|covering| Sweep { covering: covering.clone(), round: 0, shard: [1, 1] }).collect();
    let mut rounds_with_points = 0;
    while !sweeps.is_empty() {
        let mut height = String::new();
        for (index, sweep) in sweeps.iter_mut().enumerate() {
            let swept = sweep.run(control)?;
            swept.points.iter().try_for_each(|point| answer.add_point(index, point))?;
            (height, sweep.round) = (swept.height, sweep.round + 1);
        }
        answer.complete_height = height;
        if !answer.points.is_empty() {
            rounds_with_points += 1;
            if rounds_with_points > ROUNDS_FOR_TRANSLATES || !answer.lacks_translates()? {
                break;
            }
        }
    }
    Ok(())
}
