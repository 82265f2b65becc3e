//! What the name of a file or folder says about a submission.

use crate::stamp::Stamp;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Named {
    pub student: String,
    pub id: Option<String>,
    /// Empty for a folder.
    pub own_name: String,
    pub handed_in: Option<Stamp>,
    pub late: bool,
    /// Its title or number, if the name has one.
    pub assignment: String,
    pub is_receipt: bool,
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
