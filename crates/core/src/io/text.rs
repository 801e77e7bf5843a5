//! Bytes to text, in whichever encoding the file was saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};

/// A message quotes this many characters of a value.
const QUOTED_LENGTH: usize = 60;

/// The text, with no byte-order mark and with a line feed at the end of each line.
pub fn decode(
    bytes: Vec<u8>,
    named: Option<&'static Encoding>,
    warnings: &mut Vec<String>,
) -> Result<String> {
    refuse_binary(&bytes)?;
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let mut text = match marked.or(named).or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) => transcode(&bytes, encoding)?,
        None => String::from_utf8(bytes).or_else(|error| {
            let bytes = error.as_bytes();
            if is_mostly_utf8(bytes) {
                return transcode(bytes, UTF_8);
            }
            let note =
                "the text is not UTF-8 and was read as Windows-1252; --encoding names another";
            warnings.push(note.to_owned());
            transcode(bytes, WINDOWS_1252)
        })?,
    };
    text.truncate(text.trim_end_matches(['\0', '\u{1a}']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if let Some(at) = text.find('\0') {
        let line = text[..at].matches('\n').count() + 1;
        return Err(Error::invalid(format!("line {line} holds a zero byte; is this a text file?")));
    }
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.trim().is_empty() { Err(Error::invalid("the file is empty")) } else { Ok(text) }
}

/// Text in a code page is hardly ever well-formed UTF-8, so such text is damaged UTF-8.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let accents = |text: &str| text.chars().filter(|c| !c.is_ascii()).count();
    let sound: usize = bytes.utf8_chunks().map(|chunk| accents(chunk.valid())).sum();
    sound >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let kinds: [(&[u8], &str); 4] = [
        (b"\x1f\x8b", "the file is compressed with gzip; unpack it first"),
        (b"%PDF-", "this is a PDF; export the table as xlsx or CSV"),
        (b"\xff\xfe\0\0", "the text is UTF-32; save it as UTF-8"),
        (b"\0\0\xfe\xff", "the text is UTF-32; save it as UTF-8"),
    ];
    match kinds.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        Some((_, advice)) => Err(Error::unsupported(*advice)),
        None => Ok(()),
    }
}

/// Digits and separators are ASCII, so in UTF-16 many of every second byte are zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |first| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > head.len() / 8 && even <= odd / 4 => Some(UTF_16LE),
        (even, odd) if even > head.len() / 8 && odd <= even / 4 => Some(UTF_16BE),
        _ => None,
    }
}

fn transcode(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    if damaged {
        let line = text.lines().position(|line| line.contains('\u{fffd}')).unwrap_or(0) + 1;
        return Err(Error::invalid(format!(
            "line {line} is not valid {}; save the file as UTF-8, or name its --encoding",
            encoding.name()
        )));
    }
    Ok(text.into_owned())
}

/// Drops spaces of every kind, and the invisible characters that come with pasted text.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}')
    })
}

/// A value as a message shows it: in quotes, and cut if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(QUOTED_LENGTH) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
