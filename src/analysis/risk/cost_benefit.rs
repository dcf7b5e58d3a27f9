//! Whether a way of assessing the stock is worth its cost (Pilling and Mees 2000, chapter 6).

use super::inputs::{UncertainStock, YEARS};
use super::projection::{Future, central_f01, central_stock};
use super::stock_draws::Sampler;
use crate::analysis::common::stock;
use crate::analysis::prelude::*;
use crate::numeric::pow;
use crate::numeric::random::log_sd;

choice! {
    pub enum Benefits {
        Typed = "typed" "benefits|Typed",
        Projected = "projected" "From projections",
    }
}

const fn money(label: &'static str) -> Field {
    Field::number(label, "", 0.0, 1e15).default("0")
}

record! {
    pub struct Method {
        name: String = Field::new("Method", "").default_name("Method"),
        capital: f64 = money(phrase!("Capital cost").0),
        yearly_cost: f64 = money(phrase!("Yearly cost").0),
        bias: f64 = Field::number("Bias in Z", "share", -0.9, 10.0).help("0.2 means that Z comes out 20% too high.").default("0"),
        cv: f64 = Field::number("CV of Z", "", 0.0, 5.0).default("0"),
        r#yield: Vec<f64> = Field::number("Yield by year", "t", 0.0, 1e15).help("From year 1. The last value carries on.").most(100),
        spare_ssb: Vec<f64> = Field::number("SSB above the limit, by year", "t", -1e15, 1e15).help("From year 1. The last value carries on.").most(100),
    }
}

record! {
    pub struct Input {
        ..stock: UncertainStock,
        methods: Vec<Method> = Field::new("Assessment methods", "").most(6),
        discount_rate: f64 = Field::number("Discount rate", "share per year", 0.0, 1.0).default("0.08").slider(0.0, 0.2),
        years: usize = YEARS,
        price: Option<f64> = Field::number("Price of a tonne", "", 0.0, 1e15).help("In the currency of the costs."),
        benefits: Benefits = Field::new("Benefits", "").default("\"typed\""),
        f_start: Option<f64> = stock::fishing(phrase!("F before management").0).help("Empty means the target."),
        f_target: Option<f64> = Field::number("Target F", "per year", 0.001, 100.0).help("Empty means F0.1."),
        largest_change: f64 = Field::number("Largest yearly change in F", "share", 0.01, 10.0).help("0.5 lets F rise by half, or fall by a third.").default("0.5"),
        draws: usize = Field::number("Draws", "", 20.0, 10_000.0).default("500"),
    }
}

/// A stream of benefits, in tonnes from year 1, and what it is worth.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Worth {
    pub tonnes: Vec<f64>,
    /// Its discounted value less the discounted costs.
    pub net_present_worth: f64,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Appraisal {
    pub name: String,
    /// From year 0, which bears the capital and the first year's cost.
    pub discounted_costs: Vec<f64>,
    pub present_cost: f64,
    /// Null without a stream of benefits.
    pub by_yield: Option<Worth>,
    pub by_ssb: Option<Worth>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Output {
    pub methods: Vec<Appraisal>,
}

impl Input {
    fn discounted(&self, amount: f64, year: usize) -> f64 {
        amount / pow(1.0 + self.discount_rate, year as f64)
    }

    fn appraise(&self, method: &Method, streams: [&[f64]; 2]) -> Appraisal {
        let cost = |year: usize| {
            self.discounted(method.yearly_cost + if year == 0 { method.capital } else { 0.0 }, year)
        };
        let discounted_costs: Vec<f64> = (0..=self.years).map(cost).collect();
        let present_cost: f64 = discounted_costs.iter().sum();
        let [by_yield, by_ssb] = streams.map(|stream| {
            let (last, price) = (stream.last()?, self.price?);
            let tonnes: Vec<f64> = (0..self.years).map(|year| *stream.get(year).unwrap_or(last)).collect();
            let benefit: f64 =
                tonnes.iter().zip(1..).map(|(tonnes, year)| self.discounted(tonnes * price, year)).sum();
            Some(Worth { tonnes, net_present_worth: benefit - present_cost })
        });
        Appraisal { name: method.name.clone(), discounted_costs, present_cost, by_yield, by_ssb }
    }
}

/// Each year the manager estimates Z, takes away the M they believe in, and scales effort to meet the target.
struct Management {
    input: Input,
    sampler: Sampler,
    target: f64,
    believed_m: f64,
}

impl Simulation<Output> for Management {
    fn replicate(&self, _: usize, stream: &mut Stream) -> Vec<f64> {
        let (input, future) = match Future::new(&self.sampler, stream) {
            Ok(future) => (&self.input, future),
            Err(blame) => return blame,
        };
        let (mut population, [present, coming]) =
            (future.population(), future.strengths(input.years, stream));
        let (tonnes, most, errors) =
            (future.draw.to_tonnes().unwrap_or_default(), 1.0 + input.largest_change, stream.seed());
        let mut row = Vec::new();
        // Every method meets the same year classes and the same luck, so that only the methods differ.
        for method in &input.methods {
            let (mut f, mut luck) = (input.f_start.unwrap_or(self.target), Stream::new(errors, 0));
            population.settle(f, &present);
            for strength in &coming {
                let z = (future.draw.life.m + f) * (1.0 + method.bias) * luck.multiplier(log_sd(method.cv));
                f = (f.max(0.01 * self.target)
                    * (self.target / (z - self.believed_m).max(1e-9)).clamp(1.0 / most, most))
                .min(10.0 * self.target);
                population.set_f(f);
                let now = population.standing();
                row.extend([
                    f * now.fishable * tonnes,
                    (now.spawning - input.stock.ssb_target * population.unfished.spawning) * tonnes,
                ]);
                population.advance(*strength);
            }
        }
        row
    }

    fn finish(&self, rows: &[Vec<f64>], output: &mut Output, notes: &mut Notes) -> Result<()> {
        let (rows, years) = (Sampler::possible(rows, notes)?.0, self.input.years);
        let mean = |column: usize| rows.iter().map(|row| row[column]).sum::<f64>() / rows.len() as f64;
        for (i, (method, appraisal)) in self.input.methods.iter().zip(&mut output.methods).enumerate() {
            let stream =
                |part: usize| (0..years).map(|year| mean(2 * (i * years + year) + part)).collect::<Vec<_>>();
            *appraisal = self.input.appraise(method, [&stream(0), &stream(1)]);
        }
        Ok(())
    }
}

pub fn run(input: &Input, _: &dyn Data, notes: &mut Notes) -> Result<Outcome<Output>> {
    if input.methods.is_empty() {
        refuse!("missing", "methods", "Add at least one assessment method with its costs.");
    }
    let is_typed = input.benefits == Benefits::Typed;
    let has_benefits =
        !is_typed || input.methods.iter().any(|method| method.r#yield.len() + method.spare_ssb.len() > 0);
    if has_benefits && input.price.is_none() {
        refuse!("missing", "price", "The price of a tonne is needed to value the benefits.");
    }
    let appraise = |method: &Method| {
        input.appraise(method, if is_typed { [&method.r#yield, &method.spare_ssb] } else { [&[], &[]] })
    };
    let output = Output { methods: input.methods.iter().map(appraise).collect() };
    if is_typed {
        return Outcome::done(output);
    }
    let (sampler, central) = central_stock(&input.stock, notes)?;
    if central.r0.is_none() {
        refuse!("missing", "recruitment.r0", "Benefits in tonnes need the unfished recruits or biomass.");
    }
    let target = input.f_target.map_or_else(|| central_f01(&central), Ok)?;
    let management = Management { input: input.clone(), sampler, target, believed_m: central.life.m };
    Outcome::then(output, Replicates { count: input.draws, seed: input.stock.seed }, management)
}
