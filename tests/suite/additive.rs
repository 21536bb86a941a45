//! The additive FFT and the erasure code, against their definitions.

use common::{Rng, Sample, poly, rng, vector};
use cyclotome::{
    AdditiveDomain, Binary, Binary8, Binary16, BinaryWord, ErasureCode, Error, One, PointSet, Poly,
    Zero, reference,
};
use rand::seq::index;

/// Returns the value at `x` of the polynomial with these coefficients in the novel basis.
fn novel_value<W: BinaryWord>(coeffs: &[Binary<W>], x: Binary<W>) -> Binary<W> {
    match coeffs {
        [constant] => *constant,
        _ => {
            let pairs = Vec::from_iter(coeffs.chunks(2).map(|pair| pair[0] + pair[1] * x));
            novel_value(&pairs, x * x + x)
        }
    }
}

fn column<T: Copy>(matrix: &[T], width: usize, j: usize) -> Vec<T> {
    matrix.iter().skip(j).step_by(width).copied().collect()
}

fn check_transforms<W: BinaryWord>(shapes: &[(usize, usize)])
where
    Binary<W>: Sample,
{
    let rng = &mut rng(1);
    let short = (0..=6).flat_map(|log| [1, 2, 3, 8, 67].map(|width| (1 << log, width)));
    for (len, width) in short.chain(shapes.iter().copied()) {
        let domain = AdditiveDomain::<Binary<W>>::new(len).unwrap().coset(Sample::sample(rng));
        let target = AdditiveDomain::new(if len < 256 { 4 * len } else { len }).unwrap();
        let coeffs = vector(rng, len * width);
        let mut values = coeffs.clone();
        domain.fft_columns(&mut values, width).unwrap();
        let mut extended = values.clone();
        domain.extend_columns_in_place(&mut extended, width, &target).unwrap();
        for (set, found) in [(domain, &values), (target, &extended)] {
            for (k, x) in set.points().into_iter().enumerate().step_by(set.len() / 65 * 2 + 1) {
                let j = k % width;
                let expected = novel_value(&column(&coeffs, width, j), x);
                assert_eq!(found[k * width + j], expected, "{len} by {width}, row {k}");
            }
        }
        domain.ifft_columns(&mut values, width).unwrap();
        assert_eq!(values, coeffs, "{len} by {width}");
    }
}

#[test]
fn transforms_match_the_definition() {
    check_transforms::<u8>(&[(256, 1), (256, 130)]);
    check_transforms::<u16>(&[(1 << 16, 1), (1 << 11, 100)]);
    check_transforms::<u32>(&[(1 << 15, 1), (1 << 10, 37)]);
    check_transforms::<u64>(&[(1 << 15, 1), (1 << 13, 2), (1 << 10, 37)]);
    check_transforms::<u128>(&[(1 << 14, 1), (1 << 10, 5)]);
}

#[test]
fn it_is_a_point_set_for_powers_of_x() {
    let rng = &mut rng(2);
    for len in (0..=9).map(|log| 1 << log) {
        let domain = AdditiveDomain::<Binary16>::new(len).unwrap().coset(Sample::sample(rng));
        let points = domain.points();
        assert_eq!(domain.vanishing_poly(), Poly::from_roots(&points));
        for terms in [0, len / 2 + 1, len, 2 * len + 3] {
            let f = poly(rng, terms);
            let values = domain.evaluate(&f);
            assert_eq!(values, reference::evaluate_many(f.coeffs(), &points));
            let low = &f % domain.vanishing_poly();
            for x in [Sample::sample(rng), points[len / 2]] {
                assert_eq!(domain.evaluate_at(&values, &x), Ok(low.evaluate(&x)));
            }
            assert_eq!(domain.interpolate(&values), Ok(low));
        }
    }
}

#[test]
fn the_second_coefficient_of_one_column_belongs_to_x() {
    let domain = AdditiveDomain::new(4).unwrap().coset(Binary8::from_bits(77));
    let x = [0, 1, 0, 0].map(Binary8::from_bits);
    let mut values = x;
    domain.fft(&mut values).unwrap();
    assert_eq!(values, [4, 5, 6, 7].map(|k| domain.point(k)));
    domain.ifft(&mut values).unwrap();
    assert_eq!(values, x);
}

#[test]
fn a_code_as_long_as_its_field_restores_the_point_zero() {
    let domain = AdditiveDomain::<Binary8>::new(256).unwrap();
    let values = domain.evaluate(&poly(&mut rng(3), 255));
    let mut damaged = values.clone();
    damaged[0] += Binary8::one();
    domain.recover_columns(&mut damaged, 1, &Vec::from_iter((0..256).map(|k| k > 0))).unwrap();
    assert_eq!((domain.points()[0], damaged), (Binary8::zero(), values));
}

fn check_code<W: BinaryWord>(rng: &mut Rng, k: usize, m: usize, width: usize)
where
    Binary<W>: Sample,
{
    let (code, data) = (ErasureCode::<Binary<W>>::new(k, m).unwrap(), vector(rng, k * width));
    let recovery = code.encode(&data).unwrap();
    let all = Vec::from_iter(data.chunks(width).chain(recovery.chunks(width)).map(Some));
    let random = [m, m, m / 2].map(|count| index::sample(rng, k + m, count).into_vec());
    for lost in random.into_iter().chain([(0..m).collect(), (k..k + m).collect()]) {
        let mut shards = all.clone();
        lost.iter().for_each(|&i| shards[i] = None);
        assert!(code.decode(&shards).unwrap() == data, "{k} + {m} by {width}, without {lost:?}");
    }
}

#[test]
fn any_shards_as_many_as_the_data_restore_it() {
    let rng = &mut rng(4);
    for (k, m) in (1..10).flat_map(|k| (1..10).map(move |m| (k, m))) {
        check_code::<u16>(rng, k, m, 1 + k * m % 5);
    }
    for (k, m) in [(255, 1), (1, 255), (128, 128), (129, 127), (100, 156), (200, 56), (230, 20)] {
        check_code::<u8>(rng, k, m, 70);
    }
    for (k, m, width) in
        [(3, 1000, 5), (1000, 3, 33), (300, 200, 1500), (200, 300, 1500), (40_000, 25_536, 1)]
    {
        check_code::<u16>(rng, k, m, width);
    }
    check_code::<u64>(rng, 10, 4, 9);
}

#[test]
fn shards_are_the_values_that_the_format_names() {
    let points = AdditiveDomain::<Binary8>::new(256).unwrap().points();
    let layouts =
        [(3, 5, 0, 4, 4), (9, 3, 4, 16, 0), (129, 127, 0, 129, 129), (200, 56, 0, 200, 200)];
    for (k, m, data_start, zeros_end, recovery_start) in layouts {
        let data = vector(&mut rng(5), k);
        let mut values = data.clone();
        values.resize(zeros_end - data_start, Binary8::zero());
        let f = Poly::interpolate(&points[data_start..zeros_end], &values).unwrap();
        let expected = reference::evaluate_many(f.coeffs(), &points[recovery_start..][..m]);
        assert_eq!(ErasureCode::new(k, m).unwrap().encode(&data), Ok(expected), "{k} + {m}");
    }
}

#[test]
fn bad_shapes_are_refused() {
    let (code, shard) = (ErasureCode::<Binary8>::new(2, 1).unwrap(), [Binary8::one(); 3]);
    let too_large = Error::TooLarge { requested: 257, limit: 256 };
    assert_eq!(ErasureCode::<Binary8>::new(200, 57), Err(too_large));
    assert_eq!(ErasureCode::<Binary8>::new(0, 1), Err(Error::ZeroLength));
    assert_eq!(AdditiveDomain::<Binary8>::new(3), Err(Error::NotPowerOfTwo { len: 3 }));
    assert!(matches!(code.encode(&shard), Err(Error::LengthMismatch { .. })));
    let too_few = Error::TooFewTerms { needed: 2, known: 1 };
    assert_eq!(code.decode(&[None, Some(&shard), None]), Err(too_few));
    assert!(code.decode(&[None, Some(&shard), Some(&shard[1..])]).is_err());
    let mismatch = Error::LengthMismatch { expected: 3, found: 2 };
    assert_eq!(code.decode(&[Some(&shard), Some(&shard)]), Err(mismatch));
    let recovery =
        AdditiveDomain::new(2).unwrap().recover_columns(&mut [shard[0]; 2], 1, &[true; 3]);
    assert_eq!(recovery, Err(Error::LengthMismatch { expected: 2, found: 3 }));
}
