//! An integer as text: a sign if any, then decimal digits, or `0x` and hexadecimal ones.

use std::path::Path;

use num_bigint::{BigInt, BigUint, Sign};

use super::Text;
use crate::diagnostics::{Failure, Result};
use crate::progress;

/// The one integer in `text`, which may have white space around it.
pub(crate) fn parse(text: &Text) -> Result<BigInt> {
    let content = text.as_str().trim_end();
    let number = content.trim_start();
    if number.is_empty() {
        return Err(text.failure("expected an integer, but it is empty"));
    }
    let (sign, unsigned) = match number.strip_prefix(['-', '−']) {
        Some(rest) => (Sign::Minus, rest),
        None => (Sign::Plus, number.strip_prefix('+').unwrap_or(number)),
    };
    let hexadecimal = unsigned.strip_prefix("0x").or_else(|| unsigned.strip_prefix("0X"));
    let (radix, digits) = hexadecimal.map_or((10, unsigned), |digits| (16, digits));

    progress::during("parsing", || match digit_values(digits, radix) {
        Ok(values) => Ok(BigInt::from_biguint(sign, magnitude(&values, radix))),
        Err(rest) => Err(not_a_digit(text, content.len() - rest.len(), radix)),
    })
}

/// The value of each digit, or else the text from where one was expected.
fn digit_values(mut rest: &str, radix: u32) -> std::result::Result<Vec<u8>, &str> {
    let mut values = Vec::with_capacity(rest.len());
    loop {
        let before = values.len();
        values.extend(rest.bytes().map_while(|byte| Some(char::from(byte).to_digit(radix)? as u8)));
        if values.len() == before {
            return Err(rest);
        }
        rest = &rest[values.len() - before..];
        if rest.is_empty() {
            return Ok(values);
        }
        // bc and dc break a long number with a backslash at the end of each line.
        let continued = ["\\\r\n", "\\\n", "\\\r"].iter().find_map(|mark| rest.strip_prefix(mark));
        rest = continued.ok_or(rest)?;
    }
}

/// num-bigint reads decimal in quadratic time, so it gets only short runs of the digits.
fn magnitude(values: &[u8], radix: u32) -> BigUint {
    const RUN: usize = 2048;
    let read = |run| BigUint::from_radix_be(run, radix).expect("each value is below the radix");
    if radix.is_power_of_two() || values.len() <= RUN {
        return read(values);
    }
    let mut parts: Vec<BigUint> = values.rchunks(RUN).map(read).collect();
    let mut scale = BigUint::from(radix).pow(RUN as u32);
    loop {
        let join = |pair: &[BigUint]| match pair {
            [low, high] => dc_bigint::mul(high, &scale) + low,
            _ => pair[0].clone(),
        };
        parts = parts.chunks(2).map(join).collect();
        if parts.len() == 1 {
            return parts.remove(0);
        }
        scale = dc_bigint::square(&scale);
    }
}

fn not_a_digit(text: &Text, offset: usize, radix: u32) -> Failure {
    let kind = if radix == 16 { "hexadecimal" } else { "decimal" };
    let rest = text.as_str()[offset..].trim_end();
    let found = match rest.chars().next() {
        None => "nothing more".to_owned(),
        Some(' ') => "a space".to_owned(),
        Some('\n' | '\r') => "a line break".to_owned(),
        Some(character) => format!("`{character}`"),
    };
    let failure = text.failure_at(offset, format!("expected a {kind} digit, found {found}"));
    match hint(text.as_str(), rest) {
        Some(hint) => failure.with_hint(hint),
        None => failure,
    }
}

/// The likely mistake in `whole`, which stops being a number at `rest`.
fn hint(whole: &str, rest: &str) -> Option<String> {
    if whole.len() < 4096 && Path::new(whole).is_file() {
        return Some(format!("to read the number from that file, write @{whole}"));
    }
    let hint = match rest.as_bytes() {
        [b'\n' | b'\r', ..] => "give one number; if it spans lines, end each but the last with \\",
        [b' ' | b',' | b'.' | b'_' | b'\'', ..] | [b'e' | b'E', b'+' | b'-', ..] => {
            "give one whole number, without separators, a fraction or an exponent"
        }
        [b'e' | b'E', exponent @ ..] if exponent.iter().all(u8::is_ascii_digit) => {
            "write an exponent out in digits, or start a hexadecimal number with 0x"
        }
        _ if whole.trim().bytes().all(|byte| byte.is_ascii_hexdigit()) => {
            "a hexadecimal number starts with 0x"
        }
        _ => return None,
    };
    Some(hint.to_owned())
}
