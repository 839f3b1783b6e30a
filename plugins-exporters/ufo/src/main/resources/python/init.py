"""A UFO model written by Feynix."""
import os
import sys

# The files import each other by their plain names, as readers of UFO expect. Every model has the
# same names, so this one must neither find the modules of another nor leave its own in the way.
_here = os.path.dirname(os.path.abspath(__file__))
for _name in ('object_library', 'function_library', 'parameters', 'particles', 'couplings',
              'form_factors', 'lorentz', 'vertices', 'coupling_orders', 'decays', 'propagators',
              'write_param_card'):
    sys.modules.pop(_name, None)
#NLO sys.modules.pop('CT_couplings', None)
#NLO sys.modules.pop('CT_vertices', None)

sys.path.insert(0, _here)
try:
    import object_library
    import function_library
    import parameters
    import particles
    import couplings
    import lorentz
    import vertices
#NLO     import CT_couplings
#NLO     import CT_vertices
    import coupling_orders
    import propagators
    import write_param_card
    # MadGraph's "add model" copies this file into a folder without these two.
    if os.path.exists(os.path.join(_here, 'form_factors.py')):
        import form_factors
    if os.path.exists(os.path.join(_here, 'decays.py')):
        import decays
finally:
    sys.path.remove(_here)
    # MadGraph forgets the other modules before it loads the next model, but not these.
    sys.modules.pop('form_factors', None)
    sys.modules.pop('propagators', None)

all_parameters = object_library.all_parameters
all_particles = object_library.all_particles
all_couplings = object_library.all_couplings
all_lorentz = object_library.all_lorentz
all_vertices = object_library.all_vertices
#NLO all_CTvertices = object_library.all_CTvertices
all_orders = object_library.all_orders
all_decays = object_library.all_decays
all_propagators = object_library.all_propagators
all_form_factors = object_library.all_form_factors
all_functions = object_library.all_functions

__UFO_version__ = '2.0'
__python_version__ = 3
