//! Yearly series as their owners keep them. All are simulated, from a stock with an MSY of 125.

use crate::support::*;
use crate::surplus_production::{history, schaefer};

fn fit(input: Value, table: impl AsRef<[u8]>) -> Value {
    calc_on("surplus-production", with(json!({"bootstrap": 0}), input), table)
}

/// Rows of an exact series, from each year, its catch, and its biomass at the start and on average.
fn written(header: &str, row: impl Fn(usize, f64, f64, f64) -> String) -> String {
    let years = history(1.0, 1000.0, &|_| 1000.0).into_iter().enumerate();
    table(header, years.map(|(t, (catch, start, mean))| row(1980 + t, catch, start, mean)))
}

#[track_caller]
fn gives_the_truth(input: Value, table: impl AsRef<[u8]>) -> Value {
    let result = fit(input, table);
    near(at(&result, "msy"), 125.0, 0.002);
    near(at(&result, "f_over_fmsy"), 1.4, 0.005);
    result
}

#[test]
fn times_and_sample_sizes_are_no_indices_and_times_give_the_timing() {
    let files = [
        written("year,catch,year.index1,index1", |y, c, start, _| format!("{y},{c:.4},{y}.04,{start:.4}")),
        written("year,catch,survey,survey_month,cpue_n", |y, c, start, _| {
            format!("{y},{c:.4},{start:.4},1,{}", y % 7 + 20)
        }),
        written("timeC,obsC,timeI1,obsI1", |y, c, start, _| format!("{y},{c:.4},{y},{start:.4}")),
    ];
    for file in files {
        let result = gives_the_truth(json!({}), file);
        assert!(
            result["indices"].as_array().unwrap().len() == 1 && result["indices"][0]["timing"] == "start"
        );
    }
}

#[test]
fn a_column_of_unknown_meaning_is_offered() {
    let file = written("year,catch,LL1", |y, c, _, mean| format!("{y},{c:.4},{mean:.4}"));
    let asked = refusal("surplus-production", json!({}), Some(file.as_bytes()));
    let labels: Vec<&str> = asked.choices.iter().map(|choice| &*choice.label).collect();
    assert_eq!(labels, ["LL1 is an index", "LL1 is the effort", "Add to the catch", "Neither"]);
    gives_the_truth(json!({"columns": {"index": asked.choices[0].value}}), file);
}

#[test]
fn other_layouts_give_the_same_fit() {
    gives_the_truth(json!({}), written("Stock,yr,ct,bt", |y, c, _, mean| format!("A,{y},{c:.4},{mean:.4}")));
    gives_the_truth(
        json!({}),
        written("season,catch,cpue", |y, c, _, mean| format!("{y}/{},{c:.4},{mean:.4}", (y + 1) % 10)),
    );
    let fleets = written("year,trawl catch,line catch,cpue", |y, c, _, mean| {
        format!("{y},{:.4},{:.4},{mean:.4}", 0.7 * c, 0.3 * c)
    });
    assert!(warns(&gives_the_truth(json!({}), fleets), "fleets_summed"));
    let quarters = written("year,quarter,catch,effort", |y, c, _, mean| {
        [1, 2, 3, 4].map(|q| format!("{y},{q},{:.4},{:.6}", c / 4.0, c / mean)).join("\n")
    });
    assert!(warns(&gives_the_truth(json!({}), quarters), "rows_summed"));
    let catches = written("Year,Catch", |y, c, _, _| format!("{y},{c:.4}"));
    let indices = written("Year,BRA_LL,JPN_LL", |y, _, _, mean| {
        format!("{y},{mean:.4},{}", if y < 1990 { String::new() } else { format!("{:.4}", 2.0 * mean) })
    });
    let joined =
        gives_the_truth(json!({}), perrecruit::join(indices.as_bytes(), catches.as_bytes()).unwrap());
    near(at(&joined, "indices.1.q"), 2.0, 0.005);
}

#[test]
fn an_index_of_the_young_is_asked_about_and_not_taken_for_one_of_the_stock() {
    for young in ["Recruitment index", "juvenile_survey", "Índice de reclutamiento", "CPUE (recruits)"] {
        let file = written(&format!("year,catch,cpue,{young}"), |y, c, _, mean| {
            format!("{y},{c:.4},{mean:.4},{}.5", 3 + y * y % 11)
        });
        let result = gives_the_truth(json!({}), file);
        assert!(
            result["indices"].as_array().unwrap().len() == 1 && warns(&result, "unknown_column"),
            "{young}"
        );
    }
}

#[test]
fn a_weight_counts_an_index_so_many_times_and_zero_leaves_it_out() {
    let other = |y: usize, mean: f64| mean * (1.0 + 0.01 * (y - 1980) as f64);
    let two = written("year,catch,cpue a,cpue b", |y, c, _, mean| {
        format!("{y},{c:.4},{mean:.4},{:.4}", other(y, mean))
    });
    let three = written("year,catch,cpue a,cpue b,cpue c", |y, c, _, mean| {
        format!("{y},{c:.4},{mean:.4},{0:.4},{0:.4}", other(y, mean))
    });
    near(at(&fit(json!({"weights": [1, 2]}), &two), "k"), at(&fit(json!({}), three), "k"), 1e-4);
    assert_eq!(gives_the_truth(json!({"weights": [1, 0]}), two)["candidates"][1]["used"], false);
}

#[test]
fn aspic_5_gives_its_weights_and_first_biomass() {
    let stock = history(1.0, 600.0, &|_| 1000.0);
    let block = |head: &str, row: &dyn Fn(usize, f64, f64) -> String| {
        table(
            head,
            stock
                .iter()
                .enumerate()
                .map(|(t, (catch, _, mean))| format!("{} {}", 1980 + t, row(t, *catch, *mean))),
        )
    };
    let head = "FIT ## mode\n\"Simulated\"\nLOGISTIC YLD SSE\n2\n0 50\n0 5000\n1d-8\n3d-8 6\n1d-4 0\n8\n0\n2\n1 0\n0.6\n100\n900\n1d-2 1d-2\n0 1 0 1 1\n1 500\n1 5000\n77\n30\n";
    let trawl = block("\"Trawl\"\nCC", &|_, catch, mean| format!("{mean:.4} {catch:.4}"));
    let result = gives_the_truth(
        json!({}),
        [head, &trawl, &block("\"Noise\"\nI1", &|t, _, _| (1 + t % 3).to_string())].concat(),
    );
    assert!(result["b1_over_k"] == 0.6 && result["warnings"].to_string().contains("the fixed value of K"));
}

#[test]
fn gaps_and_slips_are_named() {
    let exact = written("year,catch,cpue", |y, c, _, mean| format!("{y},{c:.4},{mean:.4}"));
    let longer = gives_the_truth(json!({}), format!("{exact}2010,,400"));
    assert!(warns(&longer, "years_without_catch"));
    let end = history(1.0, 1000.0, &|_| 1000.0)[29].1;
    assert!(
        at(&longer, "b_end_over_bmsy") < end / 500.0 && at(&longer, "b_end_over_bmsy") > 0.85 * end / 500.0
    );
    let zero = written("year,catch,cpue", |y, c, _, mean| {
        format!("{y},{:.4},{mean:.4}", if y == 1987 { 0.0 } else { c })
    });
    assert!(warns(&fit(json!({}), zero), "zero_catch"));
    let slip = written("year,catch,cpue", |y, c, _, mean| {
        format!("{y},{c:.4},{:.4}", if y == 1995 { 10.0 * mean } else { mean })
    });
    assert!(
        fit(json!({}), slip)["warnings"]
            .as_array()
            .unwrap()
            .iter()
            .any(|w| w["code"] == "index_outlier" && w["message"].as_str().unwrap().contains("1995"))
    );
}

#[test]
fn a_stock_that_was_already_fished_is_noticed() {
    let rows = history(1.0, 250.0, &|_| 1000.0)
        .into_iter()
        .enumerate()
        .map(|(t, (catch, _, mean))| format!("{},{catch:.4},{mean:.4}", 1980 + t));
    assert!(warns(&fit(json!({}), table("year,catch,cpue", rows)), "already_fished"));
    assert!(!warns(&fit(json!({}), schaefer(0.1, 1)), "already_fished"));
}

/// A series whose production varies by 10% of the stock a year, and whose index has errors of 20% with a correlation
/// of 0.5 from year to year. It comes with the last year's true F/FMSY.
pub fn troubled(years: usize, seed: u32) -> (String, f64) {
    let mut stream = Stream::new(seed, 3);
    let (mut biomass, mut error, mut f) = (1000.0, 0.2 * stream.normal(), 0.0);
    let mut year = |t: usize| {
        f = (0.27 - 0.22 * (0.33 * t as f64).cos()) * stream.multiplier(0.1);
        let (luck, mut mean) = (0.1 * stream.normal(), 0.0);
        for _ in 0..200 {
            mean += biomass / 200.0;
            biomass += biomass * (0.5 * (1.0 - biomass / 1000.0) + luck - f) / 200.0;
        }
        error = 0.5 * error + 0.2 * 0.75_f64.sqrt() * stream.normal();
        format!("{},{:.2},{:.4}", 1980 + t, f * mean, 0.01 * mean * error.exp())
    };
    let text = table("year,catch,cpue", (0..years).map(&mut year).collect::<Vec<_>>());
    (text, f / 0.25)
}

#[test]
fn intervals_cover_under_process_error_and_runs() {
    let stocks: u32 = std::env::var("COVERAGE_STOCKS").map_or(100, |count| count.parse().unwrap());
    let (mut covered, mut warned) = ([0, 0], 0);
    for (table, ratio) in (0..stocks).map(|seed| troubled(30, seed)) {
        let result = fit(json!({"bootstrap": 200}), table);
        for (i, (name, truth)) in [("msy", 125.0), ("f_over_fmsy", ratio)].into_iter().enumerate() {
            let [lower, upper] =
                ["lower", "upper"].map(|end| result["bootstrap"]["intervals"][name][end].as_f64());
            covered[i] += u32::from(
                lower.is_some_and(|lower| lower <= truth) && upper.is_some_and(|upper| truth <= upper),
            );
        }
        warned += u32::from(warns(&result, "residual_runs"));
    }
    println!(
        "of {stocks} troubled series, the 80% intervals for MSY and F/FMSY cover {covered:?}, and {warned} warn of runs"
    );
    assert!(covered.iter().all(|count| 10 * count >= 6 * stocks) && 4 * warned >= stocks);
}

#[test]
fn status_widens_the_bootstraps_range_and_says_when_routes_disagree() {
    let file = schaefer(0.15, 2);
    let (status, own) = (
        calc_on("status", json!({"draws": 400, "steps": {"surplus_production": {}}}), &file),
        fit(json!({"bootstrap": 400, "level": 0.95}), &file),
    );
    let [wide, narrow] = [&status["risk"]["ratio"], &own["bootstrap"]["intervals"]["f_over_fmsy"]];
    assert!(at(wide, "lower") < 0.5 * at(narrow, "lower") && at(wide, "upper") > 2.0 * at(narrow, "upper"));
    assert!(at(narrow, "lower") > 1.0 && (0.55..0.8).contains(&at(&status, "risk.probability")));
    assert!(status["track"]["msy"] == own["msy"] && numbers(&status["track"]["years"]).len() == 30);
    let light =
        json!({"growth": {"linf": 60, "k": 0.2}, "m": 0.3, "z": 0.35, "length_capture": 30, "draws": 0});
    assert!(warns(&calc_on("status", light, file), "routes_disagree"));
}
