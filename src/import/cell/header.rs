//! What a column's name says of it.

use super::names::{LENGTH_TYPES, ROLES, unit_named};
use crate::sample::{Role, Unit};
use crate::text::{among, fold};

const TIMES: &str = "year yr month time timing";
const YOUNG: &str = "recruit recruits recruitment reclutas reclutamiento recrues recrutement recrutamento rekrutmen \
    juvenile juveniles juvenil juvenis larval larvae larvas larves yoy";

/// What the values of a column may tell apart.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Species,
    Stocks,
}

/// A header, taken apart.
#[derive(Clone)]
pub struct Header {
    words: Vec<String>,
    bracketed: Vec<String>,
    /// A word set apart from the name: the "CV" of "CPUE (CV)", or the "year" of "Catch year".
    aside: Option<String>,
    pub unit: Option<Unit>,
}

impl Header {
    pub fn new(text: &str) -> Self {
        // Keyboards give a degree sign for the "º" of "Nº".
        let text = &text.replace("N°", "Nº").replace("n°", "nº");
        let mut spaced = String::new();
        for (c, before) in text.chars().zip(std::iter::once(' ').chain(text.chars())).take(200) {
            if (c.is_uppercase() && before.is_lowercase()) || (c.is_ascii_digit() && before.is_alphabetic()) {
                spaced.push(' ');
            }
            spaced.push(c);
        }
        let whole = fold(text);
        // Odd capitals, as in "aGe", must not split a name that is known whole.
        let folded = if ROLES.iter().any(|role| among(role.1, &whole)) { whole } else { fold(&spaced) };
        let (name, bracketed) = folded.split_once(['(', '[']).unwrap_or((&folded, ""));
        let split = |text: &str| -> Vec<String> {
            text.split(|c: char| !c.is_alphanumeric())
                .filter(|word| !word.is_empty())
                .map(String::from)
                .collect()
        };
        let mut words = split(&name.replace('/', " per ").replace('%', " percent "));
        words.iter_mut().filter(|word| among("par por", word)).for_each(|word| *word = "per".into());
        let mut aside =
            Some(split(bracketed)).filter(|words| words.len() == 1).and_then(|mut words| words.pop());
        let mut unit = split(bracketed).iter().rev().find_map(|word| unit_named(word));
        if let (None, [_, .., last]) = (unit, &words[..]) {
            // A lone "m" at the end may as well mean male.
            unit = unit_named(last).filter(|_| last != "m");
            aside = unit.and_then(|_| words.pop()).or(aside);
        }
        if let (None, [only]) = (unit, &mut words[..]) {
            let glued =
                ["mm", "cm", "kg"].into_iter().find(|ending| only.len() > 3 && only.ends_with(ending));
            unit = glued.and_then(unit_named);
            only.truncate(only.len() - glued.map_or(0, str::len));
        }
        if words.len() > 1 {
            words.retain(|word| !among("of in de du d la a en em do del the", word));
        }
        // "Length/cm" is a length in centimetres, not a rate.
        words.pop_if(|word| word == "per");
        // A name that is only a unit, as "days" is, still says what the values are in.
        let unit = unit.or_else(|| {
            words.first().filter(|word| words.len() == 1 && word.len() > 1).and_then(|word| unit_named(word))
        });
        Self { words, bracketed: split(&bracketed.replace('%', " percent ")), aside, unit }
    }

    /// Whether the name, or any word of it or of its brackets, is among these.
    pub fn has(&self, known: &str) -> bool {
        among(known, &self.words.concat())
            || self.words.iter().chain(&self.bracketed).chain(&self.aside).any(|word| among(known, word))
    }

    /// Whether the whole name, apart from its unit, is among these.
    pub fn is(&self, known: &str) -> bool {
        among(known, &self.words.concat())
    }

    /// Whether two names differ at most in that one leaves out the unit.
    pub fn is_like(&self, other: &Self) -> bool {
        self.words == other.words
            && self
                .aside
                .iter()
                .filter(|_| self.unit.is_none())
                .eq(other.aside.iter().filter(|_| other.unit.is_none()))
            && self.unit.zip(other.unit).is_none_or(|(own, other)| own == other)
    }

    /// Whether the name's unit is one that this role can be in.
    pub fn is_in_unit_of(&self, role: Role) -> bool {
        self.unit.is_some_and(|unit| role.units().contains(&unit))
    }

    /// Whether it is in kilograms or the like, and so no number of fish.
    pub fn is_mass(&self) -> bool {
        self.is_in_unit_of(Role::Weight)
            || self.has("ton tons tonne tonnes toneladas biomass biomasa biomassa biomasse")
            || self.bracketed.iter().any(|word| among("t mt", word))
    }

    /// The kilograms in its unit, if its brackets hold a unit of weight and at most a plain multiple of it.
    pub fn kilograms(&self) -> Option<f64> {
        let (unit, multiple) = self.bracketed.split_last()?;
        let each = match unit_named(unit).filter(|unit| Role::Weight.units().contains(unit)) {
            Some(unit) => unit.standard().1 / Unit::Kg.standard().1,
            None => among("t mt ton tons tonne tonnes toneladas", unit).then_some(1e3)?,
        };
        if multiple.is_empty() {
            return Some(each);
        }
        let multiples = [("000 000s 1000 thousand thousands milesde", 1e3), ("million millions", 1e6)];
        multiples
            .into_iter()
            .find(|(words, _)| among(words, &multiple.concat()))
            .map(|(_, times)| times * each)
    }

    /// TL, FL or SL, if it says.
    pub fn length_type(&self) -> Option<&'static str> {
        ["TL", "FL", "SL"].into_iter().zip(LENGTH_TYPES).find(|(_, words)| self.has(words)).map(|pair| pair.0)
    }

    pub fn is_share(&self) -> bool {
        self.has("percent percentage pct prop proportion share fraction p porcentaje pourcentage persen")
    }

    /// Whether its numbers were raised from a sample to the catch.
    pub fn is_raised(&self) -> bool {
        self.has("raised expanded scaled weighted ponderado ponderada elevado elevada eleve")
    }

    /// Whether it names something that is plainly neither a size nor a number of fish.
    pub fn is_other_thing(&self) -> bool {
        self.has("id code tag sd se cv var mean min max cum cumulative depth temp temperature lat latitude latitud lon longitude mesh day month mes mois cohort haul station site trip")
    }

    /// Whether it counts something that goes with fish or with a trip, and is not fish.
    pub fn counts_other_things(&self) -> bool {
        let things = "hooks hook anzuelos hamecons anzois kail crew fishers fishermen pescadores tripulantes pecheurs nelayan abk \
            eggs egg fecundity oocytes huevos ovos oeufs telur fecundidad fecondite parasites lice prey scales spines rays vertebrae";
        self.has(things) && !self.has("per")
    }

    /// Whether its words say no more than that fish were counted, as "Number of fish measured" does.
    pub fn only_counts_fish(&self) -> bool {
        let plain = "count counts n no nb num number numbers freq frequency caught catch cpue percent proportion effectif \
            frequence frecuencia frequencia jumlah frekuensi fish individuals specimens measured sampled total at age length raised";
        self.fit(Role::Count) == 2
            || (self.fit(Role::Count) == 1 && self.words.iter().all(|word| among(plain, word)))
    }

    /// Whether it says which part of a year, or of the fishery, each row is for.
    pub fn names_a_part(&self) -> bool {
        self.is("quarter qtr month season semester trimestre mes mois bulan triwulan fleet fleets gear flota flottille frota armada engin country flag area")
    }

    pub fn is_remark(&self) -> bool {
        self.has("note notes remark remarks comment comments obs")
    }

    /// Whether a rule-out word keeps it from this role.
    pub fn rules_out(&self, role: Role) -> bool {
        ROLES.iter().any(|known| known.0 == role && self.words.iter().any(|word| among(known.3, word)))
    }

    /// 2 for one of the role's usual names, 1 for a name that suggests it, and 0 otherwise.
    pub fn fit(&self, role: Role) -> u8 {
        if role == Role::IndexTime {
            let name = self.words.concat();
            let is_of_index = self.time_of_year().is_none()
                && self.has("cpue lpue index indice survey")
                && self.words.iter().chain(&self.aside).any(|word| among(TIMES, word));
            let is_of_index = is_of_index && !self.has("per");
            return 2 * u8::from(
                is_of_index || name.trim_end_matches(|c: char| c.is_ascii_digit()) == "timei",
            );
        }
        let Some((_, whole, suggests, rules_out)) = ROLES.iter().find(|known| known.0 == role) else {
            return 0;
        };
        let has = |known: &str| self.words.iter().any(|word| among(known, word));
        let is_catch_rate =
            || has("per") && has("catch capture captures captura capturas prise prises landings");
        // The young do not rise and fall with the stock, so their index is of use only for a stated age.
        let is_of_young = || self.has(YOUNG) && !self.has("age");
        match role {
            _ if self.aside.as_ref().is_some_and(|word| among(rules_out, word)) => 0,
            Role::Index if is_of_young() => 0,
            Role::Count if is_of_young() && has("cpue") => 0,
            _ if among(whole, &self.words.concat()) => 2,
            Role::Index if self.time_of_year().is_some() && has(suggests) => 2,
            Role::Index if is_catch_rate() && !has("cv se sd n") => 2,
            Role::Index if self.words.concat().trim_end_matches(|c: char| c.is_ascii_digit()) == "obsi" => 2,
            Role::Year if self.fit(Role::IndexTime) > 0 => 0,
            _ => u8::from(has(suggests) && !has(rules_out)),
        }
    }

    /// The name without the words that tell an index from its time: "index1" for "year.index1", and "i2" for "obsI2".
    pub fn series_name(&self) -> String {
        self.words.iter().filter(|word| !among(TIMES, word) && *word != "obs").map(String::as_str).collect()
    }

    /// The share of the year gone by, if the name says "start of year" or "end of year".
    pub fn time_of_year(&self) -> Option<f64> {
        let says = |end: &str| {
            self.bracketed.windows(3).any(|words| words == [end, "of", "year"])
                || self.words.windows(2).any(|words| words == [end, "year"])
        };
        [("start", 0.0), ("end", 1.0)].into_iter().find(|pair| says(pair.0)).map(|pair| pair.1)
    }

    /// Whether the name can mean nothing but a number of fish.
    pub fn is_surely_a_count(&self) -> bool {
        self.is("count counts n nb nfish nofish numberfish freq frequency effectif effectifs frequence frecuencia frequencia frekuensi jumlah jumlahikan ekor catchno hlnoatlngt canoatlngt noatalk numberatlength \
            catchinnumbers catchnumbers")
    }

    /// Whether a serial number, a tag or another kind of frequency might go by the name too.
    pub fn is_loose_count(&self) -> bool {
        self.is("count n nb jumlah") || self.has("hz khz")
    }

    /// Whether the column names species, or else stocks or separate waters, if it does either.
    pub fn kind_of_stock(&self) -> Option<Kind> {
        let species = "aphia species sp spp spname spcode speccode taxon taxa scientificname commonname espece especes especie especies spesies jenisikan namaikan \
            localname vernacularname nombrelocal nomlocal nomelocal namalokal faocode asfis";
        let stocks =
            "stock stocks population lake river reservoir waterbody lac riviere lago rio danau sungai";
        let names_a_fish = self.is("name fishname nom nombrecomun nombrecientifico poisson pez ikan jenis");
        if (self.has(species) || names_a_fish) && !self.has("type other") {
            return Some(Kind::Species);
        }
        (self.has(stocks) && !self.has("km mile site station depth section reach")).then_some(Kind::Stocks)
    }

    /// Whether the name is one that serial numbers go by too.
    pub fn is_label_like(&self) -> bool {
        self.words.iter().any(|word| among("no num number numero", word)) && !self.is_surely_a_count()
    }

    pub fn best_fit(&self) -> u8 {
        Role::ALL.iter().map(|role| self.fit(*role)).max().unwrap_or(0)
    }
}

/// Whether a line is the name of one column, and not two names with a space between.
pub fn is_one_name(line: &str) -> bool {
    let parts = line.split_whitespace().filter(|word| Header::new(word).best_fit() == 2).count();
    Header::new(line).best_fit() == 2 || (Header::new(line).best_fit() == 1 && parts < 2)
}
