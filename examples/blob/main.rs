//! Ethereum's data availability sampling (EIP-7594): `blob extend|recover|prove < input`.
//!
//! A blob is the values of a polynomial of degree below 4096 at the 4096th roots of unity of
//! BLS12-381's scalar field. Its extension is the values at the 8192nd roots, cut into 128 cells.
//! Both are in bit-reversed order.
//!
//! | Command | Input | Output |
//! |---|---|---|
//! | `extend` | the blob | the extension |
//! | `recover` | a count of at least 64, then each cell's index and 64 values | the extension |
//! | `prove` | the 4096 points `s^j·G` of the setup, then the blob | each cell's KZG proof |
//!
//! Scalars are 64 hexadecimal digits, big-endian; points are 96, compressed; counts are decimal.

mod io;

use ark_bls12_381::{Fr, G1Projective as G1};
use cyclotome::{Domain, ModuleVector, Poly, Toeplitz, Zero, bit_reverse};
use io::{Input, Outcome};
use std::process::ExitCode;

const BLOB: usize = 4096;
const CELL: usize = 64;
const CELLS: usize = 2 * BLOB / CELL;

fn interpolate(mut values: Vec<Fr>) -> Outcome<Poly<Fr>> {
    Domain::new(values.len())?.ifft_bit_reversed(&mut values)?;
    Ok(Poly::new(values))
}

fn extend(p: Poly<Fr>) -> Outcome<Vec<Fr>> {
    let mut values = p.into_coeffs();
    values.resize(2 * BLOB, Fr::zero());
    Domain::new(2 * BLOB)?.fft_bit_reversed(&mut values)?;
    Ok(values)
}

/// Finds `p` from half of its cells or more. Its product with a polynomial that vanishes on the
/// missing ones is known everywhere.
fn recover(cells: &[Option<Vec<Fr>>]) -> Outcome<Poly<Fr>> {
    // Cell i is the roots of x^CELL − labels[i], so the vanishing polynomial is z(x^CELL).
    let mut labels = Domain::<Fr>::new(CELLS)?.points();
    bit_reverse(&mut labels)?;
    let missing: Vec<Fr> = (0..CELLS).filter(|&i| cells[i].is_none()).map(|i| labels[i]).collect();
    let z = Poly::from_roots(&missing);

    let mut values = vec![Fr::zero(); 2 * BLOB];
    for ((values, cell), label) in values.chunks_mut(CELL).zip(cells).zip(&labels) {
        let factor = z.evaluate(label);
        values.iter_mut().zip(cell.iter().flatten()).for_each(|(v, known)| *v = factor * known);
    }
    let product = interpolate(values)?;
    if product.degree() >= Some(BLOB + CELL * missing.len()) {
        return Err("the cells are inconsistent: no blob has them all".into());
    }

    let mut vanishing = vec![Fr::zero(); CELL * missing.len() + 1];
    vanishing.iter_mut().step_by(CELL).zip(z.coeffs()).for_each(|(term, c)| *term = *c);
    Ok(product.div_exact(&Poly::new(vanishing))?)
}

/// Commits to every quotient `p div (x^CELL − label)`, by the method of Feist and Khovratovich.
///
/// That quotient is `Σ label^m·(p div x^(CELL·(m+1)))`. So the proofs are the transform of the
/// commitments `h[m]` to those shifts of `p`. Taking the terms by their index modulo `CELL` makes
/// `h` a sum of triangular Toeplitz products.
fn prove(setup: &[G1], p: &Poly<Fr>) -> Outcome<Vec<G1>> {
    const SIZE: usize = BLOB / CELL - 1;
    let (mut matrices, mut vectors) = (Vec::new(), Vec::new());
    for residue in 0..CELL {
        let indices = (0..SIZE).rev().map(|j| CELL * j + residue);
        // The vectors depend only on the setup: a prover of many blobs would keep them.
        vectors.push(ModuleVector::new(indices.clone().map(|i| setup[i]).collect(), SIZE)?);
        let row: Vec<Fr> = indices.map(|i| p.coeff(i + CELL)).collect();
        let mut column = vec![Fr::zero(); SIZE];
        column[0] = row[0];
        matrices.push(Toeplitz::new(column, row)?);
    }
    let mut proofs = Toeplitz::sum_of_products(matrices.iter().zip(&vectors))?;
    proofs.resize(CELLS, G1::zero());
    Domain::<Fr>::new(CELLS)?.fft_module(&mut proofs)?;
    bit_reverse(&mut proofs)?;
    Ok(proofs)
}

/// Reads the cells that are known, and puts each in its place.
fn read_cells(input: &mut Input) -> Outcome<Vec<Option<Vec<Fr>>>> {
    let mut cells = vec![None; CELLS];
    for _ in 0..input.number("the number of cells", CELLS / 2..=CELLS)? {
        let index = input.number("a cell's index", 0..=CELLS - 1)?;
        if cells[index].replace(input.scalars(CELL)?).is_some() {
            return Err(format!("cell {index} is given twice").into());
        }
    }
    Ok(cells)
}

fn run() -> Outcome<()> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    if arguments == ["extend"] {
        let blob = io::read(|input| input.scalars(BLOB))?;
        io::write_scalars(&extend(interpolate(blob)?)?)
    } else if arguments == ["recover"] {
        io::write_scalars(&extend(recover(&io::read(read_cells)?)?)?)
    } else if arguments == ["prove"] {
        let (setup, blob) = io::read(|input| Ok((input.points(BLOB)?, input.scalars(BLOB)?)))?;
        io::write_points(&prove(&setup, &interpolate(blob)?)?)
    } else {
        Err("usage: blob extend|recover|prove < input".into())
    }
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("blob: {error}");
            ExitCode::FAILURE
        }
    }
}
