# Written by Feynix.

from object_library import all_orders, CouplingOrder

NP = CouplingOrder(
    name = 'NP',
    expansion_order = 99,
    hierarchy = 1)
