use crate::support::*;

const FISH: &str =
    "species,length (cm)\nLutjanus peru,30\nLutjanus peru,41\nCaranx caballus,22\nCaranx caballus,25\n";

fn fishery(fish: &str, books: &[&str]) -> Value {
    let files: Vec<&[u8]> = [fish].iter().chain(books).map(|text| text.as_bytes()).collect();
    perrecruit::calc_all("fishery", &json!({}), &files).unwrap()
}

/// The line of Lutjanus peru.
fn line(books: &[&str]) -> Value {
    let all = fishery(FISH, books);
    all["stocks"].as_array().unwrap().iter().find(|stock| stock["species"] == "Lutjanus peru").unwrap()["book"].clone()
}

#[test]
fn its_columns_are_known_in_five_languages_and_as_fishbase_names_them() {
    let wanted = json!({"growth": {"linf": 87.0, "k": 0.12, "t0": -0.5}, "length_maturity": 38.0, "age_max": 26.0, "m": 0.2, "length_max": 95.0});
    for book in [
        "Species,L∞ (cm),K (yr⁻¹),t₀,Length at maturity (cm),Longevity,Natural mortality,Largest size\nLutjanus peru,87,0.12,-0.5,38,26,0.2,95",
        "Parámetros\n\nEspecie;Linf (mm);K;t0;Talla de primera madurez (mm);Edad máxima (años);M;Talla máxima (cm)\nLutjanus peru;870;0,12;-0,5;380;26;0,2;95",
        "Espèce;Longueur asymptotique;K;t0;Taille à maturité;Longévité;Mortalité naturelle;Taille maximale\nLutjanus peru;87;0,12;-0,5;38;26;0,2;95",
        "Espécie;Linf;k;t0;Comprimento de primeira maturação;Longevidade;M;Comprimento máximo\nLutjanus peru;87;0,12;-0,5;38;26;0,2;95",
        "Nama ikan\tL∞\tK\tt0\tPanjang matang gonad\tUmur maksimum\tMortalitas alami\tPanjang maksimum\nLutjanus peru\t87\t0,12\t-0,5\t38\t26\t0,2\t95",
        "SpecCode,Species,Sex,Loo,SE_Loo,TLinfinity,K,SE_K,to,Lm,LmLoo,tmax,tmaxRef,M,MRef,Lmax,Number\n170,Lutjanus peru,unsexed,87,3,99,0.12,0.01,-0.5,38,0.44,26,312,0.2,312,95,400",
    ] {
        assert_eq!(line(&[book])["values"], wanted, "{book}");
    }
    let species =
        "Genus,Species,FBname,Length,LTypeMaxM,LongevityWild\nLutjanus,peru,Pacific red snapper,95,TL,26";
    let weights = "Species,LengthMin,LengthMax,Type,a,b\nLutjanus peru,12,60,TL,0.0142,2.97";
    assert_eq!(
        line(&[species, weights])["values"],
        json!({"length_max": 95.0, "age_max": 26.0, "length_weight": {"a": 0.0142, "b": 2.97}})
    );
}

#[test]
fn a_table_of_fish_is_no_book_whatever_else_it_holds() {
    for fish in [
        "species,length (cm),K,Linf\nCod,30,1.1,120\nCod,41,0.9,120\n",
        "species,length (cm),M,F\nCod,30,4,5\nCod,31,2,3\n",
    ] {
        assert!(
            !perrecruit::read(&json!({}), fish.as_bytes()).unwrap()["sentence"]
                .as_str()
                .unwrap()
                .contains("book")
        );
    }
    let read = perrecruit::read(
        &json!({}),
        b"Especie;Linf (cm);K;Talla de madurez (cm)\nA b;66;0,16;33\nC d;87;0,12;38\n",
    )
    .unwrap();
    assert!(read["sentence"].as_str().unwrap().starts_with("A book of 2 species"));
}

#[test]
fn names_match_whatever_their_case_authority_or_spacing() {
    for name in [
        "LUTJANUS PERU",
        " lutjanus   peru ",
        "Lutjanus_peru",
        "Lutjanus peru (Nichols & Murphy, 1922)",
        "Lutjanus peru Nichols & Murphy 1922",
        "Lutjanus peru (Nichols & Murphy)",
        "Lutjanus peru Nichols & Murphy",
        "Lutjanus peru Lacépède",
        "Lutjanus peru L.",
    ] {
        assert_eq!(
            line(&[&format!("species;Linf;K\n{name};87;0.12")])["values"]["growth"]["linf"],
            87.0,
            "{name}"
        );
    }
    let spelt = "species;length (cm)\nLutjanus peru;30\nLUTJANUS  PERU;31\nLutjanus peru (Nichols & Murphy, 1922);32\nSnapper red (Gulf);20\nSnapper red (Atlantic);21\n";
    assert_eq!(
        fishery(spelt, &[])["stocks"]
            .as_array()
            .unwrap()
            .iter()
            .map(|stock| at(stock, "fish"))
            .collect::<Vec<_>>(),
        [3.0, 1.0, 1.0]
    );
}

#[test]
fn a_longer_local_name_is_offered_the_shorter_ones_line_and_does_not_take_it() {
    for (caught, listed) in [("Pargo rojo Chico", "Pargo rojo"), ("Pargo rojo", "Pargo rojo Grande")] {
        let found = fishery(
            &format!("species,length (cm)\n{caught},30\n{caught},41\n"),
            &[&format!("species;Linf;K\n{listed};87;0.12")],
        );
        assert!(found["stocks"][0]["book"].is_null(), "{caught}");
        assert_eq!(found["warnings"][0]["choices"][0]["value"], listed);
    }
}

#[test]
fn a_near_spelling_is_offered_and_never_taken_unasked() {
    for name in ["Lutianus peru", "L. peru"] {
        let book = format!("species;Linf;K\n{name};87;0.12\nLutjanus guttatus;66;0.16");
        assert!(line(&[&book]).is_null());
        let choices = fishery(FISH, &[&book])["warnings"][0]["choices"].clone();
        assert_eq!((choices.as_array().unwrap().len(), &choices[0]["value"]), (1, &json!(name)));
        let mut input = serde_json::Map::new();
        perrecruit::json::set(&mut input, choices[0]["field"].as_str().unwrap(), name.into());
        let answered =
            perrecruit::calc_all("fishery", &input.into(), &[FISH.as_bytes(), book.as_bytes()]).unwrap();
        assert!(
            !warns(&answered, "near_name")
                && answered["stocks"].as_array().unwrap().iter().any(|stock| stock["book"]["name"] == name)
        );
    }
}

#[test]
fn the_spread_of_several_studies_is_their_error() {
    let book = "species,Linf,K,L50,M,tmax,source\nLutjanus peru,64,0.25,30,0.1,20,A\nLutjanus peru,100,0.09,30,0.4,31,B\nLutjanus peru,64,0.25,30,0.1,20,A";
    let line = line(&[book]);
    assert_eq!((&line["studies"], &line["sources"]), (&json!(2), &json!(["A", "B"])));
    // Two studies lie half their log ratio from their mean, and the usual error counts as one more.
    let pooled = |ratio: f64, usual: f64| ((ratio.ln().powi(2) / 2.0 + usual * usual) / 2.0).sqrt();
    let (log_sd, cv) = (|cv: f64| (cv * cv).ln_1p().sqrt(), |sd: f64| (sd * sd).exp_m1().sqrt());
    for (path, wanted) in [
        ("growth.linf", 80.0),
        ("growth.k", 0.15),
        ("m", 0.2),
        ("age_max", 31.0),
        ("linf_cv", cv(pooled(100.0 / 64.0, log_sd(0.15)))),
        ("k_log_sd", pooled(0.25 * 64.0 * 64.0 / 900.0, 0.2)),
        ("maturity_cv", cv(pooled(1.0, log_sd(0.19)))),
        ("m_cv", cv(pooled(4.0, log_sd(0.32)))),
    ] {
        near(at(&line["values"], path), wanted, 1e-5);
    }
}

#[test]
fn studies_of_another_length_or_of_captive_fish_give_no_sizes() {
    let book = "Species,Loo,Type,K,Captive\nLutjanus peru,80,TL,0.1,No\nLutjanus peru,80,TL,0.4,No\nLutjanus peru,60,SL,0.2,No\nLutjanus peru,40,TL,0.9,Yes";
    assert_eq!(line(&[book])["values"]["growth"], json!({"linf": 80.0, "k": 0.2}));
    assert!(warns(&fishery(FISH, &[book]), "study_left_out"));
}

#[test]
fn a_bad_cell_is_named_by_its_row_and_the_rest_is_kept() {
    for cell in ["80-90", "large", "-3", "=B2*2"] {
        let book = format!("species,Linf,K,tmax\nCaranx caballus,52,0.36,8\nLutjanus peru,{cell},0.12,26");
        let warning = fishery(FISH, &[&book])["warnings"][0].clone();
        assert_eq!((&warning["code"], &warning["row"]), (&json!("bad_value"), &json!(3)), "{cell}");
        assert_eq!(line(&[&book])["values"], json!({"age_max": 26.0}));
    }
    assert!(
        line(&["species,Linf,K,tmax\nLutjanus peru,87,0,12,26"]).is_null(),
        "a decimal comma shifts the row"
    );
}

#[test]
fn one_stock_is_only_offered_the_line_of_another() {
    let fish = "species,length (cm)\nRed snapper (Gulf),30\nRed snapper (Atlantic),41\n";
    let found = fishery(fish, &["species,Linf,K\nRed snapper (Gulf),87,0.12"]);
    for stock in found["stocks"].as_array().unwrap() {
        assert_eq!(stock["book"].is_null(), stock["species"] == "Red snapper (Atlantic)");
    }
    assert!(warns(&found, "near_name"));
}

#[test]
fn rates_by_the_month_become_yearly() {
    let values = &line(&["species,Linf,K (per month),M (per month)\nLutjanus peru,87,0.01,0.02"])["values"];
    assert_eq!((at(values, "growth.k"), at(values, "m")), (0.12, 0.24));
}

#[test]
fn the_type_of_length_follows_the_fish_and_doubtful_lines_are_named() {
    let book =
        "Species,Loo,K,Type\nLutjanus peru,87,0.12,TL\nLutjanus peru,70,0.12,SL\nLutjanus peru,70,0.13,SL";
    for (header, linf) in [("length", 87.0), ("SL", 70.0)] {
        let found = fishery(&format!("species,{header} (cm)\nLutjanus peru,30\n"), &[book]);
        assert!(at(&found, "stocks.0.book.values.growth.linf") == linf && !warns(&found, "book_length_type"));
    }
    assert!(warns(&fishery("species,FL (cm)\nLutjanus peru,30\n", &[book]), "book_length_type"));
    assert!(warns(
        &fishery(FISH, &["species,Linf,K\nLutjanus peru,87,0.12\nLutjanus peru,870,0.12"]),
        "studies_far_apart"
    ));
}

#[test]
fn two_tables_of_one_species_that_stay_apart_are_named() {
    let [total, fork] = ["TL", "FL"].map(|kind| FISH.replace("length", kind));
    assert!(
        warns(&fishery(&total, &[&fork]), "tables_apart") && !warns(&fishery(&total, &[]), "tables_apart")
    );
}
