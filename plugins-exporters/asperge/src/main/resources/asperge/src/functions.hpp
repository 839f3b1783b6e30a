// The functions of the model's formulas. Roots and logarithms are cut along the negative axis.
#pragma once

#include "arrays.hpp"

constexpr Complex ImaginaryUnit(0, 1);
constexpr Complex Pi(3.141592653589793);
constexpr Complex E(2.718281828459045);
constexpr Complex Degree(3.141592653589793 / 180);

// Turns -0.0 into 0.0, which keeps a negative number on the upper side of the cut.
inline Complex upper(Complex z) { return {z.real() + 0.0, z.imag() + 0.0}; }

inline Complex Inverse(Complex z) { return z.imag() == 0 ? Complex(1 / z.real()) : 1.0 / z; }
inline Complex Sqrt(Complex z) { return std::sqrt(upper(z)); }
inline Complex Exp(Complex z) { return std::exp(z); }
inline Complex Log(Complex z) { return std::log(upper(z)); }
inline Complex Log(Complex base, Complex z) { return Log(z) * Inverse(Log(base)); }
inline Complex Conjugate(Complex z) { return std::conj(z); }
inline Complex Re(Complex z) { return z.real(); }
inline Complex Im(Complex z) { return z.imag(); }
inline Complex Abs(Complex z) { return std::abs(z); }
inline Complex Arg(Complex z) { return std::arg(upper(z)); }
inline Complex Sign(Complex z) { return z == 0.0 ? z : z / std::abs(z); }
inline Complex UnitStep(Complex z) { return z.real() >= 0 ? 1 : 0; }
inline Complex HeavisideTheta(Complex z) { return UnitStep(z); }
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

inline bool is_sine(Complex z) { return z.imag() == 0 && std::abs(z.real()) <= 1; }

inline Complex ArcSin(Complex z) {
  if (is_sine(z)) return std::asin(z.real());
  return -ImaginaryUnit * Log(ImaginaryUnit * z + Sqrt(1.0 - z * z));
}

inline Complex ArcCos(Complex z) {
  return is_sine(z) ? Complex(std::acos(z.real())) : Pi / 2.0 - ArcSin(z);
}

inline Complex ArcSinh(Complex z) {
  return z.real() < 0 ? -ArcSinh(-z) : Log(z + Sqrt(z * z + 1.0));
}

inline Complex ArcCosh(Complex z) { return Log(z + Sqrt(z + 1.0) * Sqrt(z - 1.0)); }
inline Complex ArcTanh(Complex z) { return (Log(1.0 + z) - Log(1.0 - z)) / 2.0; }

inline Complex ArcTan(Complex z) {
  if (z.imag() == 0) return std::atan(z.real());
  return -ImaginaryUnit * ArcTanh(ImaginaryUnit * z);
}

inline Complex ArcTan(Complex x, Complex y) { return Arg({x.real(), y.real()}); }
