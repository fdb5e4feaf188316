//! The page. It holds no mathematics: that is in the worker.

fn main() {
    tamagawa::web::show_page();
}
