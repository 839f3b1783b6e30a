# Written by Feynix.

from object_library import all_lorentz, Lorentz
import form_factors as ForFac

SSSS1 = Lorentz(
    name = 'SSSS1',
    spins = [1, 1, 1, 1],
    structure = '1')
