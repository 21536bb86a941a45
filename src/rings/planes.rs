//! Extension fields through their prime field's kernels, coordinate by coordinate.

use crate::algebra::{
    ByRef, Crossovers, Engine, FiniteField, Hooks, Job, Ring, Shape, Spectrum, Transform, Unity,
    slices,
};
use crate::cache;
use crate::convolution::thresholds;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use core::ops::Range;
use num_traits::{One, Zero};

/// A field whose elements are `PRIME_DEGREE` coordinates in its prime field. The first is that of 1.
pub(crate) trait Planar: FiniteField {
    type Base: Ring;

    fn coordinates(&self) -> impl Iterator<Item = Self::Base>;

    fn from_coordinates(coordinates: impl Iterator<Item = Self::Base>) -> Option<Self>;

    fn in_base(&self) -> Option<Self::Base> {
        let mut coordinates = self.coordinates();
        coordinates.next().filter(|_| coordinates.all(|x| x.is_zero()))
    }
}

/// Returns one list for each coordinate.
fn split<E: Planar>(values: &[E]) -> Vec<Vec<E::Base>> {
    let mut planes: Vec<_> =
        (0..E::PRIME_DEGREE).map(|_| Vec::with_capacity(values.len())).collect();
    for x in values {
        planes
            .iter_mut()
            .zip(x.coordinates())
            .for_each(|(plane, coordinate)| plane.push(coordinate));
    }
    planes
}

fn join<E: Planar>(planes: &[Vec<E::Base>]) -> impl Iterator<Item = E> {
    let element = |i: usize| E::from_coordinates(planes.iter().map(|plane| plane[i].clone()));
    (0..planes[0].len()).map(move |i| element(i).expect("there is a plane for each coordinate"))
}

/// Applies `map` to each coordinate, unless it declines.
pub(crate) fn map_planes<E: Planar>(
    values: &mut [E],
    map: impl Fn(&mut [E::Base]) -> bool,
) -> bool {
    let mut planes = split(values);
    let mapped = planes.iter_mut().all(|plane| map(plane));
    if mapped {
        values.iter_mut().zip(join(&planes)).for_each(|(value, new)| *value = new);
    }
    mapped
}

/// The distinct products of two elements of the basis.
struct Structure<E: Planar>(Vec<BasisProduct<E>>);

struct BasisProduct<E> {
    value: E,
    /// The indices of the pairs whose product it is.
    pairs: Vec<(usize, usize)>,
}

impl<E: Planar> Structure<E> {
    fn shared() -> &'static Self {
        cache::once(|| {
            let indices = 0..E::PRIME_DEGREE;
            let unit = |i, j| vec![if i == j { E::Base::one() } else { E::Base::zero() }];
            let basis: Vec<E> = indices
                .clone()
                .flat_map(|i| join(&indices.clone().map(|j| unit(i, j)).collect::<Vec<_>>()).next())
                .collect();
            let mut products: Vec<BasisProduct<E>> = Vec::new();
            for (i, j) in indices.clone().flat_map(|i| indices.clone().map(move |j| (i, j))) {
                let value = basis[i].times(&basis[j]);
                match products.iter_mut().find(|product| product.value == value) {
                    Some(product) => product.pairs.push((i, j)),
                    None => products.push(BasisProduct { value, pairs: vec![(i, j)] }),
                }
            }
            Self(products)
        })
    }
}

/// Each coordinate is transformed once, and each product of the basis is transformed back once.
struct ByPlanes<E: Planar> {
    base: Arc<dyn Engine<E::Base>>,
    structure: &'static Structure<E>,
}

impl<E: Planar> Engine<E> for ByPlanes<E> {
    fn forward(&self, values: &[E]) -> Spectrum {
        Spectrum::new(
            split(values).iter().map(|plane| self.base.forward(plane)).collect::<Vec<_>>(),
        )
    }

    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<E> {
        let mut planes = vec![vec![E::Base::zero(); range.len()]; E::PRIME_DEGREE];
        for product in &self.structure.0 {
            let terms = pairs.iter().flat_map(|(a, b)| {
                let (a, b) = (a.get::<Vec<Spectrum>>(), b.get::<Vec<Spectrum>>());
                product.pairs.iter().map(|&(i, j)| (&a[i], &b[j]))
            });
            let sum = self.base.sum_of_products(&terms.collect::<Vec<_>>(), range.clone());
            for (plane, weight) in planes.iter_mut().zip(product.value.coordinates()) {
                if weight.is_one() {
                    slices::add(plane, &sum);
                } else if !weight.is_zero() {
                    slices::add_scaled(plane, &sum, &weight);
                }
            }
        }
        join(&planes).collect()
    }
}

struct OnPlanes<B>(Box<dyn Transform<B>>);

impl<E: Planar> Transform<E> for OnPlanes<E::Base> {
    fn run(&self, values: &mut [E], job: Job) -> bool {
        map_planes(values, |plane| self.0.run(plane, job))
    }
}

pub(crate) struct PlaneHooks;

impl<E: Planar> Hooks<E> for PlaneHooks {
    const HAS_EVERY_ENGINE: bool = true;

    fn transform(root: &Unity<E>, scale: Option<&E>) -> Option<Box<dyn Transform<E>>> {
        Some(Box::new(OnPlanes(base_transform(root, scale)?)))
    }

    fn crossovers(_: &E) -> Option<Crossovers> {
        Some(thresholds::EXTENSIONS)
    }

    fn engine(shape: Shape, _: &E) -> Option<Arc<dyn Engine<E>>> {
        let shape = Shape { summands: shape.summands.saturating_mul(E::PRIME_DEGREE), ..shape };
        let base = (const { E::Base::KERNELS.engine })(shape, &E::Base::one())?;
        Some(Arc::new(ByPlanes { base, structure: Structure::shared() }))
    }
}

/// Returns the prime field's transform, if the root and the scale lie there.
pub(crate) fn base_transform<E: Planar>(
    root: &Unity<E>,
    scale: Option<&E>,
) -> Option<Box<dyn Transform<E::Base>>> {
    let root = Unity::checked(root.order(), root.value().in_base()?).ok()?;
    let scale = scale.map_or(Some(None), |scale| scale.in_base().map(Some))?;
    (const { E::Base::KERNELS.transform })(&root, scale.as_ref())
}
