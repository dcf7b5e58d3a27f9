//! Total mortality from lengths: the length-converted catch curve (Pauly 1983) and the mean length
//! (Beverton and Holt 1956).

use super::catch_curve::{Mortality, Selection, compare_with_m};
use super::lengths::{CLASS_WIDTH, class_width};
use super::prelude::*;
use super::stock::{self, Growth};
use crate::biology::growth::VonBertalanffy;
use crate::numeric::distributions::Z_95;
use crate::numeric::regression::Line;
use crate::numeric::summary::{Moments, Sorted};
use crate::numeric::{class_of, exp, extent, finite, ln};

choice! {
    pub enum LengthsAre {
        Midpoints = "midpoints" "Middles of classes",
        LowerBounds = "lower_bounds" "Starts of classes",
    }
}

choice! {
    pub enum Method {
        Regression = "regression" "Length-converted catch curve",
        BevertonHolt = "beverton_holt" "Mean length (Beverton and Holt)",
    }
}

record! {
    pub struct Input {
        growth: Growth = stock::GROWTH,
        lengths_are: Option<LengthsAre> = Field::new("The lengths are", "For a table of classes with counts."),
        class_width: Option<f64> = CLASS_WIDTH,
        first_length: Option<f64> = stock::length("First length")
            .help("In the first class that is fully open to the gear. Empty means the class after the curve's peak."),
        last_length: Option<f64> = stock::length("Last length").help("Empty means the last class under 95% of L∞ before one with under 3 fish."),
        method: Method = Field::new("Method for Z", "").default("\"regression\""),
        m: Option<f64> = stock::M,
    }
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Class {
    /// The midpoint, in cm.
    pub length: f64,
    pub count: f64,
    /// The age at the midpoint; null from L∞ on.
    pub age: Option<f64>,
    /// The count over the years that a fish spends in the class; null if the class reaches L∞.
    pub per_year: Option<f64>,
    pub used: bool,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Output {
    /// By the chosen method.
    #[serde(flatten)]
    pub chosen: Mortality,
    pub regression: Option<Mortality>,
    pub beverton_holt: Option<Mortality>,
    /// The mean length from the first class on.
    pub mean_length: f64,
    pub first_length: f64,
    pub last_length: f64,
    pub class_width: f64,
    pub classes: Vec<Class>,
    /// Catch per year of age, against age.
    pub fitted: Points,
    pub selection: Option<Selection>,
}

/// The fish in their classes, ready to be fitted again on resampled fish or with another growth curve.
pub struct Step {
    input: Input,
    pub sample: Sample,
    /// The start of the first class and the width of each, in cm.
    start: f64,
    width: f64,
    class_of_row: Vec<usize>,
}

impl Step {
    pub fn new(input: &Input, data: &dyn Data, notes: &mut Notes) -> Result<Self> {
        let sample = data.sample(&[Need::new(Role::Length), Need::counts()])?;
        let column = sample.required(Role::Length);
        // With no unit stated, the lengths must be in the growth curve's.
        let to_cm = column.to_standard().unwrap_or(1.0);
        let mut distinct = Sorted::new(column.values.clone()).0;
        distinct.dedup();
        let gap = extent(distinct.windows(2).map(|pair| pair[1] - pair[0])).0;
        let is_even =
            distinct.iter().all(|length| (((length - distinct[0]) / gap + 0.5).fract() - 0.5).abs() < 0.02);
        let is_classed = sample.column(Role::Count).is_some() || column.class_width.is_some();
        let own_width = column.class_width.or(finite(gap).filter(|_| is_classed && is_even));
        let lengths_are =
            if column.class_width.is_some() { Some(LengthsAre::Midpoints) } else { input.lengths_are };
        if own_width.is_some() && lengths_are.is_none() {
            let question = Problem::new(
                "classes_assumed",
                "lengths_are",
                "The lengths are taken as the middles of their classes. Say if they are the starts.",
            );
            notes.warnings.push(
                *LengthsAre::ALL
                    .iter()
                    .fold(question, |q, kind| q.offer(kind.label(), "lengths_are", kind.word())),
            );
        }
        if is_classed && !is_even && input.class_width.is_none() {
            notes.warn(
                "uneven_classes",
                "class_width",
                "The lengths are not evenly spaced, so they were put in new classes. Check the width.",
            );
        }
        let width = class_width(input.class_width, &column.values, own_width)?;
        let half = 0.5 * own_width.unwrap_or(0.0);
        let shift = if lengths_are == Some(LengthsAre::LowerBounds) { half } else { 0.0 };
        let start = if own_width.is_some() {
            distinct[0] + shift - half
        } else {
            class_of(distinct[0], width) as f64 * width
        };
        let class_of_row =
            column.values.iter().map(|length| class_of(length + shift - start, width) as usize).collect();
        let step =
            Self { input: input.clone(), start: start * to_cm, width: width * to_cm, class_of_row, sample };
        step.check_units(to_cm, notes)?;
        Ok(step)
    }

    fn check_units(&self, to_cm: f64, notes: &mut Notes) -> Result<()> {
        let (linf, sample) = (self.input.growth.linf, &self.sample);
        let share_over = |limit: f64| {
            sample.keeping(&|i| sample.values(Role::Length)[i] * to_cm > limit).fish() / sample.fish()
        };
        if share_over(linf) > 0.5 || share_over(0.2 * linf) == 0.0 {
            let (smallest, largest) = extent(sample.values(Role::Length).iter().map(|length| length * to_cm));
            let message = format!(
                "Lengths of {} to {} cm cannot fit a growth curve with L∞ {} cm. What unit are they in?",
                short(smallest),
                short(largest),
                short(linf)
            );
            let question = Problem::new("check_units", "units.length", message);
            return Err(Role::Length.units()[..3]
                .iter()
                .fold(question, |q, unit| q.offer(unit.label(), "units.length", unit.word())));
        }
        if share_over(linf) > 0.05 {
            notes.warn(
                "beyond_linf",
                "growth.linf",
                format!(
                    "{} of the fish are longer than L∞. Check the growth curve and the units.",
                    percent(share_over(linf))
                ),
            );
        }
        Ok(())
    }

    fn classes(&self, growth: &VonBertalanffy, counts: &[f64]) -> Vec<Class> {
        let mut tally = vec![0.0; self.class_of_row.iter().max().map_or(0, |last| last + 1)];
        self.class_of_row.iter().zip(counts).for_each(|(class, count)| tally[*class] += count);
        let class = |(i, count): (usize, f64)| {
            let age = |part: f64| growth.age(self.start + (i as f64 + part) * self.width);
            let per_year = finite(age(1.0) - age(0.0)).map(|years| count / years);
            Class {
                length: self.start + (i as f64 + 0.5) * self.width,
                count,
                age: finite(age(0.5)),
                per_year,
                used: false,
            }
        };
        tally.into_iter().enumerate().map(class).collect()
    }

    fn range(&self, growth: &VonBertalanffy, classes: &[Class]) -> (usize, usize) {
        let place = |length: f64| class_of(length - self.start, self.width).max(0) as usize;
        let height = |i: usize| classes[i].per_year.unwrap_or(0.0);
        let peak = (0..classes.len()).fold(0, |best, i| if height(i) > height(best) { i } else { best });
        let first = self.input.first_length.map_or(peak + 1, place);
        let least = if self.sample.is_counted() { 3.0 } else { f64::MIN_POSITIVE };
        let is_sound = |i: &usize| {
            classes[*i].count >= least && classes[*i].length + 0.5 * self.width <= 0.95 * growth.linf
        };
        let last = self
            .input
            .last_length
            .map_or((first..classes.len()).take_while(is_sound).last().unwrap_or(first), place);
        (first, last.min(classes.len() - 1))
    }

    pub fn fit(&self, growth: &VonBertalanffy, counts: &[f64], notes: &mut Notes) -> Result<Output> {
        let mut classes = self.classes(growth, counts);
        let (first, last) = self.range(growth, &classes);
        if first > last {
            refuse!(
                "too_few_classes",
                "first_length",
                "No length class lies in this range, so there is no descending limb."
            );
        }
        let point = |class: &Class| Some((class.age?, ln(class.per_year.filter(|rate| *rate > 0.0)?), 1.0));
        classes[first..=last].iter_mut().for_each(|class| class.used = point(class).is_some());
        let points: Vec<_> = classes[first..=last].iter().filter_map(point).collect();
        let line = Line::fit(&points).ok_or_else(|| {
            Problem::new(
                "too_few_classes",
                "first_length",
                "The range must hold two classes with fish below L∞.",
            )
        });

        let mut lengths = Moments::default();
        classes[first..].iter().for_each(|class| lengths.add(class.length, class.count));
        let cut = classes[first].length - 0.5 * self.width;
        let (z, slope) = (
            growth.k * (growth.linf - lengths.mean) / (lengths.mean - cut),
            growth.k * (growth.linf - cut) / (lengths.mean - cut).powi(2),
        );
        let se =
            if self.sample.is_counted() { slope * (lengths.variance() / lengths.n).sqrt() } else { f64::NAN };
        let by_mean = Some(Estimate::new(z, se, Z_95).into()).filter(|_| z > 0.0 && lengths.n > 0.0);
        let by_mean = by_mean.ok_or_else(|| {
            Problem::new("beyond_linf", "growth.linf", "The mean length is not below L∞, so it gives no Z.")
        });

        let by_line = line.clone().map(|line| Mortality::from_slope(&line));
        let young = |line: Line| {
            classes[..first]
                .iter()
                .filter_map(move |c| Some((c.length, c.count, exp(line.at(c.age?)) * c.count / c.per_year?)))
                .filter(|c| c.2.is_finite())
        };
        let selection = line
            .clone()
            .and_then(|line| Selection::fit(&young(line).collect::<Vec<_>>(), classes[first].length));
        let (x, y) =
            line.iter().flat_map(|line| points.iter().map(|point| (point.0, exp(line.at(point.0))))).unzip();
        Ok(Output {
            chosen: if self.input.method == Method::Regression {
                by_line.clone()?
            } else {
                by_mean.clone()?
            },
            regression: notes.attempt("regression", by_line),
            beverton_holt: notes.attempt("beverton_holt", by_mean),
            mean_length: lengths.mean,
            first_length: classes[first].length,
            last_length: classes[last].length,
            class_width: self.width,
            fitted: Points { x, y },
            selection: notes.attempt("selection", selection),
            classes,
        })
    }
}

pub fn run(input: &Input, data: &dyn Data, notes: &mut Notes) -> Result<Outcome<Output>> {
    let step = Step::new(input, data, notes)?;
    let output = step.fit(&input.growth.curve(), &step.sample.counts, notes)?;
    if input.growth.k < 0.2 {
        let message = "In slow-growing fish many ages share one length, so Z from lengths is uncertain and leans hard on the growth curve (Pilling and Mees 2000). Use ages if you can.";
        notes.warn("slow_growth", "growth.k", message);
    }
    if output.regression.is_some_and(|found| found.lower.unwrap_or(0.0) <= 0.0) {
        notes.warn(
            "no_descending_limb",
            "first_length",
            "The classes in this range are too few or too scattered to show a descending limb.",
        );
    }
    compare_with_m(output.chosen.z, input.m, notes);
    notes.offer(Quantity::Z, output.chosen.values());
    let capture =
        output.selection.as_ref().map(|found| stock::ogive_values("length_capture", found.x50, found.x95));
    notes.offer(
        Quantity::Capture,
        capture.ok_or_else(|| {
            Problem::new("no_ascending_limb", "data", "The lengths do not show where capture starts.")
        }),
    );
    Outcome::done(output)
}
