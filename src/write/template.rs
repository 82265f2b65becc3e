//! A document for students to write their answers into.

use super::markup::{latex, markdown};
use crate::rubric::{Problem, Rubric};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Markup {
    Markdown,
    Latex,
}

/// The file's name and text.
pub fn template(rubric: &Rubric, markup: Markup) -> (&'static str, String) {
    let heading = |problem: &Problem| problem.headings.first().unwrap_or(&problem.id).clone();
    // On one line, nothing in a prompt can pass for a heading or an answer.
    let prompt = |problem: &Problem| {
        let words: Vec<_> = problem.prompt.iter().flat_map(|prompt| prompt.split_whitespace()).collect();
        format!("({} points) {}", problem.settings.points, words.join(" ")).trim_end().to_owned()
    };
    match markup {
        Markup::Markdown => {
            let section = |problem| {
                format!("\n## {}\n\n{}\n\nAnswer:\n", markdown(&heading(problem)), markdown(&prompt(problem)))
            };
            (
                "answers.md",
                format!("# {}\n{}", markdown(&rubric.title), rubric.problems.iter().map(section).collect::<String>()),
            )
        }
        Markup::Latex => {
            let section = |problem| {
                format!(
                    "\n\\section*{{{}}}\n{}\n\n\\begin{{solution}}\n\n\\end{{solution}}\n",
                    latex(&heading(problem)),
                    latex(&prompt(problem))
                )
            };
            let preamble = "\\documentclass{article}\n\\usepackage{tikz}\n\\usetikzlibrary{automata,positioning}\n\
                \\newenvironment{solution}{\\par\\medskip\\noindent\\textbf{Solution.}\\par}{}\n";
            let sections: String = rubric.problems.iter().map(section).collect();
            (
                "answers.tex",
                format!(
                    "{preamble}\\begin{{document}}\n\\noindent{{\\Large {}}}\n{sections}\n\\end{{document}}\n",
                    latex(&rubric.title)
                ),
            )
        }
    }
}
