//! A machine as a picture.

mod bow;
mod geometry;
mod layout;
mod marked;
mod plan;
mod route;
mod svg;
mod text;

pub use marked::{Diagram, is_on_first_path, merged, moments, positions};
pub use svg::{REPAIR_STYLE, STYLE};

impl Diagram<'_> {
    /// A file of its own. `None` if the machine is too large to draw.
    pub fn document(&self) -> Option<String> {
        self.is_legible().then(|| svg::render(self, true) + "\n")
    }

    /// For a page that has the styles.
    pub fn inline(&self) -> maud::Markup {
        maud::PreEscaped(svg::render(self, false))
    }
}
