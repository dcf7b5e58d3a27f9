use crate::support::*;

fn chile(changes: Value) -> Value {
    calc(
        "natural-mortality",
        with(json!({"growth": {"linf": 63.4, "k": 0.093, "t0": -2.567}, "age_max": 29.645}), changes),
    )
}

#[test]
fn shottons_table_1() {
    let result = chile(json!({"age_maturity": 10, "critical_age_fraction": 0.25}));
    for (id, printed) in
        [("taylor", 0.101), ("alagaraja", 0.155), ("alverson_carney", 0.281), ("rikhter_efanov", 0.134)]
    {
        near(at(&result, &format!("estimates.{id}.m")), printed, 0.008);
    }
    near(at(&chile(json!({"age_maturity": 9})), "estimates.roff.m"), 0.213, 0.005);
}

#[test]
fn all_inputs_give_over_thirty_estimates_and_a_lacking_one_is_named() {
    let full = chile(json!({"age_maturity": 9, "temperature": 12, "winf": 6000, "gsi": 0.1, "length": 31.7}));
    assert!(
        full["estimates"].as_object().unwrap().values().filter(|entry| entry["m"].is_number()).count() > 30
    );
    // Half of L∞ is an eighth of W∞, and there Chen and Watanabe's M is 2K.
    near(at(&full, "estimates.lorenzen.m"), 3.0 * 750f64.powf(-0.288), 1e-9);
    near(at(&full, "estimates.peterson_wroblewski.m"), 1.92 * 150f64.powf(-0.25), 1e-9);
    near(at(&full, "estimates.chen_watanabe.m"), 0.186, 1e-9);
    assert!(numbers(&full["at_age"]["gislason"]["y"]).is_sorted_by(|a, b| a > b));
    assert_eq!(chile(json!({}))["estimates"]["pauly_length"]["missing"], json!(["temperature"]));
}

#[test]
fn a_family_of_near_copies_counts_once() {
    let longevity = at(&calc("natural-mortality", json!({"age_max": 20})), "combined.m");
    let both = calc("natural-mortality", json!({"age_max": 20, "own": [{"m": 0.6}]}));
    near(at(&both, "combined.m"), (longevity * 0.6).sqrt(), 1e-12);
    let log_sd = (0.31_f64.powi(2) + (0.5 * (0.6 / longevity).ln()).powi(2)).sqrt();
    near(at(&both, "combined.upper"), (longevity * 0.6).sqrt() * (1.959964 * log_sd).exp(), 1e-6);
    let weighted = calc("natural-mortality", json!({"age_max": 20, "own": [{"m": 0.6, "weight": 3}]}));
    near(at(&weighted, "combined.m"), longevity.powf(0.25) * 0.6_f64.powf(0.75), 1e-12);
}

#[test]
fn a_negative_estimate_is_null_with_its_reason() {
    let entry = &calc("natural-mortality", json!({"age_maturity": 30}))["estimates"]["rikhter_efanov"];
    assert!(entry["m"].is_null() && entry["reason"].is_string());
}
