// The functions of the model's formulas. Roots and logarithms are cut along the negative axis.
#pragma once

#include "arrays.hpp"

constexpr Complex ImaginaryUnit(0, 1);
constexpr Complex Pi(3.141592653589793);

// Turns -0.0 into 0.0, which keeps a negative number on the upper side of the cut.
inline Complex upper(Complex z) { return {z.real() + 0.0, z.imag() + 0.0}; }

inline Complex Inverse(Complex z) { return z.imag() == 0 ? Complex(1 / z.real()) : 1.0 / z; }
inline Complex Sqrt(Complex z) { return std::sqrt(upper(z)); }
inline Complex Exp(Complex z) { return std::exp(z); }
inline Complex Log(Complex z) { return std::log(upper(z)); }
inline Complex Conjugate(Complex z) { return std::conj(z); }
inline Complex Re(Complex z) { return z.real(); }
inline Complex Im(Complex z) { return z.imag(); }
inline Complex Abs(Complex z) { return std::abs(z); }
inline Complex Arg(Complex z) { return std::arg(upper(z)); }
inline Complex Sign(Complex z) { return z == 0.0 ? z : z / std::abs(z); }
inline Complex UnitStep(Complex z) { return z.real() >= 0 ? 1 : 0; }
inline Complex Min(Complex a, Complex b) { return b.real() < a.real() ? b : a; }
inline Complex Max(Complex a, Complex b) { return b.real() > a.real() ? b : a; }
inline Complex cond(Complex test, Complex zero, Complex other) { return test == 0.0 ? zero : other; }

inline Complex Power(Complex z, Complex exponent) {
  double twice = 2 * exponent.real();
  if (exponent.imag() != 0 || twice != std::trunc(twice) || std::abs(twice) > 2e9) {
    return z == 0.0 && twice > 0 ? z : Exp(Log(z) * exponent);
  }
  long steps = static_cast<long>(twice);
  if (steps % 2 == 0) {
    steps /= 2;
  } else {
    z = Sqrt(z);
  }
  if (steps < 0) z = Inverse(z);
  Complex result = 1;
  for (steps = std::abs(steps); steps > 0; steps /= 2, z *= z) {
    if (steps % 2 == 1) result *= z;
  }
  return result;
}

inline Complex Sin(Complex z) { return std::sin(z); }
inline Complex Cos(Complex z) { return std::cos(z); }
inline Complex Tan(Complex z) { return z.imag() == 0 ? Complex(std::tan(z.real())) : std::tan(z); }
inline Complex Sinh(Complex z) { return std::sinh(z); }
inline Complex Cosh(Complex z) { return std::cosh(z); }
inline Complex Tanh(Complex z) { return std::tanh(z); }

// Of the cuts along the real axis, the left one belongs to the upper side and the right one not.
inline Complex beside(Complex z) {
  return z.imag() == 0 ? Complex(z.real(), z.real() > 0 ? -0.0 : 0.0) : z;
}

inline Complex ArcSin(Complex z) { return std::asin(beside(z)); }
inline Complex ArcCos(Complex z) { return std::acos(beside(z)); }
inline Complex ArcTanh(Complex z) { return std::atanh(beside(z)); }
inline Complex ArcCosh(Complex z) { return std::acosh(upper(z)); }
inline Complex ArcSinh(Complex z) { return -ImaginaryUnit * ArcSin(ImaginaryUnit * z); }
inline Complex ArcTan(Complex z) { return -ImaginaryUnit * ArcTanh(ImaginaryUnit * z); }
