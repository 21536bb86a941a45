//! Long fields of other sizes than the pairing curves' scalars, for the workers to share.

use ark_ff::{Fp, MontBackend, MontConfig};

macro_rules! fields {
    ($($name:ident, $config:ident, $words:literal: $modulus:literal, $generator:literal;)*) => {$(
        #[derive(MontConfig)]
        #[modulus = $modulus]
        #[generator = $generator]
        pub struct $config;

        pub type $name = Fp<MontBackend<$config, $words>, $words>;
    )*};
}

// Winterfell's field; the largest prime `k·2^32 + 1` of 190 bits; MNT4-298's scalars; BLS12-377's base.
fields! {
    F128, Config128, 2: "340282366920938463463374557953744961537", "3";
    F190, Config190, 3: "1569275433846670190958947355801916604025588860935620001793", "3";
    F298, Config298, 5: "475922286169261325753349249653048451545124878552823515553267735739164647307408490559963137", "10";
    F377, Config377, 6: "258664426012969094010652733694893533536393512754914660539884262666720468348340822774968888139573360124440321458177", "15";
}
