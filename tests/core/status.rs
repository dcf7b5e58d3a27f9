use crate::support::*;

#[test]
fn the_sky_emperors_table_4_3() {
    let status = &results(&example("sky-emperor-tables"))["status"];
    // M as printed, F as it follows from Z = 0.43, and F0.1 by an independent quadrature.
    for (i, (m, f, f01)) in
        [(0.27, 0.16, 0.207), (0.18, 0.25, 0.125), (0.36, 0.07, 0.292), (0.26, 0.17, 0.194)]
            .into_iter()
            .enumerate()
    {
        let row = &status["rows"][i];
        assert!((at(row, "m") - m).abs() < 0.01 && (at(row, "f") - f).abs() < 0.01, "{row}");
        near(at(row, "f01"), f01, 0.035);
    }
    let worst = &status["rows"][at(status, "worst") as usize];
    assert_eq!((&worst["area"], &worst["estimator"]), (&json!("SCH"), &json!("Ralston")));
    assert_eq!(status["influences"][0]["assumption"], "natural mortality");
}

#[test]
fn the_jobfishs_table_4_7_shows_z_below_m_as_that() {
    let status = &results(&example("green-jobfish-tables"))["status"];
    let below: Vec<bool> = status["rows"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row["z_below_m"] == true && row["f"].is_null())
        .collect();
    assert_eq!(below, [false, false, true, true, true, true, true, true, false, false, true, false]);
}

#[test]
fn the_verdict_follows_the_probability() {
    let verdict = |z: f64, m_cv: f64| {
        let result = calc(
            "status",
            json!({"growth": {"linf": 60, "k": 0.2}, "m": 0.3, "m_cv": m_cv, "z": z, "age_capture": 3}),
        );
        assert!(result["paragraph"].as_str().unwrap().contains("hangs most on"));
        result["verdict"].clone()
    };
    assert_eq!(
        [verdict(0.35, 0.1), verdict(0.57, 0.3), verdict(1.2, 0.3), verdict(0.2, 0.3)],
        ["within", "uncertain", "overfishing", "unknown"]
    );
}

#[test]
fn a_table_alone_gives_a_verdict() {
    let result = calc_on("status", json!({}), fish(3000, 0.9, 1));
    near(at(&result, "rows.0.z"), 0.9, 0.1);
    assert!(result["risk"]["varied"].as_array().unwrap().contains(&json!("growth")));
}

/// Each stock's true M is drawn about the M that the assessor believes, with the error that the assessor allows for.
/// docs/validation.md has the coverage over more stocks, with `COVERAGE_STOCKS` set.
#[test]
fn coverage_of_the_chains_intervals() {
    let stocks: u32 = std::env::var("COVERAGE_STOCKS").map_or(120, |count| count.parse().unwrap());
    let (mut covered, mut error) = ([0.0; 3], 0.0);
    for seed in 0..stocks {
        let z = 0.55;
        let m = 0.25 * (0.2 * Stream::new(seed, 1).normal()).exp();
        let truth = json!({"growth": {"linf": 60, "k": 0.2, "t0": -0.5}, "m": m, "age_capture": 2.5});
        let f01 = at(&calc("yield-per-recruit", truth), "f01");
        let result = calc_on(
            "status",
            json!({"m": 0.25, "m_cv": 0.202, "age_capture": 2.5, "draws": 400, "seed": seed}),
            fish(500, z, seed),
        );
        for (count, (name, value)) in
            covered.iter_mut().zip([("z", z), ("f", z - m), ("ratio", (z - m) / f01)])
        {
            let interval =
                at(&result, &format!("risk.{name}.lower"))..at(&result, &format!("risk.{name}.upper"));
            *count += f64::from(u8::from(interval.contains(&value))) / f64::from(stocks);
        }
        error += (at(&result, "rows.0.f") - (z - m)) / f64::from(stocks);
    }
    println!("coverage of Z, F and F/F0.1: {covered:.3?}; mean error in F: {error:.4}");
    assert!(covered.iter().all(|share| (0.9..0.995).contains(share)) && error.abs() < 0.02);
}

#[test]
fn a_step_takes_what_it_lacks_from_the_rest_of_the_input() {
    let stock =
        json!({"growth": {"linf": 60, "k": 0.2}, "age_max": 61, "temperature": 20, "age_maturity": 3});
    let status = calc(
        "status",
        with(
            stock.clone(),
            json!({"z": 0.5, "age_capture": 3, "m": 0.1, "steps": {"natural_mortality": {}}}),
        ),
    );
    near(at(&status, "rows.0.m"), at(&calc("natural-mortality", stock), "combined.m"), 1e-12);
    assert!(warns(&status, "not_used"));
}
