#!/usr/bin/env python3
"""Prints distro/src/test/resources/function-values.tsv. Needs mpmath, and nothing of Feynix.

Roots and logarithms take the negative axis from above. The inverse functions are defined by them,
which puts each cut on the side that the Wolfram language has.
"""
from mpmath import mp, mpc, mpf, arg, conj, cos, cosh, exp, im, log, pi, re, sin, sinh, sqrt

mp.dps = 60
I = mpc(0, 1)
INPUTS = dict(pos='0.6', neg='-0.4', big='2.5', low='-2.5', one='1', minus='-1', nought='0',
              tiny='1e-6')
# Complex variables. Where one is real or imaginary, a program may hold the other part as -0.0.
COMPLEX = dict(
    za='pos + I*big', zb='low - I*pos', zbig='big + I*nought', zlow='low + I*nought',
    cbig='Conjugate[zbig]', clow='Conjugate[zlow]', cneg='Conjugate[zlow]*neg/low',
    czero='-nought*za', up='I*big', down='Conjugate[up]', mup='-down', mdown='-up',
    bigup='big + I*tiny', bigdown='big - I*tiny', lowup='low + I*tiny', lowdown='low - I*tiny',
    upleft='I*big - tiny', downright='tiny - I*big')
UNARY = dict(
    Sin=sin, Cos=cos, Tan=lambda z: sin(z) / cos(z),
    Sinh=sinh, Cosh=cosh, Tanh=lambda z: sinh(z) / cosh(z),
    ArcSin=lambda z: -I * log(I * z + sqrt(1 - z * z)),
    ArcCos=lambda z: pi / 2 + I * log(I * z + sqrt(1 - z * z)),
    ArcTan=lambda z: I / 2 * (log(1 - I * z) - log(1 + I * z)),
    ArcSinh=lambda z: log(z + sqrt(1 + z * z)),
    ArcCosh=lambda z: log(z + sqrt(z + 1) * sqrt(z - 1)),
    ArcTanh=lambda z: (log(1 + z) - log(1 - z)) / 2,
    Exp=exp, Log=log, Sqrt=sqrt, Conjugate=conj, Re=re, Im=im, Abs=abs, Arg=arg,
    Sign=lambda z: z / abs(z) if z else 0)
for name, of in dict(Csc='Sin', Sec='Cos', Cot='Tan', Csch='Sinh', Sech='Cosh', Coth='Tanh').items():
    UNARY[name] = lambda z, f=UNARY[of]: 1 / f(z)
    UNARY['Arc' + name] = lambda z, f=UNARY['Arc' + of]: f(1 / z)
AT_ZERO = {'ArcCot[nought]': pi / 2, 'ArcCot[czero]': pi / 2,
           'ArcCoth[nought]': I * pi / 2, 'ArcCoth[czero]': I * pi / 2}


def angle(x, y):
    """The Wolfram language leaves the origin open; Feynix takes 0 there, as for Arg."""
    return -I * log((x + I * y) / sqrt(x * x + y * y)) if x or y else 0


def step(x):
    return int(re(x) >= 0)


SCOPE = dict(
    UNARY, I=I, E=mp.e, Pi=pi, Degree=pi / 180, Rational=lambda a, b: mpf(a) / b,
    Power=lambda z, w: exp(w * log(z)) if z else int(not w),
    Log=lambda a, b=None: log(a) if b is None else log(b) / log(a),
    ArcTan=lambda x, y=None: UNARY['ArcTan'](x) if y is None else angle(x, y),
    Min=lambda *x: min(x, key=re), Max=lambda *x: max(x, key=re), UnitStep=step,
    HeavisideTheta=step, cond=lambda test, a, b: b if test else a)
REALS = ['pos', 'low', 'nought', '-nought']
FORMULAS = (
    ['%s[%s]' % (f, z) for f in UNARY for z in [*INPUTS, *COMPLEX]]
    + ['%s[%s, %s]' % (f, x, y) for f in ('ArcTan', 'Min', 'Max') for x in REALS for y in REALS]
    + ['Power[%s, %s]' % (z, w) for z in ('pos', 'low', 'clow', 'za', 'zb', 'down')
       for w in ('neg', 'za', 'nought', '3', '-2', 'Rational[1, 3]', 'Rational[-3, 2]', '2.0')]
    + ['Power[%s, %s]' % (z, w) for z in ('nought', 'czero')
       for w in ('pos', 'za', '2', 'Rational[1, 3]', 'Rational[3, 2]')]
    + ['UnitStep[%s]' % x for x in REALS + ['clow', 'czero', 'tiny', '-tiny']]
    + ['cond[%s, pos, za]' % z for z in ('nought', 'czero', 'tiny', 'up')]
    + '''ArcTan[za, zb]; ArcTan[low, za]; ArcTan[clow, nought]; ArcTan[czero, czero]; Log[pos, low];
      Log[za, clow]; Log[2, big]; Min[pos, low, neg]; Max[neg, big, pos, 1]; HeavisideTheta[pos];
      HeavisideTheta[low]; Exp[I*pos]*Pi; E + pos*Degree; Rational[2, 3]; Rational[1, 3]/big;
      Sqrt[low*low*low + pos]; Sqrt[Sqrt[pos] - big]; Log[-Sqrt[big]]; Sqrt[low]*Sqrt[neg];
      Log[Conjugate[Sqrt[big]]*low]; ArcSin[Abs[za]/9]; ArcCos[Sqrt[big]]; Im[Log[low]];
      Re[Power[ArcSin[1/Sqrt[pos]], 2]]; Im[Power[ArcSin[1/Sqrt[pos]], 2]]; Im[ArcSin[pos]];
      Abs[Log[(1 + Sqrt[1 - pos])/(Sqrt[1 - pos] - 1)]]; Tanh[400*big]; Tanh[400*zb];
      ArcSinh[1000000*low]; Sign[tiny*tiny*tiny*neg]; Power[-2, pos]; Power[2, za]'''.split(';'))


def value(formula):
    if formula in AT_ZERO:
        return mpc(AT_ZERO[formula])
    return mpc(eval(formula.replace('[', '(').replace(']', ')'), SCOPE))


def decimal(x):
    return '%.13g' % mp.chop(x, 1e-40)


print('# Written by distro/conformance/function-values.py: variables, then formulas and their values.')
for name, text in INPUTS.items():
    SCOPE[name] = mpf(text)
    print('%s = %s' % (name, text.replace('e', '*^')))
for name, text in COMPLEX.items():
    SCOPE[name] = value(text)
    print('%s := %s' % (name, text))
for formula in map(str.strip, FORMULAS):
    try:
        z = value(formula)
    except ZeroDivisionError:
        continue
    if mp.isfinite(z):
        print(formula, decimal(z.real), decimal(z.imag), sep='\t')
