! The parameters of the model @NAME@. Written by Feynix.
module @NAME@_values
  use kinds, only: default
  implicit none
  public
  save

  complex(default), parameter :: i_ = (0.0_default, 1.0_default)
  complex(default), parameter :: pi = 4*atan(1.0_default)

  ! What the amplitudes use. The O'Mega model says which element is whose.
  real(default) :: mass(@PARTICLES@), width(@PARTICLES@), gauge_xi
  complex(default) :: coupling(@SINGLES@), chiral(2,@PAIRS@)

@DECLARATIONS@
contains

  ! The inputs come first in the array, in the order of the model file.
  subroutine set_inputs (par)
    real(default), intent(in) :: par(*)
@IMPORTS@  end subroutine set_inputs

  subroutine set_strong_coupling (alpha_s)
    real(default), intent(in) :: alpha_s
@STRONG@  end subroutine set_strong_coupling

@SUBROUTINES@
  ! A negative number lies above the cut, even if its imaginary part is a negative zero.
  pure complex(default) function above_cut (z)
    complex(default), intent(in) :: z
    above_cut = z
    if (aimag(z) == 0) above_cut = real(z)
  end function above_cut

  ! For the inverse sine and its like, only the left cut belongs to the upper side.
  pure complex(default) function beside_cut (z)
    complex(default), intent(in) :: z
    beside_cut = above_cut(z)
    if (aimag(z) == 0 .and. real(z) > 0) beside_cut = conjg(beside_cut)
  end function beside_cut

  pure complex(default) function c_sqrt (z)
    complex(default), intent(in) :: z
    c_sqrt = sqrt(above_cut(z))
  end function c_sqrt

  pure complex(default) function c_log (z)
    complex(default), intent(in) :: z
    c_log = log(above_cut(z))
  end function c_log

  pure complex(default) function c_exp (z)
    complex(default), intent(in) :: z
    c_exp = exp(z)
  end function c_exp

  pure complex(default) function c_sin (z)
    complex(default), intent(in) :: z
    c_sin = sin(z)
  end function c_sin

  pure complex(default) function c_cos (z)
    complex(default), intent(in) :: z
    c_cos = cos(z)
  end function c_cos

  pure complex(default) function c_tan (z)
    complex(default), intent(in) :: z
    c_tan = tan(z)
  end function c_tan

  pure complex(default) function c_sinh (z)
    complex(default), intent(in) :: z
    c_sinh = sinh(z)
  end function c_sinh

  pure complex(default) function c_cosh (z)
    complex(default), intent(in) :: z
    c_cosh = cosh(z)
  end function c_cosh

  pure complex(default) function c_tanh (z)
    complex(default), intent(in) :: z
    c_tanh = tanh(z)
  end function c_tanh

  pure complex(default) function c_arcsin (z)
    complex(default), intent(in) :: z
    c_arcsin = asin(beside_cut(z))
  end function c_arcsin

  pure complex(default) function c_arccos (z)
    complex(default), intent(in) :: z
    c_arccos = acos(beside_cut(z))
  end function c_arccos

  pure complex(default) function c_arctanh (z)
    complex(default), intent(in) :: z
    c_arctanh = atanh(beside_cut(z))
  end function c_arctanh

  pure complex(default) function c_arctan (z)
    complex(default), intent(in) :: z
    c_arctan = -i_*c_arctanh(i_*z)
  end function c_arctan

  pure complex(default) function c_conjugate (z)
    complex(default), intent(in) :: z
    c_conjugate = conjg(z)
  end function c_conjugate

  pure complex(default) function c_re (z)
    complex(default), intent(in) :: z
    c_re = real(z)
  end function c_re

  pure complex(default) function c_im (z)
    complex(default), intent(in) :: z
    c_im = aimag(z)
  end function c_im

  pure complex(default) function c_abs (z)
    complex(default), intent(in) :: z
    c_abs = abs(z)
  end function c_abs

  pure complex(default) function c_unitstep (z)
    complex(default), intent(in) :: z
    c_unitstep = merge(1, 0, real(z) >= 0)
  end function c_unitstep

  pure complex(default) function c_cond (z, if_zero, otherwise)
    complex(default), intent(in) :: z, if_zero, otherwise
    c_cond = merge(if_zero, otherwise, z == 0)
  end function c_cond
end module @NAME@_values
