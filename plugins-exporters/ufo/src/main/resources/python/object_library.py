"""The classes of a UFO model. Every object adds itself to the list of its kind."""
from __future__ import division

import cmath
import keyword

all_functions = []
all_parameters = []
all_particles = []
all_couplings = []
all_lorentz = []
all_vertices = []
#NLO all_CTvertices = []
all_orders = []
all_decays = []
all_propagators = []
all_form_factors = []


class UFOError(Exception):
    """An object of the model is malformed."""


class UFOBaseClass(object):
    """Holds the attributes named in `require_args`, by position or keyword, and any others."""

    require_args = []
    registry = None

    def __init__(self, *values, **attributes):
        attributes.update(zip(self.require_args, values))
        missing = [name for name in self.require_args if name not in attributes]
        if missing or len(values) > len(self.require_args):
            raise UFOError('%s takes %s' % (type(self).__name__, ', '.join(self.require_args)))
        self.__dict__.update(attributes)
        if self.registry is not None:
            self.registry.append(self)

    def get(self, name):
        return getattr(self, name)

    def set(self, name, value):
        setattr(self, name, value)

    def get_all(self):
        return self.__dict__

    def nice_string(self):
        return '\n'.join('%s: %s' % item for item in sorted(self.__dict__.items()))

    def __repr__(self):
        """A variable for the object, which MadGraph uses when it writes a merged model."""
        name = self.name.replace('+', '__plus__').replace('-', '__minus__').replace('~', '__tilde__')
        return 'P' + name if name[0].isdigit() or keyword.iskeyword(name) else name


def evaluate(formula, values):
    """The value of a formula in the functions and in `values`, the same in Python 2 and 3."""
    scope = {function.name: function for function in all_functions}
    scope['cmath'] = cmath
    return eval(formula, scope, values)


class Function(object):
    def __init__(self, name, arguments, expression):
        self.name = name
        self.arguments = arguments
        # MadGraph's "add model" looks for the text of this line.
        self.expr = expression
        all_functions.append(self)

    def __call__(self, *values):
        return evaluate(self.expr, dict(zip(self.arguments, values)))


class Parameter(UFOBaseClass):
    require_args = ['name', 'nature', 'type', 'value', 'texname']
    registry = all_parameters
    lhablock = None
    lhacode = None


class Particle(UFOBaseClass):
    """Any attribute beyond `require_args_all` is an additive charge."""

    require_args = ['pdg_code', 'name', 'antiname', 'spin', 'color', 'mass', 'width', 'texname',
                    'antitexname', 'charge']
    require_args_all = require_args + ['line', 'propagating', 'goldstone', 'goldstoneboson',
                                       'selfconjugate']
    registry = all_particles
    GhostNumber = 0  # Sherpa asks every particle for it.

    def __init__(self, *values, **attributes):
        UFOBaseClass.__init__(self, *values, **attributes)
        self.selfconjugate = self.name == self.antiname
        self.propagating = attributes.get('propagating', True)
        self.goldstone = self.goldstoneboson = any(
            attributes.get(name) for name in ('goldstone', 'goldstoneboson', 'GoldstoneBoson'))
        self.line = attributes.get('line') or self.find_line_type()

    def find_line_type(self):
        if self.spin == 2 and self.selfconjugate:
            return 'swavy' if self.color == 1 else 'scurly'
        if self.spin == 3:
            return 'wavy' if self.color == 1 else 'curly'
        return {-1: 'dotted', 1: 'dashed', 2: 'straight'}.get(self.spin, 'double')

    def anti(self):
        if self.selfconjugate:
            raise UFOError('%s is its own antiparticle' % self.name)
        attributes = {name: value if name in self.require_args_all + ['propagator'] else -value
                      for name, value in self.__dict__.items()}
        attributes.update(pdg_code=-self.pdg_code, charge=-self.charge,
                          name=self.antiname, antiname=self.name,
                          texname=self.antitexname, antitexname=self.texname,
                          color=self.color if self.color in (1, 8) else -self.color)
        return Particle(**attributes)


class Coupling(UFOBaseClass):
    require_args = ['name', 'value', 'order']
    registry = all_couplings
#NLO
#NLO     def pole(self, power):
#NLO         """The formula of the coefficient of 1/eps**power."""
#NLO         series = self.value if isinstance(self.value, dict) else {0: self.value}
#NLO         return series.get(-power, 'ZERO')


class Lorentz(UFOBaseClass):
    require_args = ['name', 'spins', 'structure']
    registry = all_lorentz


class Vertex(UFOBaseClass):
    require_args = ['name', 'particles', 'color', 'lorentz', 'couplings']
    registry = all_vertices
#NLO
#NLO
#NLO class CTVertex(UFOBaseClass):
#NLO     """The keys of the couplings are places in `color`, `lorentz` and `loop_particles`."""
#NLO
#NLO     require_args = ['name', 'particles', 'color', 'lorentz', 'couplings', 'type', 'loop_particles']
#NLO     registry = all_CTvertices


class CouplingOrder(UFOBaseClass):
    require_args = ['name', 'expansion_order', 'hierarchy']
    registry = all_orders
    perturbative_expansion = 0


class Decay(UFOBaseClass):
    require_args = ['particle', 'partial_widths']
    registry = all_decays

    def __init__(self, *values, **attributes):
        UFOBaseClass.__init__(self, *values, **attributes)
        self.particle.partial_widths = self.partial_widths


class Propagator(UFOBaseClass):
    require_args = ['name', 'numerator', 'denominator']
    registry = all_propagators


class FormFactor(UFOBaseClass):
    require_args = ['name', 'type', 'value']
    registry = all_form_factors
