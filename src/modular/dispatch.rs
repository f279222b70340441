//! Chooses vector instructions at run time. This is the crate's only `unsafe`.
//!
//! A kernel is one plain loop, compiled twice: for any processor, and with AVX2.

#[cfg(test)]
thread_local! {
    static FORCE_PORTABLE: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

#[cfg(target_arch = "x86_64")]
#[inline]
pub(crate) fn has_avx2() -> bool {
    #[cfg(test)]
    if FORCE_PORTABLE.get() {
        return false;
    }
    std::arch::is_x86_feature_detected!("avx2")
}

/// Runs a test with the kernels that this processor gets, then with their portable twins.
#[cfg(test)]
pub(crate) fn with_both_twins(test: impl Fn()) {
    for portable in [false, true] {
        FORCE_PORTABLE.set(portable);
        test();
    }
    FORCE_PORTABLE.set(false);
}

macro_rules! vector_kernel {
    (
        $(#[$meta:meta])*
        $visibility:vis fn $name:ident$(<$lane:ident: $bound:ident>)?(
            $($argument:ident: $type:ty),* $(,)?
        ) $(-> $output:ty)? $body:block
    ) => {
        $(#[$meta])*
        #[allow(unsafe_code)]
        $visibility fn $name$(<$lane: $bound>)?($($argument: $type),*) $(-> $output)? {
            #[inline(always)]
            fn portable$(<$lane: $bound>)?($($argument: $type),*) $(-> $output)? $body

            #[cfg(target_arch = "x86_64")]
            if $crate::modular::dispatch::has_avx2() {
                #[target_feature(enable = "avx2")]
                fn avx2$(<$lane: $bound>)?($($argument: $type),*) $(-> $output)? {
                    portable($($argument),*)
                }
                // SAFETY: the body is safe code, so the call requires only that the processor has
                // AVX2, which was just detected.
                return unsafe { avx2($($argument),*) };
            }
            portable($($argument),*)
        }
    };
}
pub(crate) use vector_kernel;
