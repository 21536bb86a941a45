//! The circle FFT, against its definition.

use common::{rng, vector};
use cyclotome::RowOrder::{BitReversed, Natural};
use cyclotome::{CircleDomain, Error, Mersenne31, Mersenne31Complex, One, Ring, bit_reverse};

fn value(mut coeffs: Vec<Mersenne31>, point: Mersenne31Complex) -> Mersenne31 {
    let [mut next, mut factor] = point.coordinates();
    while coeffs.len() > 1 {
        coeffs = coeffs.chunks(2).map(|pair| pair[0] + pair[1] * factor).collect();
        (factor, next) = (next, next * next + next * next - Mersenne31::one());
    }
    coeffs[0]
}

/// Returns the points in the order in which each is beside its conjugate.
fn paired(domain: &CircleDomain) -> Vec<Mersenne31Complex> {
    let points = domain.points();
    let (even, odd) = (points.iter().step_by(2), points.iter().skip(1).step_by(2).rev());
    let mut points = Vec::from_iter(even.chain(odd).copied());
    bit_reverse(&mut points).unwrap();
    points
}

#[test]
fn transforms_match_the_definition() {
    let rng = &mut rng(1);
    let short = (0..=6).flat_map(|log| [1, 2, 3, 8, 21, 64].map(|width| (1 << log, width)));
    for (len, width) in short.chain([(1 << 15, 1), (1 << 12, 4), (1 << 11, 7), (1 << 10, 100)]) {
        let (domain, target) =
            (CircleDomain::new(len).unwrap(), CircleDomain::new(4 * len).unwrap());
        let coeffs = vector(rng, len * width);
        for (from, to) in [(Natural, BitReversed), (BitReversed, Natural)] {
            let mut values = coeffs.clone();
            let [forward, inverse] = match from {
                Natural => [CircleDomain::fft_columns, CircleDomain::ifft_columns],
                BitReversed => [
                    CircleDomain::fft_columns_bit_reversed,
                    CircleDomain::ifft_columns_bit_reversed,
                ],
            };
            forward(&domain, &mut values, width).unwrap();
            let mut extended = values.clone();
            domain.extend_columns_in_place(&mut extended, width, &target, from, to).unwrap();
            for (set, order, found) in [(&domain, from, &values), (&target, to, &extended)] {
                let points = if order == Natural { set.points() } else { paired(set) };
                for (k, point) in points.into_iter().enumerate().step_by(set.len() / 65 * 4 + 1) {
                    let column = coeffs.iter().skip(k % width).step_by(width).copied().collect();
                    assert_eq!(
                        found[k * width + k % width],
                        value(column, point),
                        "{len} by {width}"
                    );
                }
            }
            inverse(&domain, &mut values, width).unwrap();
            assert_eq!(values, coeffs, "{len} by {width}");
        }
    }
}

#[test]
fn the_points_have_twice_the_order_of_their_number() {
    for point in CircleDomain::new(8).unwrap().points() {
        assert!(point.norm().is_one() && (-point.power(8)).is_one());
    }
    let domain = CircleDomain::new(8).unwrap();
    assert_eq!(Vec::from_iter((8..16).map(|k| domain.point(k))), domain.points());
    assert_eq!(CircleDomain::new(6), Err(Error::NotPowerOfTwo { len: 6 }));
}

#[test]
fn a_matrix_of_the_wrong_shape_is_refused() {
    let (domain, mut values) = (CircleDomain::new(4).unwrap(), [Mersenne31::one(); 8]);
    assert_eq!(domain.fft(&mut values), Err(Error::LengthMismatch { expected: 4, found: 8 }));
    assert_eq!(domain.ifft_columns(&mut values, 0), Err(Error::ZeroLength));
}
