"""Writes the model's inputs as a Les Houches card. Run it to get param_card.dat."""
import function_library
import object_library
import parameters
import particles


def parameter_values():
    values = {}
    for parameter in parameters.all_parameters:
        try:
            values[parameter.name] = object_library.evaluate(str(parameter.value), values)
        except (ZeroDivisionError, ValueError):
            values[parameter.name] = float('nan')
    return values


class ParamCardWriter(object):
    """With `generic`, masses and widths that are no inputs are listed too, for other programs."""

    def __init__(self, filename, list_of_parameters=None, generic=False):
        blocks = {}
        for parameter in list_of_parameters or parameters.all_parameters:
            if parameter.nature == 'external':
                entries = blocks.setdefault(parameter.lhablock.upper(), {})
                entries[tuple(parameter.lhacode)] = (parameter.value, parameter.name)
        if generic:
            self.add_dependent(blocks)
        with open(filename, 'w') as card:
            for block in sorted(blocks, key=lambda name: (name == 'DECAY', name)):
                card.write('\n' if block == 'DECAY' else '\nBlock %s\n' % block)
                for code, (value, name) in sorted(blocks[block].items()):
                    card.write('%s %s %.12e # %s\n' % (
                        'DECAY' if block == 'DECAY' else ' ',
                        ' '.join('%4d' % number for number in code), complex(value).real, name))

    @staticmethod
    def add_dependent(blocks):
        values = parameter_values()
        for particle in particles.all_particles:
            if particle.pdg_code > 0 and particle.spin > 0 and not particle.goldstone:
                for block, quantity in (('MASS', particle.mass), ('DECAY', particle.width)):
                    blocks.setdefault(block, {}).setdefault(
                        (particle.pdg_code,),
                        (values[quantity.name], '%s : %s' % (particle.name, quantity.name)))


if __name__ == '__main__':
    ParamCardWriter('param_card.dat', generic=True)
    print('Wrote param_card.dat')
