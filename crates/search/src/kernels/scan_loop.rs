//! The insertion scan on vectors. `insertion_scan` has the same loop for one leg at a time.

/// The loop, for a module that defines a vector of `WIDTH` floats and its operations.
macro_rules! scan_loop {
    ($feature:literal) => {
        #[target_feature(enable = $feature)]
        pub fn cheapest<const LISTS: bool>(
            chain: &mut Chain,
            measure: Measure,
            demand: f32,
        ) -> f32 {
            match measure {
                Measure::From([x, y], snap) => {
                    let [x, y, bias, large] =
                        [splat(x), splat(y), splat(snap.bias), splat(snap.large)];
                    over_chain::<LISTS>(chain, demand, |xs, ys| {
                        let (dx, dy) = (sub(xs, x), sub(ys, y));
                        let exact = sqrt(add(mul(dx, dx), mul(dy, dy)));
                        [sub(add(add(exact, bias), large), large); 2]
                    })
                }
                Measure::Listed => over_chain::<LISTS>(chain, demand, |xs, _| [xs, xs]),
                Measure::ListedBothWays => over_chain::<LISTS>(chain, demand, |xs, ys| [xs, ys]),
            }
        }

        #[inline]
        #[target_feature(enable = $feature)]
        fn over_chain<const LISTS: bool>(
            chain: &mut Chain,
            demand: f32,
            measure: impl Fn(Floats, Floats) -> [Floats; 2],
        ) -> f32 {
            let (terms, demand, zero) = (&chain.charges, splat(demand), splat(0.0));
            let mut charges = [zero; MOST_EDITS / WIDTH];
            for (part, charge) in charges.iter_mut().enumerate() {
                let over = max(min(sub(demand, load(&terms.room, part)), demand), zero);
                *charge = add(mul(load(&terms.weight, part), over), load(&terms.entry, part));
            }
            let (mut best, mut earlier) = (splat(f32::MAX), zero);
            for part in 0..chain.len.min(CHAIN).div_ceil(WIDTH) {
                let [from_stop, to_stop] = measure(load(&chain.x, part), load(&chain.y, part));
                let (legs, edits) = (load(&chain.legs, part), load_indices(&chain.edits, part));
                let detour = sub(add(shift_in(earlier, to_stop), from_stop), legs);
                let cost = add(detour, look_up(charges, edits));
                if LISTS {
                    store(&mut chain.costs, part, cost);
                }
                best = min(best, with_index(cost, (part * WIDTH) as i32));
                earlier = to_stop;
            }
            least(best)
        }

        #[inline]
        fn load(values: &[f32], part: usize) -> Floats {
            // SAFETY: both types are `WIDTH` floats, and any bits are valid in either.
            unsafe { transmute::<[f32; WIDTH], Floats>(values.as_chunks().0[part]) }
        }

        #[inline]
        fn load_indices(values: &[u32], part: usize) -> Indices {
            // SAFETY: both types are `WIDTH` 32-bit integers, and any bits are valid in either.
            unsafe { transmute::<[u32; WIDTH], Indices>(values.as_chunks().0[part]) }
        }

        #[inline]
        fn store(values: &mut [f32], part: usize, vector: Floats) {
            // SAFETY: as in `load`.
            values.as_chunks_mut().0[part] = unsafe { transmute::<Floats, [f32; WIDTH]>(vector) };
        }
    };
}
