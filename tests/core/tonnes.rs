//! Next year's catch: from the models, and by ICES's rule.

use crate::state_space::{catches_alone, depleted, down_and_up, fished, phases};
use crate::support::*;
use crate::through_years::{Stock, on};

const SERIES: &str =
    "year,catch,index\n2016,90,1\n2017,95,3\n2018,100,4\n2019,110,5\n2020,120,4\n2021,130,5\n";

#[test]
fn the_rule_is_the_product_of_its_factors_within_its_limits() {
    let lengths = |k: f64| json!({"growth": {"linf": 80, "k": k}, "length_capture": 20, "mean_length": 38.5});
    // r is 4.5/4, f is 38.5/35, and the last three catches average 120.
    for (k, uncapped) in [(0.19, 120.0 * 1.125 * 1.1 * 0.95), (0.2, 120.0 * 1.125 * 1.1 * 0.9)] {
        near(at(&calc_on("catch-rule", lengths(k), SERIES), "catch"), uncapped, 1e-9);
    }
    let fast = calc_on("catch-rule", lengths(0.32), SERIES);
    assert!(warns(&fast, "fast_growth") && fast["f"].is_null());
    near(at(&fast, "uncapped"), 120.0 * 1.125 * 0.5, 1e-9);
    near(at(&fast, "catch"), 0.7 * 120.0, 1e-9);
    near(
        at(&calc_on("catch-rule", with(lengths(0.1), json!({"mean_length": 60})), SERIES), "catch"),
        1.2 * 120.0,
        1e-9,
    );
    // Under the trigger of 1.4, the change has no limit.
    let low = calc_on("catch-rule", json!({"previous_catch": 100}), SERIES.replace("130,5", "130,1.05"));
    near(at(&low, "catch"), 100.0 * (2.525 / 4.0) * 0.75 * 0.5, 1e-9);
}

#[test]
fn a_table_of_lengths_feeds_the_rule() {
    let lengths = "length (cm),count\n10-20,5\n20-30,100\n30-40,60\n40-50,30\n50-60,10\n";
    let files = [SERIES.as_bytes(), lengths.as_bytes()];
    let found =
        perrecruit::calc_all("catch-rule", &json!({"growth": {"linf": 80, "k": 0.1}}), &files).unwrap();
    near(at(&found, "f"), (25.0 * 100.0 + 35.0 * 60.0 + 45.0 * 30.0 + 55.0 * 10.0) / 200.0 / 35.0, 1e-9);
}

fn limit(input: Value, table: &str) -> Value {
    calc_on("advice", with(json!({"draws": 500}), input), table)["catch_limit"].clone()
}

#[test]
fn the_limit_is_under_the_true_catch_at_fmsy_and_rises_with_the_risk() {
    let stock = down_and_up(1);
    let [usual, even] = [json!({}), json!({"catch_risk": 0.5})].map(|input| limit(input, &stock.table));
    let at_fmsy = 0.2 * stock.biomass_after;
    assert_eq!((&usual["from"], at(&usual, "year")), (&json!("model"), 2020.0));
    assert!(
        0.4 * at_fmsy < at(&usual, "catch")
            && at(&usual, "catch") < at(&even, "catch")
            && at(&even, "catch") < 1.1 * at_fmsy
    );
    let low = depleted(1);
    assert!(at(&limit(json!({}), &low.table), "chance_reduced") > 3.0 * at(&usual, "chance_reduced"));
}

#[test]
fn a_larger_constant_catch_is_never_safer_and_the_users_own_is_among_them() {
    let found = limit(json!({"options": [{"catch": 3000, "name": "Wish"}]}), &depleted(2).table);
    let rows = found["constant"].as_array().unwrap();
    for (less, more, year) in
        rows.windows(2).flat_map(|pair| (0..3).map(move |year| (&pair[0], &pair[1], year)))
    {
        assert!(at(less, &format!("overfishing.{year}")) <= at(more, &format!("overfishing.{year}")));
        assert!(at(less, &format!("rebuilt.{year}")) >= at(more, &format!("rebuilt.{year}")));
    }
    let (none, wish) = (&rows[0], &rows[rows.len() - 1]);
    assert!(at(none, "overfishing.2") == 0.0 && at(none, "rebuilt.2") > at(none, "rebuilt.0"));
    assert!(wish["name"] == "Wish" && at(wish, "overfishing.2") > 0.9);
}

#[test]
fn with_catches_alone_the_limit_is_the_recent_catch_less_a_fifth() {
    let table = catches_alone(&down_and_up(3).table);
    let last: f64 =
        table.lines().rev().take(3).map(|line| line.split_once(',').unwrap().1.parse::<f64>().unwrap()).sum();
    let found = limit(json!({}), &table);
    assert_eq!(found["from"], "precaution");
    near(at(&found, "catch"), 0.8 * last / 3.0, 1e-9);
}

#[test]
fn through_the_years_a_stock_at_its_limit_is_advised_about_its_own_catch() {
    let per_recruit =
        with(crate::through_years::known(), json!({"length_capture": 28, "length_capture_95": 34}));
    let f = at(&calc("yield-per-recruit", per_recruit), "f01");
    let made = Stock { f: Box::new(move |_| f), year_class_sd: 0.0, ..Stock::default() }.simulate(1);
    let asked = json!({"draws": 400, "catch_risk": 0.5, "large_fish": "caught"});
    let found = &on("advice", asked, &[&made.ages, &made.series])["catch_limit"];
    near(at(found, "catch"), at(found, "last_catch"), 0.25);
    let same =
        found["constant"].as_array().unwrap().iter().find(|row| row["name"] == "The last catch").unwrap();
    assert!((0.25..0.75).contains(&at(same, "overfishing.0")) && at(found, "constant.0.rebuilt.2") > 0.9);
    assert!(on("advice", json!({"draws": 50}), &[&made.ages])["catch_limit"].is_null());
}

#[test]
fn a_sudden_heavy_last_year_is_not_taken_for_a_sea_full_of_old_fish() {
    let made =
        Stock { f: Box::new(|year| if year < 18 { 0.08 } else { 2.0 }), ..Stock::default() }.simulate(2);
    let advice = on("advice", json!({"draws": 200, "large_fish": "missed"}), &[&made.lengths, &made.series]);
    // With fishing unchanged, the stock that is left cannot give more than the last catch.
    assert!(made.next_catch < 1.0 && at(&advice, "options.0.catches.0") < 1.1);
}

#[test]
fn the_chance_that_is_stated_is_that_of_the_catch_advised() {
    let collapsed = fished(0.9, &phases(&[(8, 0.5), (22, 2.0)]), 0.1, 1).table;
    let advice = calc_on("advice", json!({"draws": 500}), collapsed);
    let chance = at(&advice, "catch_limit.chance_within");
    // F is cut for a low stock, so the catch is safer than the risk that was set.
    assert!(
        chance > 0.75 && advice["finding"].as_str().unwrap().contains(&format!("{:.0}%", 100.0 * chance)),
        "{chance} {}",
        advice["finding"]
    );
}

#[test]
fn a_closed_fishery_is_told_what_it_may_reopen_with() {
    let stock = fished(0.9, &phases(&[(12, 0.5), (14, 1.6), (4, 0.0)]), 0.1, 1);
    let found = limit(json!({}), &stock.table);
    assert!(
        at(&found, "last_catch") == 0.0
            && (0.1..1.2).contains(&(at(&found, "catch") / (0.2 * stock.biomass_after)))
    );
}

#[test]
fn a_closed_fishery_is_not_told_that_the_rule_gives_nothing() {
    let names_the_rule = |last: f64| {
        let stock = fished(0.9, &phases(&[(12, 0.5), (14, 1.6), (4, last)]), 0.1, 1);
        calc_on("advice", json!({"draws": 200}), &stock.table)
            .to_string()
            .contains("for stocks with no model")
    };
    assert!(names_the_rule(0.5) && !names_the_rule(0.0));
}

#[test]
fn an_index_that_ended_long_ago_gives_no_firm_verdict_and_no_leap_in_the_catch() {
    let stock = fished(0.9, &phases(&[(8, 0.5), (8, 1.5), (14, 0.15)]), 0.1, 1);
    let row = |(i, line): (usize, &str)| {
        if i > 20 { format!("{},\n", line.rsplit_once(',').unwrap().0) } else { format!("{line}\n") }
    };
    let file: String = stock.table.lines().enumerate().map(row).collect();
    let status = calc_on("status", json!({"draws": 300}), &file);
    assert!(status["verdict"] == "uncertain" && warns(&status, "old_index"));
    let found = limit(json!({}), &file);
    assert_eq!(found["from"], "capped");
    near(at(&found, "catch"), 1.2 * at(&found, "last_catch"), 0.05);
}

#[test]
fn an_unfinished_last_catch_does_not_hide_a_low_stock() {
    let whole = depleted(1).table;
    let (rest, last) = whole.trim_end().rsplit_once('\n').unwrap();
    let cells: Vec<&str> = last.split(',').collect();
    let part = format!("{rest}\n{},{},{}\n", cells[0], 0.2 * cells[1].parse::<f64>().unwrap(), cells[2]);
    let [whole, part] = [whole, part].map(|file| calc_on("status", json!({"draws": 500}), file));
    assert!(warns(&part, "part_year"));
    near(at(&part, "risk.probability_low"), at(&whole, "risk.probability_low"), 0.1);
}
