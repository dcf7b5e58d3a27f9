//! Headers that are values: the years, dates, ages or lengths across the top of a wide table.

use crate::import::cell::dates::{is_date, month_of};
use crate::import::cell::header::Header;
use crate::import::cell::numbers::{has_figure, lower_bound, split_unit};
use crate::import::table::Heading;
use crate::sample::{Role, Unit};
use crate::text::{among, fold, sex_of};

/// A header such as "20-22", "Age 3", "L20" or "f20".
pub struct Class<'a> {
    pub heading: &'a Heading,
    /// In lower case, and without the X that R puts before a number.
    pub prefix: String,
    pub label: &'a str,
    /// NaN for an open first class.
    pub start: f64,
}

impl<'a> Class<'a> {
    pub fn of(heading: &'a Heading) -> Option<Self> {
        let name = heading.repeats.as_ref().unwrap_or(&heading.name);
        let label = name.trim_start_matches(|c: char| c.is_alphabetic() || " _.:-".contains(c));
        let prefix = fold(name[..name.len() - label.len()].trim_end_matches(|c: char| !c.is_alphabetic()));
        let class = Self {
            heading,
            prefix: if prefix == "x" { String::new() } else { prefix },
            label,
            start: lower_bound(label).unwrap_or(f64::NAN),
        };
        let is_known = class.prefix.is_empty() || class.role().is_some() || class.sex().is_some();
        (has_figure(label) && is_known && year_in(heading).is_none()).then_some(class)
    }

    pub fn sex(&self) -> Option<&'static str> {
        sex_of(&self.prefix)
    }

    pub fn unit(&self) -> Option<Unit> {
        split_unit(self.label).map(|pair| pair.1).or(self.heading.header.unit)
    }

    /// Age or length, if the header or the label that spans it says which.
    pub fn role(&self) -> Option<Role> {
        let (prefix, above) = (Header::new(&self.prefix), &self.heading.header);
        let says = |role: Role| {
            prefix.fit(role) > 0
                || (self.prefix.is_empty() && above.fit(role) > 0)
                || self.unit().is_some_and(|unit| role.units().contains(&unit))
        };
        if self.prefix == "a" {
            Some(Role::Age)
        } else {
            [Role::Age, Role::Length].into_iter().find(|role| says(*role))
        }
    }
}

/// The year in a header such as "1999", "X1999", "n 1999", "1999/00" or "year73".
pub fn year_in(heading: &Heading) -> Option<u32> {
    let name = fold(&heading.name);
    let mut numbers = name.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let is_year = |digits: &&str| {
        digits.len() == 4 && digits.parse().is_ok_and(|year: u32| (1850..2100).contains(&year))
    };
    if let Some(digits) = numbers.clone().find(is_year) {
        return digits.parse().ok();
    }
    let word = name.trim_end_matches(|c: char| !c.is_alphabetic());
    let year: u32 = numbers
        .next()
        .filter(|digits| digits.len() == 2 && among("y yr year ano annee tahun", word))?
        .parse()
        .ok()?;
    Some(year + if year < 50 { 2000 } else { 1900 })
}

/// The header without the X that R puts before a date.
pub fn date_in(heading: &Heading) -> Option<&str> {
    Some(heading.name.strip_prefix('X').unwrap_or(&heading.name)).filter(|name| is_date(name))
}

/// Whether the header says when its sample was taken.
pub fn is_time(heading: &Heading) -> bool {
    let is_month = |word: &str| {
        (3..=10).contains(&word.len()) && month_of(word).is_some() && heading.header.best_fit() == 0
    };
    year_in(heading).is_some()
        || date_in(heading).is_some()
        || fold(&heading.name).split(|c: char| !c.is_alphabetic()).next().is_some_and(is_month)
}

/// The stage in a header such as "III" or "Stage 3".
pub fn stage_in(heading: &Heading) -> Option<&str> {
    let (word, last) = heading.name.rsplit_once([' ', '_']).unwrap_or(("", &heading.name));
    let is_roman = among("I II III IV V VI VII VIII", last);
    let is_named = Header::new(word).fit(Role::Maturity) > 0 || heading.header.fit(Role::Maturity) > 0;
    ((is_roman && word.is_empty()) || (is_named && (is_roman || last.parse::<u8>().is_ok()))).then_some(last)
}
