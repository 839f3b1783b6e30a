"""The functions that formulas use beyond those of cmath. Readers translate their expressions."""
import cmath

all_functions = []


class Function(object):
    def __init__(self, name, arguments, expression):
        self.name = name
        self.arguments = arguments
        self.expr = expression
        all_functions.append(self)

    def __call__(self, *values):
        return eval(self.expr, globals(), dict(zip(self.arguments, values)))


complexconjugate = Function(name='complexconjugate', arguments=('z',), expression='z.conjugate()')
re = Function(name='re', arguments=('z',), expression='z.real')
im = Function(name='im', arguments=('z',), expression='z.imag')
cond = Function(name='cond', arguments=('condition', 'if_zero', 'otherwise'),
                expression='(if_zero if condition == 0.0 else otherwise)')
