! Prints MadGraph's squared matrix element, and a zero for its error, at the points on standard
! input: their number, and then the four momenta of each.
program driver
  implicit none
  integer :: points, i
  double precision :: p(0:3, 4), squared

  call setpara('param_card.dat')
  read (*, *) points
  do i = 1, points
    read (*, *) p
    call smatrix(p, squared)
    write (*, '(a, 2es26.17e3)') 'SQUARED ', squared, 0d0
  end do
end program driver
