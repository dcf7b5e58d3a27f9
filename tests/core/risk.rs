use crate::support::*;

fn stock(changes: Value) -> Value {
    let base = json!({"growth": {"linf": 60, "k": 0.2, "t0": -0.5}, "winf": 2000, "m": 0.3, "length_capture": 25, "length_maturity": 35,
        "recruitment": {"steepness": 0.7, "r0": 1e6, "cv": 0}, "draws": 20});
    with(base, changes)
}

/// Yield in tonnes and SSB over unfished at equilibrium, from the per-recruit curves and Beverton and Holt's recruitment.
fn equilibrium(f: f64) -> (f64, f64) {
    let input = json!({"growth": {"linf": 60, "k": 0.2, "t0": -0.5}, "winf": 2000, "m": 0.3, "length_capture": 25, "length_maturity": 35, "f": [f]});
    let result = calc("yield-per-recruit", input);
    let (spr, h) = (at(&result, "spr.0"), 0.7);
    let recruits = (4.0 * h * spr - (1.0 - h)) / ((5.0 * h - 1.0) * spr);
    (at(&result, "yield.0") * recruits, spr * recruits)
}

#[test]
fn the_equilibrium_points_meet_their_definitions() {
    let result = &calc("uncertainty", stock(json!({})))["results"];
    let (fmsy, msy) = (at(result, "fmsy.median"), at(result, "msy.median"));
    near(msy, equilibrium(fmsy).0, 1e-9);
    assert!(msy > equilibrium(0.99 * fmsy).0 && msy > equilibrium(1.01 * fmsy).0);
    near(equilibrium(at(result, "f_ssb.median")).1, 0.2, 1e-5);
}

#[test]
fn a_projection_without_noise_converges_on_the_equilibrium() {
    let paths = &calc(
        "projection",
        stock(json!({"f_start": 0, "f": 0.25, "years": 100, "scale": "absolute"})),
    )["paths"];
    near(at(paths, "yield.median.99"), equilibrium(0.25).0, 0.005);
    assert!(at(paths, "yield.median.0") > 2.0 * at(paths, "yield.median.99"));
    let steady = calc("projection", stock(json!({})));
    near(equilibrium(at(&steady, "transient_f")).1, 0.2, 0.005);
}

#[test]
fn the_sky_emperors_transient_points_and_costs() {
    let mut scenario = example("sky-emperor-risk");
    let all = results(&scenario);
    assert!((at(&all, "projection.transient_f") - 0.26).abs() < 0.02);
    for (i, printed) in
        [[270.0, 111.0, 103.0, 95.0], [5075.0, 2291.0, 2122.0, 1964.0], [4236.0, 626.0, 579.0, 536.0]]
            .iter()
            .enumerate()
    {
        let costs = numbers(&all["cost-benefit"]["methods"][i]["discounted_costs"]);
        assert!(costs.iter().zip(printed).all(|(cost, printed)| (cost - printed).abs() < 1.0), "{costs:?}");
    }
    scenario["distributions"] = json!({"m": {"estimator": "pauly_length"}});
    scenario["analyses"] = json!({"projection": {}});
    assert!((at(&results(&scenario), "projection.transient_f") - 0.31).abs() < 0.02);
}

#[test]
fn draws_follow_their_distributions_and_correlation() {
    let growth = json!({"linf": {"distribution": "normal", "mean": 60, "cv": 0.05}, "k": {"distribution": "lognormal", "mean": 0.2, "cv": 0.1}});
    let input = stock(
        json!({"growth": growth, "growth_correlation": -0.89, "m": {"distribution": "uniform", "min": 0.2, "max": 0.4}, "draws": 4000, "keep_draws": true}),
    );
    let result = calc("uncertainty", input);
    let (linf, k) = (numbers(&result["samples"]["growth.linf"]), numbers(&result["samples"]["growth.k"]));
    near(k.iter().sum::<f64>() / 4000.0, 0.2, 0.005);
    near(
        linf.iter().zip(&k).map(|(linf, k)| (linf - 60.0) / 3.0 * (k - 0.2) / 0.02).sum::<f64>() / 4000.0,
        -0.89,
        0.05,
    );
    near(at(&result, "results.m.upper"), 0.395, 0.005);
    assert_eq!(result["drivers"][0]["field"], "m");
}

#[test]
fn impossible_draws_are_counted_by_their_cause() {
    // One draw in six of this length at capture is beyond L∞.
    let result = calc(
        "uncertainty",
        stock(json!({"length_capture": {"distribution": "uniform", "min": 35, "max": 65}, "draws": 3000})),
    );
    assert_eq!(result["impossible"][0]["field"], "length_capture");
    near(at(&result, "impossible.0.draws"), 500.0, 0.12);
    assert!(warns(&result, "impossible_draws") && at(&result, "results.fmax.share_infinite") > 0.5);
}

#[test]
fn recruitment_by_its_own_parameters_or_by_biomass_is_the_same_stock() {
    let point = |recruitment: Value, path: &str| {
        at(&calc("uncertainty", stock(json!({"recruitment": recruitment, "scale": "absolute"}))), path)
    };
    for (model, ratio, crowding) in
        [("beverton_holt", 2.8 / 0.3, 2.5 / 0.3), ("ricker", 3.5_f64.powf(1.25), 1.25 * 3.5_f64.ln())]
    {
        let by_steepness = json!({"model": model, "steepness": 0.7, "r0": 1e6});
        let (msy, ssb0) =
            (point(by_steepness.clone(), "results.msy.median"), point(by_steepness, "curves.ssb.median.0"));
        near(point(json!({"model": model, "steepness": 0.7, "ssb0": ssb0}), "results.msy.median"), msy, 1e-9);
        near(
            point(
                json!({"model": model, "alpha": ratio * 1e6 / ssb0, "beta": crowding / ssb0}),
                "results.msy.median",
            ),
            msy,
            1e-9,
        );
    }
}

#[test]
fn monthly_steps_are_near_continuous_time_and_seasons_matter() {
    let f_spr =
        |seasons: Value| at(&calc("uncertainty", stock(json!({"seasons": seasons}))), "results.f_spr.median");
    near(f_spr(json!({"time_step": "monthly"})), f_spr(json!({})), 0.02);
    let fishing_in = |month: u32| {
        f_spr(
            json!({"time_step": "monthly", "spawning_from": 6, "spawning_to": 6, "fishing_from": month, "fishing_to": month}),
        )
    };
    assert!(fishing_in(7) > 1.15 * fishing_in(5));
    assert_eq!(
        refusal("uncertainty", stock(json!({"seasons": {"fishing_to": 3}})), None).field,
        "seasons.time_step"
    );
}

#[test]
fn typed_benefits_are_an_annuity() {
    let result = calc(
        "cost-benefit",
        json!({"price": 10, "methods": [{"capital": 500, "yearly_cost": 100, "yield": [30]}]}),
    );
    near(
        at(&result, "methods.0.by_yield.net_present_worth"),
        200.0 * (1.0 - 1.08_f64.powi(-20)) / 0.08 - 600.0,
        1e-12,
    );
}

#[test]
fn a_manager_who_underestimates_z_fishes_too_hard() {
    let input = stock(
        json!({"benefits": "projected", "price": 1, "years": 100, "f_target": 0.2, "methods": [{}, {"bias": -0.2}]}),
    );
    let result = calc("cost-benefit", input);
    near(at(&result, "methods.0.by_yield.tonnes.99"), equilibrium(0.2).0, 0.005);
    // The estimate meets the target when 0.8 (M + F) − M = 0.2.
    near(at(&result, "methods.1.by_yield.tonnes.99"), equilibrium(0.325).0, 0.005);
}
