//! Compressed files and tar archives.

use std::io::{Read, Write};

use crate::run::{ABAC, abac, answer, gzip, refuses, run, words};

type Packer = fn(&[u8]) -> Vec<u8>;

const CODECS: [(&str, Packer); 4] = [("gzip", |bytes| gzip(bytes)), ("bzip2", bzip2), ("xz", xz), ("zstd", zstd)];

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    bzip2::read::BzEncoder::new(bytes, bzip2::Compression::fast()).read_to_end(&mut packed).unwrap();
    packed
}

fn xz(bytes: &[u8]) -> Vec<u8> {
    let mut writer = lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(1)).unwrap();
    writer.write_all(bytes).unwrap();
    writer.finish().unwrap()
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

fn tar(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for &(path, bytes) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        header.set_entry_type(if path.ends_with('/') { tar::EntryType::Directory } else { tar::EntryType::Regular });
        archive.append_data(&mut header, path, bytes).unwrap();
    }
    archive.into_inner().unwrap()
}

#[test]
fn every_packing_is_known_by_its_bytes() {
    let tree = abac("U V L").into_bytes();
    let archive = tar(&[("data/", b""), ("data/._tree", b"\0\x05"), (&"long".repeat(40), &tree)]);
    assert_eq!(words("", &archive), ABAC);
    for (name, pack) in CODECS {
        let joined = [pack(&tree[..9]), vec![0; 4], pack(&tree[9..]), vec![0; 512]].concat();
        for file in [pack(&tree), joined, pack(&archive), tar(&[("tree", &pack(&tree))]), pack(b"@r\nabac\n+\nIIII\n")]
        {
            assert_eq!(words("", file), ABAC, "{name}");
        }
    }
    assert_eq!(words("", [b"\x50\x2a\x4d\x18\x02\0\0\0hi".to_vec(), zstd(&tree)].concat()), ABAC);
}

#[test]
fn a_text_of_many_buffers_is_unpacked_whole() {
    let tree = answer("generate random 20000", "");
    let expected = answer("count --paths", &tree);
    for (name, pack) in CODECS {
        assert_eq!(answer("count --paths", pack(tree.as_bytes())), expected, "{name}");
    }
}

#[test]
fn damage_is_an_error_and_never_a_shorter_answer() {
    let tree = abac("U V L").into_bytes();
    for (name, pack) in CODECS {
        let packed = pack(&tree);
        for place in 5..packed.len() {
            refuses("count", &packed[..place], &[name]);
            let mut flipped = packed.clone();
            flipped[place] ^= 0x10;
            let result = run("count", flipped);
            assert!(result.status == Some(2) || result.out == "4\n", "{name} at {place}: {result:?}");
        }
        refuses("count", [packed, b"5 6 a\n".to_vec()].concat(), &[name, "damaged"]);
    }
    let archive = tar(&[("tree", &tree)]);
    for length in [300, 512, 518, 536, 1024, 1100] {
        refuses("count", &archive[..length], &["tar", "truncated"]);
    }
}

#[test]
fn an_archive_must_hold_one_file() {
    let (notes, tree) = (("README", &b"Read this first, please\n"[..]), ("tree.txt", &b"0 1 a\n"[..]));
    for archive in [tar(&[notes, tree]), tar(&[tree, notes]), [tar(&[tree]), tar(&[notes])].concat()] {
        refuses("count", gzip(archive), &["several", "`README`", "`tree.txt`"]);
    }
    refuses("count", tar(&[("data/", b"")]), &["no file"]);
}

#[test]
fn unpacking_has_limits() {
    let nested = |layers: usize| (0..layers).fold(b"0 1 a\n".to_vec(), |bytes, _| gzip(bytes));
    assert_eq!(answer("count", nested(4)), "1\n");
    refuses("count", nested(5), &["4 layers"]);
    for (_, pack) in CODECS {
        refuses("count --memory-limit 4M", pack(&[b'\n'; 1 << 18]).repeat(4000), &["memory limit"]);
    }
    refuses("count --memory-limit 500K", xz(b"0 1 a\n"), &["memory limit"]);
    refuses("count --memory-limit 1M", format!("[[1, 2, \"{}\"]]", "a".repeat(1 << 20)), &["memory limit"]);
    refuses("count", b"\x28\xb5\x2f\xfd\0\xa8", &["window"]);
}
