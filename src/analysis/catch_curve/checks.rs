//! The ways in which a catch curve misleads, after Horn and Sutton (2011).

use super::{Frequency, Limb, Method, Mortality};
use crate::analysis::prelude::*;
use crate::biology::estimators::{Estimator, Trait, Traits, hewitt_hoenig};
use crate::numeric::exp;

/// Horn and Sutton found 200 aged fish too few for a precise Z, and 400 the least that served.
const ENOUGH_FISH: f64 = 400.0;

pub fn compare_with_m(z: f64, m: Option<f64>, notes: &mut Notes) {
    if let Some(m) = m.filter(|m| z < *m) {
        let message = format!(
            "Z ({}) is below M ({}), which cannot be. M may be too high, or old fish too common in the sample.",
            short(z),
            short(m)
        );
        notes.warn("z_below_m", "m", message);
    }
}

/// The stock lives at least as long as its oldest fish, which caps M. A higher M flatters the stock.
pub fn check_longevity(oldest: f64, m: f64, age_max: Option<f64>, notes: &mut Notes) {
    let cap = Estimator::find("hamel_cope")
        .and_then(|estimator| estimator.estimate(&Traits::default().with(Trait::AgeMax, oldest)));
    if let Some(cap) = cap.filter(|cap| *cap < m && age_max.is_none_or(|known| known < oldest)) {
        let message = format!(
            "The sample holds a fish of {} years, which suggests an M of {} at most, not {}. M is likely too high, and F too low.",
            short(oldest),
            short(cap),
            short(m)
        );
        let offer = format!("Use {} years as longevity", short(oldest));
        notes.warnings.push(*Problem::new("m_too_high", "age_max", message).offer(&offer, "age_max", oldest));
    }
}

pub fn check_limb(frequency: &Frequency, limb: &Limb, chosen: Mortality, notes: &mut Notes) {
    let slope = limb.estimate(if frequency.counted { Method::Poisson } else { Method::Regression });
    if slope.as_ref().is_ok_and(|slope| slope.lower.unwrap_or(slope.z) <= 0.0) {
        let message = "The catch does not clearly fall over these ages, so there is no descending limb and Z means little. Try a later first age.";
        notes.warn("no_descending_limb", "first_age", message);
    }
    if limb.first_age < frequency.age(frequency.peak()) {
        notes.warn("before_peak", "first_age", "The first age is before the peak of the catch. Fish not yet fully open to the gear make Z too low.");
    }
    if frequency.counted && (frequency.total() < ENOUGH_FISH || limb.fish() < 100.0) {
        let (all, used) = (short(frequency.total()), short(limb.fish()));
        notes.warn(
            "few_fish",
            "data",
            format!("Only {all} fish were aged, {used} of them in the range. A precise Z takes about 400."),
        );
    }
    // The slope alone is not raised by a range that is cut short, as Chapman-Robson's Z is.
    let z = slope.ok().map(|slope| slope.z).filter(|z| *z > 0.0).unwrap_or(chosen.z);
    let unseen = exp(-z * (limb.last_age() + frequency.width - limb.first_age));
    if matches!(limb.method, Method::ChapmanRobson | Method::ChapmanRobsonCorrected)
        && !limb.plus
        && unseen > 0.05
    {
        let message = format!(
            "At this rate of fall, {} of the fish would be older than {}. Chapman-Robson takes their absence as deaths, so its Z is too high if the ages were cut short. Compare the Poisson estimate.",
            percent(unseen),
            short(limb.last_age())
        );
        notes.warn("ages_cut_short", "last_age", message);
    }
}

pub fn check_oldest(frequency: &Frequency, limb: &Limb, z: f64, oldest: f64, notes: &mut Notes) {
    let expected = limb.fish() * exp(-z * (oldest - limb.first_age));
    if (frequency.counted && expected < 0.01) || z > 3.0 * hewitt_hoenig(oldest) {
        let message = format!(
            "Fish of {} years contradict a lifelong Z of {}: that life span suggests {}. Fishing may be recent or start late in life, or older fish may leave the grounds.",
            short(oldest),
            short(z),
            short(hewitt_hoenig(oldest))
        );
        notes.warn("oldest_fish_contradict", "data", message);
    }
}

/// `later` holds Z from each first age after the chosen one.
pub fn check_drift(chosen: Mortality, later: &mut dyn Iterator<Item = (f64, Mortality)>, notes: &mut Notes) {
    let is_apart = |other: &Mortality| {
        let gap = (other.z - chosen.z).abs();
        gap > 0.25 * chosen.z && other.se.is_some_and(|se| gap > 2.5 * se)
    };
    if let Some((age, other)) = later.filter(|(_, other)| is_apart(other)).last() {
        let message = format!(
            "Z drifts with the first age: it is {} from age {}. Selection or mortality is not constant over these ages.",
            short(other.z),
            short(age)
        );
        notes.warn("z_drifts", "first_age", message);
    }
}

pub fn check_sample(sample: &Sample, frequency: &Frequency, notes: &mut Notes) {
    if !frequency.counted {
        let message = "These are catch rates or scaled numbers, not counts of fish. Chapman-Robson and Poisson need counts: give the number of fish really aged to get their intervals.";
        notes.warn("not_counts", "fish_aged", message);
    } else if frequency.total() > 50_000.0 && sample.column(Role::Count).is_some() {
        notes.warn("scaled_counts", "fish_aged", "So many fish suggest numbers scaled to the catch. If so, give the number really aged, or the intervals are too narrow.");
    }
    if sample.column(Role::Count).is_none() && 10 * sample.left_out > sample.counts.len() {
        notes.warn("unaged_fish", "data", "Many fish have no age. If those aged were picked by length, this Z is biased: use the age-length key.");
    }
    let mut ages = crate::numeric::summary::Sorted::new(sample.values(Role::Age).into()).0;
    ages.dedup();
    if sample.column(Role::Count).is_none()
        && ages.len() == sample.counts.len()
        && ages.iter().all(|age| age.fract() == 0.0)
    {
        notes.warn("no_counts", "columns.count", "Each age appears once, and each row is taken as one fish. If these are classes, choose the column of counts.");
    }
    if sample.column(Role::Count).is_some() && 2 * sample.counts.len() > 3 * ages.len() {
        notes.warn("rows_pooled", "where", "Several rows have the same age and were added together. To look at one area or year, filter the rows.");
    }
}

pub fn check_zeros(limb: &Limb, notes: &mut Notes) {
    let empty: Vec<String> =
        limb.closed().filter(|(_, count)| *count == 0.0).map(|(age, _)| short(age)).collect();
    if !empty.is_empty() {
        notes.warn(
            "zero_counts",
            "data",
            format!(
                "No fish were aged {}. The regressions leave those ages out; the other methods keep them. If a count is only missing, their Z is biased.",
                list(empty)
            ),
        );
    }
}
