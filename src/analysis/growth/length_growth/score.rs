//! ELEFAN's score of a growth curve (Pauly and David 1981), by the conventions of TropFishR.

use crate::numeric::{exp, ln, pow};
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

/// One date's sample.
#[derive(Clone)]
pub struct Restructured {
    pub time: f64,
    /// For each class. The classes of a peak have their own values too.
    pub values: Vec<f64>,
    /// For each class of a peak: the peak's highest class.
    peak: Vec<usize>,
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
        let classes: Vec<usize> = (0..values.len()).collect();
        let (mut peak, mut available) = (classes.clone(), 0.0);
        for run in classes.split(|i| values[*i] <= 0.0).filter(|run| !run.is_empty()) {
            let top = run.iter().fold(run[0], |top, &i| if values[i] > values[top] { i } else { top });
            run.iter().for_each(|&i| peak[i] = top);
            available += values[top];
        }
        Self { time, values, peak, available }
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
        let mut sum = 0.0;
        for sample in &self.each {
            let mut age = (sample.time - curve.anchor).rem_euclid(1.0);
            let mut to_go = exp(-curve.k * (age + curve.season(sample.time) - at_birth));
            // Older cohorts are longer, so those that hit one peak come one after another.
            let (mut peak, mut counted) = (usize::MAX, 0.0_f64);
            while age <= life {
                let place = top - scale * to_go;
                (age, to_go) = (age + 1.0, to_go * yearly);
                if place < 0.0 {
                    continue;
                }
                let Some(&value) = sample.values.get(place as usize) else { break };
                let own = sample.peak[place as usize];
                // A peak that is hit again counts once, at its highest.
                let worth = if own == peak { sample.values[own] } else { value };
                sum += worth - if own == peak { counted } else { 0.0 };
                (peak, counted) = (if value > 0.0 { own } else { usize::MAX }, worth);
            }
        }
        sum
    }

    pub fn score(&self, esp: f64) -> f64 {
        pow(10.0, esp / self.asp()) / 10.0
    }
}
