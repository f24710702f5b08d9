//! Turning a file into UTF-8 text.
//!
//! `file` opens the file, and `unpack` removes compression and tar. If the encoding is known from the start,
//! `transcode` converts the text while it is read. Otherwise `decode` guesses the encoding from bytes that are in
//! memory.

mod archive;
pub mod decode;
mod decompress;
pub mod file;
pub mod load;
pub mod parser_input;
pub mod stream;
pub mod transcode;
pub mod unpack;
