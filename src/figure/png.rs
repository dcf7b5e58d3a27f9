//! The resolution of a PNG file, which a canvas leaves out.

/// The signature and the header chunk, which every PNG starts with.
const HEAD: usize = 33;

/// The same image with a `pHYs` chunk, in place of any that it had.
pub fn with_resolution(png: &[u8], dots_per_inch: f64) -> Vec<u8> {
    let Some((head, mut rest)) = png.split_at_checked(HEAD) else { return png.into() };
    let per_metre = ((dots_per_inch / 0.0254).round() as u32).to_be_bytes();
    let (chunk, mut crc) = ([&b"pHYs"[..], &per_metre, &per_metre, &[1]].concat(), flate2::Crc::new());
    crc.update(&chunk);
    let mut out = [head, &9u32.to_be_bytes(), &chunk, &crc.sum().to_be_bytes()].concat();
    while let Some((own, after)) = rest
        .first_chunk()
        .and_then(|size| rest.split_at_checked((u32::from_be_bytes(*size) as usize).checked_add(12)?))
    {
        out.extend(if &own[4..8] == b"pHYs" { &[] } else { own });
        rest = after;
    }
    out
}
