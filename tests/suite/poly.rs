//! `Poly`'s operators and linear-time methods.

use cyclotome::Poly;

#[test]
fn the_worked_product_is_right() {
    let product = Poly::new(vec![9, -10, 7, 6]) * Poly::new(vec![-5, 4, 0, -2]);
    assert_eq!(product.coeffs(), [-45, 86, -75, -20, 44, -14, -12]);
}
