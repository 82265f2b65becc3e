//! The ways in which a download may be laid out.

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Layout {
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
    Gradescope,
    /// A cloned repository per student
    Repositories,
    /// A folder per student
    Folders,
    /// A file or zip per student
    Files,
}

impl Layout {
    pub fn description(self) -> &'static str {
        match self {
            Self::Canvas => "a Canvas download",
            Self::Moodle => "a Moodle download",
            Self::Blackboard => "a Blackboard download",
            Self::Brightspace => "a Brightspace download",
            Self::Gradescope => "a Gradescope export",
            Self::Repositories => "a repository per student",
            Self::Folders => "a folder per student",
            Self::Files => "a file per student",
        }
    }

    pub fn is_lms(self) -> bool {
        !matches!(self, Self::Repositories | Self::Folders | Self::Files)
    }
}
