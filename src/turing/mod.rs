//! Turing machines and their runs. Nothing here does I/O or knows of grades.
