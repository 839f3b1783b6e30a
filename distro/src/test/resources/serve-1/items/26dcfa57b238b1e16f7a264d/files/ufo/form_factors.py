# Written by Feynix.

from object_library import all_form_factors, FormFactor
