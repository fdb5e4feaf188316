use serde_json::Value;

use super::*;
use crate::algebra::Prime;
use crate::testing::{cases, prime};

fn number<T: std::str::FromStr<Err: std::fmt::Debug>>(value: &Value) -> T {
    value.as_str().unwrap().parse().unwrap()
}

fn listed_curve(a: &Value) -> Curve {
    Curve::new(std::array::from_fn(|i| number(&a[i]))).unwrap()
}

#[test]
fn local_data_and_minimal_equations_are_those_of_pari() {
    for case in cases("bounds").iter().chain(&cases("papers")) {
        let minimal = listed_curve(&case["jacobian"]);
        let u = Integer::from(2 * 2 * 3 * 7);
        let (c4, c6) = (&minimal.integral.c4 * u.pow(4), &minimal.integral.c6 * u.pow(6));
        assert_eq!(Curve::minimal_from_invariants(&c4, &c6, &[2, 3, 7].map(prime)), minimal);
        let scaled = Curve::minimal_from_invariants(&c4, &c6, &[]);
        for place in case["places"].as_array().unwrap() {
            let data = scaled.local_data(&Prime::new(number::<Integer>(&place["p"])).unwrap());
            assert!(place["kodaira"] == data.kodaira.to_string(), "{}: {data:?}", case["name"]);
            assert!(place["tamagawa"] == data.tamagawa, "{}: {data:?}", case["name"]);
        }
    }
}
