//! Turning a file into UTF-8 text.
//!
//! The module `file` opens the file. If the file is compressed or is a tar archive, `unpack` extracts its contents. If
//! the encoding is known before the text is read, as from a byte-order mark or `--encoding`, `transcode` converts the
//! text while it is read. Otherwise the bytes are read unchanged, and the reader of the input format passes the bytes
//! that it has read to `decode`, which guesses the encoding and converts those bytes.

mod archive;
pub mod decode;
mod decompress;
pub mod file;
pub mod load;
pub mod parser_input;
pub mod stream;
pub mod transcode;
pub mod unpack;
