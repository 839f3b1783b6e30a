! Couplings of the model @NAME@, part @NUMBER@. Written by Feynix.
module @NAME@_cpl@NUMBER@
  use @NAME@_values, compute_values => compute, update_values => update
  implicit none
  private
  public :: compute, update

contains

@SUBROUTINES@end module @NAME@_cpl@NUMBER@
