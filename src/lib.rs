mod automata;
mod limits;
mod read;
mod wording;
