//! Lets a test hold back the wider instruction sets, so that each twin of a kernel runs.

#[derive(Clone, Copy, PartialEq, PartialOrd)]
#[cfg_attr(not(test), allow(dead_code, reason = "only tests hold a set back"))]
pub(crate) enum InstructionSet {
    Portable,
    Avx2,
    Avx512,
}

#[cfg(test)]
thread_local! {
    static HIGHEST: std::cell::Cell<InstructionSet> = const { std::cell::Cell::new(InstructionSet::Avx512) };
}

/// Whether no test holds this set back.
#[cfg(target_arch = "x86_64")]
#[inline]
pub(super) fn allows(set: InstructionSet) -> bool {
    #[cfg(test)]
    let highest = HIGHEST.get();
    #[cfg(not(test))]
    let highest = InstructionSet::Avx512;
    set <= highest
}

/// Runs a test with each instruction set that this processor has, and with the portable twins.
#[cfg(test)]
pub(crate) fn with_each_twin(test: impl Fn()) {
    for set in [InstructionSet::Portable, InstructionSet::Avx2, InstructionSet::Avx512] {
        HIGHEST.set(set);
        test();
    }
}
