//! A diagram as SVG. Each student's page holds several, so the markup is short: coordinates are whole numbers, and the
//! states, arrows and labels that bear no mark share their elements.

use std::fmt::Write;

use maud::Render;

use super::geometry::{Area, Curve, between, direction, distance, left_of, moved};
use super::marked::{Arrow, Diagram, Moment, is_on_first_path, moments};
use super::plan::Plan;
use super::text::{LETTER_WIDTH, LINE_HEIGHT, MOST_LINES, Piece};
use crate::automata::machine::Point;
use crate::wording::count;

pub const STYLE: &str = include_str!("diagram.css");
/// For a diagram that shows a repair.
pub const REPAIR_STYLE: &str = include_str!("repair.css");

const MARGIN: f32 = 12.0;

struct Svg {
    out: String,
    /// The top left corner, which becomes 0, 0.
    corner: Point,
    held: Vec<(char, [i32; 2])>,
}

/// `is_file` if it is to stand alone, and not in a page that has the styles.
pub fn render(diagram: &Diagram, is_file: bool) -> String {
    let plan = Plan::new(diagram);
    let mut svg = Svg {
        held: Vec::new(),
        out: String::with_capacity(4096),
        corner: plan.bounds.corners()[0].map(|edge| edge - MARGIN),
    };
    let [width, height] = plan.bounds.half.map(|half| (2.0 * (half + MARGIN)) as i32);
    let description = format!("State diagram with {}", count(diagram.machine.names.len(), "state"));
    let size = format!(r#"class="automaton" width="{width}" viewBox="0 0 {width} {height}""#);
    _ = if is_file {
        write!(
            svg.out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} height="{height}" role="img" aria-label="{description}">"#
        )
        .and(write!(svg.out, r#"<style>{STYLE}</style><rect width="100%" height="100%" fill="white"/>"#))
    } else {
        // On a narrow screen it shrinks only as far as stays readable, and then scrolls.
        write!(svg.out, r#"<div class="scroll" tabindex="0" role="img" aria-label="{description}">"#).and(write!(
            svg.out,
            r#"<svg {size} style="min-width:{}px">"#,
            width * 6 / 10
        ))
    };
    svg.states(diagram, &plan);
    svg.arrows(diagram, &plan);
    for (text, area) in &plan.flags {
        let ([x, y], [width, height]) = (svg.whole(area.corners()[0]), area.half.map(|half| (2.0 * half) as i32));
        _ = write!(svg.out, r#"<g class="flag"><rect x="{x}" y="{y}" width="{width}" height="{height}" rx="4"/>"#);
        svg.text([area.centre[0], area.centre[1] - 1.0], 0, 1, |out| text.render_to(out));
        svg.push("</g>");
    }
    svg.push(if is_file { "</svg>" } else { "</svg></div>" });
    svg.out
}

fn is_removed(arrow: &Arrow) -> bool {
    arrow.labels.iter().all(|(_, removed)| *removed)
}

impl Svg {
    fn push(&mut self, markup: &str) {
        self.out.push_str(markup);
    }

    /// No point lies above or to the left of the corner but a loop's controls, for which a unit is nothing.
    fn whole(&self, [x, y]: Point) -> [i32; 2] {
        [(x - self.corner[0] + 0.5) as i32, (y - self.corner[1] + 0.5) as i32]
    }

    /// Numbers in a row, where a minus sign is separator enough.
    fn numbers(&mut self, before: &str, numbers: &[i32]) {
        self.push(before);
        for (place, &number) in numbers.iter().enumerate() {
            self.out.extend((place > 0 && number >= 0).then_some(' '));
            self.push(itoa::Buffer::new().format(number));
        }
    }

    /// Opens it, with its marks.
    fn group(&mut self, at: &[Moment], change: Option<&str>) {
        let (at, is_on_path) = (moments(at), is_on_first_path(at));
        let classes = match (is_on_path, change) {
            (true, Some(change)) => [" class=\"", change, " on\""],
            (false, Some(change)) => [" class=\"", change, "\""],
            (true, None) => [" class=\"on\"", "", ""],
            (false, None) => [""; 3],
        };
        self.push("<g");
        self.out.extend(classes);
        self.out.extend(at.iter().flat_map(|at| [" data-at=\"", at, "\""]));
        self.push(">");
    }

    /// One path for all of them, each as an arc from its top to the unit beside that.
    fn rings<'a>(&mut self, class: &str, areas: impl Iterator<Item = &'a Area>, more: f32) {
        let mut areas = areas.peekable();
        if areas.peek().is_some() {
            self.out.extend(["<path", class, " d=\""]);
            for Area { centre, half } in areas {
                let ([x, y], [width, height]) = (self.whole(*centre), half.map(|half| (half + more + 0.5) as i32));
                self.numbers("M", &[x, y - height]);
                self.numbers("a", &[width, height, 0, 1, 0, 1, 0]);
                self.push("z");
            }
            self.push("\"/>");
        }
    }

    /// Holds back a short and plain text for `letters`, if that is what it is.
    fn hold(&mut self, text: &str, centre: Point) -> bool {
        let is_short = (1..=2).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
        for (place, letter) in text.chars().enumerate().filter(|_| is_short) {
            let aside = (place as f32 - (text.len() - 1) as f32 / 2.0) * LETTER_WIDTH;
            self.held.push((letter, self.baseline([centre[0] + aside, centre[1]], 0, 1)));
        }
        is_short
    }

    /// One element can place each of its letters by itself.
    fn letters(&mut self) {
        let held = std::mem::take(&mut self.held);
        if !held.is_empty() {
            self.numbers("<text x=\"", &Vec::from_iter(held.iter().map(|(_, [x, _])| *x)));
            self.numbers("\" y=\"", &Vec::from_iter(held.iter().map(|(_, [_, y])| *y)));
            self.push("\">");
            self.out.extend(held.iter().map(|(letter, _)| letter));
            self.push("</text>");
        }
    }

    fn baseline(&self, [x, y]: Point, line: usize, lines: usize) -> [i32; 2] {
        self.whole([x, y + (line as f32 - (lines - 1) as f32 / 2.0) * LINE_HEIGHT + 5.0])
    }

    /// `content` must escape what it writes.
    fn text(&mut self, centre: Point, line: usize, lines: usize, content: impl FnOnce(&mut String)) {
        let [x, y] = self.baseline(centre, line, lines);
        self.numbers("<text x=\"", &[x]);
        self.numbers("\" y=\"", &[y]);
        self.push("\">");
        content(&mut self.out);
        self.push("</text>");
    }

    fn title<'t>(&mut self, texts: impl Iterator<Item = &'t str>) {
        self.push("<title>");
        texts.collect::<Vec<_>>().join(" ").render_to(&mut self.out);
        self.push("</title>");
    }

    fn states(&mut self, diagram: &Diagram, plan: &Plan) {
        let all =
            diagram.states.iter().zip(&plan.states).zip(&plan.names).map(|((state, area), name)| (state, area, name));
        self.rings(
            " class=\"halo\"",
            all.clone().filter(|(state, ..)| state.flag.is_some()).map(|(_, area, _)| area),
            7.0,
        );
        // A long name may have been cut short, so it gets a title.
        let (plain, others): (Vec<_>, Vec<_>) =
            all.partition(|(state, _, name)| state.moments.is_empty() && !state.is_added && name.len() == 1);
        self.push("<g class=\"states\">");
        self.rings("", plain.iter().map(|(_, area, _)| *area), 0.0);
        self.rings("", plain.iter().filter(|(state, ..)| state.accepting).map(|(_, area, _)| *area), -5.0);
        for (_, area, name) in plain {
            if !self.hold(&name[0], area.centre) {
                self.text(area.centre, 0, 1, |out| name[0].trim().render_to(out));
            }
        }
        self.letters();
        for (state, area, name) in others {
            self.group(&state.moments, state.is_added.then_some("added"));
            if name.len() > 1 {
                self.title(std::iter::once(state.name.as_str()));
            }
            self.rings("", std::iter::once(area), 0.0);
            self.rings("", state.accepting.then_some(area).into_iter(), -5.0);
            for (number, line) in name.iter().enumerate() {
                self.text(area.centre, number, name.len(), |out| line.trim().render_to(out));
            }
            self.push("</g>");
        }
        self.push("</g>");
    }

    /// One path for the lines, and one for the heads.
    fn curves<'c>(&mut self, curves: impl Iterator<Item = (&'c Curve, bool)> + Clone) {
        let back = |curve: &Curve| {
            let [.., control, tip] = curve.0;
            direction(tip, curve.at(1.0 - (10.0 / (3.0 * distance(control, tip).max(4.0))).min(0.5)))
        };
        let step = |from: [i32; 2], to: [i32; 2]| [to[0] - from[0], to[1] - from[1]];
        self.push("<path d=\"");
        for (curve, is_loop) in curves.clone() {
            let [from, first, second, tip] = curve.0;
            let (start, control) = (self.whole(from), between(from, first, 1.5));
            let end = step(start, self.whole(moved(tip, back(curve), 6.0)));
            self.numbers("M", &start);
            let [first, second, middle] = [first, second, control].map(|point| step(start, self.whole(point)));
            if is_loop {
                self.numbers("c", [first, second, end].as_flattened());
            } else if distance(control, between(from, tip, 0.5)) < 1.0 {
                self.numbers("l", &end);
            } else {
                self.numbers("q", [middle, end].as_flattened());
            }
        }
        self.push("\"/><path d=\"");
        for (curve, _) in curves {
            let (tip, back) = (curve.0[3], back(curve));
            let corner = |side: f32| self.whole(moved(moved(tip, back, 11.0), left_of(back), side));
            let (tip, left, right) = (self.whole(tip), corner(4.5), corner(-4.5));
            self.numbers("M", &tip);
            self.numbers("l", [step(tip, left), step(left, right)].as_flattened());
        }
        self.push("\"/>");
    }

    fn label(&mut self, arrow: &Arrow, lines: &[Vec<Piece>], centre: Point) {
        if lines.len() > MOST_LINES {
            self.push("<g>");
            self.title(arrow.labels.iter().map(|(text, _)| text.as_str()));
        }
        for (number, line) in lines.iter().enumerate() {
            self.text(centre, number, lines.len(), |out| {
                out.extend((arrow.is_added && number == 0).then_some('+'));
                for (place, (text, removed)) in line.iter().enumerate() {
                    out.extend((place > 0).then_some(','));
                    out.extend(removed.then_some("<tspan class=\"removed\">"));
                    text.as_str().render_to(out);
                    out.extend(removed.then_some("</tspan>"));
                }
            });
        }
        self.push(if lines.len() > MOST_LINES { "</g>" } else { "" });
    }

    fn arrows(&mut self, diagram: &Diagram, plan: &Plan) {
        let all = diagram.arrows.iter().zip(&plan.routes).zip(&plan.labels);
        let is_plain = |arrow: &Arrow| arrow.moments.is_empty() && !arrow.is_added && !is_removed(arrow);
        let plain = all.clone().filter(|((arrow, _), _)| is_plain(arrow));
        self.push("<g class=\"arrows\">");
        let curves = plain.clone().map(|((arrow, route), _)| (&route.curve, arrow.from == arrow.to));
        self.curves(curves.chain(plan.entries.iter().map(|entry| (entry, false))));
        for ((arrow, route), lines) in all.filter(|((arrow, _), _)| !is_plain(arrow)) {
            self.group(
                &arrow.moments,
                if arrow.is_added { Some("added") } else { is_removed(arrow).then_some("removed") },
            );
            self.curves(std::iter::once((&route.curve, arrow.from == arrow.to)));
            self.label(arrow, lines, route.label.centre);
            self.push("</g>");
        }
        for ((arrow, route), lines) in plain {
            if !matches!(&arrow.labels[..], [(text, _)] if self.hold(text, route.label.centre)) {
                self.label(arrow, lines, route.label.centre);
            }
        }
        self.letters();
        self.push("</g>");
    }
}
