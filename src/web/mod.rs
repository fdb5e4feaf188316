//! The page and its worker. The page shows reports; the worker alone computes them.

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
mod work;

pub use jobs::run_job;

/// Replaces the loading notice by the page.
pub fn show_page() {
    let root = browser::document().get_element_by_id("page").expect("index.html has this element");
    yew::Renderer::<app::App>::with_root(root).render();
}
