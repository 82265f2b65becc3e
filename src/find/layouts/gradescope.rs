//! Gradescope: a folder per submission, and `submission_metadata.yml` to say whose each is.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::find::entry::Entry;
use crate::find::student::{Part, Student};
use crate::limits::Limits;
use crate::stamp::Stamp;
use crate::submission::Unreadable;

pub const METADATA: &str = "submission_metadata.yml";

/// Why the export does not say whose each submission is.
#[derive(Debug, thiserror::Error)]
pub enum BadMetadata {
    #[error("{path}: {cause}")]
    Unreadable { path: String, cause: Unreadable },
    #[error("{path}: {cause}")]
    Malformed { path: String, cause: serde_yaml::Error },
}

/// The keys are Ruby symbols, so the colon is part of each.
#[derive(Deserialize)]
struct Submission {
    #[serde(rename = ":submitters", default)]
    submitters: Vec<Submitter>,
    #[serde(rename = ":created_at")]
    created_at: Option<String>,
}

#[derive(Deserialize)]
struct Submitter {
    #[serde(rename = ":name")]
    name: Option<String>,
    #[serde(rename = ":sid")]
    sid: Option<String>,
    #[serde(rename = ":email")]
    email: Option<String>,
}

/// Each member of a group gets a row of their own, from the same files.
pub fn gather(mut entries: Vec<Entry>, students: &mut Vec<Student>) -> Result<Vec<Entry>, BadMetadata> {
    let Some(at) = entries.iter().position(|entry| entry.name == METADATA) else { return Ok(entries) };
    let file = entries.remove(at);
    let bytes = file
        .place
        .read(Limits::OWN_FILES.file_bytes)
        .map_err(|cause| BadMetadata::Unreadable { path: file.path.clone(), cause })?;
    // A bare "..." between two entries would end the YAML document early. A blank line keeps the numbering.
    let text = crate::read::syntax::encoding::decode(&bytes);
    let text: String = text
        .lines()
        .flat_map(|line| [if matches!(line.trim_end(), "..." | "---") { "" } else { line }, "\n"])
        .collect();
    let mut submissions: BTreeMap<String, Submission> =
        serde_yaml::from_str(&text).map_err(|cause| BadMetadata::Malformed { path: file.path, cause })?;
    let mut others = Vec::new();
    let mut add = |folder: &str, submission: Submission, entry: Option<Entry>| {
        let handed_in = submission.created_at.as_deref().and_then(Stamp::parse);
        let concern = entry.is_none().then(|| format!("{METADATA} lists {folder}, but the export has no such folder"));
        students.extend(submission.submitters.into_iter().map(|Submitter { name, sid, email }| Student {
            name: crate::wording::composed(name.as_deref().or(email.as_deref()).unwrap_or(folder)).into_owned(),
            id: sid.filter(|sid| !sid.is_empty()).or(email.clone()),
            aliases: email.into_iter().collect(),
            parts: entry.iter().map(|entry| Part { handed_in, ..Part::whole(entry.clone()) }).collect(),
            concerns: concern.iter().cloned().collect(),
            ..Student::default()
        }));
    };
    for entry in entries {
        match submissions.remove(&entry.name).filter(|submission| !submission.submitters.is_empty()) {
            Some(submission) => add(&entry.name.clone(), submission, Some(entry)),
            None => others.push(entry),
        }
    }
    submissions.into_iter().for_each(|(folder, submission)| add(&folder, submission, None));
    Ok(others)
}
