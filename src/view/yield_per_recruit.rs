use super::prelude::*;
use crate::analysis::per_recruit::yield_per_recruit::{Compare, CountFrom, Curve, Input, Output, Position};
use crate::figure::contours;

fn name(input: &Input, curve: &Curve) -> String {
    if input.compare == Compare::Capture {
        format!("Caught from {} cm", short(curve.length_capture))
    } else {
        format!("M = {}", short(curve.m))
    }
}

/// One quantity, as it is read from a curve and from a position on it.
type Parts = (fn(&Curve) -> Option<&Vec<f64>>, fn(&Position) -> Option<f64>);

/// One quantity against F, with the reference points marked on the user's own curve.
fn against_f(input: &Input, output: &Output, figure: Figure, parts: Parts) -> Figure {
    let lines = output.curves.iter().enumerate().filter_map(|(i, curve)| {
        Some(Layer::new(Mark::Line, &name(input, curve), i, &curve.f, parts.0(curve)?))
    });
    let main = &output.main;
    let spr = format!("F{}", percent(input.spr_target));
    let marked = [
        ("F0.1", INK, main.at_f01),
        ("Fmax", INK, main.at_fmax),
        (&spr, INK, main.at_f_spr),
        ("Your F", 3, main.current),
    ];
    let markers = marked
        .into_iter()
        .filter_map(|(name, style, at)| Some(Layer::marker(name, style, at?.f, parts.1(&at?)?)));
    figure.with(lines).with(markers).dragging("f_current", None, false)
}

fn surface(output: &Output, x: Axis, unit: &str) -> Figure {
    let surface = &output.surface;
    let y = Axis::between(
        "Length at first capture (cm)",
        surface.length[0],
        surface.length[surface.length.len() - 1],
    );
    let caption = format!(
        "Yield ({unit}) per fish alive at age {}, over F and the length at first capture.",
        short(output.age_recruit)
    );
    let position = output.main.current.map(|at| Layer::marker("You", 3, at.f, output.main.length_capture));
    Figure::new("contours", "F and size", caption, x, y)
        .with(contours(&surface.f, &surface.length, &surface.r#yield))
        .with([Layer::new(Mark::Line, "Best length for each F", 1, &surface.f, &surface.best_length)])
        .with(position)
        .dragging("f_current", Some("length_capture"), false)
}

fn summary(main: &Curve) -> String {
    let peak = match main.fmax {
        Some(fmax) if fmax > 20.0 * main.m => {
            format!("Yield per recruit levels off; its peak, at F = {}, is of no practical use.", short(fmax))
        }
        Some(fmax) => format!("Yield per recruit peaks at F = {}.", short(fmax)),
        None => "Yield per recruit keeps rising with F, so there is no Fmax.".into(),
    };
    let Some(f01) = main.at_f01 else { return peak };
    match main.current {
        Some(now) if now.f > f01.f => format!(
            "Your F of {} is {} times F0.1, the cautious limit, and gives {} of the yield there. {peak}",
            short(now.f),
            short(now.f / f01.f),
            percent(now.r#yield / f01.r#yield)
        ),
        Some(now) => format!(
            "Your F of {} is {} of F0.1, the cautious limit, and gives {} of the yield there. {peak}",
            short(now.f),
            percent(now.f / f01.f),
            percent(now.r#yield / f01.r#yield)
        ),
        None => format!("{peak} Beyond F0.1 = {}, more fishing adds little or nothing.", short(f01.f)),
    }
}

pub fn view(input: &Input, output: &Output) -> View {
    let (main, unit) = (&output.main, if output.winf.is_some() { "g" } else { "% of W∞" });
    let x = || Axis::between(F_AXIS, 0.0, output.surface.f[output.surface.f.len() - 1]);
    let counted = match input.count_from {
        CountFrom::Recruitment => format!("It is per fish alive at age {}.", short(output.age_recruit)),
        CountFrom::Capture => "It is per fish alive at first capture.".into(),
    };
    let figure = |id: &str, title: &str, caption: &str, y: &str| {
        Figure::new(id, title, caption, x(), Axis::from_zero(y))
    };
    let plot = |figure: Figure, parts| against_f(input, output, figure, parts);
    let (yield_title, biomass_title, weight_title) = (
        format!("Yield per recruit ({unit})"),
        format!("Fishable biomass per recruit ({unit})"),
        format!("Mean weight in the catch ({unit})"),
    );
    let mut figures = vec![
        plot(
            figure("yield", "Yield", &format!("Yield against fishing mortality. {counted}"), &yield_title),
            (|c| Some(&c.r#yield), |at| Some(at.r#yield)),
        ),
        surface(output, x(), unit),
        plot(
            figure(
                "biomass",
                "Biomass",
                &format!("The biomass open to the gear, which catch rates follow. {counted}"),
                &biomass_title,
            ),
            (|c| Some(&c.biomass), |at| Some(at.biomass)),
        ),
        plot(
            figure("weight", "Mean weight", "The mean weight of the fish caught.", &weight_title),
            (|c| Some(&c.mean_weight), |at| Some(at.mean_weight)),
        ),
    ];
    if main.spr.is_some() {
        let spr = figure(
            "spr",
            "Spawning potential",
            "Spawning biomass per recruit, as a share of its unfished level.",
            "Spawning potential ratio, SPR",
        );
        figures.insert(
            2,
            plot(spr, (|c| c.spr.as_ref(), |at| at.spr))
                .with([Layer::horizontal("Target", input.spr_target)]),
        );
    }
    let points = output.curves.iter().map(|c| {
        cells![
            c.m,
            c.length_capture,
            c.age_capture,
            c.f01,
            c.fmax,
            c.f_spr,
            c.at_f01.map(|at| at.r#yield),
            c.current.map(|at| at.f)
        ]
    });
    let by_f = (0..main.f.len()).map(|i| {
        cells![
            main.f[i],
            main.r#yield[i],
            main.biomass[i],
            main.spr.as_ref().map(|spr| spr[i]),
            main.mean_weight[i]
        ]
    });
    let spr_name = format!("F at SPR {}", percent(input.spr_target));
    View {
        lead: None,
        summary: summary(main),
        headlines: vec![
            number(
                "Your F",
                main.current.map(|at| at.f),
                if input.f_current.is_some() { "per year" } else { "per year; Z − M" },
                if input.z.is_some() { "Z is below M" } else { "give Z or F" },
            ),
            number("F0.1", main.f01, "per year", "still steep at F = 100"),
            number("Fmax", main.fmax, "per year", "none: the curve never turns"),
            number(
                &spr_name,
                main.f_spr,
                "per year",
                if main.spr.is_some() { "never reached" } else { "needs maturity" },
            ),
        ],
        figures,
        tables: vec![
            Table::new(
                "reference-points",
                "Reference points (per year)",
                &[
                    "M",
                    "Capture (cm)",
                    "Capture (years)",
                    "F0.1",
                    "Fmax",
                    &spr_name,
                    &format!("Yield at F0.1 ({unit})"),
                    "Your F",
                ],
                points,
            ),
            Table::new(
                "by-f",
                "Yield against F",
                &["F (per year)", &yield_title, &biomass_title, "SPR", &weight_title],
                by_f,
            ),
        ],
    }
}
