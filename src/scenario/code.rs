//! The scenario as a short code for a link: the version, a point, then base64url of a CRC-32 and raw DEFLATE.

use super::document::{FORMAT, VERSION, check_version};
use crate::problem::{Problem, Result, refuse};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::{Compress, Compression, Crc, Decompress, FlushCompress, FlushDecompress, Status};
use serde_json::Value;

/// Primes the compressor with the format's own words. Every version 1 link depends on each byte of it.
const DICTIONARY: &[u8] = include_bytes!("dictionary-v1.txt");

const MOST_CHARACTERS: usize = 2_000_000;
const MOST_UNPACKED: usize = 20_000_000;

fn checksum(bytes: &[u8]) -> [u8; 4] {
    let mut crc = Crc::new();
    crc.update(bytes);
    crc.sum().to_be_bytes()
}

fn too_large() -> Box<Problem> {
    Problem::new(
        "too_large",
        "scenario",
        "This is too large for a link (2 million characters, or 20 MB unpacked). Use the scenario file.",
    )
}

pub fn encode(document: &Value) -> Result<String> {
    let mut bare = document.as_object().cloned().unwrap_or_default();
    bare.retain(|key, _| key != "format" && key != "version");
    let text = Value::Object(bare).to_string();
    if text.len() > MOST_UNPACKED {
        return Err(too_large());
    }
    let (mut packer, mut bytes) =
        (Compress::new(Compression::default(), false), checksum(text.as_bytes()).to_vec());
    bytes.reserve((text.len() + 100).min(MOST_CHARACTERS / 4 * 3 - 100));
    let packed = packer
        .set_dictionary(DICTIONARY)
        .and_then(|_| packer.compress_vec(text.as_bytes(), &mut bytes, FlushCompress::Finish));
    if matches!(packed, Ok(Status::StreamEnd)) {
        Ok(format!("{VERSION}.{}", URL_SAFE_NO_PAD.encode(bytes)))
    } else {
        Err(too_large())
    }
}

/// Reads a bare code, or a link from any copy of the calculator, even after mail has wrapped or quoted it.
pub fn decode(link: &str) -> Result<Value> {
    if link.len() > MOST_CHARACTERS + 10_000 {
        return Err(too_large());
    }
    let link: String = link.chars().filter(|c| !c.is_whitespace() && !"<>".contains(*c)).collect();
    let fragment = link.rsplit('#').next().unwrap_or_default();
    let code = fragment.split('&').find_map(|parameter| parameter.strip_prefix("s=")).unwrap_or(fragment);
    let Some((version, packed)) =
        code.split_once('.').and_then(|(version, packed)| Some((version.parse::<u64>().ok()?, packed)))
    else {
        refuse!(
            "not_a_scenario",
            "scenario",
            "This is not a PerRecruit link or code. A link has “#s=” in it, and a code starts with “1.”."
        );
    };
    check_version(version)?;
    let damaged = || {
        Problem::new(
            "damaged_link",
            "scenario",
            "This link is cut off or damaged. Copy all of it again, or ask for the scenario file.",
        )
    };
    let packed =
        packed.split(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c)).next().unwrap_or_default();
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    let (sum, packed) = bytes.split_at_checked(4).ok_or_else(damaged)?;
    // DEFLATE cannot pack by more than about 1,032 to 1.
    let (mut unpacker, mut text) =
        (Decompress::new(false), Vec::with_capacity((1040 * packed.len()).min(MOST_UNPACKED + 1)));
    let status = unpacker
        .set_dictionary(DICTIONARY)
        .and_then(|_| unpacker.decompress_vec(packed, &mut text, FlushDecompress::Finish));
    if text.len() > MOST_UNPACKED {
        return Err(too_large());
    }
    let is_whole = matches!(status, Ok(Status::StreamEnd)) && checksum(&text) == sum;
    let Some(Value::Object(mut document)) =
        std::str::from_utf8(&text).ok().filter(|_| is_whole).and_then(|text| serde_json::from_str(text).ok())
    else {
        return Err(damaged());
    };
    document.extend([("format".into(), FORMAT.into()), ("version".into(), version.into())]);
    Ok(document.into())
}
