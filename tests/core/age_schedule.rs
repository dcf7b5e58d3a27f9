use crate::support::*;

fn stock() -> Value {
    json!({"growth": {"linf": 60, "k": 0.2, "t0": -0.5}, "winf": 2000, "m": 0.3, "length_maturity": 35})
}

fn fleet(step: f64, changes: Value) -> Value {
    let fleets = json!([{"selection": {"shape": "knife_edge", "f": 0.4, "by": "length", "from": 25}}]);
    calc(
        "age-schedule",
        with(with(stock(), json!({"age_to": 30, "age_step": step, "fleets": fleets})), changes),
    )
}

fn beverton_holt(changes: Value) -> Value {
    calc(
        "yield-per-recruit",
        with(with(stock(), json!({"age_max": 30, "length_capture": 25, "f": [0.4]})), changes),
    )
}

#[test]
fn au_and_kleibers_table_3() {
    let result = &results(&example("yellowfin"))["age-schedule"];
    near(at(result, "yield"), 5150.0, 0.004);
    let printed = [
        (5103.0, 4.73, 10.32),
        (5054.0, 9.30, 19.14),
        (4944.0, 17.95, 33.63),
        (4866.0, 23.32, 41.32),
        (4788.0, 28.13, 47.57),
        (4718.0, 32.21, 52.40),
    ];
    for (case, (total, undersized, baitboats)) in result["cases"].as_array().unwrap().iter().zip(printed) {
        near(at(case, "yield"), total, 0.004);
        near(at(case, "undersized_percent"), undersized, 0.004);
        near(at(case, "fleets.0.undersized_percent"), baitboats, 0.004);
        // As they say, the longliners' loss is everyone's loss if the undersized fish are all discarded dead.
        near(at(case, "change_if_discards_die"), at(case, "fleets.2.change_percent"), 1e-9);
    }
}

#[test]
fn a_fine_schedule_converges_on_beverton_and_holt() {
    let exact = beverton_holt(json!({}));
    for within in ["constant", "linear", "exponential"] {
        let error = |step: f64| {
            (at(&fleet(step, json!({"within_interval": within})), "yield") / at(&exact, "yield.0") - 1.0)
                .abs()
        };
        assert!(error(0.02) < 2e-5 && error(0.02) < error(0.5) / 50.0, "{within}");
    }
    let fine = fleet(0.02, json!({}));
    near(0.4 * at(&fine, "f01_multiplier"), at(&exact, "f01"), 1e-4);
    near(0.4 * at(&fine, "f_spr_multiplier"), at(&exact, "f_spr"), 1e-4);
}

#[test]
fn a_size_limit_is_later_capture_when_discards_live_and_waste_when_they_die() {
    let limited = |survival: f64| fleet(0.02, json!({"minimum_length": 32, "discard_survival": survival}));
    near(at(&limited(1.0), "yield"), at(&beverton_holt(json!({"length_capture": 32})), "yield.0"), 1e-4);
    near(
        at(&limited(0.0), "yield") + at(&limited(0.0), "discarded"),
        at(&fleet(0.02, json!({})), "yield"),
        1e-9,
    );
    let slot = fleet(0.02, json!({"maximum_age": 6}));
    near(at(&slot, "yield"), at(&beverton_holt(json!({"age_max": 6})), "yield.0"), 1e-4);
}

#[test]
fn rates_are_smoothed_and_made_yearly() {
    let input = json!({"ages": [0, 1, 2, 3, 4, 5], "weights": [1, 1, 1, 1, 1], "within_interval": "constant", "m": [0, 0, 0, 0, 0],
        "fleets": [{"f": [0, 0.1, 0.4, 0.1, 0.2], "per": "quarter", "smooth": 3}]});
    let result = calc("age-schedule", input);
    let rates = [0.0, 1.0, 0.8, 2.8 / 3.0, 0.6];
    numbers(&result["f"][0]).into_iter().zip(rates).for_each(|(got, want)| near(got, want, 1e-12));
    near(at(&result, "yield"), 1.0 - (-rates.iter().sum::<f64>()).exp(), 1e-12);
}

#[test]
fn selection_curves_pass_through_their_points() {
    for (shape, shares) in [
        ("ramp", [0.0, 0.5, 1.0]),
        ("logistic", [0.5, 1.0 / (1.0 + 19f64.powf(-0.5)), 0.95]),
        ("dome", [0.5, 1.0, 0.5]),
    ] {
        let fleets = json!([{"selection": {"shape": shape, "f": 1, "from": 0.5, "to": 2.5}}]);
        let result = calc("age-schedule", with(stock(), json!({"ages": [0, 1, 2, 3], "fleets": fleets})));
        numbers(&result["f"][0]).into_iter().zip(shares).for_each(|(got, want)| near(got, want, 1e-12));
    }
}
