//! Grammar files as people have them: each reader, detection, encodings and the corpus.

mod abnf;
mod bnf;
mod causes;
mod common;
mod corpus;
mod detection;
mod ebnf;
mod encodings;
mod features;
mod gbnf;
mod hostile;
mod jsgf;
mod linking;
mod nltk;
mod nltk_judge;
mod pocketsphinx;
mod suspicious;
