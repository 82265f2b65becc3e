//! The class at a glance, for staff.

use maud::{Markup, html};
use rayon::prelude::*;

use super::review::{self, Review};
use super::{figure, link, origin, page, sign};
use crate::automata::product::Side;
use crate::class::overrides::COLUMNS;
use crate::class::tally::Mistake;
use crate::judge::Feedback;
use crate::judge::Status;
use crate::judge::answer::Shown;
use crate::points::{Points, Share};
use crate::wording::{count, printable};
use crate::write::GradedClass;

pub const FILE: &str = "index.html";

/// Rows past these are in the page but hidden, since laying rows out is what takes a browser's time.
const ROWS_AT_FIRST: usize = 200;
const MOST_LISTED: usize = 500;
const MISTAKES_SHOWN: usize = 3;
/// The problems with the largest groups are shown unfolded.
const PROBLEMS_OPEN: usize = 3;
const NAMES_SHOWN: usize = 30;

struct Index<'a> {
    class: &'a GradedClass<'a>,
    file_names: &'a [String],
}

pub fn render(class: &GradedClass, file_names: &[String], has_origin_page: bool, review: &Review) -> String {
    let (index, rubric) = (Index { class, file_names }, class.rubric);
    let mean = class.tally.standings.iter().map(|standing| standing.total).sum::<Points>().to_f64()
        / class.students.len().max(1) as f64;
    let mistakes: Vec<_> = (0..rubric.problems.len()).into_par_iter().map(|problem| index.mistakes(problem)).collect();
    let body = html! {
        header {
            p.quiet { "For course staff only" }
            h1 { (printable(&rubric.title)) }
            p { (count(class.students.len(), "student")) ", mean " (format!("{mean:.1}")) " / " (rubric.total()) }
            nav aria-label="Sections" {
                a href="#look" { "Needs a person (" (class.tally.looks.len() + class.warnings.len()) ")" }
                a href="#scores" { "Scores" }
                a href="#mistakes" { "Common mistakes" }
                a href="#students" { "Students" }
                @if has_origin_page { a href=(origin::FILE) { "Shared origin" } }
            }
        }
        section #look { h2 { "Needs a person" } (review::toolbar()) (index.looks()) }
        section #scores {
            h2 { "Scores" } div.charts { @for problem in 0..rubric.problems.len() { (index.distribution(problem)) } }
        }
        section #mistakes {
            h2 { "Common mistakes" }
            p.quiet { "Answers with the same wrong language or mistake form a group. To score a group, \
             review it, or copy its line into an overrides file that begins " code { (COLUMNS[..5].join(",")) } "." }
            @for mistakes in mistakes { (mistakes) }
        }
        section #students { h2 { "Students" } (index.students()) }
        (review.dialog(class, file_names))
    };
    page(&rubric.title, body, Some(&review::EXTRAS))
}

impl Index<'_> {
    fn link(&self, student: usize, problem: Option<usize>) -> Markup {
        link(&self.class.students[student], &self.file_names[student], problem)
    }

    fn looks(&self) -> Markup {
        let (class, looks) = (self.class, &self.class.tally.looks);
        let unmatched = class.unmatched().count();
        html! {
            @for warning in class.warnings.iter().take(MOST_LISTED) { p.notice { (printable(warning)) } }
            @if looks.is_empty() { p { "No answer is flagged." } } @else {
                div.scroll.tall tabindex="0" role="group" aria-label="Flagged answers" { table {
                    thead {
                        tr {
                            th scope="col" { "Student" } th scope="col" { "Problem" }
                            th.number scope="col" { "Score" } th scope="col" { "Decision" } th scope="col" { "Why" }
                        }
                    }
                    tbody { @for look in looks.iter().take(MOST_LISTED) { tr {
                        th scope="row" { (self.link(look.student, look.problem)) }
                        td { (printable(look.problem.map_or("all", |problem| &class.rubric.problems[problem].id))) }
                        td.number {
                            @let standing = &class.tally.standings[look.student];
                            (look.problem.map_or(standing.total, |problem| standing.cells[problem].score))
                        }
                        td {
                            @if let Some(problem) = look.problem { (review::answer_opener(look.student, problem)) }
                        }
                        td.prose { (printable(&look.cause)) }
                    } } }
                } }
                @if looks.len() > MOST_LISTED {
                    p { "And " (looks.len() - MOST_LISTED) " more; details.csv has them all." }
                }
            }
            @if unmatched > 0 {
                details {
                    summary { (count(unmatched, "file")) " not graded" }
                    ul {
                        @for (_, path, suggestion) in class.unmatched().take(MOST_LISTED) {
                            li { code { (printable(path)) } ": " (printable(suggestion)) }
                        }
                    }
                    @if unmatched > MOST_LISTED { p { "unmatched.csv has them all." } }
                }
            }
        }
    }

    fn distribution(&self, number: usize) -> Markup {
        const BANDS: [&str; 6] = ["0", "<25", "<50", "<75", "<100", "100"];
        let (problem, standings) = (&self.class.rubric.problems[number], &self.class.tally.standings);
        let mut counts = [0; BANDS.len()];
        for cell in standings.iter().map(|standing| standing.cells[number]) {
            let share = cell.score.share_of(problem.settings.points);
            counts[usize::from(cell.score > Points::ZERO)
                + [25, 50, 75, 100].iter().filter(|&&percent| share >= Share::percent(percent)).count()] += 1;
        }
        let statuses = Shown::ALL
            .map(|shown| (self.class.tally.count_shown(number, problem.settings.points, shown), shown.description()));
        let statuses: Vec<_> = statuses
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, name)| format!("{count}\u{a0}{name}"))
            .collect();
        html! {
            div.card {
                h3 { (printable(&problem.id)) " " span.quiet { "% of " (problem.settings.points) } }
                div.bars role="img" aria-label={
                    "Students by percent of the points. " @for (band, count)
                    in BANDS.iter().zip(counts) { (band) ": " (count) ". " }
                } {
                    @for (band, count) in BANDS.iter().zip(counts) {
                        div {
                            span { @if count > 0 { (count) } } span.bar style={
                                "height:" ((count * 56usize).div_ceil(standings.len().max(1))) "px"
                            } {} span.band { (band) }
                        }
                    }
                }
                p.quiet { (statuses.join(", ")) }
            }
        }
    }

    fn mistakes(&self, number: usize) -> Markup {
        let (problem, mistakes) = (&self.class.rubric.problems[number], &self.class.mistakes[number]);
        let Some(largest) = mistakes.first() else { return html! {} };
        let wrong: usize = mistakes.iter().map(|mistake| mistake.students.len()).sum();
        let size = |mistakes: &Vec<&Mistake>| mistakes.first().map_or(0, |largest| largest.students.len());
        let rank = |other: usize| (std::cmp::Reverse(size(&self.class.mistakes[other])), other);
        let is_open =
            (0..self.class.mistakes.len()).filter(|&other| rank(other) < rank(number)).count() < PROBLEMS_OPEN;
        html! {
            details.card open[is_open] {
                summary {
                    b { (printable(&problem.id)) } ": " (count(wrong, "wrong answer")) " in "
                    (count(mistakes.len(), "group")) ", the largest of " (largest.students.len())
                }
                @if let Some(prompt) = &problem.prompt {
                    p.prompt { @for line in prompt.lines() { (printable(line)) "\n" } }
                }
                div.sides { @for mistake in mistakes.iter().take(MISTAKES_SHOWN) { (self.mistake(number, mistake)) } }
                @if mistakes.len() > MISTAKES_SHOWN {
                    p.quiet { "mistakes.csv has the other " (count(mistakes.len() - MISTAKES_SHOWN, "group")) "." }
                }
            }
        }
    }

    fn mistake(&self, problem: usize, mistake: &Mistake) -> Markup {
        let (_, score) = self.class.tally.group_scores(problem, mistake);
        let id = printable(&self.class.rubric.problems[problem].id).into_owned();
        let id = if id.contains([',', '"']) { crate::read::syntax::lists::in_quotes(&id, '"') } else { id };
        html! {
            article.mistake {
                h3 {
                    (count(mistake.students.len(), "student"))
                    @if let Some((word, side)) = &mistake.counterexample {
                        @match side {
                            Some(Side::Submission) => ": wrongly accepts ",
                            Some(Side::Reference) => ": wrongly rejects ",
                            None => ": goes wrong on ",
                        }
                        (printable(word))
                    }
                }
                p {
                    @for (place, &student) in mistake.students.iter().take(NAMES_SHOWN).enumerate() {
                        @if place > 0 { ", " } (self.link(student, Some(problem)))
                    }
                    @if mistake.students.len() > NAMES_SHOWN { " and " (mistake.students.len() - NAMES_SHOWN) " more" }
                    @if mistake.students.len() > 1 && mistake.example.is_some() {
                        span.quiet { " (the first one's answer is shown)" }
                    }
                }
                @if let Some(example) = &mistake.example { (figure::figure(example, Feedback::Repair)) }
                p { span.quiet { "Override line: " } code.copy { "," (id) "," (mistake.id.as_str()) "," (score) "," } }
                p { (review::group_opener(mistake)) }
            }
        }
    }

    fn students(&self) -> Markup {
        let (class, problems) = (self.class, &self.class.rubric.problems);
        let heading = |text: &str, is_number: bool| {
            html! {
                th.number[is_number] scope="col" { button type="button" { (printable(text)) } }
            }
        };
        html! {
            p.tools hidden {
                label { "Search " input #search type="search" autocomplete="off"; }
                label { input #flagged type="checkbox"; " Only those flagged" }
                span #shown aria-live="polite" {}
            }
            p.quiet {
                @for shown in &Shown::ALL[1..] {
                    (sign(*shown)) "\u{a0}" (shown.description()) " \u{2003}"
                } "⚑\u{a0}flagged for a person"
            }
            div.scroll tabindex="0" role="group" aria-label="Scores by student" { table #class {
                thead {
                    tr {
                        (heading("Student", false)) (heading("Total", true)) @for problem in problems {
                            (heading(&problem.id, true))
                        }
                    }
                }
                tbody { @for (number, standing) in class.tally.standings.iter().enumerate() {
                    tr class=[standing.review.then_some("flagged")] hidden[number >= ROWS_AT_FIRST] data-id=[&class.students[number].id] {
                        th scope="row" { (self.link(number, None)) @if standing.review { " ⚑" } }
                        td { (standing.total) }
                        @for (cell, problem) in standing.cells.iter().zip(problems) {
                            @let shown = Shown::new(cell.status, cell.score, problem.settings.points);
                            @let is_right = shown == Shown::Plain(Status::Correct);
                            td class=[(!is_right).then(|| shown.name())] {
                                (cell.score) @if !is_right { " " (sign(shown)) } @if cell.review { "⚑" }
                            }
                        }
                    }
                } }
            } }
            p { button #more type="button" hidden { "Show more" } }
        }
    }
}
