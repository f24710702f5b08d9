//! From a file to UTF-8: opening it (`source`), taking off its packing (`unpack`), and decoding it, either as
//! it streams past (`transcode`) or once it is held whole (`load`, `decode`).

pub mod decode;
pub mod items;
pub mod load;
mod members;
pub mod source;
pub mod stream;
pub mod transcode;
pub mod unpack;
