"""A UFO model written by Feynix."""
import os
import sys

# The files import each other by their plain names, as readers of UFO expect.
_here = os.path.dirname(os.path.abspath(__file__))
if _here not in sys.path:
    sys.path.insert(0, _here)

import object_library
import function_library
import parameters
import particles
import couplings
import form_factors
import lorentz
import vertices
import coupling_orders
import decays
import propagators
import write_param_card

all_parameters = object_library.all_parameters
all_particles = object_library.all_particles
all_couplings = object_library.all_couplings
all_lorentz = object_library.all_lorentz
all_vertices = object_library.all_vertices
all_orders = object_library.all_orders
all_decays = object_library.all_decays
all_propagators = object_library.all_propagators
all_form_factors = object_library.all_form_factors
all_functions = function_library.all_functions

__UFO_version__ = '2.0'
__python_version__ = 3

# 0 is the unitary gauge and 1 the Feynman gauge.
gauge = [0, 1]

__model__ = 'Scalars'
__author__ = ''
__date__ = ''
__version__ = ''
