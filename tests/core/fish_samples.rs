//! The other analyses of a table of fish.

use crate::support::*;

#[test]
fn length_weight_gives_shottons_winf_from_any_units() {
    let rows = (17..37).map(|cm| format!("{},{:.9}", 10 * cm, 0.0384 * f64::from(cm).powf(2.98) / 1000.0));
    let result = calc_on(
        "length-weight",
        json!({"growth": {"linf": 55, "k": 0.1}}),
        table("SL (mm),weight (kg)", rows),
    );
    near(at(&result, "b"), 2.98, 1e-7);
    near(at(&result, "winf"), 5897.0, 1e-3);
}

#[test]
fn length_types_convert() {
    let table = table("FL,SL", (20..40).map(|fork| format!("{fork},{:.2}", 0.91 * f64::from(fork))));
    near(
        at(
            &calc_on("length-conversion", json!({"columns": {"length": "FL", "other_length": "SL"}}), table),
            "factor.value",
        ),
        0.91,
        1e-9,
    );
    let linf = |input: Value| {
        at(&calc_on("growth", with(input, json!({"bootstrap": 0})), fish(200, 0.3, 1)), "linf")
    };
    near(linf(json!({"length_factor": 0.91})), 0.91 * linf(json!({})), 1e-6);
}

#[test]
fn maturity_reads_flags_words_and_stages_alike() {
    // With two lengths the ogive passes through both shares: a quarter at 30, and three quarters at 40.
    for (immature, mature, input) in [
        ("0", "1", json!({})),
        ("Inmaduro", "MADURO", json!({})),
        ("II", "iv", json!({"mature_from": 3})),
        ("green", "red", json!({"mature_values": ["Red"]})),
    ] {
        let result = calc_on(
            "maturity",
            input,
            format!("length,maturity,n\n30,{immature},30\n30,{mature},10\n40,{immature},10\n40,{mature},30"),
        );
        near(at(&result, "x50"), 35.0, 1e-9);
        near(at(&result, "x95"), 35.0 + 5.0 * 19f64.ln() / 3f64.ln(), 1e-9);
        near(at(&result, "x50_estimate.se"), (1.0 / 15.0_f64).sqrt() * 5.0 / 3f64.ln(), 1e-6);
    }
    assert_eq!(refusal("maturity", json!({}), Some(b"length,stage\n20,1\n30,3\n40,5")).field, "mature_from");
}

#[test]
fn separated_data_give_a_knife_edge_and_a_warning() {
    let result = calc_on("maturity", json!({}), "length,mature\n20,no\n28,no\n32,yes\n45,yes");
    assert!(result["x50"] == 30.0 && result["x95"].is_null() && warns(&result, "separation"));
}

#[test]
fn the_sex_ratio_has_wilsons_interval() {
    // Newcombe 1998: 81 of 263 gives 0.2553 to 0.3662.
    let result = calc_on("sex-ratio", json!({}), "length,sex,count\n30,female,81\n30,Macho,182");
    near(at(&result, "share_female.lower"), 0.2553, 2e-4);
    near(at(&result, "share_female.upper"), 0.3662, 2e-4);
}

#[test]
fn keys_by_sex_are_applied_apart_and_scaled_to_the_catch() {
    let table = "sex,length,age,n\nF,21,2,3\nF,22,3,1\nF,23,,16\nM,24,3,2\nM,25,,8\nM,31,,10";
    let result =
        calc_on("age-length-key", json!({"class_width": 10, "group_by": "sex", "catch_number": 400}), table);
    assert_eq!((numbers(&result["counts"]), at(&result, "unassigned")), (vec![150.0, 150.0], 10.0));
    assert!(warns(&result, "classes_without_ages"));
}

#[test]
fn a_keys_intervals_reflect_the_fish_aged_not_the_catch() {
    let sample = fish(500, 0.4, 4);
    let key = calc_on("age-length-key", json!({"catch_number": 1e9, "first_age": 3}), &sample);
    near(
        at(&key, "mortality.se"),
        at(&calc_on("catch-curve", json!({"first_age": 3}), &sample), "chapman_robson.se"),
        0.25,
    );
    let share = at(&key, "counts.1") / 1e9;
    near(at(&key, "cv.1"), ((1.0 - share) / (500.0 * share)).sqrt(), 0.25);
}

#[test]
fn otolith_weights_on_a_line_give_every_age() {
    let rows = (0..300)
        .map(|i: u32| 2 + i.trailing_zeros().min(8))
        .map(|age| format!("{age},{:.3}", 0.034 * f64::from(age) - 0.044));
    let result = calc_on("otolith-weight", json!({}), table("age,otolith weight", rows));
    assert_eq!(
        [at(&result, "share_right"), at(&result, "ks_distance"), at(&result, "ks_p")],
        [1.0, 0.0, 1.0]
    );
    assert_eq!(result["readings"]["mortality"], result["from_weight"]["mortality"]);
    near(at(&result, "slope.value"), 0.034, 1e-9);
}

#[test]
fn lengths_give_z_however_the_classes_are_written() {
    // The exact numbers in each class of a stock with Z = 0.6, and with Z/K = 3.
    let alive = |length: u32| 1e6 * (1.0 - f64::from(length) / 60.0).powi(3);
    let classes = |header: &str, label: &dyn Fn(u32) -> String| {
        table(header, (20..59).map(|from| format!("{},{:.3}", label(from), alive(from) - alive(from + 1))))
    };
    let input = json!({"growth": {"linf": 60, "k": 0.2}, "first_length": 20.2, "last_length": 45});
    let tables = [
        (classes("length,count", &|from| format!("{from}.5")), json!({})),
        (classes("length,count", &|from| from.to_string()), json!({"lengths_are": "lower_bounds"})),
        (classes("length,count", &|from| format!("{from}-{}", from + 1)), json!({})),
        (classes("length (mm),count", &|from| format!("{from}0-{from}9")), json!({})),
    ];
    for (table, more) in tables {
        let result = calc_on("length-catch-curve", with(input.clone(), more), table);
        near(at(&result, "regression.z"), 0.6, 1e-3);
        near(at(&result, "beverton_holt.z"), 0.6, 2e-3);
    }
    let millimetres = classes("length,count", &|from| format!("{from}5"));
    assert_eq!(refusal("length-catch-curve", input, Some(millimetres.as_bytes())).field, "units.length");
}

#[test]
fn two_groups_are_compared_by_students_and_welchs_t() {
    // Student's sleep data, raised by 10. R's t.test gives t = −1.8608; P = 0.07919 pooled, and 0.07939 on 17.776 df.
    let hours = [
        [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0],
        [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4],
    ];
    let rows = hours
        .iter()
        .zip(["a", "b"])
        .flat_map(|(group, name)| group.map(|value| format!("{name},{}", value + 10.0)));
    let result =
        &calc_on("compare-groups", json!({"group_by": "site"}), table("site,length", rows))["length"];
    for (path, value) in
        [("welch_t", -1.8608), ("welch_df", 17.776), ("welch_p", 0.07939), ("gt2_p", 0.07919)]
    {
        near(at(result, &format!("pairs.0.{path}")), value, 1e-4);
    }
    // Gabriel's intervals just touch when the difference is t times its standard error.
    near(2.0 * (at(result, "means.0.mean.upper") - 10.75), 2.100922 * 1.58 / 1.860813, 1e-5);
}

#[test]
fn z_against_effort_meets_the_axis_at_m() {
    let areas = [("a", 1.0, 0.4_f64), ("b", 2.0, 0.5), ("c", 4.0, 0.7), ("odd", 1.5, 1.2)];
    let rows = areas.iter().flat_map(|(name, effort, z)| {
        (0..8).map(move |age| format!("{name},{effort},{age},{}", 1000.0 * (-z * f64::from(age)).exp()))
    });
    let input = json!({"group_by": "area", "effort": [{"group": "odd", "exclude": true}]});
    near(
        at(&calc_on("compare-groups", input, table("area,effort,age,count", rows)), "effort.m.value"),
        0.3,
        1e-9,
    );
}
