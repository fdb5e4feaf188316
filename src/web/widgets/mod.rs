//! The parts that the views are built from.

mod card;
mod controls;
mod copy;
mod picture;
mod popups;
mod status;
mod viewport;

pub use card::{Card, Download, Only};
pub use controls::{chip, pager};
pub use copy::{CopyButton, copy_menu};
pub use picture::{Picture, markup, part};
pub use popups::{Popups, menu, term};
pub use status::{notice, status};
pub use viewport::Viewport;
