# Written by Feynix.

from object_library import all_couplings, Coupling

GC_1 = Coupling(
    name = 'GC_1',
    value = '-complex(0,1)*lam',
    order = {'NP': 2})
