//! Growth from the modes of simulated samples.

use crate::support::*;

/// Samples spread through a year, of fish with an L∞ of 40 cm (CV 0.08) that die at Z = 2.5 K. Recruits come in
/// April give or take a month, in year classes with a CV of 0.5, and are caught from 10 cm.
pub fn monthly(k: f64, samples: usize, fish: usize, seed: u32) -> String {
    sampled(k, samples, fish, seed, true)
}

fn sampled(k: f64, samples: usize, fish: usize, seed: u32, moves: bool) -> String {
    let mut stream = Stream::new(seed, 5);
    let strengths: Vec<f64> = (0..60).map(|_| stream.multiplier(0.47).min(3.0) / 3.0).collect();
    let mut rows = Vec::new();
    for month in (0..samples).map(|i| 12 * i / samples) {
        let end = rows.len() + fish;
        while rows.len() < end {
            let cohort = stream.below((3.0 / k) as usize + 2);
            let age = cohort as f64 + if moves { (month as f64 + 0.5) / 12.0 } else { 0.5 } - 0.28
                + stream.normal() / 12.0;
            let length = 40.0 * (1.0 + 0.08 * stream.normal()) * (1.0 - (-k * age).exp());
            if length > 10.0 + stream.normal()
                && stream.uniform() < strengths[cohort] * (-2.5 * k * age).exp()
            {
                rows.push(format!("2024-{:02}-15,{length:.1}", month + 1));
            }
        }
    }
    table("date,length (cm)", rows)
}

#[test]
fn growth_is_recovered_and_its_intervals_cover() {
    let stocks = std::env::var("COVERAGE_STOCKS").map_or(8, |count| count.parse().unwrap());
    let (mut covered, mut errors) = ([0.0; 2], [vec![], vec![]]);
    for seed in 0..stocks {
        let k = 0.4 + 0.1 * f64::from(seed % 8);
        let result = calc_on("length-growth", json!({"bootstrap": 60}), monthly(k, 12, 200, seed));
        for (i, (name, truth)) in
            [("linf", 40.0), ("k", k)].into_iter().enumerate().filter(|_| result["unusable"].is_null())
        {
            let [lower, upper] =
                ["lower", "upper"].map(|end| at(&result, &format!("bootstrap.{name}.{end}")));
            covered[i] += f64::from(u8::from(lower <= truth && truth <= upper));
            errors[i].push((at(&result, name) / truth - 1.0).abs());
        }
    }
    let usable = errors[0].len() as f64;
    let [linf, k] = errors.map(|mut errors| {
        errors.sort_by(f64::total_cmp);
        errors[errors.len() / 2]
    });
    println!(
        "ELEFAN: {usable} of {stocks} usable; median errors {linf:.3} and {k:.3}; covered {:?}",
        covered.map(|n| n / usable)
    );
    assert!(
        usable >= 0.8 * f64::from(stocks)
            && linf < 0.16
            && k < 0.3
            && covered.iter().all(|n| *n >= 0.8 * usable)
    );
}

#[test]
fn modes_that_stand_still_and_slow_fish_give_no_growth() {
    let said = |file: String| calc_on("length-growth", json!({"bootstrap": 0}), file)["unusable"].is_string();
    assert!((0..5).filter(|seed| said(sampled(0.6, 12, 200, *seed, false))).count() >= 4);
    assert!((0..5).filter(|seed| said(monthly(0.09, 12, 200, *seed))).count() >= 4);
}

#[test]
fn the_score_of_a_worked_sample() {
    // With a window of 3, the quotients are 0.75, 1.8 and 0.75, and their mean 1.1. The peak is 7/11.
    let file = "length (cm),2024-01-01,2025-01-01\n10,1,1\n11,3,3\n12,1,1";
    let fixed = |linf: f64| json!({"moving_average": 3, "fix_linf": linf, "fix_k": 3.5, "fix_anchor": 0.5, "bootstrap": 0});
    let through_the_peak = calc_on("length-growth", fixed(11.0 / (1.0 - (-1.75_f64).exp())), file);
    near(at(&through_the_peak, "asp"), 14.0 / 11.0, 1e-9);
    near(at(&through_the_peak, "score"), 1.0, 1e-9);
    near(at(&calc_on("length-growth", fixed(10.0 / (1.0 - (-1.75_f64).exp())), file), "score"), 0.01, 1e-9);
}

#[test]
fn dated_lengths_give_status_its_growth_or_leave_it_to_be_asked() {
    let known = json!({"age_max": 5, "draws": 40});
    let result = calc_on("status", known.clone(), monthly(0.7, 12, 200, 1));
    assert_eq!(result["route"][0]["analysis"], "length-growth");
    assert!(result["risk"]["varied"].as_array().unwrap().contains(&json!("growth")));
    assert_eq!(
        refusal("status", known, Some(sampled(0.6, 12, 200, 1, false).as_bytes())).field,
        "length_max"
    );
}

#[test]
fn classes_too_fine_to_give_growth_offer_wider_ones_that_do() {
    // Cohorts with a K of 0.7 and a narrow spread of length, in classes of 0.5 cm.
    let mut stream = Stream::new(1, 0);
    let fish = |i: usize| {
        let month = i % 12;
        let age = ((month as f64 + 0.5) / 12.0 + 0.75).fract() + (-stream.uniform().ln() / 0.9).floor();
        let length = 36.0 * (1.0 - (-0.7 * age).exp()) * stream.multiplier(0.05);
        format!("2024-{:02}-15,{length:.2}", month + 1)
    };
    let file = table("date,length (cm)", (0..7200).map(fish).collect::<Vec<_>>());
    let fine = calc_on("length-growth", json!({"bootstrap": 0, "class_width": 0.5}), file.clone());
    let warnings = fine["warnings"].as_array().unwrap();
    let offer = &warnings.iter().find(|own| own["message"] == fine["unusable"]).unwrap()["choices"][0];
    let wider = calc_on("length-growth", json!({"bootstrap": 0, "class_width": offer["value"]}), file);
    assert!(wider["unusable"].is_null());
    near(at(&wider, "k"), 0.7, 0.15);
}
