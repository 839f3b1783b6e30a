# Written by Feynix.

from object_library import all_parameters, Parameter

ZERO = Parameter(
    name = 'ZERO',
    nature = 'internal',
    type = 'real',
    value = '0.0',
    texname = '0')

lam = Parameter(
    name = 'lam',
    nature = 'external',
    type = 'real',
    value = 0.5,
    texname = '\\text{lam}',
    lhablock = 'FRBlock',
    lhacode = [1])
