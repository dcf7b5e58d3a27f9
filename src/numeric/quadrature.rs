//! Gauss-Legendre quadrature with eight points, exact for polynomials of degree 15.

/// The positive nodes on [-1, 1] and their weights (Abramowitz and Stegun 1964, Table 25.4).
const HALF: [(f64, f64); 4] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_3),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_5),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_3),
];

/// The nodes between `from` and `to` in rising order, each with its weight.
pub fn nodes(from: f64, to: f64) -> [(f64, f64); 8] {
    let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
    std::array::from_fn(|i| {
        let (side, (x, weight)) = if i < 4 { (-half, HALF[3 - i]) } else { (half, HALF[i - 4]) };
        (middle + side * x, half * weight)
    })
}

/// The integral of a smooth `f` over equal panels.
pub fn integrate(from: f64, to: f64, panels: usize, f: &dyn Fn(f64) -> f64) -> f64 {
    let width = (to - from) / panels as f64;
    let panel = |i: usize| nodes(from + width * i as f64, from + width * (i + 1) as f64);
    (0..panels).flat_map(panel).map(|(x, weight)| weight * f(x)).sum()
}
