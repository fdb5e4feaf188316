//! The page. Its own thread does no mathematics: it starts this same binary in workers, which answer through `run`.

use js_sys::Function;
use tamagawa::web::{page, run_job, show_page};
use wasm_bindgen::prelude::*;

/// Answers the job `name`, in JSON text.
#[wasm_bindgen]
pub fn run(name: &str, request: &str, listener: &Function) -> Result<String, String> {
    run_job(page, name, request, &|kind, json| _ = listener.call2(&JsValue::NULL, &kind.into(), &json.into()))
}

fn main() {
    show_page();
}
