//! The page's tabs and their panels.

mod atlas;
mod class;
mod classes;
mod compare;
mod contributions;
mod equations;
mod explorer;
mod gallery;
mod graph;
mod input;
mod lessons;
mod minimisation;
mod places;
mod polygon;
mod prime;
mod real;
mod reduction;
mod replay;
mod steps;
mod summary;
mod workbench;

pub use atlas::Atlas;
pub use compare::Compare;
pub use explorer::Explorer;
pub use gallery::Gallery;
pub use lessons::{LessonBar, Lessons};
pub use polygon::Polygon;
pub use steps::Steps;
pub use workbench::Workbench;
