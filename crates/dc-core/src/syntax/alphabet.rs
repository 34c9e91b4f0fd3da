//! Tables of characters, LaTeX commands and words.

use super::Op;
use super::token::{Builtin, Kind};

/// Characters and their LaTeX commands. A character prints as the first command listed for it.
#[rustfmt::skip]
const COMMANDS: &[(char, &str)] = &[
    ('Θ', "Theta"), ('Θ', "theta"), ('Θ', "varTheta"), ('Ω', "Omega"), ('Ω', "omega"),
    ('Σ', "sum"), ('Σ', "Sigma"), ('π', "pi"), ('α', "alpha"), ('β', "beta"), ('γ', "gamma"),
    ('δ', "delta"), ('ε', "varepsilon"), ('ε', "epsilon"), ('λ', "lambda"), ('μ', "mu"),
    ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"), ('φ', "varphi"), ('φ', "phi"), ('ℓ', "ell"),
    ('≤', "le"), ('≤', "leq"), ('≤', "leqslant"), ('≥', "ge"), ('≥', "geq"), ('≥', "geqslant"),
    ('<', "lt"), ('>', "gt"), ('≈', "approx"), ('∈', "in"), ('∀', "forall"), ('→', "to"),
    ('·', "cdot"), ('·', "times"), ('·', "ast"), ('÷', "div"), ('%', "bmod"), ('%', "mod"),
    ('⌊', "lfloor"), ('⌋', "rfloor"), ('⌈', "lceil"), ('⌉', "rceil"), ('∫', "int"),
    ('…', "dots"), ('…', "ldots"), ('…', "cdots"), ('∞', "infty"), ('∏', "prod"),
    ('{', "lbrace"), ('}', "rbrace"), ('[', "lbrack"), (']', "rbrack"),
    (';', "quad"), (';', "qquad"), (';', "cr"), (';', "newline"),
];

pub(super) const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵏ", "0123456789+-()nk");
pub(super) const SUBSCRIPTS: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙₖᵢₘ", "0123456789+-()nkim");

/// Maps `c` from its place in `from` to the same place in `to`.
pub(super) fn translate(c: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find_map(|(key, value)| (key == c).then_some(value))
}

pub(super) fn command_character(command: &str) -> Option<char> {
    COMMANDS.iter().find_map(|&(c, name)| (name == command).then_some(c))
}

/// The LaTeX command, without its backslash, for a character outside ASCII.
pub(crate) fn latex_command(c: char) -> Option<&'static str> {
    COMMANDS.iter().find_map(|&(other, name)| (other == c && !c.is_ascii()).then_some(name))
}

/// The plain form of a character that word processors and PDF files have variants of.
pub(super) fn plain(c: char) -> char {
    let code = u32::from(c);
    let ascii = |code: u32| char::from_u32(code).unwrap_or(c);
    match c {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '·' | '×' | '⋅' | '∗' | '∙' | '•' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '⩽' | '≦' => '≤',
        '⩾' | '≧' => '≥',
        '⋯' => '…',
        '∑' => 'Σ',
        'θ' | 'ϴ' | 'Ɵ' | '𝛩' | '𝜃' | '𝚯' => 'Θ',
        '\u{2126}' | 'ω' | '𝛺' => 'Ω',
        '\u{39f}' => 'O',
        'ϵ' => 'ε',
        'ϕ' => 'φ',
        'ℎ' => 'h',
        '⎣' | '└' => '⌊',
        '⎦' | '┘' => '⌋',
        '⎡' => '⌈',
        '⎤' => '⌉',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{feff}' | '$' | '`' | '~' => ' ',
        '\u{ff01}'..='\u{ff5e}' => ascii(code - 0xfee0),
        // Thirteen styled alphabets, each A–Z then a–z.
        '\u{1d400}'..='\u{1d6a3}' => match (code - 0x1d400) % 52 {
            upper @ 0..26 => ascii(u32::from('A') + upper),
            lower => ascii(u32::from('a') + lower - 26),
        },
        _ => c,
    }
}

pub(super) fn vulgar_fraction(c: char) -> Option<(char, char)> {
    const FRACTIONS: &str = "½⅓⅔¼¾⅕⅛";
    translate(c, FRACTIONS, "1121311").zip(translate(c, FRACTIONS, "2334458"))
}

/// What a word means wherever it stands, even inside a longer run such as `nlogn`.
pub(super) fn mathematical_word(word: &str) -> Option<Kind> {
    let plain = |op| Builtin::Plain(op);
    let builtin = match word {
        "O" | "o" => plain(Op::BigO),
        _ => match word.to_ascii_lowercase().as_str() {
            "log" => plain(Op::Log),
            "lg" => plain(Op::Lg),
            "ln" => plain(Op::Ln),
            "sqrt" | "isqrt" | "√" => plain(Op::Sqrt),
            "floor" | "int" => plain(Op::Floor),
            "ceil" | "ceiling" => plain(Op::Ceil),
            "factorial" => plain(Op::Factorial),
            "sin" => plain(Op::Sin),
            "cos" => plain(Op::Cos),
            "max" => plain(Op::Max),
            "min" => plain(Op::Min),
            "theta" | "bigtheta" | "Θ" => plain(Op::Theta),
            "bigo" | "bigoh" => plain(Op::BigO),
            "omega" | "bigomega" | "Ω" => plain(Op::Omega),
            "cbrt" | "∛" => Builtin::CubeRoot,
            "exp" => Builtin::Exp,
            "frac" | "dfrac" | "tfrac" | "cfrac" => Builtin::Fraction,
            "binom" | "dbinom" | "binomial" | "comb" => Builtin::Binomial,
            "pow" => Builtin::Power,
            "sum" | "Σ" => Builtin::Sum,
            "pi" => return Some(Kind::Constant("π".into())),
            "alpha" => return Some(Kind::Constant("α".into())),
            "epsilon" => return Some(Kind::Constant("ε".into())),
            _ => return None,
        },
    };
    Some(Kind::Builtin(builtin))
}

/// What a whole word of the prose around a recurrence means.
pub(super) fn connective(word: &str) -> Option<Kind> {
    Some(match word.to_ascii_lowercase().as_str() {
        "if" | "for" | "when" | "whenever" => Kind::For,
        "where" | "with" | "and" | "otherwise" | "else" | "given" | "let" | "solve" | "the"
        | "recurrence" | "relation" | "base" | "case" | "cases" | "initial" | "condition"
        | "conditions" | "assume" | "assuming" | "suppose" | "that" | "all" | "every"
        | "integer" | "integers" | "return" => Kind::Break,
        "then" => Kind::Sign(':'),
        "to" => Kind::Through,
        "mod" => Kind::Sign('%'),
        _ => return None,
    })
}
