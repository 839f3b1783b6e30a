! What WHIZARD and the amplitudes use of the model @NAME@.
! Written by Feynix.
module parameters_@NAME@
  use @NAME@_values
@USES@  implicit none
  private
  public :: mass, width, gauge_xi, coupling, chiral, import_from_whizard, model_update_alpha_s

contains

  subroutine import_from_whizard (par, scheme)
    real(default), intent(in) :: par(*)
    integer, intent(in), optional :: scheme
    call set_inputs (par)
    call compute ()
@COMPUTE@  end subroutine import_from_whizard

  subroutine model_update_alpha_s (alpha_s)
    real(default), intent(in) :: alpha_s
    call set_strong_coupling (alpha_s)
    call update ()
@UPDATE@  end subroutine model_update_alpha_s
end module parameters_@NAME@
