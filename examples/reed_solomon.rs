//! Corrects errors in a Reed–Solomon code, with the same decoder over a word prime and over BN254.
//!
//! A message is the low coefficients of a polynomial, and its codeword is the values on a domain.
//! So the high coefficients of a received word, its syndromes, come from the errors alone. Errors
//! `e_i` at the points `ω^i` add `Σ e_i·ω^(−ij)/n` to coefficient `j`: a sum of geometric sequences,
//! which obeys a linear recurrence with the characteristic roots `ω^(−i)`.

use cyclotome::{Domain, F998244353, Field, LinearRecurrence, Result, RootOfUnity};
use rand::{RngExt, SeedableRng, rngs::StdRng, seq::SliceRandom};
use std::time::Instant;

struct Code<F: RootOfUnity> {
    domain: Domain<F>,
    message_len: usize,
}

/// A message, and the places where its codeword was changed.
#[derive(Debug, PartialEq)]
struct Decoded<F> {
    message: Vec<F>,
    error_places: Vec<usize>,
}

impl<F: RootOfUnity + Field> Code<F> {
    /// Returns the most errors that can be corrected.
    fn capacity(&self) -> usize {
        (self.domain.len() - self.message_len) / 2
    }

    fn encode(&self, message: &[F]) -> Result<Vec<F>> {
        let mut word = message.to_vec();
        word.resize(self.domain.len(), F::zero());
        self.domain.fft(&mut word)?;
        Ok(word)
    }

    /// Returns `None` if no codeword is within the capacity of `word`.
    fn decode(&self, mut word: Vec<F>) -> Result<Option<Decoded<F>>> {
        self.domain.ifft(&mut word)?;
        let (low, syndromes) = word.split_at(self.message_len);
        let errors = LinearRecurrence::shortest(syndromes)?;

        // The roots are known to lie in the domain, so one transform finds them all.
        let n = self.domain.len();
        let locator = self.encode(errors.characteristic_poly().coeffs())?;
        let error_places: Vec<usize> = (0..n).filter(|i| locator[(n - i) % n].is_zero()).collect();
        if errors.order() > self.capacity() || error_places.len() < errors.order() {
            return Ok(None);
        }

        // The sequence has period n, so after the syndromes come the errors' low coefficients.
        let low_errors = errors.terms(n)?.split_off(syndromes.len());
        let message = low.iter().zip(low_errors).map(|(c, error)| c.clone() - error).collect();
        Ok(Some(Decoded { message, error_places }))
    }
}

fn demonstrate<F: RootOfUnity + Field>(field: &str, len: usize) -> Result<()> {
    let mut rng = StdRng::seed_from_u64(1);
    let code = Code::<F> { domain: Domain::new(len)?, message_len: len / 2 };
    let message: Vec<F> = (0..code.message_len).map(|_| F::from_int(rng.random())).collect();
    println!("{field}: {} symbols in a codeword of {len}", code.message_len);

    for count in [0, 3, code.capacity(), code.capacity() + 1] {
        let mut error_places: Vec<usize> = (0..len).collect();
        error_places.shuffle(&mut rng);
        error_places.truncate(count);
        error_places.sort_unstable();
        let mut word = code.encode(&message)?;
        for &i in &error_places {
            word[i] = word[i].clone() + F::from_int(rng.random_range(1..1 << 29));
        }

        let start = Instant::now();
        let decoded = code.decode(word)?;
        let verdict = if decoded.is_some() { "corrected" } else { "found too many" };
        println!("  {count:>5} errors: {verdict} in {:.1?}", start.elapsed());
        let sent = Decoded { message: message.clone(), error_places };
        assert_eq!(decoded, (count <= code.capacity()).then_some(sent));
    }
    Ok(())
}

fn main() -> Result<()> {
    demonstrate::<F998244353>("modulo 998244353", 1 << 16)?;
    demonstrate::<ark_bn254::Fr>("BN254", 1 << 12)
}
