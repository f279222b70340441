//! Compiles each kernel for every instruction set, and calls the widest that the processor has.

/// A function whose body gets a [`Simd`](super::Simd) of type `S`. The body must not use it in a
/// closure, which would be compiled without the instructions.
macro_rules! simd_kernel {
    (
        $(#[$meta:meta])*
        $visibility:vis fn $name:ident($simd:ident, $($argument:ident: $type:ty),* $(,)?) $body:block
    ) => {
        $(#[$meta])*
        #[allow(unsafe_code)]
        #[inline]
        $visibility fn $name($($argument: $type),*) {
            #[inline(always)]
            fn kernel<S: $crate::modular::simd::Simd>($simd: S, $($argument: $type),*) $body

            #[cfg(target_arch = "x86_64")]
            {
                use $crate::modular::simd::x86::{Avx2, Avx512};

                #[target_feature(enable = "avx512f")]
                fn avx512(simd: Avx512, $($argument: $type),*) {
                    kernel(simd, $($argument),*)
                }
                #[target_feature(enable = "avx2")]
                fn avx2(simd: Avx2, $($argument: $type),*) {
                    kernel(simd, $($argument),*)
                }
                // SAFETY: the body is safe code, so each call requires only the instructions that its
                // token was just detected for.
                if let Some(simd) = Avx512::detect() {
                    return unsafe { avx512(simd, $($argument),*) };
                }
                if let Some(simd) = Avx2::detect() {
                    return unsafe { avx2(simd, $($argument),*) };
                }
            }
            #[inline(never)]
            fn portable($($argument: $type),*) {
                kernel($crate::modular::simd::Portable, $($argument),*)
            }
            portable($($argument),*)
        }
    };
}
pub(crate) use simd_kernel;

/// A function of plain loops, which the compiler vectorises: for any processor, and with AVX2.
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
            if $crate::modular::simd::x86::Avx2::detect().is_some() {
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
