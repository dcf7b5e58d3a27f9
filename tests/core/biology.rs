//! Curves and cohorts, each against another way to the same number.

use crate::support::*;
use perrecruit::biology::growth::{Body, VonBertalanffy, gompertz, schnute};
use perrecruit::biology::ogive::Ogive;
use perrecruit::biology::per_recruit::year_classes::{Calendar, YearClasses};
use perrecruit::biology::per_recruit::{Life, PerRecruit};
use perrecruit::biology::production::Production;
use perrecruit::biology::size_limit::{Cohort, Fishing};

const GROWTH: VonBertalanffy = VonBertalanffy { linf: 60.0, k: 0.2, t0: -0.5 };
const LIFE: Life = Life {
    body: Body { growth: GROWTH, winf: 1.0, b: 3.0 },
    m: 0.3,
    age_recruit: 0.0,
    age_max: f64::INFINITY,
    capture: Ogive::KnifeEdge(2.3),
    maturity: Some(Ogive::KnifeEdge(3.1)),
};

#[test]
fn a_moved_curve_of_selection_keeps_its_width() {
    let by_length = Ogive::ByLength { x50: 20.0, x95: 24.0 }.moved_to(&GROWTH, 30.0);
    near(by_length.share(&GROWTH, GROWTH.age(30.0)), 0.5, 1e-9);
    near(by_length.share(&GROWTH, GROWTH.age(34.0)), 0.95, 1e-9);
    let by_age = Ogive::ByAge { x50: 2.0, x95: 2.7 }.moved_to(&GROWTH, 30.0);
    near(by_age.share(&GROWTH, GROWTH.age(30.0) + 0.7), 0.95, 1e-9);
}

#[test]
fn schnutes_curve_with_b_of_0_is_gompertzs() {
    let length = |age: f64| gompertz(60.0, 0.4, 1.5, age);
    near(schnute([length(1.0), length(9.0), 0.4, 0.0], (1.0, 9.0), 4.0), length(4.0), 1e-9);
}

#[test]
fn a_cohorts_biomass_peaks_at_the_critical_age() {
    let (age, biomass) = (LIFE.body.critical_age(0.3), |age: f64| LIFE.body.weight(age) * (-0.3 * age).exp());
    assert!(biomass(age) > biomass(age - 0.01).max(biomass(age + 0.01)));
}

#[test]
fn a_cohort_in_steps_gives_baranovs_catch_in_numbers() {
    for f in [0.1, 0.8] {
        let fishable = YearClasses::new(&LIFE, Calendar::Continuous).standing(f).fishable_number;
        near(f * fishable, (-0.3 * 2.3_f64).exp() * f / (f + 0.3), 1e-9);
    }
}

#[test]
fn a_cohort_in_steps_is_within_half_a_percent_of_the_integrals_wherever_its_edges_fall() {
    // At birth, inside a step, on its end, just before a year's end, and on it.
    let edges = [0.0, 1.1, 2.75, 2.99, 3.0];
    for (capture, maturity) in edges.into_iter().flat_map(|one| edges.map(|other| (one, other))) {
        for (t0, b, age_max) in [(-0.5, 3.0, f64::INFINITY), (0.4, 2.8, 12.0), (-1.0, 3.2, 9.6)] {
            let life = Life {
                body: Body { growth: VonBertalanffy { t0, ..GROWTH }, winf: 1.0, b },
                age_max,
                capture: Ogive::KnifeEdge(capture),
                maturity: Some(Ogive::KnifeEdge(maturity)),
                ..LIFE
            };
            let (stepped, exact) = (YearClasses::new(&life, Calendar::Continuous), life.continuous());
            for f in [0.0, 0.25] {
                let (got, want) = (stepped.standing(f), exact.standing(f));
                near(got.spawning / want.spawning, 1.0, 0.005);
                near(got.fishable / want.fishable, 1.0, 0.005);
                near(got.total / want.total, 1.0, 0.005);
            }
        }
    }
}

/// With recruits as the square root of spawners, both settle at the ratio of spawning per recruit.
#[test]
fn landings_after_a_cut_settle_where_spawners_and_recruits_agree() {
    let cohort = Cohort::new(&LIFE, 0.6, 20.0);
    let [before, after] = [0.6, 0.2].map(|f| Fishing { f, kept_from: 0.0, discard_survival: 0.0 });
    let landings = cohort.landings(before, after, 200, &f64::sqrt, &|_| 1.0);
    let [old, new] = [0.6, 0.2].map(|f| LIFE.continuous().standing(f));
    near(landings[199], 0.2 * new.fishable * new.spawning / old.spawning, 0.01);
}

#[test]
fn the_shortfall_of_a_yearly_step_grows_from_nothing_with_the_catch_and_stays_under_1() {
    let stock = Production { r: 0.5, k: 1000.0, shape: 1.0 };
    let shortfalls = [100.0, 640.0, 1000.0, 1e5].map(|catch| stock.step(500.0, catch).shortfall);
    assert!(shortfalls[0] == 0.0 && shortfalls[1] < 0.1 && shortfalls[3] < 1.0, "{shortfalls:?}");
    assert!(shortfalls.is_sorted_by(|a, b| a < b));
}
