//! The core as the students' page calls it. Only `web/build.sh` compiles this, with `--cfg page`.

mod checking;
mod exports;
mod requests;
