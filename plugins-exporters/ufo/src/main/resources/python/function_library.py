"""The functions that readers expect beside those of cmath. They translate the expressions."""
from object_library import all_functions, Function

complexconjugate = Function(name='complexconjugate', arguments=('z',), expression='z.conjugate()')
re = Function(name='re', arguments=('z',), expression='z.real')
im = Function(name='im', arguments=('z',), expression='z.imag')
sec = Function(name='sec', arguments=('z',), expression='1./cmath.cos(z)')
csc = Function(name='csc', arguments=('z',), expression='1./cmath.sin(z)')
cot = Function(name='cot', arguments=('z',), expression='1./cmath.tan(z)')
asec = Function(name='asec', arguments=('z',), expression='cmath.acos(1./z)')
acsc = Function(name='acsc', arguments=('z',), expression='cmath.asin(1./z)')
cond = Function(name='cond', arguments=('condition', 'if_zero', 'otherwise'),
                expression='(if_zero if condition == 0.0 else otherwise)')
#NLO reglog = Function(name='reglog', arguments=('z',), expression='(0.0 if z == 0.0 else cmath.log(z))')
