//! A working as a list of parts, and those parts as terminal text, Markdown and LaTeX.

use crate::write::markup::{LATEX_UNICHAR, aligned, latex, markdown, markdown_table};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Style {
    Text,
    Markdown,
    Latex,
}

pub enum Part {
    Heading(String),
    Step(String),
    /// Belongs to the step before it.
    Reason(String),
    /// The first row is the header.
    Table(Vec<Vec<String>>),
}

#[derive(Default)]
pub struct Document(Vec<Part>);

impl Document {
    pub fn push(&mut self, part: Part) {
        self.0.push(part);
    }

    pub fn render(&self, style: Style) -> String {
        let part = |part: &Part| match (style, part) {
            (Style::Text, Part::Heading(text) | Part::Step(text)) => format!("\n{text}\n"),
            (Style::Text, Part::Reason(text)) => format!("  {text}\n"),
            (Style::Text, Part::Table(rows)) => format!("\n{}", aligned(rows, usize::MAX)),
            (Style::Markdown, Part::Heading(text)) => format!("\n## {}\n", markdown(text)),
            (Style::Markdown, Part::Step(text)) => format!("\n{}\n", markdown(text)),
            (Style::Markdown, Part::Reason(text)) => format!("- {}\n", markdown(text)),
            (Style::Markdown, Part::Table(rows)) => format!("\n{}", markdown_table(rows)),
            (Style::Latex, Part::Heading(text)) => format!("\n\\section*{{{}}}\n", latex(text)),
            (Style::Latex, Part::Step(text)) => format!("\n\\textbf{{{}}}\n", latex(text)),
            (Style::Latex, Part::Reason(text)) => format!("\n\\quad {}\n", latex(text)),
            (Style::Latex, Part::Table(rows)) => latex_table(rows),
        };
        let body: String = self.0.iter().map(part).collect();
        match style {
            Style::Latex => {
                let preamble = "\\documentclass{article}\n\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{0.5em}";
                format!("{preamble}\n{LATEX_UNICHAR}\n\\begin{{document}}\n\\raggedright\n{body}\n\\end{{document}}\n")
            }
            _ => body.trim_start_matches('\n').into(),
        }
    }
}

fn latex_table(rows: &[Vec<String>]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(1);
    let line = |(number, row): (usize, &Vec<String>)| {
        let cell = |cell: &String| {
            latex(&cell.trim_start().strip_prefix("->").map_or(cell.trim().into(), |rest| format!("→{rest}")))
        };
        format!(
            "{} \\\\{}\n",
            row.iter().map(cell).collect::<Vec<_>>().join(" & "),
            if number == 0 { " \\hline" } else { "" }
        )
    };
    format!(
        "\n\\begin{{tabular}}{{r|{}}}\n{}\\end{{tabular}}\n",
        "c".repeat(columns - 1),
        rows.iter().enumerate().map(line).collect::<String>()
    )
}
