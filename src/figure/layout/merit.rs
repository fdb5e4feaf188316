//! Which of several flat layouts is the clearest.

use std::collections::BTreeSet;

use crate::figure::path::{Point, at, distance_to_segment, extent, segments_cross};

/// Up to this many vertices, a reader follows single edges, and so crossings matter.
pub const SMALL: usize = 45;

/// The least distance between two of the points, or infinity.
pub fn least_distance(points: &[Point]) -> f64 {
    // The sweep runs aslant, since lattice points stand in rows and columns.
    let mut sorted: Vec<Point> = points.iter().map(|point| point * at(0.96, 0.28)).collect();
    sorted.sort_unstable_by(|a, b| a.re.total_cmp(&b.re));
    let mut least: f64 = f64::INFINITY;
    for (index, point) in sorted.iter().enumerate() {
        for other in &sorted[index + 1..] {
            if (other.re - point.re).powi(2) >= least {
                break;
            }
            least = least.min((other - point).norm_sqr());
        }
    }
    least.sqrt()
}

/// The points centred in a box of width 1.2 and height 1, lying down if they are taller than wide.
fn fitted(points: &[Point]) -> Vec<Point> {
    let [low, high] = extent(points);
    let size: Point = high - low;
    let (turn, size): (Point, Point) =
        if size.im > 1.05 * size.re { (Point::i(), at(size.im, size.re)) } else { (at(1.0, 0.0), size) };
    let scale: f64 = (size.re / 1.2).max(size.im).max(1e-9);
    points.iter().map(|point| (point - (low + high) / 2.0) * turn / scale).collect()
}

/// The logarithm of the room for each vertex, plus a reward for symmetry, less penalties for crossings and for
/// edges through vertices.
fn merit(points: &[Point], links: &[[usize; 2]]) -> f64 {
    let room: f64 = least_distance(points).clamp(1e-9, 0.17);
    if points.len() > SMALL || room < 0.02 {
        return room.ln() - 10.0;
    }
    let segments: Vec<[Point; 2]> = links.iter().map(|link| link.map(|end| points[end])).collect();
    let crossings: usize = (0..segments.len())
        .map(|i| segments[..i].iter().filter(|&&other| segments_cross(segments[i], other)).count())
        .sum();
    let grazed = |&[a, b]: &[Point; 2]| -> usize {
        points
            .iter()
            .filter(|&&point| point != a && point != b && distance_to_segment(point, a, b) < 0.42 * room)
            .count()
    };
    let mirrored = |sign: f64| {
        points.iter().all(|point| points.iter().any(|other| (point.conj() * sign - other).norm_sqr() < 1e-4))
    };
    let faults: f64 =
        (0.8 * crossings as f64 + 3.0 * segments.iter().map(grazed).sum::<usize>() as f64) / links.len().max(1) as f64;
    room.ln() - faults + if mirrored(1.0) || mirrored(-1.0) { 0.45 } else { 0.0 }
}

/// The first of the best candidates, fitted to the box.
pub fn clearest(candidates: Vec<Vec<Point>>, links: &[[usize; 2]]) -> Vec<Point> {
    let mut best: (f64, Vec<Point>) = (f64::NEG_INFINITY, Vec::new());
    for candidate in candidates {
        let points: Vec<Point> = fitted(&candidate);
        let merit: f64 = merit(&points, links);
        if merit > best.0 + 1e-4 {
            best = (merit, points);
        }
    }
    best.1
}

/// Where points all but coincide, moves each to the nearest free cell of a fine grid.
pub fn separate(points: &mut [Point]) {
    let cell: f64 = (0.25 / (points.len() as f64).sqrt()).min(0.6 / (points.len() as f64).powf(0.75));
    if least_distance(points) > cell / 2.0 || points.len() > 1 && least_distance(points) > 0.5 / points.len() as f64 {
        return;
    }
    let mut taken: BTreeSet<(i64, i64)> = BTreeSet::new();
    for point in points {
        let spiral = (0..u32::MAX)
            .map(|turn| *point / cell + Point::from_polar(0.4 * f64::from(turn).sqrt(), 2.4 * f64::from(turn)));
        if let Some((x, y)) =
            spiral.map(|p| (p.re.round() as i64, p.im.round() as i64)).find(|&free| taken.insert(free))
        {
            *point = at(x as f64, y as f64) * cell;
        }
    }
}
