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

/// One part of a bgzip file: gzip with the extra subfield `BC`. The reader does not use the size in that subfield.
fn bgzip_block(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::GzBuilder::new().extra(*b"BC\x02\0\0\0").write(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_bgzip_file_without_its_end_marker_gets_a_note() {
    let [first, second, end] = [&b">s\nab"[..], b"ac\n", b""].map(bgzip_block);
    for (blocks, is_whole) in [
        (&[&first, &second, &end][..], true),
        (&[&first, &end, &second, &end], true),
        (&[&first], false),
        (&[&first, &end, &second], false),
    ] {
        let result = run("count", blocks.iter().copied().flatten().copied().collect::<Vec<u8>>());
        assert_eq!((result.status, result.err.contains("may be truncated")), (Some(0), !is_whole), "{result:?}");
    }
    assert_eq!(run("count", gzip(">s\nabac\n")).err, "");
}

/// A tar archive with a pax header that holds `settings`, and then one entry with the name `x` and the declared size 0.
fn pax_entry(settings: &[(&str, &[u8])], contents: &[u8]) -> Vec<u8> {
    let (mut archive, mut header) = (tar::Builder::new(Vec::new()), tar::Header::new_ustar());
    archive.append_pax_extensions(settings.iter().copied()).unwrap();
    header.set_size(0);
    archive.append_data(&mut header, "x", contents).unwrap();
    archive.into_inner().unwrap()
}

#[test]
fn pax_headers_give_the_size_and_the_path() {
    let tree = abac("U V L").into_bytes();
    let file = pax_entry(&[("SCHILY.xattr.user.x", b"\n\n9 size=1\n"), ("size", b"24")], &tree);
    assert_eq!(words("", &file), ABAC);
    assert_eq!(words("", [pax_entry(&[("path", b"data/._tree"), ("size", b"2")], b"\0\x05"), file].concat()), ABAC);
    refuses("count", pax_entry(&[("size", b"9000")], &tree), &["truncated"]);
    refuses("count", pax_entry(&[("GNU.sparse.major", b"1"), ("size", b"24")], &tree), &["sparse"]);
    // Apart from the text of the comment, this pax header takes 28 bytes.
    let with_comment = |length: usize| pax_entry(&[("size", b"24"), ("comment", &vec![b'x'; length - 28])], &tree);
    assert_eq!(words("", with_comment(1 << 20)), ABAC);
    refuses("count", with_comment((1 << 20) + 1), &["1 MiB"]);
}

#[test]
fn the_files_that_desktops_add_to_a_folder_are_ignored() {
    let (tree, long_path) = (abac("U V L"), format!("{}/._tree", "long".repeat(40)));
    for path in ["data/.DS_Store", "._data", "__MACOSX/data/._tree", "data/Thumbs.db", &long_path] {
        let (extra, tree) = ((path, &b"\0\0\0\x01Bud1"[..]), ("data/tree", tree.as_bytes()));
        assert_eq!([words("", tar(&[extra, tree])), words("", tar(&[tree, extra]))], [ABAC; 2], "{path}");
    }
}

#[test]
fn a_window_may_have_256_mib() {
    // xz and zstd both encode the size of the decompression window in one byte. The smallest size above 256 MiB that
    // the byte can give is 384 MiB in xz and 288 MiB in zstd.
    let xz_with = |size_code: u8| {
        let (mut file, mut checksum) = (xz(b"0 1 a\n"), flate2::Crc::new());
        file[16] = size_code;
        checksum.update(&file[12..20]);
        file[20..24].copy_from_slice(&checksum.sum().to_le_bytes());
        file
    };
    let zstd_with = |size_code: u8| [&b"\x28\xb5\x2f\xfd\0"[..], &[size_code], b"\x31\0\0", b"0 1 a\n"].concat();
    for (within, past) in [(xz_with(32), xz_with(33)), (zstd_with(0x90), zstd_with(0x91))] {
        assert_eq!(answer("count", within), "1\n");
        refuses("count", past, &["256 MiB"]);
    }
    // A single-segment zstd frame has no such byte. Its window is the size of its contents, which can be any number.
    let segment_of = |size: u32| [&b"\x28\xb5\x2f\xfd\xa0"[..], &size.to_le_bytes(), b"\x31\0\0", b"0 1 a\n"].concat();
    assert_eq!(answer("count", segment_of(6)), "1\n");
    for size in [(256 << 20) + 1, 257 << 20] {
        refuses("count", segment_of(size), &["past the limit of 256 MiB"]);
    }
}
