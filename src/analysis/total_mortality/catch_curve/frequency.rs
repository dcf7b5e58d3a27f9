//! Numbers of fish in consecutive age classes.

use crate::analysis::prelude::*;
use crate::numeric::{class_of, extent};

#[derive(Clone, Debug)]
pub struct Frequency {
    /// The age at which the first class starts.
    pub first: f64,
    /// The years in a class.
    pub width: f64,
    /// An age that is absent from the table is a zero here.
    pub counts: Vec<f64>,
    /// Whether the last class holds all older fish too.
    pub plus: bool,
    /// How far into its class the mean fish is: zero unless ages are decimal.
    pub offset: f64,
    /// Whether the counts are numbers of fish, and not rates or scaled numbers.
    pub counted: bool,
}

impl Frequency {
    pub fn from_sample(sample: &Sample, plus_age: Option<f64>) -> Result<Self> {
        let column = sample.required(Role::Age);
        let marked = column.open.iter().map(|&i| column.values[i]);
        let plus_age = marked.chain(plus_age).reduce(f64::min);
        let mut frequency = Self::new(&column.values, &sample.counts, column.class_width, plus_age)?;
        frequency.counted = sample.is_counted();
        Ok(frequency)
    }

    /// Tallies ages, passing over NaN: in classes of `width` from the youngest, or else in whole years.
    /// Fish of `plus_age` and over share the last class.
    pub fn new(ages: &[f64], counts: &[f64], width: Option<f64>, plus_age: Option<f64>) -> Result<Self> {
        let (are_classes, width) = (width.is_some(), width.unwrap_or(1.0));
        let fish = || ages.iter().zip(counts).filter(|(age, count)| !age.is_nan() && **count > 0.0);
        let (youngest, oldest) = extent(fish().map(|(age, _)| *age));
        if youngest > oldest {
            refuse!("no_fish", "data", "The table holds no aged fish.");
        }
        let top = plus_age.filter(|plus| *plus <= oldest).map_or(oldest, |plus| plus.max(youngest));
        let first = if !are_classes { (youngest + 1e-9).floor() } else { youngest };
        let last = class_of(top - first, width) as usize;
        if last > 2000 {
            refuse!("too_many", "data", "The ages make more than 2,000 classes. Check their unit.");
        }
        let (mut tally, mut into_class) = (vec![0.0; last + 1], 0.0);
        for (age, count) in fish() {
            let class = class_of(age - first, width);
            tally[(class as usize).min(last)] += count;
            into_class += count * (age - first - class as f64 * width);
        }
        let offset = into_class / tally.iter().sum::<f64>();
        Ok(Self {
            first,
            width,
            counts: tally,
            plus: plus_age.is_some_and(|plus| plus <= oldest),
            offset,
            counted: true,
        })
    }

    pub fn age(&self, class: usize) -> f64 {
        self.first + class as f64 * self.width
    }

    pub fn ages(&self) -> Vec<f64> {
        (0..self.counts.len()).map(|class| self.age(class)).collect()
    }

    pub fn total(&self) -> f64 {
        self.counts.iter().sum()
    }

    /// The same shape, as if `fish` had been counted. Intervals then reflect the fish really aged.
    pub fn scaled_to(mut self, fish: f64) -> Self {
        let factor = fish / self.total();
        self.counts.iter_mut().for_each(|count| *count *= factor);
        Self { counted: true, ..self }
    }

    /// A Poisson bootstrap sample. Rates and scaled numbers are not fish that can be drawn again, and stay.
    pub fn resampled(&self, stream: &mut Stream) -> Self {
        let draw = |count: &f64| if self.counted { stream.poisson(*count) } else { *count };
        Self { counts: self.counts.iter().map(draw).collect(), ..*self }
    }

    /// The class with the most fish, apart from a plus group.
    pub fn peak(&self) -> usize {
        let classes = self.counts.len() - usize::from(self.plus);
        (0..classes).fold(0, |best, class| if self.counts[class] > self.counts[best] { class } else { best })
    }
}
