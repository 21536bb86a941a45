//! A small STARK, with a DEEP opening and FRI. It shows the algebra: its parameters have had no audit,
//! and it hides nothing.
//!
//! The trace has the rows `(a, b)`. It starts at `(1, 1)`, steps to `(b, a² + b²)`, and is claimed to
//! end with a certain `b`.

mod commit;
mod low_degree;

use commit::{Hash, Opening, Transcript, Tree, hash};
use cyclotome::RowOrder::Natural;
use cyclotome::{
    BabyBear as F, BabyBear4 as E, Domain, One, Result, Ring, Zero, bit_reverse, slices,
};
use low_degree::{QUERIES, TERMS as ROWS};

const BLOW_UP: usize = 8;

struct Proof {
    /// The commitments to the trace, and to the coordinates of the constraints' quotient.
    roots: [Hash; 2],
    /// The trace at `z` and at `ω·z`, and those coordinates at `z`.
    values: [Vec<E>; 3],
    low_degree: low_degree::Proof,
    rows: [[Opening; 2]; QUERIES],
}

fn domains() -> Result<(Domain<F>, Domain<F>)> {
    Ok((Domain::new(ROWS)?, Domain::new(BLOW_UP * ROWS)?.coset(F::new(31))?))
}

/// Returns the five constraints, combined by `alpha`, on every row of the extended trace. On the trace's
/// own domain they are zero.
fn constraints(extended: &[F], claim: F, alpha: E) -> Result<Vec<E>> {
    let (domain, coset) = domains()?;
    let column = |weights: [i64; 2]| slices::combine_columns(extended, &weights.map(F::from_int));
    let (a, b, mut sum) = (column([1, 0])?, column([0, 1])?, vec![E::zero(); coset.len()]);
    let mut add = |mut term: Vec<F>, constant: F, selector: &[F]| {
        slices::add_constant(&mut term, &constant)?;
        slices::mul(&mut term, selector)?;
        slices::scale(&mut sum, &alpha)?;
        slices::add(&mut sum, &term)
    };

    // Each step holds on all rows but the last.
    let mut others = coset.points();
    slices::add_constant(&mut others, &-domain.point(ROWS - 1))?;
    let (mut next_a, mut minus_next_b) = (a.clone(), column([0, -1])?);
    next_a.rotate_left(BLOW_UP);
    minus_next_b.rotate_left(BLOW_UP);
    slices::sub(&mut next_a, &b)?;
    add(next_a, F::zero(), &others)?;
    slices::add_product(&mut minus_next_b, &a, &a)?;
    slices::add_product(&mut minus_next_b, &b, &b)?;
    add(minus_next_b, F::zero(), &others)?;

    // The Lagrange polynomial of the last row is a rotation of that of the first.
    let mut selector = vec![F::zero(); ROWS];
    selector[0] = F::one();
    let mut selector = domain.extend_columns(&selector, 1, &coset)?;
    add(a, -F::one(), &selector)?;
    add(b.clone(), -F::one(), &selector)?;
    selector.rotate_left(BLOW_UP);
    add(b, -claim, &selector)?;
    Ok(sum)
}

/// Returns the same at one point, from the trace there and a step later.
fn constraints_at(z: E, [a, b, next_a, next_b]: [E; 4], claim: F, alpha: E) -> Result<E> {
    let domain = domains()?.0;
    let (others, first) = (z - domain.point(ROWS - 1), domain.lagrange_at(0, &z)?);
    let terms = [
        (next_a - b) * others,
        (a * a + b * b - next_b) * others,
        (a - F::one()) * first,
        (b - F::one()) * first,
        (b - claim) * domain.lagrange_at(ROWS - 1, &z)?,
    ];
    Ok(terms.into_iter().fold(E::zero(), |sum, term| sum * alpha + term))
}

/// Returns the DEEP quotient of all openings, on the points whose rows these are.
fn deep(
    points: &Domain<F>,
    [trace, quotient]: [&[F]; 2],
    z: E,
    values: &[Vec<E>; 3],
    beta: E,
) -> Result<Vec<E>> {
    let steps = [(z, &values[0][..]), (z * *domains()?.0.root(), &values[1])];
    let mut sum = points.deep_quotient(trace, 2, &steps, &beta, Natural)?;
    let rest = points.deep_quotient(quotient, 4, &[(z, &values[2])], &beta, Natural)?;
    slices::add_scaled(&mut sum, &rest, &beta.power(4))?;
    Ok(sum)
}

fn prove(trace: &[F], claim: F) -> Result<Proof> {
    let ((domain, coset), mut transcript) = (domains()?, Transcript::default());
    transcript.coins(hash(&[claim]));
    let extended = Tree::new(domain.extend_columns(trace, 2, &coset)?, 2);
    let mut quotient = constraints(&extended.matrix, claim, transcript.challenge(extended.root()))?;
    coset.div_values_by_vanishing(&mut quotient, &domain, Natural)?;
    let trees = [extended, Tree::new(E::flatten(&quotient).to_vec(), 4)];

    let z = transcript.challenge(trees[1].root());
    let values = [
        domain.evaluate_columns_at(trace, 2, &z, Natural)?,
        domain.evaluate_columns_at(trace, 2, &(z * *domain.root()), Natural)?,
        coset.evaluate_columns_at(&trees[1].matrix, 4, &z, Natural)?,
    ];
    let beta = transcript.challenge(hash(E::flatten(&values.concat())));
    let mut deep = deep(&coset, trees.each_ref().map(|tree| &tree.matrix[..]), z, &values, beta)?;
    bit_reverse(&mut deep)?;
    let (low_degree, points) = low_degree::prove(&mut transcript, coset, deep)?;
    let rows = points.map(|point| trees.each_ref().map(|tree| tree.open(point)));
    Ok(Proof { roots: trees.each_ref().map(Tree::root), values, low_degree, rows })
}

fn verify(claim: F, Proof { roots, values, low_degree, rows }: &Proof) -> Result<bool> {
    let (coset, mut transcript) = (domains()?.1, Transcript::default());
    transcript.coins(hash(&[claim]));
    let [alpha, z] = roots.map(|root| transcript.challenge(root));
    let beta = transcript.challenge(hash(E::flatten(&values.concat())));
    let (&[a, b], &[next_a, next_b]) = (&values[0][..], &values[1][..]) else { return Ok(false) };
    let basis = slices::powers(&E::new([0, 1, 0, 0].map(F::new)), 4)?;
    let multiple = slices::dot(&basis, &values[2])? * (z.power(ROWS as u64) - F::one());
    let divides = constraints_at(z, [a, b, next_a, next_b], claim, alpha)? == multiple;

    let value = |query: usize, point: usize| {
        let ([trace, quotient], alone) =
            (&rows[query], Domain::new(1).ok()?.coset(coset.point(point)).ok()?);
        let value = deep(&alone, [&trace.row, &quotient.row], z, values, beta).ok()?[0];
        (trace.holds(point, &roots[0]) && quotient.holds(point, &roots[1])).then_some(value)
    };
    Ok(divides && low_degree::verify(&mut transcript, &coset, low_degree, value)?)
}

fn main() -> Result<()> {
    let rows = std::iter::successors(Some([F::one(); 2]), |&[a, b]| Some([b, a * a + b * b]));
    let trace = Vec::from_iter(rows.take(ROWS).flatten());
    let last = trace[2 * ROWS - 1];
    for claim in [last, last + F::one()] {
        let is_accepted = verify(claim, &prove(&trace, claim)?)?;
        let verdict = if is_accepted { "accepted" } else { "rejected" };
        println!("the claim that row {ROWS} ends with {claim} is {verdict}");
        assert_eq!(is_accepted, claim == last);
    }
    Ok(())
}
