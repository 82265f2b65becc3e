//! How much two languages overlap, by exact counting.

use std::ops::{AddAssign, Div, Mul};

use num_bigint::BigUint;

use super::product::Product;

/// The overlap, in ten-thousandths, of the two languages on words of up to `longest` symbols.
///
/// Each length weighs the same, so the many long words do not drown the short ones. The overlap is the
/// weight both accept over the weight either accepts, or the same for rejecting if that is lower:
/// otherwise accepting everything would do well against a dense language.
pub fn overlap(product: &Product, longest: usize) -> u32 {
    assert!(product.is_whole(), "counting needs every reachable pair");
    let bits_per_symbol = product.symbols.max(2).next_power_of_two().ilog2() as usize;
    // 32 bits are spare for the sum over lengths and the factor of ten thousand.
    if longest * bits_per_symbol <= 96 { count::<u128>(product, longest) } else { count::<BigUint>(product, longest) }
}

fn count<N>(product: &Product, longest: usize) -> u32
where
    N: Clone + From<u32> + TryInto<u32> + PartialEq + for<'a> AddAssign<&'a N> + Mul<Output = N> + Div<Output = N>,
{
    let zero = N::from(0);
    let mut words = vec![zero.clone(); product.pairs.len()];
    let mut longer = words.clone();
    words[0] = N::from(1);
    // Weights of the words that neither, one and both accept, scaled to whole numbers by Horner's rule.
    let mut weights = [zero.clone(), zero.clone(), zero.clone()];
    for _ in 0..=longest {
        weights = weights.map(|weight| weight * N::from(product.symbols.max(1) as u32));
        for (number, pair) in product.pairs.iter().enumerate() {
            let count = std::mem::replace(&mut words[number], zero.clone());
            if count != zero {
                weights[usize::from(pair.accepts.0) + usize::from(pair.accepts.1)] += &count;
                product.row(number).iter().for_each(|&to| longer[to as usize] += &count);
            }
        }
        std::mem::swap(&mut words, &mut longer);
    }
    let [neither, one, both] = weights;
    let share = |agreed: N| {
        let mut all = agreed.clone();
        all += &one;
        if all == zero { 10_000 } else { (agreed * N::from(10_000) / all).try_into().unwrap_or(10_000) }
    };
    share(both).min(share(neither))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::random;

    #[test]
    fn agrees_with_weighing_every_word() {
        let mut rng = fastrand::Rng::with_seed(7);
        for _ in 0..200 {
            let (a, b) = (random::dfa(&mut rng, 4, 2).completed(), random::dfa(&mut rng, 4, 2).completed());
            let mut weights = [0u64; 3];
            for word in random::words_up_to(2, 6) {
                weights[usize::from(a.accepts(&word)) + usize::from(b.accepts(&word))] += 1 << (6 - word.len());
            }
            let share = |agreed: u64| (agreed * 10_000).checked_div(agreed + weights[1]).unwrap_or(10_000) as u32;
            let product = Product::new(&a, &b, usize::MAX);
            assert_eq!(overlap(&product, 6), share(weights[0]).min(share(weights[2])));
            assert_eq!(count::<BigUint>(&product, 96), count::<u128>(&product, 96));
        }
    }
}
