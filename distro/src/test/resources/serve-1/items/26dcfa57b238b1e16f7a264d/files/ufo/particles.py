# Written by Feynix.

from object_library import all_particles, Particle
import parameters as Param

sa = Particle(
    pdg_code = 9000001,
    name = 'sa',
    antiname = 'sa',
    spin = 1,
    color = 1,
    mass = Param.ZERO,
    width = Param.ZERO,
    texname = 'sa',
    antitexname = 'sa',
    charge = 0)

sb = Particle(
    pdg_code = 9000002,
    name = 'sb',
    antiname = 'sb',
    spin = 1,
    color = 1,
    mass = Param.ZERO,
    width = Param.ZERO,
    texname = 'sb',
    antitexname = 'sb',
    charge = 0)
