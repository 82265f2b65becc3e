//! An answer that is a table or a list, with its cells marked.

use maud::{Markup, html};

use crate::judge::Feedback;
use crate::judge::evidence::{Cell, Mark, Table};
use crate::wording::{clipped, printable};

const MOST_ROWS: usize = 200;
const MOST_COLUMNS: usize = 40;

/// Marks say where the mistakes are, so they need the level of a counterexample.
pub fn figure(table: &Table, level: Feedback) -> Markup {
    let mark = |cell: &Cell| Some(cell.mark).filter(|_| level >= Feedback::Counterexample).and_then(style);
    let text = |cell: &Cell| html! { (printable(&clipped(&cell.text, 200))) @if let Some((_, sign)) = mark(cell) { " " (sign) } };
    let cells = |row: &'_ [Cell]| row.len().min(MOST_COLUMNS);
    let follows = table.rows.iter().flatten().any(|cell| cell.mark == Mark::Follows && mark(cell).is_some());
    html! {
        figure {
            div.scroll tabindex="0" role="group" aria-label=(printable(&table.caption)) {
                table.marked {
                    caption { (printable(&table.caption)) }
                    @for (number, row) in table.rows.iter().take(MOST_ROWS).enumerate() {
                        tr {
                            @for cell in &row[..cells(row)] {
                                @if number == 0 { th scope="col" { (text(cell)) } } @else {
                                    td class=[mark(cell).map(|(class, _)| class)] { (text(cell)) }
                                }
                            }
                        }
                    }
                }
            }
            @if follows { figcaption { "A cell marked △ follows from an earlier mistake, and costs nothing more." } }
            @if table.rows.len() > MOST_ROWS || table.rows.iter().any(|row| row.len() > MOST_COLUMNS) {
                p.quiet { "The rest is too large to show." }
            }
        }
    }
}

/// The class and the sign.
fn style(mark: Mark) -> Option<(&'static str, &'static str)> {
    match mark {
        Mark::None => None,
        Mark::Right => Some(("correct", "✓")),
        Mark::Wrong => Some(("incorrect", "✗")),
        Mark::Follows => Some(("deducted", "△")),
    }
}
