//! Moodle: `Name_participantid_assignsubmission_plugin`, a folder or with `_file` after it.

use super::named::{Named, is_number};

pub fn parse(name: &str) -> Option<Named> {
    let (who, rest) = name.split_once("_assignsubmission_")?;
    let own_name = rest.split_once('_').map_or("", |(_, own_name)| own_name);
    let (student, id) = who.rsplit_once('_').filter(|(_, id)| is_number(id) || id.is_empty()).unwrap_or((who, ""));
    Some(Named {
        student: student.into(),
        id: (!id.is_empty()).then(|| id.into()),
        own_name: own_name.into(),
        ..Named::default()
    })
}
