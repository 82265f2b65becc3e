//! Writes a zip whose bytes depend only on its contents.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

pub struct Packed {
    pub path: String,
    pub bytes: Vec<u8>,
    pub is_program: bool,
}

#[derive(Debug, thiserror::Error)]
#[error("cannot make the zip: {0}")]
pub struct Unpackable(zip::result::ZipError);

pub fn pack(files: impl IntoIterator<Item = Packed>) -> Result<Vec<u8>, Unpackable> {
    let write = || -> zip::result::ZipResult<_> {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for file in files {
            let options = SimpleFileOptions::default().last_modified_time(zip::DateTime::DEFAULT);
            zip.start_file(file.path, options.unix_permissions(if file.is_program { 0o755 } else { 0o644 }))?;
            zip.write_all(&file.bytes)?;
        }
        Ok(zip.finish()?.into_inner())
    };
    write().map_err(Unpackable)
}
