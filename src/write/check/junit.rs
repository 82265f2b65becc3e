//! JUnit XML as GitLab reads it: the explanation is an element's text, and the points are in it.

use quick_xml::escape::escape;

use super::report::Report;
use crate::wording::printable;
use crate::write::feedback;

pub fn render(report: &Report) -> String {
    // `printable` removes the control characters that XML 1.0 forbids.
    let attribute = |text: &str| escape(printable(text)).into_owned();
    let suite = attribute(&report.rubric.title);
    let (tests, failures) = (report.answers.len(), report.checked().filter(|(_, answer)| !answer.flawless).count());
    let counts = format!("tests=\"{tests}\" failures=\"{failures}\" skipped=\"{}\"", tests - report.checked().count());
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n  <testsuite name=\"{suite}\" {counts}>\n"
    );
    for (problem, answer) in &report.answers {
        let file = answer.file.as_ref().map(|file| format!(" file=\"{}\"", attribute(file))).unwrap_or_default();
        let text =
            escape(format!("{}\n{}", feedback::score_line(problem, answer), feedback::body(answer))).into_owned();
        let child = match answer.flawless {
            _ if report.is_skipped(answer) => "<skipped/>".into(),
            true => format!("<system-out>{text}</system-out>"),
            false => format!("<failure message=\"{}\">{text}</failure>", attribute(&answer.reason)),
        };
        xml += &format!(
            "    <testcase classname=\"{suite}\" name=\"{}\"{file}>\n      {child}\n    </testcase>\n",
            attribute(&problem.id)
        );
    }
    xml + "  </testsuite>\n</testsuites>\n"
}
