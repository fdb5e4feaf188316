//! The `combine` command.

use crate::{json, refusal, run, run_with_input, text};

const QUARTIC: &str = "y^2 + (x^2 + z^2)*y = -3*x^4 + 28*x^3*z - 2*x^2*z^2 - 4*x*z^3 + 10*z^4";
const CUBIC: &str = "[1, 1, 1, 1, -4, 0, -5, 8, -7, -8]";
const ABSCISSA: &str = "2263582143321421502100209233517777/143560497706190989485475151904721";

#[test]
fn the_generator_of_a_mordell_curve_is_found() {
    let answer = json(&["combine", CUBIC, QUARTIC]);
    assert_eq!(answer["points"][0]["image"][0], ABSCISSA);
    assert_eq!(answer["coverings"][0]["quadrics"].as_array().unwrap().len(), 9);
    let printed = run_with_input(&["combine"], format!("{QUARTIC}\n{CUBIC}\n").as_bytes()).stdout;
    assert!(printed.contains(ABSCISSA) && printed.contains("77.61777"), "{printed}");
}

#[test]
fn different_jacobians_are_both_shown() {
    let message = refusal(&["combine", QUARTIC, "3x^3 + 4y^3 + 5z^3"]);
    assert!(message.contains("7823") && message.contains("24300"), "{message}");
}

#[test]
fn an_insoluble_covering_is_an_answer() {
    let printed = text(&["combine", "y^2 = -x^4 - z^4", "y^2 z = x^3 - 4 x z^2"]);
    assert!(printed.contains("The 2-covering is not locally soluble"), "{printed}");
}

#[test]
fn the_time_limit_ends_a_search_in_vain() {
    let outcome = run(&["combine", "--time-limit", "0.5", "3x^3 + 4y^3 + 5z^3", "y^2 = x^3 - 24300"]);
    assert_eq!(outcome.status, Some(3), "{outcome:?}");
}
