// Prints the seconds that NTL takes for one gcd. The input is a prime and two lists of coefficients.
#include <NTL/GF2X.h>
#include <NTL/ZZX.h>
#include <NTL/ZZ_pX.h>
#include <NTL/lzz_pX.h>

#include <iostream>

template <class Polynomial> double seconds(const NTL::ZZX (&inputs)[2]) {
  const auto f = NTL::conv<Polynomial>(inputs[0]), g = NTL::conv<Polynomial>(inputs[1]);
  Polynomial gcd;
  // The first run builds NTL's tables, so the second is the one that counts.
  NTL::GCD(gcd, f, g);
  const double start = NTL::GetWallTime();
  NTL::GCD(gcd, f, g);
  return NTL::GetWallTime() - start;
}

int main() {
  NTL::ZZ prime;
  NTL::ZZX inputs[2];
  if (!(std::cin >> prime >> inputs[0] >> inputs[1])) return 1;
  if (prime == 2) {
    std::cout << seconds<NTL::GF2X>(inputs);
  } else if (prime < NTL_SP_BOUND) {
    NTL::zz_p::init(NTL::conv<long>(prime));
    std::cout << seconds<NTL::zz_pX>(inputs);
  } else {
    NTL::ZZ_p::init(prime);
    std::cout << seconds<NTL::ZZ_pX>(inputs);
  }
}
