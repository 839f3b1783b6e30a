(* The program omega_@NAME@, for the interface of O'Mega 3. Written by Feynix. *)

module Program = Omega.Mixed23@MAJORANA@@VINTAGE@ (Targets.Fortran@MAJORANA@) (Feynix_model)

let () = Program.main ()
