# Written by Feynix.

from object_library import all_vertices, Vertex
import particles as P
import couplings as C
import lorentz as L

V_1 = Vertex(
    name = 'V_1',
    particles = [P.sa, P.sa, P.sa, P.sa],
    color = ['1'],
    lorentz = [L.SSSS1],
    couplings = {(0, 0): C.GC_1})

V_2 = Vertex(
    name = 'V_2',
    particles = [P.sa, P.sa, P.sb, P.sb],
    color = ['1'],
    lorentz = [L.SSSS1],
    couplings = {(0, 0): C.GC_1})

V_3 = Vertex(
    name = 'V_3',
    particles = [P.sb, P.sb, P.sb, P.sb],
    color = ['1'],
    lorentz = [L.SSSS1],
    couplings = {(0, 0): C.GC_1})
