//! The whole library: the page's worker for searches and descents, and the JavaScript interface.
//! Its types are in www/worker.d.ts.

use js_sys::{Function, JSON};
use tamagawa::web::{run_job, worker};
use wasm_bindgen::prelude::*;

/// Answers the job `name`. A refusal is thrown, as an object with `kind`, `message` and `span`.
///
/// `listener(kind, value)` is called with `"progress"` and `"partial"` while the work goes on.
#[wasm_bindgen]
pub fn ask(name: &str, request: &JsValue, listener: Option<Function>) -> Result<JsValue, JsValue> {
    let parsed = |json: &str| JSON::parse(json).unwrap_or_else(|error| error);
    let request = JSON::stringify(request)?.as_string().unwrap_or_default();
    let answer = run_job(worker, name, &request, &|kind, json| tell(listener.as_ref(), kind, &parsed(json)));
    answer.map(|json| parsed(&json)).map_err(|json| parsed(&json))
}

/// [`ask`] in JSON text, for the page, which would only write the objects out again.
#[wasm_bindgen]
pub fn run(name: &str, request: &str, listener: &Function) -> Result<String, String> {
    run_job(worker, name, request, &|kind, json| tell(Some(listener), kind, &json.into()))
}

fn tell(listener: Option<&Function>, kind: &str, value: &JsValue) {
    _ = listener.map(|listener| listener.call2(&JsValue::NULL, &kind.into(), value));
}

fn main() {}
