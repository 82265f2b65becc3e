//! Runs the real binary in scratch folders. One test program, so that it is linked once.

mod api;
mod cases;
mod check;
mod commands;
mod corpus;
mod documents;
mod drawings;
mod faults;
mod forms;
mod grading;
mod limits;
mod lms_downloads;
mod lms_uploads;
mod minimization;
mod notations;
mod overrides;
mod passed_over;
mod reports;
mod seal;
mod sources;
mod stored;
mod support;
mod tools;
mod unused_files;
mod whose_work;
