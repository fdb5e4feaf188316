//! The page and its workers. The page shows reports; workers alone compute them.

mod address;
mod app;
mod browser;
mod content;
mod jobs;
mod memory;
mod rounds;
mod route;
mod tabs;
mod typeset;
mod views;
mod widgets;
mod width;
mod work;

pub use jobs::{page, run_job, worker};

/// Arithmetic on long integers is mostly allocation, and this allocator is faster and smaller than the standard one.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Replaces the loading notice by the page. A worker has neither, and is left as it is.
pub fn show_page() {
    if let Some(root) = web_sys::window().and_then(|window| window.document()?.get_element_by_id("page")) {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
