use crate::support::*;
use std::io::Write;
use std::process::{Command, Stdio};

fn perrecruit(arguments: &[&str], input: &str) -> (Option<i32>, Value, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_perrecruit"));
    command
        .args(arguments)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).ok();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code(),
        serde_json::from_slice(&output.stdout).unwrap_or_default(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn calc_prints_json_or_refuses_by_name() {
    let (code, result, _) = perrecruit(
        &["calc", "catch-curve", "--input", "-", "--data", "tests/files/catch.xls"],
        r#"{"first_age": 5}"#,
    );
    assert_eq!(code, Some(0));
    near(at(&result, "regression.z"), (150.0_f64 / 80.0).ln(), 1e-9);
    let refused = [
        (&["calc", "natural-mortality", "--input", "-"][..], r#"{"age_max": -1}"#, "age_max"),
        (&["calc", "natural-mortality", "--input", "-"], "{", "JSON"),
        (&["calc", "catch-curve", "--data", "-"], "age,n\n1,5\n2,x4", "row 3"),
        (&["calc", "catch-curve", "--data", "absent.csv"], "", "absent.csv"),
        (&["calc", "yield"], "", "yield-per-recruit"),
    ];
    for (arguments, input, word) in refused {
        let (code, result, message) = perrecruit(arguments, input);
        assert!(code == Some(1) && result.is_null() && message.contains(word), "{message}");
    }
}

#[test]
fn run_takes_a_file_or_a_link() {
    let (code, from_file, _) = perrecruit(&["run", "tests/frozen/version-1.json"], "");
    assert!(code == Some(0) && from_file["results"]["status"]["verdict"].is_string());
    assert_eq!(perrecruit(&["run", include_str!("../frozen/version-1.link").trim()], "").1, from_file);
    let (code, partial, message) = perrecruit(
        &["run", "-"],
        r#"{"format": "perrecruit-scenario", "version": 1, "stock": {"age_max": 9}, "analyses": {"growth": {}, "natural-mortality": {}}}"#,
    );
    assert!(
        code == Some(1) && message.contains("growth") && partial["results"]["natural-mortality"].is_object()
    );
}
