use crate::FilterSpec;
use av_util::DisplayMatrix;

/// The filters that make a picture look as its display matrix says that it should be shown.
pub fn upright_filters(matrix: DisplayMatrix) -> Vec<FilterSpec> {
    // The matrix takes the stored pixel (x, y) to (a·x + c·y, b·x + d·y).
    let [a, b, _, c, d, ..] = matrix.0;
    let clockwise = (-matrix.rotation()).round().rem_euclid(360.0);
    if clockwise % 90.0 != 0.0 {
        return vec![FilterSpec::new("rotate").with("angle", format!("{clockwise}*PI/180"))];
    }
    if clockwise % 180.0 == 0.0 {
        let flips = [(a < 0, "hflip"), (d < 0, "vflip")];
        return flips.into_iter().filter(|flip| flip.0).map(|flip| FilterSpec::new(flip.1)).collect();
    }
    let direction = match (c < 0, b < 0) {
        (false, false) => "cclock_flip",
        (true, false) => "clock",
        (false, true) => "cclock",
        (true, true) => "clock_flip",
    };
    vec![FilterSpec::new("transpose").with("dir", direction)]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filters(degrees: f64, mirrored: bool) -> Vec<String> {
        let filters = upright_filters(DisplayMatrix::new(degrees, mirrored, false));
        filters.iter().map(|filter| filter.options.iter().next().map_or(&*filter.name, |pair| pair.1).into()).collect()
    }

    #[test]
    fn each_orientation_has_its_filters() {
        assert!(filters(0.0, false).is_empty());
        assert_eq!(filters(0.0, true), ["hflip"]);
        assert_eq!(filters(90.0, false), ["cclock"]);
        assert_eq!(filters(-90.0, false), ["clock"]);
        assert_eq!(filters(180.0, false), ["hflip", "vflip"]);
        assert_eq!(filters(180.0, true), ["vflip"]);
        assert_eq!(filters(-90.0, true), ["cclock_flip"]);
        assert_eq!(filters(-30.0, false), ["30*PI/180"]);
    }
}
