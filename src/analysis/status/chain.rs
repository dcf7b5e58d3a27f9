//! The whole assessment from fish to reference points, for the sample itself or for a bootstrap sample of it.

use super::{Input, Row};
use crate::analysis::catch_curve::{self, Frequency, Limb, Mortality};
use crate::analysis::prelude::*;
use crate::analysis::stock::Cohort;
use crate::analysis::{
    age_length_key, compare_groups, growth, length_catch_curve, maturity, natural_mortality,
};
use crate::biology::growth::VonBertalanffy;
use crate::biology::per_recruit::Life;
use crate::biology::per_recruit::reference::Solver;
use crate::input::Record;
use crate::numeric::random::{Stream, log_sd};
use crate::numeric::{exp, pow};

enum GrowthFrom {
    Given(VonBertalanffy),
    Fish(Box<growth::Step>),
}

enum ZFrom {
    Given(f64),
    Ages { input: catch_curve::Input, sample: Sample, z: f64, dispersion: f64 },
    Key(age_length_key::Key),
    Lengths(length_catch_curve::Step),
}

pub struct Chain {
    pub input: Input,
    growth: GrowthFrom,
    maturity: Option<maturity::Step>,
    z: ZFrom,
    /// The ages by area, and the settings of their catch curves.
    areas: Option<(Sample, catch_curve::Settings)>,
}

/// The stock as one sample shows it.
#[derive(Clone)]
pub struct State {
    pub growth: VonBertalanffy,
    pub cohort: Cohort,
    pub z: f64,
    pub z_se: Option<f64>,
    pub m: f64,
    pub m_log_sd: f64,
}

/// First capture as a step found it: whether it is by age, and its 50% and 95% points.
type Capture = Result<(bool, f64, Option<f64>)>;

fn default_input<T: Record>() -> Result<T> {
    T::from_json(&object([]).into())
}

fn from_limb((frequency, limb): (Frequency, Limb)) -> Result<(Mortality, Capture)> {
    let found = limb.chosen()?;
    Ok((
        found,
        catch_curve::selection(&frequency, &limb, found.z)
            .map(|selection| (true, selection.x50, selection.x95)),
    ))
}

fn z_step(input: &Input, data: &dyn Data, notes: &mut Notes) -> Result<ZFrom> {
    let steps = &input.steps;
    let step = match (&steps.catch_curve, &steps.age_length_key, &steps.length_catch_curve, input.z) {
        (None, Some(key), None, _) => {
            let (key, _) = age_length_key::Key::new(key, data.step("age-length-key"))?;
            let (frequency, limb) = key.limb(None)?;
            catch_curve::check_limb(&frequency, &limb, limb.chosen()?, notes);
            return Ok(ZFrom::Key(key));
        }
        (None, None, Some(lengths), _) => {
            return Ok(ZFrom::Lengths(length_catch_curve::Step::new(
                lengths,
                data.step("length-catch-curve"),
                notes,
            )?));
        }
        (None, None, None, Some(z)) => return Ok(ZFrom::Given(z)),
        (None, None, None, None) if !data.is_present() => {
            refuse!("missing", "z", "Total mortality, Z is needed, or a table of aged fish.")
        }
        (step, None, None, _) => step.clone().map_or_else(default_input, Ok)?,
        _ => refuse!("inconsistent", "steps", "Give one step for Z, not several."),
    };
    let sample = data.step("catch-curve").sample(&catch_curve::needs())?;
    let frequency = step.frequency(&sample)?;
    let limb = Limb::new(&frequency, &step.settings)?;
    catch_curve::check_limb(&frequency, &limb, limb.chosen()?, notes);
    catch_curve::check_sample(&sample, &frequency, notes);
    Ok(ZFrom::Ages { z: limb.chosen()?.z, dispersion: limb.dispersion(), input: step, sample })
}

impl Chain {
    pub fn new(input: &Input, data: &dyn Data, notes: &mut Notes) -> Result<Self> {
        let steps = &input.steps;
        let growth = match (&steps.growth, &input.growth) {
            (None, Some(given)) => GrowthFrom::Given(given.curve()),
            (None, None) if !data.is_present() => {
                refuse!("missing", "growth", "Growth (L∞, K and t₀) is needed, or a table of aged fish.")
            }
            (step, _) => GrowthFrom::Fish(Box::new(growth::Step::new(
                &step.clone().map_or_else(default_input, Ok)?,
                data.step("growth"),
                notes,
            )?)),
        };
        let maturity = steps
            .maturity
            .as_ref()
            .map(|step| maturity::Step::new(step, data.step("maturity")))
            .transpose()?;
        let z = z_step(input, data, notes)?;
        let areas = match (&input.group_by, &z) {
            (None, _) => None,
            (Some(column), ZFrom::Ages { input, .. }) => {
                let needs = [catch_curve::needs(), vec![Need::group(Some(column))]].concat();
                Some((data.step("catch-curve").sample(&needs)?, input.settings.clone()))
            }
            _ => refuse!(
                "inconsistent",
                "group_by",
                "Areas from the table need Z from the catch curve. Otherwise type Z by area."
            ),
        };
        Ok(Self { input: input.clone(), growth, maturity, z, areas })
    }

    pub fn areas(&self, notes: &mut Notes) -> Result<Vec<(String, f64)>> {
        let Some((sample, settings)) = &self.areas else { return Ok(Vec::new()) };
        let keep = |(name, found): (String, Result<Mortality>)| {
            let z = found.ok().map(|found| found.z).filter(|z| *z > 0.0);
            if z.is_none() {
                notes.warn(
                    "group_left_out",
                    "group_by",
                    format!("{} has no descending limb, so it has no rows.", quoted(&name)),
                );
            }
            Some((name, z?))
        };
        Ok(compare_groups::z_by_group(sample, settings)?.1.into_iter().filter_map(keep).collect())
    }

    /// What the bootstrap varies, in words.
    pub fn varied(&self) -> Vec<&'static str> {
        let resampled = [
            (true, "M"),
            (!matches!(self.z, ZFrom::Given(_)) || self.input.z_se.is_some(), "Z"),
            (matches!(self.growth, GrowthFrom::Fish(_)), "growth"),
            (self.maturity.is_some(), "maturity"),
            (self.finds_capture(), "first capture"),
        ];
        resampled.into_iter().filter(|(is, _)| *is).map(|(_, name)| name).collect()
    }

    fn finds_capture(&self) -> bool {
        let cohort = &self.input.cohort;
        !matches!(self.z, ZFrom::Given(_))
            && (self.input.steps.capture || cohort.age_capture.or(cohort.length_capture).is_none())
    }

    pub fn has_m_step(&self) -> bool {
        self.input.steps.natural_mortality.is_some() || self.input.m.is_none()
    }

    /// The inputs of the estimators of M, under this growth curve and maturity.
    pub fn life_history(&self, growth: &VonBertalanffy, cohort: &Cohort) -> natural_mortality::Input {
        let own = natural_mortality::Input::of(growth, cohort, self.input.age_max, self.input.temperature);
        let Some(step) = &self.input.steps.natural_mortality else { return own };
        // The step's own values come first, except those that the chain itself estimates.
        let maturity = if self.maturity.is_some() || step.age_maturity.or(step.length_maturity).is_none() {
            &own
        } else {
            step
        };
        natural_mortality::Input {
            growth: own.growth.clone(),
            weight: if step.weight.winf(Some(growth.linf)).is_some() { &step.weight } else { &own.weight }
                .clone(),
            age_max: step.age_max.or(own.age_max),
            temperature: step.temperature.or(own.temperature),
            age_maturity: maturity.age_maturity,
            length_maturity: maturity.length_maturity,
            ..step.clone()
        }
    }

    /// The main stock under the growth curves of a few bootstrap samples, each with the M that follows from it.
    pub fn under_other_fits(&self, main: &State) -> Vec<State> {
        let GrowthFrom::Fish(step) = &self.growth else { return Vec::new() };
        let state = |seed: u32| {
            let growth = step.curve(Some(seed))?;
            Some(State {
                growth,
                m: self.m(&self.life_history(&growth, &main.cohort)).ok()?.0,
                ..main.clone()
            })
        };
        // The extremes of 39 draws span 95% on average. A very large sample leaves no doubt worth the wait.
        (0..if step.fish() <= 20_000.0 { 39 } else { 0 }).filter_map(state).collect()
    }

    /// The age of the oldest fish behind Z, if ages give Z.
    pub fn oldest(&self) -> Option<f64> {
        match &self.z {
            ZFrom::Ages { sample, .. } => Some(catch_curve::oldest_in(sample)),
            ZFrom::Key(key) => key.ages().last().copied(),
            _ => None,
        }
    }

    /// M and the standard deviation of its logarithm.
    pub fn m(&self, life_history: &natural_mortality::Input) -> Result<(f64, f64)> {
        match self.input.m.filter(|_| !self.has_m_step()) {
            Some(m) => Ok((m, log_sd(self.input.m_cv))),
            None => life_history
                .combined()
                .map(|combined| (combined.m, combined.log_sd))
                .ok_or_else(|| Problem::new("no_estimate", "m", "No estimate of M is included.")),
        }
    }

    fn total_mortality(
        &self,
        growth: &VonBertalanffy,
        resample: Option<(u32, &mut Stream)>,
    ) -> Result<(Mortality, Capture)> {
        let jitter = |found: Mortality, stream: &mut Stream| Mortality {
            z: found.z * exp(stream.normal() * found.se.unwrap_or(0.0) / found.z),
            ..found
        };
        match &self.z {
            ZFrom::Given(z) => {
                let given = Mortality { z: *z, se: self.input.z_se, lower: None, upper: None };
                let capture = Err(Problem::new("missing", "length_capture", "First capture is needed."));
                Ok((resample.map_or(given, |(_, stream)| jitter(given, stream)), capture))
            }
            ZFrom::Key(key) => from_limb(key.limb(resample.map(|pair| pair.1))?),
            ZFrom::Ages { input, sample, z, dispersion } => {
                let fit = |sample: &Sample| {
                    input
                        .frequency(sample)
                        .and_then(|frequency| Ok((Limb::new(&frequency, &input.settings)?, frequency)))
                        .and_then(|(limb, frequency)| from_limb((frequency, limb)))
                };
                match resample {
                    None => fit(sample),
                    // Rates and scaled numbers are not fish that can be drawn again.
                    Some((_, stream)) if input.fish_aged.is_some() || !sample.is_counted() => {
                        fit(sample).map(|(found, capture)| (jitter(found, stream), capture))
                    }
                    // Strong and weak year classes scatter the counts more than resampling fish does.
                    Some((seed, _)) => fit(&sample.resampled(seed)).map(|(found, capture)| {
                        (Mortality { z: z * pow(found.z / z, dispersion.sqrt()), ..found }, capture)
                    }),
                }
            }
            ZFrom::Lengths(step) => {
                let resampled = resample
                    .as_ref()
                    .filter(|_| step.sample.is_counted())
                    .map(|(seed, _)| step.sample.resampled(*seed));
                let found = step.fit(
                    growth,
                    &resampled.as_ref().unwrap_or(&step.sample).counts,
                    &mut Notes::default(),
                )?;
                let chosen = resample
                    .filter(|_| resampled.is_none())
                    .map_or(found.chosen, |(_, stream)| jitter(found.chosen, stream));
                let no_limb = || {
                    Problem::new(
                        "no_ascending_limb",
                        "length_capture",
                        "The lengths do not show where capture starts.",
                    )
                };
                Ok((
                    chosen,
                    found
                        .selection
                        .map(|selection| (false, selection.x50, selection.x95))
                        .ok_or_else(no_limb),
                ))
            }
        }
    }

    /// The stock from the sample itself or, with a stream, from a bootstrap sample and a draw of M.
    pub fn state(&self, mut stream: Option<&mut Stream>) -> Result<State> {
        let seed = stream.as_mut().map(|stream| stream.seed());
        let growth = match &self.growth {
            GrowthFrom::Given(curve) => *curve,
            GrowthFrom::Fish(step) => {
                step.curve(seed).ok_or_else(|| Problem::new("no_fit", "growth", "No growth curve fits."))?
            }
        };
        let mut cohort = self.input.cohort.clone();
        if let Some(step) = &self.maturity {
            let resampled = seed.map(|seed| step.sample.resampled(seed));
            let ((x50, x95), scale) =
                (step.fit(&resampled.as_ref().unwrap_or(&step.sample).counts)?.points(), step.to_standard()?);
            [
                (cohort.age_maturity, cohort.upper.age_maturity_95),
                (cohort.length_maturity, cohort.upper.length_maturity_95),
            ] = placed(step.role == Role::Age, x50 * scale, x95.map(|x| x * scale));
        }
        let (found, capture) = self.total_mortality(&growth, seed.zip(stream.as_deref_mut()))?;
        found.values()?;
        if self.finds_capture() {
            let (by_age, x50, x95) = capture.map_err(|problem| {
                Problem::new(
                    problem.code,
                    "length_capture",
                    format!("{} Give the size at first capture.", problem.message),
                )
            })?;
            [
                (cohort.age_capture, cohort.upper.age_capture_95),
                (cohort.length_capture, cohort.upper.length_capture_95),
            ] = placed(by_age, x50, x95);
        }
        let (m, m_log_sd) = self.m(&self.life_history(&growth, &cohort))?;
        let m = stream.map_or(m, |stream| m * exp(m_log_sd * stream.normal()));
        Ok(State { growth, cohort, z: found.z, z_se: found.se, m, m_log_sd })
    }

    pub fn life(&self, state: &State) -> Result<Life> {
        state.cohort.life(state.growth, state.m, (self.input.age_limit, "age_limit"))
    }

    /// A row for each area. `names` are those of the growth curve and of the source of M.
    pub fn assess(&self, state: &State, areas: &[(String, f64)], names: (&str, &str)) -> Result<Vec<Row>> {
        let life = self.life(state)?;
        let model = life.continuous();
        let solver = Solver::new(&*model, life.m);
        let (m, f01, f_spr) =
            (life.m, solver.f_slope(0.1), life.maturity.and_then(|_| solver.f_spr(self.input.spr_target)));
        let row = |(area, z): &(String, f64)| {
            let f = Some(z - m).filter(|f| *f >= 0.0);
            let over = |other: Option<f64>| Some(f? / other?);
            Row {
                area: area.clone(),
                growth: names.0.into(),
                estimator: names.1.into(),
                z: *z,
                m,
                z_below_m: f.is_none(),
                f,
                f01,
                f_spr,
                spr: life.maturity.and(f).map(|f| solver.spr(f)),
                f_over_f01: over(f01),
                f_over_f_spr: over(f_spr),
                f_over_z: over(Some(*z)),
                f_over_m: over(Some(m)),
            }
        };
        Ok(areas.iter().map(row).collect())
    }

    /// The state's own row.
    pub fn row(&self, state: &State) -> Result<Row> {
        Ok(self.assess(state, &[(String::new(), state.z)], ("", ""))?.remove(0))
    }
}

fn placed(by_age: bool, x50: f64, x95: Option<f64>) -> crate::analysis::stock::OgiveInput {
    if by_age { [(Some(x50), x95), (None, None)] } else { [(None, None), (Some(x50), x95)] }
}
