//! The names of species as people write them.

use super::numbers::is_missing;
use crate::text::{among, fold};

/// Two names are near when no more than one letter in this many differs.
const LETTERS_PER_SLIP: usize = 6;

/// Those who named most fished species, and what stands between two authors.
const AUTHORS: &str = "& et linnaeus linne cuvier valenciennes bloch schneider forsskal lacepede bleeker ruppell gunther \
    walbaum richardson jordan gill poey hamilton risso mitchill lowe steindachner pallas bennett fabricius boulenger";

fn words(name: &str) -> Vec<&str> {
    name.split(|c: char| c.is_whitespace() || c == '_').filter(|word| !word.is_empty()).collect()
}

fn letters(words: &[&str]) -> String {
    fold(&words.concat()).chars().filter(|c| c.is_alphanumeric()).collect()
}

/// How many of the words are the name itself: those before the first capital or bracket, from the third on.
fn before_author(words: &[&str]) -> usize {
    words.iter().skip(2).position(|word| !word.starts_with(char::is_lowercase)).map_or(words.len(), |i| i + 2)
}

/// The form in which two spellings of one species are equal, and empty for no name. An authority is dropped only if it
/// has its year or is Linnaeus's "L.", since "Snapper (Gulf)" and "Snapper (Atlantic)" must not be pooled.
pub fn key(name: &str) -> String {
    if is_missing(name.trim()) {
        return String::new();
    }
    let words = words(name);
    let last = words.last().map_or("", |word| word.trim_matches(['(', ')', '[', ']']));
    let year = last.rsplit(',').next().and_then(|year| year.parse::<u16>().ok());
    let (own, is_dated) = (before_author(&words), year.is_some_and(|year| (1753..2100).contains(&year)));
    let has_author = words[own..].iter().any(|word| word.contains(char::is_alphabetic));
    letters(if (is_dated && has_author) || last == "L." { &words[..own] } else { &words })
}

/// The same without the author or the brackets that follow a genus and its species, as a book may add. Any other word
/// is part of the name: "Pargo rojo Chico" is another fish than "Pargo rojo".
pub fn binomial(name: &str) -> String {
    let words = words(name);
    let is_latin = words.get(1).is_some_and(|epithet| epithet.starts_with(char::is_lowercase));
    let (own, rest) = words.split_at(before_author(&words));
    let is_aside = rest.first().is_some_and(|word| word.starts_with(['(', '[']))
        || rest.iter().any(|word| among(AUTHORS, fold(word).trim_end_matches([',', '.'])));
    if is_latin && is_aside { letters(own) } else { key(name) }
}

/// How far apart two names are, if they are near enough to offer one for the other.
pub fn nearness(name: &str, other: &str) -> Option<usize> {
    let (own, others) = (words(name), words(other));
    if let ([genus, epithet, ..], [other_genus, other_epithet, ..]) = (&own[..], &others[..]) {
        let (genus, other_genus) = (letters(&[genus]), letters(&[other_genus]));
        let is_shortened = genus.starts_with(&other_genus) || other_genus.starts_with(&genus);
        if is_shortened && letters(&[epithet]) == letters(&[other_epithet]) {
            return Some(0);
        }
    }
    let (own, others) = (binomial(name), binomial(other));
    let most = own.len().min(others.len()) / LETTERS_PER_SLIP;
    let is_comparable = own.len().abs_diff(others.len()) <= most && own.len() <= 100;
    is_comparable.then(|| strsim::osa_distance(&own, &others)).filter(|slips| *slips <= most)
}
