//! A machine as a picture.

mod geometry;
mod layout;
mod marked;
mod route;
mod svg;

pub use marked::{Diagram, is_on_first_path, merged, moments, positions};
pub use svg::STYLE;

impl Diagram<'_> {
    /// A file of its own. `None` if the machine is too large to draw.
    pub fn document(&self) -> Option<String> {
        self.is_legible().then(|| svg::render(self, Some(STYLE)).into_string() + "\n")
    }

    /// For a page that has `STYLE`.
    pub fn inline(&self) -> maud::Markup {
        svg::render(self, None)
    }
}
