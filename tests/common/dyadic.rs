//! Sums of products of floats in integer arithmetic: an oracle with 100 bits and no limit on its range.

use cyclotome::Complex;

type C = Complex<f64>;

/// A sum of products.
#[derive(Clone, Copy, Debug)]
pub struct Sum {
    /// The nearest float, which may be zero or infinite.
    pub value: C,
    /// The logarithm to base 2 of the sum of the products' magnitudes, or up to half a bit less.
    pub size: f64,
}

/// Returns `m` and `e` with `x = m·2^e`.
fn split(x: f64) -> (i128, i32) {
    let (fraction, exponent) = (x.to_bits() << 12 >> 12, (x.to_bits() << 1 >> 53) as i32);
    let mantissa = i128::from(fraction | u64::from(exponent > 0) << 52);
    (if x < 0.0 { -mantissa } else { mantissa }, exponent.max(1) - 1075)
}

pub fn sum_of_products(pairs: &[(C, C)]) -> Sum {
    let parts = |&(x, y): &(C, C)| {
        [(x.re, y.re), (-x.im, y.im), (x.re, y.im), (x.im, y.re)].map(|(x, y)| {
            let (x, y) = (split(x), split(y));
            (x.0 * y.0, x.1 + y.1)
        })
    };
    let top = |(m, e): (i128, i32)| Some(e + m.unsigned_abs().checked_ilog2()? as i32);
    let unit = pairs.iter().flat_map(parts).filter_map(top).max().unwrap_or(0) - 100;
    let (mut re, mut im, mut size) = (0, 0, 0);
    for pair in pairs {
        let [a, b, c, d] = parts(pair).map(|(m, e)| match e - unit {
            up @ 0.. => m << up.min(127),
            down => m / (1 << (-down).min(126)),
        });
        (re, im, size) = (re + a + b, im + c + d, size + (a + b).abs().max((c + d).abs()));
    }
    let scaled = |m: i128| {
        let thirds = [unit / 3, unit / 3, unit - 2 * (unit / 3)];
        thirds.iter().fold(m as f64, |x, &e| x * 2f64.powi(e))
    };
    Sum { value: C::new(scaled(re), scaled(im)), size: (size as f64).log2() + f64::from(unit) }
}

/// Returns the coefficient `k` of `a·b`.
pub fn term(a: &[C], b: &[C], k: usize) -> Sum {
    let summands = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
    sum_of_products(&Vec::from_iter(summands.map(|i| (a[i], b[k - i]))))
}

/// Returns the height at each of these points, which ascend, of their upper concave hull.
pub fn hull(points: &[(usize, f64)]) -> Vec<f64> {
    let mut vertices: Vec<(f64, f64)> = Vec::new();
    for &(k, height) in points.iter().filter(|point| point.1.is_finite()) {
        while let [.., a, b] = vertices[..]
            && (b.1 - a.1) * (k as f64 - a.0) <= (height - a.1) * (b.0 - a.0)
        {
            vertices.pop();
        }
        vertices.push((k as f64, height));
    }
    let height = |&(k, own): &(usize, f64)| {
        let after = vertices.partition_point(|vertex| vertex.0 < k as f64);
        match (after.checked_sub(1).map(|i| vertices[i]), vertices.get(after)) {
            (Some(a), Some(b)) => a.1 + (b.1 - a.1) * (k as f64 - a.0) / (b.0 - a.0),
            _ => own,
        }
    };
    points.iter().map(height).collect()
}
