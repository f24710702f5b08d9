//! Small inputs that the tests of the program share.

use std::io::Write;

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// The path whose edges spell `abac`. Each edge is written by filling in the template `row`, in which `U` and `V` stand
/// for the edge's nodes, and `L` for its letter.
pub fn abac(row: &str) -> String {
    let edges = "abac".chars().zip(1..);
    let fill = |(letter, node): (char, u32)| {
        row.replace('U', &node.to_string()).replace('V', &(node + 1).to_string()).replace('L', &letter.to_string())
    };
    edges.map(|edge| fill(edge) + "\n").collect()
}
