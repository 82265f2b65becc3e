//! Evan Wallace's Finite State Machine Designer. Its LaTeX and SVG hold only shapes; its JSON holds the graph.

mod canvas;
pub mod json;
pub mod latex;
pub mod svg;
