//! The page's worker, which is also the JavaScript interface to the library.

use wasm_bindgen::prelude::*;

/// Answers the job `name` for a request in JSON, with JSON. A refusal is thrown, as JSON too.
///
/// `listener(kind, json)` is called with `"progress"` and `"partial"` while the work goes on.
#[wasm_bindgen]
pub fn run(name: &str, request: &str, listener: Option<js_sys::Function>) -> Result<String, String> {
    tamagawa::web::run_job(name, request, listener)
}

fn main() {}
