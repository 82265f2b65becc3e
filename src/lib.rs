mod automata;
mod find;
mod limits;
mod points;
mod read;
mod rubric;
mod stamp;
mod wording;
