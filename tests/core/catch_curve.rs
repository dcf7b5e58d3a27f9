use crate::support::*;

fn counts(rows: impl IntoIterator<Item = (u32, f64)>) -> String {
    table("age,count", rows.into_iter().map(|(age, count)| format!("{age},{count}")))
}

fn halving() -> String {
    counts((0..12).map(|i| (3 + i, f64::from(4096 >> i))))
}

#[test]
fn every_method_finds_an_exact_halving() {
    let result = calc_on("catch-curve", json!({}), halving());
    assert_eq!(result["first_age"], 4.0);
    for method in ["regression", "weighted_regression", "poisson"] {
        near(at(&result, &format!("{method}.z")), 2f64.ln(), 1e-9);
    }
    near(at(&result, "chapman_robson.z"), 2f64.ln(), 0.005);
    near(at(&result, "longevity.z"), 4.22 / 14.0, 1e-12);
}

#[test]
fn a_plus_group_holds_all_the_older_fish() {
    for plus in ["6+", ">=6", ">5"] {
        let result = calc_on(
            "catch-curve",
            json!({"first_age": 3}),
            format!("age,count\n3,400\n4,200\n5,100\n{plus},100"),
        );
        for method in ["regression", "poisson", "chapman_robson", "chapman_robson_corrected"] {
            near(at(&result, &format!("{method}.z")), 2f64.ln(), 1e-9);
        }
        assert!(result["longevity"].is_null());
    }
}

#[test]
fn classes_of_several_ages_give_z_per_year() {
    near(
        at(
            &calc_on("catch-curve", json!({"first_age": 2}), "age,n\n2-3,800\n4-5,400\n6-7,200\n8-9,100"),
            "regression.z",
        ),
        2f64.ln() / 2.0,
        1e-9,
    );
}

#[test]
fn intervals_cover_the_truth_when_year_classes_vary() {
    let covers = |seed: u32, method: &str| {
        let mut stream = Stream::new(seed, 0);
        let rows: Vec<_> = (0..30)
            .map(|age| (age, 300.0 * (-0.35 * f64::from(age)).exp() * stream.multiplier(0.25)))
            .collect();
        let result = calc_on(
            "catch-curve",
            json!({"first_age": 0}),
            counts(rows.into_iter().map(|(age, mean)| (age, stream.poisson(mean)))),
        );
        (at(&result, &format!("{method}.lower"))..at(&result, &format!("{method}.upper"))).contains(&0.35)
    };
    let coverage = |method: &str| (0..1000).filter(|seed| covers(*seed, method)).count();
    let [corrected, plain, weighted] =
        ["chapman_robson_corrected", "chapman_robson", "weighted_regression"].map(coverage);
    println!(
        "of 1000, corrected Chapman-Robson covers {corrected}, plain {plain}, weighted regression {weighted}"
    );
    assert!(corrected >= 860 && plain < 700);
}

#[test]
fn the_ascending_limb_gives_back_its_ogive() {
    let rows = (1..40).map(|age| {
        (age, 1e4 * (-0.3 * f64::from(age)).exp() / (1.0 + 19f64.powf((4.2 - f64::from(age)) / 1.5)))
    });
    let result = calc_on("catch-curve", json!({"first_age": 12}), counts(rows));
    near(at(&result, "selection.x50"), 4.2, 1e-3);
    near(at(&result, "selection.x95"), 5.7, 1e-3);
}

#[test]
fn each_way_of_misleading_is_named() {
    let cases = [
        (json!({"first_age": 1}), counts((1..8).map(|age| (age, 100.0))), "no_descending_limb"),
        (json!({"m": 0.9}), halving(), "z_below_m"),
        (json!({"m": 0.5}), halving(), "m_too_high"),
        (json!({}), halving() + "45,1", "oldest_fish_contradict"),
        (json!({}), counts([(1, 30.0), (2, 14.0), (3, 8.0), (4, 3.0)]), "few_fish"),
        (json!({}), counts([(1, 3.5), (2, 1.4), (3, 0.8), (4, 0.3)]), "not_counts"),
        (json!({"last_age": 6}), halving(), "ages_cut_short"),
        (
            json!({"first_age": 1}),
            counts((1..30).map(|age| (age, (500.0 * (-0.5 * f64::from(age.max(9) - 9)).exp()).round()))),
            "z_drifts",
        ),
        (json!({"first_age": 1}), table("age", (1..12).map(|age| age.to_string())), "no_counts"),
    ];
    for (input, table, code) in cases {
        assert!(warns(&calc_on("catch-curve", input, table), code), "{code}");
    }
    assert_eq!(calc_on("catch-curve", json!({"m": 0.2}), halving())["warnings"], json!([]));
}

#[test]
fn scaled_numbers_take_their_interval_from_the_fish_aged() {
    let se = |input: Value| at(&calc_on("catch-curve", input, halving()), "chapman_robson.se");
    near(se(json!({"fish_aged": 81.9})), 10.0 * se(json!({})), 1e-9);
    assert!(
        calc_on("catch-curve", json!({}), counts([(1, 3.5), (2, 1.4), (3, 0.8)]))["chapman_robson"]["se"]
            .is_null()
    );
}
