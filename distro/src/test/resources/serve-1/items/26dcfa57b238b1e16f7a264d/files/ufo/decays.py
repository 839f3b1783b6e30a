# Written by Feynix.

from object_library import all_decays, Decay
import particles as P
