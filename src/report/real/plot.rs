//! The pictures of the real place: the curve in an affine chart, and the ratio along it.

use serde::{Deserialize, Serialize};

use crate::algebra::{Integer, Ring};
use crate::model::{Model, variable_names};
use crate::real::{Station, Trace, trace};
use crate::report::{Analysis, Bounds, Control, Error, ErrorKind};

/// A real curve and the logarithm of its ratio max(|F|, |G + rF|)/max|xᵢ|²ⁿ, for drawing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RealPlot {
    /// What is drawn, in a sentence.
    pub chart: String,
    pub axes: [String; 2],
    /// The range of each axis that shows the curve's shape.
    pub window: [Bounds; 2],
    /// One or two closed loops. The last sample of each repeats its first.
    pub components: Vec<Vec<RealSample>>,
    /// The component and sample at which δ is attained.
    pub delta: [usize; 2],
    /// The component and sample at which ε is attained.
    pub epsilon: [usize; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct RealSample {
    /// From 0 to 1 along its loop.
    pub position: f64,
    /// Its place in the chart, unless it is next to the line at infinity, where the drawn line must break.
    pub point: Option<[f64; 2]>,
    pub log_ratio: f64,
}

/// The pictures for an analysed model, unless it has no real point.
pub fn real_plot(analysis: &Analysis, control: Control) -> Result<Option<RealPlot>, Error> {
    let integers = |texts: &[String]| texts.iter().map(|text| text.parse().ok()).collect::<Option<Vec<Integer>>>();
    let model = integers(&analysis.model.coefficients).and_then(|coefficients| Model::from_coefficients(&coefficients));
    let model = model.filter(|model| !model.invariants().discriminant.vanishes());
    let jacobian = integers(&analysis.jacobian).unwrap_or_default();
    let (Some(model), [a1, a2, ..]) = (model, &jacobian[..]) else {
        return Err(Error::new(ErrorKind::Invalid, "the analysis does not hold a non-singular integral model"));
    };
    let shift = (model.invariants().b2 - a1 * a1 - 4 * a2) / 12;
    Ok(trace(&model, &shift, control)?.map(|trace| RealPlot::new(&trace, trace.reduced == model)))
}

/// A station is near the line at infinity if the chart's coordinate is below this.
const HORIZON: f64 = 0.03;
/// How far each axis leans towards the third coordinate of a space curve.
const SLANT: [f64; 2] = [0.5, 0.25];

impl RealPlot {
    fn new(trace: &Trace, is_reduced: bool) -> Self {
        let n = trace.reduced.degree();
        let stations = || trace.components.iter().flatten();
        // The best chart keeps the curve furthest from its line at infinity. The last one wins a tie.
        let clearance = |&i: &usize| {
            let sizes = || stations().map(|station| station.point[i].abs());
            let inside = sizes().filter(|&size| size > 0.3).count() as f64 / sizes().count() as f64;
            (10.0 * inside + 20.0 * sizes().fold(1.0, f64::min).min(0.2) + if i + 1 == n { 1.5 } else { 0.0 }) as u32
        };
        let chart = AffineChart::new(trace, (0..n).max_by_key(clearance).unwrap_or(0));
        let sizes = || stations().map(|station| station.point[chart.unit].abs());
        let threshold = if sizes().all(|size| size > 0.12) { 0.0 } else { sizes().fold(0.0, f64::max) * 0.3 };
        let shown: Vec<[f64; 2]> =
            stations().filter(|s| s.point[chart.unit].abs() > threshold).filter_map(|s| chart.place(s)).collect();
        let window = [0, 1].map(|axis| {
            let values = || shown.iter().map(|point| point[axis]);
            let (lower, upper) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
            let margin = (0.08 * (upper - lower)).max(1e-9 * upper.abs()).max(1e-100);
            Bounds { lower: lower - margin, upper: upper + margin }
        });
        let sample = |s: &Station| RealSample { position: s.position, point: chart.place(s), log_ratio: s.log_ratio };
        let subject = if is_reduced { "The real points" } else { "The real points of the reduced model" };
        let projection = if n == 4 { ", projected to a plane" } else { "" };
        Self {
            chart: format!("{subject} in the chart {} = 1{projection}.", variable_names(n)[chart.unit]),
            window,
            components: trace.components.iter().map(|component| component.iter().map(sample).collect()).collect(),
            axes: chart.labels,
            delta: trace.extremes[0],
            epsilon: trace.extremes[1],
        }
    }
}

/// The chart in which one coordinate is 1.
struct AffineChart {
    degree: usize,
    unit: usize,
    /// The factor that turns each axis from balanced coordinates into the labelled ones.
    scales: [f64; 2],
    labels: [String; 2],
}

impl AffineChart {
    fn new(trace: &Trace, unit: usize) -> Self {
        let degree = trace.reduced.degree();
        let others: Vec<usize> = (0..trace.exponents.len()).filter(|&i| i != unit).collect();
        // The coordinate's name, and the k such that its balanced value is 2ᵏ times it.
        let coordinate = |i: usize| match variable_names(degree).get(i) {
            Some(&name) => (name, trace.exponents[i] - trace.exponents[unit]),
            None if trace.reduced.forms()[0].vanishes() => ("y", trace.exponents[i] - 2 * trace.exponents[unit] + 1),
            None => ("2y + P", trace.exponents[i] - 2 * trace.exponents[unit]),
        };
        let term = |name: &str, k: i64| match k {
            0 => name.to_owned(),
            _ if name.contains(' ') => format!("2^{k}·({name})"),
            1..=10 => format!("{}{name}", 1 << k),
            -10..0 => format!("{name}/{}", 1 << -k),
            _ => format!("2^{k}·{name}"),
        };
        let axes = [0, 1].map(|axis| {
            let (name, k) = coordinate(others[axis]);
            let undone = if k.abs() <= 16 { k } else { 0 };
            let lean = others.get(2).map(|&i| coordinate(i)).map(|(name, k)| term(name, k - undone - 1 - axis as i64));
            (
                0.5f64.powi(undone as i32),
                [Some(term(name, k - undone)), lean].into_iter().flatten().collect::<Vec<_>>().join(" + "),
            )
        });
        Self { degree, unit, scales: axes.each_ref().map(|axis| axis.0), labels: axes.map(|axis| axis.1) }
    }

    fn place(&self, station: &Station) -> Option<[f64; 2]> {
        let unit = station.point[self.unit];
        let others = station.point.iter().enumerate().filter(|&(i, _)| i != self.unit);
        let values: Vec<f64> = others.map(|(i, x)| if i < self.degree { x / unit } else { x / unit / unit }).collect();
        let lean = values.get(2).copied().unwrap_or(0.0);
        (unit.abs() > HORIZON).then(|| [0, 1].map(|axis| (values[axis] + SLANT[axis] * lean) * self.scales[axis]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::{AnalyseRequest, analyse};

    #[test]
    fn plotted_points_satisfy_the_equation_in_the_labelled_chart() {
        let check = |text: &str, axes: [&str; 2], residual: fn(f64, f64) -> f64| {
            let analysis = analyse(&AnalyseRequest::new(text), Control::default()).unwrap();
            let plot = real_plot(&analysis, Control::default()).unwrap().unwrap();
            assert_eq!(plot.axes, axes, "{text}: {}", plot.chart);
            let points: Vec<[f64; 2]> = plot.components.iter().flatten().filter_map(|sample| sample.point).collect();
            assert!(points.len() > 50 && points.iter().all(|&[x, y]| residual(x, y).abs() < 1e-6), "{text}");
            let [component, sample] = plot.delta;
            assert!((plot.components[component][sample].log_ratio - analysis.real.log_delta.unwrap()).abs() < 1e-8);
        };
        check("3x^3 + 4y^3 + 5z^3", ["x", "y"], |x, y| 3.0 * x.powi(3) + 4.0 * y.powi(3) + 5.0);
        check("[2, 4, 3, 1, -2]", ["z", "y"], |z, y| y * y - (2.0 + z * (4.0 + z * (3.0 + z * (1.0 - 2.0 * z)))));
    }
}
