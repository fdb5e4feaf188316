//! The `report` command.

use std::path::PathBuf;

use crate::{json, refusal, run};

fn scratch(name: &str) -> String {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name).display().to_string()
}

fn page(name: &str, model: &str) -> String {
    let path: String = scratch(name);
    assert_eq!(json(&["report", model, "-o", &path])["output"], path);
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn the_page_has_the_bounds_and_every_picture_and_needs_no_other_file() {
    let model: &str = "y^2 + z^2*y = -5*x^4 - 171*x^3*z + 78*x^2*z^2 + 216*x*z^3 - 106*z^4";
    let html: String = page("quartic.html", model);
    let bounds = &json(&["analyse", model])["bounds"];
    assert!(html.contains(&format!("<mn>−{:.5}</mn>", (-bounds["lower"].as_f64().unwrap() * 1e5).ceil() / 1e5)));
    assert!(html.contains(&format!("<mn>{:.5}</mn>", (bounds["upper"].as_f64().unwrap() * 1e5).ceil() / 1e5)));
    assert!(html.contains(r#"<meta name="tamagawa-format" content="1">"#));
    // The chart, three pictures at each of 3, 7, 23 and 83, and two at ∞.
    assert_eq!(html.matches("<figure").count(), 1 + 3 * 4 + 2);
    assert!(!html.contains("<script") && !html.contains("src=") && !html.contains("url("));
    assert_eq!(html.matches("href=").count(), html.matches("href=\"#").count());
    let body: &str = &html[html.find("<body>").unwrap()..html.find("</html>").unwrap()];
    roxmltree::Document::parse(body).unwrap();
}

#[test]
fn an_insoluble_curve_gets_its_places_and_no_bounds() {
    let html: String = page("insoluble.html", "y^2 = -x^4 - z^4");
    assert!(html.contains("no point over ℚ<sub>2</sub> or ℝ") && !html.contains("<mo>≤</mo>"));
}

#[test]
fn failures_name_their_cause() {
    let path: String = scratch("singular.html");
    assert!(refusal(&["report", "x^3 + y^3 + x*y*z", "-o", &path]).contains("singular"));
    assert!(!std::fs::exists(path).unwrap());
    let outcome = run(&["report", "x^3 + y^3 + z^3", "-o", &scratch("no/such/folder.html")]);
    assert!(outcome.status == Some(1) && outcome.stderr.contains("folder.html"), "{outcome:?}");
}
