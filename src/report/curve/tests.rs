use super::*;
use crate::testing::cases;

fn assert_within(bounds: Bounds, [least, most]: [f64; 2], context: &str) {
    assert!(
        bounds.lower <= least + 2e-9 && most - 2e-9 <= bounds.upper,
        "{context}: {bounds:?} misses {least}, {most}"
    );
}

#[test]
fn every_method_bounds_the_gap_at_real_points() {
    let mut improved = 0;
    for case in cases("curves") {
        let name = case["name"].as_str().unwrap();
        let answer = curve(&CurveRequest::new(case["curve"].as_str().unwrap()), Control::default()).unwrap();
        let methods = &answer.gap_methods;
        let [seen, published] = ["gap_seen", "cps"].map(|key| [0, 1].map(|i| case[key][i].as_f64().unwrap()));
        let mueller_stumpe = Bounds { upper: methods.mueller_stumpe, ..answer.height_gap };
        for bounds in [answer.height_gap, methods.cremona_prickett_siksek, mueller_stumpe, methods.silverman] {
            assert_within(bounds, seen, name);
        }
        let Bounds { lower, upper } = methods.cremona_prickett_siksek;
        assert!((lower - published[0]).abs() < 1e-7 && (upper - published[1]).abs() < 1e-7, "{name}");
        improved += usize::from(answer.height_gap.upper < upper - 1e-3);
    }
    assert!(improved > 0);
}

/// With Δ squarefree the gap is all at the real place, and multiples of a point fill its real components.
#[test]
fn the_real_bounds_hold_along_the_multiples_of_a_point() {
    for (equation, point) in [("[0,0,1,-1,0]", "0,0"), ("[0,1,1,0,0]", "0,0"), ("[1,-1,1,0,0]", "0,0")] {
        for n in 1..=25 {
            let request =
                CurveRequest { points: vec![point.into()], combination: vec![n], ..CurveRequest::new(equation) };
            let answer = curve(&request, Control::default()).unwrap();
            let multiple = answer.combination.unwrap();
            let gap = multiple.naive_height - multiple.canonical_height;
            assert_within(answer.height_gap, [gap; 2], equation);
        }
    }
}

/// Müller–Stumpe, Example 6.1.
#[test]
fn the_real_bounds_for_the_curve_of_rank_nineteen_are_the_published_ones() {
    let elkies = "[1, -1, 1, 31368015812338065133318565292206590792820353345, \
                  302038802698566087335643188429543498624522041683874493555186062568159847]";
    let methods = curve(&CurveRequest::new(elkies), Control::default()).unwrap().gap_methods;
    assert!((methods.real.upper - 18.018).abs() < 1e-3, "{methods:?}");
    assert!((methods.real_mueller_stumpe - 0.147).abs() < 1e-3, "{methods:?}");
}
