//! ELEFAN's score of a growth curve (Pauly and David 1981), by the conventions of TropFishR.

use crate::numeric::{decay, exp, ln, pow};
use std::f64::consts::TAU;

/// L∞, K, the anchor, and the amplitude and summer point of Somers's (1988) seasonal curve.
#[derive(Clone, Copy, Debug)]
pub struct Curve {
    pub linf: f64,
    pub k: f64,
    pub anchor: f64,
    pub amplitude: f64,
    pub summer: f64,
}

impl Curve {
    fn season(&self, time: f64) -> f64 {
        if self.amplitude == 0.0 { 0.0 } else { self.amplitude / TAU * libm::sin(TAU * (time - self.summer)) }
    }

    /// The length at this time of the cohort that had none at `birth`.
    pub fn length(&self, birth: f64, time: f64) -> f64 {
        self.linf * (1.0 - exp(-self.k * (time - birth + self.season(time) - self.season(birth))))
    }

    /// The years for which a cohort is followed.
    pub fn life(&self) -> f64 {
        (ln(20.0) / self.k).ceil()
    }
}

/// Peaks become positive and troughs negative, whatever the number of fish.
fn restructure(counts: &[f64], window: usize) -> Vec<f64> {
    let (half, last) = (window / 2, counts.len() - 1);
    let near = |i: usize| &counts[i.saturating_sub(half)..=(i + half).min(last)];
    let quotient = |i: usize| {
        if counts[i] > 0.0 { counts[i] * window as f64 / near(i).iter().sum::<f64>() } else { 0.0 }
    };
    let mean = (0..=last).map(quotient).sum::<f64>() / counts.len() as f64;
    let value = |i: usize| match quotient(i) / mean - 1.0 {
        value if value > 0.0 => {
            value * 0.5_f64.powi((window - near(i).iter().filter(|n| **n > 0.0).count()) as i32)
        }
        _ if i == last => 0.0,
        value if i + 1 == last => 0.5 * value,
        value => value,
    };
    let values: Vec<f64> = (0..=last).map(value).collect();
    let [positive, negative] =
        [1.0, -1.0].map(|sign| values.iter().map(|value| (sign * value).max(0.0)).sum::<f64>());
    let scaled = |value: &f64| match *value {
        value if value >= 0.0 => value,
        -1.0 => 0.0,
        value => value * positive / negative,
    };
    values.iter().map(scaled).collect()
}

/// A time, with what every curve needs of its place in the year.
#[derive(Clone, Copy)]
pub struct Date {
    pub time: f64,
    share: f64,
    sine: f64,
    cosine: f64,
}

impl Date {
    fn new(time: f64) -> Self {
        let share = time - time.floor();
        let (sine, cosine) = libm::sincos(TAU * share);
        Self { time, share, sine, cosine }
    }
}

/// What a curve gains by passing through a class.
#[derive(Clone, Copy)]
struct Class {
    /// The first class of its peak, or of itself if it is in none.
    peak: u32,
    value: f64,
    /// The highest value of its peak.
    top: f64,
}

/// One date's sample.
#[derive(Clone)]
pub struct Restructured {
    pub date: Date,
    /// For each class. The classes of a peak have their own values too.
    pub values: Vec<f64>,
    classes: Vec<Class>,
    /// The sum of its peaks' highest values.
    available: f64,
}

impl Restructured {
    pub fn new(time: f64, counts: &[f64], window: usize) -> Self {
        let mut values = vec![0.0; counts.len()];
        if let Some((first, last)) =
            counts.iter().position(|n| *n > 0.0).zip(counts.iter().rposition(|n| *n > 0.0))
        {
            values[first..=last].copy_from_slice(&restructure(&counts[first..=last], window));
        }
        let plain = |(i, value): (usize, &f64)| Class { peak: i as u32, value: *value, top: *value };
        let (mut classes, mut available) = (values.iter().enumerate().map(plain).collect::<Vec<_>>(), 0.0);
        for run in classes.split_mut(|class| class.value <= 0.0).filter(|run| !run.is_empty()) {
            let (peak, top) = (run[0].peak, run.iter().fold(0.0, |top, class| class.value.max(top)));
            run.iter_mut().for_each(|class| (class.peak, class.top) = (peak, top));
            available += top;
        }
        Self { date: Date::new(time), values, classes, available }
    }
}

#[derive(Clone)]
pub struct Samples {
    pub each: Vec<Restructured>,
    /// The start of the first class, and the width of each.
    pub start: f64,
    pub width: f64,
}

impl Samples {
    /// The available sum of peaks.
    pub fn asp(&self) -> f64 {
        self.each.iter().map(|sample| sample.available).sum()
    }

    /// The explained sum of peaks.
    pub fn esp(&self, curve: &Curve) -> f64 {
        let (yearly, life, at_birth) = (exp(-curve.k), curve.life(), curve.season(curve.anchor));
        let (top, scale) = ((curve.linf - self.start) / self.width, curve.linf / self.width);
        let (summer, anchor) = (Date::new(curve.summer), curve.anchor - curve.anchor.floor());
        let mut sum = 0.0;
        for sample in &self.each {
            let Date { share, sine, cosine, .. } = sample.date;
            let age = share - anchor + if share < anchor { 1.0 } else { 0.0 };
            let season = curve.amplitude / TAU * (sine * summer.cosine - cosine * summer.sine);
            // Older cohorts are longer, so those that hit one peak come one after another.
            let (mut peak, mut counted) = (u32::MAX, 0.0);
            let mut gap = scale * decay(curve.k * (age + season - at_birth));
            for _ in 0..(life - age + 1.0) as u32 {
                let place = top - gap;
                gap *= yearly;
                if place < 0.0 {
                    continue;
                }
                let Some(class) = sample.classes.get(place as u32 as usize) else { break };
                // A peak that is hit again counts once, at its highest. Arithmetic is quicker here than a branch.
                let again = f64::from(u8::from((class.peak == peak) & (class.value > 0.0)));
                let worth = class.value + again * (class.top - class.value);
                sum += worth - again * counted;
                (peak, counted) = (class.peak, worth);
            }
        }
        sum
    }

    pub fn score(&self, esp: f64) -> f64 {
        pow(10.0, esp / self.asp()) / 10.0
    }
}
